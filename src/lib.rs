//! Binary quadratic Diophantine equations, solved with proofs.

mod control;
mod files;
mod limits;
mod problem;

#[cfg(feature = "solver")]
mod arith;
#[cfg(feature = "solver")]
mod forms;
