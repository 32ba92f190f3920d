//! The cause of a refusal, where the token at which a rule failed is not the one at fault.

use super::parser::Parser;
use super::token::{Gap, Kind, Token, Word};
use crate::problem::names::is_spelled_out;
use crate::statement::{ParseError, Span, quoted};

/// The tokens past the next that are searched for an unknown word.
const LOOKAHEAD: usize = 3;

impl Parser<'_> {
    /// Why the next token cannot follow the clause that has been read.
    pub fn unexpected_after_clause(&self) -> ParseError {
        let token = self.token(0);
        if token.kind.is_name() && is_spelled_out(self.written(token)) {
            return unknown_word(self.written(token), &token.span);
        } else if let Some(error) = self.unknown_word_nearby() {
            return error;
        }
        let follows_a_condition = self.token_at(self.at - 1).holds_clauses;
        let suggestion = match token.kind {
            Kind::Numeral(_) | Kind::Name(_) | Kind::Open(_) | Kind::Function(_) | Kind::Call(_)
                if !matches!(self.previous(), Some(Kind::Set(_) | Kind::Adjective(_))) =>
            {
                "put * between factors, or a comma between clauses"
            }
            Kind::Comparison(_) | Kind::Divides | Kind::Caret if follows_a_condition => {
                "a condition is not a number; join conditions by `and`, `or` and `not`"
            }
            Kind::Divides => "for alternatives write `or`, or put each in brackets",
            Kind::Mod => "a modulus belongs after an equality, as in x = 1 mod 3",
            Kind::Bang => "a double factorial is not read; for the factorial of a factorial write (3!)!",
            _ => "this has no meaning in this place; state each condition by itself, as in x > 0, y odd",
        };
        self.expected("an operator or the end of the clause").suggest(suggestion)
    }

    /// A word that occurs once, in this clause or just after it, and that no sign joins to its neighbour.
    pub fn unknown_word_nearby(&self) -> Option<ParseError> {
        let is_rare_word = |token: &Token| {
            matches!(token.kind, Kind::Name(index) if self.tokens.names[index].occurrences == 1)
                && is_spelled_out(self.written(token))
        };
        (self.clause.start..=self.at + LOOKAHEAD).filter(|&index| is_rare_word(self.token_at(index))).find_map(
            |index| {
                let [previous, word, next] =
                    [index.saturating_sub(1), index, index + 1].map(|index| self.token_at(index));
                let stands_apart = (index > 0 && previous.kind.is_name())
                    || matches!(next.kind, Kind::Name(_) | Kind::Numeral(_) | Kind::Word(Word::The));
                let refusal = match next.kind {
                    Kind::Open(_) if next.gap == Gap::None => unknown_function,
                    _ if stands_apart => unknown_word,
                    _ => return None,
                };
                Some(refusal(self.written(word), &word.span))
            },
        )
    }
}

pub fn unknown_word(word: &str, span: &Span) -> ParseError {
    ParseError::new(span, format!("unknown word {}", quoted(word)))
        .suggest("state the condition in signs, as in x > 0; a variable of several letters needs * to multiply")
}

pub fn unknown_function(name: &str, span: &Span) -> ParseError {
    ParseError::new(span, format!("unknown function {}", quoted(name)))
        .suggest("the functions are abs, sqrt, floor, ceil, binomial, pow, gcd, min, max and Mod")
}

/// The refusal of a text that calls one of gp's or Sage's functions for which there is a command.
pub fn other_command(text: &str) -> Option<ParseError> {
    text.match_indices('(').find_map(|(end, _)| {
        let before = text[..end].trim_end();
        let start = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_').len();
        let advice = match &before[start..] {
            "quadunit" | "quadunitnorm" | "quadregulator" | "quadclassunit" | "quadclassno" | "qfbclassno"
            | "class_number" | "class_group" => {
                "for a class group, a regulator or a fundamental unit, run `pellucid class DISCRIMINANT`"
            }
            "qfsolve" | "qfparam" => "write the form as an equation, such as x^2 + y^2 = 2z^2",
            "qfbred" | "qfbredsl2" => "to reduce a form, run `pellucid reduce FORM`",
            "qfbcomp" | "qfbcompraw" => "to compose two forms, run `pellucid compose FORM FORM`",
            _ => return None,
        };
        Some(unknown_function(&before[start..], &(start..before.len())).suggest(advice))
    })
}
