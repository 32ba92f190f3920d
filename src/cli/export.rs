//! `pellucid export`.

use std::path::PathBuf;

use num_bigint::BigInt;

use super::check::read_certificate;
use super::{Complaint, Status, print, values, warn};
use crate::check::{Outcome, Settings};
use crate::files::{display_name, write_atomically};
use crate::report::export::Format;
use crate::report::text::ECHOED_DIGITS;
use crate::report::typeset::shorten_numbers;

const EXAMPLES: &str = "Examples:
  pellucid export c.ron --format gp > c.gp && gp -q -f c.gp
  pellucid export c.ron --format latex --output c.tex && pdflatex c.tex
  pellucid export least.ron --format latex --mod 9314
  pellucid export c.ron --format coq --output c.v && coqc c.v
  pellucid export c.ron --format lean --output c.lean && lean c.lean
  pellucid export talk.ron --format html --output talk.html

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
    /// A theorem, with a proof that Lean 4 checks
    Lean,
    /// The slides of a session, or of a tour, as one page
    #[cfg(feature = "solver")]
    Html,
}

/// Write a certificate for other tools, or a session as a page
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A certificate, or for html a session; `-` is standard input
    file: PathBuf,
    /// What to write
    #[arg(long, value_enum)]
    format: FormatName,
    /// Write to this file, not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// State the residues modulo M of the certified solution, or of the least of a list, with the claim
    #[arg(long = "mod", value_name = "M", value_parser = values::positive_integer)]
    modulus: Option<BigInt>,
    /// Write it even if the checker does not accept the certificate
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status, Complaint> {
    let format = match arguments.format {
        FormatName::Gp => Format::Gp,
        FormatName::Latex => Format::Latex,
        FormatName::Coq => Format::Coq,
        FormatName::Lean => Format::Lean,
        #[cfg(feature = "solver")]
        FormatName::Html if arguments.modulus.is_some() => {
            return Err(Complaint("--mod is for a certificate, and not a session".into()));
        }
        #[cfg(feature = "solver")]
        FormatName::Html => return page(arguments),
    };
    let (certificate, name) = (read_certificate(&arguments.file)?, display_name(&arguments.file));
    let (text, outcome) = format.text(&certificate, arguments.modulus.as_ref(), &Settings::default());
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
    let text = text.map_err(|uncovered| {
        Complaint(format!(
            "{name} {uncovered}{}",
            if uncovered.would_latex_serve() { "; use --format latex" } else { "" }
        ))
    })?;
    write(arguments, &text).map(|()| status)
}

#[cfg(feature = "solver")]
fn page(arguments: &Arguments) -> Result<Status, Complaint> {
    match crate::workbench::page(&super::replay::read(&arguments.file)?, &Default::default()) {
        Ok(page) => write(arguments, &page).map(|()| Status::Success),
        Err(unmet) => {
            warn(&format!("{}: {unmet}", display_name(&arguments.file)));
            Ok(Status::Refused)
        }
    }
}

fn write(arguments: &Arguments, text: &str) -> Result<(), Complaint> {
    match &arguments.output {
        Some(path) => Ok(write_atomically(path, text.as_bytes())?),
        None => print(text),
    }
}
