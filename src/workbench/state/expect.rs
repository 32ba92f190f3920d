//! Holding the state to what a session expects of it.

use super::State;
use crate::certificate::Verdict;
use crate::check::Outcome;
use crate::workbench::action::Expectation;
use crate::workbench::part::Part;
use crate::workbench::text::written;

impl Expectation {
    pub fn test(&self, state: &State) -> Result<(), String> {
        let failed = |found: String| format!("Expected {}, but {found}.", written(self));
        let checked = state.checked.as_ref().ok_or_else(|| failed("there is no certificate".to_owned()))?;
        let part = state.outline.part(checked);
        let outcome = || match &checked.outcome {
            Outcome::Valid => format!("the certificate proves “{}”", checked.certificate.verdict()),
            Outcome::Invalid(failure) => format!("the certificate fails at {}", Part::from(failure.0.place)),
            Outcome::Inconclusive(_) => "the check is inconclusive".to_owned(),
        };
        let proves =
            |verdict| (checked.outcome == Outcome::Valid && checked.certificate.verdict() == verdict, outcome());
        let (holds, found) = match self {
            Expectation::Solvable => proves(Verdict::Solvable),
            Expectation::Unsolvable => proves(Verdict::Unsolvable),
            Expectation::Equivalent => proves(Verdict::Equivalent),
            Expectation::Inequivalent => proves(Verdict::Inequivalent),
            Expectation::FailsAt(part) => (checked.failure().is_some() && checked.stop() == Some(*part), outcome()),
            Expectation::Inconclusive => (matches!(checked.outcome, Outcome::Inconclusive(_)), outcome()),
            Expectation::Selected(wanted) => (part == *wanted, format!("{part} is selected")),
            Expectation::BitsBelow(bits) | Expectation::BitsAtLeast(bits) => {
                let left = checked.chain.as_ref().and_then(|chain| Some(chain.loss(chain.stage(part)?).left));
                let left = left.ok_or_else(|| failed(format!("{part} has no long formula")))?;
                ((left < *bits as f64) == matches!(self, Expectation::BitsBelow(_)), format!("{left:.1} bits are left"))
            }
            Expectation::Value(axis, wanted) | Expectation::Digits(axis, wanted) => {
                let solution = checked.solution.as_ref().ok_or_else(|| failed("no solution is proved".to_owned()))?;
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
