//! A [`Statement`] rewritten as a [`Problem`], by steps that each keep its solutions.
//!
//! 1. `term` works each expression out as a quotient of polynomials. What is no polynomial becomes one of the `marks`.
//! 2. `proposition` turns the clauses into a `formula` of tests on polynomials, and unfolds the marks into alternatives.
//! 3. `elimination` leaves two variables, in each alternative by itself if need be (`branches`).
//! 4. `cases` picks each equation, `linearize` brings the other tests down to degree 1, and `restrict` records them.
//!
//! `filters` sets aside the clauses for which that fails. `template` does it once for all the rows of a survey.
//! `conic` takes the statements that ask for rational points.

mod branches;
mod build;
mod cases;
mod conic;
mod contradiction;
mod elimination;
mod factors;
mod filters;
mod formula;
mod fragments;
mod linearize;
mod marks;
mod polynomial;
mod proposition;
mod quotient;
mod remainder;
mod restrict;
mod surplus;
mod template;
mod term;
#[cfg(test)]
mod tests;
mod work;

use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::parse::{self, Reading, Setting, Source};
use crate::problem::names::places;
use crate::problem::{Equation, Problem, Spelled};
use crate::statement::{ParseError, Parsed, Proposition, Relation, Span, Statement, Term};
pub use build::BuildError;
use filters::Division;
pub use filters::require_testable;
use formula::Formula;
pub use fragments::{IntegerExpression, parse_integer};
use marks::Mark;
use polynomial::Polynomial;
use quotient::Quotient;
pub use template::Template;
use work::Work;

impl FromStr for Problem {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Problem> {
        Problem::read(&text.into(), &Setting::default())
    }
}

impl Problem {
    pub(crate) fn read(source: &Source, setting: &Setting) -> Parsed<Problem> {
        lower(&parse::read(source, setting)?, &[])
    }

    /// The same question with an upper bound on one of its names. `None` if that bound could only be tested.
    pub(crate) fn with_bound(&self, name: &str, bound: &BigInt) -> Option<Problem> {
        if let Some(axis) = self.variables().iter().position(|own| *own == name) {
            let mut bounded = self.clone();
            for case in &mut bounded.cases {
                [&mut case.x, &mut case.y][axis].condition.at_most(bound.clone());
            }
            return Some(bounded);
        }
        let (asked, span) = (self.question()?, &(0..0));
        let mut statement = Statement::clone(&asked.statement);
        let clause =
            Proposition::compare(Term::name(name, span), Relation::AtMost, Term::integer(bound.clone(), span), span);
        statement.clauses.push(clause);
        let bounded = lower_statement(&Arc::new(statement), &asked.parameters, &Work::default()).ok()?;
        (bounded.filters() == self.filters() && bounded.names() == self.names()).then_some(bounded)
    }

    /// The text that a session holds: the statement where it says more than the problem, and otherwise the problem,
    /// with long constants as the user wrote them. Either is given only if it reads back.
    pub(crate) fn saved(&self) -> String {
        let plain = self.to_string();
        let candidates = [self.asked().and(self.statement()).map(ToString::to_string), Some(self.spelled())];
        let reads_back = |text: &String| *text == plain || text.parse::<Problem>().is_ok_and(|read| read == *self);
        candidates.into_iter().flatten().find(reads_back).unwrap_or(plain)
    }
}

/// The problem at these values of the parameters. A text with two readings stands only if both come to this problem.
pub fn lower(reading: &Reading, parameters: &[BigInt]) -> Parsed<Problem> {
    let work = Work::default();
    let problem = lower_statement(&reading.statement, parameters, &work)?;
    for rival in &reading.rivals {
        if !lower_statement(&rival.statement, parameters, &work).is_ok_and(|other| other.asks_the_same(&problem)) {
            return Err(rival.refusal(&reading.statement));
        }
    }
    Ok(problem)
}

fn lower_statement(statement: &Arc<Statement>, parameters: &[BigInt], work: &Work) -> Parsed<Problem> {
    let division = Division { statement, parameters, work };
    if statement.is_rational() {
        return division.over_the_rationals();
    }
    division.problem().or_else(|refusal| division.in_triples().unwrap_or(Err(refusal)))
}

struct Lowering<'a> {
    statement: &'a Statement,
    work: &'a Work,
    /// The variable that each symbol stands for. There are two at least, and a square takes one that has no name.
    symbols: Vec<Option<&'a str>>,
    /// The parameters and the constants.
    values: Vec<(&'a str, Quotient)>,
    /// What the symbols after the variables stand for in this atom.
    marks: Vec<Mark>,
    /// The first product of degree above 2 in this atom, to blame if it does not cancel.
    high_degree: Option<Span>,
    /// The variables that squares have brought in.
    roots: usize,
    /// Each radicand whose root is said to be an integer, with the variable for that root.
    named_roots: Vec<[Polynomial; 2]>,
    /// That no denominator is zero.
    denominators: Vec<Formula>,
    /// The factors of products above degree 2, by which a sum of such products may be divisible.
    factors: Vec<Polynomial>,
    /// An equation given by its coefficients.
    listed: Option<Equation>,
    /// Whether an alternative may lack an equation, as where `y = x % 3` has come down to conditions.
    needs_no_equation: bool,
    /// Powers and sums that came to a long integer.
    spelled: Vec<Spelled>,
}

impl<'a> Lowering<'a> {
    fn new(statement: &'a Statement, parameters: &[BigInt], work: &'a Work) -> Parsed<Self> {
        let names = statement.variables.iter().map(|name| name.spelling.as_str());
        let given = statement.parameters.iter().zip(parameters);
        let values = given.map(|(name, value)| (name.as_str(), Quotient::integer(value.clone()))).collect();
        Lowering::with(statement, places(names), values, work)
    }

    fn with(
        statement: &'a Statement,
        symbols: Vec<Option<&'a str>>,
        values: Vec<(&'a str, Quotient)>,
        work: &'a Work,
    ) -> Parsed<Self> {
        let mut lowering = Lowering {
            statement,
            work,
            symbols,
            values,
            marks: Vec::new(),
            high_degree: None,
            roots: 0,
            named_roots: Vec::new(),
            denominators: Vec::new(),
            factors: Vec::new(),
            listed: None,
            needs_no_equation: false,
            spelled: Vec::new(),
        };
        for constant in &statement.constants {
            let value = lowering.value(&constant.value)?;
            lowering.values.push((&constant.name, value));
        }
        Ok(lowering)
    }

    /// All that the statement says.
    fn formula(&mut self) -> Parsed<Formula> {
        let mut parts = self.conjuncts(&self.statement.clauses)?;
        parts.append(&mut self.denominators);
        Ok(Formula::All(parts))
    }
}
