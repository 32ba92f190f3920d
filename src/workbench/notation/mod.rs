//! Mathematics as text.

mod approximate;
mod fit;

use crate::certificate::Succinct;
use crate::report::{Number, typeset};

pub use approximate::{approximate, decimal, in_full, to_float, with_radius};
pub use fit::{GLUE, clip, fit, glued, with_formulas_glued, wrap};
pub use typeset::{counted, factor, sum, superscript};

/// `V` and 17 give `V₁₇`.
pub fn indexed(letter: &str, index: usize) -> String {
    format!("{letter}{}", typeset::subscript(&index))
}

/// Aᵏ·L, with the steps and the power of one proof.
pub fn product_of_laps(proof: &Succinct) -> String {
    format!("({}){}·{}", indexed("V", proof.automorph), superscript(&proof.power), indexed("V", proof.target))
}

/// The number whole if it is known, and otherwise its two ends.
pub fn written(number: &Number) -> String {
    number.value().map_or_else(|| number.ends(), ToString::to_string)
}
