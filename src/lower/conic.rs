//! Statements that ask for the rational points of a conic: in two rational variables, or homogeneous in three integers.
//!
//! One clause is the equation. Nothing is known here of integers, so every other condition is a filter.

use std::sync::Arc;

use num_bigint::BigInt;

use super::Lowering;
use super::filters::Division;
use super::formula::Formula;
use super::polynomial::{Polynomial, check_length, too_high};
use super::surplus::third_variable;
use crate::asked::Asked;
use crate::certificate::name::tell_apart;
use crate::evaluate::Scope;
use crate::problem::names::filled;
use crate::problem::{Case, Domain, Equation, Origin, Problem, Spellings};
use crate::statement::{
    Binary, ParseError, Parsed, Property, Proposition, PropositionKind, Statement, Term, TermKind, Unary, quoted,
};

/// A clause that can be the equation.
struct Main {
    place: usize,
    /// It holds where one of these is 0.
    polynomials: Vec<Polynomial>,
    /// Whether it divides by a variable, and so must be tested as well.
    has_denominators: bool,
    origin: Origin,
}

impl Division<'_> {
    /// The problem of a statement that calls a variable rational.
    pub fn over_the_rationals(&self) -> Parsed<Problem> {
        let statement = self.statement;
        if statement.variables.len() > 2 {
            let error = third_variable(statement);
            let is_alone =
                statement.clauses.iter().filter(|own| own.declared(Property::Rational).is_none()).count() == 1;
            return Err(match self.ternary_equation().filter(|_| is_alone) {
                Some(_) => {
                    error.suggest("leave out `rational`: each solution is a multiple of one in coprime integers")
                }
                None => error,
            });
        }
        require_declarations(statement)?;
        statement.clauses.iter().try_for_each(|clause| require_meaning_for_fractions(clause, statement))?;
        let main = self.main()?;
        let span = &statement.clauses[main.place].span;
        let equation = |own: &Polynomial| own.as_equation().ok_or_else(|| too_high(own.degree(), span));
        let equations = main.polynomials.iter().map(equation).collect::<Parsed<_>>()?;
        self.assembled(Domain::Rationals, main, equations, |clause| clause.declared(Property::Rational).is_some())
    }

    /// `None` unless the statement has three variables, and an equation that is a quadratic form in them.
    pub fn in_triples(&self) -> Option<Parsed<Problem>> {
        let (main, equations) = self.ternary_equation()?;
        let names: Vec<_> = self.statement.variables.iter().map(|name| name.spelling.as_str()).collect();
        let mut statement = Statement::clone(self.statement);
        for clause in statement.clauses.iter_mut().filter(|clause| matches!(clause.kind, PropositionKind::Coprime)) {
            *clause = Proposition::coprime(names.iter().map(|name| Term::name(*name, &clause.span)), &clause.span);
        }
        let is_implied = |clause: &Proposition| {
            clause.declared(Property::Integer).is_some()
                || statement.calls_all_coprime(clause)
                || excludes_zero(clause, &names)
        };
        let division = Division { statement: &Arc::new(statement.clone()), ..*self };
        let problem = division.assembled(Domain::Triples(names[2].to_owned()), main, equations, is_implied);
        Some(problem.and_then(|problem| division.refuse_a_false_denial(&names).map(|()| problem)))
    }

    fn ternary_equation(&self) -> Option<(Main, Vec<Equation>)> {
        let main = (self.statement.variables.len() == 3).then(|| self.main().ok())??;
        let equations = main.polynomials.iter().map(Polynomial::as_ternary_form).collect::<Option<_>>()?;
        Some((main, equations))
    }

    /// `¬ ∃ x y z, x² + y² = 3z²` is false of (0, 0, 0), which a ternary problem does not count.
    fn refuse_a_false_denial(&self, names: &[&str]) -> Parsed<()> {
        let (statement, zero) = (self.statement, BigInt::ZERO);
        let given = statement.parameters.iter().map(String::as_str).zip(self.parameters);
        let point: Vec<_> = names.iter().map(|name| (*name, &zero)).chain(given).collect();
        let holds = || Scope::new(statement, &point, None).and_then(|scope| scope.satisfies(&statement.clauses));
        match statement.denies_existence && holds() != Ok(false) {
            true => {
                Err(ParseError::new(&statement.whole(), "(0, 0, 0) may be a counterexample, and a triple is never 0")
                    .suggest(format!("to ask for any other, add gcd({}) = 1", names.join(", "))))
            }
            false => Ok(()),
        }
    }

    /// The first equation of degree 2, or else the first of all.
    fn main(&self) -> Parsed<Main> {
        let mut candidates = Vec::new();
        for (place, clause) in self.statement.clauses.iter().enumerate() {
            let mut lowering = Lowering::new(self.statement, self.parameters, self.work)?;
            if !lowering.is_an_equation(clause) {
                continue;
            }
            let formula = lowering.conjuncts(std::slice::from_ref(clause)).map(Formula::All);
            candidates.push(formula.map(|formula| Main {
                place,
                polynomials: match &lowering.listed {
                    Some(listed) => vec![Polynomial::of(listed)],
                    None => formula.atoms().into_iter().map(|atom| atom.subject.clone()).collect(),
                },
                has_denominators: !lowering.denominators.is_empty(),
                origin: Origin { spellings: Spellings::new(&lowering.spelled, &self.statement.text), question: None },
            }));
        }
        // Constants alone, as in `D = 5`, leave no polynomial.
        candidates.retain(|main| !main.as_ref().is_ok_and(|main| main.polynomials.is_empty()));
        let degree = |main: &Main| main.polynomials.iter().map(Polynomial::degree).max();
        let rank = |main: &Parsed<Main>| match main.as_ref().map(degree) {
            Ok(Some(degree @ ..=2)) => 2 - degree,
            _ => 3,
        };
        candidates.into_iter().min_by_key(rank).unwrap_or_else(|| {
            Err(ParseError::new(&self.statement.whole(), "there is no equation between polynomials")
                .suggest("write one, such as x^2 + y^2 = 2; over the rationals it may hold ±, but no |…| and no root"))
        })
    }

    /// Every clause is a filter, but for the equation and those that the domain implies.
    fn assembled(
        &self,
        domain: Domain,
        main: Main,
        equations: Vec<Equation>,
        is_implied: impl Fn(&Proposition) -> bool,
    ) -> Parsed<Problem> {
        let (statement, mut filters) = (self.statement, Vec::new());
        let mut lowering = Lowering::new(statement, self.parameters, self.work)?;
        for (place, clause) in statement.clauses.iter().enumerate().filter(|(_, clause)| !is_implied(clause)) {
            if place != main.place {
                lowering.require_testable(clause)?;
            }
            filters.extend((place != main.place || main.has_denominators).then_some(place));
        }
        let given = lowering.values.iter().map(|(name, _)| *name);
        let names =
            filled([lowering.symbols[0], lowering.symbols[1]], lowering.symbols.iter().flatten().copied().chain(given));
        let mut cases = Vec::new();
        for equation in equations {
            equation
                .coefficients()
                .into_iter()
                .try_for_each(|value| check_length(value, &statement.clauses[main.place].span))?;
            let mut case = Case::unconstrained(equation);
            [case.x.name, case.y.name] = names.clone();
            super::cases::add(&mut cases, case);
        }
        super::formula::within_case_limit(cases.len(), &statement.whole())?;
        let (statement, parameters) = (Arc::clone(statement), self.parameters.to_vec());
        let asked = Asked { statement, parameters, filters, fixed: Vec::new(), varying: Vec::new() };
        let origin = Origin { question: Some(Arc::new(asked)), ..main.origin };
        let problem = Problem { cases, eliminated: Vec::new(), domain, origin };
        let unclear = |cause| ParseError::new(&self.statement.whole(), cause).suggest("rename a variable");
        tell_apart(&problem.stated_names()).map_err(unclear).map(|()| problem)
    }
}

