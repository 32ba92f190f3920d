//! The statement that a problem was lowered from, and what a solution must do to answer it.

use std::any::Any;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::algebra::Expression;
use crate::evaluate;
use crate::problem::{Problem, Question, Signs};
use crate::statement::{Binary, Proposition, PropositionKind, Relation, Statement, Term, TermKind, Unary};

/// A statement, with the values of those of its names that the problem does not have.
#[derive(Debug)]
pub struct Asked {
    pub statement: Arc<Statement>,
    pub parameters: Vec<BigInt>,
    /// Variables that came out constant.
    pub fixed: Vec<(String, BigInt)>,
    pub varying: Vec<Varying>,
}

impl Question for Asked {}

/// A variable that the cases define in different ways, as `b = a ± 1` does. Cases that share a solution agree on it.
#[derive(Debug, PartialEq)]
pub struct Varying {
    pub name: String,
    pub values: ByCase,
}

/// A polynomial for each case of a problem, or one for all.
#[derive(Clone, Debug, PartialEq)]
pub struct ByCase(Vec<Expression>);

impl ByCase {
    /// There must be one at least.
    pub fn new(expressions: Vec<Expression>) -> Self {
        ByCase(expressions)
    }

    pub fn of(&self, case: usize) -> &Expression {
        self.0.get(case).unwrap_or(&self.0[0])
    }

    pub fn degree(&self) -> u32 {
        self.0.iter().map(Expression::degree).max().unwrap_or(0)
    }
}

impl Problem {
    pub(crate) fn question(&self) -> Option<&Asked> {
        (self.origin.question.as_deref()? as &dyn Any).downcast_ref()
    }

    pub(crate) fn statement(&self) -> Option<&Statement> {
        self.question().map(|asked| &*asked.statement)
    }

    pub(crate) fn varying(&self) -> &[Varying] {
        self.question().map_or(&[], |asked| &asked.varying)
    }

    /// The variables that a solution shows: x, y, the eliminated ones, and those that vary with the case.
    pub(crate) fn names(&self) -> Vec<&str> {
        let varying = self.varying().iter().map(|variable| variable.name.as_str());
        self.stated_names().into_iter().chain(varying).collect()
    }

    /// The value of each of [`Problem::names`] in one case.
    pub(crate) fn values_in(&self, case: usize) -> Vec<Expression> {
        let varying = self.varying().iter().map(|variable| variable.values.of(case).clone());
        self.unknowns().into_iter().map(|(_, value)| value).chain(varying).collect()
    }

    pub(crate) fn has_the_same_unknowns(&self, other: &Problem) -> bool {
        self.eliminated == other.eliminated && self.varying() == other.varying()
    }

    /// Whether a solution of one case satisfies the statement, by the evaluator. It does if there is no statement.
    pub(crate) fn answers_the_statement(&self, case: usize, x: &BigInt, y: &BigInt) -> bool {
        let Some(asked) = self.question() else { return true };
        let mut others = Vec::new();
        if !self.eliminated.is_empty() || !asked.varying.is_empty() {
            for value in self.values_in(case).into_iter().skip(2) {
                let (quotient, rest) = value.numerator_at(x, y).div_rem(&value.denominator);
                others.extend(rest.is_zero().then_some(quotient));
            }
        }
        let names = self.names();
        let mut point: Vec<_> = names.iter().copied().zip([x, y].into_iter().chain(&others)).collect();
        let is_whole = point.len() == names.len();
        point.extend(asked.fixed.iter().map(|(name, value)| (name.as_str(), value)));
        point.extend(asked.statement.parameters.iter().map(String::as_str).zip(&asked.parameters));
        is_whole && evaluate::holds(&asked.statement, &point) == Ok(true)
    }

    /// The typeset clauses of the statement, unless the problem says the same.
    pub(crate) fn asked(&self) -> Option<Vec<String>> {
        let (statement, echo) = (self.statement()?, self.echo());
        let compact = |text: &str| text.replace([' ', '·', '*', '(', ')'], "");
        let echo: Vec<_> = echo.iter().map(|clause| compact(clause)).collect();
        let is_echoed = |clause: &Proposition| {
            statement.goes_without_saying(clause)
                || is_evident(clause, self)
                || echo.contains(&compact(&Signs::UNICODE.part(clause)))
        };
        let says_more =
            statement.denies_existence || !statement.constants.is_empty() || self.cases[0].is_contradictory();
        (says_more || !statement.clauses.iter().all(is_echoed)).then(|| statement.printed(Signs::UNICODE))
    }
}

/// Whether the problem shows the clause plainly in other signs, as x ≥ 1 shows x > 0.
fn is_evident(clause: &Proposition, problem: &Problem) -> bool {
    let is_literal = |term: &Term| term.as_literal().is_some();
    let is_kept = |term: &Term| term.as_name().is_some_and(|name| problem.variables().contains(&name));
    match &clause.kind {
        PropositionKind::Compare { terms, relations } => {
            let (named, numbers): (Vec<&Term>, Vec<&Term>) = terms.iter().partition(|term| term.has_name());
            let is_bound = named.iter().all(|term| is_kept(term)) && !relations.contains(&Relation::Equal);
            is_bound && numbers.len() < 3 && !numbers.iter().any(|term| term.has(&|part| !is_arithmetic(part)))
        }
        PropositionKind::Conic(conic) => !conic.is_primitive && conic.coefficients.iter().all(is_literal),
        PropositionKind::Coprime => true,
        _ => false,
    }
}

/// Whether every language gives the operation the same meaning.
fn is_arithmetic(term: &Term) -> bool {
    match term.kind {
        TermKind::Unary(operation, _) => matches!(operation, Unary::Negative | Unary::Factorial),
        TermKind::Binary(operation, _) => operation == Binary::Power,
        _ => true,
    }
}
