//! Opening a discriminant, and moving among its classes.

use super::jobs::Product;
use super::{App, List};
use crate::api::class::QuadraticOrder;
use crate::report::worked::Steps;
use crate::workbench::action::{Action, Query};
use crate::workbench::classes::Explorer;
use crate::workbench::state::Move;

impl App {
    pub(super) fn open_classes(&mut self, order: QuadraticOrder) {
        (self.list, self.classes, self.running) = (Some(List::Classes), None, false);
        self.player.iter_mut().for_each(|player| player.playing = false);
        self.start(move |control| match Explorer::new(&order, control) {
            Ok(explorer) => Product::Classes(Box::new(explorer)),
            Err(stop) => Product::Failed(format!("Undecided: {stop}.")),
        });
    }

    /// Returns whether the classes took the action.
    pub(super) fn update_classes(&mut self, action: &Action) -> bool {
        match (action, &mut self.classes) {
            _ if self.list != Some(List::Classes) => return false,
            (Action::Help | Action::Suspend, _) => self.perform(action.clone()),
            (Action::Quit | Action::Cancel | Action::Gallery | Action::Ask(Query::Equation | Query::Number), _) => {
                let earlier = self.recent.equations.last().cloned();
                (self.list, self.classes, self.task) = (None, None, None);
                match action {
                    Action::Cancel => {}
                    Action::Ask(_) => self.ask_beginning_with(earlier.unwrap_or_default()),
                    _ => self.perform(action.clone()),
                }
            }
            (Action::StepParameter(offset), Some(explorer)) => {
                // Of any eight numbers in a row, one is a discriminant.
                let next = (1..=8).find_map(|count| {
                    QuadraticOrder::of_discriminant(explorer.discriminant() + count * offset.signum()).ok()
                });
                next.into_iter().for_each(|order| self.open(order.into()));
            }
            (Action::Activate | Action::Ask(Query::Composition), Some(explorer)) => explorer.go_to_the_product(),
            (Action::ShowSteps, Some(explorer)) => {
                let steps =
                    Steps::of_composition(&explorer.selected.map(|row| explorer.form(row).clone()), &explorer.order);
                self.accept(super::steps::shown(&steps));
            }
            (Action::StepIn | Action::StepOut, Some(Explorer { selected: [_, second], rows, .. })) => {
                *second =
                    if *action == Action::StepIn { (*second + 1).min(rows.len() - 1) } else { second.saturating_sub(1) }
            }
            (_, Some(Explorer { selected: [first, _], rows, .. })) => {
                *first = Move::of(action).map_or(*first, |movement| movement.within(*first, rows.len()))
            }
            (_, None) => {}
        }
        true
    }
}
