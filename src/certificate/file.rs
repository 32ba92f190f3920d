//! Certificates as RON text.

use num_bigint::BigInt;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use super::measure::Measure;
use super::{Certificate, Claim, Equivalence, Obstruction, Refutation, Subject, Succinct, Witness};
use crate::limits::{CONSTANT_DIGITS, FILE_BYTES, STEPS};

const NEWEST_VERSION: u32 = 3;

/// The format version. It comes first in a file, so a newer file fails here and not on a field it added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(transparent)]
pub struct Version(u32);

impl Version {
    /// The oldest format that suffices, so that older checkers read the file.
    pub fn least_for(claim: &Claim) -> Version {
        Version(Measure::of_claim(claim).format)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            known @ 1..=NEWEST_VERSION => Ok(Version(known)),
            0 => Err(Error::custom("there is no certificate format 0")),
            newer => Err(Error::custom(format!(
                "this certificate has format {newer}, and this Pellucid reads up to format {NEWEST_VERSION}; it needs a newer Pellucid"
            ))),
        }
    }
}

/// A certificate that has not yet been held to the limits.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Certificate")]
pub struct Unmeasured {
    version: Version,
    claim: Claim,
}

impl TryFrom<Unmeasured> for Certificate {
    type Error = String;

    fn try_from(Unmeasured { version, claim }: Unmeasured) -> Result<Self, String> {
        let certificate = Certificate { version, claim };
        certificate.within_limits().map(|()| certificate)
    }
}

/// A text that is not a certificate. The message gives the cause, and the line and column where it has one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", place.map(|[line, column]| format!("line {line}, column {column}: ")).unwrap_or_default())]
pub struct ReadError {
    place: Option<[usize; 2]>,
    cause: String,
}

impl ReadError {
    fn of_the_whole(cause: String) -> Self {
        ReadError { place: None, cause }
    }

    pub(crate) fn cause(&self) -> &str {
        &self.cause
    }
}

pub fn within_constant_limit<'a>(mut constants: impl Iterator<Item = &'a BigInt>) -> Result<(), String> {
    // 10/3 is just above log₂ 10.
    if constants.any(|constant| constant.bits() > CONSTANT_DIGITS * 10 / 3) {
        return Err(format!("a constant in the claim is past the limit of {CONSTANT_DIGITS} digits"));
    }
    Ok(())
}

impl Certificate {
    /// Reads a certificate without checking its proof.
    pub fn from_ron(text: &str) -> Result<Self, ReadError> {
        if text.len() as u64 > FILE_BYTES {
            return Err(ReadError::of_the_whole(format!(
                "the certificate is past the limit of {} MiB",
                FILE_BYTES >> 20
            )));
        }
        let certificate: Unmeasured = ron::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
            let cause: String = error.code.to_string().chars().take(300).collect();
            let place = error.span.end;
            ReadError { place: Some([place.line, place.col]), cause: crate::files::printable(&cause) }
        })?;
        certificate.try_into().map_err(ReadError::of_the_whole)
    }

    /// The text of the certificate, one step to a line.
    pub fn to_ron(&self) -> String {
        let depth = match &self.claim {
            Claim::Unsolvable { proof: Refutation::EachCase(_), .. } => 5,
            Claim::Unsolvable { proof: Refutation::NegativePell { .. }, .. } => 5,
            Claim::Inequivalent { proof: Obstruction::Ideals { .. }, .. } => 5,
            Claim::Solvable { proof: Witness::Direct { .. }, list: Some(_), .. } => 5,
            _ => 4,
        };
        let style = ron::ser::PrettyConfig::new().depth_limit(depth).indentor("  ").new_line("\n");
        ron::ser::to_string_pretty(self, style).expect("plain data always has a RON text") + "\n"
    }

    #[cfg(feature = "engine")]
    pub(crate) fn has_the_first_format(&self) -> bool {
        self.version == Version(1)
    }

    /// The succinct part of the proof, wherever it sits.
    pub(crate) fn succinct(&self) -> Option<&Succinct> {
        match &self.claim {
            Claim::Solvable { proof: Witness::Succinct(succinct), .. }
            | Claim::Unsolvable {
                proof: Refutation::NegativePell { witness: Witness::Succinct(succinct), .. }, ..
            }
            | Claim::Equivalent { proof: Equivalence::Succinct(succinct), .. } => Some(succinct),
            _ => None,
        }
    }

    pub(crate) fn within_limits(&self) -> Result<(), String> {
        if let Subject::Forms(forms) = self.subject() {
            within_constant_limit(forms.iter().flat_map(|form| [&form.a, &form.b, &form.c]))?;
        }
        let (Version(stated), Version(needed)) = (self.version, Version::least_for(&self.claim));
        if stated < needed {
            return Err(format!(
                "this certificate says that it has format {stated}, but holds what only format {needed} can"
            ));
        }
        match self.length() {
            ..=STEPS => Ok(()),
            length => Err(format!("the proof has {length} steps, past the limit of {STEPS}")),
        }
    }

    /// The entries of all the lists in the proof.
    pub(crate) fn length(&self) -> usize {
        Measure::of_claim(&self.claim).entries
    }
}
