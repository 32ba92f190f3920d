//! Theorem 1.3: a solution of ax² − by² = 1, with ab = D and a, b > 1, refutes x² − Dy² = −1.

use num_bigint::BigInt;
use num_traits::One;

use crate::certificate::Witness;
use crate::check::audit::Audit;
use crate::check::finding::{Finding, Need};
use crate::check::halt::Halt;
use crate::check::math::{claim, longest};
use crate::check::witness;
use crate::problem::{Case, QuadraticForm};

pub fn check(case: &Case, [a, b]: [&BigInt; 2], witness: &Witness, audit: &mut Audit) -> Result<(), Halt> {
    let determinant = claim::negative_pell(&case.equation);
    audit.require(determinant.is_some(), || Finding::Applies(Need::NegativePell(Box::new(case.clone()))))?;
    let determinant = determinant.unwrap_or_default();
    audit.spend(1, longest([a, b]))?;
    let splits = *a > BigInt::one() && *b > BigInt::one() && a * b == determinant;
    audit.require(splits, || Finding::Splits { factors: [a.clone(), b.clone()], determinant })?;
    witness::check(&companion([a, b]).into(), 0, witness, audit).map(drop)
}

/// au² − bv² = 1.
pub fn companion([a, b]: [&BigInt; 2]) -> Case {
    let mut case = QuadraticForm { a: a.clone(), b: BigInt::ZERO, c: -b }.representing(&BigInt::one());
    (case.x.name, case.y.name) = ("u".to_owned(), "v".to_owned());
    case
}
