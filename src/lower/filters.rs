//! Dividing a statement into a problem and *filters*: the clauses that cannot be lowered, but can be tested at a point.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::Lowering;
use super::formula::Atom;
use super::marks::misplaced_root;
use super::remainder::holds_fractions;
use super::work::Work;
use crate::problem::{Case, Conic, Problem, Variable};
use crate::statement::{
    Binary, ParseError, Parsed, Property, Proposition, PropositionKind, Relation, Statement, Term, TermKind, Unary,
};

/// The statement is lowered once more for each clause, so a longer one is not searched.
const SEARCHED_CLAUSES: usize = 32;
/// The equations among which a problem is sought, in every combination.
const COMBINED_EQUATIONS: usize = 8;
/// The evaluator tries every choice of signs.
const MOST_SIGNS: usize = 10;

pub struct Division<'a> {
    pub statement: &'a Arc<Statement>,
    pub parameters: &'a [BigInt],
    pub work: &'a Work,
}

impl Division<'_> {
    /// The problem with as few filters as will do.
    pub fn problem(&self) -> Parsed<Problem> {
        let clauses = &self.statement.clauses;
        if !clauses.iter().any(Proposition::is_of_factors) {
            return self
                .without(&[])
                .or_else(|error| self.with_filters(Some(error)).map(|problem| self.bounded(problem)));
        }
        self.with_filters(None).map(|problem| self.bounded(problem))
    }

    /// A filter may imply a bound, as that a prime is at least 2. Where that cuts off an endless part, the problem takes it.
    fn bounded(&self, mut problem: Problem) -> Problem {
        let (filters, mut bounds) =
            (problem.question().map(|asked| asked.filters.clone()).unwrap_or_default(), Vec::new());
        let implied = filters.iter().flat_map(|&place| implied_bounds(&self.statement.clauses[place]));
        for bound in implied.take(SEARCHED_CLAUSES) {
            bounds.push(bound);
            match (!is_plainly_finite(&problem.cases)).then(|| self.lowered(&filters, &bounds)) {
                Some(Ok(narrower))
                    if narrower.cases.len() <= problem.cases.len()
                        && fewest_ends(&narrower) > fewest_ends(&problem) =>
                {
                    problem = narrower
                }
                _ => drop(bounds.pop()),
            }
        }
        problem
    }

    /// `refusal` is that of the whole statement, if that was tried.
    fn with_filters(&self, refusal: Option<ParseError>) -> Parsed<Problem> {
        let clauses = &self.statement.clauses;
        let (mut filters, mut optional, mut equations) = (Vec::new(), Vec::new(), Vec::new());
        for (place, clause) in clauses.iter().enumerate() {
            let mut lowering = Lowering::new(self.statement, self.parameters, self.work)?;
            // The other clauses may give its root a name, so one that fails alone is still tried beside them.
            let formula =
                if clause.is_of_factors() { None } else { lowering.conjuncts(std::slice::from_ref(clause)).ok() };
            match lowering.require_testable(clause) {
                Err(error) if clause.is_of_factors() => return Err(error),
                Err(_) => {}
                Ok(()) if clause.is_of_factors() => filters.push(place),
                Ok(()) => {
                    equations.extend(
                        formula.is_some_and(|formula| formula[0].find(&Atom::is_equation).is_some()).then_some(place),
                    );
                    optional.push(place);
                }
            }
        }
        let refusal = match refusal.map_or_else(|| self.without(&filters), Err) {
            Ok(problem) => return Ok(problem),
            Err(refusal) => refusal,
        };
        if clauses.len() > SEARCHED_CLAUSES || optional.is_empty() {
            return Err(refusal);
        }
        // In one variable, a congruence serves where there is no equation.
        if equations.is_empty() && self.statement.variables.len() == 1 {
            equations.clone_from(&optional);
        }
        equations.truncate(COMBINED_EQUATIONS);
        filters.extend(&optional);
        filters.sort_unstable();
        let Some((mut problem, mut filters)) = self.core(&filters, &equations) else { return Err(refusal) };
        // A root must have its name before another clause can use it, so those that fail are tried a second time.
        for place in optional.iter().chain(&optional) {
            let fewer: Vec<_> = filters.iter().copied().filter(|filter| filter != place).collect();
            if let Some(Ok(narrower)) = (fewer.len() < filters.len()).then(|| self.without(&fewer)) {
                (problem, filters) = (narrower, fewer);
            }
        }
        if self.work.is_exhausted() { Err(refusal) } else { Ok(problem) }
    }

    /// The fewest equations that make a problem, and the filters that they leave. Of several, it takes the one with the
    /// fewest points to test.
    fn core(&self, filters: &[usize], equations: &[usize]) -> Option<(Problem, Vec<usize>)> {
        let with = |chosen: u32| {
            let is_chosen =
                |place: &usize| equations.iter().position(|own| own == place).is_some_and(|at| chosen >> at & 1 == 1);
            let left: Vec<_> = filters.iter().copied().filter(|place| !is_chosen(place)).collect();
            Some((self.without(&left).ok()?, left))
        };
        (0..=equations.len() as u32).find_map(|size| {
            let choices = (0..1u32 << equations.len()).filter(|chosen| chosen.count_ones() == size);
            choices.filter_map(with).min_by_key(|(problem, _)| density(problem))
        })
    }

    /// The problem of all the clauses but those at some places.
    fn without(&self, filters: &[usize]) -> Parsed<Problem> {
        self.lowered(filters, &[])
    }

    fn lowered(&self, filters: &[usize], implied: &[Proposition]) -> Parsed<Problem> {
        let mut rest = (!filters.is_empty()).then(|| self.statement.without(filters));
        rest.iter_mut().for_each(|rest| rest.clauses.extend_from_slice(implied));
        let mut lowering = Lowering::new(rest.as_ref().unwrap_or(self.statement), self.parameters, self.work)?;
        let formula = lowering.formula()?;
        let branches = lowering.in_two_variables(formula)?;
        lowering.problem(branches, self.statement, self.parameters, filters)
    }
}

