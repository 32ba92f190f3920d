//! Arithmetic for the solver: factoring, modular roots, discrete logarithms.

pub mod class;
pub mod convert;
pub mod echelon;
pub mod exponents;
pub mod factor;
pub mod indices;
pub mod machine;
pub mod modular;
mod primality;
pub mod quadratic;
pub mod range;
mod residues;
pub mod root_set;
pub mod roots;
pub mod squares;
pub mod surd;
#[cfg(test)]
mod tests;
pub mod words;

use rug::{Complete, Integer};

pub use primality::is_prime;

/// a·b + c·d.
pub fn dot(a: &Integer, b: &Integer, c: &Integer, d: &Integer) -> Integer {
    (a * b).complete() + c * d
}

/// The primes up to `limit`, in order.
pub fn primes_up_to(limit: u32) -> impl Iterator<Item = u32> {
    let sieve = primal::Sieve::new(limit as usize);
    let primes: Vec<u32> = sieve.primes_from(0).map(|p| p as u32).take_while(|&p| p <= limit).collect();
    primes.into_iter()
}

/// base^|exponent| in any monoid.
pub fn power_by_squaring<T>(one: T, base: &T, exponent: &Integer, times: impl Fn(&T, &T) -> T) -> T {
    let exponent = exponent.as_abs();
    (0..exponent.significant_bits()).rev().fold(one, |power, bit| {
        let square = times(&power, &power);
        if exponent.get_bit(bit) { times(&square, base) } else { square }
    })
}

/// The least n ≥ 0 that passes a test, where some n does and so does every greater one.
pub fn least_passing<E>(mut passes: impl FnMut(&Integer) -> Result<bool, E>) -> Result<Integer, E> {
    let (mut low, mut high) = (Integer::new(), Integer::new());
    while !passes(&high)? {
        (low, high) = ((&high + 1u32).complete(), high * 2u32 + 1u32);
    }
    while low < high {
        let middle = (&low + &high).complete() / 2u32;
        if passes(&middle)? { high = middle } else { low = middle + 1u32 }
    }
    Ok(low)
}

/// The greatest divisor of `n`, which is not zero, that has no prime in common with `other`.
pub fn coprime_part(n: &Integer, other: &Integer) -> Integer {
    let n = n.clone().abs();
    let shared = modular::power(other, &n.significant_bits().into(), &n).gcd(&n);
    n / shared
}

/// Every way to pick an index below each of `lengths`.
pub fn selections(lengths: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
    let first = (!lengths.contains(&0)).then(|| vec![0; lengths.len()]);
    std::iter::successors(first, move |last| {
        let place = last.iter().zip(&lengths).position(|(index, length)| index + 1 < *length)?;
        let mut next = last.clone();
        next[..place].fill(0);
        next[place] += 1;
        Some(next)
    })
}
