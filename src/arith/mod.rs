//! Arithmetic for the solver: factoring, modular roots, discrete logarithms.

pub mod convert;
pub mod surd;

use rug::{Complete, Integer};

/// a·b + c·d.
pub fn dot(a: &Integer, b: &Integer, c: &Integer, d: &Integer) -> Integer {
    (a * b).complete() + c * d
}
