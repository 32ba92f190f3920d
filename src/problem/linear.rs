//! Linear forms in the two variables. Every bound and congruence is on one of them.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::Zero;

use super::Axis;

/// px + qy, with p and q not both zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LinearForm {
    pub p: BigInt,
    pub q: BigInt,
}

impl LinearForm {
    /// The form x, or y.
    pub fn of(axis: Axis) -> &'static LinearForm {
        static FORMS: LazyLock<[LinearForm; 2]> =
            LazyLock::new(|| [[1, 0], [0, 1]].map(|[p, q]| LinearForm { p: p.into(), q: q.into() }));
        &FORMS[axis as usize]
    }

    pub fn at(&self, x: &BigInt, y: &BigInt) -> BigInt {
        &self.p * x + &self.q * y
    }

    pub fn is_zero(&self) -> bool {
        self.p.is_zero() && self.q.is_zero()
    }

    /// The same form with x and y exchanged.
    pub fn transposed(&self) -> Self {
        LinearForm { p: self.q.clone(), q: self.p.clone() }
    }
}
