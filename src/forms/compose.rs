//! Gauss composition.
//!
//! Sources: C. F. Gauss, *Disquisitiones arithmeticae* (1801), § 242; H. Cohen, *A course in computational algebraic
//! number theory* (1993), § 5.4.

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::Form;

impl Form {
    /// The composite of two primitive forms of one discriminant, unreduced, and m = gcd(a₁, a₂, (b₁ + b₂)/2).
    ///
    /// Its first coefficient is a₁a₂/m², and the product of the two ideals is m times the composite's.
    pub fn compose(&self, other: &Form, discriminant: &Integer) -> (Form, Integer) {
        let mean = (&self.b + &other.b).complete() >> 1u32;
        let (common, v, _) = other.a.extended_gcd_ref(&self.a).complete();
        let (m, k, w) = common.extended_gcd_ref(&mean).complete();
        let (first, second) = ((&self.a / &m).complete(), (&other.a / &m).complete());
        let offset = (k * v * (mean - &other.b) - w * &other.c).rem_euc(&first);
        let b = offset * &second * 2u32 + &other.b;
        (Form::with_discriminant(first * second, b, discriminant), m)
    }
}
