//! What is asked of each of many problems. Only what is shown gets a proof.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Posed, Sum, Total};
use crate::api::{
    Answer, Count, Cursor, Decision, Evaluator, Formula, Held, Interruption, Options, Pick, Quantity, Solutions, Value,
};
use crate::arith::convert::from_gmp;
use crate::certificate::Verdict;
use crate::control::{Cause, Control, Stage, Undecided};
use crate::problem::Problem;
use crate::prove::Witnesses;
use crate::report::values::require_residues;
use crate::report::{Detailed, Number};
use crate::solve::Cycles;
use crate::statement::quoted;

/// The longest sum that is written out for a total.
const SUMMED_DIGITS: u32 = 1_000_000;

#[derive(Clone, Debug)]
pub struct Query {
    pub pick: Pick,
    /// What to blame if there are too many solutions for the pick.
    pub asker: String,
    pub counts: bool,
    pub eval: Option<Quantity>,
    pub sum: Option<Quantity>,
    pub records: Option<Quantity>,
    pub modulus: Option<BigInt>,
    pub only: Option<Verdict>,
}

pub enum Outcome {
    /// A row that is not shown.
    Tallied(Total),
    Found(Box<Finding>),
    /// The query asks for what cannot be.
    Refused(String),
}

/// All that is shown of one problem.
#[derive(Debug)]
pub struct Finding {
    pub problem: Arc<Problem>,
    pub decision: Decision,
    /// Why the work ended early, after the verdict.
    pub stopped: Option<Undecided>,
    pub listing: Listing,
}

/// The picked solutions, and what is worked out from them.
#[derive(Debug, Default)]
pub struct Listing {
    pub solutions: Held,
    pub places: Vec<BigInt>,
    /// At each solution, the unknowns and then the value that is asked for. It is empty unless a value or a residue is.
    pub details: Vec<Vec<Detailed>>,
    pub count: Option<Count>,
    /// `None` also if the list was cut short.
    pub sum: Option<Detailed>,
    /// The value that records are kept of.
    pub contender: Option<Value>,
}

/// The quantities of a query, for one problem.
struct Formulas {
    eval: Option<Formula>,
    sum: Option<Formula>,
    records: Option<Formula>,
}

impl Query {
    fn formulas(&self, problem: &Problem) -> Result<Formulas, String> {
        require_residues(problem, self.modulus.as_ref())?;
        let formula = |quantity: &Option<Quantity>| {
            let formula = quantity
                .as_ref()
                .map(|own| own.of(problem).map_err(|error| format!("in {}: {error}", quoted(&own.text))));
            formula.transpose()
        };
        Ok(Formulas { eval: formula(&self.eval)?, sum: formula(&self.sum)?, records: formula(&self.records)? })
    }

    /// The total of no rows.
    pub fn empty_total(&self) -> Total {
        let class = self.modulus.clone().map(|modulus| [BigInt::ZERO, modulus]);
        let sum = self.sum.as_ref().map(|_| Sum { value: Some(BigInt::ZERO), class });
        Total { count: self.counts.then_some(Count::Finite(BigInt::ZERO)), sum, ..Total::default() }
    }

    fn hides(&self, verdict: Verdict) -> bool {
        self.only.is_some_and(|only| only != verdict) || (self.records.is_some() && verdict == Verdict::Unsolvable)
    }

