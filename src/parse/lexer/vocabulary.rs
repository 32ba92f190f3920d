//! The signs, words, calls and LaTeX commands that the lexer knows.
//!
//! A word that `certificate::name` allows as a name must not be added to [`word`]. It can be a call, part of a phrase,
//! or a word that the grammar looks for in one place.

use super::characters::greek;
use crate::parse::token::Bracket::{Ceiling, Curly, Floor, Round, Square};
use crate::parse::token::{Adjective, Call, Comparison, Function, Gap, Joint, Kind, Word};
use crate::statement::Relation::{AtLeast, AtMost, Equal, Greater, Less};
use crate::statement::{Binary, Relation, Unary};

#[derive(Clone, Copy)]
pub enum Meaning {
    Token(Kind),
    Pair(Kind, Kind),
    /// Only typesetting, such as `\left` or `\quad`.
    Gap(Gap),
    /// A command such as `\text`, whose braces do not group.
    Style,
    Greek(char),
    Refused {
        message: &'static str,
        suggestion: &'static str,
    },
}

const fn refused(message: &'static str, suggestion: &'static str) -> Option<Meaning> {
    Some(Meaning::Refused { message, suggestion })
}

const NOT_POLYNOMIAL: Option<Meaning> =
    refused("only polynomials with rational coefficients are supported", "use +, -, *, / and ^ alone");
const NOT_INTEGERS: Option<Meaning> =
    refused("only integer and rational solutions are found", "leave this out, or write `integers` or `rationals`");
pub const SMT_LIB: Meaning = Meaning::Refused {
    message: "this is SMT-LIB, which Pellucid does not read",
    suggestion: "write the equation in the usual way, such as x^2 - 61y^2 = 1, x > 0",
};

const fn comparison(relation: Relation) -> Kind {
    Kind::Comparison(Comparison::Plain(relation))
}

const fn unary(operation: Unary) -> Kind {
    Kind::Function(Function::Unary(operation))
}

const fn binary(operation: Binary) -> Kind {
    Kind::Function(Function::Binary(operation))
}