impl Lowering<'_> {
    /// Whether the clause equates two fractions of polynomials, or offers several such equations.
    fn is_an_equation(&self, clause: &Proposition) -> bool {
        let is_algebraic = |term: &Term| match &term.kind {
            TermKind::Unary(operation, _) => {
                matches!(operation, Unary::Negative | Unary::EitherSign | Unary::Reciprocal)
            }
            TermKind::Binary(operation, _) => matches!(operation, Binary::Power | Binary::Binomial),
            _ => true,
        };
        let varies = |term: &Term| self.has_variable(term) || term.has_unary(Unary::EitherSign);
        match &clause.kind {
            PropositionKind::Any(ways) => ways.iter().all(|way| self.is_an_equation(way)),
            PropositionKind::Conic(_) => true,
            _ => {
                let has_two_sides =
                    matches!(clause.kind, PropositionKind::Zero(_)) || matches!(clause.equated(), Some([_, _]));
                has_two_sides && !clause.terms().any(|term| term.has(&|part| !is_algebraic(part) && varies(part)))
            }
        }
    }
}

impl Polynomial {
    /// Its numerator as ax² + bxy + cy² + dxz + eyz + fz², if that is not 0 and has no other term.
    fn as_ternary_form(&self) -> Option<Equation> {
        const POWERS: [[u8; 3]; 6] = [[2, 0, 0], [1, 1, 0], [0, 2, 0], [1, 0, 1], [0, 1, 1], [0, 0, 2]];
        let mut coefficients = <[BigInt; 6]>::default();
        for (powers, value) in self.terms() {
            coefficients[POWERS.iter().position(|own| powers.starts_with(own))?] = value.clone();
        }
        (self.degree() == 2).then(|| Equation::new(coefficients))
    }
}

