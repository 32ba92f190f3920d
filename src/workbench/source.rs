//! What the workbench can be opened on.

use std::path::Path;
use std::sync::Arc;

use super::question::Question;
use super::session::Session;
use crate::certificate::Certificate;
use crate::files::{display_name, read_text};
use crate::limits::FILE_BYTES;

#[derive(Clone, Debug)]
pub enum Source {
    Question(Question),
    Certificate(Arc<Certificate>),
    Session(Session),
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

    pub fn question(&self) -> Question {
        match self {
            Source::Question(question) | Source::Session(Session { question, .. }) => question.clone(),
            Source::Certificate(certificate) => Question::of(certificate),
        }
    }
}
