//! The ideals of a real quadratic order ℤ[ω].

use num_bigint::BigInt;
use num_traits::One;

use crate::certificate::Element;

/// The ideal with the basis `norm` and `root` + ω, where 0 ≤ root < norm. Every ideal is an integer times one of these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimitiveIdeal {
    pub norm: BigInt,
    pub root: BigInt,
}

impl PrimitiveIdeal {
    pub fn whole() -> Self {
        PrimitiveIdeal { norm: BigInt::one(), root: BigInt::ZERO }
    }

    pub fn basis(&self) -> [Element; 2] {
        [[self.norm.clone(), BigInt::ZERO], [self.root.clone(), BigInt::one()]]
    }
}
