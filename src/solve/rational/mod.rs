//! The rational points of conics: a local obstruction, or every point as a value of a parametrization.
//!
//! A point is three coprime integers, whether they stand for a triple or for two fractions and their denominator.

mod chart;
mod degenerate;
mod diagonal;
mod lattice;
mod minimize;
mod parametrization;
mod points;
mod ternary;
#[cfg(test)]
mod tests;

use rug::Integer;

use super::Context;
use crate::control::Undecided;
use crate::problem::{Domain, Equation, Problem};
use diagonal::{Diagonalized, Pivot};

pub use degenerate::Line;
pub use diagonal::Obstruction;
pub use parametrization::Parametrization;
pub use points::Points;
pub use ternary::{Ternary, Vector};

/// Rational points that one rule gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Component {
    Point(Vector),
    Line(Line),
    Conic(Box<Parametrization>),
    Plane,
}

/// Every solution of a problem outside the integers.
pub struct PointSet {
    /// None lies within another, but two may meet.
    pub components: Vec<Component>,
    /// Those of the smooth conics without a point, by case.
    pub obstructions: Vec<Option<Obstruction>>,
    /// Whether the points with z = 0 are left out.
    is_affine: bool,
    /// Whether a triple and its negative are both listed. Only a filter can tell them apart.
    has_both_signs: bool,
}

impl PointSet {
    pub fn new(problem: &Problem, context: &mut Context) -> Result<Self, Undecided> {
        let is_affine = problem.domain == Domain::Rationals;
        let has_both_signs = !is_affine && problem.has_filters();
        let (mut all, mut obstructions) = (Vec::new(), Vec::new());
        for case in &problem.cases {
            let (components, obstruction) = solved(&case.equation, context)?;
            all.extend(components.into_iter().filter(|own| !(is_affine && own.is_at_infinity())));
            obstructions.push(obstruction);
        }
        let mut components: Vec<Component> = Vec::new();
        for own in all {
            if !components.iter().any(|other| other.covers(&own)) {
                components.retain(|other| !own.covers(other));
                components.push(own);
            }
        }
        Ok(PointSet { components, obstructions, is_affine, has_both_signs })
    }

    /// `None` if there are infinitely many.
    pub fn count(&self) -> Option<Integer> {
        let is_finite = self.components.iter().all(|own| matches!(own, Component::Point(_)));
        is_finite.then(|| Integer::from(self.components.len() << u8::from(self.has_both_signs)))
    }
}

fn solved(equation: &Equation, context: &mut Context) -> Result<(Vec<Component>, Option<Obstruction>), Undecided> {
    let form = Ternary::of(equation);
    if form.determinant().is_zero() {
        return Ok((degenerate::components(&form), None));
    }
    let [diagonal, close] = [Pivot::Least, Pivot::Greatest].map(|pivot| Diagonalized::new(&form, pivot));
    let Some(axis) = close.axis() else { return Ok((Vec::new(), Some(diagonal.real_obstruction()))) };
    let primes = match diagonal.primes_or_obstruction(&form, context)? {
        Ok(primes) => primes,
        Err(obstruction) => return Ok((Vec::new(), Some(obstruction))),
    };
    let parametrization = Parametrization::new(form, &primes, axis, &context.control)?;
    Ok((vec![Component::Conic(Box::new(parametrization))], None))
}

impl Component {
    fn holds(&self, point: &Vector) -> bool {
        match self {
            Component::Point(own) => own == point,
            Component::Line(line) => ternary::dot(&line.equation, point).is_zero(),
            Component::Conic(conic) => conic.form.pair(point, point).is_zero(),
            Component::Plane => true,
        }
    }

    fn covers(&self, other: &Component) -> bool {
        match (self, other) {
            (_, Component::Point(point)) => self.holds(point),
            (Component::Conic(own), Component::Conic(other)) => own.form == other.form,
            _ => *self == Component::Plane || self == other,
        }
    }

    fn is_at_infinity(&self) -> bool {
        match self {
            Component::Point([_, _, z]) => z.is_zero(),
            Component::Line(Line { equation: [p, q, _], .. }) => p.is_zero() && q.is_zero(),
            Component::Conic(_) | Component::Plane => false,
        }
    }
}
