//! Factors of a polynomial, as far as denominators and equations such as (n² − mn − m²)² = 1 need them; and of a small number.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::polynomial::Polynomial;
use super::work::Work;
use crate::statement::{Parsed, Span};

/// Trial division factors a number up to this.
pub const LARGEST_FACTORED: u64 = 1_000_000_000_000;

impl Polynomial {
    /// The quotient by a polynomial that is not zero, if there is no remainder.
    pub fn divided(&self, divisor: &Self, work: &Work, span: &Span) -> Parsed<Option<Self>> {
        let (mut quotient, mut rest) = (Polynomial::integer(0), self.clone());
        while !rest.is_zero() {
            let term = rest.leading_quotient(divisor, work, span)?;
            let Some(term) = term.filter(|term| term.degree() + divisor.degree() <= self.degree()) else {
                return Ok(None);
            };
            rest = rest.minus(&term.times(divisor, work, span)?, work, span)?;
            quotient = quotient.plus(&term, work, span)?;
        }
        Ok(Some(quotient))
    }

    /// Primitive polynomials whose product is a constant multiple of this one. Up to degree 2 they are irreducible.
    /// `likely` are polynomials that may divide it.
    pub fn factors(&self, likely: &[Self], work: &Work, span: &Span) -> Parsed<Vec<Self>> {
        if self.degree() < 2 {
            return if self.degree() == 0 { Ok(Vec::new()) } else { Ok(vec![self.primitive(work, span)?]) };
        }
        let mut candidates: Vec<_> = likely.iter().cloned().chain(self.symbols().map(Polynomial::symbol)).collect();
        for symbol in self.symbols().filter(|&symbol| self.degree_in(symbol) == 1) {
            candidates.push(self.coefficient(symbol, 1, work, span)?);
        }
        candidates.extend(self.factor_by_squares(work, span)?);
        for factor in candidates.iter().filter(|factor| (1..self.degree()).contains(&factor.degree())) {
            if let Some(cofactor) = self.divided(factor, work, span)? {
                return Ok([factor.factors(likely, work, span)?, cofactor.factors(likely, work, span)?].concat());
            }
        }
        Ok(vec![self.primitive(work, span)?])
    }

    /// A + B, if the polynomial times its leading coefficient is A² − B².
    fn factor_by_squares(&self, work: &Work, span: &Span) -> Parsed<Option<Self>> {
        let primitive = self.primitive(work, span)?;
        let scaled = primitive.times(&Polynomial::integer(primitive.leading_numerator()), work, span)?;
        let Some((first, rest)) = scaled.completed_square(work, span)? else { return Ok(None) };
        let second = rest.negated().completed_square(work, span)?.filter(|(_, rest)| rest.is_zero());
        second.map(|(second, _)| first.plus(&second, work, span)).transpose()
    }

    /// A and R with A² + R equal to the polynomial, and R as low as a root taken term by term makes it.
    pub fn completed_square(&self, work: &Work, span: &Span) -> Parsed<Option<(Self, Self)>> {
        let Some(mut root) = self.leading_root(work, span)? else { return Ok(None) };
        let twice = root.plus(&root, work, span)?;
        loop {
            let rest = self.minus(&root.times(&root, work, span)?, work, span)?;
            match rest.leading_quotient(&twice, work, span)?.filter(|term| 2 * term.degree() <= self.degree()) {
                Some(term) => root = root.plus(&term, work, span)?,
                None => return Ok(Some((root, rest))),
            }
        }
    }
}

/// The prime factors in order, each as often as it divides, of a number that is small enough and not zero.
pub fn primes(number: &BigInt) -> Option<Vec<u64>> {
    let mut rest = number.abs().to_u64().filter(|n| (1..=LARGEST_FACTORED).contains(n))?;
    let (mut primes, mut trial) = (Vec::new(), 2);
    while trial * trial <= rest {
        if rest % trial == 0 {
            primes.push(trial);
            rest /= trial;
        } else {
            trial += 1;
        }
    }
    primes.extend((rest > 1).then_some(rest));
    Some(primes)
}
