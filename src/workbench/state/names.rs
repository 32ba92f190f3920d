//! Rows by their names: selecting one, and saying what a move has selected.

use super::{Applied, State};
use crate::workbench::action::Action;
use crate::workbench::selection::Selection;

impl State {
    /// A row that the screen no longer has leaves the cursor as near as it can be.
    pub fn select_named(&mut self, selection: &Selection) -> Applied {
        match selection {
            Selection::Card(name) => {
                let found = self.statements.iter().position(|line| line.name == *name);
                self.view.equation_row = found.unwrap_or(self.view.equation_row);
            }
            Selection::Line(..) => {
                let found = (0..self.derivation.rows.len()).find(|&row| self.derivation.selection(row) == *selection);
                self.view.transform_row = found.unwrap_or(self.view.transform_row);
            }
            Selection::Form(index) => {
                self.view.walk = self.walkable().map(|cycle| *index.min(&(cycle.forms.len() - 1)))
            }
            Selection::Slope(rise, run) => self.set_slope([*run, *rise]),
            Selection::Proof(part, path) => {
                let checked = self.proof()?;
                let section = checked.position(*part).ok_or_else(|| format!("This proof does not have {part}."))?;
                self.outline.uncover(&checked, section, path);
                self.select_path(section, path.clone());
            }
        }
        Ok(None)
    }

    pub fn fold(&mut self, is_open: bool) -> Applied {
        self.outline.set_open(&*self.proof()?, is_open);
        Ok(None)
    }

    /// The actions that lead here from `before`, by names alone. Only a move may lie between the two.
    pub fn effect_since(&self, before: &State) -> Vec<Action> {
        let (mut actions, view, old) = (Vec::new(), &self.view, &before.view);
        actions.extend((view.focus != old.focus).then_some(Action::Focus(view.focus)));
        if let (Some(checked), Some(part)) = (&self.checked, self.part()) {
            let (outline, has_jumped) = (&self.outline, self.jumps != before.jumps);
            let was_at = if has_jumped { (Some(part), &[][..]) } else { (before.part(), &before.outline.path()[..]) };
            let has_moved = was_at != (Some(part), outline.path());
            let has_left_the_walk =
                !has_jumped && (view.cycle != old.cycle || (view.walk != old.walk && view.walk.is_none()));
            actions.extend(has_jumped.then_some(Action::GoTo(part)));
            if has_moved || has_left_the_walk {
                actions.push(Action::Select(Selection::Proof(part, outline.path().clone())));
            }
            let is_open = |state: &State| {
                let open = state.outline.open_paths(part);
                open.is_some_and(|open| outline.path().is_empty() || open.contains(outline.path()))
            };
            if is_open(self) != is_open(before) && outline.is_open(checked, outline.cursor).is_some() {
                actions.push(if is_open(self) { Action::Unfold } else { Action::Fold });
            }
        }
        let selections = [
            (view.equation_row != old.equation_row).then(|| Selection::Card(self.statements[view.equation_row].name)),
            (view.transform_row != old.transform_row).then(|| self.derivation.selection(view.transform_row)),
            view.walk.filter(|_| view.walk != old.walk && actions.is_empty()).map(Selection::Form),
            (view.slope != old.slope).then(|| self.slope()).map(|[run, rise]| Selection::Slope(rise, run)),
        ];
        actions.extend(selections.into_iter().flatten().map(Action::Select));
        actions
    }
}
