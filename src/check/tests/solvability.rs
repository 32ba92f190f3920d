//! Each rule of a proof of solvability, broken in turn.

use num_bigint::BigInt;

use super::balls::contains;
use super::{PELL, assert_refused, assert_valid, proof_of, solvable};
use crate::certificate::{Bilinear, Certificate, Claim, GaussForm, Sign, Step, Succinct, Witness};
use crate::check::{Audit, Exact, Finding, Outcome, Place, Rule, Settings, check, verify};
use crate::testing::{problem, traced};

const EQUATION: &str = "x^2 - 61y^2 = 1";

fn altered(change: impl FnOnce(&mut Succinct)) -> Certificate {
    let mut proof = proof_of(PELL);
    change(&mut proof);
    solvable(&format!("{EQUATION}, x > 0, y > 0"), proof)
}

/// The number of the last step, which is a composition.
fn last() -> usize {
    proof_of(PELL).steps.len()
}

fn with_last_composition(change: impl FnOnce(&mut [usize; 2], &mut GaussForm, &mut Bilinear)) -> Certificate {
    altered(|proof| match proof.steps.last_mut() {
        Some(Step::Compose { of, form, matrix }) => change(of, form, matrix),
        other => panic!("the chain ends with {other:?}"),
    })
}

fn with_conditions(conditions: &str) -> Certificate {
    solvable(&format!("{EQUATION}, {conditions}"), proof_of(PELL))
}

fn flip(sign: &mut Sign) {
    *sign = if *sign == Sign::Plus { Sign::Minus } else { Sign::Plus };
}

fn direct(text: &str, x: i64, y: i64) -> Certificate {
    Certificate::new(Claim::Solvable {
        problem: problem(text),
        case: 0,
        proof: Witness::Direct { x: x.into(), y: y.into() },
        list: None,
    })
}

#[test]
fn a_direct_solution_must_meet_the_equation_and_every_condition() {
    assert_valid(&direct("x^2 + y^2 = 25, 3 <= x <= 3, -4 <= y <= -4, y = 1 mod 5", 3, -4));
    assert_refused(&direct("x^2 + y^2 = 25", 3, 5), Place::Solution, Rule::Equation);
    assert_refused(&direct("x^2 + y^2 = 25, x > 3", 3, 4), Place::Solution, Rule::LowerBound);
    assert_refused(&direct("x^2 + y^2 = 25, y < 4", 3, 4), Place::Solution, Rule::UpperBound);
    assert_refused(&direct("x^2 + y^2 = 25, y = 1 mod 5", 3, 4), Place::Solution, Rule::Congruence);
    assert_refused(&direct("x^2 + y^2 = 25, y = 0 mod 4, y = 1 mod 2", 3, 4), Place::Solution, Rule::Congruence);
}

#[test]
fn a_succinct_solution_is_held_to_its_exact_value() {
    assert_valid(&with_conditions(
        "1766319049 <= x <= 1766319049, 226153980 <= y <= 226153980, x = 49 mod 1000, y = 3980 mod 50000",
    ));
    assert_refused(&with_conditions("x > 1766319049"), Place::Solution, Rule::LowerBound);
    assert_refused(&with_conditions("y < 226153980"), Place::Solution, Rule::UpperBound);
    assert_refused(&with_conditions("x = 48 mod 1000"), Place::Solution, Rule::Congruence);
    assert_refused(&with_conditions("y = 0 mod 10, y = 1 mod 4"), Place::Solution, Rule::Congruence);
    for index in 0..2 {
        assert_refused(&altered(|proof| flip(&mut proof.signs[index])), Place::Solution, Rule::LowerBound);
    }
}

#[test]
fn a_rational_solution_is_not_enough() {
    let general = include_str!("../../../tests/frozen/certificates-v1/general.ron");
    let (equation, proof) = ("1720x^2 + 5483xy - 383y^2 - 33649x - 25117y = 211245", proof_of(general));
    assert_valid(&solvable(equation, proof.clone()));
    for index in 0..2 {
        let mut flipped = proof.clone();
        flip(&mut flipped.signs[index]);
        assert_refused(&solvable(equation, flipped), Place::Solution, Rule::Integral);
    }
}

