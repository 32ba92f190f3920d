//! Sums, products and powers.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::error::{ParseError, Parsed, Span};
use super::layout::too_deep;
use super::names::{Mention, is_spelled_out};
use super::parser::Parser;
use super::polynomial::{Polynomial, check_length, too_long};
use super::quotient::Quotient;
use super::token::{Bracket, Function, Kind, Relation};
use crate::limits::NESTING;
use crate::problem::spelling::Constant;

/// How many factors of high products are remembered.
const FACTORS: usize = 16;

impl Parser<'_> {
    pub fn sum(&mut self) -> Parsed<Quotient> {
        let start = self.at;
        let first = self.product()?;
        self.rest_of_sum(first, start)
    }

    /// Adds the terms that follow to `total`, which began at token number `start`.
    pub fn rest_of_sum(&mut self, mut total: Quotient, start: usize) -> Parsed<Quotient> {
        let is_sum = self.term_follows();
        while self.term_follows() {
            let sign = self.advance();
            let term = self.product()?;
            total = total.plus(&self.with_sign(&sign.kind, term, &sign.span)?, self.work, &self.since(start))?;
        }
        Ok(if is_sum { self.noted(total, start, true) } else { total })
    }

    /// Remembers where a long constant was written.
    fn noted(&mut self, value: Quotient, start: usize, is_sum: bool) -> Quotient {
        let (span, integer) = (self.since(start), value.as_integer());
        let constant = integer.map(|value| Constant { value, span, is_sum });
        let kept = self.notes.constants.len();
        self.notes.constants.extend(constant.filter(|constant| constant.is_worth_keeping(kept)));
        value
    }

    pub fn term_follows(&self) -> bool {
        matches!(self.peek(0), Kind::Plus | Kind::Minus | Kind::PlusMinus)
    }

    fn with_sign(&mut self, sign: &Kind, value: Quotient, span: &Span) -> Parsed<Quotient> {
        match sign {
            Kind::Minus => Ok(value.negated()),
            Kind::PlusMinus => {
                value.times(&self.choice([1, -1].map(Polynomial::integer).into(), span)?, self.work, span)
            }
            _ => Ok(value),
        }
    }

    /// What `rule` reads, which must be an integer within the limit.
    pub fn integer(&mut self, rule: fn(&mut Self) -> Parsed<Quotient>) -> Parsed<BigInt> {
        let start = self.at;
        let value = rule(self)?.as_integer();
        let span = self.since(start);
        let value =
            value.ok_or_else(|| ParseError::new(&span, "this must be an integer").suggest("write a whole number"))?;
        check_length(&value, &span)?;
        Ok(value)
    }

    pub fn product(&mut self) -> Parsed<Quotient> {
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
            let product = total.times(&factor, self.work, &self.since(start))?;
            if product.numerator.degree() > 2 && self.notes.factors.len() < FACTORS {
                self.notes.factors.extend([total.numerator, factor.numerator]);
            }
            total = product;
        }
        if total.numerator.degree() > 2 && self.high_degree.is_none() {
            self.high_degree = Some(self.since(start));
        }
        Ok(total)
    }

    /// Whether a factor follows with no sign of multiplication.
    fn factor_follows(&self) -> bool {
        match self.peek(0) {
            Kind::Name(_) => true,
            Kind::Function(function) => {
                matches!(
                    function,
                    Function::Fraction | Function::Binomial | Function::Power | Function::Abs | Function::Root
                )
            }
            // A bar with no partner says "divides".
            Kind::Bar => {
                !self.barred && self.rest_of_clause(0).filter(|kind| **kind == Kind::Bar).take(64).count() % 2 == 0
            }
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
    fn divisor(&mut self, product_start: usize) -> Parsed<Quotient> {
        let start = self.at;
        let divisor = self.signed()?;
        let reciprocal = self.reciprocal(&divisor, &self.since(start))?;
        if self.factor_follows() && !self.token(0).spaced {
            self.power()?;
            return Err(ParseError::new(&self.since(product_start), "it is unclear how much is divided by")
                .suggest("use brackets or *, as in (1/2)x or 1/2*x"));
        }
        Ok(reciprocal)
    }

    /// Also notes that the value is not zero.
    fn reciprocal(&mut self, value: &Quotient, span: &Span) -> Parsed<Quotient> {
        let reciprocal = value.reciprocal(&self.notes.factors, self.work, span)?;
        for factor in &reciprocal.denominator {
            let nonzero = self.comparison(&factor.clone().into(), Relation::Unequal, span)?;
            if self.has_choice(&nonzero) {
                return Err(ParseError::new(span, "a denominator cannot hold ±")
                    .suggest("write each case, with `or` between them"));
            }
            self.notes.denominators.push(nonzero);
        }
        Ok(reciprocal)
    }

    pub fn signed(&mut self) -> Parsed<Quotient> {
        self.nested(|parser| {
            if !parser.term_follows() {
                return parser.power();
            }
            let sign = parser.advance();
            let value = parser.signed()?;
            parser.with_sign(&sign.kind, value, &sign.span)
        })
    }

    fn power(&mut self) -> Parsed<Quotient> {
        let start = self.at;
        let mut base = self.atom()?;
        if self.eat(&Kind::Factorial) {
            let span = self.since(start);
            base = self.falling_product(&base, count(&base, &span)?, &span)?;
            base = self.noted(base, start, false);
        }
        if !self.eat(&Kind::Caret) {
            return Ok(base);
        }
        let exponent = self.signed()?;
        let power = self.raise(&base, &exponent, &self.since(start))?;
        Ok(self.noted(power, start, false))
    }

    fn raise(&mut self, base: &Quotient, exponent: &Quotient, span: &Span) -> Parsed<Quotient> {
        let Some(exponent) = exponent.as_integer() else {
            return Err(ParseError::new(span, "an exponent must be a constant integer")
                .suggest("an exponential equation is out of reach; `pellucid survey` can try a range of exponents"));
        };
        let power = base.power(exponent.magnitude(), self.work, span)?;
        if exponent.is_negative() { self.reciprocal(&power, span) } else { Ok(power) }
    }

    /// n(n − 1)…(n − factors + 1).
    fn falling_product(&self, n: &Quotient, factors: u32, span: &Span) -> Parsed<Quotient> {
        (0..factors).try_fold(Quotient::integer(1), |product, i| {
            product.times(&n.minus(&Quotient::integer(i), self.work, span)?, self.work, span)
        })
    }

    fn atom(&mut self) -> Parsed<Quotient> {
        let start = self.at;
        match self.peek(0) {
            Kind::Number(value) => {
                self.advance();
                Ok(value.clone().into())
            }
            Kind::Name(name) => {
                let span = self.advance().span.clone();
                Ok(Polynomial::symbol(self.names.symbol(&Mention { name, span })?).into())
            }
            Kind::Open(bracket) => {
                self.advance();
                let inner = self.enclosed(false)?;
                self.close(*bracket)?;
                Ok(inner)
            }
            Kind::Bar => {
                self.advance();
                let inner = self.enclosed(true)?;
                self.expect(&Kind::Bar, "a closing `|`")
                    .map_err(|error| error.suggest("write |x| for an absolute value"))?;
                self.absolute(inner, &self.since(start))
            }
            Kind::Function(function @ (Function::Abs | Function::Root)) => {
                self.advance();
                let inner = self.nested(Self::atom)?;
                let span = self.since(start);
                if *function == Function::Abs { self.absolute(inner, &span) } else { self.root(inner, &span) }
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

    /// A sum between brackets, or between bars.
    fn enclosed(&mut self, barred: bool) -> Parsed<Quotient> {
        let outside = std::mem::replace(&mut self.barred, barred);
        let inner = self.sum();
        self.barred = outside;
        inner
    }

    pub fn nested<T>(&mut self, rule: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth > NESTING {
            return Err(too_deep(self.token(0)));
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    /// `(a, b)`, or LaTeX's `{a}{b}`.
    pub fn arguments(&mut self) -> Parsed<[Quotient; 2]> {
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

    fn apply(&mut self, function: Function, first: &Quotient, second: &Quotient, span: &Span) -> Parsed<Quotient> {
        match function {
            Function::Power => self.raise(first, second, span),
            Function::Binomial => {
                let k = count(second, span)?;
                let divisor = self.reciprocal(&self.falling_product(second, k, span)?, span)?;
                self.falling_product(first, k, span)?.times(&divisor, self.work, span)
            }
            _ => first.times(&self.reciprocal(second, span)?, self.work, span),
        }
    }
}

fn count(value: &Quotient, span: &Span) -> Parsed<u32> {
    let Some(count) = value.as_integer().filter(|count| !count.is_negative()) else {
        return Err(ParseError::new(span, "this needs a constant integer that is not negative")
            .suggest("write, for example, 10! or binomial(n, 2)"));
    };
    count.to_u32().ok_or_else(|| too_long(span))
}
