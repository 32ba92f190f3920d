//! Primes, factors and square roots of numbers that fit a machine word.
//!
//! Sources: P. L. Montgomery, *Modular multiplication without trial division* (1985); R. P. Brent, *An improved Monte Carlo
//! factorization algorithm* (1980); G. Jaeschke, *On strong pseudoprimes to several bases* (1993); J. Sorenson and
//! J. Webster, *Strong pseudoprimes to twelve prime bases* (2017).

use std::sync::LazyLock;

use num_integer::Integer;

use super::words::reciprocal;

const TRIAL_LIMIT: u64 = 1 << 10;
/// The differences that are multiplied together for one gcd.
const RHO_BATCH: u64 = 64;

/// An odd prime, with what tells its multiples by one product.
pub struct Divisor {
    pub prime: u64,
    reciprocal: u64,
    greatest_quotient: u64,
}

/// The odd primes below the trial limit.
pub static DIVISORS: LazyLock<Vec<Divisor>> = LazyLock::new(|| {
    let primes = super::primes_up_to(TRIAL_LIMIT as u32).skip(1).map(u64::from);
    primes.map(|prime| Divisor { prime, reciprocal: reciprocal(prime), greatest_quotient: u64::MAX / prime }).collect()
});

impl Divisor {
    /// n/p, if that is an integer.
    pub fn quotient(&self, n: u64) -> Option<u64> {
        Some(n.wrapping_mul(self.reciprocal)).filter(|&quotient| quotient <= self.greatest_quotient)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordPower {
    pub prime: u64,
    pub exponent: u32,
}

/// Arithmetic modulo an odd number, in which x stands for x/2⁶⁴.
struct Montgomery {
    modulus: u64,
    reciprocal: u64,
    one: u64,
}

impl Montgomery {
    fn new(modulus: u64) -> Self {
        Montgomery { modulus, reciprocal: reciprocal(modulus), one: modulus.wrapping_neg() % modulus }
    }

    fn of(&self, value: u64) -> u64 {
        multiply(value, self.one, self.modulus)
    }

    fn times(&self, left: u64, right: u64) -> u64 {
        let product = u128::from(left) * u128::from(right);
        let multiple = u128::from((product as u64).wrapping_mul(self.reciprocal)) * u128::from(self.modulus);
        let (difference, is_negative) = ((product >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        if is_negative { difference.wrapping_add(self.modulus) } else { difference }
    }

    fn power(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one;
        while exponent > 0 {
            power = self.times(power, if exponent & 1 == 1 { base } else { self.one });
            (base, exponent) = (self.times(base, base), exponent >> 1);
        }
        power
    }

    fn squares(&self, first: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(first), |&last| Some(self.times(last, last)))
    }
}

pub fn multiply(left: u64, right: u64, modulus: u64) -> u64 {
    (u128::from(left) * u128::from(right) % u128::from(modulus)) as u64
}

/// g = gcd(value, modulus), and u with u·value ≡ g (mod modulus), for numbers that are not negative.
pub fn inverse_times_gcd(value: i64, modulus: i64) -> (i64, i64) {
    let (mut r0, mut r1, mut u0, mut u1) = (value as u64, modulus as u64, 1i64, 0i64);
    while r1 != 0 {
        (r0, r1, u0, u1) = (r1, r0 % r1, u1, u0 - (r0 / r1) as i64 * u1);
    }
    (r0 as i64, u0)
}

/// 1/x modulo a coprime number below 2⁶³.
pub fn inverse(x: u64, modulus: u64) -> u64 {
    inverse_times_gcd((x % modulus) as i64, modulus as i64).1.rem_euclid(modulus as i64) as u64
}

/// The Jacobi symbol (a/n), for an odd n.
pub fn jacobi(a: i64, mut n: u64) -> i32 {
    let (mut is_negative, mut a) = (a < 0 && n % 4 == 3, a.unsigned_abs() % n);
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        is_negative ^= (twos % 2 == 1 && matches!(n % 8, 3 | 5)) ^ (a % 4 == 3 && n % 4 == 3);
        (a, n) = (n % a, a);
    }
    i32::from(n == 1) * if is_negative { -1 } else { 1 }
}

/// A square root of a square that the odd prime p does not divide, as in [`super::roots`].
pub fn square_root(square: u64, p: u64) -> u64 {
    let (field, mut twos) = (Montgomery::new(p), (p - 1).trailing_zeros());
    let (square, odd) = (field.of(square), (p - 1) >> twos);
    let half = field.power(square, odd / 2);
    let mut root = field.times(half, square);
    let mut error = field.times(half, root);
    if error != field.one {
        let non_residue = (2..).find(|&z| jacobi(z, p) < 0).unwrap_or(1);
        let mut generator = field.power(field.of(non_residue as u64), odd);
        while let Some(height @ 1..) = field.squares(error).take(twos as usize).position(|power| power == field.one) {
            let factor = field.power(generator, 1 << (twos - height as u32 - 1));
            generator = field.times(factor, factor);
            (root, error, twos) = (field.times(root, factor), field.times(error, generator), height as u32);
        }
    }
    field.times(root, 1)
}

pub fn is_prime(n: u64) -> bool {
    match DIVISORS[..16].iter().find(|divisor| divisor.quotient(n).is_some()) {
        _ if n < 3 || n.is_multiple_of(2) => n == 2,
        Some(divisor) => n == divisor.prime,
        None => n < 59 * 59 || passes_strong_tests(n),
    }
}

/// For an odd n above 61. No composite in each range passes for all its bases.
fn passes_strong_tests(n: u64) -> bool {
    let bases: &[u64] = match n {
        ..4_759_123_141 => &[2, 7, 61],
        4_759_123_141..2_152_302_898_747 => &[2, 3, 5, 7, 11],
        _ => &[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37],
    };
    let (ring, twos) = (Montgomery::new(n), (n - 1).trailing_zeros());
    bases.iter().all(|&base| {
        let first = ring.power(ring.of(base), (n - 1) >> twos);
        first == ring.one || ring.squares(first).take(twos as usize).any(|power| power == n - ring.one)
    })
}

/// A positive number, as the primes that have been found and the part that they leave.
pub struct Factoring {
    pub found: Vec<WordPower>,
    pub rest: u64,
}

impl Factoring {
    /// Divides out the small primes. `None` as soon as one of them is not `wanted`.
    pub fn begin(n: u64, wanted: impl Fn(WordPower) -> bool) -> Option<Self> {
        let twos = n.trailing_zeros();
        let mut factoring = Factoring { found: Vec::new(), rest: n >> twos };
        let mut note = |power: WordPower| wanted(power).then(|| factoring.found.push(power));
        if twos > 0 {
            note(WordPower { prime: 2, exponent: twos })?;
        }
        for divisor in DIVISORS.iter() {
            if divisor.prime * divisor.prime > factoring.rest {
                break;
            }
            let mut exponent = 0;
            while let Some(quotient) = divisor.quotient(factoring.rest) {
                (factoring.rest, exponent) = (quotient, exponent + 1);
            }
            if exponent > 0 {
                note(WordPower { prime: divisor.prime, exponent })?;
            }
        }
        Some(factoring)
    }

    /// All the prime powers.
    pub fn finish(mut self) -> Vec<WordPower> {
        while self.rest > 1 {
            let (mut prime, mut exponent) = (self.rest, 0);
            while prime >= TRIAL_LIMIT * TRIAL_LIMIT && !passes_strong_tests(prime) {
                let divisor = split(prime);
                prime = divisor.min(prime / divisor);
            }
            while self.rest.is_multiple_of(prime) {
                (self.rest, exponent) = (self.rest / prime, exponent + 1);
            }
            self.found.push(WordPower { prime, exponent });
        }
        self.found
    }
}

/// A proper divisor of an odd composite, by Pollard's rho.
fn split(n: u64) -> u64 {
    let ring = Montgomery::new(n);
    let attempt = |constant: u64| {
        let next = |x: u64| ring.times(x, x).checked_sub(constant).unwrap_or(n - constant);
        let (mut hare, mut length) = (2, RHO_BATCH);
        loop {
            let tortoise = hare;
            for _ in 0..length / RHO_BATCH {
                let batch = std::iter::successors(Some(next(hare)), |&x| Some(next(x))).take(RHO_BATCH as usize);
                let mut product = ring.one;
                batch.clone().for_each(|x| (hare, product) = (x, ring.times(product, x.abs_diff(tortoise))));
                if product.gcd(&n) > 1 {
                    return batch
                        .map(|x| x.abs_diff(tortoise).gcd(&n))
                        .find(|&common| common > 1)
                        .filter(|&common| common < n);
                }
            }
            length *= 2;
        }
    };
    Some(n.isqrt()).filter(|root| root * root == n).or_else(|| (1..n).find_map(attempt)).unwrap_or(n)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::integer::IsPrime;

    use super::*;
    use crate::testing::cases;

    fn gmp_calls_it_prime(n: u64) -> bool {
        rug::Integer::from(n).is_probably_prime(24) != IsPrime::No
    }

    #[test]
    fn small_numbers_and_strong_pseudoprimes_are_told() {
        let pseudoprimes =
            [3_215_031_751, 4_759_123_141, 2_152_302_898_747, 341_550_071_728_321, 3_825_123_056_546_413_051];
        for n in (0..20_000).chain(pseudoprimes).chain(u64::MAX - 100..=u64::MAX) {
            assert_eq!(is_prime(n), gmp_calls_it_prime(n), "{n}");
        }
    }

    proptest! {
        #![proptest_config(cases(2000))]

        #[test]
        fn words_agree_with_gmp(first: u64, second in 1..1u64 << 20, shift in 0..63u32, power in 0..4u32, a: i32) {
            let n = (first >> shift).max(1);
            let n = n.checked_mul(second.pow(power)).unwrap_or(n);
            let factors = Factoring::begin(n, |_| true).unwrap().finish();
            prop_assert_eq!(factors.iter().map(|factor| factor.prime.pow(factor.exponent)).product::<u64>(), n);
            prop_assert_eq!(jacobi(a.into(), n | 1), rug::Integer::from(a).jacobi(&(n | 1).into()));
            for WordPower { prime, .. } in factors {
                prop_assert!(gmp_calls_it_prime(prime), "{} in {}", prime, n);
                let square = multiply(first, first, prime);
                if prime > 2 && prime < 1 << 63 && square != 0 {
                    let root = square_root(square, prime);
                    prop_assert_eq!(multiply(root, root, prime), square);
                    prop_assert_eq!(multiply(root, inverse(root, prime), prime), 1);
                }
            }
        }
    }
}