/// A variable of which nothing is said could be an integer, as usual, or rational like the other.
fn require_declarations(statement: &Statement) -> Parsed<()> {
    let is_called =
        |property, name: &str| statement.clauses.iter().any(|clause| clause.declared(property) == Some(name));
    let names: Vec<_> = statement.variables.iter().map(|name| name.spelling.as_str()).collect();
    for name in &statement.variables {
        if !is_called(Property::Rational, &name.spelling) && !is_called(Property::Integer, &name.spelling) {
            return Err(ParseError::new(
                &name.span,
                format!("{} may be an integer, or rational too", quoted(&name.spelling)),
            )
            .suggest(format!("write {} rational, or add {} integer", names.join(", "), name.spelling)));
        }
    }
    match names.len() == 2 && names.iter().all(|name| is_called(Property::Integer, name)) {
        true => Err(ParseError::new(
            &statement.whole(),
            "both variables are called integers, and rational solutions are asked for",
        )
        .suggest("leave out one of the two")),
        false => Ok(()),
    }
}

/// Refuses what only integers have, and `is a square`, which may mean that of an integer or of a fraction.
fn require_meaning_for_fractions(clause: &Proposition, statement: &Statement) -> Parsed<()> {
    let is_an_integer = |name| statement.clauses.iter().any(|other| other.declared(Property::Integer) == Some(name));
    let may_be_a_fraction = |term: &Term| {
        statement.variables.iter().any(|name| term.mentions(&name.spelling) && !is_an_integer(name.spelling.as_str()))
    };
    let needs_integers = |term: &Term| {
        matches!(term.kind, TermKind::Binary(Binary::Remainder | Binary::Gcd, _) | TermKind::Unary(Unary::Factorial, _))
            && may_be_a_fraction(term)
    };
    let is_of_integers = |atom: &Proposition| match &atom.kind {
        PropositionKind::Coprime => true,
        PropositionKind::Conic(conic) => conic.is_primitive,
        PropositionKind::Congruent { .. } | PropositionKind::Divides { .. } => atom.terms().any(may_be_a_fraction),
        PropositionKind::Is(term, _) if atom.is_figurate() => may_be_a_fraction(term),
        _ => atom.terms().any(|term| term.has(&needs_integers)),
    };
    match clause.has_atom(&is_of_integers) {
        true => Err(ParseError::new(&clause.span, "this has no agreed meaning for fractions").suggest(
            "write the equation in integers x, y and their denominator z, as in x^2 + y^2 = 2z^2, and state it of those",
        )),
        false => Ok(()),
    }
}

/// Whether the clause is `(x, y, z) ≠ (0, 0, 0)`, in either of its spellings.
fn excludes_zero(clause: &Proposition, names: &[&str]) -> bool {
    let denied = |part: &'_ Proposition| {
        if let PropositionKind::Not(inner) = &part.kind { Some((**inner).clone()) } else { None }
    };
    let equalities = match (&clause.kind, denied(clause).map(|inner| inner.kind)) {
        (_, Some(PropositionKind::All(parts))) => parts,
        (PropositionKind::Any(ways), _) => ways.iter().filter_map(denied).collect(),
        _ => return false,
    };
    let is_zero = |name: &&str| {
        equalities.iter().any(|own| {
            matches!(own.equated(), Some([left, right]) if left.as_name() == Some(name) && right.as_literal() == Some(BigInt::ZERO))
        })
    };
    names.iter().all(is_zero)
}
