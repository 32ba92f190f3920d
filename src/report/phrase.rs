//! Words with formulas among them. A terminal runs them together, and LaTeX sets each in its own way.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Words(String),
    Math(String),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Phrase(pub Vec<Piece>);

/// `say!["step {n} has " ["Q = {form}"] "."]`: each string is a format, and one in brackets is a formula.
/// An expression in braces is another phrase.
macro_rules! say {
    (@piece [$($format:tt)+]) => { $crate::report::phrase::Phrase::math(format!($($format)+)) };
    (@piece {$phrase:expr}) => { $phrase };
    (@piece $words:literal) => { $crate::report::phrase::Phrase::words(format!($words)) };
    ($($piece:tt)+) => { $crate::report::phrase::Phrase::joined([$(say!(@piece $piece)),+], "") };
}
pub(crate) use say;

impl Phrase {
    pub fn words(text: impl Into<String>) -> Self {
        Phrase(vec![Piece::Words(text.into())])
    }

    pub fn math(text: impl Into<String>) -> Self {
        Phrase(vec![Piece::Math(text.into())])
    }

    /// Sorts a text in which only these runs of characters are words.
    pub fn sorted(text: &str, words: &[&str]) -> Self {
        let (mut pieces, mut rest) = (Vec::new(), text);
        while let Some((at, word)) =
            words.iter().filter_map(|word| Some((rest.find(word)?, word))).min_by_key(|(at, _)| *at)
        {
            // LaTeX would drop a space at the end of a formula.
            let math = rest[..at].trim_end();
            pieces.extend((!math.is_empty()).then(|| Piece::Math(math.to_owned())));
            pieces.push(Piece::Words(rest[math.len()..at + word.len()].to_owned()));
            rest = &rest[at + word.len()..];
        }
        pieces.extend((!rest.is_empty()).then(|| Piece::Math(rest.to_owned())));
        Phrase(pieces)
    }

    /// Without a space at its start.
    pub fn trimmed(mut self) -> Self {
        if let Some(Piece::Words(first)) = self.0.first_mut() {
            *first = first.trim_start().to_owned();
        }
        self
    }

    /// Such as `a, b and c`.
    pub fn listed(phrases: impl IntoIterator<Item = Phrase>, conjunction: &str) -> Self {
        let mut phrases: Vec<_> = phrases.into_iter().collect();
        let last = phrases.pop();
        Phrase::joined(std::iter::once(Phrase::joined(phrases, ", ")).chain(last), &format!(" {conjunction} "))
    }

    pub fn joined(phrases: impl IntoIterator<Item = Phrase>, between: &str) -> Self {
        let mut pieces = Vec::new();
        for Phrase(more) in phrases {
            pieces.extend((!pieces.is_empty() && !between.is_empty()).then(|| Piece::Words(between.to_owned())));
            pieces.extend(more);
        }
        Phrase(pieces)
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Words(text) => out.write_str(text),
            Piece::Math(text) => out.write_str(&text.replace('-', "−")),
        })
    }
}
