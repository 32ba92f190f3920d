//! The ring in which a unit z of norm 1 and trace τ lives, modulo a number.

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::Demand;
use crate::arith::quadratic::Quadratic;
use crate::arith::{dot, modular, roots};
use crate::control::{Control, Undecided};

/// constant + linear·z.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Power {
    pub constant: Integer,
    pub linear: Integer,
}

impl Power {
    pub fn one() -> Self {
        Power { constant: 1.into(), linear: 0.into() }
    }

    pub fn z() -> Self {
        Power { constant: 0.into(), linear: 1.into() }
    }
}

/// (ℤ/modulus)[z], with z² = τz − 1.
#[derive(Clone, Debug)]
pub struct Torus {
    pub trace: Integer,
    pub modulus: Integer,
}

impl Torus {
    pub fn new(trace: &Integer, modulus: Integer) -> Self {
        Torus { trace: trace.rem_euc(&modulus).complete(), modulus }
    }

    pub fn times(&self, left: &Power, right: &Power) -> Power {
        let top = (&left.linear * &right.linear).complete();
        let linear = dot(&left.constant, &right.linear, &left.linear, &right.constant) + &top * &self.trace;
        let constant = &left.constant * &right.constant - top;
        Power { constant: constant.rem_euc(&self.modulus), linear: linear.rem_euc(&self.modulus) }
    }

    /// For an exponent that is not negative.
    pub fn power(&self, base: &Power, exponent: &Integer) -> Power {
        crate::arith::power_by_squaring(Power::one(), base, exponent, |left, right| self.times(left, right))
    }

    /// The inverse of an element of norm 1.
    pub fn conjugate(&self, value: &Power) -> Power {
        let constant = (&value.linear * &self.trace).complete() + &value.constant;
        Power { constant: constant.rem_euc(&self.modulus), linear: (-value.linear.clone()).rem_euc(&self.modulus) }
    }

    /// The elements of norm 1 that meet a demand, where the modulus is an odd prime that does not divide τ² − 4.
    pub fn on_line(&self, demand: &Demand, control: &Control) -> Result<Vec<Power>, Undecided> {
        let p = &self.modulus;
        // The norm u² + τuv + v² is symmetric, so either coordinate can be solved for: u = offset + slope·v.
        let swapped = demand.first.is_divisible(p);
        let (of_u, of_v) = if swapped { (&demand.second, &demand.first) } else { (&demand.first, &demand.second) };
        let [offset, slope] =
            [demand.target.clone(), -of_v.clone()].map(|n| modular::quotient(n, of_u, p).unwrap_or_default());
        let norm = Quadratic::new(
            (&slope + &self.trace).complete() * &slope + 1,
            ((&slope * 2u32).complete() + &self.trace) * &offset,
            offset.square_ref().complete() - 1,
        );
        let point = |v: Integer| {
            let u = ((&slope * &v).complete() + &offset) % p;
            if swapped { Power { constant: v, linear: u } } else { Power { constant: u, linear: v } }
        };
        Ok(roots::modulo_prime(&norm, p, control)?.into_iter().map(point).collect())
    }
}
