//! The lines through a rational point of a conic, and where each meets it again.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::problem::Equation;

pub struct Pencil {
    /// For x, y and their denominator, the coefficients of 1, m and m² on the line of slope m.
    pub forms: [[BigInt; 3]; 3],
}

impl Pencil {
    /// `None` if the point is at infinity, or the conic is degenerate.
    pub fn new(equation @ Equation { a, b, c, d, e, .. }: &Equation, [x, y, z]: &[BigInt; 3]) -> Option<Self> {
        if z.is_zero() || equation.determinant().is_zero() {
            return None;
        }
        // In the direction w = (1, m, 0), the second point is F(w)·P − (∇F(P)·w)·w.
        let (p, q): (BigInt, BigInt) = (2 * a * x + b * y + d * z, b * x + 2 * c * y + e * z);
        let forms = [[a * x - &p, b * x - &q, c * x], [a * y, b * y - p, c * y - q], [a * z, b * z, c * z]];
        let content = forms.as_flattened().iter().fold(BigInt::ZERO, |all, entry| all.gcd(entry));
        let content = content * forms[2].iter().rfind(|entry| !entry.is_zero())?.signum();
        Some(Pencil { forms: forms.map(|form| form.map(|entry| entry / &content)) })
    }

    /// The second point on the line that rises by `rise` over `run`. Its denominator is positive, or 0 at infinity.
    pub fn at(&self, [run, rise]: [i64; 2]) -> [BigInt; 3] {
        let point = self.forms.each_ref().map(|[a, b, c]| a * (run * run) + b * (run * rise) + c * (rise * rise));
        let common = point[0].gcd(&point[1]).gcd(&point[2]) * if point[2].is_negative() { -1 } else { 1 };
        point.map(|entry| entry / &common)
    }
}
