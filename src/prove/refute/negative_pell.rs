//! The refutation of x² − Dy² = −1 by a solution of a second equation.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::arith::convert::{from_gmp, to_gmp};
use crate::certificate::Refutation;
use crate::check;
use crate::control::Undecided;
use crate::problem::{Case, QuadraticForm};
use crate::prove::{Prover, Witnesses};
use crate::solve::{Context, Pair, Point, Search};

/// Theorem 1.3. The least solution of t² − Du² = 1 has (t + 1)/2 = ax² and (t − 1)/2 = by², with ab = D.
pub fn negative_pell(case: &Case, context: &mut Context) -> Result<Option<Refutation>, Undecided> {
    let Some(determinant) = check::negative_pell(&case.equation) else { return Ok(None) };
    let control = context.control.clone();
    let least = |a: &BigInt, b: &BigInt, context: &mut Context| {
        let mut case = QuadraticForm { a: a.clone(), b: BigInt::ZERO, c: -b }.representing(&1.into());
        let unconstrained = case.clone();
        case.x.condition.at_least(1.into());
        case.y.condition.at_least(1.into());
        let point = Search::new(&case.into(), context).least(context)?;
        Ok(point.map(|point| (unconstrained, point)))
    };
    let Some((_, unit)) = least(&1.into(), &determinant, context)? else { return Ok(None) };
    let Pair { x: t, .. } = match unit {
        Point::Exact(pair) => pair,
        Point::Far(far) => far.modulo(&to_gmp(&(2 * &determinant)), &control)?,
    };
    let a = from_gmp(&((t + 1u32) / 2u32)).gcd(&determinant);
    let b = &determinant / &a;
    if a.bits() < 2 || b.bits() < 2 {
        return Ok(None);
    }
    let Some((companion, point)) = least(&a, &b, context)? else { return Ok(None) };
    let witness = Prover::default().witness(&companion, &point, Witnesses::Shortest, context)?;
    Ok(Some(Refutation::NegativePell { a, b, witness }))
}
