//! The program round the state: what is open, what is running, and what is asked of the user.

mod classes;
mod explore;
mod files;
mod input;
mod jobs;
mod list;
mod overlay;
mod paths;
mod player;
mod prompt;
mod route;
mod slides;
mod steps;

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Position;

use super::action::{Action, Query};
use super::build::StepMove;
use super::classes::Explorer;
use super::gallery::{EXHIBITS, Opens};
use super::keys::Keys;
use super::part::{Pane, Part};
use super::recent::Recent;
use super::session::Session;
use super::source::Source;
use super::state::{State, Use};
use super::talk::Talk;
use super::text::written;
use super::theme::Theme;
use crate::certificate::Certificate;
use crate::control::Control;

pub use explore::Table;
use files::OpenFile;
pub use jobs::{Done, Task};
pub use list::List;
pub use overlay::{Consent, Overlay};
pub use player::Player;
pub use prompt::Prompt;
pub use route::{Handler, apply, route};

/// Steps a second.
const SPEEDS: [u32; 7] = [1, 2, 4, 8, 16, 32, 64];
/// Actions that wait for a job. Keys pressed after these are dropped.
const TYPE_AHEAD: usize = 256;

#[derive(Clone, Debug)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

/// What only the terminal can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Copy(String),
    Suspend,
    Quit,
}

type PageWriter = fn(&Session, &Control) -> Result<String, String>;

pub struct App {
    pub(super) theme: Theme,
    pub(super) keys: Keys,
    pub(super) state: Option<State>,
    /// The selected exhibit, while the gallery is shown. It is shown whenever there is no state.
    pub(super) gallery: Option<usize>,
    pub(super) overlay: Option<Overlay>,
    pub(super) player: Option<Player>,
    pub(super) shows_captions: bool,
    pub(super) task: Option<Task>,
    pub(super) running: bool,
    pub(super) notice: Option<Notice>,
    pub(super) requests: Vec<Request>,
    /// Everything done since the state was opened, and the slides made of it.
    pub(super) talk: Option<Talk>,
    pub(super) list: Option<List>,
    pub(super) table: Option<Table>,
    /// What [`List::Classes`] shows, once it is found.
    pub(super) classes: Option<Explorer>,
    /// Where the row that was last clicked begins. Its list keeps it there, under the pointer, until a key is pressed.
    pub(super) clicked: Option<Position>,
    pub(super) file: Option<OpenFile>,
    /// The first expectation or action that a replay could not meet.
    pub(super) unmet: Option<String>,
    pub(super) recent: Recent,
    /// Draws a session as a page. It is handed in, since drawing rests on the app.
    page: PageWriter,
    /// What had been typed of a new caption. The next prompt begins with it.
    cancelled_caption: String,
    last_exhibit: usize,
    queue: VecDeque<Action>,
    speed: usize,
    tasks: u64,
    /// The certificate as it was opened or last saved.
    saved: Option<Arc<Certificate>>,
    certificate_path: Option<PathBuf>,
    session_path: Option<PathBuf>,
    /// The file that the user has just agreed to replace.
    replaceable: Option<PathBuf>,
    /// Set while an action runs for which the user has agreed to lose what is unsaved.
    may_discard: bool,
}

impl App {
    /// Opens on the gallery.
    pub fn new(theme: Theme, keys: Keys, page: PageWriter) -> Self {
        App {
            page,
            theme,
            keys,
            state: None,
            gallery: Some(0),
            overlay: None,
            player: None,
            shows_captions: false,
            task: None,
            running: false,
            notice: None,
            requests: Vec::new(),
            talk: None,
            list: None,
            table: None,
            classes: None,
            clicked: None,
            file: None,
            unmet: None,
            cancelled_caption: String::new(),
            last_exhibit: 0,
            queue: VecDeque::new(),
            speed: 2,
            tasks: 0,
            recent: Recent::default(),
            saved: None,
            certificate_path: None,
            session_path: None,
            replaceable: None,
            may_discard: false,
        }
    }

