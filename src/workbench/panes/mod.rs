//! The five panes. Each draws the state into the inside of its box.

mod certificate;
mod chart;
mod counters;
mod cycle;
pub mod editor;
mod equation;
mod evaluated;
mod evaluation;
mod facts;
mod fraction;
mod plot;
mod ring;
mod transform;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::app::App;
use super::canvas::Pen;
use super::canvas::list::row_lines;
use super::part::Pane;
use super::question::Question;
use super::row::Row;
use super::state::State;
use super::theme::{Theme, Tone};

pub use equation::headline;
pub use evaluation::strip_height;

pub fn title(state: &State, pane: Pane) -> &'static str {
    match pane {
        Pane::Equation => "Equation",
        Pane::Transform => state.derivation.title,
        Pane::Cycle if state.shows_ring() => "Cycle",
        Pane::Cycle => "Curve",
        Pane::Certificate => "Certificate",
        Pane::Evaluation => "Evaluation",
    }
}

/// A few words for the right end of the pane's top edge.
pub fn status(pen: &Pen, app: &App, state: &State, pane: Pane) -> Line<'static> {
    match pane {
        Pane::Equation if app.equation_prompt().is_some() => Line::default(),
        Pane::Equation => pen.span(state.question.kind(), Tone::Muted).into(),
        Pane::Cycle if state.shows_ring() => pen.span(cycle::status(state), Tone::Muted).into(),
        Pane::Certificate => certificate::status(pen, app, state),
        Pane::Evaluation => evaluation::status(pen, state),
        Pane::Transform | Pane::Cycle => Line::default(),
    }
}

/// Where the paper has the selected row of a pane.
pub fn citation(state: &State, pane: Pane) -> &'static str {
    match (pane, &state.checked) {
        (Pane::Certificate, Some(checked)) => state.outline.row(checked, state.outline.cursor).citation,
        (Pane::Transform, _) if state.view.focus == pane => state.derivation.rows[state.view.transform_row].citation,
        _ => "",
    }
}

/// The rows that a pane could fill at this width. It does not depend on the focus or the cursor.
pub fn height(theme: Theme, state: &State, pane: Pane, width: u16) -> u16 {
    /// More than any pane is given.
    const UNLIMITED_ROWS: usize = 200;
    let lines = |row: &Row, labels: usize| {
        row_lines(theme, row, Vec::new(), labels, usize::from(width).saturating_sub(2)).len()
    };
    let has_chain = state.certificate().is_some_and(|certificate| certificate.succinct().is_some());
    let wanted = match pane {
        Pane::Equation => {
            state.statements.iter().take(UNLIMITED_ROWS).map(|statement| lines(&statement.row, 0)).sum::<usize>().max(3)
        }
        Pane::Transform => state.derivation.rows.iter().map(|row| lines(row, 0)).sum(),
        Pane::Cycle => cycle::height(state).unwrap_or(UNLIMITED_ROWS),
        Pane::Evaluation if has_chain => evaluation::height(state),
        Pane::Certificate => state.checked.as_ref().map_or(2, |checked| certificate::height(checked, UNLIMITED_ROWS)),
        Pane::Evaluation if state.cycles.is_some() => 7,
        Pane::Evaluation => 5,
    };
    wanted.min(UNLIMITED_ROWS) as u16
}

pub fn draw(pen: &mut Pen, app: &App, state: &State, pane: Pane, area: Rect, focused: bool) {
    match pane {
        Pane::Equation => equation::draw(pen, app, state, area, focused),
        Pane::Transform => transform::draw(pen, state, area, focused),
        Pane::Cycle if state.shows_ring() => cycle::draw(pen, state, area),
        Pane::Cycle => plot::draw(pen, state, area),
        Pane::Certificate => certificate::draw(pen, app, state, area, focused),
        Pane::Evaluation => evaluation::draw(pen, state, area),
    }
}

/// What the focused pane shows, or what its selected row establishes.
pub fn explanation(state: &State) -> String {
    match (state.view.focus, &state.checked) {
        (Pane::Cycle, _) if state.shows_ring() => cycle::explanation(state).to_owned(),
        (Pane::Cycle, _) if matches!(*state.question, Question::Forms(_)) => {
            "The curve F₁(x, y) = a₂. If the forms are equivalent, the first column of M is an integer point on it."
                .to_owned()
        }
        (Pane::Cycle, _) if state.chord().is_some() => {
            "A line through one rational point meets the conic in another, if its slope is rational. Every point arises so.".to_owned()
        }
        (Pane::Cycle, _) => {
            "The real points of the equation, with the solutions that are near enough to mark.".to_owned()
        }
        (Pane::Evaluation, Some(checked)) if state.stage().is_some() => evaluation::explanation(checked).to_owned(),
        _ => state.selected_row().why,
    }
}
