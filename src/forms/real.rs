//! Reduction, neighbours and distances among the forms of one positive discriminant.
//!
//! A form (a, b, c) in the principal class is the norm of xω₁ + yω₂, for a basis of the order with
//! ω₂/ω₁ = (b + √Δ)/2a. Its *distance* is log |ω₁|, which is defined up to multiples of the regulator.
//!
//! Source: D. Shanks, *The infrastructure of a real quadratic field and its applications* (1972).

use rug::ops::DivRounding;
use rug::{Complete, Float, Integer};

use super::{Form, Matrix};
use crate::arith::dot;
use crate::arith::surd::{self, rough_log};

/// The quadratic order of a positive discriminant that is not a square.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealOrder {
    pub discriminant: Integer,
    /// ⌊√Δ⌋.
    pub root: Integer,
}

impl RealOrder {
    pub fn new(discriminant: Integer) -> Self {
        RealOrder { root: discriminant.sqrt_ref().complete(), discriminant }
    }

    /// The reduced form with a = 1, at distance 0.
    pub fn principal(&self) -> Form {
        let b = (&self.root - u32::from(self.root.is_odd() != self.discriminant.is_odd())).complete();
        Form::with_discriminant(Integer::from(1), b, &self.discriminant)
    }

    /// Whether |√Δ − 2|a|| < b < √Δ.
    pub fn is_reduced(&self, form: &Form) -> bool {
        // Equivalent, and free of square roots: ac < 0 and |a + c| < b.
        form.a.is_negative() != form.c.is_negative() && (&form.a + &form.c).complete().abs() < form.b
    }

    /// The shift for [`Form::step`] that leads to a reduced form's right neighbour, and any other towards the cycle.
    pub fn shift(&self, form: &Form) -> Integer {
        let size = form.c.as_abs();
        let top = if *size > self.root { &*size } else { &self.root };
        let shift = (top + &form.b).complete().div_floor(&*size) >> 1u32;
        if form.c.is_negative() { -shift } else { shift }
    }

    /// Steps `form` to its right neighbour, and multiplies `matrix` by the step.
    pub fn advance(&self, form: &mut Form, matrix: &mut Matrix) {
        let shift = self.shift(form);
        form.step(&shift);
        matrix.step(&shift);
    }

    /// Undoes [`RealOrder::advance`] between reduced forms.
    pub fn retreat(&self, form: &mut Form, matrix: &mut Matrix) {
        let shift = self.shift(&Form::new(&form.c, &form.b, &form.a));
        let back = Matrix::new(shift, 1, -1, 0);
        *form = form.transformed(&back);
        *matrix = matrix.times(&back);
    }

    /// A reduced form equivalent to `form`, and the matrix that leads to it.
    pub fn reduce(&self, form: &Form) -> (Form, Matrix) {
        let (mut form, mut matrix) = (form.clone(), Matrix::identity());
        while !self.is_reduced(&form) {
            self.advance(&mut form, &mut matrix);
        }
        (form, matrix)
    }

    /// The distance from a reduced form to its right neighbour, log((b + √Δ)/2|a|), as a double.
    pub fn stride(&self, form: &Form) -> f64 {
        let numerator = match self.discriminant.to_f64() {
            small if small < 1e300 => (form.b.to_f64() + small.sqrt()).ln(),
            _ => rough_log(&(&form.b + &self.root).complete()),
        };
        numerator - rough_log(&form.a) - std::f64::consts::LN_2
    }

    /// log |x + y(b + √Δ)/2a| within 2^−`bits`: the distance gained by a matrix with first column (x, y).
    pub fn gain(&self, form: &Form, x: &Integer, y: &Integer, bits: u32) -> Float {
        let twice = (&form.a * 2u32).complete();
        let rational = dot(&twice, x, &form.b, y);
        (surd::magnitude(&rational, y, &self.discriminant, bits + 32) / twice.abs()).ln()
    }

    /// Whether x + y(b + √Δ)/2a is negative.
    pub fn flips_sign(&self, form: &Form, x: &Integer, y: &Integer) -> bool {
        let rational = (&form.a * x).complete() * 2u32 + &form.b * y;
        surd::is_negative(&rational, y, &self.discriminant) != form.a.is_negative()
    }
}
