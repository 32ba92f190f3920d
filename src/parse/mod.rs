//! Text into a [`Statement`]. docs/syntax.md lists the spellings of each token.
//!
//! ```text
//! statement   = ["¬" "∃"] [list] clauses
//! clauses     = implication {separator implication}         separator = "," | ";" | "where" | a line break
//! implication = any ["→" implication]
//! any         = all {"or" all}                              SymPy's | and & bind more tightly than both
//! all         = member {"and" member}
//! member      = "not" member | "(" clauses ")" | "∃" binder clauses | "find" member | clause
//! clause      = subjects predicate {("and" | "or") predicate}
//!             | ["in"] adjective {adjective} [subjects [predicate]]
//!             | operand                                     it equals 0
//!             | "variables" names | a call of another system
//! subjects    = operand | name {"," name} | "(" sum {"," sum} ")" | operand {"," operand}, before "are"
//! predicate   = ["is" | "are"] ["both"] ["not"] ["both"] description
//! description = {adjective} [chain | "divisible by" sum | "divides" sum | "in" range | "between" sum "and" sum]
//! chain       = comparison operand {comparison operand} {"or" operand}
//! operand     = sum ["mod" sum | "(" "mod" sum ")"]
//! sum         = product {("+" | "-" | "±") product}
//! product     = signed {("*" | "/" | "//" | "%") signed | power}    a power that follows directly is no numeral
//! signed      = ("+" | "-" | "±") signed | power
//! power       = atom ["!"] ["^" signed]
//! atom        = numeral | name | "(" operand ")" | "|" sum "|" | "⌊" sum "⌋" | function arguments
//! ```
//!
//! `lexer` cuts the text into tokens, `layout` pairs their brackets, and `dialect` tells which language they are in.
//! The rules above build the clauses, and `naming` then finds which names are variables and which are constants.
//! Where a rule could go two ways it raises an [`Ambiguity`], and the text is read once more, the other way.

mod adjective;
mod ambiguity;
mod binder;
mod call;
mod chain;
mod connective;
mod dialect;
mod digits;
mod function;
mod hint;
mod juxtaposition;
mod label;
mod layout;
mod lexer;
mod list;
mod naming;
mod parser;
mod predicate;
mod range;
mod scope;
mod source;
mod subject;
mod term;
#[cfg(test)]
mod tests;
mod token;
mod twins;

use std::sync::Arc;

use crate::statement::{
    Name, ParseError, Parsed, Proposition, PropositionKind, Span, Statement, Term, in_words, quoted,
};
use ambiguity::{Ambiguities, Ambiguity};
pub use ambiguity::{Reading, Rival};
use lexer::Grouping;
use parser::{Notes, Parser};
pub use source::Source;
use source::{Part, within_limit};
use token::{Adjective, Kind, Token, Tokens};

/// What is said of a problem outside its text.
#[derive(Clone, Debug, Default)]
pub struct Setting {
    /// Names whose values are given later.
    pub parameters: Vec<String>,
    pub least: Option<Least>,
    pub coprime: bool,
    /// Whether every variable is rational.
    pub rational: bool,
    /// The names of x and y, as `variables (u, v)` gives them.
    pub roles: Option<[String; 2]>,
    /// Whether the text speaks of the parameters alone, so that they stand as subjects and not as coefficients.
    pub is_of_parameters: bool,
}

/// A lower bound on every variable.
#[derive(Clone, Copy, Debug)]
pub enum Least {
    Zero,
    One,
}

/// The statement that a text makes, with any others that it could be making.
pub fn read(source: &Source, setting: &Setting) -> Parsed<Reading> {
    let reading = readings(source, setting).map_err(|error| hint::other_command(source.text()).unwrap_or(error))?;
    let terms = reading.statement.terms();
    if let Some(absent) = setting.parameters.iter().find(|name| !terms.iter().any(|term| term.mentions(name))) {
        let message = format!("the parameter {} does not occur", quoted(absent));
        return Err(ParseError::new(&reading.statement.whole(), message)
            .suggest("spell it as the problem does, in the same case"));
    }
    Ok(reading)
}

/// Conditions on some of the parameters of a survey, and on nothing else.
pub fn conditions(source: &Source, parameters: &[String]) -> Parsed<Reading> {
    let reading =
        readings(source, &Setting { parameters: parameters.to_vec(), is_of_parameters: true, ..Setting::default() })?;
    let statement = &reading.statement;
    let use_them = format!("name {} in each condition, as in {} prime", in_words(parameters), parameters[0]);
    let is_written = |name: &&Name| source.text().get(name.span.clone()) == Some(&name.spelling);
    if let Some(Name { spelling, span }) = statement.variables.iter().find(is_written) {
        return Err(ParseError::new(span, format!("{} is no parameter", quoted(spelling)))
            .suggest(use_them + "; a condition on the unknowns belongs in the problem"));
    }
    let is_stray = |clause: &&Proposition| !statement.is_settled(clause);
    let constant = statement.constants.first().map(|constant| &constant.value.span);
    match statement.clauses.iter().find(is_stray).map(|clause| &clause.span).or(constant) {
        Some(span) => Err(ParseError::new(span, "this is no condition on a parameter").suggest(use_them)),
        None => Ok(reading),
    }
}

