//! The values that `solve` gives at one solution, or summed over several.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::work::Interruption;
use super::{Formula, Request};
use crate::api::Solution;
use crate::check::{Audit, Settings};
use crate::control::{Control, Stage};
use crate::limits::EXPANDED_DIGITS;
use crate::prove::undecided;
use crate::report::typeset::grouped;
use crate::report::values::{self, Summand, Unevaluated};
use crate::report::{Detailed, Number};

pub struct Evaluator<'a> {
    pub solutions: &'a [Solution],
    pub places: &'a [BigInt],
    pub request: &'a Request,
    pub control: &'a Control,
}

impl Evaluator<'_> {
    /// The unknowns of the one solution, and then the value of `--eval`.
    pub fn row(&self) -> Result<Vec<Detailed>, Interruption> {
        let (Request { eval, modulus, expand, .. }, solution) = (self.request, &self.solutions[0]);
        let value = eval.as_ref().map(|formula| self.number(formula)).transpose()?;
        let numbers = [solution.numbers(), value.as_slice()].concat();
        if modulus.is_none() && !expand {
            return Ok(Detailed::all(numbers, None, None));
        }
        self.check_length(&numbers, eval.as_ref().map_or(1, |formula| formula.value.degree()))?;
        let mut expressions = solution.expressions();
        expressions.extend(eval.iter().map(|formula| formula.value.of(solution.case()).clone()));
        self.detailed(&[solution.summand(&expressions)], numbers)
    }

    pub fn sum(&self, formula: &Formula) -> Result<Detailed, Interruption> {
        let numbers = vec![self.number(formula)?];
        self.check_length(&numbers, formula.value.degree())?;
        Ok(self.detailed(&self.summands(formula), numbers)?.remove(0))
    }

    fn summands<'a>(&'a self, formula: &'a Formula) -> Vec<Summand<'a>> {
        let summand =
            |solution: &'a Solution| solution.summand(std::slice::from_ref(formula.value.of(solution.case())));
        self.solutions.iter().map(summand).collect()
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
            self.control.reserve_digits(longest)?;
        }
        Ok(())
    }

    /// The checker's budget is for one solution, so it is paid for each.
    fn audit(&self) -> Audit<'static> {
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
        let sums = values::sums(&self.summands(formula), &mut self.audit());
        let mut sums = sums.map_err(|cause| self.interruption(cause, &formula.text))?;
        Ok(sums.pop().unwrap_or_else(|| Number::of(&BigInt::ZERO)))
    }

    /// Adds the residues and the digits, where they are asked for.
    fn detailed(&self, summands: &[Summand], numbers: Vec<Number>) -> Result<Vec<Detailed>, Interruption> {
        let residues =
            self.request.modulus.as_ref().map(|modulus| values::residues(summands, modulus, &mut self.audit()));
        let mut residues = residues.transpose().map_err(|cause| self.interruption(cause, "a value"))?;
        // A sum over no solutions is 0.
        residues.iter_mut().for_each(|residues| residues.resize(numbers.len(), BigInt::ZERO));
        let digits = self.request.expand.then(|| Solution::expand(self.solutions, summands, &numbers, self.control));
        Ok(Detailed::all(numbers, digits.transpose()?, residues))
    }
}
