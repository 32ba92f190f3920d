//! Polynomials in a few symbols over the rationals, of bounded degree and size.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::work::Work;
use crate::algebra::{Expression, MONOMIALS};
use crate::limits::CONSTANT_DIGITS;
use crate::problem::Equation;
use crate::statement::{ParseError, Parsed, Span, too_long};

/// Twice the length of a constant, so that 10^10000 − 1 can be written that way.
const PASSING_BITS: u64 = CONSTANT_DIGITS * 20 / 3;
/// The variables come first, and then the marks of one clause.
pub const SYMBOLS: usize = 16;

pub type Symbol = usize;
/// The power of each symbol. Their order is lexicographic, so products keep it.
type Monomial = [u8; SYMBOLS];
const CONSTANT: Monomial = [0; SYMBOLS];

/// In lowest terms, with no zero among `numerators` and a positive denominator.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial {
    numerators: BTreeMap<Monomial, BigInt>,
    denominator: BigInt,
}

pub fn too_high(degree: u32, span: &Span) -> ParseError {
    let kind = match degree {
        3 => "a cubic",
        4 => "a quartic",
        _ => "a polynomial",
    };
    ParseError::new(span, format!("this is {kind}, of degree {degree}, and only degree 2 is within reach"))
        .suggest("if a power always occurs whole, give it a new variable, such as u for x^2")
}

pub fn check_length(value: &BigInt, span: &Span) -> Parsed<()> {
    static CEILING: LazyLock<BigUint> = LazyLock::new(|| BigUint::from(10u8).pow(CONSTANT_DIGITS as u32));
    let fits = value.bits() <= 3 * CONSTANT_DIGITS || *value.magnitude() < *CEILING;
    if fits { Ok(()) } else { Err(too_long(span)) }
}

