//! A problem as plain numbers, for a program to build or to read.

use num_bigint::BigInt;

use super::{Case, LinearForm, Problem, QuadraticForm, Test};

/// One side condition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clause {
    /// A test of px + qy.
    Linear { p: BigInt, q: BigInt, test: Test },
    /// gcd(x, y) = 1.
    Coprime,
}

impl Clause {
    pub fn x(test: Test) -> Self {
        Clause::Linear { p: 1.into(), q: 0.into(), test }
    }

    pub fn y(test: Test) -> Self {
        Clause::Linear { p: 0.into(), q: 1.into(), test }
    }
}

/// An equation, with conditions that must all hold. Most problems have just one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Alternative {
    /// a to f of ax² + bxy + cy² + dx + ey + f = 0.
    pub coefficients: [BigInt; 6],
    pub clauses: Vec<Clause>,
}

impl Problem {
    /// The problem as it was understood: conditions are merged, and those that the rest imply may be gone.
    pub fn alternatives(&self) -> Vec<Alternative> {
        let plain = |case: &Case| Alternative {
            coefficients: case.equation.coefficients().map(BigInt::clone),
            clauses: case.clauses(),
        };
        self.cases.iter().map(plain).collect()
    }
}

/// A binary quadratic form ax² + bxy + cy². It parses from `[a, b, c]` or from a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form(pub(crate) QuadraticForm);

impl Form {
    pub fn coefficients(&self) -> [&BigInt; 3] {
        [&self.0.a, &self.0.b, &self.0.c]
    }
}

impl std::fmt::Display for Form {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(out)
    }
}

impl Case {
    pub(crate) fn clauses(&self) -> Vec<Clause> {
        // `Case::conditions` covers the two variables and the joint forms.
        let Case { equation: _, x: _, y: _, joint: _, coprime } = self;
        let mut clauses = Vec::new();
        for (LinearForm { p, q }, condition) in self.conditions() {
            clauses.extend(condition.tests().map(|test| Clause::Linear { p: p.clone(), q: q.clone(), test }));
        }
        clauses.extend(coprime.then_some(Clause::Coprime));
        clauses
    }
}
