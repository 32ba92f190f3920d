//! Testing the filters of a problem on each of its solutions in turn, up to a limit.

mod factors;
mod residues;

use rug::Integer;

use super::supply::{Reader, Supply};
use crate::arith::convert::from_gmp;
use crate::asked::Coordinates;
use crate::control::{Cause, Control, Effort, Stage, Undecided};
use crate::evaluate::NoValue;
use crate::limits::{TESTED_BITS, TESTED_SOLUTIONS, TESTED_WHOLE};
use crate::problem::{Problem, Signs};
use crate::report::Number;
use crate::report::typeset::{counted, grouped};
use crate::solve::{Found, Pair, Point};
pub use factors::Factorizer;

/// The work that tests may take by default, and on a finite set that is tested whole.
const USUAL_EFFORT: Effort = Effort(10.0);
const WHOLE_EFFORT: Effort = Effort(120.0);
const COUNTING_EFFORT: Effort = Effort(2.0);
/// For finding a solution that is too long to write, and its residues.
const FAR_EFFORT: Effort = Effort(1e-3);
/// A longer solution meets the sieve first.
const SIEVED_BITS: u32 = 2048;

/// How far the tests have come, and what they rest on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tested {
    pub solutions: u64,
    /// Whether a number above 2⁶⁴ was taken for a prime.
    pub has_probable_primes: bool,
    /// Whether a filter that speaks of no variable is false, so that no solution had to be tested.
    pub fails_everywhere: bool,
}

#[derive(Default)]
pub struct Tests {
    pub tested: Tested,
    /// The caller's limit on the solutions that are tested. It lifts that on work.
    limit: Option<u64>,
    effort: f64,
    /// For each solution that passed, the number of all before it.
    passed: Vec<u64>,
    /// The last of them.
    latest: Option<Found>,
    has_ended: bool,
    reader: Reader,
    /// The next, if its test was interrupted.
    pending: Option<Found>,
    /// The number of solutions, once it has been asked for.
    candidates: Option<Option<Integer>>,
    is_uncounted: bool,
}

