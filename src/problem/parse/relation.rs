//! Chains of relations: equations, bounds and congruences.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;

use super::clause::positive;
use super::error::{ParseError, Parsed, Span};
use super::parser::Parser;
use super::polynomial::Polynomial;
use super::statement::Statement;
use super::token::{Function, Kind, Property, Relation};

pub(super) struct Operand {
    pub value: Polynomial,
    pub shape: Shape,
    pub span: Span,
}

#[derive(PartialEq)]
pub(super) enum Shape {
    Plain,
    Absolute,
    Modulo { modulus: BigInt },
}

/// What stands between two relations: one operand, or both variables.
type Side = Vec<Operand>;

/// Two neighbouring operands of a chain.
struct Link<'a> {
    left: &'a Operand,
    relation: Relation,
    right: &'a Operand,
    span: Span,
}

impl Parser<'_> {
    pub fn operand(&mut self) -> Parsed<Operand> {
        let start = self.at;
        let (value, shape) = if self.eat(&Kind::Bar) {
            let value = self.sum()?;
            self.expect(&Kind::Bar, "a closing `|`")?;
            (value, Shape::Absolute)
        } else if self.eat(&Kind::Function(Function::Abs)) {
            let bracket = self.open()?;
            let value = self.sum()?;
            self.close(bracket)?;
            (value, Shape::Absolute)
        } else if self.eat(&Kind::Mod) {
            let [value, modulus] = self.arguments()?;
            (value, Shape::Modulo { modulus: positive(modulus.as_integer(), &self.since(start))? })
        } else {
            let first = self.product()?;
            let is_sum = matches!(self.peek(0), Kind::Plus | Kind::Minus);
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
                let ends_clause = start > 0 && matches!(self.tokens[start - 1].kind, Kind::Relation(_));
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
    pub fn chain(&mut self, first: Side, start: usize, statement: &mut Statement) -> Parsed<()> {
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
            sides.push(self.side_after(relation, sides.len() == 1)?);
        }
        let span = self.since(start);
        if let Some(constant) = sides[1..sides.len() - 1].iter().flatten().find(|operand| operand.value.degree() == 0) {
            return Err(ParseError::new(&constant.span, "a constant stands in the middle of a chain")
                .suggest("put a comma and a space between conditions"));
        }
        if let Some(modulus) = shared_modulus(&sides)? {
            return self.congruences(&sides, &relations, modulus, &span, statement);
        }
        for link in links(&sides, &relations) {
            match link.relation {
                Relation::Equal | Relation::Congruent
                    if link.left.shape == Shape::Plain && link.right.shape == Shape::Plain =>
                {
                    let difference = link.left.value.minus(&link.right.value, self.work, &span)?;
                    let list = if link.relation == Relation::Equal {
                        &mut statement.equalities
                    } else {
                        &mut statement.unfinished
                    };
                    list.push(self.equality(difference, start, false));
                }

                Relation::Unequal => return Err(exclusion(&span)),
                _ => self.inequality(&link, statement)?,
            }
        }
        Ok(())
    }

    fn side_after(&mut self, relation: Relation, is_second: bool) -> Parsed<Side> {
        let start = self.at;
        let mut side = vec![self.operand()?];
        let alone = self.at == start + 1 && is_second && relation.direction().is_some();
        if alone && *self.peek(0) == Kind::Comma && self.second_variable_follows(start) {
            // `0 < x, y < 9` bounds both variables; `0 < x, y > 9` and `0 < x, y odd` are two clauses.
            let continues = matches!(self.peek(2), Kind::Relation(next) if next.direction() == relation.direction());
            if continues || self.peek(2).ends_clause() {
                self.advance();
                side.push(self.operand()?);
            }
        }
        Ok(side)
    }

    fn inequality(&self, link: &Link, statement: &mut Statement) -> Parsed<()> {
        let Link { left, right, span, .. } = link;
        let (inner, relation, limit) = match (&left.shape, &right.shape) {
            (Shape::Plain, Shape::Plain) => {
                return statement.bound(&left.value.minus(&right.value, self.work, span)?, link.relation, span);
            }
            (Shape::Plain, _) => (right, link.relation.mirrored(), left),
            _ => (left, link.relation, right),
        };
        if relation.direction() != Some(Ordering::Less) || limit.shape != Shape::Plain || limit.value.degree() > 0 {
            return Err(ParseError::new(span, "an absolute value can only be bounded above, by a constant")
                .suggest("solve for each sign separately, or write |x| <= 5"));
        }
        statement.bound(&inner.value.minus(&limit.value, self.work, span)?, relation, span)?;
        statement.bound(&inner.value.plus(&limit.value, self.work, span)?, relation.mirrored(), span)
    }

    fn congruences(
        &self,
        sides: &[Side],
        relations: &[Relation],
        modulus: &BigInt,
        span: &Span,
        statement: &mut Statement,
    ) -> Parsed<()> {
        let operands = || sides.iter().flatten();
        if relations[0].direction().is_some() || operands().any(|operand| operand.shape == Shape::Absolute) {
            return Err(ParseError::new(span, "a remainder can only be equated").suggest("write x = 1 mod 3"));
        }
        let negated = relations.contains(&Relation::Unequal);
        if negated && (*modulus != BigInt::from(2) || relations.len() > 1) {
            return Err(exclusion(span));
        }
        for earlier in std::mem::take(&mut statement.unfinished) {
            statement.divisible(&earlier.difference, modulus, self.work, &earlier.span)?;
        }
        // Everything is congruent to one constant, so `x = y = 1 mod 3` never relates x to y.
        let last = &sides[sides.len() - 1][0];
        let anchor = operands().find(|operand| operand.value.degree() == 0).unwrap_or(last);
        let is_remainder =
            anchor.shape == Shape::Plain && sides[0][0].value.degree() > 0 && sides[0][0].shape != Shape::Plain;
        if is_remainder && anchor.value.as_integer().is_some_and(|value| value.is_negative() || value >= *modulus) {
            return Err(ParseError::new(&anchor.span, "a remainder is at least 0 and less than the modulus")
                .suggest("for a congruence, write x = -1 mod 3"));
        }
        for operand in operands().filter(|operand| !std::ptr::eq(*operand, anchor)) {
            let difference = operand.value.minus(&anchor.value, self.work, span)?;
            if negated {
                statement.property(&difference, Property::Odd, self.work, span)?;
            } else {
                statement.divisible(&difference, modulus, self.work, span)?;
            }
        }
        Ok(())
    }
}

fn links<'a>(sides: &'a [Side], relations: &[Relation]) -> Vec<Link<'a>> {
    let mut links = Vec::new();
    for (pair, &relation) in sides.windows(2).zip(relations) {
        for left in &pair[0] {
            links.extend(pair[1].iter().map(|right| Link {
                left,
                relation,
                right,
                span: left.span.start..right.span.end,
            }));
        }
    }
    links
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

fn exclusion(span: &Span) -> ParseError {
    ParseError::new(span, "excluding values is not supported")
        .suggest("solve each remaining case, such as x > 0 and then x < 0")
}
