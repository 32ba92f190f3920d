//! Orbits, and the values of a parameter, as text.

use rug::{Complete, Float, Integer};

use super::Line;
use super::letters::Letters;
use super::orbit::{Generator, Linear, Orbit, Unit};
use super::surd::Surd;
use crate::solve::family::Parameter;

pub fn orbits(orbits: &[Orbit], letters: &mut Letters) -> Vec<Line> {
    let (mut lines, mut remarks) = (Vec::new(), Vec::new());
    for group in orbits.chunk_by(Orbit::steps_like) {
        lines.extend(group.iter().map(|orbit| rule(orbit, letters, &mut remarks)));
        lines.extend(step(&group[0], letters));
    }
    lines.into_iter().chain(remarks.into_iter().map(|(_, text)| Line::Remark(text))).collect()
}

/// `remarks` has each described number once, with its symbol.
fn rule(orbit: &Orbit, letters: &mut Letters, remarks: &mut Vec<(String, String)>) -> Line {
    let Orbit { radicand, factor, first, step, .. } = orbit;
    let (n, left) = (letters.exponent, linear(&orbit.left, letters));
    let mut described = |letter: char, meaning: String| {
        if let Some((symbol, _)) = remarks.iter().find(|(symbol, text)| *text == format!("{symbol} {meaning}")) {
            return symbol.clone();
        }
        let earlier = remarks.iter().filter(|(symbol, _)| symbol.starts_with(letter)).count();
        let symbol = format!(
            "{letter}{}",
            if earlier == 0 { String::new() } else { crate::report::typeset::subscript(&(earlier + 1)) }
        );
        remarks.push((symbol.clone(), format!("{symbol} {meaning}")));
        symbol
    };
    let base = match &orbit.unit {
        Unit::Written(unit) => format!("({})", surd(unit, radicand, false, letters)),
        Unit::Fundamental { discriminant, log } => {
            let root = letters.radicand(radicand);
            let order =
                if discriminant == radicand { format!("ℤ[(1 + √{root})/2]") } else { format!("ℤ[√{root}]") };
            described('η', format!("is the least unit above 1 in {order}; its logarithm is {}", decimal(log, 4)))
        }
    };
    let generator = orbit.generator.as_ref().map(|Generator { ideal, log }| {
        let second = Surd::new(&ideal.b, if ideal.discriminant() == *radicand { -1 } else { -2 }, 2);
        let (first, second) = (letters.sum([(&*ideal.a.as_abs(), "")]), surd(&second, radicand, false, letters));
        let log = decimal(log, 4).replace('-', "−");
        described('γ', format!("generates the ideal [{first}, {second}]; it is positive, with the logarithm {log}"))
            + "·"
    });
    let power = match (first.is_zero() && *step == 1, letters.raised) {
        (true, raised) => format!("{base}{raised}"),
        (false, _) => format!("{base}^({})", letters.sum([(step, n), (first, "")])),
    };
    let is_negative =
        factor.p.is_negative() || (factor.p.is_zero() && factor.q.is_negative() && !orbit.either_conjugate);
    let size = if is_negative { factor.negated() } else { factor.clone() };
    let size = match surd(&size, radicand, orbit.either_conjugate, letters) {
        _ if size == Surd::new(1, 0, 1) => String::new(),
        text if size.r == 1 && (size.p.is_zero() || size.q.is_zero()) => text + "·",
        text if base.starts_with('(') && generator.is_none() => format!("({text})"),
        text => format!("({text})·"),
    };
    let sign = if orbit.either_sign {
        "±"
    } else if is_negative {
        "−"
    } else {
        ""
    };
    let right = format!("{sign}{size}{}{power}", generator.unwrap_or_default());
    Line::Rule([vec![format!("{left} ="), right], values(&orbit.parameter, n, letters)].concat())
}

fn linear(left @ Linear { rows: [rational, irrational], radicand }: &Linear, letters: &mut Letters) -> String {
    let is_turned = left.is_turned();
    let irrational = irrational.clone().map(|entry| if is_turned { -entry } else { entry });
    let is_sum = irrational.iter().filter(|entry| !entry.is_zero()).count() > 1;
    let (root, first, second) =
        (letters.radicand(radicand), letters.affine(rational, left.order()), letters.affine(&irrational, left.order()));
    format!(
        "{first} {} {}√{root}",
        if is_turned { '−' } else { '+' },
        if is_sum { format!("({second})") } else { second }
    )
}