/// The meaning of one to three characters that are neither letters nor digits.
pub fn sign(text: &str) -> Option<Meaning> {
    Some(Meaning::Token(match text {
        "+" => Kind::Plus,
        "-" => Kind::Minus,
        "±" | "+/-" | "+-" => Kind::PlusMinus,
        "*" | ".*" => Kind::Times,
        "/" => Kind::Slash,
        "//" | "\\" => Kind::FloorSlash,
        "%" | "\\%" => Kind::Percent,
        "^" | "**" | ".^" => Kind::Caret,
        "!" => Kind::Bang,
        "√" => unary(Unary::SquareRoot),
        "∞" => Kind::Infinity,
        "(" => Kind::Open(Round),
        ")" => Kind::Close(Round),
        "[" => Kind::Open(Square),
        "]" => Kind::Close(Square),
        "{" | "\\{" | "⟨" => Kind::Open(Curly),
        "}" | "\\}" | "⟩" => Kind::Close(Curly),
        "⌊" => Kind::Open(Floor),
        "⌋" => Kind::Close(Floor),
        "⌈" => Kind::Open(Ceiling),
        "⌉" => Kind::Close(Ceiling),
        "|" => Kind::Bar,
        "=" | "==" | "===" | "⩵" => comparison(Equal),
        "≡" | "≅" => Kind::Comparison(Comparison::Congruent),
        "!=" | "<>" | "/=" | "=/=" | "≠" => Kind::Comparison(Comparison::Unequal),
        "≢" => Kind::Comparison(Comparison::Incongruent),
        "<" => comparison(Less),
        ">" => comparison(Greater),
        "<=" | "=<" | "≤" | "⩽" | "≦" => comparison(AtMost),
        ">=" | "≥" | "⩾" | "≧" => comparison(AtLeast),
        "∈" | "∊" => Kind::In,
        ".." | "..." | "..=" | "…" | "⋯" => Kind::Through,
        "," => Kind::Comma,
        ";" => Kind::Semicolon,
        ":" => Kind::Colon,
        "?" | ">>>" => Kind::Word(Word::Prompt),
        "&" | "\\&" => Kind::And(Joint::Single),
        "&&" => Kind::And(Joint::Double),
        "∧" | "/\\" => Kind::And(Joint::Wedge),
        "∨" | "\\/" => Kind::Or(Joint::Wedge),
        "¬" => Kind::Not,
        "~" => Kind::Tilde,
        "→" | "->" => Kind::Implies,
        "∃" => Kind::Exists,
        "∄" => return Some(Meaning::Pair(Kind::Not, Kind::Exists)),
        "∤" => return Some(Meaning::Pair(Kind::Not, Kind::Divides)),
        "∉" => return Some(Meaning::Pair(Kind::Not, Kind::In)),
        "\n" | "\\\\" => return Some(Meaning::Gap(Gap::Line)),
        "$" | "\"" | "\\(" | "\\)" | "\\[" | "\\]" => return Some(Meaning::Gap(Gap::Quote)),
        "\\," | "\\;" | "\\:" | "\\!" | "\\ " => return Some(Meaning::Gap(Gap::Space)),
        "π" => return NOT_POLYNOMIAL,
        "ℝ" | "ℂ" => return NOT_INTEGERS,
        "∓" => {
            return refused(
                "signs that depend on each other are not supported",
                "write each case, with `or` between them",
            );
        }
        "=>" => return refused("`=>` may mean \"at least\" or \"implies\"", "write >=, or write `not A or B`"),
        "~=" => return refused("`~=` may mean \"differs from\" or \"is about\"", "write != or ="),
        "∀" => {
            return refused(
                "only the existence of solutions can be asked",
                "write ¬ ∃ and what a counterexample would satisfy",
            );
        }
        "<->" | "↔" | "<=>" | "⇔" => {
            return refused("\"if and only if\" is not read", "write (A and B) or (not A and not B)");
        }
        "↑" => return refused("the type of this cast is not known", "write (x : ℤ)"),
        _ => return None,
    }))
}

/// Words in the longest phrase.
pub const PHRASE_WORDS: usize = 5;

/// Whether a phrase of [`word`] goes on after these words.
pub fn begins_phrase(words: &str) -> bool {
    matches!(
        words,
        "an" | "at"
            | "co"
            | "congruent"
            | "divisible"
            | "does"
            | "does not"
            | "equal"
            | "find"
            | "for"
            | "given"
            | "greater"
            | "greater than"
            | "greater than or"
            | "greater than or equal"
            | "less"
            | "less than"
            | "less than or"
            | "less than or equal"
            | "multiple"
            | "multiples"
            | "no"
            | "no less"
            | "no more"
            | "non"
            | "perfect"
            | "primitive"
            | "primitive solutions"
            | "rational"
            | "rational points"
            | "relatively"
            | "solution"
            | "solutions"
            | "subject"
            | "such"
            | "there"
            | "there do"
            | "there do not"
            | "there does"
            | "there does not"
            | "up"
            | "positive"
    )
}

