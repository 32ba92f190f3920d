//! The work that the flags of `solve` ask for. Each finding is passed on at once, so that a stop loses none.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::evaluate::Evaluator;
use super::{Pick, Request};
use crate::api::{Answer, Count, Decision, Options, Solution};
use crate::certificate::Verdict;
use crate::control::{Control, Undecided};
use crate::limits::LISTED;
use crate::problem::Problem;
use crate::prove::Witnesses;
use crate::report::Detailed;
use crate::report::general::General;
use crate::report::text::Row;
use crate::report::typeset::grouped;
use crate::solve::family::Families;

/// A list is printed a page at a time. A page has this many rows, or about this many digits.
const PAGE_ROWS: usize = 200;
const PAGE_DIGITS: usize = 4 << 20;
/// The greatest solutions are found in runs of this many, each in rising order.
const RUN: usize = 1000;

pub enum Finding {
    /// It replaces any earlier one.
    Decision(Box<Decision>),
    Count(Count),
    Row(Row),
    /// The rows so far fill a page, and more follow.
    PageBreak,
    /// With the number of its terms.
    Sum(Detailed, usize),
    Families(Families),
    General(General),
}

pub enum Interruption {
    /// What was found so far stands.
    Stopped(Undecided),
    /// The flags ask for what cannot be.
    Refused(String),
}

impl From<Undecided> for Interruption {
    fn from(stop: Undecided) -> Self {
        Interruption::Stopped(stop)
    }
}

struct Work<'a> {
    answer: Answer,
    request: &'a Request,
    control: &'a Control,
    tell: &'a dyn Fn(Finding),
    /// The rows and the digits on the open page.
    page: [usize; 2],
    has_broken_a_page: bool,
    /// The listed solutions with their places, if they are to be summed or proved, and their bytes.
    terms: (Vec<Solution>, Vec<BigInt>, usize),
}

pub fn find(
    problem: Problem,
    options: &Options,
    request: &Request,
    tell: &dyn Fn(Finding),
) -> Result<(), Interruption> {
    let answer = Answer::new(problem, options, usize::from(!matches!(request.pick, Pick::First(0))));
    let decision = answer.decision();
    // A refutation was the last work, and what follows from it needs no time.
    let control = &match decision.verdict {
        Ok(Verdict::Solvable) => Some(options.control.clone()),
        Ok(_) => Some(Control::default()),
        Err(_) => None,
    };
    tell(Finding::Decision(decision.into()));
    let Some(control) = control else { return Ok(()) };
    let mut work =
        Work { answer, request, control, tell, page: [0; 2], has_broken_a_page: false, terms: Default::default() };
    let result = work.complete();
    tell(Finding::Decision(work.answer.decision().into()));
    result
}

