//! What the clauses have said so far, and the problem that it adds up to.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::error::{ParseError, Parsed, Span};
use super::names::Names;
use super::polynomial::{Linear, Polynomial, check_length, too_high};
use super::token::{Property, Relation};
use super::work::Work;
use crate::problem::{Axis, Condition, Congruence, Equation, Problem, Variable};

/// `difference` = 0.
pub(super) struct Equality {
    pub difference: Polynomial,
    pub span: Span,
    pub high_degree: Option<Span>,
    /// Whether it was written with no `=`.
    pub bare: bool,
}

#[derive(Default)]
pub(super) struct Statement {
    /// An equation given by its coefficients.
    pub listed: Option<Equation>,
    pub equalities: Vec<Equality>,
    /// Congruences that wait for a modulus, as the first does in `x ≡ 1, y ≡ 2 (mod 3)`.
    pub unfinished: Vec<Equality>,
    x: Condition,
    y: Condition,
}

impl Statement {
    fn condition(&mut self, axis: Axis) -> &mut Condition {
        if axis == Axis::X { &mut self.x } else { &mut self.y }
    }

    /// Records `difference relation 0`.
    pub fn bound(&mut self, difference: &Polynomial, relation: Relation, span: &Span) -> Parsed<()> {
        let Linear { axis, slope, offset } = linear(difference, span)?;
        let relation = if slope.is_negative() { relation.mirrored() } else { relation };
        let (floor, ceiling) = ((-&offset).div_floor(&slope), Integer::div_ceil(&-offset, &slope));
        let (min, max) = match relation {
            Relation::Less => (None, Some(ceiling - 1)),
            Relation::AtMost => (None, Some(floor)),
            Relation::Greater => (Some(floor + 1), None),
            Relation::AtLeast => (Some(ceiling), None),
            _ => (Some(ceiling), Some(floor)),
        };
        min.iter().chain(&max).try_for_each(|bound| check_length(bound, span))?;
        let condition = self.condition(axis);
        min.into_iter().for_each(|min| condition.at_least(min));
        max.into_iter().for_each(|max| condition.at_most(max));
        Ok(())
    }

    /// Records that `modulus`, which is positive, divides `multiple`.
    pub fn divisible(&mut self, multiple: &Polynomial, modulus: &BigInt, work: &Work, span: &Span) -> Parsed<()> {
        if !multiple.is_integral() {
            return Err(ParseError::new(span, "a congruence cannot hold fractions")
                .suggest("multiply through by the denominator"));
        }
        let Linear { axis, slope, offset } = linear(multiple, span).map_err(|error| match multiple.degree() {
            2 => error.suggest("make it the equation: x^2 = 2 mod 7 becomes x^2 = 2 + 7y"),
            _ => error,
        })?;
        let condition = self.condition(axis);
        for other in [&slope, &condition.congruence.modulus] {
            work.multiplication(other.bits(), modulus.bits(), span)?;
            // The extended algorithm carries three sequences.
            work.gcd(2 * other.bits().min(modulus.bits()), span)?;
        }
        let bezout = slope.extended_gcd(modulus);
        let (quotient, rest) = (-offset).div_rem(&bezout.gcd);
        if rest.is_zero() {
            condition.require(Congruence::new(&(quotient * bezout.x), modulus / &bezout.gcd));
        } else {
            // No integer will do, which a condition expresses as two congruences that disagree.
            condition.require(Congruence::new(&BigInt::ZERO, bezout.gcd.clone()));
            condition.require(Congruence::new(&BigInt::one(), bezout.gcd));
        }
        check_length(&condition.congruence.modulus, span)
    }

    pub fn property(&mut self, subject: &Polynomial, property: Property, work: &Work, span: &Span) -> Parsed<()> {
        let two = BigInt::from(2);
        match property {
            Property::Integer => self.divisible(subject, &BigInt::one(), work, span),
            Property::Natural => {
                Err(ParseError::new(span, "the natural numbers begin at 0 for some and at 1 for others")
                    .suggest("write x, y >= 0 or x, y > 0"))
            }
            Property::Positive => self.bound(subject, Relation::Greater, span),
            Property::Negative => self.bound(subject, Relation::Less, span),
            Property::NonNegative => self.bound(subject, Relation::AtLeast, span),
            Property::NonPositive => self.bound(subject, Relation::AtMost, span),
            Property::Even => self.divisible(subject, &two, work, span),
            Property::Odd => {
                self.divisible(&subject.plus(&Polynomial::integer(BigInt::one()), work, span)?, &two, work, span)
            }
        }
    }

    /// One equality is the equation. Any others must each fix a variable, as `y = 3` does.
    pub fn into_problem(mut self, names: Names, whole: &Span) -> Parsed<Problem> {
        if let Some(congruence) = self.unfinished.first() {
            return Err(
                ParseError::new(&congruence.span, "this congruence has no modulus").suggest("write x ≡ 1 (mod 3)")
            );
        }
        let mut equalities = std::mem::take(&mut self.equalities);
        let equation = match self.listed.take() {
            Some(equation) => equation,
            None if equalities.is_empty() => {
                return Err(
                    ParseError::new(whole, "there is no equation").suggest("write one, such as x^2 - 61y^2 = 1")
                );
            }
            None => {
                // In `x^2 - 1,5y = 3` the comma is hardly the end of an equation.
                if let [Equality { bare: true, span, .. }, _, ..] = &equalities[..] {
                    return Err(ParseError::new(span, "this has no `=`, though another clause has")
                        .suggest("add = 0, or write decimals with a point"));
                }
                let main = equalities.iter().position(|equality| equality.difference.as_linear().is_none());
                equalities.remove(main.unwrap_or(0)).into_equation()?
            }
        };
        for Equality { difference, span, bare, .. } in equalities {
            if bare {
                return Err(ParseError::new(&span, "this is not a condition")
                    .suggest("complete it, as in x > 0 or x = 1 mod 3"));
            }
            self.bound(&difference, Relation::Equal, &span).map_err(|_| {
                ParseError::new(&span, "this is a second equation")
                    .suggest("substitute one equation into the other, or add `mod m` for a congruence")
            })?;
        }
        Ok(Problem {
            equation,
            x: Variable { name: names.x, condition: self.x },
            y: Variable { name: names.y, condition: self.y },
        })
    }
}

impl Equality {
    pub fn into_equation(self) -> Parsed<Equation> {
        let equation =
            self.difference.as_equation().ok_or_else(|| too_high(self.high_degree.as_ref().unwrap_or(&self.span)))?;
        equation.coefficients().into_iter().try_for_each(|coefficient| check_length(coefficient, &self.span))?;
        Ok(equation)
    }
}

fn linear(polynomial: &Polynomial, span: &Span) -> Parsed<Linear> {
    polynomial.as_linear().ok_or_else(|| {
        let message = match polynomial.degree() {
            0 => "this condition does not depend on a variable",
            1 => "a condition cannot relate the two variables",
            _ => "a condition must be linear, in one variable",
        };
        ParseError::new(span, message)
            .suggest("give each variable its own bounds and congruences, as in x > 0, y = 1 mod 3")
    })
}