/// The meaning of a word, or of a phrase with single spaces, in lower case.
pub fn word(text: &str) -> Option<Meaning> {
    Some(Meaning::Token(match text {
        "and" => Kind::And(Joint::Word),
        "or" => Kind::Or(Joint::Word),
        "not" => Kind::Not,
        "where" | "with" | "for" | "given" | "given that" | "such that" | "subject to" | "assuming" | "satisfying" => {
            Kind::Where
        }
        "there exist" | "there exists" => Kind::Exists,
        "there do not exist" | "there does not exist" => return Some(Meaning::Pair(Kind::Not, Kind::Exists)),
        "mod" | "modulo" => Kind::Mod,
        "divides" => Kind::Divides,
        "does not divide" => return Some(Meaning::Pair(Kind::Not, Kind::Divides)),
        "divisible by" | "multiple of" | "multiples of" => Kind::DivisibleBy,
        "in" | "from" => Kind::In,
        "to" => Kind::Through,
        "between" => Kind::Between,
        "inf" | "infinity" | "oo" => Kind::Infinity,
        "equals" | "equal to" => comparison(Equal),
        "congruent to" => Kind::Comparison(Comparison::Congruent),
        "less than" | "below" => comparison(Less),
        "greater than" | "above" => comparison(Greater),
        "at most" | "up to" | "no more than" | "does not exceed" | "less than or equal to" => comparison(AtMost),
        "at least" | "no less than" | "greater than or equal to" => comparison(AtLeast),
        "abs" => unary(Unary::Absolute),
        "sqrt" => unary(Unary::SquareRoot),
        "floor" => unary(Unary::Floor),
        "ceil" => unary(Unary::Ceiling),
        "gcd" => binary(Binary::Gcd),
        "max" => binary(Binary::Max),
        "min" => binary(Binary::Min),
        "binomial" | "binom" => binary(Binary::Binomial),
        "pow" | "power" => binary(Binary::Power),
        "rational" => Kind::Function(Function::Fraction),
        "eq" => Kind::Call(Call::Compare(Comparison::EQUAL)),
        "element" => Kind::Call(Call::Element),
        "oddq" => Kind::Call(Call::Has(Adjective::Odd)),
        "evenq" => Kind::Call(Call::Has(Adjective::Even)),
        "primitive solutions" => {
            return Some(Meaning::Pair(Kind::Adjective(Adjective::Coprime), Kind::Word(Word::Solutions)));
        }
        "primitive solutions of" | "primitive solutions to" => {
            return Some(Meaning::Pair(Kind::Adjective(Adjective::Coprime), Kind::Word(Word::SolutionsOf)));
        }
        "rational points" => {
            return Some(Meaning::Pair(Kind::Adjective(Adjective::Rational), Kind::Word(Word::Solutions)));
        }
        "rational points of" | "rational points on" => {
            return Some(Meaning::Pair(Kind::Adjective(Adjective::Rational), Kind::Word(Word::SolutionsOf)));
        }
        "for all" | "for every" | "for each" | "for any" => return sign("∀"),
        "an integer" => return Some(Meaning::Pair(Kind::Word(Word::Article), Kind::Set(Adjective::Integer))),
        "an odd" => return Some(Meaning::Pair(Kind::Word(Word::Article), Kind::Adjective(Adjective::Odd))),
        "an even" => return Some(Meaning::Pair(Kind::Word(Word::Article), Kind::Adjective(Adjective::Even))),
        "sin" | "cos" | "tan" | "log" | "ln" | "exp" | "pi" => return NOT_POLYNOMIAL,
        "real" | "reals" => return NOT_INTEGERS,
        "lcm" => return refused("a least common multiple is out of reach", "state it by divisibility, as in 6 | x"),
        "squared" => return refused("powers are not read in words", "write x^2"),
        _ => return description(text).or_else(|| filler(text).map(Kind::Word)).map(Meaning::Token),
    }))
}

fn description(text: &str) -> Option<Kind> {
    Some(match text {
        "integer" | "integers" | "integral" | "int" => Kind::Set(Adjective::Integer),
        "rationals" => Kind::Set(Adjective::Rational),
        "natural" | "naturals" | "whole" => Kind::Set(Adjective::Natural),
        "positiveintegers" | "positive whole" => Kind::Set(Adjective::Positive),
        "negativeintegers" => Kind::Set(Adjective::Negative),
        "nonnegativeintegers" => Kind::Set(Adjective::NonNegative),
        "nonpositiveintegers" => Kind::Set(Adjective::NonPositive),
        "positive" => Kind::Adjective(Adjective::Positive),
        "negative" => Kind::Adjective(Adjective::Negative),
        "nonnegative" | "non negative" | "nonneg" => Kind::Adjective(Adjective::NonNegative),
        "nonpositive" | "non positive" => Kind::Adjective(Adjective::NonPositive),
        "nonzero" | "non zero" => Kind::Adjective(Adjective::NonZero),
        "prime" => Kind::Adjective(Adjective::Prime),
        "primes" => Kind::Set(Adjective::Prime),
        "odd" => Kind::Adjective(Adjective::Odd),
        "even" => Kind::Adjective(Adjective::Even),
        "square" | "perfect square" | "perfect squares" => Kind::Adjective(Adjective::Square),
        "coprime" | "co prime" | "relatively prime" => Kind::Adjective(Adjective::Coprime),
        "distinct" => Kind::Adjective(Adjective::Distinct),
        _ => return None,
    })
}

