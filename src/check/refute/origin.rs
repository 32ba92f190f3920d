//! Exhaustion for the coprime points of a conic through the origin.
//!
//! With Q the terms of degree 2 and L = dx + ey, a solution has Q = −L. The determinant R = bde − ae² − cd² has
//! Rx² ≡ −e²Q and Ry² ≡ −d²Q modulo L, so for coprime x and y it is a multiple of L.

use super::candidates::each_divisor;
use super::joint::rule_out_crossings;
use super::target::Target;
use crate::check::audit::Audit;
use crate::check::halt::Halt;
use crate::check::math::PrimePower;
use crate::check::math::claim::primitive;
use crate::problem::{Equation, LinearForm};

pub fn check(target: Target, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    // As R is not zero, L is not the zero form.
    let Equation { d: p, e: q, .. } = primitive(&target.equation);
    let form = LinearForm { p, q };
    each_divisor(factors, audit, |divisor, _, audit| {
        [divisor, &-divisor].into_iter().try_for_each(|value| rule_out_crossings(target, &form, value, audit))
    })
}
