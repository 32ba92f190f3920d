//! The solutions of a problem in order, found and certified as they are asked for.

use std::cell::{RefCell, RefMut};
use std::sync::Arc;

use num_bigint::BigInt;
use rug::Integer;

use super::solution::hold_to_statement;
use super::{Count, Options, Solution};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::certificate::Certificate;
use crate::control::{Control, Undecided};
use crate::forms::engine::Engine;
use crate::handle::Handle;
use crate::problem::Problem;
use crate::prove::{self, Proof, Prover, Witnesses};
use crate::report::general::{General, MOST_FOLDED};
use crate::solve::family::{Exclusions, Families, Family};
use crate::solve::{Assumptions, Context, Found, InOrder, Pair, Search, Small};

/// With coefficients this long a search may be slow, so a refutation at sight is tried first.
const LONG_BITS: u64 = 80;

/// The solutions of a problem in order: by |x| + |y|, then larger x first, then larger y first.
///
/// They are computed and certified one at a time. After an error the iterator ends, until it is [resumed](Solutions::resume).
pub struct Solutions {
    problem: Arc<Problem>,
    pub(crate) witnesses: Witnesses,
    /// A count does not change what is listed, though it may take more work.
    work: RefCell<Progress>,
    source: Supply,
    /// The number of solutions before the next.
    place: Integer,
    /// The next, if its proof was interrupted.
    pending: Option<Found>,
    prover: Prover,
    refutation: Option<Proof>,
    stopped: bool,
}

struct Progress {
    context: Context,
    /// Not begun while the small method serves.
    search: Option<Search>,
}

/// Where the next solution comes from.
enum Supply {
    Unopened,
    Small(Box<Small>),
    /// A generation of the search's set.
    Set(InOrder, u32),
}

impl std::fmt::Debug for Solutions {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Solutions").field("problem", &self.problem).finish_non_exhaustive()
    }
}

impl Iterator for Solutions {
    type Item = Result<Solution, Undecided>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.stopped {
            return None;
        }
        let next = self.certify_next();
        self.stopped = next.is_err();
        next.transpose()
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        if !self.stopped {
            self.seek(&(from_gmp(&self.place) + skipped));
        }
        self.next()
    }
}

impl Solutions {
    pub(super) fn new(problem: Arc<Problem>, options: &Options) -> Self {
        let mut context = options.context();
        let long =
            problem.cases.iter().flat_map(|case| case.equation.coefficients()).any(|value| value.bits() > LONG_BITS);
        let refutation = long.then(|| prove::refute_at_sight(&problem, &mut context)).flatten();
        // A succinct certificate draws on the unit, which only the general method finds.
        let quick = options.witnesses == Witnesses::Direct && options.engine == Engine::Auto;
        let small = quick.then(|| Small::new(&problem, &mut context)).flatten();
        Solutions {
            problem,
            witnesses: options.witnesses,
            work: Progress { context, search: refutation.as_ref().map(|_| Search::empty()) }.into(),
            source: small.map_or(Supply::Unopened, |small| Supply::Small(Box::new(small))),
            place: Integer::new(),
            pending: None,
            prover: Prover::default(),
            refutation,
            stopped: false,
        }
    }

    fn search(&self) -> (RefMut<'_, Search>, RefMut<'_, Context>) {
        RefMut::map_split(self.work.borrow_mut(), |Progress { context, search }| {
            (search.get_or_insert_with(|| Search::new(&self.problem, context)), context)
        })
    }

