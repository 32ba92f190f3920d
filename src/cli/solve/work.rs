//! The work that the flags of `solve` ask for. Each finding is passed on at once, so that a stop loses none.

use num_bigint::BigInt;
use num_traits::One;

use super::Request;
use crate::api::{Answer, Count, Cursor, Decision, Evaluator, Families, Held, Interruption, Options, Pick, Solution};
use crate::certificate::Verdict;
use crate::control::Control;
use crate::limits::LISTED;
use crate::problem::Problem;
use crate::prove::Witnesses;
use crate::report::Detailed;
use crate::report::general::General;
use crate::report::text::PrintedSolution;
use crate::report::typeset::grouped;

/// A list is printed a page at a time. A page has this many rows, or about this many digits.
const PAGE_ROWS: usize = 200;
const PAGE_DIGITS: usize = 4 << 20;

pub enum Update {
    /// It replaces any earlier one.
    Decision(Box<Decision>),
    Count(Count),
    Solution(PrintedSolution),
    /// The rows so far fill a page, and more follow.
    PageBreak,
    /// With the number of its terms.
    Sum(Detailed, usize),
    Families(Families),
    General(General),
    /// A rational point of an equation that has no integer one.
    Rational(Box<Solution>),
}

struct Solving<'a> {
    answer: Answer,
    request: &'a Request,
    control: &'a Control,
    tell: &'a dyn Fn(Update),
    /// On the open page.
    rows: usize,
    digits: usize,
    has_broken_a_page: bool,
    /// The listed solutions and their places, if they are to be summed or proved.
    held: Held,
    places: Vec<BigInt>,
}

pub fn find(problem: Problem, options: &Options, request: &Request, tell: &dyn Fn(Update)) -> Result<(), Interruption> {
    let answer = Answer::new(problem, options, usize::from(request.pick.begins_with_the_least()));
    let decision = answer.decision();
    // A refutation was the last work, and what follows from it needs no time.
    let control = &match decision.verdict {
        Ok(Verdict::Solvable) => Some(options.control.clone()),
        Ok(_) => Some(Control::default()),
        Err(_) => None,
    };
    tell(Update::Decision(decision.into()));
    answer.rational_point(options).into_iter().for_each(|point| tell(Update::Rational(point.into())));
    let Some(control) = control else { return Ok(()) };
    let (held, places) = Default::default();
    let mut work =
        Solving { answer, request, control, tell, rows: 0, digits: 0, has_broken_a_page: false, held, places };
    let result = work.complete();
    tell(Update::Decision(work.answer.decision().into()));
    result
}

