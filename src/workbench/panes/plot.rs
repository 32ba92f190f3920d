//! The conic, with its small solutions, and over the rationals the line through one of them.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::api::Count;
use crate::problem::{Case, Domain};
use crate::workbench::canvas::graph::{Graph, Layer};
use crate::workbench::canvas::{Pen, margin, take};
use crate::workbench::question::Question;
use crate::workbench::state::{Chord, State};
use crate::workbench::theme::Tone;

/// A solution is marked if it is at most this many times as far out as the curve's own features.
const FARTHEST_MARK: f64 = 12.0;

/// ax² + bxy + cy² + dx + ey + f.
#[derive(Clone, Copy, PartialEq)]
struct RealConic([f64; 6]);

impl RealConic {
    fn transposed(self) -> RealConic {
        let [a, b, c, d, e, f] = self.0;
        RealConic([c, b, a, e, d, f])
    }

    /// The points of the curve above `x`.
    fn heights(self, x: f64) -> Vec<f64> {
        let [a, b, c, d, e, f] = self.0;
        roots(c, b * x + e, (a * x + d) * x + f)
    }

    /// Abscissas worth seeing: the origin, the centre, the crossings of the axis and the vertical tangents.
    fn features(self) -> Vec<f64> {
        let [a, b, c, d, e, f] = self.0;
        let (discriminant, linear) = (b * b - 4.0 * a * c, 2.0 * b * e - 4.0 * c * d);
        let tangents = roots(discriminant, linear, e * e - 4.0 * c * f);
        let all = [vec![0.0, -linear / (2.0 * discriminant)], roots(a, d, f), tangents].concat();
        all.into_iter().filter(|x| x.is_finite()).collect()
    }
}

fn roots(a: f64, b: f64, c: f64) -> Vec<f64> {
    // The form of the formula in which nothing cancels. It also serves when a is 0.
    let half = -(b + (b * b - 4.0 * a * c).sqrt().copysign(b)) / 2.0;
    [half / a, c / half].into_iter().filter(|root| root.is_finite()).collect()
}

/// An interval round the values, with a margin. `fallback` is its radius if they all coincide.
fn bounds(values: impl Iterator<Item = f64>, fallback: f64, margin: f64) -> [f64; 2] {
    let [low, high] = values.fold([0.0f64; 2], |[low, high], value| [low.min(value), high.max(value)]);
    let radius = if high > low { (high - low) / 2.0 * margin } else { fallback };
    [(low + high) / 2.0 - radius, (low + high) / 2.0 + radius]
}

/// Widens one range so that a circle is round, unless that would leave the curve a sliver.
fn squared(across: [f64; 2], down: [f64; 2], aspect: f64) -> ([f64; 2], [f64; 2]) {
    let widened = |[low, high]: [f64; 2], by: f64| [-by, by].map(|by| (low + high + by * (high - low)) / 2.0);
    match aspect * (down[1] - down[0]) / (across[1] - across[0]) {
        ratio @ 1.0..4.0 => (widened(across, ratio), down),
        ratio @ 0.25..1.0 => (across, widened(down, 1.0 / ratio)),
        _ => (across, down),
    }
}

/// Where two numerators over their denominator lie. It is not finite for a point at infinity.
fn place([x, y, denominator]: [&BigInt; 3]) -> (f64, f64) {
    // Long numbers lose their last bits together, so that none overflows alone.
    let excess = denominator.bits().saturating_sub(500);
    let [x, y, denominator] = [x, y, denominator].map(|value| (value >> excess).to_f64().unwrap_or(f64::INFINITY));
    (x / denominator, y / denominator)
}

