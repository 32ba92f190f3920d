//! The paper's forms ax² + 2bxy + cy², and their composition.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::certificate::{GaussForm, Matrix};

impl GaussForm {
    pub(crate) fn determinant(&self) -> BigInt {
        &self.b * &self.b - &self.a * &self.c
    }

    pub(crate) fn at(&self, x: &BigInt, y: &BigInt) -> BigInt {
        (&self.a * x + 2 * &self.b * y) * x + &self.c * y * y
    }

    pub(crate) fn transformed(&self, [[p, q], [r, s]]: &Matrix) -> GaussForm {
        let b = (&self.a * p + &self.b * r) * q + (&self.b * p + &self.c * r) * s;
        GaussForm { a: self.at(p, r), b, c: self.at(q, s) }
    }

    /// |√D − |a|| < b < √D, put without square roots.
    pub(crate) fn is_reduced(&self) -> bool {
        self.a.is_negative() != self.c.is_negative() && (&self.a + &self.c).abs() < 2 * &self.b
    }
}

/// The columns of a bilinear matrix B, from 0, that add up to B·(x ⊗ y), for two points with coordinates 0 and 1.
pub fn columns_at([x, y]: [[u8; 2]; 2]) -> impl Iterator<Item = usize> {
    (0..4).filter(move |column| x[column / 2] * y[column % 2] == 1)
}
