//! Saving and exporting, and not losing what is unsaved.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::jobs::{Opening, Product};
use super::paths::expanded;
use super::{App, Consent, Overlay};
use crate::files::write_atomically;
use crate::handle::Handle;
use crate::report::export::{ExportError, Format};
use crate::report::typeset::counted;
use crate::workbench::action::Action;
use crate::workbench::selection::Selection;
use crate::workbench::talk::Talk;

/// The file that was last opened or saved.
pub struct OpenFile {
    pub path: PathBuf,
    stamp: Option<(SystemTime, u64)>,
    /// Whether it differed when the last key was pressed.
    pub has_changed: bool,
}

impl OpenFile {
    pub fn new(path: &Path) -> Self {
        OpenFile { path: path.to_owned(), stamp: stamp(path), has_changed: false }
    }

    pub fn look_again(&mut self) {
        self.has_changed = stamp(&self.path).is_some_and(|now| Some(now) != self.stamp);
    }
}

/// When a file was last written, and its length.
fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let file = path.metadata().ok()?;
    Some((file.modified().ok()?, file.len()))
}

impl App {
    pub(in crate::workbench) fn has_unsaved_edits(&self) -> bool {
        match (self.certificate(), &self.saved) {
            // Undo brings back the very same certificate, so there is no need to compare thousands of steps.
            (Some(current), Some(saved)) => !std::sync::Arc::ptr_eq(current, saved),
            _ => false,
        }
    }

    pub(in crate::workbench) fn has_unsaved_slides(&self) -> bool {
        self.talk.as_ref().is_some_and(Talk::is_unsaved)
    }

    /// Returns whether `action` would lose edits, and has been put to the user instead.
    pub(super) fn asks_to_discard(&mut self, action: &Action) -> bool {
        use Action::*;
        match action {
            Quit | Open(_) | Reload => self.asks_consent_to_discard(action, true),
            Resume if !self.talk.as_ref().is_some_and(Talk::has_moved_on) => false,
            Solve(_) | Prove(_) | ProveList | GoToSolution(_) | GoToLastSolution | StepParameter(_) | Resume => {
                self.asks_consent_to_discard(action, false)
            }
            _ => false,
        }
    }

    /// An action that `ends_the_talk` loses unsaved slides too. Otherwise the talk goes on with the next question.
    pub(super) fn asks_consent_to_discard(&mut self, action: &Action, ends_the_talk: bool) -> bool {
        let edits = self.has_unsaved_edits() || self.task.as_ref().is_some_and(|task| task.edits);
        let consent = match (ends_the_talk && self.has_unsaved_slides(), edits) {
            _ if self.may_discard => return false,
            (true, _) => Consent::DiscardSlides,
            (false, true) => Consent::DiscardEdits,
            (false, false) => return false,
        };
        self.overlay = Some(Overlay::Confirm { consent, then: action.clone() });
        true
    }

    pub(super) fn grant(&mut self, consent: Consent, then: Action) {
        match &consent {
            Consent::Overwrite(path) => self.replaceable = Some(path.clone()),
            Consent::DiscardEdits | Consent::DiscardSlides => {
                self.cancel();
                if matches!((consent, &then), (Consent::DiscardSlides, Action::Quit)) {
                    self.recent.keep_talk(None);
                }
                (self.notice, self.may_discard) = (None, true);
            }
        }
        self.update(then);
        self.may_discard = false;
    }

    /// Opens the file again, at the same row or slide.
    pub(super) fn reload(&mut self) {
        let Some((file, state)) = self.file.as_ref().zip(self.state.as_ref()) else {
            return self.complain("No file is open.");
        };
        let selection = state.part().map(|part| Selection::Proof(part, state.outline.path().clone()));
        let opening = Opening { slide: self.current_slide(), view: Some(state.view), selection, plays: false };
        self.read(file.path.clone(), opening);
    }

    pub(super) fn save_session(&mut self, typed: String) {
        let text = self.talk.as_ref().map(|talk| talk.session().to_ron());
        let saved = self.save(&typed, text, self.session_path.clone(), Action::SaveSession);
        self.talk.iter_mut().filter(|_| saved.is_some()).for_each(Talk::mark_saved);
        self.keep_unsaved_slides();
        self.session_path = saved.or(self.session_path.take());
    }

    /// Returns whether the chain is still being built, and says that it is no certificate yet.
    fn refuses_a_draft(&mut self) -> bool {
        let is_draft =
            self.state.as_ref().and_then(|state| state.checked.as_ref()).is_some_and(|checked| checked.draft.is_some());
        if is_draft {
            self.complain("The chain is not closed yet. Close it first, or save the session to keep it.");
        }
        is_draft
    }

    pub(super) fn save_certificate(&mut self, typed: String) {
        if self.refuses_a_draft() {
            return;
        }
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
        self.file = Some(OpenFile::new(&path));
        self.remark(format!("Saved {typed}."));
        Some(path)
    }

    /// The path, unless it is no place for a file or needs consent first. The file `own` needs none, unless another program has changed it.
    pub(super) fn writable(
        &mut self,
        typed: &str,
        own: Option<PathBuf>,
        again: fn(String) -> Action,
    ) -> Option<PathBuf> {
        let (path, agreed) = (expanded(typed), self.replaceable.take());
        if typed == "-" || path.starts_with("/dev") || path.metadata().is_ok_and(|file| !file.is_file()) {
            self.complain(format!("{typed} is not a regular file."));
            return None;
        }
        self.file.iter_mut().for_each(OpenFile::look_again);
        let own = own.filter(|own| !self.file.as_ref().is_some_and(|file| file.path == *own && file.has_changed));
        if path.exists() && ![own, agreed].contains(&Some(path.clone())) {
            self.overlay = Some(Overlay::Confirm { consent: Consent::Overwrite(path), then: again(typed.to_owned()) });
            return None;
        }
        Some(path)
    }

    fn export_page(&mut self, typed: String) {
        let Some(session) = self.talk.as_ref().map(Talk::session) else {
            return self.complain("There is no session to export.");
        };
        let Some(path) = self.writable(&typed, None, Action::Export) else { return };
        let page = self.page;
        self.start(move |control| {
            let slides = counted(&session.ends_of_slides().len(), "slide");
            let written = page(&session, control)
                .and_then(|page| write_atomically(&path, page.as_bytes()).map_err(|error| error.to_string()));
            written.map_or_else(Product::Failed, |()| Product::Written(format!("Exported {typed}, with {slides}.")))
        });
    }

    pub(super) fn export(&mut self, typed: String) {
        if [".html", ".htm"].iter().any(|ending| typed.to_lowercase().ends_with(ending)) {
            return self.export_page(typed);
        } else if let Some(format) = super::steps::format_of(&typed) {
            return self.export_steps(typed, format);
        } else if self.refuses_a_draft() {
            return;
        }
        let Some(certificate) = self.certificate().cloned() else {
            return self.complain("There is no certificate to export.");
        };
        let Some(format) = Format::of_path(&expanded(&typed)) else {
            return self
                .complain(format!("The ending names the format: {}; .md, .txt or steps.tex for a worked solution; or .html for the slides.", Format::endings()));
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
