//! Integer polynomials of degree at most 2.

use rug::ops::DivRounding;
use rug::{Complete, Integer};

use super::range::{Range, intersect, tidy};

/// at² + bt + c.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Quadratic {
    pub a: Integer,
    pub b: Integer,
    pub c: Integer,
}

impl Quadratic {
    pub fn new(a: impl Into<Integer>, b: impl Into<Integer>, c: impl Into<Integer>) -> Self {
        Quadratic { a: a.into(), b: b.into(), c: c.into() }
    }

    pub fn at(&self, t: &Integer) -> Integer {
        ((&self.a * t).complete() + &self.b) * t + &self.c
    }

    pub fn discriminant(&self) -> Integer {
        self.b.square_ref().complete() - (&self.a * &self.c).complete() * 4
    }

    pub fn map(&self, operation: impl Fn(&Integer) -> Integer) -> Self {
        Quadratic { a: operation(&self.a), b: operation(&self.b), c: operation(&self.c) }
    }

    pub fn scaled(&self, factor: &Integer) -> Self {
        self.map(|coefficient| (coefficient * factor).complete())
    }

    pub fn plus(&self, other: &Quadratic) -> Self {
        Quadratic::new(&self.a + &other.a, &self.b + &other.b, &self.c + &other.c)
    }

    /// The product of two polynomials of degree at most 1.
    pub fn times(&self, other: &Quadratic) -> Self {
        Quadratic::new(&self.b * &other.b, super::dot(&self.b, &other.c, &self.c, &other.b), &self.c * &other.c)
    }

    /// The polynomial t ↦ P(origin + step·t).
    pub fn substituted(&self, origin: &Integer, step: &Integer) -> Self {
        let slope = (&self.a * origin).complete() * 2 + &self.b;
        Quadratic::new(step.square_ref().complete() * &self.a, slope * step, self.at(origin))
    }

    /// The distinct integer roots, or `None` for the zero polynomial.
    pub fn roots(&self) -> Option<Vec<Integer>> {
        let candidates = if !self.a.is_zero() {
            let (root, twice) = (self.discriminant().abs().sqrt(), (&self.a * 2u32).complete());
            vec![(-root.clone() - &self.b) / &twice, (root - &self.b) / &twice]
        } else if !self.b.is_zero() {
            vec![-(&self.c / &self.b).complete()]
        } else {
            return (!self.c.is_zero()).then(Vec::new);
        };
        let mut roots: Vec<_> = candidates.into_iter().filter(|t| self.at(t).is_zero()).collect();
        roots.dedup();
        Some(roots)
    }

    /// Where P(t) ≥ `bound`.
    pub fn at_least(&self, bound: &Integer) -> Vec<Range> {
        let Quadratic { a, b, .. } = self;
        let shifted = Quadratic::new(a, b, &self.c - bound);
        if a.is_positive() {
            // The complement of the one interval where P(t) < bound.
            let Some(Range { min: Some(min), max: Some(max) }) = self.at_most(&(bound - 1u32).complete()).pop() else {
                return vec![Range::default()];
            };
            vec![Range::up_to(min - 1), Range::from(max + 1)]
        } else if a.is_negative() {
            let discriminant = shifted.discriminant();
            if discriminant.is_negative() {
                return Vec::new();
            }
            let root = discriminant.sqrt();
            tidy(vec![Range::between(-root.clone(), root).indices(&-b.clone(), &(a * -2i32).complete())])
        } else if b.is_positive() {
            vec![Range::from((-shifted.c).div_ceil(b))]
        } else if b.is_negative() {
            vec![Range::up_to((-shifted.c).div_floor(b))]
        } else {
            (!shifted.c.is_negative()).then(Range::default).into_iter().collect()
        }
    }

    /// Where P(t) ≤ `bound`.
    pub fn at_most(&self, bound: &Integer) -> Vec<Range> {
        self.map(|coefficient| -coefficient.clone()).at_least(&-bound.clone())
    }

    /// Where P(t)/`scale` lies in `target`, for a positive scale.
    pub fn within(&self, target: &Range, scale: &Integer) -> Vec<Range> {
        let everywhere = || vec![Range::default()];
        let above = target.min.as_ref().map_or_else(everywhere, |min| self.at_least(&(min * scale).complete()));
        let below = target.max.as_ref().map_or_else(everywhere, |max| self.at_most(&(max * scale).complete()));
        intersect(&above, &below)
    }
}
