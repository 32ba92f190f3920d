//! Power residues, which show that an element is no p-th power, and so that a unit is none or an ideal not principal.
//!
//! For a prime q ≡ 1 (mod 2p) and a root of Δ modulo q, χ(z) = z^((q−1)/p) is multiplicative, with χᵖ = 1 and χ(−1) = 1.
//!
//! Source: R. de Haan, M. J. Jacobson and H. C. Williams, *A fast, rigorous technique for computing the regulator of a
//! real quadratic field* (2007), for the bound on the index.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::compact::Compact;
use super::order::Order;
use crate::certificate::Power;
use crate::check::audit::Audit;
use crate::check::finding::Finding;
use crate::check::halt::{Halt, Shortage};
use crate::check::math::PrimitiveIdeal;
use crate::check::refute::primes::{Primes, is_small_prime, power};
use crate::check::refute::roots::square_root;
use crate::check::walk::Walk;
use crate::problem::QuadraticForm;

/// A unit that is a p-th power modulo this many primes is taken to be one. That can only refuse a proof.
const MOST_CHARACTERS: u32 = 64;
/// One character costs about as much as a walk of this many bits, times the density of the primes.
const WALK_BITS_PER_CHARACTER: u32 = 32;
/// A trace has no row for a character of greater degree, unless it fails.
const TRACED_DEGREE: u32 = 30;

/// χ of each element, for the lesser root of Δ modulo a prime q. `None` if there is no such χ, or it is 0 at one of them.
pub fn character<const N: usize>(
    elements: [&Compact; N],
    p: &BigInt,
    q: &BigInt,
    audit: &mut Audit,
) -> Result<Option<[BigInt; N]>, Halt> {
    let Order { discriminant, parity, .. } = elements[0].order;
    if !(q - 1u8).is_multiple_of(&(2 * p)) {
        return Ok(None);
    }
    audit.spend_gcd(q.bits())?;
    let Some(root) = square_root(&(discriminant % q), q, audit)? else { return Ok(None) };
    let omega = (parity + root.mod_floor(q).min((-root).mod_floor(q))) * ((q + 1) / 2);
    let mut values = [const { BigInt::ZERO }; N];
    for (value, element) in values.iter_mut().zip(elements) {
        let [top, bottom] = element.fraction(&(&omega % q), q, audit)?;
        *value = power(&(top * power(&bottom, &(p - 1), q, audit)? % q), &((q - 1) / p), q, audit)?;
    }
    Ok(values.iter().all(|value| !value.is_zero()).then_some(values))
}

/// That the unit is ±εʲ for a j which the prime p does not divide.
pub fn require_no_power(unit: &Compact, p: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    let (mut q, mut tries) = (BigInt::one(), 0);
    while tries < MOST_CHARACTERS {
        q += 2 * p;
        if !is_prime(&q, p, audit)? {
            continue;
        }
        match character([unit], p, &q, audit)? {
            Some([value]) if value.is_one() => tries += 1,
            Some(_) if *p > TRACED_DEGREE.into() => return Ok(()),
            Some(_) => break,
            None => {}
        }
    }
    audit.require(tries < MOST_CHARACTERS, || Finding::NoPower {
        degree: p.clone(),
        modulus: (tries < MOST_CHARACTERS).then_some(q),
    })
}

/// Whether q ≡ 1 (mod p) is seen to be prime: by division, or by Pocklington's test with the base 2.
pub fn is_prime(q: &BigInt, p: &BigInt, audit: &mut Audit) -> Result<bool, Halt> {
    if q.bits() <= 32 {
        return is_small_prime(q, audit);
    }
    audit.spend_gcd(q.bits())?;
    let part = power(&2.into(), &((q - 1) / p), q, audit)?;
    Ok(p * p > *q && power(&part, p, q, audit)?.is_one() && (part - 1u8).gcd(q).is_one())
}

/// That a unit of at least 1 and below 2^`bits` in size is ±ε.
///
/// ε exceeds the product of the partial quotients of any part of the principal cycle, which bounds the j of ±εʲ.
pub fn require_fundamental(unit: &Compact, bits: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    let Order { discriminant, parity, .. } = unit.order;
    let b = (discriminant.sqrt() - parity) / 2 * 2 + parity;
    let principal = QuadraticForm { a: BigInt::one(), c: (&b * &b - discriminant) / 4, b };
    let (mut walk, mut steps, mut walked) = (Walk::reducing(&principal, audit)?, 0, 0);
    let enough = u64::try_from((bits * WALK_BITS_PER_CHARACTER).sqrt()).unwrap_or(u64::MAX);
    while steps == 0 || (walked < enough && !walk.form.a.magnitude().is_one()) {
        walked += walk.step_form(audit)?.bits() - 1;
        steps += 1;
    }
    // Every unit above 1 exceeds √2.
    let index: BigInt = 2 * bits / (2 * walked).max(1);
    audit.note(|| Finding::Index { steps, walked, index: index.clone() })?;
    let mut p = BigInt::from(2);
    while p <= index {
        // The budget ends long before the small primes do, but the proof does not rest on that.
        if p.bits() > 32 {
            return Err(audit.doubt(Shortage::Work, "the unit is too long to prove fundamental"));
        }
        audit.spend(1, 0)?;
        if is_small_prime(&p, audit)? {
            require_no_power(unit, &p, audit)?;
        }
        p += 1;
    }
    audit.note(|| Finding::Fundamental(index))
}

/// If the ideal were βO, then α·βⁿ would be ±εⁱ, and χ(α) = χ(ε)ⁱ for both characters. As χ₁(η) ≠ 1, the j of η = ±εʲ is
/// prime to p. So χ₁(α) = χ₁(η)ᵉ would give i ≡ je (mod p), and then χ₂(α) = χ₂(η)ᵉ.
pub fn require_not_principal(
    ideal: &PrimitiveIdeal,
    Power { power: n, degree: p, moduli, exponent, factors }: &Power,
    unit: &Compact,
    primes: Primes,
    audit: &mut Audit,
) -> Result<(), Halt> {
    let alpha = Compact::taking(unit.order, factors, (ideal, n), &PrimitiveIdeal::whole(), audit)?;
    primes.require(p, audit)?;
    audit
        .require(n.is_positive() && n.is_multiple_of(p), || Finding::Degree { degree: p.clone(), power: n.clone() })?;
    for (q, is_first) in moduli.iter().zip([true, false]) {
        primes.require(q, audit)?;
        let mut values = None;
        if let Some([of_unit, of_alpha]) = character([unit, &alpha], p, q, audit)? {
            audit.spend(1, exponent.bits())?;
            values = Some(Box::new([power(&of_unit, &exponent.mod_floor(p), q, audit)?, of_unit, of_alpha]));
        }
        let holds = values.as_deref().is_some_and(|[wanted, of_unit, of_alpha]| match is_first {
            true => !of_unit.is_one() && of_alpha == wanted,
            false => of_alpha != wanted,
        });
        audit.require(holds, || Finding::Character {
            modulus: q.clone(),
            exponent: exponent.clone(),
            is_first,
            values,
        })?;
    }
    Ok(())
}
