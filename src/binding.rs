//! What the Python package needs besides the public API: it builds statements as trees. Not part of the stable API.

pub use crate::certificate::name::is_variable_name;
pub use crate::limits::NESTING;
pub use crate::parse::{Setting, Source};
use crate::problem::{Form, Problem, QuadraticForm};
use crate::statement::ParseError;
pub use crate::statement::{Binary, Property, Proposition, PropositionKind, Relation, Term, TermKind, Unary};
pub use crate::worker::{Event, Worker};

/// The error, the text with its faulty span underlined, and a hint.
pub fn explanation(error: &ParseError, text: &str) -> String {
    error.explanation(text)
}

pub fn problem(source: &Source, setting: &Setting) -> Result<Problem, ParseError> {
    Problem::read(source, setting)
}

pub fn form(source: &Source) -> Result<Form, ParseError> {
    QuadraticForm::read(source).map(Form)
}

/// The statement in plain text, as the JSON has it.
pub fn statement(problem: &Problem) -> Option<String> {
    problem.statement().map(ToString::to_string)
}

/// The typeset statement, unless the problem says the same.
pub fn asked(problem: &Problem) -> Option<String> {
    problem.asked().map(|clauses| clauses.join(", "))
}
