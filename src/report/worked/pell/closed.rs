//! The solutions on a hyperbola in closed form, and by recurrences.

use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::element::Element;
use super::{Pell, unit_letter};
use crate::algebra::{Expression, MONOMIALS};
use crate::arith::range::Range;
use crate::problem::Case;
use crate::report::phrase::{Phrase, say};
use crate::report::worked::math::{Formula, Math};
use crate::report::worked::step::{Rule, Sheet, Step};
use crate::report::worked::table::Table;
use crate::solve::family::Parameter;

/// A number is written in a formula up to this length, and a recurrence is given for a step up to the second.
const WRITTEN_BITS: u64 = 70;
const RECURRENT_BITS: u64 = 190;
/// From this length a power is worked out by doubling.
const HUGE_BITS: u64 = 660;

/// The numbers seed·ε^(first + step·t), for t ≥ 0 or for every t.
#[derive(Clone, PartialEq, Eq)]
pub struct Ray {
    pub seed: Element,
    pub first: i64,
    pub step: i64,
    pub is_whole: bool,
    pub either_sign: bool,
}

pub struct Orbits {
    pell: Pell,
    unit: Element,
    /// Those with steps of one size stand together.
    rays: Vec<Ray>,
}

/// A polynomial on the curve, as (κ₁z + κ₂z² + their conjugates + constant)/denominator for z = X + Y√D.
struct Closed {
    factors: [Element; 2],
    constant: BigInt,
    denominator: BigInt,
}

impl Ray {
    /// The parameter of its first number. The powers of a unit alone are best counted by their exponents.
    fn start(&self) -> i64 {
        let Ray { seed, first, step, is_whole, .. } = self;
        if seed.0[1].is_zero() && !is_whole && first % step == 0 { first / step } else { 0 }
    }
}

impl Orbits {
    pub(super) fn new(pell: Pell, unit: Element, all: Vec<Ray>) -> Self {
        let mut rays: Vec<Ray> = Vec::new();
        for ray in all {
            let mirror = Ray { seed: ray.seed.negated(), ..ray.clone() };
            match rays.iter_mut().find(|earlier| **earlier == mirror) {
                Some(earlier) => earlier.either_sign = true,
                None => rays.push(ray),
            }
        }
        rays.sort_by_key(|ray| ray.step.abs());
        Orbits { pell, unit, rays }
    }

    /// The rules, and for each unknown its closed form and recurrence.
    pub fn show(&self, case: &Case, unknowns: &[(String, Expression)], sheet: &mut Sheet) {
        let ([t, _], z) = (sheet.indices(), sheet.letter(&["z", "ζ", "ω"]));
        let closed: Vec<_> = unknowns.iter().map(|(name, value)| (name, self.closed(value))).collect();
        for rays in self.rays.chunk_by(|one, other| one.step.abs() == other.step.abs()) {
            let rules: Vec<_> = rays.iter().map(|ray| self.rule(ray, &z, sheet)).collect();
            let which = if rules.len() > 1 { "any of these numbers:" } else { "any number of this form:" };
            sheet.say(say!["Let " ["{z}"] " be {which}"]);
            rules.into_iter().for_each(|rule| sheet.add(Step::Rule(rule)));
            let (radicand, number) =
                (&self.pell.radicand, Pell { letters: self.pell.change.written(case), ..self.pell.clone() }.number());
            sheet.say(say![
                "This is " ["{number}"] ". Let " ["{z}′"] " be the same with " ["−√{radicand}"] " in place of " ["√{radicand}"]
                ". The sum and the difference of the two give the parts of " ["{z}"]
                {if closed.iter().any(|(_, own)| own.factors[1].bits() > 0) { say![", and their product is " ["{}", self.pell.value]] } else { say![""] }}
                ". So"
            ]);
            sheet.add(Step::Variables(closed.iter().map(|(name, own)| self.written(own, &z).named(*name)).collect()));
            self.recur(rays, &closed, &t, sheet);
        }
    }

    fn bits_of_power(&self, exponent: i64) -> u64 {
        (self.unit.bits() + 1) * exponent.unsigned_abs()
    }