impl Solving<'_> {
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
            let (solutions, places) = (&self.held, &self.places);
            (self.tell)(Update::Sum(self.evaluator(solutions, places).sum(formula)?, solutions.len()));
        }
        let count = if request.needs_count {
            self.answer.count(control).map(Some)
        } else {
            self.answer.incidental_count(control)
        };
        let counted = count.map(|count| count.into_iter().for_each(|count| (self.tell)(Update::Count(count))));
        listed.and(counted.map_err(Interruption::from))?;
        if request.proves_list && request.pick.begins_with_the_least() {
            self.answer.prove_list(&self.held, control)?;
        }
        let is_from_afar = !matches!(request.pick, Pick::First(_));
        if !request.is_for_a_program && is_from_afar && self.answer.rest(control).has_no_general(request.families) {
            return Ok(());
        }
        (self.tell)(match request.is_for_a_program {
            true => Update::Families(self.answer.rest(control).families(request.families)?),
            false => Update::General(self.answer.general(request.families, control)?),
        });
        Ok(())
    }

    fn list(&mut self) -> Result<(), Interruption> {
        if let Some(name) = &self.request.order {
            return self.list_by(name);
        }
        let mut cursor =
            Cursor::within_limits(&self.request.pick, &self.request.pick_flag, self.answer.rest(self.control))?;
        self.open(&mut cursor)?;
        loop {
            let place = cursor.place().clone();
            let Some(solution) = cursor.next(self.answer.rest(self.control))? else { return Ok(()) };
            self.take(solution, place)?;
        }
    }

    /// The pick has its usual places, which are then looked up in the other order.
    fn list_by(&mut self, name: &str) -> Result<(), Interruption> {
        let solutions = self.answer.rest(self.control);
        let mut cursor = Cursor::within_limits(&self.request.pick, &self.request.pick_flag, solutions)?;
        let last = cursor.greatest_later_place().unwrap_or_else(|| cursor.place().clone());
        let Some(count) = usize::try_from(last).ok().filter(|&count| count <= LISTED) else {
            return Err(Interruption::Refused(format!(
                "--order reaches only the first {} solutions",
                grouped(&LISTED)
            )));
        };
        let Some(sorted) = solutions.least_by(name, if cursor.left() == 0 { 0 } else { count })? else {
            return Err(Interruption::Refused(format!(
                "--order needs a least {name}, and there is none\nhint: add a bound, such as {name} > 0"
            )));
        };
        let mut is_first = true;
        while let Some(solution) =
            usize::try_from(cursor.place() - 1).ok().and_then(|index| sorted.get(index)).filter(|_| cursor.left() > 0)
        {
            if std::mem::take(&mut is_first) {
                self.answer.certify(solution);
                (self.tell)(Update::Decision(self.answer.decision().into()));
            }
            self.take(solution.clone(), cursor.place().clone())?;
            cursor.advance();
        }
        Ok(())
    }

    fn evaluator<'s>(&'s self, solutions: &'s [Solution], places: &'s [BigInt]) -> Evaluator<'s> {
        let Request { modulus, expand, .. } = self.request;
        Evaluator { solutions, places, modulus: modulus.as_ref(), expand: *expand, control: self.control }
    }

    /// Lists the solution whose certificate is the one to keep. Those of the rest need only be quick to check.
    fn open(&mut self, cursor: &mut Cursor) -> Result<(), Interruption> {
        let (request, control) = (self.request, self.control);
        let (place, last) = (cursor.place().clone(), cursor.greatest_later_place());
        let first = match self.answer.solutions.first().cloned() {
            Some(least) if place.is_one() && cursor.left() > 0 => {
                cursor.advance();
                least
            }
            _ => {
                let Some(first) = cursor.next(self.answer.rest(control))? else { return Ok(()) };
                self.answer.certify(&first);
                (self.tell)(Update::Decision(self.answer.decision().into()));
                first
            }
        };
        let rest = self.answer.rest(control);
        rest.witnesses = Witnesses::Direct;
        // What is too long to expand is refused before the shorter ones have taken their time.
        if let Some(last) = last.filter(|_| request.expand && rest.is_whole()) {
            rest.seek(&(&last - 1));
            let solutions = &Vec::from_iter([first.clone()].into_iter().chain(rest.next().and_then(Result::ok)));
            rest.seek(&place);
            self.evaluator(solutions, &[place.clone(), last]).check_length(&[], 1)?;
        }
        self.take(first, place)
    }

    fn take(&mut self, solution: Solution, place: BigInt) -> Result<(), Interruption> {
        let (request, control) = (self.request, self.control);
        if request.shows_rows {
            if self.rows == PAGE_ROWS || self.digits > PAGE_DIGITS {
                self.break_page();
            }
            let (solutions, places) = (std::slice::from_ref(&solution), std::slice::from_ref(&place));
            let values = self.evaluator(solutions, places).row(request.eval.as_ref())?;
            let digits = values.iter().filter_map(|value| value.digits.as_ref()).map(String::len).sum::<usize>();
            (self.rows, self.digits) = (self.rows + 1, self.digits + digits);
            (self.tell)(Update::Solution(PrintedSolution { place: place.clone(), values }));
        }
        if request.sum.is_some() || request.proves_list {
            self.held.push(solution, control)?;
            self.places.push(place);
        }
        Ok(())
    }

    /// The first page is headed by the count, if that needs no further search.
    fn break_page(&mut self) {
        if !std::mem::replace(&mut self.has_broken_a_page, true) {
            let count = self.answer.rest(self.control).is_whole().then(|| self.answer.count(self.control));
            count.into_iter().flatten().for_each(|count| (self.tell)(Update::Count(count)));
            (self.tell)(Update::Decision(self.answer.decision().into()));
        }
        (self.rows, self.digits) = (0, 0);
        (self.tell)(Update::PageBreak);
    }
}
