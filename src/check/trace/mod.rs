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

/// The most faults that a trace goes past.
const FAULTS: u32 = 100;

/// A check with its record: the facts in the order of their checking, and the long formulas of the steps that passed.
#[derive(Clone, Debug)]
pub struct Trace {
    pub outcome: Outcome,
    pub record: Record,
}

impl Trace {
    pub fn new(certificate: &Certificate, settings: &Settings) -> Self {
        Trace::of(certificate, settings, 0)
    }

    /// Also tries the short formulas and the conditions that come after a fault. The outcome is that of the first.
    pub fn past_faults(certificate: &Certificate, settings: &Settings) -> Self {
        Trace::of(certificate, settings, FAULTS)
    }

    fn of(certificate: &Certificate, settings: &Settings, lenience: u32) -> Self {
        let mut audit = Audit::new(settings);
        (audit.record, audit.lenience) = (Some(Record::default()), lenience);
        let result = verify(certificate, &mut audit);
        let outcome = audit.overlooked().and(result).into();
        Trace { outcome, record: audit.record.unwrap_or_default() }
    }
}