fn filler(text: &str) -> Option<Word> {
    Some(match text {
        "the" => Word::The,
        "is" => Word::Is,
        "are" => Word::Are,
        "both" => Word::Both,
        "strictly" => Word::Strictly,
        "number" | "numbers" => Word::Number,
        "solutions" => Word::Solutions,
        "solutions of" | "solutions to" | "solution of" | "solution to" => Word::SolutionsOf,
        "equation" => Word::Equation,
        "solve" | "find" | "find all" | "reduce" | "findinstance" | "isolve" | "diophantine" | "diop" => Word::Find,
        "if" | "when" => Word::If,
        "over" => Word::Over,
        "variables" => Word::Variables,
        "qfb" => Word::Qfb,
        _ => return None,
    })
}

/// The meaning of a name that a bracket follows directly. Anywhere else it may be a variable.
pub fn call(name: &str) -> Option<Meaning> {
    Some(Meaning::Token(match name {
        "Ne" | "Unequal" => Kind::Call(Call::Compare(Comparison::Unequal)),
        "Equal" => Kind::Call(Call::Compare(Comparison::EQUAL)),
        "Lt" | "Less" => Kind::Call(Call::Compare(Comparison::Plain(Less))),
        "Le" | "LessEqual" => Kind::Call(Call::Compare(Comparison::Plain(AtMost))),
        "Gt" | "Greater" => Kind::Call(Call::Compare(Comparison::Plain(Greater))),
        "Ge" | "GreaterEqual" => Kind::Call(Call::Compare(Comparison::Plain(AtLeast))),
        "And" => Kind::Call(Call::And),
        "Or" => Kind::Call(Call::Or),
        "Implies" => Kind::Call(Call::Implies),
        "Divisible" => Kind::Call(Call::Divisible),
        "issquare" | "is_square" | "IsSquare" => Kind::Call(Call::Has(Adjective::Square)),
        "IntegerQ" => Kind::Call(Call::Has(Adjective::Integer)),
        "CoprimeQ" => Kind::Call(Call::Has(Adjective::Coprime)),
        "diop_DN" => Kind::Call(Call::DiopDn),
        "qfbsolve" => Kind::Call(Call::QfbSolve),
        "BinaryQF" => Kind::Call(Call::BinaryQf),
        "solve_diophantine" | "diop_solve" | "diop_linear" | "diop_quadratic" | "diop_ternary_quadratic" => {
            Kind::Word(Word::Find)
        }
        "Quotient" => binary(Binary::Quotient),
        "comb" => binary(Binary::Binomial),
        "ceiling" | "Ceiling" => unary(Unary::Ceiling),
        "factorial" | "Factorial" => unary(Unary::Factorial),
        "isprime" | "is_prime" | "ispseudoprime" | "IsPrime" => Kind::Call(Call::Has(Adjective::Prime)),
        "PrimeQ" => Kind::Call(Call::Has(Adjective::PrimeElement)),
        "issquarefree" | "is_squarefree" | "SquareFreeQ" => Kind::Call(Call::Has(Adjective::Squarefree)),
        "isfundamental" | "is_fundamental_discriminant" => Kind::Call(Call::Has(Adjective::Fundamental)),
        "int" | "round" | "Round" | "trunc" | "truncate" | "IntegerPart" => {
            return refused("only rounding down or up is read", "write floor(E), ceil(E) or a // b");
        }
        _ => return None,
    }))
}