fn surd(Surd { p, q, r }: &Surd, radicand: &Integer, either_conjugate: bool, letters: &mut Letters) -> String {
    let root = if q.is_zero() { String::new() } else { format!("√{}", letters.radicand(radicand)) };
    let numerator = match either_conjugate {
        true if p.is_zero() => format!("±{}", letters.sum([(&*q.as_abs(), &*root)])),
        true => format!("{} ± {}", letters.sum([(p, "")]), letters.sum([(&*q.as_abs(), &*root)])),
        false => letters.sum([(p, ""), (q, &root)]),
    };
    letters.over(numerator, !p.is_zero() && !q.is_zero(), r)
}

/// Where the unit of one step is too long to write, only the plain x + y√D has a step that is worth giving.
fn step(orbit: &Orbit, letters: &mut Letters) -> Option<Line> {
    let (order, n) = (orbit.left.order(), letters.exponent);
    let [x, y] = order.map(|axis| letters.variables[axis]);
    let start = format!("from {n} to {n} + 1: ({x}, {y}) →");
    match &orbit.unit {
        Unit::Written(unit) if orbit.step == 1 && orbit.radicand == orbit.left.radicand => {
            let rows = orbit.left.step(unit);
            let [first, second] = order.map(|axis| {
                let numerator = letters.affine(&rows[axis].0, order);
                letters.over(numerator, true, &rows[axis].1)
            });
            Some(Line::Step(vec![start, format!("({first},"), format!("{second})")]))
        }
        unit if order.map(|axis| &orbit.left.rows[axis]) == [&[1, 0, 0], &[0, 1, 0]] => {
            let base = if let Unit::Written(unit) = unit {
                format!("({})", surd(unit, &orbit.radicand, false, letters))
            } else {
                "η".to_owned()
            };
            let power = if orbit.step == 1 {
                base
            } else {
                format!("{base}^{}", crate::report::typeset::factor(letters.sum([(&orbit.step, "")])))
            };
            let (root, [u, v]) = (letters.radicand(&orbit.left.radicand), [letters.fresh(), letters.fresh()]);
            let [x, y] = [x, y].map(|name| letters.after_letter(name));
            Some(Line::Step(vec![
                start,
                format!("({u}{x} + {root}{v}{y},"),
                format!("{v}{x} + {u}{y}),"),
                format!("with {u} + {v}√{root} = {power}"),
            ]))
        }
        _ => None,
    }
}

/// Such as `for n ≥ 0,` and `with n ≢ 1 (mod 3)`.
pub fn values(Parameter { ranges, excluded }: &Parameter, t: &str, letters: &mut Letters) -> Vec<String> {
    let mut number = |value: &Integer| letters.sum([(value, "")]);
    let mut clauses = Vec::new();
    for range in ranges {
        let text = match (&range.min, &range.max) {
            (None, None) => format!("every integer {t}"),
            (Some(min), None) => format!("{t} ≥ {}", number(min)),
            (None, Some(max)) => format!("{t} ≤ {}", number(max)),
            (Some(min), Some(max)) if min == max => format!("{t} = {}", number(min)),
            (Some(min), Some(max)) => format!("{} ≤ {t} ≤ {}", number(min), number(max)),
        };
        clauses.push(format!("{} {text}", if clauses.is_empty() { "for" } else { "or" }));
    }
    for (class, index) in excluded.iter().zip(0..) {
        let word = if index == 0 { "with" } else { "and" };
        clauses.push(format!("{word} {t} ≢ {} (mod {})", number(&class.residue), number(&class.modulus)));
    }
    clauses
}

/// A real number, rounded to some places after the point.
pub fn decimal(value: &Float, places: u32) -> String {
    let unit = Integer::u_pow_u(10, places).complete();
    let scaled = (value.clone() * &unit).to_integer().unwrap_or_default();
    let sign = if scaled.is_negative() { "-" } else { "" };
    let (whole, fraction) = scaled.abs().div_rem(unit);
    format!("{sign}{whole}.{:0>width$}", fraction.to_string(), width = places as usize)
}
