//! The type of an equation's conic, as the solver finds it. The checker has its own test.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::problem::{Conic, Domain, Equation, Problem};

impl Equation {
    /// Four times the determinant of the conic's 3×3 matrix; zero exactly when the conic is degenerate.
    pub fn determinant(&self) -> BigInt {
        let Equation { a, b, c, d, e, f } = self;
        b * d * e - a * e * e - c * d * d - f * self.discriminant()
    }

    pub fn conic(&self) -> Conic {
        if !self.is_quadratic() {
            return if self.d.is_zero() && self.e.is_zero() { Conic::Constant } else { Conic::Line };
        }
        let discriminant = self.discriminant();
        let degenerate = self.determinant().is_zero();
        if discriminant.is_zero() {
            return if degenerate { Conic::ParallelLines } else { Conic::Parabola };
        }
        let square = discriminant.is_positive() && discriminant.sqrt().pow(2) == discriminant;
        match (square, degenerate) {
            (true, true) => Conic::CrossingLines,
            (true, false) => Conic::SquareHyperbola,
            (false, true) => Conic::Point,
            (false, false) if discriminant.is_positive() => Conic::Hyperbola,
            (false, false) => Conic::Ellipse,
        }
    }
}

impl Problem {
    /// The length of its longest number.
    pub(crate) fn bits(&self) -> u64 {
        let conditions =
            self.cases.iter().flat_map(|case| case.conditions()).flat_map(|(_, condition)| condition.constants());
        self.cases
            .iter()
            .flat_map(|case| case.equation.coefficients())
            .chain(conditions)
            .map(BigInt::bits)
            .max()
            .unwrap_or(0)
    }

    /// The types of its conics, in words.
    pub(crate) fn kind(&self) -> String {
        let mut kinds = Vec::new();
        // A ternary form has no line at infinity, which is what tells an ellipse from a hyperbola.
        let kind = |equation: &Equation| match self.domain {
            Domain::Triples(_) if equation.determinant().is_zero() => "degenerate conic".to_owned(),
            Domain::Triples(_) => "smooth conic".to_owned(),
            _ => equation.conic().to_string(),
        };
        for kind in self.cases.iter().map(|case| kind(&case.equation)) {
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        kinds.join(" or ")
    }
}
