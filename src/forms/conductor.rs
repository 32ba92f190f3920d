//! The passage between the forms of an order and those of a larger one.

use rug::ops::Pow;
use rug::{Complete, Integer};

use super::{Form, Matrix};
use crate::arith::factor::{Factorer, PrimePower};
use crate::control::{Control, Undecided};

/// An f for which Δ/f² is a discriminant.
pub struct Conductor {
    pub value: Integer,
    pub factors: Vec<PrimePower>,
}

impl Conductor {
    /// The largest that the factorer finds. It leaves an order that is maximal at every known prime, where a value
    /// has at most two roots.
    pub fn of(discriminant: &Integer, factorer: &mut Factorer, control: &Control) -> Result<Self, Undecided> {
        Ok(Conductor::at(discriminant, &factorer.square_factors(discriminant, control)?))
    }

    /// The largest that is made of the primes of `factors`.
    pub fn at(discriminant: &Integer, factors: &[PrimePower]) -> Self {
        let (mut value, mut own) = (Integer::from(1), Vec::new());
        for PrimePower { prime, .. } in factors {
            let mut half = discriminant.remove_factor_ref(prime).complete().1 / 2;
            if *prime == 2 && half > 0 && (discriminant >> (2 * half)).complete().mod_u(4) > 1 {
                half -= 1;
            }
            if half > 0 {
                value *= prime.pow(half).complete();
                own.push(PrimePower { prime: prime.clone(), exponent: half });
            }
        }
        Conductor { value, factors: own }
    }

    /// A matrix of determinant 1 that takes a primitive form to [a, fb, f²c].
    pub fn basis(&self, form: &Form) -> Matrix {
        let f = &self.value;
        if *f == 1 {
            return Matrix::identity();
        }
        // First make a coprime to f, then move b to a multiple of f, which makes c a multiple of f².
        let coprime = self.coprime_basis(form);
        let moved = form.transformed(&coprime);
        let gap = (form.discriminant() / f - &moved.b) / 2;
        let shift = crate::arith::modular::quotient(gap, &moved.a, f).unwrap_or_default();
        coprime.times(&Matrix::new(1, shift, 0, 1))
    }

    /// A matrix of determinant 1 that takes a primitive form to one whose a is coprime to f.
    fn coprime_basis(&self, form: &Form) -> Matrix {
        let primes = || self.factors.iter().map(|factor| &factor.prime);
        let x: Integer = primes().filter(|p| form.a.is_divisible(p) && !form.c.is_divisible(p)).product();
        let y: Integer = primes().filter(|p| !form.a.is_divisible(p)).product();
        Matrix::completing(&x, &y)
    }

    /// A primitive form of the smaller order that lifts to the class of `form`. If a is coprime to f, it is [a, fb, f²c].
    pub fn lowered(&self, form: &Form) -> Form {
        let is_coprime = form.a.gcd_ref(&self.value).complete() == 1;
        let (f, Form { a, b, c }) =
            (&self.value, if is_coprime { form.clone() } else { form.transformed(&self.coprime_basis(form)) });
        Form { a, b: b * f, c: c * f * f }
    }

    /// The [a, b, c] of [`Conductor::basis`], and the matrix T of determinant f that takes it to `form`.
    pub fn lift(&self, form: &Form) -> (Form, Matrix) {
        let (f, basis) = (&self.value, self.basis(form));
        let Form { a, b, c } = form.transformed(&basis);
        (Form { a, b: b / f, c: c / f / f }, Matrix::new(1, 0, 0, f).times(&basis.adjugate()))
    }
}
