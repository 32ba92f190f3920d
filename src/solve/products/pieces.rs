//! Rows cut into pieces, along each of which the points are in order and are all admissible.
//!
//! A row runs along less than half a turn of a conic. There a linear form rises and falls once at most, so each place
//! where it passes a bound is found by bisection.

use std::ops::Range;
use std::sync::Arc;

use rug::{Complete, Integer};

use super::Products;
use super::factor::Vector;
use super::rows::TableRow;
use crate::algebra::Meeting;
use crate::arith::convert::to_gmp;
use crate::arith::dot;
use crate::control::{Control, Stage, Undecided};
use crate::forms::Form;
use crate::solve::allowed::{Weights, axis};
use crate::solve::order::{self, Strand};

/// The pairs of rows whose median tells how many pieces to expect.
const SAMPLED_ROWS: usize = 64;
/// At most a quarter of the rows have four times the mean, so the median of a sample hardly ever has.
const MARGIN: usize = 4;

#[derive(Clone)]
pub struct Piece {
    row: Arc<TableRow>,
    group: Arc<[Vector]>,
    places: Range<usize>,
    ascending: bool,
}

impl Piece {
    pub fn len(&self) -> usize {
        self.places.len()
    }
}

impl Strand for Piece {
    fn length(&self, _: &Control) -> Result<Option<Integer>, Undecided> {
        Ok(Some(self.len().into()))
    }

    fn stream(&self, skipped: &Integer, _: &Control) -> Result<Box<dyn order::Stream>, Undecided> {
        let Piece { row, group, places, ascending } = self.clone();
        let steps = skipped.to_usize().unwrap_or(usize::MAX)..places.len();
        let place = move |step| if ascending { places.start + step } else { places.end - 1 - step };
        Ok(Box::new(steps.filter_map(move |step| row.pair(&group[place(step)]))))
    }
}

/// A form, and the values at which something changes as it reaches them.
struct Thresholds {
    form: Weights,
    levels: Vec<Integer>,
}

/// Between these, |x| + |y| is monotone, and only the residues decide whether a point is wanted.
fn watches(Products { instance, earlier, .. }: &Products, control: &Control) -> Result<Vec<Thresholds>, Undecided> {
    let mut watches: Vec<_> =
        (0..2).map(|index| Thresholds { form: axis(index), levels: vec![Integer::new()] }).collect();
    watches.extend([1, -1].map(|sign| Thresholds { form: [1.into(), sign.into()], levels: Vec::new() }));
    let mut watch = |form: &Weights, levels: Vec<Integer>| match watches.iter_mut().find(|watch| watch.form == *form) {
        Some(known) => known.levels.extend(levels),
        None => watches.extend((!levels.is_empty()).then(|| Thresholds { form: form.clone(), levels })),
    };
    for allowed in earlier.iter().chain([instance]).flat_map(|own| &own.allowed) {
        watch(&allowed.form, allowed.levels().collect());
    }
    let around = |value: Integer| [(&value + 1u32).complete(), value];
    let equation = instance.polynomial.to_equation();
    for other in earlier {
        if let Meeting::At(points) = equation.meeting(&other.polynomial.to_equation(), &mut |_| control.poll())? {
            watch(&axis(0), points.iter().flat_map(|[x, _]| around(to_gmp(x))).collect());
        }
    }
    Ok(watches)
}

pub fn cut(products: &Products, control: &Control) -> Result<Vec<Piece>, Undecided> {
    let rows = products.rows(products.halves(control)?, &products.period(), control)?;
    let rows: Vec<_> = rows.into_iter().map(Arc::new).collect();
    let (watches, periodic) = (watches(products, control)?, products.instance.periodic());
    let cut_row = |row: &Arc<TableRow>, pieces: &mut Vec<Piece>| {
        for group in &row.columns.groups {
            control.poll()?;
            if !row.pair(&group[0]).is_some_and(|pair| periodic.admits(&pair)) {
                continue;
            }
            for places in spans(row, group, &watches) {
                let mut pairs = group[places.clone()].iter().filter_map(|vector| row.pair(vector));
                let Some(first) = pairs.next().filter(|pair| products.holds(pair)) else { continue };
                let ascending = pairs.next().is_none_or(|second| first < second);
                pieces.push(Piece { row: Arc::clone(row), group: Arc::clone(group), places, ascending });
            }
        }
        Ok(())
    };
    let (mut pieces, bytes) = (Vec::new(), products.bytes());
    // A sample tells at once if the pieces are far too many. Rows come in opposite pairs, of which one may be empty.
    if rows.len() > 32 * SAMPLED_ROWS {
        let (mut random, mut sizes) = (fastrand::Rng::with_seed(0), [0; SAMPLED_ROWS]);
        for size in &mut sizes {
            let opposite = &rows[2 * random.usize(..rows.len() / 2)..][..2];
            opposite.iter().try_for_each(|row| cut_row(row, &mut pieces))?;
            *size = std::mem::take(&mut pieces).len();
        }
        sizes.sort_unstable();
        control.reserve(sizes[SAMPLED_ROWS / 2] * (rows.len() / 2) / MARGIN, bytes)?;
    }
    for (row, done) in rows.iter().zip(0..) {
        control.report(Stage::Multiplying, done, Some(rows.len() as u64))?;
        control.reserve(pieces.len() + rows.len(), bytes)?;
        cut_row(row, &mut pieces)?;
    }
    Ok(pieces)
}

fn spans(row: &TableRow, group: &[Vector], watches: &[Thresholds]) -> Vec<Range<usize>> {
    let (central, Form { a, b, c }) = (&row.central, &row.columns.form);
    let mut cuts = vec![0, group.len()];
    for Thresholds { form, levels } in watches.iter().filter(|_| group.len() > 1) {
        let [p, q] = row.matrix.pulled_back(&central.map.pulled_back(form));
        // The form's derivative along the conic, which is itself a form.
        let turning = [(&p * b).complete() - (&q * a).complete() * 2u32, (&p * c).complete() * 2u32 - &q * b];
        bisect(&mut cuts, group, |[u, v]| dot(&turning[0], u, &turning[1], v).is_negative());
        let constant = dot(&form[0], &central.offset[0], &form[1], &central.offset[1]);
        for level in levels.iter().map(|level| (level * &central.denominator).complete() - &constant) {
            bisect(&mut cuts, group, |[u, v]| dot(&p, u, &q, v) < level);
        }
    }
    cuts.windows(2).map(|ends| ends[0]..ends[1]).collect()
}

/// Adds a cut wherever a test changes, which it does at most once between two cuts.
fn bisect(cuts: &mut Vec<usize>, group: &[Vector], test: impl Fn(&Vector) -> bool) {
    for at in (1..cuts.len()).rev() {
        if let span @ [first, .., last] = &group[cuts[at - 1]..cuts[at]]
            && let side = test(first)
            && test(last) != side
        {
            cuts.insert(at, cuts[at - 1] + span.partition_point(|vector| test(vector) == side));
        }
    }
}
