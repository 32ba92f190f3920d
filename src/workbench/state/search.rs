//! Searching the proof for a text, or for a place in the paper.

use super::{Applied, State, remark};
use crate::control::Control;
use crate::report::facts::statement;
use crate::workbench::checked::Checked;
use crate::workbench::outline::{Path, citing, head};
use crate::workbench::paper;
use crate::workbench::part::Pane;

/// A text as it is compared, however its spaces and minus signs are written.
pub fn folded(text: &str) -> String {
    text.to_lowercase().replace('−', "-").replace(char::is_whitespace, "")
}

impl State {
    /// Goes to the next part that holds the text. With no text, it is that of the last search.
    /// A citation is also sought in the closed rows of each part, and in the derivation.
    pub fn search(&mut self, text: Option<String>, control: &Control) -> Applied {
        let checked = self.proof()?;
        let wanted = text.unwrap_or_else(|| self.search.clone());
        self.search.clone_from(&wanted);
        if folded(&wanted).is_empty() {
            return remark("There is nothing to search for yet.");
        }
        let (sections, is_citation) = (checked.sections.len(), paper::is_citation(&wanted));
        // The lines of the derivation count on from the last part.
        let count = sections + if is_citation { self.derivation.rows.len() } else { 0 };
        let is_in_derivation = is_citation && self.view.focus == Pane::Transform;
        let here = if is_in_derivation { sections + self.view.transform_row } else { self.outline.cursor.section };
        for place in (1..=count).map(|offset| (here + offset) % count) {
            control.poll().map_err(|stop| stop.to_string())?;
            if let Some(line) = place.checked_sub(sections) {
                if paper::cites(self.derivation.rows[line].citation, &wanted) {
                    self.view.transform_row = line;
                    return self.focus(Pane::Transform);
                }
            } else if let Some(path) = found_in(&checked, place, &wanted, is_citation) {
                self.go_to(checked.sections[place].part)?;
                self.outline.uncover(&checked, place, &path);
                self.select_path(place, path);
                return if is_in_derivation { self.focus(Pane::Certificate) } else { Ok(None) };
            }
        }
        remark(format!("No {} “{wanted}”.", if is_citation { "row cites" } else { "step has" }))
    }
}

fn found_in(checked: &Checked, section: usize, wanted: &str, is_citation: bool) -> Option<Path> {
    if is_citation {
        return citing(checked, section, |citations| paper::cites(citations, wanted));
    }
    let (row, wanted) = (head(checked, section), folded(wanted));
    // The facts of a step repeat the forms of its operands, which would each be found twice.
    let facts = checked.sections[section].facts.iter().filter(|_| row.note.is_empty());
    let mut texts =
        [row.label, row.text, row.note.clone()].into_iter().chain(facts.map(|fact| statement(fact).to_string()));
    texts.any(|text| folded(&text).contains(&wanted)).then(Vec::new)
}