    /// The row of a problem, with its proofs.
    pub fn answer(
        &self,
        Posed { problem, doubt, has_probable_primes }: Posed,
        options: &Options,
        cycles: &mut Cycles,
    ) -> Outcome {
        let problem = Arc::new(problem);
        if let Some(stop) = doubt {
            let (decision, listing) = (Decision::undecided(stop), Listing::default());
            return Outcome::Found(Box::new(Finding { problem, decision, stopped: None, listing }));
        }
        let mut solutions = None;
        if self.only.is_some() || self.records.is_some() {
            let mut unproved = unproved(&problem, options, cycles);
            match unproved.verdict() {
                Ok(verdict) if self.hides(verdict) => return Outcome::Tallied(tally(verdict, &unproved)),
                _ => solutions = Some(unproved).filter(|_| options.witnesses == Witnesses::Direct),
            }
        }
        let solutions = solutions.unwrap_or_else(|| Solutions::new(Arc::clone(&problem), options, cycles));
        let formulas = match self.formulas(&problem) {
            Ok(formulas) => formulas,
            Err(cause) => return Outcome::Refused(cause),
        };
        let control = solutions.control();
        let (mut answer, mut listing) =
            (Answer::of(solutions, if let Pick::First(count) = self.pick { count } else { 0 }), Listing::default());
        let listed = match answer.verdict() {
            Ok(verdict) => self.pick_from(&mut answer, verdict, &mut listing, &control),
            Err(_) => Ok(()),
        };
        let is_decided = answer.verdict().is_ok();
        let worked = self.work_out(&mut listing, listed, &formulas, answer.rest(&control), is_decided);
        let stopped = match worked {
            Err(Interruption::Refused(cause)) => return Outcome::Refused(cause),
            Err(Interruption::Stopped(stop)) => Some(stop),
            Ok(()) => None,
        };
        let mut decision = answer.into_decision();
        decision.assumptions.probable_primes |= has_probable_primes;
        Outcome::Found(Box::new(Finding { problem, decision, stopped, listing }))
    }

    fn pick_from(
        &self,
        answer: &mut Answer,
        verdict: Verdict,
        listing: &mut Listing,
        control: &Control,
    ) -> Result<(), Interruption> {
        match self.pick {
            _ if verdict == Verdict::Unsolvable || self.pick == Pick::First(0) => Ok(()),
            Pick::First(_) => {
                listing.solutions = std::mem::take(&mut answer.solutions);
                listing.places = (1..=listing.solutions.len()).map(BigInt::from).collect();
                answer.stopped.clone().map_or(Ok(()), |stop| Err(stop.into()))
            }
            _ => {
                let listed = self.list(answer.rest(control), listing);
                listing.solutions.first().inspect(|first| answer.certify(first));
                listed
            }
        }
    }

    fn list(&self, solutions: &mut Solutions, listing: &mut Listing) -> Result<(), Interruption> {
        let (mut cursor, control) = (Cursor::within_limits(&self.pick, &self.asker, solutions)?, solutions.control());
        loop {
            let place = cursor.place().clone();
            let Some(solution) = cursor.next(solutions)? else { break };
            listing.solutions.push(solution, &control)?;
            listing.places.push(place);
        }
        // With filters, the list of all may have ended at a limit.
        Ok(if self.pick == Pick::All { solutions.total().map(drop) } else { Ok(()) }?)
    }

