//! Each fast routine against a plain one, and GMP against num-bigint.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use rug::integer::{IsPrime, Order};
use rug::ops::{DivRounding, Pow, RemRounding};
use rug::{Complete, Float, Integer};

use super::convert::{from_gmp, to_gmp};
use super::exponents::{Demand, Exponents};
use super::factor::{Factorer, PrimePower};
use super::modular::{long_power, lucas, power};
use super::primality::{is_prime, passes_both_tests};
use super::quadratic::Quadratic;
use super::residues::{Montgomery, Residues};
use super::roots::square_root;
use super::squares::SquareSieve;
use crate::control::{Cause, Control, Effort};
use crate::testing::cases;

/// Of up to `words` words, many of them with the runs of equal bits that carries go wrong on.
fn numbers(words: usize) -> impl Strategy<Value = Integer> {
    (0..=words.ilog2(), any::<u64>()).prop_map(move |(scale, seed)| {
        let mut random = fastrand::Rng::with_seed(seed);
        let length = random.usize(1..=words >> scale);
        let digits: Vec<_> =
            (0..length).map(|_| [0, u64::MAX, random.u64(..), random.u64(..)][random.usize(..4)]).collect();
        Integer::from_digits(&digits, Order::Lsf) * if random.bool() { 1 } else { -1 }
    })
}

fn agrees_with_plain_residues<const N: usize>(
    modulus: &Integer,
    x: &Integer,
    y: &Integer,
) -> Result<(), TestCaseError> {
    let modulus = modulus.keep_bits_ref(Montgomery::<N>::BITS).complete() | 3u32;
    let ring = Montgomery::<N>::new(&modulus);
    let (u, v) = (ring.of(x), ring.of(y));
    let found = [ring.plus(&u, &v), ring.minus(&u, &v), ring.times(&u, &v)].map(|value| ring.integer(&value));
    prop_assert_eq!(found, [(x + y).complete(), (x - y).complete(), (x * y).complete()].map(|n| n.rem_euc(&modulus)));
    Ok(())
}

proptest! {
    #![proptest_config(cases(150))]

    /// GMP is built without its own tests. These lengths reach its schoolbook, Toom and FFT code.
    #[test]
    fn gmp_agrees_with_num_bigint(x in numbers(8192), y in numbers(8192), [u, v, w] in proptest::array::uniform(numbers(64))) {
        let [a, b, c, d, e] = [&x, &y, &u, &v, &w].map(from_gmp);
        prop_assert!(to_gmp(&a) == x && from_gmp(&(&x + &y).complete()) == &a + &b && from_gmp(&(&x - &y).complete()) == &a - &b);
        prop_assert!(from_gmp(&(&x * &y).complete()) == &a * &b && from_gmp(&x.square_ref().complete()) == &a * &a);
        prop_assert!(y.is_zero() || from_gmp(&(&x).div_floor(&y).complete()) == a.div_floor(&b));
        prop_assert!(y.is_zero() || from_gmp(&(&x % &y).complete()) == &a % &b);
        prop_assert!(x.to_string() == a.to_string());
        prop_assert_eq!(from_gmp(&(&u * &v).complete().abs().sqrt()), (&c * &d).abs().sqrt());
        prop_assert_eq!(from_gmp(&(&u * &w).complete().gcd(&(&v * &w).complete())), (&c * &e).gcd(&(&d * &e)));
        let exponent = v.keep_bits_ref(100).complete();
        prop_assert!(e.is_zero() || from_gmp(&power(&u, &exponent, &w.abs())) == c.modpow(&from_gmp(&exponent), &e.abs()));
        let root = Float::with_val(8400, &*u.as_abs()).sqrt().floor().to_integer().unwrap();
        prop_assert_eq!(from_gmp(&root), BigInt::sqrt(&c.abs()));
    }

    #[test]
    fn montgomery_agrees_with_gmp([modulus, x, y] in proptest::array::uniform(numbers(16))) {
        agrees_with_plain_residues::<2>(&modulus, &x, &y)?;
        agrees_with_plain_residues::<5>(&modulus, &x, &y)?;
        agrees_with_plain_residues::<8>(&modulus, &x, &y)?;
    }

    #[test]
    fn a_square_root_is_one_however_many_twos_divide_the_order(twos in 1u32..200, odd in any::<u32>(), root in numbers(4)) {
        let mut candidates = (u64::from(odd)..).map(|odd| (Integer::from(2 * odd + 1) << twos) + 1u32);
        let p = candidates.find(|p| p.is_probably_prime(24) != IsPrime::No).unwrap();
        let square = root.square() % &p;
        let found = square_root(&square, &p, &Control::default()).unwrap().unwrap();
        prop_assert_eq!(found.square() % p, square);
    }

    #[test]
    fn the_sieve_keeps_every_square([a, b, c] in proptest::array::uniform(-50i64..50), planted in 0i64..640) {
        let polynomial = Quadratic::new(a, b, c * c - (a * planted + b) * planted);
        let blocks: Vec<_> = SquareSieve::new(&polynomial).blocks().take(10).collect();
        for t in (0..640usize).filter(|&t| polynomial.at(&t.into()).is_perfect_square()) {
            prop_assert_eq!(blocks[t / 64] >> (t % 64) & 1, 1, "at {}", t);
        }
    }

    #[test]
    fn finds_the_primes_that_were_multiplied(seeds in prop::collection::vec((13u32..36, any::<u64>(), 1u32..3), 1..9)) {
        let prime = |&(bits, seed, _): &(u32, u64, u32)| Integer::from(seed >> (64 - bits)).next_prime();
        let n: Integer = seeds.iter().map(|seed| prime(seed).pow(seed.2)).product();
        let factors = Factorer::default().factor(&n, &Control::default()).unwrap();
        prop_assert_eq!(factors.iter().map(PrimePower::value).product::<Integer>(), n);
        prop_assert!(factors.iter().all(|factor| seeds.iter().any(|seed| prime(seed) == factor.prime)));
    }
}

