//! What the workbench is asked: a problem, or whether two forms are equivalent.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use num_bigint::BigInt;

use super::notation::sum;
use crate::certificate::{Certificate, Subject};
use crate::lower::parse_integer;
use crate::problem::{Case, Problem, QuadraticForm};
use crate::report::text::contradiction;
use crate::statement::{Constant, ParseError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Question {
    Problem(Box<Problem>),
    /// Written `[a, b, c] ~ [a, b, c]`.
    Forms(Box<[QuadraticForm; 2]>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: String,
    pub value: BigInt,
}

/// Why a text is not a question.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}{}", error.message(), error.suggestion().map(|advice| format!("; {advice}")).unwrap_or_default())]
pub struct Misread {
    pub error: ParseError,
    /// Where the text that the parser saw begins.
    pub offset: usize,
}

impl Misread {
    /// The message, and under it the faulty part of `text` with carets.
    pub fn located(&self, text: &str) -> String {
        format!("{self}\n  {}", self.error.render(&text[self.offset..]).replace('\n', "\n  "))
    }

    pub fn span(&self) -> Range<usize> {
        self.offset + self.error.span().start..self.offset + self.error.span().end
    }
}

impl FromStr for Question {
    type Err = Misread;

    fn from_str(text: &str) -> Result<Self, Misread> {
        let at = |offset| move |error| Misread { error, offset };
        let pair = text.split_once('~').filter(|(first, _)| is_a_form(first));
        Ok(match pair {
            Some((first, second)) => {
                Question::Forms(Box::new([first.parse().map_err(at(0))?, second.parse().map_err(at(first.len() + 1))?]))
            }
            None => Question::Problem(Box::new(text.parse().map_err(at(0))?)),
        })
    }
}

impl fmt::Display for Question {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Question::Problem(problem) => out.write_str(&problem.saved()),
            Question::Forms(forms) => write!(out, "{} ~ {}", forms[0], forms[1]),
        }
    }
}

impl Question {
    pub fn of(certificate: &Certificate) -> Self {
        match certificate.subject() {
            Subject::Problem(problem) => Question::Problem(Box::new(problem.clone())),
            Subject::Forms(forms) => Question::Forms(Box::new(forms.clone())),
        }
    }

    /// The question of a session, which its certificate must be about.
    pub fn stated(text: &str, certificate: Option<&Certificate>) -> Result<Self, String> {
        let question: Question = text.parse().map_err(|error| format!("in the problem: {error}"))?;
        if certificate.is_some_and(|certificate| Question::of(certificate) != question) {
            return Err("the certificate is about another problem than the session's".to_owned());
        }
        Ok(question)
    }

    /// The constants that are given a number, as D is in `where D = 61`.
    pub fn parameters(&self) -> Vec<Parameter> {
        let Question::Problem(problem) = self else { return Vec::new() };
        let constants = problem.statement().into_iter().flat_map(|statement| &statement.constants);
        let parameter = |Constant { name, value }: &Constant| {
            Some(Parameter { name: name.clone(), value: parse_integer(&value.to_string()).ok()? })
        };
        constants.filter_map(parameter).collect()
    }

    /// The same question at another value of one of its parameters.
    pub fn at(&self, Parameter { name, value }: &Parameter) -> Result<Self, String> {
        let statement = if let Question::Problem(problem) = self { problem.statement() } else { None };
        let mut statement = statement.cloned().ok_or("The question has no parameter.")?;
        for constant in statement.constants.iter_mut().filter(|constant| constant.name == *name) {
            constant.value = crate::parse::constant(&value.to_string()).map_err(|error| error.to_string())?;
        }
        statement.to_string().parse().map_err(|misread: Misread| misread.error.message().to_owned())
    }

    /// Clause by clause. Forms are spelled out, since a chain writes its own in another convention.
    pub fn typeset(&self) -> Vec<String> {
        match self {
            Question::Problem(problem) => with_commas(problem.echo()),
            Question::Forms(forms) => {
                let [first, second] =
                    forms.each_ref().map(|QuadraticForm { a, b, c }| sum([(a, "x²"), (b, "xy"), (c, "y²")]));
                vec![first, "~".to_owned(), second]
            }
        }
    }

    /// The statement as it was read, clause by clause, unless the problem says the same.
    pub fn asked(&self) -> Option<Vec<String>> {
        if let Question::Problem(problem) = self { problem.asked().map(with_commas) } else { None }
    }

    /// The clauses that contradict each other, as a sentence.
    pub fn contradiction(&self) -> Option<String> {
        if let Question::Problem(problem) = self { contradiction(problem) } else { None }
    }

    pub fn is_over_the_integers(&self) -> bool {
        !matches!(self, Question::Problem(problem) if !problem.domain.is_integers())
    }

    /// The type of curve, or the discriminants.
    pub fn kind(&self) -> String {
        match self {
            Question::Problem(problem) => problem.kind(),
            Question::Forms(_) => "two forms".to_owned(),
        }
    }

    /// The case that a certificate solves, or else the first; for an equivalence that of its first column, Q₁(x, y) = a₂.
    pub fn curve(&self, certificate: Option<&Certificate>) -> Case {
        match self {
            Question::Problem(problem) => certificate.and_then(Certificate::case).unwrap_or(&problem.cases[0]).clone(),
            Question::Forms(forms) => forms[0].representing(&forms[1].a),
        }
    }
}

fn with_commas(mut clauses: Vec<String>) -> Vec<String> {
    clauses.iter_mut().rev().skip(1).for_each(|clause| clause.push(','));
    clauses
}

/// Whether a `~` after this text joins two forms, and is no "not" or space.
fn is_a_form(text: &str) -> bool {
    text.trim_end().ends_with([']', ')']) && !text.contains(['=', '<', '>', '≡', '≤', '≥', '\\'])
}
