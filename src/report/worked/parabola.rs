//! A parabola: one linear form fixes the point, which is whole for some residues of that form.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::case::{Solved, TooLong, Working, variables};
use super::curve::{Curve, MOST_CLASSES, MOST_RESIDUES, least_period};
use super::lines::as_a_square;
use super::math::Math;
use super::step::{Rule, Sheet, Step};
use super::table::{Candidate, Table};
use crate::algebra::Expression;
use crate::problem::{Case, Equation};
use crate::report::phrase::{Phrase, say};
use crate::report::typeset::grouped;

pub fn work(case: &Case, sheet: &mut Sheet) -> Working {
    let (Equation { d, e, f, .. }, [m, p, q]) = (&case.equation, as_a_square(&case.equation));
    // Cramer's rule, for px + qy = w and dx + ey = −mw² − f.
    let determinant = &p * e - &q * d;
    let numerators = [[&q * &m, e.clone(), &q * f], [-&p * &m, -d, -&p * f]];
    let form = Math::linear(&[p, q, BigInt::ZERO], &variables(case));
    let w = if let Math::Name(name) = &form { name.clone() } else { sheet.letter(&["w", "W"]) };
    sheet.heading(&format!(
        "Solve for {}",
        if matches!(form, Math::Name(_)) { "one variable" } else { "both variables" }
    ));
    if !matches!(form, Math::Name(_)) {
        sheet.say(say!["The terms of degree 2 are a multiple of the square of"]);
        sheet.add(Step::Definitions(vec![form.named(&w)]));
        sheet.say(say!["So the equation reads"]);
        let [x, y] = variables(case);
        let left = Math::sum([(m, Math::name(&w).squared()), (d.clone(), x), (e.clone(), y)]);
        sheet.add(Step::Rewritten(left.equals(Math::Integer(-f))));
        sheet.say(say!["For a given " ["{w}"] " these are two linear equations, and their solution is"]);
    }
    let value = |[a, d, f]: &[BigInt; 3]| {
        let numerator = Equation { a: a.clone(), d: d.clone(), f: f.clone(), ..Equation::default() };
        Math::polynomial(&Expression::quadratic(&numerator, &determinant), &[Math::name(&w), Math::One])
    };
    let named = numerators.iter().zip(case.names()).filter(|(_, name)| *name != w);
    let definitions = named.map(|(numerator, name)| value(numerator).named(name)).collect();
    sheet.add(Step::Rule(Rule { definitions, parameter: w.clone(), values: None, remaining: Vec::new() }));

    let (classes, period) = whole_classes(case, &numerators, &determinant, &w, sheet)?;
    let curves = classes.into_iter().map(|first| {
        let (first, period) = (BigInt::from(first), BigInt::from(period));
        Curve::new(numerators.each_ref().map(|[a, b, c]| {
            [a * &period * &period, (2 * a * &first + b) * &period, (a * &first + b) * &first + c]
                .map(|value| value / &determinant)
        }))
    });
    let mut solved = Solved::default();
    let curves: Vec<_> = curves.collect();
    let has_conditions = !case.typeset_conditions().is_empty();
    for (curve, ordinal) in curves.iter().zip(1..) {
        if has_conditions && curves.len() > 1 {
            sheet.paragraph(if ordinal == 1 { say!["The first of these gives"] } else { say!["The next gives"] });
        } else if ordinal == 1 {
            sheet.say(say!["That gives"]);
        }
        sheet.add(Step::Rule(curve.rule(case, sheet)));
        solved.add(curve.clone().meeting_the_conditions(case, sheet));
    }
    Ok(solved)
}

/// The residues of w at which both variables are integers, and their modulus.
fn whole_classes(
    case: &Case,
    numerators: &[[BigInt; 3]; 2],
    determinant: &BigInt,
    w: &str,
    sheet: &mut Sheet,
) -> Result<(Vec<usize>, usize), TooLong> {
    let (modulus, [t, _]) = (determinant.abs(), sheet.indices());
    if modulus.is_one() {
        sheet.say(say!["Every integer " ["{w}"] " gives integers, so put " ["{w} = {t}"] "."]);
        return Ok((vec![0], 1));
    }
    sheet.heading("The residues");
    sheet.say(say!["Whether both variables are integers depends only on " ["{w}"] " modulo " ["{modulus}"] "."]);
    let Some(count) = modulus.to_usize().filter(|&count| count <= MOST_RESIDUES) else {
        return sheet.too_long(say![
            "That is too many residues to try. One solves the quadratic congruence modulo each prime power of the modulus, and joins the roots by the Chinese remainder theorem."
        ]);
    };
    let is_new = !case.names().contains(&w.to_owned());
    let mut table = Table::new(is_new.then(|| Math::name(w).into()).into_iter().chain(Candidate::headings(case)));
    let mut fits = Vec::new();
    for value in (0..count).map(BigInt::from) {
        let point = numerators.each_ref().map(|[a, b, c]| (a * &value + b) * &value + c);
        let is_whole = point.iter().all(|part| part.is_multiple_of(determinant));
        fits.push(is_whole);
        let [x, y] = point.map(|part| Math::fraction(&part, determinant).into());
        let verdict = if is_whole { say!["is whole"] } else { say!["has a fraction"] };
        table.push(is_new.then(|| value.into()).into_iter().chain([x, y, verdict.into()]), is_whole);
    }
    sheet.table(table);
    // A shorter period serves if the polynomials in t still have integer coefficients.
    let is_whole = |&period: &usize| numerators.iter().all(|[a, ..]| (a * period * period).is_multiple_of(determinant));
    let least = least_period(&fits);
    let period =
        (least..count).step_by(least).filter(|period| count.is_multiple_of(*period)).find(is_whole).unwrap_or(count);
    let classes: Vec<_> = (0..period).filter(|&residue| fits[residue]).collect();
    let in_turn = classes.iter().map(|&first| {
        say![["{w} = {}", Math::linear(&[period.into(), BigInt::ZERO, first.into()], &[Math::name(&t), Math::One])]]
    });
    if period < count && !classes.is_empty() {
        sheet.say(say!["The pattern repeats after " ["{period}"] "."]);
    }
    match classes.len() {
        0 => sheet.say(say!["No residue gives integers."]),
        1..=MOST_CLASSES => sheet.say(say!["So " {Phrase::listed(in_turn, "or")} " for an integer " ["{t}"] "."]),
        count => {
            let count = grouped(&count);
            return sheet.too_long(
                say!["So {count} classes modulo " ["{period}"] " give integers, and each is a family of solutions."],
            );
        }
    }
    Ok((classes, period))
}
