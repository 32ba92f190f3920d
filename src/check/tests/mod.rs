//! The checker's tests. Most are refusals, and each asserts the place and the rule.

pub(super) mod balls;
mod budget;
mod conditions;
mod equivalences;
pub(super) mod exhaustive;
mod frozen;
pub(super) mod lists;
pub(super) mod number_theory;
mod primality;
mod rational;
mod reading;
mod refutations;
mod solvability;
#[cfg(feature = "engine")]
mod soundness;
mod wider;

use super::{Outcome, Place, Rule, Settings, check};
use crate::certificate::{Certificate, Claim, Primality, Prime, Refutation, Succinct, Witness};
use crate::testing::{past_faults, problem, traced};

/// x² − 61y² = 1 with x, y > 0.
pub(crate) const PELL: &str = include_str!("../../../tests/frozen/certificates-v1/pell.ron");

pub(crate) fn proof_of(text: &str) -> Succinct {
    Certificate::from_ron(text).unwrap().succinct().unwrap().clone()
}

pub(crate) fn solvable(text: &str, proof: Succinct) -> Certificate {
    Certificate::new(Claim::Solvable {
        problem: problem(text),
        case: 0,
        proof: Witness::Succinct(Box::new(proof)),
        list: None,
    })
}

pub(crate) fn unsolvable(text: &str, proof: Refutation) -> Certificate {
    Certificate::new(Claim::Unsolvable { problem: problem(text), proof })
}

pub(crate) fn modulus(modulus: i64) -> Refutation {
    Refutation::Modulus { modulus: modulus.into() }
}

pub(crate) fn exhaustion(primes: &[i64]) -> Refutation {
    Refutation::Exhaustion {
        primes: primes.iter().map(|&value| Prime { value: value.into(), proof: Primality::Division }).collect(),
    }
}

/// The outcome, which a traced check must share.
#[track_caller]
fn outcome(certificate: &Certificate) -> Outcome {
    let outcome = check(certificate);
    assert_eq!(traced(certificate, &Settings::default()).0, outcome);
    let first_fault = past_faults(certificate).facts.into_iter().find(|fact| !fact.holds);
    assert_eq!(first_fault, if let Outcome::Invalid(failure) = &outcome { Some(*failure.0.clone()) } else { None });
    outcome
}

#[track_caller]
pub(super) fn assert_valid(certificate: &Certificate) {
    assert_eq!(outcome(certificate), Outcome::Valid);
}

#[track_caller]
pub(super) fn assert_refused(certificate: &Certificate, place: Place, rule: Rule) {
    match outcome(certificate) {
        Outcome::Invalid(failure) => {
            assert_eq!((failure.0.place, failure.0.finding.rule()), (place, rule), "{failure}")
        }
        other => panic!("expected {rule:?} to fail at {place}, found {other:?}"),
    }
}
