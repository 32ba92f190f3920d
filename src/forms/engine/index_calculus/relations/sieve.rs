//! The sieve: the values of one polynomial that are smooth, but for one or two large primes.

use std::ops::Range;

use num_integer::Integer as _;
use rug::{Assign, Integer};

use super::cofactor;
use super::polynomial::Polynomial;
use super::relation::{Power, Relation};
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;
use crate::forms::engine::index_calculus::parallel::vectorized;

/// Positions that share one threshold. Every polynomial's length is a multiple of it.
const POSITIONS_PER_THRESHOLD: usize = 512;
/// A position is a candidate when its byte reaches this.
const CANDIDATE_BIT: u8 = 0x80;
/// What a value's sieved primes may add beyond their weights, by rounding and as powers.
const ROUNDING_BITS: u32 = 3;
/// Bytes searched for marks at a time.
const SCANNED_BYTES: usize = 64;
/// Bytes past the end that take the writes which miss, so that those need no branch.
const SPARE_BYTES: usize = 64;

/// One thread's working space.
#[derive(Default)]
pub struct Sieve {
    bytes: Vec<u8>,
    /// What the bytes of each stretch started from.
    starts: Vec<u8>,
    /// Marks the primes that have a root at the candidate.
    hits: Vec<u8>,
    value: Integer,
    /// The candidate's primes so far, with repeats.
    divisors: Vec<u32>,
}

impl Sieve {
    /// The smooth values. Each relation lacks the form's own ideal: its factors are those of the value alone.
    pub fn run(&mut self, polynomial: &Polynomial, base: &FactorBase) -> impl Iterator<Item = Relation> {
        self.prepare(polynomial, (base.cofactor_bound as f64).log2() + base.parameters.unsieved_bits);
        self.add_weights(polynomial, base);
        let mut candidates = Vec::new();
        for_each_marked(&self.bytes[..polynomial.length], |position| candidates.push(position));
        candidates.into_iter().filter_map(|position| self.factor(position, polynomial, base))
    }

    /// Sets each byte so that it reaches the mark when all but `allowance` bits of its value are accounted for.
    fn prepare(&mut self, polynomial: &Polynomial, allowance: f64) {
        let [a, b, c] = [&polynomial.form.a, &polynomial.form.b, &polynomial.form.c].map(Integer::to_f64);
        let size = |position: usize| {
            let x = position as f64 - (polynomial.length / 2) as f64;
            ((a * x + b) * x + c).abs()
        };
        self.bytes.resize(polynomial.length + SPARE_BYTES, 0);
        self.starts.clear();
        for (i, stretch) in self.bytes.chunks_exact_mut(POSITIONS_PER_THRESHOLD).enumerate() {
            let bits = coarse_log2(size(i * POSITIONS_PER_THRESHOLD).max(size((i + 1) * POSITIONS_PER_THRESHOLD)));
            // For short values the allowance alone would let nearly every position through.
            let start = CANDIDATE_BIT - ((bits - allowance).max(bits * 0.45) as u8).min(CANDIDATE_BIT);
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
            let spill = length + i % SPARE_BYTES;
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
        let sieved = self.bytes[position].wrapping_sub(self.starts[position / POSITIONS_PER_THRESHOLD]);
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
        let mut hits = std::mem::take(&mut self.hits);
        hits.clear();
        hits.resize(range.len().next_multiple_of(SCANNED_BYTES), 0);
        let [primes, inverses, quotients, firsts, seconds] =
            [&base.primes, &base.inverses, &base.quotients, &polynomial.roots[0], &polynomial.roots[1]]
                .map(|column| &column[range.clone()]);
        vectorized(
            #[inline(always)]
            || {
                let tests = primes.iter().zip(inverses).zip(quotients).zip(firsts.iter().zip(seconds));
                for (hit, (((&p, &inverse), &quotient), (&first, &second))) in hits.iter_mut().zip(tests) {
                    let test = |root: u32| (position as u32 + p).wrapping_sub(root).wrapping_mul(inverse);
                    *hit = if test(first).min(test(second)) <= quotient { u8::MAX } else { 0 };
                }
            },
        );
        for_each_marked(&hits, |i| self.divide(primes[i]));
        self.hits = hits;
    }

    /// The value is never 0, as Δ is not a square.
    fn divide(&mut self, p: u32) {
        while self.value.is_divisible_u(p) {
            self.value.div_exact_u_mut(p);
            self.divisors.push(p);
        }
    }
}

/// Visits the indices of the bytes that have reached the mark. Their number must be a multiple of [`SCANNED_BYTES`].
fn for_each_marked(bytes: &[u8], mut visit: impl FnMut(usize)) {
    for (i, chunk) in bytes.as_chunks::<SCANNED_BYTES>().0.iter().enumerate() {
        if chunk.iter().fold(0, |any, byte| any | byte) < CANDIDATE_BIT {
            continue;
        }
        // The product gathers the top bits of a word's eight bytes.
        let gather = |word| {
            (u64::from_le_bytes(word) & u64::from_le_bytes([CANDIDATE_BIT; 8])).wrapping_mul(0x2_0408_1020_4081) >> 56
        };
        let mut marks = chunk.as_chunks().0.iter().rev().fold(0, |marks, &word| marks << 8 | gather(word));
        while marks != 0 {
            visit(SCANNED_BYTES * i + marks.trailing_zeros() as usize);
            marks &= marks - 1;
        }
    }
}

/// log₂ x within 0.09: a double's bits, read as a fixed-point number.
fn coarse_log2(x: f64) -> f64 {
    f64::from((x.to_bits() >> 32) as u32) / f64::from(1 << 20) - 1023.0
}
