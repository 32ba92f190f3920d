//! One line, two parallel lines, or two that cross.

use rug::ops::DivRounding;
use rug::{Complete, Integer};

use super::curve::Curve;
use super::polynomial::Polynomial;
use super::set::Part;
use super::{Instance, Pair};
use crate::arith::quadratic::Quadratic;
use crate::arith::range::{Range, intersect};
use crate::arith::root_set::RootSet;
use crate::forms::Matrix;

pub fn solve(instance: &Instance) -> Vec<Part> {
    let polynomial = instance.polynomial.on_lattice(&instance.allowed);
    let mut curves: Vec<Curve> = Vec::new();
    for basis in directions(&polynomial) {
        // The line runs along the first basis vector, so the second coordinate t is constant on it.
        let Polynomial { form, d, e, f } = polynomial.transformed(&basis);
        let across = if form.b.is_zero() { Quadratic::new(form.c, e, f) } else { Quadratic::new(0, form.b, d) };
        curves.extend(across.roots().unwrap_or_default().iter().map(|t| line(instance, &basis, t)));
    }
    if let [_, second] = &mut curves[..]
        && !polynomial.form.discriminant().is_zero()
        && let Some(crossing) = instance.polynomial.centre().pair()
    {
        leave_out(second, &crossing);
    }
    curves.into_iter().map(Part::Curve).collect()
}

/// Bases whose first vectors are the directions of the lines.
fn directions(polynomial: &Polynomial) -> Vec<Matrix> {
    let root = polynomial.form.discriminant().sqrt();
    if polynomial.form.content().is_zero() {
        vec![Matrix::completing(&polynomial.e, &-polynomial.d.clone())]
    } else if root.is_zero() {
        vec![polynomial.form.isotropic_basis(&root)]
    } else {
        vec![polynomial.form.isotropic_basis(&root), polynomial.form.isotropic_basis(&-root)]
    }
}

/// The line of the points basis·(s, t), with its parameter running forwards from a point near the origin.
fn line(instance: &Instance, basis: &Matrix, t: &Integer) -> Curve {
    let indices = [Quadratic::new(0, &basis.p, &basis.q * t), Quadratic::new(0, &basis.r, &basis.s * t)];
    let leading = &indices[usize::from(basis.p.is_zero())];
    let step = leading.b.clone().signum();
    let origin = -(&leading.c).div_floor(leading.b.clone().abs()) * &step;
    let indices = indices.each_ref().map(|index| index.substituted(&origin, &step));
    Curve::new(indices, 1.into(), RootSet::everything(), &instance.allowed)
}

fn leave_out(line: &mut Curve, pair: &Pair) {
    let [x, y] = &line.coordinates;
    let t = if x.b.is_zero() { (&pair.y - &y.c).complete() / &y.b } else { (&pair.x - &x.c).complete() / &x.b };
    if line.at(&t) == *pair {
        line.ranges = intersect(&line.ranges, &[Range::up_to(&t - 1u32), Range::from(&t + 1u32)]);
    }
}
