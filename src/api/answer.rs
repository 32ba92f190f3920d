//! Everything that is known about one problem.

use num_bigint::BigInt;
use serde_json::Value;

use super::{Count, Options, Solution, Solutions, solve};
use crate::certificate::{Certificate, Subject, Verdict};
use crate::control::{Control, Undecided};
use crate::problem::Problem;
use crate::report::general::{FOLDED, General};
use crate::report::{json, reason};
use crate::solve::family::{Exclusions, Families};

/// What a "no", an order or a count rests on besides proof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    pub grh: bool,
    pub probable_primes: bool,
}

impl Assumptions {
    /// Sentences that say what is not proved about a result with this verdict.
    pub fn caveats(self, verdict: Verdict, proved: bool) -> Vec<String> {
        let subject = match verdict {
            Verdict::Solvable => "The solutions are proved. That none is missed, and so their order,",
            Verdict::Equivalent => return Vec::new(),
            _ if proved => return Vec::new(),
            _ => "This verdict",
        };
        let search = (verdict != Verdict::Solvable)
            .then_some("on the solver's complete search, which is too long for the checker to replay");
        let grh = self.grh.then_some("on the generalized Riemann hypothesis (GRH)");
        let primes = self.probable_primes.then_some("on factors that are probable primes (Baillie–PSW)");
        let grounds: Vec<_> = [search, grh, primes].into_iter().flatten().collect();
        (!grounds.is_empty()).then(|| format!("{subject} rests {}.", grounds.join(", and "))).into_iter().collect()
    }
}

#[derive(Debug)]
pub struct Answer {
    pub problem: Problem,
    pub verdict: Result<Verdict, Undecided>,
    /// The checked certificate of the first solution listed, or else of the least; or the refutation.
    pub certificate: Option<Certificate>,
    /// The first solutions in order, unless others were picked.
    pub solutions: Vec<Solution>,
    /// Why `solutions` is shorter than was asked for, although there may be more.
    pub stopped: Option<Undecided>,
    pub assumes_grh: bool,
    pub probable_primes: bool,
    rest: Result<Solutions, Undecided>,
}

impl Answer {
    /// Decides a problem, and lists its first solutions: at least one, if there is any.
    pub fn new(problem: &Problem, options: &Options, first: usize) -> Answer {
        Answer::of(problem, solve(problem, options), first)
    }

    pub fn undecided(problem: &Problem, stop: Undecided) -> Answer {
        Answer::of(problem, Err(stop), 0)
    }

    fn of(problem: &Problem, rest: Result<Solutions, Undecided>, first: usize) -> Answer {
        let mut answer = Answer {
            problem: problem.clone(),
            verdict: Ok(Verdict::Solvable),
            certificate: None,
            solutions: Vec::new(),
            stopped: None,
            assumes_grh: false,
            probable_primes: false,
            rest,
        };
        answer.list(first.max(1));
        match (answer.solutions.first(), &answer.stopped, &mut answer.rest) {
            (Some(least), ..) => answer.certificate = Some(least.certificate()),
            (None, None, Ok(rest)) => {
                (answer.verdict, answer.certificate) = (Ok(Verdict::Unsolvable), rest.refutation())
            }
            (None, Some(stop), _) => answer.verdict = Err(stop.clone()),
            (None, None, Err(stop)) => answer.verdict = Err(stop.clone()),
        }
        if let (Ok(rest), Ok(_)) = (&answer.rest, &answer.verdict) {
            (answer.assumes_grh, answer.probable_primes) = (rest.assumes_grh(), rest.assumes_probable_primes());
        }
        answer
    }

    fn list(&mut self, total: usize) {
        let Ok(rest) = &mut self.rest else { return };
        self.stopped = None;
        for next in rest.take(total.saturating_sub(self.solutions.len())) {
            match next {
                Ok(solution) => self.solutions.push(solution),
                Err(stop) => self.stopped = Some(stop),
            }
        }
    }

    fn resumed(&mut self, control: &Control) -> Result<&mut Solutions, Undecided> {
        let rest = self.rest.as_mut().map_err(|stop| stop.clone())?;
        rest.resume(control);
        Ok(rest)
    }

    /// Lists on until there are `total` solutions, or no more.
    pub fn extend(&mut self, total: usize, control: &Control) -> Result<(), Undecided> {
        self.resumed(control)?;
        self.list(total);
        self.stopped.clone().map_or(Ok(()), Err)
    }

    /// Lists the `count` solutions after the first `skipped` instead, or as many as there are.
    pub fn pick(
        &mut self,
        skipped: &BigInt,
        count: usize,
        greatest_first: bool,
        control: &Control,
    ) -> Result<(), Undecided> {
        self.solutions.clear();
        self.resumed(control)?.seek(skipped)?;
        self.list(count);
        match (greatest_first, &self.stopped) {
            (true, None) => self.solutions.reverse(),
            (true, Some(_)) => self.solutions.clear(),
            (false, _) => {}
        }
        self.certificate = self.solutions.first().map(Solution::certificate).or(self.certificate.take());
        Ok(())
    }

    pub fn count(&mut self, control: &Control) -> Result<Count, Undecided> {
        self.resumed(control)?.total()
    }

    /// The whole solution set as at most `limit` rules for a program.
    pub fn families(&mut self, limit: usize, control: &Control) -> Result<Families, Undecided> {
        self.resumed(control)?.families(limit, Exclusions::Split)
    }

    /// The same for a person.
    pub fn general(&mut self, limit: usize, control: &Control) -> Result<General, Undecided> {
        let families = self.resumed(control)?.families(limit.saturating_mul(FOLDED), Exclusions::Named)?;
        Ok(General::new(families, &self.problem, limit))
    }

    /// Why there is no solution, if that is proved.
    pub fn reason(&self) -> Option<String> {
        reason(self.certificate.as_ref()?)
    }

    pub fn caveats(&self) -> Vec<String> {
        let assumptions = Assumptions { grh: self.assumes_grh, probable_primes: self.probable_primes };
        self.verdict.as_ref().map_or(Vec::new(), |&verdict| assumptions.caveats(verdict, self.certificate.is_some()))
    }

    /// The answer with its first `shown` solutions.
    pub fn to_json(&self, shown: usize) -> Value {
        let mut value = json::decision(
            Subject::Problem(&self.problem),
            &self.verdict,
            self.certificate.as_ref(),
            self.assumes_grh,
            self.probable_primes,
        );
        value["type"] = self.problem.kind().into();
        let solution = |solution: &Solution| json::solution(&self.problem, solution.numbers().iter().map(json::number));
        value["solutions"] = self.solutions.iter().take(shown).map(solution).collect();
        if let Some(stop) = &self.stopped {
            value["stopped"] = stop.to_string().into();
        }
        value
    }
}
