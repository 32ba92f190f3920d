//! Everything that is known about one problem.

use std::sync::Arc;

use super::{Count, Cursor, Decision, Held, Options, Solution, Solutions};
use crate::certificate::{Certificate, Verdict};
use crate::control::{Control, Effort, Undecided};
use crate::problem::{Domain, Problem};
use crate::report::general::General;
use crate::solve::Cycles;

/// The bounds on a search for a rational point that was not asked for.
const RATIONAL_BITS: u64 = 1000;
const RATIONAL_EFFORT: Effort = Effort(0.002);

#[derive(Debug)]
pub struct Answer {
    pub problem: Arc<Problem>,
    /// The first solutions, in order.
    pub solutions: Held,
    /// Why `solutions` is shorter than was asked for, although there may be more.
    pub stopped: Option<Undecided>,
    verdict: Result<Verdict, Undecided>,
    /// Of the first solution listed, or else of the least or of any; or the refutation.
    certificate: Option<Certificate>,
    rest: Solutions,
}

impl Answer {
    /// Decides a problem, and lists its first solutions.
    pub fn new(problem: Problem, options: &Options, first: usize) -> Answer {
        Answer::of(Solutions::new(problem.into(), options, &mut Cycles::default()), first)
    }

    /// The same, where none of `rest` has been taken yet.
    pub(super) fn of(rest: Solutions, first: usize) -> Answer {
        let mut answer = Answer {
            problem: rest.shared_problem(),
            solutions: Held::default(),
            stopped: None,
            verdict: Ok(Verdict::Solvable),
            certificate: None,
            rest,
        };
        let example = if first == 0 { answer.rest.example().ok().flatten() } else { None };
        if example.is_none() {
            answer.list(first.max(1));
        }
        let example = example.or_else(|| {
            answer.stopped.as_ref().filter(|_| answer.solutions.is_empty()).and_then(|_| answer.rest.salvage())
        });
        match (answer.solutions.first().or(example.as_ref()), &answer.stopped) {
            (Some(solution), _) => answer.certificate = Some(solution.certificate()),
            (None, None) => {
                (answer.verdict, answer.certificate) = (Ok(Verdict::Unsolvable), answer.rest.proof_of_none())
            }
            (None, Some(stop)) => answer.verdict = Err(stop.clone()),
        }
        answer
    }

    /// As it stands. More work may add to its assumptions.
    pub fn decision(&self) -> Decision {
        self.rest.decision(self.verdict.clone(), self.certificate.clone())
    }

    pub fn into_decision(self) -> Decision {
        self.rest.decision(self.verdict, self.certificate)
    }

    pub fn verdict(&self) -> Result<Verdict, Undecided> {
        self.verdict.clone()
    }

    /// A checked rational point of a bare equation that has no integer one, if it is found in a moment.
    pub fn rational_point(&self, options: &Options) -> Option<Solution> {
        let Problem { cases, eliminated, domain, .. } = &*self.problem;
        let is_bare =
            eliminated.is_empty() && cases.iter().all(|case| case.clauses().is_empty()) && !self.problem.has_filters();
        let has_two_names = self.problem.statement().is_none_or(|statement| statement.variables.len() == 2);
        let is_worth_trying = domain.is_integers() && is_bare && has_two_names && self.problem.bits() <= RATIONAL_BITS;
        (self.verdict == Ok(Verdict::Unsolvable) && is_worth_trying).then_some(())?;
        let problem =
            Problem { domain: Domain::Rationals, origin: Default::default(), ..Problem::clone(&self.problem) };
        let options = Options { control: options.control.allowing(RATIONAL_EFFORT), ..options.clone() };
        Solutions::new(problem.into(), &options, &mut Cycles::default()).next()?.ok()
    }

    fn list(&mut self, total: usize) {
        let listed = self.solutions.len();
        let cursor = Cursor::rising((listed + 1).into(), total.saturating_sub(listed));
        self.stopped = cursor.add_to(&mut self.solutions, &mut self.rest).err();
    }

    /// The solutions after those that have been taken.
    pub fn rest(&mut self, control: &Control) -> &mut Solutions {
        self.rest.resume_under(control);
        &mut self.rest
    }

    /// Lists on until there are `total` solutions, or no more.
    pub fn extend(&mut self, total: usize, control: &Control) -> Result<(), Undecided> {
        self.rest.resume_under(control);
        self.list(total);
        self.stopped.clone().map_or(Ok(()), Err)
    }

    /// Lists the same solutions afresh, with the proofs that are now at hand.
    pub fn relist(&mut self, control: &Control) -> Result<(), Undecided> {
        let count = std::mem::take(&mut self.solutions).len();
        let listed = self.extend(count, control);
        self.certificate = self.solutions.first().map(Solution::certificate).or(self.certificate.take());
        listed
    }

    /// Makes the certificate that of another solution.
    pub fn certify(&mut self, solution: &Solution) {
        self.certificate = Some(solution.certificate());
    }

    /// Makes the certificate prove that these are the first solutions. Without an error, a failure means that no proof
    /// is affordable.
    pub fn prove_list(&mut self, listed: &[Solution], control: &Control) -> Result<(), Undecided> {
        match self.rest(control).prove_list(listed) {
            Some(certificate) => self.certificate = Some(certificate),
            None => control.poll()?,
        }
        Ok(())
    }

    pub fn count(&mut self, control: &Control) -> Result<Count, Undecided> {
        self.rest(control).total()
    }

    /// The count where it was not asked for. `None` if it would need too many tests of filters.
    pub fn incidental_count(&mut self, control: &Control) -> Result<Option<Count>, Undecided> {
        self.rest(control).incidental_total()
    }

    /// The general solution in words, as at most `limit` rules and points.
    pub fn general(&mut self, limit: usize, control: &Control) -> Result<General, Undecided> {
        self.rest(control).general(limit)
    }
}
