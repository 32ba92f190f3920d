//! Polynomials to be evaluated at solutions.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::problem::{Axis, Eliminated, Equation, LinearForm, Problem};

/// The powers of x and y in the six terms of an [`Equation`].
pub const MONOMIALS: [[u32; 2]; 6] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];

/// A polynomial in x and y of any degree, over a denominator that is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    /// By the powers of x and y. None is zero.
    pub terms: BTreeMap<[u32; 2], BigInt>,
    pub denominator: BigInt,
}

impl Expression {
    pub fn quadratic(numerator: &Equation, denominator: &BigInt) -> Self {
        Expression::collected(
            MONOMIALS.into_iter().zip(numerator.coefficients().map(BigInt::clone)),
            denominator.clone(),
        )
    }

    pub fn linear(LinearForm { p, q }: &LinearForm, denominator: &BigInt) -> Self {
        Expression::quadratic(&Equation { d: p.clone(), e: q.clone(), ..Equation::default() }, denominator)
    }

    pub fn constant(value: BigInt) -> Self {
        Expression::collected([([0, 0], value)], BigInt::one())
    }

    pub fn variable(axis: Axis) -> Self {
        Expression::linear(LinearForm::of(axis), &BigInt::one())
    }

    pub fn degree(&self) -> u32 {
        self.terms.keys().map(|[i, j]| i + j).max().unwrap_or(0)
    }

    pub fn numerator_at(&self, x: &BigInt, y: &BigInt) -> BigInt {
        self.terms.iter().map(|([i, j], value)| value * x.pow(*i) * y.pow(*j)).sum()
    }

    pub fn plus(&self, other: &Expression) -> Self {
        let denominator = self.denominator.lcm(&other.denominator);
        let terms = [self, other].into_iter().flat_map(|addend| {
            let scale = &denominator / &addend.denominator;
            addend.terms.iter().map(move |(powers, value)| (*powers, value * &scale))
        });
        Expression::collected(terms, denominator.clone())
    }

    /// Whether it is a constant times the polynomial, which may be 0 times.
    pub fn is_a_multiple_of(&self, polynomial: &Equation) -> bool {
        let own = MONOMIALS.map(|powers| self.terms.get(&powers).cloned().unwrap_or_default());
        let pairs = || own.iter().zip(polynomial.coefficients());
        self.degree() <= 2
            && pairs().all(|(p, q)| (p.is_zero() || !q.is_zero()) && pairs().all(|(r, s)| p * s == q * r))
    }

    fn times(&self, other: &Expression) -> Self {
        let pairs = self.terms.iter().flat_map(|left| other.terms.iter().map(move |right| (left, right)));
        let terms = pairs.map(|(([i, j], left), ([k, l], right))| ([i + k, j + l], left * right));
        Expression::collected(terms, &self.denominator * &other.denominator)
    }

    fn collected(all: impl IntoIterator<Item = ([u32; 2], BigInt)>, denominator: BigInt) -> Self {
        let mut terms = BTreeMap::<_, BigInt>::new();
        all.into_iter().for_each(|(powers, value)| *terms.entry(powers).or_default() += value);
        terms.retain(|_, value| !value.is_zero());
        Expression { terms, denominator }
    }

    /// The expression with two others in place of x and y.
    pub fn composed(&self, [x, y]: &[Expression; 2]) -> Self {
        let constant = |value: &BigInt| Expression::collected([([0, 0], value.clone())], self.denominator.clone());
        self.terms.iter().fold(constant(&BigInt::ZERO), |sum, (&[i, j], value)| {
            let factors = std::iter::repeat_n(x, i as usize).chain(std::iter::repeat_n(y, j as usize));
            sum.plus(&factors.fold(constant(value), |product, factor| product.times(factor)))
        })
    }

    /// An expression with the same values on a conic, and no multiple of x² among its terms. The conic must have a ≠ 0.
    ///
    /// Far out on a hyperbola with irrational asymptotes, its terms of highest degree then cannot cancel.
    pub fn reduced(&self, conic: &Equation) -> Self {
        let mut reduced = self.clone();
        while let Some(top) = reduced.terms.last_entry().filter(|top| top.key()[0] >= 2) {
            let ([i, j], multiple) = top.remove_entry();
            reduced.terms.values_mut().chain([&mut reduced.denominator]).for_each(|value| *value *= &conic.a);
            for ([k, l], value) in MONOMIALS.into_iter().zip(conic.coefficients()).skip(1) {
                *reduced.terms.entry([i - 2 + k, j + l]).or_default() -= &multiple * value;
            }
            reduced.terms.retain(|_, value| !value.is_zero());
        }
        reduced
    }
}

impl Eliminated {
    pub fn value(&self) -> Expression {
        Expression::quadratic(&self.numerator, &self.denominator)
    }
}

impl Problem {
    /// Every unknown by name, as an expression in x and y: those two, and then the eliminated ones.
    pub(crate) fn unknowns(&self) -> Vec<(&str, Expression)> {
        let kept = self.variables().into_iter().zip(Axis::BOTH.map(Expression::variable));
        kept.chain(self.eliminated.iter().map(|variable| (variable.name.as_str(), variable.value()))).collect()
    }
}
