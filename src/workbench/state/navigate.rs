//! Moving within the focused pane.

use super::{Applied, State};
use crate::check::finding::{Attempt, Finding, Invariant};
use crate::workbench::action::Action;
use crate::workbench::checked::{Checked, Cycle, Stage};
use crate::workbench::outline::{Branch, Cursor, Outline, Path, Subject};
use crate::workbench::part::{Pane, Part};

/// Rows in a page. It is the same on every screen, so that a replay is too.
const PAGE: isize = 10;

#[derive(Clone, Copy)]
pub enum Move {
    By(isize),
    To(usize),
    /// As `To`, but in the proof it counts from the head of the selected part.
    Row(usize),
}

impl Move {
    pub fn of(action: &Action) -> Option<Self> {
        Some(match action {
            Action::Up => Move::By(-1),
            Action::Down => Move::By(1),
            Action::PageUp => Move::By(-PAGE),
            Action::PageDown => Move::By(PAGE),
            Action::First => Move::To(0),
            Action::Last => Move::To(usize::MAX),
            Action::SelectRow(row) => Move::Row(*row),
            _ => return None,
        })
    }

    pub fn within(self, from: usize, count: usize) -> usize {
        let wanted = match self {
            Move::By(offset) => from.saturating_add_signed(offset),
            Move::To(index) | Move::Row(index) => index,
        };
        wanted.min(count.saturating_sub(1))
    }

    /// The same on a ring, which has no ends to stop at.
    pub fn round(self, from: usize, count: usize) -> usize {
        match self {
            Move::By(offset) => (from as isize + offset).rem_euclid(count as isize) as usize,
            Move::To(_) | Move::Row(_) => self.within(from, count),
        }
    }
}

impl State {
    pub fn travel(&mut self, movement: Move) -> Applied {
        let focus = self.view.focus;
        match (focus, self.walkable().map(|cycle| cycle.forms.len())) {
            (Pane::Equation, _) => {
                self.view.equation_row = movement.within(self.view.equation_row, self.statements.len())
            }
            (Pane::Transform, _) => {
                self.view.transform_row = movement.within(self.view.transform_row, self.derivation.rows.len());
            }
            (Pane::Cycle, Some(count)) => {
                self.view.walk = Some(movement.round(self.cycle_position().unwrap_or(0), count))
            }
            (Pane::Cycle, None) if self.chord().is_some() => self.turn(movement),
            _ => self.move_in_proof(movement),
        }
        Ok(None)
    }

    pub fn step_in(&mut self) -> Applied {
        self.in_tree(Some(1), true, Outline::step_in)
    }

    pub fn step_out(&mut self) -> Applied {
        self.in_tree(Some(-1), false, Outline::step_out)
    }

    pub fn activate(&mut self) -> Applied {
        self.in_tree(None, true, |outline, checked| {
            outline.is_open(checked, outline.cursor).into_iter().for_each(|open| outline.set_open(checked, !open));
        })
    }

    /// Acts on the selected row of the tree, or `follows` it if it is an operand. Other panes may move by `offset` instead.
    fn in_tree(&mut self, offset: Option<isize>, follows: bool, act: fn(&mut Outline, &Checked)) -> Applied {
        match (self.view.focus, offset) {
            (Pane::Certificate, _) => {}
            (Pane::Cycle | Pane::Evaluation, Some(offset)) => return self.travel(Move::By(offset)),
            _ => return Ok(None),
        }
        let checked = self.proof()?;
        if let Some(origin) =
            self.outline.branch(&checked, self.outline.cursor).and_then(Branch::origin).filter(|_| follows)
        {
            return self.go_to(origin);
        }
        self.outline.select(&checked, self.outline.cursor);
        act(&mut self.outline, &checked);
        Ok(None)
    }

    fn move_in_proof(&mut self, movement: Move) {
        let Some(checked) = self.checked.clone() else { return };
        let mut cursor = self.outline.cursor;
        match movement {
            Move::Row(row) => cursor.row = row,
            Move::By(offset) if self.view.focus == Pane::Certificate => {
                for _ in 0..offset.abs() {
                    let next = if offset > 0 {
                        self.outline.after(&checked, cursor)
                    } else {
                        self.outline.before(&checked, cursor)
                    };
                    cursor = next.unwrap_or(cursor);
                }
            }
            _ => cursor = Cursor { section: movement.within(cursor.section, checked.sections.len()), row: 0 },
        }
        self.select(cursor);
    }

    pub(super) fn select(&mut self, cursor: Cursor) {
        if let Some(checked) = &self.checked {
            let mut moved = self.outline.clone();
            moved.select(checked, cursor);
            self.select_path(moved.cursor.section, moved.path().clone());
        }
    }

    /// Moves in the proof. The cycle follows.
    pub(super) fn select_path(&mut self, section: usize, path: Path) {
        let Some(checked) = self.checked.clone() else { return };
        let is_following = checked.chain.is_some() || self.form_of_the_case().is_some();
        self.outline.select_path(&checked, section, path);
        (self.view.cycle, self.view.walk) = (if is_following { 0 } else { self.view.cycle }, None);
        self.follow_the_case();
    }

    pub(super) fn follow_the_case(&mut self) {
        if let Some([cycle, place]) = self.form_of_the_case() {
            (self.view.cycle, self.view.walk) = (cycle, Some(place));
        }
    }

    /// The cycle and the place of the reduced form that the selected case of a refutation is about.
    pub fn form_of_the_case(&self) -> Option<[usize; 2]> {
        let facts = &self.checked.as_ref()?.sections[self.outline.cursor.section].facts;
        let fact = match self.subject() {
            Subject::Fact(index) => &facts[*index],
            _ => facts.last().filter(|_| matches!(self.part(), Some(Part::Case(_) | Part::Ideal(_))))?,
        };
        self.cycles.as_ref()?.locate(match &fact.finding {
            Finding::NotASolution(Attempt::Form { forms, .. }) | Finding::OffCycle(forms) => &forms[1],
            Finding::Differ(Invariant::OnCycle(forms)) => &forms[0],
            _ => return None,
        })
    }

    /// The cycle on show, if it is short enough to have its forms listed.
    pub fn walkable(&self) -> Option<&Cycle> {
        self.cycles.as_ref().filter(|_| !self.view.plot)?.all.get(self.view.cycle)
    }

    /// The step whose form the selected part stands at.
    pub fn current_step(&self) -> Option<usize> {
        let checked = self.checked.as_ref()?;
        let (chain, proof) = (checked.chain.as_ref()?, checked.certificate.succinct()?);
        let last = chain.ending.as_ref().map(|ending| Stage::Formula(ending.product));
        let step = match self.part()? {
            Part::Step(index) => index,
            Part::Transform => 0,
            _ if checked.draft.is_some() => chain.program.formulas.len() - 1,
            part @ Part::Power(_) if chain.stage(part) != last => proof.automorph,
            _ => proof.target,
        };
        chain.stage(Part::Step(step)).map(|_| step)
    }

    /// The place on the cycle that is walked to, or else that of the selected step.
    pub fn cycle_position(&self) -> Option<usize> {
        self.view.walk.or_else(|| self.walkable()?.position(self.checked.as_ref()?.form(self.current_step()?)?))
    }

    pub fn browse(&mut self, offset: isize) -> Applied {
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