#[test]
fn the_determinant_must_be_positive_and_not_a_square() {
    for text in ["x^2 - 64y^2 = 1", "x^2 + 61y^2 = 1", "x^2 = 1", "x^2 + 3xy = 1"] {
        assert_refused(&solvable(text, proof_of(PELL)), Place::Transform, Rule::Indefinite);
    }
}

#[test]
fn the_transform_is_checked() {
    assert_refused(&solvable("x^2 - 61y^2 = 2", proof_of(PELL)), Place::Transform, Rule::SquareDivisor);
    assert_refused(&altered(|proof| proof.h = BigInt::ZERO), Place::Transform, Rule::SquareDivisor);
    assert_refused(&altered(|proof| proof.form.c += 1), Place::Transform, Rule::Determinant);
    assert_refused(&altered(|proof| proof.reduction[1][1] *= -1), Place::Transform, Rule::Unimodular);
    assert_refused(&altered(|proof| proof.reduction[0][1] += 1), Place::Closing, Rule::Target);
}

#[test]
fn a_neighbor_step_is_checked() {
    let with_first = |change: fn(&mut usize, &mut BigInt, &mut GaussForm)| {
        altered(|proof| match &mut proof.steps[0] {
            Step::Neighbor { of, shift, form } => change(of, shift, form),
            other => panic!("the chain begins with {other:?}"),
        })
    };
    assert_refused(&with_first(|_, shift, _| *shift += 1), Place::Step(1), Rule::Neighbor);
    assert_refused(&with_first(|of, _, _| *of = 1), Place::Step(1), Rule::Earlier);
    assert_refused(&with_first(|of, _, _| *of = usize::MAX), Place::Step(1), Rule::Earlier);
    assert_refused(&with_first(|_, _, form| form.c += 1), Place::Step(1), Rule::Reduced);
    // Each has determinant 61.
    let gauss = |[a, b, c]: [i32; 3]| GaussForm { a: a.into(), b: b.into(), c: c.into() };
    for form in [[-12, -7, 1], [1, 8, 3], [-12, 1, 5], [1, 6, -25], [-25, 6, 1]] {
        let step = Step::Neighbor { of: 0, shift: 1.into(), form: gauss(form) };
        assert_refused(&altered(|proof| proof.steps[0] = step), Place::Step(1), Rule::Reduced);
    }
}

#[test]
fn a_composition_is_checked() {
    for entry in 0..8 {
        assert_refused(
            &with_last_composition(|_, _, matrix| matrix[entry / 4][entry % 4] += 1),
            Place::Step(last()),
            Rule::Composition,
        );
    }
    assert_refused(&with_last_composition(|of, _, _| of[0] -= 1), Place::Step(last()), Rule::Composition);
    assert_refused(&with_last_composition(|of, _, _| of[0] = last()), Place::Step(last()), Rule::Earlier);
    assert_refused(&with_last_composition(|of, _, _| of[1] = last() + 1), Place::Step(last()), Rule::Earlier);
}

fn square_of_start(matrix: [[i32; 4]; 2]) -> Certificate {
    let form = proof_of(PELL).form;
    altered(|proof| {
        proof.steps.push(Step::Compose { of: [0, 0], form, matrix: Box::new(matrix.map(|row| row.map(BigInt::from))) })
    })
}

#[test]
fn a_composition_is_checked_on_unequal_arguments_too() {
    // This is right whenever x = y.
    assert_refused(&square_of_start([[1, 1, -1, 12], [0, 1, 1, 14]]), Place::Step(last() + 1), Rule::Composition);
}

#[test]
fn a_composition_must_be_oriented() {
    // With ω = 7 + √61 these multiply x₁ + x₂ω by y₁ + y₂ω, with neither, one or both conjugated.
    assert_valid(&square_of_start([[1, 0, 0, 12], [0, 1, 1, 14]]));
    for mirrored in
        [[[1, 14, 0, -12], [0, -1, 1, 0]], [[1, 0, 14, -12], [0, 1, -1, 0]], [[1, 14, 14, 208], [0, -1, -1, -14]]]
    {
        assert_refused(&square_of_start(mirrored), Place::Step(last() + 1), Rule::Oriented);
    }
}

