//! No word is dropped: without any one token that is not filler, a text makes another statement, or none.

use proptest::prelude::*;

use super::{reading, rows};
use crate::parse::lexer::{Grouping, tokens};
use crate::parse::token::{Adjective, Call, Joint, Kind, Token, Word};
use crate::testing::texts;

/// Every clause of every reading, those that go without saying included.
fn meaning(text: &str) -> Option<Vec<String>> {
    let reading = reading(text).ok()?;
    let statements = std::iter::once(&reading.statement).chain(reading.rivals.iter().map(|rival| &rival.statement));
    let clauses = |statement: &std::sync::Arc<crate::statement::Statement>| {
        statement.clauses.iter().map(ToString::to_string).chain([statement.to_string()]).collect::<Vec<_>>()
    };
    Some(statements.flat_map(clauses).collect())
}

/// The list of docs/syntax.md, under "Filler".
fn is_filler(list: &[Token], at: usize, written: &str) -> bool {
    use Word::*;
    let [previous, next] = [at.wrapping_sub(1), at + 1].map(|index| list.get(index).map(|token| token.kind));
    match list[at].kind {
        Kind::Comparison(_) => previous == Some(Kind::Word(Is)) && matches!(written, "equal to" | "congruent to"),
        // A subject need not be said twice: `x > 0 and x is odd` is `x > 0 and is odd`.
        Kind::Name(_) if list[..at].iter().any(|earlier| earlier.kind == list[at].kind) => {
            previous.is_some_and(Kind::ends_clause)
                && next.is_some_and(|next| next.is_predicate() && !matches!(next, Kind::Comparison(_)))
        }
        Kind::Name(_) => written == "inclusive",
        Kind::Call(call) => call == Call::And,
        Kind::Word(Both) => previous != Some(Kind::Not),
        Kind::Word(Strictly) => next != Some(Kind::Between),
        Kind::Word(
            The | Is | Are | Article | Number | Solutions | SolutionsOf | Equation | Find | If | Prompt | Over | Qfb
            | ScopeZ,
        ) => true,
        Kind::Exists | Kind::Times | Kind::Set(Adjective::Integer) => true,
        Kind::In => matches!(next, Some(Kind::Adjective(_) | Kind::Set(_) | Kind::Word(The))),
        Kind::Plus => !previous.is_some_and(Kind::ends_operand) || next.is_some_and(Kind::is_sign),
        Kind::Comma
        | Kind::Semicolon
        | Kind::Colon
        | Kind::Where
        | Kind::And(Joint::Word | Joint::Wedge | Joint::Double | Joint::Single) => true,
        _ => false,
    }
}

/// The tokens that can go from the text with no effect.
fn dropped(text: &str) -> Vec<&str> {
    let (Some(whole), Ok(tokens)) = (meaning(text), tokens(text, 0, Grouping::Thousands)) else { return Vec::new() };
    let needed = tokens
        .list
        .iter()
        .enumerate()
        .filter(|(at, token)| !token.span.is_empty() && !is_filler(&tokens.list, *at, &text[token.span.clone()]));
    let without = |token: &Token| format!("{} {}", &text[..token.span.start], &text[token.span.end..]);
    needed
        .filter(|(_, token)| meaning(&without(token)).as_ref() == Some(&whole))
        .map(|(_, token)| &text[token.span.clone()])
        .collect()
}

#[test]
fn no_token_of_a_known_text_can_be_dropped() {
    let accepted = include_str!("../../lower/tests/accepted.txt").lines().skip(1).map(|line| line.trim().to_owned());
    let texts = accepted.chain(rows(include_str!("statements.txt")).map(|mut row| row.remove(0)));
    let failures: Vec<_> =
        texts.filter(|text| !dropped(text).is_empty()).map(|text| format!("{:?} in {text}", dropped(&text))).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

proptest! {
    #![proptest_config(crate::testing::cases(1000))]

    #[test]
    fn no_token_of_a_random_text_can_be_dropped(text in texts()) {
        prop_assert_eq!(dropped(&text), Vec::<&str>::new(), "{}", text);
    }
}
