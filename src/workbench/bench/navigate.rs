//! Moving within the focused pane.

use super::{Applied, Bench};
use crate::workbench::action::{Action, Pane, Part};
use crate::workbench::outline::Cursor;
use crate::workbench::study::{Cycle, Stage};

/// Rows in a page. It is the same on every screen, so that a replay is too.
pub const PAGE: isize = 10;

#[derive(Clone, Copy)]
enum Move {
    By(isize),
    To(usize),
}

impl Move {
    fn within(self, from: usize, count: usize) -> usize {
        let wanted = match self {
            Move::By(offset) => from.saturating_add_signed(offset),
            Move::To(index) => index,
        };
        wanted.min(count.saturating_sub(1))
    }
}

impl Bench {
    /// Returns whether the action was one of movement.
    pub(super) fn navigate(&mut self, action: &Action) -> bool {
        let focus = self.view.focus;
        let movement = match action {
            Action::Up => Move::By(-1),
            Action::Down => Move::By(1),
            Action::PageUp => Move::By(-PAGE),
            Action::PageDown => Move::By(PAGE),
            Action::First => Move::To(0),
            Action::Last => Move::To(usize::MAX),
            Action::SelectRow(row) => Move::To(*row),
            Action::StepIn if matches!(focus, Pane::Cycle | Pane::Evaluation) => Move::By(1),
            Action::StepOut if matches!(focus, Pane::Cycle | Pane::Evaluation) => Move::By(-1),
            Action::StepIn | Action::StepOut | Action::Activate => return focus != Pane::Certificate,
            _ => return false,
        };
        match (focus, self.walkable().map(|cycle| cycle.forms.len())) {
            (Pane::Equation, _) => {
                self.view.equation_row = movement.within(self.view.equation_row, self.statements.len())
            }
            (Pane::Transform, _) => {
                self.view.transform_row = movement.within(self.view.transform_row, self.derivation.rows.len());
            }
            (Pane::Cycle, Some(count)) => {
                let from = self.cycle_position().unwrap_or(0);
                self.view.walk = Some(match movement {
                    Move::By(offset) => (from as isize + offset).rem_euclid(count as isize) as usize,
                    Move::To(_) => movement.within(from, count),
                });
            }
            _ => self.move_in_proof(movement, matches!(action, Action::SelectRow(_))),
        }
        true
    }

    fn move_in_proof(&mut self, movement: Move, within_part: bool) {
        let Some(study) = self.study.clone() else { return };
        let mut cursor = self.outline.cursor;
        match movement {
            Move::To(row) if within_part => cursor.row = row,
            Move::By(offset) if self.view.focus == Pane::Certificate => {
                for _ in 0..offset.abs() {
                    let next = if offset > 0 {
                        self.outline.after(&study, cursor)
                    } else {
                        self.outline.before(&study, cursor)
                    };
                    cursor = next.unwrap_or(cursor);
                }
            }
            _ => cursor = Cursor { section: movement.within(cursor.section, study.sections.len()), row: 0 },
        }
        self.select(cursor);
    }

    /// Moves in the proof. The cycle follows.
    pub(super) fn select(&mut self, cursor: Cursor) {
        if let Some(study) = &self.study {
            self.outline.select(study, cursor);
            self.view.walk = None;
            if study.chain.is_some() {
                self.view.cycle = 0;
            }
        }
    }

    /// The cycle on show, if it is short enough to have its forms listed.
    pub fn walkable(&self) -> Option<&Cycle> {
        self.cycles.as_ref().filter(|_| !self.view.plot)?.all.get(self.view.cycle)
    }

    /// The step whose form the selected part stands at.
    pub fn current_step(&self) -> Option<usize> {
        let study = self.study.as_ref()?;
        let (chain, proof) = (study.chain.as_ref()?, study.certificate.succinct()?);
        let last = chain.ending.as_ref().map(|ending| Stage::Formula(ending.product));
        let step = match self.part()? {
            Part::Step(index) => index,
            Part::Transform => 0,
            part @ Part::Power(_) if chain.stage(part) != last => proof.automorph,
            _ => proof.target,
        };
        chain.stage(Part::Step(step)).map(|_| step)
    }

    /// The place on the cycle that is walked to, or else that of the selected step.
    pub fn cycle_position(&self) -> Option<usize> {
        self.view.walk.or_else(|| self.walkable()?.position(self.study.as_ref()?.form(self.current_step()?)?))
    }

    pub(super) fn browse(&mut self, offset: isize) -> Applied {
        let Some(cycles) = &self.cycles else { return Ok(Some("There are no cycles to browse here.".to_owned())) };
        if cycles.all.len() < 2 {
            let remark = if cycles.complete {
                "This is the only cycle."
            } else {
                "There are too many forms to list the other cycles."
            };
            return Ok(Some(remark.to_owned()));
        }
        self.view.cycle = (self.view.cycle as isize + offset).rem_euclid(cycles.all.len() as isize) as usize;
        (self.view.focus, self.view.plot, self.view.walk) = (Pane::Cycle, false, None);
        Ok(None)
    }
}
