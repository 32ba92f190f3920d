//! The solutions of a problem before they are tested or proved: from the method in words while that serves, and then from
//! the search. Outside the integers they come from a set of rational points instead.

use rug::Integer;

use super::Options;
use crate::arith::convert::from_gmp;
use crate::control::{Cause, Control, Stage, Undecided};
use crate::forms::engine::Engine;
use crate::limits::LISTED;
use crate::problem::Problem;
use crate::prove::Witnesses;
use crate::report::typeset::grouped;
use crate::solve::rational::{PointSet, Points};
use crate::solve::{Context, Cycles, Entry, Found, InOrder, Pair, Point, Search, Small};

/// To pass over so many solutions is quicker than to enter the set afresh.
const LONGEST_SKIP: u32 = 16;

pub struct Supply {
    pub context: Context,
    small: Option<Small>,
    /// Not begun while the method in words serves.
    pub search: Option<Search>,
    /// Outside the integers, once it has been found. The search then stands empty.
    points: Option<PointSet>,
}

/// A place in the supply, from which the next solution is quick to get.
#[derive(Default)]
pub struct Reader {
    opened: Option<Opened>,
    points: Option<Points>,
}

struct Opened {
    in_order: InOrder,
    /// Of the search's set.
    generation: u32,
    /// The number of solutions before its next.
    place: Integer,
}

impl Supply {
    pub fn new(problem: &Problem, options: &Options, cycles: &mut Cycles) -> Self {
        // A succinct certificate draws on the unit, which only the general method finds.
        let is_quick = options.witnesses == Witnesses::Direct && options.engine == Engine::Auto;
        let is_integral = problem.domain.is_integers();
        Supply {
            context: options.context(),
            small: (is_quick && is_integral).then(|| Small::new(problem, cycles)).flatten(),
            search: (!is_integral).then(Search::empty),
            points: None,
        }
    }

    /// `None` over the integers.
    pub fn points(&mut self, problem: &Problem) -> Result<Option<(&PointSet, &Control)>, Undecided> {
        if self.points.is_none() && !problem.domain.is_integers() {
            self.points = Some(PointSet::new(problem, &mut self.context)?);
        }
        Ok(self.points.as_ref().map(|set| (set, &self.context.control)))
    }

    pub fn search(&mut self, problem: &Problem) -> (&mut Search, &mut Context) {
        (self.search.get_or_insert_with(|| Search::new(problem, &mut self.context)), &mut self.context)
    }

    pub fn is_in_words(&self) -> bool {
        self.small.is_some() && self.search.is_none()
    }

    /// Whether the search for the whole set has ended.
    pub fn is_whole(&self) -> bool {
        self.small.as_ref().is_some_and(|small| small.length().is_some())
            || self.search.as_ref().is_some_and(|search| search.is_whole)
    }

    /// The number of solutions, or `None` if it is infinite.
    pub fn count(&mut self, problem: &Problem) -> Result<Option<Integer>, Undecided> {
        if let Some(count) = self.small.as_mut().and_then(|small| small.count(problem)) {
            return Ok(Some(count.into()));
        } else if let Some((set, _)) = self.points(problem)? {
            return Ok(set.count());
        }
        let (search, context) = self.search(problem);
        search.count(context)
    }

    /// For a proof, which draws on what the search has factored.
    pub fn context_for_proofs(&mut self, problem: &Problem) -> &mut Context {
        if self.is_in_words() {
            Small::share_factors(problem, &mut self.context);
        }
        &mut self.context
    }
}

impl Reader {
    /// The solution that has `skipped` before it. An interrupted call loses nothing.
    pub fn get(
        &mut self,
        skipped: &Integer,
        problem: &Problem,
        supply: &mut Supply,
    ) -> Result<Option<Found>, Undecided> {
        if let Some((set, control)) = supply.points(problem)? {
            return self.point(skipped, problem, set, control);
        } else if let Some(small) = &mut supply.small {
            supply.context.control.poll()?;
            match small.get(skipped.to_usize().unwrap_or(usize::MAX), problem) {
                Entry::Solution(found) => return Ok(Some(found)),
                Entry::End => return Ok(None),
                Entry::Beyond => {}
            }
        }
        let (search, context) = supply.search(problem);
        self.opened.take_if(|open| {
            open.place != *skipped && Integer::from(skipped - &open.place).to_u32().is_none_or(|gap| gap > LONGEST_SKIP)
        });
        loop {
            if let Some(Opened { in_order, generation, place }) = &mut self.opened {
                while let Some(found) = in_order.next_found(&context.control)? {
                    *place += 1;
                    if *place > *skipped {
                        return Ok(Some(found));
                    }
                }
                match (*generation == search.generation, search.is_whole) {
                    (true, true) => return Ok(None),
                    (true, false) => search.deepen(context)?,
                    (false, _) => {}
                }
            }
            let in_order = search.set.in_order(skipped, &context.control)?;
            self.opened = Some(Opened { in_order, generation: search.generation, place: skipped.clone() });
        }
    }

    /// A rational point can be reached only through all before it.
    fn point(
        &mut self,
        skipped: &Integer,
        problem: &Problem,
        set: &PointSet,
        control: &Control,
    ) -> Result<Option<Found>, Undecided> {
        if set.count().is_some_and(|count| count <= *skipped) {
            return Ok(None);
        }
        control.begin(Stage::Listing)?;
        self.points.take_if(|points| points.place > *skipped);
        let points = self.points.get_or_insert_with(|| Points::new(set));
        if Integer::from(skipped - points.place) >= LISTED {
            let cause = format!("a list in no proved order reaches only its first {} points", grouped(&LISTED));
            return Err(control.stop(Cause::OutOfReach(cause)));
        }
        while points.place < *skipped {
            points.next(set, control)?;
        }
        let Some(point) = points.next(set, control)? else { return Ok(None) };
        let case = problem.case_through(point.each_ref().map(from_gmp).each_ref());
        let (case, [x, y, z]) = (case.ok_or_else(|| control.internal("a point is off the conic"))?, point);
        Ok(Some(Found { case, point: Point::Exact(Pair { x, y }), third: Some(z) }))
    }
}
