//! Index calculus in a prime field: sieve for relations, solve them for the logarithms of small primes, and write any
//! other element as a quotient of two smooth numbers.
//!
//! Source: D. Coppersmith, A. M. Odlyzko and R. Schroeppel, *Discrete logarithms in GF(p)* (1986): the Gaussian integer method.

mod kernel;
mod relations;

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use crate::arith::modular::power;
use crate::arith::residues::{Montgomery, Residues};
use crate::arith::words::reciprocal;
use crate::control::{Cause, Control, Effort, Undecided};
use relations::Relations;

type Ring = Montgomery<2>;

/// Below this a random walk is always quicker.
const SMALLEST_BITS: u32 = 40;
/// Sets of small primes that are tried, each up to twice the bound of the last.
const ATTEMPTS: u32 = 5;

/// `None` for a prime that is too short or too long.
pub fn effort(p: &Integer) -> Option<Effort> {
    let bits = Some(p.significant_bits()).filter(|bits| (SMALLEST_BITS..=Ring::BITS).contains(bits))?;
    Some(Effort(0.01).times(2f64.powf((f64::from(bits) - 63.0) / 7.5)))
}

/// A homomorphism from the units modulo p onto the integers modulo an odd prime power that divides p − 1.
pub struct Indices {
    p: Integer,
    modulus: Integer,
    known: Vec<IndexedPrime>,
}

/// A small prime with its index.
struct IndexedPrime {
    prime: u64,
    index: Integer,
    /// A word is a multiple of the prime exactly when its product with the first wraps to at most the second.
    test: [u64; 2],
}

impl Indices {
    /// `modulus` is the whole power of the prime q in p − 1.
    pub fn new(p: &Integer, q: &Integer, modulus: &Integer, control: &Control) -> Result<Self, Undecided> {
        let (ring, cofactor) = (Ring::new(modulus), (p - 1u32).complete() / modulus);
        for doublings in 0..ATTEMPTS {
            let mut relations = Relations::new(p, doublings, control)?;
            if !relations.collect(control)? {
                continue;
            }
            // The part of each prime in the subgroup of this order. The first to generate it gets the index 1.
            let parts: Vec<_> = relations.primes.iter().map(|&prime| power(&prime.into(), &cofactor, p)).collect();
            let fixed = parts.iter().position(|part| power(part, &(modulus / q).complete(), p) != 1).unwrap_or(0);
            let solution = kernel::solve(&relations.rows, relations.unknowns(), fixed, &ring, control)?;
            let entry = |((&prime, part), index): ((&u32, &Integer), _)| {
                let (prime, index) = (u64::from(prime), ring.integer(index));
                let test = if prime == 2 { [1 << 63, 0] } else { [reciprocal(prime), u64::MAX / prime] };
                (power(&parts[fixed], &index, p) == *part).then_some(IndexedPrime { prime, index, test })
            };
            let known: Vec<_> = relations.primes.iter().zip(&parts).zip(&solution).filter_map(entry).collect();
            if 2 * known.len() > relations.primes.len() {
                return Ok(Indices { p: p.clone(), modulus: modulus.clone(), known });
            }
        }
        Err(control.stop(Cause::OutOfReach("index calculus found too few relations".to_owned())))
    }

    /// The index of a unit.
    pub fn of(&self, value: &Integer, control: &Control) -> Result<Integer, Undecided> {
        const SCRAMBLE: u32 = 65_537;
        let few = &self.known[..8];
        let shift = power(&few.iter().map(|known| Integer::from(known.prime)).product(), &SCRAMBLE.into(), &self.p);
        let gain = few.iter().map(|known| &known.index).sum::<Integer>() * SCRAMBLE;
        let (mut value, mut shifts) = ((value % &self.p).complete(), 0u64);
        loop {
            control.poll()?;
            let [above, below] = fraction(value.to_u128_wrapping(), self.p.to_u128_wrapping());
            if let Some(index) = self.of_smooth(above).and_then(|above| Some(above - self.of_smooth(below)?)) {
                return Ok((index - gain * shifts).rem_euc(&self.modulus));
            }
            (value, shifts) = (value * &shift % &self.p, shifts + 1);
        }
    }

    fn of_smooth(&self, mut n: u64) -> Option<Integer> {
        let mut index = Integer::new();
        for IndexedPrime { prime, index: own, test: [multiplier, most] } in &self.known {
            while n.wrapping_mul(*multiplier) <= *most {
                n /= prime;
                index += own;
            }
        }
        (n == 1).then_some(index)
    }
}

/// Two numbers of at most √p whose quotient is ±`value`, by half of Euclid's algorithm. The index of −1 is 0.
fn fraction(value: u128, p: u128) -> [u64; 2] {
    let (root, mut remainders, mut cofactors) = (p.isqrt(), [p, value], [0, 1]);
    while remainders[1] > root {
        let times = remainders[0] / remainders[1];
        remainders = [remainders[1], remainders[0] - times * remainders[1]];
        cofactors = [cofactors[1], cofactors[0] + times * cofactors[1]];
    }
    [remainders[1] as u64, cofactors[1] as u64]
}
