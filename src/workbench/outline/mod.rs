//! The certificate as a tree. Only the parts that are open have rows built for them.

mod branches;
mod heads;
mod working;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::action::Part;
use super::row::Row;
use super::study::Study;

pub use branches::{Branch, fact_row, finding};
pub use heads::{head, long_formula};

/// The way down from the head of a part: which child to take at each level.
type Path = Vec<usize>;

/// A row of the tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    /// An index into [`Study::sections`].
    pub section: usize,
    /// 0 is the head.
    pub row: usize,
}

struct Unfolded {
    open: BTreeSet<Path>,
    branches: Vec<Branch>,
}

#[derive(Clone, Default)]
pub struct Outline {
    pub cursor: Cursor,
    unfolded: Arc<BTreeMap<Part, Arc<Unfolded>>>,
}

impl Outline {
    pub fn new(study: &Study) -> Self {
        let mut outline = Outline::default();
        // A proof with no chain is short but for its cases, and reads best laid open.
        if study.certificate.succinct().is_none() {
            let sections = study.sections.iter().enumerate();
            for (index, _) in sections.filter(|(_, section)| matches!(section.part, Part::Claim | Part::Solution)) {
                outline.unfold(study, index, BTreeSet::new());
            }
        }
        outline
    }

    /// The same view of another study.
    pub fn carried(&self, old: &Study, new: &Study) -> Self {
        let mut outline = Outline::default();
        for (&part, unfolded) in self.unfolded.iter() {
            if let Some(section) = new.position(part) {
                outline.unfold(new, section, unfolded.open.clone());
            }
        }
        outline.select(new, Cursor { section: new.nearest(self.part(old)), row: self.cursor.row });
        outline
    }

    pub fn part(&self, study: &Study) -> Part {
        study.sections[self.cursor.section].part
    }

    /// The rows under a head; none if it is closed.
    pub fn branches(&self, study: &Study, section: usize) -> &[Branch] {
        self.unfolded.get(&study.sections[section].part).map_or(&[], |unfolded| &unfolded.branches)
    }

    /// `None` for a head.
    pub fn branch(&self, study: &Study, at: Cursor) -> Option<&Branch> {
        self.branches(study, at.section).get(at.row.checked_sub(1)?)
    }

    pub fn row(&self, study: &Study, at: Cursor) -> Row {
        self.branch(study, at).map_or_else(|| head(study, at.section), |branch| branch.row.clone())
    }

    /// Whether the row is open, or `None` if it has nothing under it.
    pub fn is_open(&self, study: &Study, at: Cursor) -> Option<bool> {
        match self.branch(study, at) {
            Some(branch) => branch.open,
            None => branches::has_any(study, at.section).then(|| !self.branches(study, at.section).is_empty()),
        }
    }

    pub fn after(&self, study: &Study, Cursor { section, row }: Cursor) -> Option<Cursor> {
        if row < self.branches(study, section).len() {
            return Some(Cursor { section, row: row + 1 });
        }
        (section + 1 < study.sections.len()).then_some(Cursor { section: section + 1, row: 0 })
    }

    pub fn before(&self, study: &Study, Cursor { section, row }: Cursor) -> Option<Cursor> {
        match row {
            0 => section.checked_sub(1).map(|section| Cursor { section, row: self.branches(study, section).len() }),
            _ => Some(Cursor { section, row: row - 1 }),
        }
    }

    /// Moves to the row, or to the nearest that exists.
    pub fn select(&mut self, study: &Study, Cursor { section, row }: Cursor) {
        let section = section.min(study.sections.len() - 1);
        self.cursor = Cursor { section, row: row.min(self.branches(study, section).len()) };
    }

    pub fn set_open(&mut self, study: &Study, open: bool) {
        let (section, part) = (self.cursor.section, self.part(study));
        let mut paths = self.unfolded.get(&part).map(|unfolded| unfolded.open.clone()).unwrap_or_default();
        match (self.branch(study, self.cursor), open) {
            (None, false) => return drop(Arc::make_mut(&mut self.unfolded).remove(&part)),
            (None, true) => {}
            (Some(branch), true) => drop(paths.insert(branch.path.clone())),
            (Some(branch), false) => drop(paths.remove(&branch.path)),
        }
        self.unfold(study, section, paths);
    }

    /// Opens the row, or if it is open, moves to its first child.
    pub fn step_in(&mut self, study: &Study) {
        match self.is_open(study, self.cursor) {
            Some(false) => self.set_open(study, true),
            Some(true) => self.select(study, Cursor { row: self.cursor.row + 1, ..self.cursor }),
            None => {}
        }
    }

    /// Closes the row, or if it is closed, moves to its parent.
    pub fn step_out(&mut self, study: &Study) {
        if self.is_open(study, self.cursor) == Some(true) {
            return self.set_open(study, false);
        }
        if let Some(branch) = self.branch(study, self.cursor) {
            let above = &self.branches(study, self.cursor.section)[..self.cursor.row - 1];
            self.cursor.row =
                above.iter().rposition(|other| other.path.len() < branch.path.len()).map_or(0, |at| at + 1);
        }
    }

    /// Opens the part where the check stopped, down to the identity that failed, and moves there.
    pub fn reveal_stop(&mut self, study: &Study) {
        let Some(section) = study.stop().and_then(|part| study.position(part)) else { return };
        let mut open = BTreeSet::new();
        loop {
            self.unfold(study, section, open.clone());
            let branches = self.branches(study, section);
            let failing = branches.iter().rposition(|branch| branch.row.mark == super::row::Mark::Fails);
            match failing.map(|at| &branches[at]).filter(|branch| branch.open == Some(false)) {
                Some(closed) => drop(open.insert(closed.path.clone())),
                None => return self.cursor = Cursor { section, row: failing.map_or(0, |at| at + 1) },
            }
        }
    }

    fn unfold(&mut self, study: &Study, section: usize, open: BTreeSet<Path>) {
        let branches = branches::build(study, section, &open);
        Arc::make_mut(&mut self.unfolded).insert(study.sections[section].part, Arc::new(Unfolded { open, branches }));
    }
}
