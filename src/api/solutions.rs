//! The solutions of a problem in order, found and certified as they are asked for.

use std::cell::RefCell;
use std::sync::Arc;

use num_bigint::BigInt;
use rug::Integer;

use super::filter::{Tested, Tests};
use super::solution::hold_to_statement;
use super::supply::{Reader, Supply};
use super::{Count, Decision, Options, Solution};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::asked::Coordinates;
use crate::certificate::{Certificate, Verdict};
use crate::control::{Control, Undecided};
use crate::handle::Handle;
use crate::limits::{STEPS, TESTED_SOLUTIONS};
use crate::problem::Problem;
use crate::prove::{self, Proof, Prover, Witnesses};
use crate::report::general::{General, MOST_FOLDED};
use crate::solve::family::{Exclusions, Families, Family};
use crate::solve::rational::Component;
use crate::solve::{Assumptions, Context, Cycles, Found, Pair, Point, Search, is_plainly_quick};

/// With coefficients this long a search may be slow, so a refutation at sight is tried first.
const LONG_BITS: u64 = 80;
/// The most solutions that are proved to be all, to show that none passes the filters.
const PROVED_FAILURES: u64 = 1000;

/// The solutions of a problem in order: by |x| + |y|, then larger x first, then larger y first.
///
/// They are computed and certified one at a time. After an error the iterator ends, until it is [resumed](Solutions::resume).
///
/// Outside the [integers](crate::Domain) they grow, but come in no order that is proved, and of a triple and its negative
/// only one is given unless there are filters.
///
/// If the problem has [filters](Problem::filters), these are the solutions that pass them, and places and counts are theirs.
/// The tests stop as [`Undecided`] at a [limit](Options::test_limit).
pub struct Solutions {
    problem: Arc<Problem>,
    pub(crate) witnesses: Witnesses,
    /// A count does not change what is listed, though it may take more work.
    supply: RefCell<Supply>,
    tests: Option<Box<RefCell<Tests>>>,
    reader: Reader,
    /// The number of solutions before the next.
    place: Integer,
    /// The next, if its proof was interrupted.
    pending: Option<Found>,
    prover: Prover,
    refutation: Option<Box<Proof>>,
    stopped: bool,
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
    pub(super) fn new(problem: Arc<Problem>, options: &Options, cycles: &mut Cycles) -> Self {
        let mut supply = Supply::new(&problem, options, cycles);
        let is_long =
            problem.cases.iter().flat_map(|case| case.equation.coefficients()).any(|value| value.bits() > LONG_BITS);
        let may_be_slow = is_long && problem.domain.is_integers() && !is_plainly_quick(&problem, &mut supply.context);
        let refutation =
            may_be_slow.then(|| prove::refute_at_sight(&problem, &mut supply.context)).flatten().map(Box::new);
        supply.search = supply.search.or_else(|| refutation.as_ref().map(|_| Search::empty()));
        Solutions {
            tests: problem.has_filters().then(|| Box::new(Tests::new(options.test_limit).into())),
            problem,
            witnesses: options.witnesses,
            supply: supply.into(),
            reader: Reader::default(),
            place: Integer::new(),
            pending: None,
            prover: Prover::default(),
            refutation,
            stopped: false,
        }
    }

    fn searching<T>(&self, work: impl FnOnce(&mut Search, &mut Context) -> T) -> T {
        let mut supply = self.supply.borrow_mut();
        let (search, context) = supply.search(&self.problem);
        work(search, context)
    }

    /// Works until the next solution is known, or that there is none.
    pub(super) fn decide(&mut self) -> Result<(), Undecided> {
        if self.pending.is_none() {
            let (place, problem, supply) = (&self.place, &self.problem, self.supply.get_mut());
            self.pending = match &mut self.tests {
                Some(tests) => tests.get_mut().get(place, &mut self.reader, problem, supply)?,
                None => self.reader.get(place, problem, supply)?,
            };
        }
        Ok(())
    }

