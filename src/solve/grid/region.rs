//! A polygon of a lattice with others cut out of it.

use std::sync::{Arc, OnceLock};

use rug::{Complete, Integer};

use super::cell::{self, Cell};
use crate::arith::range::Range;
use crate::control::{Control, Undecided};
use crate::solve::Pair;
use crate::solve::allowed::Allowed;
use crate::solve::memo::remembered;

pub struct Region {
    /// With no exclusions.
    pub conditions: Vec<Allowed>,
    /// Their own cuts are lines and lattices.
    cuts: Vec<Arc<Region>>,
    cells: OnceLock<Vec<Cell>>,
}

impl Region {
    pub fn new(conditions: impl Into<Vec<Allowed>>) -> Self {
        let (mut conditions, mut cuts) = (conditions.into(), Vec::new());
        for Allowed { form, unequal, incongruent, .. } in &mut conditions {
            let lines =
                unequal.drain(..).map(|value| Allowed::within(form.clone(), Range::between(value.clone(), value)));
            let lattices = incongruent.drain(..).map(|class| Allowed::congruent(form.clone(), class));
            cuts.extend(lines.chain(lattices).map(|cut| Arc::new(Region::new([cut]))));
        }
        Region { conditions, cuts, cells: OnceLock::new() }
    }

    pub fn without(&self, more: impl IntoIterator<Item = Region>) -> Self {
        let cuts = self.cuts.iter().cloned().chain(more.into_iter().map(Arc::new)).collect();
        Region { conditions: self.conditions.clone(), cuts, cells: OnceLock::new() }
    }

    pub fn cuts(&self) -> &[Arc<Region>] {
        &self.cuts
    }

    pub fn contains(&self, pair: &Pair) -> bool {
        self.conditions.iter().all(|allowed| allowed.admits(pair)) && !self.cuts.iter().any(|cut| cut.contains(pair))
    }

    /// The conditions of the region and of all its cuts.
    pub fn all_conditions(&self) -> Vec<&Allowed> {
        self.conditions.iter().chain(self.cuts.iter().flat_map(|cut| cut.all_conditions())).collect()
    }

    /// The number of its pairs with |x| + |y| ≤ `size` that meet some further conditions.
    pub fn count(&self, size: &Integer, further: &[Allowed], control: &Control) -> Result<Integer, Undecided> {
        let diamond =
            [1, -1].map(|sign| Allowed::within([1.into(), sign.into()], Range::between((-size).complete(), size)));
        let further: Vec<_> = further.iter().chain(&diamond).collect();
        let cells = remembered(&self.cells, || cell::decompose(self, control))?;
        cells.iter().map(|cell| cell.count(&further, control)).sum()
    }
}
