//! A form as a polynomial to sieve.

use rug::Complete;

use crate::forms::Form;
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;

/// ax² + bx + c for −length/2 ≤ x < length/2. The sieve's position of x is x + length/2.
pub struct Polynomial {
    pub form: Form,
    pub length: usize,
    /// The first positions at which each prime of the factor base divides it.
    pub roots: [Vec<u32>; 2],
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
        Polynomial { form, length, roots, scales, weights, irregular }
    }
}
