//! What the workbench can be opened on.

use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use super::question::{Misread, Question};
use super::session::Session;
use crate::api::class::QuadraticOrder;
use crate::certificate::Certificate;
use crate::files::{display_name, read_text};
use crate::limits::FILE_BYTES;
use crate::lower::parse_integer;
use crate::statement::ParseError;

const CLASS: &str = "class";

#[derive(Clone, Debug)]
pub enum Source {
    Question(Question),
    Certificate(Arc<Certificate>),
    Session(Session),
    /// Written `class -39`, or as the discriminant alone.
    Order(QuadraticOrder),
}

impl From<QuadraticOrder> for Source {
    fn from(order: QuadraticOrder) -> Self {
        Source::Order(order)
    }
}

/// What is typed: a question, or a discriminant.
impl FromStr for Source {
    type Err = Misread;

    fn from_str(text: &str) -> Result<Self, Misread> {
        let named = text
            .trim_start()
            .strip_prefix(CLASS)
            .filter(|rest| !rest.starts_with(|c: char| c.is_alphabetic() || c == '_') && !rest.contains('='));
        let number = match (named, text.parse()) {
            (None, Ok(question)) => return Ok(Source::Question(question)),
            (None, Err(misread)) => parse_integer(text).map_err(|_| misread),
            (Some(rest), _) => parse_integer(rest).map_err(|error| Misread { error, offset: text.len() - rest.len() }),
        };
        QuadraticOrder::of_discriminant(number?).map(Source::Order).map_err(|refusal| {
            let error = ParseError::new(&(0..text.len()), refusal.message());
            Misread { error: refusal.suggestion().into_iter().fold(error, ParseError::suggest), offset: 0 }
        })
    }
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, String> {
        Source::from_text(&read_text(path, FILE_BYTES).map_err(|error| error.to_string())?, path)
    }

    /// A certificate, a session or a problem. An error names the file, the cause and the place.
    fn from_text(text: &str, path: &Path) -> Result<Self, String> {
        let name = display_name(path);
        if Session::resembles(text) {
            return Session::from_ron(text).map(Source::Session).map_err(|error| format!("{name}: {error}"));
        }
        if text.contains('=') && !text.contains("version:") {
            return text.parse().map(Source::Question).map_err(|error| format!("{name}: {error}"));
        }
        let certificate = Certificate::from_ron(text).map_err(|error| format!("{name}: {error}"))?;
        Ok(Source::Certificate(Arc::new(certificate)))
    }

    /// The text that asks for it again. A session has none.
    pub fn typed(&self) -> Option<String> {
        match self {
            Source::Question(question) => Some(question.to_string()),
            Source::Certificate(certificate) => Some(Question::of(certificate).to_string()),
            Source::Order(order) => Some(format!("{CLASS} {}", order.number())),
            Source::Session(_) => None,
        }
    }
}
