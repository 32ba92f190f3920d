//! Results as people and programs read them: digits of huge numbers, text, JSON, exports.

mod digits;
pub mod export;
pub mod json;
mod number;
mod reason;
pub mod text;
pub mod typeset;
pub mod values;

#[cfg(feature = "solver")]
mod family;

pub use number::{Detailed, Number};
pub use reason::{proof_kind, reason};

#[cfg(feature = "solver")]
pub use family::Families;
