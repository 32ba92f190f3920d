//! What the Python package needs besides the public API: it builds statements as trees. Not part of the stable API.

use num_bigint::BigInt;

pub use crate::certificate::name::is_variable_name;
pub use crate::limits::NESTING;
use crate::lower::lower;
use crate::parse::read;
pub use crate::parse::{Setting, Source};
use crate::problem::{Form, Problem, QuadraticForm};
use crate::statement::ParseError;
pub use crate::statement::{Binary, Property, Proposition, PropositionKind, Relation, Term, TermKind, Unary};
pub use crate::worker::{Event, Worker};

/// The error, the text with its faulty span underlined, and a hint.
pub fn explanation(error: &ParseError, text: &str) -> String {
    error.explanation(text)
}

/// At these values of the setting's parameters.
pub fn problem(source: &Source, setting: &Setting, values: &[BigInt]) -> Result<Problem, ParseError> {
    lower(&read(source, setting)?, values)
}

#[cfg(feature = "engine")]
pub use crate::api::is_an_answer;

#[cfg(feature = "engine")]
pub fn survey(
    source: &Source,
    setting: Setting,
    parameters: Vec<crate::Parameter>,
) -> Result<crate::Survey, ParseError> {
    crate::Survey::read(source, setting, parameters)
}

/// The count, unless it would need too many tests of filters.
#[cfg(feature = "engine")]
pub fn incidental_total(solutions: &crate::Solutions) -> Result<Option<crate::Count>, crate::Undecided> {
    solutions.incidental_total()
}

/// As `Solutions::least_by`, with the index of each in the usual order.
#[cfg(feature = "engine")]
pub fn placed_by(
    solutions: &mut crate::Solutions,
    name: &str,
    count: usize,
) -> Result<Option<Vec<(usize, crate::Solution)>>, crate::Undecided> {
    solutions.placed_by(name, count)
}

/// Whether it has no variable but x and y.
#[cfg(feature = "engine")]
pub fn is_a_pair(solution: &crate::Solution) -> bool {
    solution.numbers().len() == 2
}

/// The length of its longest number.
pub fn bits(problem: &Problem) -> u64 {
    problem.bits()
}

pub fn form(source: &Source) -> Result<Form, ParseError> {
    QuadraticForm::read(source).map(Form)
}

/// The statement in plain text, as the JSON has it.
pub fn statement(problem: &Problem) -> Option<String> {
    let asked = problem.question()?;
    let given =
        asked.statement.parameters.iter().zip(&asked.parameters).map(|(name, value)| format!(", {name} = {value}"));
    Some(std::iter::once(asked.statement.to_string()).chain(given).collect())
}

/// The typeset statement, unless the problem says the same.
pub fn asked(problem: &Problem) -> Option<String> {
    problem.asked().map(|clauses| clauses.join(", "))
}
