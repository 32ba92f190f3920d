//! The two facts that rest on GRH: which primes generate the class group, and how large hR is.
//!
//! Sources: K. Belabas, F. Diaz y Diaz and E. Friedman, *Small generators of the ideal class group* (2008); K. Belabas
//! and E. Friedman, *Computing the residue of the Dedekind zeta function* (2015).

use std::f64::consts::{LN_2, PI};

use rug::Integer;

use super::base::primes::{self, Prime};
use crate::arith::surd::rough_log;

const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;
const CATALAN: f64 = 0.915_965_594_177_219;
/// The error allowed in log hR. Anything below log 2 would do, if the estimate happened to be exact.
const TOLERANCE: f64 = 0.5;

pub struct Analytic {
    /// Norms of invertible prime ideals that generate the class group.
    pub generators: Vec<u32>,
    /// log hR, within `error`.
    pub estimate: f64,
    pub error: f64,
}

impl Analytic {
    /// Each of the `doublings` doubles the length of the Euler product.
    pub fn new(discriminant: &Integer, doublings: u32) -> Self {
        let size = rough_log(discriminant);
        let mut cutoff = 900.0;
        while truncation_error(size, cutoff) > TOLERANCE {
            cutoff *= 1.1;
        }
        cutoff *= f64::from(1 << doublings);
        let mut primes: Vec<Prime> = primes::up_to(cutoff as u32, discriminant).collect();
        let is_real = discriminant.is_positive();
        let estimate = size / 2.0 - if is_real { LN_2 } else { PI.ln() } + log_euler_product(&primes, cutoff);

        let mut bound = (size * size).max(30.0) * 0.8;
        loop {
            if bound > cutoff {
                primes = primes::up_to(bound as u32, discriminant).collect();
            }
            if generate(&primes, size, is_real, bound) {
                break;
            }
            bound *= 1.12;
        }
        let generators = primes.iter().filter(|p| p.is_norm() && f64::from(p.value) < bound).map(|p| p.value).collect();
        Analytic { generators, estimate, error: truncation_error(size, cutoff) }
    }

    /// Whether a whole multiple of hR with this logarithm must be hR itself.
    pub fn excludes_multiples(&self, log_determinant: f64) -> bool {
        (-self.error..LN_2 - self.error).contains(&(log_determinant - self.estimate))
    }
}

/// Belabas and Friedman's bound on the error of [`log_euler_product`], for log Δ = `size` and a cutoff from 69 up.
///
/// It grows with the discriminant, so the order's serves for the field's. The last term covers the Euler factors of
/// the conductor's primes beyond the cutoff, which are not known.
fn truncation_error(size: f64, cutoff: f64) -> f64 {
    let root = cutoff.sqrt();
    let shape = (1.0 + 3.88 / (cutoff / 9.0).ln()) * (1.0 + 2.0 / size.sqrt()).powi(2) + 4.26 / (root * size);
    2.324 * size / (root * (3.0 * cutoff).ln()) * shape + size / (cutoff * cutoff.ln())
}

/// log L(1, χ) for the order's character: the field's, less the Euler factors at the conductor.
///
/// The field's is 3(B(X) − B(X/9))/(2√X log 3X), where B(X) = Σ χ(q)Λ(q)/√q · (√X log X/(√q log q) − 1) over q < X.
fn log_euler_product(primes: &[Prime], cutoff: f64) -> f64 {
    let weighted = |x: f64| {
        let (scale, mut sum) = (x.sqrt() * x.ln(), 0.0);
        for prime in primes.iter().take_while(|p| f64::from(p.value) < x) {
            let p = f64::from(prime.value);
            for (m, q) in powers(p, x) {
                sum += f64::from(prime.symbol.pow(m)) * (scale / (q * f64::from(m)) - p.ln() / q.sqrt());
            }
        }
        sum
    };
    let field = 1.5 * (weighted(cutoff) - weighted(cutoff / 9.0)) / (cutoff.sqrt() * (3.0 * cutoff).ln());
    let conductor = primes.iter().filter(|p| p.singular).map(|p| (1.0 - f64::from(p.symbol) / f64::from(p.value)).ln());
    field + conductor.sum::<f64>()
}

/// Whether the invertible primes of norm below T = `bound` generate the class group.
///
/// For a character χ ≠ 1 of conductor at most Δ, Weil's explicit formula and GRH give
/// 2 Σ Re χ(𝔭ᵐ) · log N𝔭/√N𝔭ᵐ · (1 − log N𝔭ᵐ/log T) ≤ log |Δ| − 2(γ + log 8π) + π²/log T + r, over N𝔭ᵐ < T,
/// where r = 8·Catalan/log T − π for a real order and 0 for an imaginary one.
/// So if χ = 1 on those primes would break this, no such character is trivial on them all.
fn generate(primes: &[Prime], size: f64, is_real: bool, bound: f64) -> bool {
    let length = bound.ln();
    let mut sum = 0.0;
    for prime in primes.iter().take_while(|p| f64::from(p.value) < bound) {
        let p = f64::from(prime.value);
        let (norm, ideals) = if prime.symbol < 0 { (p * p, 1.0) } else { (p, f64::from(prime.symbol + 1)) };
        let weight = |(m, q): (u32, f64)| norm.ln() / q.sqrt() * (1.0 - f64::from(m) * norm.ln() / length);
        let term = 2.0 * ideals * powers(norm, bound).map(weight).sum::<f64>();
        // At a prime of the conductor either χ vanishes, or it has any value and its conductor is at most Δ/p².
        sum += if prime.singular { (2.0 * p.ln() - term).min(0.0) } else { term };
    }
    let real_places = if is_real { 8.0 * CATALAN / length - PI } else { 0.0 };
    sum > size - 2.0 * (EULER_GAMMA + (8.0 * PI).ln()) + PI * PI / length + real_places + 1e-6
}

/// The exponents m ≥ 1 with pᵐ < `bound`, and those powers.
fn powers(p: f64, bound: f64) -> impl Iterator<Item = (u32, f64)> {
    (1..).zip(std::iter::successors(Some(p), move |q| Some(q * p)).take_while(move |&q| q < bound))
}
