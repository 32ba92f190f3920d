//! What a refutation must rule out: the solutions of a case, but for any that a list accounts for.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding, NamedPoint, Unmet};
use crate::check::halt::Halt;
use crate::check::listed::{Listed, Point};
use crate::check::math::claim::constants;
use crate::check::math::longest;
use crate::problem::Case;

#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub case: &'a Case,
    pub listed: Option<&'a Listed<'a>>,
}

impl std::ops::Deref for Target<'_> {
    type Target = Case;

    fn deref(&self) -> &Case {
        self.case
    }
}

impl Target<'_> {
    /// Whether a point is a solution, and missing from any list.
    pub(super) fn holds(&self, [x, y]: [&BigInt; 2], audit: &mut Audit) -> Result<bool, Halt> {
        Ok(self.solves([x, y], audit)? && self.except_listed(&Point::exact(&self.equation, [x, y]), audit)?.is_none())
    }

    /// Why a solution is not missing from the list, if there is a list and it is not.
    pub(super) fn except_listed(&self, solution: &Point, audit: &mut Audit) -> Result<Option<Unmet>, Halt> {
        self.listed.map_or(Ok(None), |listed| listed.except_listed(solution, audit))
    }

    fn solves(&self, [x, y]: [&BigInt; 2], audit: &mut Audit) -> Result<bool, Halt> {
        spend_on_conditions(self, longest([x, y]), audit)?;
        if self.coprime {
            audit.spend_gcd(longest([x, y]))?;
        }
        Ok(self.is_solution(x, y))
    }

    /// Rules out one candidate point, given as x and y times a nonzero `scale`.
    pub(super) fn rule_out(&self, [x, y]: &[BigInt; 2], scale: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
        audit.spend(12, longest([x, y, scale].into_iter().chain(self.equation.coefficients())))?;
        if !x.is_multiple_of(scale) || !y.is_multiple_of(scale) {
            return dead_end(audit, || Attempt::Fraction { point: NamedPoint::of(self, [x, y]), scale: scale.clone() });
        }
        let point = [&(x / scale), &(y / scale)];
        if !self.solves(point, audit)? {
            return dead_end(audit, || Attempt::Point {
                point: NamedPoint::of(self, point),
                unmet: Some(Unmet::at(self, point)),
            });
        }
        let unmet = self.except_listed(&Point::exact(&self.equation, point), audit)?;
        audit.require(unmet.is_some(), || {
            Finding::NotASolution(Attempt::Point { point: NamedPoint::of(self, point), unmet })
        })
    }
}

/// Records an attempt that the checker has seen to give no solution.
pub fn dead_end(audit: &mut Audit, attempt: impl FnOnce() -> Attempt) -> Result<(), Halt> {
    audit.note(|| Finding::NotASolution(attempt()))
}

/// Pays for holding one point of `bits` bits to the conditions beyond those on single variables.
pub fn spend_on_conditions(case: &Case, bits: u64, audit: &mut Audit) -> Result<(), Halt> {
    match case.wider_conditions() as u64 {
        0 => Ok(()),
        count => audit.spend(4 * count, bits.max(longest(constants(case)))),
    }
}
