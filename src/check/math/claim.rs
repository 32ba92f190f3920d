//! What the checker reads off a claim. The solver has its own of each, so that no one mistake can serve both.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::forms::square_root;
use super::quadratic::Range;
use crate::problem::{Case, Condition, Congruence, Conic, Equation};

/// Zero exactly when the conic is degenerate.
pub fn determinant(Equation { a, b, c, d, e, f }: &Equation) -> BigInt {
    4 * a * c * f + b * d * e - a * e * e - c * d * d - f * b * b
}

pub fn conic(equation @ Equation { a, b, c, d, e, .. }: &Equation) -> Conic {
    if [a, b, c].into_iter().all(Zero::is_zero) {
        return if d.is_zero() && e.is_zero() { Conic::Constant } else { Conic::Line };
    }
    let discriminant: BigInt = b * b - 4 * a * c;
    let [whole, degenerate] = match discriminant.sign() {
        Sign::NoSign => [Conic::Parabola, Conic::ParallelLines],
        Sign::Minus => [Conic::Ellipse, Conic::Point],
        Sign::Plus if square_root(&discriminant).is_some() => [Conic::SquareHyperbola, Conic::CrossingLines],
        Sign::Plus => [Conic::Hyperbola, Conic::Point],
    };
    if determinant(equation).is_zero() { degenerate } else { whole }
}

/// From the least value that meets the bounds and the congruence to the greatest. The ends may be crossed.
pub fn range(Condition { min, max, congruence: Congruence { residue, modulus }, .. }: &Condition) -> Range {
    Range {
        min: min.as_ref().map(|min| (min - residue).div_ceil(modulus) * modulus + residue),
        max: max.as_ref().map(|max| (max - residue).div_floor(modulus) * modulus + residue),
    }
}

pub fn is_empty(condition: &Condition) -> bool {
    let own = &condition.congruence;
    let covers = |class: &Congruence| {
        own.modulus.is_multiple_of(&class.modulus) && (&own.residue - &class.residue).is_multiple_of(&class.modulus)
    };
    let contradicts =
        |other: &Congruence| !(&own.residue - &other.residue).is_multiple_of(&own.modulus.gcd(&other.modulus));
    condition.conflict.iter().any(contradicts)
        || matches!(range(condition), Range { min: Some(min), max: Some(max) } if min > max)
        || condition.incongruent.iter().any(covers)
}

/// D, if the equation is a multiple of x² − Dy² + 1 or of y² − Dx² + 1, for some D > 1.
pub fn negative_pell(Equation { a, b, c, d, e, f }: &Equation) -> Option<BigInt> {
    if f.is_zero() || ![b, d, e].into_iter().all(Zero::is_zero) {
        return None;
    }
    let (_, other) = [(a, c), (c, a)].into_iter().find(|(one, _)| *one == f)?;
    Some(-other / f).filter(|determinant| determinant * f == -other && *determinant > BigInt::one())
}

/// How the solutions of a conic that is not degenerate are gone through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Coprime points of a conic through the origin.
    Origin,
    Parabola,
    Divisors,
    Ellipse,
    Hyperbola,
}

impl Method {
    pub fn of(case: &Case) -> Option<Method> {
        let method = match conic(&case.equation) {
            Conic::Parabola => Method::Parabola,
            Conic::SquareHyperbola => Method::Divisors,
            Conic::Ellipse => Method::Ellipse,
            Conic::Hyperbola => Method::Hyperbola,
            _ => return None,
        };
        Some(if case.coprime && case.equation.f.is_zero() { Method::Origin } else { method })
    }
}

/// Every number in the conditions.
pub fn constants(case: &Case) -> impl Iterator<Item = &BigInt> {
    case.conditions().flat_map(|(form, condition)| condition.constants().chain([&form.p, &form.q]))
}

/// The equation divided by the gcd of its coefficients.
pub fn primitive(equation: &Equation) -> Equation {
    let content = equation.coefficients().into_iter().fold(BigInt::ZERO, |gcd, coefficient| gcd.gcd(coefficient));
    if content.is_zero() { equation.clone() } else { Equation::new(equation.coefficients().map(|c| c / &content)) }
}
