//! The value of an expression, as a quotient of polynomials.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Lowering;
use super::formula::Relation;
use super::polynomial::{Polynomial, check_length, gcd};
use super::quotient::Quotient;
use crate::problem::Spelled;
use crate::statement::{Binary, ParseError, Parsed, Span, Term, TermKind, Unary, in_words, quoted, too_long};

/// How many factors of high products are remembered.
const MOST_FACTORS: usize = 16;

impl Lowering<'_> {
    pub(super) fn value(&mut self, term: &Term) -> Parsed<Quotient> {
        let span = &term.span;
        let value = match &term.kind {
            TermKind::Number(value) => return Ok(Quotient::integer(value.clone())),
            TermKind::Name(name) => return self.named(name, span),
            TermKind::Sum(terms) => self.sum(terms, span)?,
            TermKind::Product(factors) => self.product(factors, span)?,
            TermKind::Unary(operation, operand) => self.unary(*operation, operand, span)?,
            TermKind::Binary(operation, operands) => self.binary(*operation, operands, span)?,
        };
        if self.high_degree.is_none() && value.numerator.degree() > 2 && !matches!(term.kind, TermKind::Sum(_)) {
            self.high_degree = Some(span.clone());
        }
        self.note_spelling(term, &value);
        Ok(value)
    }

    /// The value, which must be an integer within the limit.
    pub(super) fn integer(&mut self, term: &Term) -> Parsed<BigInt> {
        let value = self.value(term)?.as_integer();
        let value = value
            .ok_or_else(|| ParseError::new(&term.span, "this must be an integer").suggest("write a whole number"))?;
        check_length(&value, &term.span).map(|()| value)
    }

    /// The value of a modulus or a divisor.
    pub(super) fn modulus(&mut self, term: &Term) -> Parsed<BigInt> {
        let value = self.value(term)?;
        let modulus = value.as_integer().filter(Signed::is_positive).ok_or_else(|| match value.is_constant() {
            true => ParseError::new(
                &term.span,
                "a modulus, or the divisor of a rounded division, must be a positive integer",
            )
            .suggest("write, for example, x = 1 mod 3"),
            false => ParseError::new(&term.span, "a modulus, or the divisor of a rounded division, must be a constant")
                .suggest("for a variable that divides, write the product with a new one: x*k = 12"),
        })?;
        check_length(&modulus, &term.span).map(|()| modulus)
    }

    fn named(&self, name: &str, span: &Span) -> Parsed<Quotient> {
        if let Some(symbol) = self.symbols.iter().position(|own| *own == Some(name)) {
            return Ok(Polynomial::symbol(symbol).into());
        }
        let Some((_, value)) = self.values.iter().find(|(own, _)| *own == name) else {
            let known: Vec<_> = self.symbols.iter().flatten().chain(self.values.iter().map(|(name, _)| name)).collect();
            return Err(ParseError::new(span, format!("{} is not a variable of the problem", quoted(name)))
                .suggest(format!("use {}", in_words(&known))));
        };
        self.work.multiplication(value.numerator.bits(), 64, span)?;
        Ok(value.clone())
    }

    /// Remembers where a long constant was written.
    fn note_spelling(&mut self, term: &Term, value: &Quotient) {
        let is_sum = matches!(term.kind, TermKind::Sum(_));
        let is_power = matches!(term.kind, TermKind::Binary(Binary::Power, _) | TermKind::Unary(Unary::Factorial, _));
        if (is_sum || is_power) && value.is_constant() {
            let spelled = value.as_integer().map(|value| Spelled { value, span: term.span.clone(), is_sum });
            let kept = self.spelled.len();
            self.spelled.extend(spelled.filter(|spelled| spelled.is_worth_keeping(kept)));
        }
    }

    fn sum(&mut self, terms: &[Term], span: &Span) -> Parsed<Quotient> {
        let mut total = self.value(&terms[0])?;
        for term in &terms[1..] {
            total = total.plus(&self.value(term)?, self.work, &(span.start..term.span.end))?;
        }
        Ok(total)
    }

    fn product(&mut self, factors: &[Term], span: &Span) -> Parsed<Quotient> {
        let mut total = self.value(&factors[0])?;
        for term in &factors[1..] {
            let blamed = self.high_degree.clone();
            let factor = self.value(term)?;
            let product = total.times(&factor, self.work, &(span.start..term.span.end))?;
            if product.numerator.degree() > 2 && self.factors.len() < MOST_FACTORS {
                self.factors.extend([total.numerator, factor.numerator]);
            }
            (total, self.high_degree) = (product, blamed);
        }
        Ok(total)
    }

    fn unary(&mut self, operation: Unary, operand: &Term, span: &Span) -> Parsed<Quotient> {
        let value = self.value(operand)?;
        match operation {
            Unary::Negative => Ok(value.negated()),
            Unary::EitherSign => value.times(&self.either_sign(span)?, self.work, span),
            Unary::Reciprocal => self.reciprocal(&value, span),
            Unary::Absolute => self.absolute(value, span),
            Unary::SquareRoot => self.root(value, span),
            Unary::Factorial => self.falling_product(&value, count(&value, span)?, span),
            Unary::Floor => self.floor(&value, span),
            Unary::Ceiling => Ok(self.floor(&value.negated(), span)?.negated()),
        }
    }

    fn binary(&mut self, operation: Binary, [left, right]: &[Term; 2], span: &Span) -> Parsed<Quotient> {
        let (first, work) = (self.value(left)?, self.work);
        if matches!(operation, Binary::Remainder | Binary::Quotient) {
            let modulus = self.modulus(right)?;
            if operation == Binary::Remainder {
                let divides = self.divides(left)?;
                self.require_integer(&first, divides, span)?;
                return self.remainder(&first, &modulus, span);
            }
            let exact = first.times(&Polynomial::fraction(1.into(), modulus, work, span)?.into(), work, span)?;
            return self.floor(&exact, span);
        }
        let second = self.value(right)?;
        match operation {
            Binary::Power => self.raise(&first, &second, span),
            Binary::Binomial => {
                let k = count(&second, span)?;
                let divisor = self.reciprocal(&self.falling_product(&second, k, span)?, span)?;
                self.falling_product(&first, k, span)?.times(&divisor, work, span)
            }
            Binary::Max => self.greater(&first, &second, span),
            Binary::Min => Ok(self.greater(&first.negated(), &second.negated(), span)?.negated()),
            _ => {
                let (first, second) = first.as_integer().zip(second.as_integer()).ok_or_else(|| {
                    ParseError::new(span, "a gcd can only be equated to 1")
                        .suggest("for gcd(x, y) = 2, write 2u and 2v for x and y, with gcd(u, v) = 1")
                })?;
                gcd(&first, &second, work, span).map(Quotient::integer)
            }
        }
    }

    /// max(a, b) = (a + b + |a − b|)/2.
    fn greater(&mut self, first: &Quotient, second: &Quotient, span: &Span) -> Parsed<Quotient> {
        let work = self.work;
        let distance = self.absolute(first.minus(second, work, span)?, span)?;
        let half = Polynomial::fraction(1.into(), 2.into(), work, span)?;
        first.plus(second, work, span)?.plus(&distance, work, span)?.times(&half.into(), work, span)
    }

    /// Also notes that the value is not zero.
    fn reciprocal(&mut self, value: &Quotient, span: &Span) -> Parsed<Quotient> {
        let reciprocal = value.reciprocal(&self.factors, self.work, span)?;
        for factor in &reciprocal.denominator {
            let nonzero = self.comparison(&factor.clone().into(), Relation::Unequal, span)?;
            if self.has_choice(&nonzero) {
                return Err(ParseError::new(span, "a denominator cannot hold ±")
                    .suggest("write each case, with `or` between them"));
            }
            self.denominators.push(nonzero);
        }
        Ok(reciprocal)
    }

    fn raise(&mut self, base: &Quotient, exponent: &Quotient, span: &Span) -> Parsed<Quotient> {
        let Some(exponent) = exponent.as_integer() else {
            let suggestion = match exponent.is_constant() {
                true => "write sqrt(E) for a square root, or raise both sides to a power",
                false => "an exponential equation is out of reach; `pellucid survey` can try a range of exponents",
            };
            return Err(ParseError::new(span, "an exponent must be a constant integer").suggest(suggestion));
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
}

fn count(value: &Quotient, span: &Span) -> Parsed<u32> {
    let Some(count) = value.as_integer().filter(|count| !count.is_negative()) else {
        return Err(ParseError::new(span, "this needs a constant integer that is not negative")
            .suggest("write, for example, 10! or binomial(n, 2)"));
    };
    count.to_u32().ok_or_else(|| too_long(span))
}
