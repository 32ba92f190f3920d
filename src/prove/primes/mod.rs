//! Proofs of primality. Each prime leads to smaller ones: through p − 1, p + 1, or the order of an elliptic curve.
//!
//! Sources: V. Pratt, *Every prime has a succinct certificate* (1975); A. O. L. Atkin and F. Morain, *Elliptic curves and
//! primality proving* (1993).

mod class_polynomial;
mod curves;
mod polynomial;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use rug::{Complete, Integer};

use crate::arith::convert::from_gmp;
use crate::arith::factor::Factorer;
use crate::arith::modular::{long_power, lucas};
use crate::arith::{coprime_part, is_prime};
use crate::certificate::{EllipticCurve, Primality, Prime};
use crate::control::{Cause, Control, Effort, Stage, Undecided};
use crate::limits::PROVED_DIGITS;
use crate::solve::Context;

/// Up to here p − 1 may be quick to factor whole, which gives the proof that is the easiest to read.
const FACTORED_BITS: u32 = 270;
const FACTORING_EFFORT: Effort = Effort(0.1);

static SMOOTH: LazyLock<Integer> = LazyLock::new(|| Integer::primorial(1 << 20).complete());

enum Plan {
    Division,
    /// By the primes of p − 1, or else of p + 1.
    Neighbor {
        is_below: bool,
    },
    Elliptic(EllipticCurve),
}

struct Planner<'a> {
    plans: BTreeMap<Integer, Plan>,
    factorer: Factorer,
    control: &'a Control,
    takes_any_length: bool,
    has_declined: bool,
}

/// These probable primes and all that their proofs draw on, in ascending order.
pub fn proved(primes: impl IntoIterator<Item = Integer>, context: &mut Context) -> Result<Vec<Prime>, Undecided> {
    let control = &context.control.clone();
    let (factorer, takes_any_length) = (context.factorer.clone(), context.proves_long_primes);
    let mut planner = Planner { plans: BTreeMap::new(), factorer, control, takes_any_length, has_declined: false };
    if !planner.plan_all(primes)? {
        context.declined_a_prime |= planner.has_declined;
        return Err(control.stop(Cause::OutOfReach("a prime was not proved".to_owned())));
    }
    let all: Vec<_> = planner.plans.keys().cloned().collect();
    let prime = |(p, plan): (Integer, Plan)| {
        let proof = match plan {
            Plan::Division => Primality::Division,
            Plan::Neighbor { is_below } => neighbor(&p, is_below, &all, control)?,
            Plan::Elliptic(curve) => Primality::Elliptic(Box::new(curve)),
        };
        Ok(Prime { value: from_gmp(&p), proof })
    };
    planner.plans.into_iter().map(prime).collect()
}

/// The primes of a number, which is not zero.
pub fn of(n: &Integer, context: &mut Context) -> Result<Vec<Integer>, Undecided> {
    Ok(context.factorer.factor(n, &context.control)?.into_iter().map(|factor| factor.prime).collect())
}

impl Planner<'_> {
    fn plan_all(&mut self, primes: impl IntoIterator<Item = Integer>) -> Result<bool, Undecided> {
        for p in primes {
            if !self.plans.contains_key(&p) {
                let Some(plan) = self.plan(&p)? else { return Ok(false) };
                self.plans.insert(p, plan);
            }
        }
        Ok(true)
    }

    /// `None` sends the search back to the prime before.
    fn plan(&mut self, p: &Integer) -> Result<Option<Plan>, Undecided> {
        if p.to_u32().is_some() {
            return Ok(Some(Plan::Division));
        }
        let control = self.control;
        control.begin(Stage::Primality)?;
        for (is_below, order) in [(true, (p - 1u32).complete()), (false, (p + 1u32).complete())] {
            let is_short = is_below && p.significant_bits() <= FACTORED_BITS;
            let whole =
                is_short.then(|| self.factorer.factor(&order, &control.allowing(FACTORING_EFFORT)).ok()).flatten();
            let primes: Vec<_> = match whole {
                Some(factors) => factors.into_iter().map(|factor| factor.prime).collect(),
                None => self.enough_primes(&order)?,
            };
            if !primes.is_empty() && self.plan_all(primes)? {
                return Ok(Some(Plan::Neighbor { is_below }));
            }
        }
        if !self.takes_any_length && p.to_string().len() > PROVED_DIGITS {
            self.has_declined = true;
            return Ok(None);
        }
        let least = (p.root_ref(4).complete() + 2u32).square();
        for discriminant in class_polynomial::discriminants() {
            for order in curves::orders(p, discriminant, control)? {
                let q = rough_part(&order);
                if q >= least
                    && q < *p
                    && is_prime(&q, control)?
                    && let Some(curve) = curves::with_point(p, discriminant, &order, &q, control)?
                    && self.plan_all([q])?
                {
                    return Ok(Some(Plan::Elliptic(curve)));
                }
            }
        }
        Ok(None)
    }

    /// Primes that make up well over the square root of a number, or none.
    fn enough_primes(&mut self, order: &Integer) -> Result<Vec<Integer>, Undecided> {
        let rest = rough_part(order);
        if 2 * rest.significant_bits() + 2 < order.significant_bits() {
            let factors = self.factorer.factor(&(order / rest), self.control)?;
            return Ok(factors.into_iter().map(|factor| factor.prime).collect());
        }
        let is_enough = 2 * rest.significant_bits() > order.significant_bits() + 4 && is_prime(&rest, self.control)?;
        Ok(Vec::from_iter(is_enough.then_some(rest)))
    }
}

fn rough_part(n: &Integer) -> Integer {
    coprime_part(n, &(&*SMOOTH % n).complete())
}

/// An element whose order holds every listed prime of p ∓ 1 to its full power.
fn neighbor(p: &Integer, is_below: bool, listed: &[Integer], control: &Control) -> Result<Primality, Undecided> {
    let order = if is_below { (p - 1u32).complete() } else { (p + 1u32).complete() };
    let parts: Vec<_> = listed.iter().filter(|q| order.is_divisible(q)).map(|q| (&order / q).complete()).collect();
    'candidates: for candidate in (2..100_000).map(Integer::from) {
        if !is_below && (candidate.square_ref().complete() - 4u32).jacobi(p) != -1 {
            continue;
        }
        for k in &parts {
            let is_one = match is_below {
                true => long_power(&candidate, k, p, control)? == 1,
                false => lucas(&candidate, k, p, control)?[0] == 2,
            };
            if is_one {
                continue 'candidates;
            }
        }
        let found = from_gmp(&candidate);
        return Ok(if is_below { Primality::Pocklington { base: found } } else { Primality::Lucas { trace: found } });
    }
    Err(control.internal("a probable prime has no element of full order"))
}
