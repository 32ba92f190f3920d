//! The statement that a problem was lowered from, and what a solution must do to answer it.

use std::any::Any;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::algebra::Expression;
use crate::evaluate::{Factors, Scope};
use crate::problem::{Axis, Case, Domain, Equation, Problem, Question, Signs};
use crate::statement::{Binary, Property, Proposition, PropositionKind, Relation, Statement, Term, TermKind, Unary};

/// A statement, with the values of those of its names that the problem does not have.
#[derive(Debug)]
pub struct Asked {
    pub statement: Arc<Statement>,
    pub parameters: Vec<BigInt>,
    /// The places of the clauses that the problem lacks. These *filters* are only tested, on each solution.
    pub filters: Vec<usize>,
    /// Variables that came out constant.
    pub fixed: Vec<(String, BigInt)>,
    pub varying: Vec<Varying>,
}

impl Question for Asked {}

impl Asked {
    pub fn filters(&self) -> impl Iterator<Item = &Proposition> + Clone {
        self.filters.iter().map(|&place| &self.statement.clauses[place])
    }

    /// The clauses that the problem stands for.
    pub fn lowered(&self) -> impl Iterator<Item = &Proposition> {
        let clauses = self.statement.clauses.iter().enumerate();
        clauses.filter(|(place, _)| !self.filters.contains(place)).map(|(_, clause)| clause)
    }

    /// The names that have one value in every solution.
    pub fn given(&self) -> impl Iterator<Item = (&str, &BigInt)> {
        let fixed = self.fixed.iter().map(|(name, value)| (name.as_str(), value));
        fixed.chain(self.statement.parameters.iter().map(String::as_str).zip(&self.parameters))
    }
}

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

/// A point at which a statement is evaluated.
#[derive(Clone, Copy)]
pub struct Coordinates<'a> {
    /// One that it solves.
    pub case: usize,
    pub pair: [&'a BigInt; 2],
    /// Outside the integers: z, or the denominator of the pair.
    pub third: Option<&'a BigInt>,
}

