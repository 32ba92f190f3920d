//! Work that may take long. The app only describes it; whoever drives the app runs it and hands back the result.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::files::OpenFile;
use super::route::Change;
use super::{App, Overlay, Player};
use crate::control::Control;
use crate::workbench::action::Action;
use crate::workbench::classes::Explorer;
use crate::workbench::part::Pane;
use crate::workbench::question::Question;
use crate::workbench::row::Value;
use crate::workbench::selection::Selection;
use crate::workbench::session::Session;
use crate::workbench::source::Source;
use crate::workbench::state::{Applied, Listing, State, View};
use crate::workbench::talk::Talk;

/// Its second argument takes what is known so far, to be shown if the rest is slow.
type Job = Box<dyn FnOnce(&Control, &dyn Fn(Product)) -> Product + Send>;

/// Where to begin in what is opened.
#[derive(Clone, Default)]
pub(super) struct Opening {
    /// Whether a session plays by itself.
    pub plays: bool,
    pub slide: Option<usize>,
    /// A view whose focus and zoom are kept.
    pub view: Option<View>,
    /// It gives way to a failure.
    pub selection: Option<Selection>,
}

impl Opening {
    fn opened(&self, mut state: State, focus: Pane) -> Product {
        (state.view.focus, state.view.zoomed) = self.view.map_or((focus, false), |view| (view.focus, view.zoomed));
        let holds = state.checked.as_ref().is_some_and(|checked| checked.failure().is_none());
        Product::Opened(Box::new(state), self.selection.clone().filter(|_| holds))
    }
}

pub(super) enum Product {
    Read(PathBuf, Result<Source, String>, Opening),
    /// With a row to go to.
    Opened(Box<State>, Option<Selection>),
    /// Another certificate for the same question.
    Proved(Box<State>),
    Replay(Box<State>, Session, Opening),
    Applied {
        state: Box<State>,
        action: Action,
        applied: Applied,
    },
    Expanded {
        values: Vec<Value>,
        then: Action,
    },
    Classes(Box<Explorer>),
    /// The lines of a worked solution.
    Steps(Vec<String>),
    /// What to say about it.
    Written(String),
    Failed(String),
}

/// The job that the app waits for.
pub struct Task {
    id: u64,
    pub control: Control,
    work: Option<Job>,
    known: Arc<Mutex<Option<Product>>>,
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
    pub fn open(&mut self, source: Source) {
        source.typed().into_iter().for_each(|text| self.recent.add_equation(text));
        self.open_as(source, Opening::default());
    }

    /// Shows the question at once, and starts on its answer.
    pub(super) fn open_as(&mut self, source: Source, opening: Opening) {
        let question = match &source {
            Source::Question(question) | Source::Session(Session { question, .. }) => question.clone(),
            Source::Certificate(certificate) => Question::of(certificate),
            Source::Order(order) => return self.open_classes(order.clone()),
        };
        self.queue.clear();
        (self.gallery, self.list) = (None, None);
        if matches!(source, Source::Session(_)) {
            self.talk = None;
        }
        let mut asking = State::asking(question.clone());
        opening.view.inspect(|view| (asking.view.focus, asking.view.zoomed) = (view.focus, view.zoomed));
        self.leave_the_file();
        self.begin(asking);
        self.start_telling(move |control, tell| match source {
            Source::Certificate(certificate) => {
                opening.opened(State::checking(question, certificate, control), Pane::Certificate)
            }
            Source::Session(session) => Product::Replay(Box::new(session.opening(control)), session, opening),
            Source::Question(_) | Source::Order(_) => {
                let opened = |state| opening.opened(state, Pane::Equation);
                opened(State::solving(question, control, &|known| tell(opened(known))))
            }
        });
    }

    /// Opens what was read from a file, and remembers the file. A session `plays` by itself, or waits.
    pub fn open_file(&mut self, source: Source, path: &Path, plays: bool) {
        self.open_file_as(source, path, Opening { plays, ..Opening::default() });
    }

