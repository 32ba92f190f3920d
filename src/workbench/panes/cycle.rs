//! The cycle: a ring, and beside it the convergents, the forms or the distances.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::fraction;
use super::ring::{self, Scale};
use crate::workbench::action::Action;
use crate::workbench::canvas::list::{Highlight, Numbered, window};
use crate::workbench::canvas::{Pen, margin, take, take_left};
use crate::workbench::checked::{Cycle, Cycles, Expansion, Stage};
use crate::workbench::notation::{counted, decimal, fit};
use crate::workbench::part::Part;
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

/// The least width of the text beside the ring.
const LEAST_TEXT_WIDTH: u16 = 28;
/// The least widths of the table of convergents, and of a ring beside it.
const LEAST_TABLE_WIDTH: u16 = 38;
const LEAST_RING_WIDTH: u16 = 12;
const NOTE_ROWS: u16 = 3;
const LABEL_WIDTH: usize = 9;
const LEAST_RING_ROWS: usize = 14;

/// The rows that show the whole table of convergents, or the whole list of forms.
pub fn height(state: &State) -> Option<usize> {
    let forms = state.cycles.as_ref().filter(|_| state.shows_ring())?.all.first()?.forms.len();
    Some((forms + 4).max(LEAST_RING_ROWS))
}

pub fn draw(pen: &mut Pen, state: &State, area: Rect) {
    let Some(cycles) = &state.cycles else { return };
    let mut area = margin(area, 1);
    if let Some(expansion) = state.expansion().filter(|_| area.height >= 6 && area.width >= LEAST_TABLE_WIDTH) {
        fraction::terms(pen, &mut area, state, expansion);
        let height = area.height - 1;
        let body = take(&mut area, height);
        pen.say(&mut area, &fraction::sentence(state, expansion), Tone::Accent);
        if fraction::is_in_reach(state) {
            return with_table(pen, body, state, expansion);
        }
        area = body;
    }
    let width = (2 * area.height + 2).min(if area.width >= 2 * LEAST_TEXT_WIDTH - 6 {
        area.width - LEAST_TEXT_WIDTH
    } else {
        area.width
    });
    let spare = area.width.saturating_sub(width + 44);
    take_left(&mut area, spare / 3);
    area.width -= spare / 3;
    let scale = Scale::new(state);
    ring::draw(pen, take_left(&mut area, width), state, &scale);
    if area.width < LEAST_TEXT_WIDTH / 2 {
        return;
    }
    take_left(&mut area, 1 + spare / 6);
    let notes = notes(pen, state, &scale, area.width.saturating_sub(1));
    match state.walkable() {
        Some(cycle) => {
            let list = take(&mut { area }, area.height.saturating_sub(notes.len() as u16 + 1).max(area.height / 3));
            forms(pen, list, state, cycles, cycle);
            take(&mut area, list.height + 1);
        }
        None => {
            let above = area.height.saturating_sub(notes.len() as u16) / 2;
            take(&mut area, above);
        }
    }
    take_left(&mut area, 1);
    for line in notes {
        pen.write(&mut area, line);
    }
}

/// The table comes first, and the ring has what is left, with its notes under it.
fn with_table(pen: &mut Pen, mut area: Rect, state: &State, expansion: &Expansion) {
    // In a low pane the ring has every row, and goes without its notes.
    let ring_rows = area.height.saturating_sub(NOTE_ROWS).max(area.height.min(LEAST_RING_WIDTH / 2 + 1));
    let width = (area.width - LEAST_TABLE_WIDTH).min(2 * ring_rows + 1).min(area.width * 2 / 5);
    if width >= LEAST_RING_WIDTH {
        let (mut side, scale) = (take_left(&mut area, width), Scale::new(state));
        let height = ring_rows.min(width / 2 + 1);
        ring::draw(pen, take(&mut side, height), state, &scale);
        let mut notes: Vec<_> =
            notes(pen, state, &scale, width - 1).into_iter().filter(|line| line.width() > 0).collect();
        // The legend matters more than the figures, which come first.
        notes.drain(..notes.len().saturating_sub(side.height.into()));
        for line in notes {
            pen.write(&mut side, line);
        }
    }
    fraction::table(pen, area, state, expansion);
}

fn forms(pen: &mut Pen, area: Rect, state: &State, cycles: &Cycles, cycle: &Cycle) {
    let (theme, goal, position) = (pen.theme, ring::goal(state, cycle), state.cycle_position());
    let digits = (cycle.forms.len() - 1).to_string().len();
    let lines = |index: usize, width: usize| {
        let tone = if position == Some(index) { Tone::Strong } else { Tone::Plain };
        let mark = theme.span(if goal == Some(index) { " ◆" } else { "" }, Tone::Warning);
        let form = fit(&cycles.text(&cycle.forms[index]), width.saturating_sub(digits + 1 + mark.width()), theme);
        vec![Line::from(vec![theme.span(format!("{index:>digits$} "), Tone::Muted), theme.span(form, tone), mark])]
    };
    let highlight = if position.is_some() { Highlight::Margin } else { Highlight::None };
    for (index, row) in
        window(pen, area, &Numbered { count: cycle.forms.len(), lines }, position.unwrap_or(0), highlight)
    {
        pen.on_click(row, vec![Action::SelectRow(index)]);
    }
}

