//! Numbers X + Y√D with integer parts.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::report::worked::step::Point;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Element(pub Point);

impl Element {
    pub fn one() -> Self {
        Element([1.into(), BigInt::ZERO])
    }

    pub fn times(&self, Element([r, s]): &Element, radicand: &BigInt) -> Self {
        let [p, q] = &self.0;
        Element([p * r + q * s * radicand, p * s + q * r])
    }

    pub fn conjugate(&self) -> Self {
        Element([self.0[0].clone(), -&self.0[1]])
    }

    pub fn negated(&self) -> Self {
        Element(self.0.each_ref().map(|part| -part))
    }

    pub fn bits(&self) -> u64 {
        self.0[0].bits().max(self.0[1].bits())
    }

    /// Of a number of norm 1, whose inverse is its conjugate.
    pub fn power(&self, exponent: i64, radicand: &BigInt) -> Self {
        let base = if exponent < 0 { self.conjugate() } else { self.clone() };
        let times = |left: &Element, right: &Element| left.times(right, radicand);
        crate::arith::power_by_squaring(Element::one(), &base, &exponent.unsigned_abs().into(), times)
    }

    /// Among its products with ±1 and the powers of a unit, the one with the least Y ≥ 0, and then with X ≥ 0.
    pub fn least(self, unit: &Element, radicand: &BigInt) -> Self {
        let upright = |own: Element| {
            let [p, q] = &own.0;
            if q.is_negative() || (q.is_zero() && p.is_negative()) { own.negated() } else { own }
        };
        let rank = |Element([p, q]): &Element| (q.clone(), p.is_negative());
        let mut least = upright(self);
        for factor in [unit.clone(), unit.conjugate()] {
            while let Some(next) =
                Some(upright(least.times(&factor, radicand))).filter(|next| rank(next) < rank(&least))
            {
                least = next;
            }
        }
        least
    }
}
