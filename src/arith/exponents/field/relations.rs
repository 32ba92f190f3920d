//! The sieve. Where V/T is a root of −d modulo p, a + b√−d is (aT + bV)/T. For small a and b the first has a small norm
//! and the second is about √p, so both are often smooth.

use std::collections::HashMap;

use num_integer::Integer as _;
use rug::Integer;

use super::fraction;
use crate::arith::primes_up_to;
use crate::arith::roots::square_root;
use crate::arith::words::{inverse, multiply};
use crate::control::{Control, Stage, Undecided};

/// Bits that a smooth value may lack in the sieve, which leaves out prime powers.
const SLACK_BITS: u32 = 9;

/// Relations beyond the number of unknowns.
const EXTRA_RELATIONS: usize = 20;

/// Two equal products, each of the unknowns at these places.
pub struct Relation {
    pub left: Vec<u32>,
    pub right: Vec<u32>,
}

/// The unknowns are the indices of the primes, of T, and of the prime ideals that have been met.
pub struct Relations {
    pub primes: Vec<u32>,
    pub rows: Vec<Relation>,
    /// Its prime and its root give the place of an ideal.
    ideals: HashMap<[u32; 2], u32>,
    d: u64,
    /// V and T.
    root: [u64; 2],
    /// −V/T modulo each prime, unless it divides T.
    slopes: Vec<Option<u32>>,
}

impl Relations {
    pub fn new(p: &Integer, doublings: u32, control: &Control) -> Result<Self, Undecided> {
        let bound = 2f64.powf(9.5 + f64::from(doublings) + (f64::from(p.significant_bits()) - 63.0) / 12.5);
        let primes: Vec<_> = primes_up_to(bound as u32).collect();
        // For these d every ideal of ℤ[√−d] is a product of primes.
        let mut choices = (1u64..).filter(|d| d % 4 != 3 && (2..*d).all(|k| d % (k * k) != 0));
        let d = choices.find(|&d| (-Integer::from(d)).jacobi(p) == 1).unwrap_or(1);
        let root =
            square_root(&(p - Integer::from(d)), p, control)?.ok_or_else(|| control.internal("no root of −d"))?;
        let root = fraction(root.to_u128_wrapping(), p.to_u128_wrapping());
        let slope = |&prime: &u32| {
            let [v, t] = root.map(|n| (n % u64::from(prime)) as u32);
            (t != 0).then(|| multiply(prime - v, inverse(t, prime), prime))
        };
        Ok(Relations {
            slopes: primes.iter().map(slope).collect(),
            primes,
            rows: Vec::new(),
            ideals: HashMap::new(),
            d,
            root,
        })
    }

    pub fn unknowns(&self) -> usize {
        self.primes.len() + 1 + self.ideals.len()
    }

    /// Whether there are enough relations, with a and b up to about the bound on the primes.
    pub fn collect(&mut self, control: &Control) -> Result<bool, Undecided> {
        let reach = self.primes[self.primes.len() - 1];
        for b in 1..2 * reach {
            self.sieve(b, reach);
            let wanted = self.unknowns() + EXTRA_RELATIONS;
            if self.rows.len() >= wanted {
                return Ok(true);
            }
            control.report(Stage::DiscreteLog, self.rows.len() as u64, Some(wanted as u64))?;
        }
        Ok(false)
    }

    fn sieve(&mut self, b: u32, reach: u32) {
        // The first place, from a = −reach, at which each prime divides aT + bV.
        let start =
            |(&prime, slope): (&u32, &Option<u32>)| slope.map(|slope| (multiply(b, slope, prime) + reach) % prime);
        let starts: Vec<_> = self.primes.iter().zip(&self.slopes).map(start).collect();
        let mut logs = vec![0u8; 2 * reach as usize];
        for (&prime, start) in self.primes.iter().zip(&starts) {
            let (log, mut place) =
                ((prime + prime / 2).ilog2() as u8, start.map_or(usize::MAX, |start| start as usize));
            while place < logs.len() {
                logs[place] += log;
                place += prime as usize;
            }
        }
        let [v, t] = self.root.map(i128::from);
        let enough = (t * i128::from(reach) / 2 + v * i128::from(b) / 2 + 1).ilog2().saturating_sub(SLACK_BITS) as u8;
        for place in (0..2 * reach).filter(|&place| logs[place as usize] >= enough) {
            let a = i64::from(place) - i64::from(reach);
            let (mut rest, mut left) = ((i128::from(a) * t + i128::from(b) * v).unsigned_abs(), Vec::new());
            let Some(norm) = self.factored_norm(a, b).filter(|_| rest != 0) else { continue };
            for ((&prime, start), unknown) in self.primes.iter().zip(&starts).zip(0..) {
                while start.is_none_or(|start| start == place % prime) && rest.is_multiple_of(prime.into()) {
                    rest /= u128::from(prime);
                    left.push(unknown);
                }
            }
            if rest == 1 {
                let ideals: Vec<_> = norm.into_iter().map(|prime| self.ideal(prime, a, b)).collect();
                self.rows.push(Relation { left, right: [ideals, vec![self.primes.len() as u32]].concat() });
            }
        }
    }

    /// The primes of a² + db², if it is smooth and a and b are coprime.
    fn factored_norm(&self, a: i64, b: u32) -> Option<Vec<u32>> {
        let (mut norm, mut factors) = (a.unsigned_abs().pow(2) + self.d * u64::from(b).pow(2), Vec::new());
        let primes = (a.gcd(&b.into()) == 1).then_some(&self.primes)?;
        for &prime in primes {
            while norm.is_multiple_of(prime.into()) {
                norm /= u64::from(prime);
                factors.push(prime);
            }
        }
        (norm == 1).then_some(factors)
    }

    /// The place of the ideal above a prime that holds a + b√−d.
    fn ideal(&mut self, prime: u32, a: i64, b: u32) -> u32 {
        let (root, next) =
            (multiply(a.rem_euclid(prime.into()) as u32, inverse(b % prime, prime), prime), self.unknowns());
        *self.ideals.entry([prime, root]).or_insert(next as u32)
    }
}
