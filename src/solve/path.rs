//! Infinite solution sets are paths, with a point for each integer t. Every condition picks out ranges or classes of t.

use std::sync::Arc;

use rug::Integer;

use super::allowed::{Allowed, Weights};
use super::family::{Family, Parameter};
use super::polynomial::Polynomial;
use super::set::Part;
use super::{Context, Instance, Pair, Point};
use crate::algebra::Meeting;
use crate::arith::class::Class;
use crate::arith::convert::to_gmp;
use crate::arith::indices::Indices;
use crate::arith::range::{Range, complement, intersect};
use crate::arith::root_set::RootSet;
use crate::control::{Control, Undecided};

/// A line, a parabola, or an orbit on a hyperbola. Different t give different points.
pub trait Path: Send + Sync {
    /// The line or the irreducible conic that it lies on.
    fn polynomial(&self) -> &Polynomial;
    /// The t at which a form lies in a range.
    fn within(&self, form: &Weights, range: &Range, control: &Control) -> Result<Vec<Range>, Undecided>;
    /// Disjoint classes that hold the t at which each form lies in its class. Where the point is not integral they may err.
    fn congruent(&self, conditions: &[Allowed], context: &mut Context) -> Result<Vec<Class>, Undecided>;
    /// Disjoint ranges that hold every t, along each of which the points are in order.
    fn stretches(&self) -> Vec<Stretch>;
    fn point(&self, t: &Integer, control: &Control) -> Result<Point, Undecided>;
    /// The points at t = origin + step·n as a rule in the parameter n.
    fn family(
        &self,
        origin: &Integer,
        step: &Integer,
        parameter: Parameter,
        control: &Control,
    ) -> Result<Family, Undecided>;
    /// Whether a single point of it is still best described by its rule.
    fn prefers_rule(&self) -> bool {
        false
    }
}

pub struct Stretch {
    pub range: Range,
    pub ascending: bool,
}

/// The part of a path that meets the conditions. Its points at `roots` must be integral and meet the congruences.
pub(super) fn admitted(
    path: Arc<dyn Path>,
    roots: RootSet,
    instance: &Instance,
    context: &mut Context,
) -> Result<Option<Part>, Undecided> {
    let mut ranges = bounded(&*path, &instance.allowed, &context.control)?;
    if ranges.is_empty() {
        return Ok(None);
    }
    let mut holes = excluded(&*path, &instance.allowed, context)?;
    let Polynomial { d, e, f, .. } = path.polynomial();
    if instance.coprime && f.is_zero() {
        // Only a line comes here, and all its points are multiples of these two.
        let [one, other] = [Pair { x: e.clone(), y: -d.clone() }, Pair { x: -e.clone(), y: d.clone() }]
            .map(|pair| bounded(&*path, &Allowed::only(&pair), &context.control));
        ranges = intersect(&ranges, &[one?, other?].concat());
    } else if instance.coprime {
        // A common divisor of x and y divides f.
        for factor in context.factorer.factor(f, &context.control)? {
            holes.extend(path.congruent(&Allowed::multiples_of(&factor.prime), context)?);
        }
    }
    Ok(Indices::new(ranges, Arc::new(roots), holes, &context.control)?.map(|indices| Part::Along(path, indices)))
}

/// The indices whose points do not solve `other`. If `other` asks for coprime points, all those at `indices` must be.
pub(super) fn without(
    path: &dyn Path,
    indices: Indices,
    other: &Instance,
    context: &mut Context,
) -> Result<Vec<Indices>, Undecided> {
    let control = &context.control.clone();
    let points =
        match path.polynomial().to_equation().meeting(&other.polynomial.to_equation(), &mut |_| control.poll())? {
            Meeting::At(points) => points,
            Meeting::Along => {
                let ranges = bounded(path, &other.allowed, control)?;
                if intersect(&ranges, &indices.ranges).is_empty() {
                    return Ok(vec![indices]);
                }
                return indices.without(
                    ranges,
                    &path.congruent(&other.allowed, context)?,
                    &excluded(path, &other.allowed, context)?,
                    control,
                );
            }
        };
    let mut ranges = indices.ranges;
    for pair in points.iter().map(|[x, y]| Pair { x: to_gmp(x), y: to_gmp(y) }).filter(|pair| other.admits(pair)) {
        ranges = intersect(&ranges, &complement(bounded(path, &Allowed::only(&pair), control)?));
    }
    Ok(Indices::new(ranges, indices.roots, indices.holes, control)?.into_iter().collect())
}

/// The t that meet the bounds and avoid the excluded values.
fn bounded(path: &dyn Path, conditions: &[Allowed], control: &Control) -> Result<Vec<Range>, Undecided> {
    let mut ranges = vec![Range::default()];
    for Allowed { form, range, unequal, .. } in conditions {
        if *range != Range::default() && !ranges.is_empty() {
            ranges = intersect(&ranges, &path.within(form, range, control)?);
        }
        for value in unequal {
            ranges = intersect(&ranges, &complement(path.within(form, &Range::between(value, value), control)?));
        }
    }
    Ok(ranges)
}

/// The classes of t that fall into an excluded class.
fn excluded(path: &dyn Path, conditions: &[Allowed], context: &mut Context) -> Result<Vec<Class>, Undecided> {
    let mut holes = Vec::new();
    for Allowed { form, incongruent, .. } in conditions {
        for class in incongruent {
            holes.extend(path.congruent(&[Allowed::congruent(form.clone(), class.clone())], context)?);
        }
    }
    Ok(holes)
}
