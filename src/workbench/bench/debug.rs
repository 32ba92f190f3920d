//! Stepping, jumping, searching and breakpoints.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Applied, Bench, Jump};
use crate::control::Control;
use crate::workbench::action::{Action, Pane, Part};
use crate::workbench::outline::{Cursor, head};
use crate::workbench::study::Study;

/// Jumps that can be undone.
const JUMPS: usize = 100;

#[derive(Clone)]
pub struct Breakpoints {
    pub parts: Arc<BTreeSet<Part>>,
    /// 0 never breaks.
    pub below_bits: u64,
    pub on_failure: bool,
}

impl Bench {
    /// `None` if the action is not one of these.
    pub(super) fn debug(&mut self, study: &Study, action: &Action, control: &Control) -> Option<Applied> {
        let (cursor, part) = (self.outline.cursor, self.outline.part(study));
        let origin = self.outline.branch(study, cursor).and_then(|branch| branch.origin);
        let remark = |text: &str| Some(Ok(Some(text.to_owned())));
        match (action, origin) {
            (Action::StepForward, _) => self.select(Cursor { section: cursor.section + 1, row: 0 }),
            (Action::StepBack, _) => self.select(Cursor { section: cursor.section.saturating_sub(1), row: 0 }),
            (Action::StepIn | Action::Activate, Some(origin)) => return Some(self.go_to(study, origin)),
            (Action::StepIn, _) => self.outline.step_in(study),
            (Action::StepOut, _) => self.outline.step_out(study),
            (Action::Activate, _) => {
                if let Some(open) = self.outline.is_open(study, cursor) {
                    self.outline.set_open(study, !open);
                }
            }
            (Action::GoTo(part), _) => return Some(self.go_to(study, *part)),
            (Action::GoToFailure, _) if study.stop().is_none() => {
                return remark("Nothing fails: the certificate is valid.");
            }
            (Action::GoToFailure, _) => {
                self.remember(study);
                self.outline.reveal_stop(study);
                self.select(self.outline.cursor);
                self.view.focus = Pane::Certificate;
            }
            (Action::JumpBack, _) => match self.jumps.pop() {
                Some(Jump { part, row }) => self.select(Cursor { section: study.nearest(part), row }),
                None => return remark("There is no jump to go back from."),
            },
            (Action::Search(text), _) => {
                self.search.clone_from(text);
                return Some(self.search(study, control));
            }
            (Action::SearchNext, _) => return Some(self.search(study, control)),
            (Action::Continue, _) => loop {
                self.select(Cursor { section: self.outline.cursor.section + 1, row: 0 });
                if let Some(reason) = self.reason_to_break() {
                    return remark(&reason);
                }
            },
            (Action::ToggleBreakpoint, _) => {
                let parts = Arc::make_mut(&mut self.breakpoints.parts);
                if !parts.remove(&part) {
                    parts.insert(part);
                }
            }
            (Action::ToggleBreakOnFailure, _) => {
                self.breakpoints.on_failure ^= true;
                return remark(if self.breakpoints.on_failure {
                    "A run stops at the first failure."
                } else {
                    "A run goes past a failure."
                });
            }
            (Action::BreakBelowBits(bits), _) => self.breakpoints.below_bits = *bits,
            _ => return None,
        }
        Some(Ok(None))
    }

    /// Why a run should stop at the selected part.
    pub fn reason_to_break(&self) -> Option<String> {
        let study = self.study.as_ref()?;
        let (section, part) = (self.outline.cursor.section, self.outline.part(study));
        let limit = self.breakpoints.below_bits;
        let starved = |section: usize| {
            let chain = study.chain.as_ref()?;
            chain.stage(study.sections[section].part).map(|stage| chain.loss(stage).left < limit as f64)
        };
        // Only the fall below the limit counts, or every later step would break too.
        let falls = starved(section) == Some(true) && (0..section).rev().find_map(starved) != Some(true);
        Some(match () {
            () if self.breakpoints.on_failure && study.stop() == Some(part) => format!("The check stops at {part}."),
            () if falls => format!("Fewer than {limit} bits are left at {part}."),
            () if self.breakpoints.parts.contains(&part) => format!("Breakpoint at {part}."),
            () if section + 1 == study.sections.len() => "This is the end of the proof.".to_owned(),
            () => return None,
        })
    }

    fn go_to(&mut self, study: &Study, part: Part) -> Applied {
        let section = study.position(part).ok_or_else(|| format!("This proof does not have {part}."))?;
        self.remember(study);
        self.select(Cursor { section, row: 0 });
        Ok(None)
    }

    fn remember(&mut self, study: &Study) {
        if self.jumps.len() == JUMPS {
            self.jumps.remove(0);
        }
        self.jumps.push(Jump { part: self.outline.part(study), row: self.outline.cursor.row });
    }

    /// Finds the next part whose head or facts hold the text, however its spaces and minus signs are written.
    fn search(&mut self, study: &Study, control: &Control) -> Applied {
        let folded = |text: &str| text.to_lowercase().replace('−', "-").replace(' ', "");
        let (wanted, count) = (folded(&self.search), study.sections.len());
        if wanted.is_empty() {
            return Ok(Some("There is nothing to search for yet.".to_owned()));
        }
        for section in (1..=count).map(|offset| (self.outline.cursor.section + offset) % count) {
            control.poll().map_err(|stop| stop.to_string())?;
            let row = head(study, section);
            let sides = study.sections[section]
                .facts
                .iter()
                .filter(|_| row.note.is_empty())
                .flat_map(|fact| [&fact.left, &fact.right]);
            if [&row.label, &row.text, &row.note].into_iter().chain(sides).any(|text| folded(text).contains(&wanted)) {
                return self.go_to(study, study.sections[section].part);
            }
        }
        Ok(Some(format!("No step has “{}”.", self.search)))
    }
}
