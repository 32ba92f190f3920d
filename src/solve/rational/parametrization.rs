//! Three binary forms whose values are all the points of a smooth conic.
//!
//! Sources: J. E. Cremona and D. Rusin, *Efficient solution of rational conics* (2003); T. Cochrane and P. Mitchell, *Small
//! solutions of the Legendre equation* (1998).

use std::array::from_fn;
use std::collections::BTreeSet;

use rug::{Complete, Integer};

use super::chart::Chart;
use super::lattice::Lattice;
use super::ternary::{Ternary, Vector, combined, dot, every_point, identity, normalized, others};
use crate::arith::factor::PrimePower;
use crate::arith::primes_up_to;
use crate::control::{Control, Undecided};

/// A reduced form of determinant ±1 has a zero among far fewer points.
const SEARCHED_POINTS: usize = 10_000;
/// Each prime of the determinant doubles the number of charts, so only the greatest primes can be served.
const MOST_CHARTS: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization {
    pub form: Ternary,
    /// Each point is a multiple of the value of this chart at one coprime pair, and at its negative.
    pub shortest: Chart,
    /// In exactly one of these, a point comes with a factor that is coprime to `served`. So they show small points early.
    pub charts: Vec<Chart>,
    pub served: Integer,
    /// A linear form that keeps one sign on the real cone, and so grows with the point. Each chart is reduced along it.
    pub gauge: Vector,
}

impl Parametrization {
    /// `factors` are those of the determinant, and the form must have a zero at each. `axis` lies inside its real cone.
    pub fn new(form: Ternary, factors: &[PrimePower], axis: &Vector, control: &Control) -> Result<Self, Undecided> {
        let basis = super::minimize::unimodular_basis(&form, factors, control)?;
        let mut lattice = Lattice { form: majorant(&form, axis).in_basis(&basis).primitive(), basis };
        lattice.reduce(control)?;
        let small = form.in_basis(&lattice.basis).primitive();
        let zero = every_point().take(SEARCHED_POINTS).find(|point| small.pair(point, point).is_zero());
        let zero = zero.ok_or_else(|| control.internal("a reduced form has no small zero"))?;
        let (columns, index) = through(&small, &zero);
        let row =
            |row: usize| columns.each_ref().map(|column| dot(&from_fn(|i| lattice.basis[i][row].clone()), column));

        let extra = primes_up_to(index.max(2)).filter(|p| (2 * index).is_multiple_of(*p)).map(Integer::from);
        let primes: BTreeSet<_> = factors.iter().map(|factor| factor.prime.clone()).chain(extra).collect();
        let first = primes.iter().try_fold(Chart::new(from_fn(row)), |chart, p| chart.descended(p, control))?;
        let gauge = normalized(form.times(axis));
        let (mut charts, mut served) = (vec![first.reduced(&gauge)], Integer::from(1));
        for p in primes.iter().rev() {
            let paths = charts.iter().map(|chart| chart.path(p, MOST_CHARTS / charts.len(), control).transpose());
            let Some(paths) = paths.collect::<Option<Result<Vec<_>, _>>>() else { continue };
            charts = paths?.into_iter().flatten().map(|chart| chart.reduced(&gauge)).collect();
            served *= p;
        }
        let shortest = charts.iter().flat_map(Chart::with_mirror_images).min_by_key(Chart::rank);
        let shortest = shortest.filter(|own| own.lies_on(&form));
        let shortest = shortest.ok_or_else(|| control.internal("the parametrization is not of the conic"))?;
        Ok(Parametrization { form, shortest, charts, served, gauge })
    }
}

/// A positive form with the same determinant, up to a factor: the sign along the axis is changed.
fn majorant(form: &Ternary, axis: &Vector) -> Ternary {
    let image = form.times(axis);
    let value = dot(&image, axis);
    Ternary(from_fn(|i| from_fn(|j| (&image[i] * &image[j]).complete() * 2u32 - &value * &form.0[i][j]))).primitive()
}

/// The second point on each line through a zero, as the coefficients of s², st and t². The lines lead to the points s·u + t·v
/// for two of the axes, which with the zero span a sublattice of the index that is returned.
fn through(form: &Ternary, zero: &Vector) -> ([Vector; 3], u32) {
    let size = |i: &usize| zero[*i].clone().abs().to_u32().unwrap_or(1);
    let least = (0..3).filter(|&i| !zero[i].is_zero()).min_by_key(size).unwrap_or(0);
    let ([j, k], axes, image) = (others(least), identity(), form.times(zero));
    let term = |i: usize, j: usize| combined([&form.0[i][j], &(&image[i] * -2i32).complete()], [zero, &axes[j]]);
    let one = &Integer::from(1);
    ([term(j, j), combined([one, one], [&term(j, k), &term(k, j)]), term(k, k)], size(&least))
}
