//! Work that may take long. The app only describes it; whoever drives the app runs it and hands back the result.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use super::{App, Player};
use crate::api::Solution;
use crate::control::Control;
use crate::workbench::action::Action;
use crate::workbench::bench::{Applied, Bench};
use crate::workbench::question::Question;
use crate::workbench::row::Value;
use crate::workbench::session::Session;
use crate::workbench::source::Source;

type Work = Box<dyn FnOnce(&Control) -> Product + Send>;

enum Product {
    Read(Result<Source, String>),
    Opened { bench: Box<Bench>, replay: Option<Session> },
    Applied { bench: Box<Bench>, action: Action, applied: Applied },
    Expanded { values: Vec<Value>, then: Action },
    Failed(String),
}

/// The job that the app waits for.
pub struct Task {
    id: u64,
    pub control: Control,
    work: Option<Work>,
    /// Whether a session that it opens should play by itself.
    plays: bool,
    /// Whether it is checking an edit of the user's.
    pub(super) edits: bool,
}

pub struct Done {
    id: u64,
    product: Product,
}

impl Drop for Task {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

impl App {
    /// Shows the question at once, and starts on its answer.
    pub fn open(&mut self, source: Source) {
        let question = source.question();
        if !matches!(source, Source::Session(_)) {
            self.history.retain(|earlier| *earlier != question.to_string());
            self.history.push(question.to_string());
        }
        self.queue.clear();
        self.begin(Bench::asking(question), None);
        if let Source::Certificate { path, .. } = &source {
            self.certificate_path.clone_from(path);
        }
        self.start(move |control| {
            let (bench, replay) = match source {
                Source::Question(question) => (Bench::solving(question, control), None),
                Source::Certificate { certificate, .. } => (Bench::checking(certificate, control), None),
                Source::Session(session) => (session.opening(control), Some(session)),
            };
            Product::Opened { bench: Box::new(bench), replay }
        });
    }

    /// Opens a session and lets it play.
    pub fn replay(&mut self, session: Session) {
        self.open(Source::Session(session));
        self.task.iter_mut().for_each(|task| task.plays = true);
    }

    pub(super) fn read(&mut self, path: &str) {
        let path: PathBuf = super::files::expanded(path);
        // A pipe or a device could keep the reader waiting, or take the keyboard from us.
        if path.as_os_str() == "-" || path.metadata().is_ok_and(|file| !file.is_file()) {
            return self.complain(format!("{} is not a regular file.", path.display()));
        }
        self.start(move |_| Product::Read(Source::read(&path)));
    }

    pub(super) fn prove(&mut self, number: usize) {
        let Some(bench) = self.bench.clone() else { return };
        self.start(move |control| match bench.proving(number, control) {
            Ok(bench) => Product::Opened { bench: Box::new(bench), replay: None },
            Err(error) => Product::Failed(error),
        });
    }

    /// Inspects or copies the selection, after writing out a solution that is known only by its ends.
    pub(super) fn look_at_values(&mut self, then: Action) {
        let Some(bench) = &self.bench else { return };
        let Some(solution) = bench.expandable().filter(|_| self.task.is_none()).cloned() else {
            return self.present(bench.values(), &then);
        };
        let Question::Problem(problem) = Question::clone(&bench.question) else { return };
        self.start(move |control| {
            let (names, unknowns): (Vec<_>, Vec<_>) = problem.unknowns().into_iter().unzip();
            match Solution::expand(std::slice::from_ref(&solution), &unknowns, solution.numbers(), control) {
                Ok(texts) => Product::Expanded {
                    values: names.into_iter().zip(texts).map(|(name, text)| Value::new(name, text)).collect(),
                    then,
                },
                Err(stop) => Product::Failed(stop.to_string()),
            }
        });
    }

    /// Applies an action to a copy of the bench, which takes its place only if all goes well.
    pub(super) fn apply(&mut self, action: Action) {
        let Some(mut bench) = self.bench.clone() else { return };
        let (is_slow, edits) = (action.is_slow(), matches!(action, Action::Edit { .. }) && self.player.is_none());
        let work = move |control: &Control| {
            let applied = bench.apply(&action, control);
            Product::Applied { bench: Box::new(bench), action, applied }
        };
        if !is_slow {
            return self.accept(work(&Control::default()), false);
        }
        self.start(work);
        self.task.iter_mut().for_each(|task| task.edits = edits);
    }

