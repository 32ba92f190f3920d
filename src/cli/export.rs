//! `pellucid export`.

use std::path::PathBuf;

use super::check::read_certificate;
use super::{Complaint, Status, print, warn};
use crate::check::{Outcome, Settings};
use crate::files::{display_name, write_atomically};
use crate::report::export::Format;
use crate::report::text::ECHOED_DIGITS;
use crate::report::typeset::shorten_numbers;

const EXAMPLES: &str = "Examples:
  pellucid export c.ron --format gp > c.gp && gp -q -f c.gp
  pellucid export c.ron --format latex --output c.tex && pdflatex c.tex
  pellucid export c.ron --format coq --output c.v && coqc c.v

Exit status: 0, 1 invalid, 2 unreadable or not covered by the format, 3 inconclusive.";

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormatName {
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

/// Write a certificate for other tools
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A certificate; `-` is standard input
    file: PathBuf,
    /// What to write
    #[arg(long, value_enum)]
    format: FormatName,
    /// Write to this file, not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write it even if the checker does not accept the certificate
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status, Complaint> {
    let (certificate, name) = (read_certificate(&arguments.file)?, display_name(&arguments.file));
    let format = match arguments.format {
        FormatName::Gp => Format::Gp,
        FormatName::Latex => Format::Latex,
        FormatName::Coq => Format::Coq,
    };
    let (text, outcome) = format.text(&certificate, &Settings::default());
    let (status, objection) = match outcome {
        Outcome::Valid => (Status::Success, None),
        Outcome::Invalid(failure) => (Status::Refused, Some(format!("invalid at {failure}"))),
        Outcome::Inconclusive(doubt) => (Status::Undecided, Some(format!("inconclusive at {doubt}"))),
    };
    if let Some(objection) = objection {
        warn(&format!("{name} is {}", shorten_numbers(&objection, ECHOED_DIGITS)));
        if !arguments.force {
            return Ok(status);
        }
    }
    let text = text.map_err(|uncovered| Complaint(format!("{name} {uncovered}; use --format latex")))?;
    match &arguments.output {
        Some(path) => write_atomically(path, text.as_bytes())?,
        None => print(&text)?,
    }
    Ok(status)
}
