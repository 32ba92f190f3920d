//! The factor base: the least primes that are norms of invertible ideals.

use super::moduli::Moduli;
use super::parameters::Parameters;
use super::primes;
use crate::arith::words::{reciprocal, square_root};
use crate::forms::Order;

/// Numbers of 16 bits in a vector.
pub const LANES: usize = 16;

/// The primes' data lie in parallel arrays, for the vector loops.
pub struct FactorBase {
    pub order: Order,
    pub parameters: Parameters,
    pub primes: Vec<u32>,
    pub moduli: Moduli,
    /// √Δ modulo each prime.
    pub roots: Vec<u32>,
    /// 1/p modulo 2¹⁶. An odd p divides an n of 16 bits exactly when n/p, so computed, is at most its `quotients` entry.
    pub inverses: Vec<u16>,
    pub quotients: Vec<u16>,
    /// The bits of each odd prime that is not sieved, with zeros to fill a vector.
    pub unsieved_weights: Vec<u16>,
    /// What each of a prime's two roots adds to the sieve, in bits.
    pub weights: Vec<u8>,
    /// The index of the first prime that is sieved.
    pub first_sieved: usize,
    /// A large prime is at most this, which is below the square of the last prime.
    pub large_bound: u64,
    /// What the factor base leaves of a value is at most this.
    pub cofactor_bound: u64,
}

impl FactorBase {
    pub fn new(order: &Order, parameters: Parameters) -> Self {
        let count = parameters.primes;
        let mut bound = count as u32 * (2 * count.ilog2() + 2);
        let primes = loop {
            let norms = primes::up_to(bound, order.discriminant()).filter(primes::Prime::is_norm);
            let primes: Vec<u32> = norms.map(|p| p.value).take(count).collect();
            if primes.len() == count {
                break primes;
            }
            bound *= 2;
        };
        let roots: Vec<u32> = primes.iter().map(|&p| square_root(order.discriminant().mod_u(p), p)).collect();
        // A ramified prime's two roots coincide.
        let weight =
            |(&p, &root): (&u32, &u32)| (f64::from(p).log2() / if root == 0 { 2.0 } else { 1.0 }).round() as u8;
        let first_sieved = primes.partition_point(|&p| p < parameters.least_sieved);
        let bits = |&p: &u32| if p == 2 { 0 } else { f64::from(p).log2().round() as u16 };
        let mut unsieved_weights: Vec<u16> = primes[..first_sieved].iter().map(bits).collect();
        unsieved_weights.resize(first_sieved.next_multiple_of(LANES), 0);
        let padded = || primes.iter().copied().chain([1; LANES]);
        let last = u64::from(primes[count - 1]);
        let large_bound = (last * parameters.large_factor.min(last)).min(u32::MAX.into());
        FactorBase {
            order: order.clone(),
            parameters,
            moduli: Moduli::new(&primes),
            inverses: padded().map(|p| reciprocal(p.into()) as u16).collect(),
            quotients: padded().map(|p| (u32::from(u16::MAX) / p) as u16).collect(),
            weights: primes.iter().zip(&roots).map(weight).collect(),
            first_sieved,
            unsieved_weights,
            large_bound,
            cofactor_bound: (large_bound as f64).powf(parameters.cofactor_power) as u64,
            primes,
            roots,
        }
    }

    pub fn len(&self) -> usize {
        self.primes.len()
    }

    pub fn last(&self) -> u32 {
        self.primes[self.len() - 1]
    }

    /// The leading coefficient √(|Δ|/2)/M that keeps a form's values least on an interval of `length` 2M.
    pub fn ideal_leading(&self, length: usize) -> f64 {
        (2.0 * self.order.discriminant().to_f64().abs()).sqrt() / length as f64
    }
}
