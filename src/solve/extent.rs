//! Where a conic has real points within the bounds. That says how far a search must go, and whether it can end.

use rug::{Complete, Integer};

use super::allowed::{Allowed, Weights, axis};
use super::polynomial::Polynomial;
use super::{Instance, Pair};
use crate::arith::dot;
use crate::arith::quadratic::Quadratic;
use crate::arith::range::{Range, complement, intersect, tidy};
use crate::forms::{Form, Matrix};
use crate::problem::Conic;

/// Coordinates (u, v) in which v is a form, divided by the gcd of its weights.
pub fn across([p, q]: &Weights) -> Matrix {
    Matrix::completing(q, &(-p).complete())
}

/// The integers v for which some real u gives a point of the conic within the bounds.
///
/// There are at most two such u. Neither serves exactly when both lie beyond one bound, or one beyond a lower bound and
/// the other beyond an upper one. The signs of the polynomial and of its slope at the bounds tell that.
pub fn extent(instance: &Instance, basis: &Matrix) -> Vec<Range> {
    let polynomial = instance.polynomial.transformed(basis);
    let sign = Integer::from(if polynomial.form.a.is_negative() { -1 } else { 1 });
    let [a, b, c, d, e, f] = polynomial.coefficients().map(|coefficient| (coefficient * &sign).complete());
    let (linear, constant) = (Quadratic::new(0, b, d), Quadratic::new(c, e, f));
    let mut ranges = polynomial.discriminant_in_x().at_least(&Integer::ZERO);
    let mut outside_the_roots = [vec![Range::default()], vec![Range::default()]];
    for Allowed { form, range, .. } in &instance.allowed {
        let upper = range.max.as_ref().map(|max| (form.clone().map(|weight| -weight), (-max).complete()));
        for (form, least) in range.min.clone().map(|min| (form.clone(), min)).into_iter().chain(upper) {
            // The bound is αu ≥ edge(v).
            let [alpha, beta] = basis.pulled_back(&form);
            let edge = Quadratic::new(0, -beta, least);
            if alpha.is_zero() {
                ranges = intersect(&ranges, &edge.at_most(&Integer::ZERO));
                continue;
            }
            let secant = edge.scaled(&a).plus(&linear.scaled(&alpha));
            let value = secant.times(&edge).plus(&constant.scaled(&alpha.square_ref().complete()));
            let slope = secant.plus(&edge.scaled(&a));
            let mut beyond = intersect(&value.at_least(Integer::ONE), &slope.at_least(&Integer::ZERO));
            if a.is_zero() {
                beyond.extend(intersect(&value.at_most(Integer::NEG_ONE), &slope.at_most(&Integer::ZERO)));
            }
            ranges = intersect(&ranges, &complement(beyond));
            let side = &mut outside_the_roots[usize::from(alpha.is_negative())];
            *side = intersect(side, &value.at_least(&Integer::ZERO));
        }
    }
    let [below, above] = outside_the_roots.map(complement);
    tidy(intersect(&ranges, &complement(intersect(&below, &above))))
}

/// The extents of x and of y, together.
fn both(instance: &Instance) -> impl Iterator<Item = Vec<Range>> {
    (0..2).map(|index| extent(instance, &across(&axis(index))))
}

/// The most bits that x or y can have, unless they are unbounded.
pub fn most_bits(instance: &Instance) -> Option<u32> {
    let ends = both(instance).flatten().flat_map(|range| [range.min, range.max]);
    ends.map(|end| Some(end?.significant_bits())).try_fold(0, |most, bits| Some(bits?.max(most)))
}

/// No solution has a greater |x| + |y|. `None` if the curve goes on without end within the bounds.
pub fn greatest_size(instance: &Instance) -> Option<Integer> {
    let diagonals = [1, -1].into_iter().flat_map(|sign| extent(instance, &across(&[1.into(), sign.into()])));
    let mut ends = diagonals.flat_map(|range| [range.min, range.max]);
    ends.try_fold(Integer::new(), |most, end| Some(end?.abs().max(most)))
}

/// No solution has |x| + |y| of fewer bits.
pub fn fewest_bits(instance: &Instance) -> u32 {
    let nearest = |range: &Range| range.nearest_to_zero().significant_bits();
    both(instance).filter_map(|ranges| ranges.iter().map(nearest).min()).max().unwrap_or(0)
}

/// Whether infinitely many solutions follow from this one.
///
/// On a parabola or a Pell hyperbola, points with the same residues recur all along its branch. So they do if that
/// branch, which lies on one side of the tangent, leaves for infinity within the bounds.
pub fn goes_on(instance: &Instance, Pair { x, y }: &Pair) -> bool {
    let Polynomial { form: form @ Form { a, b, c }, d, e, .. } = &instance.polynomial;
    match instance.conic {
        _ if instance.is_through_origin() => false,
        Conic::Parabola => most_bits(instance).is_none(),
        Conic::Hyperbola => {
            let gradient = [dot(a, x, b, y) + a * x + d, dot(b, x, c, y) + c * y + e];
            // The form is negative along the tangent exactly when the branch bends towards the gradient.
            let side = -form.at(&gradient[1], &(-&gradient[0]).complete()).signum();
            let [p, q] = gradient.map(|weight| weight * &side);
            let tangent = Range::from(dot(&p, x, &q, y));
            most_bits(&instance.and([Allowed::within([p, q], tangent)])).is_none()
        }
        _ => false,
    }
}
