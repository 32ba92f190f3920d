//! The answer card; or the editor, in its place.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::editor;
use crate::check::Outcome;
use crate::workbench::action::Action;
use crate::workbench::app::App;
use crate::workbench::canvas::list::{Highlight, Numbered, row_lines, window};
use crate::workbench::canvas::{Pen, margin, take_left};
use crate::workbench::part::Part;
use crate::workbench::row::Row;
use crate::workbench::state::{State, count};
use crate::workbench::theme::Tone;

pub fn draw(pen: &mut Pen, app: &App, state: &State, area: Rect, focused: bool) {
    if let Some(prompt) = app.equation_prompt() {
        return editor::draw(pen, app, margin(area, 1), prompt);
    }
    let (theme, statements) = (pen.theme, &state.statements);
    let working = app.task.as_ref().filter(|_| state.checked.is_none() && state.listing.is_none());
    let working = working.map(|task| Row::new("", format!("{}…", task.control.progress().stage)).tone(Tone::Warning));
    let lines = |index: usize, width| {
        let row = working.as_ref().filter(|_| index == 1).unwrap_or(&statements[index].row);
        row_lines(theme, row, Vec::new(), 0, width)
    };
    // Out of focus, the answer is what stays in view.
    let (selected, highlight) = if focused { (state.view.equation_row, Highlight::Bar) } else { (0, Highlight::None) };
    for (index, row) in window(pen, area, &Numbered { count: statements.len(), lines }, selected, highlight) {
        pen.on_click(row, vec![if focused && index == selected { Action::Activate } else { Action::SelectRow(index) }]);
    }
}

/// The card in one line.
pub fn headline(pen: &mut Pen, state: &State, mut row: Rect) {
    let verdict = state.checked.as_ref().map(|checked| match &checked.outcome {
        Outcome::Valid => {
            let verdict = format!("✓ {}", checked.certificate.verdict());
            let counted = state.listing().and_then(count).map(|count| format!("{verdict}; {count}"));
            pen.span(
                counted.filter(|text| text.chars().count() <= usize::from(row.width / 2)).unwrap_or(verdict),
                Tone::Good,
            )
        }
        Outcome::Invalid(failure) => {
            pen.span(format!("✗ not proved: {} fails", Part::from(failure.0.place)), Tone::Bad)
        }
        Outcome::Inconclusive(_) => pen.span(state.progress().unwrap_or("? not proved".to_owned()), Tone::Warning),
    });
    let verdict = verdict.unwrap_or_else(|| pen.span("? no proof", Tone::Warning));
    let room = row.width.saturating_sub(verdict.width() as u16 + 2);
    pen.say(&mut take_left(&mut row, room), &state.question.typeset().join(" "), Tone::Strong);
    pen.write(&mut row, Line::from(verdict).right_aligned());
}
