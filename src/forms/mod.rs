//! Binary quadratic forms: reduction, composition, cycles, and the engines that search them.

mod chain;
mod compose;
mod element;
pub mod engine;
mod form;
mod generator;
mod matrix;
mod real;

pub use chain::Chain;
pub use element::{Element, Ring};
pub use form::Form;
pub use generator::Generator;
pub use matrix::Matrix;
pub use real::RealOrder;
