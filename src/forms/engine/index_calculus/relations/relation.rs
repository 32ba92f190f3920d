//! Relations among prime ideals.

use rug::{Complete, Integer};
use serde::{Deserialize, Serialize};

use crate::forms::Order;
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;

/// A power of the ideal [p, (b + √Δ)/2], for the form (p, b, ·) of [`Order::prime_form`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

/// What one family of forms gave.
#[derive(Default)]
pub struct Harvest {
    /// The primes of its leading coefficient; none if it was cut short.
    pub leading: Vec<u32>,
    pub relations: Vec<Relation>,
}

impl Relation {
    /// From the primes of the norm, with repeats.
    pub fn of(u: Integer, primes: &mut [u32]) -> Self {
        primes.sort_unstable();
        let factors =
            primes.chunk_by(|p, q| p == q).map(|run| Power::containing(&u, run[0], run.len() as i32)).collect();
        Relation { u, factors }
    }

    /// Its primes beyond the factor base.
    pub fn large_primes(&self, base: &FactorBase) -> impl Iterator<Item = u32> + use<'_> {
        let last = base.last();
        self.factors.iter().rev().map(|factor| factor.prime).take_while(move |&p| p > last)
    }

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

    /// ½ log |(u + √Δ)/(u − √Δ)|, which is 0 in an imaginary order.
    pub fn log(&self, order: &Order) -> f64 {
        let Some(order) = order.real() else { return 0.0 };
        let norm = (self.u.square_ref() - &order.discriminant).complete().to_f64().abs();
        let u = self.u.to_f64();
        ((u.abs() + order.discriminant.to_f64().sqrt()) / norm.sqrt()).ln().copysign(u)
    }
}
