//! Reduced ideals in machine words, for Δ < 2¹⁰⁰.
//!
//! Source: M. J. Jacobson and A. J. van der Poorten, *Computational aspects of NUCOMP* (2002).

use num_integer::Integer as _;

use crate::arith::machine::inverse_times_gcd;
use crate::forms::{Form, RealOrder};

/// The products in [`WordOrder::compose`] reach 2·Δ^(5/4).
pub const LARGEST_BITS: u32 = 100;

/// The form (a, b, −c) with a > 0, so b² + 4ac = Δ. Once it is reduced, b and c are positive too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ideal {
    pub a: i64,
    pub b: i64,
    pub c: i64,
}

impl Ideal {
    /// The ideal of a reduced form.
    pub fn of(form: &Form) -> Self {
        let [a, b, c] = [&form.a, &form.b, &form.c].map(|coefficient| coefficient.to_i64_wrapping().abs());
        Ideal { a, b, c }
    }

    /// The ideal that stands opposite on the cycle.
    pub fn mirror(self) -> Self {
        Ideal { a: self.c, b: self.b, c: self.a }
    }
}

pub struct WordOrder {
    pub discriminant: i128,
    root: i64,
    pub sqrt: f64,
}

impl WordOrder {
    pub fn new(order: &RealOrder) -> Self {
        let discriminant = order.discriminant.to_i128_wrapping();
        WordOrder { discriminant, root: order.root.to_i64_wrapping(), sqrt: (discriminant as f64).sqrt() }
    }

    /// The right neighbour of a reduced ideal.
    #[inline]
    pub fn next(&self, Ideal { a, b, c }: Ideal) -> Ideal {
        let shift = ((self.root + b) as u64 / (2 * c) as u64) as i64;
        Ideal { a: c, b: 2 * shift * c - b, c: a + shift * (b - shift * c) }
    }

    /// |b + √Δ|/2a, whose logarithm is the distance to the right neighbour.
    #[inline]
    pub fn ratio(&self, Ideal { a, b, c }: Ideal) -> f64 {
        if b >= 0 { (b as f64 + self.sqrt) / (2 * a) as f64 } else { (2 * c.abs()) as f64 / (self.sqrt - b as f64) }
    }

    /// The ideal [a, (b + √Δ)/2], with b moved to where a reduced form has it.
    fn normalized(&self, a: i64, b: i128) -> Ideal {
        let top = self.root.max(a);
        let b = top - (i128::from(top) - b).rem_euclid(i128::from(2 * a)) as i64;
        Ideal { a, b, c: ((self.discriminant - i128::from(b) * i128::from(b)) / i128::from(4 * a)) as i64 }
    }

    /// A reduced ideal in the class of the product, and what its distance exceeds the sum of theirs by.
    ///
    /// This is Shanks's NUCOMP. With A₁ = a₁/m, A₂ = a₂/m and R = A₁x + Ky, the composite is
    /// (A₂R² + b₂Ry − mc₂y²)/A₁, and a partial Euclid on (A₁, K) finds where it is small without ever forming it.
    pub fn compose(&self, first: Ideal, second: Ideal) -> (Ideal, f64) {
        let wide = i128::from;
        let mean = (first.b + second.b) / 2;
        let (common, inverse) = inverse_times_gcd(second.a, first.a);
        let (m, offset) = if common == 1 {
            (1, wide(inverse) * wide(mean - second.b))
        } else {
            let bezout = common.extended_gcd(&mean);
            let scaled = wide(bezout.x) * wide(inverse) % wide(first.a);
            (bezout.gcd, scaled * wide(mean - second.b) + wide(bezout.y) * wide(second.c))
        };
        let (a1, a2) = (first.a / m, second.a / m);

        let bound = (a1 as f64 / a2 as f64 * self.sqrt / 2.0).sqrt() as u64;
        let (mut r0, mut r1, mut y0, mut y1) = (a1 as u64, offset.rem_euclid(wide(a1)) as u64, 0i64, 1i64);
        while r1 > bound {
            (r0, r1, y0, y1) = (r1, r0 % r1, y1, y0 - (r0 / r1) as i64 * y1);
        }
        let (r0, r1) = (wide(r0 as i64), wide(r1 as i64));
        let along_r = 2 * wide(a2) * r1 + wide(second.b) * wide(y1);
        let along_y = wide(second.b) * r1 - 2 * wide(m) * wide(second.c) * wide(y1);
        let a = ((along_r * r1 + along_y * wide(y1)) / wide(2 * a1)).abs() as i64;
        // The basis ((r₁, y₁), (r₀, y₀)) has the orientation opposite to the sign of y₁.
        let b = (along_r * r0 + along_y * wide(y0)) / wide(-a1 * y1.signum());

        let size = (along_r as f64).abs() + y1.abs() as f64 * self.sqrt;
        let cancels = (along_r < 0) != (y1 < 0);
        let mut gain = if cancels { 2.0 * a as f64 / size } else { size / (2.0 * a1 as f64 * a2 as f64) } / m as f64;
        let mut ideal = self.normalized(a, b);
        while ideal.c <= 0 || (ideal.a - ideal.c).abs() >= ideal.b {
            gain *= self.ratio(ideal);
            ideal = self.normalized(ideal.c.abs(), wide(-ideal.b));
        }
        (ideal, gain.ln())
    }
}
