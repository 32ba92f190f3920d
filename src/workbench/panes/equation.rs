//! The question, the verdict and the solutions; or the editor, in their place.

use ratatui::layout::Rect;

use crate::workbench::action::Action;
use crate::workbench::app::App;
use crate::workbench::bench::{Bench, Use};
use crate::workbench::draw::list::{Highlight, Numbered, row_lines, window};
use crate::workbench::draw::{Pen, margin, prompt, take};
use crate::workbench::row::Row;
use crate::workbench::theme::Tone;

pub fn draw(pen: &mut Pen, app: &App, bench: &Bench, mut area: Rect, focused: bool) {
    if let Some(prompt) = prompt::equation(app) {
        return prompt::editor(pen, margin(area, 1), prompt);
    }
    let (theme, statements) = (pen.theme, &bench.statements);
    let working = app.task.as_ref().filter(|_| bench.study.is_none() && bench.finding.is_none());
    let working = working.map(|task| Row::new("", format!("{}…", task.control.progress().stage)).tone(Tone::Warning));
    let lines = |index: usize, width| {
        let row = working.as_ref().filter(|_| index == 1).unwrap_or(&statements[index].row);
        row_lines(theme, row, Vec::new(), 0, width)
    };
    let selected = bench.view.equation_row;
    let mut placed = Vec::new();
    if focused {
        placed = window(pen, area, &Numbered { count: statements.len(), lines }, selected, Highlight::Bar);
    } else {
        // Out of focus, the question and the verdict stay in view, and under them the solution that is proved.
        let listed = statements
            .iter()
            .position(|statement| matches!(statement.usage, Use::Prove(_)))
            .unwrap_or(statements.len());
        let proved = statements.iter().position(|statement| statement.is_proved).unwrap_or(listed).max(listed);
        let height = (0..listed).map(|index| lines(index, area.width.saturating_sub(2).into()).len()).sum::<usize>();
        let top = take(&mut area, u16::try_from(height).unwrap_or(u16::MAX));
        placed.extend(window(pen, top, &Numbered { count: listed, lines }, 0, Highlight::None));
        if listed < statements.len() {
            let list =
                Numbered { count: statements.len() - listed, lines: |index, width| lines(listed + index, width) };
            let rows = window(pen, area, &list, proved - listed, Highlight::None);
            placed.extend(rows.into_iter().map(|(index, row)| (listed + index, row)));
        }
    }
    for (index, row) in placed {
        pen.on_click(row, vec![if focused && index == selected { Action::Activate } else { Action::SelectRow(index) }]);
    }
}