impl Work<'_> {
    fn complete(&mut self) -> Result<(), Interruption> {
        let (request, control) = (self.request, self.control);
        let listed = self.answer.stopped.clone().map_or_else(|| self.list(), |stop| Err(stop.into()));
        match &listed {
            Ok(()) => {}
            // A count may be within reach where a list is not.
            Err(Interruption::Stopped(stop)) if stop.blames_the_method() => {}
            Err(_) => return listed,
        }
        // The sum of a list that was cut short would mislead.
        if let (Some(formula), Ok(())) = (&request.sum, &listed) {
            let (solutions, places, _) = &self.terms;
            (self.tell)(Finding::Sum(Evaluator { solutions, places, request, control }.sum(formula)?, solutions.len()));
        }
        let counted = self.answer.count(control).map(|count| (self.tell)(Finding::Count(count)));
        listed.and(counted.map_err(Interruption::from))?;
        if request.proves_list && request.pick.begins_with_the_least() {
            self.answer.prove_list(&self.terms.0, control)?;
        }
        (self.tell)(match request.is_for_a_program {
            true => Finding::Families(self.answer.families(request.families, control)?),
            false => Finding::General(self.answer.general(request.families, control)?),
        });
        Ok(())
    }

    fn finite_count(&mut self, flag: &str) -> Result<BigInt, Interruption> {
        match self.answer.count(self.control)? {
            Count::Finite(count) => Ok(count),
            Count::Infinite => Err(Interruption::Refused(format!(
                "{flag} needs finitely many solutions, and there are infinitely many\nhint: add a bound, such as |{}| < 10^6",
                self.answer.problem.variables()[0]
            ))),
        }
    }

    fn list(&mut self) -> Result<(), Interruption> {
        match &self.request.pick {
            Pick::First(count) => self.upwards(BigInt::ZERO, *count),
            Pick::From { place, count } => self.upwards(place - 1, *count),
            Pick::Last(count) => {
                let total = self.finite_count("--last")?;
                self.downwards(total.to_usize().map_or(*count, |total| total.min(*count)), total)
            }
            Pick::All => {
                let total = self.finite_count("--all")?;
                let too_many = || {
                    format!("--all would list {} solutions, past the limit of {}", grouped(&total), grouped(&LISTED))
                };
                let count = total.to_usize().filter(|&count| count <= LISTED);
                self.upwards(BigInt::ZERO, count.ok_or_else(|| Interruption::Refused(too_many()))?)
            }
        }
    }

    /// Lists the solution whose certificate is the one to keep. Those of the rest need only be quick to check.
    fn open(&mut self, skipped: &BigInt, last: Option<BigInt>) -> Result<(), Interruption> {
        let (request, control) = (self.request, self.control);
        if !skipped.is_zero() {
            self.answer.pick(skipped, 1, control)?;
            (self.tell)(Finding::Decision(self.answer.decision().into()));
        }
        let (Some(first), place) = (self.answer.solutions.pop(), skipped + 1) else { return Ok(()) };
        let rest = self.answer.rest(control);
        rest.witnesses = Witnesses::Direct;
        // What is too long to expand is refused before the shorter ones have taken their time.
        if let Some(last) = last.filter(|_| request.expand && rest.is_whole()) {
            rest.seek(&(&last - 1));
            let solutions = &Vec::from_iter([first.clone()].into_iter().chain(rest.next().and_then(Result::ok)));
            rest.seek(&place);
            Evaluator { solutions, places: &[BigInt::clone(&place), last], request, control }.check_length(&[], 1)?;
        }
        self.take(first, place)
    }

    fn upwards(&mut self, skipped: BigInt, count: usize) -> Result<(), Interruption> {
        if count > 0 {
            self.open(&skipped, (count > 1).then(|| &skipped + count))?;
        }
        for offset in 2..=count {
            let Some(solution) = self.answer.rest(self.control).next() else { break };
            self.take(solution?, &skipped + offset)?;
        }
        Ok(())
    }

    /// The `count` solutions from `place` down.
    fn downwards(&mut self, count: usize, mut place: BigInt) -> Result<(), Interruption> {
        if count > 0 {
            place -= 1;
            self.open(&place, None)?;
        }
        for done in (1..count).step_by(RUN) {
            let (length, rest) = (RUN.min(count - done), self.answer.rest(self.control));
            rest.seek(&(&place - length));
            for solution in rest.take(length).collect::<Result<Vec<_>, _>>()?.into_iter().rev() {
                self.take(solution, place.clone())?;
                place -= 1;
            }
        }
        Ok(())
    }

    fn take(&mut self, solution: Solution, place: BigInt) -> Result<(), Interruption> {
        let (request, control) = (self.request, self.control);
        if request.shows_rows {
            if self.page[0] == PAGE_ROWS || self.page[1] > PAGE_DIGITS {
                self.break_page();
            }
            let (solutions, places) = (std::slice::from_ref(&solution), std::slice::from_ref(&place));
            let values = Evaluator { solutions, places, request, control }.row()?;
            let digits = values.iter().filter_map(|value| value.digits.as_ref()).map(String::len).sum::<usize>();
            self.page = [self.page[0] + 1, self.page[1] + digits];
            (self.tell)(Finding::Row(Row { place: place.clone(), values }));
        }
        if request.sum.is_some() || request.proves_list {
            let (solutions, places, bytes) = &mut self.terms;
            *bytes += solution.bytes();
            control.reserve(*bytes, 1)?;
            solutions.push(solution);
            places.push(place);
        }
        Ok(())
    }

    /// The first page is headed by the count, if that needs no further search.
    fn break_page(&mut self) {
        if !std::mem::replace(&mut self.has_broken_a_page, true) {
            let count = self.answer.rest(self.control).is_whole().then(|| self.answer.count(self.control));
            count.into_iter().flatten().for_each(|count| (self.tell)(Finding::Count(count)));
            (self.tell)(Finding::Decision(self.answer.decision().into()));
        }
        self.page = [0; 2];
        (self.tell)(Finding::PageBreak);
    }
}
