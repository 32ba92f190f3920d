//! What a trace keeps, and how its values read.

use num_bigint::BigInt;

use crate::certificate::{GaussForm, Refutation, Step};
use crate::check::finding::{Attempt, Tried};
use crate::check::tests::{PELL, exhaustion, modulus, proof_of, solvable, unsolvable};
use crate::check::{Finding, Outcome, Place, Settings};
use crate::problem::Axis;
use crate::testing::{past_faults, traced};

/// The findings of a refutation that holds: those of its cases, and the others.
fn findings(text: &str, proof: Refutation) -> [Vec<Finding>; 2] {
    let (outcome, record) = traced(&unsolvable(text, proof), &Settings::default());
    assert_eq!(outcome, Outcome::Valid, "{text}");
    let (cases, others): (Vec<_>, _) = record.facts.into_iter().partition(|fact| matches!(fact.place, Place::Case(_)));
    [cases, others].map(|facts| facts.into_iter().map(|fact| fact.finding).collect())
}

#[test]
fn only_so_many_cases_are_kept_and_fewer_if_they_are_long() {
    let kept = |start: &str| {
        let text = format!("2x + 2y = 1, {start} <= y <= {start} + 6000");
        let [cases, _] = findings(&text, Refutation::Scan { variable: Axis::Y });
        cases.len()
    };
    // A case of 3,873 bits counts as 1,000 bytes, and 4 MiB are kept.
    assert_eq!([kept("0"), kept("2^3872")], [5000, 4195]);
}

#[test]
fn a_point_with_one_integral_coordinate_is_a_fraction() {
    let [cases, _] = findings("(2x + 1)^2 + y^2 = 4", exhaustion(&[2]));
    let fractions = cases.iter().filter(|finding| matches!(finding, Finding::NotASolution(Attempt::Fraction { .. })));
    assert_eq!(fractions.count(), 4, "{cases:?}");
}

#[test]
fn each_seed_of_a_hyperbola_makes_two_orbits() {
    // 7 and 17 both split, so four ideals have the norm 119.
    let [_, others] = findings("x^2 - 2y^2 = 119, x even", exhaustion(&[7, 17]));
    assert_eq!(others.last(), Some(&Finding::NotASolution(Attempt::All { count: 8, of: Tried::Orbits })));
}

#[test]
fn a_modulus_has_a_row_for_each_residue_of_y_that_matters() {
    let rows = |text| {
        let [cases, _] = findings(text, modulus(8));
        let y = |finding| if let Finding::NoResidue(row) = finding { row.y } else { panic!("{finding:?}") };
        cases.into_iter().map(y).collect::<Vec<_>>()
    };
    assert_eq!(rows("x^2 + y = 3, y = 1 mod 4"), [1, 5].map(|y| Some(BigInt::from(y))));
    assert_eq!(rows("x^2 + 8y = 3"), [None]);
}

#[test]
fn no_long_formula_is_kept_past_a_fault() {
    let mut proof = proof_of(PELL);
    let Step::Neighbor { shift, .. } = &mut proof.steps[1] else { panic!() };
    *shift += 1;
    let record = past_faults(&solvable("x^2 - 61y^2 = 1", proof));
    assert_eq!((record.program.unwrap().formulas.len(), record.ending), (2, None));
    assert_eq!(record.facts.last().map(|fact| fact.place), Some(Place::Closing));
}

#[test]
fn a_trace_goes_past_only_so_many_faults_and_no_long_form() {
    let faults = |first: BigInt| {
        let mut proof = proof_of(PELL);
        let wrong = |a| Step::Neighbor { of: 0, shift: 1.into(), form: GaussForm { a, b: 1.into(), c: 1.into() } };
        proof.steps = std::iter::once(wrong(first)).chain(vec![wrong(1.into()); 1_000]).collect();
        past_faults(&solvable("x^2 - 61y^2 = 1", proof)).facts.iter().filter(|fact| !fact.holds).count()
    };
    assert_eq!([faults(1.into()), faults(BigInt::from(1) << 1_000)], [101, 1]);
}
