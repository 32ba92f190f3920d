//! The modulus that decides every congruence of a case.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::check::audit::Audit;
use crate::check::halt::Halt;
use crate::problem::{Case, Congruence};

/// A number modulo which a pair meets the congruences, and avoids the excluded classes, or does not.
pub fn period(case: &Case, audit: &mut Audit) -> Result<BigInt, Halt> {
    common_modulus(
        case.conditions().flat_map(|(_, condition)| condition.congruences().chain(&condition.incongruent)),
        audit,
    )
}

pub fn common_modulus<'a>(classes: impl Iterator<Item = &'a Congruence>, audit: &mut Audit) -> Result<BigInt, Halt> {
    classes.filter(|class| !class.modulus.is_one()).try_fold(BigInt::one(), |all, class| {
        audit.spend_gcd(all.bits().max(class.modulus.bits()))?;
        Ok(all.lcm(&class.modulus))
    })
}