fn readings(source: &Source, setting: &Setting) -> Parsed<Reading> {
    within_limit(source.text())?;
    let (grouping, mut ambiguities, statement) = with_either_grouping(|grouping| {
        let mut ambiguities = Ambiguities::default();
        statement(source, setting, grouping, &mut ambiguities).map(|statement| (grouping, ambiguities, statement))
    })?;
    let mut rivals = Vec::new();
    for (ambiguity, span) in std::mem::take(&mut ambiguities.raised) {
        let grouping = if ambiguity == Ambiguity::Grouping { Grouping::Separates } else { grouping };
        // What is not grammatical is no reading.
        if let Ok(other) = self::statement(source, setting, grouping, &mut Ambiguities::taking(ambiguity)) {
            rivals.push(Rival { statement: Arc::new(other), cause: ambiguity.cause(), span });
        }
    }
    Ok(Reading { statement: Arc::new(statement), rivals })
}

/// `1,100` is one number if that makes sense, and otherwise two.
fn with_either_grouping<T>(attempt: impl Fn(Grouping) -> Parsed<T>) -> Parsed<T> {
    attempt(Grouping::Thousands).or_else(|error| attempt(Grouping::Separates).map_err(|_| error))
}

fn tokens(text: &str, span: &Span, grouping: Grouping) -> Parsed<Tokens> {
    let mut tokens = lexer::tokens(&text[..span.end], span.start, grouping)?;
    tokens.list = layout::arranged(tokens.list)?;
    Ok(tokens)
}

fn statement(
    source: &Source,
    setting: &Setting,
    grouping: Grouping,
    ambiguities: &mut Ambiguities,
) -> Parsed<Statement> {
    let (text, whole) = (source.text(), 0..source.text().len());
    let (mut clauses, mut notes) = (Vec::new(), Notes::default());
    notes.roles = setting.roles.clone().map(|roles| roles.map(|spelling| Name { spelling, span: whole.clone() }));
    let lexed =
        source.parts().iter().map(|part| part.tree.is_none().then(|| tokens(text, &part.span, grouping)).transpose());
    let lexed = lexed.collect::<Parsed<Vec<_>>>()?;
    let has_the_word =
        |token: &Token| matches!(token.kind, Kind::Adjective(Adjective::Rational) | Kind::Set(Adjective::Rational));
    notes.is_rational = setting.rational || lexed.iter().flatten().any(|tokens| tokens.list.iter().any(has_the_word));
    for (Part { tree, .. }, tokens) in source.parts().iter().zip(lexed) {
        let Some(tokens) = tokens else {
            tree.iter().for_each(|tree| tree.clone().append_to(&mut clauses));
            continue;
        };
        if let Some(numeral) = &tokens.grouped {
            ambiguities.takes_other_way(Ambiguity::Grouping, numeral);
        }
        let constants = if setting.is_of_parameters { &[] } else { &setting.parameters[..] };
        clauses.extend(Parser::new(text, &tokens, constants, &mut notes, ambiguities).statement()?);
    }
    let bound = |least| if let Least::Zero = least { Adjective::NonNegative } else { Adjective::Positive };
    notes.of_everyone.extend(setting.least.map(|least| (bound(least), whole.clone())));
    notes.of_everyone.extend(setting.rational.then(|| (Adjective::Rational, whole.clone())));
    clauses.extend(setting.coprime.then(|| Proposition::new(PropositionKind::Coprime, &whole)));
    naming::named(text, clauses, notes, &setting.parameters, ambiguities)
}

/// What one rule makes of a whole text that is no statement.
fn fragment<T>(text: &str, rule: impl Fn(&mut Parser) -> Parsed<T>) -> Parsed<T> {
    within_limit(text)?;
    with_either_grouping(|grouping| {
        let (tokens, mut notes, mut ambiguities) =
            (tokens(text, &(0..text.len()), grouping)?, Notes::default(), Ambiguities::default());
        let mut parser = Parser::new(text, &tokens, &[], &mut notes, &mut ambiguities);
        let value = rule(&mut parser)?;
        parser.finish().map(|()| value)
    })
}

/// An expression, in which any name may occur.
pub fn term(text: &str) -> Parsed<Term> {
    fragment(text, |parser| parser.sum())
}

/// An expression with no name in it.
pub fn constant(text: &str) -> Parsed<Term> {
    fragment(text, |parser| match parser.tokens.list.iter().find(|token| token.kind.is_name()) {
        None => parser.sum(),
        Some(name) => Err(ParseError::new(&name.span, format!("expected an integer, found {}", quoted(text)))
            .suggest("write a number, or a constant such as 10^9 + 7")),
    })
}

/// A quadratic form, as the statement that it is 0.
pub fn form(source: &Source) -> Parsed<Statement> {
    let clause = match source.parts() {
        [Part { tree: Some(tree), .. }] => tree.clone(),
        _ => fragment(source.text(), |parser| parser.form())?,
    };
    naming::named(source.text(), vec![clause], Notes::default(), &[], &mut Ambiguities::default())
}
