//! What is said of a subject, in words or in signs.

use super::adjective::unclear_subject;
use super::ambiguity::Ambiguity;
use super::chain::Operand;
use super::parser::{Parser, Tail};
use super::token::{Adjective, Bracket, Comparison, Joint, Kind, Token, Word};
use crate::statement::{ParseError, Parsed, Proposition, PropositionKind, Relation, Term, TermKind, Unary};

impl Parser<'_> {
    /// All that is said of the subjects: `odd and positive`, `> 0 and not divisible by 3`.
    pub fn predicates(&mut self, mut subjects: Vec<Operand>, start: usize) -> Parsed<Proposition> {
        let is_in_signs = matches!(self.peek(0), Kind::Comparison(_) | Kind::Divides);
        if let (Kind::Comparison(comparison), 1) = (self.peek(0), subjects.len()) {
            let chain = self.chain(subjects.remove(0), comparison, start)?;
            let subject = self.continuation(1, true).and_then(|_| only_variable(&chain));
            return match subject {
                Some(subject) => self.further_predicates(chain, &[subject.into()], true, start),
                None => Ok(chain),
            };
        }
        let first = self.predicate(&subjects, start)?;
        if is_in_signs { Ok(first) } else { self.further_predicates(first, &subjects, false, start) }
    }

    fn further_predicates(
        &mut self,
        first: Proposition,
        subjects: &[Operand],
        is_after_signs: bool,
        start: usize,
    ) -> Parsed<Proposition> {
        let (mut parts, mut is_disjunction, mut from) = (vec![first], None, start);
        while let Some(is_or) = self.continuation(subjects.len(), is_after_signs) {
            self.refuse_word_of_all(subjects, start)?;
            // In `x is not odd and positive`, the `not` may reach past the `and`. An object ends it, as in `not less than 3`.
            let is_closed = !is_or && self.previous().is_some_and(Kind::ends_operand);
            let is_not = |token: &Token| token.kind == Kind::Not && self.written(token).eq_ignore_ascii_case("not");
            let (follows_a_not, joint) = (self.tokens.list[from..self.at].iter().any(is_not), self.advance());
            let starts_afresh = matches!(self.peek(0), Kind::Not | Kind::Word(Word::Is | Word::Are));
            let is_unclear = *is_disjunction.get_or_insert(is_or) != is_or
                || (is_or && subjects.len() > 1)
                || (follows_a_not && joint.kind != Kind::Comma && !starts_afresh && !is_closed);
            from = self.at;
            if is_unclear || self.clause.is_denied {
                return Err(ParseError::new(&joint.span, "it is unclear how much this joins").suggest(
                    "repeat the subject, and use brackets: (x odd or x negative), or not (x odd and x positive)",
                ));
            }
            parts.push(self.predicate(subjects, start)?);
        }
        let span = self.since(start);
        Ok(if is_disjunction == Some(true) { Proposition::any(parts, &span) } else { Proposition::all(parts, &span) })
    }

    /// The last word of `n + 5 is a square, positive` or of `x odd, y even, positive` may well be about every variable.
    fn refuse_word_of_all(&self, subjects: &[Operand], start: usize) -> Parsed<()> {
        let is_bare =
            self.peek(0) == Kind::Comma && matches!(self.peek(1), Kind::Adjective(_)) && self.peek(2).ends_clause();
        let follows_its_like = start > 1 && matches!(self.token_at(start - 2).kind, Kind::Adjective(_));
        let has_expression = subjects.iter().any(|subject| subject.value.as_name().is_none());
        if is_bare && (has_expression || (follows_its_like && subjects.len() == 1)) {
            return Err(unclear_subject(&self.token(1).span));
        }
        Ok(())
    }

    /// If more is said of the same subjects after the next joint, whether that is an `or`.
    fn continuation(&self, subjects: usize, is_after_signs: bool) -> Option<bool> {
        let is_comma = match self.peek(0) {
            Kind::And(Joint::Word) | Kind::Or(Joint::Word) => false,
            Kind::Comma if !is_after_signs => true,
            _ => return None,
        };
        let is_opening =
            |kind| matches!(kind, Kind::Not | Kind::Word(Word::Is | Word::Are | Word::Article | Word::Strictly));
        let first = (1..).find(|&distance| !is_opening(self.peek(distance)))?;
        let is_descriptive = |kind| matches!(kind, Kind::Adjective(_) | Kind::Set(_) | Kind::Word(Word::Number));
        let end = (first..).find(|&distance| !is_descriptive(self.peek(distance)))?;
        let goes_on = match self.peek(first) {
            Kind::DivisibleBy | Kind::Between => true,
            Kind::Comparison(_) | Kind::Divides => {
                !is_comma && self.written(self.token(first)).starts_with(char::is_alphabetic)
            }
            Kind::In => !(is_comma && self.domain_follows_at(self.at + first)),
            _ if end == first => false,
            _ => {
                // In `x odd and even y` the second word has a subject of its own, and a lone `coprime` has both.
                let has_own_subject =
                    matches!(self.peek(end), Kind::Name(_) | Kind::Open(_) | Kind::Word(Word::Solutions));
                let is_of_a_pair = (first..end).any(|distance| {
                    matches!(self.peek(distance), Kind::Adjective(Adjective::Coprime | Adjective::Distinct))
                });
                let is_plural =
                    self.is_plural(self.token(end - 1)) || (is_of_a_pair && self.peek(end) != Kind::Through);
                !has_own_subject && (!is_plural || subjects > 1 && (!is_comma || !self.is_plural(self.token(end - 1))))
            }
        };
        goes_on.then(|| matches!(self.peek(0), Kind::Or(_)))
    }

    /// One predicate, with its verb and its `not`.
    fn predicate(&mut self, subjects: &[Operand], start: usize) -> Parsed<Proposition> {
        let is_plural = self.eat_word(Word::Are);
        let has_verb = is_plural || self.eat_word(Word::Is);
        let is_of_each = self.eat_word(Word::Both);
        let is_denied = self.eat(Kind::Not);
        let is_of_both = is_denied && !is_of_each && self.eat_word(Word::Both);
        if (is_of_each || is_of_both) && subjects.len() != 2 {
            return Err(self.both_needs_two(start));
        }
        let says_plural = is_plural
            || (0..3).any(|distance| {
                self.is_plural(self.token(distance))
                    && (0..distance).all(|earlier| matches!(self.peek(earlier), Kind::Adjective(_)))
            });
        if says_plural && subjects.len() == 1 && subjects[0].value.as_name().is_none() {
            return Err(ParseError::new(&subjects[0].span, "this is one expression, but is spoken of as several")
                .suggest("put commas between the subjects, or write `is`"));
        }
        let (from, mut parts) = (self.at, Vec::with_capacity(subjects.len()));
        for (place, subject) in subjects.iter().enumerate() {
            self.at = from;
            self.repeat(&subject.span)?;
            parts.push(self.description(subjects, place, has_verb, start)?);
            self.repeat(&self.since(from))?;
        }
        let span = self.since(start);
        if subjects.len() > 1 && self.speaks_of_a_subject(subjects, from) {
            return Err(ParseError::new(&span, "this may be said of each name before it, or only of the last")
                .suggest("write a clause for each, or put `such that` after the names"));
        }
        let is_of_a_pair = self.tokens.list[from..self.at]
            .iter()
            .any(|token| matches!(token.kind, Kind::Adjective(Adjective::Coprime | Adjective::Distinct)))
            && !self.tokens.list[from..self.at].iter().any(|token| token.kind == Kind::Through);
        let is_of_a_tuple = !is_plural && self.token_at(from).kind == Kind::In && self.token_at(start).partner > start;
        Ok(match is_denied {
            false => Proposition::all(parts, &span),
            true if is_of_both
                || is_of_a_pair
                || (is_of_a_tuple && self.token_at(start).kind != Kind::Open(Bracket::Bars)) =>
            {
                Proposition::all(parts, &span).denied(&span)
            }
            true => {
                // `4 ∤ x, y` says it of each.
                if self.token_at(from).kind == Kind::Divides {
                    std::mem::take(&mut parts).into_iter().for_each(|part| part.append_to(&mut parts));
                }
                Proposition::all(parts.into_iter().map(|part| part.denied(&span)).collect(), &span)
            }
        })
    }

    /// Whether the tokens from number `from` hold one of the subjects, as in `find k, x = 2k`.
    fn speaks_of_a_subject(&self, subjects: &[Operand], from: usize) -> bool {
        let is_subject = |name: &str| subjects.iter().any(|subject| subject.value.as_name() == Some(name));
        let mut kinds = self.tokens.list[from..self.at].iter().map(|token| token.kind);
        kinds.any(|kind| matches!(kind, Kind::Name(index) if is_subject(&self.tokens.names[index].text)))
    }

    /// Words in a row that all hold of one of the subjects: `an odd multiple of 3`, `an integer greater than 3`.
    fn description(&mut self, subjects: &[Operand], place: usize, has_verb: bool, start: usize) -> Parsed<Proposition> {
        let (from, subject, mut parts) = (self.at, &subjects[place], Vec::new());
        self.eat_word(Word::Article);
        let mut adjectives = self.adjectives()?;
        let is_multiple = self.peek(0) == Kind::DivisibleBy && self.written(self.token(0)).starts_with(['m', 'M']);
        let parity = adjectives.pop_if(|last| is_multiple && matches!(last, Adjective::Odd | Adjective::Even));
        for &adjective in &adjectives {
            if adjective == Adjective::Coprime && self.eat(Kind::Through) {
                let pair = [subject.clone().into_term()?, self.object()?];
                parts.push(Proposition::coprime(pair, &self.since(start)));
            } else if !matches!(adjective, Adjective::Coprime | Adjective::Distinct) {
                parts.push(adjective.of(subject.clone().into_term()?, &self.since(start))?);
            } else if place == 0 {
                let terms = subjects.iter().map(|subject| subject.clone().into_term()).collect::<Parsed<Vec<_>>>()?;
                parts.push(adjective.of_all(&terms, &self.since(start))?);
            }
        }
        // An odd multiple of 2 is 2 times an odd number.
        if let Some(parity) = parity {
            self.advance();
            let (divisor, span) = (self.object()?, self.since(start));
            let factors = vec![subject.clone().into_term()?, divisor.under(Unary::Reciprocal, &span)];
            parts.push(parity.of(Term { kind: TermKind::Product(factors), span: span.clone() }, &span)?);
            return Ok(Proposition::all(parts, &span));
        }
        let is_first = adjectives.is_empty();
        if self.previous().is_some_and(|kind| kind.ends_operand()) && !is_first {
            return Ok(Proposition::all(parts, &self.since(start)));
        }
        let is_denied = !is_first
            && matches!(self.peek(1), Kind::DivisibleBy | Kind::Between | Kind::Comparison(_))
            && self.eat(Kind::Not);
        match self.complement(subject, is_first || is_denied, start)? {
            Some(complement) => parts.push(if is_denied { complement.denied(&self.since(start)) } else { complement }),
            None if is_first && has_verb && self.at == from => parts.push(self.stated_value(subject, start)?),
            None if is_first => {
                return Err(self.expected("a condition").suggest("write, for example, x is odd, or x in [1, 9]"));
            }
            None => {}
        }
        Ok(Proposition::all(parts, &self.since(start)))
    }

    /// The part of a description that has an object.
    fn complement(&mut self, subject: &Operand, is_first: bool, start: usize) -> Parsed<Option<Proposition>> {
        let is_strict = self.peek(0) == Kind::Word(Word::Strictly)
            && matches!(
                self.peek(1),
                Kind::Between | Kind::Comparison(Comparison::Plain(Relation::Less | Relation::Greater))
            );
        self.at += usize::from(is_strict);
        let term = || subject.clone().into_term();
        Ok(Some(match self.peek(0) {
            Kind::Comparison(comparison) if is_first || comparison != Comparison::EQUAL => {
                self.chain(subject.clone(), comparison, start)?
            }
            Kind::Word(Word::IsSquare) if is_first && self.token_at(start).partner + 1 == self.at => {
                self.advance();
                Adjective::Square.of(term()?, &self.since(start))?
            }
            Kind::DivisibleBy => {
                self.advance();
                let divisor = self.object()?;
                Proposition::new(PropositionKind::Divides { divisor, multiple: term()? }, &self.since(start))
            }
            Kind::Divides => self.division(term()?, start)?,
            Kind::Between => self.between(&term()?, is_strict, start)?,
            // In `x odd in positive integers` the last words may be about x, or about every variable.
            Kind::In
                if !is_first
                    && self.domain_follows()
                    && self.takes_other_way(Ambiguity::Subjects, &self.token(0).span) =>
            {
                return Ok(None);
            }
            Kind::In => self.membership(subject, start)?,
            _ => return Ok(None),
        }))
    }

    /// The expression after a word such as `divisible by`.
    pub fn object(&mut self) -> Parsed<Term> {
        self.clause.tail = Some(Tail { comparison: None, start: self.at });
        self.sum()
    }

    /// `3 | x`, or `3 | x, y`. In `3 | y, x > 0` the comma ends the clause.
    fn division(&mut self, divisor: Term, start: usize) -> Parsed<Proposition> {
        self.advance();
        let (from, mut multiples) = (self.at, vec![self.object()?]);
        while let Some(next) = self.after_list_joint(self.at).filter(|&next| self.continues_a_list(from, next)) {
            let mut end = next + 1;
            while let Some(later) = self.after_list_joint(end).filter(|&later| self.continues_a_list(from, later)) {
                end = later + 1;
            }
            // In `3 | x, y, z > 0` it is unclear where the subjects of the next clause begin.
            let names = self.token_at(from).span.start..self.token_at(end - 1).span.end;
            if self.token_at(end).kind.is_predicate()
                && (end == next + 1 || !self.takes_other_way(Ambiguity::Subjects, &names))
            {
                break;
            }
            self.at = next;
            multiples.push(self.atom()?);
        }
        let span = self.since(start);
        let is_denied = self.tokens.list[start..from].iter().any(|token| token.kind == Kind::Not);
        if is_denied && self.tokens.list[from..self.at].iter().any(|token| matches!(token.kind, Kind::And(_))) {
            return Err(
                ParseError::new(&span, "this may deny each, or only all together").suggest("write a clause for each")
            );
        }
        let divides =
            |multiple| Proposition::new(PropositionKind::Divides { divisor: divisor.clone(), multiple }, &span);
        Ok(Proposition::all(multiples.into_iter().map(divides).collect(), &span))
    }

    /// `xy is 60`, `x is 1 mod 4`. With a name after it, `is` could begin a description that is not known.
    fn stated_value(&mut self, subject: &Operand, start: usize) -> Parsed<Proposition> {
        let rest = &self.tokens.list[self.at..self.token(0).stop];
        if let Some(name) = rest.iter().find(|token| token.kind.is_name()) {
            let span = name.span.start..rest[rest.len() - 1].span.end;
            return Err(ParseError::new(&span, "this is not a property that is known")
                .suggest("write = for an equation; the properties are odd, even, positive, prime, a square, a multiple of 3 and the like"));
        }
        let value = self.operand()?;
        self.linked(vec![subject.clone(), value], &[Comparison::EQUAL], &self.since(start))
    }
}

/// The x of `x > 0` or `0 < x < 9`, of which `and odd` would speak.
fn only_variable(chain: &Proposition) -> Option<Term> {
    let mut named: Vec<&Term> = Vec::new();
    chain.each_atom(&mut |atom| named.extend(atom.terms().filter(|term| term.has_name())));
    let name = named.first()?.as_name()?;
    named.iter().all(|term| term.as_name() == Some(name)).then(|| named[0].clone())
}
