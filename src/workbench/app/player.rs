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

/// The state just before an action, and the length of the recording just after.
struct Passed {
    before: State,
    recorded: usize,
}

pub struct Player {
    pub title: String,
    pub playing: bool,
    actions: Vec<Action>,
    /// Where a reader may want to rest: before each caption but the first, and at the end. With no captions, anywhere.
    stops: Vec<usize>,
    passed: Vec<Passed>,
    /// Even when paused, the player goes on to here.
    goal: usize,
    /// Up to here it does not wait between actions.
    rush: usize,
}

impl Player {
    pub fn new(Session { title, actions, .. }: Session, playing: bool) -> Self {
        let mut stops: Vec<usize> =
            (0..actions.len()).filter(|&at| matches!(actions[at], Action::Caption(_))).collect();
        if stops.is_empty() {
            stops.extend(0..actions.len());
        } else {
            stops.remove(0);
        }
        stops.push(actions.len());
        Player { title, playing, actions, goal: stops[0], rush: stops[0], stops, passed: Vec::new() }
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

    pub(super) fn passed(&mut self, before: State, recorded: usize) {
        self.passed.push(Passed { before, recorded });
        self.playing &= !self.is_finished();
    }

    pub(super) fn pause(&self, step: Duration) -> Option<Duration> {
        let (position, next) = (self.position(), self.actions.get(self.position())?);
        let caption = self.actions[..position].iter().rev().take(1000).find_map(|action| match action {
            Action::Caption(text) => Some(text.chars().count().min(1000) as u32),
            _ => None,
        });
        match (next, caption) {
            _ if position >= self.goal && !self.playing => None,
            _ if position < self.rush => Some(Duration::ZERO),
            (Action::Caption(_), Some(length)) if position >= self.goal => {
                Some(step * (4 + length / CHARACTERS_A_STEP))
            }
            (Action::Caption(_) | Action::Expect(_), _) => Some(Duration::ZERO),
            (Action::StepForward | Action::GoTo(_) | Action::LowerPrecision, _) if position < self.goal => {
                Some(PAUSE_BEFORE_EFFECT)
            }
            _ if position < self.goal => Some(PAUSE_BETWEEN_KEYS),
            _ => Some(step),
        }
    }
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
            ) => return false,
            _ if action.is_recorded() || matches!(action, Action::Ask(_) | Action::Prove(_)) => {
                let key = self.keys.chords(&Action::TakeOver).next().map_or("esc".to_owned(), ToString::to_string);
                self.remark(format!("This is a replay. Press {key} to take it over from here."));
                return true;
            }
            _ => return false,
        };
        // Whoever asks again before the last move is over does not want to watch it.
        (player.playing, player.goal, player.rush) =
            (false, goal, if *action == Action::Last { end } else { ahead.min(goal) });
        if let Some(earliest) = player.passed.drain(goal.min(position)..).next() {
            self.saved = earliest.before.certificate().cloned();
            self.state = Some(earliest.before);
        }
        let recorded = player.passed.last().map_or(0, |passed| passed.recorded);
        self.recording.iter_mut().for_each(|recording| recording.actions.truncate(recorded));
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

    fn take_over(&mut self) -> bool {
        (self.player, self.shows_captions) = (None, false);
        self.remark("It is yours now.");
        true
    }
}
