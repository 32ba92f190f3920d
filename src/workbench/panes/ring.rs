//! The ring itself: forms as beads, Type I steps as arcs, Type II steps as chords.

use std::f64::consts::TAU;

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Context, Line, Points};
use rug::Float;

use crate::check::Formula;
use crate::workbench::bench::Bench;
use crate::workbench::draw::Pen;
use crate::workbench::notation::raised;
use crate::workbench::study::{Chain, Cycle};
use crate::workbench::theme::{Theme, Tone};

/// Steps drawn behind the selected one. On a linear ring more than a few would hide each other.
const LINEAR_TRAIL: usize = 12;
const LOGARITHMIC_TRAIL: usize = 2_000;

/// Where distances fall on the ring, as fractions of a turn.
pub struct Scale {
    logarithmic: bool,
    /// The distance once round the cycle, or where that is too long to walk, the automorph's.
    pub lap: Option<Float>,
    /// The distance that one turn of the ring stands for.
    span: Float,
    /// The share of the ring that is used. A chain that does not come round leaves a gap.
    share: f64,
}

impl Scale {
    pub fn is_logarithmic(bench: &Bench) -> bool {
        bench.walkable().is_none() != bench.view.other_scale
    }

    pub fn new(bench: &Bench) -> Self {
        let logarithmic = Scale::is_logarithmic(bench);
        let steps =
            chain(bench).map_or(&[][..], |chain| &chain.distances[..chain.distances.len().min(chain.steps + 1)]);
        let automorph =
            || steps.get(bench.certificate()?.succinct()?.automorph).filter(|&distance| *distance > 0.1).cloned();
        let lap = bench.walkable().map(|cycle| Float::with_val(64, cycle.length)).or_else(automorph);
        let one = Float::with_val(64, 1);
        let farthest = steps.iter().chain(&lap).fold(&one, |far, distance| if distance > far { distance } else { far });
        let span = lap.clone().filter(|_| !logarithmic).unwrap_or_else(|| farthest.clone());
        Scale { logarithmic, share: if lap.is_some() { 1.0 } else { 0.92 }, lap, span }
    }

    /// Some powers of ten, spread round a logarithmic ring.
    fn ticks(&self) -> Vec<(f64, String)> {
        let decades = self.span.clone().log10().to_f64() / self.share;
        let powers = [0.25, 0.5, 0.75].map(|turn| (decades * turn).round() as i32).into_iter();
        let tick = |power| (self.turn(&Float::with_val(64, power).exp10()), format!("10{}", raised(power)));
        powers.filter(|_| self.logarithmic && decades >= 4.0).map(tick).collect()
    }

    fn turn(&self, distance: &Float) -> f64 {
        if self.logarithmic {
            let logarithm = |distance: &Float| match distance.to_f64_exp() {
                (mantissa, exponent @ 60..) if mantissa > 0.0 => {
                    mantissa.ln() + f64::from(exponent) * std::f64::consts::LN_2
                }
                _ => distance.to_f64().max(0.0).ln_1p(),
            };
            self.share * logarithm(distance) / logarithm(&self.span)
        } else {
            (distance.clone() * self.share / &self.span).fract().to_f64()
        }
    }
}

/// The chain, if it lies on the cycle that is shown.
pub fn chain(bench: &Bench) -> Option<&Chain> {
    bench.study.as_ref()?.chain.as_ref().filter(|_| bench.view.cycle == 0)
}

/// The place on `cycle` of the form that the proof is after.
pub fn goal(bench: &Bench, cycle: &Cycle) -> Option<usize> {
    match (&bench.cycles.as_ref()?.goal, &bench.study) {
        (Some(goal), _) => cycle.forms.iter().position(|form| form == goal),
        (None, Some(study)) => cycle.position(study.form(study.certificate.succinct()?.target)?),
        (None, None) => None,
    }
}

/// Clockwise from the top.
fn point(turn: f64, radius: f64) -> (f64, f64) {
    (radius * (TAU * turn).sin(), radius * (TAU * turn).cos())
}

struct Ring<'a> {
    bench: &'a Bench,
    scale: &'a Scale,
    theme: Theme,
    /// The width of one dot, where the radius is 1.
    dot: f64,
}

pub fn draw(pen: &mut Pen, area: Rect, bench: &Bench, scale: &Scale) {
    if area.width < 4 || area.height < 3 {
        return;
    }
    // A cell is two dots wide and four high, and dots are about square.
    let (across, down) = (f64::from(area.width) * 2.0 - 1.0, f64::from(area.height) * 4.0 - 1.0);
    let ring = Ring { bench, scale, theme: pen.theme, dot: 1.0 / (across.min(down) / 2.0 - 1.7) };
    let (right, top) = (across / 2.0 * ring.dot, down / 2.0 * ring.dot);
    Canvas::default()
        .x_bounds([-right, right])
        .y_bounds([-top, top])
        .paint(|context| ring.paint(context))
        .render(area, pen.buffer);
    let mut put = |(x, y): (f64, f64), text: &str, tone| {
        let span = pen.span(text, tone);
        let (column, row) = (((x + right) / ring.dot).round() as u16 / 2, ((top - y) / ring.dot).round() as u16 / 4);
        let width = span.width() as u16;
        pen.write(
            &mut Rect::new(area.x + column.saturating_sub(width / 2), area.y + row, width, 1).intersection(area),
            span,
        );
    };
    if area.height >= 9 {
        for (turn, label) in scale.ticks() {
            put(point(turn, 1.0 - 7.0 * ring.dot), &label, Tone::Muted);
        }
    }
    if chain(bench).is_some() {
        // Beside the top of the ring, where the target or the selected step may stand.
        put((-4.0 * ring.dot, 1.0 - 5.0 * ring.dot), "Ĩ", Tone::Strong);
    }
    for (turn, symbol, tone) in ring.marks() {
        put(point(turn, 1.0), symbol, tone);
    }
}

