//! An estimate of the class number times the regulator. It only guides the search, so no answer depends on it.

use crate::arith::primes_up_to;

pub struct Estimate {
    pub value: f64,
    /// The typical absolute error.
    pub spread: f64,
}

/// hR = √Δ·L(1, χ)/2, with the Euler product cut off near Δ^(1/5).
pub fn class_number_times_regulator(discriminant: &rug::Integer) -> Estimate {
    let size = discriminant.to_f64();
    let limit = size.powf(0.2).max(50.0);
    let mut prime = rug::Integer::new();
    let product: f64 = primes_up_to(limit as u32)
        .map(|p| {
            rug::Assign::assign(&mut prime, p);
            f64::from(p) / (f64::from(p) - f64::from(discriminant.kronecker(&prime)))
        })
        .product();
    let value = size.sqrt() * product / 2.0;
    Estimate { value, spread: value / (limit * limit.ln()).sqrt() }
}
