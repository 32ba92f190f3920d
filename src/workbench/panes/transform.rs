//! The derivation: each line as a formula, and with this problem's numbers.

use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::workbench::action::Action;
use crate::workbench::canvas::Pen;
use crate::workbench::canvas::list::{Highlight, Numbered, row_lines, window};
use crate::workbench::notation::wrap;
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

pub fn draw(pen: &mut Pen, state: &State, area: Rect, focused: bool) {
    let (theme, rows) = (pen.theme, &state.derivation.rows);
    let labels =
        rows.iter().map(|row| theme.spell(&row.label).width()).max().unwrap_or(0).min(usize::from(area.width) / 2) + 1;
    // With room to spare, every line carries its reason.
    let explained = state.view.zoomed || usize::from(area.height) >= 4 * rows.len();
    let lines = |index: usize, width: usize| {
        let mut lines = row_lines(theme, &rows[index], Vec::new(), labels, width);
        if explained {
            let reasons = wrap(&rows[index].why, width.saturating_sub(labels + 1), theme, true);
            lines.extend(reasons.iter().map(|line| Line::from(theme.span(" ".repeat(labels + 1) + line, Tone::Muted))));
        }
        lines
    };
    let highlight = if focused { Highlight::Bar } else { Highlight::None };
    for (index, row) in window(pen, area, &Numbered { count: rows.len(), lines }, state.view.transform_row, highlight) {
        pen.on_click(row, vec![Action::SelectRow(index)]);
    }
}
