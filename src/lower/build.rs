//! Problems and forms from plain numbers. They go through a statement too, and so have the same limits and normal form.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::polynomial::check_length;
use super::work::Work;
use crate::problem::{Clause, Form, Problem, QuadraticForm, Test};
use crate::statement::{
    Conic, Name, ParseError, Property, Proposition, PropositionKind, Relation, Span, Statement, Term, TermKind,
};

/// The statement has no text.
const NOWHERE: &Span = &(0..0);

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
        let equation = Proposition::of_coefficients(coefficients.map(Into::into));
        built(std::iter::once(equation).chain(clauses.into_iter().map(proposition)).collect(), &["x", "y"])
    }

    /// The same equation in rational x and y.
    ///
    /// ```
    /// use pellucid::Problem;
    ///
    /// assert_eq!(Problem::rational([1, 0, 1, 0, 0, -2])?, "x^2 + y^2 = 2, x, y rational".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rational(coefficients: [impl Into<BigInt>; 6]) -> Result<Problem, BuildError> {
        let is_rational =
            |name| Proposition::new(PropositionKind::Is(Term::name(name, NOWHERE), Property::Rational), NOWHERE);
        let equation = Proposition::of_coefficients(coefficients.map(Into::into));
        built(vec![equation, is_rational("x"), is_rational("y")], &["x", "y"])
    }

    /// The equation ax² + bxy + cy² + dxz + eyz + fz² = 0, in integers with no common factor. It must not be 0 = 0.
    ///
    /// ```
    /// use pellucid::Problem;
    ///
    /// assert_eq!(Problem::ternary([1, 0, 1, 0, 0, -1])?, "x^2 + y^2 = z^2".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ternary(coefficients: [impl Into<BigInt>; 6]) -> Result<Problem, BuildError> {
        let coefficients: [BigInt; 6] = coefficients.map(Into::into);
        if coefficients.iter().all(Zero::is_zero) {
            return Err(BuildError("a ternary form needs a coefficient that is not 0".to_owned()));
        }
        let term = |(value, [u, v]): (BigInt, [&str; 2])| {
            let factors = vec![Term::integer(value, NOWHERE), Term::name(u, NOWHERE), Term::name(v, NOWHERE)];
            Term { kind: TermKind::Product(factors), span: NOWHERE.clone() }
        };
        let monomials = [["x", "x"], ["x", "y"], ["y", "y"], ["x", "z"], ["y", "z"], ["z", "z"]];
        let form = Term {
            kind: TermKind::Sum(coefficients.into_iter().zip(monomials).map(term).collect()),
            span: NOWHERE.clone(),
        };
        built(vec![Proposition::compare(form, Relation::Equal, Term::integer(0, NOWHERE), NOWHERE)], &["x", "y", "z"])
    }
}

fn built(clauses: Vec<Proposition>, names: &[&str]) -> Result<Problem, BuildError> {
    let variables = names.iter().map(|&name| Name { spelling: name.to_owned(), span: NOWHERE.clone() }).collect();
    let statement = Arc::new(Statement { clauses, variables, ..Statement::default() });
    Ok(super::lower_statement(&statement, &[], &Work::default())?)
}

impl Proposition {
    /// The equation with these coefficients.
    pub fn of_coefficients(coefficients: [BigInt; 6]) -> Proposition {
        let coefficients = coefficients.map(|value| Term::integer(value, NOWHERE));
        Proposition::new(PropositionKind::Conic(Box::new(Conic { coefficients, is_primitive: false })), NOWHERE)
    }
}

fn proposition(clause: Clause) -> Proposition {
    let Clause::Linear { p, q, test } = clause else { return Proposition::new(PropositionKind::Coprime, NOWHERE) };
    let integer = |value| Term::integer(value, NOWHERE);
    let product = |(factor, name)| Term {
        kind: TermKind::Product(vec![integer(factor), Term::name(name, NOWHERE)]),
        span: NOWHERE.clone(),
    };
    let form = Term { kind: TermKind::Sum([(p, "x"), (q, "y")].map(product).into()), span: NOWHERE.clone() };
    let congruence = |form, residue, modulus| {
        Proposition::new(
            PropositionKind::Congruent { terms: vec![form, integer(residue)], modulus: integer(modulus) },
            NOWHERE,
        )
    };
    match test {
        Test::AtLeast(bound) => Proposition::compare(form, Relation::AtLeast, integer(bound), NOWHERE),
        Test::AtMost(bound) => Proposition::compare(form, Relation::AtMost, integer(bound), NOWHERE),
        Test::Unequal(value) => Proposition::compare(form, Relation::Equal, integer(value), NOWHERE).denied(NOWHERE),
        Test::Congruent { residue, modulus } => congruence(form, residue, modulus),
        Test::Incongruent { residue, modulus } => congruence(form, residue, modulus).denied(NOWHERE),
    }
}

impl Form {
    pub fn new(coefficients: [impl Into<BigInt>; 3]) -> Result<Form, BuildError> {
        let [a, b, c]: [BigInt; 3] = coefficients.map(Into::into);
        [&a, &b, &c].into_iter().try_for_each(|coefficient| check_length(coefficient, NOWHERE))?;
        Ok(Form(QuadraticForm { a, b, c }))
    }
}
