//! Problems, forms and integers from text. docs/syntax.md lists the spellings of each token.
//!
//! ```text
//! problem    = [list] clauses                        one list, call or equation in each alternative
//! clauses    = either {separator either}
//! separator  = "," | ";" | "where" | a line break
//! either     = both {"or" both}
//! both       = member {"and" member}
//! member     = "not" member | "(" clauses ")" | clause
//! list       = six integers, with or without brackets and commas
//! clause     = subjects {relation side}              an equation, bounds or a congruence
//!            | subjects ["not"] predicate {["and"] ["not"] predicate}
//!            | ["in"] property {property} [subjects]
//!            | sum ("|" | "∤" | "divides") subjects
//!            | name "=" sum                          defines a constant, given more than two names
//!            | "variables" subjects                  says which is x and which is y
//!            | "gcd" arguments "=" "1" | a call of another system
//! subjects   = operand | name {"," name} | "(" name {"," name} ")"
//! side       = operand {"or" operand} | name {"," name}
//! operand    = sum ["mod" sum | "(" "mod" sum ")" | "%" signed] | "Mod" arguments
//! predicate  = property | "divisible by" sum | "in" (interval | set | property) | "between" sum "and" sum
//! property   = "integer" | "positive" | "odd" | "square" | "coprime" | …
//! sum        = product {("+" | "-" | "±") product}
//! product    = signed {("*" | "/") signed | power}   a power that follows directly is no numeral
//! signed     = ("+" | "-" | "±") signed | power
//! power      = atom ["!"] ["^" signed]
//! atom       = numeral | name | "(" sum ")" | "|" sum "|" | ("abs" | "sqrt") atom
//!            | ("\frac" | "binomial" | "pow") arguments
//! arguments  = "(" sum "," sum ")" | atom atom
//! ```
//!
//! Expressions are evaluated as they are read, so the clauses give a `formula` of tests on polynomials. From there,
//! `elimination` leaves two variables, `cases` picks each equation, `linearize` brings the other tests down to
//! degree 1, and `restrict` records them.

mod calls;
mod cases;
mod clause;
mod elimination;
mod error;
mod expression;
mod factors;
mod formula;
mod layout;
mod lexer;
mod linearize;
mod list;
mod marks;
mod names;
mod numeral;
mod parameters;
mod parser;
mod polynomial;
mod predicate;
mod quotient;
mod relation;
mod restrict;
mod scanner;
#[cfg(test)]
mod tests;
mod token;
mod vocabulary;
mod work;

use std::cell::LazyCell;
use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::Zero;

pub use error::ParseError;
use error::{Parsed, quoted};
use formula::{Formula, Test};
use names::{Mention, Names};
use numeral::Grouping;
pub use parameters::Parameter;
use parser::Parser;
use polynomial::{Polynomial, check_length, too_high};
use token::{Kind, Relation, Token};
use work::Work;

use super::{Equation, Expression, Problem, QuadraticForm};
use crate::limits::{EVALUATED_DEGREE, PROBLEM_BYTES};

/// What is said of a problem outside its text.
#[derive(Clone, Debug, Default)]
pub struct Setting {
    pub parameters: Vec<Parameter>,
    /// A lower bound on every variable that the text names.
    pub least: Option<BigInt>,
    pub coprime: bool,
}

impl FromStr for Problem {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Problem> {
        Problem::read(text, &Setting::default())
    }
}

impl Problem {
    pub(crate) fn read(text: &str, setting: &Setting) -> Parsed<Problem> {
        read(text, &Work::default(), |tokens, work| {
            let (tokens, mut constants) = (parameters::given(tokens, &setting.parameters, text)?, Vec::new());
            let tokens = parameters::substituted(text, tokens, &mut constants, work)?;
            let names = Names::of(&tokens)?;
            refuse_doubtful_exponents(text, &tokens)?;
            let mut parser = Parser::new(text, &tokens, &names, work);
            parser.notes.constants = constants;
            let mut clauses = vec![parser.statement()?];
            parser.finish()?;
            if parser.notes.listed.is_some() && names::folded(&names.roles([0, 1]).concat()) != "xy" {
                // A lone `n > 0` after a list could mean either variable.
                if let [lone] = &names::distinct(&tokens)[..] {
                    return Err(
                        ParseError::new(&lone.span, "the variables of a list are x and y").suggest("write x or y")
                    );
                }
            }
            let whole = &(0..text.len());
            for (symbol, least) in names.everyone().filter_map(|symbol| Some((symbol, setting.least.clone()?))) {
                let excess = Polynomial::symbol(symbol).minus(&Polynomial::integer(least), work, whole)?;
                clauses.push(Formula::atom(excess, Test::Compare(Relation::AtLeast), whole));
            }
            clauses.extend(setting.coprime.then(|| Formula::atom(Polynomial::integer(1), Test::Coprime, whole)));
            parser.problem(Formula::All(clauses))
        })
    }

    /// A polynomial in the problem's variables, the eliminated ones included.
    pub(crate) fn expression(&self, text: &str) -> Parsed<Expression> {
        let result = read(text, &Work::up_to_degree(EVALUATED_DEGREE), |tokens, work| {
            let names = Names::listed(self.unknowns().into_iter().map(|(name, _)| name));
            let mut parser = Parser::new(text, &tokens, &names, work);
            let (value, whole) = (parser.sum()?, &(0..text.len()));
            parser.finish()?;
            if !parser.marks.is_empty() || !parser.notes.denominators.is_empty() {
                return Err(ParseError::new(whole, "this is not a polynomial")
                    .suggest("use +, -, * and ^, and divide only by constants"));
            }
            self.eliminated.iter().zip(2..).try_fold(value.numerator, |value, (variable, symbol)| {
                let scale = Polynomial::fraction(1.into(), variable.denominator.clone(), work, whole)?;
                value.substituted(symbol, &Polynomial::of(&variable.numerator).times(&scale, work, whole)?, work, whole)
            })
        });
        result.map(Polynomial::into_expression)
    }
}

