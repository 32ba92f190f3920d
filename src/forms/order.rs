//! A quadratic order of either sign, and the product of its classes.

use rug::{Complete, Integer};

use super::{Form, Matrix, RealOrder};
use crate::arith::power_by_squaring;
use crate::arith::words::square_root;

/// The order of a discriminant that is not a square.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    Real(RealOrder),
    Imaginary(Integer),
}

impl Order {
    pub fn new(discriminant: Integer) -> Self {
        if discriminant.is_negative() {
            Order::Imaginary(discriminant)
        } else {
            Order::Real(RealOrder::new(discriminant))
        }
    }

    pub fn discriminant(&self) -> &Integer {
        match self {
            Order::Real(RealOrder { discriminant, .. }) | Order::Imaginary(discriminant) => discriminant,
        }
    }

    pub fn real(&self) -> Option<&RealOrder> {
        if let Order::Real(order) = self { Some(order) } else { None }
    }

    /// The reduced form with a = 1.
    pub fn principal(&self) -> Form {
        match self {
            Order::Real(order) => order.principal(),
            Order::Imaginary(discriminant) => {
                Form::with_discriminant(1.into(), discriminant.is_odd().into(), discriminant)
            }
        }
    }

    /// A reduced form equivalent to `form`, and the matrix that leads to it. A reduced form stays as it is.
    pub fn reduce(&self, form: &Form) -> (Form, Matrix) {
        match self {
            Order::Real(order) => order.reduce(form),
            Order::Imaginary(_) => form.reduce_definite(),
        }
    }

    /// As [`Order::reduce`], without the cost of the matrix.
    pub fn reduced(&self, mut form: Form) -> Form {
        while let Some(shift) = self.reducing_shift(&form) {
            form.step(&shift);
        }
        form
    }

    /// The shift for the next [`Form::step`] of a reduction, unless the form is reduced.
    pub fn reducing_shift(&self, form: &Form) -> Option<Integer> {
        match self {
            Order::Real(order) => (!order.is_reduced(form)).then(|| order.shift(form)),
            Order::Imaginary(_) => (!form.is_reduced_definite()).then(|| form.definite_shift()),
        }
    }

    /// The reduced composite of two primitive forms.
    pub fn product(&self, left: &Form, right: &Form) -> Form {
        self.reduced(left.compose(right, self.discriminant()).0)
    }

    /// A reduced form in any power of a primitive form's class.
    pub fn power(&self, form: &Form, exponent: &Integer) -> Form {
        let base = self.reduced(if exponent.is_negative() { form.conjugate() } else { form.clone() });
        let times = |left: &Option<Form>, right: &Option<Form>| match (left, right) {
            (Some(left), Some(right)) => Some(self.product(left, right)),
            _ => left.as_ref().or(right.as_ref()).cloned(),
        };
        power_by_squaring(None, &Some(base), exponent, times).unwrap_or_else(|| self.principal())
    }

    /// The form (p, b, ·) whose b is at most p/2 modulo an odd p, or is not 3 modulo 4 for p = 2. There must be one.
    pub fn prime_form(&self, prime: u32) -> Form {
        let discriminant = self.discriminant();
        let b = if prime == 2 {
            discriminant.mod_u(8).div_ceil(2)
        } else {
            let root = square_root(discriminant.mod_u(prime), prime);
            if (root % 2 == 1) == discriminant.is_odd() { root } else { root + prime }
        };
        Form::with_discriminant(Integer::from(prime), Integer::from(b), discriminant)
    }

    /// The reduced form with a > 0 that stands for the ideal class of `form`.
    pub fn representative(&self, form: Form) -> Form {
        let Form { a, b, c } = self.reduced(form);
        if a.is_negative() { Form { a: (-&a).complete(), b, c: -c } } else { Form { a, b, c } }
    }
}