pub fn implied_bounds(filter: &Proposition) -> Vec<Proposition> {
    let span = &filter.span;
    let bound = |term: &Term, relation, bound: BigInt| {
        Proposition::compare(term.clone(), relation, Term::integer(bound, span), span)
    };
    match &filter.kind {
        PropositionKind::Is(term, Property::Prime | Property::Composite) => {
            vec![bound(term, Relation::AtLeast, 2.into())]
        }
        PropositionKind::Is(term, Property::Square | Property::Triangular) => {
            vec![bound(term, Relation::AtLeast, 0.into())]
        }
        PropositionKind::Divides { divisor, multiple } => match multiple.as_literal().map(|value| value.abs()) {
            Some(size) if size.is_positive() => {
                vec![bound(divisor, Relation::AtLeast, -&size), bound(divisor, Relation::AtMost, size)]
            }
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

pub fn is_plainly_finite(cases: &[Case]) -> bool {
    let is_bounded = |Variable { condition, .. }: &Variable| condition.min.is_some() && condition.max.is_some();
    cases.iter().all(|case| match case.equation.conic() {
        Conic::Ellipse | Conic::Point | Conic::SquareHyperbola => true,
        Conic::Hyperbola => is_bounded(&case.x) || is_bounded(&case.y),
        _ => is_bounded(&case.x) && is_bounded(&case.y),
    })
}

/// The number of bounds in the case that has fewest.
fn fewest_ends(problem: &Problem) -> Option<usize> {
    let ends =
        |case: &Case| case.conditions().map(|(_, condition)| condition.min.iter().chain(&condition.max).count()).sum();
    problem.cases.iter().map(ends).min()
}

/// How thickly the points of a problem may lie, from finitely many to all.
fn density(problem: &Problem) -> Option<u8> {
    let of = |conic| match conic {
        Conic::Ellipse | Conic::Point | Conic::SquareHyperbola => 0,
        Conic::Hyperbola => 1,
        Conic::Parabola => 2,
        Conic::Line | Conic::ParallelLines | Conic::CrossingLines => 3,
        Conic::Constant => 4,
    };
    problem.cases.iter().map(|case| of(case.equation.conic())).max()
}

impl Statement {
    pub(super) fn without(&self, places: &[usize]) -> Statement {
        let kept = self.clauses.iter().enumerate().filter(|(place, _)| !places.contains(place));
        Statement { clauses: kept.map(|(_, clause)| clause.clone()).collect(), ..self.clone() }
    }
}

/// Refuses clauses about the parameters alone that could not be tested at these values of them.
pub fn require_testable(statement: &Statement, parameters: &[BigInt]) -> Parsed<()> {
    let work = Work::default();
    let mut lowering = Lowering::new(statement, parameters, &work)?;
    statement.clauses.iter().try_for_each(|clause| lowering.require_testable(clause))
}

impl Lowering<'_> {
    /// Refuses a clause whose fault is not only that it cannot be lowered: one that has two readings, or none.
    pub(super) fn require_testable(&mut self, clause: &Proposition) -> Parsed<()> {
        if let Some(parts) = clause.parts() {
            return parts.iter().try_for_each(|part| self.require_testable(part));
        }
        let count = |operation| {
            let mut count = 0;
            clause
                .terms()
                .for_each(|term| term.each(&mut |part| count += usize::from(part.operand_of(operation).is_some())));
            count
        };
        let may_hold_a_root = clause.equated().is_some() || matches!(clause.kind, PropositionKind::Is(..));
        if count(Unary::SquareRoot) > usize::from(may_hold_a_root) {
            return Err(misplaced_root(&clause.span));
        } else if count(Unary::EitherSign) > MOST_SIGNS {
            return Err(ParseError::new(&clause.span, "this has too many ±").suggest("write it as several clauses"));
        }
        match &clause.kind {
            _ if clause.is_of_factors() && count(Unary::EitherSign) > 0 => {
                return Err(ParseError::new(&clause.span, "this may hold with one sign, or with both")
                    .suggest("write each case, with `or` or a comma between them"));
            }
            PropositionKind::Zero(_) | PropositionKind::Conic(_) => {
                return Err(ParseError::new(&clause.span, "this is not a condition")
                    .suggest("complete it, as in x > 0 or x = 1 mod 3"));
            }
            PropositionKind::Congruent { terms, modulus } => {
                terms.iter().try_for_each(|term| self.require_no_fraction(term))?;
                self.require_modulus(modulus)?;
            }
            PropositionKind::Divides { divisor, .. } => self.require_modulus(divisor)?,
            _ => {}
        }
        clause.terms().try_for_each(|term| self.require_value(term))
    }

    fn require_value(&mut self, term: &Term) -> Parsed<()> {
        if !self.has_variable(term) && !term.has_unary(Unary::EitherSign) {
            return self.value(term).map(drop);
        }
        let is_linear = matches!(
            term.kind,
            TermKind::Sum(_) | TermKind::Product(_) | TermKind::Unary(Unary::Negative | Unary::EitherSign, _)
        );
        match &term.kind {
            _ if !is_linear && term.operands().iter().any(|operand| operand.has_unary(Unary::SquareRoot)) => {
                return Err(misplaced_root(&term.span));
            }
            TermKind::Unary(Unary::Reciprocal, divisor) if divisor.has_unary(Unary::EitherSign) => {
                return Err(ParseError::new(&term.span, "a denominator cannot hold ±")
                    .suggest("write each case, with `or` between them"));
            }
            TermKind::Product(factors) => {
                factors.windows(2).try_for_each(|pair| self.require_a_clear_exponent(pair))?
            }
            TermKind::Binary(Binary::Remainder, operands) => {
                self.require_no_fraction(&operands[0])?;
                self.require_modulus(&operands[1])?;
            }
            TermKind::Binary(Binary::Quotient, operands) => self.require_modulus(&operands[1])?,
            TermKind::Binary(Binary::Gcd, _) | TermKind::Unary(Unary::Factorial, _) => {
                let refusal = |_| ParseError::new(&term.span, "this needs integers").suggest("divide by // in it");
                term.operands().iter().try_for_each(|operand| self.require_no_fraction(operand)).map_err(refusal)?;
            }
            TermKind::Binary(Binary::Power, operands) if !self.has_variable(&operands[1]) => {
                drop(self.integer(&operands[1])?)
            }
            _ => {}
        }
        term.operands().iter().try_for_each(|operand| self.require_value(operand))
    }

    /// Where an exponent may vary, `2^xy` and `2^2x` may each have a product for theirs.
    fn require_a_clear_exponent(&self, pair: &[Term]) -> Parsed<()> {
        let Some([base, exponent]) = pair[0].operands_of(Binary::Power) else { return Ok(()) };
        let runs_on = exponent.span.end == pair[1].span.start && self.has_variable(&pair[1]);
        match runs_on && (self.has_variable(exponent) || !self.has_variable(base)) {
            true => {
                Err(ParseError::new(&(exponent.span.start..pair[1].span.end), "it is unclear where this exponent ends")
                    .suggest("write 2^(xy), or 2^x * y"))
            }
            false => Ok(()),
        }
    }

    fn require_modulus(&mut self, modulus: &Term) -> Parsed<()> {
        if self.has_variable(modulus) { self.require_no_fraction(modulus) } else { self.modulus(modulus).map(drop) }
    }

    /// In a congruence, a quotient may be exact or an inverse.
    fn require_no_fraction(&mut self, term: &Term) -> Parsed<()> {
        let is_whole = match &term.kind {
            _ if !self.has_variable(term) && !term.has_unary(Unary::EitherSign) => {
                self.value(term)?.as_integer().is_some()
            }
            TermKind::Unary(Unary::Floor | Unary::Ceiling, _) | TermKind::Binary(Binary::Quotient, _) => true,
            TermKind::Unary(Unary::Reciprocal, _) => false,
            TermKind::Binary(Binary::Power, operands)
                if !self.has_variable(&operands[1]) && self.integer(&operands[1])?.is_negative() =>
            {
                false
            }
            _ => return term.operands().iter().try_for_each(|operand| self.require_no_fraction(operand)),
        };
        if is_whole { Ok(()) } else { Err(holds_fractions(&term.span)) }
    }
}
