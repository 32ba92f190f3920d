//! Certificates for other tools.

mod gp;
mod latex;

use std::path::Path;

use clap::ValueEnum;

use crate::certificate::Certificate;
use crate::check::trace::Trace;
use crate::check::{Audit, Outcome, Settings, verify};

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// A PARI/GP script that verifies a solution or an equivalence afresh
    #[value(alias = "pari")]
    Gp,
    /// The proof as a document
    #[value(alias = "tex")]
    Latex,
}

impl Format {
    fn ending(self) -> &'static str {
        match self {
            Format::Gp => "gp",
            Format::Latex => "tex",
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
    pub fn text(self, certificate: &Certificate, settings: &Settings) -> (Option<String>, Outcome) {
        match self {
            Format::Gp => (gp::script(certificate), verify(certificate, &mut Audit::new(settings)).into()),
            Format::Latex => {
                let trace = Trace::new(certificate, settings);
                (Some(latex::document(certificate, &trace)), trace.outcome)
            }
        }
    }
}
