//! What went wrong in a text, and where.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::files::printable;
use crate::limits::{CONSTANT_DIGITS, NESTING, VARIABLES};

/// Characters shown on either side of the span, and at either end of a long span.
const CONTEXT_CHARACTERS: usize = 24;

pub type Span = Range<usize>;
pub type Parsed<T> = Result<T, ParseError>;

/// Why a text is not a problem, a form or an integer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ParseError {
    message: String,
    span: Span,
    suggestion: Option<String>,
}

impl ParseError {
    pub(crate) fn new(span: &Span, message: impl Into<String>) -> Self {
        ParseError { message: message.into(), span: span.clone(), suggestion: None }
    }

    pub(crate) fn suggest(self, suggestion: impl Into<String>) -> Self {
        ParseError { suggestion: Some(suggestion.into()), ..self }
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the input that are at fault. Empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What to write instead.
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }

    /// The error, the text with its faulty span underlined, and a hint.
    pub(crate) fn explanation(&self, text: &str) -> String {
        let hint = self.suggestion().map(|suggestion| format!("\nhint: {suggestion}")).unwrap_or_default();
        format!("{self}\n  {}{hint}", self.render(text).replace('\n', "\n  "))
    }

    /// Two lines, safe for a terminal: the part of `input` round the span, and carets under the span.
    pub fn render(&self, input: &str) -> String {
        let boundary = |at: usize| (0..=at.min(input.len())).rfind(|&at| input.is_char_boundary(at)).unwrap_or(0);
        let (start, end) = (boundary(self.span.start), boundary(self.span.end));
        let shown = |text: &str| printable(&text.replace(['\t', '\r', '\n'], " "));
        let before = shown(&last_characters(&input[..start]));
        let marked = shown(&abridged(&input[start..end]));
        let after = shown(&first_characters(&input[end..]));
        format!("{before}{marked}{after}\n{}{}", " ".repeat(before.width()), "^".repeat(marked.width().max(1)))
    }
}

fn first_characters(text: &str) -> String {
    text.char_indices().nth(CONTEXT_CHARACTERS).map_or_else(|| text.to_owned(), |(at, _)| format!("{}…", &text[..at]))
}

fn last_characters(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT_CHARACTERS - 1) {
        Some((at, _)) if at > 0 => format!("…{}", &text[at..]),
        _ => text.to_owned(),
    }
}

fn abridged(text: &str) -> String {
    if text.chars().nth(2 * CONTEXT_CHARACTERS).is_none() {
        return text.to_owned();
    }
    first_characters(text) + last_characters(text).trim_start_matches('…')
}

/// A piece of the input, fit to stand in a message.
pub fn quoted(text: &str) -> String {
    format!("`{}`", printable(&abridged(text)))
}

/// `a, b and c`.
pub fn in_words(items: &[impl AsRef<str>]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match &items[..] {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}

pub fn too_long(span: &Span) -> ParseError {
    ParseError::new(span, format!("this number is past the limit of {CONSTANT_DIGITS} digits"))
}

pub fn too_deep(span: &Span) -> ParseError {
    ParseError::new(span, format!("brackets and signs are nested past the limit of {NESTING}"))
}

pub fn too_many_variables(span: &Span) -> ParseError {
    ParseError::new(span, format!("this is past the limit of {VARIABLES} variables"))
        .suggest("give some of them values, as in x^2 - Dy^2 = 1 where D = 61")
}