    fn start(&mut self, work: impl FnOnce(&Control) -> Product + Send + 'static) {
        self.tasks += 1;
        self.task = Some(Task {
            id: self.tasks,
            control: Control::default(),
            work: Some(Box::new(work)),
            plays: false,
            edits: false,
        });
    }

    /// The job, if there is one that nobody runs yet.
    pub(in crate::workbench) fn take_job(&mut self) -> Option<impl FnOnce() -> Done + Send + use<>> {
        let task = self.task.as_mut()?;
        let (id, control, work) = (task.id, task.control.clone(), task.work.take()?);
        Some(move || {
            let product = catch_unwind(AssertUnwindSafe(|| work(&control))).unwrap_or_else(|panic| {
                let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
                Product::Failed(format!("Internal error: {}. Nothing was changed.", text.unwrap_or("a panic")))
            });
            Done { id, product }
        })
    }

    pub(in crate::workbench) fn finish(&mut self, done: Done) {
        let Some(task) = self.task.take_if(|task| task.id == done.id) else { return };
        self.accept(done.product, task.plays);
        // What was typed ahead is meant for the bench, whatever has been opened over it since.
        let (overlay, gallery) = (self.overlay.take(), self.gallery.take_if(|_| self.bench.is_some()));
        while let Some(action) = self.task.is_none().then(|| self.queue.pop_front()).flatten() {
            self.update(action);
        }
        self.overlay = overlay.or(self.overlay.take());
        self.gallery = gallery.or(self.gallery);
    }

    pub(super) fn cancel(&mut self) {
        self.running = false;
        self.queue.clear();
        if self.task.take().is_some() {
            self.player.iter_mut().for_each(Player::halt);
            self.remark("Stopped.");
        }
    }

    fn accept(&mut self, product: Product, plays: bool) {
        match product {
            Product::Read(Ok(source)) => self.open(source),
            Product::Read(Err(error)) | Product::Failed(error) => {
                self.player.iter_mut().for_each(Player::halt);
                self.complain(error);
            }
            Product::Opened { bench, replay } => {
                let (gallery, path) = (self.gallery, self.certificate_path.take().filter(|_| bench.finding.is_none()));
                self.begin(*bench, replay.as_ref());
                (self.gallery, self.certificate_path) = (gallery, path);
                self.player = replay.map(|session| Player::new(session, plays));
                self.shows_captions = self.player.is_some();
            }
            Product::Expanded { values, then } => self.present(values, &then),
            Product::Applied { bench, action, applied } => self.commit(*bench, action, applied),
        }
    }

    /// Puts a new bench in place, and starts its recording.
    fn begin(&mut self, bench: Bench, replay: Option<&Session>) {
        self.recording = Some(match replay {
            Some(session) => Session { actions: Vec::new(), ..session.clone() },
            None => Session {
                title: String::new(),
                question: (*bench.question).clone(),
                certificate: bench.certificate().cloned(),
                actions: bench.prelude(),
            },
        });
        self.saved = bench.certificate().cloned();
        (self.gallery, self.player, self.certificate_path, self.session_path) = (None, None, None, None);
        (self.bench, self.running, self.shows_captions) = (Some(bench), false, false);
    }

    fn commit(&mut self, bench: Bench, action: Action, applied: Applied) {
        let before = self.bench.clone();
        match applied {
            Ok(remark) => {
                self.bench = Some(bench);
                match (remark, &action) {
                    (Some(remark), _) if self.player.is_none() => self.remark(remark),
                    (_, Action::Caption(_)) if self.player.is_none() => {
                        self.remark("A replay will show the caption here.")
                    }
                    _ => {}
                }
                self.recording.iter_mut().for_each(|recording| recording.actions.push(action.clone()));
            }
            Err(error) if self.player.is_none() => self.complain(error),
            Err(error) => self.fall_short(&error),
        }
        if let (Some(player), Some(before)) = (&mut self.player, before) {
            player.passed(before, self.recording.as_ref().map_or(0, |recording| recording.actions.len()));
            self.saved = self.bench.as_ref().and_then(Bench::certificate).cloned();
        }
    }
}