    fn evaluator<'a>(&'a self, listing: &'a Listing, from: usize, control: &'a Control) -> Evaluator<'a> {
        let (solutions, places) = (&listing.solutions[from..], &listing.places[from..]);
        Evaluator { solutions, places, modulus: self.modulus.as_ref(), expand: false, control }
    }

    /// The values are given for whatever was listed, but the sum only for a list that was not cut short.
    fn work_out(
        &self,
        listing: &mut Listing,
        listed: Result<(), Interruption>,
        formulas: &Formulas,
        solutions: &Solutions,
        is_decided: bool,
    ) -> Result<(), Interruption> {
        let control = &solutions.control();
        for index in (0..listing.solutions.len()).filter(|_| formulas.eval.is_some() || self.modulus.is_some()) {
            let evaluator = self.evaluator(listing, index, control);
            let row = Evaluator { solutions: &evaluator.solutions[..1], ..evaluator }.row(formulas.eval.as_ref())?;
            listing.details.push(row);
        }
        if let Some(formula) = formulas.records.as_ref().filter(|_| !listing.solutions.is_empty()) {
            listing.contender = Some(self.evaluator(listing, 0, control).value(formula)?);
        }
        if let Some(formula) = formulas.sum.as_ref().filter(|_| is_decided && listed.is_ok()) {
            listing.sum = Some(self.evaluator(listing, 0, control).sum(formula)?);
        }
        let counted =
            (self.counts && is_decided).then(|| solutions.total()).transpose().map(|count| listing.count = count);
        listed.and(counted.map_err(Interruption::from))
    }

    /// The share of a problem in a total. Its verdict and its count are not proved.
    pub fn total(
        &self,
        Posed { problem, doubt, has_probable_primes }: Posed,
        options: &Options,
        cycles: &mut Cycles,
    ) -> Result<Total, Interruption> {
        doubt.map_or(Ok(()), Err)?;
        let mut total = self.share(unproved(&Arc::new(problem), options, cycles))?;
        total.assumes_probable_primes |= has_probable_primes;
        Ok(total)
    }

    fn share(&self, mut solutions: Solutions) -> Result<Total, Interruption> {
        let verdict = solutions.verdict()?;
        if verdict == Verdict::Unsolvable || self.hides(verdict) {
            return Ok(tally(verdict, &solutions));
        }
        let (count, mut sum) = (self.counts.then(|| solutions.total()).transpose()?, None);
        if let Some(formula) = self.formulas(solutions.problem()).map_err(Interruption::Refused)?.sum {
            let (mut listing, control) = (Listing::default(), &solutions.control());
            self.list(&mut solutions, &mut listing)?;
            listing.sum = Some(self.evaluator(&listing, 0, control).sum(&formula)?);
            sum = self.written_sum(&listing, solutions.problem(), control)?;
        }
        Ok(Total { count, sum, ..tally(verdict, &solutions) })
    }

    /// The sum of a listing with every digit, or else with its residue alone.
    pub fn written_sum(
        &self,
        listing: &Listing,
        problem: &Problem,
        control: &Control,
    ) -> Result<Option<Sum>, Interruption> {
        let Some(Detailed { number, residue, .. }) = &listing.sum else { return Ok(None) };
        let (class, mut value) = (residue.clone().zip(self.modulus.clone()).map(Into::into), number.value().cloned());
        let is_short = |number: &Number| *number.digits() <= SUMMED_DIGITS.into();
        if value.is_none()
            && is_short(number)
            && listing.solutions.iter().flat_map(|solution| solution.numbers()).all(is_short)
        {
            let formula = self.formulas(problem).map_err(Interruption::Refused)?.sum;
            let expander = Evaluator { expand: true, modulus: None, ..self.evaluator(listing, 0, control) };
            let digits = formula.map(|formula| expander.sum(&formula)).transpose()?.and_then(|sum| sum.digits);
            value = digits.and_then(|digits| digits.parse().ok()).map(|value| from_gmp(&value));
        }
        match value.is_some() || class.is_some() {
            true => Ok(Some(Sum { value, class })),
            false => {
                let cause = Cause::OutOfReach("the sum is too long to write, and needs a modulus".to_owned());
                Err(Undecided { stage: Stage::Surveying, cause }.into())
            }
        }
    }
}

/// The quickest way to a verdict.
fn unproved(problem: &Arc<Problem>, options: &Options, cycles: &mut Cycles) -> Solutions {
    match options.witnesses {
        Witnesses::Direct => Solutions::new(Arc::clone(problem), options, cycles),
        _ => Solutions::new(Arc::clone(problem), &options.clone().witnesses(Witnesses::Direct), cycles),
    }
}

fn tally(verdict: Verdict, solutions: &Solutions) -> Total {
    let (assumptions, is_solvable) = (solutions.assumptions(), verdict == Verdict::Solvable);
    Total {
        solvable: is_solvable.into(),
        unsolvable: (!is_solvable).into(),
        assumes_grh: assumptions.grh,
        assumes_probable_primes: assumptions.probable_primes
            || solutions.tested().is_some_and(|tested| tested.has_probable_primes),
        ..Total::default()
    }
}

impl Finding {
    /// It counts the row, and nothing in it.
    pub fn tally(&self) -> Total {
        match (&self.decision.verdict, &self.stopped) {
            (Ok(Verdict::Solvable), None) => Total { solvable: 1, ..Total::default() },
            (Ok(_), None) => Total { unsolvable: 1, ..Total::default() },
            _ => Total { undecided: 1, ..Total::default() },
        }
    }
}
