//! Stepping, jumping and breakpoints.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Applied, Jump, State, remark};
use crate::workbench::checked::Checked;
use crate::workbench::outline::Cursor;
use crate::workbench::part::{Pane, Part};

/// Jumps that can be undone.
const MOST_UNDONE_JUMPS: usize = 100;

#[derive(Clone)]
pub struct Breakpoints {
    pub parts: Arc<BTreeSet<Part>>,
    /// 0 never breaks.
    pub below_bits: u64,
    pub on_failure: bool,
}

impl State {
    /// To the head of the next part, or of an earlier one.
    pub fn step(&mut self, offset: isize) -> Applied {
        self.proof()?;
        self.select(Cursor { section: self.outline.cursor.section.saturating_add_signed(offset), row: 0 });
        Ok(None)
    }

    pub fn go_to(&mut self, part: Part) -> Applied {
        let checked = self.proof()?;
        let section = checked.position(part).ok_or_else(|| format!("This proof does not have {part}."))?;
        self.remember(&checked);
        self.select(Cursor { section, row: 0 });
        Ok(None)
    }

    /// To the first failure, or from one to the next.
    pub fn go_to_failure(&mut self) -> Applied {
        let (checked, here) = (self.proof()?, self.outline.cursor.section);
        if checked.stop().is_none() {
            return remark("Nothing fails: the certificate is valid.");
        } else if checked.sound_draft().is_some() {
            return remark("Every step holds so far.");
        }
        self.remember(&checked);
        let fails = |section: &usize| checked.sections[*section].fails();
        match (here + 1..checked.sections.len()).find(fails).filter(|_| fails(&here)) {
            Some(next) => self.outline.reveal(&checked, next),
            None => self.outline.reveal_stop(&checked),
        }
        self.select(self.outline.cursor);
        self.focus(Pane::Certificate)
    }

    pub fn jump_back(&mut self) -> Applied {
        let checked = self.proof()?;
        let Some(Jump { part, path }) = self.jumps.pop() else { return remark("There is no jump to go back from.") };
        self.select_path(checked.nearest(part), path);
        Ok(None)
    }

    pub fn run_to_a_break(&mut self) -> Applied {
        loop {
            self.step(1)?;
            if let Some(reason) = self.reason_to_break() {
                return Ok(Some(reason));
            }
        }
    }

    pub fn toggle_breakpoint(&mut self) -> Applied {
        let part = self.outline.part(&*self.proof()?);
        let parts = Arc::make_mut(&mut self.breakpoints.parts);
        if !parts.remove(&part) {
            parts.insert(part);
        }
        Ok(None)
    }

    pub fn toggle_break_on_failure(&mut self) -> Applied {
        self.proof()?;
        self.breakpoints.on_failure ^= true;
        remark(if self.breakpoints.on_failure { "A run stops at a failure." } else { "A run goes past a failure." })
    }

    pub fn break_below(&mut self, bits: u64) -> Applied {
        self.proof()?;
        self.breakpoints.below_bits = bits;
        Ok(None)
    }

    /// Why a run should stop at the selected part.
    pub fn reason_to_break(&self) -> Option<String> {
        let checked = self.checked.as_ref()?;
        let (section, part) = (self.outline.cursor.section, self.outline.part(checked));
        let limit = self.breakpoints.below_bits;
        let starved = |section: usize| {
            let chain = checked.chain.as_ref()?;
            chain.stage(checked.sections[section].part).map(|stage| chain.loss(stage).left < limit as f64)
        };
        // Only the fall below the limit counts, or every later step would break too.
        let falls = starved(section) == Some(true) && (0..section).rev().find_map(starved) != Some(true);
        Some(match () {
            () if self.breakpoints.on_failure && checked.stop() == Some(part) => format!("The check stops at {part}."),
            () if self.breakpoints.on_failure && checked.sections[section].fails() => {
                format!("The proof fails at {part} too.")
            }
            () if falls => format!("Fewer than {limit} bits are left at {part}."),
            () if self.breakpoints.parts.contains(&part) => format!("Breakpoint at {part}."),
            () if section + 1 == checked.sections.len() => "This is the end of the proof.".to_owned(),
            () => return None,
        })
    }

    fn remember(&mut self, checked: &Checked) {
        if self.jumps.len() == MOST_UNDONE_JUMPS {
            self.jumps.remove(0);
        }
        self.jumps.push(Jump { part: self.outline.part(checked), path: self.outline.path().clone() });
    }
}
