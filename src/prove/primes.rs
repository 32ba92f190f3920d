//! Factorizations with proofs of primality.
//!
//! Source: V. Pratt, *Every prime has a succinct certificate* (1975).

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use rug::{Complete, Integer};

use crate::arith::convert::from_gmp;
use crate::arith::modular::long_power;
use crate::certificate::Prime;
use crate::control::Undecided;
use crate::solve::Context;

/// The primes of `n`, and recursively those of p − 1 for each large one, in ascending order.
pub fn proved_factors(n: &Integer, context: &mut Context) -> Result<Vec<Prime>, Undecided> {
    let Context { factorer, control, .. } = context;
    let mut primes_of =
        |n: &Integer| Ok(factorer.factor(n, control)?.into_iter().map(|factor| factor.prime).collect::<Vec<_>>());
    let (mut bases, mut pending) = (BTreeMap::new(), primes_of(n)?);
    while let Some(p) = pending.pop() {
        let Entry::Vacant(entry) = bases.entry(p.clone()) else { continue };
        let base = entry.insert(None);
        if p.to_u32().is_none() {
            let order = (&p - 1u32).complete();
            let divisors = primes_of(&order)?;
            let misses = |base: &Integer, q: &Integer| {
                long_power(base, &(&order / q).complete(), &p, control).is_ok_and(|power| power == 1)
            };
            *base = (2..100_000).map(Integer::from).find(|base| !divisors.iter().any(|q| misses(base, q)));
            control.poll()?;
            pending.extend(divisors);
        }
    }
    Ok(bases.into_iter().map(|(p, base)| Prime { value: from_gmp(&p), base: base.as_ref().map(from_gmp) }).collect())
}
