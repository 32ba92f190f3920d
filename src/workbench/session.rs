//! Sessions: a question, its certificate and a list of actions, as RON. docs/sessions.md specifies the format.

use std::sync::Arc;

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use super::action::Action;
use super::question::Question;
use super::state::State;
use super::text::{from_ron, written};
use crate::certificate::Certificate;
use crate::control::Control;
use crate::files::printable;
use crate::limits::FILE_BYTES;

const NEWEST_VERSION: u32 = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Session {
    pub title: String,
    pub question: Question,
    /// Without one, a replay begins by solving the question.
    pub certificate: Option<Arc<Certificate>>,
    pub actions: Vec<Action>,
}

/// A text that is not a session. The message gives the cause and the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SessionError(String);

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Session")]
struct Written {
    #[serde(rename = "version", deserialize_with = "known_version")]
    _version: (),
    #[serde(default)]
    title: String,
    problem: String,
    actions: Vec<Action>,
    #[serde(default)]
    certificate: Option<Certificate>,
}

/// The version comes first in a file, so a newer file fails here and not on something it added.
fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    match u32::deserialize(deserializer)? {
        1..=NEWEST_VERSION => Ok(()),
        0 => Err(Error::custom("there is no session format 0")),
        newer => Err(Error::custom(format!(
            "this session has format {newer}, and this Pellucid reads up to format {NEWEST_VERSION}; it needs a newer Pellucid"
        ))),
    }
}

impl Session {
    /// Whether a text is meant as a session and not as a certificate, even if it is damaged.
    pub fn resembles(text: &str) -> bool {
        text.lines().map(str::trim_start).any(|line| line.starts_with("Session")) || text.contains("actions:")
    }

    pub fn from_ron(text: &str) -> Result<Self, SessionError> {
        if text.len() as u64 > FILE_BYTES {
            return Err(SessionError(format!("the session is past the limit of {} MiB", FILE_BYTES >> 20)));
        }
        let Written { title, problem, actions, certificate, .. } = from_ron(text).map_err(SessionError)?;
        let question: Question = problem.parse().map_err(|error| SessionError(format!("in the problem: {error}")))?;
        if certificate.as_ref().is_some_and(|certificate| Question::of(certificate) != question) {
            return Err(SessionError("the certificate is about another problem than the session's".to_owned()));
        }
        if let Some(index) = actions.iter().position(|action| !action.is_recorded()) {
            let name = printable(&written(&actions[index]));
            return Err(SessionError(format!("action {}: a session cannot hold `{name}`", index + 1)));
        }
        Ok(Session { title: printable(&title), question, certificate: certificate.map(Arc::new), actions })
    }

    /// The text, one action to a line, with the certificate last and out of the way.
    pub fn to_ron(&self) -> String {
        // The oldest format that suffices, so that an older Pellucid can replay it.
        let has_new_parts = self.certificate.as_ref().is_some_and(|certificate| !certificate.has_the_first_format());
        let version = if has_new_parts || self.actions.contains(&Action::TogglePastFaults) { 2 } else { 1 };
        let mut text = format!("Session(\n  version: {version},\n");
        if !self.title.is_empty() {
            text += &format!("  title: {},\n", written(&self.title));
        }
        text += &format!("  problem: {},\n  actions: [\n", written(&self.question.to_string()));
        text.extend(self.actions.iter().map(|action| format!("    {},\n", written(action))));
        text += "  ],\n";
        if let Some(certificate) = &self.certificate {
            text += &format!("  certificate: {},\n", certificate.to_ron().trim_end().replace('\n', "\n  "));
        }
        text + ")\n"
    }

    /// The state before the first action.
    pub fn opening(&self, control: &Control) -> State {
        match &self.certificate {
            Some(certificate) => State::checking(self.question.clone(), certificate.clone(), control),
            None => State::solving(self.question.clone(), control),
        }
    }
}
