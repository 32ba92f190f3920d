//! The values of a polynomial at one solution, or summed over several.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Solution, Value};
use crate::algebra::Expression;
use crate::asked::ByCase;
use crate::check::{Audit, Settings};
use crate::control::{Cause, Control, Stage, Undecided};
use crate::files::printable;
use crate::limits::EXPANDED_DIGITS;
use crate::parse;
use crate::problem::Problem;
use crate::prove::undecided;
use crate::report::typeset::grouped;
use crate::report::values::{self, Summand, Unevaluated};
use crate::report::{Detailed, Number};
use crate::statement::{Parsed, Term};

pub enum Interruption {
    /// What was found so far stands.
    Stopped(Undecided),
    /// What is asked for cannot be.
    Refused(String),
}

impl From<Undecided> for Interruption {
    fn from(stop: Undecided) -> Self {
        Interruption::Stopped(stop)
    }
}

/// An expression as it was read, before it meets a problem.
#[derive(Clone, Debug)]
pub struct Quantity {
    pub text: String,
    term: Term,
}

/// The same as a polynomial in the variables of one problem.
#[derive(Clone)]
pub struct Formula {
    /// As it was typed, made safe to print.
    pub text: String,
    value: Polynomial,
}

#[derive(Clone)]
enum Polynomial {
    Expanded(ByCase),
    /// Outside the integers every point is written out, and the evaluator takes the term as it stands.
    Written(Term),
}

impl Formula {
    /// A polynomial in x and y with the same value at this solution.
    fn at(&self, solution: &Solution, control: &Control) -> Result<Expression, Undecided> {
        let term = match &self.value {
            Polynomial::Expanded(cases) => return Ok(cases.of(solution.case()).clone()),
            Polynomial::Written(term) => term,
        };
        let value = solution
            .coordinates()
            .and_then(|point| solution.problem().at_point(point, None, |_, scope| scope.value_of(term)));
        let too_long = || control.stop(Cause::OutOfReach(format!("{} is too long to work out", self.text)));
        let [numerator, denominator] = value.and_then(Result::ok).ok_or_else(too_long)?;
        Ok(Expression { denominator, ..Expression::constant(numerator) })
    }

    fn degree(&self) -> u32 {
        if let Polynomial::Expanded(cases) = &self.value { cases.degree() } else { 0 }
    }
}

impl Quantity {
    pub fn read(text: &str) -> Parsed<Self> {
        Ok(Quantity { text: text.to_owned(), term: parse::term(text)? })
    }

    pub fn of(&self, problem: &Problem) -> Parsed<Formula> {
        let value = match problem.domain.is_integers() {
            true => Polynomial::Expanded(problem.expression(&self.term)?),
            false => Polynomial::Written(problem.polynomial_term(&self.term)?),
        };
        Ok(Formula { text: printable(self.text.trim()), value })
    }
}

pub struct Evaluator<'a> {
    pub solutions: &'a [Solution],
    pub places: &'a [BigInt],
    pub modulus: Option<&'a BigInt>,
    /// Whether every digit is wanted.
    pub expand: bool,
    pub control: &'a Control,
}

impl Evaluator<'_> {
    /// The value at the first solution.
    pub fn value(&self, formula: &Formula) -> Result<Value, Interruption> {
        let (solution, first) = (&self.solutions[0], Evaluator { solutions: &self.solutions[..1], ..*self });
        Ok(solution.value_of(formula.at(solution, self.control)?, first.number(formula)?))
    }

    /// The unknowns of the one solution, and then the value of a formula.
    pub fn row(&self, eval: Option<&Formula>) -> Result<Vec<Detailed>, Interruption> {
        let solution = &self.solutions[0];
        let value = eval.map(|formula| self.number(formula)).transpose()?;
        let numbers = [solution.numbers(), value.as_slice()].concat();
        if self.modulus.is_none() && !self.expand {
            return Ok(Detailed::all(numbers, None, None));
        }
        self.check_length(&numbers, eval.map_or(1, Formula::degree))?;
        let mut expressions = solution.expressions();
        expressions.extend(eval.map(|formula| formula.at(solution, self.control)).transpose()?);
        self.detailed(&[solution.summand(&expressions)], numbers)
    }

    pub fn sum(&self, formula: &Formula) -> Result<Detailed, Interruption> {
        let numbers = vec![self.number(formula)?];
        self.check_length(&numbers, formula.degree())?;
        Ok(self.detailed(&self.summands(&self.terms(formula)?), numbers)?.remove(0))
    }

    /// The formula at each solution.
    fn terms(&self, formula: &Formula) -> Result<Vec<Expression>, Undecided> {
        self.solutions.iter().map(|solution| formula.at(solution, self.control)).collect()
    }

    fn summands<'a>(&'a self, terms: &'a [Expression]) -> Vec<Summand<'a>> {
        self.solutions.iter().zip(terms).map(|(solution, term)| solution.summand(std::slice::from_ref(term))).collect()
    }

    /// Under `--expand`, holds to the limits some `numbers`, and the terms of this `degree` that are worked out on the way.
    pub fn check_length(&self, numbers: &[Number], degree: u32) -> Result<(), Interruption> {
        for (solution, place) in self.solutions.iter().zip(self.places).filter(|_| self.expand) {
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
        let sums = values::sums(&self.summands(&self.terms(formula)?), &mut self.audit());
        let mut sums = sums.map_err(|cause| self.interruption(cause, &formula.text))?;
        Ok(sums.pop().unwrap_or_else(|| Number::of(&BigInt::ZERO)))
    }

    /// Adds the residues and the digits, where they are asked for.
    fn detailed(&self, summands: &[Summand], numbers: Vec<Number>) -> Result<Vec<Detailed>, Interruption> {
        let residues = self.modulus.map(|modulus| values::residues(summands, modulus, &mut self.audit()));
        let mut residues = residues.transpose().map_err(|cause| self.interruption(cause, "a value"))?;
        // A sum over no solutions is 0.
        residues.iter_mut().for_each(|residues| residues.resize(numbers.len(), BigInt::ZERO));
        let digits = self.expand.then(|| Solution::expand(self.solutions, summands, &numbers, self.control));
        Ok(Detailed::all(numbers, digits.transpose()?, residues))
    }
}
