//! Textbook reduction of forms [a, b, c], for the proofs that the checker replays.

use std::array::from_fn;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::audit::longest;
use super::{Audit, Halt};
use crate::certificate::Matrix;
use crate::problem::QuadraticForm;

pub fn identity() -> Matrix {
    from_fn(|i| from_fn(|j| u8::from(i == j).into()))
}

pub fn apply(matrix: &Matrix, [x, y]: &[BigInt; 2]) -> [BigInt; 2] {
    matrix.each_ref().map(|[p, q]| p * x + q * y)
}

pub fn times(left: &Matrix, right: &Matrix) -> Matrix {
    from_fn(|i| from_fn(|j| &left[i][0] * &right[0][j] + &left[i][1] * &right[1][j]))
}

/// The inverse of a matrix of determinant 1.
pub fn inverse([[p, q], [r, s]]: &Matrix) -> Matrix {
    [[s.clone(), -q], [-r, p.clone()]]
}

pub fn transformed(form: &QuadraticForm, [[p, q], [r, s]]: &Matrix) -> QuadraticForm {
    let (a, c) = (form.at(p, r), form.at(q, s));
    QuadraticForm { b: form.at(&(p + q), &(r + s)) - &a - &c, a, c }
}

pub fn content(form: &QuadraticForm) -> BigInt {
    form.a.gcd(&form.b).gcd(&form.c)
}

pub fn divided(form: &QuadraticForm, divisor: &BigInt) -> QuadraticForm {
    QuadraticForm { a: &form.a / divisor, b: &form.b / divisor, c: &form.c / divisor }
}

/// The integer whose square is `n`, if there is one.
pub fn square_root(n: &BigInt) -> Option<BigInt> {
    (!n.is_negative()).then(|| n.sqrt()).filter(|root| root * root == *n)
}

/// For a discriminant root², a matrix of determinant 1 that takes `form` to [0, root, ·].
pub fn to_isotropic(form: &QuadraticForm, root: &BigInt) -> Matrix {
    // The two vectors lie on one line on which the form vanishes. If both are zero, so is the form.
    let vectors = [[-(&form.b + root), 2 * &form.a], [2 * &form.c, root - &form.b]];
    let Some([x, y]) = vectors.into_iter().find(|vector| !vector.iter().all(Zero::is_zero)) else {
        return identity();
    };
    let bezout = x.extended_gcd(&y);
    [[x / &bezout.gcd, -bezout.y], [y / &bezout.gcd, bezout.x]]
}

/// A form on its way to or along its cycle, with the matrix that led to it. The discriminant is not a square.
#[derive(Clone)]
pub struct Walk {
    pub form: QuadraticForm,
    pub matrix: Matrix,
    /// ⌊√Δ⌋, or `None` for a definite form.
    root: Option<BigInt>,
}

impl Walk {
    /// Walks from `form` to the first reduced form.
    pub fn reducing(form: &QuadraticForm, audit: &mut Audit) -> Result<Walk, Halt> {
        let discriminant = form.discriminant();
        let root = discriminant.is_positive().then(|| discriminant.sqrt());
        let mut walk = Walk { form: form.clone(), matrix: identity(), root };
        while !walk.is_reduced() {
            walk.step(audit)?;
        }
        Ok(walk)
    }

    fn is_reduced(&self) -> bool {
        let QuadraticForm { a, b, c } = &self.form;
        if self.root.is_some() {
            return a.is_negative() != c.is_negative() && (a + c).abs() < *b;
        }
        let (a, b, c) = (a.abs(), b * a.signum(), c.abs());
        -&a < b && b <= a && (a < c || (a == c && !b.is_negative()))
    }

    /// Moves to the right neighbour, leaving the matrix behind, and returns the shift δ of [[0, −1], [1, δ]].
    pub fn step_form(&mut self, audit: &mut Audit) -> Result<BigInt, Halt> {
        let QuadraticForm { a, b, c } = &mut self.form;
        audit.spend_linear(8, longest([&*a, &*b, &*c]))?;
        // The new b is 2cδ − b: the largest such value up to √Δ, or up to |c| while the form is far from reduced.
        let shift = match &self.root {
            Some(root) if root.magnitude() >= c.magnitude() => (root + &*b).div_floor(&(2 * c.abs())) * c.signum(),
            _ => (&*b + &*c).div_floor(&(2 * &*c)),
        };
        audit.spend_linear(shift.bits() / 16, c.bits())?;
        let product = &*c * &shift;
        let middle = &product - &*b;
        *a += &middle * &shift;
        *b = middle + product;
        std::mem::swap(a, c);
        Ok(shift)
    }

    pub fn step(&mut self, audit: &mut Audit) -> Result<(), Halt> {
        let shift = self.step_form(audit)?;
        audit.spend_linear(4 + shift.bits() / 32, longest(self.matrix.iter().flatten()))?;
        for [first, second] in &mut self.matrix {
            *first = &*second * &shift - &*first;
            std::mem::swap(first, second);
        }
        Ok(())
    }
}

/// The matrices of determinant 1 that fix a reduced definite form. Their entries are 0 and ±1.
pub fn definite_automorphs(form: &QuadraticForm) -> Vec<Matrix> {
    let small =
        (0..81).map(|n: i32| -> Matrix { from_fn(|i| from_fn(|j| (n / [[1, 3], [9, 27]][i][j] % 3 - 1).into())) });
    small.filter(|m| (&m[0][0] * &m[1][1] - &m[0][1] * &m[1][0]).is_one() && transformed(form, m) == *form).collect()
}
