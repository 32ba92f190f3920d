//! The solutions of a problem before they are tested or proved: from the method in words while that serves, and then from
//! the search.

use rug::Integer;

use super::Options;
use crate::control::Undecided;
use crate::forms::engine::Engine;
use crate::problem::Problem;
use crate::prove::Witnesses;
use crate::solve::{Context, Cycles, Entry, Found, InOrder, Search, Small};

/// To pass over so many solutions is quicker than to enter the set afresh.
const LONGEST_SKIP: u32 = 16;

pub struct Supply {
    pub context: Context,
    small: Option<Small>,
    /// Not begun while the method in words serves.
    pub search: Option<Search>,
}

/// A place in the supply, from which the next solution is quick to get.
#[derive(Default)]
pub struct Reader(Option<Opened>);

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
        Supply {
            context: options.context(),
            small: is_quick.then(|| Small::new(problem, cycles)).flatten(),
            search: None,
        }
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
        if let Some(small) = &mut supply.small {
            supply.context.control.poll()?;
            match small.get(skipped.to_usize().unwrap_or(usize::MAX), problem) {
                Entry::Solution(found) => return Ok(Some(found)),
                Entry::End => return Ok(None),
                Entry::Beyond => {}
            }
        }
        let (search, context) = supply.search(problem);
        self.0.take_if(|open| {
            open.place != *skipped && Integer::from(skipped - &open.place).to_u32().is_none_or(|gap| gap > LONGEST_SKIP)
        });
        loop {
            if let Some(Opened { in_order, generation, place }) = &mut self.0 {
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
            self.0 = Some(Opened { in_order, generation: search.generation, place: skipped.clone() });
        }
    }
}