proptest! {
    #![proptest_config(cases(12))]

    /// p − 1 has a large prime, or the square of one, and z lies in the prime field.
    #[test]
    fn a_logarithm_leads_back_to_its_power(bits in 40u32..64, seed in any::<u64>(), squared in any::<bool>(), k in any::<u64>()) {
        let control = Control::default();
        let q = Integer::from(seed >> (64 - if squared { 36 } else { bits }) | 1 << 35).next_prime().pow(1 + u32::from(squared));
        let mut candidates = (1u32..).map(|even| (&q * (2 * even)).complete() + 1u32);
        let p = candidates.find(|p| is_prime(p, &control).unwrap() && Integer::from(2).jacobi(p) == 1).unwrap();
        let term = |k: &Integer| lucas(&6.into(), k, &p, &control).unwrap()[0].clone();
        let demand = Demand { first: 2.into(), second: 6.into(), target: term(&k.into()), modulus: p.clone() };
        let mut exponents = Exponents::new(6.into(), vec![PrimePower { prime: p.clone(), exponent: 1 }]);
        let classes = exponents.meeting(std::slice::from_ref(&demand), &mut Factorer::default(), &control).unwrap();
        prop_assert!(classes.iter().any(|class| class.contains(&k.into())));
        prop_assert!(classes.iter().all(|class| term(&class.residue) == demand.target));
    }
}

#[test]
fn the_primality_test_that_can_be_stopped_agrees_with_gmp() {
    // The strong pseudoprimes to base 2 are those that only the Lucas test refuses.
    for n in
        (1001..20_000u64).step_by(2).chain([3_215_031_751, 1_194_649, 3_825_123_056_546_413_051]).map(Integer::from)
    {
        assert_eq!(passes_both_tests(&n, &Control::default()).unwrap(), n.is_probably_prime(24) != IsPrime::No, "{n}");
    }
    let mersenne = |exponent: u32| is_prime(&((Integer::from(1) << exponent) - 1u32), &Control::default()).unwrap();
    assert_eq!([3217, 3221].map(mersenne), [true, false]);
}

#[test]
fn a_long_power_agrees_with_gmp() {
    let modulus = Integer::from(7).pow(3000) + 2u32;
    let (base, exponent) = (-Integer::from(3).pow(5000), Integer::from(5).pow(3000));
    assert_eq!(long_power(&base, &exponent, &modulus, &Control::default()).unwrap(), power(&base, &exponent, &modulus));
}

#[test]
fn curves_find_a_short_factor_of_a_number_too_long_for_the_sieve() {
    let (short, long) = (Integer::from(10).pow(15).next_prime(), Integer::from(10).pow(130).next_prime());
    let (n, mut factorer) = ((&short * &long).complete(), Factorer::default());
    let refused = factorer.factor(&n, &Control::default().allowing(Effort(1e-3)));
    assert_eq!(refused.unwrap_err().cause, Cause::Costly);
    let primes: Vec<_> =
        factorer.factor(&n, &Control::default()).unwrap().into_iter().map(|factor| factor.prime).collect();
    assert_eq!(primes, [short, long]);
}
