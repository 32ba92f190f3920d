//! Which name plays x and which plays y.

use super::error::{ParseError, Parsed, Span, quoted};
use super::token::{Kind, Token};
use crate::problem::Axis;

#[derive(Debug, PartialEq)]
pub(super) struct Names {
    pub x: String,
    pub y: String,
}

/// A name where it first occurs.
pub(super) struct Mention<'a> {
    pub name: &'a str,
    pub span: Span,
}

impl Names {
    /// The names that a `variables (u, v)` clause declares, or else those in use.
    pub fn of(tokens: &[Token]) -> Parsed<Names> {
        let Some(clause) = tokens.iter().position(|token| token.kind == Kind::Variables) else {
            return Names::assign(&distinct(tokens));
        };
        let mut declared = mentions(&tokens[clause..]);
        match (declared.next(), declared.next()) {
            (Some(x), Some(y)) if x.name != y.name => Ok(Names { x: x.name.to_owned(), y: y.name.to_owned() }),
            _ => Err(ParseError::new(&tokens[clause].span, "two different names must follow")
                .suggest("write variables (u, v)")),
        }
    }

    /// Gives out the roles in alphabetical order, except that a lone y stays y.
    pub fn assign(mentions: &[Mention]) -> Parsed<Names> {
        if let Some(lost) = mentions.iter().find(|mention| may_be_square(mention.name, mentions)) {
            let stem = &lost.name[..lost.name.len() - 1];
            return Err(ParseError::new(&lost.span, format!("{} may be a square or a name", quoted(lost.name)))
                .suggest(format!("write {stem}^2 or {stem}_2")));
        }
        let (x, y) = match mentions {
            [] => ("x", "y"),
            [Mention { name: "y", .. }] => ("x", "y"),
            [Mention { name: "X" | "Y", .. }] => ("X", "Y"),
            [lone] => (lone.name, "y"),
            [first, second] if rank(first.name) <= rank(second.name) => (first.name, second.name),
            [first, second] => (second.name, first.name),
            [first, second, third, ..] => return Err(third_variable(third, [first.name, second.name])),
        };
        Ok(Names { x: x.to_owned(), y: y.to_owned() })
    }

    pub fn axis(&self, mention: &Mention) -> Parsed<Axis> {
        let roles = [(Axis::X, &self.x), (Axis::Y, &self.y)];
        let exact = roles.iter().find(|(_, name)| *name == mention.name);
        let role = exact.or_else(|| roles.iter().find(|(_, name)| folded(name) == folded(mention.name)));
        role.map(|(axis, _)| *axis).ok_or_else(|| third_variable(mention, [&self.x, &self.y]))
    }
}

fn third_variable(third: &Mention, [first, second]: [&str; 2]) -> ParseError {
    let suggestion = match [third.name, second, first].into_iter().find(|name| is_spelled_out(name)) {
        Some(word) => format!("`{word}` is not a known word; if it is no variable, remove it"),
        None => format!("use at most two, or give one a value: where {} = 5", third.name),
    };
    ParseError::new(&third.span, format!("{} is a third variable, after {first} and {second}", quoted(third.name)))
        .suggest(suggestion)
}

/// Whether a name is a word rather than a letter.
pub(super) fn is_spelled_out(name: &str) -> bool {
    name.chars().nth(1).is_some_and(char::is_alphabetic)
}

fn mentions(tokens: &[Token]) -> impl Iterator<Item = Mention<'_>> {
    tokens.iter().filter_map(|token| match &token.kind {
        Kind::Name(name) => Some(Mention { name, span: token.span.clone() }),
        _ => None,
    })
}

fn first_three(tokens: &[Token], key: impl Fn(&str) -> String) -> Vec<Mention<'_>> {
    let mut found: Vec<Mention> = Vec::new();
    for mention in mentions(tokens) {
        if found.len() < 3 && found.iter().all(|known| key(known.name) != key(mention.name)) {
            found.push(mention);
        }
    }
    found
}

/// Up to three variables. Case is ignored, unless it alone tells apart two names in one clause, as in R² − r².
/// X is always x, though, and Y is y.
pub(super) fn distinct(tokens: &[Token]) -> Vec<Mention<'_>> {
    let exact = first_three(tokens, str::to_owned);
    let mut clauses = tokens.split(|token| token.kind.ends_clause());
    let twins_may_differ = exact.len() == 2 && !matches!(exact[0].name, "x" | "X" | "y" | "Y");
    if twins_may_differ && clauses.any(|clause| first_three(clause, str::to_owned).len() == 2) {
        return exact;
    }
    first_three(tokens, folded)
}

pub(super) fn folded(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

/// Orders x_2 before x_10.
fn rank(name: &str) -> (String, usize, String, &str) {
    let folded = folded(name);
    (folded.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned(), folded.len(), folded, name)
}

/// Copying from a web page turns x² into x2. Beside x1, though, x2 is a name.
fn may_be_square(name: &str, all: &[Mention]) -> bool {
    let Some(stem) = name.strip_suffix('2').filter(|stem| stem.chars().count() == 1) else { return false };
    let sibling =
        |other: &str| other.strip_prefix(stem).is_some_and(|index| index.parse::<u32>().is_ok_and(|n| n != 2));
    !all.iter().any(|other| sibling(other.name))
}
