//! Signs and logarithms of real numbers u + v√Δ, free of cancellation.

use std::f64::consts::LN_2;

use rug::{Complete, Float, Integer};

/// Whether u + v√Δ < 0, for Δ > 0 not a square.
pub fn is_negative(u: &Integer, v: &Integer, discriminant: &Integer) -> bool {
    if u.is_negative() == v.is_negative() || u.square_ref().complete() > v.square_ref().complete() * discriminant {
        u.is_negative()
    } else {
        v.is_negative()
    }
}

/// |u + v√Δ| to `precision` significant bits.
pub fn magnitude(u: &Integer, v: &Integer, discriminant: &Integer, precision: u32) -> Float {
    let sum = Float::with_val(precision, discriminant).sqrt() * &*v.as_abs() + &*u.as_abs();
    if u.is_negative() == v.is_negative() {
        return sum;
    }
    let norm = u.square_ref().complete() - v.square_ref().complete() * discriminant;
    Float::with_val(precision, norm.abs()) / sum
}

/// log |u + v√Δ|, with an absolute error below 2^−`bits`.
pub fn log_abs(u: &Integer, v: &Integer, discriminant: &Integer, bits: u32) -> Float {
    // The guard bits hold the integer part of the logarithm.
    magnitude(u, v, discriminant, bits + 32).ln()
}

/// log |n| as a double, for n ≠ 0 of any size.
pub fn rough_log(n: &Integer) -> f64 {
    let (mantissa, exponent) = n.to_f64_exp();
    mantissa.abs().ln() + f64::from(exponent) * LN_2
}
