//! Letters that stand for constants: `x^2 - Dy^2 = 1 where D = 61`.

use std::collections::{HashMap, HashSet};

use num_bigint::BigInt;

use super::error::{ParseError, Parsed, quoted};
use super::names::{Names, distinct};
use super::parser::Parser;
use super::polynomial::Polynomial;
use super::token::{Bracket, Function, Kind, Relation, Token};
use super::work::Work;
use crate::problem::spelling::Constant;

/// A letter with a value that comes from outside the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: String,
    pub value: BigInt,
}

/// Puts the value of each parameter in place of its name, which must occur.
pub(super) fn given(mut tokens: Vec<Token>, parameters: &[Parameter], text: &str) -> Parsed<Vec<Token>> {
    for Parameter { name, value } in parameters {
        let kind = Kind::Name(name.clone());
        if !tokens.iter().any(|token| token.kind == kind) {
            return Err(ParseError::new(&(0..text.len()), format!("the parameter {} does not occur", quoted(name)))
                .suggest("spell it as the problem does, in the same case"));
        }
        let value = Polynomial::integer(value.clone());
        let mut replaced = Vec::with_capacity(tokens.len() + 2);
        for token in tokens {
            if token.kind == kind { replaced.extend(in_brackets(&value, &token)) } else { replaced.push(token) }
        }
        tokens = replaced;
    }
    Ok(tokens)
}

fn in_brackets(value: &Polynomial, name: &Token) -> [Token; 3] {
    let kinds = [Kind::Open(Bracket::Round), Kind::Number(value.clone()), Kind::Close(Bracket::Round)];
    kinds.map(|kind| Token { kind, ..name.clone() })
}

/// Where there are more than two names, puts each defined constant in place of its name.
pub(super) fn substituted(
    text: &str,
    tokens: Vec<Token>,
    constants: &mut Vec<Constant>,
    work: &Work,
) -> Parsed<Vec<Token>> {
    let is_call = |token: &Token| {
        matches!(token.kind, Kind::Function(Function::DiopDn | Function::QfbSolve | Function::BinaryQf))
    };
    // A call has two variables that it does not name.
    let unnamed = if tokens.iter().any(is_call) { 2 } else { 0 };
    if distinct(&tokens).len() + unnamed <= 2 {
        return Ok(tokens);
    }
    let names = Names::assign(&[])?;
    let mut values = HashMap::<&str, Polynomial>::new();
    let (mut kept, mut depth) = (Vec::<&Token>::new(), 0);
    let has_alternatives = tokens.iter().any(|token| token.kind == Kind::Or);
    for clause in tokens.split_inclusive(|token| token.kind.ends_clause()) {
        // What stands inside one alternative defines nothing for the others.
        let joints = [kept.last().copied(), clause.last()].map(|token| token.map(|token| &token.kind));
        let is_inside =
            depth > 0 || (has_alternatives && joints.iter().any(|kind| matches!(kind, Some(Kind::Or | Kind::And))));
        depth += i32::from(joints[1] == Some(&Kind::Begin)) - i32::from(joints[1] == Some(&Kind::Finish));
        let Some(name) = defined_name(clause).filter(|_| !is_inside) else {
            kept.extend(clause);
            continue;
        };
        let mut parser = Parser::new(text, &clause[2..], &names, work);
        let value = parser.sum()?.numerator;
        constants.append(&mut parser.notes.constants);
        if !parser.peek(0).ends_clause() || value.degree() > 0 {
            kept.extend(clause);
        } else if values.insert(name, value).is_some() {
            return Err(ParseError::new(&clause[0].span, format!("{name} is given two values")).suggest("remove one"));
        } else {
            kept.extend(clause.last());
        }
    }
    let mut result = coefficient_list(&values, &kept).unwrap_or_default();
    let is_list = !result.is_empty();
    let mut used = HashSet::new();
    for token in kept {
        let value = if let Kind::Name(name) = &token.kind { values.get_key_value(name.as_str()) } else { None };
        let Some((name, value)) = value else {
            result.push(token.clone());
            continue;
        };
        used.insert(name);
        work.multiplication(value.bits(), value.bits(), &token.span)?;
        result.extend(in_brackets(value, token));
    }
    // Otherwise a definition was meant as something else, and the third name is an error.
    let consistent = is_list || (used.len() == values.len() && distinct(&result).len() + unnamed >= 2);
    Ok(if consistent { result } else { tokens })
}

/// `a = 1, b = 0, c = -61, d = 0, e = 0, f = -1` with no equation stands for the list of those values.
fn coefficient_list(values: &HashMap<&str, Polynomial>, rest: &[&Token]) -> Option<Vec<Token>> {
    let is_used = |token: &&Token| matches!(&token.kind, Kind::Name(name) if values.contains_key(name.as_str()));
    if values.len() != 6 || rest.iter().any(is_used) {
        return None;
    }
    let token = |kind| Token { kind, span: 0..0, spaced: true };
    let mut list = Vec::new();
    for letter in ["a", "b", "c", "d", "e", "f"] {
        let value = values.get(letter).or_else(|| values.get(letter.to_uppercase().as_str()))?;
        list.extend([Kind::Number(value.clone()), Kind::Comma].map(token));
    }
    Some(list)
}

fn defined_name(clause: &[Token]) -> Option<&str> {
    let [Token { kind: Kind::Name(name), .. }, Token { kind: Kind::Relation(Relation::Equal), .. }, value @ ..] =
        clause
    else {
        return None;
    };
    let is_constant = |token: &Token| !matches!(token.kind, Kind::Name(_) | Kind::Mod);
    (!matches!(name.as_str(), "x" | "y") && value.len() > 1 && value.iter().all(is_constant)).then_some(name)
}
