//! Factoring, with a memory: a prime found once is tried on every later number of the same problem.

mod split;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use rug::integer::IsPrime;
use rug::ops::Pow;
use rug::{Complete, Integer};

use crate::control::{Control, Stage, Undecided};

const TRIAL_LIMIT: u32 = 1 << 12;
/// From this size a hidden square factor can decide whether a discriminant is within reach.
const WORTH_SEARCHING_BITS: u32 = 150;
/// Up to this size a search with curves is brief. Above it, one gcd finds the primes below a million.
const BRIEF_SEARCH_BITS: u32 = 1000;

static SMALL_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| super::primes_up_to(TRIAL_LIMIT).collect());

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

enum Effort {
    None,
    Brief,
    Full,
}

/// Baillie–PSW, which is exact below 2⁶⁴ and has no known exception.
pub fn is_prime(n: &Integer) -> bool {
    *n > 1 && n.is_probably_prime(24) != IsPrime::No
}

#[derive(Clone, Debug, Default)]
pub struct Factorer {
    /// Primes above the trial limit.
    known: BTreeSet<Integer>,
    /// Numbers that those to be factored are built from. A gcd with one is the cheapest way to split.
    pieces: Vec<Integer>,
}

impl Factorer {
    pub fn add_piece(&mut self, piece: Integer) {
        if piece.cmp_abs(&TRIAL_LIMIT.into()).is_gt() {
            self.pieces.push(piece);
        }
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
        for &p in SMALL_PRIMES.iter() {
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
        if rest == 1 {
            return Ok(factors);
        }
        self.learn(rest, control, |_| Effort::Full)?;
        Ok(self.partial(n).factors)
    }

    /// The primes of `n` that moderate effort finds; among them those of any part that is a perfect power.
    pub fn square_factors(&mut self, n: &Integer, control: &Control) -> Result<Vec<PrimePower>, Undecided> {
        let mut search = self.clone();
        let rest = self.partial(n).rest;
        let thorough = rest.significant_bits() >= WORTH_SEARCHING_BITS;
        if rest.significant_bits() >= BRIEF_SEARCH_BITS && !rest.is_perfect_power() {
            search.add_piece(Integer::primorial(1 << 20).complete());
        }
        search.learn(rest, control, |part| match n.is_divisible(&part.square_ref().complete()) {
            true => Effort::Full,
            false if thorough && part.significant_bits() < BRIEF_SEARCH_BITS => Effort::Brief,
            false => Effort::None,
        })?;
        // A prime that occurs once is of no use, and keeping it would make the answer seem to rest on it.
        self.known.extend(search.known.into_iter().filter(|prime| n.is_divisible(&prime.square_ref().complete())));
        Ok(self.partial(n).factors)
    }

    /// Breaks `n` down, giving each part the effort that it is worth, and remembers the primes.
    fn learn(&mut self, n: Integer, control: &Control, effort: impl Fn(&Integer) -> Effort) -> Result<(), Undecided> {
        let mut pending = vec![n];
        while let Some(n) = pending.pop() {
            control.begin(Stage::Factoring)?;
            let Partial { factors, rest } = self.partial(&n);
            self.known.extend(factors.into_iter().map(|factor| factor.prime).filter(|prime| *prime > TRIAL_LIMIT));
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
            } else {
                match effort(&rest) {
                    Effort::None => {}
                    _ if is_prime(&rest) => drop(self.known.insert(rest)),
                    Effort::Brief => pending.extend(split::briefly(&rest, control)?.into_iter().flatten()),
                    Effort::Full => pending.extend(split::completely(&rest, control)?),
                }
            }
        }
        Ok(())
    }
}
