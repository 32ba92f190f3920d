//! The proofs of primality, on every small number.

use num_bigint::BigInt;
use proptest::prelude::*;

use super::number_theory::factors;
use crate::certificate::{EllipticCurve, Primality, Prime};
use crate::check::refute::primes::{Primes, is_small_prime};
use crate::check::{Audit, Settings};
use crate::testing::cases;

fn is_prime(n: i64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|divisor| n % divisor != 0)
}

fn passes(earlier: impl IntoIterator<Item = BigInt>, n: i64, proof: Primality) -> bool {
    let earlier = earlier.into_iter().map(|value| Prime { value, proof: Primality::Division });
    let all: Vec<_> = earlier.chain([Prime { value: n.into(), proof }]).collect();
    Primes::proved(&all, &mut Audit::new(&Settings::default())).is_ok()
}

/// The primes of n that the bits of `choice` pick, and the part of n that they make.
fn chosen(n: i64, choice: usize) -> (Vec<BigInt>, BigInt) {
    let picked: Vec<_> = factors(n.max(1)).into_iter().enumerate().filter(|(at, _)| choice >> at & 1 == 1).collect();
    let part = picked.iter().map(|(_, factor)| factor.prime.pow(factor.exponent)).product();
    (picked.into_iter().map(|(_, factor)| factor.prime).collect(), part)
}

#[test]
fn division_finds_exactly_the_small_primes() {
    for n in -2..400 {
        assert_eq!(is_small_prime(&n.into(), &mut Audit::new(&Settings::default())).unwrap(), is_prime(n), "{n}");
    }
}

#[test]
fn a_neighbour_proves_exactly_the_primes_of_which_enough_is_factored() {
    for (n, choice) in (-2i64..400).flat_map(|n| (0..8).map(move |choice| (n, choice))) {
        let ((below, part), (above, other)) = (chosen(n - 1, choice), chosen(n + 1, choice));
        let by_base = (-1..40).any(|base| passes(below.clone(), n, Primality::Pocklington { base: base.into() }));
        assert_eq!(by_base, is_prime(n) && part.pow(2) > n.into(), "{n}, {below:?}");
        let by_trace = (-1..40).any(|trace| passes(above.clone(), n, Primality::Lucas { trace: trace.into() }));
        assert_eq!(by_trace, is_prime(n) && (other - 1u8).pow(2) > n.into(), "{n}, {above:?}");
    }
}

/// By repeated addition, modulo a prime at which the curve is regular.
fn order([x, y]: [i64; 2], a: i64, p: i64) -> i64 {
    let over = |top: i64, bottom: i64| Some(top * (1..p).find(|inverse| (inverse * bottom - 1) % p == 0)? % p);
    let next = |&[u, v]: &[i64; 2]| {
        let slope = if (u - x) % p == 0 { over(3 * x * x + a, y + v)? } else { over(v - y, u - x)? };
        let third = (slope * slope - x - u) % p;
        Some([third, (slope * (x - third) - y) % p])
    };
    1 + std::iter::successors(Some([x, y]), next).count() as i64
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn a_curve_proves_a_prime_exactly_when_its_point_has_a_large_prime_order(n in 2i64..200, [a, x, y] in proptest::array::uniform(-30i64..30)) {
        let b = y * y - x * x * x - a * x;
        let expected = (is_prime(n) && 6 * (4 * a * a * a + 27 * b * b) % n != 0).then(|| order([x, y], a, n));
        for q in (2..240).filter(|&q| is_prime(q)) {
            let curve = || Primality::Elliptic(Box::new(EllipticCurve { a: a.into(), point: [x.into(), y.into()], order: q.into() }));
            let is_right = expected == Some(q) && q >= (n.isqrt().isqrt() + 2).pow(2);
            prop_assert_eq!(passes([q.into()], n, curve()), is_right, "{}", q);
            prop_assert!(!is_right || !passes([2.into()], n, curve()));
        }
    }
}
