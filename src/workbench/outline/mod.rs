//! The certificate as a tree. Only the parts that are open have rows built for them.

mod branches;
mod facts;
mod goal;
mod heads;
mod lists;
mod working;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::checked::Checked;
use super::part::Part;
use super::row::{Mark, Row};
use super::selection::Node;

pub use branches::{Branch, Subject, fact_nodes};
pub use facts::{fact_row, how};
pub use goal::progress;
pub use heads::{head, long_formula};
pub use working::terms as formula_terms;

/// The way down from the head of a part.
pub type Path = Vec<Node>;

/// A row of the tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    /// An index into [`Checked::sections`].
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
    /// What is selected in the cursor's part. If the tree has no such row, the cursor is on the nearest above it.
    path: Path,
    unfolded: Arc<BTreeMap<Part, Arc<Unfolded>>>,
}

impl Outline {
    pub fn new(checked: &Checked) -> Self {
        let mut outline = Outline::default();
        // A proof with no chain is short but for its cases, and reads best laid open.
        if checked.certificate.succinct().is_none() {
            let sections = checked.sections.iter().enumerate();
            for (index, _) in sections.filter(|(_, section)| matches!(section.part, Part::Claim | Part::Solution)) {
                outline.unfold(checked, index, BTreeSet::new());
            }
        }
        outline
    }

    /// The same view of another check.
    pub fn carried(&self, old: &Checked, new: &Checked) -> Self {
        let mut outline = Outline::default();
        for (&part, unfolded) in self.unfolded.iter() {
            if let Some(section) = new.position(part) {
                outline.unfold(new, section, unfolded.open.clone());
            }
        }
        outline.select_path(new, new.nearest(self.part(old)), self.path.clone());
        outline
    }