impl Polynomial {
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Polynomial::term(CONSTANT, value.into())
    }

    fn term(monomial: Monomial, value: BigInt) -> Self {
        let mut numerators = BTreeMap::new();
        numerators.extend((!value.is_zero()).then_some((monomial, value)));
        Polynomial { numerators, denominator: BigInt::one() }
    }

    /// `denominator` must be positive.
    pub fn fraction(numerator: BigInt, denominator: BigInt, work: &Work, span: &Span) -> Parsed<Self> {
        Polynomial { denominator, ..Polynomial::integer(numerator) }.reduced(work, span)
    }

    pub fn symbol(symbol: Symbol) -> Self {
        Polynomial::term(std::array::from_fn(|other| u8::from(other == symbol)), BigInt::one())
    }

    /// The polynomial of an equation, in the first two symbols.
    pub fn of(equation: &Equation) -> Self {
        let terms = MONOMIALS.into_iter().zip(equation.coefficients()).filter(|(_, value)| !value.is_zero());
        let numerators = terms.map(|(powers, value)| (in_first_two(powers), value.clone())).collect();
        Polynomial { numerators, denominator: BigInt::one() }
    }

    pub fn of_expression(Expression { terms, denominator }: &Expression) -> Self {
        let numerators = terms.iter().map(|(powers, value)| (in_first_two(*powers), value.clone())).collect();
        Polynomial { numerators, denominator: denominator.clone() }
    }

    pub fn degree(&self) -> u32 {
        self.numerators.keys().map(|monomial| monomial.iter().map(|&power| u32::from(power)).sum()).max().unwrap_or(0)
    }

    pub fn degree_in(&self, symbol: Symbol) -> u8 {
        self.numerators.keys().map(|monomial| monomial[symbol]).max().unwrap_or(0)
    }

    /// The symbols that occur.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> {
        (0..SYMBOLS).filter(|&symbol| self.degree_in(symbol) > 0)
    }

    /// The length of its longest number.
    pub fn bits(&self) -> u64 {
        self.numerators.values().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.is_empty()
    }

    pub fn is_integral(&self) -> bool {
        self.denominator.is_one()
    }

    /// Whether the leading coefficient is negative.
    pub fn is_negative(&self) -> bool {
        self.numerators.values().next_back().is_some_and(Signed::is_negative)
    }

    pub fn leading_numerator(&self) -> BigInt {
        self.numerators.values().next_back().cloned().unwrap_or_default()
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        (self.degree() == 0 && self.is_integral()).then(|| self.numerator(CONSTANT))
    }

    /// The polynomial times its denominator, if its degree is at most 2. Only the first two symbols may occur.
    pub fn as_equation(&self) -> Option<Equation> {
        (self.degree() <= 2).then(|| Equation::new(MONOMIALS.map(|powers| self.numerator(in_first_two(powers)))))
    }

    /// Only the first two symbols may occur.
    pub fn into_expression(self) -> Expression {
        let terms = self.numerators.into_iter().map(|([i, j, ..], value)| ([i.into(), j.into()], value));
        Expression { terms: terms.collect(), denominator: self.denominator }
    }

    /// Each term of the numerator, as the power of every symbol and a coefficient.
    pub fn terms(&self) -> impl Iterator<Item = (&[u8], &BigInt)> {
        self.numerators.iter().map(|(monomial, value)| (&monomial[..], value))
    }

    /// The same polynomial with `kept` as the first two symbols. No other may occur.
    pub fn renamed(&self, kept: [Symbol; 2]) -> Self {
        let rename = |monomial: &Monomial| in_first_two(kept.map(|symbol| monomial[symbol].into()));
        let numerators = self.numerators.iter().map(|(monomial, value)| (rename(monomial), value.clone()));
        Polynomial { numerators: numerators.collect(), denominator: self.denominator.clone() }
    }

    /// `None` unless the polynomial is a constant other than zero.
    pub fn reciprocal(&self) -> Option<Self> {
        let value = self.numerators.get(&CONSTANT).filter(|_| self.degree() == 0)?;
        Some(Polynomial { denominator: value.abs(), ..Polynomial::integer(&self.denominator * value.signum()) })
    }

    /// What multiplies a power of a symbol.
    pub fn coefficient(&self, symbol: Symbol, power: u8, work: &Work, span: &Span) -> Parsed<Self> {
        let terms = self.numerators.iter().filter(|(monomial, _)| monomial[symbol] == power);
        let without = |monomial: &Monomial| std::array::from_fn(|at| if at == symbol { 0 } else { monomial[at] });
        let numerators = terms.map(|(monomial, value)| (without(monomial), value.clone())).collect();
        Polynomial { numerators, denominator: self.denominator.clone() }.reduced(work, span)
    }

    pub fn constant_term(&self, work: &Work, span: &Span) -> Parsed<Self> {
        Polynomial::fraction(self.numerator(CONSTANT), self.denominator.clone(), work, span)
    }

    /// The residues of the numerator at all integer points, in order. The points modulo `modulus` must be few.
    pub fn residues(&self, modulus: u64, work: &Work, span: &Span) -> Parsed<Vec<u64>> {
        let symbols: Vec<_> = self.symbols().collect();
        let points = modulus.pow(symbols.len() as u32);
        work.spend((points * 50 + self.bits()) * self.numerators.len() as u64, span)?;
        let reduced = |value: &BigInt| value.mod_floor(&modulus.into()).to_u64().unwrap_or(0);
        let terms: Vec<_> = self.numerators.iter().map(|(monomial, value)| (monomial, reduced(value))).collect();
        // The digits of `point` in base `modulus` are the values of the symbols.
        let term_at = |point: u64, (monomial, coefficient): &(&Monomial, u64)| {
            let values = symbols
                .iter()
                .zip(0..)
                .map(|(&symbol, place)| (point / modulus.pow(place) % modulus, monomial[symbol]));
            let factors = values.flat_map(|(value, power)| std::iter::repeat_n(value, power.into()));
            factors.fold(*coefficient, |product, factor| product * factor % modulus)
        };
        let value_at = |point| terms.iter().map(|term| term_at(point, term)).sum::<u64>() % modulus;
        Ok((0..points).map(value_at).collect::<BTreeSet<_>>().into_iter().collect())
    }

    /// The constant k and the rest R, if the polynomial is k·symbol + R with no such symbol in R.
    pub fn linear_in(&self, symbol: Symbol, work: &Work, span: &Span) -> Parsed<Option<[Self; 2]>> {
        if self.degree_in(symbol) != 1 {
            return Ok(None);
        }
        let parts = [self.coefficient(symbol, 1, work, span)?, self.coefficient(symbol, 0, work, span)?];
        Ok((parts[0].degree() == 0).then_some(parts))
    }

    /// The value of `symbol` that makes the polynomial zero, if that is a polynomial.
    pub fn solved_for(&self, symbol: Symbol, work: &Work, span: &Span) -> Parsed<Option<Self>> {
        let Some([slope, rest]) = self.linear_in(symbol, work, span)? else { return Ok(None) };
        slope.reciprocal().map(|inverse| rest.negated().times(&inverse, work, span)).transpose()
    }

    pub fn substituted(&self, symbol: Symbol, value: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        let top = self.degree_in(symbol);
        (0..top).rev().try_fold(self.coefficient(symbol, top, work, span)?, |sum, power| {
            sum.times(value, work, span)?.plus(&self.coefficient(symbol, power, work, span)?, work, span)
        })
    }

    /// The multiple with coprime integer coefficients, of which the leading one is positive.
    pub fn primitive(&self, work: &Work, span: &Span) -> Parsed<Self> {
        let Some(leading) = self.numerators.values().next_back() else { return Ok(self.clone()) };
        let content = self.numerators.values().try_fold(leading.clone(), |all, value| gcd(&all, value, work, span))?;
        let content = content * leading.signum();
        let numerators = self.numerators.iter().map(|(monomial, value)| (*monomial, value / &content)).collect();
        Ok(Polynomial { numerators, denominator: BigInt::one() })
    }

    /// The leading term over that of `divisor`, if that is a term.
    pub fn leading_quotient(&self, divisor: &Self, work: &Work, span: &Span) -> Parsed<Option<Self>> {
        let leading = self.numerators.last_key_value().zip(divisor.numerators.last_key_value());
        let divides =
            |((top, _), (bottom, _)): &((&Monomial, _), (&Monomial, _))| (0..SYMBOLS).all(|s| top[s] >= bottom[s]);
        let Some(((top, above), (bottom, below))) = leading.filter(divides) else { return Ok(None) };
        let value = product(above, &divisor.denominator, work, span)? * below.signum();
        let term = Polynomial::term(std::array::from_fn(|symbol| top[symbol] - bottom[symbol]), value);
        Polynomial { denominator: product(below, &self.denominator, work, span)?.abs(), ..term }
            .reduced(work, span)
            .map(Some)
    }

    /// The square root of the leading term, if that is a term.
    pub fn leading_root(&self, work: &Work, span: &Span) -> Parsed<Option<Self>> {
        let Some((monomial, value)) = self.numerators.last_key_value() else { return Ok(Some(self.clone())) };
        let scaled = product(value, &self.denominator, work, span)?;
        work.multiplication(8 * scaled.bits(), scaled.bits(), span)?;
        let root = scaled.abs().sqrt();
        if &root * &root != scaled || monomial.iter().any(|power| power % 2 == 1) {
            return Ok(None);
        }
        let term = Polynomial::term(monomial.map(|power| power / 2), root);
        Polynomial { denominator: self.denominator.clone(), ..term }.reduced(work, span).map(Some)
    }

    pub fn negated(mut self) -> Self {
        self.numerators.values_mut().for_each(|value| *value = -std::mem::take(value));
        self
    }

    pub fn plus(&self, other: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        let mut numerators = BTreeMap::<Monomial, BigInt>::new();
        for (addend, scale) in [(self, &other.denominator), (other, &self.denominator)] {
            for (monomial, value) in &addend.numerators {
                *numerators.entry(*monomial).or_default() += product(value, scale, work, span)?;
            }
        }
        let denominator = product(&self.denominator, &other.denominator, work, span)?;
        Polynomial { numerators, denominator }.reduced(work, span)
    }

    pub fn minus(&self, other: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        self.plus(&other.clone().negated(), work, span)
    }

    pub fn times(&self, other: &Self, work: &Work, span: &Span) -> Parsed<Self> {
        if self.degree() + other.degree() > work.degree {
            return Err(work.past_degree(span));
        }
        let mut numerators = BTreeMap::<Monomial, BigInt>::new();
        for (first, left) in &self.numerators {
            for (second, right) in &other.numerators {
                let monomial = std::array::from_fn(|symbol| first[symbol] + second[symbol]);
                *numerators.entry(monomial).or_default() += product(left, right, work, span)?;
            }
        }
        let denominator = product(&self.denominator, &other.denominator, work, span)?;
        Polynomial { numerators, denominator }.reduced(work, span)
    }

    fn numerator(&self, monomial: Monomial) -> BigInt {
        self.numerators.get(&monomial).cloned().unwrap_or_default()
    }

    fn reduced(mut self, work: &Work, span: &Span) -> Parsed<Self> {
        self.numerators.retain(|_, value| !value.is_zero());
        let mut common = self.denominator.clone();
        for value in self.numerators.values() {
            if !common.is_one() {
                common = gcd(&common, value, work, span)?;
            }
        }
        for value in self.numerators.values_mut().chain([&mut self.denominator]) {
            if !common.is_one() {
                *value /= &common;
            }
            if value.bits() > PASSING_BITS {
                return Err(too_long(span));
            }
        }
        Ok(self)
    }
}

fn in_first_two(powers: [u32; 2]) -> Monomial {
    std::array::from_fn(|symbol| powers.get(symbol).map_or(0, |&power| power as u8))
}

fn product(left: &BigInt, right: &BigInt, work: &Work, span: &Span) -> Parsed<BigInt> {
    work.multiplication(left.bits(), right.bits(), span)?;
    Ok(left * right)
}

/// One division first makes the cost depend on the shorter number alone.
pub fn gcd(left: &BigInt, right: &BigInt, work: &Work, span: &Span) -> Parsed<BigInt> {
    let (short, long) = if left.bits() <= right.bits() { (left, right) } else { (right, left) };
    if short.is_zero() {
        return Ok(long.abs());
    }
    work.multiplication(short.bits(), long.bits(), span)?;
    work.gcd(short.bits(), span)?;
    Ok(short.gcd(&(long % short)))
}
