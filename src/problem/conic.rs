//! The type of curve that an equation describes.

use std::fmt;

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
