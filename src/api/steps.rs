//! Worked solutions, from what the solver has found.

use super::filter::{Factorizer, failed_at};
use super::{Answer, Comparison, Count, Cursor, Held, Options, Solution, Solutions};
use crate::certificate::Verdict;
use crate::control::{Control, Undecided};
use crate::handle::Handle;
use crate::problem::{LinearForm, Problem};
use crate::report::worked::{Counted, Findings, Steps, Tried};
use crate::solve::Cycles;

/// A finite set of up to so many solutions is listed whole, unless a number is asked for; and otherwise so many are.
const WHOLE_SOLUTIONS: usize = 32;
const FIRST_SOLUTIONS: usize = 5;
/// The solutions whose tests are shown, of a finite set and of any other.
const TRIED_OF_FINITE: u64 = 200;
const TRIED_OF_ENDLESS: u64 = 32;
/// The most rules of the solver's own that are given.
const RULES: usize = 32;

impl Solutions {
    /// A worked solution, which lists the first `count` solutions, or by default a few, or all of a short list. It ends the
    /// iteration.
    ///
    /// ```
    /// use pellucid::{Options, solve};
    ///
    /// let steps = solve(&"1/x + 1/y = 1/12".parse()?, &Options::default())?.steps(None)?;
    /// assert!(steps.text().contains("(x − 12)(y − 12) = 144"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn steps(&mut self, count: Option<usize>) -> Result<Steps, Undecided> {
        let (problem, control) = (self.shared_problem(), self.control());
        let Some(axis) = problem.idle_variable() else {
            return Steps::of_problem(&problem, &self.findings(count)?, &control);
        };
        // Each value of the one variable is to be given once, so the other is held at 0.
        let mut pinned = Problem::clone(&problem);
        for case in &mut pinned.cases {
            let condition = case.condition_mut(LinearForm::of(axis));
            (condition.min, condition.max) = (Some(0.into()), Some(0.into()));
        }
        let options = Options { control: control.clone(), ..Options::default() };
        let findings = Solutions::new(pinned.into(), &options, &mut Cycles::default()).findings(count)?;
        Steps::of_problem(&problem, &findings, &control)
    }

    fn findings(&mut self, count: Option<usize>) -> Result<Findings, Undecided> {
        self.seek(&0.into());
        let (verdict, certificate) = match self.next().transpose()? {
            Some(least) => (Verdict::Solvable, Some(least.certificate())),
            None => (Verdict::Unsolvable, self.proof_of_none()),
        };
        let (problem, control, mut findings) =
            (self.shared_problem(), self.control(), Findings::new(verdict, None, None));
        if verdict == Verdict::Solvable {
            self.describe(count, &mut findings)?;
        }
        if !problem.domain.is_integers() {
            findings.start = self.first_unfiltered(1).and_then(|first| first.first()?.point());
        }
        if problem.has_filters() {
            self.show_tests(&mut findings, &control)?;
        }
        let decision = self.decision(Ok(verdict), certificate);
        (findings.caveat, findings.certificate) = (decision.caveat(), decision.certificate);
        Ok(findings)
    }

    fn describe(&mut self, asked: Option<usize>, findings: &mut Findings) -> Result<(), Undecided> {
        let total = within_reach(self.incidental_total())?.flatten();
        let whole = total.as_ref().and_then(|total| match total {
            Count::Finite(total) => usize::try_from(total).ok().filter(|&total| total <= WHOLE_SOLUTIONS),
            Count::Infinite => None,
        });
        let (count, problem) = (asked.or(whole).unwrap_or(FIRST_SOLUTIONS), self.shared_problem());
        let by_the_unknown =
            problem.only_unknown().filter(|_| total.is_some()).map(|name| within_reach(self.least_by(name, count)));
        let by_the_unknown = by_the_unknown.transpose()?.flatten().flatten();
        findings.is_by_the_unknown = by_the_unknown.is_some();
        let listed = match by_the_unknown {
            Some(listed) => listed,
            None => {
                let mut listed = Held::default();
                within_reach(Cursor::rising(1.into(), count).add_to(&mut listed, self))?;
                listed.into()
            }
        };
        findings.chain = listed
            .iter()
            .find(|solution| solution.x().is_shortened() || solution.y().is_shortened())
            .and_then(Solution::denoted);
        findings.listed = listed.iter().map(|solution| solution.numbers().to_vec()).collect();
        findings.general = ((whole.is_none() && !problem.has_filters()) || !problem.domain.is_integers())
            .then(|| within_reach(self.general(RULES)))
            .transpose()?
            .flatten();
        findings.count = match total {
            None => Counted::Unknown,
            Some(Count::Finite(total)) => Counted::Finite(total),
            Some(Count::Infinite) => Counted::Infinite,
        };
        Ok(())
    }

    fn show_tests(&mut self, findings: &mut Findings, control: &Control) -> Result<(), Undecided> {
        let (problem, tested) = (self.shared_problem(), self.tested().map_or(0, |tested| tested.solutions));
        let is_short = self.is_whole() && tested <= TRIED_OF_FINITE;
        let solutions =
            self.first_unfiltered(if is_short { tested } else { tested.min(TRIED_OF_ENDLESS) }).unwrap_or_default();
        for solution in &solutions {
            let Some(point) = solution.coordinates() else { break };
            let Some(failed) = within_reach(failed_at(&problem, point, &Factorizer::new(control)))? else {
                break;
            };
            findings.tried.push(Tried { numbers: solution.numbers().to_vec(), failed });
        }
        findings.tested = tested;
        findings.has_tried_all = is_short && findings.tried.len() as u64 == tested;
        Ok(())
    }
}

/// `None` where the method gave up. The steps then go without that part.
fn within_reach<T>(result: Result<T, Undecided>) -> Result<Option<T>, Undecided> {
    match result {
        Err(stop) if stop.blames_the_method() => Ok(None),
        result => result.map(Some),
    }
}

impl Answer {
    pub fn steps(&mut self, count: Option<usize>, control: &Control) -> Result<Steps, Undecided> {
        self.verdict()?;
        self.rest(control).steps(count)
    }
}

impl Comparison {
    /// A worked solution.
    pub fn steps(&self, handle: &Handle) -> Result<Steps, Undecided> {
        let mut findings =
            Findings::new(self.decision.verdict.clone()?, self.decision.certificate.clone(), self.decision.caveat());
        findings.chain = self.matrix().and_then(|rows| rows[0][0].denoted());
        Steps::of_forms(&self.forms, &findings, self.numbers().as_ref(), &handle.0)
    }
}
