//! One long formula, taken apart into its products and sums.

use std::cell::RefCell;

use num_bigint::BigInt;

use crate::check::{Arithmetic, Product};

/// One product in a sum, with the running total after it.
#[derive(Clone, Debug)]
pub struct Summand<V> {
    pub factors: [V; 2],
    pub product: V,
    pub sum: V,
}

/// How an entry of a matrix got its value.
#[derive(Clone, Debug)]
pub enum Working<V> {
    Sum(Vec<Summand<V>>),
    Quotient { dividend: V, divisor: BigInt },
}

#[derive(Clone, Debug)]
pub struct Entry<V> {
    pub name: Product,
    /// Row and column, from 0.
    pub position: [usize; 2],
    pub working: Working<V>,
    pub value: V,
}

/// An arithmetic that does what another does, and keeps every product and sum.
///
/// Pass it to [`crate::check::Program::value`] or [`crate::check::Program::scaled_solution`] to expand one formula.
pub struct Recorder<'a, A: Arithmetic> {
    inner: &'a A,
    entries: RefCell<Vec<Entry<A::Value>>>,
}

impl<'a, A: Arithmetic> Recorder<'a, A> {
    pub fn new(inner: &'a A) -> Self {
        Recorder { inner, entries: RefCell::default() }
    }

    pub fn into_entries(self) -> Vec<Entry<A::Value>> {
        self.entries.into_inner()
    }

    fn keep(&self, name: Product, position: [usize; 2], working: Working<A::Value>, value: A::Value) -> A::Value {
        self.entries.borrow_mut().push(Entry { name, position, working, value: value.clone() });
        value
    }
}

impl<A: Arithmetic> Arithmetic for Recorder<'_, A> {
    type Value = A::Value;
    const DIVIDES: bool = A::DIVIDES;

    fn bits(&self) -> u64 {
        self.inner.bits()
    }
    fn integer(&self, value: &BigInt) -> A::Value {
        self.inner.integer(value)
    }
    fn multiply(&self, left: &A::Value, right: &A::Value) -> A::Value {
        self.inner.multiply(left, right)
    }
    fn add(&self, left: A::Value, right: A::Value) -> A::Value {
        self.inner.add(left, right)
    }
    fn divide(&self, value: &A::Value, divisor: &BigInt) -> A::Value {
        self.inner.divide(value, divisor)
    }

    fn entry(&self, name: Product, position: [usize; 2], terms: &[[&A::Value; 2]]) -> A::Value {
        let term = |(index, [left, right]): (usize, &[&A::Value; 2])| Summand {
            factors: [(*left).clone(), (*right).clone()],
            product: self.multiply(left, right),
            sum: self.inner.entry(name, position, &terms[..=index]),
        };
        let working = Working::Sum(terms.iter().enumerate().map(term).collect());
        self.keep(name, position, working, self.inner.entry(name, position, terms))
    }

    fn divided_entry(&self, position: [usize; 2], value: &A::Value, divisor: &BigInt) -> A::Value {
        let working = Working::Quotient { dividend: value.clone(), divisor: divisor.clone() };
        self.keep(Product::Divided, position, working, self.divide(value, divisor))
    }
}
