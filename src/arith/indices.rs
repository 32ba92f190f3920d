//! The values of a parameter that give solutions: some ranges of a periodic set, but for a few residue classes.
//!
//! The classes are kept as holes because their complement can be as many classes as its modulus is large.

use std::cell::Cell;
use std::sync::Arc;

use rug::{Complete, Integer};

use super::class::Class;
use super::least_passing;
use super::range::{Range, complement, intersect, tidy};
use super::root_set::{Members, RootSet};
use crate::control::{Cause, Control, Undecided};

/// The terms that one count by inclusion and exclusion may have: a few seconds' worth.
const MOST_TERMS: u32 = 1 << 20;

#[derive(Clone, Debug)]
pub struct Indices {
    /// Disjoint and in order.
    pub ranges: Vec<Range>,
    pub roots: Arc<RootSet>,
    /// They leave something of `roots`, so the gaps between members are short.
    pub holes: Vec<Class>,
    /// The number of members in a period, but for the ranges.
    density: Integer,
}

impl Indices {
    /// `None` if it is plain that there are none.
    pub fn new(
        ranges: Vec<Range>,
        roots: Arc<RootSet>,
        mut holes: Vec<Class>,
        control: &Control,
    ) -> Result<Option<Self>, Undecided> {
        holes.sort_by(|left, right| (&left.modulus, &left.residue).cmp(&(&right.modulus, &right.residue)));
        holes.dedup();
        // A hole whose modulus shares no prime with the rest leaves a part of whatever they leave.
        let is_tied = |hole: &&Class| {
            let others = holes.iter().filter(|other| other != hole).map(|other| &other.modulus);
            hole.modulus == 1
                || others.chain([&roots.modulus]).any(|other| other.gcd_ref(&hole.modulus).complete() != 1)
        };
        let (tied, free): (Vec<_>, Vec<_>) = holes.iter().cloned().partition(|hole| is_tied(&hole));
        let ranges = tidy(ranges);
        let density = match tied.is_empty() || ranges.is_empty() {
            true => roots.density(),
            false => Counter::new(control).count(&roots, &tied, &Range::between(1, period(&roots, &tied)))?,
        };
        let density = free.iter().fold(density, |density, hole| density * (&hole.modulus - 1u32).complete());
        Ok((!ranges.is_empty() && !density.is_zero()).then_some(Indices { ranges, roots, holes, density }))
    }

    /// After this, membership repeats but for the ranges.
    pub fn period(&self) -> Integer {
        period(&self.roots, &self.holes)
    }

    /// The members outside the set that `ranges`, the disjoint `classes` and `holes` describe, as disjoint parts.
    pub fn without(
        self,
        ranges: Vec<Range>,
        classes: &[Class],
        holes: &[Class],
        control: &Control,
    ) -> Result<Vec<Self>, Undecided> {
        let inside = intersect(&self.ranges, &ranges);
        if inside.is_empty() || classes.is_empty() {
            return Ok(vec![self]);
        }
        let part = |ranges, roots, more: &[Class]| Indices::new(ranges, roots, [&self.holes, more].concat(), control);
        let mut parts = vec![
            part(intersect(&self.ranges, &complement(ranges)), Arc::clone(&self.roots), &[])?,
            part(inside.clone(), Arc::clone(&self.roots), classes)?,
        ];
        for (place, hole) in holes.iter().enumerate() {
            for class in classes.iter().filter_map(|class| class.meet(hole)) {
                let Some(roots) = self.roots.meet(&class, control)? else { continue };
                parts.push(part(inside.clone(), Arc::new(roots), &holes[..place])?);
            }
        }
        Ok(parts.into_iter().flatten().collect())
    }

    /// The number of members in one of the ranges or a part of it, or `None` if it is infinite.
    pub fn count(&self, range: &Range, control: &Control) -> Result<Option<Integer>, Undecided> {
        let (Some(min), Some(length)) = (&range.min, range.length()) else { return Ok(None) };
        // Whole periods need no sieve, so only the way to the nearest multiple is sieved.
        let (laps, rest) = length.div_rem_round(self.period());
        let ends = [min.clone(), (min + &rest).complete()];
        let sieved = Range::between(ends[0].clone().min(ends[1].clone()), ends[0].clone().max(ends[1].clone()) - 1u32);
        Ok(Some(laps * &self.density + Counter::new(control).count(&self.roots, &self.holes, &sieved)? * rest.signum()))
    }

