//! Puts a separator wherever a clause ends without one: at brackets round it, at a line break, at a mere space.

use std::collections::HashSet;

use super::error::{ParseError, Parsed};
use super::token::{Kind, Relation, Token};
use crate::limits::NESTING;

pub(super) fn arranged(mut tokens: Vec<Token>) -> Parsed<Vec<Token>> {
    drop_heading(&mut tokens);
    unwrap_clauses(&mut tokens)?;
    tokens.dedup_by(|next, previous| next.kind == Kind::Break && previous.kind == Kind::Break);
    for at in 1..tokens.len() {
        if tokens[at].kind == Kind::Break && can_end(&tokens[at - 1].kind) && can_begin(&tokens[at + 1..]) {
            tokens[at].kind = Kind::Separator;
        }
    }
    tokens.retain(|token| token.kind != Kind::Break);
    Ok(split_at_spaces(&tokens))
}

/// `f(x, y) =` only names the polynomial.
fn drop_heading(tokens: &mut Vec<Token>) {
    use Kind::{Close, Comma, Name, Open};
    let kinds: Vec<&Kind> = tokens.iter().take(7).map(|token| &token.kind).collect();
    let heading =
        matches!(kinds[..], [Name(_), Open(_), Name(_), Comma, Name(_), Close(_), Kind::Relation(Relation::Equal)]);
    if heading
        && tokens[7..].iter().take_while(|token| !token.kind.ends_clause()).any(|token| matches!(token.kind, Name(_)))
    {
        tokens.drain(..7);
    }
}

/// A pair of brackets that holds a relation, as in `Solve[…]` or `(x > 0) && (y > 0)`, is no part of an expression.
/// In `Eq(left, right)` the comma is that relation.
fn unwrap_clauses(tokens: &mut [Token]) -> Parsed<()> {
    let mut open: Vec<usize> = Vec::new();
    let mut last_predicate = None;
    for at in 0..tokens.len() {
        let function = open.last().and_then(|start| start.checked_sub(1));
        if let Some(function) =
            function.filter(|&function| tokens[function].kind == Kind::Eq && tokens[at].kind == Kind::Comma)
        {
            tokens[function].kind = Kind::Separator;
            tokens[at].kind = Kind::Relation(Relation::Equal);
        }
        match &tokens[at].kind {
            Kind::Open(_) if open.len() == NESTING => return Err(too_deep(&tokens[at])),
            Kind::Open(_) => open.push(at),
            Kind::Close(closing) => {
                let Some(start) = open.pop() else { continue };
                let argument = function.is_some_and(|function| matches!(tokens[function].kind, Kind::Function(_)));
                if last_predicate > Some(start) && tokens[start].kind == Kind::Open(*closing) && !argument {
                    tokens[start].kind = Kind::Separator;
                    tokens[at].kind = Kind::Separator;
                }
            }
            kind if kind.is_predicate() => last_predicate = Some(at),
            _ => {}
        }
    }
    Ok(())
}

pub(super) fn too_deep(token: &Token) -> ParseError {
    ParseError::new(&token.span, format!("brackets and signs are nested past the limit of {NESTING}"))
}

fn can_end(kind: &Kind) -> bool {
    matches!(kind, Kind::Number(_) | Kind::Name(_) | Kind::Close(_) | Kind::Factorial | Kind::Property(_))
}

fn is_inequality(kind: &Kind) -> bool {
    matches!(kind, Kind::Relation(relation) if relation.direction().is_some())
}

fn can_begin(rest: &[Token]) -> bool {
    let mut line = rest.iter().take_while(|token| token.kind != Kind::Break && !token.kind.ends_clause());
    match &rest[0].kind {
        Kind::Open(_) => rest[1].kind != Kind::Mod,
        // `-5 < x` is a new clause; `- 5y = 3` continues a wrapped line.
        Kind::Minus => line.any(|token| is_inequality(&token.kind)),
        kind => matches!(kind, Kind::Number(_) | Kind::Name(_) | Kind::Bar | Kind::Function(_) | Kind::Variables),
    }
}

/// Splits `xy = 6 x > 0 y odd`, but not `0 < 2 x < 9` or `x^2 = 2 y > 0`, where the space may multiply.
fn split_at_spaces(tokens: &[Token]) -> Vec<Token> {
    let mut result: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut known = HashSet::new();
    // Whether the clause so far has a variable, and a predicate after it.
    let (mut subject, mut complete) = (false, false);
    for (at, token) in tokens.iter().enumerate() {
        if let Kind::Name(name) = &token.kind {
            let next = &tokens[at + 1].kind;
            let begins = is_inequality(next) || matches!(next, Kind::Property(_) | Kind::Relation(Relation::Congruent));
            let ended = complete && matches!(tokens[at - 1].kind, Kind::Number(_) | Kind::Property(_));
            if !known.insert(name) && token.spaced && begins && ended {
                result.push(Token { kind: Kind::Separator, ..token.clone() });
                complete = false;
            }
            subject = true;
        }
        complete |= subject && token.kind.is_predicate();
        if token.kind.ends_clause() {
            (subject, complete) = (false, false);
        }
        result.push(token.clone());
    }
    result
}
