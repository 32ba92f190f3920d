//! Random leading coefficients: products of primes of the factor base, near a given size.

use fastrand::Rng;

use crate::forms::engine::index_calculus::base::factor_base::FactorBase;

/// Larger factors would give fewer polynomials for each leading coefficient; smaller ones would be missed in the sieve.
const PREFERRED_FACTOR: u32 = 1200;

pub struct Leading {
    /// Odd split primes, in order.
    primes: Vec<u32>,
    random: Rng,
}

impl Leading {
    /// Draws on the primes that `allow` accepts.
    pub fn new(base: &FactorBase, allow: impl Fn(u32) -> bool) -> Self {
        let split = base.primes.iter().zip(&base.roots).filter(|&(&p, &root)| p > 2 && root != 0 && allow(p));
        Leading { primes: split.map(|(&p, _)| p).collect(), random: Rng::with_seed(1) }
    }

    /// Starts the same sequence of choices again.
    pub fn rewind(&mut self) {
        self.random.seed(1);
    }

    /// Any one of the primes.
    pub fn any(&mut self) -> Option<u32> {
        self.random.choice(&self.primes).copied()
    }

    /// Distinct primes, in order, whose product is near `goal`. More `slack` gives more variety and a worse fit.
    pub fn near(&mut self, goal: f64, slack: usize) -> Vec<u32> {
        let Some(&typical) = self.primes.get(self.primes.len() / 4) else { return Vec::new() };
        let count = (goal.ln() / f64::from(typical.min(PREFERRED_FACTOR)).ln()).round().max(1.0) as usize;
        let mut chosen = Vec::with_capacity(count);
        let mut rest = goal;
        for left in (1..=count).rev() {
            let wanted = rest.powf(1.0 / left as f64);
            let centre = self.primes.partition_point(|&p| f64::from(p) < wanted).min(self.primes.len() - 1);
            let reach = slack + if left == 1 { 1 } else { count + centre / 3 };
            let window = &self.primes[centre.saturating_sub(reach)..self.primes.len().min(centre + reach + 1)];
            let start = self.random.usize(..window.len());
            if let Some(&prime) = window[start..].iter().chain(&window[..start]).find(|p| !chosen.contains(*p)) {
                chosen.push(prime);
                rest /= f64::from(prime);
            }
        }
        chosen.sort_unstable();
        chosen
    }
}
