//! Work that may take long. The app only describes it; whoever drives the app runs it and hands back the result.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use super::route::Change;
use super::{App, Player};
use crate::api::Solution;
use crate::control::Control;
use crate::workbench::action::Action;
use crate::workbench::part::Pane;
use crate::workbench::question::Question;
use crate::workbench::row::Value;
use crate::workbench::session::Session;
use crate::workbench::source::Source;
use crate::workbench::state::{Applied, State};

type Job = Box<dyn FnOnce(&Control) -> Product + Send>;

pub(super) enum Product {
    Read(PathBuf, Result<Source, String>),
    Opened {
        state: Box<State>,
        replay: Option<Session>,
    },
    Applied {
        state: Box<State>,
        action: Action,
        applied: Applied,
    },
    Expanded {
        values: Vec<Value>,
        then: Action,
    },
    /// What to say about it.
    Written(String),
    Failed(String),
}

/// The job that the app waits for.
pub struct Task {
    id: u64,
    pub control: Control,
    work: Option<Job>,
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
            self.recent.add_equation(question.to_string());
        }
        self.queue.clear();
        self.begin(State::asking(question.clone()), None);
        if let Source::Certificate { path, .. } = &source {
            self.certificate_path.clone_from(path);
        }
        self.start(move |control| {
            let (state, replay) = match source {
                Source::Question(question) => {
                    let mut state = State::solving(question, control);
                    state.view.focus = Pane::Equation;
                    (state, None)
                }
                Source::Certificate { certificate, .. } => (State::checking(question, certificate, control), None),
                Source::Session(session) => (session.opening(control), Some(session)),
            };
            Product::Opened { state: Box::new(state), replay }
        });
    }

    /// Opens what was read from a file, and remembers the file.
    pub fn open_file(&mut self, source: Source, path: &Path) {
        if path.is_file() {
            self.recent.add_file(path);
        }
        self.open(source);
    }

    /// Opens a session and lets it play.
    pub fn replay(&mut self, session: Session) {
        self.open(Source::Session(session));
        self.task.iter_mut().for_each(|task| task.plays = true);
    }

    pub(super) fn read(&mut self, path: &str) {
        let path: PathBuf = super::paths::expanded(path);
        // A pipe or a device could keep the reader waiting, or take the keyboard from us.
        if path.as_os_str() == "-" || path.metadata().is_ok_and(|file| !file.is_file()) {
            return self.complain(format!("{} is not a regular file.", path.display()));
        }
        self.start(move |_| Product::Read(path.clone(), Source::read(&path)));
    }

    pub(super) fn prove(&mut self, prove: impl FnOnce(&State, &Control) -> Result<State, String> + Send + 'static) {
        let Some(state) = self.state.clone() else { return };
        self.start(move |control| match prove(&state, control) {
            Ok(state) => Product::Opened { state: Box::new(state), replay: None },
            Err(error) => Product::Failed(error),
        });
    }

    /// Inspects or copies the selection, after writing out a solution that is known only by its ends.
    pub(super) fn look_at_values(&mut self, then: Action) {
        let Some(state) = &self.state else { return };
        let Some(solution) = state.expandable().filter(|_| self.task.is_none()).cloned() else {
            return self.present(state.values(), &then);
        };
        let Question::Problem(problem) = Question::clone(&state.question) else { return };
        self.start(move |control| {
            let (names, expressions) = (problem.names(), solution.expressions());
            match Solution::expand(
                std::slice::from_ref(&solution),
                &[solution.summand(&expressions)],
                solution.numbers(),
                control,
            ) {
                Ok(texts) => Product::Expanded {
                    values: names.into_iter().zip(texts).map(|(name, text)| Value::new(name, text)).collect(),
                    then,
                },
                Err(stop) => Product::Failed(stop.to_string()),
            }
        });
    }

    /// Applies an action to a copy of the state, which takes its place only if all goes well.
    pub(super) fn change(&mut self, action: Action, change: Change, is_slow: bool) {
        let Some(mut state) = self.state.clone() else { return };
        let edits = matches!(action, Action::Edit { .. }) && self.player.is_none();
        let work = move |control: &Control| {
            let applied = change(&mut state, control);
            Product::Applied { state: Box::new(state), action, applied }
        };
        if !is_slow {
            return self.accept(work(&Control::default()), false);
        }
        self.start(work);
        self.task.iter_mut().for_each(|task| task.edits = edits);
    }

    pub(super) fn start(&mut self, work: impl FnOnce(&Control) -> Product + Send + 'static) {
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
        // What was typed ahead is meant for the state, whatever has been opened over it since.
        let (overlay, gallery) = (self.overlay.take(), self.gallery.take_if(|_| self.state.is_some()));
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
            Product::Read(path, Ok(source)) => self.open_file(source, &path),
            Product::Written(remark) => self.remark(remark),
            Product::Read(_, Err(error)) | Product::Failed(error) => {
                self.player.iter_mut().for_each(Player::halt);
                self.complain(error);
            }
            Product::Opened { state, replay } => {
                let (gallery, path) = (self.gallery, self.certificate_path.take().filter(|_| state.listing.is_none()));
                self.begin(*state, replay.as_ref());
                (self.gallery, self.certificate_path) = (gallery, path);
                self.player = replay.map(|session| Player::new(session, plays));
                self.shows_captions = self.player.is_some();
            }
            Product::Expanded { values, then } => self.present(values, &then),
            Product::Applied { state, action, applied } => self.commit(*state, action, applied),
        }
    }

    /// Puts a new state in place, and starts its recording.
    fn begin(&mut self, state: State, replay: Option<&Session>) {
        self.recording = Some(match replay {
            Some(session) => Session { actions: Vec::new(), ..session.clone() },
            None => Session {
                title: String::new(),
                question: (*state.question).clone(),
                certificate: state.certificate().cloned(),
                actions: state.prelude(),
            },
        });
        self.saved = state.certificate().cloned();
        (self.gallery, self.player, self.certificate_path, self.session_path) = (None, None, None, None);
        (self.state, self.running, self.shows_captions) = (Some(state), false, false);
    }

    fn commit(&mut self, state: State, action: Action, applied: Applied) {
        let before = self.state.clone();
        match applied {
            Ok(remark) => {
                self.state = Some(state);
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
            self.saved = self.certificate().cloned();
        }
    }
}
