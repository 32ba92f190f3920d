//! Two things side by side. Mostly they multiply, but one may be an unknown word, or a comma may be missing between them.

use super::ambiguity::Ambiguity;
use super::hint::{unknown_function, unknown_word};
use super::parser::{Parser, Tail};
use super::token::{Bracket, Comparison, Function, Gap, Joint, Kind, Spelling, Word};
use crate::problem::names::is_spelled_out;
use crate::statement::{ParseError, Parsed, TermKind};

impl Parser<'_> {
    /// Whether something follows that could be a factor with no sign of multiplication.
    pub fn factor_follows(&self) -> bool {
        match self.peek(0) {
            Kind::Name(_) => !self.ends_a_range(),
            Kind::Function(_) => true,
            Kind::Open(_) => {
                let is_modulus = self.peek(1) == Kind::Mod && !self.calls_mod(1);
                !is_modulus && !self.token(0).holds_clauses
            }
            Kind::Mod => self.written(self.token(0)) == "Mod" && self.calls_mod(0),
            _ => false,
        }
    }

    /// Whether the `mod` at this distance is a function with two arguments.
    pub fn calls_mod(&self, distance: usize) -> bool {
        let has_two = || self.token_at(self.token(distance + 2).stop).kind == Kind::Comma;
        matches!(self.peek(distance + 1), Kind::Open(_)) && self.token(distance + 1).gap == Gap::None && has_two()
    }

    /// Whether the factor that follows does multiply. If not, it begins a clause.
    pub fn multiplies(&mut self) -> Parsed<bool> {
        if self.unseparated == Some(self.at) || self.lacks_a_comma() {
            self.unseparated = Some(self.at);
            return Ok(false);
        }
        self.refuse_trailing_label()?;
        self.refuse_unknown_word()?;
        // `2\frac{1}{2}` is two and a half to some, and one to others.
        if matches!(self.previous(), Some(Kind::Numeral(_))) && self.peek(0) == Kind::Function(Function::Fraction) {
            return Err(ParseError::new(&self.token(0).span, "a number before a fraction may add or multiply")
                .suggest("write + or * between them"));
        }
        Ok(true)
    }

    fn lacks_a_comma(&mut self) -> bool {
        let is_candidate = self.clause.brackets == 0 && self.token(0).gap > Gap::None && !self.dialect.is_mathematica;
        let Some(tail) = self.clause.tail.filter(|_| is_candidate) else { return false };
        let clause = &self.tokens.list[self.clause.start..self.at];
        // `0 < 2` is no clause, so `0 < 2 x < 9` is one.
        if !clause.iter().take(64).any(|token| token.kind.is_name()) {
            return false;
        }
        let follows_a_number = matches!(self.previous(), Some(Kind::Numeral(_)));
        let is_known = self.spelling(0).is_some_and(|name| name.first < self.token(0).span.start);
        let stop = self.token(0).stop;
        let could_begin = match self.token_at(stop).kind {
            // `= 3 x in positive integers` says where the equation is to be solved, but `= 3 x ∈ ℤ` may speak of x.
            Kind::In => {
                self.token_at(stop + 1).kind != Kind::Word(Word::The) && !self.names_a_domain_in_words(stop + 1)
            }
            // `= 25 x and y are odd`.
            Kind::And(Joint::Word) => {
                let is_in_words = self.peek(3).is_predicate() && !matches!(self.peek(3), Kind::Comparison(_));
                let is_plural = self.peek(3) != Kind::Word(Word::Is);
                stop == self.at + 1
                    && self.peek(2).is_name()
                    && self.peek(0) != self.peek(2)
                    && is_in_words
                    && is_plural
            }
            // `= 25 x, y > 0`.
            Kind::Comma => {
                let lists_names = stop == self.at + 1 && self.peek(2).is_name() && self.peek(3).is_predicate();
                lists_names && is_known && follows_a_number && tail.start + 1 == self.at && self.peek(0) != self.peek(2)
            }
            kind if kind.is_predicate() => {
                if follows_a_number && is_known && stop == self.at + 1 && self.cannot_multiply(tail, kind) {
                    return true;
                }
                kind != Kind::Word(Word::IsSquare)
            }
            _ => false,
        };
        let gap = self.token_at(self.at - 1).span.end..self.token(0).span.end;
        could_begin && self.takes_other_way(Ambiguity::MissingComma, &gap)
    }

    /// Whether words such as `positive integers` begin at this token.
    fn names_a_domain_in_words(&self, index: usize) -> bool {
        let mut words = (index..).map(|index| self.token_at(index));
        words.find(|token| !matches!(token.kind, Kind::Adjective(_))).is_some_and(|noun| self.is_plural(noun))
    }

    /// In `x^2 = 4 x > 0` the two relations form no chain, and in `x > 0 y > 0` nobody would write the coefficient.
    fn cannot_multiply(&self, tail: Tail, next: Kind) -> bool {
        let forms_a_chain = match (tail.comparison, next) {
            (Some(earlier), Kind::Comparison(later)) => {
                earlier.direction() == later.direction() && (later != Comparison::Congruent || earlier == later)
            }
            _ => false,
        };
        let is_trivial =
            |index: usize| matches!(&self.tokens.numerals[index], TermKind::Number(value) if value.bits() <= 1);
        let follows_a_modulus = self.at > 1 && self.token_at(self.at - 2).kind == Kind::Mod;
        let is_exponent = self.at > 1 && self.token_at(self.at - 2).kind == Kind::Caret;
        !forms_a_chain
            || follows_a_modulus
            || matches!(self.previous(), Some(Kind::Numeral(index)) if is_trivial(index) && !is_exponent)
    }

    fn refuse_unknown_word(&self) -> Parsed<()> {
        let previous = self.token_at(self.at - 1);
        if let Kind::Name(index) = previous.kind {
            let name = &self.tokens.names[index];
            let is_called = matches!(self.peek(0), Kind::Open(Bracket::Round | Bracket::Square));
            let recurs = (1..4).any(|distance| self.peek(distance) == previous.kind);
            if is_spelled_out(&name.text) && !recurs {
                let refusal = if is_called { unknown_function } else { unknown_word };
                return Err(refusal(&name.text, &previous.span));
            } else if is_called && self.looks_like_a_function(name) {
                let span = previous.span.start..self.token(2).span.end;
                return Err(ParseError::new(&span, "this may be a function or a product")
                    .suggest("write out the function, or put * before the bracket"));
            }
        }
        // A word at the end, as in `x^2 = 49 only`, would otherwise become the second variable.
        let is_a_word = |name: &Spelling| is_spelled_out(&name.text) && name.text.chars().all(char::is_alphabetic);
        let stands_last = self.token(0).gap > Gap::None && self.peek(1).ends_clause();
        match self.spelling(0).filter(|name| stands_last && name.occurrences == 1 && is_a_word(name)) {
            Some(name) if self.tokens.names.iter().filter(|name| is_a_word(name)).count() == 1 => {
                Err(unknown_word(&name.text, &self.token(0).span))
            }
            _ => Ok(()),
        }
    }

    /// `f(x)`, where f has no value. A product would need no brackets there.
    fn looks_like_a_function(&self, name: &Spelling) -> bool {
        let has_one_argument = self.token(0).gap == Gap::None && self.token(0).partner == self.at + 2;
        has_one_argument && !name.has_a_value && !self.parameters.contains(&name.text)
    }

    fn spelling(&self, distance: usize) -> Option<&Spelling> {
        if let Kind::Name(index) = self.peek(distance) { Some(&self.tokens.names[index]) } else { None }
    }
}
