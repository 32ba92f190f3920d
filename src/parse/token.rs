//! The pieces that a text is cut into.

use crate::statement::{Binary, Relation, Span, TermKind, Unary};

/// The tokens of a text, of which the last is [`Kind::End`].
#[derive(Default)]
pub struct Tokens {
    pub list: Vec<Token>,
    pub numerals: Vec<TermKind>,
    /// Each name once.
    pub names: Vec<Spelling>,
    /// The first numeral in which a comma or a space was taken to group digits.
    pub grouped: Option<Span>,
    pub is_latex: bool,
}

pub struct Spelling {
    pub text: String,
    pub occurrences: usize,
    /// The byte at which it first occurs.
    pub first: usize,
    /// Whether a clause gives it a number, as in `where D = 61`.
    pub has_a_value: bool,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// What comes before it.
    pub gap: Gap,
    /// For a bracket, the index of the other of its pair, or else of the end.
    pub partner: usize,
    /// For a bracket, whether its pair holds clauses and not an expression.
    pub holds_clauses: bool,
    /// The index of the first token, from this one on and outside any further brackets, that no expression can hold.
    pub stop: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    /// The `$` or the quotation mark at either end of a formula.
    Quote,
    /// A line break, or LaTeX's `\quad`.
    Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An index into [`Tokens::numerals`].
    Numeral(usize),
    /// An index into [`Tokens::names`].
    Name(usize),
    Plus,
    Minus,
    PlusMinus,
    Times,
    Slash,
    /// Python's `//`, or gp's `\`.
    FloorSlash,
    Percent,
    Caret,
    /// A factorial after an operand, and "not" before one.
    Bang,
    Open(Bracket),
    Close(Bracket),
    /// `|`, until `layout` has found whether it opens, closes, divides or joins.
    Bar,
    Function(Function),
    Infinity,

    Comparison(Comparison),
    Mod,
    Divides,
    DivisibleBy,
    In,
    Between,
    /// `..`, or `to`.
    Through,
    Adjective(Adjective),
    /// `integers`, ℤ⁺ and the like.
    Set(Adjective),
    /// A call that states something, such as `Eq(…)`.
    Call(Call),
    Word(Word),

    Comma,
    /// `;`, a full stop, or a line break between two clauses.
    Semicolon,
    Colon,
    /// `where`, `such that` and the like.
    Where,
    And(Joint),
    Or(Joint),
    Not,
    Tilde,
    Implies,
    Exists,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Bars,
    Floor,
    Ceiling,
}

/// How an "and" or an "or" is written, which decides how tightly it binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    Word,
    /// ∧ and ∨, or Coq's `/\` and `\/`.
    Wedge,
    /// `&&` and `||`.
    Double,
    /// SymPy's `&` and `|`.
    Single,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Plain(Relation),
    Unequal,
    Congruent,
    Incongruent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Unary(Unary),
    Binary(Binary),
    /// `\frac`, or SymPy's `Rational`.
    Fraction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adjective {
    Rational,
    Integer,
    /// Begins at 0 or at 1, depending on the author.
    Natural,
    Positive,
    Negative,
    NonNegative,
    NonPositive,
    Zero,
    NonZero,
    Odd,
    Even,
    Square,
    Triangular,
    Prime,
    /// A prime or its negative, as in Mathematica and in Lean's ℤ.
    PrimeElement,
    Composite,
    Squarefree,
    Fundamental,
    /// These two are said of several subjects together.
    Coprime,
    Distinct,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    /// SymPy's `Eq`, `Ne`, `Lt` and so on.
    Compare(Comparison),
    /// `issquare`, `OddQ` and so on.
    Has(Adjective),
    And,
    Or,
    Implies,
    Divisible,
    Element,
    /// SymPy's `diop_DN(D, N)`.
    DiopDn,
    /// gp's `qfbsolve(Qfb(a, b, c), n)`.
    QfbSolve,
    /// Sage's `BinaryQF([a, b, c])`, which `.solve_integer(n)` follows.
    BinaryQf,
}

/// Words that have a meaning only in their stated places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Article,
    The,
    Is,
    Are,
    Both,
    Strictly,
    Number,
    Solutions,
    SolutionsOf,
    Equation,
    /// `find`, `solve`, `Reduce` and the like.
    Find,
    /// `if` or `when`.
    If,
    Over,
    Variables,
    /// The prompt `>>>`, or a question mark.
    Prompt,
    Qfb,
    /// Sage's methods.
    SolveInteger,
    IsSquare,
    /// Coq's `%Z`.
    ScopeZ,
}

impl Kind {
    pub fn is_separator(self) -> bool {
        matches!(self, Kind::Comma | Kind::Semicolon | Kind::Colon | Kind::Where | Kind::Word(Word::If | Word::Prompt))
    }

    pub fn ends_clause(self) -> bool {
        self.is_separator() || matches!(self, Kind::And(_) | Kind::Or(_) | Kind::Implies | Kind::Close(_) | Kind::End)
    }

    /// Whether it begins what is said of a subject.
    pub fn is_predicate(self) -> bool {
        use Word::{Are, Article, Both, Is, IsSquare, Strictly};
        matches!(
            self,
            Kind::Comparison(_)
                | Kind::Divides
                | Kind::DivisibleBy
                | Kind::In
                | Kind::Between
                | Kind::Adjective(_)
                | Kind::Set(_)
                | Kind::Not
                | Kind::Word(Is | Are | Article | Both | Strictly | IsSquare)
        )
    }

    /// Whether an expression can end with it.
    pub fn ends_operand(self) -> bool {
        matches!(self, Kind::Numeral(_) | Kind::Name(_) | Kind::Close(_) | Kind::Bang)
    }

    pub fn is_name(self) -> bool {
        matches!(self, Kind::Name(_))
    }

    pub fn is_sign(self) -> bool {
        matches!(self, Kind::Plus | Kind::Minus | Kind::PlusMinus)
    }
}

impl Comparison {
    pub const EQUAL: Comparison = Comparison::Plain(Relation::Equal);

    /// How the left side compares with the right, if this is an inequality.
    pub fn direction(self) -> Option<std::cmp::Ordering> {
        match self {
            Comparison::Plain(Relation::Less | Relation::AtMost) => Some(std::cmp::Ordering::Less),
            Comparison::Plain(Relation::Greater | Relation::AtLeast) => Some(std::cmp::Ordering::Greater),
            _ => None,
        }
    }

    pub fn is_denial(self) -> bool {
        matches!(self, Comparison::Unequal | Comparison::Incongruent)
    }
}