impl FromStr for QuadraticForm {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<QuadraticForm> {
        const LAYOUT: &str = "[a, b, c] for ax^2 + bxy + cy^2";
        read(text, &Work::default(), |tokens, work| {
            if names::distinct(&tokens).len() > 2 {
                return Err(names::third_variable(&tokens));
            }
            let names = Names::of(&tokens)?;
            refuse_doubtful_exponents(text, &tokens)?;
            let mut parser = Parser::new(text, &tokens, &names, work);
            if parser.list_follows() {
                let [a, b, c] = parser.list(LAYOUT)?;
                return parser.finish().map(|()| QuadraticForm { a, b, c });
            }
            let value = parser.sum()?;
            let span = parser.since(0);
            parser.finish()?;
            let value = value.polynomial(&span)?;
            let equation = value.as_equation().ok_or_else(|| too_high(value.degree(), &span))?;
            equation.coefficients().into_iter().try_for_each(|coefficient| check_length(coefficient, &span))?;
            let Equation { a, b, c, d, e, f } = equation;
            if !value.is_integral() || !parser.marks.is_empty() || ![d, e, f].iter().all(Zero::is_zero) {
                return Err(ParseError::new(&span, "a form has integer coefficients, and only terms of degree 2")
                    .suggest(format!("write {LAYOUT}")));
            }
            Ok(QuadraticForm { a, b, c })
        })
    }
}

/// The value of a constant expression such as `10^9 + 7`.
pub fn parse_integer(text: &str) -> Result<BigInt, ParseError> {
    read(text, &Work::default(), |tokens, work| {
        if let Some(name) = names::distinct(&tokens).first() {
            return Err(ParseError::new(&name.span, format!("expected an integer, found {}", quoted(text)))
                .suggest("write a number, or a constant such as 10^9 + 7"));
        }
        let names = Names::assign(&[])?;
        let mut parser = Parser::new(text, &tokens, &names, work);
        let value = parser.integer(Parser::sum)?;
        parser.finish().map(|()| value)
    })
}

/// Whether the parser reads `text` as one variable with exactly that name.
pub fn is_variable_name(text: &str) -> bool {
    // No character takes more than four bytes.
    text.len() <= 4 * crate::limits::NAME_LENGTH
        && lexer::tokens(text, Grouping::Separates, &Work::default())
            .is_ok_and(|tokens| matches!(&tokens[..], [Token { kind: Kind::Name(name), .. }, _] if name == text))
}

/// Whether a text that mentions just the names in `mentioned` gives the roles to `x` and `y`.
pub(super) fn implies_roles(mentioned: &[&str], x: &str, y: &str) -> bool {
    let mentions: Vec<_> = mentioned.iter().map(|name| Mention { name, span: 0..0 }).collect();
    names::folded(x) != names::folded(y) && Names::assign(&mentions).is_ok_and(|names| names.roles([0, 1]) == [x, y])
}

/// Whether the parser would read these letters as a word, rather than as a product.
pub(super) fn is_word(letters: &str) -> bool {
    vocabulary::word(&letters.to_lowercase()).is_some()
}

/// Applies `rule` to the tokens of `text`. `1,100` is one number if that makes sense, and otherwise two.
fn read<T>(text: &str, work: &Work, rule: impl Fn(Vec<Token>, &Work) -> Parsed<T>) -> Parsed<T> {
    if text.len() > PROBLEM_BYTES {
        let message = format!("the text is past the limit of {PROBLEM_BYTES} bytes");
        return Err(ParseError::new(&(0..text.len()), message));
    }
    let attempt = |grouping| rule(layout::arranged(lexer::tokens(text, grouping, work)?)?, work);
    attempt(Grouping::Thousands).or_else(|error| attempt(Grouping::Separates).map_err(|_| error))
}

/// Refuses `2e+3` and `2e1` where e or e1 could be a variable.
fn refuse_doubtful_exponents(text: &str, tokens: &[Token]) -> Parsed<()> {
    let names = LazyCell::new(|| names::distinct(tokens));
    let has_e = |token: &&Token| matches!(token.kind, Kind::Number(_)) && text[token.span.clone()].contains(['e', 'E']);
    for token in tokens.iter().filter(has_e) {
        let e_is_in_use = names.iter().any(|mention| mention.name.starts_with(['e', 'E']) && mention.name.len() <= 2);
        let written = text[token.span.clone()].to_lowercase();
        let Some((_, exponent)) = written.split_once('e').filter(|_| !written.starts_with("0x")) else { continue };
        let doubtful = if exponent.starts_with(['+', '-']) {
            e_is_in_use || names.len() == 1
        } else {
            names.iter().any(|mention| names::folded(mention.name) == format!("e{exponent}"))
        };
        if doubtful {
            return Err(ParseError::new(&token.span, "this e may be a variable or mark a power of ten")
                .suggest("write 2*e + 3 for the variable, or 2*10^3 for the number"));
        }
    }
    Ok(())
}
