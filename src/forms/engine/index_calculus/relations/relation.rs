//! Relations among prime ideals.

use rug::{Complete, Integer};

use crate::forms::RealOrder;

/// A power of the ideal [p, (b + √Δ)/2] whose b is below p/2 modulo an odd p, or is not 3 modulo 4 for p = 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Power {
    pub prime: u32,
    /// Negative for a power of the conjugate.
    pub exponent: i32,
}

impl Power {
    /// The given power of the ideal [p, (u + √Δ)/2].
    pub fn containing(u: &Integer, prime: u32, count: i32) -> Self {
        let conjugate = if prime == 2 { u.mod_u(4) == 3 } else { u.mod_u(prime) > prime / 2 };
        Power { prime, exponent: if conjugate { -count } else { count } }
    }
}

/// The factorization of (u + √Δ)/2. With u = 0 it says instead that the product is rational.
#[derive(Clone, Debug)]
pub struct Relation {
    pub u: Integer,
    /// In increasing order of the primes.
    pub factors: Vec<Power>,
}

impl Relation {
    /// The square of a ramified prime.
    pub fn ramified(prime: u32) -> Self {
        Relation { u: Integer::new(), factors: vec![Power { prime, exponent: 2 }] }
    }

    /// Multiplies the ideal by a prime that contains the element.
    pub fn include(&mut self, prime: u32) {
        let power = Power::containing(&self.u, prime, 1);
        match self.factors.binary_search_by_key(&prime, |factor| factor.prime) {
            Ok(index) => self.factors[index].exponent += power.exponent,
            Err(index) => self.factors.insert(index, power),
        }
    }

    /// The same relation or its conjugate, whichever has u ≥ 0.
    pub fn normalized(mut self) -> Self {
        if self.u.is_negative() {
            self.u.abs_mut();
            self.factors.iter_mut().for_each(|factor| factor.exponent = -factor.exponent);
        }
        self
    }

    /// ½ log |(u + √Δ)/(u − √Δ)|.
    pub fn log(&self, order: &RealOrder) -> f64 {
        let norm = (self.u.square_ref() - &order.discriminant).complete().to_f64().abs();
        let u = self.u.to_f64();
        ((u.abs() + order.discriminant.to_f64().sqrt()) / norm.sqrt()).ln().copysign(u)
    }
}
