//! Powers, quotients and Lucas sequences modulo a number.

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use crate::control::{Control, Effort, Undecided};

/// The longest that GMP is left to work on one power, during which it cannot be stopped.
const LONGEST_UNINTERRUPTED: Effort = Effort(0.05);

/// base^exponent modulo a positive number, for an exponent that is not negative.
pub fn power(base: &Integer, exponent: &Integer, modulus: &Integer) -> Integer {
    base.pow_mod_ref(exponent, modulus).map(Integer::from).unwrap_or_default()
}

/// The same where it may take seconds.
pub fn long_power(
    base: &Integer,
    exponent: &Integer,
    modulus: &Integer,
    control: &Control,
) -> Result<Integer, Undecided> {
    let effort = Effort::of_product(modulus.significant_bits()).times(exponent.significant_bits().into());
    if effort < LONGEST_UNINTERRUPTED {
        return Ok(power(base, exponent, modulus));
    }
    control.afford(effort)?;
    (0..exponent.significant_bits()).rev().try_fold(Integer::from(1), |power, bit| {
        control.poll()?;
        let square = power.square() % modulus;
        Ok(if exponent.get_bit(bit) { (square * base).rem_euc(modulus) } else { square })
    })
}

/// numerator/denominator modulo `modulus`, if the denominator is a unit.
pub fn quotient(numerator: Integer, denominator: &Integer, modulus: &Integer) -> Option<Integer> {
    Some((numerator * Integer::from(denominator.invert_ref(modulus)?)).rem_euc(modulus))
}

/// Vₖ and Vₖ₊₁, where Vₖ = zᵏ + z⁻ᵏ and V₁ is `trace`.
pub fn lucas(trace: &Integer, k: &Integer, modulus: &Integer, control: &Control) -> Result<[Integer; 2], Undecided> {
    (0..k.significant_bits()).rev().try_fold([Integer::from(2), trace.clone()], |[low, high], bit| {
        control.poll()?;
        let middle = ((&low * &high).complete() - trace).rem_euc(modulus);
        let doubled = |term: Integer| (term.square() - 2u32).rem_euc(modulus);
        Ok(if k.get_bit(bit) { [middle, doubled(high)] } else { [doubled(low), middle] })
    })
}
