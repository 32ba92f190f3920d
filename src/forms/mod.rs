//! Binary quadratic forms: reduction, composition, cycles, and the engines that search them.

mod chain;
mod compose;
mod conductor;
mod element;
pub mod engine;
mod form;
mod generator;
mod matrix;
mod order;
mod presentation;
mod real;

pub use chain::Chain;
pub use conductor::Conductor;
pub use element::{Element, Ring};
pub use form::Form;
pub use generator::Generator;
pub use matrix::Matrix;
pub use order::Order;
pub use presentation::{Cyclic, Presentation};
pub use real::RealOrder;
