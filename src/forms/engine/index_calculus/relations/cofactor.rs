//! Splitting a word into two large primes, by Pollard's rho in Montgomery's arithmetic.
//!
//! Source: R. P. Brent, *An improved Monte Carlo factorization algorithm* (1980).

use num_integer::Integer as _;

use crate::arith::words::reciprocal;

/// Steps between two gcds.
const BATCH: u32 = 64;
/// A cofactor that takes longer than this to split is dropped.
const LONGEST_CYCLE: u32 = 1 << 14;

/// Residues modulo an odd n < 2⁶², scaled by 2⁶⁴.
struct Montgomery {
    n: u64,
    /// 1/n modulo 2⁶⁴.
    inverse: u64,
}

impl Montgomery {
    fn new(n: u64) -> Self {
        Montgomery { n, inverse: reciprocal(n) }
    }

    /// A result in (0, 2n), for factors below 2n.
    fn multiply(&self, x: u64, y: u64) -> u64 {
        let product = u128::from(x) * u128::from(y);
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.n);
        (product >> 64) as u64 + self.n - (multiple >> 64) as u64
    }

    /// Fermat's test to base 2. A composite that passes only costs a relation.
    fn seems_prime(&self) -> bool {
        let one = self.n.wrapping_neg() % self.n;
        let power = (0..=self.n.ilog2()).rev().fold(one, |x, bit| {
            let square = self.multiply(x, x);
            square.min(square.wrapping_sub(self.n)) << ((self.n - 1) >> bit & 1)
        });
        power % self.n == one
    }
}

/// Two factors of an odd n < 2⁶⁰, in order and above 1, if they are quickly found.
pub fn split(n: u64) -> Option<[u64; 2]> {
    let ring = Montgomery::new(n);
    if ring.seems_prime() {
        return None;
    }
    // Independent walks fill the multiplier's pipeline.
    let (mut walks, mut cycle) = ([2u64, 3, 4], BATCH);
    while cycle <= LONGEST_CYCLE {
        let anchors = walks;
        for _ in 0..cycle / BATCH {
            let mut products = [1; 3];
            for _ in 0..BATCH {
                for i in 0..3 {
                    walks[i] = ring.multiply(walks[i], walks[i]) + 1 + i as u64;
                    products[i] = ring.multiply(products[i], walks[i].abs_diff(anchors[i]));
                }
            }
            if products.into_iter().fold(1, |all, product| ring.multiply(all, product)).gcd(&n) != 1 {
                let factor = products.iter().map(|product| product.gcd(&n)).find(|&gcd| gcd != 1 && gcd != n)?;
                return Some([factor.min(n / factor), factor.max(n / factor)]);
            }
        }
        cycle *= 2;
    }
    None
}
