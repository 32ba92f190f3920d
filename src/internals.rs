//! Hooks for this repository's benchmarks, fuzz targets and pictures. Not part of the stable API.

use crate::certificate::Certificate;
use crate::check::{Audit, Known, Outcome, Settings, verify};
use crate::report::{reason, values};

pub use crate::workbench::internals::*;

/// Does all that `pellucid check` does, on a budget of a few milliseconds.
pub fn check_briefly(certificate: &Certificate) -> Outcome {
    let audit = &mut Audit::new(&Settings { work: 3_000_000, ..Settings::default() });
    let result = verify(certificate, audit);
    match &result {
        Ok(Some(solution)) => {
            drop(certificate.problem().map(|problem| values::unknowns(problem, Known::Denoted(solution), audit)))
        }
        Ok(None) => drop(reason(certificate)),
        Err(_) => {}
    }
    result.into()
}
