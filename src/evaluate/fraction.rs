//! Rational numbers. They are not kept in lowest terms, as a gcd would cost more than all the rest.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Pow, Signed, Zero};

#[derive(Clone, Debug)]
pub struct Fraction {
    numerator: BigInt,
    /// It is above 1 and does not divide the numerator, or it is `None` for an integer.
    denominator: Option<BigInt>,
}

impl From<BigInt> for Fraction {
    fn from(numerator: BigInt) -> Self {
        Fraction { numerator, denominator: None }
    }
}

impl Fraction {
    /// `denominator` must be positive.
    pub fn new(numerator: BigInt, denominator: BigInt) -> Self {
        let (quotient, rest) = numerator.div_rem(&denominator);
        if rest.is_zero() { quotient.into() } else { Fraction { numerator, denominator: Some(denominator) } }
    }

    fn denominator(&self) -> BigInt {
        self.denominator.clone().unwrap_or_else(BigInt::one)
    }

    /// The numerator and the denominator.
    pub fn parts(&self) -> [BigInt; 2] {
        [self.numerator.clone(), self.denominator()]
    }

    /// The length of the longer of those.
    pub fn bits(&self) -> u64 {
        self.numerator.bits().max(self.denominator.as_ref().map_or(0, BigInt::bits))
    }

    pub fn as_integer(&self) -> Option<&BigInt> {
        self.denominator.is_none().then_some(&self.numerator)
    }

    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    pub fn negated(self) -> Self {
        Fraction { numerator: -self.numerator, ..self }
    }

    pub fn plus(self, other: &Self) -> Self {
        if self.denominator.is_none() && other.denominator.is_none() {
            return (self.numerator + &other.numerator).into();
        }
        let [own, others] = [self.denominator(), other.denominator()];
        let common = if own.is_multiple_of(&others) { own.clone() } else { &own * &others };
        Fraction::new(self.numerator * (&common / own) + &other.numerator * (&common / others), common)
    }

    pub fn minus(&self, other: &Self) -> Self {
        other.clone().negated().plus(self)
    }

    pub fn times(self, other: &Self) -> Self {
        if self.denominator.is_none() && other.denominator.is_none() {
            return (self.numerator * &other.numerator).into();
        }
        let denominator = self.denominator() * other.denominator();
        Fraction::new(self.numerator * &other.numerator, denominator)
    }

    pub fn reciprocal(&self) -> Option<Self> {
        let sign = self.numerator.signum();
        (!sign.is_zero()).then(|| Fraction::new(self.denominator() * sign, self.numerator.abs()))
    }

    /// `None` for a negative power of 0.
    pub fn power(&self, exponent: &BigInt) -> Option<Self> {
        let raise = |base: &BigInt| match u8::try_from(exponent) {
            Ok(2) => base * base,
            _ => Pow::pow(base, exponent.magnitude()),
        };
        let power = match &self.denominator {
            None => raise(&self.numerator).into(),
            Some(denominator) => {
                let common = self.numerator.gcd(denominator);
                Fraction::new(raise(&(&self.numerator / &common)), raise(&(denominator / &common)))
            }
        };
        if exponent.is_negative() { power.reciprocal() } else { Some(power) }
    }

    /// `None` unless it is rational.
    pub fn square_root(&self) -> Option<Self> {
        let scaled = Some(&self.numerator * self.denominator()).filter(|scaled| !scaled.is_negative())?;
        let root = scaled.sqrt();
        (&root * &root == scaled).then(|| Fraction::new(root, self.denominator()))
    }

    pub fn floor(&self) -> BigInt {
        self.numerator.div_floor(&self.denominator())
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self.as_integer(), other.as_integer()) {
            (Some(own), Some(others)) => own.cmp(others),
            _ => (&self.numerator * other.denominator()).cmp(&(&other.numerator * self.denominator())),
        }
    }
}
