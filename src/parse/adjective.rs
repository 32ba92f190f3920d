//! Words such as `odd` and `positive integers`: what each says, and of whom where it comes first.

use super::ambiguity::Ambiguity;
use super::parser::Parser;
use super::token::{Adjective, Comparison, Gap, Joint, Kind, Token, Word};
use crate::statement::{ParseError, Parsed, Property, Proposition, PropositionKind, Relation, Span, Term, Unary};

impl Adjective {
    /// That the adjective holds of one subject.
    pub fn of(self, subject: Term, span: &Span) -> Parsed<Proposition> {
        let has = |subject, property| Proposition::new(PropositionKind::Is(subject, property), span);
        let is = |subject, relation| Proposition::compare(subject, relation, Term::integer(0, span), span);
        Ok(match self {
            Adjective::Rational => has(subject, Property::Rational),
            Adjective::Integer => has(subject, Property::Integer),
            Adjective::Odd => has(subject, Property::Odd),
            Adjective::Even => has(subject, Property::Even),
            Adjective::Square => has(subject, Property::Square),
            Adjective::Triangular => has(subject, Property::Triangular),
            Adjective::Prime => has(subject, Property::Prime),
            Adjective::PrimeElement => has(subject.under(Unary::Absolute, span), Property::Prime),
            Adjective::Composite => has(subject, Property::Composite),
            Adjective::Squarefree => has(subject, Property::Squarefree),
            Adjective::Fundamental => has(subject, Property::Fundamental),
            Adjective::Positive => is(subject, Relation::Greater),
            Adjective::Negative => is(subject, Relation::Less),
            Adjective::NonNegative | Adjective::Natural => is(subject, Relation::AtLeast),
            Adjective::NonPositive => is(subject, Relation::AtMost),
            Adjective::Zero => is(subject, Relation::Equal),
            Adjective::NonZero => is(subject, Relation::Equal).denied(span),
            Adjective::Coprime | Adjective::Distinct => return Err(needs_two(span)),
        })
    }

    /// That it holds of each subject, or of all together.
    pub fn of_all(self, subjects: &[Term], span: &Span) -> Parsed<Proposition> {
        let parts = match (self, subjects) {
            (Adjective::Coprime, [first, second]) => vec![Proposition::coprime([first.clone(), second.clone()], span)],
            (Adjective::Distinct, [_, _, ..]) => {
                let pairs = (0..subjects.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
                let differ = |[one, other]: [usize; 2]| {
                    Proposition::compare(subjects[one].clone(), Relation::Equal, subjects[other].clone(), span)
                        .denied(span)
                };
                pairs.map(differ).collect()
            }
            _ => subjects.iter().map(|subject| self.of(subject.clone(), span)).collect::<Parsed<_>>()?,
        };
        Ok(Proposition::all(parts, span))
    }
}

pub fn unclear_subject(span: &Span) -> ParseError {
    ParseError::new(span, "it is unclear which variable this describes").suggest("name it, as in x odd or x, y odd")
}

fn needs_two(span: &Span) -> ParseError {
    ParseError::new(span, "this must be said of two variables")
        .suggest("write x, y coprime, or gcd(x, y, z) = 1, or x != y")
}

impl Parser<'_> {
    /// Whether `in positive integers` or `over ℤ` is ahead.
    pub fn domain_follows(&self) -> bool {
        self.domain_follows_at(self.at)
    }

    pub fn domain_follows_at(&self, index: usize) -> bool {
        let word = index + 1 + usize::from(self.token_at(index + 1).kind == Kind::Word(Word::The));
        matches!(self.token_at(index).kind, Kind::In | Kind::Word(Word::Over))
            && matches!(self.token_at(word).kind, Kind::Adjective(_) | Kind::Set(_) | Kind::Word(Word::Strictly))
    }

    /// Whether the token is a noun in the plural, such as `integers`.
    pub fn is_plural(&self, token: &Token) -> bool {
        matches!(token.kind, Kind::Set(_) | Kind::Word(Word::Number | Word::Solutions))
            && self.written(token).ends_with(['s', 'S'])
    }

