//! Proofs of equivalence and inequivalence.

use num_bigint::BigInt;

use super::{assert_refused, assert_valid, proof_of};
use crate::certificate::{Certificate, Claim, Equivalence, Obstruction};
use crate::check::math::forms::{apply, definite_automorphs, transformed};
use crate::check::walk::Walk;
use crate::check::{Audit, Place, Rule, Settings, second_column};
use crate::testing::form;

/// Two forms of discriminant 244, whose second has a prime first coefficient.
const SUCCINCT: &str = include_str!("../../../tests/frozen/certificates-v1/equivalence-succinct.ron");

fn equivalent(forms: [[i64; 3]; 2], proof: Equivalence) -> Certificate {
    Certificate::new(Claim::Equivalent { forms: forms.map(form), proof })
}

fn inequivalent(forms: [[i64; 3]; 2], proof: Obstruction) -> Certificate {
    Certificate::new(Claim::Inequivalent { forms: forms.map(form), proof })
}

#[test]
fn a_matrix_must_be_proper_and_do_what_it_says() {
    let matrix = |rows: [[i32; 2]; 2]| Equivalence::Matrix(rows.map(|row| row.map(BigInt::from)));
    assert_valid(&equivalent([[2, 1, 3], [6, 19, 16]], matrix([[1, 1], [1, 2]])));
    assert_refused(&equivalent([[2, 1, 3], [2, -1, 3]], matrix([[1, 0], [0, -1]])), Place::Solution, Rule::Unimodular);
    assert_refused(&equivalent([[2, 1, 3], [2, -1, 3]], matrix([[1, 0], [0, 1]])), Place::Solution, Rule::Transforms);
}

#[test]
fn the_first_column_of_a_matrix_gives_the_second() {
    let matrix = [[5, 3], [3, 2]].map(|row| row.map(BigInt::from));
    let first = form([3, 7, -11]);
    let second = transformed(&first, &matrix);
    let column = apply(&second_column(&[first, second.clone()]), &[5.into(), 3.into()]);
    assert_eq!(column, [3, 2].map(|entry| 2 * entry * &second.a));
}

#[test]
fn a_succinct_column_must_extend_to_the_second_form() {
    let certificate = Certificate::from_ron(SUCCINCT).unwrap();
    let Claim::Equivalent { forms: [first, second], .. } = &certificate.claim else { panic!() };
    let with_second = |second| {
        Certificate::new(Claim::Equivalent {
            forms: [first.clone(), second],
            proof: Equivalence::Succinct(Box::new(proof_of(SUCCINCT))),
        })
    };
    assert_valid(&with_second(second.clone()));
    assert_refused(
        &with_second(crate::problem::QuadraticForm { b: -&second.b, ..second.clone() }),
        Place::Solution,
        Rule::SecondColumn,
    );
    assert_refused(
        &with_second(crate::problem::QuadraticForm { c: &second.c + 1, ..second.clone() }),
        Place::Claim,
        Rule::SameDiscriminant,
    );
}

#[test]
fn a_definite_form_has_two_four_or_six_automorphs() {
    assert_eq!([[2, 1, 3], [1, 0, 1], [1, 1, 1]].map(|own| definite_automorphs(&form(own)).len()), [2, 4, 6]);
}

#[test]
fn reduction_takes_few_steps_however_far_off_a_form_is() {
    let far = transformed(&form([1, 1, -1]), &[[1, 0], [1_000_000, 1]].map(|row| row.map(BigInt::from)));
    let walk = Walk::reducing(&far, &mut Audit::new(&Settings { work: 10_000, ..Settings::default() })).unwrap();
    assert_eq!(transformed(&far, &walk.matrix), walk.form);
    assert_eq!(far.representing(&7.into()).equation.at(&2.into(), &3.into()), far.at(&2.into(), &3.into()) - 7);
}

#[test]
fn invariants_must_differ() {
    assert_valid(&inequivalent([[1, 0, 1], [1, 0, 2]], Obstruction::Discriminant));
    assert_valid(&inequivalent([[2, 0, 2], [1, 0, 4]], Obstruction::Content));
    for proof in [Obstruction::Discriminant, Obstruction::Content, Obstruction::NormalForm] {
        assert_refused(&inequivalent([[1, 0, 1], [2, 2, 1]], proof), Place::Claim, Rule::Differ);
    }
}

#[test]
fn normal_forms_decide_all_but_indefinite_classes() {
    for apart in [
        [[2, 1, 3], [2, -1, 3]],
        [[1, 0, 1], [-1, 0, -1]],
        [[0, 5, 1], [0, 5, 2]],
        [[0, 5, 2], [0, -5, 2]],
        [[1, 2, 1], [-1, 2, -1]],
    ] {
        assert_valid(&inequivalent(apart, Obstruction::NormalForm));
    }
    for alike in [
        [[2, 2, 3], [2, -2, 3]],
        [[-3, 1, -3], [-3, -1, -3]],
        [[0, 5, 1], [0, 5, -4]],
        [[0, 5, 2], [0, -5, 3]],
        [[1, 2, 1], [0, 0, 1]],
    ] {
        assert_refused(&inequivalent(alike, Obstruction::NormalForm), Place::Claim, Rule::Differ);
    }
    assert_refused(&inequivalent([[1, 2, -1], [-1, 2, 1]], Obstruction::NormalForm), Place::Claim, Rule::Applies);
}

#[test]
fn a_character_needs_an_odd_divisor_of_the_discriminant() {
    let character = |modulus: i32| Obstruction::Character {
        modulus: modulus.into(),
        points: [[1, 0], [1, 0]].map(|point| point.map(BigInt::from)),
    };
    assert_valid(&inequivalent([[1, 0, -3], [-1, 0, 3]], character(3)));
    assert_valid(&inequivalent([[1, 0, 5], [2, 2, 3]], character(5)));
    assert_valid(&inequivalent([[3, 0, -9], [-3, 0, 9]], character(3)));
    assert_refused(&inequivalent([[1, 0, -5], [-1, 0, 5]], character(5)), Place::Claim, Rule::Jacobi);
    assert_refused(&inequivalent([[1, 0, -5], [-1, 0, 5]], character(3)), Place::Claim, Rule::Divides);
    assert_refused(&inequivalent([[3, 0, -15], [-3, 0, 15]], character(3)), Place::Claim, Rule::Divides);
    assert_refused(&inequivalent([[1, 0, -5], [-1, 0, 5]], character(4)), Place::Claim, Rule::OddModulus);
}

#[test]
fn a_cycle_is_walked_to_its_end() {
    assert_valid(&inequivalent([[1, 0, -34], [-1, 0, 34]], Obstruction::Cycle));
    for (second, case) in [([1, 6, -4], 1), ([-1, 6, 4], 6), ([-4, 6, 1], 10)] {
        assert_refused(&inequivalent([[1, 6, -4], second], Obstruction::Cycle), Place::Case(case), Rule::Differ);
    }
    assert_refused(&inequivalent([[1, 0, -34], [1, 0, -35]], Obstruction::Cycle), Place::Claim, Rule::SameDiscriminant);
    for other in [[1, 0, -4], [1, 0, 4], [0, 0, 0]] {
        assert_refused(&inequivalent([other, other], Obstruction::Cycle), Place::Claim, Rule::Indefinite);
    }
}
