//! Factoring, with a memory: a prime found once is tried on every later number of the same problem.

mod curves;
mod sieve;
mod split;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use rug::ops::Pow;
use rug::{Complete, Integer};

use super::primality::is_prime;
use crate::control::{Control, Stage, Undecided};
use split::{Depth, Splitter};

const TRIAL_LIMIT: u32 = 1 << 12;
/// From this size a hidden square factor can decide whether a discriminant is within reach.
const WORTH_SEARCHING_BITS: u32 = 150;
/// Up to this size a search with curves is brief. Above it, one gcd finds the primes below a million.
const BRIEF_SEARCH_BITS: u32 = 1000;

static SMALL_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| super::primes_up_to(TRIAL_LIMIT).collect());

static SMALL_PRODUCT: LazyLock<Integer> = LazyLock::new(|| Integer::primorial(TRIAL_LIMIT).complete());

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimePower {
    pub prime: Integer,
    pub exponent: u32,
}

impl PrimePower {
    pub fn value(&self) -> Integer {
        (&self.prime).pow(self.exponent).complete()
    }
}

/// A number's known prime factors, in order, and the part that they leave.
pub struct Partial {
    pub factors: Vec<PrimePower>,
    pub rest: Integer,
}

#[derive(Clone, Debug, Default)]
pub struct Factorer {
    /// Primes above the trial limit.
    known: BTreeSet<Integer>,
    /// Numbers that those to be factored are built from. A gcd with one is the cheapest way to split.
    pieces: Vec<Integer>,
    splitter: Splitter,
}

impl Factorer {
    pub fn add_piece(&mut self, piece: &Integer) {
        if *piece.as_abs() > TRIAL_LIMIT && !self.pieces.contains(piece) {
            self.pieces.push(piece.clone());
        }
    }

    pub fn pieces(&self) -> &[Integer] {
        &self.pieces
    }

    /// Whether some factor so far is only a probable prime.
    pub fn used_probable_primes(&self) -> bool {
        self.known.last().is_some_and(|prime| prime.significant_bits() > 64)
    }

    /// Divides out small and already known primes. `n` must not be zero.
    pub fn partial(&self, n: &Integer) -> Partial {
        let (mut rest, mut factors) = (n.clone().abs(), Vec::new());
        let mut remove = |rest: &mut Integer, prime: Integer| {
            factors.push(PrimePower { exponent: rest.remove_factor_mut(&prime), prime })
        };
        // One gcd tells whether any small prime divides a long number. None does once they have been divided out.
        let has_small_primes = rest.significant_bits() <= u64::BITS || rest.gcd_ref(&SMALL_PRODUCT).complete() != 1;
        for &p in SMALL_PRIMES.iter().take_while(|_| has_small_primes) {
            if rest < p * p {
                break;
            } else if rest.is_divisible_u(p) {
                remove(&mut rest, p.into());
            }
        }
        for prime in &self.known {
            if rest.is_divisible(prime) {
                remove(&mut rest, prime.clone());
            }
        }
        if rest > 1 && rest < TRIAL_LIMIT * TRIAL_LIMIT {
            let prime = rest.clone();
            remove(&mut rest, prime);
        }
        factors.sort_by(|left, right| left.prime.cmp(&right.prime));
        Partial { factors, rest }
    }

    /// The complete factorization of |n|, which must not be zero.
    pub fn factor(&mut self, n: &Integer, control: &Control) -> Result<Vec<PrimePower>, Undecided> {
        let Partial { factors, rest } = self.partial(n);
        self.remember(&factors);
        if rest == 1 {
            return Ok(factors);
        }
        self.learn(rest, control, |_| Some(Depth::Full))?;
        Ok(self.partial(n).factors)
    }

    /// The primes of `n` that moderate effort finds; among them those of any part that is a perfect power.
    pub fn square_factors(&mut self, n: &Integer, control: &Control) -> Result<Vec<PrimePower>, Undecided> {
        let mut search = self.clone();
        let rest = self.partial(n).rest;
        let thorough = rest.significant_bits() >= WORTH_SEARCHING_BITS;
        if rest.significant_bits() >= BRIEF_SEARCH_BITS && !rest.is_perfect_power() {
            search.add_piece(&Integer::primorial(1 << 20).complete());
        }
        let learnt = search.learn(rest, control, |part| match n.is_divisible(&part.square_ref().complete()) {
            true => Some(Depth::Full),
            false => (thorough && part.significant_bits() < BRIEF_SEARCH_BITS).then_some(Depth::Brief),
        });
        self.splitter = search.splitter;
        // A prime that occurs once is of no use, and keeping it would make the answer seem to rest on it.
        self.known.extend(search.known.into_iter().filter(|prime| n.is_divisible(&prime.square_ref().complete())));
        learnt.map(|()| self.partial(n).factors)
    }

    /// Trial division ends on a prime past its limit, which it would not find again in a longer number.
    fn remember(&mut self, factors: &[PrimePower]) {
        self.known.extend(factors.iter().map(|factor| &factor.prime).filter(|prime| **prime > TRIAL_LIMIT).cloned());
    }

    /// Breaks `n` down, searching each part as deeply as it is worth, and remembers the primes.
    fn learn(
        &mut self,
        n: Integer,
        control: &Control,
        depth: impl Fn(&Integer) -> Option<Depth>,
    ) -> Result<(), Undecided> {
        let mut pending = vec![n];
        while let Some(n) = pending.pop() {
            control.begin(Stage::Factoring)?;
            let Partial { factors, rest } = self.partial(&n);
            self.remember(&factors);
            let mut shared = self.pieces.iter().map(|piece| piece.gcd_ref(&rest).complete());
            if rest == 1 {
                continue;
            } else if let Some(divisor) = shared.find(|divisor| *divisor != 1 && *divisor != rest) {
                pending.extend([(&rest / &divisor).complete(), divisor]);
            } else if rest.is_perfect_power() {
                pending.extend(
                    (2..)
                        .map(|k| rest.root_rem_ref(k).complete())
                        .find(|(_, left)| left.is_zero())
                        .map(|(root, _)| root),
                );
            } else if let Some(depth) = depth(&rest) {
                match !self.splitter.has_tried(&rest) && is_prime(&rest, control)? {
                    true => drop(self.known.insert(rest)),
                    false => pending.extend(self.splitter.split(&rest, depth, control)?),
                }
            }
        }
        Ok(())
    }
}