impl Tests {
    pub fn new(limit: Option<u64>) -> Self {
        Tests { limit, ..Tests::default() }
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// The number of solutions up to the last of the first `count` that passed.
    pub fn span_of(&self, count: usize) -> Option<u64> {
        self.passed.get(count.checked_sub(1)?).map(|before| before + 1)
    }

    /// The solution that passes after `skipped` others have.
    pub fn get(
        &mut self,
        skipped: &Integer,
        reader: &mut Reader,
        problem: &Problem,
        supply: &mut Supply,
    ) -> Result<Option<Found>, Undecided> {
        let skipped = skipped.to_usize().unwrap_or(usize::MAX);
        while self.passed.len() <= skipped && !self.has_ended {
            self.test_next(problem, supply)?;
        }
        match self.passed.get(skipped) {
            None => Ok(None),
            Some(_) if skipped + 1 == self.passed.len() => Ok(self.latest.clone()),
            Some(&before) => reader.get(&before.into(), problem, supply),
        }
    }

    /// The number that pass, for which every solution must be tested.
    pub fn count(&mut self, problem: &Problem, supply: &mut Supply) -> Result<usize, Undecided> {
        let most = self.limit.unwrap_or(TESTED_WHOLE);
        if !self.has_ended
            && !fails_everywhere(problem, &supply.context.control)
            && !self.are_at_most(most, problem, supply)?
        {
            let cause = match self.candidates.iter().flatten().next() {
                Some(count) => format!(
                    "to reach the end, the filters must be tested on {} solutions, past the limit of {} (--test-limit raises it)",
                    grouped(count),
                    grouped(&most)
                ),
                None => "to reach the end, the filters must be tested on infinitely many solutions".to_owned(),
            };
            return Err(out_of_reach(cause));
        }
        while !self.has_ended {
            self.test_next(problem, supply)?;
        }
        Ok(self.passed.len())
    }

    /// Whether the problem has no more than so many solutions to test.
    pub fn are_at_most(&mut self, most: u64, problem: &Problem, supply: &mut Supply) -> Result<bool, Undecided> {
        if self.candidates.is_none() {
            self.candidates = Some(supply.count(problem)?);
        }
        Ok(self.candidates.iter().flatten().any(|count| *count <= most))
    }

    /// A count that is not at hand is given a moment, and asked for only once.
    fn is_tested_whole(&mut self, problem: &Problem, supply: &mut Supply) -> Result<bool, Undecided> {
        if self.candidates.is_none() && !self.is_uncounted {
            let within = supply.context.control.allowing(COUNTING_EFFORT);
            let outer = std::mem::replace(&mut supply.context.control, within);
            let counted = self.are_at_most(TESTED_WHOLE, problem, supply);
            supply.context.control = outer;
            self.is_uncounted = counted.as_ref().is_err_and(Undecided::blames_the_method);
            counted.or_else(|stop| self.is_uncounted.then_some(false).ok_or(stop))?;
        }
        Ok(self.candidates.iter().flatten().any(|count| *count <= TESTED_WHOLE))
    }

    fn test_next(&mut self, problem: &Problem, supply: &mut Supply) -> Result<(), Undecided> {
        let done = self.tested.solutions;
        self.tested.fails_everywhere = done == 0 && fails_everywhere(problem, &supply.context.control);
        if self.pending.is_none() && !self.tested.fails_everywhere {
            self.pending = self.reader.get(&done.into(), problem, supply)?;
        }
        let Some(found) = self.pending.clone() else {
            if done > 0 && self.passed.is_empty() && problem.leaves_out_multiples() {
                let names = problem.names().join(", ");
                let reason = format!(
                    "no coprime solution passes the filters, and multiples are not tested; add gcd({names}) = 1"
                );
                return Err(out_of_reach(reason));
            }
            self.has_ended = true;
            return Ok(());
        };
        let is_usual = done < TESTED_SOLUTIONS && self.effort < USUAL_EFFORT.0;
        let is_whole =
            self.limit.is_none() && (!is_usual || supply.is_whole()) && self.is_tested_whole(problem, supply)?;
        let (most, effort) = match self.limit {
            Some(limit) => (limit, Effort::UNLIMITED),
            None if is_whole => (TESTED_WHOLE, WHOLE_EFFORT),
            None => (TESTED_SOLUTIONS, USUAL_EFFORT),
        };
        let control = &supply.context.control.allowing(Effort(effort.0 - self.effort));
        control.report(Stage::Filtering, done, Some(most))?;
        let factorizer = Factorizer::new(control);
        let verdict = match done < most && self.effort < effort.0 {
            true => passes(problem, &found, &factorizer),
            false => Err(control.stop(Cause::Costly)),
        };
        let has_passed = verdict.map_err(|stop| match stop.cause {
            Cause::Costly => out_of_reach(at_the_limit(done, &found)),
            _ => stop,
        })?;
        if has_passed {
            control.reserve(self.passed.len(), size_of::<u64>())?;
            self.passed.push(done);
            self.latest = Some(found);
        }
        (self.pending, self.effort) = (None, self.effort + factorizer.effort().0);
        self.tested.solutions += 1;
        self.tested.has_probable_primes |= factorizer.has_probable_primes();
        Ok(())
    }
}

fn out_of_reach(reason: String) -> Undecided {
    Undecided { stage: Stage::Filtering, cause: Cause::OutOfReach(reason) }
}

fn at_the_limit(done: u64, Found { point: next, third, .. }: &Found) -> String {
    let size = match next {
        Point::Exact(pair) if pair.size().significant_bits() <= u64::BITS => format!("below {}", grouped(&pair.size())),
        _ => format!("of fewer than {} digits", grouped(&(bits(next) * std::f64::consts::LOG10_2).floor())),
    };
    let reach = if third.is_some() { String::new() } else { format!(", which include all with |x| + |y| {size}") };
    format!(
        "the filters were tested on the first {} of the problem{reach}, and that is the limit (--test-limit raises it)",
        counted(&done, "solution")
    )
}

/// log₂ (|x| + |y|), or up to one less.
fn bits(point: &Point) -> f64 {
    match point {
        Point::Exact(pair) => pair.x.significant_bits().max(pair.y.significant_bits()).saturating_sub(1).into(),
        Point::Far(far) => far.log_size.to_f64() * std::f64::consts::LOG2_E,
    }
}

/// Whether a filter that speaks of no variable is false.
fn fails_everywhere(problem: &Problem, control: &Control) -> bool {
    let Some(asked) = problem.question() else { return false };
    let (control, point) = (control.allowing(USUAL_EFFORT), asked.given().collect::<Vec<_>>());
    let (factorizer, settled) =
        (Factorizer::new(&control), asked.filters().filter(|filter| asked.statement.is_settled(filter)));
    let verdict = crate::evaluate::Scope::new(&asked.statement, &point, Some(&factorizer))
        .and_then(|scope| scope.satisfies(settled));
    verdict == Ok(false) && !factorizer.has_probable_primes()
}

fn passes(problem: &Problem, Found { case, point, third }: &Found, factorizer: &Factorizer) -> Result<bool, Undecided> {
    let (control, bits) = (factorizer.control, bits(point));
    let (is_far, product) = (matches!(point, Point::Far(_)), Effort::of_product(bits as u32));
    factorizer.spend(if is_far { FAR_EFFORT } else { product.times(4.0) })?;
    if bits > f64::from(SIEVED_BITS) && third.is_none() && !residues::may_pass(problem, *case, point, control)? {
        return Ok(false);
    } else if 2.0 * bits > TESTED_BITS as f64 {
        return Err(out_of_reach(too_long("the next solution, which its residues do not rule out,")));
    } else if is_far {
        factorizer.spend(product.times(10.0))?;
    }
    let (Pair { x, y }, third) = (point.expand(control)?, third.as_ref().map(from_gmp));
    let pair = [&from_gmp(&x), &from_gmp(&y)];
    passes_at(problem, Coordinates { case: *case, pair, third: third.as_ref() }, factorizer)
}

/// Whether a solution of one case passes the filters.
pub fn passes_at(problem: &Problem, point: Coordinates, factorizer: &Factorizer) -> Result<bool, Undecided> {
    let control = factorizer.control;
    let outcome = problem.at_point(point, Some(factorizer), |asked, scope| {
        // A test that needs no primes may spare one that does.
        let [cheap, costly] =
            [false, true].map(|wanted| asked.filters().filter(move |filter| filter.is_of_factors() == wanted));
        (scope.satisfies(cheap.chain(costly)), scope.work())
    });
    let (verdict, work) = outcome.ok_or_else(|| control.internal("an eliminated variable is not an integer"))?;
    factorizer.note(Effort(work as f64 * 1e-9));
    verdict.map_err(|cause| {
        let values = problem.each_name().zip(point.pair.into_iter().chain(point.third));
        let values: Vec<_> = values.map(|(name, value)| format!("{name} = {}", Number::of(value))).collect();
        factorizer.explain(cause, &format!("a filter at {}", values.join(", ")))
    })
}

/// A filter that a solution of one case fails, typeset.
pub fn failed_at(problem: &Problem, point: Coordinates, factorizer: &Factorizer) -> Result<Option<String>, Undecided> {
    if passes_at(problem, point, factorizer)? {
        return Ok(None);
    }
    let failed = problem.at_point(point, Some(factorizer), |asked, scope| {
        asked.filters().find(|filter| scope.satisfies([*filter]) == Ok(false)).map(|filter| Signs::UNICODE.part(filter))
    });
    failed.flatten().map(Some).ok_or_else(|| factorizer.explain(NoValue::Stopped, "a filter"))
}

fn too_long(subject: &str) -> String {
    format!("{subject} is too long to test")
}

impl Factorizer<'_> {
    /// Why a test of `subject` gave no verdict.
    pub fn explain(&self, cause: NoValue, subject: &str) -> Undecided {
        self.take_stop().unwrap_or_else(|| {
            let cause = match cause {
                NoValue::TooLong => too_long(subject),
                _ => format!("{subject} is undefined, or languages differ on it; add a bound that rules this out"),
            };
            out_of_reach(cause)
        })
    }
}
