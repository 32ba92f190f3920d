//! How sessions of formats 1 and 2 move. They count rows, so this file keeps the rows that those formats had.
//!
//! It finds the row that an action then led to, and selects that by its name. It must not change with the screens.

use super::search::folded;
use super::{Applied, Move, State, remark};
use crate::certificate::Refutation;
use crate::check::{Fact, Rule};
use crate::control::Control;
use crate::report::facts::statement;
use crate::workbench::action::Action;
use crate::workbench::checked::Checked;
use crate::workbench::outline::{Path, fact_nodes, head};
use crate::workbench::part::{Pane, Part};
use crate::workbench::selection::{CardRow, Node};

struct TreeRow {
    path: Path,
    can_open: bool,
}

impl State {
    /// Carries out an action that [depends on rows](Action::depends_on_rows).
    pub fn move_as_released(&mut self, action: &Action, control: &Control) -> Applied {
        let focus = self.view.focus;
        let movement = match action {
            Action::Search(text) => return self.search_as_released(Some(text), control),
            Action::SearchNext => return self.search_as_released(None, control),
            Action::StepIn | Action::StepOut | Action::Activate if focus == Pane::Certificate => {
                return self.fold_as_released(action);
            }
            Action::StepIn if matches!(focus, Pane::Cycle | Pane::Evaluation) => Move::By(1),
            Action::StepOut if matches!(focus, Pane::Cycle | Pane::Evaluation) => Move::By(-1),
            _ => match Move::of(action) {
                Some(movement) => movement,
                None => return Ok(None),
            },
        };
        let is_in_the_tree = matches!(focus, Pane::Certificate | Pane::Evaluation)
            || (focus == Pane::Cycle && self.walkable().is_none());
        match (self.checked.clone(), movement) {
            _ if focus == Pane::Equation => self.move_in_released_card(movement),
            (Some(checked), Move::Row(row)) if is_in_the_tree => {
                self.select_released(&checked, self.outline.cursor.section, row)
            }
            (Some(checked), Move::By(offset)) if focus == Pane::Certificate => {
                (0..offset.abs()).for_each(|_| self.step_in_released_tree(&checked, offset > 0));
            }
            // These go by lines of the derivation, forms of a cycle, or parts of the proof.
            _ => return self.travel(movement),
        }
        Ok(None)
    }

    /// Carries out any other action. After a new check the cursor keeps its row's number, unless it goes to a new fault.
    pub fn change_as_released(&mut self, action: &Action, change: impl FnOnce(&mut Self) -> Applied) -> Applied {
        let Some(old) = self.checked.clone() else { return change(self) };
        let row = self.released_row(&old);
        let applied = change(self)?;
        let new = self.proof()?;
        let is_edit = matches!(action, Action::Edit { .. } | Action::Undo | Action::Redo);
        let goes_to_a_fault = is_edit && new.failure().is_some();
        if !std::sync::Arc::ptr_eq(&old, &new) && !goes_to_a_fault {
            let section = self.outline.cursor.section;
            let path = self.released_path(&new, section, row);
            self.outline.select_path(&new, section, path);
        }
        Ok(applied)
    }

    fn move_in_released_card(&mut self, movement: Move) {
        let rows: Vec<usize> =
            (0..self.statements.len()).filter(|&at| self.statements[at].name != CardRow::Picked).collect();
        let from = rows.partition_point(|&row| row < self.view.equation_row);
        self.view.equation_row = rows[movement.within(from, rows.len())];
    }

    fn step_in_released_tree(&mut self, checked: &Checked, is_down: bool) {
        let (section, row) = (self.outline.cursor.section, self.released_row(checked));
        let (section, row) = match is_down {
            true if row < self.released_rows(checked, section).len() => (section, row + 1),
            true if section + 1 < checked.sections.len() => (section + 1, 0),
            false if row > 0 => (section, row - 1),
            false if section > 0 => (section - 1, usize::MAX),
            _ => (section, row),
        };
        self.select_released(checked, section, row);
    }

    fn fold_as_released(&mut self, action: &Action) -> Applied {
        let (checked, section) = (self.proof()?, self.outline.cursor.section);
        let (rows, row) = (self.released_rows(&checked, section), self.released_row(&checked));
        let path = self.released_path(&checked, section, row);
        let open = self.outline.open_paths(checked.sections[section].part);
        let is_open = match row.checked_sub(1) {
            None => has_rows(&checked, section).then_some(!rows.is_empty()),
            Some(index) => rows[index].can_open.then(|| open.is_some_and(|open| open.contains(&path))),
        };
        self.outline.select_path(&checked, section, path.clone());
        match (action, is_open, path.last()) {
            (Action::StepIn | Action::Activate, _, Some(Node::Operand(origin))) => return self.go_to(*origin),
            (Action::StepIn | Action::Activate, Some(false), _) => self.outline.set_open(&checked, true),
            (Action::StepOut | Action::Activate, Some(true), _) => self.outline.set_open(&checked, false),
            (Action::StepIn, Some(true), _) => {
                let child = self.released_path(&checked, section, row + 1);
                self.outline.select_path(&checked, section, child);
            }
            (Action::StepOut, _, Some(_)) => {
                self.outline.select_path(&checked, section, path[..path.len() - 1].to_vec())
            }
            _ => {}
        }
        Ok(None)
    }

