//! A region as disjoint convex cells, in each of which only residues decide whether a pair belongs.
//!
//! Inclusion and exclusion over n polygons that overlap has up to 2ⁿ terms, but n lines make only about n² cells.

use std::sync::Arc;

use rug::Integer;

use super::polygon::{self, Polygon};
use super::region::Region;
use crate::arith::range::{Range, complement};
use crate::control::{Control, Undecided};
use crate::solve::allowed::{Allowed, Weights};

/// The pairs of a polygon that are in none of some holes.
#[derive(Clone)]
pub struct Cell {
    /// With no exclusions.
    conditions: Vec<Allowed>,
    holes: Vec<Arc<Hole>>,
}

/// The pairs of which every one of these is true.
type Hole = Vec<Membership>;

/// That a pair meets all of some congruences, or that it does not.
#[derive(PartialEq)]
struct Membership {
    lattice: Vec<Allowed>,
    is_inside: bool,
}

pub fn decompose(region: &Region, control: &Control) -> Result<Vec<Cell>, Undecided> {
    let binding = region.conditions.iter().filter(|allowed| is_bound(allowed) || allowed.class.modulus != 1);
    let mut cells = vec![Cell { conditions: binding.cloned().collect(), holes: Vec::new() }];
    for cut in region.cuts() {
        let (hole, mut rest) = (Arc::new(hole(cut, region)), Vec::new());
        for cell in cells {
            // A hole that asks for no more than this one has taken those pairs already.
            if cell.holes.iter().any(|known| known.iter().all(|membership| hole.contains(membership))) {
                rest.push(cell);
                continue;
            }
            let inside = cell.divide(cut, &mut rest, control)?;
            for mut cell in inside.into_iter().filter(|_| !hole.is_empty()) {
                cell.holes.push(Arc::clone(&hole));
                rest.push(cell);
            }
            control.reserve(rest.len(), 4096)?;
        }
        cells = rest;
    }
    Ok(cells)
}

fn is_bound(allowed: &Allowed) -> bool {
    allowed.range != Range::default()
}

fn congruences(region: &Region) -> impl Iterator<Item = Allowed> {
    let binding = region.conditions.iter().filter(|allowed| allowed.class.modulus != 1);
    binding.map(|allowed| Allowed::congruent(allowed.form.clone(), allowed.class.clone()))
}

/// What a cut asks of the residues, beyond what the region's own congruences and excluded classes ensure.
fn hole(cut: &Region, region: &Region) -> Hole {
    let is_ensured = |asked: &Allowed| {
        let implies =
            |own: &Allowed| own.form == asked.form && own.class.meet(&asked.class).as_ref() == Some(&own.class);
        region.conditions.iter().any(implies)
    };
    let lattice: Vec<_> = congruences(cut).filter(|asked| !is_ensured(asked)).collect();
    let mut hole = Vec::from_iter((!lattice.is_empty()).then_some(Membership { lattice, is_inside: true }));
    for excluded in cut.cuts().iter().filter(|inner| !inner.conditions.iter().any(is_bound)) {
        if !region.cuts().iter().any(|own| own.conditions == excluded.conditions && own.cuts().is_empty()) {
            hole.push(Membership { lattice: congruences(excluded).collect(), is_inside: false });
        }
    }
    hole
}

impl Cell {
    /// The parts that a cut takes away if their residues suit it. The other parts are added to `outside`.
    fn divide(mut self, cut: &Region, outside: &mut Vec<Cell>, control: &Control) -> Result<Vec<Cell>, Undecided> {
        control.poll()?;
        if !self.meets(&cut.conditions) {
            outside.push(self);
            return Ok(Vec::new());
        }
        for Allowed { form, range, .. } in &cut.conditions {
            let before = outside.len();
            outside.extend(complement(vec![range.clone()]).iter().filter_map(|beyond| self.within(form, beyond)));
            if outside.len() > before {
                let Some(rest) = self.within(form, range) else { return Ok(Vec::new()) };
                self = rest;
            }
        }
        let mut inside = vec![self];
        for line in cut.cuts().iter().filter(|inner| inner.conditions.iter().any(is_bound)) {
            for cell in std::mem::take(&mut inside) {
                outside.extend(cell.divide(line, &mut inside, control)?);
            }
        }
        Ok(inside)
    }

    /// Whether it may hold a pair that meets some conditions.
    fn meets(&self, conditions: &[Allowed]) -> bool {
        !self.conditions.iter().any(|own| conditions.iter().any(|other| own.excludes(other)))
            && Polygon::new(&self.conditions.iter().chain(conditions).collect::<Vec<_>>()).is_some()
    }

    /// The part in which a form has a value in a range, unless it is plain that there is none.
    fn within(&self, form: &Weights, range: &Range) -> Option<Cell> {
        let bound = Allowed::within(form.clone(), range.clone());
        let mut part = self.meets(std::slice::from_ref(&bound)).then(|| self.clone())?;
        match part.conditions.iter_mut().find(|own| own.form == *form) {
            Some(own) => own.range = own.range.meet(range)?,
            None => part.conditions.push(bound),
        }
        Some(part)
    }

    /// The number of its pairs that meet further conditions, which must enclose a bounded region.
    pub fn count(&self, further: &[&Allowed], control: &Control) -> Result<Integer, Undecided> {
        let conditions: Vec<_> = self.conditions.iter().chain(further.iter().copied()).collect();
        let holes: Vec<_> = self.holes.iter().map(|hole| hole.iter().collect()).collect();
        sieve(&conditions, polygon::count(&conditions), holes, control)
    }
}

/// How many of the `total` pairs that meet the conditions are in no hole.
///
/// Each lattice is settled for all the holes at once, so one that many of them share costs no more for that.
fn sieve(
    conditions: &[&Allowed],
    total: Integer,
    mut holes: Vec<Vec<&Membership>>,
    control: &Control,
) -> Result<Integer, Undecided> {
    let mut change = Integer::new();
    loop {
        control.poll()?;
        let Some(shortest) = holes.iter().min_by_key(|hole| hole.len()).filter(|_| !total.is_zero()) else {
            return Ok(total + change);
        };
        let Some(&Membership { lattice, .. }) = shortest.first() else { return Ok(change) };
        let narrower: Vec<_> = conditions.iter().copied().chain(lattice).collect();
        let inside = polygon::count(&narrower);
        let rest = given(&holes, lattice, inside == total);
        if !inside.is_zero() && inside != total {
            // The loop goes on as if no pair were in the lattice, so those that are must be counted afresh.
            change += sieve(&narrower, inside.clone(), given(&holes, lattice, true), control)?;
            change -= sieve(&narrower, inside, rest.clone(), control)?;
        }
        holes = rest;
    }
}

/// What is left of the holes, once it is known whether the pairs are in a lattice.
fn given<'a>(holes: &[Vec<&'a Membership>], lattice: &[Allowed], is_inside: bool) -> Vec<Vec<&'a Membership>> {
    let possible =
        holes.iter().filter(|hole| hole.iter().all(|own| own.lattice != lattice || own.is_inside == is_inside));
    possible.map(|hole| hole.iter().copied().filter(|own| own.lattice != lattice).collect()).collect()
}
