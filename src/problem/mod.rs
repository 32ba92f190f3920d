//! The equation, its side conditions, and their text. This is what a claim means, so all of it is trusted.
//!
//! A [`Problem`] is a union of [`Case`]s. A case is an [`Equation`] with a [`Condition`] on each of some linear forms.
//! Its [`Domain`] is the integers, unless it asks for the rational points of its conics.

mod case;
mod clause;
mod condition;
mod conic;
mod domain;
mod linear;
pub mod names;
mod origin;
mod print;
mod signs;
mod spelling;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

pub use case::{Case, Joint, Variable};
pub use clause::{Alternative, Clause, Form};
pub use condition::{Condition, Congruence, Test};
pub use conic::Conic;
pub use domain::Domain;
pub use linear::LinearForm;
pub use origin::{Origin, Question};
pub use signs::Signs;
pub use spelling::{Spelled, Spellings};

/// The polynomial ax² + bxy + cy² + dx + ey + f.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Equation {
    pub a: BigInt,
    pub b: BigInt,
    pub c: BigInt,
    pub d: BigInt,
    pub e: BigInt,
    pub f: BigInt,
}

impl Equation {
    pub fn new([a, b, c, d, e, f]: [BigInt; 6]) -> Self {
        Equation { a, b, c, d, e, f }
    }

    pub fn coefficients(&self) -> [&BigInt; 6] {
        [&self.a, &self.b, &self.c, &self.d, &self.e, &self.f]
    }

    pub fn at(&self, x: &BigInt, y: &BigInt) -> BigInt {
        (&self.a * x + &self.b * y + &self.d) * x + (&self.c * y + &self.e) * y + &self.f
    }

    /// b² − 4ac.
    pub fn discriminant(&self) -> BigInt {
        &self.b * &self.b - 4 * &self.a * &self.c
    }

    pub fn is_quadratic(&self) -> bool {
        !(self.a.is_zero() && self.b.is_zero() && self.c.is_zero())
    }

    /// The same polynomial with x and y exchanged.
    pub fn transposed(&self) -> Self {
        Equation::new([&self.c, &self.b, &self.a, &self.e, &self.d, &self.f].map(BigInt::clone))
    }
}

/// The role that a variable plays, whatever the user calls it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Axis {
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Axis; 2] = [Axis::X, Axis::Y];

    pub fn other(self) -> Axis {
        match self {
            Axis::X => Axis::Y,
            Axis::Y => Axis::X,
        }
    }
}

/// A further unknown, which x and y determine: `numerator` over a positive `denominator`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Eliminated {
    pub name: String,
    pub numerator: Equation,
    pub denominator: BigInt,
}

/// An equation ax² + bxy + cy² + dx + ey + f = 0 over the integers with side conditions, or several as alternatives.
/// In another [`Domain`] it asks for the rational points of the same conic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// Never empty. All have the same two names, and they may overlap.
    pub(crate) cases: Vec<Case>,
    /// The conditions of every case make these integers.
    pub(crate) eliminated: Vec<Eliminated>,
    /// Outside the integers, the cases have no conditions and nothing is eliminated.
    pub(crate) domain: Domain,
    pub(crate) origin: Origin,
}

impl From<Case> for Problem {
    fn from(case: Case) -> Self {
        Problem { cases: vec![case], eliminated: Vec::new(), domain: Domain::Integers, origin: Origin::default() }
    }
}

impl Problem {
    /// The names of the variables in the roles x and y.
    pub fn variables(&self) -> [&str; 2] {
        [&self.cases[0].x.name, &self.cases[0].y.name]
    }

    /// Those two names, and then those of the eliminated variables or of the third coordinate.
    pub(crate) fn stated_names(&self) -> Vec<&str> {
        let eliminated = self.eliminated.iter().map(|variable| variable.name.as_str());
        self.variables().into_iter().chain(eliminated).chain(self.domain.third()).collect()
    }

    /// Whether (x, y) satisfies the equation and every side condition, in one of the alternatives if there are any.
    /// Of a triple, z is taken to be 1.
    pub fn is_solution(&self, x: &BigInt, y: &BigInt) -> bool {
        let Problem { cases, eliminated, domain: _, origin: _ } = self;
        cases.iter().any(|case| case.is_solution(x, y))
            && eliminated.iter().all(|variable| variable.numerator.at(x, y).is_multiple_of(&variable.denominator))
    }
}

/// The form ax² + bxy + cy², written `[a, b, c]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct QuadraticForm {
    pub a: BigInt,
    pub b: BigInt,
    pub c: BigInt,
}

impl QuadraticForm {
    pub fn discriminant(&self) -> BigInt {
        &self.b * &self.b - 4 * &self.a * &self.c
    }

    pub fn at(&self, x: &BigInt, y: &BigInt) -> BigInt {
        (&self.a * x + &self.b * y) * x + &self.c * y * y
    }

    /// The problem of writing `value` as a value of this form.
    pub fn representing(&self, value: &BigInt) -> Case {
        let (a, b, c) = (self.a.clone(), self.b.clone(), self.c.clone());
        Case::unconstrained(Equation { a, b, c, f: -value, ..Equation::default() })
    }
}

impl std::fmt::Display for QuadraticForm {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "[{}, {}, {}]", self.a, self.b, self.c)
    }
}
