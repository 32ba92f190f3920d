//! Pollard's rho for a logarithm in a subgroup of prime order, with distinguished points shared by all threads.
//!
//! Sources: J. M. Pollard, *Monte Carlo methods for index computation (mod p)* (1978); P. C. van Oorschot and
//! M. J. Wiener, *Parallel collision search with cryptanalytic applications* (1999).

use std::collections::HashMap;
use std::sync::{Mutex, OnceLock, PoisonError};

use fastrand::Rng;
use rug::{Complete, Integer};

use super::torus::{Power, Torus};
use crate::arith::modular::quotient;
use crate::arith::words::reciprocal;
use crate::control::{Control, Effort, Stage, Undecided};

/// Walks per thread. They are independent, so the processor overlaps their multiplications.
const LANES: usize = 4;
const JUMPS: usize = 64;
const ROUND: u64 = 1 << 12;

/// The group, in whichever representation is fastest for its modulus.
trait Group: Sync {
    type Point: Sync + Send + Clone;
    fn point(&self, value: &Power) -> Self::Point;
    fn times(&self, point: &Self::Point, jump: &Self::Point) -> Self::Point;
    /// Bits that depend on the element alone.
    fn fingerprint(&self, point: &Self::Point) -> [u64; 2];
}

impl Group for Torus {
    type Point = Power;
    fn point(&self, value: &Power) -> Power {
        value.clone()
    }
    fn times(&self, point: &Power, jump: &Power) -> Power {
        Torus::times(self, point, jump)
    }
    fn fingerprint(&self, point: &Power) -> [u64; 2] {
        [point.constant.to_u64_wrapping(), point.linear.to_u64_wrapping()]
    }
}

/// The torus modulo p < 2⁶³, in Montgomery form.
struct Words<'a> {
    torus: &'a Torus,
    p: u64,
    /// −1/p modulo 2⁶⁴.
    inverse: u64,
}

impl Group for Words<'_> {
    /// The rows are the element and z times the element; only a jump needs the second.
    type Point = [[u64; 2]; 2];

    fn point(&self, value: &Power) -> Self::Point {
        let words = |value: &Power| {
            [&value.constant, &value.linear].map(|n| ((n << 64u32).complete() % self.p).to_u64_wrapping())
        };
        [words(value), words(&self.torus.times(value, &Power::z()))]
    }
    #[inline]
    fn times(&self, &[[u, v], _]: &Self::Point, jump: &Self::Point) -> Self::Point {
        let coordinate = |i: usize| {
            let sum = u128::from(u) * u128::from(jump[0][i]) + u128::from(v) * u128::from(jump[1][i]);
            let reduced =
                ((sum + u128::from((sum as u64).wrapping_mul(self.inverse)) * u128::from(self.p)) >> 64) as u64;
            reduced.min(reduced.wrapping_sub(self.p))
        };
        [[coordinate(0), coordinate(1)], [0, 0]]
    }
    fn fingerprint(&self, point: &Self::Point) -> [u64; 2] {
        point[0]
    }
}

pub fn effort(p: &Integer, order: u64) -> Effort {
    let step =
        if p.significant_bits() < 64 { Effort(4e-9) } else { Effort::of_product(p.significant_bits()).times(15.0) };
    step.times((order as f64).sqrt())
}

/// The k with base^k = target, where `base` has the prime order `order` < 2⁶³ and `target` is a power of it.
pub fn logarithm(torus: &Torus, base: &Power, target: &Power, order: u64, control: &Control) -> Result<u64, Undecided> {
    let search =
        CollisionSearch { torus, base, target, order, seen: Mutex::default(), answer: OnceLock::new(), control };
    match torus.modulus.to_u64().filter(|p| p.leading_zeros() > 0) {
        Some(p) => search.run(&Words { torus, p, inverse: reciprocal(p).wrapping_neg() }),
        None => search.run(torus),
    }
}

/// A point of a walk is base^of_base · target^of_target.
#[derive(Clone, Copy)]
struct Trail {
    of_base: u64,
    of_target: u64,
}

struct CollisionSearch<'a> {
    torus: &'a Torus,
    base: &'a Power,
    target: &'a Power,
    order: u64,
    seen: Mutex<HashMap<[u64; 2], Trail>>,
    answer: OnceLock<u64>,
    control: &'a Control,
}

impl CollisionSearch<'_> {
    fn run<G: Group>(&self, group: &G) -> Result<u64, Undecided> {
        let mut random = Rng::with_seed(0);
        let lengths: [u64; JUMPS] = std::array::from_fn(|_| random.u64(..self.order));
        let jumps = lengths.map(|length| group.point(&self.torus.power(self.base, &length.into())));
        let threads = if self.order > 1 << 36 { self.control.threads() } else { 1 };
        std::thread::scope(|scope| {
            for thread in 1..threads {
                let jumps = &jumps;
                scope.spawn(move || self.walk(group, jumps, &lengths, thread));
            }
            self.walk(group, &jumps, &lengths, 0)
        })
    }

    fn walk<G: Group>(
        &self,
        group: &G,
        jumps: &[G::Point; JUMPS],
        lengths: &[u64; JUMPS],
        thread: usize,
    ) -> Result<u64, Undecided> {
        let mut random = Rng::with_seed(thread as u64 + 1);
        let mut start = || {
            let trail = Trail { of_base: random.u64(..self.order), of_target: random.u64(..self.order) };
            let [left, right] = [(self.base, trail.of_base), (self.target, trail.of_target)]
                .map(|(g, k)| self.torus.power(g, &k.into()));
            (group.point(&self.torus.times(&left, &right)), trail)
        };
        let mut lanes: [_; LANES] = std::array::from_fn(|_| start());
        // About a thousand distinguished points are met before two walks merge.
        let rare = ((1u64 << (self.order.ilog2() / 2).saturating_sub(10)) - 1) * JUMPS as u64;
        let expected = 5 * self.order.isqrt() / 4 / self.control.threads() as u64;
        let mut steps = 0;
        loop {
            if let Some(&answer) = self.answer.get() {
                return Ok(answer);
            }
            self.control.report(Stage::DiscreteLog, steps, Some(expected.max(steps + steps / 8)))?;
            steps += ROUND * LANES as u64;
            for _ in 0..ROUND {
                for lane in &mut lanes {
                    let print = group.fingerprint(&lane.0);
                    if print[0] & rare == 0 && self.merges(print, lane.1) {
                        if let Some(&answer) = self.answer.get() {
                            return Ok(answer);
                        }
                        *lane = start();
                        continue;
                    }
                    let jump = print[0] as usize % JUMPS;
                    let sum = lane.1.of_base + lengths[jump];
                    lane.1.of_base = sum.min(sum.wrapping_sub(self.order));
                    lane.0 = group.times(&lane.0, &jumps[jump]);
                }
            }
        }
    }

    /// Records a distinguished point, and says whether a walk has been there before. Two trails give the logarithm.
    #[cold]
    fn merges(&self, print: [u64; 2], trail: Trail) -> bool {
        let Some(other) = self.seen.lock().unwrap_or_else(PoisonError::into_inner).insert(print, trail) else {
            return false;
        };
        let gap = Integer::from(other.of_target) - trail.of_target;
        let logarithm = quotient(Integer::from(trail.of_base) - other.of_base, &gap, &self.order.into());
        if let Some(logarithm) = logarithm.filter(|k| self.torus.power(self.base, k) == *self.target) {
            self.answer.get_or_init(|| logarithm.to_u64_wrapping());
        }
        true
    }
}
