//! Puts a separator wherever a clause ends without one: at brackets round it, at a line break, at a mere space.

use std::collections::HashSet;

use super::error::{ParseError, Parsed};
use super::token::{Kind, Property, Relation, Token};
use crate::limits::NESTING;

pub(super) fn arranged(mut tokens: Vec<Token>) -> Parsed<Vec<Token>> {
    drop_heading(&mut tokens);
    let mut tokens = without_quantifiers(tokens);
    tokens.dedup_by(deny_relation);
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

/// Turns `∃ x y : ℤ,` and `∃ (x y : ℤ),` into `x, y ℤ,`, and drops a list of names with no type.
fn without_quantifiers(tokens: Vec<Token>) -> Vec<Token> {
    let mut result = Vec::with_capacity(tokens.len());
    let mut rest = &tokens[..];
    // A proof assistant's ℕ begins at 0. Its subtraction stops there too, which ours does not.
    let subtracts = tokens.iter().any(|token| token.kind == Kind::Minus);
    while let [first, after @ ..] = rest {
        rest = after;
        if first.kind != Kind::Exists {
            result.push(first.clone());
            continue;
        }
        loop {
            let bracket = usize::from(matches!(rest[0].kind, Kind::Open(_)));
            let count = rest[bracket..].iter().take_while(|token| matches!(token.kind, Kind::Name(_))).count();
            let (names, after) = rest[bracket..].split_at(count);
            match after {
                [Token { kind: Kind::Separator, .. }, set @ Token { kind: Kind::Property(_), .. }, _, ..]
                    if count > 0 =>
                {
                    let is_natural = set.kind == Kind::Property(Property::Natural) && !subtracts;
                    let set = &Token {
                        kind: if is_natural { Kind::Property(Property::NonNegative) } else { set.kind.clone() },
                        ..set.clone()
                    };
                    let separator = Token { kind: Kind::Separator, ..set.clone() };
                    result.extend(names.iter().flat_map(|name| [name, set, &separator]).cloned());
                    rest = &after[2 + usize::from(bracket == 1 && matches!(after[2].kind, Kind::Close(_)))..];
                }
                [next, ..] if count > 1 && bracket == 0 && next.kind.ends_clause() => rest = after,
                _ => break,
            }
        }
    }
    result
}

/// Makes one relation of `not less than` or `\not\equiv`.
fn deny_relation(next: &mut Token, previous: &mut Token) -> bool {
    let (Kind::Not, Kind::Relation(relation)) = (&previous.kind, &next.kind) else { return false };
    (previous.kind, previous.span.end) = (Kind::Relation(relation.denied()), next.span.end);
    true
}

/// A pair of brackets that holds a relation, as in `Solve[…]` or `(x > 0) && (y > 0)`, is no part of an expression.
/// In `Eq(left, right)` the comma is that relation.
fn unwrap_clauses(tokens: &mut [Token]) -> Parsed<()> {
    let mut open: Vec<usize> = Vec::new();
    let (mut last_predicate, mut last_group) = (None, None);
    let groups = tokens.iter().any(|token| matches!(token.kind, Kind::Or | Kind::Not))
        || tokens.windows(3).any(is_between_brackets);
    let [begin, finish] = if groups { [Kind::Begin, Kind::Finish] } else { [Kind::Separator, Kind::Separator] };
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
                    (tokens[start].kind, tokens[at].kind) = (begin.clone(), finish.clone());
                    last_group = Some(at);
                }
            }
            // SymPy's `(x > 0) | (y > 0)`.
            Kind::Bar if last_group.is_some_and(|end| end + 1 == at) && is_between_brackets(&tokens[at - 1..]) => {
                (tokens[at].kind, last_predicate) = (Kind::Or, Some(at));
            }
            kind if kind.is_predicate() || *kind == Kind::Or => last_predicate = Some(at),
            _ => {}
        }
    }
    Ok(())
}

fn is_between_brackets(three: &[Token]) -> bool {
    let kinds = [0, 1, 2].map(|at| &three[at].kind);
    matches!(kinds, [Kind::Close(_) | Kind::Finish, Kind::Bar, Kind::Open(_) | Kind::Eq])
}

pub(super) fn too_deep(token: &Token) -> ParseError {
    ParseError::new(&token.span, format!("brackets and signs are nested past the limit of {NESTING}"))
}

fn can_end(kind: &Kind) -> bool {
    matches!(
        kind,
        Kind::Number(_)
            | Kind::Name(_)
            | Kind::Close(_)
            | Kind::Finish
            | Kind::Factorial
            | Kind::Bar
            | Kind::Property(_)
    )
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
        kind => matches!(
            kind,
            Kind::Number(_)
                | Kind::Name(_)
                | Kind::Bar
                | Kind::Function(_)
                | Kind::Variables
                | Kind::Begin
                | Kind::Property(Property::Square | Property::Coprime)
        ),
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