    fn rule(&self, ray @ &Ray { ref seed, first, step, is_whole, either_sign }: &Ray, z: &str, sheet: &Sheet) -> Rule {
        let ([t, _], radicand) = (sheet.indices(), &self.pell.radicand);
        let start = ray.start();
        let first = first - start * step;
        let is_short = self.bits_of_power(first.abs().max(step.abs())) <= WRITTEN_BITS;
        let (factor, power) = match is_short {
            true => {
                let base = self.pell.written(&self.unit.power(step, radicand));
                (seed.times(&self.unit.power(first, radicand), radicand), base.to(Math::name(&t)))
            }
            false => {
                let exponent = Math::sum([(step.into(), Math::name(&t)), (first.into(), Math::One)]);
                (seed.clone(), Math::name(unit_letter(sheet)).to(exponent))
            }
        };
        let is_negative = factor.0.iter().all(|part| !part.is_positive());
        let value = match if is_negative { factor.negated() } else { factor } {
            factor if factor == Element::one() => power,
            factor => Math::Product(vec![self.pell.written(&factor), power]),
        };
        let value =
            if either_sign { Math::EitherSign(Box::new(value)) } else { value.times(if is_negative { -1 } else { 1 }) };
        let ranges = vec![if is_whole { Range::default() } else { Range::from(start) }];
        Rule {
            definitions: vec![value.named(z)],
            parameter: t,
            values: Some(Parameter { ranges, excluded: Vec::new() }),
            remaining: Vec::new(),
        }
    }

    /// X = (z + z′)/2, Y = (z − z′)/(2√D) and zz′ = N, for a polynomial of degree 2 at most.
    fn closed(&self, value: &Expression) -> Closed {
        let (Pell { radicand, value: norm, .. }, value) = (&self.pell, value.composed(&self.pell.change.variables()));
        let [xx, xy, yy, x, y, one] = MONOMIALS.map(|powers| value.terms.get(&powers).cloned().unwrap_or_default());
        let constant = 4 * radicand * one + 2 * norm * (radicand * &xx - &yy);
        let factors = [Element([2 * radicand * x, 2 * y]), Element([xx * radicand + yy, xy])];
        Closed { factors, constant, denominator: 4 * radicand * value.denominator }
    }

    fn written(&self, Closed { factors, constant, denominator }: &Closed, z: &str) -> Math {
        let radicand = &self.pell.radicand;
        let signed = |numerator: &BigInt, denominator: &BigInt, term: Math, root: Option<Math>| {
            let common = numerator.gcd(denominator) * denominator.signum();
            let (numerator, denominator) = (numerator / &common, denominator / common);
            let term = term.times(numerator.abs());
            let quotient = match root {
                Some(root) => Math::Quotient(Box::new([term, root.times(denominator)])),
                None => term.over(&denominator),
            };
            (numerator.signum(), quotient)
        };
        let mut terms = Vec::new();
        for (Element([p, q]), exponent) in [(&factors[1], 2), (&factors[0], 1)] {
            let [own, conjugate] =
                [Math::name(z), Math::Conjugate(z.to_owned())].map(|base| base.to(Math::integer(exponent)));
            let combined = |sign: i8| Math::sum([(BigInt::one(), own.clone()), (sign.into(), conjugate.clone())]);
            terms.push(signed(p, denominator, combined(1), None));
            terms.push(signed(&(q * radicand), denominator, combined(-1), Some(Math::Root(radicand.clone()))));
        }
        let whole = Math::fraction(&constant.abs(), &denominator.abs());
        terms.push(match whole {
            Math::Integer(_) => (constant / denominator, Math::One),
            fraction => ((constant * denominator).signum(), fraction),
        });
        Math::sum(terms)
    }

