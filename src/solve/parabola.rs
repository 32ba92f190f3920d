//! Parabolas. In coordinates along and across the axis the equation is P(t) + es = 0, so t is a root modulo e.

use std::sync::Arc;

use rug::Integer;

use super::curve::Curve;
use super::lattice::Lattice;
use super::polynomial::Polynomial;
use super::set::Part;
use super::{Context, Instance, path};
use crate::arith::quadratic::Quadratic;
use crate::arith::root_set::RootSet;
use crate::arith::roots;
use crate::control::{Stage, Undecided};

pub fn solve(instance: &Instance, context: &mut Context) -> Result<Vec<Part>, Undecided> {
    let Some(lattice) = Lattice::new(&instance.allowed) else { return Ok(Vec::new()) };
    let polynomial = instance.polynomial.on_lattice(&lattice);
    let basis = polynomial.form.isotropic_basis(&Integer::ZERO);
    let Polynomial { form, d: along, e, f } = polynomial.transformed(&basis);
    let across = Quadratic::new(form.c, e, f);
    let factors = context.factorer.factor(&along, &context.control)?;
    let local =
        factors.iter().map(|factor| roots::modulo_power(&across, &factor.prime, factor.exponent, &context.control));
    let local = local.collect::<Result<Vec<_>, _>>()?;
    if local.iter().any(Vec::is_empty) {
        return Ok(Vec::new());
    }
    let (denominator, scaled_s) = (along.clone().abs(), across.scaled(&-along.signum()));
    let index = |of_s: &Integer, of_t: &Integer| scaled_s.scaled(of_s).plus(&Quadratic::new(0, of_t * &denominator, 0));
    let indices = [index(&basis.p, &basis.q), index(&basis.r, &basis.s)];
    let coordinates = lattice.coordinates(&indices, &denominator);
    let curve = Curve { coordinates, denominator, polynomial: instance.polynomial.clone() };
    context.control.begin(Stage::Roots)?;
    let roots = RootSet::new(local, &context.control)?;
    Ok(path::admitted(Arc::new(curve), roots, instance, context)?.into_iter().collect())
}
