//! Certificates for the Lean package in `lean/`, and a file that Lean checks alone.
//!
//! They have a shape of their own, and never meet our checker. A mistake here can only give a proof that Lean refuses.

mod cycle;
mod formula;
mod library;
mod modulus;
mod plane;
#[cfg(feature = "solver")]
mod problems;
mod products;
mod reach;
mod refutation;
mod scan;
mod statement;
mod theorems;
mod witness;

pub use reach::Beyond;
pub use theorems::file;
#[cfg(feature = "solver")]
pub use {formula::Formula, refutation::refutation, witness::witness};