    /// Takes adjectives and nouns in a row. A set but ℚ says that its members are integers, and more.
    pub fn adjectives(&mut self) -> Parsed<Vec<Adjective>> {
        let (mut adjectives, start) = (Vec::new(), self.at);
        loop {
            if self.peek(0) == Kind::Word(Word::Strictly)
                && matches!(self.peek(1), Kind::Adjective(Adjective::Positive | Adjective::Negative))
            {
                self.advance();
            }
            let token = self.token(0);
            match token.kind {
                Kind::Adjective(Adjective::Prime) if self.binder.is_typed() && self.written(token) == "Prime" => {
                    adjectives.push(Adjective::PrimeElement);
                }
                Kind::Adjective(adjective) => adjectives.push(adjective),
                Kind::Set(whole @ (Adjective::Integer | Adjective::Rational)) => adjectives.push(whole),
                Kind::Set(Adjective::Natural) => {
                    let begins_at_one = self.takes_other_way(Ambiguity::Natural, &token.span);
                    adjectives.extend([
                        if begins_at_one { Adjective::Positive } else { Adjective::NonNegative },
                        Adjective::Integer,
                    ]);
                }
                Kind::Set(adjective) => adjectives.extend([adjective, Adjective::Integer]),
                _ => break,
            }
            self.advance();
            if self.eat_word(Word::Number) {
                break;
            }
        }
        // A "rational square" is the square of a fraction.
        if adjectives.contains(&Adjective::Rational) && adjectives.contains(&Adjective::Square) {
            return Err(ParseError::new(&self.since(start), "the square of a fraction needs a name for its root")
                .suggest("write it as an equation, such as 2x^2 + 1 = y^2, x, y rational"));
        }
        // A "prime square" is the square of a prime, and a "negative prime" the negative of one.
        let is_of_another = adjectives.iter().any(|other| matches!(other, Adjective::Square | Adjective::Negative));
        if adjectives.contains(&Adjective::Prime) && (is_of_another || self.peek(0) == Kind::DivisibleBy) {
            return Err(ParseError::new(
                &self.since(start),
                "the prime here may be this number, or one that it is made from",
            )
            .suggest("say which is prime, as in -x is prime, sqrt(x) is prime, or x/3 is prime"));
        }
        Ok(adjectives)
    }

    /// `positive integers x, y`, `odd x`, or adjectives with no subject, which are about every variable.
    pub fn adjectives_first(&mut self) -> Parsed<Proposition> {
        let start = self.at;
        let is_domain = self.eat(Kind::In) || self.eat_word(Word::Over);
        self.eat_word(Word::The);
        let mut adjectives = self.adjectives()?;
        while self.peek(0) == Kind::And(Joint::Word)
            && matches!(self.peek(1), Kind::Adjective(_) | Kind::Set(_))
            && !self.is_plural(self.token_at(self.at - 1))
        {
            self.advance();
            adjectives.extend(self.adjectives()?);
        }
        let has_set = self.tokens.list[start..self.at].iter().any(|token| matches!(token.kind, Kind::Set(_)));
        let is_plural = self.eat_word(Word::Solutions)
            || is_domain
            || (self.at > start && self.is_plural(self.token_at(self.at - 1)));
        let of_solutions =
            self.previous() == Some(Kind::Word(Word::Solutions)) || self.peek(0) == Kind::Word(Word::SolutionsOf);
        if of_solutions
            && adjectives.iter().any(|adjective| matches!(adjective, Adjective::Distinct | Adjective::NonZero))
        {
            return Err(ParseError::new(
                &self.since(start),
                "this may be said of each solution as a pair, or of its variables",
            )
            .suggest("state it in signs: x != y, or x, y != 0, or (x, y) != (0, 0); no solution is listed twice"));
        } else if self.at == start {
            return Err(self.expected("a clause").suggest("this word has no meaning in this place"));
        }
        let (words, from) = (self.since(start), self.at);
        let subjects = if self.tuple_follows() { self.tuple()? } else { self.names()? };
        if !subjects.is_empty() {
            return self.described(&adjectives, subjects, is_plural, [start, from]);
        }
        let introduces = self.peek(0) == Kind::Word(Word::SolutionsOf);
        if self.peek(0).ends_clause()
            || self.domain_follows()
            || introduces
            || (is_plural && self.token(0).gap > Gap::None)
        {
            let is_about_all =
                is_plural || introduces || (has_set && !self.written(self.token_at(self.at - 1)).is_ascii());
            self.unseparated = Some(self.at).filter(|_| introduces || self.equations == 0);
            return self.of_everyone(&adjectives, is_about_all, start, &words);
        }
        // Lean's `Odd x` takes one atom.
        let subject = if self.binder.is_typed() { self.atom()? } else { self.sum()? };
        let span = self.since(start);
        let said = adjectives.iter().map(|adjective| adjective.of(self.copy(&subject)?, &span));
        Ok(Proposition::all(said.collect::<Parsed<_>>()?, &span))
    }

