//! Integer 2×2 matrices.

use rug::{Complete, Integer};

use crate::arith::dot;

/// The substitution (x, y) ↦ (px + qy, rx + sy).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub p: Integer,
    pub q: Integer,
    pub r: Integer,
    pub s: Integer,
}

impl Matrix {
    pub fn new(p: impl Into<Integer>, q: impl Into<Integer>, r: impl Into<Integer>, s: impl Into<Integer>) -> Self {
        Matrix { p: p.into(), q: q.into(), r: r.into(), s: s.into() }
    }

    pub fn identity() -> Self {
        Matrix::new(1, 0, 0, 1)
    }

    /// A matrix of determinant 1 whose first column is (x, y) divided by their gcd. They must not both be zero.
    pub fn completing(x: &Integer, y: &Integer) -> Self {
        let (gcd, u, v) = x.extended_gcd_ref(y).complete();
        Matrix::new((x / &gcd).complete(), -v, (y / &gcd).complete(), u)
    }

    /// The inverse times the determinant.
    pub fn adjugate(&self) -> Self {
        Matrix::new(&self.s, -&self.q, -&self.r, &self.p)
    }

    pub fn negated(&self) -> Self {
        Matrix::new(-&self.p, -&self.q, -&self.r, -&self.s)
    }

    pub fn determinant(&self) -> Integer {
        (&self.p * &self.s).complete() - &self.q * &self.r
    }

    /// The length of its longest entry.
    pub fn bits(&self) -> u32 {
        [&self.p, &self.q, &self.r, &self.s].map(Integer::significant_bits).into_iter().fold(0, u32::max)
    }

    /// The weights of a linear form after the substitution.
    pub fn pulled_back(&self, [x, y]: &[Integer; 2]) -> [Integer; 2] {
        [dot(x, &self.p, y, &self.r), dot(x, &self.q, y, &self.s)]
    }

    pub fn apply(&self, x: &Integer, y: &Integer) -> [Integer; 2] {
        [dot(&self.p, x, &self.q, y), dot(&self.r, x, &self.s, y)]
    }

    pub fn times(&self, other: &Matrix) -> Self {
        let [p, r] = self.apply(&other.p, &other.r);
        let [q, s] = self.apply(&other.q, &other.s);
        Matrix { p, q, r, s }
    }

    /// Multiplies on the right by [[0, −1], [1, shift]], the matrix of a step to a neighbour.
    pub fn step(&mut self, shift: &Integer) {
        for (first, second) in [(&mut self.p, &mut self.q), (&mut self.r, &mut self.s)] {
            std::mem::swap(first, second);
            rug::ops::NegAssign::neg_assign(second);
            *second += &*first * shift;
        }
    }
}
