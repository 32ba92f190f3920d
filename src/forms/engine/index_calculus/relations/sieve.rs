//! The sieve: the values of one polynomial that are smooth, but for one or two large primes.
//!
//! Its time goes to scattered stores, of which the small primes would make the most. So those are not sieved. The threshold
//! is low instead, and each position that reaches it is tested against them all at once.

use num_integer::Integer as _;
use rug::{Assign, Integer};

use super::polynomial::{Polynomial, coarse_log2};
use super::relation::Relation;
use super::{cofactor, hits};
use crate::forms::engine::index_calculus::base::factor_base::{FactorBase, LANES};
use crate::forms::engine::index_calculus::parallel::vectorized;

/// The parts of the interval that have a threshold each.
const STRETCHES: usize = 16;
/// A position is a candidate when its byte reaches this.
const CANDIDATE_BIT: u8 = 0x80;
/// What a value's primes may add beyond their weights, by rounding and as powers.
const ROUNDING_BITS: f64 = 2.0;
/// The part of a value's bits that the sieve must account for, whatever the allowance.
const LEAST_SIEVED_PART: f64 = 0.3;
/// Bytes searched for marks at a time.
const SCANNED_BYTES: usize = 64;
/// Bytes past the end that take the writes which miss, so that those need no branch.
const SPARE_BYTES: usize = 64;

/// One thread's working space.
pub struct Sieve {
    /// Any position of 16 bits lies within these, so that the loops need no test of bounds.
    bytes: Box<[u8; 1 << 16]>,
    /// What the bytes of each stretch started from.
    starts: [u8; STRETCHES],
    /// The roots of the primes below the length.
    short_roots: [Vec<u16>; 2],
    candidates: Vec<usize>,
    /// Marks the primes that have a root at the candidate.
    marks: Vec<u8>,
    value: Integer,
    /// The candidate's primes so far, with repeats.
    divisors: Vec<u32>,
}

impl Default for Sieve {
    fn default() -> Self {
        let (starts, short_roots, candidates, marks, value, divisors) = Default::default();
        Sieve { bytes: Box::new([0; 1 << 16]), starts, short_roots, candidates, marks, value, divisors }
    }
}

impl Sieve {
    /// The smooth values. Each relation lacks the form's own ideal: its factors are those of the value alone.
    pub fn run(&mut self, polynomial: &Polynomial, base: &FactorBase) -> impl Iterator<Item = Relation> {
        let (length, size) = (polynomial.length, polynomial.size());
        let cofactor_bits = coarse_log2(base.cofactor_bound as f64);
        for (i, stretch) in self.bytes[..length].chunks_mut(1 << stretch_bits(length)).enumerate() {
            let start = i << stretch_bits(length);
            let bits = size(start).max(size(start + stretch.len()));
            // For short values the allowance alone would let nearly every position through.
            let needed = (bits - cofactor_bits - base.parameters.unsieved_bits).max(bits * LEAST_SIEVED_PART);
            self.starts[i] = CANDIDATE_BIT - (needed as u8).min(CANDIDATE_BIT);
            stretch.fill(self.starts[i]);
        }
        self.add_weights(polynomial, base);
        polynomial.hits.add_weights(&base.weights[polynomial.first_sparse..], &mut self.bytes);
        vectorized(
            #[inline(always)]
            || self.find_candidates(polynomial, base, cofactor_bits),
        );
        (0..self.candidates.len()).filter_map(|index| self.factor(self.candidates[index], polynomial, base))
    }

