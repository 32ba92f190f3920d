//! What an evaluation draws on: the value of every name, and a way to tell primes.

use std::cell::Cell;

use num_bigint::BigInt;

use super::fraction::Fraction;
use super::term::{Evaluation, Value};
use crate::statement::Statement;

/// A value for each variable and each parameter, by name. The two variables that are kept come first.
/// Of two with one name the later counts, since a variable that the text does not name may be called as a parameter is.
pub type Point<'a> = [(&'a str, &'a BigInt)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoValue {
    DivisionByZero,
    /// It is undefined, or people differ on it, as on a remainder modulo a negative number.
    Unsupported,
    /// A power, a product or a factorial would pass the limit on length.
    TooLong,
    /// The [`Factors`] gave up.
    Stopped,
}

/// Answers questions about the primes of a positive number.
pub trait Factors {
    fn is_prime(&self, value: &BigInt) -> Result<bool, NoValue>;
    fn is_squarefree(&self, value: &BigInt) -> Result<bool, NoValue>;
}

pub struct Scope<'a> {
    pub(super) point: &'a Point<'a>,
    pub(super) factors: Option<&'a dyn Factors>,
    /// That of the first two values of the point, if they are fractions.
    denominator: Option<&'a BigInt>,
    constants: Vec<(&'a str, Value)>,
    /// In about nanoseconds, though it is counted and not timed.
    work: Cell<u64>,
}

impl<'a> Scope<'a> {
    /// Works out the constants of the statement.
    pub fn new(
        statement: &'a Statement,
        point: &'a Point<'a>,
        factors: Option<&'a dyn Factors>,
    ) -> Result<Self, NoValue> {
        let mut scope = Scope { point, factors, denominator: None, constants: Vec::new(), work: Cell::new(0) };
        for constant in &statement.constants {
            let value = Evaluation::new(&scope, 0).value(&constant.value)?;
            scope.constants.push((&constant.name, value));
        }
        Ok(scope)
    }

    /// The same, with the first two values of the point over a positive denominator.
    pub fn over(self, denominator: &'a BigInt) -> Self {
        Scope { denominator: Some(denominator), ..self }
    }

    /// The value at this place of the point.
    pub(super) fn coordinate(&self, place: usize) -> Option<Fraction> {
        let numerator = self.point.get(place)?.1.clone();
        Some(match self.denominator.filter(|_| place < 2) {
            Some(denominator) => Fraction::new(numerator, denominator.clone()),
            None => numerator.into(),
        })
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    /// Counts some products of numbers of so many bits.
    pub(super) fn spend(&self, count: u64, bits: u64) {
        let words = bits / 64;
        self.work.set(self.work.get().saturating_add(count.saturating_mul(30 + 4 * words * words.isqrt())));
    }

    pub(super) fn value(&self, name: &str) -> Option<Value> {
        let constant = self.constants.iter().find(|(own, _)| *own == name).map(|(_, value)| value.clone());
        constant.or_else(|| self.coordinate(self.point.iter().rposition(|(own, _)| *own == name)?).map(Value::Rational))
    }
}
