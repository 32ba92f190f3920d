//! Texts with two readings.
//!
//! The parser does not choose between them. It gives both, and the text stands only if they come to the same problem.

use std::sync::Arc;

use crate::files::printable;
use crate::problem::Signs;
use crate::statement::{ParseError, Span, Statement};

/// A way in which a text can be read in two ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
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
    ListOrInterval,
    Case,
}

impl Doubt {
    pub fn cause(self) -> &'static str {
        match self {
            Doubt::Grouping => "this may be one number or several",
            Doubt::MissingComma => "this space may multiply, or stand between two clauses",
            Doubt::UntypedBinder => "with no type, these may be integers or, as in Lean and Coq, natural numbers",
            Doubt::Rounding => "this may be exact, or round as it does in Lean and Coq",
            Doubt::Natural => "the natural numbers begin at 0 for some and at 1 for others",
            Doubt::Remainder => "this may be a remainder or a congruence",
            Doubt::CoqMod => "this `mod` may take the whole side or, as in Coq, only the last product",
            Doubt::AndAfterOr => "`&&` binds before `||` in most languages, but not in gp",
            Doubt::AndBeforeOr => "this `or` may take in the clauses that `and` joins, or only its two neighbours",
            Doubt::CommaBeforeOr => "this `or` may stand between its two neighbours, or between two groups of clauses",
            Doubt::ListBeforeOr => "this `or` may stand between its two neighbours, or end a list of alternatives",
            Doubt::Arguments => {
                "this comma may stand between two arguments, or between two variables with the same bounds"
            }
            Doubt::Label => "this may be part of the formula, or only mark it as an item of a list",
            Doubt::Brackets => "these brackets may only group, or give the whole or the fractional part",
            Doubt::Between => "either of these ends may be the lower one",
            Doubt::Subjects => "it is unclear which variables this describes",
            Doubt::ListOrInterval => "this may be an interval or, as in Python and Lean, two values",
            Doubt::Case => "these names differ only in case or an underscore, and may be one or two",
        }
    }
}

/// The doubts that one pass over a text has met.
#[derive(Default)]
pub struct Doubts {
    /// Each where it was first met.
    pub raised: Vec<(Doubt, Span)>,
    /// The one that this pass settles the other way.
    taken: Option<Doubt>,
}

impl Doubts {
    pub fn taking(doubt: Doubt) -> Self {
        Doubts { raised: Vec::new(), taken: Some(doubt) }
    }

    /// Notes the doubt, and says whether this pass is to take the second reading.
    pub fn takes_other_way(&mut self, doubt: Doubt, span: &Span) -> bool {
        if self.raised.iter().all(|(known, _)| *known != doubt) {
            self.raised.push((doubt, span.clone()));
        }
        self.taken == Some(doubt)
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
