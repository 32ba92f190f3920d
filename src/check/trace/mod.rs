//! What a check did, kept so that a person can step through it. Every value comes from the checker's own code.

mod loss;
mod recorder;
mod runs;

use super::{Audit, Outcome, Settings, verify};
use crate::certificate::Certificate;

pub use super::audit::Record;
pub use loss::{Loss, operands, significant_bits};
pub use recorder::{Entry, Recorder, Working};
pub use runs::{ExactRun, FloatingRun, ModularRun, multipliers};

/// A check with its record: the facts in the order of their checking, and the long formulas of the steps that passed.
#[derive(Clone, Debug)]
pub struct Trace {
    pub outcome: Outcome,
    pub record: Record,
}

impl Trace {
    pub fn new(certificate: &Certificate, settings: &Settings) -> Self {
        let mut audit = Audit::new(settings);
        audit.record = Some(Record::default());
        let outcome = verify(certificate, &mut audit).into();
        Trace { outcome, record: audit.record.unwrap_or_default() }
    }
}
