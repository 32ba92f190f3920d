//! Saving, and not losing what is unsaved.

use std::path::PathBuf;

use super::{App, Consent, Overlay};
use crate::files::write_atomically;
use crate::workbench::action::Action;
use crate::workbench::bench::Bench;

/// A typed path. No shell stands between, so `~/` is expanded here.
pub fn expanded(path: &str) -> PathBuf {
    path.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest))).unwrap_or_else(|| path.into())
}

impl App {
    pub(in crate::workbench) fn has_unsaved_edits(&self) -> bool {
        match (self.bench.as_ref().and_then(Bench::certificate), &self.saved) {
            // Undo brings back the very same certificate, so there is no need to compare thousands of steps.
            (Some(current), Some(saved)) => !std::sync::Arc::ptr_eq(current, saved),
            _ => false,
        }
    }

    /// Returns whether `action` would lose edits, and has been put to the user instead.
    pub(super) fn asks_to_discard(&mut self, action: &Action) -> bool {
        matches!(action, Action::Quit | Action::Solve(_) | Action::Open(_) | Action::Prove(_))
            && self.asks_consent_to_discard(action)
    }

    pub(super) fn asks_consent_to_discard(&mut self, action: &Action) -> bool {
        let unsaved = self.has_unsaved_edits() || self.task.as_ref().is_some_and(|task| task.edits);
        if unsaved {
            self.overlay = Some(Overlay::Confirm { consent: Consent::Discard, then: action.clone() });
        }
        unsaved
    }

    pub(super) fn grant(&mut self, consent: Consent, then: Action) {
        match (consent, &then) {
            (Consent::Overwrite(path), Action::SaveSession(_)) => self.session_path = Some(path),
            (Consent::Overwrite(path), _) => self.certificate_path = Some(path),
            (Consent::Discard, _) => {
                self.cancel();
                self.notice = None;
                // If what follows fails, as opening a file may, the edits are still there and still unsaved.
                let current = self.bench.as_ref().and_then(Bench::certificate).cloned();
                let saved = std::mem::replace(&mut self.saved, current);
                self.update(then);
                self.saved = saved.filter(|_| self.saved.is_some());
                return;
            }
        }
        self.update(then);
    }

    pub(super) fn save(&mut self, action: Action) {
        let certificate = self.bench.as_ref().and_then(Bench::certificate).cloned();
        let (typed, text, known) = match &action {
            Action::SaveSession(path) => {
                (path, self.recording.as_ref().map(|session| session.to_ron()), &mut self.session_path)
            }
            Action::SaveCertificate(path) => {
                (path, certificate.as_ref().map(|it| it.to_ron()), &mut self.certificate_path)
            }
            _ => return,
        };
        let (path, name) = (expanded(typed), typed.clone());
        let Some(text) = text else { return self.complain("There is nothing to save.") };
        if typed == "-" || path.starts_with("/dev") || path.metadata().is_ok_and(|file| !file.is_file()) {
            return self.complain(format!("{name} is not a regular file."));
        }
        if path.exists() && known.as_ref() != Some(&path) {
            self.overlay = Some(Overlay::Confirm { consent: Consent::Overwrite(path), then: action });
            return;
        }
        if let Err(error) = write_atomically(&path, text.as_bytes()) {
            return self.complain(error);
        }
        *known = Some(path);
        // A session holds the edits too.
        self.saved = certificate;
        self.remark(format!("Saved {name}."));
    }
}
