//! What the unknowns range over.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Equation, Problem};

/// What the unknowns of a problem range over. Only over the integers does a problem have side conditions.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Domain {
    #[default]
    Integers,
    /// A solution is two integers over a positive denominator, in lowest terms.
    Rationals,
    /// The equation is ax² + bxy + cy² + dxz + eyz + fz² = 0, in three integers with no common factor. This is the name of z.
    Triples(String),
}

impl Domain {
    pub(crate) fn is_integers(&self) -> bool {
        *self == Domain::Integers
    }

    /// Whether three integers stand for a point of this domain: a triple, or two numerators and their denominator.
    pub(crate) fn holds(&self, [x, y, z]: [&BigInt; 3]) -> bool {
        match self {
            Domain::Integers => z.is_one(),
            Domain::Rationals if !z.is_positive() => false,
            Domain::Rationals | Domain::Triples(_) => x.gcd(y).gcd(z).is_one(),
        }
    }

    /// The name of the third of those integers.
    pub(crate) fn third(&self) -> Option<&str> {
        match self {
            Domain::Integers => None,
            Domain::Rationals => Some("denominator"),
            Domain::Triples(name) => Some(name),
        }
    }
}

impl Equation {
    /// The ternary form ax² + bxy + cy² + dxz + eyz + fz².
    pub fn homogeneous_at(&self, [x, y, z]: [&BigInt; 3]) -> BigInt {
        (&self.a * x + &self.b * y + &self.d * z) * x + (&self.c * y + &self.e * z) * y + &self.f * z * z
    }
}

impl Problem {
    pub fn domain(&self) -> &Domain {
        &self.domain
    }

    /// The first case that a point of a rational or a ternary problem solves.
    pub(crate) fn case_through(&self, point: [&BigInt; 3]) -> Option<usize> {
        self.cases.iter().position(|case| case.equation.homogeneous_at(point).is_zero())
    }
}