#[test]
fn a_composition_must_be_unimodular() {
    use crate::check::witness::short::{Numbered, composition};
    // The square of the imprimitive (2, 7, −6) is 4 times a value of Ĩ, through a matrix whose minors share a 2.
    let gauss = |[a, b, c]: [i32; 3]| GaussForm { a: a.into(), b: b.into(), c: c.into() };
    let (operand, matrix) = (gauss([2, 7, -6]), [[2, 0, 0, 6], [0, 1, 1, 7]].map(|row| row.map(BigInt::from)));
    let audit = &mut Audit::new(&Settings::default());
    let Outcome::Invalid(failure) = composition(
        [Numbered { step: 0, form: &operand }; 2],
        &matrix,
        Numbered { step: 1, form: &gauss([1, 7, -12]) },
        audit,
    )
    .into() else {
        panic!()
    };
    assert!(matches!(failure.0.finding, Finding::Minors { gcd, .. } if gcd == 2.into()));
}

#[test]
fn the_chain_must_end_where_it_says() {
    assert_refused(&altered(|proof| proof.automorph -= 1), Place::Closing, Rule::Automorph);
    assert_refused(&altered(|proof| proof.target = 1), Place::Closing, Rule::Target);
    assert_refused(&altered(|proof| drop(proof.steps.pop())), Place::Closing, Rule::Earlier);
    assert_refused(&altered(|proof| proof.target = 99), Place::Closing, Rule::Earlier);
    assert_refused(&altered(|proof| proof.power = (-1).into()), Place::Closing, Rule::Power);
    assert_refused(&altered(|proof| proof.power = BigInt::ZERO), Place::Solution, Rule::LowerBound);
}

#[test]
fn a_ball_that_touches_a_bound_proves_nothing() {
    let at = |precision| {
        traced(&with_conditions("x >= 1766319049"), &Settings { precision: Some(precision), ..Settings::default() }).0
    };
    assert!(
        matches!(at(20), Outcome::Inconclusive(doubt) if doubt.place == Place::Solution && doubt.reason.contains("20 bits"))
    );
    assert_eq!(at(60), Outcome::Valid);
}

#[test]
fn precision_grows_until_a_close_bound_is_settled() {
    // The 41st power of the unit, by its recurrence.
    let (mut before, mut x) = (BigInt::from(1), BigInt::from(1_766_319_049));
    for _ in 1..41 {
        (before, x) = (x.clone(), x * 2 * 1_766_319_049 - before);
    }
    let bounded = |relation: &str| {
        solvable(&format!("{EQUATION}, x {relation} {x}"), Succinct { power: 41.into(), ..proof_of(PELL) })
    };
    assert_valid(&bounded(">="));
    assert_valid(&bounded("<="));
    assert_refused(&bounded(">"), Place::Solution, Rule::LowerBound);
    let precision = |relation| traced(&bounded(relation), &Settings::default()).1.precision.unwrap();
    assert_eq!(precision(">="), 16 * precision("+ 10^999 >="));
}

#[test]
fn a_refusal_names_the_step_and_its_numbers() {
    let Outcome::Invalid(failure) = check(&altered(|proof| proof.h += 1)) else { panic!() };
    assert_eq!(failure.to_string(), "transform: h²·G = 62²·1 = 3844, but g = 3721");
}

#[test]
fn the_three_arithmetics_agree_on_a_known_solution() {
    let audit = &mut Audit::new(&Settings::default());
    let solution = verify(&Certificate::from_ron(PELL).unwrap(), audit).unwrap().unwrap();
    let known = [1_766_319_049, 226_153_980].map(BigInt::from);
    let scale = solution.program.transform.scale();
    assert_eq!(solution.scaled(&Exact(64), audit).unwrap(), known.each_ref().map(|value| value * &scale));
    assert_eq!(solution.residues(&1000.into(), audit).unwrap(), [49, 980].map(BigInt::from));
    for (ball, value) in solution.balls(24, audit).unwrap().iter().zip(&known) {
        assert!(contains(ball, value, &1.into(), 0) && ball.sign().is_some(), "{ball}");
    }
}
