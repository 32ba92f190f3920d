//! The value of an expression: a polynomial over its least common denominator.

use num_bigint::{BigInt, BigUint};

use super::polynomial::Polynomial;
use super::work::Work;
use crate::statement::{ParseError, Parsed, Span};

#[derive(Clone, Debug)]
pub struct Quotient {
    pub numerator: Polynomial,
    /// Its factors, each primitive and as often as it occurs. None divides the numerator.
    pub denominator: Vec<Polynomial>,
}

impl From<Polynomial> for Quotient {
    fn from(numerator: Polynomial) -> Self {
        Quotient { numerator, denominator: Vec::new() }
    }
}

impl Quotient {
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Polynomial::integer(value).into()
    }

    pub fn is_constant(&self) -> bool {
        self.numerator.degree() == 0 && self.denominator.is_empty()
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        self.numerator.as_integer().filter(|_| self.denominator.is_empty())
    }

    pub fn polynomial(&self, span: &Span) -> Parsed<&Polynomial> {
        self.denominator.is_empty().then_some(&self.numerator).ok_or_else(|| {
            ParseError::new(span, "division by a variable cannot stand here")
                .suggest("use it in an equation or an inequality, such as 1/x + 1/y = 1/6")
        })
    }

    pub fn negated(self) -> Self {
        Quotient { numerator: self.numerator.negated(), ..self }
    }

    pub fn plus(&self, other: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        if self.denominator == other.denominator {
            return Quotient::lowest(self.numerator.plus(&other.numerator, work, span)?, &self.denominator, work, span);
        }
        let (lacking, extra) =
            (without(&other.denominator, &self.denominator), without(&self.denominator, &other.denominator));
        let [left, right] =
            [product(&self.numerator, &lacking, work, span)?, product(&other.numerator, &extra, work, span)?];
        Quotient::lowest(left.plus(&right, work, span)?, &[&self.denominator[..], &lacking].concat(), work, span)
    }

    pub fn minus(&self, other: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        self.plus(&other.clone().negated(), work, span)
    }

    pub fn times(&self, other: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        let denominator = [&self.denominator[..], &other.denominator].concat();
        Quotient::lowest(self.numerator.times(&other.numerator, work, span)?, &denominator, work, span)
    }

    /// Every square is checked against the limits, so a huge exponent fails within twenty of them.
    pub fn power(&self, exponent: &BigUint, work: &Work, span: &Span) -> Parsed<Self> {
        let Some(top) = exponent.bits().checked_sub(1) else { return Ok(Quotient::integer(1)) };
        (0..top).rev().try_fold(self.clone(), |power, bit| {
            let square = power.times(&power, work, span)?;
            if exponent.bit(bit) { square.times(self, work, span) } else { Ok(square) }
        })
    }

    /// `likely` may be factors of the numerator.
    pub fn reciprocal(&self, likely: &[Polynomial], work: &Work, span: &Span) -> Parsed<Self> {
        let factors = self.numerator.factors(likely, work, span)?;
        let monic = product(&Polynomial::integer(1), &factors, work, span)?;
        let Some(scale) = self.numerator.leading_quotient(&monic, work, span)?.and_then(|unit| unit.reciprocal())
        else {
            return Err(ParseError::new(span, "division by zero").suggest("check the denominator"));
        };
        Ok(Quotient { numerator: product(&scale, &self.denominator, work, span)?, denominator: factors })
    }

    /// A polynomial with the zeros of the quotient. Once fractions are cleared, it begins with a plus sign.
    pub fn zero_alike(&self) -> Polynomial {
        let numerator = self.numerator.clone();
        if !self.denominator.is_empty() && numerator.is_negative() { numerator.negated() } else { numerator }
    }

    /// A polynomial with the sign of the quotient, wherever that is defined.
    pub fn signed_alike(&self, work: &Work, span: &Span) -> Parsed<Polynomial> {
        product(&self.numerator, &self.denominator, work, span)
    }

    fn lowest(mut numerator: Polynomial, factors: &[Polynomial], work: &Work, span: &Span) -> Parsed<Self> {
        let mut denominator = Vec::new();
        for factor in factors {
            match numerator.divided(factor, work, span)? {
                Some(quotient) => numerator = quotient,
                None => denominator.push(factor.clone()),
            }
        }
        let degree: u32 = denominator.iter().map(Polynomial::degree).sum();
        if degree > work.degree { Err(work.past_degree(span)) } else { Ok(Quotient { numerator, denominator }) }
    }
}

fn product(first: &Polynomial, factors: &[Polynomial], work: &Work, span: &Span) -> Parsed<Polynomial> {
    factors.iter().try_fold(first.clone(), |product, factor| product.times(factor, work, span))
}

/// The factors that are left when each of `removed` is taken out once.
fn without(factors: &[Polynomial], removed: &[Polynomial]) -> Vec<Polynomial> {
    let mut left = factors.to_vec();
    for factor in removed {
        left.iter().position(|other| other == factor).map(|place| left.remove(place));
    }
    left
}
