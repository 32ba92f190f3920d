//! Mathematics as text.

mod approximate;
mod fit;

use std::fmt::Display;

use num_bigint::BigInt;

use crate::certificate::Succinct;
use crate::report::{Number, typeset};

pub use approximate::{approximate, decimal, in_full, to_float, with_radius};
pub use fit::{GLUE, clip, fit, glued, with_formulas_glued, wrap};
pub use typeset::factor;

pub fn raised(integer: impl Display) -> String {
    typeset::superscript(&integer)
}

/// `V` and 17 give `V₁₇`.
pub fn indexed(letter: &str, index: usize) -> String {
    format!("{letter}{}", typeset::subscript(&index))
}

/// `1 step`, `2 steps`. The digits are grouped later, by [`fit`].
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A sum of coefficients times monomials.
pub fn polynomial(terms: &[(&BigInt, &str)]) -> String {
    typeset::sum(terms.iter().copied())
}

/// Aᵏ·L, with the steps and the power of one proof.
pub fn product_of_laps(proof: &Succinct) -> String {
    format!("({}){}·{}", indexed("V", proof.automorph), raised(&proof.power), indexed("V", proof.target))
}

/// The number whole if it is known, and otherwise its two ends.
pub fn written(number: &Number) -> String {
    number.value().map_or_else(|| number.ends(), ToString::to_string)
}
