//! An orbit as a recurrence.

use rug::{Complete, Float, Integer};

use super::orbit::Track;
use super::plane::BITS;
use crate::control::{Control, Undecided};
use crate::forms::{Element, Matrix, Ring};
use crate::limits::WRITTEN_DIGITS;
use crate::solve::Pair;
use crate::solve::central::Central;
use crate::solve::family::{Compact, Family, Parameter, Recurrence};

impl Track {
    pub(super) fn family(&self, parameter: Parameter, control: &Control) -> Result<Family, Undecided> {
        // People expect the parameter to grow with the solutions.
        let reversed = parameter.last().is_some_and(|last| !last.is_positive() || parameter.first().is_none());
        let parameter = if reversed { parameter.negated() } else { parameter };
        Ok(if is_short(&self.distance(Integer::ONE)) {
            Family::Recurrence { rule: Box::new(written(self, if reversed { -1 } else { 1 }, control)?), parameter }
        } else {
            Family::Compact { rule: Box::new(compact(self, reversed, control)?), parameter }
        })
    }
}

fn is_short(log: &Float) -> bool {
    *log < WRITTEN_DIGITS as f64 * std::f64::consts::LN_10
}

fn written(track: &Track, direction: i64, control: &Control) -> Result<Recurrence, Undecided> {
    let (plane, ring) = (&track.plane, Ring::new(&track.plane.units.order, None));
    let Central { map, offset, denominator, .. } = &plane.central;
    let unit = plane.units.power(&(&track.step * direction).complete(), &ring, control)?;
    let trace = ring.trace(&unit);
    let seeds = [track.pair(&Integer::ZERO, control)?, track.pair(&direction.into(), control)?];
    let [x, y] = offset.each_ref().map(|centre| (2u32 - &trace).complete() * centre / denominator);

    let image = |vector| plane.vector_of(ring.times(&unit, &plane.element_of(vector)));
    let [[p, r], [q, s]] = [[Integer::ONE, &Integer::ZERO], [&Integer::ZERO, Integer::ONE]].map(image);
    let Matrix { p, q, r, s } = map.times(&Matrix { p, q, r, s }).times(&map.adjugate());
    let index = map.determinant();
    let affine = [&p, &q, &r, &s].iter().all(|entry| entry.is_divisible(&index)).then(|| {
        let matrix = Matrix::new(p / &index, q / &index, r / &index, s / &index);
        let [x, y] = matrix.apply(&seeds[0].x, &seeds[0].y);
        (matrix, Pair { x: &seeds[1].x - x, y: &seeds[1].y - y })
    });
    Ok(Recurrence { conic: plane.polynomial.clone(), seeds, trace, constant: Pair { x, y }, affine })
}

/// A reversed orbit is described through the conjugates of its elements.
fn compact(track: &Track, reversed: bool, control: &Control) -> Result<Compact, Undecided> {
    let (plane, seed) = (&track.plane, &track.seed);
    let (order, Central { form, offset, denominator, .. }) = (&plane.units.order, &plane.central);
    // α = s + tω is (A + B√Δ)/2 for t = B and s = (A − bB)/2, where ω = (b + √Δ)/2.
    let row = |i: usize| {
        let [of_s, of_t] = &plane.rows[i];
        let of_b: Integer = (of_t * 2u32).complete() - of_s * order.principal().b;
        [of_s.clone(), if reversed { -of_b } else { of_b }, (&offset[i] * &form.a).complete() * 2u32]
    };
    let (rows, denominator) = ([row(0), row(1)], (denominator * &form.a).complete() * 2u32);
    let common = rows.iter().flatten().fold(denominator.clone(), |gcd, entry| gcd.gcd(entry))
        * denominator.signum_ref().complete();
    let (generator, conjugated) = (&seed.generator.generator, seed.conjugated != reversed);
    let log = seed.generator.log(BITS);
    let unit_flips = reversed && plane.units.norm_is_negative() && track.first.is_odd();
    let negative = (track.negated != unit_flips) != (conjugated && generator.norm_is_negative());
    let ring = Ring::new(order, None);
    let parts = |element: Element| [ring.trace(&element), element.y];
    let unit =
        is_short(&plane.units.regulator(BITS)).then(|| plane.units.power(Integer::ONE, &ring, control)).transpose()?;
    let base = is_short(&log).then(|| seed.value(&ring, control)).transpose()?.map(|value| {
        let sign = Integer::from(if track.negated != unit_flips { -1 } else { 1 });
        ring.scaled(&sign, &if reversed { ring.conjugate(&value) } else { value })
    });
    Ok(Compact {
        conic: plane.polynomial.clone(),
        norm_is_negative: plane.units.norm_is_negative(),
        unit: unit.map(parts),
        base: base.map(parts),
        discriminant: order.discriminant.clone(),
        regulator: plane.units.regulator(BITS),
        ideal: if conjugated { generator.form.conjugate() } else { generator.form.clone() },
        log_generator: if conjugated { -log + Float::with_val(BITS, &generator.form.a).abs().ln() } else { log },
        scale: if negative { -seed.scale.clone() } else { seed.scale.clone() },
        first: if reversed { -track.first.clone() } else { track.first.clone() },
        step: track.step.clone(),
        rows: rows.map(|row| row.map(|entry| entry / &common)),
        denominator: denominator / common,
    })
}
