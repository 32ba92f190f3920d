//! Every formula that is shown is evaluated, and the answer is held to brute force.

mod evaluate;
mod reader;

use num_bigint::BigInt;
use proptest::prelude::*;

use super::Steps;
use crate::api::{Options, compare, solve};
use crate::handle::Handle;
use crate::problem::{Case, Domain, Form, Problem};
use crate::testing::{brute_force, cases, conics, form, problem, problems};
use reader::Reader;

fn worked(problem: &Problem) -> Steps {
    solve(problem, &Options::default()).unwrap().steps(None).unwrap_or_else(|stop| panic!("{problem}: {stop}"))
}

/// The text without its line breaks.
fn prose(text: &str) -> String {
    worked(&problem(text)).text().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn assert_true(problem: &Problem) {
    let steps = worked(problem);
    let reader = Reader::of(&steps, problem.variables());
    let solves = |point: &[BigInt]| problem.is_solution(&point[0], &point[1]);
    let is_of_pairs = problem.names().len() == 2 && problem.only_unknown().is_none();
    assert!(steps.latex().is_ascii() && !steps.latex().contains("[U+"), "{}", steps.latex());
    if !is_of_pairs || reader.ruled.is_empty() {
        return;
    }
    assert!(reader.ruled.iter().all(|(point, has_remaining)| *has_remaining || solves(point)), "{}", steps.text());
    // The last table is the solver's own list.
    let single: Vec<_> = reader.tables.iter().rev().skip(1).flatten().collect();
    assert!(single.iter().all(|point| solves(point)));
    for point in brute_force(problem, 30).into_iter().map(|point| Vec::from(point.map(BigInt::from))) {
        let is_given =
            single.contains(&&point) || [false, true].iter().any(|&own| reader.ruled.contains(&(point.clone(), own)));
        assert!(is_given, "{point:?} is missing from\n{}", steps.text());
    }
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn every_formula_holds_and_the_rules_give_every_solution(problem in problems()) {
        assert_true(&problem);
    }
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn the_lines_through_a_point_meet_the_conic(equation in conics(), is_affine: bool) {
        let domain = if is_affine { Domain::Rationals } else { Domain::Triples("z".to_owned()) };
        let steps = worked(&Problem { domain, ..Case::unconstrained(equation).into() });
        let (reader, text) = (Reader::of(&steps, ["x", "y"]), steps.text());
        prop_assert!(reader.formulas >= usize::from(text.contains("The lines through it")));
        prop_assert!(steps.latex().is_ascii() && !steps.latex().contains("[U+"), "{text}");
    }

    #[test]
    fn every_step_between_forms_holds(first in [-9..10i64, -9..10i64, -9..10i64], other in [-9..10i64, -9..10i64], shift in -3..4i64) {
        let [a, b, c] = first;
        let same_discriminant = (b * b - 4 * a * c - other[1].pow(2), 4 * other[0]);
        let second = match same_discriminant {
            (rest, divisor) if divisor != 0 && rest % divisor == 0 => [other[0], other[1], -rest / divisor],
            _ => [c, 2 * c * shift - b, a - b * shift + c * shift * shift],
        };
        let comparison = compare(&Form(form(first)), &Form(form(second)), &Options::default()).unwrap();
        let steps = comparison.steps(&Handle::default()).unwrap();
        prop_assert!(Reader::of(&steps, ["x", "y"]).formulas >= 2);
prop_assert_eq!(steps.text().contains("The forms are equivalent."), comparison.is_equivalent());

        let [first, second] = [first, second].map(|own| Form(form(own)));
        prop_assert!(Reader::of(&first.reduction_steps(), ["x", "y"]).formulas >= 1);
        if let Ok(steps) = first.composition_steps(&second) {
            prop_assert!(Reader::of_a_composition(&steps).formulas >= 6 && !steps.latex().contains("[U+"));
            let (answer, composite) = (steps.text().replace('−', "-"), first.compose(&second).unwrap().to_string());
            prop_assert!(answer.rsplit("The answer").next().unwrap().contains(&composite));
        }
    }
}

#[test]
fn an_exercise_goes_the_way_of_a_textbook() {
    for (text, parts) in [
        ("1/x + 1/y = 1/12", &["1/x + 1/y = 1/12", "(x − 12)(y − 12) = 144", "There are 29 solutions"][..]),
        ("x^2 - 61y^2 = 1", &["1 29718 3805 −1", "(29718 + 3805√61)² = 1766319049 + 226153980√61"]),
        ("k(k+1)/2 = n(n+2), k > 0, n > 0", &["(2k + 1)² − 8(n + 1)² = −7", "kₜ₊₁ = 6kₜ − kₜ₋₁ + 2"]),
        ("2n + 1 and 3n + 1 are squares, n > 0", &["2n + 1 = x² and 3n + 1 = y²", "nₜ₊₁ = 98nₜ − nₜ₋₁ + 40 It"]),
        ("n - 3 and 200 - n are squares", &["In increasing order, they are: n 4 199"]),
        ("x^2 - 79y^2 = -3", &["[1, 16, −15] → [−15, 14, 2]", "would hold −3."]),
        ("x^2 + y^2 = z^2", &["not all 0", "y = m(x − 1)", "x = (m² − 1)/(m² + 1)", "x = s² − t², y = 2st"]),
        ("x^2 + xy + y^2 = 2 over Q", &["x² + xy + y² − 2z² = 0", "X² − 2Y² + 3Z² = 0", "not among the squares"]),
        ("x^2 - 79y^2 = 101", &["off the cycle"]),
        (
            "x^2 - 5x + 6 = 0",
            &["Find all integers x such", "There are 2 solutions. In increasing order, they are: x 2 3 "],
        ),
        ("x^2 = 49, x > 0", &["The root −7 fails x ≥ 1.", "just one solution: x 7 "]),
        ("x^2 = 4y^2, gcd(x, y) = 1", &["gcd(x, y) is |t|, which is 1 just for t = −1 or t = 1"]),
        ("sqrt(x + 2) = x", &["and square", "The root −1 fails x ≥ 0"]),
        ("2x + 3 = 7", &["So x = 2.", "just one solution"]),
        ("x^2 + y^2 = 25, z = x^2", &["x² + y² = 25, z = x²"]),
        ("x^2 - 2y^2 = -1, y prime", &["do not show whether more would pass"]),
        ("x^2 + y^2 = 2023", &["x 0 1 2 3 x² 0 1 0 1"]),
        ("17x + 39y = 700, x > 0, y > 0", &["17·(−11200) + 39·4900 = 700", "x = 39t + 32"]),
        ("x^2 = 2 mod 7", &["x = 7t + 3 for every integer t x = 7t + 4"]),
        ("x^2 + y^2 = 125, x prime, y > 0", &["10 5 it is false that x is prime", "5 10 passes"]),
        ("x^2 - 4729494y^2 = 1, x > 0, y > 0, 9314 | y", &["rows left out", "ε²³²⁹ square, and multiply by ε 103273"]),
        ("x^2 - (10^20 + 39)y^2 = 1, x > 0, y > 0", &["too long to work through", "doubled"]),
        ("x^2 - 30000064400024353y^2 = -4", &["Why there is no solution"]),
    ] {
        let prose = prose(text);
        assert!(parts.iter().all(|part| prose.contains(part)), "{prose}");
    }
}

#[test]
fn one_unknown_has_a_closed_form_of_its_own() {
    for text in [
        "2n + 1 and 3n + 1 are squares, n > 0",
        "8n^2 + 1 is a square, n > 0",
        "n and 2n + 1 are triangular numbers",
        "3n + 1 is a square",
        "n^2 is a triangular number, n > 0",
    ] {
        let problem = problem(text);
        let reader = Reader::of(&worked(&problem), problem.variables());
        let mut given: Vec<_> = reader.ruled.into_iter().map(|(values, _)| values).collect();
        given.extend(reader.tables.iter().rev().skip(1).flatten().cloned());
        given.sort();
        let least = &reader.tables[reader.tables.len() - 1];
        assert_eq!((least.len(), &given[..5]), (5, &least[..]), "{text}");
    }
}

#[test]
fn new_letters_avoid_those_of_the_question() {
    for text in
        ["t(t + 1) = 2z(z + 1), t > 0", "X(X + 1) = 3Y(Y + 1)", "p^2 - 7q^2 = 2", "17r + 39s = 4", "(w + k)^2 = 3w + 1"]
    {
        assert_true(&problem(text));
    }
}

#[test]
fn an_ordinary_exercise_is_short() {
    for text in ["x^2 - 61y^2 = 1", "k(k+1)/2 = n(n+2)", "xy = 10!", "x^2 + y^2 = 5^12", "x^2 = 4 mod 9973"] {
        assert!(worked(&problem(text)).text().lines().count() < 140, "{text}");
    }
}
