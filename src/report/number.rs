//! An integer that may be too long to write.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Signed;

use super::typeset::{grouped, length};
use crate::certificate::Matrix;
use crate::limits::WRITTEN_DIGITS;

/// The digits that are known at each end of every number.
pub const END_DIGITS: usize = 20;
/// Text shows a number whole up to this many digits.
const SHOWN_DIGITS: usize = 200;

/// An integer of any size. Its sign, length and ends are exact; its value is known up to 10,000 digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    pub(crate) value: Option<BigInt>,
    pub(crate) negative: bool,
    pub(crate) digits: BigInt,
    pub(crate) leading: String,
    pub(crate) trailing: String,
}

impl Number {
    pub(crate) fn of(value: &BigInt) -> Self {
        let text = value.magnitude().to_string();
        let end = END_DIGITS.min(text.len());
        Number {
            value: (text.len() as u64 <= WRITTEN_DIGITS).then(|| value.clone()),
            negative: value.is_negative(),
            digits: text.len().into(),
            leading: text[..end].to_owned(),
            trailing: text[text.len() - end..].to_owned(),
        }
    }

    pub(crate) fn of_matrix(matrix: &Matrix) -> Matrix<Number> {
        matrix.each_ref().map(|row| row.each_ref().map(Number::of))
    }

    /// The integer itself, or `None` above 10,000 digits.
    pub fn value(&self) -> Option<&BigInt> {
        self.value.as_ref()
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The number of decimal digits.
    pub fn digits(&self) -> &BigInt {
        &self.digits
    }

    /// The first 20 digits, truncated and never rounded.
    pub fn leading(&self) -> &str {
        &self.leading
    }

    /// The last 20 digits.
    pub fn trailing(&self) -> &str {
        &self.trailing
    }

    /// Whether Display leaves out the middle.
    pub(crate) fn is_shortened(&self) -> bool {
        self.digits > SHOWN_DIGITS.into()
    }

    /// As Display, but with a length that can be read.
    pub(crate) fn readable(&self) -> String {
        if self.is_shortened() { format!("{} ({})", self.ends(), length(&self.digits)) } else { self.to_string() }
    }

    pub(crate) fn ends(&self) -> String {
        format!("{}{}…{}", if self.negative { "-" } else { "" }, self.leading, self.trailing)
    }

    /// Whether a decimal text has this sign, length and these ends.
    pub(crate) fn describes(&self, text: &str) -> bool {
        let digits = text.trim_start_matches('-');
        text.starts_with('-') == self.negative
            && self.digits == digits.len().into()
            && digits.starts_with(&self.leading)
            && digits.ends_with(&self.trailing)
    }
}

/// The whole number while it is short, and otherwise its ends and its length.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Some(value) if !self.is_shortened() => value.fmt(out),
            _ => write!(out, "{} ({} digits)", self.ends(), grouped(&self.digits)),
        }
    }
}

/// A number with whatever else was asked about it.
#[derive(Clone, Debug)]
pub struct Detailed {
    pub number: Number,
    /// The whole decimal text, however long.
    pub digits: Option<String>,
    pub residue: Option<BigInt>,
}

impl Detailed {
    pub fn all(numbers: Vec<Number>, digits: Option<Vec<String>>, residues: Option<Vec<BigInt>>) -> Vec<Self> {
        let (mut digits, mut residues) = (digits.into_iter().flatten(), residues.into_iter().flatten());
        numbers.into_iter().map(|number| Detailed { number, digits: digits.next(), residue: residues.next() }).collect()
    }

    pub fn into_text(self) -> String {
        self.digits.unwrap_or_else(|| self.number.readable())
    }
}
