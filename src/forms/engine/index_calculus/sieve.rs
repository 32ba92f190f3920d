//! The sieve: the values of one polynomial that are smooth, but for one or two large primes.

use std::ops::Range;

use num_integer::Integer as _;
use rug::{Assign, Integer};

use super::cofactor;
use super::factor_base::FactorBase;
use super::parallel::vectorized;
use super::polynomial::Polynomial;
use super::relation::{Power, Relation};

/// Positions that share one threshold. Every polynomial's length is a multiple of it.
const STRETCH: usize = 512;
/// A position is a candidate when its byte reaches this.
const MARK: u8 = 0x80;
/// What a value's sieved primes may add beyond their weights, by rounding and as powers.
const ROUNDING_BITS: u32 = 3;
/// Bytes past the end that take the writes which miss, so that those need no branch.
const SPILL: usize = 64;

/// One thread's working space.
#[derive(Default)]
pub struct Sieve {
    bytes: Vec<u8>,
    /// What the bytes of each stretch started from.
    starts: Vec<u8>,
    value: Integer,
    /// The candidate's primes so far, with repeats.
    divisors: Vec<u32>,
}

impl Sieve {
    /// The smooth values. Each relation lacks the form's own ideal: its factors are those of the value alone.
    pub fn run(&mut self, polynomial: &Polynomial, base: &FactorBase) -> impl Iterator<Item = Relation> {
        self.prepare(polynomial, (base.cofactor_bound as f64).log2() + base.parameters.unsieved_bits);
        self.add_weights(polynomial, base);
        self.candidates(polynomial.length).into_iter().filter_map(|position| self.factor(position, polynomial, base))
    }

    fn candidates(&self, length: usize) -> Vec<usize> {
        let mut positions = Vec::new();
        for (i, chunk) in self.bytes[..length].as_chunks::<64>().0.iter().enumerate() {
            if chunk.iter().fold(0, |any, byte| any | byte) < MARK {
                continue;
            }
            for (j, &word) in chunk.as_chunks().0.iter().enumerate() {
                let mut marks = u64::from_le_bytes(word) & u64::from_le_bytes([MARK; 8]);
                while marks != 0 {
                    positions.push(64 * i + 8 * j + marks.trailing_zeros() as usize / 8);
                    marks &= marks - 1;
                }
            }
        }
        positions
    }

    /// Sets each byte so that it reaches the mark when all but `allowance` bits of its value are accounted for.
    fn prepare(&mut self, polynomial: &Polynomial, allowance: f64) {
        let [a, b, c] = [&polynomial.form.a, &polynomial.form.b, &polynomial.form.c].map(Integer::to_f64);
        let size = |position: usize| {
            let x = position as f64 - (polynomial.length / 2) as f64;
            ((a * x + b) * x + c).abs()
        };
        self.bytes.resize(polynomial.length + SPILL, 0);
        self.starts.clear();
        for (i, stretch) in self.bytes.chunks_exact_mut(STRETCH).enumerate() {
            let bits = coarse_log2(size(i * STRETCH).max(size((i + 1) * STRETCH)));
            // For short values the allowance alone would let nearly every position through.
            let start = MARK - ((bits - allowance).max(bits * 0.45) as u8).min(MARK);
            stretch.fill(start);
            self.starts.push(start);
        }
    }

    // Inlined, it runs out of registers.
    #[inline(never)]
    fn add_weights(&mut self, polynomial: &Polynomial, base: &FactorBase) {
        let (length, bytes) = (polynomial.length, &mut self.bytes[..]);
        let [primes, firsts, seconds] =
            [&base.primes, &polynomial.roots[0], &polynomial.roots[1]].map(|column| &column[base.first_sieved..]);
        let entries = primes.iter().zip(&polynomial.weights[base.first_sieved..]).zip(firsts.iter().zip(seconds));
        // The primes increase, so this count of certain hits changes rarely and the inner loop's end is predicted.
        let mut hits = length;
        for (i, ((&p, &weight), (&first, &second))) in entries.enumerate() {
            let (p, mut first, mut second) = (p as usize, first as usize, second as usize);
            if hits * p > length {
                hits = length / p;
            }
            let mut add = |position: usize| bytes[position] = bytes[position].wrapping_add(weight);
            for _ in 0..hits {
                add(first);
                add(second);
                (first, second) = (first + p, second + p);
            }
            let spill = length + i % SPILL;
            add(first.min(spill));
            add(second.min(spill));
        }
    }

