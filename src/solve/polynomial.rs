//! The equation in the solver's numbers, and changes of variables.

use rug::{Complete, Integer};

use super::Pair;
use super::lattice::Lattice;
use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::dot;
use crate::arith::quadratic::Quadratic;
use crate::forms::{Form, Matrix};
use crate::problem::Equation;

/// form(x, y) + dx + ey + f, with no factor common to all six coefficients.
#[derive(Clone, Debug)]
pub struct Polynomial {
    pub form: Form,
    pub d: Integer,
    pub e: Integer,
    pub f: Integer,
}

/// A rational point, in lowest terms with a positive denominator.
#[derive(Clone, Debug)]
pub struct Centre {
    pub numerators: [Integer; 2],
    pub denominator: Integer,
}

impl Centre {
    /// The point, if it is integral.
    pub fn pair(self) -> Option<Pair> {
        let [x, y] = self.numerators;
        (self.denominator == 1).then_some(Pair { x, y })
    }
}

impl Polynomial {
    pub fn new(equation: &Equation) -> Self {
        let [a, b, c, d, e, f] = equation.coefficients().map(to_gmp);
        Polynomial::primitive(Form { a, b, c }, d, e, f)
    }

    pub fn primitive(form: Form, d: Integer, e: Integer, f: Integer) -> Self {
        let content = form.content().gcd(&d).gcd(&e).gcd(&f).max(1.into());
        Polynomial { form: form.divided(&content), d: d / &content, e: e / &content, f: f / content }
    }

    pub fn coefficients(&self) -> [&Integer; 6] {
        [&self.form.a, &self.form.b, &self.form.c, &self.d, &self.e, &self.f]
    }

    pub fn at(&self, x: &Integer, y: &Integer) -> Integer {
        self.form.at(x, y) + dot(&self.d, x, &self.e, y) + &self.f
    }

    /// The polynomial in y, for one x.
    pub fn in_y(&self, x: &Integer) -> Quadratic {
        Quadratic::new(&self.form.c, &self.form.b * x + &self.e, self.at(x, &Integer::ZERO))
    }

    /// The polynomial in x, for one y.
    pub fn in_x(&self, y: &Integer) -> Quadratic {
        Quadratic::new(
            &self.form.a,
            &self.form.b * y + &self.d,
            ((&self.form.c * y).complete() + &self.e) * y + &self.f,
        )
    }

    /// The discriminant of that, as a polynomial in y.
    pub fn discriminant_in_x(&self) -> Quadratic {
        let (linear, constant) =
            (Quadratic::new(0, &self.form.b, &self.d), Quadratic::new(&self.form.c, &self.e, &self.f));
        linear.times(&linear).plus(&constant.scaled(&(&self.form.a * -4i32).complete()))
    }

    /// The polynomial after the substitution `matrix`.
    pub fn transformed(&self, matrix: &Matrix) -> Self {
        let [d, e] = matrix.pulled_back(&[self.d.clone(), self.e.clone()]);
        Polynomial::primitive(self.form.transformed(matrix), d, e, self.f.clone())
    }

    /// The polynomial in the coordinates of a lattice.
    pub fn on_lattice(&self, Lattice { origin: [r, s], basis }: &Lattice) -> Self {
        let Form { a, b, c } = &self.form;
        let d = dot(a, r, b, s) + a * r + &self.d;
        let e = dot(b, r, c, s) + c * s + &self.e;
        Polynomial { form: self.form.clone(), d, e, f: self.at(r, s) }.transformed(basis)
    }

    pub fn to_equation(&self) -> Equation {
        Equation::new(self.coefficients().map(from_gmp))
    }

    /// The point where the gradient vanishes. The discriminant must not be zero.
    pub fn centre(&self) -> Centre {
        let (Form { a, b, c }, discriminant) = (&self.form, self.form.discriminant());
        let x = (c * &self.d).complete() * 2u32 - b * &self.e;
        let y = (a * &self.e).complete() * 2u32 - b * &self.d;
        let common = discriminant.gcd_ref(&x).complete().gcd(&y) * discriminant.signum_ref().complete();
        Centre { numerators: [x / &common, y / &common], denominator: discriminant / common }
    }
}
