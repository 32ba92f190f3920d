//! Texts with two readings.
//!
//! The parser does not choose between them. It gives both, and the text stands only if they come to the same problem.

use std::sync::Arc;

use crate::files::printable;
use crate::problem::Signs;
use crate::statement::{ParseError, Span, Statement};

/// A way in which a text can be read in two ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    Grouping,
    MissingComma,
    UntypedBinder,
    Rounding,
    Natural,
    Remainder,
    CoqMod,
    AndAfterOr,
    AndBeforeOr,
    CommaBeforeOr,
    ListBeforeOr,
    Arguments,
    Label,
    Brackets,
    Between,
    Subjects,
    SpacedNames,
    ListOrInterval,
    Case,
}

impl Ambiguity {
    pub fn cause(self) -> &'static str {
        match self {
            Ambiguity::Grouping => "this may be one number or several",
            Ambiguity::MissingComma => "this space may multiply, or stand between two clauses",
            Ambiguity::UntypedBinder => "with no type, these may be integers or, as in Lean and Coq, natural numbers",
            Ambiguity::Rounding => "this may be exact, or round as it does in Lean and Coq",
            Ambiguity::Natural => "the natural numbers begin at 0 for some and at 1 for others",
            Ambiguity::Remainder => "this may be a remainder or a congruence",
            Ambiguity::CoqMod => "this `mod` may take the whole side or, as in Coq, only the last product",
            Ambiguity::AndAfterOr => "`&&` binds before `||` in most languages, but not in gp",
            Ambiguity::AndBeforeOr => "this `or` may take in the clauses that `and` joins, or only its two neighbours",
            Ambiguity::CommaBeforeOr => {
                "this `or` may stand between its two neighbours, or between two groups of clauses"
            }
            Ambiguity::ListBeforeOr => "this `or` may stand between its two neighbours, or end a list of alternatives",
            Ambiguity::Arguments => {
                "this comma may stand between two arguments, or between two variables with the same bounds"
            }
            Ambiguity::Label => "this may be part of the formula, or only mark it as an item of a list",
            Ambiguity::Brackets => "these brackets may only group, or give the whole or the fractional part",
            Ambiguity::Between => "either of these ends may be the lower one",
            Ambiguity::Subjects => "it is unclear which variables this describes",
            Ambiguity::SpacedNames => "these two names may be a product or a list",
            Ambiguity::ListOrInterval => "this may be an interval or, as in Python and Lean, two values",
            Ambiguity::Case => "these names differ only in case or an underscore, and may be one or two",
        }
    }
}

/// The ambiguities that one pass over a text has met.
#[derive(Default)]
pub struct Ambiguities {
    /// Each where it was first met.
    pub raised: Vec<(Ambiguity, Span)>,
    /// The one that this pass settles the other way.
    taken: Option<Ambiguity>,
}

impl Ambiguities {
    pub fn taking(ambiguity: Ambiguity) -> Self {
        Ambiguities { raised: Vec::new(), taken: Some(ambiguity) }
    }

    /// Notes the ambiguity, and says whether this pass is to take the second reading.
    pub fn takes_other_way(&mut self, ambiguity: Ambiguity, span: &Span) -> bool {
        if self.raised.iter().all(|(known, _)| *known != ambiguity) {
            self.raised.push((ambiguity, span.clone()));
        }
        self.taken == Some(ambiguity)
    }
}

/// All that a text can mean.
#[derive(Clone, Debug)]
pub struct Reading {
    pub statement: Arc<Statement>,
    pub rivals: Vec<Rival>,
}

/// Another statement that the same text could be making.
#[derive(Clone, Debug)]
pub struct Rival {
    pub statement: Arc<Statement>,
    pub cause: &'static str,
    pub span: Span,
}

impl Rival {
    /// The refusal, which shows the clauses in which the two readings differ.
    pub fn refusal(&self, first: &Statement) -> ParseError {
        let [first, second] = [first, &self.statement].map(|statement| statement.printed(Signs::ASCII));
        let apart = |own: &[String], other: &[String]| -> Vec<String> {
            own.iter().filter(|clause| !other.contains(clause)).cloned().collect()
        };
        let is_short = first.len() + second.len() <= 2 * SHOWN_CLAUSES;
        let differences =
            Some([&first, &second]).filter(|_| is_short).map(|[one, other]| [apart(one, other), apart(other, one)]);
        let differences = differences.filter(|both| both.iter().all(|clauses| !clauses.is_empty()));
        let [first, second] = differences.unwrap_or([first, second]).map(|clauses| shown(&clauses.join(", ")));
        ParseError::new(&self.span, self.cause).suggest(format!("write either `{first}` or `{second}`"))
    }
}

/// Past this many clauses in a reading, they are not compared one by one.
const SHOWN_CLAUSES: usize = 100;
const SHOWN_CHARACTERS: usize = 200;

fn shown(text: &str) -> String {
    match text.char_indices().nth(SHOWN_CHARACTERS) {
        Some((end, _)) => printable(&text[..end]) + "…",
        None => printable(text),
    }
}