/// The meaning of a name with a dot in it, which Lean, Coq and Python need no bracket after.
pub fn qualified(name: &str) -> Option<Meaning> {
    Some(Meaning::Token(match name {
        "Int.gcd" | "Nat.gcd" | "Z.gcd" | "math.gcd" => binary(Binary::Gcd),
        "Z.abs" => unary(Unary::Absolute),
        "math.floor" => unary(Unary::Floor),
        "math.ceil" => unary(Unary::Ceiling),
        "math.sqrt" => unary(Unary::SquareRoot),
        "math.comb" => binary(Binary::Binomial),
        "math.factorial" => unary(Unary::Factorial),
        "Z.Even" | "Nat.Even" => Kind::Call(Call::Has(Adjective::Even)),
        "Z.Odd" | "Nat.Odd" => Kind::Call(Call::Has(Adjective::Odd)),
        "Nat.Coprime" => Kind::Call(Call::Has(Adjective::Coprime)),
        "Nat.Prime" => Kind::Call(Call::Has(Adjective::Prime)),
        _ => return None,
    }))
}

/// The meaning of a LaTeX command, given without its backslash.
pub fn command(name: &str) -> Option<Meaning> {
    let spelling = match name {
        "cdot" | "times" | "ast" => "*",
        "div" => "/",
        "le" | "leq" | "leqslant" | "leqq" => "<=",
        "ge" | "geq" | "geqslant" | "geqq" => ">=",
        "lt" => "<",
        "gt" => ">",
        "ne" | "neq" => "!=",
        "equiv" | "cong" => "≡",
        "mid" | "vert" | "lvert" | "rvert" => "|",
        "nmid" => "∤",
        "notin" => "∉",
        "lbrace" | "langle" => "{",
        "rbrace" | "rangle" => "}",
        "lfloor" => "⌊",
        "rfloor" => "⌋",
        "lceil" => "⌈",
        "rceil" => "⌉",
        "land" | "wedge" => "∧",
        "lor" | "vee" => "∨",
        "neg" | "lnot" => "¬",
        "pm" => "±",
        "mp" => "∓",
        "exists" => "∃",
        "nexists" => "∄",
        "forall" => "∀",
        "quad" | "qquad" | "newline" => "\n",
        "dots" | "ldots" | "cdots" => "..",
        "infty" => "∞",
        "pmod" | "bmod" => "mod",
        "frac" | "dfrac" | "tfrac" | "cfrac" => "rational",
        "dbinom" | "tbinom" => "binom",
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg" | "biggl" | "biggr"
        | "displaystyle" | "textstyle" | "nonumber" | "rm" => return Some(Meaning::Gap(Gap::None)),
        "text" | "textrm" | "textit" | "mathrm" | "mathit" | "mathbf" | "mathbb" | "Bbb" | "mbox" | "operatorname"
        | "boxed" => return Some(Meaning::Style),
        "in" | "mod" | "binom" | "sqrt" | "sin" | "cos" | "tan" | "log" | "ln" | "exp" | "pi" | "gcd" | "max"
        | "min" | "not" => name,
        _ => return greek(name).map(Meaning::Greek),
    };
    sign(spelling).or_else(|| word(spelling))
}

/// What ℤ or ℕ stands for, with `mark` after it: `+`, `>=0`, `0`.
pub fn number_set(is_natural: bool, mark: &str) -> Option<Adjective> {
    Some(match mark {
        "" if is_natural => Adjective::Natural,
        "" => Adjective::Integer,
        "+" | ">0" | ">=1" => Adjective::Positive,
        "*" | "1" if is_natural => Adjective::Positive,
        "0" if is_natural => Adjective::NonNegative,
        ">=0" | "0+" | "+0" => Adjective::NonNegative,
        "-" | "<0" if !is_natural => Adjective::Negative,
        "<=0" if !is_natural => Adjective::NonPositive,
        _ => return None,
    })
}