    fn open_file_as(&mut self, source: Source, path: &Path, opening: Opening) {
        let (is_session, is_certificate) =
            (matches!(source, Source::Session(_)), matches!(source, Source::Certificate(_)));
        source.typed().into_iter().for_each(|text| self.recent.add_equation(text));
        self.open_as(source, opening);
        if path.is_file() {
            self.recent.add_file(path);
            self.file = Some(OpenFile::new(path));
            self.certificate_path = is_certificate.then(|| path.to_owned());
            self.session_path = is_session.then(|| path.to_owned()).or(self.session_path.take());
        }
    }

    pub(super) fn read(&mut self, path: PathBuf, opening: Opening) {
        // A pipe or a device could keep the reader waiting, or take the keyboard from us.
        if path.as_os_str() == "-" || path.metadata().is_ok_and(|file| !file.is_file()) {
            return self.complain(format!("{} is not a regular file.", path.display()));
        }
        self.start(move |_| Product::Read(path.clone(), Source::read(&path), opening));
    }

    pub(super) fn prove(&mut self, prove: impl FnOnce(&State, &Control) -> Result<State, String> + Send + 'static) {
        let Some(state) = self.state.clone() else { return };
        self.start(move |control| match prove(&state, control) {
            Ok(state) => Product::Proved(Box::new(state)),
            Err(error) => Product::Failed(error),
        });
    }

    /// Inspects or copies the selection, after writing out a solution that is known only by its ends.
    pub(super) fn look_at_values(&mut self, then: Action) {
        let Some(state) = &self.state else { return };
        let Some(solution) = state.expandable().filter(|_| self.task.is_none()) else {
            return self.present(state.values(), &then);
        };
        let question = state.question.clone();
        self.start(move |control| {
            solution
                .values(&question, control)
                .map_or_else(Product::Failed, |values| Product::Expanded { values, then })
        });
    }

    /// Applies an action to a copy of the state, which takes its place only if all goes well.
    pub(super) fn change(&mut self, action: Action, change: Change, is_slow: bool) {
        let Some(mut state) = self.state.clone() else { return };
        let edits = (matches!(action, Action::Edit { .. }) || action.builds()) && self.player.is_none();
        let work = move |control: &Control| {
            let applied = change(&mut state, control);
            Product::Applied { state: Box::new(state), action, applied }
        };
        if !is_slow {
            return self.accept(work(&Control::default()));
        }
        self.start(work);
        self.task.iter_mut().for_each(|task| task.edits = edits);
    }

    pub(super) fn start(&mut self, work: impl FnOnce(&Control) -> Product + Send + 'static) {
        self.start_telling(|control, _| work(control));
    }

    fn start_telling(&mut self, work: impl FnOnce(&Control, &dyn Fn(Product)) -> Product + Send + 'static) {
        self.tasks += 1;
        let (control, known) = Default::default();
        self.task = Some(Task { id: self.tasks, control, work: Some(Box::new(work)), known, edits: false });
    }

    pub(super) fn show_what_is_known(&mut self) {
        let known =
            self.task.as_ref().and_then(|task| task.known.lock().unwrap_or_else(PoisonError::into_inner).take());
        known.into_iter().for_each(|product| self.accept(product));
    }

    /// The job, if there is one that nobody runs yet.
    pub(in crate::workbench) fn take_job(&mut self) -> Option<impl FnOnce() -> Done + Send + use<>> {
        let task = self.task.as_mut()?;
        let (id, control, known, work) = (task.id, task.control.clone(), task.known.clone(), task.work.take()?);
        Some(move || {
            let tell = |product| *known.lock().unwrap_or_else(PoisonError::into_inner) = Some(product);
            let product = catch_unwind(AssertUnwindSafe(|| work(&control, &tell))).unwrap_or_else(|panic| {
                let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
                Product::Failed(format!("Internal error: {}. Nothing was changed.", text.unwrap_or("a panic")))
            });
            Done { id, product }
        })
    }

    pub(in crate::workbench) fn finish(&mut self, done: Done) {
        if self.task.take_if(|task| task.id == done.id).is_none() {
            return;
        }
        self.accept(done.product);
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
        self.show_what_is_known();
        if self.task.take().is_some() {
            self.player.iter_mut().for_each(Player::halt);
            let is_partial = self.state.as_ref().and_then(State::listing).is_some_and(Listing::is_partial);
            self.remark(if is_partial { "Stopped. What was found stays." } else { "Stopped." });
        }
    }

