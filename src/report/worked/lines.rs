//! Lines: Euclid's algorithm, and a quadratic that splits into parallel ones.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::case::{Solved, Working, variables};
use super::curve::Curve;
use super::math::{Math, equation};
use super::step::{Point, Sheet, Step};
use super::table::{Candidate, Cell, Table};
use crate::problem::{Case, Equation};
use crate::report::phrase::{Phrase, say};

/// dx + ey + f = 0, which has just been shown.
pub fn line(case: &Case, [d, e, f]: &[BigInt; 3], sheet: &mut Sheet) -> Working {
    let (common, value) = (d.gcd(e), -f);
    let is_plain = [d, e].iter().any(|factor| factor.abs() == common);
    let unit = match is_plain {
        true if e.abs() == common => [BigInt::ZERO, e.signum()],
        true => [d.signum(), BigInt::ZERO],
        false => euclid([d, e], sheet),
    };
    if !value.is_multiple_of(&common) {
        return sheet.none(say!["The left side is a multiple of " ["{common}"] ", and " ["{value}"] " is not."]);
    }
    let (multiple, mut step) = (&value / &common, [e / &common, -d / &common]);
    let mut start = unit.map(|part| part * &multiple);
    if step.iter().find(|part| !part.is_zero()).is_some_and(Signed::is_negative) {
        step = step.map(|part| -part);
    }
    if let Some(idle) = sheet.idle {
        let Candidate { cells: [.., verdict], solution } = Candidate::new(case, &start, &BigInt::one());
        let (axis, has_conditions) = (idle.other(), !case.typeset_conditions().is_empty());
        let verdict = match verdict {
            Cell::Words(words) if has_conditions => say![", which " {words.trimmed()}],
            _ => Phrase::default(),
        };
        sheet.say(say!["So " ["{} = {}", case.variable(axis).name, start[axis as usize]] {verdict} "."]);
        return Ok(Solved::of_points(Vec::from_iter(solution)));
    }
    let substituted =
        |[x, y]: &Point| Math::sum([(d.clone(), Math::Integer(x.clone())), (e.clone(), Math::Integer(y.clone()))]);
    if is_plain {
        let [x, y] = case.names();
        let [free, other] = if e.abs() == common { [x, y] } else { [y, x] };
        sheet.say(say!["Here " ["{free}"] " may be any integer, and it determines " ["{other}"] ":"]);
    } else {
        if !multiple.is_one() {
            sheet.say(say!["Multiply the last row by " ["{multiple}"] ", to get one solution:"]);
            sheet.identity(substituted(&start), Math::Integer(value.clone()));
        }
        let [p, q] = &step;
        sheet.say(say!["Any two solutions differ by a multiple of " ["({p}, {q})"] "."]);
        let laps = start[0].div_floor(p);
        if !laps.is_zero() {
            start = [0, 1].map(|axis| &start[axis] - &laps * &step[axis]);
            sheet.say(say!["Adding " ["{}", -laps] " times that gives the smaller " ["({}, {})", start[0], start[1]] ". So these are all:"]);
        } else {
            sheet.say(say!["So these are all:"]);
        }
    }
    let curve = Curve::new([0, 1].map(|axis| [BigInt::ZERO, step[axis].clone(), start[axis].clone()]));
    sheet.add(Step::Rule(curve.rule(case, sheet)));
    Ok(curve.meeting_the_conditions(case, sheet))
}

/// Shows the table, and gives the r and s with dr + es = gcd(d, e).
fn euclid([d, e]: [&BigInt; 2], sheet: &mut Sheet) -> Point {
    let [r, s] = [sheet.letter(&["r", "u", "R"]), sheet.letter(&["s", "v", "S"])].map(Math::Name);
    let remainder = Math::sum([(d.clone(), r.clone()), (e.clone(), s.clone())]);
    sheet.say(say![
        "Euclid's algorithm finds the greatest common divisor of " ["{}", d.abs()] " and " ["{}", e.abs()] ". Write each remainder as "
        ["{remainder}"] ". From the third on, a row is the one two above it, less the quotient times the one just above."
    ]);
    let mut table = Table::new([say!["quotient"].into(), remainder.into(), r.into(), s.into()]);
    let mut rows = [[d.abs(), d.signum(), BigInt::ZERO], [e.abs(), BigInt::ZERO, e.signum()]];
    rows.sort_by(|first, second| second[0].cmp(&first[0]));
    for row in &rows {
        table.push(std::iter::once(Phrase::default().into()).chain(row.clone().map(Cell::from)), false);
    }
    let [mut earlier, mut last] = rows;
    while !earlier[0].is_multiple_of(&last[0]) {
        let quotient = &earlier[0] / &last[0];
        let next = [0, 1, 2].map(|at| &earlier[at] - &quotient * &last[at]);
        table.push(std::iter::once(quotient).chain(next.clone()).map(Cell::from), false);
        earlier = std::mem::replace(&mut last, next);
    }
    sheet.table(table);
    let [common, r, s] = last;
    sheet.say(say!["The next remainder is " ["0"] ", so the greatest common divisor is " ["{common}"] "."]);
    [r, s]
}

