//! The one wording of each kind of proof, for text, LaTeX, worked solutions and the workbench.
//!
//! A [`Principle`] says why a kind of proof works, and is true whatever a certificate holds. A reason says what one proof
//! shows, and may be given only once the checker has accepted it.

mod claim;
mod ideals;
mod principle;
mod reason;
#[cfg(all(test, feature = "engine"))]
mod tests;

pub use claim::{list_claim, order, proof_kind, size};
pub use ideals::Examined;
pub use principle::Principle;
pub use reason::{of_case, of_forms, reason};
