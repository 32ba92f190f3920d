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
    PlusMinus,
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
    Or,
    Not,
    /// `∃`, which only introduces the variables.
    Exists,
    /// The brackets round clauses, where an `or` or a `not` makes them matter.
    Begin,
    Finish,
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
    Incongruent,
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
    Root,
    Gcd,
    /// Mathematica's `Element[x, Integers]`.
    Element,
    /// SymPy's `diop_DN(D, N)`.
    DiopDn,
    /// PARI's `qfbsolve(Qfb(a, b, c), n)`.
    QfbSolve,
    /// Sage's `BinaryQF([a, b, c])`, and its method `.solve_integer(n)`.
    BinaryQf,
    SolveInteger,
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
    NonZero,
    Square,
    /// These two are said of several subjects together.
    Coprime,
    Distinct,
}

impl Relation {
    /// How the left side compares with the right, if this is an inequality.
    pub fn direction(self) -> Option<Ordering> {
        match self {
            Relation::Less | Relation::AtMost => Some(Ordering::Less),
            Relation::Greater | Relation::AtLeast => Some(Ordering::Greater),
            Relation::Equal | Relation::Congruent | Relation::Unequal | Relation::Incongruent => None,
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

    /// The relation that holds exactly when this one does not.
    pub fn denied(self) -> Relation {
        match self {
            Relation::Equal => Relation::Unequal,
            Relation::Unequal => Relation::Equal,
            Relation::Congruent => Relation::Incongruent,
            Relation::Incongruent => Relation::Congruent,
            Relation::Less => Relation::AtLeast,
            Relation::AtLeast => Relation::Less,
            Relation::Greater => Relation::AtMost,
            Relation::AtMost => Relation::Greater,
        }
    }

    pub fn is_denial(self) -> bool {
        matches!(self, Relation::Unequal | Relation::Incongruent)
    }

    /// Whether a left side that compares so with the right stands in this relation to it.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Relation::Equal | Relation::Congruent => order.is_eq(),
            Relation::Less => order.is_lt(),
            Relation::AtMost => order.is_le(),
            _ => !self.denied().holds(order),
        }
    }
}

impl Kind {
    pub fn ends_clause(&self) -> bool {
        matches!(self, Kind::Or | Kind::Begin | Kind::Finish | Kind::End) || self.is_separator()
    }

    pub fn is_separator(&self) -> bool {
        matches!(self, Kind::Comma | Kind::And | Kind::Separator)
    }

    /// Whether it says something about an expression, and so cannot be part of one.
    pub fn is_predicate(&self) -> bool {
        matches!(
            self,
            Kind::Relation(_) | Kind::Property(_) | Kind::In | Kind::Between | Kind::DivisibleBy | Kind::Divides
        )
    }
}
