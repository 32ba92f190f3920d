//! Proofs of primality, and complete factorizations.
//!
//! Sources: H. C. Pocklington, *The determination of the prime or composite nature of large numbers by Fermat's theorem*
//! (1914); M. A. Morrison, *A note on primality testing using Lucas sequences* (1975).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::elliptic;
use crate::certificate::{Primality, Prime};
use crate::check::audit::Audit;
use crate::check::finding::{Finding, Place};
use crate::check::halt::Halt;
use crate::check::math::PrimePower;

/// Numbers that have been proved prime.
#[derive(Clone, Copy)]
pub struct Primes<'a>(&'a [Prime]);

/// Proves every entry of `primes` prime, and factors `number`, which is not zero, completely over them.
pub fn factorization(number: &BigInt, primes: &[Prime], audit: &mut Audit) -> Result<Vec<PrimePower>, Halt> {
    Primes::proved(primes, audit)?.factor(number, audit)
}

impl<'a> Primes<'a> {
    pub fn proved(primes: &'a [Prime], audit: &mut Audit) -> Result<Self, Halt> {
        for (index, Prime { value: p, proof }) in primes.iter().enumerate() {
            audit.place = Place::Prime(index + 1);
            let earlier = Primes(&primes[..index]);
            let holds = *p > BigInt::one()
                && match proof {
                    Primality::Division => is_small_prime(p, audit)?,
                    Primality::Pocklington { base } => earlier.pocklington(p, base, audit)?,
                    Primality::Lucas { trace } => earlier.lucas(p, trace, audit)?,
                    Primality::Elliptic(curve) => {
                        earlier.require(&curve.order, audit)?;
                        elliptic::proves(p, curve, audit)?
                    }
                };
            audit.require(holds, || match proof {
                Primality::Division => Finding::SmallPrime(p.clone()),
                Primality::Pocklington { base } => Finding::Pocklington { prime: p.clone(), base: base.clone() },
                Primality::Lucas { trace } => Finding::Lucas { prime: p.clone(), trace: trace.clone() },
                Primality::Elliptic(curve) => Finding::Elliptic { prime: p.clone(), order: curve.order.clone() },
            })?;
        }
        audit.place = Place::Claim;
        Ok(Primes(primes))
    }

    pub fn require(self, p: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
        audit.spend(self.0.len() as u64, 0)?;
        audit.require(self.0.iter().any(|prime| prime.value == *p), || Finding::Proved(p.clone()))
    }

    /// The number must not be zero.
    pub fn factor(self, number: &BigInt, audit: &mut Audit) -> Result<Vec<PrimePower>, Halt> {
        let mut rest = number.abs();
        let factors = self.divide_out(&mut rest, audit)?;
        audit.require(rest.is_one(), || Finding::Factored { number: number.abs(), factors: factors.clone() })?;
        Ok(factors)
    }

    /// Divides a positive number by these primes as often as it goes.
    fn divide_out(self, number: &mut BigInt, audit: &mut Audit) -> Result<Vec<PrimePower>, Halt> {
        let mut factors = Vec::new();
        for Prime { value, .. } in self.0 {
            let mut exponent = 0;
            loop {
                audit.spend_linear(4 + value.bits() / 32, number.bits())?;
                if !number.is_multiple_of(value) {
                    break;
                }
                *number /= value;
                exponent += 1;
            }
            if exponent > 0 {
                factors.push(PrimePower { prime: value.clone(), exponent });
            }
        }
        Ok(factors)
    }

    /// The part E of `order` that these primes make, if it divides the order of an element modulo every prime of p.
    /// `gap` gives a number that a prime divides just if that power of the element is 1 modulo it.
    fn part_of_order(
        self,
        p: &BigInt,
        order: BigInt,
        gap: impl Fn(&BigInt, &mut Audit) -> Result<BigInt, Halt>,
        audit: &mut Audit,
    ) -> Result<Option<BigInt>, Halt> {
        let mut rest = order.clone();
        let factors = self.divide_out(&mut rest, audit)?;
        let mut holds = gap(&order, audit)?.is_multiple_of(p);
        for factor in factors {
            audit.spend_gcd(p.bits())?;
            holds = holds && gap(&(&order / factor.prime), audit)?.gcd(p).is_one();
        }
        Ok(holds.then(|| order / rest))
    }

    /// Every prime of p is 1 modulo E.
    fn pocklington(self, p: &BigInt, base: &BigInt, audit: &mut Audit) -> Result<bool, Halt> {
        audit.spend(2, p.bits().max(base.bits()))?;
        let base = base.mod_floor(p);
        let part = self.part_of_order(p, p - 1, |k, audit| Ok(power(&base, k, p, audit)? - 1), audit)?;
        Ok(part.is_some_and(|part| part.pow(2) > *p))
    }

    /// Every prime of p is ±1 modulo E. The element is a root z of z² − trace·z + 1, and Vₖ = zᵏ + z⁻ᵏ.
    fn lucas(self, p: &BigInt, trace: &BigInt, audit: &mut Audit) -> Result<bool, Halt> {
        audit.spend_gcd(p.bits().max(trace.bits()))?;
        let trace = trace.mod_floor(p);
        let gap = |k: &BigInt, audit: &mut Audit| {
            let mut pair = [BigInt::from(2), trace.clone()];
            for bit in (0..k.bits()).rev() {
                audit.spend(8, p.bits())?;
                let odd = usize::from(k.bit(bit));
                pair[1 - odd] = (&pair[0] * &pair[1] - &trace) % p;
                pair[odd] = (pair[odd].pow(2) - 2) % p;
            }
            Ok(&pair[0] - 2)
        };
        let part = self.part_of_order(p, p + 1, gap, audit)?;
        Ok((trace.pow(2) - 4u8).gcd(p).is_one() && part.is_some_and(|part| (part - 1u8).pow(2) > *p))
    }
}

/// Whether it is a prime below 2³².
pub fn is_small_prime(p: &BigInt, audit: &mut Audit) -> Result<bool, Halt> {
    let small = p.to_u32().unwrap_or(0);
    let divisor = (2..=small.isqrt()).find(|&divisor| small.is_multiple_of(divisor));
    audit.spend(u64::from(divisor.unwrap_or(small.isqrt()) / 8), 0)?;
    Ok(small > 1 && divisor.is_none())
}

/// base^exponent modulo p, paid for bit by bit so that it can be interrupted.
pub fn power(base: &BigInt, exponent: &BigInt, p: &BigInt, audit: &mut Audit) -> Result<BigInt, Halt> {
    (0..exponent.bits()).rev().try_fold(BigInt::one(), |power, bit| {
        audit.spend(6, p.bits())?;
        let square = &power * &power % p;
        Ok(if exponent.bit(bit) { square * base % p } else { square })
    })
}