    // Inlined, it runs out of registers.
    #[inline(never)]
    fn add_weights(&mut self, polynomial: &Polynomial, base: &FactorBase) {
        let (length, bytes, range) = (polynomial.length, &mut *self.bytes, base.first_sieved..polynomial.first_sparse);
        let [primes, firsts, seconds] =
            [&base.primes, &polynomial.roots[0], &polynomial.roots[1]].map(|column| &column[range.clone()]);
        let entries = primes.iter().zip(&polynomial.weights[range]).zip(firsts.iter().zip(seconds));
        // The primes increase, so this count of certain hits changes rarely and the inner loop's end is predicted.
        let mut hits = length;
        for (i, ((&p, &weight), (&first, &second))) in entries.enumerate() {
            let (p, mut first, mut second) = (p as usize, first as usize, second as usize);
            if hits * p > length {
                hits = length / p;
            }
            let mut add = |position: usize| {
                let byte = &mut bytes[usize::from(position as u16)];
                *byte = byte.wrapping_add(weight);
            };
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

    /// Keeps the marked positions at which the small primes seem to leave no more than a cofactor.
    #[inline(always)]
    fn find_candidates(&mut self, polynomial: &Polynomial, base: &FactorBase, cofactor_bits: f64) {
        let Sieve { bytes, starts, short_roots, candidates, .. } = self;
        for (short, roots) in short_roots.iter_mut().zip(&polynomial.roots) {
            short.resize(polynomial.first_sparse.max(base.unsieved_weights.len()), 0);
            short.iter_mut().zip(roots).for_each(|(short, &root)| *short = root as u16);
        }
        let (size, twos, stretch) = (polynomial.size(), polynomial.twos(), stretch_bits(polynomial.length));
        let [firsts, seconds, inverses, quotients, weights] =
            [&short_roots[0], &short_roots[1], &base.inverses, &base.quotients, &base.unsieved_weights]
                .map(|column| column[..base.unsieved_weights.len()].as_chunks::<LANES>().0);
        candidates.clear();
        for_each_marked(
            &bytes[..polynomial.length],
            #[inline(always)]
            |position| {
                let mut sums = [0u16; LANES];
                for ((first, second), ((inverse, quotient), weight)) in
                    firsts.iter().zip(seconds).zip(inverses.iter().zip(quotients).zip(weights))
                {
                    for (i, sum) in sums.iter_mut().enumerate() {
                        *sum += weight[i] & mask(position, [first[i], second[i]], inverse[i], quotient[i]);
                    }
                }
                let sieved = bytes[position].wrapping_sub(starts[position >> stretch]);
                let found = u32::from(sums.iter().sum::<u16>()) + u32::from(sieved) + twos(position);
                if size(position) - f64::from(found) <= cofactor_bits + ROUNDING_BITS {
                    candidates.push(position);
                }
            },
        );
    }

    fn factor(&mut self, position: usize, polynomial: &Polynomial, base: &FactorBase) -> Option<Relation> {
        self.mark_primes(position, polynomial, base);
        let (Sieve { value, divisors, marks, .. }, form) = (self, &polynomial.form);
        let x = position as i64 - polynomial.length as i64 / 2;
        value.assign(&form.a * x);
        *value += &form.b;
        *value *= x;
        *value += &form.c;
        value.abs_mut();
        divisors.clear();
        // The value is never 0, as Δ is not a square.
        let mut divide = |p: u32| {
            while value.is_divisible_u(p) {
                value.div_exact_u_mut(p);
                divisors.push(p);
            }
        };
        for_each_marked(marks, |place| divide(base.primes[place]));
        hits::at(polynomial.sparse_roots(), position as u32, |place| {
            divide(base.primes[polynomial.first_sparse + place])
        });
        polynomial.irregular.iter().for_each(|&p| divide(p));

        let rest = value.to_u64().filter(|&rest| rest <= base.cofactor_bound)?;
        if rest > base.large_bound && rest < u64::from(base.last()).pow(2) {
            return None;
        } else if rest > base.large_bound {
            let primes = cofactor::split(rest).filter(|&[_, greater]| greater <= base.large_bound)?;
            divisors.extend(primes.map(|p| p as u32));
        } else if rest > 1 {
            divisors.push(rest as u32);
        }
        let u = Integer::from(&form.a * (2 * x)) + &form.b;
        // This keeps out the conductor, whose ideals are not invertible. All other primes left are large.
        value.assign(&u % rest);
        if value.as_abs().to_u64()?.gcd(&rest) != 1 {
            return None;
        }
        Some(Relation::of(u, divisors))
    }

    /// Marks the primes below the length that have a root at `position`.
    fn mark_primes(&mut self, position: usize, polynomial: &Polynomial, base: &FactorBase) {
        let Sieve { marks, short_roots: [firsts, seconds], .. } = self;
        marks.clear();
        marks.resize(polynomial.first_sparse.next_multiple_of(SCANNED_BYTES), 0);
        vectorized(
            #[inline(always)]
            || {
                let tests = base.inverses.iter().zip(&base.quotients).zip(firsts.iter().zip(&*seconds));
                for (mark, ((&inverse, &quotient), (&first, &second))) in
                    marks[..polynomial.first_sparse].iter_mut().zip(tests)
                {
                    *mark = mask(position, [first, second], inverse, quotient) as u8;
                }
            },
        );
    }
}

fn stretch_bits(length: usize) -> u32 {
    (length.next_power_of_two() / STRETCHES).ilog2()
}

/// All ones if the prime with this inverse and quotient has a root at `position`, and otherwise nearly always 0.
#[inline(always)]
fn mask(position: usize, [first, second]: [u16; 2], inverse: u16, quotient: u16) -> u16 {
    let test = |root: u16| (position as u16).wrapping_sub(root).wrapping_mul(inverse);
    if test(first).min(test(second)) <= quotient { u16::MAX } else { 0 }
}

/// Visits the indices of the bytes that have reached the mark. Their number must be a multiple of [`SCANNED_BYTES`].
#[inline(always)]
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
