//! Forms of any discriminant.

use rug::ops::DivRounding;
use rug::{Complete, Integer};

use super::{Matrix, Order};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::dot;
use crate::problem::QuadraticForm;

/// The form ax² + bxy + cy².
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Form {
    pub a: Integer,
    pub b: Integer,
    pub c: Integer,
}

impl Form {
    pub fn new(a: impl Into<Integer>, b: impl Into<Integer>, c: impl Into<Integer>) -> Self {
        Form { a: a.into(), b: b.into(), c: c.into() }
    }

    pub fn of(form: &QuadraticForm) -> Self {
        Form { a: to_gmp(&form.a), b: to_gmp(&form.b), c: to_gmp(&form.c) }
    }

    pub fn stated(&self) -> QuadraticForm {
        QuadraticForm { a: from_gmp(&self.a), b: from_gmp(&self.b), c: from_gmp(&self.c) }
    }

    /// The form (a, b, ·) of the given discriminant. 4a must divide b² − Δ.
    pub fn with_discriminant(a: Integer, b: Integer, discriminant: &Integer) -> Self {
        let c = (b.square_ref() - discriminant).complete().div_exact(&a) >> 2;
        Form { a, b, c }
    }

    pub fn discriminant(&self) -> Integer {
        self.b.square_ref().complete() - (&self.a * &self.c).complete() * 4
    }

    pub fn content(&self) -> Integer {
        self.a.gcd_ref(&self.b).complete().gcd(&self.c)
    }

    /// The form divided by `divisor`, which must divide its content.
    pub fn divided(&self, divisor: &Integer) -> Form {
        Form::new(&self.a / divisor, &self.b / divisor, &self.c / divisor)
    }

    pub fn at(&self, x: &Integer, y: &Integer) -> Integer {
        dot(&self.a, x, &self.b, y) * x + y.square_ref().complete() * &self.c
    }

    /// The form after the substitution `m`.
    pub fn transformed(&self, m: &Matrix) -> Form {
        let (a, c) = (self.at(&m.p, &m.r), self.at(&m.q, &m.s));
        let b = self.at(&(&m.p + &m.q).complete(), &(&m.r + &m.s).complete()) - &a - &c;
        Form { a, b, c }
    }

    /// (a, −b, c), which lies in the inverse class.
    pub fn conjugate(&self) -> Form {
        Form::new(&self.a, -&self.b, &self.c)
    }

    /// Whether the forms differ at most in the signs of a and c, and so stand for the same ideal.
    pub fn same_ideal(&self, other: &Form) -> bool {
        self.b == other.b && self.a.cmp_abs(&other.a).is_eq()
    }

    /// Orders the forms of one discriminant by |a| and then by |b|, with positive ones first.
    pub fn by_size(&self, other: &Form) -> std::cmp::Ordering {
        let by = |own: &Integer, other: &Integer| own.cmp_abs(other).then(other.cmp(own));
        by(&self.a, &other.a).then(by(&self.b, &other.b))
    }

    /// The genus character at an odd prime of the discriminant, for a primitive form.
    pub fn character(&self, p: &Integer) -> i32 {
        if self.a.is_divisible(p) { self.c.jacobi(p) } else { self.a.jacobi(p) }
    }

    /// For a discriminant root², with root of either sign, a matrix of determinant 1 that gives (0, root, ·).
    pub fn isotropic_basis(&self, root: &Integer) -> Matrix {
        let vectors = [
            [-(&self.b + root).complete(), (&self.a * 2u32).complete()],
            [(&self.c * 2u32).complete(), (root - &self.b).complete()],
        ];
        let nonzero = vectors.iter().find(|vector| !vector.iter().all(Integer::is_zero));
        nonzero.map_or_else(Matrix::identity, |[x, y]| Matrix::completing(x, y))
    }

    /// Applies [[0, −1], [1, shift]] in place, giving (c, 2c·shift − b, ·).
    pub fn step(&mut self, shift: &Integer) {
        rug::ops::NegAssign::neg_assign(&mut self.b);
        self.b += &self.c * shift;
        self.a += &self.b * shift;
        self.b += &self.c * shift;
        std::mem::swap(&mut self.a, &mut self.c);
    }

    /// The shift for [`Form::step`] that reduces a definite form. With the sign taken out, the new b lands in (−c, c].
    pub fn definite_shift(&self) -> Integer {
        (&self.b + &self.c).complete().div_floor((&self.c * 2u32).complete())
    }

    /// A reduced form in its class, and the matrix that leads to it. That is the only one, unless the discriminant is positive
    /// and no square. With the discriminant n² it is [0, n, c], where 0 ≤ c < n unless n = 0.
    pub fn reduce(&self) -> (Form, Matrix) {
        let discriminant = self.discriminant();
        if !discriminant.is_perfect_square() {
            return Order::new(discriminant).reduce(self);
        }
        let root = discriminant.sqrt();
        let mut basis = self.isotropic_basis(&root);
        if !root.is_zero() {
            basis = basis.times(&Matrix::new(1, -self.transformed(&basis).c.div_floor(root), 0, 1));
        }
        (self.transformed(&basis), basis)
    }

    /// Whether |b| ≤ |a| ≤ |c|, with ab ≥ 0 if either is an equality.
    pub fn is_reduced_definite(&self) -> bool {
        let orders = [self.b.cmp_abs(&self.a), self.a.cmp_abs(&self.c)];
        let has_the_sign = self.b.is_zero() || self.b.is_negative() == self.a.is_negative();
        orders.iter().all(|order| order.is_lt() || (order.is_eq() && has_the_sign))
    }

    /// The one reduced form in the class of a definite form, and the matrix that leads to it.
    pub fn reduce_definite(&self) -> (Form, Matrix) {
        let (mut form, mut matrix) = (self.clone(), Matrix::identity());
        while !form.is_reduced_definite() {
            let shift = form.definite_shift();
            form.step(&shift);
            matrix.step(&shift);
        }
        (form, matrix)
    }
}
