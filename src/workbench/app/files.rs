//! Saving and exporting, and not losing what is unsaved.

use std::path::PathBuf;

use super::jobs::Product;
use super::paths::expanded;
use super::{App, Consent, Overlay};
use crate::files::write_atomically;
use crate::handle::Handle;
use crate::report::export::{ExportError, Format};
use crate::workbench::action::Action;

impl App {
    pub(in crate::workbench) fn has_unsaved_edits(&self) -> bool {
        match (self.certificate(), &self.saved) {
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
        match consent {
            Consent::Overwrite(path) => self.replaceable = Some(path),
            Consent::Discard => {
                self.cancel();
                self.notice = None;
                // If what follows fails, as opening a file may, the edits are still there and still unsaved.
                let current = self.certificate().cloned();
                let saved = std::mem::replace(&mut self.saved, current);
                self.update(then);
                self.saved = saved.filter(|_| self.saved.is_some());
                return;
            }
        }
        self.update(then);
    }

    pub(super) fn save_session(&mut self, typed: String) {
        let text = self.recording.as_ref().map(|session| session.to_ron());
        let saved = self.save(&typed, text, self.session_path.clone(), Action::SaveSession);
        self.session_path = saved.or(self.session_path.take());
    }

    pub(super) fn save_certificate(&mut self, typed: String) {
        let text = self.certificate().map(|certificate| certificate.to_ron());
        let saved = self.save(&typed, text, self.certificate_path.clone(), Action::SaveCertificate);
        self.certificate_path = saved.or(self.certificate_path.take());
    }

    /// Returns the path if the text was written.
    fn save(
        &mut self,
        typed: &str,
        text: Option<String>,
        own: Option<PathBuf>,
        again: fn(String) -> Action,
    ) -> Option<PathBuf> {
        let Some(text) = text else {
            self.complain("There is nothing to save.");
            return None;
        };
        let path = self.writable(typed, own, again)?;
        write_atomically(&path, text.as_bytes()).map_err(|error| self.complain(error)).ok()?;
        // A session holds the edits too.
        self.saved = self.certificate().cloned();
        self.recent.add_file(&path);
        self.remark(format!("Saved {typed}."));
        Some(path)
    }

    /// The path, unless it is no place for a file or needs consent first. The file `own` needs none.
    fn writable(&mut self, typed: &str, own: Option<PathBuf>, again: fn(String) -> Action) -> Option<PathBuf> {
        let (path, agreed) = (expanded(typed), self.replaceable.take());
        if typed == "-" || path.starts_with("/dev") || path.metadata().is_ok_and(|file| !file.is_file()) {
            self.complain(format!("{typed} is not a regular file."));
            return None;
        }
        if path.exists() && ![own, agreed].contains(&Some(path.clone())) {
            self.overlay = Some(Overlay::Confirm { consent: Consent::Overwrite(path), then: again(typed.to_owned()) });
            return None;
        }
        Some(path)
    }

    pub(super) fn export(&mut self, typed: String) {
        let Some(certificate) = self.certificate().cloned() else {
            return self.complain("There is no certificate to export.");
        };
        let Some(format) = Format::of_path(&expanded(&typed)) else {
            return self.complain(format!("The ending names the format: {}.", Format::endings()));
        };
        let Some(path) = self.writable(&typed, None, Action::Export) else { return };
        self.start(move |control| {
            let written = match certificate.export(format, &Handle(control.clone())) {
                Ok(text) => write_atomically(&path, text.as_bytes()).map_err(|error| error.to_string()),
                Err(ExportError::Uncovered(why)) => Err(format!("This certificate {why}; export it as LaTeX.")),
                Err(ExportError::Invalid(_)) => Err("Only a valid certificate is exported; mend it first.".to_owned()),
                Err(ExportError::Inconclusive(doubt)) => {
                    Err(format!("Nothing was exported, as the check stopped at {doubt}."))
                }
            };
            written.map_or_else(Product::Failed, |()| Product::Written(format!("Exported {typed}.")))
        });
    }
}
