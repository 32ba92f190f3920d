//! Clauses, and those among them that are written in words.

use num_bigint::BigInt;
use num_traits::Signed;

use super::error::{ParseError, Parsed, Span};
use super::names::distinct;
use super::parser::Parser;
use super::polynomial::{Polynomial, check_length};
use super::relation::{Operand, Shape};
use super::statement::{Equality, Statement};
use super::token::{Bracket, Function, Kind, Property, Relation};
use crate::problem::{Axis, Equation};

impl Parser<'_> {
    pub fn statement(&mut self) -> Parsed<Statement> {
        let mut statement = Statement::default();
        self.skip_separators();
        if self.list_follows() {
            let layout = "[a, b, c, d, e, f] for ax^2 + bxy + cy^2 + dx + ey + f = 0";
            statement.listed = Some(Equation::new(self.list(layout)?));
        }
        loop {
            self.skip_separators();
            if *self.peek(0) == Kind::End {
                return Ok(statement);
            }
            self.high_degree = None;
            self.clause(&mut statement)?;
            if !self.peek(0).ends_clause() && !self.domain_follows() {
                return Err(self
                    .expected("an operator or a comma")
                    .suggest("put * between factors, and commas between conditions"));
            }
        }
    }

    /// `in positive integers` needs no comma before it.
    fn domain_follows(&self) -> bool {
        *self.peek(0) == Kind::In && matches!(self.peek(1), Kind::Property(_))
    }

    fn clause(&mut self, statement: &mut Statement) -> Parsed<()> {
        let start = self.at;
        if self.domain_follows() {
            self.advance();
        }
        match self.peek(0) {
            Kind::Property(_) => return self.properties_first(statement),
            Kind::Variables => {
                self.advance();
                return self.subjects().map(drop);
            }

            Kind::Function(Function::Element) => {
                self.advance();
                let bracket = self.open()?;
                let subjects = self.subjects()?;
                self.expect(&Kind::Comma, "a comma and a set")?;
                self.predicates(&plain(subjects)?, start, statement)?;
                return self.close(bracket);
            }
            _ => {}
        }
        let subjects = self.subjects()?;
        match self.peek(0) {
            Kind::Relation(_) => self.chain(subjects, start, statement),
            Kind::Bar | Kind::Divides => self.division(subjects, start, statement),
            Kind::Property(_) | Kind::In | Kind::Between | Kind::DivisibleBy if !self.is_equation(&subjects) => {
                self.predicates(&plain(subjects)?, start, statement)
            }
            // `{x, y}` only names the unknowns.
            _ if subjects.len() > 1 => plain(subjects).map(drop),
            _ => {
                let has_variable = self.tokens[start..self.at].iter().any(|token| matches!(token.kind, Kind::Name(_)));
                if (!has_variable || self.at == start + 1) && self.peek(0).ends_clause() {
                    return Err(ParseError::new(
                        &self.since(start),
                        "a number or a name alone is not an equation or a condition",
                    )
                    .suggest("write a problem such as x^2 - 61y^2 = 1, x > 0"));
                }
                statement
                    .equalities
                    .extend(plain(subjects)?.into_iter().map(|value| self.equality(value, start, true)));
                Ok(())
            }
        }
    }

    /// Whether this is `x^2 - 2y^2 - 1 in integers`, rather than `x in Z`.
    fn is_equation(&self, subjects: &[Operand]) -> bool {
        self.domain_follows() && subjects.iter().any(|subject| subject.value.as_linear().is_none())
    }

    pub fn equality(&self, difference: Polynomial, start: usize, bare: bool) -> Equality {
        Equality { difference, span: self.since(start), high_degree: self.high_degree.clone(), bare }
    }

    /// One operand, or both variables: `x, y`, `x and y`, `(x, y)`, `|x|, |y|`.
    fn subjects(&mut self) -> Parsed<Vec<Operand>> {
        let pair = matches!(
            [0, 1, 2, 3, 4].map(|distance| self.peek(distance)),
            [Kind::Open(_), Kind::Name(_), Kind::Comma, Kind::Name(_), Kind::Close(_)]
        );
        let bracket = if pair { Some(self.open()?) } else { None };
        let start = self.at;
        let mut subjects = vec![self.operand()?];
        let joined = matches!(self.peek(0), Kind::Comma | Kind::And);
        let second = match subjects[0].shape {
            Shape::Plain => self.at == start + 1 && self.second_variable_follows(start),
            Shape::Absolute => matches!(self.peek(1), Kind::Bar | Kind::Function(Function::Abs)),
            Shape::Modulo { .. } => false,
        };
        if joined && second {
            self.advance();
            subjects.push(self.operand()?);
        }
        bracket.map_or(Ok(()), |bracket| self.close(bracket))?;
        Ok(subjects)
    }

    /// Whether token number `first` is a variable, and the other stands alone after the next token.
    pub fn second_variable_follows(&self, first: usize) -> bool {
        let alone = self.peek(2).is_predicate() || self.peek(2).ends_clause() || matches!(self.peek(2), Kind::Close(_));
        matches!((&self.tokens[first].kind, self.peek(1)), (Kind::Name(one), Kind::Name(other)) if one != other)
            && alone
    }

    /// `positive integers x, y`, or properties with no subject.
    fn properties_first(&mut self, statement: &mut Statement) -> Parsed<()> {
        let start = self.at;
        let mut properties = Vec::new();
        while let Kind::Property(property) = self.peek(0) {
            properties.push(*property);
            self.advance();
        }
        let subjects_start = self.at;
        let subjects = if self.peek(0).ends_clause() {
            self.implied_subjects(start, properties.contains(&Property::Integer))?
        } else {
            plain(self.subjects()?)?
        };
        for property in properties {
            subjects
                .iter()
                .try_for_each(|subject| statement.property(subject, property, self.work, &self.since(start)))?;
        }
        if self.peek(0).is_predicate() && self.at > subjects_start {
            // `integers x, y > 0` says more of the same subjects.
            self.at = subjects_start;
            return self.clause(statement);
        }
        Ok(())
    }

    /// Whom the properties from token number `start` on describe: x in `x > 0 and odd`, both in `in odd integers`.
    fn implied_subjects(&self, start: usize, names_a_set: bool) -> Parsed<Vec<Polynomial>> {
        let both = Axis::BOTH.map(Polynomial::variable).to_vec();
        let Some((joint, earlier)) = self.tokens[..start].split_last().filter(|_| !names_a_set) else {
            return Ok(both);
        };
        let previous = earlier.rsplit(|token| token.kind.ends_clause()).next().unwrap_or_default();
        let paired = earlier.len() > previous.len() + 1
            && matches!(earlier[earlier.len() - previous.len() - 2].kind, Kind::Name(_));
        match (&joint.kind, &distinct(previous)[..]) {
            (Kind::In | Kind::Separator, _) | (_, [_, _]) => Ok(both),
            _ if !previous.iter().any(|token| token.kind.is_predicate()) => Ok(both),
            (Kind::And, [lone]) if !paired => Ok(vec![Polynomial::variable(self.names.axis(lone)?)]),
            _ => Err(ParseError::new(&self.since(start), "it is unclear which variable this describes")
                .suggest("name it, as in x odd or x, y odd")),
        }
    }

    /// `odd and positive`, `divisible by 3`, `in [0, 10]`, `between 1 and 9`.
    fn predicates(&mut self, subjects: &[Polynomial], start: usize, statement: &mut Statement) -> Parsed<()> {
        let is_wordy = |kind: &Kind| matches!(kind, Kind::Property(_) | Kind::In | Kind::Between | Kind::DivisibleBy);
        while is_wordy(self.peek(0)) {
            match self.advance().kind {
                Kind::Property(property) => {
                    let span = self.since(start);
                    subjects.iter().try_for_each(|subject| statement.property(subject, property, self.work, &span))?;
                }
                Kind::DivisibleBy => {
                    let modulus = self.modulus(Self::sum)?;
                    let span = self.since(start);
                    subjects.iter().try_for_each(|subject| statement.divisible(subject, &modulus, self.work, &span))?;
                }
                Kind::In if matches!(self.peek(0), Kind::Property(_)) => {}
                _ => {
                    let ends = self.interval()?;
                    let span = self.since(start);
                    for End { value, relation } in ends.into_iter().flatten() {
                        for subject in subjects {
                            statement.bound(&subject.minus(&value, self.work, &span)?, relation, &span)?;
                        }
                    }
                }
            }
            // In `x odd and even y`, the second word has a subject of its own.
            let own_subject = matches!((self.peek(1), self.peek(2)), (Kind::Property(_), Kind::Name(_)));
            if matches!(self.peek(0), Kind::And | Kind::Comma) && is_wordy(self.peek(1)) && !own_subject {
                self.advance();
            }
        }
        Ok(())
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
    fn end(&mut self, sign: &Kind) -> Parsed<Option<Polynomial>> {
        let signed = self.peek(0) == sign;
        if *self.peek(usize::from(signed)) == Kind::Infinity && (signed || *sign == Kind::Plus) {
            self.at += 1 + usize::from(signed);
            return Ok(None);
        }
        self.sum().map(Some)
    }

    /// `3 | x`, `3 divides x`.
    fn division(&mut self, divisors: Vec<Operand>, start: usize, statement: &mut Statement) -> Parsed<()> {
        let divisor_span = self.since(start);
        self.advance();
        // In `3 | y, x > 0` the comma ends the clause.
        let next_clause = matches!(self.peek(1), Kind::Comma | Kind::And) && self.peek(3).is_predicate();
        let multiples = plain(if next_clause { vec![self.operand()?] } else { self.subjects()? })?;
        for divisor in plain(divisors)? {
            let modulus = positive(divisor.as_integer(), &divisor_span)?;
            multiples
                .iter()
                .try_for_each(|multiple| statement.divisible(multiple, &modulus, self.work, &self.since(start)))?;
        }
        Ok(())
    }

    pub fn modulus(&mut self, rule: fn(&mut Self) -> Parsed<Polynomial>) -> Parsed<BigInt> {
        let start = self.at;
        let value = rule(self)?;
        positive(value.as_integer(), &self.since(start))
    }
}

/// The subject stands in `relation` to `value`.
struct End {
    value: Polynomial,
    relation: Relation,
}

pub(super) fn positive(modulus: Option<BigInt>, span: &Span) -> Parsed<BigInt> {
    let modulus = modulus.filter(Signed::is_positive).ok_or_else(|| {
        ParseError::new(span, "a modulus must be a positive integer").suggest("write, for example, x = 1 mod 3")
    })?;
    check_length(&modulus, span)?;
    Ok(modulus)
}

fn plain(operands: Vec<Operand>) -> Parsed<Vec<Polynomial>> {
    let value = |operand: Operand| match operand.shape {
        Shape::Plain => Ok(operand.value),
        _ => Err(ParseError::new(&operand.span, "this needs a comparison").suggest("write |x| <= 5 or x mod 3 = 1")),
    };
    operands.into_iter().map(value).collect()
}
