//! Results as people and programs read them: digits of huge numbers, text, JSON, exports.

mod digits;
pub mod export;
pub mod facts;
pub mod json;
mod number;
pub mod phrase;
mod reason;
pub mod text;
pub mod typeset;
pub mod values;

#[cfg(feature = "engine")]
pub mod general;

pub use number::{Detailed, Number};
pub use reason::{list_claim, proof_kind, reason};
