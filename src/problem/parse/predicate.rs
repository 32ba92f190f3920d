//! Conditions that are written in words.

use num_bigint::BigInt;
use num_traits::Signed;

use super::error::{ParseError, Parsed, Span};
use super::formula::{Formula, Test, undeniable};
use super::names::distinct;
use super::parser::Parser;
use super::polynomial::{Polynomial, check_length};
use super::quotient::Quotient;
use super::relation::{Operand, Shape};
use super::token::{Bracket, Kind, Property, Relation};

/// The subject stands in `relation` to `value`.
struct End {
    value: Quotient,
    relation: Relation,
}

impl Parser<'_> {
    /// `positive integers x, y`, `issquare(E)`, or properties with no subject.
    pub fn properties_first(&mut self) -> Parsed<Formula> {
        let start = self.at;
        let mut properties = Vec::new();
        while let Kind::Property(property) = self.peek(0) {
            properties.push(*property);
            self.advance();
        }
        let (subjects_start, mut parts) = (self.at, Vec::new());
        let mut subjects = if self.peek(0).ends_clause() {
            if properties.contains(&Property::Coprime) {
                properties.retain(|property| *property != Property::Coprime);
                parts.push(Formula::atom(Polynomial::integer(1), Test::Coprime, &self.since(start)));
            }
            if properties.is_empty() {
                Vec::new()
            } else {
                self.implied_subjects(start, properties.contains(&Property::Integer))?
            }
        } else {
            plain(self.subjects()?)?
        };
        let span = self.since(start);
        for subject in subjects.iter_mut().filter(|_| properties.contains(&Property::Integer)) {
            parts.push(self.with_integral_root(subject, &span)?);
        }
        for property in properties {
            parts.push(self.property(&subjects, property, &span)?);
        }
        if self.peek(0).is_predicate() && self.at > subjects_start {
            // `integers x, y > 0` says more of the same subjects.
            self.at = subjects_start;
            parts.push(self.clause()?);
        }
        Ok(Formula::All(parts))
    }

    /// Whom the properties from token number `start` on describe: x in `x > 0 and odd`, all in `in odd integers`.
    fn implied_subjects(&self, start: usize, names_a_set: bool) -> Parsed<Vec<Quotient>> {
        let everyone = self.names.everyone().map(|symbol| Polynomial::symbol(symbol).into()).collect();
        let Some((joint, earlier)) = self.tokens[..start].split_last().filter(|_| !names_a_set) else {
            return Ok(everyone);
        };
        let previous = earlier.rsplit(|token| token.kind.ends_clause()).next().unwrap_or_default();
        let paired = earlier.len() > previous.len() + 1
            && matches!(earlier[earlier.len() - previous.len() - 2].kind, Kind::Name(_));
        match (&joint.kind, &distinct(previous)[..]) {
            (Kind::In | Kind::Separator | Kind::Begin, _) | (Kind::Comma | Kind::And, [_, _, ..]) => Ok(everyone),
            (Kind::Comma | Kind::And, _) if !previous.iter().any(|token| token.kind.is_predicate()) => Ok(everyone),
            (Kind::And | Kind::Or, [lone]) if !paired => Ok(vec![Polynomial::symbol(self.names.symbol(lone)?).into()]),
            _ => Err(ParseError::new(&self.since(start), "it is unclear which variable this describes")
                .suggest("name it, as in x odd or x, y odd")),
        }
    }

    /// `odd and positive`, `not divisible by 3`, `in [0, 10]`, `between 1 and 9`.
    pub fn predicates(&mut self, mut subjects: Vec<Quotient>, start: usize) -> Parsed<Formula> {
        let is_wordy = |kind: &Kind| matches!(kind, Kind::Property(_) | Kind::In | Kind::Between | Kind::DivisibleBy);
        let wordy_at =
            |parser: &Self, at: usize| is_wordy(parser.peek(at + usize::from(*parser.peek(at) == Kind::Not)));
        let is_integral =
            |kind: &Kind| matches!(kind, Kind::Property(Property::Integer | Property::Odd | Property::Even));
        let names_a_set = *self.peek(0) == Kind::In && matches!(self.peek(1), Kind::Property(_));
        let mut parts = Vec::new();
        if *self.peek(0) != Kind::Not && (names_a_set || self.rest_of_clause(0).any(is_integral)) {
            let span = self.since(start);
            parts =
                subjects.iter_mut().map(|subject| self.with_integral_root(subject, &span)).collect::<Parsed<_>>()?;
        }
        while wordy_at(self, 0) {
            parts.push(if self.eat(&Kind::Not) {
                self.denial(&subjects, start)?
            } else {
                self.predicate(&subjects, start)?
            });
            // In `x odd and even y`, the second word has a subject of its own, and a lone `coprime` has both.
            let own_subject =
                matches!((self.peek(1), self.peek(2)), (Kind::Property(_), Kind::Name(_) | Kind::Open(_)))
                    || (*self.peek(1) == Kind::Property(Property::Coprime) && subjects.len() != 2);
            if matches!(self.peek(0), Kind::And | Kind::Comma) && wordy_at(self, 1) && !own_subject {
                self.advance();
            }
        }
        Ok(Formula::All(parts))
    }

    /// That the next predicate holds of none of the subjects.
    fn denial(&mut self, subjects: &[Quotient], start: usize) -> Parsed<Formula> {
        let (from, roots, mut parts) = (self.at, self.notes.roots, Vec::new());
        for subject in subjects.chunks(1) {
            self.at = from;
            if matches!(self.peek(0), Kind::Property(Property::Coprime | Property::Distinct | Property::Square)) {
                self.advance();
                return Err(undeniable(&self.since(start)));
            }
            let mut holds = vec![self.predicate(subject, start)?];
            // `not a positive integer` denies both words together.
            while matches!(self.peek(0), Kind::Property(_)) {
                holds.push(self.predicate(subject, start)?);
            }
            parts.push(self.chosen(Formula::All(holds), &self.since(start))?.denied()?);
        }
        if self.notes.roots == roots { Ok(Formula::All(parts)) } else { Err(undeniable(&self.since(start))) }
    }

    fn predicate(&mut self, subjects: &[Quotient], start: usize) -> Parsed<Formula> {
        match self.advance().kind {
            Kind::Property(Property::Coprime) if subjects.len() == 1 && self.eat(&Kind::Through) => {
                let other = self.sum()?;
                self.coprime([&subjects[0], &other], &self.since(start))
            }
            Kind::Property(property) => self.property(subjects, property, &self.since(start)),
            Kind::DivisibleBy => {
                let modulus = self.modulus(Self::sum)?;
                Formula::all(subjects.iter().map(|subject| self.multiple(subject, &modulus, &self.since(start))))
            }
            Kind::In if matches!(self.peek(0), Kind::Property(_)) => Ok(Formula::TRUE),
            Kind::In if self.set_follows() => {
                let members = self.set()?;
                let span = self.since(start);
                let equals = |subject: &Quotient, member| {
                    self.condition(&subject.minus(member, self.work, &span)?, Relation::Equal, &span)
                };
                Formula::all(subjects.iter().map(|subject| {
                    self.chosen(Formula::any(members.iter().map(|member| equals(subject, member)))?, &span)
                }))
            }
            _ => {
                let ends = self.interval()?;
                let span = self.since(start);
                let bound = |subject: &Quotient, End { value, relation }: &End| {
                    self.condition(&subject.minus(value, self.work, &span)?, *relation, &span)
                };
                Formula::all(
                    ends.iter().flatten().flat_map(|end| subjects.iter().map(move |subject| bound(subject, end))),
                )
            }
        }
    }

    pub fn property(&mut self, subjects: &[Quotient], property: Property, span: &Span) -> Parsed<Formula> {
        let work = self.work;
        let relation = match (property, subjects) {
            (Property::Natural, _) => {
                return Err(ParseError::new(span, "the natural numbers begin at 0 for some and at 1 for others")
                    .suggest("write x, y >= 0 or x, y > 0"));
            }
            (Property::Coprime, [first, second]) => return self.coprime([first, second], span),
            (Property::Distinct, [_, _, ..]) => {
                let pairs = subjects
                    .iter()
                    .enumerate()
                    .flat_map(|(at, one)| subjects[..at].iter().map(move |other| (one, other)));
                return Formula::all(
                    pairs.map(|(one, other)| self.condition(&other.minus(one, work, span)?, Relation::Unequal, span)),
                );
            }
            (Property::Coprime | Property::Distinct, _) => {
                return Err(ParseError::new(span, "this must be said of two variables")
                    .suggest("write x, y coprime, or x != y"));
            }
            (Property::Square, _) => {
                subjects.iter().try_for_each(|subject| variable(subject, span))?;
                return Formula::all(subjects.iter().map(|subject| Ok(self.square(subject, span)?.1)));
            }
            (Property::Integer | Property::Even | Property::Odd, _) => {
                let modulus = BigInt::from(if property == Property::Integer { 1 } else { 2 });
                let shift = Quotient::integer(u8::from(property == Property::Odd));
                return Formula::all(
                    subjects.iter().map(|subject| self.multiple(&subject.plus(&shift, work, span)?, &modulus, span)),
                );
            }
            (Property::Positive, _) => Relation::Greater,
            (Property::Negative, _) => Relation::Less,
            (Property::NonNegative, _) => Relation::AtLeast,
            (Property::NonPositive, _) => Relation::AtMost,
            (Property::NonZero, _) => Relation::Unequal,
        };
        Formula::all(subjects.iter().map(|subject| self.condition(subject, relation, span)))
    }

    /// A comparison with 0 that must hold a variable.
    pub fn condition(&self, difference: &Quotient, relation: Relation, span: &Span) -> Parsed<Formula> {
        variable(difference, span)?;
        self.comparison(difference, relation, span)
    }

    pub fn multiple(&self, subject: &Quotient, modulus: &BigInt, span: &Span) -> Parsed<Formula> {
        variable(subject, span)?;
        self.tested(subject.polynomial(span)?.clone(), Test::Multiple(modulus.clone()), span)
    }

    /// Whether `{1, 5}` follows, and not `{1, ..., 5}`.
    pub fn set_follows(&self) -> bool {
        let mut inside = self.tokens[self.at..].iter().take_while(|token| token.kind != Kind::Close(Bracket::Curly));
        *self.peek(0) == Kind::Open(Bracket::Curly) && !inside.any(|token| token.kind == Kind::Through)
    }

    pub fn set(&mut self) -> Parsed<Vec<Quotient>> {
        let (start, bracket) = (self.at, self.open()?);
        let mut members = vec![self.sum()?];
        while self.eat(&Kind::Comma) {
            members.push(self.sum()?);
        }
        self.close(bracket)?;
        // Where bare commas divide the members, none of them groups digits.
        let tokens = &self.tokens[start..self.at];
        let spaced = tokens.windows(2).any(|pair| pair[0].kind == Kind::Comma && pair[1].spaced);
        match tokens.iter().find(|token| token.kind != Kind::Comma && self.text[token.span.clone()].contains(',')) {
            Some(number) if !spaced => Err(ParseError::new(&number.span, "this may be one number or several")
                .suggest("put a space after each comma that divides members")),
            _ => Ok(members),
        }
    }

    /// `[0, 10]`, `(0, 10]`, `[1, oo)`, `{1, ..., 9}`, `1..9`, `1 to 9`, or `1 and 9` after `between`.
    fn interval(&mut self) -> Parsed<[Option<End>; 2]> {
        let start = self.at;
        let between = self.tokens[start - 1].kind == Kind::Between;
        let bracket = if !between && matches!(self.peek(0), Kind::Open(_)) { Some(self.open()?) } else { None };
        let low = self.end(&Kind::Minus)?;
        let comma = bracket.is_some() && (self.eat(&Kind::Comma) || self.eat(&Kind::Separator));
        let dots = self.eat(if between { &Kind::And } else { &Kind::Through });
        if dots && comma {
            self.eat(&Kind::Comma);
        }
        let unclear = |parser: &Self| {
            ParseError::new(&parser.since(start), "expected an interval").suggest("write x in [0, 10] or 0 <= x <= 10")
        };
        if !dots && (!comma || bracket == Some(Bracket::Curly)) {
            return Err(unclear(self));
        }
        let high = self.end(&Kind::Plus)?;
        let mut open_above = false;
        if bracket.is_some() {
            let Kind::Close(closing) = self.advance().kind else { return Err(unclear(self)) };
            open_above = closing == Bracket::Round;
        }
        let above = if bracket == Some(Bracket::Round) { Relation::Greater } else { Relation::AtLeast };
        let below = if open_above { Relation::Less } else { Relation::AtMost };
        Ok([low.map(|value| End { value, relation: above }), high.map(|value| End { value, relation: below })])
    }

    /// One end of an interval; `None` for infinity with the given sign.
    fn end(&mut self, sign: &Kind) -> Parsed<Option<Quotient>> {
        let signed = self.peek(0) == sign;
        if *self.peek(usize::from(signed)) == Kind::Infinity && (signed || *sign == Kind::Plus) {
            self.at += 1 + usize::from(signed);
            return Ok(None);
        }
        self.sum().map(Some)
    }

    /// `3 | x`, `3 divides x`, `3 ∤ x`.
    pub fn division(&mut self, divisors: Vec<Operand>, start: usize) -> Parsed<Formula> {
        let (divisor_span, denied) = (self.since(start), self.eat(&Kind::Not));
        self.advance();
        // In `3 | y, x > 0` the comma ends the clause.
        let next_clause = matches!(self.peek(1), Kind::Comma | Kind::And) && self.peek(3).is_predicate();
        let multiples = plain(if next_clause { vec![self.operand()?] } else { self.subjects()? })?;
        let (span, mut parts) = (self.since(start), Vec::new());
        for divisor in plain(divisors)? {
            let modulus = positive(divisor.as_integer(), &divisor_span)?;
            for multiple in &multiples {
                let divides = self.chosen(self.multiple(multiple, &modulus, &span)?, &span)?;
                parts.push(if denied { divides.denied()? } else { divides });
            }
        }
        Ok(Formula::All(parts))
    }

    pub fn modulus(&mut self, rule: fn(&mut Self) -> Parsed<Quotient>) -> Parsed<BigInt> {
        let start = self.at;
        let value = rule(self)?;
        positive(value.as_integer(), &self.since(start))
    }
}

fn variable(subject: &Quotient, span: &Span) -> Parsed<()> {
    if !subject.is_constant() {
        return Ok(());
    }
    Err(ParseError::new(span, "this condition does not depend on a variable")
        .suggest("write a condition such as x > 0 or y = 1 mod 3"))
}

pub(super) fn positive(modulus: Option<BigInt>, span: &Span) -> Parsed<BigInt> {
    let modulus = modulus.filter(Signed::is_positive).ok_or_else(|| {
        ParseError::new(span, "a modulus must be a positive integer").suggest("write, for example, x = 1 mod 3")
    })?;
    check_length(&modulus, span)?;
    Ok(modulus)
}

pub(super) fn plain(operands: Vec<Operand>) -> Parsed<Vec<Quotient>> {
    let value = |operand: Operand| match operand.shape {
        Shape::Plain => Ok(operand.value),
        _ => Err(ParseError::new(&operand.span, "this needs a comparison").suggest("write x mod 3 = 1")),
    };
    operands.into_iter().map(value).collect()
}
