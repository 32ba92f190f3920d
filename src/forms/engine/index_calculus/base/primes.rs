//! Small primes, and how they split.

use rug::{Assign, Integer};

use crate::arith::primes_up_to;

/// A rational prime, and what the order makes of it.
#[derive(Clone, Copy, Debug)]
pub struct Prime {
    pub value: u32,
    /// The field's Kronecker symbol: 1 if the prime splits, 0 if it ramifies, −1 if it is inert.
    pub symbol: i32,
    /// Whether it divides the conductor, so that no ideal of this norm is invertible.
    pub singular: bool,
}

impl Prime {
    /// Whether it is the norm of an invertible ideal.
    pub fn is_norm(&self) -> bool {
        self.symbol >= 0 && !self.singular
    }
}

/// The primes up to `limit`, in order.
pub fn up_to(limit: u32, discriminant: &Integer) -> impl Iterator<Item = Prime> {
    let mut modulus = Integer::new();
    primes_up_to(limit).map(move |value| {
        modulus.assign(value);
        match discriminant.kronecker(&modulus) {
            0 => divisor(value, discriminant),
            symbol => Prime { value, symbol, singular: false },
        }
    })
}

/// Classifies a prime that divides the discriminant.
fn divisor(value: u32, discriminant: &Integer) -> Prime {
    let (mut rest, square) = (discriminant.clone(), Integer::from(value).square());
    while rest.is_divisible(&square) && (value != 2 || rest.mod_u(16) <= 4) {
        rest /= &square;
    }
    Prime { value, symbol: rest.kronecker(&value.into()), singular: rest != *discriminant }
}
