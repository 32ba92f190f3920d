//! The cycle: a ring, and beside it the forms or the distances.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::ring::{self, Scale};
use crate::workbench::action::{Action, Part};
use crate::workbench::bench::Bench;
use crate::workbench::draw::list::{Highlight, Numbered, window};
use crate::workbench::draw::{Pen, margin, take, take_left};
use crate::workbench::notation::{counted, decimal, fit};
use crate::workbench::study::{Cycle, Cycles, Stage};
use crate::workbench::theme::Tone;

/// The least width of the text beside the ring.
const SIDE: u16 = 28;

pub fn draw(pen: &mut Pen, bench: &Bench, area: Rect) {
    let Some(cycles) = &bench.cycles else { return };
    let mut area = margin(area, 1);
    let width = (2 * area.height + 2).min(if area.width >= 2 * SIDE - 6 { area.width - SIDE } else { area.width });
    let spare = area.width.saturating_sub(width + 44);
    take_left(&mut area, spare / 3);
    area.width -= spare / 3;
    let scale = Scale::new(bench);
    ring::draw(pen, take_left(&mut area, width), bench, &scale);
    if area.width < SIDE / 2 {
        return;
    }
    take_left(&mut area, 1 + spare / 6);
    let notes = notes(pen, bench, &scale, area.width.saturating_sub(1));
    match bench.walkable() {
        Some(cycle) => {
            let list = take(&mut { area }, area.height.saturating_sub(notes.len() as u16 + 1).max(area.height / 3));
            forms(pen, list, bench, cycles, cycle);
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

fn forms(pen: &mut Pen, area: Rect, bench: &Bench, cycles: &Cycles, cycle: &Cycle) {
    let (theme, goal, position) = (pen.theme, ring::goal(bench, cycle), bench.cycle_position());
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

fn notes(pen: &Pen, bench: &Bench, scale: &Scale, width: u16) -> Vec<Line<'static>> {
    let figure = |name: &str, text: String| {
        Line::from(vec![
            pen.span(pen.padded(name, 9), Tone::Muted),
            pen.fitted(&text, width.saturating_sub(9), Tone::Plain),
        ])
    };
    let (mut notes, cycle) = (Vec::new(), bench.walkable());
    let step = bench.current_step().zip(ring::chain(bench));
    match (cycle.zip(bench.view.walk), step) {
        (Some((cycle, walk)), _) => {
            notes.push(pen.span(format!("● form {walk}"), Tone::Accent).into());
            notes.push(figure("distance", format!("{:.2}", cycle.distances[walk])));
        }
        (None, Some((step, chain))) => {
            // A power stands at a form that is known, but many laps further on.
            let formula = bench.formula().unwrap_or(step);
            let part = if bench.stage() == Some(Stage::Solution) { Part::Solution } else { chain.part(formula) };
            notes.push(pen.span(format!("● {part}"), Tone::Accent).into());
            notes.push(figure("distance", decimal(&chain.distances[formula])));
            notes.extend(
                scale.lap.as_ref().map(|lap| figure("laps", decimal(&(chain.distances[formula].clone() / lap)))),
            );
        }
        (None, None) => {}
    }
    notes.extend(scale.lap.as_ref().map(|lap| figure("one lap", decimal(lap))));
    if ring::chain(bench).is_some() {
        if cycle.is_none() {
            notes.push(Line::default());
        }
        notes.push(vec![pen.span("Ĩ start  ", Tone::Strong), pen.span("◆ target", Tone::Warning)].into());
        notes.push(vec![pen.span("arc: I   ", Tone::Neighbor), pen.span("chord: II", Tone::Compose)].into());
    } else if let (Some(cycle), Some(Cycles { goal: Some(_), .. })) = (cycle, bench.cycles.as_deref()) {
        let text =
            if ring::goal(bench, cycle).is_some() { "◆ Q₂ reduces here" } else { "Q₂ is not on this cycle" };
        notes.push(pen.span(text, Tone::Warning).into());
    }
    notes
}

pub fn status(bench: &Bench) -> String {
    let scale = if Scale::is_logarithmic(bench) { " · logarithmic" } else { "" };
    let (Some(cycles), Some(cycle)) = (&bench.cycles, bench.walkable()) else {
        return format!("too long to list{scale}");
    };
    let principal = if cycle.is_principal() { "principal · " } else { "" };
    let among = if cycles.all.len() > 1 {
        format!(" · cycle {} of {}", bench.view.cycle + 1, cycles.all.len())
    } else {
        String::new()
    };
    format!("{principal}{}{among}{scale}", counted(cycle.forms.len(), "form"))
}

pub fn explanation(bench: &Bench) -> &'static str {
    match (bench.walkable(), ring::chain(bench)) {
        (None, _) if Scale::new(bench).lap.is_none() => {
            "The cycle has too many forms to walk, and this chain never comes round it, so the ring is only as long as \
             the chain. Each composition doubles the distance; on a logarithmic ring the steps are evenly spaced."
        }
        (None, _) => {
            "The cycle has too many forms to walk, so only the chain is drawn, by distance. Each composition doubles \
             the distance: on a logarithmic ring the steps are evenly spaced, on a linear one they crowd at the start."
        }
        (Some(_), Some(_)) => {
            "The reduced forms equivalent to x² − Dy² make a cycle, each placed here by its distance from Ĩ. \
             A Type I step walks to the next form. A Type II step leaps across, because distances add."
        }
        (Some(_), None) => {
            "Reduced forms fall into cycles, and two forms are properly equivalent exactly when they reduce to one \
             cycle. The first coefficients on a cycle are the small numbers that its forms can take."
        }
    }
}
