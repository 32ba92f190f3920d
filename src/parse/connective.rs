//! Clauses, and the words that join them.

use super::ambiguity::Ambiguity;
use super::parser::{ClauseSoFar, Commas, Parser};
use super::token::{Bracket, Gap, Joint, Kind, Word};
use crate::statement::{ParseError, Parsed, Proposition, PropositionKind, Relation, Span, Unary, quoted};

impl Parser<'_> {
    /// The clauses of the whole text.
    pub fn statement(&mut self) -> Parsed<Vec<Proposition>> {
        while self.eat_word(Word::Prompt) {}
        self.refuse_ambiguous_exponents()?;
        self.refuse_ambiguous_groups()?;
        self.notes.denies_existence |= self.denial_of_existence();
        let clauses = self.clauses()?;
        self.expect(Kind::End, "nothing more").map_err(|error| error.suggest("this closes no bracket"))?;
        Ok(clauses)
    }

    /// Takes the `¬` of a `¬ ∃` that reaches to the end of the text.
    fn denial_of_existence(&mut self) -> bool {
        let is_denial = matches!(self.peek(0), Kind::Not | Kind::Tilde);
        let rest = || &self.tokens.list[(self.token(1).partner + 1).min(self.tokens.list.len())..];
        let is_bracketed = self.peek(1) == Kind::Open(Bracket::Round)
            && rest().iter().all(|token| matches!(token.kind, Kind::Semicolon | Kind::End | Kind::Word(Word::ScopeZ)));
        let denies = is_denial && self.peek(1 + usize::from(is_bracketed)) == Kind::Exists;
        self.at += usize::from(denies);
        denies
    }

    /// Reads up to a closing bracket or the end. Commas bind least.
    pub fn clauses(&mut self) -> Parsed<Vec<Proposition>> {
        let (mut clauses, mut loose) = (Vec::new(), Vec::new());
        loop {
            self.separators()?;
            if matches!(self.peek(0), Kind::End | Kind::Close(_)) {
                return Ok(self.regrouped(clauses, &loose));
            }
            self.leading_label();
            let (start, clause) = (self.at, self.implication()?);
            if matches!(clause.kind, PropositionKind::Any(_)) && self.has_loose_or(start) {
                loose.push(clauses.len());
            }
            clause.append_to(&mut clauses);
            if !self.peek(0).ends_clause() && !self.begins_without_separator() {
                return Err(self.unexpected_after_clause());
            }
        }
    }

    /// Whether an `or` outside all brackets has been taken since token number `start`.
    fn has_loose_or(&self, mut start: usize) -> bool {
        while start < self.at && !matches!(self.token_at(start).kind, Kind::Or(_)) {
            start = start.max(self.token_at(start).partner) + 1;
        }
        start < self.at
    }

    /// Takes any punctuation, and then at most one word such as `and` or `where`, which a clause must follow.
    fn separators(&mut self) -> Parsed<()> {
        let start = self.at;
        while matches!(self.peek(0), Kind::Comma | Kind::Semicolon | Kind::Colon | Kind::Word(Word::Prompt)) {
            self.advance();
        }
        let word = self.token(0);
        match word.kind {
            Kind::And(_) if self.at > start => {}
            Kind::Where | Kind::Word(Word::If) if self.may_state_a_premise(self.at > start) => {
                return Err(ParseError::new(&word.span, "this may add a condition, or make another depend on it")
                    .suggest("write `A, B` for both, or `not A or B` if A implies B"));
            }
            Kind::Where | Kind::Word(Word::If) => {}
            Kind::Or(_) => {
                return Err(ParseError::new(&word.span, "it is unclear where these alternatives begin")
                    .suggest("put them in brackets, with no comma before `or`: (x > 2 or y < 0)"));
            }
            _ => return Ok(()),
        }
        self.advance();
        while self.eat(Kind::Colon) {}
        if self.peek(0).ends_clause() { Err(self.nothing_follows(&word.span)) } else { Ok(()) }
    }

    /// Whether the word ahead could begin the premise of an implication, as in `y > 9 for x > 0` or `xy = 6. If x > 0, y > 2`.
    fn may_state_a_premise(&self, follows_punctuation: bool) -> bool {
        let gives_a_value = matches!(self.peek(1), Kind::Name(index) if self.tokens.names[index].has_a_value);
        let predicate = self.token(1).stop;
        match self.peek(0) {
            _ if self.equations == 0 || gives_a_value => false,
            Kind::Word(Word::If) if self.follows_the_equation => {
                let rest = self.tokens.list[predicate..].iter().take_while(|token| token.kind != Kind::Semicolon);
                follows_punctuation && rest.into_iter().any(|token| token.kind == Kind::Comma)
            }
            Kind::Word(Word::If) => true,
            _ => {
                let restricts = match self.token_at(predicate).kind {
                    Kind::Comparison(_) | Kind::Divides | Kind::DivisibleBy => true,
                    Kind::Adjective(_) => !matches!(self.token_at(predicate + 1).kind, Kind::Set(_)),
                    _ => false,
                };
                let follows_a_condition = !follows_punctuation && !self.follows_the_equation && self.equations == 1;
                self.written(self.token(0)) == "for" && follows_a_condition && restricts
            }
        }
    }

    fn nothing_follows(&self, word: &Span) -> ParseError {
        self.expected(&format!("a clause after {}", quoted(&self.text[word.clone()])))
            .suggest("complete it, or remove the word")
    }

    /// `in positive integers` and `(x > 0)` need no comma before them, and neither does a word's next subject.
    fn begins_without_separator(&self) -> bool {
        let follows_a_word =
            matches!(self.previous(), Some(Kind::Adjective(_) | Kind::Set(_) | Kind::Word(Word::Number)));
        let follows_a_modulus = self.at > 3 && self.token_at(self.token_at(self.at - 1).partner + 1).kind == Kind::Mod;
        let has_subject = self.peek(0).is_name() && self.token(0).gap > Gap::None && self.peek(1).is_predicate();
        self.unseparated == Some(self.at)
            || self.domain_follows()
            || (self.opens_clauses() && self.token(0).gap > Gap::None)
            || (has_subject
                && (follows_a_word || (follows_a_modulus && matches!(self.previous(), Some(Kind::Close(_))))))
    }

    fn opens_clauses(&self) -> bool {
        self.token(0).holds_clauses
            && matches!(self.peek(0), Kind::Open(Bracket::Round | Bracket::Square | Bracket::Curly))
    }

    /// What `rule` reads, which is to stand under `or` or `not`.
    pub fn local<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let start = self.at;
        let value = rule(self)?;
        self.refuse_global_since(start).map(|()| value)
    }

    fn refuse_global_since(&self, start: usize) -> Parsed<()> {
        match self.notes.last_place.as_ref().filter(|place| place.start >= self.token_at(start).span.start) {
            Some(place) => {
                Err(ParseError::new(place, "this is said of the whole problem, and cannot stand under `or` or `not`")
                    .suggest("state it as a clause of its own, or write it out for each variable"))
            }
            None => Ok(()),
        }
    }

    pub fn implication(&mut self) -> Parsed<Proposition> {
        let start = self.at;
        let premise = self.disjunction()?;
        if self.peek(0) != Kind::Implies {
            return Ok(premise);
        } else if !self.binder.is_typed() {
            return Err(ParseError::new(&self.token(0).span, "an arrow is read only in a statement of Lean or Coq")
                .suggest("write `not A or B` for \"A implies B\", or D = 61 to give a value"));
        }
        let denied = premise.denied(&self.since(start));
        self.advance();
        let conclusion = self.nested(Self::implication)?;
        self.alternatives(vec![denied, conclusion], start)
    }

    fn disjunction(&mut self) -> Parsed<Proposition> {
        let (start, depth) = (self.at, self.depth);
        let first = self.sympy_disjunction()?;
        let first = self.conjunction(first, start)?;
        if !matches!(self.peek(0), Kind::Or(_)) {
            return Ok(first);
        }
        let mut ways = vec![first];
        while let Kind::Or(joint) = self.peek(0) {
            self.advance();
            let mut from = self.at;
            let mut next = self.sympy_disjunction()?;
            if joint == Joint::Double && self.and_binds_as_in_gp() {
                self.deepen()?;
                ways.push(next);
                (next, from) = (self.alternatives(std::mem::take(&mut ways), start)?, start);
            }
            ways.push(self.conjunction(next, from)?);
        }
        self.depth = depth;
        self.alternatives(ways, start)
    }

    /// In gp, `A || B && C` is `(A || B) && C`.
    fn and_binds_as_in_gp(&mut self) -> bool {
        self.peek(0) == Kind::And(Joint::Double)
            && self.dialect.may_be_gp
            && (self.dialect.is_gp || self.takes_other_way(Ambiguity::AndAfterOr, &self.token(0).span))
    }

    pub fn alternatives(&mut self, ways: Vec<Proposition>, start: usize) -> Parsed<Proposition> {
        if ways.len() > 1 {
            self.refuse_global_since(start)?;
        }
        // An expression alone equals 0, but that is hardly what `y = x^2 or 2x` means.
        let bare = |way: &Proposition| {
            let mut found = None;
            way.each_atom(&mut |atom| {
                found = found.take().or(matches!(atom.kind, PropositionKind::Zero(_)).then(|| atom.span.clone()))
            });
            found
        };
        match ways.iter().find_map(bare) {
            Some(span) if ways.iter().any(|way| bare(way).is_none()) => {
                Err(ParseError::new(&span, "this alternative has only one side")
                    .suggest("write each in full, as in y = x^2 or y = 2x"))
            }
            _ if ways.len() == 1 || !self.is_prose_since(start) => {
                self.refuse_guarded_division(&ways).map(|()| Proposition::any(ways, &self.since(start)))
            }
            _ => {
                self.refuse_guarded_division(&ways)?;
                self.refuse_modulus_of_one(&ways, start)?;
                Ok(self.with_shared_clauses(ways, &self.since(start)))
            }
        }
    }

    /// Whether the tokens from number `start` have no brackets round clauses, and are in no language that has a precedence.
    fn is_prose_since(&self, start: usize) -> bool {
        let has_groups = self.tokens.list[start..self.at].iter().any(|token| token.holds_clauses);
        !(has_groups || self.dialect.is_program || self.dialect.is_mathematica || self.dialect.has_logic_signs)
    }

    fn conjunction(&mut self, first: Proposition, start: usize) -> Parsed<Proposition> {
        if !matches!(self.peek(0), Kind::And(_)) {
            return Ok(first);
        }
        let mut parts = vec![first];
        while matches!(self.peek(0), Kind::And(_)) {
            self.advance();
            parts.push(self.sympy_disjunction()?);
        }
        Ok(Proposition::all(parts, &self.since(start)))
    }

    fn sympy_disjunction(&mut self) -> Parsed<Proposition> {
        let start = self.at;
        let first = self.sympy_conjunction()?;
        if self.peek(0) != Kind::Or(Joint::Single) {
            return Ok(first);
        }
        let mut ways = vec![first];
        while self.eat(Kind::Or(Joint::Single)) {
            ways.push(self.sympy_conjunction()?);
        }
        self.alternatives(ways, start)
    }

    fn sympy_conjunction(&mut self) -> Parsed<Proposition> {
        let start = self.at;
        let first = self.member()?;
        if self.peek(0) != Kind::And(Joint::Single) {
            return Ok(first);
        }
        let mut parts = vec![first];
        while self.eat(Kind::And(Joint::Single)) {
            parts.push(self.member()?);
        }
        Ok(Proposition::all(parts, &self.since(start)))
    }

    /// A clause, a denial, or clauses in brackets.
    fn member(&mut self) -> Parsed<Proposition> {
        let start = self.at;
        match self.peek(0) {
            Kind::Not | Kind::Tilde | Kind::Bang => self.nested(Self::denial),
            Kind::Open(_) if self.opens_clauses() => self.nested(Self::group),
            Kind::Exists => self.nested(|parser| {
                let mut clauses = parser.quantifier()?;
                clauses.extend(parser.clauses()?);
                Ok(Proposition::all(clauses, &parser.since(start)))
            }),
            Kind::Word(Word::Find) => self.nested(Self::request),
            Kind::Call(call) => self.nested(|parser| parser.call(call)),
            kind if kind.ends_clause() && start > 0 => Err(self.nothing_follows(&self.token_at(start - 1).span)),
            _ => self.atomic(Self::clause),
        }
    }

    /// What `rule` reads, which is one clause with no others inside it.
    pub fn atomic(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<Proposition>) -> Parsed<Proposition> {
        let is_denied = matches!(self.previous(), Some(Kind::Not | Kind::Tilde | Kind::Bang));
        self.clause = ClauseSoFar { start: self.at, is_denied, ..ClauseSoFar::default() };
        let mut clause = rule(self)?;
        self.in_its_type(&mut clause)?;
        refuse_sign_in_inequality(&clause)?;
        let is_equation = clause.has_atom(&|atom| {
            atom.equated().is_some() || matches!(atom.kind, PropositionKind::Zero(_) | PropositionKind::Conic(_))
        });
        self.equations += usize::from(is_equation);
        self.follows_the_equation =
            is_equation && self.equations == 1 && !matches!(clause.kind, PropositionKind::Not(_));
        Ok(clause)
    }

    pub fn group(&mut self) -> Parsed<Proposition> {
        let (start, bracket) = (self.at, self.open()?);
        let clauses = self.clauses()?;
        if clauses.is_empty() && self.at == start + 1 {
            return Err(self.expected("a clause").suggest("write a problem such as x^2 - 61y^2 = 1"));
        }
        self.close(bracket)?;
        self.eat_word(Word::ScopeZ);
        Ok(Proposition::all(clauses, &self.since(start)))
    }

    fn denial(&mut self) -> Parsed<Proposition> {
        let (start, sign) = (self.at, self.advance());
        let binds_loosely = match sign.kind {
            Kind::Tilde => self.binder.is_coq() || self.dialect.has_coq_signs,
            Kind::Bang => self.dialect.is_mathematica,
            _ => true,
        };
        let is_whole =
            self.opens_clauses() || matches!(self.peek(0), Kind::Call(_) | Kind::Not | Kind::Tilde | Kind::Bang);
        if !binds_loosely && !is_whole {
            return Err(ParseError::new(
                &sign.span,
                "this sign may apply to the number or to the whole comparison after it",
            )
            .suggest(format!("put a comparison in brackets after it, as in {}(x > 0)", self.written(sign))));
        }
        let denied = self.local(Self::member)?.denied(&self.since(start));
        if self.written(sign) == "not" && matches!(self.peek(0), Kind::And(Joint::Single) | Kind::Or(Joint::Single)) {
            return Err(ParseError::new(
                &self.since(start),
                "this `not` may end here or, as in Python, take in what follows",
            )
            .suggest("write either `(not A) & B` or `not (A & B)`"));
        }
        Ok(denied)
    }

    /// `find all …`, or a call such as `Solve[…]`, which only introduces the problem.
    fn request(&mut self) -> Parsed<Proposition> {
        self.advance();
        let after = self.token_at(self.token(0).partner + 1).kind;
        if matches!(self.peek(0), Kind::Open(_)) && self.token(0).gap == Gap::None && after.ends_clause() {
            let is_of_a_language = self.dialect.is_mathematica || self.dialect.is_program;
            return self.with_commas(if is_of_a_language { Commas::Arguments } else { Commas::Either }, Self::group);
        }
        if matches!(self.peek(0), Kind::Colon | Kind::Where) {
            self.advance();
        }
        self.implication()
    }
}

/// People mean both signs by `x ± y > 0`, but either by `x ± y = 1`.
fn refuse_sign_in_inequality(clause: &Proposition) -> Parsed<()> {
    let is_ambiguous = |atom: &Proposition| match &atom.kind {
        PropositionKind::Compare { terms, relations } => {
            relations.iter().any(|relation| *relation != Relation::Equal)
                && terms.iter().any(|term| term.has_unary(Unary::EitherSign))
        }
        _ => false,
    };
    if clause.has_atom(&is_ambiguous) {
        return Err(ParseError::new(&clause.span, "this may have to hold with one of the signs, or with both")
            .suggest("write it for each sign, with `or` or a comma between"));
    }
    Ok(())
}
