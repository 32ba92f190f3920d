//! That a list holds the first solutions, in order.
//!
//! Each entry is a solution, and comes after the one before. The rest is a refutation like any other: of the problem
//! with the further condition that a solution is missing from the list.

use crate::certificate::{List, Refutation};
use crate::check::audit::Audit;
use crate::check::finding::Finding;
use crate::check::halt::Halt;
use crate::check::listed::{Listed, Point};
use crate::check::refute;
use crate::problem::Problem;

/// The first entry has been checked.
pub fn check(problem: &Problem, first: Point, list: &List, audit: &mut Audit) -> Result<(), Halt> {
    let List { complete, later, rest } = list;
    let listed = Listed::new(problem, first, later, *complete, audit)?;
    misses_nothing(problem, &listed, rest, audit)
}

pub fn misses_nothing(problem: &Problem, listed: &Listed, rest: &Refutation, audit: &mut Audit) -> Result<(), Halt> {
    audit.enter_rest();
    audit.note(|| Finding::Missing { listed: listed.count(), complete: listed.is_complete() })?;
    refute::check(problem, rest, Some(listed), audit)
}