    /// Adjectives with their subjects after them, of which more may be said: `integers x, y > 0`.
    fn described(
        &mut self,
        adjectives: &[Adjective],
        mut subjects: Vec<Term>,
        is_plural: bool,
        [start, from]: [usize; 2],
    ) -> Parsed<Proposition> {
        let span = self.since(start);
        let mut described = subjects.clone();
        let mut parts = Vec::new();
        let goes_on = self.peek(0).is_predicate() && !self.domain_follows() && !self.binder.is_typed();
        if goes_on && self.token_at(from).kind.is_name() {
            let has_and = self.tokens.list[from..self.at].iter().any(|token| matches!(token.kind, Kind::And(_)));
            let is_equation = self.peek(0) == Kind::Comparison(Comparison::EQUAL);
            if let (true, [_], [Kind::Comparison(_), Kind::Name(index)]) =
                (is_plural && self.peek(2).ends_clause(), &subjects[..], [self.peek(0), self.peek(1)])
            {
                // `positive integers x < y` are two.
                described.push(Term::name(&self.tokens.names[index].text, &self.token(1).span));
            } else if subjects.len() == 1 && is_plural && self.takes_other_way(Ambiguity::Subjects, &span) {
                // `in positive integers x > 3` may be about y too.
                self.of_everyone(adjectives, true, start, &span)?;
            } else if subjects.len() > 1
                && (!is_plural || has_and || is_equation)
                && self.takes_other_way(Ambiguity::Subjects, &span)
            {
                // `odd x, y > 0` may be two clauses.
                subjects = subjects.split_off(subjects.len() - 1);
                described.truncate(described.len() - usize::from(!is_plural));
            }
        }
        for adjective in adjectives {
            self.repeat(&span)?;
            parts.push(adjective.of_all(&described, &span)?);
        }
        if goes_on {
            parts.push(self.predicates(subjects.into_iter().map(Into::into).collect(), from)?);
        }
        Ok(Proposition::all(parts, &self.since(start)))
    }

    fn of_everyone(
        &mut self,
        adjectives: &[Adjective],
        is_about_all: bool,
        start: usize,
        span: &Span,
    ) -> Parsed<Proposition> {
        let needs_no_subject = |adjective: &Adjective| {
            matches!(adjective, Adjective::Integer | Adjective::Rational | Adjective::Coprime | Adjective::Distinct)
        };
        let joint = start.checked_sub(1).map(|index| self.token_at(index).kind);
        // After `y = x^2 and`, a word could be about y alone.
        let follows_a_definition = matches!(joint, Some(Kind::And(_)))
            && self.tokens.list[..start]
                .windows(2)
                .any(|pair| pair[0].kind.is_name() && pair[1].kind == Kind::Comparison(Comparison::EQUAL))
            && self.token_at(1).kind == Kind::Comparison(Comparison::EQUAL);
        let opens = joint.is_none_or(|kind| matches!(kind, Kind::Word(Word::Find | Word::The) | Kind::Exists));
        if !(is_about_all
            || opens
            || adjectives.iter().all(needs_no_subject)
            || (self.follows_the_equation && !follows_a_definition))
        {
            return Err(unclear_subject(span));
        }
        let mut parts = Vec::new();
        for &adjective in adjectives {
            if adjective == Adjective::Coprime {
                parts.push(Proposition::new(PropositionKind::Coprime, span));
            } else {
                self.notes.of_everyone.push((adjective, span.clone()));
                self.notes.last_place = Some(span.clone());
            }
        }
        Ok(Proposition::all(parts, span))
    }
}
