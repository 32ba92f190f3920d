//! The value of a term.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::fraction::Fraction;
use super::scope::{NoValue, Scope};
use crate::limits::TESTED_BITS;
use crate::statement::{Binary, Term, TermKind, Unary};

/// The most factors in a factorial or a binomial.
const MOST_FACTORS: u32 = 20_000;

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

    pub fn integer(&self) -> Result<&BigInt, NoValue> {
        self.as_integer().ok_or(NoValue::Unsupported)
    }

    fn positive_integer(&self) -> Result<&BigInt, NoValue> {
        self.as_integer().filter(|value| value.is_positive()).ok_or(NoValue::Unsupported)
    }

    fn count(&self) -> Result<u32, NoValue> {
        let count = self.as_integer().filter(|count| !count.is_negative()).ok_or(NoValue::Unsupported)?;
        count.to_u32().filter(|&count| count <= MOST_FACTORS).ok_or(NoValue::TooLong)
    }

    fn bits(&self) -> u64 {
        self.rational().map_or(0, Fraction::bits)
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
            (Value::Rational(left), Value::Rational(right)) => {
                within_limit(left.bits() + right.bits()).map(|()| Value::Rational(left.times(&right)))
            }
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
        let value = match &term.kind {
            TermKind::Number(value) => return Ok(value.clone().into()),
            TermKind::Name(name) => return self.scope.value(name).ok_or(NoValue::Unsupported),
            TermKind::Sum(terms) => self.folded(terms, Value::plus),
            TermKind::Product(factors) => self.folded(factors, Value::times),
            TermKind::Unary(operation, operand) => {
                let operand = self.value(operand)?;
                self.unary(*operation, operand)
            }
            TermKind::Binary(operation, operands) => {
                binary(*operation, &self.value(&operands[0])?, &self.value(&operands[1])?, self.scope)
            }
        }?;
        self.scope.spend(term.operands().len() as u64, value.bits());
        Ok(value)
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
            Unary::SquareRoot => {
                self.scope.spend(8, operand.bits());
                operand.rational()?.square_root().map_or(Value::Irrational, Value::Rational)
            }
            Unary::Factorial => factorial(operand.count()?, self.scope).into(),
            Unary::Floor => operand.rational()?.floor().into(),
            Unary::Ceiling => (-negated(operand).rational()?.floor()).into(),
        })
    }
}

fn binary(operation: Binary, left: &Value, right: &Value, scope: &Scope) -> Result<Value, NoValue> {
    let (first, second) = (left.rational()?, right.rational()?);
    let over = |value: Fraction, divisor: BigInt| {
        Fraction::from(divisor).reciprocal().map(|inverse| value.times(&inverse)).ok_or(NoValue::DivisionByZero)
    };
    let quotient = || Ok(over(first.clone(), right.positive_integer()?.clone())?.floor());
    Ok(Value::Rational(match operation {
        Binary::Power => {
            let exponent = right.integer()?;
            within_limit(
                first.bits().saturating_sub(1).saturating_mul(exponent.magnitude().to_u64().unwrap_or(u64::MAX)),
            )?;
            first.power(exponent).ok_or(NoValue::DivisionByZero)?
        }
        Binary::Quotient => quotient()?.into(),
        Binary::Remainder => first.minus(&Fraction::from(quotient()?).times(second)),
        Binary::Binomial => {
            let length = u64::from(right.count()?) * (first.bits() + 1);
            within_limit(length)?;
            scope.spend(right.count()?.into(), length / 16);
            let factors = (0..right.count()?).map(|step| first.minus(&BigInt::from(step).into()));
            let falling = factors.fold(Fraction::from(BigInt::one()), |product, factor| product.times(&factor));
            over(falling, factorial(right.count()?, scope))?
        }
        Binary::Gcd => {
            let bits = first.bits().max(second.bits());
            scope.spend(1 + bits.isqrt(), bits);
            left.integer()?.gcd(right.integer()?).into()
        }
        Binary::Max => std::cmp::max_by(first, second, |one, other| one.compare(other)).clone(),
        Binary::Min => std::cmp::min_by(first, second, |one, other| one.compare(other)).clone(),
    }))
}

fn within_limit(bits: u64) -> Result<(), NoValue> {
    if bits <= TESTED_BITS { Ok(()) } else { Err(NoValue::TooLong) }
}

fn factorial(count: u32, scope: &Scope) -> BigInt {
    scope.spend(count.into(), u64::from(count) / 2);
    (1..=count).map(BigInt::from).product()
}
