//! Playing a session: forwards by applying its actions, backwards by returning to a state that was kept.

use std::time::Duration;

use super::App;
use crate::workbench::action::{Action, Query};
use crate::workbench::session::Session;
use crate::workbench::state::State;

/// Between the actions that one caption describes.
const PAUSE_BETWEEN_KEYS: Duration = Duration::from_millis(70);
/// Before an action whose effect is there to be watched.
const PAUSE_BEFORE_EFFECT: Duration = Duration::from_millis(320);
/// Characters of a caption that are read in the time of one step.
const CHARACTERS_A_STEP: u32 = 4;

pub struct Player {
    pub title: String,
    pub playing: bool,
    actions: Vec<Action>,
    /// Where a reader may want to rest: before each caption but the first, and at the end. With no captions, anywhere.
    stops: Vec<usize>,
    has_captions: bool,
    /// The state just before each action that has been done.
    passed: Vec<State>,
    /// Even when paused, the player goes on to here.
    goal: usize,
    /// Up to here it does not wait between actions.
    rush: usize,
}

impl Player {
    /// Paused, on its way to the first slide.
    pub fn new(session: Session) -> Self {
        let has_captions = session.actions.iter().any(|action| matches!(action, Action::Caption(_)));
        let stops = if has_captions { session.ends_of_slides() } else { (0..=session.actions.len()).collect() };
        let (Session { title, actions, .. }, first) = (session, stops[0]);
        Player { title, playing: false, actions, goal: first, rush: first, stops, has_captions, passed: Vec::new() }
    }

    /// Goes straight to a slide, counted from 0.
    pub fn at_slide(self, slide: usize) -> Self {
        let goal = self.stops.get(slide).filter(|_| self.has_captions).copied().unwrap_or(self.actions.len());
        Player { goal, rush: goal, ..self }
    }

    /// The slide that is shown, or that the replay is on its way to.
    pub fn slide(&self) -> usize {
        let stop = self.stops.partition_point(|&stop| stop < self.position().max(self.goal));
        if self.has_captions { stop } else { 0 }
    }

    fn position(&self) -> usize {
        self.passed.len()
    }

    pub fn is_finished(&self) -> bool {
        self.position() == self.actions.len()
    }

    /// Such as `3 of 12`.
    pub fn progress(&self) -> String {
        format!("{} of {}", self.stops.partition_point(|&stop| stop < self.position()) + 1, self.stops.len())
    }

    pub fn halt(&mut self) {
        (self.playing, self.goal, self.rush) = (false, self.position(), 0);
    }

    pub(super) fn passed(&mut self, before: State) {
        self.passed.push(before);
        self.playing &= !self.is_finished();
    }

    pub(super) fn pause(&self, step: Duration) -> Option<Duration> {
        let (position, next) = (self.position(), self.actions.get(self.position())?);
        let caption = self.actions[..position].iter().rev().take(1000).find_map(|action| match action {
            Action::Caption(text) => Some(text.chars().count().min(1000) as u32),
            _ => None,
        });
        // A slide that begins afresh has to repeat what the audience has seen.
        let mut slide =
            self.actions[..=position].iter().rev().take_while(|action| !matches!(action, Action::Caption(_)));
        let is_afresh = slide.any(|action| matches!(action, Action::Restart | Action::Begin { .. }));
        match (next.bare(), caption) {
            _ if position >= self.goal && !self.playing => None,
            _ if position < self.rush || is_afresh => Some(Duration::ZERO),
            (Action::Caption(_), Some(length)) if position >= self.goal => {
                Some(step * (4 + length / CHARACTERS_A_STEP))
            }
            (Action::Caption(_) | Action::Expect(_), _) => Some(Duration::ZERO),
            (action, _) if position < self.goal && is_worth_watching(action) => Some(PAUSE_BEFORE_EFFECT),
            _ if position < self.goal => Some(PAUSE_BETWEEN_KEYS),
            _ => Some(step),
        }
    }
}

fn is_worth_watching(action: &Action) -> bool {
    matches!(action, Action::StepForward | Action::GoTo(_) | Action::LowerPrecision) || action.builds()
}

/// Whether an action that is not recorded would change what the replay shows.
fn is_for_the_user(action: &Action) -> bool {
    use Action::*;
    matches!(
        action,
        Ask(_)
            | Prove(_)
            | ProveList
            | GoToSolution(_)
            | GoToLastSolution
            | StepParameter(_)
            | Tabulate(_)
            | Hint
            | Recompute
    )
}

impl App {
    /// Returns whether a replay took the action.
    pub(super) fn update_player(&mut self, action: &Action) -> bool {
        let Some(player) = &mut self.player else { return false };
        let (position, end) = (player.position(), player.actions.len());
        let ahead = position.max(player.goal);
        let goal = match action {
            Action::TakeOver | Action::Cancel if self.task.is_none() => return self.take_over(),
            Action::Activate if player.is_finished() => return self.take_over(),
            Action::TakeOver => return true,
            Action::ToggleRun => {
                player.playing = !player.playing && !player.is_finished();
                return true;
            }
            Action::StepIn | Action::StepForward | Action::Activate | Action::PageDown => {
                player.stops.iter().copied().find(|&stop| stop > ahead).unwrap_or(end)
            }
            Action::StepOut | Action::StepBack | Action::JumpBack | Action::PageUp => {
                player.stops.iter().copied().rfind(|&stop| stop < position).unwrap_or(position)
            }
            Action::Down => (ahead + 1).min(end),
            Action::Up => position.saturating_sub(1),
            Action::First => player.stops[0],
            Action::Last => end,
            Action::Ask(
                Query::Equation | Query::Open | Query::SaveSession | Query::SaveCertificate | Query::Export,
            )
            | Action::Ask(Query::Caption | Query::Title) => return false,
            Action::Resume => return true,
            _ if action.is_recorded() || is_for_the_user(action) => {
                let key = self.key(&Action::TakeOver);
                self.remark(format!("This is a replay. Press {key} to take it over from here."));
                return true;
            }
            _ => return false,
        };
        // Whoever asks again before the last move is over does not want to watch it.
        (player.playing, player.goal, player.rush) =
            (false, goal, if *action == Action::Last { end } else { ahead.min(goal) });
        if let Some(earliest) = player.passed.drain(goal.min(position)..).next() {
            self.saved = earliest.certificate().cloned();
            self.state = Some(earliest);
        }
        true
    }

    pub(super) fn play_next(&mut self) {
        if let Some(action) = self.player.as_ref().and_then(|player| player.actions.get(player.position())) {
            self.perform(action.clone());
        }
    }

    /// A replay met an expectation that does not hold, or an action that cannot be done.
    pub(super) fn fall_short(&mut self, error: &str) {
        let Some(player) = &mut self.player else { return };
        let text = format!("action {}: {error}", player.position() + 1);
        player.halt();
        self.complain(&text);
        self.unmet.get_or_insert(text);
    }

    pub(super) fn leave_the_replay(&mut self) {
        if let Some((mut player, talk)) = self.player.take().zip(self.talk.as_mut()) {
            player.halt();
            talk.take_over(player.position(), player.slide());
        }
        self.shows_captions = false;
    }

    fn take_over(&mut self) -> bool {
        self.leave_the_replay();
        if self.state.as_ref().is_some_and(|state| state.view.hidden.contains(&true)) {
            self.perform(Action::ShowPanes(Vec::new()));
        }
        self.remark(format!("It is yours now. {} goes back into the replay.", self.key(&Action::Resume)));
        true
    }
}
