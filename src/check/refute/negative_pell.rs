//! Theorem 1.3: a solution of ax² − by² = 1, with ab = D and a, b > 1, refutes x² − Dy² = −1.

use num_bigint::BigInt;
use num_traits::One;

use crate::certificate::Witness;
use crate::check::audit::longest;
use crate::check::{Audit, Halt, Rule, solvable};
use crate::problem::{Case, QuadraticForm};

pub fn check(case: &Case, [a, b]: [&BigInt; 2], witness: &Witness, audit: &mut Audit) -> Result<(), Halt> {
    let determinant = case.equation.negative_pell();
    audit.require(Rule::Applies, determinant.is_some(), || (case.typeset_equation(), "x² − Dy² = −1"))?;
    let determinant = determinant.unwrap_or_default();
    audit.spend(1, longest([a, b]))?;
    let splits = *a > BigInt::one() && *b > BigInt::one() && a * b == determinant;
    audit.require(Rule::Splits, splits, || (format!("{a}·{b}"), &determinant))?;
    let companion = QuadraticForm { a: a.clone(), b: BigInt::ZERO, c: -b }.representing(&BigInt::one());
    solvable::check(&companion.into(), 0, witness, audit).map(drop)
}