    /// Works until the next solution is known, or that there is none.
    pub(super) fn decide(&mut self) -> Result<(), Undecided> {
        while self.pending.is_none() {
            let Progress { context, search } = self.work.get_mut();
            let generation = match &mut self.source {
                Supply::Unopened => None,
                Supply::Small(small) => {
                    context.control.poll()?;
                    self.pending = small.next();
                    None
                }
                Supply::Set(in_order, generation) => {
                    self.pending = in_order.next_found(&context.control)?;
                    Some(*generation)
                }
            };
            let is_current = generation.is_some() && generation == search.as_ref().map(|search| search.generation);
            if self.pending.is_some() || (is_current && search.as_ref().is_some_and(|search| search.is_whole)) {
                break;
            }
            let search = search.get_or_insert_with(|| Search::new(&self.problem, context));
            if is_current {
                search.deepen(context)?;
            }
            self.source = Supply::Set(search.set.in_order(&self.place, &context.control)?, search.generation);
        }
        Ok(())
    }

    fn certify_next(&mut self) -> Result<Option<Solution>, Undecided> {
        self.decide()?;
        let Some(found) = &self.pending else { return Ok(None) };
        let context = &mut self.work.get_mut().context;
        let proof = self.prover.solvable(&self.problem, found, self.witnesses, context)?;
        let solution = Solution::new(&self.problem, found, proof, &context.control)?;
        self.pending = None;
        self.place += 1;
        Ok(Some(solution))
    }

    /// The number of all solutions, those already taken included. It does not list them.
    pub fn total(&self) -> Result<Count, Undecided> {
        let (mut search, mut context) = self.search();
        Ok(search.count(&mut context)?.map_or(Count::Infinite, |count| Count::Finite(from_gmp(&count))))
    }

