//! The values that `solve` gives at one solution, or summed over several.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::work::Interruption;
use super::{Formula, Request};
use crate::api::Solution;
use crate::check::{Audit, Settings};
use crate::control::{Control, Stage};
use crate::limits::EXPANDED_DIGITS;
use crate::problem::{Expression, Problem};
use crate::prove::undecided;
use crate::report::typeset::grouped;
use crate::report::values::{self, Unevaluated};
use crate::report::{Detailed, Number};

/// The memory that writing out a solution takes, for each digit of its longest number.
const BYTES_A_DIGIT: usize = 8;

pub struct Evaluator<'a> {
    pub solutions: &'a [Solution],
    pub places: &'a [BigInt],
    pub request: &'a Request,
    pub control: &'a Control,
}

impl Evaluator<'_> {
    /// The unknowns of the one solution, and then the value of `--eval`.
    pub fn row(&self, problem: &Problem) -> Result<Vec<Detailed>, Interruption> {
        let Request { eval, modulus, expand, .. } = self.request;
        let value = eval.as_ref().map(|formula| self.number(formula)).transpose()?;
        let numbers = [self.solutions[0].numbers(), value.as_slice()].concat();
        if modulus.is_none() && !expand {
            return Ok(Detailed::all(numbers, None, None));
        }
        self.check_length(&numbers, eval.as_ref().map_or(1, |formula| formula.value.degree()))?;
        let unknowns = problem.unknowns().into_iter().map(|(_, value)| value);
        self.detailed(&unknowns.chain(eval.iter().map(|formula| formula.value.clone())).collect::<Vec<_>>(), numbers)
    }

    pub fn sum(&self, formula: &Formula) -> Result<Detailed, Interruption> {
        let numbers = vec![self.number(formula)?];
        self.check_length(&numbers, formula.value.degree())?;
        Ok(self.detailed(std::slice::from_ref(&formula.value), numbers)?.remove(0))
    }

    /// Under `--expand`, holds to the limits some `numbers`, and the terms of this `degree` that are worked out on the way.
    pub fn check_length(&self, numbers: &[Number], degree: u32) -> Result<(), Interruption> {
        for (solution, place) in self.solutions.iter().zip(self.places).filter(|_| self.request.expand) {
            let terms = [solution.x(), solution.y()].map(|number| number.digits() * degree.max(1));
            let longest = numbers.iter().map(Number::digits).chain(&terms).max().unwrap_or(&BigInt::ZERO);
            let Some(longest) = longest.to_u64().filter(|&longest| longest <= EXPANDED_DIGITS) else {
                let (digits, limit) = (grouped(longest), grouped(&EXPANDED_DIGITS));
                return Err(Interruption::Refused(format!(
                    "solution {place} has a number of {digits} digits, past the limit of {limit} for --expand"
                )));
            };
            self.control.begin(Stage::Expanding)?;
            self.control.clone().with_memory(self.request.room).reserve(longest as usize, BYTES_A_DIGIT)?;
        }
        Ok(())
    }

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
