//! The value of a term.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Point;
use super::fraction::Fraction;
use crate::statement::{Binary, Term, TermKind, Unary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoValue {
    DivisionByZero,
    /// The tree asks for what `lower` refuses, such as the order of two irrational numbers.
    Unsupported,
}

#[derive(Clone, Debug)]
pub enum Value {
    Rational(Fraction),
    /// It may be imaginary.
    Irrational,
}

impl Value {
    pub fn rational(&self) -> Result<&Fraction, NoValue> {
        if let Value::Rational(value) = self { Ok(value) } else { Err(NoValue::Unsupported) }
    }

    pub fn as_integer(&self) -> Option<&BigInt> {
        self.rational().ok()?.as_integer()
    }

    pub fn positive_integer(&self) -> Result<&BigInt, NoValue> {
        self.as_integer().filter(|value| value.is_positive()).ok_or(NoValue::Unsupported)
    }

    fn count(&self) -> Result<u32, NoValue> {
        self.as_integer().and_then(ToPrimitive::to_u32).ok_or(NoValue::Unsupported)
    }

    fn plus(self, other: Value) -> Result<Value, NoValue> {
        match (self, other) {
            (Value::Rational(left), Value::Rational(right)) => Ok(Value::Rational(left.plus(&right))),
            (Value::Irrational, Value::Irrational) => Err(NoValue::Unsupported),
            _ => Ok(Value::Irrational),
        }
    }

    fn times(self, other: Value) -> Result<Value, NoValue> {
        match (self, other) {
            (Value::Rational(left), Value::Rational(right)) => Ok(Value::Rational(left.times(&right))),
            (Value::Irrational, Value::Irrational) => Err(NoValue::Unsupported),
            (zero, _) | (_, zero) if zero.as_integer().is_some_and(Zero::is_zero) => Ok(zero),
            _ => Ok(Value::Irrational),
        }
    }
}

impl From<BigInt> for Value {
    fn from(value: BigInt) -> Self {
        Value::Rational(value.into())
    }
}

/// The value of every name.
pub struct Scope<'a> {
    pub point: &'a Point<'a>,
    pub constants: Vec<(&'a str, Value)>,
}

impl Scope<'_> {
    fn value(&self, name: &str) -> Option<Value> {
        let constant = self.constants.iter().find(|(own, _)| *own == name).map(|(_, value)| value.clone());
        constant.or_else(|| self.point.iter().rfind(|(own, _)| *own == name).map(|(_, value)| (*value).clone().into()))
    }
}

/// One pass over the terms of an atom.
pub struct Evaluation<'a> {
    scope: &'a Scope<'a>,
    /// Each ± takes the lowest bit that is left, and is a minus if that is set.
    signs: u16,
}

impl<'a> Evaluation<'a> {
    pub fn new(scope: &'a Scope<'a>, signs: u16) -> Self {
        Evaluation { scope, signs }
    }

    pub fn value(&mut self, term: &Term) -> Result<Value, NoValue> {
        match &term.kind {
            TermKind::Number(value) => Ok(value.clone().into()),
            TermKind::Name(name) => self.scope.value(name).ok_or(NoValue::Unsupported),
            TermKind::Sum(terms) => self.folded(terms, Value::plus),
            TermKind::Product(factors) => self.folded(factors, Value::times),
            TermKind::Unary(operation, operand) => {
                let operand = self.value(operand)?;
                self.unary(*operation, operand)
            }
            TermKind::Binary(operation, operands) => {
                binary(*operation, &self.value(&operands[0])?, &self.value(&operands[1])?)
            }
        }
    }

    fn folded(&mut self, terms: &[Term], join: fn(Value, Value) -> Result<Value, NoValue>) -> Result<Value, NoValue> {
        let first = self.value(&terms[0])?;
        terms[1..].iter().try_fold(first, |total, term| join(total, self.value(term)?))
    }

    fn unary(&mut self, operation: Unary, operand: Value) -> Result<Value, NoValue> {
        let negated = |value| if let Value::Rational(value) = value { Value::Rational(value.negated()) } else { value };
        Ok(match operation {
            Unary::Negative => negated(operand),
            Unary::EitherSign => {
                let is_minus = self.signs & 1 == 1;
                self.signs >>= 1;
                if is_minus { negated(operand) } else { operand }
            }
            Unary::Reciprocal => Value::Rational(operand.rational()?.reciprocal().ok_or(NoValue::DivisionByZero)?),
            Unary::Absolute if operand.rational()?.is_negative() => negated(operand),
            Unary::Absolute => operand,
            Unary::SquareRoot => operand.rational()?.square_root().map_or(Value::Irrational, Value::Rational),
            Unary::Factorial => factorial(operand.count()?).into(),
            Unary::Floor => operand.rational()?.floor().into(),
            Unary::Ceiling => (-negated(operand).rational()?.floor()).into(),
        })
    }
}

fn binary(operation: Binary, left: &Value, right: &Value) -> Result<Value, NoValue> {
    let (first, second) = (left.rational()?, right.rational()?);
    let over = |value: Fraction, divisor: BigInt| {
        Fraction::from(divisor).reciprocal().map(|inverse| value.times(&inverse)).ok_or(NoValue::DivisionByZero)
    };
    let quotient = || Ok(over(first.clone(), right.positive_integer()?.clone())?.floor());
    Ok(Value::Rational(match operation {
        Binary::Power => {
            first.power(second.as_integer().ok_or(NoValue::Unsupported)?).ok_or(NoValue::DivisionByZero)?
        }
        Binary::Quotient => quotient()?.into(),
        Binary::Remainder => first.minus(&Fraction::from(quotient()?).times(second)),
        Binary::Binomial => {
            let factors = (0..right.count()?).map(|step| first.minus(&BigInt::from(step).into()));
            let falling = factors.fold(Fraction::from(BigInt::one()), |product, factor| product.times(&factor));
            over(falling, factorial(right.count()?))?
        }
        Binary::Gcd => {
            let (first, second) = first.as_integer().zip(second.as_integer()).ok_or(NoValue::Unsupported)?;
            first.gcd(second).into()
        }
        Binary::Max => std::cmp::max_by(first, second, |one, other| one.compare(other)).clone(),
        Binary::Min => std::cmp::min_by(first, second, |one, other| one.compare(other)).clone(),
    }))
}

fn factorial(count: u32) -> BigInt {
    (1..=count).map(BigInt::from).product()
}
