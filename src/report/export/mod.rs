//! Certificates for other tools.

mod coq;
mod gp;
mod latex;
mod uncovered;

use std::path::Path;

use clap::ValueEnum;

use crate::certificate::Certificate;
use crate::check::trace::Trace;
use crate::check::{Outcome, Settings};

pub use uncovered::Uncovered;

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// A PARI/GP script that verifies a solution or an equivalence afresh
    #[value(alias = "pari")]
    Gp,
    /// The proof as a document
    #[value(alias = "tex")]
    Latex,
    /// A theorem, with a proof that Coq checks
    #[value(alias = "rocq")]
    Coq,
}

impl Format {
    fn ending(self) -> &'static str {
        match self {
            Format::Gp => "gp",
            Format::Latex => "tex",
            Format::Coq => "v",
        }
    }

    pub fn of_path(path: &Path) -> Option<Format> {
        let ending = path.extension()?;
        Format::value_variants().iter().copied().find(|format| ending.eq_ignore_ascii_case(format.ending()))
    }

    pub fn endings() -> String {
        Format::value_variants().iter().map(|format| format!(".{}", format.ending())).collect::<Vec<_>>().join(" or ")
    }

    /// The text, if the format can hold this proof, and what the checker says of it.
    pub fn text(self, certificate: &Certificate, settings: &Settings) -> (Result<String, Uncovered>, Outcome) {
        let trace = Trace::new(certificate, settings);
        let text = match self {
            Format::Gp => gp::script(certificate),
            Format::Latex => Ok(latex::document(certificate, &trace)),
            Format::Coq => coq::file(certificate, &trace, settings),
        };
        (text, trace.outcome)
    }
}