/// Each of some lines, as px + qy + r = 0.
pub fn each(case: &Case, lines: &[[BigInt; 3]], sheet: &mut Sheet) -> Working {
    let mut solved = Solved::default();
    for (own @ [d, e, f], number) in lines.iter().zip(["The first line", "The second line"]) {
        if sheet.idle.is_some() {
            let Candidate { cells: [.., Cell::Words(verdict)], solution } =
                Candidate::new(case, &[-f * d, -f * e], &BigInt::one())
            else {
                continue;
            };
            if !case.typeset_conditions().is_empty() {
                sheet.say(say!["The root " ["{}", -f * (d + e)] " " {verdict.trimmed()} "."]);
            }
            solved.points.extend(solution);
            continue;
        }
        sheet.heading(if lines.len() == 1 { "The line" } else { number });
        let shown = Equation { d: d.clone(), e: e.clone(), f: f.clone(), ..Equation::default() };
        sheet.add(Step::Equation(equation(&shown, &variables(case))));
        solved.add(line(case, own, sheet)?);
    }
    Ok(solved)
}

/// m, p and q, where the terms of degree 2 are m(px + qy)² for coprime p and q.
pub fn as_a_square(Equation { a, b, c, .. }: &Equation) -> [BigInt; 3] {
    let m = a.gcd(c) * (a + c).signum();
    let (p, q) = ((a / &m).sqrt(), (c / &m).sqrt());
    let q = if (b * &m).is_negative() { -q } else { q };
    [m, p, q]
}

pub fn parallel(case: &Case, sheet: &mut Sheet) -> Working {
    let (Equation { d, e, f, .. }, [m, p, q]) = (&case.equation, as_a_square(&case.equation));
    let k = if p.is_zero() { e / &q } else { d / &p };
    sheet.heading("A quadratic in one unknown");
    let unknown = match Math::linear(&[p.clone(), q.clone(), BigInt::ZERO], &variables(case)) {
        variable @ Math::Name(_) => variable,
        form => {
            let w = sheet.letter(&["w", "W"]);
            sheet.say(say!["The equation depends on the variables only through"]);
            sheet.add(Step::Definitions(vec![form.named(&w)]));
            sheet.say(say!["In that letter it reads"]);
            let own = Equation { a: m.clone(), d: k.clone(), f: f.clone(), ..Equation::default() };
            sheet.add(Step::Rewritten(equation(&own, &[Math::name(&w), Math::One])));
            Math::Name(w)
        }
    };
    let discriminant: BigInt = &k * &k - 4 * &m * f;
    sheet.say(say!["As a quadratic in " ["{unknown}"] " it has the discriminant " ["{discriminant}"] "."]);
    let root = discriminant.abs().sqrt();
    if &root * &root != discriminant {
        return sheet.none(say!["That is no square, so no integer is a root."]);
    }
    let (mut numerators, twice) = (vec![&root - &k, -&root - &k], 2 * &m);
    numerators.dedup();
    let roots = numerators.iter().map(|numerator| say![["{unknown} = {}", Math::fraction(numerator, &twice)]]);
    sheet.say(say!["So " {Phrase::listed(roots, "or")} "."]);
    let whole = numerators.iter().filter(|numerator| numerator.is_multiple_of(&twice));
    let lines: Vec<_> = whole.map(|numerator| [p.clone(), q.clone(), -numerator / &twice]).collect();
    if lines.len() < numerators.len() {
        sheet.say(say!["Only an integer will do."]);
    }
    each(case, &lines, sheet)
}
