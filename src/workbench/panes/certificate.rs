//! The proof as a tree, drawn only where it is visible.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::check::Outcome;
use crate::workbench::action::{Action, Part};
use crate::workbench::app::App;
use crate::workbench::bench::Bench;
use crate::workbench::draw::list::{Highlight, Items, row_lines, window};
use crate::workbench::draw::{Pen, margin};
use crate::workbench::outline::Cursor;
use crate::workbench::study::Study;
use crate::workbench::theme::{Theme, Tone};

struct Tree<'a> {
    bench: &'a Bench,
    study: &'a Study,
    theme: Theme,
}

impl Tree<'_> {
    /// Cells before the mark that shows whether the row is open.
    fn indent(&self, at: Cursor) -> usize {
        1 + self.bench.outline.branch(self.study, at).map_or(0, |branch| 2 * branch.path.len())
    }
}

impl Items for Tree<'_> {
    type Key = Cursor;

    fn before(&self, at: Cursor) -> Option<Cursor> {
        self.bench.outline.before(self.study, at)
    }

    fn after(&self, at: Cursor) -> Option<Cursor> {
        self.bench.outline.after(self.study, at)
    }

    fn lines(&self, at: Cursor, width: usize) -> Vec<Line<'static>> {
        let (outline, part) = (&self.bench.outline, self.study.sections[at.section].part);
        let breaks = at.row == 0 && self.bench.breakpoints.parts.contains(&part);
        let fold = outline.is_open(self.study, at).map_or("  ", |open| if open { "▾ " } else { "▸ " });
        let gutter = if breaks { "●".to_owned() } else { " ".repeat(self.indent(at)) };
        let lead = vec![self.theme.span(gutter, Tone::Bad), self.theme.span(fold, Tone::Muted)];
        let labels = if at.row == 0 && !matches!(part, Part::Step(_)) { 9 } else { 0 };
        row_lines(self.theme, &outline.row(self.study, at), lead, labels, width)
    }
}

pub fn draw(pen: &mut Pen, app: &App, bench: &Bench, area: Rect, focused: bool) {
    let Some(study) = &bench.study else {
        let text = match (&app.task, bench.finding()) {
            (Some(_), _) => "The certificate will be shown here, once it is found and checked.",
            (None, Some(finding)) if finding.verdict.is_ok() => {
                "There is no certificate for this answer: none was within the checker's budget."
            }
            (None, _) => "There is no certificate, since there is no answer.",
        };
        return pen.prose(&mut margin(area, 1), text, Tone::Muted);
    };
    let (tree, cursor) = (Tree { bench, study, theme: pen.theme }, bench.outline.cursor);
    for (at, row) in window(pen, area, &tree, cursor, if focused { Highlight::Bar } else { Highlight::Margin }) {
        let go = (at.section != cursor.section).then_some(Action::GoTo(study.sections[at.section].part));
        let select: Vec<_> = go.into_iter().chain([Action::SelectRow(at.row)]).collect();
        let activate = [select.clone(), vec![Action::Activate]].concat();
        pen.on_click(row, if at == cursor && focused { vec![Action::Activate] } else { select });
        if bench.outline.is_open(study, at).is_some() {
            pen.on_click(Rect { x: row.x + 1 + tree.indent(at) as u16, width: 2, ..row }, activate);
        }
    }
}

pub fn status(pen: &Pen, app: &App, bench: &Bench) -> Line<'static> {
    let Some(study) = &bench.study else { return Line::default() };
    let edited = pen.span(if app.has_unsaved_edits() { "edited · " } else { "" }, Tone::Warning);
    let outcome = match (&study.outcome, study.stop()) {
        (Outcome::Invalid(_), Some(part)) => pen.span(format!("✗ fails at {part}"), Tone::Bad),
        (Outcome::Valid, _) => pen.span("✓ valid", Tone::Good),
        _ => pen.span("? inconclusive", Tone::Warning),
    };
    vec![edited, outcome].into()
}
