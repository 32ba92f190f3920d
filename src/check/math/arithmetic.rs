//! The three ways to run a long formula: exactly, modulo M, and in floating point.

use num_bigint::BigInt;
use num_integer::Integer;

use super::ball::Ball;

/// The matrix products inside the formulas, named for the trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Product {
    /// V_of·S.
    Neighbor,
    /// V₁ ⊗ V₂.
    Kronecker,
    /// B₀·(V₁ ⊗ V₂).
    Folded,
    /// That, times the right inverse of B or the adjugate of its first two columns.
    Solved,
    /// That, divided by the minor Δ₁₂.
    Divided,
    /// V₁·V₂.
    Multiplied,
    /// W·S⁻¹.
    Unreduced,
    /// U = [[1, λ], [0, 1]]·W·S⁻¹.
    Shifted,
    /// (y₁, y₂) = ±h·(U₁₁, U₂₁).
    Pell,
    /// (cD·x, cD·y).
    Scaled,
}

pub trait Arithmetic {
    type Value: Clone;
    /// Whether [`Arithmetic::divide`] may be used.
    const DIVIDES: bool;

    /// The length of a value, for the work budget.
    fn bits(&self) -> u64;
    fn integer(&self, value: &BigInt) -> Self::Value;
    fn multiply(&self, left: &Self::Value, right: &Self::Value) -> Self::Value;
    fn add(&self, left: Self::Value, right: Self::Value) -> Self::Value;
    /// Division by a nonzero integer that is known to divide the value.
    fn divide(&self, value: &Self::Value, divisor: &BigInt) -> Self::Value;

    /// One entry of a matrix product: the sum of the products of `terms`. The labels are for a trace to use.
    fn entry(&self, _name: Product, _position: [usize; 2], terms: &[[&Self::Value; 2]]) -> Self::Value {
        let products = terms.iter().map(|[left, right]| self.multiply(left, right));
        products.reduce(|sum, product| self.add(sum, product)).unwrap_or_else(|| self.integer(&BigInt::ZERO))
    }

    /// One entry of [`Product::Divided`].
    fn divided_entry(&self, _position: [usize; 2], value: &Self::Value, divisor: &BigInt) -> Self::Value {
        self.divide(value, divisor)
    }
}

/// Plain integers, for values that the caller knows to have at most this many bits.
#[derive(Clone, Copy, Debug)]
pub struct Exact(pub u64);

impl Arithmetic for Exact {
    type Value = BigInt;
    const DIVIDES: bool = true;

    fn bits(&self) -> u64 {
        self.0
    }
    fn integer(&self, value: &BigInt) -> BigInt {
        value.clone()
    }
    fn multiply(&self, left: &BigInt, right: &BigInt) -> BigInt {
        left * right
    }
    fn add(&self, left: BigInt, right: BigInt) -> BigInt {
        left + right
    }
    fn divide(&self, value: &BigInt, divisor: &BigInt) -> BigInt {
        value / divisor
    }
}

/// Residues modulo a positive number. A sum is reduced to 0..M; products and constants keep their sign.
#[derive(Clone, Debug)]
pub struct Modular(pub BigInt);

impl Arithmetic for Modular {
    type Value = BigInt;
    const DIVIDES: bool = false;

    fn bits(&self) -> u64 {
        self.0.bits()
    }
    fn integer(&self, value: &BigInt) -> BigInt {
        value % &self.0
    }
    fn multiply(&self, left: &BigInt, right: &BigInt) -> BigInt {
        left * right % &self.0
    }
    fn add(&self, left: BigInt, right: BigInt) -> BigInt {
        (left + right).mod_floor(&self.0)
    }
    fn divide(&self, _: &BigInt, _: &BigInt) -> BigInt {
        unreachable!("modular formulas use a right inverse")
    }
}

/// Balls with a mantissa of this many bits.
#[derive(Clone, Copy, Debug)]
pub struct Floating(pub u64);

impl Arithmetic for Floating {
    type Value = Ball;
    const DIVIDES: bool = true;

    fn bits(&self) -> u64 {
        self.0
    }
    fn integer(&self, value: &BigInt) -> Ball {
        Ball::exact(value.clone()).rounded(self.0)
    }
    fn multiply(&self, left: &Ball, right: &Ball) -> Ball {
        left.times(right).rounded(self.0)
    }
    fn add(&self, left: Ball, right: Ball) -> Ball {
        left.plus(right, self.0)
    }
    fn divide(&self, value: &Ball, divisor: &BigInt) -> Ball {
        value.over(divisor, self.0)
    }
}
