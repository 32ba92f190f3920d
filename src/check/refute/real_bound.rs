//! The polynomial is positive throughout the bounds, or negative throughout.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::region::extent;
use crate::check::audit::Audit;
use crate::check::finding::Finding;
use crate::check::halt::Halt;
use crate::check::math::{Quadratic, Range};
use crate::problem::{Axis, Case, Equation, LinearForm};

pub fn check(case: &Case, audit: &mut Audit) -> Result<(), Halt> {
    let (xs, ys) = (extent(case, LinearForm::of(Axis::X), audit)?, extent(case, LinearForm::of(Axis::Y), audit)?);
    let negated = Equation::new(case.equation.coefficients().map(|coefficient| -coefficient));
    let (positive, negative) = (is_positive(&case.equation, &xs, &ys), is_positive(&negated, &xs, &ys));
    let sign = if positive { 1 } else { -i8::from(negative) };
    audit.require(positive || negative, || Finding::OneSign { case: Box::new(case.clone()), sign })
}

/// Whether F(x, y) > 0 for every integer x in `xs` and real y in `ys`.
///
/// For each x the least value is at an end of `ys`, at the vertex, or at infinity.
fn is_positive(equation: &Equation, xs: &Range, ys: &Range) -> bool {
    let nowhere = |polynomial: Quadratic| polynomial.nonnegative(vec![xs.clone()]).is_empty();
    let Equation { b, c, e, .. } = equation;
    let unbounded = [&ys.min, &ys.max].map(Option::is_none);
    let ends = ys.min.iter().chain(&ys.max).chain((unbounded == [true, true]).then_some(&BigInt::ZERO));
    let at_ends = ends.into_iter().all(|y| nowhere(Quadratic::in_x(equation, y).below(&BigInt::ZERO)));
    let elsewhere = if c.is_positive() {
        // The vertex y = −(bx + e)/2c has F ≤ 0 exactly when the discriminant in y is not negative.
        let touching = Quadratic::completed(&equation.transposed()).nonnegative(vec![xs.clone()]);
        Quadratic::linear(-b, -e).within(ys, &(2 * c), touching).is_empty()
    } else if c.is_zero() {
        // F is linear in y, with slope bx + e, and must not fall towards an open end.
        (!unbounded[0] || nowhere(Quadratic::linear(b.clone(), e - 1)))
            && (!unbounded[1] || nowhere(Quadratic::linear(-b, -e - 1)))
    } else {
        unbounded == [false, false]
    };
    at_ends && elsewhere
}
