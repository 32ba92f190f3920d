//! The rows of a survey, one at a time.

use num_bigint::BigInt;

use super::{Finding, Outcome, Posed, Records, Sum, Survey, Total};
use crate::api::{Count, Evaluator, Interruption, Options, Solution, Value};
use crate::certificate::{Certificate, Verdict};
use crate::control::{Control, Stage, Undecided};
use crate::handle::Handle;
use crate::problem::Problem;
use crate::prove::Witnesses;
use crate::solve::Cycles;

/// The rows of a [`Survey`]. If their handle stops them, they end with an error until they are [resumed](Self::resume).
pub struct SurveyRows {
    survey: Survey,
    options: Options,
    /// The number of all choices of values before the next.
    next: u64,
    cycles: Cycles,
    records: Records,
    is_stopped: bool,
}

/// What was found at one choice of values.
#[derive(Debug)]
pub struct SurveyRow {
    number: u64,
    parameters: Vec<BigInt>,
    finding: Result<Box<Finding>, String>,
    values: Vec<Value>,
    sum: Option<Sum>,
}

impl std::fmt::Debug for SurveyRows {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("SurveyRows").field("survey", &self.survey).finish_non_exhaustive()
    }
}

impl Iterator for SurveyRows {
    type Item = Result<SurveyRow, Undecided>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_stopped {
            match self.step(Self::row)? {
                Ok(Some(mut row)) => {
                    let is_shown =
                        |finding: &mut Box<Finding>| self.records.show(row.number, finding, &self.options.control);
                    if self.survey.query.records.is_none() || row.finding.as_mut().map_or(true, is_shown) {
                        return Some(Ok(row));
                    }
                }
                Ok(None) => {}
                Err(stop) => {
                    self.is_stopped = true;
                    return Some(Err(stop));
                }
            }
        }
        None
    }
}

impl SurveyRows {
    pub(super) fn new(survey: Survey, options: &Options) -> Self {
        // A row has many solutions to check, and the shortest proof is not the quickest.
        let witnesses = if options.witnesses == Witnesses::Shortest { Witnesses::Direct } else { options.witnesses };
        let (options, next, (cycles, records)) =
            (options.clone().witnesses(witnesses), survey.shard.index - 1, Default::default());
        SurveyRows { survey, options, next, cycles, records, is_stopped: false }
    }

    /// Goes on under another handle, with the row that was stopped.
    pub fn resume(&mut self, handle: &Handle) {
        (self.options, self.is_stopped) = (self.options.clone().handle(handle), false);
    }

    /// Does some work on the next choice of values, unless there is none. What a stop cuts short counts for nothing.
    fn step<T>(&mut self, work: impl FnOnce(&mut Self, Vec<BigInt>, &Options) -> T) -> Option<Result<T, Undecided>> {
        let (length, control) = (self.survey.sweep.grid.length(), &self.options.control);
        let begun = control.report(Stage::Surveying, self.next.min(length), Some(length));
        if self.next >= length {
            return None;
        }
        let control = self.options.timeout.into_iter().fold(control.part(), Control::with_timeout);
        let (values, options) =
            (self.survey.sweep.grid.values(self.next), Options { control, timeout: None, ..self.options.clone() });
        let result = begun
            .map(|()| work(self, values, &options))
            .and_then(|result| self.options.control.poll().map(|()| result));
        Some(result.inspect(|_| self.next = self.next.saturating_add(self.survey.shard.count)))
    }

    fn pose(&self, values: &[BigInt], options: &Options) -> Result<Option<Posed>, String> {
        self.survey.sweep.pose(values, &options.control).map_err(|error| error.message().to_owned())
    }

