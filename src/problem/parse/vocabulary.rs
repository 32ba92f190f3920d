//! The characters, signs, words and LaTeX commands that the lexer knows.

use super::token::Bracket::{Curly, Round, Square};
use super::token::Relation::{AtLeast, AtMost, Congruent, Equal, Greater, Incongruent, Less, Unequal};
use super::token::{Function, Kind, Property};

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub(super) const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// Stands for every narrow or unbreakable space, which may group digits.
pub(super) const THIN_SPACE: char = '\u{2009}';

#[derive(Clone)]
pub(super) enum Meaning {
    Token(Kind),
    /// `not`, and then the token.
    Denied(Kind),
    /// Adds nothing: `the`, `\left`.
    Nothing,
    /// A command such as `\text`, whose braces do not group.
    Style,
    Refused {
        message: &'static str,
        suggestion: &'static str,
    },
}

const NOT_POLYNOMIAL: Meaning = Meaning::Refused {
    message: "only polynomials with rational coefficients are supported",
    suggestion: "use +, -, *, / and ^ alone",
};
const NOT_A_CONDITION: Meaning = Meaning::Refused {
    message: "this kind of condition is not supported",
    suggestion: "a condition is a linear inequality or congruence, such as x < y or x = 1 mod 3, or gcd(x, y) = 1",
};
const PRIME: Meaning = Meaning::Refused {
    message: "a prime variable is out of reach, as no bounds and congruences describe the primes",
    suggestion: "list the solutions and test each, or give the prime a value, as in x^2 + y^2 = p where p = 13",
};
const NOT_INTEGERS: Meaning =
    Meaning::Refused { message: "only integer solutions are found", suggestion: "leave this out, or write `integers`" };

/// Calls of other systems that are no word of ours. Each is known only by its whole spelling.
pub(super) static CALLS: [(&str, Meaning); 19] = [
    ("diop_DN(", Meaning::Token(Kind::Function(Function::DiopDn))),
    ("qfbsolve(", Meaning::Token(Kind::Function(Function::QfbSolve))),
    ("BinaryQF(", Meaning::Token(Kind::Function(Function::BinaryQf))),
    (".solve_integer(", Meaning::Token(Kind::Function(Function::SolveInteger))),
    ("issquare(", Meaning::Token(Kind::Property(Property::Square))),
    ("is_square(", Meaning::Token(Kind::Property(Property::Square))),
    ("IsSquare(", Meaning::Token(Kind::Property(Property::Square))),
    ("IntegerQ[", Meaning::Token(Kind::Property(Property::Integer))),
    ("CoprimeQ[", Meaning::Token(Kind::Property(Property::Coprime))),
    ("Or(", LISTED_ALTERNATIVES),
    ("Or[", LISTED_ALTERNATIVES),
    ("isprime(", PRIME),
    ("is_prime(", PRIME),
    ("PrimeQ[", PRIME),
    ("(declare-", SMT_LIB),
    ("(define-", SMT_LIB),
    ("(set-", SMT_LIB),
    ("(assert ", SMT_LIB),
    ("(assert(", SMT_LIB),
];
const LISTED_ALTERNATIVES: Meaning =
    Meaning::Refused { message: "commas cannot divide alternatives", suggestion: "write (x > 2 or y < 0)" };
const SMT_LIB: Meaning = Meaning::Refused {
    message: "this is SMT-LIB, which Pellucid does not read",
    suggestion: "write the equation in the usual way, such as x^2 - 61y^2 = 1, x > 0",
};

