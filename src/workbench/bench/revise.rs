//! Changes that make the checker run again: the precision, the watches, and the certificate itself.

use std::sync::Arc;

use num_traits::Signed;

use super::{Applied, Bench, numbers};
use crate::certificate::Certificate;
use crate::control::Control;
use crate::limits::PRECISION_BITS;
use crate::problem::parse_integer;
use crate::workbench::action::Action;
use crate::workbench::question::Question;
use crate::workbench::study::{Probes, Study};

const LEAST_PRECISION: u64 = 2;
const WATCHES: usize = 4;

impl Bench {
    pub(super) fn revise(&mut self, study: &Study, action: &Action, control: &Control) -> Applied {
        match action {
            Action::Edit { at, number, value } => {
                let edited = numbers::edited(&study.certificate, *at, number, value)?;
                self.undo.push(study.certificate.clone());
                self.redo.clear();
                self.replace(study, Arc::new(edited), control);
            }
            Action::Undo | Action::Redo => {
                let (from, to, verb) = match action {
                    Action::Undo => (&mut self.undo, &mut self.redo, "undo"),
                    _ => (&mut self.redo, &mut self.undo, "redo"),
                };
                let Some(certificate) = from.pop() else { return Ok(Some(format!("There is no edit to {verb}."))) };
                to.push(study.certificate.clone());
                self.replace(study, certificate, control);
            }
            _ => {
                let revised = Study::new(study.certificate.clone(), probes(study, action)?, Some(study), control);
                if revised.chain.is_none() && study.chain.is_some() {
                    return Err("That is past the checker's limits of work and memory.".to_owned());
                }
                self.adopt(study, revised);
                self.restate();
            }
        }
        Ok(None)
    }

    fn replace(&mut self, old: &Study, certificate: Arc<Certificate>, control: &Control) {
        self.question = Arc::new(Question::of(&certificate));
        self.adopt(old, Study::new(certificate, old.probes.clone(), None, control));
        if let Some(study) = self.study.as_ref().filter(|study| study.failure().is_some()) {
            self.outline.reveal_stop(study);
        }
        self.derive();
    }

    fn adopt(&mut self, old: &Study, new: Study) {
        self.outline = self.outline.carried(old, &new);
        self.study = Some(Arc::new(new));
    }
}

fn probes(study: &Study, action: &Action) -> Result<Probes, String> {
    let mut probes = study.probes.clone();
    let current =
        || study.chain.as_ref().map(|chain| chain.precision()).ok_or("This proof has no long formulas to evaluate.");
    // 2, 3, 4, 6, 8, 12, …
    let ladder = (1..=PRECISION_BITS.ilog2())
        .flat_map(|power| [1 << power, 3 << (power - 1)])
        .filter(|&bits| bits <= PRECISION_BITS);
    match action {
        Action::RaisePrecision => {
            let current = current()?;
            probes.precision = ladder.filter(|&bits| bits > current).min().or(Some(current));
        }
        Action::LowerPrecision => {
            let current = current()?;
            probes.precision = ladder.filter(|&bits| bits < current).max().or(Some(current));
        }
        Action::SetPrecision(bits) if (LEAST_PRECISION..=PRECISION_BITS).contains(bits) => {
            current()?;
            probes.precision = Some(*bits);
        }
        Action::SetPrecision(_) => {
            return Err(format!("The precision must be from {LEAST_PRECISION} to {PRECISION_BITS} bits."));
        }
        Action::AutomaticPrecision => probes.precision = None,
        Action::Watch(text) => {
            current()?;
            let modulus = parse_integer(text).map_err(|error| format!("That is not a modulus: {error}."))?;
            if !modulus.is_positive() {
                return Err("A modulus must be positive.".to_owned());
            }
            probes.watches.retain(|other| *other != modulus);
            if probes.watches.len() == WATCHES {
                return Err(format!("There is room for {WATCHES} watches; clear them first."));
            }
            probes.watches.push(modulus);
        }
        Action::ClearWatches => probes.watches.clear(),
        _ => return Err("A session cannot hold this action.".to_owned()),
    }
    Ok(probes)
}
