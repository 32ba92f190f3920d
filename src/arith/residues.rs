//! Residues modulo one odd number, for loops that multiply millions of times.
//!
//! Source: P. L. Montgomery, *Modular multiplication without trial division* (1985).

use rug::integer::Order;
use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::modular::quotient;

pub trait Residues: Sync {
    type Value: Clone + Send + Sync;
    fn modulus(&self) -> &Integer;
    fn of(&self, n: &Integer) -> Self::Value;
    /// From 0 up to the modulus.
    fn integer(&self, value: &Self::Value) -> Integer;
    fn plus(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    fn minus(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    fn times(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;

    fn inverse(&self, value: &Self::Value) -> Option<Self::Value> {
        quotient(1.into(), &self.integer(value), self.modulus()).map(|inverse| self.of(&inverse))
    }
}

/// Of any length, with an allocation for each result.
pub struct Plain(pub Integer);

impl Residues for Plain {
    type Value = Integer;

    fn modulus(&self) -> &Integer {
        &self.0
    }
    fn of(&self, n: &Integer) -> Integer {
        n.clone().rem_euc(&self.0)
    }
    fn integer(&self, value: &Integer) -> Integer {
        self.of(value)
    }
    fn plus(&self, x: &Integer, y: &Integer) -> Integer {
        (x + y).complete()
    }
    fn minus(&self, x: &Integer, y: &Integer) -> Integer {
        (x - y).complete()
    }
    fn times(&self, x: &Integer, y: &Integer) -> Integer {
        (x * y).complete() % &self.0
    }
}

/// In `N` words, least first, scaled by 2^(64N).
pub struct Montgomery<const N: usize> {
    modulus: Integer,
    words: [u64; N],
    /// −1/modulus, modulo 2⁶⁴.
    inverse: u64,
}

impl<const N: usize> Montgomery<N> {
    /// The most bits of a modulus. The two to spare take every carry.
    pub const BITS: u32 = 64 * N as u32 - 2;

    pub fn new(modulus: &Integer) -> Self {
        let words = words(modulus);
        Montgomery { modulus: modulus.clone(), words, inverse: super::words::reciprocal(words[0]).wrapping_neg() }
    }

    /// For a value below twice the modulus.
    #[inline]
    fn reduced(&self, value: [u64; N]) -> [u64; N] {
        let (less, borrowed) = chained(&value, &self.words, u64::overflowing_sub);
        let keep = u64::from(borrowed).wrapping_neg();
        std::array::from_fn(|i| value[i] & keep | less[i] & !keep)
    }
}

fn words<const N: usize>(n: &Integer) -> [u64; N] {
    let mut words = [0; N];
    n.write_digits(&mut words, Order::Lsf);
    words
}

/// A sum or a difference, and whether it overflows.
#[inline]
fn chained<const N: usize>(
    x: &[u64; N],
    y: &[u64; N],
    operation: impl Fn(u64, u64) -> (u64, bool),
) -> ([u64; N], bool) {
    let (mut result, mut carry) = ([0; N], false);
    for i in 0..N {
        let (partial, first) = operation(x[i], y[i]);
        let (whole, second) = operation(partial, carry.into());
        (result[i], carry) = (whole, first | second);
    }
    (result, carry)
}

/// The high and the low word of xy + z + carry.
#[inline(always)]
fn multiply_add(x: u64, y: u64, z: u64, carry: u64) -> (u64, u64) {
    let sum = u128::from(x) * u128::from(y) + u128::from(z) + u128::from(carry);
    ((sum >> 64) as u64, sum as u64)
}

impl<const N: usize> Residues for Montgomery<N> {
    type Value = [u64; N];

    fn modulus(&self) -> &Integer {
        &self.modulus
    }
    fn of(&self, n: &Integer) -> [u64; N] {
        words(&(n << (64 * N)).complete().rem_euc(&self.modulus))
    }
    fn integer(&self, value: &[u64; N]) -> Integer {
        Integer::from_digits(&self.times(value, &words(Integer::ONE)), Order::Lsf)
    }
    #[inline]
    fn plus(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        self.reduced(chained(x, y, u64::overflowing_add).0)
    }
    #[inline]
    fn minus(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        let (difference, borrowed) = chained(x, y, u64::overflowing_sub);
        let mask = u64::from(borrowed).wrapping_neg();
        chained(&difference, &std::array::from_fn(|i| self.words[i] & mask), u64::overflowing_add).0
    }
    fn times(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        let mut sum = [0; N];
        for &word in y {
            let (mut high, low) = multiply_add(x[0], word, sum[0], 0);
            let multiple = low.wrapping_mul(self.inverse);
            let (mut carry, _) = multiply_add(multiple, self.words[0], low, 0);
            for i in 1..N {
                let low;
                (high, low) = multiply_add(x[i], word, sum[i], high);
                (carry, sum[i - 1]) = multiply_add(multiple, self.words[i], low, carry);
            }
            sum[N - 1] = high + carry;
        }
        self.reduced(sum)
    }
}
