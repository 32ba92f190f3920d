//! Results as people and programs read them: digits of huge numbers, text, JSON, exports.

pub mod argument;
mod digits;
pub mod export;
pub mod facts;
pub mod json;
mod number;
pub mod phrase;
pub mod rational;
mod tex;
pub mod text;
pub mod typeset;
pub mod values;

#[cfg(feature = "engine")]
pub mod classes;
#[cfg(feature = "engine")]
pub mod general;
#[cfg(feature = "engine")]
pub mod worked;

pub use argument::{list_claim, proof_kind, reason};
pub use number::{Detailed, END_DIGITS, Number};
