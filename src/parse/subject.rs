//! One clause: its subjects, or a side that stands alone.

use super::ambiguity::Ambiguity;
use super::chain::Operand;
use super::hint::unknown_word;
use super::parser::Parser;
use super::token::{Adjective, Bracket, Comparison, Gap, Kind, Token, Word};
use crate::limits::VARIABLES;
use crate::problem::names::is_spelled_out;
use crate::statement::{
    Binary, Name, ParseError, Parsed, Proposition, PropositionKind, Relation, Term, TermKind, Unary,
};

impl Parser<'_> {
    pub fn clause(&mut self) -> Parsed<Proposition> {
        let start = self.at;
        if let Some(clause) = self.introduction()? {
            return Ok(clause);
        } else if self.list_follows() {
            return self.coefficients();
        }
        let says_both = self.eat_word(Word::Both);
        let is_tuple = self.tuple_follows();
        let bracket = self.peek(0);
        let subjects = if is_tuple { self.tuple()?.into_iter().map(Into::into).collect() } else { self.subjects()? };
        if says_both && subjects.len() != 2 {
            return Err(self.both_needs_two(start));
        } else if subjects.len() > 1 && self.clause.is_denied && !says_both {
            return Err(ParseError::new(
                &self.since(start),
                "the `not` before these may deny each, or only all together",
            )
            .suggest("write either `not A and not B` or `not (A and B)`"));
        }
        let is_pair = is_tuple && bracket == Kind::Open(Bracket::Round);
        match self.peek(0) {
            Kind::Comparison(comparison) if is_pair && comparison.direction().is_none() => {
                self.equal_tuples(subjects, comparison, start)
            }
            kind if is_pair && kind.is_predicate() && !self.speaks_of_each_member(&subjects) => {
                Err(self.unclear_pair(start))
            }
            Kind::In if self.is_equation_in_a_domain(&subjects) => self.alone(subjects, start),
            kind if kind.is_predicate() => self.predicates(subjects, start),
            _ => self.alone(subjects, start),
        }
    }

    /// Takes words that only lead up to a clause, and reads the clause if it does not begin with its subject.
    fn introduction(&mut self) -> Parsed<Option<Proposition>> {
        let takes_article = |kind| {
            matches!(
                kind,
                Kind::Adjective(_)
                    | Kind::Set(_)
                    | Kind::Word(Word::Equation | Word::Solutions | Word::SolutionsOf | Word::Number)
            )
        };
        if matches!(self.peek(0), Kind::Word(Word::The | Word::Article)) && takes_article(self.peek(1)) {
            self.advance();
        }
        match self.peek(0) {
            Kind::Word(Word::SolutionsOf | Word::Equation) if self.equations == 0 => {
                self.advance();
                self.eat(Kind::Colon);
                self.nested(Self::implication).map(Some)
            }
            Kind::Word(Word::Variables) => self.roles().map(Some),
            Kind::Adjective(_) | Kind::Set(_) | Kind::Word(Word::Strictly | Word::Solutions) => {
                self.adjectives_first().map(Some)
            }
            _ if self.domain_follows() => self.adjectives_first().map(Some),
            _ if self.assignment_follows() => {
                Err(ParseError::new(&self.token(0).span, "this may be a variable, or only name the expression")
                    .suggest("leave out the name and its =, or call the variable y"))
            }
            _ => {
                self.heading();
                Ok(None)
            }
        }
    }

    /// `expr = x**2 - 49`, as a program would have it. Beside another equation the name is a variable.
    fn assignment_follows(&self) -> bool {
        let names_an_expression =
            ["eqn", "expr", "expression", "poly", "polynomial"].iter().any(|word| self.sees_name(0, word));
        let is_an_equality = |kind: Kind| kind == Kind::Comparison(Comparison::EQUAL);
        let settles_it = |token: &&Token| is_an_equality(token.kind) || token.kind == Kind::Word(Word::Variables);
        names_an_expression && is_an_equality(self.peek(1)) && self.tokens.list.iter().filter(settles_it).count() == 1
    }

    /// Takes `f(x, y) =`, which only names the polynomial.
    fn heading(&mut self) {
        let is_heading = self.equations == 0
            && matches!(self.peek(0), Kind::Name(index) if self.tokens.names[index].occurrences == 1)
            && self.peek(1) == Kind::Open(Bracket::Round)
            && self.peek(2).is_name()
            && self.peek(3) == Kind::Comma
            && self.peek(4).is_name()
            && self.token(1).partner == self.at + 5
            && self.peek(6) == Kind::Comparison(Comparison::EQUAL);
        if is_heading && self.tokens.list[self.at + 7..self.token(7).stop].iter().any(|token| token.kind.is_name()) {
            self.at += 7;
        }
    }

    /// `variables (u, v)`.
    fn roles(&mut self) -> Parsed<Proposition> {
        let (start, word) = (self.at, self.advance());
        self.eat(Kind::Colon);
        let names = if self.tuple_follows() { self.tuple()? } else { self.names()? };
        let name = |term: &Term| term.as_name().map(|name| Name { spelling: name.to_owned(), span: term.span.clone() });
        let roles = match &names[..] {
            [x, y] if x.as_name() != y.as_name() && self.notes.roles.is_none() => name(x).zip(name(y)),
            _ => None,
        };
        let refusal =
            || ParseError::new(&word.span, "two different names must follow, once").suggest("write variables (u, v)");
        self.notes.roles = Some(roles.ok_or_else(refusal)?.into());
        self.notes.last_place = Some(self.since(start));
        Ok(Proposition::all(Vec::new(), &self.since(start)))
    }

    pub fn tuple_follows(&self) -> bool {
        let is_open = matches!(self.peek(0), Kind::Open(Bracket::Round | Bracket::Square | Bracket::Curly));
        is_open && self.token_at(self.token(1).stop).kind == Kind::Comma && self.token(1).stop < self.token(0).partner
    }

    pub fn tuple(&mut self) -> Parsed<Vec<Term>> {
        let (start, bracket) = (self.at, self.open()?);
        let mut terms = vec![self.inner_term()?];
        while self.eat(Kind::Comma) {
            terms.push(self.inner_term()?);
        }
        self.close(bracket)?;
        if terms.len() > VARIABLES {
            return Err(ParseError::new(
                &self.since(start),
                format!("this list is past the limit of {VARIABLES} subjects"),
            )
            .suggest("write several clauses"));
        }
        Ok(terms)
    }

    /// `(x, y) = (3, 4)`, or `(x, y) != (0, 0)`.
    fn equal_tuples(&mut self, left: Vec<Operand>, comparison: Comparison, start: usize) -> Parsed<Proposition> {
        self.advance();
        let is_congruence = matches!(comparison, Comparison::Congruent | Comparison::Incongruent);
        let right = if self.tuple_follows() && !is_congruence { self.tuple()? } else { Vec::new() };
        if right.len() != left.len() {
            return Err(self.unclear_pair(start));
        }
        let span = self.since(start);
        let equal =
            |(left, right): (Operand, Term)| Ok(Proposition::compare(left.into_term()?, Relation::Equal, right, &span));
        let all = Proposition::all(left.into_iter().zip(right).map(equal).collect::<Parsed<_>>()?, &span);
        Ok(if comparison.is_denial() { all.denied(&span) } else { all })
    }

    /// Whether what is ahead can only be about each of `(x, y)`, and not about their gcd or the pair as a whole.
    fn speaks_of_each_member(&self, members: &[Operand]) -> bool {
        let verb = usize::from(self.peek(0) == Kind::Word(Word::Is));
        let is_small = |most: u8| {
            matches!(self.peek(verb + 1), Kind::Numeral(index)
            if matches!(&self.tokens.numerals[index], TermKind::Number(value) if *value <= most.into()))
        };
        let is_plain = match self.peek(verb) {
            Kind::Word(Word::Are | Word::Both) | Kind::In | Kind::Set(_) => true,
            Kind::Not => self.peek(verb + 1) == Kind::In,
            Kind::Adjective(adjective) => !matches!(
                adjective,
                Adjective::Zero | Adjective::NonZero | Adjective::Odd | Adjective::Even | Adjective::Square
            ),
            Kind::Comparison(Comparison::Plain(Relation::Less | Relation::AtMost)) => true,
            Kind::Comparison(Comparison::Plain(Relation::Greater)) => is_small(0) || self.peek(verb + 1) == Kind::Minus,
            Kind::Comparison(Comparison::Plain(Relation::AtLeast)) => is_small(1) || self.peek(verb + 1) == Kind::Minus,
            _ => false,
        };
        is_plain && members.iter().all(|member| member.value.has_name())
    }

    fn unclear_pair(&self, start: usize) -> ParseError {
        let end =
            self.tokens.list[self.at..].iter().position(|token| token.kind.ends_clause() && token.partner < self.at);
        let span = self.token_at(start).span.start..self.token_at(self.at + end.unwrap_or(1) - 1).span.end;
        ParseError::new(&span, "this may be about the pair, about each of the two, or about their gcd")
            .suggest("write a condition on each variable, or name the gcd, as in gcd(x, y) = 1")
    }

    /// One operand, or several: `x, y`, `x and y`, `|x|, |y|`, or any before a plural, as in `2n + 1 and 3n + 1 are squares`.
    pub fn subjects(&mut self) -> Parsed<Vec<Operand>> {
        let (start, mut subjects) = (self.at, Vec::with_capacity(1));
        if self.spaced_names_are_described() && self.takes_other_way(Ambiguity::SpacedNames, &self.token(0).span) {
            return Ok(vec![self.atom()?.into(), self.atom()?.into()]);
        }
        let is_plural = self.plural_follows();
        subjects.push(self.operand()?);
        while let Some(next) = self.after_list_joint(self.at).filter(|_| subjects.len() < VARIABLES) {
            let is_absolute = subjects.iter().all(|subject| subject.value.operand_of(Unary::Absolute).is_some());
            let goes_on = is_plural
                || self.continues_a_list(start, next)
                || (is_absolute && self.is_absolute_value(next))
                || (self.may_end_a_list(&subjects, start, next)
                    && self.takes_other_way(Ambiguity::Subjects, &self.since(start)));
            if !goes_on {
                break;
            }
            self.at = next;
            subjects.push(self.operand()?);
        }
        Ok(subjects)
    }

    /// `x y positive`, or `x y ∈ ℤ⁺`.
    fn spaced_names_are_described(&self) -> bool {
        let has_two_names = self.peek(0).is_name() && self.peek(1).is_name() && self.token(1).gap == Gap::Space;
        let is_described = matches!(self.peek(2), Kind::Adjective(_) | Kind::Set(_) | Kind::In | Kind::Word(Word::Are));
        has_two_names && is_described && !self.dialect.is_mathematica
    }

    /// Whether the expression at `next` could be the last subject, as in `x, y, x + y > 0`, and the names no mere list of unknowns.
    fn may_end_a_list(&self, subjects: &[Operand], start: usize, next: usize) -> bool {
        let stop = self.token_at(next).stop;
        let is_equation = self.token_at(stop).kind == Kind::Comparison(Comparison::EQUAL)
            && self.token_at(self.token_at(stop + 1).stop).kind != Kind::Mod;
        subjects.len() > 1
            && subjects.iter().all(|subject| subject.value.as_name().is_some())
            && !self.follows_an_introduction(start)
            && self.token_at(stop).kind.is_predicate()
            && !is_equation
            && stop > next + 1
            && self.tokens.list[next..stop].iter().any(|token| token.kind.is_name())
    }

    /// Whether `find`, `∃` or `for` stands before token number `start`.
    fn follows_an_introduction(&self, start: usize) -> bool {
        let word = start.checked_sub(1).map(|before| self.token_at(before));
        word.is_some_and(|word| {
            matches!(word.kind, Kind::Word(Word::Find) | Kind::Exists) || self.written(word) == "for"
        })
    }

    /// Names with commas, `and` or spaces between them.
    pub fn names(&mut self) -> Parsed<Vec<Term>> {
        let (start, mut names) = (self.at, Vec::new());
        let spaced = (1..)
            .take_while(|&distance| self.peek(distance).is_name() && self.token(distance).gap == Gap::Space)
            .count();
        if self.peek(0).is_name() && spaced > 0 && self.peek(spaced + 1).ends_clause() {
            return (0..=spaced).map(|_| self.atom()).collect();
        } else if !self.peek(0).is_name() || self.token(0).stop != self.at + 1 {
            return Ok(names);
        }
        names.push(self.atom()?);
        while let Some(next) = self.after_list_joint(self.at).filter(|&next| self.continues_a_list(start, next)) {
            self.at = next;
            names.push(self.atom()?);
        }
        Ok(names)
    }

    /// The index after the `,`, `and` or `, and` at this one.
    pub fn after_list_joint(&self, index: usize) -> Option<usize> {
        let is_and = |index: usize| self.token_at(index).kind == Kind::And(super::token::Joint::Word);
        match self.token_at(index).kind {
            Kind::Comma => Some(index + 1 + usize::from(is_and(index + 1))),
            _ => is_and(index).then_some(index + 1),
        }
    }

    /// Whether the tokens from `start` are a list of names, and a new one stands alone at `next`.
    pub fn continues_a_list(&self, start: usize, next: usize) -> bool {
        let candidate = self.token_at(next);
        let is_alone = candidate.kind.is_name() && candidate.stop == next + 1;
        let earlier = &self.tokens.list[start..next.min(self.tokens.list.len())];
        let fits = |(offset, token): (usize, &super::token::Token)| match token.kind {
            Kind::Name(_) => token.kind != candidate.kind && token.stop == start + offset + 1,
            kind => matches!(kind, Kind::Comma | Kind::And(_)),
        };
        is_alone && earlier.len() < 3 * VARIABLES && earlier.iter().enumerate().all(fits)
    }

    fn is_absolute_value(&self, index: usize) -> bool {
        let opening = index
            + usize::from(self.token_at(index).kind == Kind::Function(super::token::Function::Unary(Unary::Absolute)));
        let is_open = self.token_at(index).kind == Kind::Open(Bracket::Bars) || opening > index;
        is_open && self.token_at(opening).partner + 1 == self.token_at(index).stop
    }

    /// Whether a list of expressions begins here, of which something is said in the plural.
    fn plural_follows(&self) -> bool {
        let (mut stop, mut later, mut later_names) = (self.token(0).stop, 0, 0);
        while let Some(next) = self.after_list_joint(stop).filter(|_| later < VARIABLES) {
            stop = self.token_at(next).stop;
            later += 1;
            later_names += usize::from(self.token_at(next).kind.is_name() && stop == next + 1);
            if stop == next {
                return false;
            }
        }
        let word = self.token_at(stop);
        let is_plural = matches!(word.kind, Kind::Word(Word::Are | Word::Both))
            || (word.kind == Kind::Adjective(Adjective::Square) && self.written(word).ends_with('s'));
        // In `x^2 + y^2 - 25, x and y are odd` the first is the equation.
        let first_stands_alone = later >= 2 && later_names == later && self.token(0).stop > self.at + 1;
        is_plural && later > 0 && !first_stands_alone
    }

    pub fn both_needs_two(&self, start: usize) -> ParseError {
        ParseError::new(&self.since(start), "`both` needs two subjects")
            .suggest("write x and y are both odd, or x is odd and x is positive")
    }

    /// Whether this is `x^2 - 2y^2 - 1 in integers`, rather than `x in Z` or `(x + y)/2 in Z, xy = 6`.
    fn is_equation_in_a_domain(&self, subjects: &[Operand]) -> bool {
        let is_equation = |kind: Kind| matches!(kind, Kind::Comparison(Comparison::EQUAL) | Kind::Call(_));
        let [only] = subjects else { return false };
        self.domain_follows()
            && only.value.as_name().is_none()
            && !only.value.has_unary(Unary::SquareRoot)
            && self.equations == 0
            && (matches!(only.value.kind, TermKind::Sum(_))
                && self.written(self.token(0)) == "in"
                && self.has_only_definitions()
                || !self.tokens.list.iter().any(|token| is_equation(token.kind)))
    }

    /// Whether every `=` of the text gives a name a number, as in `where D = 61`.
    fn has_only_definitions(&self) -> bool {
        self.tokens.list.windows(3).all(|three| {
            three[2].kind != Kind::Comparison(Comparison::EQUAL)
                || (three[0].kind.ends_clause() && three[1].kind.is_name())
        })
    }

    /// Subjects of which nothing is said. Names are only introduced, and anything else equals 0.
    fn alone(&mut self, subjects: Vec<Operand>, start: usize) -> Parsed<Proposition> {
        let span = self.since(start);
        if let Some(subject) = subjects.iter().find(|subject| subject.has_modulus() || subject.value.has(&is_rounding))
        {
            let suggestion = match subject.value.has_name() {
                true => "write x mod 3 = 1, or x % 3 != 0",
                false => "put `or` between several values, as in x = 1 or 2 mod 5",
            };
            return Err(ParseError::new(&subject.span, "this needs a comparison").suggest(suggestion));
        }
        let is_introduced = self.follows_an_introduction(start)
            || (matches!(self.peek(0), Kind::Close(_) | Kind::Comma)
                && self.tokens.list[0].kind == Kind::Word(Word::Find)
                && self.depth > 1);
        let mut terms: Vec<Term> = subjects.into_iter().map(|subject| subject.value).collect();
        if terms.iter().all(|term| term.as_name().is_some()) && (terms.len() > 1 || is_introduced) {
            // In `x, y or z > 0` the names would be left with nothing said of them.
            if !self.peek(0).ends_clause()
                || matches!(self.peek(0), Kind::Or(_))
                || self.token_at(start.saturating_sub(1)).kind == Kind::Or(super::token::Joint::Word)
            {
                return Err(self.expected("what is said of these").suggest("write each condition in full"));
            }
            return Ok(self.notes.introduce(terms, &span));
        }
        let term = terms.remove(0);
        if !self.peek(0).ends_clause() && !self.domain_follows() && terms.is_empty() {
            // What follows is at fault, and is reported next.
            return Ok(Proposition::new(PropositionKind::Zero(term), &span));
        } else if let Some(word) = term.as_name().filter(|name| is_spelled_out(name) && start > 0) {
            return Err(unknown_word(word, &span));
        } else if !terms.is_empty() || !term.has_name() || term.as_name().is_some() {
            let alone = ParseError::new(&span, "a number or a name alone is not an equation or a condition")
                .suggest("write each clause in full, as in x^2 - 61y^2 = 1, x > 0");
            return Err(self.unknown_word_nearby().unwrap_or(alone));
        } else if self.clause.is_denied || self.peek(0) == Kind::Colon {
            return Err(ParseError::new(&span, "this has only one side").suggest("compare it with 0"));
        }
        Ok(Proposition::new(PropositionKind::Zero(term), &span))
    }
}

/// A program takes `x % 2` alone for "x is odd", which is the opposite of its being 0.
fn is_rounding(term: &Term) -> bool {
    matches!(term.kind, TermKind::Binary(Binary::Remainder | Binary::Quotient, _))
}
