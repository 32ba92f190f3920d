//! Arithmetic and algebra that apply no rule and need no budget.

mod arithmetic;
mod ball;
mod centred;
pub mod claim;
pub mod forms;
mod gauss;
mod ideal;
mod long;
mod quadratic;
mod transform;

use num_bigint::BigInt;

pub use arithmetic::{Arithmetic, Exact, Floating, Modular, Product};
pub use ball::Ball;
pub use centred::Centred;
pub use claim::Method;
pub use gauss::columns_at;
pub use ideal::PrimitiveIdeal;
pub use long::{Ending, Formula, Program};
pub use quadratic::{Quadratic, Range};
pub use transform::Transform;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimePower {
    pub prime: BigInt,
    pub exponent: u32,
}

/// The length in bits of the longest of `numbers`.
pub fn longest<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> u64 {
    numbers.into_iter().map(BigInt::bits).max().unwrap_or(0)
}
