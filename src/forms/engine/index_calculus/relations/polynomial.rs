//! A form as a polynomial to sieve.

use rug::{Complete, Integer};

use super::hits::{Hits, Shift};
use crate::forms::Form;
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;
use crate::forms::engine::index_calculus::parallel::vectorized;

/// ax² + bx + c for −length/2 ≤ x < length/2. The sieve's position of x is x + length/2.
pub struct Polynomial {
    pub form: Form,
    pub length: usize,
    /// The index of the first prime whose roots fall in the interval once at most.
    pub first_sparse: usize,
    /// The first positions at which each prime of the factor base divides it.
    pub roots: [Vec<u32>; 2],
    /// Those of the sparse primes that lie in the interval.
    pub hits: Hits,
    /// 1/2a modulo each prime.
    pub scales: Vec<f64>,
    /// The factor base's weights, but 0 for the `irregular` primes.
    pub weights: Vec<u8>,
    /// The primes that divide 2a. Their roots mean nothing, so every candidate is tried against them.
    pub irregular: Vec<u32>,
}

impl Polynomial {
    pub fn new(form: Form, length: usize, base: &FactorBase) -> Self {
        let moduli = &base.moduli;
        let scales = moduli.inverses(&moduli.residues(&(&form.a * 2u32).complete()));
        let (mut weights, mut irregular) = (base.weights.clone(), Vec::new());
        for (i, _) in scales.iter().enumerate().filter(|&(i, &scale)| scale == 0.0 || base.primes[i] == 2) {
            weights[i] = 0;
            irregular.push(base.primes[i]);
        }
        // At position 0, 2ax + b is minus this.
        let offsets = moduli.residues(&((&form.a * length).complete() - &form.b));
        let roots = [1.0, -1.0].map(|sign| {
            let mut roots: Vec<f64> = offsets.iter().zip(&base.roots).map(|(x, &t)| x + sign * f64::from(t)).collect();
            moduli.multiply(&mut roots, &scales);
            moduli.least(&roots)
        });
        let first_sparse = base.primes.partition_point(|&p| (p as usize) < length);
        let mut polynomial =
            Polynomial { form, length, first_sparse, roots, hits: Hits::default(), scales, weights, irregular };
        // A step of p moves nothing, and finds the hits.
        polynomial.move_roots(Shift { primes: &base.primes, steps: &base.primes, back: false });
        polynomial
    }

    pub fn move_roots(&mut self, shift: Shift) {
        let [(firsts, sparse_firsts), (seconds, sparse_seconds)] =
            self.roots.each_mut().map(|roots| roots.split_at_mut(self.first_sparse));
        vectorized(
            #[inline(always)]
            || shift.apply([firsts, seconds]),
        );
        self.hits.follow(
            [sparse_firsts, sparse_seconds],
            shift.part(self.first_sparse..shift.primes.len()),
            self.length as u16,
        );
    }

    pub fn sparse_roots(&self) -> [&[u32]; 2] {
        self.roots.each_ref().map(|roots| &roots[self.first_sparse..])
    }

    /// About the bits of the value at a position.
    #[inline(always)]
    pub fn size(&self) -> impl Fn(usize) -> f64 + use<> {
        let ([a, b, c], middle) =
            ([&self.form.a, &self.form.b, &self.form.c].map(Integer::to_f64), self.length as i32 / 2);
        move |position| {
            let x = f64::from(position as i32 - middle);
            coarse_log2(((a * x + b) * x + c).abs())
        }
    }

    /// The power of 2 in the value at a position, up to 32.
    #[inline(always)]
    pub fn twos(&self) -> impl Fn(usize) -> u32 + use<> {
        let ([a, b, c], middle) =
            ([&self.form.a, &self.form.b, &self.form.c].map(Integer::to_i32_wrapping), self.length as i32 / 2);
        move |position| {
            let x = position as i32 - middle;
            a.wrapping_mul(x).wrapping_add(b).wrapping_mul(x).wrapping_add(c).trailing_zeros()
        }
    }
}

/// log₂ x within 0.09: a double's bits, read as a fixed-point number.
#[inline(always)]
pub fn coarse_log2(x: f64) -> f64 {
    f64::from((x.to_bits() >> 32) as u32) / f64::from(1 << 20) - 1023.0
}
