//! The work that the flags of `solve` ask for.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Formula, Pick, Request};
use crate::api::{Answer, Count, Options, Solution};
use crate::certificate::Verdict;
use crate::check::{Audit, Settings};
use crate::cli::Complaint;
use crate::control::{Control, Undecided};
use crate::limits::{EXPANDED_DIGITS, LISTED};
use crate::problem::{Expression, Problem};
use crate::prove::undecided;
use crate::report::general::General;
use crate::report::text::Row;
use crate::report::typeset::grouped;
use crate::report::values::{self, Unevaluated};
use crate::report::{Detailed, Number};
use crate::solve::family::Families;

/// An answer with the parts that were asked for, as far as they were reached.
pub struct Findings {
    pub answer: Answer,
    /// The places of the listed solutions.
    pub places: Vec<BigInt>,
    pub rows: Vec<Row>,
    pub sum: Option<Detailed>,
    pub count: Option<Count>,
    pub families: Option<Families>,
    pub general: Option<General>,
}

enum Interruption {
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

impl Findings {
    pub fn of(answer: Answer) -> Self {
        Findings { answer, places: Vec::new(), rows: Vec::new(), sum: None, count: None, families: None, general: None }
    }

    pub(super) fn new(problem: &Problem, options: &Options, request: &Request) -> Result<Self, Complaint> {
        let first = if let Pick::First(count) = request.pick { count } else { 0 };
        let mut findings = Findings::of(Answer::new(problem, options, first));
        findings.answer.solutions.truncate(first);
        if findings.answer.verdict.is_ok() {
            match findings.complete(request, &options.control) {
                Ok(()) => {}
                Err(Interruption::Stopped(stop)) => drop(findings.answer.stopped.get_or_insert(stop)),
                Err(Interruption::Refused(message)) => return Err(Complaint(message)),
            }
        }
        Ok(findings)
    }

    fn complete(&mut self, request: &Request, control: &Control) -> Result<(), Interruption> {
        // A refutation was the last work, and what follows from it needs no time.
        let solvable = self.answer.verdict == Ok(Verdict::Solvable);
        let control = &if solvable { control.clone() } else { Control::default() };
        self.pick(&request.pick, control)?;
        self.add_rows(request, control)?;
        // The sum of a list that was cut short would mislead.
        if let Some(formula) = request.sum.as_ref().filter(|_| self.answer.stopped.is_none()) {
            let evaluator = Evaluator { solutions: &self.answer.solutions, places: &self.places, request, control };
            let numbers = vec![evaluator.number(formula)?];
            let listed = self.answer.solutions.iter().map(|solution| solution.numbers().to_vec());
            within_expansion_limit(request, listed.chain([numbers.clone()]), formula.value.degree())?;
            self.sum = evaluator.detailed(std::slice::from_ref(&formula.value), numbers)?.pop();
        }
        self.count = Some(self.answer.count(control)?);
        match request.is_for_a_program {
            true => self.families = Some(self.answer.families(request.families, control)?),
            false => self.general = Some(self.answer.general(request.families, control)?),
        }
        Ok(())
    }

    fn pick(&mut self, pick: &Pick, control: &Control) -> Result<(), Interruption> {
        let mut finite = |flag: &str| match self.answer.count(control)? {
            Count::Finite(count) => Ok(count),
            Count::Infinite => Err(Interruption::Refused(format!(
                "{flag} needs finitely many solutions, and there are infinitely many\nhint: add a bound, such as |{}| < 10^6",
                self.answer.problem.variables()[0]
            ))),
        };
        let (skipped, count) = match pick {
            Pick::First(_) => (BigInt::ZERO, None),
            Pick::From { place, count } => (place - 1, Some(*count)),
            Pick::Last(count) => ((finite("--last")? - count).max(BigInt::ZERO), Some(*count)),
            Pick::All => {
                let total = finite("--all")?;
                let too_many = || {
                    format!("--all would list {} solutions, past the limit of {}", grouped(&total), grouped(&LISTED))
                };
                let count = total.to_usize().filter(|&count| count <= LISTED);
                (BigInt::ZERO, Some(count.ok_or_else(|| Interruption::Refused(too_many()))?))
            }
        };
        let greatest_first = matches!(pick, Pick::Last(_));
        count.map(|count| self.answer.pick(&skipped, count, greatest_first, control)).transpose()?;
        self.places = (1..=self.answer.solutions.len()).map(|offset| &skipped + offset).collect();
        if greatest_first {
            self.places.reverse();
        }
        Ok(())
    }

