//! Problems, forms and integers from text. docs/syntax.md lists the spellings of each token.
//!
//! ```text
//! problem    = [list] clause {separator clause}      exactly one list or equation among them
//! separator  = "," | ";" | "and" | "where" | a line break | brackets round a clause
//! list       = six integers, with or without brackets and commas
//! clause     = subjects {relation side}              an equation, bounds or a congruence
//!            | subjects predicate {["and"] predicate}
//!            | ["in"] property {property} [subjects]
//!            | sum ("|" | "divides") subjects
//!            | name "=" sum                          defines a constant, given more than two names
//!            | "variables" subjects                  says which is x and which is y
//!            | "Eq" "(" operand "," operand ")" | "Element" "[" subjects "," property "]"
//! subjects   = operand | name "," name | "(" name "," name ")"
//! side       = operand | name "," name
//! operand    = sum ["mod" sum | "(" "mod" sum ")" | "%" signed] | "|" sum "|" | "Mod" arguments
//! predicate  = property | "divisible by" sum | "in" (interval | property) | "between" sum "and" sum
//! property   = "integer" | "positive" | "nonnegative" | "odd" | "even" | …
//! sum        = product {("+" | "-") product}
//! product    = signed {("*" | "/") signed | power}   a power that follows directly is no numeral
//! signed     = ("+" | "-") signed | power
//! power      = atom ["!"] ["^" signed]
//! atom       = numeral | name | "(" sum ")" | ("\frac" | "binomial" | "pow") arguments
//! arguments  = "(" sum "," sum ")" | atom atom
//! ```
//!
//! Expressions are evaluated as they are read, so there is no syntax tree.

mod clause;
mod error;
mod expression;
mod layout;
mod lexer;
mod list;
mod names;
mod numeral;
mod parameters;
mod parser;
mod polynomial;
mod relation;
mod scanner;
mod statement;
#[cfg(test)]
mod tests;
mod token;
mod vocabulary;
mod work;

use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::Zero;

pub use error::ParseError;
use error::{Parsed, quoted};
use names::{Mention, Names};
use numeral::Grouping;
use parser::Parser;
use token::{Kind, Token};
use work::Work;

use super::{Equation, Problem, QuadraticForm};
use crate::limits::PROBLEM_BYTES;

impl FromStr for Problem {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Problem> {
        read(text, |tokens, work| {
            let tokens = parameters::substituted(text, tokens, work)?;
            let names = Names::of(&tokens)?;
            refuse_doubtful_exponents(text, &tokens)?;
            let statement = Parser::new(text, &tokens, &names, work).statement()?;
            if statement.listed.is_some() && names::folded(&(names.x.clone() + &names.y)) != "xy" {
                // A lone `n > 0` after a list could mean either variable.
                if let [lone] = &names::distinct(&tokens)[..] {
                    return Err(
                        ParseError::new(&lone.span, "the variables of a list are x and y").suggest("write x or y")
                    );
                }
            }
            statement.into_problem(names, &(0..text.len()))
        })
    }
}

impl FromStr for QuadraticForm {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<QuadraticForm> {
        const LAYOUT: &str = "[a, b, c] for ax^2 + bxy + cy^2";
        read(text, |tokens, work| {
            let names = Names::of(&tokens)?;
            refuse_doubtful_exponents(text, &tokens)?;
            let mut parser = Parser::new(text, &tokens, &names, work);
            if parser.list_follows() {
                let [a, b, c] = parser.list(LAYOUT)?;
                return parser.finish().map(|()| QuadraticForm { a, b, c });
            }
            let value = parser.sum()?;
            let integral = value.is_integral();
            let equality = parser.equality(value, 0, true);
            parser.finish()?;
            let span = equality.span.clone();
            let Equation { a, b, c, d, e, f } = equality.into_equation()?;
            if !integral || ![d, e, f].iter().all(Zero::is_zero) {
                return Err(ParseError::new(&span, "a form has integer coefficients, and only terms of degree 2")
                    .suggest(format!("write {LAYOUT}")));
            }
            Ok(QuadraticForm { a, b, c })
        })
    }
}

/// The value of a constant expression such as `10^9 + 7`.
pub fn parse_integer(text: &str) -> Result<BigInt, ParseError> {
    read(text, |tokens, work| {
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
    names::folded(x) != names::folded(y) && Names::assign(&mentions).is_ok_and(|names| names.x == x && names.y == y)
}

/// Whether the parser would read these letters as a word, rather than as a product.
pub(super) fn is_word(letters: &str) -> bool {
    vocabulary::word(&letters.to_lowercase()).is_some()
}

/// Applies `rule` to the tokens of `text`. `1,100` is one number if that makes sense, and otherwise two.
fn read<T>(text: &str, rule: impl Fn(Vec<Token>, &Work) -> Parsed<T>) -> Parsed<T> {
    if text.len() > PROBLEM_BYTES {
        let message = format!("the text is past the limit of {PROBLEM_BYTES} bytes");
        return Err(ParseError::new(&(0..text.len()), message));
    }
    let work = Work::default();
    let attempt = |grouping| rule(layout::arranged(lexer::tokens(text, grouping, &work)?)?, &work);
    attempt(Grouping::Thousands).or_else(|error| attempt(Grouping::Separates).map_err(|_| error))
}

/// Refuses `2e+3` and `2e1` where e or e1 could be a variable.
fn refuse_doubtful_exponents(text: &str, tokens: &[Token]) -> Parsed<()> {
    let names = names::distinct(tokens);
    let e_is_in_use = names.iter().any(|mention| mention.name.starts_with(['e', 'E']) && mention.name.len() <= 2);
    for token in tokens.iter().filter(|token| matches!(token.kind, Kind::Number(_))) {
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
