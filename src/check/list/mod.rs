//! That a list holds the first solutions, in order.
//!
//! Each entry is a solution, and comes after the one before. The rest is a refutation like any other: of the problem
//! with the further condition that a solution is missing from the list.

mod order;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::fact::Unmet;
use super::{Audit, Denoted, Finding, Halt, Method, Place, refute, solvable};
use crate::certificate::{Entry, List, Witness};
use crate::problem::{Case, Condition, Joint, LinearForm, Problem};

pub(super) use order::{Enclosed, Spot};

/// A longer size than this is not made into a bound.
const BOUND_BITS: u64 = 1 << 16;

/// Solutions that are known to be in order.
pub struct Listed<'a> {
    entries: Vec<Spot<'a>>,
    /// The last entry has |x| + |y| < 2^this. `None` if the list is said to hold every solution.
    pub(super) horizon: Option<BigInt>,
}

pub fn check(
    problem: &Problem,
    first: (usize, &Witness),
    denoted: Option<Denoted>,
    list: &List,
    audit: &mut Audit,
) -> Result<(), Halt> {
    let listed = Listed::new(problem, first, denoted, &list.later, list.complete, audit)?;
    (audit.within, audit.place, audit.is_rest) = (None, Place::Claim, true);
    audit.note(|| Finding::Missing { listed: listed.entries.len(), complete: list.complete })?;
    refute::check(problem, &list.rest, Some(&listed), audit)
}

impl<'a> Listed<'a> {
    /// The first entry has been checked, and `denoted` is what came of that.
    pub fn new(
        problem: &'a Problem,
        first: (usize, &Witness),
        denoted: Option<Denoted>,
        later: &[Entry],
        complete: bool,
        audit: &mut Audit,
    ) -> Result<Self, Halt> {
        let spot = |(case, witness): (usize, &Witness), denoted: Option<Denoted>| {
            let equation = &problem.cases[case].equation;
            match (witness, denoted) {
                (Witness::Direct { x, y }, _) => Spot::exact(equation, [x, y]),
                (_, denoted) => Spot::far(equation, denoted.expect("a succinct witness denotes its solution")),
            }
        };
        let mut entries = vec![spot(first, denoted)];
        for entry in later {
            let number = entries.len() + 1;
            audit.within = Some(Place::Listed(number));
            let denoted = solvable::check(problem, entry.case, &entry.proof, audit)?;
            entries.push(spot((entry.case, &entry.proof), denoted));
            let order = entries[number - 2].compare(&entries[number - 1], audit)?;
            audit.require(order.is_lt(), || Finding::InOrder { number, is_repeated: order.is_eq() })?;
        }
        let horizon = (!complete).then(|| entries[later.len()].size_bits(audit)).transpose()?;
        Ok(Listed { entries, horizon })
    }

    pub fn is_complete(&self) -> bool {
        self.horizon.is_none()
    }

    /// Why a solution is not missing from the list, unless it is.
    pub(super) fn excuse(&self, solution: &Spot, audit: &mut Audit) -> Result<Option<Unmet>, Halt> {
        let (mut low, mut high) = (0, self.entries.len());
        while low < high {
            let middle = (low + high) / 2;
            match solution.compare(&self.entries[middle], audit)? {
                Ordering::Less => high = middle,
                Ordering::Equal => return Ok(Some(Unmet::Listed(middle + 1))),
                Ordering::Greater => low = middle + 1,
            }
        }
        Ok((!self.is_complete() && low == self.entries.len()).then_some(Unmet::Later))
    }

    /// The case with further bounds, in pieces that hold every point up to the last entry.
    pub fn pieces(&self, case: &Case) -> Vec<Case> {
        let last = self.entries.last().and_then(Spot::written);
        match (last, self.horizon.as_ref().and_then(BigInt::to_u64)) {
            (_, None) => vec![case.clone()],
            // A line can hold any number of points of one size, which come in the order of x.
            (Some([x, y]), _) if Method::of(case).is_none() => {
                let mut tied = up_to(case, x.abs() + y.abs());
                tied.x.condition.at_least(x.clone());
                vec![up_to(case, x.abs() + y.abs() - 1), tied]
            }
            (Some([x, y]), _) => vec![up_to(case, x.abs() + y.abs())],
            (None, Some(bits @ ..=BOUND_BITS)) => vec![up_to(case, BigInt::from(1) << bits)],
            (None, _) => vec![case.clone()],
        }
    }
}

/// |x| + |y| is the greater of |x + y| and |x − y|.
fn up_to(case: &Case, size: BigInt) -> Case {
    let condition = Condition { min: Some(-&size), max: Some(size), ..Condition::default() };
    let joint = |q: i8| Joint { form: LinearForm { p: 1.into(), q: q.into() }, condition: condition.clone() };
    let mut case = case.clone();
    case.joint.extend([joint(1), joint(-1)]);
    case
}
