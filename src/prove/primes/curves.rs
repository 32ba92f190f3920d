//! Elliptic curves with complex multiplication, whose orders are known beforehand.

use fastrand::Rng;
use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::class_polynomial::class_polynomial;
use super::polynomial::root;
use crate::arith::convert::from_gmp;
use crate::arith::modular::quotient;
use crate::arith::roots::square_root;
use crate::certificate::EllipticCurve;
use crate::control::{Control, Undecided};

/// One in two random twists has the order, or at worst one in six.
const MOST_TWISTS: u32 = 200;

/// `None` is the point at infinity.
type Point = Option<[Integer; 2]>;

/// The orders of the curves of discriminant −d modulo p. There are some if 4p = u² + dv², which Cornacchia's method tells.
pub fn orders(p: &Integer, d: u32, control: &Control) -> Result<Vec<Integer>, Undecided> {
    let (negated, mut rest) = (-Integer::from(d), d >> d.trailing_zeros());
    let mut is_principal_genus = negated.jacobi(p) == 1;
    while is_principal_genus && rest > 1 {
        let prime = (3..=rest.isqrt()).step_by(2).find(|&prime| rest.is_multiple_of(prime)).unwrap_or(rest);
        (is_principal_genus, rest) = (p.jacobi(&prime.into()) == 1, rest / prime);
    }
    let root = is_principal_genus.then(|| square_root(&negated.rem_euc(p), p, control)).transpose()?.flatten();
    let Some(root) = root.map(|root| root.rem_euc(p)) else { return Ok(Vec::new()) };
    let (mut above, mut u) = ((p * 2u32).complete(), if root.is_odd() == (d % 2 == 1) { root } else { p - root });
    let limit = (p * 4u32).complete().sqrt();
    while u > limit {
        (u, above) = (above % &u, u);
    }
    let (square, left) = ((p * 4u32).complete() - u.square_ref()).div_rem(d.into());
    if !left.is_zero() || !square.is_perfect_square() {
        return Ok(Vec::new());
    }
    let v = square.sqrt();
    let further = match d {
        3 => vec![(v.clone() * 3u32 + &u) / 2u32, (v * 3u32 - &u) / 2u32],
        4 => vec![v * 2u32],
        _ => Vec::new(),
    };
    Ok(further.into_iter().chain([u]).flat_map(|trace| [trace.clone(), -trace]).map(|trace| trace + p + 1u32).collect())
}

/// A curve of that discriminant and order, with a point of the prime order q.
pub fn with_point(
    p: &Integer,
    d: u32,
    order: &Integer,
    q: &Integer,
    control: &Control,
) -> Result<Option<EllipticCurve>, Undecided> {
    let Some(j) = root(&class_polynomial(d), p, control)? else { return Ok(None) };
    let (k, mut random) = (quotient(j.clone(), &(1728 - j), p).unwrap_or_default(), Rng::with_seed(1));
    for _ in 0..MOST_TWISTS {
        control.poll()?;
        let [x, y] = [(); 2].map(|()| Integer::from(random.u32(1..)));
        let (a, point) = match d {
            3 => (Integer::new(), [x, y]),
            4 => (quotient(y.square_ref() - x.clone().square() * &x, &x, p).unwrap_or_default(), [x, y]),
            // The twist of y² = x³ + 3kx + 2k by its value at x has a point that needs no square root.
            _ => {
                let twist = ((x.square_ref() + k.clone() * 3u32) * &x + k.clone() * 2u32) % p;
                let square = twist.square_ref().complete() % p;
                (k.clone() * 3u32 * &square % p, [twist * x % p, square])
            }
        };
        let point = multiple(&Some(point), &(order / q).complete(), &a, p);
        if let Some(coordinates) = point.as_ref().filter(|_| multiple(&point, q, &a, p).is_none()) {
            return Ok(Some(EllipticCurve {
                a: from_gmp(&a),
                point: coordinates.each_ref().map(from_gmp),
                order: from_gmp(q),
            }));
        }
    }
    Ok(None)
}

fn multiple(point: &Point, k: &Integer, a: &Integer, p: &Integer) -> Point {
    crate::arith::power_by_squaring(None, point, k, |left, right| {
        let (Some([x, y]), Some([u, v])) = (left, right) else { return left.clone().or_else(|| right.clone()) };
        let slope = match x == u {
            true => quotient(x.square_ref().complete() * 3u32 + a, &(y + v).complete(), p)?,
            false => quotient((v - y).complete(), &(u - x).complete(), p)?,
        };
        let third = (slope.square_ref().complete() - x - u).rem_euc(p);
        let height = (slope * (x - &third).complete() - y).rem_euc(p);
        Some([third, height])
    })
}
