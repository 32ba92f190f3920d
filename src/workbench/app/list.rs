//! The lists that lie over the panes, and stay while a prompt asks about one of their rows.

use super::App;
use crate::workbench::action::{Action, Query};
use crate::workbench::state::Move;

/// The first two have their selected row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum List {
    Slides(usize),
    Table(usize),
    Classes,
}

impl App {
    /// Returns whether a list took the action.
    pub(super) fn update_list(&mut self, action: &Action) -> bool {
        let (selected, count) = match &mut self.list {
            None | Some(List::Classes) => return false,
            Some(List::Slides(selected)) => (selected, self.talk.as_ref().map_or(0, |talk| talk.slides().len())),
            Some(List::Table(selected)) => (selected, self.table.as_ref().map_or(0, |table| table.length)),
        };
        if let Some(movement) = Move::of(action) {
            *selected = movement.within(*selected, count);
            return true;
        }
        match (action, self.list) {
            (Action::Cancel, Some(List::Table(_))) if self.task.is_some() => self.cancel(),
            (Action::Cancel | Action::Quit, _) | (Action::Slides, Some(List::Slides(_))) => {
                self.task.take_if(|_| matches!(self.list, Some(List::Table(_))));
                self.list = None;
            }
            (Action::Activate, Some(List::Slides(_))) => self.perform(Action::Resume),
            (Action::Activate, Some(List::Table(row))) if !self.asks_consent_to_discard(action, false) => {
                self.open_row(row)
            }
            (Action::Ask(Query::Number), Some(List::Slides(_))) => self.ask(Query::Caption),
            (
                Action::Ask(Query::Caption | Query::Title | Query::SaveSession | Query::Export),
                Some(List::Slides(_)),
            )
            | (Action::Ask(Query::Range) | Action::Tabulate(_), Some(List::Table(_)))
            | (Action::Caption(_) | Action::SetTitle(_) | Action::SaveSession(_) | Action::Export(_), _)
            | (Action::Help | Action::Suspend, _) => return false,
            _ => {}
        }
        true
    }
}