pub fn draw(pen: &mut Pen, state: &State, area: Rect) {
    let (mut area, problem) = (margin(area, 1), state.question.curve(None));
    let curve_of =
        |case: &Case| RealConic(case.equation.coefficients().map(|value| value.to_f64().unwrap_or(f64::INFINITY)));
    let (curve, mut curves) = (curve_of(&problem), vec![curve_of(&problem)]);
    if let Question::Problem(whole) = &*state.question {
        curves = whole.cases.iter().map(curve_of).collect();
        curves.dedup();
    }
    if curves.iter().flat_map(|curve| curve.0).any(|value| value.abs() > 1e70) {
        return pen.prose(&mut area, "The coefficients are too large to plot.", Tone::Muted);
    }
    if area.height < 3 || area.width < 4 {
        return;
    }
    let xs: Vec<_> = curves.iter().flat_map(|curve| curve.features()).collect();
    let ys: Vec<_> = curves.iter().flat_map(|curve| curve.transposed().features()).collect();
    let size = xs.iter().chain(&ys).fold(3.0f64, |size, value| size.max(value.abs()));
    let is_integral = state.question.is_over_the_integers();
    let listed = state.solutions().into_iter().filter_map(|values| {
        let denominator = if is_integral { &BigInt::from(1) } else { values.get(2)?.value()? };
        Some(place([values[0].value()?, values[1].value()?, denominator]))
    });
    let chord = state.chord();
    let sample = state.listing().and_then(|listing| listing.general.as_ref()).filter(|_| state.can_list());
    let sample = sample.into_iter().flat_map(|general| &general.sample).map(|pair| (pair.x.to_f64(), pair.y.to_f64()));
    let count = state.listing().and_then(|listing| listing.count.as_ref()?.as_ref().ok());
    // A finite set is shown whole. Otherwise the listed solutions choose the view, and the others fill it.
    let is_near = |&(x, y): &(f64, f64)| x.abs() <= FARTHEST_MARK * size && y.abs() <= FARTHEST_MARK * size;
    let mut small: Vec<_> = listed.filter(is_near).collect();
    small
        .extend(sample.clone().filter(|(x, y)| matches!(count, Some(Count::Finite(_))) && x.abs().max(y.abs()) < 1e70));
    // An ellipse is seen whole; any other curve needs room to show where it is heading.
    let closed = curve.0[1] * curve.0[1] < 4.0 * curve.0[0] * curve.0[2];
    let widened = |features: &[f64]| bounds(features.iter().copied(), 0.0, if closed { 1.0 } else { 3.0 });
    let across = bounds(widened(&xs).into_iter().chain(small.iter().map(|point| point.0)), size, 1.15);
    let edges = across.into_iter().flat_map(|x| curve.heights(x)).filter(|_| ys.iter().all(|&y| y == 0.0));
    let down = bounds(widened(&ys).into_iter().chain(small.iter().map(|point| point.1)).chain(edges), size, 1.15);

    let height = area.height - 1 - u16::from(chord.is_some());
    let plot = take(&mut area, height);
    let (across, down) = squared(across, down, f64::from(plot.width) / (2.0 * f64::from(plot.height)));
    let samples = |[low, high]: [f64; 2], count: u16| {
        (0..=count).map(move |n| low + (high - low) * f64::from(n) / f64::from(count))
    };
    let (columns, rows) = (plot.width.saturating_mul(2), plot.height.saturating_mul(4));
    let mut points = Vec::new();
    for curve in curves {
        points.extend(samples(across, columns).flat_map(|x| curve.heights(x).into_iter().map(move |y| (x, y))));
        points.extend(samples(down, rows).flat_map(|y| curve.transposed().heights(y).into_iter().map(move |x| (x, y))));
    }
    let axes: Vec<_> =
        samples(across, columns / 2).map(|x| (x, 0.0)).chain(samples(down, rows / 2).map(|y| (0.0, y))).collect();
    let (graph, is_imaginary) = (Graph { area: plot, across, down }, points.is_empty());
    let curve = Layer { points, tone: Tone::Accent, symbol: '*' };
    let line = chord.iter().flat_map(|Chord { slope, from, .. }| {
        let ((x, y), [run, rise]) = (place(from.each_ref()), slope.map(|part| part as f64));
        let by_columns = samples(across, columns).map(move |at| (at, y + (at - x) * rise / run));
        by_columns.chain(samples(down, rows).map(move |at| (x + (at - y) * run / rise, at)))
    });
    let line =
        Layer { points: line.filter(|(x, y)| x.is_finite() && y.is_finite()).collect(), tone: Tone::Good, symbol: '+' };
    graph.draw(pen, &[Layer { points: axes, tone: Tone::Muted, symbol: '.' }, line, curve]);
    small.extend(sample.filter(|(x, y)| (across[0]..=across[1]).contains(x) && (down[0]..=down[1]).contains(y)));
    small.sort_by(|one, other| one.0.total_cmp(&other.0).then(one.1.total_cmp(&other.1)));
    small.dedup();
    small.iter().for_each(|&point| graph.put(pen, point, "●", Tone::Warning));
    if let Some(chord @ Chord { from, to, .. }) = &chord {
        graph.put(pen, place(to.each_ref()), "◆", Tone::Good);
        graph.put(pen, place(from.each_ref()), "P", Tone::Strong);
        let words = pen.fitted(&format!("◆ {}", state.chord_in_words(chord)), area.width, Tone::Good);
        pen.write(&mut area, Line::from(words).centered());
    }

    let end = |value: f64| match value.abs() {
        0.1..10.0 => format!("{value:.1}"),
        10.0..1e6 => format!("{value:.0}"),
        _ => format!("{value:.1e}"),
    };
    let over = match &*state.question {
        Question::Problem(whole) if whole.domain != Domain::Rationals => whole.domain.third().map(|z| format!("/{z}")),
        _ => None,
    };
    let over = over.unwrap_or_default();
    let range = |name: &str, [low, high]: [f64; 2]| format!("{name}{over} from {} to {}", end(low), end(high));
    let marked = match (small.len(), is_imaginary) {
        (0, true) => pen.span("no real curve  ", Tone::Warning),
        (0, false) => pen.span("", Tone::Plain),
        (marked @ 2.., _) if count == Some(&Count::Finite(marked.into())) => {
            pen.span(format!("● all {marked}  "), Tone::Warning)
        }
        _ => pen.span("● solutions  ", Tone::Warning),
    };
    let ranges = format!("{}, {}", range(&problem.x.name, across), range(&problem.y.name, down));
    let ranges = pen.fitted(&ranges, area.width.saturating_sub(marked.width() as u16), Tone::Muted);
    pen.write(&mut area, Line::from(vec![marked, ranges]).centered());
}
