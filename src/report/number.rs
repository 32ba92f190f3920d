//! An integer that may be too long to write.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Signed;

use super::rational::{fraction, over};
use super::typeset::{elided, grouped, length};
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
    /// In decimal, with its sign. Without a value, the two ends alone.
    text: String,
}

impl Number {
    pub(crate) fn of(value: &BigInt) -> Self {
        Number::written(value, value.to_string())
    }

    /// For a caller that has a quicker way to the decimal text.
    pub(crate) fn written(value: &BigInt, text: String) -> Self {
        let (negative, length) = (value.is_negative(), text.len() - usize::from(value.is_negative()));
        let whole = Number { value: Some(value.clone()), negative, digits: length.into(), text };
        if length as u64 <= WRITTEN_DIGITS {
            whole
        } else {
            Number::long(negative, length.into(), [whole.leading(), whole.trailing()])
        }
    }

    pub(crate) fn long(negative: bool, digits: BigInt, [leading, trailing]: [&str; 2]) -> Self {
        Number { value: None, negative, digits, text: [if negative { "-" } else { "" }, leading, trailing].concat() }
    }

    pub(crate) fn abs(&self) -> Self {
        let (value, text) = (self.value.as_ref().map(BigInt::abs), self.text.trim_start_matches('-').to_owned());
        Number { value, negative: false, digits: self.digits.clone(), text }
    }

    /// The value in decimal.
    pub(crate) fn text(&self) -> Option<&str> {
        self.value.as_ref().map(|_| self.text.as_str())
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
        let digits = self.text.trim_start_matches('-');
        &digits[..END_DIGITS.min(digits.len())]
    }

    /// The last 20 digits.
    pub fn trailing(&self) -> &str {
        self.text[self.text.len().saturating_sub(END_DIGITS)..].trim_start_matches('-')
    }

    /// Whether Display leaves out the middle.
    pub(crate) fn is_shortened(&self) -> bool {
        self.digits > SHOWN_DIGITS.into()
    }

    /// As Display, but with a length that can be read.
    pub(crate) fn readable(&self) -> String {
        if self.is_shortened() { format!("{} ({})", self.ends(), length(&self.digits)) } else { self.to_string() }
    }

    /// With few digits at each end, for a table.
    pub(crate) fn brief(&self) -> String {
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}{} ({})", elided(self.leading(), self.trailing(), 14), length(&self.digits))
    }

    pub(crate) fn ends(&self) -> String {
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}{}", elided(self.leading(), self.trailing(), 2 * END_DIGITS))
    }

    /// Whether a decimal text has this sign, length and these ends.
    pub(crate) fn describes(&self, text: &str) -> bool {
        let digits = text.trim_start_matches('-');
        text.starts_with('-') == self.negative
            && self.digits == digits.len().into()
            && digits.starts_with(self.leading())
            && digits.ends_with(self.trailing())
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

    /// As the numerator of a fraction.
    pub fn over(&self, denominator: &Detailed) -> String {
        match (&self.digits, &denominator.digits) {
            (Some(above), Some(below)) => {
                let [above, below] = [above, below].map(|digits| digits.parse().unwrap_or_default());
                fraction(&above, &below)
            }
            _ => over(&self.number, &denominator.number, Number::readable),
        }
    }

    pub fn into_text(self) -> String {
        self.digits.unwrap_or_else(|| self.number.readable())
    }
}