    /// The members of such a range from one end, which must be finite, after the first `skipped`.
    pub fn members(
        &self,
        range: &Range,
        ascending: bool,
        skipped: &Integer,
        control: &Control,
    ) -> Result<Survivors, Undecided> {
        // Inclusion and exclusion is cheap near either end of the range, and dear in between.
        let total = if skipped.is_zero() || self.holes.is_empty() { None } else { self.count(range, control)? };
        let rest = match total.map(|total| total - skipped).filter(|left| left < skipped) {
            Some(left) => self.split(range, !ascending, &left, control)?.0,
            None => self.split(range, ascending, skipped, control)?.1,
        };
        Ok(Survivors { members: self.roots.members(&rest, ascending, control)?, holes: self.holes.clone() })
    }

    /// A part at one end of a range that holds `count` members, and the rest of it.
    fn split(
        &self,
        range: &Range,
        at_min: bool,
        count: &Integer,
        control: &Control,
    ) -> Result<(Range, Range), Undecided> {
        let parts = |length: &Integer| {
            let outward = if at_min { range.clone() } else { range.clone().negated() };
            let cut = outward.min.clone().map(|min| min + length);
            let parts =
                (Range { min: outward.min, max: cut.clone().map(|cut| cut - 1) }, Range { min: cut, max: outward.max });
            if at_min { parts } else { (parts.0.negated(), parts.1.negated()) }
        };
        Ok(parts(&match count.is_zero() || (self.holes.is_empty() && self.density == 1) {
            true => (count * &self.roots.modulus).complete(),
            false => {
                least_passing(|length| Ok(self.count(&parts(length).0, control)?.is_none_or(|found| found >= *count)))?
            }
        }))
    }
}

fn period(roots: &RootSet, holes: &[Class]) -> Integer {
    holes.iter().fold(roots.modulus.clone(), |all, hole| all.lcm(&hole.modulus))
}

pub struct Survivors {
    members: Members,
    holes: Vec<Class>,
}

impl Survivors {
    pub fn next(&mut self, control: &Control) -> Result<Option<Integer>, Undecided> {
        for t in &mut self.members {
            if !self.holes.iter().any(|hole| hole.contains(&t)) {
                return Ok(Some(t));
            }
            control.poll()?;
        }
        Ok(None)
    }
}

/// Legendre's sieve: all the roots, less those whose first hole is each one in turn.
struct Counter<'a> {
    control: &'a Control,
    terms: Cell<u32>,
}

impl<'a> Counter<'a> {
    fn new(control: &'a Control) -> Self {
        Counter { control, terms: Cell::new(0) }
    }

    /// The range must be finite.
    fn count(&self, roots: &RootSet, holes: &[Class], range: &Range) -> Result<Integer, Undecided> {
        match roots.as_class() {
            Some(class) => self.sieve(&class, holes, &|class| Ok(range.indices_in(class).length())),
            None => self.sieve(&Class::everything(), holes, &|class| match class.modulus == 1 {
                true => roots.count(range, self.control),
                false => roots.meet(class, self.control)?.map_or(Ok(None), |inside| inside.count(range, self.control)),
            }),
        }
    }

    fn sieve(
        &self,
        class: &Class,
        holes: &[Class],
        within: &dyn Fn(&Class) -> Result<Option<Integer>, Undecided>,
    ) -> Result<Integer, Undecided> {
        self.control.poll()?;
        if self.terms.replace(self.terms.get() + 1) > MOST_TERMS {
            let cause = "too many residue classes are excluded to count the rest";
            return Err(self.control.stop(Cause::OutOfReach(cause.to_owned())));
        }
        let mut count = within(class)?.unwrap_or_default();
        for (place, hole) in holes.iter().enumerate() {
            if count.is_zero() {
                break;
            } else if let Some(inside) = class.meet(hole) {
                count -= self.sieve(&inside, &holes[..place], within)?;
            }
        }
        Ok(count)
    }
}