/// The plain character that `c` is a typographic variant of.
pub(super) fn plain(c: char) -> char {
    let shifted = |from: char, to: u8, period: u32| char::from(to + ((c as u32 - from as u32) % period) as u8);
    match c {
        '！'..='～' => shifted('！', b'!', 94),
        // The mathematical alphabets run A to Z, a to z, in one typeface after another.
        '𝐀'..='𝚣' => match shifted('𝐀', b'A', 52) {
            capital @ 'A'..='Z' => capital,
            small => char::from(small as u8 + 6),
        },
        '𝟎'..='𝟿' => shifted('𝟎', b'0', 10),
        'ℎ' => 'h',
        '\u{445}' => 'x',
        '\u{443}' => 'y',
        '‐'..='―' | '−' | '﹣' | '➖' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '✕' | '⨯' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        '∣' | '│' => '|',
        '′' | '’' => '\'',
        '、' => ',',
        '。' => '.',
        '\u{a0}' | '\u{2005}'..='\u{200a}' | '\u{202f}' => THIN_SPACE,
        '\r' | '\u{2028}' | '\u{2029}' => '\n',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' | '$' | '`' | '"' | '“' | '”' | '~' => ' ',
        _ => c,
    }
}

pub(super) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || (matches!(c, 'α'..='ω' | 'Α'..='Ρ' | 'Σ'..='Ω') && c != 'π')
}

/// The meaning of one to three characters that are neither letters nor digits.
pub(super) fn sign(text: &str) -> Option<Meaning> {
    Some(Meaning::Token(match text {
        "+" => Kind::Plus,
        "-" => Kind::Minus,
        "*" | ".*" => Kind::Times,
        "/" => Kind::Slash,
        "^" | "**" | ".^" => Kind::Caret,
        "!" => Kind::Factorial,
        "(" => Kind::Open(Round),
        ")" => Kind::Close(Round),
        "[" => Kind::Open(Square),
        "]" => Kind::Close(Square),
        "{" | "\\{" | "⟨" => Kind::Open(Curly),
        "}" | "\\}" | "⟩" => Kind::Close(Curly),
        "|" => Kind::Bar,
        "=" | "==" | "===" | "⩵" => Kind::Relation(Equal),
        "≡" | "≅" => Kind::Relation(Congruent),
        "!=" | "<>" | "/=" | "=/=" | "≠" => Kind::Relation(Unequal),
        "≢" => Kind::Relation(Incongruent),
        "<" => Kind::Relation(Less),
        ">" => Kind::Relation(Greater),
        "<=" | "=<" | "≤" | "⩽" | "≦" => Kind::Relation(AtMost),
        ">=" | "≥" | "⩾" | "≧" => Kind::Relation(AtLeast),
        "%" | "\\%" => Kind::Percent,
        "∈" | "∊" => Kind::In,
        ".." | "..." | "..=" | "…" | "⋯" => Kind::Through,
        "∞" => Kind::Infinity,
        "," => Kind::Comma,
        "&&" | "∧" | "/\\" => Kind::And,
        ";" | ":" | "?" | ">>>" => Kind::Separator,
        "\n" | "&" | "\\\\" => Kind::Break,
        "\\(" | "\\)" | "\\[" | "\\]" | "\\," | "\\;" | "\\:" | "\\!" | "\\ " => return Some(Meaning::Nothing),
        "±" | "+/-" | "+-" => Kind::PlusMinus,
        "||" | "∨" | "\\/" => Kind::Or,
        "¬" => Kind::Not,
        "∃" => Kind::Exists,
        "√" => Kind::Function(Function::Root),
        "∤" => return Some(Meaning::Denied(Kind::Divides)),
        "∉" => return Some(Meaning::Denied(Kind::In)),
        "π" => return Some(NOT_POLYNOMIAL),
        "∓" => {
            return Some(Meaning::Refused {
                message: "signs that depend on each other are not supported",
                suggestion: "write each case, with `or` between them",
            });
        }
        "=>" => return Some(Meaning::Refused { message: "`=>` is not a relation", suggestion: "write >=" }),
        _ => return None,
    }))
}

/// The meaning of a word, or of a phrase with single spaces, in lower case.
pub(super) fn word(text: &str) -> Option<Meaning> {
    Some(Meaning::Token(match text {
        "and" => Kind::And,
        "where" | "with" | "for" | "if" | "when" | "given" | "given that" | "such that" | "subject to" | "assuming"
        | "satisfying" | "over" | "solve" | "find" | "find all" | "reduce" | "findinstance" | "isolve"
        | "diophantine" | "diop" | "solutions of" | "solutions to" | "solution of" | "solution to" => Kind::Separator,
        "mod" | "modulo" => Kind::Mod,
        "divides" => Kind::Divides,
        "does not divide" => return Some(Meaning::Denied(Kind::Divides)),
        "or" => Kind::Or,
        "not" => Kind::Not,
        "there exist" | "there exists" => Kind::Exists,
        "divisible by" | "multiple of" | "a multiple of" | "multiples of" => Kind::DivisibleBy,
        "in" | "from" => Kind::In,
        "to" => Kind::Through,
        "between" => Kind::Between,
        "inf" | "infinity" | "oo" => Kind::Infinity,
        "variables" => Kind::Variables,
        "equals" | "equal to" => Kind::Relation(Equal),
        "congruent to" => Kind::Relation(Congruent),
        "less than" | "below" => Kind::Relation(Less),
        "greater than" | "above" => Kind::Relation(Greater),
        "at most" | "up to" => Kind::Relation(AtMost),
        "at least" => Kind::Relation(AtLeast),
        "integer" | "integers" | "an integer" | "integral" | "int" => Kind::Property(Property::Integer),
        "natural" | "naturals" | "whole" => Kind::Property(Property::Natural),
        "positive" | "a positive" | "positive whole" | "positiveintegers" => Kind::Property(Property::Positive),
        "negative" | "a negative" | "negativeintegers" => Kind::Property(Property::Negative),
        "nonnegative" | "non negative" | "a nonnegative" | "nonneg" | "nonnegativeintegers" => {
            Kind::Property(Property::NonNegative)
        }
        "nonpositive" | "non positive" | "nonpositiveintegers" => Kind::Property(Property::NonPositive),
        "odd" | "an odd" | "oddq" => Kind::Property(Property::Odd),
        "even" | "an even" | "evenq" => Kind::Property(Property::Even),
        "nonzero" | "non zero" | "a nonzero" => Kind::Property(Property::NonZero),
        // A lone `squares` may be a variable.
        "square" | "a square" | "perfect square" | "a perfect square" | "perfect squares" | "are squares"
        | "both squares" => Kind::Property(Property::Square),
        "coprime" | "co prime" | "relatively prime" | "primitive solutions" => Kind::Property(Property::Coprime),
        "distinct" => Kind::Property(Property::Distinct),
        "abs" => Kind::Function(Function::Abs),
        "sqrt" => Kind::Function(Function::Root),
        "gcd" => Kind::Function(Function::Gcd),
        "binomial" | "binom" => Kind::Function(Function::Binomial),
        "rational" => Kind::Function(Function::Fraction),
        "pow" | "power" => Kind::Function(Function::Power),
        "eq" => Kind::Eq,
        "element" => Kind::Function(Function::Element),
        "is" | "are" | "both" | "the" | "number" | "numbers" | "solutions" | "equation" | "qfb" | "strictly" => {
            return Some(Meaning::Nothing);
        }
        "sin" | "cos" | "tan" | "log" | "ln" | "exp" | "pi" | "floor" | "ceil" => return Some(NOT_POLYNOMIAL),
        "prime" | "a prime" | "primes" => return Some(PRIME),
        "real" | "reals" | "rationals" => return Some(NOT_INTEGERS),
        "lcm" | "min" | "max" | "squared" => return Some(NOT_A_CONDITION),
        _ => return None,
    }))
}

/// The meaning of a LaTeX command, given without its backslash.
pub(super) fn command(name: &str) -> Option<Meaning> {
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
        "land" | "wedge" => "&&",
        "pm" => "±",
        "mp" => "∓",
        "lor" | "vee" => "∨",
        "neg" | "lnot" => "¬",
        "exists" => "∃",
        "quad" | "qquad" | "newline" => "\n",
        "dots" | "ldots" | "cdots" => "..",
        "infty" => "∞",
        "pmod" | "bmod" => "mod",
        "frac" | "dfrac" | "tfrac" | "cfrac" => "rational",
        "dbinom" | "tbinom" => "binom",
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg" | "biggl" | "biggr"
        | "displaystyle" | "textstyle" | "nonumber" | "rm" => return Some(Meaning::Nothing),
        "text" | "textrm" | "textit" | "mathrm" | "mathit" | "mathbf" | "mathbb" | "Bbb" | "mbox" | "operatorname"
        | "boxed" => return Some(Meaning::Style),
        "in" | "mod" | "binom" | "sqrt" | "sin" | "cos" | "tan" | "log" | "ln" | "exp" | "pi" | "gcd" | "not" => name,
        _ => return greek(name).map(|letter| Meaning::Token(Kind::Name(letter.to_string()))),
    };
    sign(spelling).or_else(|| word(spelling))
}

fn greek(name: &str) -> Option<char> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
                         varsigma sigma tau upsilon phi chi psi omega";
    NAMES.split(' ').zip('α'..='ω').find_map(|(known, letter)| (known == name).then_some(letter))
}

/// The property that ℤ or ℕ stands for, with `mark` after it: `+`, `>=0`, `0`.
pub(super) fn number_set(natural: bool, mark: &str) -> Option<Property> {
    Some(match mark {
        "" | "2" if natural => Property::Natural,
        "" | "2" => Property::Integer,
        "+" | ">0" | ">=1" => Property::Positive,
        "*" | "1" if natural => Property::Positive,
        "0" if natural => Property::NonNegative,
        ">=0" | "0+" | "+0" => Property::NonNegative,
        "-" | "<0" if !natural => Property::Negative,
        "<=0" if !natural => Property::NonPositive,
        _ => return None,
    })
}
