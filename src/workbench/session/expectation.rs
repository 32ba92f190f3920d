//! What a session may assert about the state that it has reached.

use serde::{Deserialize, Serialize};

use super::written;
use crate::certificate::Verdict;
use crate::check::Outcome;
use crate::problem::Axis;
use crate::workbench::action::Part;
use crate::workbench::bench::Bench;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Expectation {
    /// The certificate is valid, and claims this.
    Solvable,
    Unsolvable,
    Equivalent,
    Inequivalent,
    /// The certificate is invalid, and this part is the first to fail.
    FailsAt(Part),
    Inconclusive,
    Selected(Part),
    /// Of the selected part's formula.
    BitsBelow(u64),
    BitsAtLeast(u64),
    /// Of the solution that the certificate gives, in decimal.
    Value(Axis, String),
    Digits(Axis, String),
}

impl Expectation {
    pub fn test(&self, bench: &Bench) -> Result<(), String> {
        let failed = |found: String| format!("Expected {}, but {found}.", written(self));
        let study = bench.study.as_ref().ok_or_else(|| failed("there is no certificate".to_owned()))?;
        let part = bench.outline.part(study);
        let outcome = || match &study.outcome {
            Outcome::Valid => format!("the certificate proves “{}”", study.certificate.verdict()),
            Outcome::Invalid(failure) => format!("the certificate fails at {}", Part::from(failure.0.place)),
            Outcome::Inconclusive(_) => "the check is inconclusive".to_owned(),
        };
        let proves = |verdict| (study.outcome == Outcome::Valid && study.certificate.verdict() == verdict, outcome());
        let (holds, found) = match self {
            Expectation::Solvable => proves(Verdict::Solvable),
            Expectation::Unsolvable => proves(Verdict::Unsolvable),
            Expectation::Equivalent => proves(Verdict::Equivalent),
            Expectation::Inequivalent => proves(Verdict::Inequivalent),
            Expectation::FailsAt(part) => (study.failure().is_some() && study.stop() == Some(*part), outcome()),
            Expectation::Inconclusive => (matches!(study.outcome, Outcome::Inconclusive(_)), outcome()),
            Expectation::Selected(wanted) => (part == *wanted, format!("{part} is selected")),
            Expectation::BitsBelow(bits) | Expectation::BitsAtLeast(bits) => {
                let left = study.chain.as_ref().and_then(|chain| Some(chain.loss(chain.stage(part)?).left));
                let left = left.ok_or_else(|| failed(format!("{part} has no long formula")))?;
                ((left < *bits as f64) == matches!(self, Expectation::BitsBelow(_)), format!("{left:.1} bits are left"))
            }
            Expectation::Value(axis, wanted) | Expectation::Digits(axis, wanted) => {
                let solution = study.solution.as_ref().ok_or_else(|| failed("no solution is proved".to_owned()))?;
                let number = &solution[*axis as usize];
                let found = match (self, &number.value) {
                    (Expectation::Digits(..), _) => number.digits.to_string(),
                    (_, Some(value)) => value.to_string(),
                    (_, None) => "too long to write".to_owned(),
                };
                (found == *wanted, format!("it is {found}"))
            }
        };
        if holds { Ok(()) } else { Err(failed(found)) }
    }
}
