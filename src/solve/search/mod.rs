//! The search for a solution set, which does only what the question needs, cheapest first.
//!
//! It climbs a ladder of allowances. On each rung it tries for the whole set, and if every method is too costly, spends a
//! share on the solutions near the origin. So it is never much slower than the best method alone, and since costs are
//! worked out and not timed, its answer is the same on every machine.

mod methods;
mod near;
#[cfg(test)]
mod tests;

use rug::Integer;

use super::family::{Exclusions, Families};
use super::{Assumptions, Context, Found, Instance, Point, SolutionSet, extent};
use crate::control::{Control, Effort, Undecided};
use crate::problem::{Equation, Problem};
use methods::{Attempt, Case, Scope, attempt};
use near::Near;

/// In seconds. The last rung has no limit.
const LADDER: [f64; 8] = [0.03, 0.25, 2.0, 16.0, 130.0, 1e3, 8e3, f64::INFINITY];
const NEAR_SHARE: f64 = 0.125;
/// The first solutions that are looked at for one that shows the set to be infinite.
const WITNESSES: usize = 16;

#[derive(Default)]
pub struct Search {
    cases: Vec<Case>,
    /// The first solutions, or all.
    pub set: SolutionSet,
    pub is_whole: bool,
    /// How often `set` has grown.
    pub generation: u32,
    pub assumptions: Assumptions,
    is_infinite: bool,
    /// The rungs on which the whole set was too costly.
    refused: usize,
    near: Option<Near>,
}

impl Search {
    pub fn new(problem: &Problem, context: &mut Context) -> Self {
        let mut cases: Vec<_> = problem.cases.iter().enumerate().filter(|(_, case)| !case.is_contradictory()).collect();
        // In this order nothing has to be described as "not coprime", and seldom as a region without a curve.
        cases.sort_by_key(|(_, case)| (case.coprime, case.equation != Equation::default()));
        Search::of(cases.into_iter().map(|(index, case)| (index, Instance::new(case))), context)
    }

    pub(super) fn of(cases: impl IntoIterator<Item = (usize, Instance)>, context: &mut Context) -> Self {
        let cases: Vec<_> = cases.into_iter().map(|(index, instance)| Case::new(index, instance)).collect();
        cases.iter().for_each(|case| case.instance.add_pieces(&mut context.factorer));
        Search { cases, ..Search::default() }
    }

    /// For a problem that is known to have no solution.
    pub fn empty() -> Self {
        Search { is_whole: true, ..Search::default() }
    }

    /// Works until `set` holds all the solutions, or all up to a greater size.
    pub fn deepen(&mut self, context: &mut Context) -> Result<(), Undecided> {
        loop {
            if let Some(rung) = self.refused.checked_sub(1) {
                let near = self.near.get_or_insert_with(|| Near::new(&self.cases));
                let allowance = Effort(LADDER[rung] * NEAR_SHARE);
                if let Some(attempt) = context.allowing(allowance, |context| near.further(&mut self.cases, context))? {
                    self.is_infinite = self.is_infinite || self.shows_infinitely_many(&attempt.set, context)?;
                    self.adopt(attempt, false);
                    return Ok(());
                }
            }
            if self.climb(context)? {
                return Ok(());
            }
        }
    }

    /// Works until `set` holds all the solutions.
    pub fn finish(&mut self, context: &mut Context) -> Result<(), Undecided> {
        while !self.is_whole && !self.climb(context)? {}
        Ok(())
    }

    /// Tries for the whole set on the next rung.
    fn climb(&mut self, context: &mut Context) -> Result<bool, Undecided> {
        match self.on_rung(self.refused, Scope::Whole, context)? {
            Some(attempt) => self.adopt(attempt, true),
            None => self.refused += 1,
        }
        Ok(self.is_whole)
    }

    /// `None` if a higher rung may do better.
    fn on_rung(&mut self, rung: usize, scope: Scope, context: &mut Context) -> Result<Option<Attempt>, Undecided> {
        let allowance = Effort(LADDER[rung]);
        match context.allowing(allowance, |context| attempt(&mut self.cases, scope, context)) {
            Err(stop) if stop.blames_the_method() && allowance < context.control.allowance() => Ok(None),
            attempt => attempt.map(Some),
        }
    }

    fn adopt(&mut self, Attempt { set, assumptions, .. }: Attempt, is_whole: bool) {
        (self.set, self.assumptions, self.is_whole) = (set, assumptions, is_whole);
        self.generation += 1;
    }

    fn shows_infinitely_many(&self, first: &SolutionSet, context: &Context) -> Result<bool, Undecided> {
        let mut in_order = first.in_order(&Integer::ZERO, &context.control)?;
        for _ in 0..WITNESSES {
            let Some(Found { case, point: Point::Exact(pair), .. }) = in_order.next_found(&context.control)? else {
                break;
            };
            if self.cases.iter().any(|own| own.index == case && extent::goes_on(&own.instance, &pair)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn least(&mut self, context: &mut Context) -> Result<Option<Point>, Undecided> {
        loop {
            match self.set.in_order(&Integer::ZERO, &context.control)?.next(&context.control)? {
                None if !self.is_whole => self.deepen(context)?,
                least => return Ok(least),
            }
        }
    }

    /// Works until the problem is decided. Gives any solution if that is much quicker to find than the least.
    pub fn any(&mut self, context: &mut Context) -> Result<Option<Found>, Undecided> {
        while !self.is_whole && self.set.parts.is_empty() {
            self.deepen(context)?;
        }
        self.set.example(&context.control)
    }

    /// After a stop: a solution that is at hand, though it is not known to be the least.
    pub fn example(&self, control: &Control) -> Option<Found> {
        self.near.as_ref().and_then(|near| near.example.clone()).or_else(|| self.set.example(control).ok()?)
    }

    /// Works until it is known how many solutions there are, or that there is no end to them.
    fn measure(&mut self, context: &mut Context) -> Result<(), Undecided> {
        while !self.is_whole && !self.is_infinite {
            self.deepen(context)?;
        }
        Ok(())
    }

    /// The number of solutions, or `None` if it is infinite.
    pub fn count(&mut self, context: &mut Context) -> Result<Option<Integer>, Undecided> {
        self.measure(context)?;
        if self.is_whole { self.set.count(&context.control) } else { Ok(None) }
    }

    /// At most `limit` families. Of a great many orbits, only the first few are worked out.
    pub fn families(
        &mut self,
        limit: usize,
        exclusions: Exclusions,
        context: &mut Context,
    ) -> Result<Families, Undecided> {
        self.measure(context)?;
        if limit == 0 && !self.is_whole {
            return Ok(Families { list: Vec::new(), complete: false });
        }
        let mut rung = 0;
        while !self.is_whole {
            match self.on_rung(rung, Scope::Sample(limit.saturating_add(1)), context)? {
                Some(attempt) if attempt.complete => self.adopt(attempt, true),
                Some(Attempt { set, assumptions, .. }) => {
                    self.assumptions = assumptions;
                    return Ok(Families { complete: false, ..set.families(limit, exclusions, &context.control)? });
                }
                None => rung += 1,
            }
        }
        let control = &context.control;
        match self.set.families(limit, exclusions, control) {
            // The list would be cut short in any case, so it is no failure that its first points are out of reach.
            Err(stop) if stop.blames_the_method() && self.set.has_more_products(limit, control) => {
                Ok(Families { list: Vec::new(), complete: false })
            }
            families => families,
        }
    }
}