    /// The solver's word, before any solution has been taken.
    pub(super) fn verdict(&mut self) -> Result<Verdict, Undecided> {
        if self.quick_find().ok().flatten().is_none() && self.decide().map(|()| self.pending.is_none())? {
            return Ok(Verdict::Unsolvable);
        }
        Ok(Verdict::Solvable)
    }

    fn certify_next(&mut self) -> Result<Option<Solution>, Undecided> {
        self.decide()?;
        let Some(found) = &self.pending else { return Ok(None) };
        let context = &mut self.supply.get_mut().context;
        let proof = self.prover.solvable(&self.problem, found, self.witnesses, context)?;
        let solution = Solution::new(&self.problem, found, proof, &context.control)?;
        self.pending = None;
        self.place += 1;
        Ok(Some(solution))
    }

    /// The number of all solutions, those already taken included. It does not list them, unless there are filters.
    pub fn total(&self) -> Result<Count, Undecided> {
        let supply = &mut self.supply.borrow_mut();
        Ok(match &self.tests {
            Some(tests) => Count::Finite(tests.borrow_mut().count(&self.problem, supply)?.into()),
            None => supply.count(&self.problem)?.map_or(Count::Infinite, |count| Count::Finite(from_gmp(&count))),
        })
    }

    /// The total for someone who has not asked for it. `None` if it would need too many tests of filters.
    pub(crate) fn incidental_total(&self) -> Result<Option<Count>, Undecided> {
        let Some(tests) = self.tests.as_ref().filter(|tests| !tests.borrow().has_ended()) else {
            return self.total().map(Some);
        };
        let are_few = tests.borrow_mut().are_at_most(TESTED_SOLUTIONS, &self.problem, &mut self.supply.borrow_mut());
        match are_few.and_then(|are_few| are_few.then(|| self.total()).transpose()) {
            Err(stop) if stop.blames_the_method() => Ok(None),
            total => total,
        }
    }

