//! Where a polynomial in one integer variable changes sign.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// The coefficients from the constant term up. The last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Univariate(Vec<BigInt>);

impl Univariate {
    pub fn new(coefficients: impl IntoIterator<Item = BigInt>) -> Self {
        let mut coefficients: Vec<_> = coefficients.into_iter().collect();
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Univariate(coefficients)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn at(&self, t: &BigInt) -> BigInt {
        self.0.iter().rev().fold(BigInt::ZERO, |value, coefficient| value * t + coefficient)
    }

    /// ab − cd.
    pub fn cross([a, b]: [&Self; 2], [c, d]: [&Self; 2]) -> Self {
        let mut result = vec![BigInt::ZERO; (a.0.len() + b.0.len()).max(c.0.len() + d.0.len())];
        for (left, right, sign) in [(a, b, 1), (c, d, -1)] {
            for (i, first) in left.0.iter().enumerate() {
                right.0.iter().enumerate().for_each(|(j, second)| result[i + j] += first * second * sign);
            }
        }
        Univariate::new(result)
    }

    /// A few integers in order, among them the floor and the ceiling of every real root.
    /// `spend` is told the length of the numbers before each step of a bisection, and may stop it.
    pub fn breaks<E>(&self, spend: &mut impl FnMut(u64) -> Result<(), E>) -> Result<Vec<BigInt>, E> {
        let around = |near: BigInt| [&near - 1, &near + 1, &near + 2, near];
        let mut breaks = match &self.0[..] {
            [] | [_] => Vec::new(),
            [c, b] => around((-c).div_floor(b)).into(),
            [c, b, a] => {
                let discriminant: BigInt = b * b - 4 * a * c;
                spend(8 * discriminant.bits())?;
                let roots = (!discriminant.is_negative()).then(|| discriminant.sqrt()).into_iter();
                roots.flat_map(|root| [&root - b, -root - b]).flat_map(|top| around(top.div_floor(&(2 * a)))).collect()
            }
            _ => self.bisected(spend)?,
        };
        breaks.sort();
        breaks.dedup();
        Ok(breaks)
    }

    /// Between the breaks of its derivative a polynomial is monotone, and Fujiwara's bound encloses its roots.
    fn bisected<E>(&self, spend: &mut impl FnMut(u64) -> Result<(), E>) -> Result<Vec<BigInt>, E> {
        let top = self.0[self.0.len() - 1].bits();
        let lower = self.0.iter().rev().skip(1).zip(1..);
        let bits = lower.map(|(coefficient, k)| (coefficient.bits() + 1).saturating_sub(top) / k).max().unwrap_or(0);
        let bound = BigInt::one() << (bits + 3);
        let mut ends = Univariate::new(self.0.iter().zip(0u32..).skip(1).map(|(c, power)| c * power)).breaks(spend)?;
        ends.extend([-&bound, bound]);
        ends.sort();
        let mut breaks = ends.clone();
        for pair in ends.windows(2) {
            let (mut low, mut high, sign) = (pair[0].clone(), pair[1].clone(), self.at(&pair[0]).sign());
            if sign == self.at(&high).sign() {
                continue;
            }
            while &high - &low > BigInt::one() {
                spend(top + bits * self.0.len() as u64)?;
                let middle: BigInt = (&low + &high) >> 1;
                if self.at(&middle).sign() == sign { low = middle } else { high = middle }
            }
            breaks.extend([low, high]);
        }
        Ok(breaks)
    }

    /// The integer roots, or none for the zero polynomial.
    pub fn roots<E>(&self, spend: &mut impl FnMut(u64) -> Result<(), E>) -> Result<Vec<BigInt>, E> {
        Ok(self.breaks(spend)?.into_iter().filter(|t| self.at(t).is_zero()).collect())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::cases(2000))]

        #[test]
        fn the_sign_is_constant_between_breaks(roots in prop::collection::vec((-30i32..30, 1i32..4), 0..5), shift in -3i32..4) {
            let (one, shift) = (Univariate::new([BigInt::one()]), Univariate::new([shift.into()]));
            let times = |product: Univariate, (top, bottom): &(i32, i32)| {
                Univariate::cross([&product, &Univariate::new([-top, *bottom].map(BigInt::from))], [&one, &Univariate::default()])
            };
            let polynomial = Univariate::cross([&roots.iter().fold(one.clone(), times), &one], [&shift, &one]);
            let breaks = polynomial.breaks(&mut |_| Ok::<_, ()>(())).unwrap();
            for t in (-60..60).filter(|_| !polynomial.is_zero()) {
                let [here, next] = [t, t + 1].map(BigInt::from);
                let changes = polynomial.at(&here).sign() != polynomial.at(&next).sign();
                prop_assert!(!polynomial.at(&here).is_zero() || breaks.contains(&here), "{polynomial:?} at {t}");
                let crosses = changes && !(polynomial.at(&here) * polynomial.at(&next)).is_zero();
                prop_assert!(!crosses || (breaks.contains(&here) && breaks.contains(&next)), "{polynomial:?} at {t}");
            }
        }
    }
}
