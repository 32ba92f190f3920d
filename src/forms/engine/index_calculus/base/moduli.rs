//! Arithmetic modulo every prime of the factor base at once, in vectors of doubles.

use rug::Integer;
use rug::integer::Order;

use crate::forms::engine::index_calculus::parallel::vectorized;

/// Adding and subtracting this rounds a double below 2⁵¹ to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Primes below 2²⁵. A residue is an integer of absolute value at most p/2 + 1, so that products are exact.
pub struct Moduli {
    primes: Vec<f64>,
    reciprocals: Vec<f64>,
    /// p − 2, the power that inverts.
    exponents: Vec<u64>,
}

#[inline(always)]
fn reduce(x: f64, p: f64, reciprocal: f64) -> f64 {
    x - (x * reciprocal + ROUNDER - ROUNDER) * p
}

impl Moduli {
    pub fn new(primes: &[u32]) -> Self {
        Moduli {
            primes: primes.iter().map(|&p| p.into()).collect(),
            reciprocals: primes.iter().map(|&p| f64::from(p).recip()).collect(),
            exponents: primes.iter().map(|&p| u64::from(p - 2)).collect(),
        }
    }

    /// Replaces each x by `operation(x, y)`, reduced.
    #[inline(always)]
    fn update<T>(&self, xs: &mut [f64], ys: impl IntoIterator<Item = T>, operation: impl Fn(f64, T) -> f64) {
        vectorized(
            #[inline(always)]
            || {
                for ((x, y), (&p, &reciprocal)) in xs.iter_mut().zip(ys).zip(self.primes.iter().zip(&self.reciprocals))
                {
                    *x = reduce(operation(*x, y), p, reciprocal);
                }
            },
        );
    }

    pub fn residues(&self, n: &Integer) -> Vec<f64> {
        let (mut residues, sign) = (vec![0.0; self.primes.len()], if n.is_negative() { -1.0 } else { 1.0 });
        for bytes in n.to_digits::<u8>(Order::Lsf).chunks(3).rev() {
            let digit = sign * bytes.iter().rev().fold(0.0, |sum, &byte| sum * 256.0 + f64::from(byte));
            self.update(&mut residues, &self.primes, |x, _| x * f64::from(1 << 24) + digit);
        }
        residues
    }

    pub fn multiply(&self, xs: &mut [f64], ys: &[f64]) {
        self.update(xs, ys, |x, y| x * y);
    }

    /// By Fermat's theorem, which unlike Euclid's algorithm has no branches. Modulo an odd prime, 0 gives 0.
    pub fn inverses(&self, xs: &[f64]) -> Vec<f64> {
        let mut powers = vec![1.0; xs.len()];
        for bit in (0..self.exponents.last().map_or(0, |last| u64::BITS - last.leading_zeros())).rev() {
            self.update(&mut powers, xs, |power, _| power * power);
            let factors = xs.iter().zip(&self.exponents);
            self.update(&mut powers, factors, |power, (&x, e)| power * if e & 1 << bit == 0 { 1.0 } else { x });
        }
        powers
    }

    /// The residues in [0, p).
    pub fn least(&self, xs: &[f64]) -> Vec<u32> {
        let least = |(&x, &p): (&f64, &f64)| (x + if x < 0.0 { p } else { 0.0 } + ROUNDER).to_bits() as u32;
        xs.iter().zip(&self.primes).map(least).collect()
    }
}
