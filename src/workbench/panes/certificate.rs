//! The proof as a tree, drawn only where it is visible.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::check::Outcome;
use crate::workbench::action::Action;
use crate::workbench::app::App;
use crate::workbench::canvas::list::{Highlight, Items, row_lines, window};
use crate::workbench::canvas::{Pen, margin};
use crate::workbench::checked::{Checked, Section};
use crate::workbench::outline::Cursor;
use crate::workbench::part::Part;
use crate::workbench::selection::Selection;
use crate::workbench::state::State;
use crate::workbench::theme::{Theme, Tone};

struct Tree<'a> {
    state: &'a State,
    checked: &'a Checked,
    theme: Theme,
}

impl Tree<'_> {
    /// Cells before the mark that shows whether the row is open.
    fn indent(&self, at: Cursor) -> usize {
        1 + self.state.outline.branch(self.checked, at).map_or(0, |branch| 2 * branch.path.len())
    }
}

impl Items for Tree<'_> {
    type Key = Cursor;

    fn before(&self, at: Cursor) -> Option<Cursor> {
        self.state.outline.before(self.checked, at)
    }

    fn after(&self, at: Cursor) -> Option<Cursor> {
        self.state.outline.after(self.checked, at)
    }

    fn lines(&self, at: Cursor, width: usize) -> Vec<Line<'static>> {
        let (outline, part) = (&self.state.outline, self.checked.sections[at.section].part);
        let breaks = at.row == 0 && self.state.breakpoints.parts.contains(&part);
        let fold = outline.is_open(self.checked, at).map_or("  ", |open| if open { "▾ " } else { "▸ " });
        let gutter = if breaks { "●".to_owned() } else { " ".repeat(self.indent(at)) };
        let lead = vec![self.theme.span(gutter, Tone::Bad), self.theme.span(fold, Tone::Muted)];
        let labels = if at.row == 0 && !matches!(part, Part::Step(_)) { 9 } else { 0 };
        row_lines(self.theme, &outline.row(self.checked, at), lead, labels, width)
    }
}

pub fn draw(pen: &mut Pen, app: &App, state: &State, area: Rect, focused: bool) {
    let Some(checked) = &state.checked else {
        let text = match (&app.task, state.listing()) {
            (Some(_), _) => "The certificate will be shown here, once it is found and checked.",
            (None, Some(listing)) if listing.verdict.is_ok() => {
                "There is no certificate for this answer: none was within the checker's budget."
            }
            (None, _) => "There is no certificate, since there is no answer.",
        };
        return pen.prose(&mut margin(area, 1), text, Tone::Muted);
    };
    let (tree, cursor) = (Tree { state, checked, theme: pen.theme }, state.outline.cursor);
    for (at, row) in window(pen, area, &tree, cursor, if focused { Highlight::Bar } else { Highlight::Margin }) {
        let select = vec![Action::Select(Selection::Proof(
            checked.sections[at.section].part,
            state.outline.path_at(checked, at),
        ))];
        let activate = [select.clone(), vec![Action::Activate]].concat();
        pen.on_click(row, if at == cursor && focused { vec![Action::Activate] } else { select });
        if state.outline.is_open(checked, at).is_some() {
            pen.on_click(Rect { x: row.x + 1 + tree.indent(at) as u16, width: 2, ..row }, activate);
        }
    }
}

/// The rows as the proof opens. The pane takes whatever room is left over, to unfold them into.
pub fn height(checked: &Checked, most: usize) -> usize {
    match (&checked.draft, checked.certificate.succinct()) {
        // The chain grows, and the panes should not move with it.
        (Some(_), _) => most,
        // A fault opens with its step laid out.
        (None, Some(_)) if checked.failure().is_some() => checked.sections.len() + 12,
        (None, Some(_)) => checked.sections.len() + 2,
        (None, None) => {
            let is_open = |section: &&Section| matches!(section.part, Part::Claim | Part::Solution);
            let facts =
                checked.sections.iter().take(most).filter(is_open).map(|section| section.facts.len()).sum::<usize>();
            (checked.sections.len() + facts) * 3 / 2 + 2 + 2 * usize::from(checked.certificate.refutation().is_some())
        }
    }
}

pub fn status(pen: &Pen, app: &App, state: &State) -> Line<'static> {
    let Some(checked) = &state.checked else { return Line::default() };
    let edited = pen.span(if app.has_unsaved_edits() { "edited · " } else { "" }, Tone::Warning);
    let outcome = match (&checked.outcome, checked.stop()) {
        (Outcome::Invalid(_), Some(part)) => {
            let later = checked.sections.iter().filter(|section| section.fails()).count().saturating_sub(1);
            pen.span(
                format!("✗ fails at {part}{}", if later > 0 { format!(", and {later} more") } else { String::new() }),
                Tone::Bad,
            )
        }
        (Outcome::Valid, _) => pen.span("✓ valid", Tone::Good),
        _ if checked.sound_draft().is_some() => pen.span("✓ so far", Tone::Good),
        _ => pen.span("? inconclusive", Tone::Warning),
    };
    vec![edited, outcome].into()
}
