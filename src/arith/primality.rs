//! The Baillie–PSW test, which is exact below 2⁶⁴ and has no known exception.
//!
//! Sources: R. Baillie and S. S. Wagstaff, *Lucas pseudoprimes* (1980); J. Grantham, *Frobenius pseudoprimes* (2001),
//! for the extra strong Lucas test.

use rug::integer::IsPrime;
use rug::{Complete, Integer};

use super::modular::{long_power, lucas};
use crate::control::{Control, Effort, Undecided};

/// GMP's own test cannot be stopped. Up to here it takes a moment.
const QUICK_BITS: u32 = 2500;

pub fn is_prime(n: &Integer, control: &Control) -> Result<bool, Undecided> {
    let bits = n.significant_bits();
    if bits <= QUICK_BITS {
        return Ok(*n > 1 && n.is_probably_prime(24) != IsPrime::No);
    }
    control.afford(Effort::of_product(bits).times(3.0 * f64::from(bits)))?;
    Ok(n.is_odd() && passes_both_tests(n, control)?)
}

/// For an odd number with no factor that is small beside it.
pub(super) fn passes_both_tests(n: &Integer, control: &Control) -> Result<bool, Undecided> {
    let below = (n - 1u32).complete();
    let (odd, twos) = below.clone().remove_factor(&2.into());
    let first = long_power(&2.into(), &odd, n, control)?;
    if !(first == 1 || reaches(first, twos, &below, |value| value.square() % n, control)?) || n.is_perfect_square() {
        return Ok(false);
    }
    let Some(trace) = (3u64..).map(Integer::from).find(|trace| (trace.clone().square() - 4u32).jacobi(n) == -1) else {
        return Ok(false);
    };
    let (odd, twos) = (n + 1u32).complete().remove_factor(&2.into());
    let [term, next] = lucas(&trace, &odd, n, control)?;
    let is_unit = (term == 2 || term == below - 1u32) && (next * 2u32 - trace * &term).is_divisible(n);
    Ok(is_unit || reaches(term, twos - 1, &Integer::ZERO, |value| (value.square() + n - 2u32) % n, control)?)
}

/// Whether `goal` is among the first `count` terms of a sequence.
fn reaches(
    mut value: Integer,
    count: u32,
    goal: &Integer,
    next: impl Fn(Integer) -> Integer,
    control: &Control,
) -> Result<bool, Undecided> {
    for _ in 0..count {
        control.poll()?;
        if value == *goal {
            return Ok(true);
        }
        value = next(value);
    }
    Ok(false)
}