    fn add_rows(&mut self, request: &Request, control: &Control) -> Result<(), Interruption> {
        let Findings { answer: Answer { problem, solutions, .. }, places, rows, .. } = self;
        let unknowns = problem.unknowns().into_iter().map(|(_, value)| value);
        let expressions: Vec<_> = unknowns.chain(request.eval.iter().map(|formula| formula.value.clone())).collect();
        let each = solutions.chunks(1).zip(places.chunks(1)).filter(|_| request.shows_rows);
        let evaluators: Vec<_> =
            each.map(|(solutions, places)| Evaluator { solutions, places, request, control }).collect();
        let mut numbers = Vec::new();
        let evaluated = evaluators.iter().try_for_each(|evaluator| {
            let value = request.eval.as_ref().map(|formula| evaluator.number(formula)).transpose()?;
            numbers.push([evaluator.solutions[0].numbers(), value.as_slice()].concat());
            Ok(())
        });
        within_expansion_limit(request, numbers.iter().cloned(), 1)?;
        for (evaluator, numbers) in evaluators.iter().zip(numbers) {
            rows.push(Row { place: evaluator.places[0].clone(), values: evaluator.detailed(&expressions, numbers)? });
        }
        evaluated
    }
}

/// Sums over some of the listed solutions, or values at one.
struct Evaluator<'a> {
    solutions: &'a [Solution],
    places: &'a [BigInt],
    request: &'a Request,
    control: &'a Control,
}

impl Evaluator<'_> {
    /// The checker's budget is for one solution, so it is paid for each.
    fn audit(&self) -> Audit {
        let settings = Settings::under(self.control);
        Audit::new(&Settings { work: settings.work.saturating_mul(self.solutions.len().max(1) as u64), ..settings })
    }

    fn interruption(&self, cause: Unevaluated, text: &str) -> Interruption {
        match cause {
            Unevaluated::Halted(halt) => undecided(halt, self.control).into(),
            Unevaluated::Fraction(index) => {
                Interruption::Refused(format!("{text} is not an integer at solution {}", self.places[index]))
            }
        }
    }

    fn number(&self, formula: &Formula) -> Result<Number, Interruption> {
        let known: Vec<_> = self.solutions.iter().map(Solution::known).collect();
        let sums = values::sums(&known, std::slice::from_ref(&formula.value), &mut self.audit());
        sums.map(|mut sums| sums.remove(0)).map_err(|cause| self.interruption(cause, &formula.text))
    }

    /// Adds the residues and the digits, where they are asked for.
    fn detailed(&self, expressions: &[Expression], numbers: Vec<Number>) -> Result<Vec<Detailed>, Interruption> {
        let known: Vec<_> = self.solutions.iter().map(Solution::known).collect();
        let residues = self
            .request
            .modulus
            .as_ref()
            .map(|modulus| values::residues(&known, expressions, modulus, &mut self.audit()));
        let residues = residues.transpose().map_err(|cause| self.interruption(cause, "a value"))?;
        let digits = self.request.expand.then(|| Solution::expand(self.solutions, expressions, &numbers, self.control));
        Ok(Detailed::all(numbers, digits.transpose()?, residues))
    }
}

/// `degree` is that of a polynomial whose terms are worked out on the way.
fn within_expansion_limit(
    request: &Request,
    rows: impl Iterator<Item = Vec<Number>>,
    degree: u32,
) -> Result<(), Interruption> {
    let degree = request.eval.iter().map(|formula| formula.value.degree()).fold(degree.max(1), u32::max);
    let (mut total, limit) = (BigInt::ZERO, grouped(&EXPANDED_DIGITS));
    for (numbers, place) in rows.zip(1..).take_while(|_| request.expand) {
        let terms = numbers.iter().take(2).map(|number| number.digits() * degree);
        let longest = numbers.iter().map(|number| number.digits().clone()).chain(terms).max().unwrap_or_default();
        if longest > EXPANDED_DIGITS.into() {
            let digits = grouped(&longest);
            return Err(Interruption::Refused(format!(
                "solution {place} has a number of {digits} digits, past the limit of {limit} for --expand"
            )));
        }
        total += longest;
    }
    if total > (2 * EXPANDED_DIGITS).into() {
        let total = grouped(&total);
        return Err(Interruption::Refused(format!(
            "the solutions have {total} digits in all, over twice the limit of {limit} for --expand; lower --first"
        )));
    }
    Ok(())
}