    /// A checked proof that there is no solution. `None` if there is one, though it fails the filters, or if no proof is
    /// affordable.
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
        let (problem, supply) = (&self.problem, self.supply.get_mut());
        if self.refutation.is_none() && supply.is_whole() && supply.count(problem) == Ok(Some(Integer::ZERO)) {
            self.refutation = match supply.points(problem).ok()? {
                Some((set, control)) => prove::no_point(problem, set, control).ok().map(Box::new),
                None => prove::refute(problem, supply.context_for_proofs(problem)).map(Box::new),
            };
        }
        self.refutation.as_ref().map(|proof| proof.certificate.clone())
    }

    /// Whether the claim that no solution is missed rests on the generalized Riemann hypothesis.
    /// The solutions themselves never do. To tell, this finishes the search.
    pub fn assumes_grh(&self) -> bool {
        self.final_assumptions().grh
    }

    /// Whether that claim rests on a factor above 2⁶⁴ that passed the Baillie–PSW test but was not proved prime, or a
    /// filter has so far taken such a number for a prime.
    pub fn assumes_probable_primes(&self) -> bool {
        self.final_assumptions().probable_primes || self.tested().is_some_and(|tested| tested.has_probable_primes)
    }

    fn final_assumptions(&self) -> Assumptions {
        if !self.supply.borrow().is_whole() {
            // A search that cannot be finished gives no more solutions than those that these speak for.
            let _ = self.searching(Search::finish);
        }
        self.assumptions()
    }

    /// Of all that has been said so far.
    pub(crate) fn assumptions(&self) -> Assumptions {
        let supply = self.supply.borrow();
        let search = supply.search.as_ref().filter(|_| self.refutation.is_none());
        let long_prime = supply.context.declined_a_prime;
        search.map(|search| Assumptions { long_prime, ..search.assumptions }).unwrap_or_default()
    }

    /// A refutation; or where there are a few solutions and none passes the filters, the proof that these are all.
    pub(super) fn proof_of_none(&mut self) -> Option<Certificate> {
        let are_few = self.tested().is_some_and(|tested| tested.solutions <= PROVED_FAILURES);
        let is_complete = |proof: &Certificate| proof.list().is_some_and(|list| list.complete);
        self.refutation().or_else(|| are_few.then(|| self.prove_list(&[]))?.filter(is_complete))
    }

    /// A verdict with what it rests on so far. The proof of a list leaves nothing assumed.
    pub(super) fn decision(&self, verdict: Result<Verdict, Undecided>, certificate: Option<Certificate>) -> Decision {
        let is_listed = certificate.as_ref().is_some_and(|certificate| certificate.list().is_some());
        let assumptions = if verdict.is_ok() && !is_listed { self.assumptions() } else { Assumptions::default() };
        Decision { verdict, certificate, assumptions, tested: self.tested() }
    }

    /// `None` if there are no filters.
    pub(crate) fn tested(&self) -> Option<Tested> {
        self.tests.as_ref().map(|tests| tests.borrow().tested)
    }

    /// A checked proof that these are the first solutions, and where that is known, that there is no other. With filters,
    /// its list is that of all the solutions that were tested to find these.
    pub(crate) fn prove_list(&mut self, listed: &[Solution]) -> Option<Certificate> {
        if !self.problem.domain.is_integers() {
            return None;
        }
        let tested;
        let listed = match self.tests.as_ref().map(|tests| tests.borrow().span_of(listed.len())) {
            Some(span) => {
                let is_all = self.is_whole() && self.total() == Ok(Count::Finite(listed.len().into()));
                tested = self.first_unfiltered(if is_all { self.tested()?.solutions } else { span? })?;
                &tested
            }
            None => listed,
        };
        let ((first, later), problem, supply) = (listed.split_first()?, &self.problem, self.supply.get_mut());
        let later: Vec<_> = later.iter().map(Solution::entry).collect::<Option<_>>()?;
        let is_all = supply.is_whole() && supply.count(problem) == Ok(Some(listed.len().into()));
        let context = supply.context_for_proofs(problem);
        let mut attempt = |complete| prove::listed(&first.certificate(), later.clone(), complete, context);
        is_all.then(|| attempt(true)).flatten().or_else(|| attempt(false)).map(|proof| proof.certificate)
    }

    pub(super) fn first_unfiltered(&mut self, count: u64) -> Option<Vec<Solution>> {
        let (problem, supply) = (&self.problem, self.supply.get_mut());
        let certify = |skipped: u64| {
            let found = self.reader.get(&skipped.into(), problem, supply).ok()??;
            let proof = self.prover.solvable(problem, &found, self.witnesses, &mut supply.context).ok()?;
            Solution::new(problem, &found, proof, &supply.context.control).ok()
        };
        (count <= STEPS as u64).then(|| (0..count).map(certify).collect())?
    }

    /// Whether the search for the whole set has ended, and so have the tests of any filters.
    pub(crate) fn is_whole(&self) -> bool {
        self.tests.as_ref().map_or_else(|| self.supply.borrow().is_whole(), |tests| tests.borrow().has_ended())
    }

    /// Whether any solution was found by a shortcut, before the whole set.
    pub(crate) fn took_a_shortcut(&self) -> bool {
        self.supply.borrow().search.as_ref().is_some_and(|search| search.generation > u32::from(search.is_whole))
    }

    /// Any solution, if that is much quicker to find than the least.
    fn quick_find(&self) -> Result<Option<Found>, Undecided> {
        if self.tests.is_some() || self.supply.borrow().is_in_words() { Ok(None) } else { self.searching(Search::any) }
    }

    pub(super) fn example(&mut self) -> Result<Option<Solution>, Undecided> {
        self.quick_find()?.map(|found| self.certify_alone(&found, &mut self.supply.borrow_mut().context)).transpose()
    }

    /// A solution that was met before the search stopped. Its check is brief, and so is not held to the deadline.
    pub(super) fn salvage(&mut self) -> Option<Solution> {
        let found =
            self.searching(|search, context| search.example(&context.control)).filter(|_| self.tests.is_none())?;
        self.certify_alone(&found, &mut Options::default().context()).ok()
    }

    fn certify_alone(&self, found: &Found, context: &mut Context) -> Result<Solution, Undecided> {
        let proof = Prover::default().solvable(&self.problem, found, Witnesses::Direct, context)?;
        Solution::new(&self.problem, found, proof, &context.control)
    }

    pub(crate) fn rules(&self, limit: usize, exclusions: Exclusions) -> Result<Families, Undecided> {
        let families = match &self.tests {
            Some(tests) => self.passing_points(tests, limit)?,
            None => self.searching(|search, context| search.families(limit, exclusions, context))?,
        };
        let control = self.control();
        for family in &families.list {
            let Family::Finite(points) = family else { continue };
            for [x, y] in points.iter().map(|Pair { x, y }| [x, y].map(from_gmp)) {
                let case = self.problem.cases.iter().position(|case| case.is_solution(&x, &y));
                let case = case.ok_or_else(|| control.internal("a listed pair is not a solution"))?;
                hold_to_statement(&self.problem, Coordinates::of(case, [&x, &y]), &control)?;
            }
        }
        Ok(families)
    }

    /// No rule describes what passes a filter, so the only family is a list, once all are known.
    fn passing_points(&self, tests: &RefCell<Tests>, limit: usize) -> Result<Families, Undecided> {
        let (total, mut points, reader) = (self.incidental_total()?, Vec::new(), &mut Reader::default());
        while total.is_some() && points.len() < limit {
            match tests.borrow_mut().get(&points.len().into(), reader, &self.problem, &mut self.supply.borrow_mut())? {
                Some(Found { point: Point::Exact(pair), .. }) => points.push(pair),
                _ => break,
            }
        }
        let complete = total == Some(Count::Finite(points.len().into()));
        Ok(Families { list: (!points.is_empty()).then_some(Family::Finite(points)).into_iter().collect(), complete })
    }

    pub(super) fn general(&self, limit: usize) -> Result<General, Undecided> {
        Ok(match self.components()? {
            Some(components) => General::of_components(&components, &self.problem, limit),
            None => {
                General::new(self.rules(limit.saturating_mul(MOST_FOLDED), Exclusions::Named)?, &self.problem, limit)
            }
        })
    }

    /// Outside the integers, the parts of the solution set before any filters.
    pub(super) fn components(&self) -> Result<Option<Vec<Component>>, Undecided> {
        Ok(self.supply.borrow_mut().points(&self.problem)?.map(|(set, _)| set.components.clone()))
    }

    /// Whether [`Self::general`] would give nothing but the first of many points, which may be slow to find.
    pub(crate) fn has_no_general(&self, limit: usize) -> bool {
        let most = limit.saturating_mul(MOST_FOLDED);
        self.problem.domain.is_integers()
            && self
                .searching(|search, context| search.is_whole && search.set.is_only_many_points(most, &context.control))
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Goes on with the solution that has `skipped` before it, in time logarithmic in that over the integers and without
    /// filters. A negative number counts as 0.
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
            (self.pending, self.place) = (None, place);
        }
        self.stopped = false;
    }

    /// Goes on under another handle, from wherever the work stopped. An earlier timeout no longer counts.
    pub fn resume(&mut self, handle: &Handle) {
        self.resume_under(&self.control().under(&handle.0));
    }

    pub(super) fn resume_under(&mut self, control: &Control) {
        self.supply.get_mut().context.control = control.clone();
        self.stopped = false;
    }

    pub(super) fn control(&self) -> Control {
        self.supply.borrow().context.control.clone()
    }

    pub(super) fn shared_problem(&self) -> Arc<Problem> {
        Arc::clone(&self.problem)
    }
}
