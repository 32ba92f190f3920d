//! The factor base: the least primes that are norms of invertible ideals.

use super::moduli::Moduli;
use super::parameters::Parameters;
use super::primes;
use crate::forms::RealOrder;

/// The primes' data lie in parallel arrays, for the vector loops.
pub struct FactorBase {
    pub order: RealOrder,
    pub parameters: Parameters,
    pub primes: Vec<u32>,
    pub moduli: Moduli,
    /// √Δ modulo each prime.
    pub roots: Vec<u32>,
    /// 1/p modulo 2³². An odd p divides n exactly when n/p, so computed, is at most its `quotients` entry.
    pub inverses: Vec<u32>,
    pub quotients: Vec<u32>,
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
    pub fn new(order: &RealOrder, parameters: Parameters) -> Self {
        let count = parameters.primes;
        let mut bound = count as u32 * (2 * count.ilog2() + 2);
        let primes = loop {
            let norms = primes::up_to(bound, &order.discriminant).filter(primes::Prime::is_norm);
            let primes: Vec<u32> = norms.map(|p| p.value).take(count).collect();
            if primes.len() == count {
                break primes;
            }
            bound *= 2;
        };
        let roots: Vec<u32> =
            primes.iter().map(|&p| crate::arith::words::square_root(order.discriminant.mod_u(p), p)).collect();
        // A ramified prime's two roots coincide.
        let weight =
            |(&p, &root): (&u32, &u32)| (f64::from(p).log2() / if root == 0 { 2.0 } else { 1.0 }).round() as u8;
        let newton = |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        let last = u64::from(primes[count - 1]);
        let large_bound = (last * parameters.large_factor.min(last)).min(u32::MAX.into());
        FactorBase {
            order: order.clone(),
            parameters,
            moduli: Moduli::new(&primes),
            inverses: primes.iter().map(|&p| newton(p)).collect(),
            quotients: primes.iter().map(|&p| u32::MAX / p).collect(),
            weights: primes.iter().zip(&roots).map(weight).collect(),
            first_sieved: primes.partition_point(|&p| p < parameters.least_sieved),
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

    /// The leading coefficient √(Δ/2)/M that keeps a form's values least on an interval of `length` 2M.
    pub fn ideal_leading(&self, length: usize) -> f64 {
        (2.0 * self.order.discriminant.to_f64()).sqrt() / length as f64
    }
}
