//! What follows `in` or `between`: a set of numbers, a list of values, or an interval.

use super::ambiguity::Ambiguity;
use super::chain::Operand;
use super::parser::{Parser, Tail};
use super::token::{Adjective, Bracket, Comparison, Joint, Kind, Token, Word};
use crate::statement::{Binary, ParseError, Parsed, Proposition, PropositionKind, Relation, Term, TermKind, Unary};

/// One end of an interval, which is `None` if it is infinite.
#[derive(Clone)]
struct End {
    value: Option<Term>,
    is_included: bool,
}

impl Parser<'_> {
    /// Reads from `in`.
    pub fn membership(&mut self, subject: &Operand, start: usize) -> Parsed<Proposition> {
        let is_domain = self.domain_follows();
        self.advance();
        self.clause.tail = Some(Tail { comparison: None, start: self.at });
        if is_domain {
            self.eat_word(Word::The);
            return self.in_set(subject, start);
        } else if self.values_follow(subject) {
            return self.among_values(subject, start);
        }
        let (from, is_range) = (self.at, self.sees_name(0, "range") && self.peek(1) == Kind::Open(Bracket::Round));
        let (ends, subject) =
            (if is_range { self.python_range()? } else { self.interval()? }, subject.clone().into_term()?);
        let bounds = self.within(&subject, ends, start)?;
        // `range(1, 4)` and `1..3` hold only integers.
        let has_dots = |token: &Token| token.kind == Kind::Through && self.written(token) != "to";
        let counts = is_range || self.tokens.list[from..self.at].iter().any(has_dots);
        if !counts || !(self.notes.is_rational || subject.has(&may_be_a_fraction)) {
            return Ok(bounds);
        }
        let span = self.since(start);
        Ok(Proposition::all(vec![Adjective::Integer.of(subject, &span)?, bounds], &span))
    }

    pub fn in_set(&mut self, subject: &Operand, start: usize) -> Parsed<Proposition> {
        let adjectives = self.adjectives()?;
        if adjectives.is_empty() {
            return Err(self.expected("a set of numbers").suggest("write Integers, or PositiveIntegers"));
        }
        let span = self.since(start);
        let said = adjectives.iter().map(|adjective| adjective.of(subject.clone().into_term()?, &span));
        Ok(Proposition::all(said.collect::<Parsed<_>>()?, &span))
    }

    /// Whether `{1, 5}` or `[1, 5, 7]` follows, and not `{1, ..., 5}` or `[1, 5]`.
    fn values_follow(&mut self, subject: &Operand) -> bool {
        let (opening, closing) = (self.token(0), self.token_at(self.token(0).partner));
        let Kind::Open(bracket @ (Bracket::Round | Bracket::Square | Bracket::Curly)) = opening.kind else {
            return false;
        };
        let inside = &self.tokens.list[self.at..opening.partner];
        if inside.iter().any(|token| matches!(token.kind, Kind::Through | Kind::Infinity))
            || closing.kind != Kind::Close(bracket)
        {
            return false;
        }
        let is_comma = |index: usize| self.token_at(index).kind == Kind::Comma;
        let first = self.token(1).stop;
        let has_third = is_comma(first) && is_comma(self.token_at(first + 1).stop);
        let is_remainder = subject.has_modulus() || subject.value.operands_of(Binary::Remainder).is_some();
        let is_lean = self.binder.is_typed() && !self.dialect.is_informal;
        let may_be_pair = is_comma(first) && (self.dialect.is_program || is_lean || is_remainder);
        bracket == Bracket::Curly
            || has_third
            || (may_be_pair && self.takes_other_way(Ambiguity::ListOrInterval, &(opening.span.start..closing.span.end)))
    }

    fn among_values(&mut self, subject: &Operand, start: usize) -> Parsed<Proposition> {
        let (from, bracket) = (self.at, self.open()?);
        let mut values = vec![self.inner_term()?];
        while self.eat(Kind::Comma) {
            values.push(self.inner_term()?);
        }
        self.close(bracket)?;
        self.refuse_grouping_among_bare_commas(&self.tokens.list[from..self.at])?;
        let span = self.since(start);
        let mut ways = Vec::new();
        for value in values {
            self.repeat(&subject.span)?;
            ways.push(self.linked(vec![subject.clone(), value.into()], &[Comparison::EQUAL], &span)?);
        }
        Ok(Proposition::any(ways, &span))
    }

    /// `range(9)` or `range(1, 9)`, which leave out their last end.
    fn python_range(&mut self) -> Parsed<[End; 2]> {
        let name = self.advance();
        let has_two = self.tuple_follows();
        self.refuse_grouping_among_bare_commas(&self.tokens.list[self.at..self.token(0).partner])?;
        let [low, high] = if has_two { self.two_arguments()? } else { [Term::integer(0, &name.span), self.atom()?] };
        Ok([End { value: Some(low), is_included: true }, End { value: Some(high), is_included: false }])
    }

    /// `[0, 10]`, `(0, 10]`, `[1, oo)`, `{1, ..., 9}`, `1..9` or `1 to 9`.
    fn interval(&mut self) -> Parsed<[End; 2]> {
        let start = self.at;
        let after = self.token_at(self.token(0).partner + 1).kind;
        let is_bracketed = matches!(self.peek(0), Kind::Open(_))
            && after != Kind::Through
            && (after.ends_clause() || !after.is_sign() && after != Kind::Caret && after != Kind::Times);
        let opening = if is_bracketed { Some(self.open()?) } else { None };
        let low = self.end(Kind::Minus)?;
        let has_comma = is_bracketed && (self.eat(Kind::Comma) || self.eat(Kind::Semicolon));
        if has_comma && self.counts_on(low.as_ref()) {
            self.at += 2;
        }
        let has_dots = self.eat(Kind::Through);
        if has_dots && has_comma {
            self.eat(Kind::Comma);
        }
        let unclear = |parser: &Self| {
            ParseError::new(&parser.since(start), "expected an interval").suggest("write x in [0, 10] or 0 <= x <= 10")
        };
        if !has_dots && (!has_comma || opening == Some(Bracket::Curly)) {
            return Err(unclear(self));
        }
        let high = self.end(Kind::Plus)?;
        let closing = match opening.map(|_| self.advance().kind) {
            None => None,
            Some(Kind::Close(closing)) if (closing == Bracket::Curly) == (opening == Some(Bracket::Curly)) => {
                Some(closing)
            }
            Some(_) => return Err(unclear(self)),
        };
        let [low, high] = [(low, opening), (high, closing)]
            .map(|(value, bracket)| End { value, is_included: bracket != Some(Bracket::Round) });
        if has_dots && !low.is_included && !high.is_included {
            return Err(ParseError::new(
                &self.since(start),
                "these brackets may leave out the ends, or only group them",
            )
            .suggest("write the bounds with < to leave the ends out, or with <= to keep them"));
        }
        Ok(if is_bracketed { [low, high] } else { self.with_last_word([low, high]) })
    }

    /// Whether the `2,` of `{1, 2, ..., 9}` is ahead.
    fn counts_on(&self, first: Option<&Term>) -> bool {
        let Kind::Numeral(index) = self.peek(0) else { return false };
        let is_next = |first: num_bigint::BigInt| matches!(&self.tokens.numerals[index], TermKind::Number(second) if *second == first + 1);
        self.peek(1) == Kind::Comma
            && self.peek(2) == Kind::Through
            && first.and_then(Term::as_literal).is_some_and(is_next)
    }

    /// One end of an interval; `None` for infinity with the given sign.
    fn end(&mut self, sign: Kind) -> Parsed<Option<Term>> {
        let is_signed = self.peek(0) == sign;
        if self.peek(usize::from(is_signed)) == Kind::Infinity && (is_signed || sign == Kind::Plus) {
            self.at += 1 + usize::from(is_signed);
            return Ok(None);
        }
        self.object().map(Some)
    }

    /// Reads from `between`.
    pub fn between(&mut self, subject: &Term, is_strict: bool, start: usize) -> Parsed<Proposition> {
        self.advance();
        let low = self.end(Kind::Minus)?;
        self.expect(Kind::And(Joint::Word), "`and`").map_err(|error| error.suggest("write x between 1 and 9"))?;
        let high = self.end(Kind::Plus)?;
        let is_reversed =
            |(low, high): (&Term, &Term)| low.as_literal().zip(high.as_literal()).is_some_and(|(low, high)| low > high);
        if low.as_ref().zip(high.as_ref()).is_some_and(is_reversed) {
            return Err(ParseError::new(&self.since(start), "the greater end comes first here")
                .suggest("put the lower end first"));
        }
        let are_unordered = [&low, &high].iter().all(|end| end.as_ref().is_some_and(|end| self.has_variable(end)));
        let ends = [low, high].map(|value| End { value, is_included: !is_strict });
        let [low, high] = if is_strict { ends } else { self.with_last_word(ends) };
        let (span, mut ways) = (self.since(start), vec![self.within(subject, [low.clone(), high.clone()], start)?]);
        if are_unordered && self.takes_other_way(Ambiguity::Between, &span) {
            ways.push(self.within(subject, [high, low], start)?);
        }
        Ok(Proposition::any(ways, &span))
    }

    /// Whether the word `inclusive` or `exclusive` ends the clause here.
    pub fn ends_a_range(&self) -> bool {
        let follows_words = self.clause.tail.is_some_and(|tail| tail.comparison.is_none());
        follows_words
            && self.peek(1).ends_clause()
            && (self.sees_name(0, "inclusive") || self.sees_name(0, "exclusive"))
    }

    fn with_last_word(&mut self, ends: [End; 2]) -> [End; 2] {
        if !self.ends_a_range() {
            return ends;
        }
        let is_included = self.sees_name(0, "inclusive");
        self.advance();
        ends.map(|end| End { is_included, ..end })
    }

    fn within(&mut self, subject: &Term, [low, high]: [End; 2], start: usize) -> Parsed<Proposition> {
        let span = self.since(start);
        let relation = |end: &End| if end.is_included { Relation::AtMost } else { Relation::Less };
        let relations = [&low, &high].into_iter().filter(|end| end.value.is_some()).map(relation).collect::<Vec<_>>();
        if relations.is_empty() && self.notes.is_rational {
            return Err(ParseError::new(&span, "this interval says nothing").suggest("leave it out"));
        } else if relations.is_empty() {
            return Adjective::Integer.of(self.copy(subject)?, &span);
        }
        let terms = low.value.into_iter().chain([self.copy(subject)?]).chain(high.value).collect();
        Ok(Proposition::new(PropositionKind::Compare { terms, relations }, &span))
    }
}

fn may_be_a_fraction(term: &Term) -> bool {
    matches!(term.kind, TermKind::Unary(Unary::Reciprocal | Unary::SquareRoot, _))
        || term.operands_of(Binary::Power).is_some_and(|[_, exponent]| !matches!(exponent.kind, TermKind::Number(_)))
}
