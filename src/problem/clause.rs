//! A problem as plain numbers, for a program to build or to read.

use std::fmt::Write;

use num_bigint::BigInt;
use num_traits::One;

use super::{Case, Congruence, LinearForm, ParseError, Problem, QuadraticForm};

/// What an integer must satisfy. Bounds are inclusive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Test {
    AtLeast(BigInt),
    AtMost(BigInt),
    Unequal(BigInt),
    Congruent { residue: BigInt, modulus: BigInt },
    Incongruent { residue: BigInt, modulus: BigInt },
}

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

/// Numbers that make no problem or form: a modulus is not positive, or a limit is passed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BuildError(String);

impl From<ParseError> for BuildError {
    fn from(error: ParseError) -> Self {
        BuildError(error.message().to_owned())
    }
}

impl Problem {
    /// The equation ax² + bxy + cy² + dx + ey + f = 0 in x and y, with side conditions.
    ///
    /// ```
    /// use pellucid::{Clause, Problem, Test};
    ///
    /// let problem = Problem::new([1, 0, -61, 0, 0, -1], [Clause::y(Test::AtLeast(1.into()))])?;
    /// assert_eq!(problem, "x^2 - 61y^2 = 1, y > 0".parse()?);
    /// assert_eq!(problem.alternatives()[0].coefficients[2], (-61).into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        coefficients: [impl Into<BigInt>; 6],
        clauses: impl IntoIterator<Item = Clause>,
    ) -> Result<Problem, BuildError> {
        // The parser alone knows the limits and the normal form.
        let mut text = list(coefficients);
        for clause in clauses {
            let _ = match clause {
                Clause::Coprime => write!(text, ", gcd(x, y) = 1"),
                Clause::Linear { p, q, test } => write!(text, ", ({p})*x + ({q})*y {}", test.relation()),
            };
        }
        Ok(text.parse()?)
    }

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
    pub fn new(coefficients: [impl Into<BigInt>; 3]) -> Result<Form, BuildError> {
        Ok(list(coefficients).parse()?)
    }

    pub fn coefficients(&self) -> [&BigInt; 3] {
        [&self.0.a, &self.0.b, &self.0.c]
    }
}

impl std::str::FromStr for Form {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Form, ParseError> {
        text.parse().map(Form)
    }
}

impl std::fmt::Display for Form {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(out)
    }
}

fn list<const N: usize>(numbers: [impl Into<BigInt>; N]) -> String {
    format!("[{}]", numbers.map(|number| number.into().to_string()).join(", "))
}

impl Test {
    fn relation(&self) -> String {
        match self {
            Test::AtLeast(bound) => format!(">= {bound}"),
            Test::AtMost(bound) => format!("<= {bound}"),
            Test::Unequal(value) => format!("!= {value}"),
            Test::Congruent { residue, modulus } => format!("= {residue} mod ({modulus})"),
            Test::Incongruent { residue, modulus } => format!("!= {residue} mod ({modulus})"),
        }
    }
}

impl Case {
    pub(crate) fn clauses(&self) -> Vec<Clause> {
        let mut clauses = Vec::new();
        for (LinearForm { p, q }, condition) in self.conditions() {
            let required = condition.congruences().filter(|class| !class.modulus.is_one()).cloned();
            let excluded = condition.incongruent.iter().cloned();
            let tests = (condition.min.clone().map(Test::AtLeast).into_iter())
                .chain(condition.max.clone().map(Test::AtMost))
                .chain(required.map(|Congruence { residue, modulus }| Test::Congruent { residue, modulus }))
                .chain(excluded.map(|Congruence { residue, modulus }| Test::Incongruent { residue, modulus }))
                .chain(condition.unequal.iter().cloned().map(Test::Unequal));
            clauses.extend(tests.map(|test| Clause::Linear { p: p.clone(), q: q.clone(), test }));
        }
        clauses.extend(self.coprime.then_some(Clause::Coprime));
        clauses
    }
}
