//! The pieces that a text is cut into.

use std::cmp::Ordering;

use super::error::Span;
use super::polynomial::Polynomial;

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether white space comes before it.
    pub spaced: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Number(Polynomial),
    Name(String),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Factorial,
    Open(Bracket),
    Close(Bracket),
    Bar,
    Relation(Relation),
    Mod,
    Percent,
    Divides,
    Function(Function),
    Property(Property),
    DivisibleBy,
    In,
    Between,
    Through,
    Infinity,
    Variables,
    /// SymPy's `Eq(left, right)`.
    Eq,
    Comma,
    And,
    /// Ends a clause: `;`, `where`, `such that`.
    Separator,
    /// A line break or the like, which ends a clause only where one can end and another begin.
    Break,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Congruent,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Fraction,
    Binomial,
    Power,
    Abs,

    /// Mathematica's `Element[x, Integers]`.
    Element,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Property {
    Integer,
    /// Begins at 0 or at 1, depending on the author.
    Natural,
    Positive,
    Negative,
    NonNegative,
    NonPositive,
    Odd,
    Even,
}

impl Relation {
    /// How the left side compares with the right, if this is an inequality.
    pub fn direction(self) -> Option<Ordering> {
        match self {
            Relation::Less | Relation::AtMost => Some(Ordering::Less),
            Relation::Greater | Relation::AtLeast => Some(Ordering::Greater),
            Relation::Equal | Relation::Congruent | Relation::Unequal => None,
        }
    }

    /// The relation with its sides exchanged.
    pub fn mirrored(self) -> Relation {
        match self {
            Relation::Less => Relation::Greater,
            Relation::AtMost => Relation::AtLeast,
            Relation::Greater => Relation::Less,
            Relation::AtLeast => Relation::AtMost,
            symmetric => symmetric,
        }
    }
}

impl Kind {
    pub fn ends_clause(&self) -> bool {
        matches!(self, Kind::Comma | Kind::And | Kind::Separator | Kind::End)
    }

    /// Whether it says something about an expression, and so cannot be part of one.
    pub fn is_predicate(&self) -> bool {
        matches!(
            self,
            Kind::Relation(_) | Kind::Property(_) | Kind::In | Kind::Between | Kind::DivisibleBy | Kind::Divides
        )
    }
}
