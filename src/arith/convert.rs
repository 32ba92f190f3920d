//! Integers across the border between num-bigint (problems, certificates) and GMP (the solver).

use num_bigint::{BigInt, Sign};
use rug::Integer;
use rug::integer::Order;

pub fn to_gmp(value: &BigInt) -> Integer {
    if let Ok(word) = i64::try_from(value) {
        return word.into();
    }
    let (sign, digits) = value.to_u64_digits();
    let magnitude = Integer::from_digits(&digits, Order::Lsf);
    if sign == Sign::Minus { -magnitude } else { magnitude }
}

pub fn from_gmp(value: &Integer) -> BigInt {
    if let Some(word) = value.to_i64() {
        return word.into();
    }
    // GMP's own export goes byte by byte where the sizes of words differ.
    let mut digits = Vec::with_capacity(2 * value.as_limbs().len());
    for limb in value.as_limbs() {
        digits.extend(limb.to_le_bytes().as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)));
    }
    BigInt::new(if value.is_negative() { Sign::Minus } else { Sign::Plus }, digits)
}