fn notes(pen: &Pen, state: &State, scale: &Scale, width: u16) -> Vec<Line<'static>> {
    // What does not fit on one line takes two, as half a figure or half a legend would mislead.
    let pair = |first: Span<'static>, second: Span<'static>| -> Vec<Line<'static>> {
        let indent = LABEL_WIDTH.min(usize::from(width).saturating_sub(second.width())).max(first.width() + 1);
        match indent + second.width() <= usize::from(width) {
            true => vec![vec![first.clone(), Span::raw(" ".repeat(indent - first.width())), second].into()],
            false => vec![first.into(), second.into()],
        }
    };
    let figure = |name: &str, text: String| pair(pen.span(name, Tone::Muted), pen.fitted(&text, width, Tone::Plain));
    let (mut notes, cycle) = (Vec::new(), state.walkable());
    let step = state.current_step().zip(ring::chain(state));
    match (cycle.zip(state.view.walk), step) {
        (Some((cycle, walk)), _) => {
            notes.push(pen.span(format!("● form {walk}"), Tone::Accent).into());
            notes.extend(figure("distance", format!("{:.2}", cycle.distances[walk])));
        }
        (None, Some((step, chain))) => {
            // A power stands at a form that is known, but many laps further on.
            let formula = state.formula().unwrap_or(step);
            let part = if state.stage() == Some(Stage::Solution) { Part::Solution } else { chain.part(formula) };
            notes.push(pen.span(format!("● {part}"), Tone::Accent).into());
            notes.extend(figure("distance", decimal(&chain.distances[formula])));
            notes.extend(
                scale.lap.iter().flat_map(|lap| figure("laps", decimal(&(chain.distances[formula].clone() / lap)))),
            );
        }
        (None, None) => {}
    }
    notes.extend(scale.lap.iter().flat_map(|lap| figure("one lap", decimal(lap))));
    if ring::chain(state).is_some() {
        let is_building = state.progress().is_some();
        if cycle.is_none() {
            notes.push(Line::default());
        }
        notes.extend(pair(
            pen.span("Ĩ start", Tone::Strong),
            pen.span(if is_building { "◆ goal" } else { "◆ target" }, Tone::Warning),
        ));
        notes.extend(pair(pen.span("arc: I", Tone::Neighbor), pen.span("chord: II", Tone::Compose)));
    } else if let (Some(cycle), Some(Cycles { goal: Some(_), .. })) = (cycle, state.cycles.as_deref()) {
        let text =
            if ring::goal(state, cycle).is_some() { "◆ F₂ reduces here" } else { "F₂ is not on this cycle" };
        notes.push(pen.span(text, Tone::Warning).into());
    } else if state.view.cycle > 0 {
        notes.push(pen.span("the equation's form", Tone::Warning).into());
        notes.push(pen.span("is on cycle 1", Tone::Warning).into());
    }
    notes
}

pub fn status(state: &State) -> String {
    if let Some(progress) = state.progress() {
        return progress;
    }
    let scale = if Scale::is_logarithmic(state) { " · logarithmic" } else { "" };
    let (Some(cycles), Some(cycle)) = (&state.cycles, state.walkable()) else {
        return format!("too long to list{scale}");
    };
    let principal = if cycle.is_principal() { "principal · " } else { "" };
    let among = if cycles.all.len() > 1 {
        format!(" · cycle {} of {}", state.view.cycle + 1, cycles.all.len())
    } else {
        String::new()
    };
    format!("{principal}{}{among}{scale}", counted(&cycle.forms.len(), "form"))
}

pub fn explanation(state: &State) -> &'static str {
    match (state.walkable(), ring::chain(state)) {
        (None, _) if Scale::new(state).lap.is_none() => {
            "The cycle has too many forms to walk, and this chain never comes round it, so the ring is only as long as \
             the chain. Each composition doubles the distance; on a logarithmic ring the steps are evenly spaced."
        }
        (None, _) => {
            "The cycle has too many forms to walk, so only the chain is drawn, by distance. Each composition doubles \
             the distance: on a logarithmic ring the steps are evenly spaced, on a linear one they crowd at the start."
        }
        (Some(_), Some(_)) => {
            "Each convergent p/q of √D leads to a form on this ring, which begins with p² − Dq². A Type I step takes one \
             more term. A Type II step multiplies two numbers p + q√D, and so leaps over the convergents between."
        }
        (Some(_), None) if state.expansion().is_some() => {
            "Each convergent p/q of √D leads to a form on this ring, which begins with p² − Dq². Those values repeat, and \
             they are all the values below √D that x² − Dy² takes at coprime x and y."
        }
        (Some(_), None) => {
            "Reduced forms fall into cycles, and two forms are properly equivalent exactly when they reduce to one \
             cycle. The first coefficients on a cycle are the small numbers that its forms can take."
        }
    }
}