    /// A checked proof that there is no solution. `None` if there is one, or if no proof is affordable.
    ///
    /// ```
    /// use pellucid::{Options, Verdict, solve};
    ///
    /// let mut solutions = solve(&"x^2 - 34y^2 = -1".parse()?, &Options::default())?;
    /// assert!(solutions.next().is_none());
    /// assert_eq!(solutions.refutation().map(|proof| proof.verdict()), Some(Verdict::Unsolvable));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn refutation(&mut self) -> Option<Certificate> {
        if self.refutation.is_none() && self.is_whole() && self.total() == Ok(Count::Finite(BigInt::ZERO)) {
            self.refutation = prove::refute(&self.problem, &mut self.work.get_mut().context);
        }
        self.refutation.as_ref().map(|proof| proof.certificate.clone())
    }

    /// Whether the claim that no solution is missed rests on the generalized Riemann hypothesis.
    /// The solutions themselves never do. To tell, this finishes the search.
    pub fn assumes_grh(&self) -> bool {
        self.final_assumptions().grh
    }

    /// Whether that claim rests on a factor above 2⁶⁴ that passed the Baillie–PSW test but was not proved prime.
    pub fn assumes_probable_primes(&self) -> bool {
        self.final_assumptions().probable_primes
    }

    fn final_assumptions(&self) -> Assumptions {
        let (mut search, mut context) = self.search();
        // A search that cannot be finished gives no more solutions than those that these speak for.
        let _ = search.finish(&mut context);
        drop((search, context));
        self.assumptions()
    }

    /// Of all that has been said so far.
    pub(crate) fn assumptions(&self) -> Assumptions {
        let work = self.work.borrow();
        let search = work.search.as_ref().filter(|_| self.refutation.is_none());
        let long_prime = work.context.declined_a_prime;
        search.map(|search| Assumptions { long_prime, ..search.assumptions }).unwrap_or_default()
    }

    /// A checked proof that these are the first solutions, and where that is known, that there is no other.
    pub(crate) fn prove_list(&mut self, listed: &[Solution]) -> Option<Certificate> {
        let (first, later) = listed.split_first()?;
        let later: Vec<_> = later.iter().map(Solution::entry).collect::<Option<_>>()?;
        let is_all = self.is_whole() && self.total() == Ok(Count::Finite(listed.len().into()));
        let context = &mut self.search().1;
        let mut attempt = |complete| prove::listed(&first.certificate(), later.clone(), complete, context);
        is_all.then(|| attempt(true)).flatten().or_else(|| attempt(false)).map(|proof| proof.certificate)
    }

    /// Whether the search for the whole set has ended.
    pub(crate) fn is_whole(&self) -> bool {
        self.work.borrow().search.as_ref().is_some_and(|search| search.is_whole)
    }

    /// Whether any solution was found by a shortcut, before the whole set.
    pub(crate) fn took_a_shortcut(&self) -> bool {
        self.work.borrow().search.as_ref().is_some_and(|search| search.generation > u32::from(search.is_whole))
    }

    /// Any solution, if that is much quicker to find than the least.
    pub(super) fn example(&mut self) -> Result<Option<Solution>, Undecided> {
        let (mut search, mut context) = self.search();
        let found = search.any(&mut context)?;
        found.map(|found| self.certify_alone(&found, &mut context)).transpose()
    }

    /// A solution that was met before the search stopped. Its check is brief, and so is not held to the deadline.
    pub(super) fn salvage(&mut self) -> Option<Solution> {
        let (search, context) = self.search();
        let found = search.example(&context.control)?;
        self.certify_alone(&found, &mut Options::default().context()).ok()
    }

    fn certify_alone(&self, found: &Found, context: &mut Context) -> Result<Solution, Undecided> {
        let proof = Prover::default().solvable(&self.problem, found, Witnesses::Direct, context)?;
        Solution::new(&self.problem, found, proof, &context.control)
    }

    pub(crate) fn rules(&self, limit: usize, exclusions: Exclusions) -> Result<Families, Undecided> {
        let (mut search, mut context) = self.search();
        let families = search.families(limit, exclusions, &mut context)?;
        for family in &families.list {
            let Family::Finite(points) = family else { continue };
            for [x, y] in points.iter().map(|Pair { x, y }| [x, y].map(from_gmp)) {
                let case = self.problem.cases.iter().position(|case| case.is_solution(&x, &y));
                let case = case.ok_or_else(|| context.control.internal("a listed pair is not a solution"))?;
                hold_to_statement(&self.problem, case, [&x, &y], &context.control)?;
            }
        }
        Ok(families)
    }

    pub(super) fn general(&self, limit: usize) -> Result<General, Undecided> {
        Ok(General::new(self.rules(limit.saturating_mul(MOST_FOLDED), Exclusions::Named)?, &self.problem, limit))
    }

    /// Whether [`Self::general`] would give nothing but the first of many points, which may be slow to find.
    pub(crate) fn has_no_general(&self, limit: usize) -> bool {
        let (search, context) = self.search();
        search.is_whole && search.set.is_only_many_points(limit.saturating_mul(MOST_FOLDED), &context.control)
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Goes on with the solution that has `skipped` before it, in time logarithmic in that. A negative number counts as 0.
    ///
    /// ```
    /// use pellucid::{BigInt, Options, solve};
    ///
    /// let mut solutions = solve(&"x^2 - 2y^2 = 1, x > 0, y > 0".parse()?, &Options::default())?;
    /// solutions.seek(&(BigInt::from(10).pow(20) - 1));
    /// assert_eq!(solutions.next().expect("they never end")?.x().digits().to_string(), "76555137067572615664");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn seek(&mut self, skipped: &BigInt) {
        let place = to_gmp(skipped.max(&BigInt::ZERO));
        if place != self.place {
            (self.source, self.pending, self.place) = (Supply::Unopened, None, place);
        }
        self.stopped = false;
    }

    /// Goes on under another handle, from wherever the work stopped. An earlier timeout no longer counts.
    pub fn resume(&mut self, handle: &Handle) {
        self.resume_under(&self.control().under(&handle.0));
    }

    pub(super) fn resume_under(&mut self, control: &Control) {
        self.work.get_mut().context.control = control.clone();
        self.stopped = false;
    }

    pub(super) fn control(&self) -> Control {
        self.work.borrow().context.control.clone()
    }
}
