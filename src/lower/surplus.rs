//! The refusal of a statement that has too many variables.

use crate::problem::names::{is_axis, is_spelled_out};
use crate::statement::{Binary, Name, ParseError, Statement, Term, in_words, quoted};

const SHORT_WORDS: [&str; 14] = ["an", "as", "at", "be", "do", "it", "no", "of", "on", "pt", "so", "up", "us", "we"];
/// The longest statement that a hint repeats.
const QUOTED_BYTES: usize = 200;

/// Blames the names that look most like constants.
pub fn third_variable(statement: &Statement) -> ParseError {
    if statement.variables.len() < 3 {
        return ParseError::new(
            &statement.whole(),
            "each square brings in a variable, and here more than two cannot be eliminated",
        )
        .suggest("two squares need linear expressions in one variable, as in 2n + 1 and 3n + 1 are squares");
    }
    let terms = statement.terms();
    let is_raised = |name: &str| {
        let raises =
            |term: &Term| term.operands_of(Binary::Power).is_some_and(|[base, _]| base.as_name() == Some(name));
        terms.iter().any(|term| term.has(&raises))
    };
    // What is left of the equation must be a quadratic.
    let is_too_high = |name: &str| {
        let exceeds = |term: &Term| {
            term.operands_of(Binary::Power).is_some_and(|[base, exponent]| {
                exponent.mentions(name)
                    || (base.mentions(name) && exponent.as_literal().is_some_and(|power| power > 2.into()))
            })
        };
        terms.iter().any(|term| term.has(&exceeds))
    };
    let mut names: Vec<&Name> = statement.variables.iter().collect();
    names.sort_by_cached_key(|Name { spelling, span }| {
        (
            is_too_high(spelling),
            !is_axis(spelling),
            is_spelled_out(spelling),
            !is_raised(spelling),
            spelling.starts_with(char::is_uppercase),
            span.start,
        )
    });
    let mut surplus = names.split_off(2);
    let kept = in_words(&[&names[0].spelling, &names[1].spelling]);
    let has_no_value = |name: &&Name| !statement.defines(&name.spelling);
    if !surplus.iter().any(has_no_value) {
        let Name { spelling, span } = surplus[surplus.len() - 1];
        return ParseError::new(
            span,
            format!("{} is a third variable beside {kept}, and cannot be eliminated", quoted(spelling)),
        )
        .suggest("a constant must be used in another clause, and a definition needs an equation beside it");
    }
    surplus.retain(has_no_value);
    let (first, all) = (surplus[0], surplus.iter().map(|name| name.spelling.as_str()).collect::<Vec<_>>());
    // Two letters side by side were read as a product.
    if let [_, second, ..] = surplus[..]
        && let Some(word) =
            statement.text.get(first.span.start..second.span.end).filter(|word| SHORT_WORDS.contains(word))
    {
        return ParseError::new(&(first.span.start..second.span.end), format!("unknown word {}", quoted(word)))
            .suggest("state the condition in signs; if these are constants, give them values");
    }
    let suggestion = match all.iter().find(|name| is_spelled_out(name)) {
        Some(word) => format!("`{word}` is not a known word; if it is no variable, remove it"),
        None => {
            let values: Vec<_> = all.iter().map(|name| format!("{name} = 5")).collect();
            format!(
                "give {} a value: where {}; or try a range: {}",
                in_words(&all),
                values.join(", "),
                survey(statement, &all)
            )
        }
    };
    ParseError::new(
        &first.span,
        format!("{} has no value, and is a third variable beside {kept}", quoted(&first.spelling)),
    )
    .suggest(suggestion)
}

/// The command that tries some values of these names.
fn survey(statement: &Statement, names: &[&str]) -> String {
    let ranges: String = names.iter().map(|name| format!(" --for {}", shell_word(&format!("{name}=1..100")))).collect();
    let text = Statement { has_declared_roles: false, denies_existence: false, ..statement.clone() }.to_string();
    match text.len() <= QUOTED_BYTES && statement.parameters.is_empty() {
        true => format!("pellucid survey {}{ranges}", shell_word(&text)),
        false => format!("pellucid survey, with{ranges}"),
    }
}

/// Between double quotes a shell would expand a `!`. A statement holds no other sign that it would.
fn shell_word(text: &str) -> String {
    match text {
        _ if text.chars().all(|c| c.is_alphanumeric() || "=._".contains(c)) => text.to_owned(),
        _ if text.contains('!') => format!("'{}'", text.replace('\'', r"'\''")),
        _ => format!("\"{text}\""),
    }
}
