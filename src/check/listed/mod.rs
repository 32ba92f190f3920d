//! Solutions that are known to be in order, and so the solutions that a refutation may pass over.

mod order;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::certificate::Entry;
use crate::check::audit::Audit;
use crate::check::finding::{Finding, Place, Unmet};
use crate::check::halt::Halt;
use crate::check::math::Method;
use crate::check::witness;
use crate::problem::{Case, Condition, Joint, LinearForm, Problem};

pub use order::{Enclosed, Point};

/// A longer size than this is not made into a bound.
const BOUND_BITS: u64 = 1 << 16;

/// Solutions that are known to be in order.
pub struct Listed<'a> {
    entries: Vec<Point<'a>>,
    /// The last entry has |x| + |y| < 2^this. `None` if the list is said to hold every solution.
    pub(super) horizon: Option<BigInt>,
}

impl<'a> Listed<'a> {
    /// Checks each entry after the first, and that it comes after the one before.
    pub fn new(
        problem: &'a Problem,
        first: Point<'a>,
        later: &[Entry],
        complete: bool,
        audit: &mut Audit,
    ) -> Result<Self, Halt> {
        let mut entries = vec![first];
        for Entry { case, proof } in later {
            audit.enter(Place::Listed(entries.len() + 1));
            let denoted = witness::check(problem, *case, proof, audit)?;
            entries.push(Point::witnessed(&problem.cases[*case].equation, proof, denoted));
            ends_in_order(&entries, audit)?;
        }
        Listed::of(entries, complete, audit)
    }

    /// There is one entry at least.
    pub fn of(entries: Vec<Point<'a>>, complete: bool, audit: &mut Audit) -> Result<Self, Halt> {
        let horizon = (!complete).then(|| entries[entries.len() - 1].size_bits(audit)).transpose()?;
        Ok(Listed { entries, horizon })
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn is_complete(&self) -> bool {
        self.horizon.is_none()
    }

    /// Why a solution is not missing from the list, unless it is.
    pub(super) fn except_listed(&self, solution: &Point, audit: &mut Audit) -> Result<Option<Unmet>, Halt> {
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
        let last = self.entries.last().and_then(Point::written);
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

/// That the last of two entries or more comes after the one before it.
pub fn ends_in_order(entries: &[Point], audit: &mut Audit) -> Result<(), Halt> {
    let number = entries.len();
    let order = entries[number - 2].compare(&entries[number - 1], audit)?;
    audit.require(order.is_lt(), || Finding::InOrder { number, is_repeated: order.is_eq() })
}

/// |x| + |y| is the greater of |x + y| and |x − y|.
fn up_to(case: &Case, size: BigInt) -> Case {
    let condition = Condition { min: Some(-&size), max: Some(size), ..Condition::default() };
    let joint = |q: i8| Joint { form: LinearForm { p: 1.into(), q: q.into() }, condition: condition.clone() };
    let mut case = case.clone();
    case.joint.extend([joint(1), joint(-1)]);
    case
}
