//! Binary quadratic forms: reduction, composition, cycles, and the engines that search them.

mod compose;
pub mod engine;
mod form;
mod matrix;
mod real;

pub use form::Form;
pub use matrix::Matrix;
pub use real::RealOrder;
