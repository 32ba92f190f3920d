//! Small primes, how they split, and arithmetic modulo them.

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

pub fn multiply(x: u32, y: u32, p: u32) -> u32 {
    (u64::from(x) * u64::from(y) % u64::from(p)) as u32
}

fn power(x: u32, exponent: u32, p: u32) -> u32 {
    (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
        let square = multiply(result, result, p);
        if exponent >> bit & 1 == 1 { multiply(square, x, p) } else { square }
    })
}

/// 1/x modulo p, or 0 if p divides x.
pub fn inverse(x: u32, p: u32) -> u32 {
    let (mut r, mut next_r, mut t, mut next_t) = (p, x, 0i64, 1i64);
    while next_r != 0 {
        (t, next_t) = (next_t, t - i64::from(r / next_r) * next_t);
        (r, next_r) = (next_r, r % next_r);
    }
    (if t < 0 { t + i64::from(p) } else { t }) as u32
}

/// The lesser square root of a square x < p, by Tonelli and Shanks.
pub fn square_root(x: u32, p: u32) -> u32 {
    if x < 2 {
        return x;
    }
    let mut order = (p - 1).trailing_zeros();
    let odd = (p - 1) >> order;
    let half = power(x, odd / 2, p);
    let mut root = multiply(half, x, p);
    let mut defect = multiply(half, root, p);
    if defect != 1 {
        let mut generator = (2..p).find(|&z| power(z, p / 2, p) != 1).map_or(1, |z| power(z, odd, p));
        while let Some(least @ 1..) = (0..order).find(|&i| power(defect, 1 << i, p) == 1) {
            let step = power(generator, 1 << (order - least - 1), p);
            generator = multiply(step, step, p);
            (root, defect, order) = (multiply(root, step, p), multiply(defect, generator, p), least);
        }
    }
    root.min(p - root)
}
