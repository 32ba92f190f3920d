//! The equation, its side conditions, and their text.

mod condition;
mod conic;
mod parse;
mod print;

use num_bigint::BigInt;

pub use condition::{Condition, Congruence};
pub use conic::Conic;
pub use parse::{ParseError, is_variable_name, parse_integer};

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

/// An unknown: the user's name for it, and the values it may take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    pub condition: Condition,
}

/// An equation ax² + bxy + cy² + dx + ey + f = 0 over the integers, with bounds and congruences on x and y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(crate) equation: Equation,
    pub(crate) x: Variable,
    pub(crate) y: Variable,
}

impl Problem {
    /// The equation in x and y, with no side conditions.
    pub(crate) fn unconstrained(equation: Equation) -> Self {
        let free = |name: &str| Variable { name: name.to_owned(), condition: Condition::default() };
        Problem { equation, x: free("x"), y: free("y") }
    }

    pub(crate) fn variable(&self, axis: Axis) -> &Variable {
        match axis {
            Axis::X => &self.x,
            Axis::Y => &self.y,
        }
    }

    /// The same problem with `axis` in the role of x.
    pub(crate) fn along(&self, axis: Axis) -> Problem {
        match axis {
            Axis::X => self.clone(),
            Axis::Y => Problem { equation: self.equation.transposed(), x: self.y.clone(), y: self.x.clone() },
        }
    }

    /// Whether (x, y) satisfies the equation and every side condition.
    pub fn is_solution(&self, x: &BigInt, y: &BigInt) -> bool {
        self.x.condition.admits(x) && self.y.condition.admits(y) && self.equation.at(x, y) == BigInt::ZERO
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
    pub fn representing(&self, value: &BigInt) -> Problem {
        let (a, b, c) = (self.a.clone(), self.b.clone(), self.c.clone());
        Problem::unconstrained(Equation { a, b, c, f: -value, ..Equation::default() })
    }
}

impl std::fmt::Display for QuadraticForm {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "[{}, {}, {}]", self.a, self.b, self.c)
    }
}
