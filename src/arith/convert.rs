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
    BigInt::new(if value.is_negative() { Sign::Minus } else { Sign::Plus }, value.to_digits(Order::Lsf))
}
