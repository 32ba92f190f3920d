//! A proof of primality by an elliptic curve.
//!
//! Modulo a prime r a curve has at most (√r + 1)² points. So if a point has a prime order q > (p^¼ + 1)² modulo every prime
//! of p, none of those is as small as √p.
//!
//! Source: S. Goldwasser and J. Kilian, *Almost all primes can be quickly certified* (1986).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::certificate::EllipticCurve;
use crate::check::audit::Audit;
use crate::check::halt::Halt;
use crate::check::math::longest;

/// For a p > 1, and a curve whose `order` is known to be prime.
pub fn proves(
    p: &BigInt,
    EllipticCurve { a, point: [x, y], order }: &EllipticCurve,
    audit: &mut Audit,
) -> Result<bool, Halt> {
    audit.spend(30, longest([p, a, x, y]))?;
    let [a, x, y] = &[a, x, y].map(|value| value % p);
    let b = (y * y - x * x * x - a * x) % p;
    // The point (X/Z², Y/Z³). A case that the formulas do not cover modulo some prime leaves Z a multiple of it for good.
    let (mut sum, last) = ([x.clone(), y.clone(), BigInt::one()], order - 1u8);
    for bit in (0..last.bits() - 1).rev() {
        audit.spend(60, p.bits())?;
        sum = doubled(&sum, a, p);
        if last.bit(bit) {
            sum = added(&sum, [x, y], p);
        }
    }
    let [u, v, z] = &sum;
    audit.spend_gcd(2 * p.bits())?;
    let regular: BigInt = 6 * (4 * a * a * a + 27 * &b * &b) * z % p;
    let is_opposite = (u - x * z * z).is_multiple_of(p) && (v + y * z * z * z).is_multiple_of(p);
    Ok(*order >= (p.nth_root(4) + 2u8).pow(2) && regular.gcd(p).is_one() && is_opposite)
}

fn doubled([x, y, z]: &[BigInt; 3], a: &BigInt, p: &BigInt) -> [BigInt; 3] {
    let [yy, zz] = [y, z].map(|value| value * value % p);
    let (slope, moved): (BigInt, BigInt) = ((3 * x * x + a * (&zz * &zz % p)) % p, 4 * x * &yy % p);
    let u = (&slope * &slope - 2 * &moved) % p;
    let v = (slope * (moved - &u) - 8 * &yy * &yy) % p;
    [u, v, 2 * y * z % p]
}

fn added([x, y, z]: &[BigInt; 3], [u, v]: [&BigInt; 2], p: &BigInt) -> [BigInt; 3] {
    let zz = z * z % p;
    let (run, rise) = ((u * &zz - x) % p, (v * (zz * z % p) - y) % p);
    let square = &run * &run % p;
    let (cube, moved) = (&square * &run % p, square * x % p);
    let u = (&rise * &rise - &cube - 2 * &moved) % p;
    let v = (rise * (moved - &u) - y * cube) % p;
    [u, v, z * run % p]
}
