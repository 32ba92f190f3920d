//! One line, two parallel lines, or two that cross.

use std::sync::Arc;

use rug::Integer;
use rug::ops::DivRounding;

use super::curve::Curve;
use super::lattice::Lattice;
use super::polynomial::Polynomial;
use super::set::Part;
use super::{Context, Instance, path};
use crate::arith::dot;
use crate::arith::quadratic::Quadratic;
use crate::arith::root_set::RootSet;
use crate::control::Undecided;
use crate::forms::{Form, Matrix};

pub fn solve(instance: &Instance, context: &mut Context) -> Result<Vec<Part>, Undecided> {
    let Some(lattice) = Lattice::new(&instance.allowed) else { return Ok(Vec::new()) };
    let polynomial = instance.polynomial.on_lattice(&lattice);
    let (mut parts, mut first_line) = (Vec::new(), None);
    for basis in directions(&polynomial) {
        // The line runs along the first basis vector, so the second coordinate t is constant on it.
        let Polynomial { form, d, e, f } = polynomial.transformed(&basis);
        let across = if form.b.is_zero() { Quadratic::new(form.c, e, f) } else { Quadratic::new(0, form.b, d) };
        for curve in across.roots().unwrap_or_default().iter().map(|t| line(&lattice, &basis, t)) {
            let own = Instance { polynomial: curve.polynomial.clone(), ..instance.clone() };
            let Some(part) = path::admitted(Arc::new(curve), RootSet::everything(), instance, context)? else {
                continue;
            };
            // The point where two lines cross belongs to the first.
            parts.extend(match first_line.replace(own) {
                Some(first) => part.without(&first, context)?,
                None => vec![part],
            });
        }
    }
    Ok(parts)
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
fn line(lattice: &Lattice, basis: &Matrix, t: &Integer) -> Curve {
    let indices = [Quadratic::new(0, &basis.p, &basis.q * t), Quadratic::new(0, &basis.r, &basis.s * t)];
    let leading = &indices[usize::from(basis.p.is_zero())];
    let step = leading.b.clone().signum();
    let origin = -(&leading.c).div_floor(leading.b.clone().abs()) * &step;
    let indices = indices.each_ref().map(|index| index.substituted(&origin, &step));
    let [x, y] = lattice.coordinates(&indices, Integer::ONE);
    let (d, e) = (y.b.clone(), -x.b.clone());
    let f = -dot(&d, &x.c, &e, &y.c);
    let polynomial = Polynomial::primitive(Form { a: 0.into(), b: 0.into(), c: 0.into() }, d, e, f);
    Curve { coordinates: [x, y], denominator: 1.into(), polynomial }
}
