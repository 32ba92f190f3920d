//! The ring itself: forms as beads, Type I steps as arcs, Type II steps as chords.

use std::f64::consts::TAU;

use ratatui::layout::Rect;
use rug::Float;

use crate::check::Formula;
use crate::trace::operands;
use crate::workbench::canvas::Pen;
use crate::workbench::canvas::graph::{Graph, Layer, Point};
use crate::workbench::checked::{Aim, Chain, Cycle};
use crate::workbench::notation::superscript;
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

/// Steps drawn behind the selected one. On a linear ring more than a few would hide each other.
const LINEAR_TRAIL: usize = 12;
const LOGARITHMIC_TRAIL: usize = 1_000;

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
    pub fn is_logarithmic(state: &State) -> bool {
        state.walkable().is_none() != state.view.other_scale
    }

    pub fn new(state: &State) -> Self {
        let logarithmic = Scale::is_logarithmic(state);
        let steps =
            chain(state).map_or(&[][..], |chain| &chain.distances[..chain.distances.len().min(chain.steps + 1)]);
        let automorph =
            || steps.get(state.certificate()?.succinct()?.automorph).filter(|&distance| *distance > 0.1).cloned();
        let draft = state.checked.as_ref().and_then(|checked| checked.draft.as_ref());
        let known = || draft?.goal.lap.as_ref().map(|lap| Float::with_val(64, &lap.distance));
        let lap = state.walkable().map(|cycle| Float::with_val(64, cycle.length)).or_else(automorph).or_else(known);
        let aim = aim(state).map(|aim| Float::with_val(64, &aim.distance));
        let one = Float::with_val(64, 1);
        let farthest = steps
            .iter()
            .chain(&lap)
            .chain(&aim)
            .fold(&one, |far, distance| if distance > far { distance } else { far });
        let span = lap.clone().filter(|_| !logarithmic).unwrap_or_else(|| farthest.clone());
        Scale { logarithmic, share: if lap.is_some() { 1.0 } else { 0.92 }, lap, span }
    }

    /// Some powers of ten, spread round a logarithmic ring.
    fn ticks(&self) -> Vec<(f64, String)> {
        let decades = self.span.clone().log10().to_f64() / self.share;
        let powers = [0.25, 0.5, 0.75].map(|turn| (decades * turn).round() as i32).into_iter();
        let tick = |power| (self.turn(&Float::with_val(64, power).exp10()), format!("10{}", superscript(&power)));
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
pub fn chain(state: &State) -> Option<&Chain> {
    state.checked.as_ref()?.chain.as_ref().filter(|_| state.view.cycle == 0)
}

/// What a chain that is being built has to reach next.
fn aim(state: &State) -> Option<&Aim> {
    state.checked.as_ref()?.sound_draft()?.aim()
}

/// The place on `cycle` of the form that the proof is after.
pub fn goal(state: &State, cycle: &Cycle) -> Option<usize> {
    match (&state.cycles.as_ref()?.goal, &state.checked) {
        (Some(goal), _) => cycle.forms.iter().position(|form| form == goal),
        (None, Some(checked)) if checked.draft.is_some() => cycle.position(&aim(state)?.form),
        (None, Some(checked)) => cycle.position(checked.form(checked.certificate.succinct()?.target)?),
        (None, None) => None,
    }
}

/// Clockwise from the top.
fn point(turn: f64, radius: f64) -> Point {
    (radius * (TAU * turn).sin(), radius * (TAU * turn).cos())
}

struct Ring<'a> {
    state: &'a State,
    scale: &'a Scale,
    /// The width of one dot, where the radius is 1.
    dot: f64,
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State, scale: &Scale) {
    if area.width < 4 || area.height < 3 {
        return;
    }
    let (across, down) = (f64::from(area.width) * 2.0 - 1.0, f64::from(area.height) * 4.0 - 1.0);
    let ring = Ring { state, scale, dot: 1.0 / (across.min(down) / 2.0 - 1.7) };
    let [across, down] = [across, down].map(|dots| [-0.5, 0.5].map(|end| end * dots * ring.dot));
    let graph = Graph { area, across, down };
    graph.draw(pen, &ring.layers());
    for (turn, label) in scale.ticks().into_iter().filter(|_| area.height >= 9) {
        graph.put(pen, point(turn, 1.0 - 8.0 * ring.dot), &label, Tone::Muted);
    }
    if chain(state).is_some() {
        // Beside the top of the ring, where the target or the selected step may stand.
        graph.put(pen, (-4.0 * ring.dot, 1.0 - 5.0 * ring.dot), "Ĩ", Tone::Strong);
    }
    for (turn, symbol, tone) in ring.marks() {
        graph.put(pen, point(turn, 1.0), symbol, tone);
    }
}

