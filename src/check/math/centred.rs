//! A conic about its centre.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::forms;
use crate::problem::{Equation, QuadraticForm};

/// The equation as form(X, Y) = value, with X = scale·x − centre₁ and Y = scale·y − centre₂.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Centred {
    pub form: QuadraticForm,
    pub value: BigInt,
    pub scale: BigInt,
    pub centre: [BigInt; 2],
}

impl Centred {
    /// The discriminant must not be zero.
    pub fn new(equation @ Equation { a, b, c, d, e, f }: &Equation) -> Self {
        let discriminant = equation.discriminant();
        let [p, r]: [BigInt; 2] = [2 * c * d - b * e, 2 * a * e - b * d];
        let common = discriminant.gcd(&p).gcd(&r) * discriminant.signum();
        let (scale, p, r) = (discriminant / &common, p / &common, r / &common);
        let form = QuadraticForm { a: a.clone(), b: b.clone(), c: c.clone() };
        let value = -(form.at(&p, &r) + (d * &p + e * &r + f * &scale) * &scale);
        let content = forms::content(&form).gcd(&value);
        Centred { form: forms::divided(&form, &content), value: value / content, scale, centre: [p, r] }
    }
}