    fn recur(&self, rays: &[Ray], closed: &[(&String, Closed)], t: &str, sheet: &mut Sheet) {
        let (radicand, step) = (&self.pell.radicand, rays[0].step.abs());
        if self.bits_of_power(step.max(rays.iter().map(|ray| ray.first.abs()).max().unwrap_or(0))) > RECURRENT_BITS {
            return;
        }
        let trace: BigInt = 2 * &self.unit.power(step, radicand).0[0];
        let recurrence = |(name, Closed { factors, constant, denominator }): &(&String, Closed)| {
            let trace = match factors.each_ref().map(|factor| factor.bits() > 0) {
                [true, false] => trace.clone(),
                [false, true] => &trace * &trace - 2,
                _ => return None,
            };
            let at = |offset| Math::Shifted { name: (*name).clone(), index: t.to_owned(), offset };
            let shift = (2 - &trace) * constant / denominator;
            Some(at(1).equals(Math::sum([(trace, at(0)), ((-1).into(), at(-1)), (shift, Math::One)])))
        };
        let Some(recurrences) = closed.iter().map(recurrence).collect::<Option<Vec<Formula>>>() else { return };
        let squares = if closed.iter().any(|(_, own)| own.factors[1].bits() > 0) {
            say![" Their squares have the sum " ["{}", &trace * &trace - 2] "."]
        } else {
            say![""]
        };
        sheet.say(say![
            "Raising " ["{t}"] " by " ["1"] " multiplies the two by numbers with the sum " ["{trace}"] " and the product " ["1"] "." {squares}
            " Each variable, less any constant in its formula, follows the same rule, which gives the recurrence"
        ]);
        sheet.add(Step::Recurrences(recurrences));
        let opening = |ray: &Ray| {
            let start = ray.start();
            let signs: &[Element] = &[ray.seed.clone(), ray.seed.negated()][..1 + usize::from(ray.either_sign)];
            let pairs = signs.iter().map(|seed| {
                let at = |offset: i64| {
                    let number = seed.times(&self.unit.power(ray.first + offset * ray.step, radicand), radicand);
                    tuple(closed.iter().map(|(_, own)| own.at(&number, radicand)))
                };
                say![["{}", at(0)] " and " ["{}", at(1)]]
            });
            say!["at " ["{t} = {start}"] " and " ["{}", start + 1] ", " ["{} = ", tuple(closed.iter().map(|(name, _)| name))] {Phrase::joined(pairs, "; or with the other sign, ")}]
        };
        let mut openings: Vec<_> = rays.iter().map(opening).collect();
        match openings.len() {
            1 => sheet.say(say!["It starts " {openings.remove(0)} "."]),
            _ => {
                sheet.say(say!["For those numbers in turn, it starts"]);
                sheet.add(Step::Items(openings));
            }
        }
    }

    /// Explains how the least power of a rule is reached, if that is huge. Returns whether it is.
    pub fn double(&self, sheet: &mut Sheet) -> bool {
        let needed = |ray: &Ray| if ray.first == 0 { ray.step } else { ray.first }.unsigned_abs();
        let exponent = self.rays.iter().map(needed).min().unwrap_or(0);
        if exponent < 4 || self.bits_of_power(exponent as i64) < HUGE_BITS {
            return false;
        }
        let (letter, [u, _]) = (Math::name(unit_letter(sheet)), &self.unit.0);
        let excess = u.bits().saturating_sub(60);
        // ε is u + √(u² − 1).
        let head = (u >> excess).to_f64().unwrap_or(1.0);
        let logarithm =
            (head + (head * head - if excess == 0 { 1.0 } else { 0.0 }).sqrt()).log10() + excess as f64 * LOG10_2;
        sheet.heading("Doubling");
        sheet.say(say![
            "There is no need to multiply by " ["{letter}"] " again and again. Squaring doubles the exponent, so the binary digits of "
            ["{exponent}"] " lead to it in a few steps. Done modulo a number, or to a few leading digits, the same steps give the ends of the answer without the rest."
        ]);
        let mut table = Table::new([say!["power"], say!["from the one above"], say!["digits, about"]].map(Into::into));
        for shift in (0..=exponent.ilog2()).rev() {
            let reached = exponent >> shift;
            let how = match (reached, reached % 2) {
                (1, _) => say![""],
                (_, 0) => say!["square"],
                _ => say!["square, and multiply by "["{letter}"]],
            };
            let digits = (reached as f64 * logarithm) as u64 + 1;
            table.push(
                [say![["{}", letter.clone().to(Math::integer(reached))]], how, say![["{digits}"]]].map(Into::into),
                false,
            );
        }
        sheet.table(table);
        true
    }
}

impl Closed {
    fn at(&self, number: &Element, radicand: &BigInt) -> BigInt {
        let powers = [number.clone(), number.times(number, radicand)];
        let halves: BigInt =
            self.factors.iter().zip(powers).map(|(factor, power)| factor.times(&power, radicand).0[0].clone()).sum();
        (2 * halves + &self.constant) / &self.denominator
    }
}

fn tuple<T: ToString>(entries: impl Iterator<Item = T>) -> String {
    let entries: Vec<_> = entries.map(|entry| entry.to_string()).collect();
    if entries.len() == 1 { entries.concat() } else { format!("({})", entries.join(", ")) }
}