impl Ring<'_> {
    fn form_turn(&self, cycle: &Cycle, index: usize) -> f64 {
        self.scale.turn(&Float::with_val(64, cycle.distances[index]))
    }

    fn step_turn(&self, chain: &Chain, step: usize) -> f64 {
        // After very many laps a distance is too rough to place a form, but the form itself is known.
        let listed = || {
            let cycle = self.state.walkable().filter(|_| !self.scale.logarithmic)?;
            Some(self.form_turn(cycle, cycle.position(self.state.checked.as_ref()?.form(step)?)?))
        };
        listed().unwrap_or_else(|| self.scale.turn(&chain.distances[step]))
    }

    fn arc(&self, from: f64, length: f64, radius: f64) -> Vec<Point> {
        let dots = (length * TAU / self.dot * 1.5).ceil().max(1.0) as usize;
        (0..=dots).map(|n| point(from + length * n as f64 / dots as f64, radius)).collect()
    }

    /// A stretch of the ring, drawn thick.
    fn band(&self, from: f64, to: f64) -> Vec<Point> {
        [1.0, 1.0 + self.dot]
            .into_iter()
            .flat_map(|radius| self.arc(from, (to - from).rem_euclid(1.0), radius))
            .collect()
    }

    fn chord(&self, from: f64, to: f64) -> Vec<Point> {
        // A short chord would vanish into the ring.
        if (0.0..0.06).contains(&(to - from)) {
            return self.band(from, to);
        }
        let ((x, y), (end_x, end_y)) = (point(from, 1.0), point(to, 1.0));
        let dots = ((end_x - x).abs().max((end_y - y).abs()) / self.dot).ceil().max(1.0);
        let shares = (0..=dots as usize).map(|n| n as f64 / dots);
        shares.map(|share| (x + share * (end_x - x), y + share * (end_y - y))).collect()
    }

    fn layers(&self) -> Vec<Layer> {
        let mut layers = vec![Layer { points: self.arc(0.0, 1.0, 1.0), tone: Tone::Muted, symbol: '.' }];
        let Some((chain, last)) = chain(self.state).zip(self.state.last_step_drawn()) else { return layers };
        let trail = if self.scale.logarithmic { LOGARITHMIC_TRAIL } else { LINEAR_TRAIL };
        let selected = self.state.formula();
        for step in last.saturating_sub(trail) + 1..=last {
            let (from, to) = (|operand: &usize| self.step_turn(chain, *operand), self.step_turn(chain, step));
            let (points, tone, symbol) = match &chain.program.formulas[step] {
                Formula::Neighbor { of, .. } => (self.band(from(of), to), Tone::Neighbor, '='),
                other => (operands(other).iter().flat_map(|of| self.chord(from(of), to)).collect(), Tone::Compose, '*'),
            };
            layers.push(Layer { points, tone: if selected == Some(step) { Tone::Accent } else { tone }, symbol });
        }
        layers
    }

    /// Later marks cover earlier ones. A plain one keeps the colour of the step under it.
    fn marks(&self) -> Vec<(f64, &'static str, Tone)> {
        let (state, mut marks) = (self.state, Vec::new());
        let cycle = state.walkable();
        if let Some(cycle) = cycle {
            let bead = if cycle.forms.len() as f64 * 4.0 * self.dot <= TAU { "○" } else { "•" };
            marks.extend((0..cycle.forms.len()).map(|index| (self.form_turn(cycle, index), bead, Tone::Plain)));
        }
        let on_chain = |step: usize| {
            chain(state)
                .filter(|chain| step < chain.distances.len().min(chain.steps + 1))
                .map(|chain| self.step_turn(chain, step))
        };
        let on_cycle = |index: Option<usize>| Some(self.form_turn(cycle?, index?));
        // With no forms to show, the steps themselves are the beads, while they are few enough to tell apart.
        let reached =
            state.last_step_drawn().filter(|_| cycle.is_none() && chain(state).is_some_and(|chain| chain.steps <= 40));
        marks.extend((1..=reached.unwrap_or(0)).filter_map(on_chain).map(|turn| (turn, "○", Tone::Plain)));
        marks.extend(on_chain(0).map(|turn| (turn, "○", Tone::Strong)));
        let target = match state.checked.as_ref().is_some_and(|checked| checked.draft.is_some()) {
            true => {
                aim(state).filter(|_| cycle.is_none()).map(|aim| self.scale.turn(&Float::with_val(64, &aim.distance)))
            }
            false => state
                .certificate()
                .and_then(|certificate| certificate.succinct())
                .and_then(|proof| on_chain(proof.target)),
        };
        marks.extend(target.or_else(|| on_cycle(goal(state, cycle?))).map(|turn| (turn, "◆", Tone::Warning)));
        marks.extend(
            on_cycle(state.view.walk).or_else(|| on_chain(state.current_step()?)).map(|turn| (turn, "●", Tone::Accent)),
        );
        marks
    }
}
