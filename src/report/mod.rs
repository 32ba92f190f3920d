//! Results as people and programs read them: digits of huge numbers, text, JSON, exports.

mod digits;
pub mod export;
pub mod json;
mod number;
mod reason;
pub mod text;
pub mod typeset;

#[cfg(feature = "solver")]
mod family;

pub use digits::{matrix_numbers, numbers};
pub use number::Number;
pub use reason::{proof_kind, reason};

#[cfg(feature = "solver")]
pub use family::Families;