    pub fn remembering(self, recent: Recent) -> Self {
        App { recent, ..self }
    }

    pub fn warn_of_keys(&mut self) {
        self.keys.warning().into_iter().for_each(|warning| self.complain(warning));
    }

    pub(super) fn update(&mut self, action: Action) {
        if self.update_overlay(&action)
            || self.update_classes(&action)
            || self.update_gallery(&action)
            || self.update_slide(&action)
            || self.update_list(&action)
        {
            return;
        }
        let waits = action.is_recorded()
            || matches!(
                action,
                Action::SaveSession(_) | Action::SaveCertificate(_) | Action::Export(_) | Action::Prove(_)
            )
            || matches!(
                action,
                Action::GoToSolution(_) | Action::GoToLastSolution | Action::Hint | Action::Delete | Action::Recompute
            );
        if self.task.is_some() && waits {
            if self.queue.len() < TYPE_AHEAD {
                self.queue.push_back(action);
            }
        } else if !self.update_player(&action) {
            // On a small screen the card hides the proof that these act on.
            if self.state.as_ref().is_some_and(|state| state.view.focus == Pane::Equation && state.checked.is_some())
                && acts_on_the_proof(&action)
            {
                self.perform(Action::Focus(Pane::Certificate));
            }
            self.perform(self.resolved(action));
        }
    }

    /// What an action means where the user stands.
    fn resolved(&self, action: Action) -> Action {
        let Some(state) = &self.state else { return action };
        match (&action, state.view.focus) {
            (Action::Ask(Query::Number), Pane::Equation) => Action::Ask(Query::Equation),
            (Action::Activate, Pane::Equation) => match state.statements[state.view.equation_row].usage {
                Use::Read => Action::Inspect,
                Use::Edit => Action::Ask(Query::Equation),
                Use::Prove(number) => Action::Prove(number),
                Use::More => Action::MoreSolutions,
                Use::Families => Action::ToggleFamilies,
            },
            (Action::Activate, Pane::Certificate) if state.can_activate() => action,
            (Action::Activate, _) => Action::Inspect,
            (Action::Delete | Action::Recompute, _) => match (state.part(), action == Action::Delete) {
                (Some(Part::Step(number)), true) => Action::DeleteStep(number),
                (Some(Part::Step(number)), false) => Action::RecomputeStep(number),
                _ => action,
            },
            _ => action,
        }
    }

    fn perform(&mut self, action: Action) {
        if self.asks_to_discard(&action) {
            return;
        }
        match route(action.clone()) {
            Handler::Quick(change) => self.change(action, change, false),
            Handler::Slow(change) => self.change(action, change, true),
            Handler::Program(act) => act(self),
        }
    }

    fn certificate(&self) -> Option<&Arc<Certificate>> {
        self.state.as_ref()?.certificate()
    }

    fn solve(&mut self, text: &str) {
        match text.parse() {
            Ok(source) => self.open(source),
            Err(error) => self.complain(error),
        }
    }

    /// The key of an action, for a message.
    pub(super) fn key(&self, action: &Action) -> String {
        self.keys.chords(action).next().map_or(format!("`{}` under `:`", written(action)), ToString::to_string)
    }

    fn hint(&mut self) {
        let Some(state) = &self.state else { return };
        let (advice, keys) = match state.hint() {
            Err(error) => return self.complain(error),
            Ok(None) => ("close the proof".to_owned(), self.key(&Action::CloseProof)),
            Ok(Some(wanted @ StepMove::Neighbor(_))) => (wanted.to_string(), self.key(&Action::AddNeighbor)),
            Ok(Some(wanted @ StepMove::Compose([first, second]))) => (
                wanted.to_string(),
                format!("{} and enter {first} {second}", self.key(&Action::Ask(Query::Composition))),
            ),
        };
        self.remark(format!("Hint: {advice}. Press {keys}"));
    }

