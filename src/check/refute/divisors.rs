//! Exhaustion for a square discriminant: the form is a product of linear factors, and each must divide the value.

use super::candidates::each_divisor;
use super::target::{Target, dead_end};
use crate::check::audit::Audit;
use crate::check::finding::Attempt;
use crate::check::halt::Halt;
use crate::check::math::forms::{apply, to_isotropic, transformed};
use crate::check::math::{Centred, PrimePower};
use num_integer::Integer;
use num_traits::Zero;

pub fn check(target: Target, centred: &Centred, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    let basis = to_isotropic(&centred.form, &centred.form.discriminant().sqrt());
    // In this basis the equation is V·(bU + cV) = N.
    let form = transformed(&centred.form, &basis);
    each_divisor(factors, audit, |divisor, _, audit| {
        for v in [divisor.clone(), -divisor] {
            audit.next_case();
            audit.spend(8, centred.value.bits() + form.c.bits())?;
            let (u, rest) = (&centred.value / &v - &form.c * &v).div_rem(&form.b);
            if rest.is_zero() {
                centred.rule_out(target, &apply(&basis, &[u, v]), audit)?;
            } else {
                dead_end(audit, || Attempt::Divisor(v))?;
            }
        }
        Ok(())
    })
}
