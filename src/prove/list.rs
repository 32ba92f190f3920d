//! The proof that some solutions are the first.

use super::refute::{Goal, joined};
use super::{Proof, REFUTATION_STEP_EFFORT};
use crate::certificate::{Certificate, Claim, Entry, List};
use crate::check::listed::Point;
use crate::check::{self, Audit, Listed, Settings};
use crate::control::Stage;
use crate::solve::Context;

/// The checker's work on the solutions themselves. The rest of its budget is for showing that none is missing.
const ON_SOLUTIONS: u64 = 8_000_000_000;

/// Adds a list to the certificate of its first solution, if a proof is affordable.
pub fn listed(first: &Certificate, later: Vec<Entry>, complete: bool, context: &mut Context) -> Option<Proof> {
    let (Claim::Solvable { problem, case, proof, .. }, control) = (&first.claim, context.control.clone()) else {
        return None;
    };
    let audit = &mut Audit::new(&Settings { work: ON_SOLUTIONS, ..Settings::under(&control) });
    let denoted = check::verify(first, audit).ok()?;
    let least = Point::witnessed(&problem.cases[*case].equation, proof, denoted);
    let listed = Listed::new(problem, least, &later, complete, audit).ok()?;
    control.begin(Stage::Refuting).ok()?;
    let mut parts = Vec::new();
    for (index, own) in problem.cases.iter().enumerate() {
        let is_solved = index == *case || later.iter().any(|entry| entry.case == index);
        let goal = Goal { case: own, listed: Some(&listed), is_solved, control: &control };
        parts.push(context.allowing(REFUTATION_STEP_EFFORT, |context| goal.by_any_means(context))?);
    }
    let list = |rest| Some(Box::new(List { complete, later, rest }));
    joined(
        parts,
        |rest| Claim::Solvable { problem: problem.clone(), case: *case, proof: proof.clone(), list: list(rest) },
        &control,
    )
}