    fn row(&mut self, parameters: Vec<BigInt>, options: &Options) -> Option<SurveyRow> {
        let outcome = self
            .pose(&parameters, options)
            .transpose()?
            .map(|posed| self.survey.query.answer(posed, options, &mut self.cycles));
        let finding = match outcome {
            Ok(Outcome::Tallied(_)) => return None,
            Ok(Outcome::Found(finding)) => Ok(finding),
            Ok(Outcome::Refused(cause)) | Err(cause) => Err(cause),
        };
        let mut row = SurveyRow { number: self.next + 1, parameters, finding, values: Vec::new(), sum: None };
        match (self.add_values(&mut row, &options.control), &mut row.finding) {
            (Err(Interruption::Stopped(stop)), Ok(finding)) => finding.stopped = Some(stop),
            (Err(Interruption::Refused(cause)), finding) => *finding = Err(cause),
            _ => {}
        }
        Some(row)
    }

    fn add_values(&self, row: &mut SurveyRow, control: &Control) -> Result<(), Interruption> {
        let (Ok(finding), query) = (&row.finding, &self.survey.query) else { return Ok(()) };
        let Finding { problem, listing, .. } = &**finding;
        if let Some(formula) = query.eval.as_ref().and_then(|eval| eval.of(problem).ok()) {
            for at in 0..listing.solutions.len() {
                let (solutions, places) = (&listing.solutions[at..], &listing.places[at..]);
                row.values
                    .push(Evaluator { solutions, places, modulus: None, expand: false, control }.value(&formula)?);
            }
        }
        row.sum = query.written_sum(listing, problem, control)?;
        Ok(())
    }

    pub(super) fn into_total(mut self) -> Result<Total, Undecided> {
        let share = |rows: &mut Self, values: Vec<BigInt>, options: &Options| {
            let posed = rows.pose(&values, options).map_err(Interruption::Refused)?;
            posed.map_or(Ok(Total::default()), |posed| rows.survey.query.total(posed, options, &mut rows.cycles))
        };
        let mut total = self.survey.query.empty_total();
        while let Some(result) = self.step(share) {
            total += result?.unwrap_or_else(|cause| Total::of_interrupted(&cause));
        }
        Ok(total)
    }
}

impl SurveyRow {
    fn found(&self) -> Option<&Finding> {
        self.finding.as_deref().ok()
    }

    /// Its place among all choices of values, from 1. Those that are passed over count too.
    pub fn number(&self) -> u64 {
        self.number
    }

    pub fn parameters(&self) -> &[BigInt] {
        &self.parameters
    }

    /// The error says why the values make no problem, or why what is asked of it cannot be. The row then has nothing else.
    pub fn problem(&self) -> Result<&Problem, &str> {
        self.finding.as_ref().map(|finding| &*finding.problem).map_err(String::as_str)
    }

    /// `None` if the row is bad or undecided.
    pub fn verdict(&self) -> Option<Verdict> {
        self.found()?.decision.verdict.as_ref().ok().copied()
    }

    /// Why the work ended early, before the verdict or after it.
    pub fn stopped(&self) -> Option<&Undecided> {
        self.found().and_then(|finding| finding.decision.verdict.as_ref().err().or(finding.stopped.as_ref()))
    }

    /// Those that were picked.
    pub fn solutions(&self) -> &[Solution] {
        self.found().map_or(&[], |finding| &finding.listing.solutions)
    }

    /// The place of each in the order of all, from 1.
    pub fn places(&self) -> &[BigInt] {
        self.found().map_or(&[], |finding| &finding.listing.places)
    }

    /// That of [`Survey::eval`] at each.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    pub fn count(&self) -> Option<&Count> {
        self.found()?.listing.count.as_ref()
    }

    pub fn sum(&self) -> Option<&Sum> {
        self.sum.as_ref()
    }

    /// The checked proof of the first listed solution, of any if none is listed, or that there is none.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.found()?.decision.certificate.as_ref()
    }

    /// Whether the order, the count or an unproved "no" rests on the generalized Riemann hypothesis.
    pub fn assumes_grh(&self) -> bool {
        self.found().is_some_and(|finding| finding.decision.assumptions.grh)
    }

    /// Whether they, a filter or a condition rest on a number above 2⁶⁴ that was not proved prime.
    pub fn assumes_probable_primes(&self) -> bool {
        self.found().is_some_and(|finding| finding.decision.reservations(None).assumes_probable_primes)
    }
}
