//! Proofs of primality, and complete factorizations.
//!
//! Source: H. C. Pocklington, *The determination of the prime or composite nature of large numbers by Fermat's theorem*
//! (1914).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use crate::certificate::Prime;
use crate::check::{Audit, Finding, Halt, Place};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimePower {
    pub prime: BigInt,
    pub exponent: u32,
}

/// Proves every entry of `primes` prime, and factors `number`, which is not zero, completely over them.
pub fn factorization(number: &BigInt, primes: &[Prime], audit: &mut Audit) -> Result<Vec<PrimePower>, Halt> {
    for (index, prime) in primes.iter().enumerate() {
        audit.place = Place::Prime(index + 1);
        match &prime.base {
            None => trial_division(&prime.value, audit)?,
            Some(base) => pocklington(&prime.value, base, &primes[..index], audit)?,
        }
    }
    audit.place = Place::Claim;
    let mut rest = number.abs();
    let factors = divide_out(&mut rest, primes, audit)?;
    audit.require(rest.is_one(), || Finding::Factored { number: number.abs(), factors: factors.clone() })?;
    Ok(factors)
}

/// Divides a positive number by proved primes as often as it goes.
fn divide_out(number: &mut BigInt, primes: &[Prime], audit: &mut Audit) -> Result<Vec<PrimePower>, Halt> {
    let mut factors = Vec::new();
    for Prime { value, .. } in primes {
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

fn trial_division(p: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    let small = p.to_u32().unwrap_or(0);
    audit.spend(u64::from(small.isqrt() / 8), 0)?;
    let prime = small > 1 && (2..=small.isqrt()).all(|divisor| !small.is_multiple_of(divisor));
    audit.require(prime, || Finding::SmallPrime(p.clone()))
}

fn pocklington(p: &BigInt, base: &BigInt, proved: &[Prime], audit: &mut Audit) -> Result<(), Halt> {
    let order = p - 1u8;
    let mut holds = order.is_positive();
    if holds {
        let mut rest = order.clone();
        let factors = divide_out(&mut rest, proved, audit)?;
        audit.spend(2, p.bits().max(base.bits()))?;
        let base = base.mod_floor(p);
        holds = (&order / rest).pow(2) > *p && power(&base, &order, p, audit)?.is_one();
        for factor in factors {
            audit.spend_gcd(p.bits())?;
            holds = holds && (power(&base, &(&order / factor.prime), p, audit)? - 1u8).gcd(p).is_one();
        }
    }
    audit.require(holds, || Finding::Pocklington { prime: p.clone(), base: base.clone() })
}

/// base^exponent modulo p, paid for bit by bit so that it can be interrupted.
fn power(base: &BigInt, exponent: &BigInt, p: &BigInt, audit: &mut Audit) -> Result<BigInt, Halt> {
    (0..exponent.bits()).rev().try_fold(BigInt::one(), |power, bit| {
        audit.spend(6, p.bits())?;
        let square = &power * &power % p;
        Ok(if exponent.bit(bit) { square * base % p } else { square })
    })
}
