//! The exact value of a formula, as (p + q√D)/r.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::report::worked::math::{Formula, Math};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exact {
    /// p, q and r, in lowest terms with r > 0.
    parts: [BigInt; 3],
    /// It is 0 if q is.
    radicand: BigInt,
}

impl Exact {
    fn new(parts: [BigInt; 3], radicand: BigInt) -> Self {
        let common = parts[0].gcd(&parts[1]).gcd(&parts[2]) * parts[2].signum();
        let radicand = if parts[1].is_zero() { BigInt::ZERO } else { radicand };
        Exact { parts: parts.map(|part| part / &common), radicand }
    }

    pub fn integer(value: impl Into<BigInt>) -> Self {
        Exact::new([value.into(), BigInt::ZERO, BigInt::one()], BigInt::ZERO)
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        let [p, q, r] = &self.parts;
        (q.is_zero() && r.is_one()).then(|| p.clone())
    }

    pub fn is_zero(&self) -> bool {
        *self == Exact::integer(0)
    }

    fn shared_radicand(&self, other: &Exact) -> BigInt {
        assert!(self.radicand == other.radicand || (&self.radicand * &other.radicand).is_zero());
        (&self.radicand).max(&other.radicand).clone()
    }

    fn plus(&self, other: &Exact) -> Self {
        let ([p, q, r], [s, t, u]) = (&self.parts, &other.parts);
        Exact::new([p * u + s * r, q * u + t * r, r * u], self.shared_radicand(other))
    }

    pub fn times(&self, other: &Exact) -> Self {
        let ([p, q, r], [s, t, u], radicand) = (&self.parts, &other.parts, self.shared_radicand(other));
        Exact::new([p * s + q * t * &radicand, p * t + q * s, r * u], radicand)
    }

    fn conjugate(&self) -> Self {
        let [p, q, r] = self.parts.clone();
        Exact::new([p, -q, r], self.radicand.clone())
    }

    fn inverse(&self) -> Self {
        let [p, q, r] = &self.parts;
        Exact::new([p * r, -q * r, p * p - q * q * &self.radicand], self.radicand.clone())
    }

    fn power(&self, exponent: i64) -> Self {
        let base = if exponent < 0 { self.inverse() } else { self.clone() };
        crate::arith::power_by_squaring(Exact::integer(1), &base, &exponent.abs().into(), Exact::times)
    }
}

/// A letter has its value if it has one, and otherwise that of its definition.
#[derive(Clone, Default)]
pub struct Letters {
    pub values: HashMap<String, Exact>,
    pub definitions: HashMap<String, Math>,
    /// The variables one place before, at and after the parameter.
    pub shifted: HashMap<(String, i8), Exact>,
    pub is_negated: bool,
}

impl Letters {
    pub fn with(&self, values: impl IntoIterator<Item = (String, Exact)>) -> Self {
        let mut more = self.clone();
        more.values.extend(values);
        more
    }

    /// `None` if a letter has no value.
    pub fn value(&self, math: &Math) -> Option<Exact> {
        Some(match math {
            Math::One => Exact::integer(1),
            Math::Integer(value) => Exact::integer(value.clone()),
            Math::Name(name) => self.values.get(name).cloned().or_else(|| self.value(self.definitions.get(name)?))?,
            Math::Sum(terms) => terms.iter().try_fold(Exact::integer(0), |sum, (factor, term)| {
                Some(sum.plus(&self.value(term)?.times(&Exact::integer(factor.clone()))))
            })?,
            Math::Product(factors) => factors
                .iter()
                .try_fold(Exact::integer(1), |product, factor| Some(product.times(&self.value(factor)?)))?,
            Math::Quotient(parts) => self.value(&parts[0])?.times(&self.value(&parts[1])?.inverse()),
            Math::Power(parts) => self.value(&parts[0])?.power(self.value(&parts[1])?.as_integer()?.to_i64()?),
            Math::Root(radicand) => Exact::new([BigInt::ZERO, BigInt::one(), BigInt::one()], radicand.clone()),
            Math::EitherSign(value) => self.value(value)?.times(&Exact::integer(if self.is_negated { -1 } else { 1 })),
            Math::Conjugate(name) => self.value(&Math::name(name))?.conjugate(),
            Math::Shifted { name, offset, .. } => self.shifted.get(&(name.clone(), *offset))?.clone(),
        })
    }

    /// The left side less the right.
    pub fn difference(&self, formula: &Formula) -> Option<Exact> {
        let (Formula::Equal([left, right]) | Formula::Congruent([left, right], _)) = formula;
        Some(self.value(left)?.plus(&self.value(right)?.times(&Exact::integer(-1))))
    }
}