    pub(super) fn accept(&mut self, product: Product) {
        match product {
            Product::Read(path, Ok(source), opening) => self.open_file_as(source, &path, opening),
            Product::Steps(lines) => self.overlay = Some(Overlay::Steps { lines, scroll: 0 }),
            Product::Classes(explorer) => self.classes = Some(*explorer),
            Product::Written(remark) => self.remark(remark),
            Product::Read(_, Err(error), _) | Product::Failed(error) => {
                self.player.iter_mut().for_each(Player::halt);
                self.complain(error);
            }
            Product::Opened(state, selection) => {
                self.begin(*state);
                let exists = |selection: &Selection| {
                    self.state.clone().is_some_and(|mut state| state.select_named(selection).is_ok())
                };
                selection.filter(exists).into_iter().for_each(|selection| self.perform(Action::Select(selection)));
            }
            Product::Proved(state) => {
                self.leave_the_file();
                self.begin(*state);
            }
            Product::Replay(state, session, Opening { plays, slide, .. }) => {
                let mut player = slide.into_iter().fold(Player::new(session.clone()), Player::at_slide);
                player.playing = plays;
                self.saved = state.certificate().cloned();
                (self.state, self.talk) = (Some(*state), Some(Talk::new(session)));
                (self.player, self.shows_captions) = (Some(player), true);
            }
            Product::Expanded { values, then } => self.present(values, &then),
            Product::Applied { state, action, applied } => self.commit(*state, action, applied),
        }
    }

    /// Whether the user has slides of their own, which go on with the next question.
    fn is_giving_a_talk(&self) -> bool {
        self.talk.as_ref().is_some_and(|talk| talk.is_unsaved() || (talk.has_captions() && self.session_path.is_some()))
    }

    fn leave_the_file(&mut self) {
        self.session_path = self.session_path.clone().filter(|_| self.is_giving_a_talk());
        self.certificate_path = None;
        self.file.take_if(|file| Some(&file.path) != self.session_path.as_ref());
    }

    /// Puts a new state in place, and records the way to it.
    fn begin(&mut self, state: State) {
        if self.player.is_some() && self.is_giving_a_talk() {
            self.remark(format!("The talk keeps its slides. {} goes back into the replay.", self.key(&Action::Resume)));
        }
        self.leave_the_replay();
        let (question, certificate) = ((*state.question).clone(), state.certificate().cloned());
        self.saved.clone_from(&certificate);
        let mut actions = state.prelude();
        self.state = Some(match self.state.as_ref().filter(|_| self.is_giving_a_talk()) {
            Some(earlier) => {
                let certificate = certificate.map(|certificate| Box::new((*certificate).clone()));
                actions.insert(0, Action::Begin { problem: question.to_string(), certificate });
                state.succeeding(earlier)
            }
            None => {
                self.talk =
                    Some(Talk::new(Session { title: String::new(), question, certificate, actions: Vec::new() }));
                state.into_recorded()
            }
        });
        self.record(actions);
        self.running = false;
    }

    fn record(&mut self, actions: Vec<Action>) {
        if let Some(talk) = &mut self.talk {
            actions.into_iter().for_each(|action| talk.record(action));
        }
    }

    fn commit(&mut self, state: State, action: Action, applied: Applied) {
        let Some(before) = self.state.clone() else { return };
        match (applied, &mut self.player) {
            (Err(error), None) => self.complain(error),
            (Err(error), Some(_)) => self.fall_short(&error),
            (Ok(_), Some(player)) => {
                player.passed(before);
                (self.saved, self.state) = (state.certificate().cloned(), Some(state));
            }
            (Ok(remark), None) => {
                let is_caption = matches!(action, Action::Caption(_));
                self.record(if action.depends_on_rows() { state.effect_since(&before) } else { vec![action] });
                self.state = Some(state);
                if is_caption {
                    self.keep_unsaved_slides();
                }
                let slide = self.talk.as_ref().filter(|_| is_caption).map(|talk| talk.last_passed() + 1);
                let made = slide.map(|slide| {
                    format!("This screen is slide {slide}. {} lists the slides.", self.key(&Action::Slides))
                });
                remark.or(made).into_iter().for_each(|remark| self.remark(remark));
            }
        }
    }
}
