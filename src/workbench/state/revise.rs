//! Changes that make the checker run again: what is asked of it, and the certificate itself.

use std::sync::Arc;

use num_traits::Signed;

use super::{Applied, State, remark};
use crate::control::Control;
use crate::limits::PRECISION_BITS;
use crate::lower::parse_integer;
use crate::workbench::checked::{Checked, Probes, Revision};
use crate::workbench::notation::counted;
use crate::workbench::numbers::edited;
use crate::workbench::part::Part;
use crate::workbench::question::Question;

const LEAST_PRECISION: u64 = 2;
const MOST_WATCHES: usize = 4;

/// 2, 3, 4, 6, 8, 12, …
fn ladder() -> impl Iterator<Item = u64> {
    (1..=PRECISION_BITS.ilog2()).flat_map(|power| [1 << power, 3 << (power - 1)]).filter(|&bits| bits <= PRECISION_BITS)
}

impl State {
    pub fn edit(&mut self, at: Part, number: &str, value: &str, control: &Control) -> Applied {
        let old = self.proof()?;
        let certificate = Arc::new(edited(&old.certificate, at, number, value)?);
        self.revise(Revision { certificate, ..old.revision() }, control)
    }

    /// Puts another certificate in place, so that this can be undone.
    pub fn revise(&mut self, revision: Revision, control: &Control) -> Applied {
        let old = self.proof()?;
        self.undo.push(old.revision());
        self.redo.clear();
        self.replace(&old, revision, control)
    }

    pub fn undo(&mut self, control: &Control) -> Applied {
        let old = self.proof()?;
        let Some(revision) = self.undo.pop() else { return remark("There is no edit to undo.") };
        self.redo.push(old.revision());
        self.replace(&old, revision, control)
    }

    pub fn redo(&mut self, control: &Control) -> Applied {
        let old = self.proof()?;
        let Some(revision) = self.redo.pop() else { return remark("There is no edit to redo.") };
        self.undo.push(old.revision());
        self.replace(&old, revision, control)
    }

    pub fn raise_precision(&mut self, control: &Control) -> Applied {
        let current = self.precision()?;
        self.set_precision(ladder().filter(|&bits| bits > current).min().unwrap_or(current), control)
    }

    pub fn lower_precision(&mut self, control: &Control) -> Applied {
        let current = self.precision()?;
        self.set_precision(ladder().filter(|&bits| bits < current).max().unwrap_or(current), control)
    }

    pub fn set_precision(&mut self, bits: u64, control: &Control) -> Applied {
        self.precision()?;
        if !(LEAST_PRECISION..=PRECISION_BITS).contains(&bits) {
            return Err(format!("The precision must be from {LEAST_PRECISION} to {PRECISION_BITS} bits."));
        }
        self.probe(control, |probes| probes.precision = Some(bits))
    }

    pub fn watch(&mut self, text: &str, control: &Control) -> Applied {
        self.precision()?;
        let modulus = parse_integer(text).map_err(|error| format!("That is not a modulus: {error}."))?;
        if !modulus.is_positive() {
            return Err("A modulus must be positive.".to_owned());
        }
        let mut watches = self.proof()?.probes.watches.clone();
        watches.retain(|other| *other != modulus);
        if watches.len() == MOST_WATCHES {
            return Err(format!("There is room for {MOST_WATCHES} watches; clear them first."));
        }
        watches.push(modulus);
        self.probe(control, |probes| probes.watches = watches)
    }

    pub fn toggle_past_faults(&mut self, control: &Control) -> Applied {
        self.probe(control, |probes| probes.past_faults ^= true)?;
        let checked = self.proof()?;
        remark(match checked.sections.iter().filter(|section| section.fails()).count() {
            _ if !checked.probes.past_faults => "The check stops at the first failure.".to_owned(),
            0 => "The check will go on past a failure.".to_owned(),
            1 => "The check went on past the failure, and found no other. The long formulas wait until it is mended."
                .to_owned(),
            count => format!("The check went on past the first failure: {} fail.", counted(&count, "part")),
        })
    }

    /// Checks the same certificate again.
    pub fn probe(&mut self, control: &Control, change: impl FnOnce(&mut Probes)) -> Applied {
        let old = self.proof()?;
        let mut probes = old.probes.clone();
        change(&mut probes);
        let new = Checked::new(old.revision(), probes, Some(&old), control);
        if new.chain.is_none() && old.chain.is_some() {
            return Err("That is past the checker's limits of work and memory.".to_owned());
        }
        self.adopt(&old, new);
        self.restate();
        Ok(None)
    }

    fn precision(&self) -> Result<u64, String> {
        let precision = self.proof()?.chain.as_ref().map(|chain| chain.precision());
        precision.ok_or_else(|| "This proof has no long formulas to evaluate.".to_owned())
    }

    fn replace(&mut self, old: &Checked, revision: Revision, control: &Control) -> Applied {
        // The question that stands has the user's spellings.
        if let Some(question) = Some(Question::of(&revision.certificate)).filter(|question| *question != *self.question)
        {
            self.question = Arc::new(question);
        }
        self.adopt(old, Checked::new(revision, old.probes.clone(), None, control));
        if let Some(checked) = self.checked.as_ref().filter(|checked| checked.failure().is_some()) {
            self.outline.reveal_stop(checked);
        }
        self.derive();
        let is_mended = old.failure().is_some() && self.proof()?.stop().is_none();
        Ok(is_mended.then(|| "The proof holds now.".to_owned()))
    }

    fn adopt(&mut self, old: &Checked, new: Checked) {
        self.outline = self.outline.carried(old, &new);
        self.checked = Some(Arc::new(new));
    }
}
