//! Turns brackets round whole clauses, and line breaks between them, into separators.

use super::error::{ParseError, Parsed};
use super::token::{Function, Kind, Token};
use crate::limits::NESTING;

pub(super) fn arranged(mut tokens: Vec<Token>) -> Parsed<Vec<Token>> {
    unwrap_clauses(&mut tokens)?;
    tokens.dedup_by(|next, previous| next.kind == Kind::Break && previous.kind == Kind::Break);
    for at in 1..tokens.len() {
        if tokens[at].kind == Kind::Break && can_end(&tokens[at - 1].kind) && can_begin(&tokens[at + 1..]) {
            tokens[at].kind = Kind::Separator;
        }
    }
    tokens.retain(|token| token.kind != Kind::Break);
    Ok(tokens)
}

/// A pair of brackets that holds a relation, as in `Solve[…]` or `(x > 0) && (y > 0)`, is no part of an expression.
fn unwrap_clauses(tokens: &mut [Token]) -> Parsed<()> {
    let mut open = Vec::new();
    let mut last_predicate = None;
    for at in 0..tokens.len() {
        match &tokens[at].kind {
            Kind::Open(_) if open.len() == NESTING => return Err(too_deep(&tokens[at])),
            Kind::Open(_) => open.push(at),
            Kind::Close(closing) => {
                let Some(start) = open.pop() else { continue };
                let argument = start > 0 && matches!(tokens[start - 1].kind, Kind::Function(_));
                if last_predicate > Some(start) && tokens[start].kind == Kind::Open(*closing) && !argument {
                    tokens[start].kind = Kind::Separator;
                    tokens[at].kind = Kind::Separator;
                }
            }
            kind if kind.is_predicate() || *kind == Kind::Function(Function::Eq) => last_predicate = Some(at),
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

fn can_begin(rest: &[Token]) -> bool {
    let rest_of_line = rest.iter().take_while(|token| token.kind != Kind::Break && !token.kind.ends_clause());
    match &rest[0].kind {
        Kind::Open(_) => rest[1].kind != Kind::Mod,
        // `-5 < x` is a new clause; `- 5y = 3` continues a wrapped line.
        Kind::Minus => {
            rest_of_line.into_iter().any(|token| matches!(token.kind, Kind::Relation(r) if r.direction().is_some()))
        }
        kind => matches!(kind, Kind::Number(_) | Kind::Name(_) | Kind::Bar | Kind::Function(_) | Kind::Variables),
    }
}
