//! Lines and parabolas: both variables as polynomials in a parameter.

use rug::Integer;

use super::letters::Letters;
use super::wording::values;
use super::{Line, merged};
use crate::arith::quadratic::Quadratic;
use crate::solve::family::Parameter;

#[derive(Clone)]
pub struct Parametrization {
    coordinates: [Quadratic; 2],
    parameter: Parameter,
    /// For each variable, whether its negative gives solutions too.
    either_sign: [bool; 2],
}

impl Parametrization {
    /// The parameter runs upwards from its end if it has one, and otherwise the way in which the point grows.
    pub fn new(coordinates: [Quadratic; 2], parameter: Parameter) -> Self {
        let curve = Parametrization { coordinates, parameter, either_sign: [false; 2] };
        let linear = curve.coordinates.iter().find(|coordinate| coordinate.a.is_zero() && !coordinate.b.is_zero());
        let falls = linear.is_some_and(|coordinate| coordinate.b.is_negative());
        match (curve.parameter.first(), curve.parameter.last()) {
            (None, Some(_)) => curve.reversed(),
            (None, None) if falls => curve.reversed(),
            _ => curve,
        }
    }

    fn reversed(&self) -> Self {
        let coordinates =
            self.coordinates.each_ref().map(|coordinate| coordinate.substituted(&Integer::ZERO, Integer::NEG_ONE));
        Parametrization { coordinates, parameter: self.parameter.clone().negated(), either_sign: self.either_sign }
    }

    fn mirrors(&self, other: &Parametrization, axis: usize) -> bool {
        self.coordinates[1 - axis] == other.coordinates[1 - axis]
            && self.coordinates[axis].scaled(Integer::NEG_ONE) == other.coordinates[axis]
            && (&self.parameter, self.either_sign) == (&other.parameter, other.either_sign)
    }

    pub fn rule(&self, letters: &mut Letters) -> Line {
        let t = letters.parameter;
        let clauses = [0, 1].map(|axis| {
            let Quadratic { a, b, c } = &self.coordinates[axis];
            let (name, text) = (letters.variables[axis], letters.sum([(a, &*format!("{t}²")), (b, t), (c, "")]));
            match self.either_sign[axis] {
                true => format!("{name} = ±{},", crate::report::typeset::factor(text)),
                false => format!("{name} = {text},"),
            }
        });
        Line::Rule([clauses.to_vec(), values(&self.parameter, t, letters)].concat())
    }
}

pub fn folded(curves: Vec<Parametrization>) -> Vec<Parametrization> {
    [0, 1].into_iter().fold(curves, |curves, axis| {
        merged(curves, |curve, other| {
            let starts_alike = curve.coordinates[axis].c.cmp_abs(&other.coordinates[axis].c).is_eq();
            let mirrors = starts_alike && (curve.mirrors(other, axis) || curve.mirrors(&other.reversed(), axis));
            let Quadratic { a, b, c } = &curve.coordinates[axis];
            if mirrors && [a, b, c].into_iter().find(|term| !term.is_zero()).is_some_and(Integer::is_negative) {
                curve.coordinates[axis] = curve.coordinates[axis].scaled(Integer::NEG_ONE);
            }
            curve.either_sign[axis] |= mirrors;
            mirrors
        })
    })
}
