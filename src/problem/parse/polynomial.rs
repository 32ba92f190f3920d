//! Polynomials in x and y over the rationals, of bounded degree and size.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::error::{ParseError, Parsed, Span};
use super::work::Work;
use crate::limits::CONSTANT_DIGITS;
use crate::problem::{Axis, Equation};

/// Terms up to this degree may cancel, as in (x + 1)³ − x³.
const PASSING_DEGREE: u32 = 6;
/// Twice the length of a constant, so that 10^10000 − 1 can be written that way.
const PASSING_BITS: u64 = CONSTANT_DIGITS * 20 / 3;

/// The powers of x and of y.
type Monomial = [u32; 2];

/// In lowest terms, with no zero among `numerators` and a positive denominator.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Polynomial {
    numerators: BTreeMap<Monomial, BigInt>,
    denominator: BigInt,
}

/// slope·v + offset, where v is the variable on `axis` and the slope is not zero.
pub(super) struct Linear {
    pub axis: Axis,
    pub slope: BigInt,
    pub offset: BigInt,
}

pub(super) fn too_long(span: &Span) -> ParseError {
    ParseError::new(span, format!("this number is past the limit of {CONSTANT_DIGITS} digits"))
}

pub(super) fn too_high(span: &Span) -> ParseError {
    ParseError::new(span, "the degree here is above 2")
        .suggest("only quadratic equations are solved: try a new variable for a power, such as u for x^2")
}

pub(super) fn check_length(value: &BigInt, span: &Span) -> Parsed<()> {
    static CEILING: LazyLock<BigUint> = LazyLock::new(|| BigUint::from(10u8).pow(CONSTANT_DIGITS as u32));
    let fits = value.bits() <= 3 * CONSTANT_DIGITS || *value.magnitude() < *CEILING;
    if fits { Ok(()) } else { Err(too_long(span)) }
}

impl Polynomial {
    pub fn integer(value: BigInt) -> Self {
        let numerators = (!value.is_zero()).then_some(([0, 0], value)).into_iter().collect();
        Polynomial { numerators, denominator: BigInt::one() }
    }

    /// `denominator` must be positive.
    pub fn fraction(numerator: BigInt, denominator: BigInt, work: &Work, span: &Span) -> Parsed<Self> {
        Polynomial { denominator, ..Polynomial::integer(numerator) }.reduced(work, span)
    }

    pub fn variable(axis: Axis) -> Self {
        let monomial = if axis == Axis::X { [1, 0] } else { [0, 1] };
        Polynomial { numerators: [(monomial, BigInt::one())].into(), denominator: BigInt::one() }
    }

    pub fn degree(&self) -> u32 {
        self.numerators.keys().map(|[i, j]| i + j).max().unwrap_or(0)
    }

    /// The length of its longest number.
    pub fn bits(&self) -> u64 {
        self.numerators.values().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
    }

    pub fn is_integral(&self) -> bool {
        self.denominator.is_one()
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        (self.degree() == 0 && self.is_integral()).then(|| self.numerator([0, 0]))
    }

    /// The polynomial times its denominator, if it has degree 1 and one variable.
    pub fn as_linear(&self) -> Option<Linear> {
        let (x, y) = (self.numerator([1, 0]), self.numerator([0, 1]));
        let single = self.degree() == 1 && (x.is_zero() || y.is_zero());
        let (axis, slope) = if y.is_zero() { (Axis::X, x) } else { (Axis::Y, y) };
        single.then(|| Linear { axis, slope, offset: self.numerator([0, 0]) })
    }

    /// The polynomial times its denominator, if its degree is at most 2.
    pub fn as_equation(&self) -> Option<Equation> {
        let monomials = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];
        (self.degree() <= 2).then(|| Equation::new(monomials.map(|monomial| self.numerator(monomial))))
    }

    /// `None` unless the polynomial is a constant other than zero.
    pub fn reciprocal(&self) -> Option<Self> {
        let value = self.numerators.get(&[0, 0]).filter(|_| self.degree() == 0)?;
        Some(Polynomial { denominator: value.abs(), ..Polynomial::integer(&self.denominator * value.signum()) })
    }

    pub fn negated(mut self) -> Self {
        self.numerators.values_mut().for_each(|value| *value = -std::mem::take(value));
        self
    }

    pub fn plus(&self, other: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        let mut numerators = BTreeMap::<Monomial, BigInt>::new();
        for (addend, scale) in [(self, &other.denominator), (other, &self.denominator)] {
            for (monomial, value) in &addend.numerators {
                *numerators.entry(*monomial).or_default() += product(value, scale, work, span)?;
            }
        }
        let denominator = product(&self.denominator, &other.denominator, work, span)?;
        Polynomial { numerators, denominator }.reduced(work, span)
    }

    pub fn minus(&self, other: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        self.plus(&other.clone().negated(), work, span)
    }

    pub fn times(&self, other: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        if self.degree() + other.degree() > PASSING_DEGREE {
            return Err(too_high(span));
        }
        let mut numerators = BTreeMap::<Monomial, BigInt>::new();
        for ([i, j], left) in &self.numerators {
            for ([k, l], right) in &other.numerators {
                *numerators.entry([i + k, j + l]).or_default() += product(left, right, work, span)?;
            }
        }
        let denominator = product(&self.denominator, &other.denominator, work, span)?;
        Polynomial { numerators, denominator }.reduced(work, span)
    }

    /// Every square is checked against the limits, so a huge exponent fails within twenty of them.
    pub fn power(&self, exponent: &BigUint, work: &Work, span: &Span) -> Parsed<Self> {
        let mut result = Polynomial::integer(BigInt::one());
        for bit in (0..exponent.bits()).rev() {
            result = result.times(&result, work, span)?;
            if exponent.bit(bit) {
                result = result.times(self, work, span)?;
            }
        }
        Ok(result)
    }

    fn numerator(&self, monomial: Monomial) -> BigInt {
        self.numerators.get(&monomial).cloned().unwrap_or_default()
    }

    fn reduced(mut self, work: &Work, span: &Span) -> Parsed<Self> {
        self.numerators.retain(|_, value| !value.is_zero());
        let mut common = self.denominator.clone();
        for value in self.numerators.values() {
            if !common.is_one() {
                common = gcd(&common, value, work, span)?;
            }
        }
        for value in self.numerators.values_mut().chain([&mut self.denominator]) {
            if !common.is_one() {
                *value /= &common;
            }
            if value.bits() > PASSING_BITS {
                return Err(too_long(span));
            }
        }
        Ok(self)
    }
}

fn product(left: &BigInt, right: &BigInt, work: &Work, span: &Span) -> Parsed<BigInt> {
    work.multiplication(left.bits(), right.bits(), span)?;
    Ok(left * right)
}

/// Neither number may be zero. One division first makes the cost depend on the shorter alone.
fn gcd(left: &BigInt, right: &BigInt, work: &Work, span: &Span) -> Parsed<BigInt> {
    let (short, long) = if left.bits() <= right.bits() { (left, right) } else { (right, left) };
    work.multiplication(short.bits(), long.bits(), span)?;
    work.gcd(short.bits(), span)?;
    Ok(short.gcd(&(long % short)))
}