    pub fn part(&self, checked: &Checked) -> Part {
        checked.sections[self.cursor.section].part
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The rows that are open under a head; `None` if the head itself is closed.
    pub fn open_paths(&self, part: Part) -> Option<&BTreeSet<Path>> {
        self.unfolded.get(&part).map(|unfolded| &unfolded.open)
    }

    /// The rows under a head; none if it is closed.
    pub fn branches(&self, checked: &Checked, section: usize) -> &[Branch] {
        self.unfolded.get(&checked.sections[section].part).map_or(&[], |unfolded| &unfolded.branches)
    }

    /// `None` for a head.
    pub fn branch(&self, checked: &Checked, at: Cursor) -> Option<&Branch> {
        self.branches(checked, at.section).get(at.row.checked_sub(1)?)
    }

    pub fn path_at(&self, checked: &Checked, at: Cursor) -> Path {
        self.branch(checked, at).map(|branch| branch.path.clone()).unwrap_or_default()
    }

    pub fn row(&self, checked: &Checked, at: Cursor) -> Row {
        self.branch(checked, at).map_or_else(|| head(checked, at.section), |branch| branch.row.clone())
    }

    /// Whether the row is open, or `None` if it has nothing under it.
    pub fn is_open(&self, checked: &Checked, at: Cursor) -> Option<bool> {
        match self.branch(checked, at) {
            Some(branch) => branch.open,
            None => branches::has_any(checked, at.section).then(|| !self.branches(checked, at.section).is_empty()),
        }
    }

    pub fn after(&self, checked: &Checked, Cursor { section, row }: Cursor) -> Option<Cursor> {
        if row < self.branches(checked, section).len() {
            return Some(Cursor { section, row: row + 1 });
        }
        (section + 1 < checked.sections.len()).then_some(Cursor { section: section + 1, row: 0 })
    }

    pub fn before(&self, checked: &Checked, Cursor { section, row }: Cursor) -> Option<Cursor> {
        match row {
            0 => section.checked_sub(1).map(|section| Cursor { section, row: self.branches(checked, section).len() }),
            _ => Some(Cursor { section, row: row - 1 }),
        }
    }

    /// Moves to the row, or to the nearest that exists.
    pub fn select(&mut self, checked: &Checked, Cursor { section, row }: Cursor) {
        let section = section.min(checked.sections.len() - 1);
        self.cursor = Cursor { section, row: row.min(self.branches(checked, section).len()) };
        self.path = self.path_at(checked, self.cursor);
    }

    /// Moves to a row by its name, and opens nothing.
    pub fn select_path(&mut self, checked: &Checked, section: usize, path: Path) {
        let above = self.branches(checked, section).iter().rposition(|branch| path.starts_with(&branch.path));
        (self.cursor, self.path) = (Cursor { section, row: above.map_or(0, |index| index + 1) }, path);
    }

    /// Opens all that hides a row.
    pub fn uncover(&mut self, checked: &Checked, section: usize, path: &[Node]) {
        let known = self.open_paths(checked.sections[section].part);
        let mut open = known.cloned().unwrap_or_default();
        open.extend((1..path.len()).map(|length| path[..length].to_vec()));
        if !path.is_empty() && known != Some(&open) {
            self.unfold(checked, section, open);
        }
    }

    /// Opens or closes the selected row.
    pub fn set_open(&mut self, checked: &Checked, is_open: bool) {
        let (section, part) = (self.cursor.section, self.part(checked));
        let mut open = self.open_paths(part).cloned().unwrap_or_default();
        match (self.path.is_empty(), is_open) {
            (true, false) => return drop(Arc::make_mut(&mut self.unfolded).remove(&part)),
            (true, true) => {}
            (false, true) => drop(open.insert(self.path.clone())),
            (false, false) => drop(open.remove(&self.path)),
        }
        self.unfold(checked, section, open);
    }

    /// Opens the row, or if it is open, moves to its first child.
    pub fn step_in(&mut self, checked: &Checked) {
        match self.is_open(checked, self.cursor) {
            Some(false) => self.set_open(checked, true),
            Some(true) => self.select(checked, Cursor { row: self.cursor.row + 1, ..self.cursor }),
            None => {}
        }
    }

    /// Closes the row, or if it is closed, moves to its parent.
    pub fn step_out(&mut self, checked: &Checked) {
        if self.is_open(checked, self.cursor) == Some(true) {
            return self.set_open(checked, false);
        }
        let parent = self.path[..self.path.len().saturating_sub(1)].to_vec();
        self.select_path(checked, self.cursor.section, parent);
    }

    /// Opens the part where the check stopped.
    pub fn reveal_stop(&mut self, checked: &Checked) {
        if let Some(section) = checked.stop().and_then(|part| checked.position(part)) {
            self.reveal(checked, section);
        }
    }

    /// Opens a part down to the facts that fail, and moves to the first.
    pub fn reveal(&mut self, checked: &Checked, section: usize) {
        let mut open = BTreeSet::new();
        loop {
            self.unfold(checked, section, open.clone());
            let branches = self.branches(checked, section);
            let failing = || branches.iter().zip(1..).filter(|(branch, _)| branch.row.mark == Mark::Fails);
            match failing().find(|(branch, _)| branch.open == Some(false)) {
                Some((closed, _)) => drop(open.insert(closed.path.clone())),
                None => {
                    let first = failing().find(|(branch, _)| matches!(branch.subject, Subject::Fact(_)));
                    return self.select(checked, Cursor { section, row: first.map_or(0, |(_, row)| row) });
                }
            }
        }
    }

    fn unfold(&mut self, checked: &Checked, section: usize, open: BTreeSet<Path>) {
        let branches = branches::build(checked, section, &open);
        Arc::make_mut(&mut self.unfolded).insert(checked.sections[section].part, Arc::new(Unfolded { open, branches }));
    }
}

/// The first row of a part, open or not, whose citations are as wanted.
pub fn citing(checked: &Checked, section: usize, is_wanted: impl Fn(&str) -> bool) -> Option<Path> {
    if is_wanted(head(checked, section).citation) {
        return Some(Vec::new());
    }
    let rows = branches::build(checked, section, &BTreeSet::from([vec![Node::Short], vec![Node::Long]]));
    rows.into_iter().find(|branch| is_wanted(branch.row.citation)).map(|branch| branch.path)
}
