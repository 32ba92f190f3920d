//! Chains of relations: equations, bounds and congruences.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;

use super::error::{ParseError, Parsed, Span};
use super::formula::Formula;
use super::parser::Parser;
use super::predicate::positive;
use super::quotient::Quotient;
use super::token::{Kind, Relation};
use crate::limits::VARIABLES;

pub(super) struct Operand {
    pub value: Quotient,
    pub shape: Shape,
    pub span: Span,
}

#[derive(Clone, PartialEq)]
pub(super) enum Shape {
    Plain,
    Modulo { modulus: BigInt },
}

/// What stands between two relations: one operand, or several variables.
type Side = Vec<Operand>;

impl Parser<'_> {
    pub fn operand(&mut self) -> Parsed<Operand> {
        let start = self.at;
        let (value, shape) = if self.eat(&Kind::Mod) {
            let [value, modulus] = self.arguments()?;
            (value, Shape::Modulo { modulus: positive(modulus.as_integer(), &self.since(start))? })
        } else {
            let first = self.product()?;
            let is_sum = self.term_follows();
            (self.rest_of_sum(first, start)?, self.modulus_after(is_sum, start)?)
        };
        Ok(Operand { value, shape, span: self.since(start) })
    }

    fn modulus_after(&mut self, is_sum: bool, start: usize) -> Parsed<Shape> {
        let modulus = match [self.peek(0), self.peek(1)] {
            [Kind::Percent, _] if is_sum => {
                return Err(ParseError::new(&self.since(start), "% would take only the last term of this sum")
                    .suggest("use brackets, as in (x + 1) % 3 == 0"));
            }
            [Kind::Percent, _] => {
                self.advance();
                self.modulus(Self::signed)?
            }
            [Kind::Mod, _] => {
                self.advance();
                // `x = 1 mod 10^9 + 7` ends its clause; in `x mod 3 + 1 = 2` the sum is not the modulus.
                let ends_clause = start > 0 && matches!(self.tokens[start - 1].kind, Kind::Relation(_) | Kind::Or);
                self.modulus(if ends_clause { Self::sum } else { Self::signed })?
            }
            [Kind::Open(bracket), Kind::Mod] => {
                self.at += 2;
                let modulus = self.modulus(Self::sum)?;
                self.close(*bracket)?;
                modulus
            }
            _ => return Ok(Shape::Plain),
        };
        Ok(Shape::Modulo { modulus })
    }

    /// Reads the rest of a chain such as `0 < x, y < 100` or `x = y = 1 mod 3`.
    pub fn chain(&mut self, first: Side, start: usize) -> Parsed<Formula> {
        let mut sides = vec![first];
        let mut relations = Vec::new();
        while let Kind::Relation(relation) = *self.peek(0) {
            if relations.first().is_some_and(|first: &Relation| first.direction() != relation.direction()) {
                return Err(ParseError::new(&self.token(0).span, "these relations do not form one chain")
                    .suggest("put a comma between the equation and each condition"));
            }
            self.advance();
            // `0 < x < oo` says no more than `0 < x`.
            if relation.direction() == Some(Ordering::Less) && !relations.is_empty() && self.eat(&Kind::Infinity) {
                break;
            }
            relations.push(relation);
            let after_constant = matches!(&sides[..], [only] if only[0].value.is_constant());
            sides.push(self.side_after(relation, after_constant)?);
        }
        let span = self.since(start);
        if let Some(constant) = sides[1..sides.len() - 1].iter().flatten().find(|operand| operand.value.is_constant()) {
            return Err(ParseError::new(&constant.span, "a constant stands in the middle of a chain")
                .suggest("put a comma and a space between conditions"));
        }
        if let Some(modulus) = shared_modulus(&sides)? {
            return self.congruences(&sides, &relations, modulus, &span);
        }
        let mut links = Vec::new();
        for (pair, &relation) in sides.windows(2).zip(&relations) {
            for (left, right) in pair[0].iter().flat_map(|left| pair[1].iter().map(move |right| (left, right))) {
                let link = if relation.direction().is_some() { left.span.start..right.span.end } else { span.clone() };
                let difference = left.value.minus(&right.value, self.work, &link)?;
                let formula = match relation {
                    Relation::Equal => self.comparison(&difference, relation, &link)?,
                    // `x ≠ ±1` excludes both.
                    _ if relation.is_denial() => {
                        self.chosen(self.condition(&difference, relation.denied(), &link)?, &link)?.denied()?
                    }
                    _ => self.condition(&difference, relation, &link)?,
                };
                // In `x, y = ±1` each has a sign of its own.
                links.push(if pair[0].len() > 1 { self.chosen(formula, &link)? } else { formula });
            }
        }
        Ok(Formula::All(links))
    }

    fn side_after(&mut self, relation: Relation, after_constant: bool) -> Parsed<Side> {
        let start = self.at;
        let mut side = vec![self.operand()?];
        if relation.direction().is_none() {
            return self.with_other_values(side.remove(0), start).map(|operand| vec![operand]);
        }
        while after_constant
            && *self.peek(0) == Kind::Comma
            && self.another_variable_follows(start)
            && side.len() < VARIABLES
        {
            // `0 < x, y < 9` bounds both variables; `0 < x, y > 9`, `0 < x, y < 2x` and `0 < x, y odd` are two clauses.
            let continues = matches!(self.peek(2), Kind::Relation(next) if next.direction() == relation.direction())
                && !self.rest_of_clause(3).any(|kind| matches!(kind, Kind::Name(_)));
            if !continues && !self.peek(2).ends_clause() {
                break;
            }
            self.advance();
            side.push(self.operand()?);
        }
        Ok(side)
    }

    /// Reads on through `1 or -1` and `1 or 5 mod 6`.
    fn with_other_values(&mut self, first: Operand, start: usize) -> Parsed<Operand> {
        let is_value = |parser: &Self| {
            let mut rest = parser.rest_of_clause(1).peekable();
            rest.peek().is_some()
                && !rest.any(|kind| matches!(kind, Kind::Name(_) | Kind::Function(_)) || kind.is_predicate())
        };
        let (mut values, mut last) = (Vec::new(), first);
        while *self.peek(0) == Kind::Or && is_value(self) {
            self.advance();
            let next = self.operand()?;
            if last.shape != Shape::Plain && last.shape != next.shape {
                return Err(ParseError::new(&self.since(start), "these values do not share one modulus")
                    .suggest("write x = 1 or 5 mod 6"));
            }
            values.push(std::mem::replace(&mut last, next));
        }
        if values.is_empty() {
            return Ok(last);
        }
        let (span, shape) = (self.since(start), last.shape.clone());
        let values = values
            .iter()
            .chain([&last])
            .map(|operand| operand.value.polynomial(&span).cloned())
            .collect::<Parsed<Vec<_>>>()?;
        Ok(Operand { value: self.choice(values, &span)?, shape, span })
    }

    /// `x mod 6 in {1, 5}`.
    pub fn remainders(&mut self, subjects: Side, start: usize) -> Parsed<Formula> {
        let relation = if self.eat(&Kind::Not) { Relation::Unequal } else { Relation::Equal };
        self.advance();
        if !self.set_follows() {
            return Err(self.expected("a set of remainders").suggest("write x mod 6 in {1, 5}"));
        }
        let (members, span) = (self.set()?, self.since(start));
        let (mut sides, mut parts) = ([subjects, Vec::new()], Vec::new());
        for value in members {
            sides[1] = vec![Operand { value, shape: Shape::Plain, span: span.clone() }];
            let modulus = positive(shared_modulus(&sides)?.cloned(), &span)?;
            parts.push(self.congruences(&sides, &[relation], &modulus, &span)?);
        }
        Ok(if relation.is_denial() { Formula::All(parts) } else { Formula::Any(parts) })
    }

    fn congruences(
        &mut self,
        sides: &[Side],
        relations: &[Relation],
        modulus: &BigInt,
        span: &Span,
    ) -> Parsed<Formula> {
        let operands = || sides.iter().flatten();
        let denied = relations.iter().any(|relation| relation.is_denial());
        if relations[0].direction().is_some() || (denied && relations.len() > 1) {
            return Err(ParseError::new(span, "a remainder can only be equated, or said once to differ")
                .suggest("write x = 1 mod 3"));
        }
        self.notes.moduli.push((span.end, modulus.clone()));
        // Everything is compared with one constant, so that `x = y = 1 mod 3` is a condition on each variable.
        let last = &sides[sides.len() - 1][0];
        let anchor = operands().find(|operand| operand.value.is_constant()).unwrap_or(last);
        let is_remainder =
            anchor.shape == Shape::Plain && !sides[0][0].value.is_constant() && sides[0][0].shape != Shape::Plain;
        if is_remainder && anchor.value.as_integer().is_some_and(|value| value.is_negative() || value >= *modulus) {
            return Err(ParseError::new(&anchor.span, "a remainder is at least 0 and less than the modulus")
                .suggest("for a congruence, write x = -1 mod 3"));
        }
        if sides.len() == 2
            && sides[1][0].shape == Shape::Plain
            && sides[1][0].value.numerator.symbols().any(|symbol| symbol < VARIABLES)
            && !sides[0][0].value.is_constant()
            && relations[0] != Relation::Congruent
        {
            return Err(ParseError::new(span, "a remainder can only be equated to a constant")
                .suggest("for a congruence, write x = y mod 3"));
        }
        Formula::all(operands().filter(|operand| !std::ptr::eq(*operand, anchor)).map(|operand| {
            let difference = operand.value.minus(&anchor.value, self.work, span)?;
            if !difference.numerator.is_integral() {
                return Err(fractions(span));
            }
            let mut formula = self.multiple(&difference, modulus, span)?;
            if denied || sides[0].len() > 1 {
                formula = self.chosen(formula, span)?;
            }
            if denied { formula.denied() } else { Ok(formula) }
        }))
    }
}

pub(super) fn fractions(span: &Span) -> ParseError {
    ParseError::new(span, "a congruence cannot hold fractions").suggest("multiply through by the denominator")
}

fn shared_modulus(sides: &[Side]) -> Parsed<Option<&BigInt>> {
    let mut shared = None;
    for operand in sides.iter().flatten() {
        if let Shape::Modulo { modulus } = &operand.shape
            && *shared.get_or_insert(modulus) != modulus
        {
            return Err(ParseError::new(&operand.span, "one congruence has two moduli")
                .suggest("write each as a condition of its own"));
        }
    }
    Ok(shared)
}