    fn factor(&mut self, position: usize, polynomial: &Polynomial, base: &FactorBase) -> Option<Relation> {
        let form = &polynomial.form;
        let x = position as i64 - polynomial.length as i64 / 2;
        self.value.assign(&form.a * x);
        self.value += &form.b;
        self.value *= x;
        self.value += &form.c;
        self.value.abs_mut();
        self.divisors.clear();
        self.divide_by_roots(0..base.first_sieved, position, polynomial, base);
        if base.primes[0] == 2 {
            self.divide(2);
        }
        let sieved = self.bytes[position].wrapping_sub(self.starts[position / STRETCH]);
        if self.value.significant_bits() > u32::from(sieved) + base.cofactor_bound.ilog2() + ROUNDING_BITS {
            return None;
        }
        self.divide_by_roots(base.first_sieved..base.len(), position, polynomial, base);
        polynomial.irregular.iter().for_each(|&p| self.divide(p));

        let rest = self.value.to_u64().filter(|&rest| rest <= base.cofactor_bound)?;
        if rest > base.large_bound && rest < u64::from(base.last()).pow(2) {
            return None;
        }
        let u = Integer::from(&form.a * (2 * x)) + &form.b;
        // This keeps out the conductor, whose ideals are not invertible. All other primes left are large.
        self.value.assign(&u % rest);
        if self.value.as_abs().to_u64()?.gcd(&rest) != 1 {
            return None;
        }
        if rest > base.large_bound {
            let primes = cofactor::split(rest).filter(|&[_, greater]| greater <= base.large_bound)?;
            self.divisors.extend(primes.map(|p| p as u32));
        } else if rest > 1 {
            self.divisors.push(rest as u32);
        }
        self.divisors.sort_unstable();
        let runs = self.divisors.chunk_by(|p, q| p == q);
        let mut factors = Vec::with_capacity(runs.clone().count() + polynomial.irregular.len());
        factors.extend(runs.map(|run| Power::containing(&u, run[0], run.len() as i32)));
        Some(Relation { u, factors })
    }

    /// Divides the value by those primes of the range that have a root at `position`.
    fn divide_by_roots(&mut self, range: Range<usize>, position: usize, polynomial: &Polynomial, base: &FactorBase) {
        const WIDTH: usize = 32;
        let [primes, inverses, quotients, firsts, seconds] =
            [&base.primes, &base.inverses, &base.quotients, &polynomial.roots[0], &polynomial.roots[1]]
                .map(|column| &column[range.clone()]);
        let hit = |p: u32, inverse: u32, quotient: u32, first: u32, second: u32| {
            let test = |root: u32| (position as u32 + p).wrapping_sub(root).wrapping_mul(inverse);
            test(first).min(test(second)) <= quotient
        };
        vectorized(
            #[inline(always)]
            || {
                let whole = primes.len() / WIDTH * WIDTH;
                for start in (0..whole).step_by(WIDTH) {
                    let [p, v, q, r, s] = [primes, inverses, quotients, firsts, seconds].map(|c| &c[start..][..WIDTH]);
                    let mut mask =
                        (0..WIDTH).fold(0, |mask, i| mask | u32::from(hit(p[i], v[i], q[i], r[i], s[i])) << i);
                    while mask != 0 {
                        self.divide(p[mask.trailing_zeros() as usize]);
                        mask &= mask - 1;
                    }
                }
                for i in whole..primes.len() {
                    if hit(primes[i], inverses[i], quotients[i], firsts[i], seconds[i]) {
                        self.divide(primes[i]);
                    }
                }
            },
        );
    }

    /// The value is never 0, as Δ is not a square.
    fn divide(&mut self, p: u32) {
        while self.value.is_divisible_u(p) {
            self.value.div_exact_u_mut(p);
            self.divisors.push(p);
        }
    }
}

/// log₂ x within 0.09: a double's bits, read as a fixed-point number.
fn coarse_log2(x: f64) -> f64 {
    f64::from((x.to_bits() >> 32) as u32) / f64::from(1 << 20) - 1023.0
}
