//! Certificates for other tools.

mod coq;
mod gp;
mod latex;
pub mod lean;
mod residues;
mod uncovered;
mod writing;

use std::path::Path;

use num_bigint::BigInt;

use crate::certificate::Certificate;
use crate::check::{Doubt, Failure, Outcome, Settings, check_observed};
use crate::handle::Handle;
use crate::trace::Record;

use residues::Residues;
pub use uncovered::Uncovered;

/// Another tool's language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A PARI/GP script that verifies a solution or an equivalence afresh.
    Gp,
    /// The proof as a document.
    Latex,
    /// A theorem, with a proof that Coq checks.
    Coq,
    /// A theorem, with a proof that Lean 4 checks.
    Lean,
}

/// Why a certificate was not exported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    #[error("the certificate is invalid at {0}")]
    Invalid(Failure),
    #[error("the check of the certificate stopped at {0}")]
    Inconclusive(Doubt),
    /// The format cannot hold this kind of proof, which the text names. LaTeX holds them all.
    #[error("the certificate {0}")]
    Uncovered(String),
}

impl Certificate {
    /// Checks the certificate, and writes it for another tool.
    ///
    /// ```
    /// use pellucid::{Certificate, Format, Handle};
    ///
    /// let text = r#"(version: 1, claim: Equivalent(
    ///     forms: (("1", "0", "1"), ("2", "2", "1")),
    ///     proof: Matrix((("1", "0"), ("1", "1"))),
    /// ))"#;
    /// let file = Certificate::from_ron(text)?.export(Format::Coq, &Handle::default())?;
    /// assert!(file.contains("Theorem pellucid_claim"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export(&self, format: Format, handle: &Handle) -> Result<String, ExportError> {
        self.exported(format, None, handle)
    }

    /// The same, with the residues of the certified solution stated in the claim. Of a list, that is the least.
    pub fn export_modulo(&self, format: Format, modulus: &BigInt, handle: &Handle) -> Result<String, ExportError> {
        self.exported(format, Some(modulus), handle)
    }

    fn exported(&self, format: Format, modulus: Option<&BigInt>, handle: &Handle) -> Result<String, ExportError> {
        match format.text(self, modulus, &Settings::under(&handle.0)) {
            (text, Outcome::Valid) => text.map_err(|uncovered| ExportError::Uncovered(uncovered.to_string())),
            (_, Outcome::Invalid(failure)) => Err(ExportError::Invalid(failure)),
            (_, Outcome::Inconclusive(doubt)) => Err(ExportError::Inconclusive(doubt)),
        }
    }
}

impl Format {
    const ALL: [Format; 4] = [Format::Gp, Format::Latex, Format::Coq, Format::Lean];

    fn ending(self) -> &'static str {
        match self {
            Format::Gp => "gp",
            Format::Latex => "tex",
            Format::Coq => "v",
            Format::Lean => "lean",
        }
    }

    pub(crate) fn of_path(path: &Path) -> Option<Format> {
        let ending = path.extension()?;
        Format::ALL.into_iter().find(|format| ending.eq_ignore_ascii_case(format.ending()))
    }

    pub(crate) fn endings() -> String {
        Format::ALL.map(|format| format!(".{}", format.ending())).join(" or ")
    }

    /// The text, if the format can hold this proof, and what the checker says of it.
    pub(crate) fn text(
        self,
        certificate: &Certificate,
        modulus: Option<&BigInt>,
        settings: &Settings,
    ) -> (Result<String, Uncovered>, Outcome) {
        let mut record = Record::default();
        let outcome = check_observed(certificate, settings, &mut record);
        let residues = modulus.map(|modulus| Residues::of(certificate, &outcome, modulus, settings)).transpose();
        let text = residues.and_then(|residues| {
            let narrowed = residues.as_ref().map(|residues| residues.as_conditions(certificate));
            match self {
                Format::Gp => gp::script(narrowed.as_ref().unwrap_or(certificate)),
                Format::Latex => Ok(latex::document(certificate, residues.as_ref(), &record, &outcome)),
                Format::Coq if certificate.list().is_some() => {
                    coq::file(certificate, residues.as_ref(), record.precision, settings)
                }
                Format::Coq => coq::file(narrowed.as_ref().unwrap_or(certificate), None, record.precision, settings),
                Format::Lean if certificate.list().is_some() => lean::file(certificate, residues.as_ref(), settings),
                Format::Lean => lean::file(narrowed.as_ref().unwrap_or(certificate), None, settings),
            }
        });
        (text, outcome)
    }
}
