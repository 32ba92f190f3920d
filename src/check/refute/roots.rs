//! All roots of a quadratic modulo a factored number.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::jacobi::symbol;
use crate::check::audit::Audit;
use crate::check::halt::Halt;
use crate::check::math::{PrimePower, Quadratic, longest};
use crate::problem::Congruence;

/// Calls `visit` on residue classes that together are the roots of `polynomial` modulo the product of `factors`.
pub fn each_root(
    polynomial: &Quadratic,
    factors: &[PrimePower],
    audit: &mut Audit,
    mut visit: impl FnMut(&Congruence, &mut Audit) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let local = factors.iter().map(|factor| modulo_power(polynomial, factor, audit)).collect::<Result<Vec<_>, _>>()?;
    if local.iter().any(Vec::is_empty) {
        return Ok(());
    }
    let mut pending = vec![(Congruence::default(), 0)];
    while let Some((class, depth)) = pending.pop() {
        let Some(choices) = local.get(depth) else {
            visit(&class, audit)?;
            continue;
        };
        for choice in choices {
            audit.spend_linear(4 * choice.modulus.bits() + 8, class.modulus.bits() + choice.modulus.bits())?;
            pending.extend(class.meet(choice).map(|both| (both, depth + 1)));
        }
    }
    Ok(())
}

/// Finds the roots digit by digit: a root r modulo p leaves the same question for P(r + pt)/p.
fn modulo_power(polynomial: &Quadratic, factor: &PrimePower, audit: &mut Audit) -> Result<Vec<Congruence>, Halt> {
    let p = &factor.prime;
    let (mut classes, mut pending) = (Vec::new(), vec![(polynomial.clone(), factor.exponent, Congruence::default())]);
    while let Some((polynomial, exponent, class)) = pending.pop() {
        let Quadratic { a, b, c } = &polynomial;
        audit.spend_linear(20 + p.bits() / 4, longest([a, b, c]))?;
        if exponent == 0 {
            classes.push(class);
        } else if [a, b, c].iter().all(|coefficient| coefficient.is_multiple_of(p)) {
            pending.push((Quadratic { a: a / p, b: b / p, c: c / p }, exponent - 1, class));
        } else {
            for r in modulo_prime(&Quadratic { a: a.mod_floor(p), b: b.mod_floor(p), c: c.mod_floor(p) }, p, audit)? {
                let rest = Quadratic { a: a * p, b: 2 * a * &r + b, c: polynomial.at(&r) / p };
                let finer = Congruence { residue: &class.residue + &class.modulus * r, modulus: &class.modulus * p };
                pending.push((rest, exponent - 1, finer));
            }
        }
    }
    Ok(classes)
}

/// The roots modulo a prime of a polynomial that is reduced modulo it, and not zero.
fn modulo_prime(
    polynomial @ Quadratic { a, b, c }: &Quadratic,
    p: &BigInt,
    audit: &mut Audit,
) -> Result<Vec<BigInt>, Halt> {
    audit.spend_gcd(2 * p.bits())?;
    let mut roots: Vec<BigInt> = if p.is_even() {
        [0, 1].into_iter().map(BigInt::from).filter(|r| polynomial.at(r).is_even()).collect()
    } else if let Some(inverse) = (a * 2u8).modinv(p) {
        let roots = square_root(&polynomial.discriminant().mod_floor(p), p, audit)?.into_iter().flat_map(|s| [-&s, s]);
        roots.map(|s| ((s - b) * &inverse).mod_floor(p)).collect()
    } else {
        b.modinv(p).map(|inverse| (-c * inverse).mod_floor(p)).into_iter().collect()
    };
    roots.dedup();
    Ok(roots)
}

/// Cipolla's method: if w = t² − n is not a square modulo the odd prime p, then (t + √w)^((p + 1)/2) is a root of n.
pub fn square_root(n: &BigInt, p: &BigInt, audit: &mut Audit) -> Result<Option<BigInt>, Halt> {
    if symbol(n, p) != 1 {
        return Ok(n.is_zero().then_some(BigInt::ZERO));
    }
    let mut t = BigInt::ZERO;
    while symbol(&(&t * &t - n), p) != -1 {
        audit.spend_gcd(p.bits())?;
        t += 1;
    }
    let (w, exponent) = (&t * &t - n, (p + 1u8) / 2u8);
    let (mut u, mut v) = (BigInt::one(), BigInt::ZERO);
    for bit in (0..exponent.bits()).rev() {
        audit.spend(20, p.bits())?;
        (u, v) = ((&u * &u + &v * &v * &w) % p, 2 * u * v % p);
        if exponent.bit(bit) {
            (u, v) = ((&u * &t + &v * &w) % p, (u + v * &t) % p);
        }
    }
    Ok(Some(u))
}
