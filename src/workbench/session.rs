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

const NEWEST_VERSION: u32 = 3;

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
struct SessionFile {
    #[serde(deserialize_with = "known_version")]
    version: u32,
    #[serde(default)]
    title: String,
    problem: String,
    actions: Vec<Action>,
    #[serde(default)]
    certificate: Option<Certificate>,
}

/// The version comes first in a file, so a newer file fails here and not on something it added.
fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        version @ 1..=NEWEST_VERSION => Ok(version),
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
        let SessionFile { version, title, problem, mut actions, certificate } = from_ron(text).map_err(SessionError)?;
        let question = Question::stated(&problem, certificate.as_ref()).map_err(SessionError)?;
        for (action, number) in actions.iter_mut().zip(1..) {
            let refusal = |cause: String| SessionError(format!("action {number}: {cause}"));
            let is_marked_twice = matches!(action, Action::Released(inner) if matches!(**inner, Action::Released(_) | Action::Caption(_)));
            if !action.bare().is_recorded() || is_marked_twice {
                return Err(refusal(format!("a session cannot hold `{}`", printable(&written(action)))));
            } else if let Action::Begin { problem, certificate } = action.bare() {
                Question::stated(problem, certificate.as_deref()).map_err(refusal)?;
            }
            if version < 3 && is_released(action) {
                *action = Action::Released(Box::new(action.clone()));
            }
        }
        Ok(Session { title: printable(&title), question, certificate: certificate.map(Arc::new), actions })
    }

    /// The text, one action to a line, with the certificate last and out of the way.
    pub fn to_ron(&self) -> String {
        let version = self.least_version();
        let mut text = format!("Session(\n  version: {version},\n");
        if !self.title.is_empty() {
            text += &format!("  title: {},\n", written(&self.title));
        }
        text += &format!("  problem: {},\n  actions: [\n", written(&self.question.to_string()));
        for action in &self.actions {
            text += &format!("    {},\n", written(if version < 3 { action.bare() } else { action }));
        }
        text += "  ],\n";
        if let Some(certificate) = &self.certificate {
            text += &format!("  certificate: {},\n", certificate.to_ron().trim_end().replace('\n', "\n  "));
        }
        text + ")\n"
    }

    /// The oldest format that suffices, so that an older Pellucid can replay it.
    fn least_version(&self) -> u32 {
        let is_old = |action: &Action| match action {
            Action::Released(inner) => is_released(inner),
            other => matches!(other, Action::Caption(_)),
        };
        let has_new_parts = self.certificate.as_ref().is_some_and(|certificate| !certificate.has_the_first_format());
        let goes_past_faults = self.actions.iter().any(|action| *action.bare() == Action::TogglePastFaults);
        match self.actions.iter().all(is_old) {
            true => 1 + u32::from(has_new_parts || goes_past_faults),
            false => 3,
        }
    }

    /// The state before the first action.
    pub fn opening(&self, control: &Control) -> State {
        State::opening(self.question.clone(), self.certificate.clone(), control).into_start()
    }

    /// The number of actions after which each slide is complete. With no captions there is one slide.
    pub fn ends_of_slides(&self) -> Vec<usize> {
        let captions = (0..self.actions.len()).filter(|&at| matches!(self.actions[at], Action::Caption(_)));
        captions.skip(1).chain([self.actions.len()]).collect()
    }
}

/// Whether format 2 had the action. A caption means the same in every format, and needs no mark.
fn is_released(action: &Action) -> bool {
    use Action::*;
    let is_new = matches!(action, Select(_) | Unfold | Fold | ShowPanes(_) | ListSolution(_) | Restart | Begin { .. });
    !(is_new || action.builds() || matches!(action, Released(_) | Caption(_)))
}