    fn change_speed(&mut self, offset: isize) {
        self.speed = self.speed.saturating_add_signed(offset).min(SPEEDS.len() - 1);
        self.remark(format!("Steps a second: {}.", self.speed()));
    }

    fn explain(&mut self) {
        self.overlay =
            self.state.as_ref().map(|state| Overlay::Glossary { row: Box::new(state.selected_row()), scroll: 0 });
    }

    /// Returns whether the gallery took the action.
    fn update_gallery(&mut self, action: &Action) -> bool {
        let Some(selected) = self.gallery else { return false };
        let last = EXHIBITS.len() - 1;
        let equations = EXHIBITS.iter().position(|exhibit| matches!(exhibit.opens, Opens::Problem(_))).unwrap_or(0);
        let wanted = match action {
            Action::Up => selected.saturating_sub(1),
            Action::Down => selected + 1,
            Action::First => 0,
            Action::Last => last,
            Action::SelectRow(row) => *row,
            Action::StepIn | Action::PageDown | Action::NextPane if selected < equations => selected + equations,
            Action::StepOut | Action::PageUp | Action::NextPane | Action::PreviousPane if selected >= equations => {
                (selected - equations).min(equations - 1)
            }
            Action::Activate => {
                match EXHIBITS[selected].opens.source() {
                    None => self.ask(Query::Equation),
                    Some(source) if self.asks_consent_to_discard(action, matches!(source, Source::Session(_))) => {}
                    Some(source) => self.open(source),
                }
                return true;
            }
            Action::Cancel | Action::Gallery if self.state.is_some() => {
                self.gallery = None;
                return true;
            }
            _ if App::works_in_gallery(action) => return false,
            _ => selected,
        };
        self.last_exhibit = wanted.min(last);
        self.gallery = Some(self.last_exhibit);
        true
    }

    /// Whether an action needs no state.
    pub(super) fn works_in_gallery(action: &Action) -> bool {
        use Action::*;
        matches!(
            action,
            Ask(Query::Equation | Query::Open) | Solve(_) | Open(_) | Commands | Help | Cancel | Suspend | Quit
        )
    }

    fn toggle_run(&mut self) {
        let Some((state, checked)) = self.state.as_ref().and_then(|state| Some((state, state.checked.as_ref()?)))
        else {
            return self.complain("There is no certificate to run.");
        };
        let at_end = state.outline.cursor.section + 1 == checked.sections.len();
        self.running ^= true;
        if self.running && at_end {
            self.update(Action::GoTo(Part::Claim));
        }
    }

    pub(super) fn speed(&self) -> u32 {
        SPEEDS[self.speed]
    }

    /// How long until [`App::tick`] is due, or `None` if nothing moves by itself.
    pub(super) fn pause(&self) -> Option<Duration> {
        if self.task.is_some() || self.overlay.is_some() || self.gallery.is_some() {
            return None;
        }
        let step = Duration::from_secs(1) / self.speed();
        match &self.player {
            Some(player) => player.pause(step),
            None => self.running.then_some(step),
        }
    }

    pub(super) fn tick(&mut self) {
        self.show_what_is_known();
        if self.pause().is_none() {
            return;
        }
        if self.player.is_some() {
            return self.play_next();
        }
        self.perform(Action::StepForward);
        if let Some(reason) = self.state.as_ref().and_then(State::reason_to_break) {
            self.running = false;
            self.remark(reason);
        }
    }

    fn remark(&mut self, text: impl ToString) {
        self.notice = Some(Notice { text: crate::files::printable(&text.to_string()), is_error: false });
    }

    fn complain(&mut self, text: impl ToString) {
        self.notice = Some(Notice { text: crate::files::printable(&text.to_string()), is_error: true });
    }
}

fn acts_on_the_proof(action: &Action) -> bool {
    use Action::*;
    let moves = matches!(action, StepForward | StepBack | GoTo(_) | Search(_) | SearchNext | Continue | ToggleRun);
    moves || matches!(action, RaisePrecision | LowerPrecision | SetPrecision(_) | Watch(_))
}
