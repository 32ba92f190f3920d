//! Mathematics as text.

mod approximate;
mod fit;

use std::fmt::Display;

use num_bigint::BigInt;

use crate::certificate::Succinct;
use crate::report::typeset;

pub use approximate::{approximate, decimal, in_full, to_float};
pub use fit::{clip, fit, wrap};

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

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

/// A factor in a product: in brackets if it has a sign or is a sum.
pub fn factor(text: impl ToString) -> String {
    let text = text.to_string();
    if text.starts_with(['-', '−']) || text.contains(' ') { format!("({text})") } else { text }
}
