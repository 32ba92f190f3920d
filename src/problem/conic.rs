//! The type of curve that an equation describes.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Equation;

/// The cases that need different methods. Δ is b² − 4ac.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Conic {
    /// No variable occurs.
    Constant,
    Line,
    /// Δ = 0 and the equation is a quadratic in one linear form: two parallel lines, one, or none.
    ParallelLines,
    Parabola,
    /// Δ < 0. The ellipse may have no real point.
    Ellipse,
    /// Degenerate, with Δ not a square: the centre is the only rational point.
    Point,
    /// Degenerate, with Δ a positive square.
    CrossingLines,
    /// Δ is a positive square, so the asymptotes are rational.
    SquareHyperbola,
    /// Δ is positive and not a square: the Pell case.
    Hyperbola,
}

impl Equation {
    /// Four times the determinant of the conic's 3×3 matrix; zero exactly when the conic is degenerate.
    pub fn determinant(&self) -> BigInt {
        let Equation { a, b, c, d, e, f } = self;
        b * d * e - a * e * e - c * d * d - f * self.discriminant()
    }

    pub fn is_quadratic(&self) -> bool {
        !(self.a.is_zero() && self.b.is_zero() && self.c.is_zero())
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

impl fmt::Display for Conic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Conic::Constant => "constant equation",
            Conic::Line => "line",
            Conic::ParallelLines => "parallel lines",
            Conic::Parabola => "parabola",
            Conic::Ellipse => "ellipse",
            Conic::Point => "single rational point",
            Conic::CrossingLines => "two crossing lines",
            Conic::SquareHyperbola => "hyperbola with a square discriminant",
            Conic::Hyperbola => "hyperbola",
        })
    }
}