impl<'a> Coordinates<'a> {
    pub fn of(case: usize, pair: [&'a BigInt; 2]) -> Self {
        Coordinates { case, pair, third: None }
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

    /// The variable of a statement that names just one, unless that came out constant.
    pub(crate) fn only_unknown(&self) -> Option<&str> {
        let [only] = &self.statement().filter(|_| self.domain.is_integers())?.variables[..] else { return None };
        self.each_name().find(|name| *name == only.spelling)
    }

    /// The second variable, if the question does not name it and nothing depends on it.
    pub(crate) fn idle_variable(&self) -> Option<Axis> {
        let is_idle = |case: &Case, axis: Axis| {
            let Case { equation: Equation { a, b, d, .. }, x, joint, coprime, .. } = case.along(axis);
            [a, b, d].iter().all(Zero::is_zero) && x.condition.tests().next().is_none() && joint.is_empty() && !coprime
        };
        let only = self.only_unknown().filter(|_| self.names().len() == 2)?;
        Axis::BOTH
            .into_iter()
            .find(|&axis| self.cases.iter().all(|case| case.variable(axis).name != only && is_idle(case, axis)))
    }

    /// The variables that a solution shows: x, y, the eliminated ones, and those that vary with the case. Outside the
    /// integers, the third coordinate stands in place of those.
    pub(crate) fn names(&self) -> Vec<&str> {
        self.each_name().collect()
    }

    /// The places among [`Problem::names`] of those that a person is shown, in order. An eliminated variable is what was
    /// asked about, so it comes first. A denominator stands under x and y.
    pub(crate) fn shown_places(&self) -> Vec<usize> {
        match self.domain {
            Domain::Integers => (2..self.each_name().count()).chain(0..2).collect(),
            Domain::Rationals => vec![0, 1],
            Domain::Triples(_) => vec![0, 1, 2],
        }
    }

    pub(crate) fn each_name(&self) -> impl Iterator<Item = &str> {
        let eliminated = self.eliminated.iter().map(|variable| variable.name.as_str());
        self.variables()
            .into_iter()
            .chain(eliminated)
            .chain(self.varying().iter().map(|variable| variable.name.as_str()))
            .chain(self.domain.third())
    }

    /// The value of each of [`Problem::names`] in one case, but for a third coordinate.
    pub(crate) fn values_in(&self, case: usize) -> Vec<Expression> {
        let varying = self.varying().iter().map(|variable| variable.values.of(case).clone());
        self.unknowns().into_iter().map(|(_, value)| value).chain(varying).collect()
    }

    /// Whether the two are equal, and also have the same further variables and filters.
    pub(crate) fn asks_the_same(&self, other: &Problem) -> bool {
        self == other && self.varying() == other.varying() && self.filters() == other.filters()
    }

    /// The conditions of the text that no bounds and congruences express, such as `x is prime`. They are tested on each
    /// solution that the solver hands out. They are no part of the problem's own text, of its equality, of
    /// [`Problem::is_solution`], or of any certificate.
    ///
    /// ```
    /// let problem: pellucid::Problem = "x^2 + y^2 = 125, x prime".parse()?;
    /// assert_eq!(problem.filters(), ["x is prime"]);
    /// assert_eq!(problem.to_string(), "x^2 + y^2 = 125");
    /// # Ok::<(), pellucid::ParseError>(())
    /// ```
    pub fn filters(&self) -> Vec<String> {
        self.filters_in(Signs::ASCII)
    }

    pub(crate) fn filters_in(&self, signs: &Signs) -> Vec<String> {
        self.question().into_iter().flat_map(Asked::filters).map(|filter| signs.part(filter)).collect()
    }

    pub(crate) fn has_filters(&self) -> bool {
        self.question().is_some_and(|asked| !asked.filters.is_empty())
    }

    /// Asks the evaluator something at a point of one case. `None` without a statement, or if an eliminated variable is a
    /// fraction there.
    pub(crate) fn at_point<T>(
        &self,
        Coordinates { case, pair: [x, y], third }: Coordinates,
        factors: Option<&dyn Factors>,
        ask: impl FnOnce(&Asked, &Scope) -> T,
    ) -> Option<T> {
        let (asked, mut others) = (self.question()?, Vec::new());
        if !self.eliminated.is_empty() || !asked.varying.is_empty() {
            for value in self.values_in(case).into_iter().skip(2) {
                let (quotient, rest) = value.numerator_at(x, y).div_rem(&value.denominator);
                others.push(rest.is_zero().then_some(quotient)?);
            }
        }
        let (denominator, third) = if self.domain == Domain::Rationals { (third, None) } else { (None, third) };
        let values = [x, y].into_iter().chain(&others).chain(third);
        let point: Vec<_> = self.each_name().zip(values).chain(asked.given()).collect();
        let scope = Scope::new(&asked.statement, &point, factors).ok()?;
        Some(ask(asked, &denominator.into_iter().fold(scope, Scope::over)))
    }

    /// Whether a solution satisfies the clauses that were lowered. It does if there is no statement.
    pub(crate) fn answers_the_statement(&self, point: Coordinates) -> bool {
        let verdict = self.at_point(point, None, |asked, scope| scope.satisfies(asked.lowered()));
        self.question().is_none() || verdict == Some(Ok(true))
    }

    /// Whether the problem keeps only the triples with no common factor, though the statement does not ask for that.
    pub(crate) fn leaves_out_multiples(&self) -> bool {
        let is_silent = |own: &Statement| !own.clauses.iter().any(|clause| own.calls_all_coprime(clause));
        matches!(self.domain, Domain::Triples(_)) && self.statement().is_some_and(is_silent)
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
        let says_more = statement.denies_existence
            || !statement.constants.is_empty()
            || self.has_filters()
            || self.leaves_out_multiples()
            || self.cases[0].is_contradictory();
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
        PropositionKind::Coprime | PropositionKind::Is(_, Property::Rational) => true,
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
