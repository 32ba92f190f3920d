//! A polygon of a lattice with others cut out of it, counted by inclusion and exclusion.

use rug::{Complete, Integer};

use super::polygon;
use crate::arith::range::Range;
use crate::control::{Control, Undecided};
use crate::solve::Pair;
use crate::solve::allowed::Allowed;

#[derive(Clone)]
pub struct Region {
    /// With no exclusions.
    pub conditions: Vec<Allowed>,
    pub cuts: Vec<Region>,
}

impl Region {
    pub fn new(conditions: impl Into<Vec<Allowed>>) -> Self {
        let (mut conditions, mut cuts) = (conditions.into(), Vec::new());
        for Allowed { form, unequal, incongruent, .. } in &mut conditions {
            let lines =
                unequal.drain(..).map(|value| Allowed::within(form.clone(), Range::between(value.clone(), value)));
            let lattices = incongruent.drain(..).map(|class| Allowed::congruent(form.clone(), class));
            cuts.extend(lines.chain(lattices).map(|cut| Region::new([cut])));
        }
        Region { conditions, cuts }
    }

    pub fn contains(&self, pair: &Pair) -> bool {
        self.conditions.iter().all(|allowed| allowed.admits(pair)) && !self.cuts.iter().any(|cut| cut.contains(pair))
    }

    /// The conditions of the region and of all its cuts.
    pub fn all_conditions(&self) -> Vec<&Allowed> {
        self.conditions.iter().chain(self.cuts.iter().flat_map(Region::all_conditions)).collect()
    }

    /// The number of its pairs with |x| + |y| ≤ `size` that meet some further conditions.
    pub fn count(&self, size: &Integer, further: &[Allowed], control: &Control) -> Result<Integer, Undecided> {
        let diamond =
            [1, -1].map(|sign| Allowed::within([1.into(), sign.into()], Range::between((-size).complete(), size)));
        count(
            &self.conditions.iter().chain(further).chain(&diamond).collect::<Vec<_>>(),
            &self.cuts.iter().collect::<Vec<_>>(),
            control,
        )
    }
}

/// All the pairs, less those whose first cut is each one in turn.
fn count(conditions: &[&Allowed], cuts: &[&Region], control: &Control) -> Result<Integer, Undecided> {
    control.poll()?;
    let mut total = polygon::count(conditions);
    for (place, cut) in cuts.iter().enumerate() {
        if total.is_zero() {
            break;
        }
        let both: Vec<_> = conditions.iter().copied().chain(&cut.conditions).collect();
        total -= count(&both, &cuts[..place].iter().copied().chain(&cut.cuts).collect::<Vec<_>>(), control)?;
    }
    Ok(total)
}
