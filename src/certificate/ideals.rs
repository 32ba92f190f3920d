//! The proof for a hyperbola of any size, which goes through the ideals of the right norm.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::{Matrix, Prime, decimal};

/// x + yω, where ω = √Δ/2 for an even Δ and (1 + √Δ)/2 for an odd one.
pub type Element = [BigInt; 2];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ideals {
    pub primes: Vec<Prime>,
    /// f, where `basis` takes the centred form to [a, fb, f²c]. The rest is about [a, b, c] and its discriminant Δ.
    #[serde(with = "decimal")]
    pub conductor: BigInt,
    #[serde(with = "decimal")]
    pub basis: Matrix,
    /// The factors of a unit, if one is needed.
    #[serde(with = "decimal", default, skip_serializing_if = "Vec::is_empty")]
    pub unit: Vec<Element>,
    /// None is needed if the bounds leave only finitely many points.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ideals: Vec<Ideal>,
    /// Exponents of the unit that the checker could not find for itself.
    #[serde(with = "decimal", default, skip_serializing_if = "Vec::is_empty")]
    pub logarithms: Vec<BigInt>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ideal {
    /// The first two coefficients of a form that takes the value.
    #[serde(with = "decimal")]
    pub form: [BigInt; 2],
    pub class: Class,
}

/// Whether an ideal is principal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Class {
    /// It is, and these are the factors of a generator.
    Principal(#[serde(with = "decimal")] Vec<Element>),
    /// It is not: the Jacobi symbol modulo this divisor of Δ tells the two forms apart.
    Genus(#[serde(with = "decimal")] BigInt),
    /// It is not: its form is missing from the cycle.
    OffCycle,
    /// It is not: a generator of its power is no such power times a unit.
    Power(Box<Power>),
}

/// α·Iⁿ = O. Modulo the first of two primes α is ηᵉ times a p-th power, and modulo the second it is not.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Power {
    /// n.
    #[serde(with = "decimal")]
    pub power: BigInt,
    /// p, which divides n.
    #[serde(with = "decimal")]
    pub degree: BigInt,
    #[serde(with = "decimal")]
    pub moduli: [BigInt; 2],
    /// e.
    #[serde(with = "decimal")]
    pub exponent: BigInt,
    /// Of α.
    #[serde(with = "decimal")]
    pub factors: Vec<Element>,
}
