//! Index calculus in a prime field: sieve for relations, solve them for the logarithms of small primes, and write any
//! other element as a quotient of two smooth numbers.
//!
//! Source: D. Coppersmith, A. M. Odlyzko and R. Schroeppel, *Discrete logarithms in GF(p)* (1986): the linear sieve.

mod kernel;
mod relations;

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use crate::arith::modular::power;
use crate::arith::residues::{Montgomery, Residues};
use crate::arith::words::reciprocal;
use crate::control::{Control, Effort, Undecided};
use relations::Relations;

type Ring = Montgomery<2>;

/// Below this the sieve would meet the numbers that it is to factor among its primes.
const SMALLEST_BITS: u32 = 32;
/// Relations for each unknown. More than one keep the elimination sparse.
const RELATIONS: [f64; 4] = [1.5, 2.0, 3.0, 5.0];

/// `None` for a prime that is too short or too long.
pub fn effort(p: &Integer) -> Option<Effort> {
    let bits = Some(p.significant_bits()).filter(|bits| (SMALLEST_BITS..=Ring::BITS).contains(bits))?;
    Some(Effort(0.006).times(2f64.powf((f64::from(bits) - 63.0) / 6.0)))
}

/// A homomorphism from the units modulo p onto the integers modulo an odd prime power that divides p − 1.
pub struct Indices {
    p: Integer,
    modulus: Integer,
    known: Vec<Known>,
}

/// A small prime with its index.
struct Known {
    prime: u64,
    index: Integer,
    /// A word is a multiple of the prime exactly when its product with the first wraps to at most the second.
    test: [u64; 2],
}

impl Indices {
    pub fn new(p: &Integer, modulus: &Integer, control: &Control) -> Result<Self, Undecided> {
        let (ring, mut relations) = (Ring::new(modulus), Relations::new(p));
        for ratio in RELATIONS {
            relations.collect(ratio, control)?;
            let solution = kernel::solve(&relations.rows, relations.unknowns(), &ring, control)?;
            let entry = |(&prime, index): (&u32, &Option<_>)| {
                let prime = u64::from(prime);
                let test = if prime == 2 { [1 << 63, 0] } else { [reciprocal(prime), u64::MAX / prime] };
                Some(Known { prime, index: ring.integer(index.as_ref()?), test })
            };
            let known: Vec<_> = relations.primes.iter().zip(&solution).filter_map(entry).collect();
            if 2 * known.len() > relations.primes.len() {
                return Ok(Indices { p: p.clone(), modulus: modulus.clone(), known });
            }
        }
        Err(control.internal("the relations do not determine the logarithms"))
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
        for Known { prime, index: own, test: [multiplier, most] } in &self.known {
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
