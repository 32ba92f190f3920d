//! Polynomials of degree at most 2 in one integer variable, and the ranges where they are not negative.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::forms::square_root;
use crate::problem::{Equation, LinearForm};

/// The integers from `min` to `max`. A missing end is infinite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Range {
    pub min: Option<BigInt>,
    pub max: Option<BigInt>,
}

impl Range {
    /// The part where slope·t + offset ≥ 0, unless that is empty.
    fn where_linear(&self, slope: &BigInt, offset: &BigInt) -> Option<Range> {
        let mut part = self.clone();
        if slope.is_positive() {
            part.min = part.min.max(Some(-offset.div_floor(slope)));
        } else if slope.is_negative() {
            part.max = part.max.into_iter().chain([offset.div_floor(&-slope)]).min();
        } else if offset.is_negative() {
            return None;
        }
        (!matches!((&part.min, &part.max), (Some(min), Some(max)) if min > max)).then_some(part)
    }

    /// The number of members, unless it is infinite. It is below 1 if the ends are crossed.
    pub fn length(&self) -> Option<BigInt> {
        Some(self.max.as_ref()? - self.min.as_ref()? + 1)
    }

    /// A member that is congruent to `residue`, if there is one.
    pub fn member(&self, residue: &BigInt, modulus: &BigInt) -> Option<BigInt> {
        let candidate = match (&self.min, &self.max) {
            (Some(min), _) => min + (residue - min).mod_floor(modulus),
            (None, Some(max)) => max - (max - residue).mod_floor(modulus),
            (None, None) => residue.clone(),
        };
        self.max.as_ref().is_none_or(|max| candidate <= *max).then_some(candidate)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = |end: &Option<BigInt>, infinite: &str| end.as_ref().map_or(infinite.to_owned(), BigInt::to_string);
        write!(out, "{} to {}", end(&self.min, "−∞"), end(&self.max, "∞"))
    }
}

/// at² + bt + c.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Quadratic {
    pub a: BigInt,
    pub b: BigInt,
    pub c: BigInt,
}

impl Quadratic {
    pub fn linear(b: BigInt, c: BigInt) -> Self {
        Quadratic { a: BigInt::ZERO, b, c }
    }

    /// F(x, y) as a polynomial in x.
    pub fn in_x(Equation { a, b, c, d, e, f }: &Equation, y: &BigInt) -> Self {
        Quadratic { a: a.clone(), b: b * y + d, c: (c * y + e) * y + f }
    }

    /// The polynomial δ(y) with 4a·F = (2ax + by + d)² − δ(y).
    pub fn completed(equation @ Equation { a, b, d, e, f, .. }: &Equation) -> Self {
        Quadratic { a: equation.discriminant(), b: 2 * b * d - 4 * a * e, c: d * d - 4 * a * f }
    }

    pub fn at(&self, t: &BigInt) -> BigInt {
        (&self.a * t + &self.b) * t + &self.c
    }

    /// p times the first, plus q times the second.
    pub fn combined(LinearForm { p, q }: &LinearForm, [x, y]: &[Quadratic; 2]) -> Self {
        Quadratic { a: p * &x.a + q * &y.a, b: p * &x.b + q * &y.b, c: p * &x.c + q * &y.c }
    }

    pub fn discriminant(&self) -> BigInt {
        &self.b * &self.b - 4 * &self.a * &self.c
    }

    /// `constant` minus this polynomial.
    pub fn below(&self, constant: &BigInt) -> Self {
        Quadratic { a: -&self.a, b: -&self.b, c: constant - &self.c }
    }

    /// The parts of `ranges` where the polynomial is not negative.
    pub fn nonnegative(&self, ranges: Vec<Range>) -> Vec<Range> {
        let Quadratic { a, b, c } = self;
        let (discriminant, twice) = (self.discriminant(), 2 * a);
        // 4a·P = (2at + b)² − discriminant, so the test is on the size of 2at + b.
        let parts = |range: Range| match (a.is_zero(), a.is_positive()) {
            (true, _) => [range.where_linear(b, c), None],
            (_, true) if !discriminant.is_positive() => [range.where_linear(&BigInt::ZERO, a), None],
            (_, true) => {
                let least = (&discriminant - 1u8).sqrt() + 1u8;
                [range.where_linear(&-&twice, &(-b - &least)), range.where_linear(&twice, &(b - &least))]
            }
            _ if discriminant.is_negative() => [None, None],
            _ => {
                let most = discriminant.sqrt();
                [
                    range.where_linear(&twice, &(&most + b)).and_then(|part| part.where_linear(&-&twice, &(&most - b))),
                    None,
                ]
            }
        };
        ranges.into_iter().flat_map(parts).flatten().collect()
    }

    /// The parts of `ranges` where the polynomial, divided by a positive `scale`, lies in `target`.
    pub fn within(&self, target: &Range, scale: &BigInt, mut ranges: Vec<Range>) -> Vec<Range> {
        if let Some(min) = &target.min {
            ranges = Quadratic { c: &self.c - min * scale, ..self.clone() }.nonnegative(ranges);
        }
        if let Some(max) = &target.max {
            ranges = self.below(&(max * scale)).nonnegative(ranges);
        }
        ranges
    }

    /// The integer roots, or `None` for the zero polynomial.
    pub fn roots(&self) -> Option<Vec<BigInt>> {
        let (numerators, denominator) = match (self.a.is_zero(), self.b.is_zero()) {
            (true, true) => return (!self.c.is_zero()).then(Vec::new),
            (true, false) => (vec![-&self.c], self.b.clone()),
            _ => (
                square_root(&self.discriminant()).map_or(vec![], |root| vec![&root - &self.b, -root - &self.b]),
                2 * &self.a,
            ),
        };
        Some(numerators.into_iter().filter(|n| n.is_multiple_of(&denominator)).map(|n| n / &denominator).collect())
    }
}
