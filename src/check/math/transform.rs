//! The passage from an equation to y₁² − D·y₂² = g (the paper's section 3.1).

use num_bigint::BigInt;
use num_integer::Integer;

use crate::certificate::GaussForm;
use crate::problem::Equation;

/// With the equation as ax² + 2bxy + cy² + 2dx + 2ey + f = 0, put y₁ = Dx + be − cd and y₂ = bx + cy + e.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transform {
    /// The a to f above: the problem's with b, d, e halved, or, if one of those is odd, with a, c, f doubled.
    pub standard: Equation,
    /// D = b² − ac.
    pub determinant: BigInt,
    pub g: BigInt,
}

impl Transform {
    pub fn new(equation: &Equation) -> Self {
        let Equation { a, b, c, d, e, f } = equation.clone();
        let even = b.is_even() && d.is_even() && e.is_even();
        let standard =
            Equation::new(if even { [a, b / 2, c, d / 2, e / 2, f] } else { [a * 2, b, c * 2, d, e, f * 2] });
        let Equation { a, b, c, d, e, f } = &standard;
        let determinant = b * b - a * c;
        let g = -c * (a * c * f + 2 * b * d * e - a * e * e - c * d * d - b * b * f);
        Transform { standard, determinant, g }
    }

    /// cD, the denominator of the way back.
    pub fn scale(&self) -> BigInt {
        &self.standard.c * &self.determinant
    }

    /// The matrix that takes (y₁, y₂, 1) to (cD·x, cD·y).
    pub fn inverse(&self) -> [[BigInt; 3]; 2] {
        let Equation { a, b, c, d, e, .. } = &self.standard;
        [[c.clone(), BigInt::ZERO, c * (c * d - b * e)], [-b, self.determinant.clone(), c * (a * e - b * d)]]
    }

    /// Ĩ = (1, λ, λ² − D) with λ = ⌊√D⌋. D must not be negative.
    pub fn identity_form(&self) -> GaussForm {
        let root = self.determinant.sqrt();
        GaussForm { a: BigInt::from(1), c: &root * &root - &self.determinant, b: root }
    }
}
