//! Sums, products and powers.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::error::{ParseError, Parsed, Span};
use super::layout::too_deep;
use super::names::{Mention, is_spelled_out};
use super::parser::Parser;
use super::polynomial::{Polynomial, check_length, too_long};
use super::token::{Bracket, Function, Kind};
use crate::limits::NESTING;

impl Parser<'_> {
    pub fn sum(&mut self) -> Parsed<Polynomial> {
        let start = self.at;
        let first = self.product()?;
        self.rest_of_sum(first, start)
    }

    /// Adds the terms that follow to `total`, which began at token number `start`.
    pub fn rest_of_sum(&mut self, mut total: Polynomial, start: usize) -> Parsed<Polynomial> {
        while matches!(self.peek(0), Kind::Plus | Kind::Minus) {
            let negative = self.advance().kind == Kind::Minus;
            let term = self.product()?;
            total = total.plus(&if negative { term.negated() } else { term }, self.work, &self.since(start))?;
        }
        Ok(total)
    }

    /// What `rule` reads, which must be an integer within the limit.
    pub fn integer(&mut self, rule: fn(&mut Self) -> Parsed<Polynomial>) -> Parsed<BigInt> {
        let start = self.at;
        let value = rule(self)?.as_integer();
        let span = self.since(start);
        let value =
            value.ok_or_else(|| ParseError::new(&span, "this must be an integer").suggest("write a whole number"))?;
        check_length(&value, &span)?;
        Ok(value)
    }

    pub fn product(&mut self) -> Parsed<Polynomial> {
        let start = self.at;
        let mut total = self.signed()?;
        loop {
            let factor = if self.eat(&Kind::Times) {
                self.signed()?
            } else if self.eat(&Kind::Slash) {
                self.divisor(start)?
            } else if self.factor_follows() {
                self.refuse_doubtful_product()?;
                self.power()?
            } else {
                break;
            };
            total = total.times(&factor, self.work, &self.since(start))?;
        }
        if total.degree() > 2 && self.high_degree.is_none() {
            self.high_degree = Some(self.since(start));
        }
        Ok(total)
    }

    /// Whether a factor follows with no sign of multiplication.
    fn factor_follows(&self) -> bool {
        match self.peek(0) {
            Kind::Name(_) | Kind::Function(Function::Fraction | Function::Binomial | Function::Power) => true,
            Kind::Open(_) => *self.peek(1) != Kind::Mod,
            _ => false,
        }
    }

    fn refuse_doubtful_product(&self) -> Parsed<()> {
        let previous = &self.tokens[self.at - 1];
        let recurs = (1..4).any(|distance| *self.peek(distance) == previous.kind);
        let is_label = self.token(0).spaced
            && matches!(self.peek(1), Kind::Number(_))
            && matches!(self.peek(2), Kind::Close(Bracket::Round | Bracket::Square))
            && self.peek(3).ends_clause();
        match &previous.kind {
            _ if is_label && matches!(self.peek(0), Kind::Open(_)) && self.token(1).span != self.token(0).span => {
                Err(ParseError::new(
                    &(self.token(0).span.start..self.token(2).span.end),
                    "this may be a factor, a modulus or a label",
                )
                .suggest("write * or mod before it, or remove it"))
            }
            Kind::Name(word) if !recurs && is_spelled_out(word) => {
                Err(ParseError::new(&previous.span, format!("unknown word or function `{word}`"))
                    .suggest(format!("if it is a variable, write {word}*")))
            }
            // `2\frac{1}{2}` is two and a half to some, and one to others.
            Kind::Number(_) if *self.peek(0) == Kind::Function(Function::Fraction) => {
                Err(ParseError::new(&self.token(0).span, "a number before a fraction may add or multiply")
                    .suggest("write + or * between them"))
            }
            _ => Ok(()),
        }
    }

    /// The reciprocal of what follows a slash.
    fn divisor(&mut self, product_start: usize) -> Parsed<Polynomial> {
        let start = self.at;
        let divisor = self.signed()?;
        let reciprocal = reciprocal(&divisor, &self.since(start))?;
        if self.factor_follows() && !self.token(0).spaced {
            self.power()?;
            return Err(ParseError::new(&self.since(product_start), "it is unclear how much is divided by")
                .suggest("use brackets or *, as in (1/2)x or 1/2*x"));
        }
        Ok(reciprocal)
    }

    pub fn signed(&mut self) -> Parsed<Polynomial> {
        if self.depth > NESTING {
            return Err(too_deep(self.token(0)));
        }
        self.depth += 1;
        let value = if self.eat(&Kind::Minus) {
            self.signed().map(Polynomial::negated)
        } else if self.eat(&Kind::Plus) {
            self.signed()
        } else {
            self.power()
        };
        self.depth -= 1;
        value
    }

    fn power(&mut self) -> Parsed<Polynomial> {
        let start = self.at;
        let mut base = self.atom()?;
        if self.eat(&Kind::Factorial) {
            let span = self.since(start);
            base = self.falling_product(&base, count(&base, &span)?, &span)?;
        }
        if !self.eat(&Kind::Caret) {
            return Ok(base);
        }
        let exponent = self.signed()?;
        self.raise(&base, &exponent, &self.since(start))
    }

    fn raise(&self, base: &Polynomial, exponent: &Polynomial, span: &Span) -> Parsed<Polynomial> {
        let Some(exponent) = exponent.as_integer() else {
            return Err(ParseError::new(span, "an exponent must be a constant integer")
                .suggest("only polynomial equations are solved, such as x^2 - 2y^2 = 1"));
        };
        let power = base.power(exponent.magnitude(), self.work, span)?;
        if exponent.is_negative() { reciprocal(&power, span) } else { Ok(power) }
    }

    /// n(n − 1)…(n − factors + 1).
    fn falling_product(&self, n: &Polynomial, factors: u32, span: &Span) -> Parsed<Polynomial> {
        (0..factors).try_fold(Polynomial::integer(BigInt::one()), |product, i| {
            product.times(&n.minus(&Polynomial::integer(i.into()), self.work, span)?, self.work, span)
        })
    }

    fn atom(&mut self) -> Parsed<Polynomial> {
        let start = self.at;
        match self.peek(0) {
            Kind::Number(value) => {
                self.advance();
                Ok(value.clone())
            }
            Kind::Name(name) => {
                let span = self.advance().span.clone();
                self.names.axis(&Mention { name, span }).map(Polynomial::variable)
            }
            Kind::Open(bracket) => {
                self.advance();
                let inner = self.sum()?;
                self.close(*bracket)?;
                Ok(inner)
            }
            Kind::Function(function @ (Function::Fraction | Function::Binomial | Function::Power)) => {
                self.advance();
                let [first, second] = self.nested(Self::arguments)?;
                self.apply(*function, &first, &second, &self.since(start))
            }
            _ => Err(self
                .expected("a number, a variable or a bracket")
                .suggest("complete the expression, as in x^2 - 2y^2 = 1")),
        }
    }

    fn nested<T>(&mut self, rule: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth > NESTING {
            return Err(too_deep(self.token(0)));
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    /// `(a, b)`, or LaTeX's `{a}{b}`.
    pub fn arguments(&mut self) -> Parsed<[Polynomial; 2]> {
        if !matches!(self.peek(0), Kind::Open(Bracket::Round | Bracket::Square)) {
            return Ok([self.atom()?, self.atom()?]);
        }
        let bracket = self.open()?;
        let first = self.sum()?;
        self.expect(&Kind::Comma, "a comma and a second argument")?;
        let second = self.sum()?;
        self.close(bracket)?;
        Ok([first, second])
    }

    fn apply(&self, function: Function, first: &Polynomial, second: &Polynomial, span: &Span) -> Parsed<Polynomial> {
        match function {
            Function::Power => self.raise(first, second, span),
            Function::Binomial => {
                let k = count(second, span)?;
                let divisor = reciprocal(&self.falling_product(second, k, span)?, span)?;
                self.falling_product(first, k, span)?.times(&divisor, self.work, span)
            }
            _ => first.times(&reciprocal(second, span)?, self.work, span),
        }
    }
}

fn count(value: &Polynomial, span: &Span) -> Parsed<u32> {
    let Some(count) = value.as_integer().filter(|count| !count.is_negative()) else {
        return Err(ParseError::new(span, "this needs a constant integer that is not negative")
            .suggest("write, for example, 10! or binomial(n, 2)"));
    };
    count.to_u32().ok_or_else(|| too_long(span))
}

fn reciprocal(value: &Polynomial, span: &Span) -> Parsed<Polynomial> {
    value.reciprocal().ok_or_else(|| match value.degree() {
        0 => ParseError::new(span, "division by zero").suggest("check the denominator"),
        _ => ParseError::new(span, "division by a variable is not supported")
            .suggest("multiply through by the denominator: 1/x + 1/y = 1/6 becomes 6y + 6x = xy"),
    })
}