    /// Goes to the next part whose head or facts hold the text.
    fn search_as_released(&mut self, text: Option<&String>, control: &Control) -> Applied {
        let checked = self.proof()?;
        self.search = text.unwrap_or(&self.search).clone();
        let (wanted, count) = (folded(&self.search), checked.sections.len());
        for section in
            (1..=count).map(|offset| (self.outline.cursor.section + offset) % count).filter(|_| !wanted.is_empty())
        {
            control.poll().map_err(|stop| stop.to_string())?;
            let row = head(&checked, section);
            let facts = checked.sections[section].facts.iter().filter(|_| row.note.is_empty());
            let facts: Vec<_> = facts.map(|fact| statement(fact).to_string()).collect();
            if [&row.label, &row.text, &row.note].into_iter().chain(&facts).any(|text| folded(text).contains(&wanted)) {
                return self.go_to(checked.sections[section].part);
            }
        }
        remark(format!("No step has “{}”.", self.search))
    }

    fn select_released(&mut self, checked: &Checked, section: usize, row: usize) {
        let path = self.released_path(checked, section, row);
        self.select_path(section, path);
    }

    /// Row 0 is the head, and a row past the end is the last.
    fn released_path(&self, checked: &Checked, section: usize, row: usize) -> Path {
        self.released_rows(checked, section).into_iter().take(row).next_back().map(|row| row.path).unwrap_or_default()
    }

    fn released_row(&self, checked: &Checked) -> usize {
        let rows = self.released_rows(checked, self.outline.cursor.section);
        rows.iter().rposition(|row| self.outline.path().starts_with(&row.path)).map_or(0, |index| index + 1)
    }

    /// The rows under a head, as far as they are open.
    fn released_rows(&self, checked: &Checked, section: usize) -> Vec<TreeRow> {
        let part = checked.sections[section].part;
        let Some(open) = self.outline.open_paths(part) else { return Vec::new() };
        let (mut rows, mut parent) = (Vec::new(), Vec::new());
        let mut add = |path: Path, can_open: bool| {
            let is_open = can_open && open.contains(&path);
            rows.push(TreeRow { path, can_open });
            is_open
        };
        let mut shows_facts = true;
        if let Part::Step(1..) = part {
            parent.push(Node::Short);
            shows_facts = add(parent.clone(), true);
            for node in [Node::Form, Node::Matrix].into_iter().filter(|_| shows_facts) {
                add(vec![Node::Short, node], false);
            }
        }
        for fact in released_facts(checked, section).into_iter().filter(|_| shows_facts) {
            let path = [&parent[..], &[fact]].concat();
            if add(path.clone(), true) {
                add([&path[..], &[Node::How]].concat(), false);
                add([&path[..], &[Node::Why]].concat(), false);
            }
        }
        let was_there = |node: &Node| {
            matches!(node, Node::Long | Node::Operand(_) | Node::Modular | Node::Floating | Node::Exact)
                || matches!(node, Node::Product(_) | Node::Entry(..) | Node::Term(_) | Node::Sum(_) | Node::Quotient)
        };
        for branch in self.outline.branches(checked, section).iter().filter(|branch| branch.path.iter().all(was_there))
        {
            add(branch.path.clone(), branch.open.is_some());
        }
        rows
    }
}

fn has_rows(checked: &Checked, section: usize) -> bool {
    let part = checked.sections[section].part;
    let has_long_formula = checked.chain.as_ref().is_some_and(|chain| chain.stage(part).is_some());
    has_long_formula || matches!(part, Part::Step(1..)) || !released_facts(checked, section).is_empty()
}

/// The facts of a part. Each exhaustion began with one more, that its conic is not degenerate.
fn released_facts(checked: &Checked, section: usize) -> Vec<Node> {
    let (part, facts) = (checked.sections[section].part, &checked.sections[section].facts);
    let proofs = checked.certificate.refutation().map(Refutation::parts).unwrap_or_default();
    let opening = if checked.certificate.list().is_some() { Part::Rest } else { Part::Claim };
    let proof = match part {
        Part::Alternative(number) => proofs.get(number - 1),
        _ => proofs.first().filter(|_| part == opening && proofs.len() == 1),
    };
    let is_exhaustion = matches!(proof, Some(Refutation::Exhaustion { .. }));
    let is_of_a_prime = |fact: &Fact| {
        matches!(
            fact.finding.rule(),
            Rule::SmallPrime | Rule::Pocklington | Rule::Lucas | Rule::Elliptic | Rule::Proved
        )
    };
    let mut nodes = Vec::new();
    let opening_fact = |nodes: &Vec<Node>| Node::Fact("NotDegenerate".to_owned(), nodes.len() + 1);
    for (index, (fact, node)) in facts.iter().zip(fact_nodes(facts)).enumerate() {
        let is_of_the_factors = is_of_a_prime(fact) || fact.finding.rule() == Rule::Factored;
        if is_exhaustion && is_of_the_factors && !facts[..index].last().is_some_and(is_of_a_prime) {
            nodes.push(opening_fact(&nodes));
        }
        nodes.push(node);
    }
    if is_exhaustion && part == opening && matches!(checked.stop(), Some(Part::Prime(_))) {
        nodes.push(opening_fact(&nodes));
    }
    nodes
}