impl Ring<'_> {
    fn color(&self, tone: Tone) -> Color {
        self.theme.style(tone).fg.unwrap_or(Color::Reset)
    }

    fn form_turn(&self, cycle: &Cycle, index: usize) -> f64 {
        self.scale.turn(&Float::with_val(64, cycle.distances[index]))
    }

    fn step_turn(&self, chain: &Chain, step: usize) -> f64 {
        // After very many laps a distance is too rough to place a form, but the form itself is known.
        let listed = || {
            let cycle = self.bench.walkable().filter(|_| !self.scale.logarithmic)?;
            Some(self.form_turn(cycle, cycle.position(self.bench.study.as_ref()?.form(step)?)?))
        };
        listed().unwrap_or_else(|| self.scale.turn(&chain.distances[step]))
    }

    /// Whether there is room for a character for each form.
    fn has_beads(&self, cycle: &Cycle) -> bool {
        cycle.forms.len() as f64 * 3.0 * self.dot <= TAU
    }

    fn arc(&self, context: &mut Context, [from, to]: [f64; 2], radius: f64, tone: Tone) {
        let length = (to - from).rem_euclid(1.0).max(f64::from(u8::from(to - from == 1.0)));
        let dots = (length * TAU / self.dot * 1.5).ceil().max(1.0) as usize;
        let coords: Vec<_> = (0..=dots).map(|n| point(from + length * n as f64 / dots as f64, radius)).collect();
        context.draw(&Points { coords: &coords, color: self.color(tone) });
    }

    fn paint(&self, context: &mut Context) {
        self.arc(context, [0.0, 1.0], 1.0, Tone::Muted);
        if let Some(cycle) = self.bench.walkable().filter(|cycle| !self.has_beads(cycle)) {
            let notches = (0..cycle.forms.len()).map(|index| point(self.form_turn(cycle, index), 1.0 - 2.0 * self.dot));
            context.draw(&Points { coords: &notches.collect::<Vec<_>>(), color: self.color(Tone::Muted) });
        }
        let Some((chain, last)) = chain(self.bench).zip(self.bench.last_step_drawn()) else { return };
        let trail = if self.scale.logarithmic { LOGARITHMIC_TRAIL } else { LINEAR_TRAIL };
        for step in last.saturating_sub(trail) + 1..=last {
            let (to, selected) = (self.step_turn(chain, step), self.bench.formula() == Some(step));
            let tone = |usual| if selected { Tone::Accent } else { usual };
            match &chain.program.formulas[step] {
                Formula::Neighbor { of, .. } => {
                    let ends = [self.step_turn(chain, *of), to];
                    self.arc(context, ends, 1.0, tone(Tone::Neighbor));
                    self.arc(context, ends, 1.0 + self.dot, tone(Tone::Neighbor));
                }
                Formula::Compose { of, .. } => {
                    for &operand in of {
                        let ((x1, y1), (x2, y2)) = (point(self.step_turn(chain, operand), 1.0), point(to, 1.0));
                        context.draw(&Line { x1, y1, x2, y2, color: self.color(tone(Tone::Compose)) });
                    }
                }
                Formula::Start | Formula::Multiply { .. } => {}
            }
        }
    }

    /// Later marks cover earlier ones.
    fn marks(&self) -> Vec<(f64, &'static str, Tone)> {
        let (bench, mut marks) = (self.bench, Vec::new());
        let cycle = bench.walkable();
        if let Some(cycle) = cycle.filter(|cycle| self.has_beads(cycle)) {
            marks.extend((0..cycle.forms.len()).map(|index| (self.form_turn(cycle, index), "○", Tone::Plain)));
        }
        let on_chain = |step: usize| {
            chain(bench)
                .filter(|chain| step < chain.distances.len().min(chain.steps + 1))
                .map(|chain| self.step_turn(chain, step))
        };
        let on_cycle = |index: Option<usize>| Some(self.form_turn(cycle?, index?));
        marks.extend(on_chain(0).map(|turn| (turn, "○", Tone::Strong)));
        let target =
            bench.certificate().and_then(|certificate| certificate.succinct()).and_then(|proof| on_chain(proof.target));
        marks.extend(target.or_else(|| on_cycle(goal(bench, cycle?))).map(|turn| (turn, "◆", Tone::Warning)));
        marks.extend(
            on_cycle(bench.view.walk).or_else(|| on_chain(bench.current_step()?)).map(|turn| (turn, "●", Tone::Accent)),
        );
        marks
    }
}
