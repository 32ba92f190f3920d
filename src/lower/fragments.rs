//! Texts that are less than a problem: an integer, a form, or a polynomial to evaluate at solutions.

use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::Zero;

use super::Lowering;
use super::polynomial::{Polynomial, check_length, too_high};
use super::surplus::third_variable;
use super::work::Work;
use crate::asked::{Asked, ByCase};
use crate::limits::EVALUATED_DEGREE;
use crate::parse::{self, Source};
use crate::problem::names::are_twins;
use crate::problem::{Domain, Equation, Form, Problem, QuadraticForm};
use crate::statement::{Name, ParseError, Parsed, PropositionKind, Statement, Term, TermKind, quoted};

/// The value of a constant expression such as `10^9 + 7`.
pub fn parse_integer(text: &str) -> Result<BigInt, ParseError> {
    Lowering::new(&Statement::default(), &[], &Work::default())?.integer(&parse::constant(text)?)
}

/// An integer that depends on some parameters.
pub struct IntegerExpression {
    term: Term,
    statement: Statement,
}

impl IntegerExpression {
    /// Each of the `parameters` must occur, and no other name.
    pub fn read(text: &str, parameters: &[String]) -> Parsed<Self> {
        let (mut term, mut stray) = (parse::term(text)?, None);
        term.each_mut(&mut |part| {
            let name = part.as_name().filter(|name| !parameters.iter().any(|own| own == name));
            stray = stray
                .take()
                .or(name.map(|name| ParseError::new(&part.span, format!("{} is no parameter", quoted(name)))));
        });
        if let Some(stray) = stray {
            return Err(stray.suggest("give it values with --for, or put * between two names"));
        } else if let Some(absent) = parameters.iter().find(|name| !term.mentions(name)) {
            return Err(ParseError::new(&term.span, format!("the parameter {} does not occur", quoted(absent))));
        }
        Ok(IntegerExpression { term, statement: Statement { parameters: parameters.to_vec(), ..Statement::default() } })
    }

    pub fn at(&self, values: &[BigInt]) -> Parsed<BigInt> {
        Lowering::new(&self.statement, values, &Work::default())?.integer(&self.term)
    }
}

impl Problem {
    /// A polynomial in the problem's variables, the eliminated ones included. Its constants and parameters may occur.
    pub(crate) fn expression(&self, term: &Term) -> Parsed<ByCase> {
        let work = &Work::up_to_degree(EVALUATED_DEGREE);
        let (_, value) = self.polynomial(term, work)?;
        let in_case = |case| {
            let mut others = self.values_in(case).into_iter().enumerate().skip(2);
            others.try_fold(value.clone(), |value, (symbol, other)| {
                value.substituted(symbol, &Polynomial::of_expression(&other), work, &term.span)
            })
        };
        let cases = if self.varying().is_empty() { 1 } else { self.cases.len() };
        (0..cases).map(|case| in_case(case).map(Polynomial::into_expression)).collect::<Parsed<_>>().map(ByCase::new)
    }

    /// The term in the problem's own spelling, if it is such a polynomial.
    pub(crate) fn polynomial_term(&self, term: &Term) -> Parsed<Term> {
        self.polynomial(term, &Work::up_to_degree(EVALUATED_DEGREE)).map(|(term, _)| term)
    }

    fn polynomial(&self, term: &Term, work: &Work) -> Parsed<(Term, Polynomial)> {
        let (mut term, names, whole) = (term.clone(), self.names(), &term.span);
        // The denominator of a rational point is no variable.
        let names = &names[..if self.domain == Domain::Rationals { 2 } else { names.len() }];
        let (parameters, values): (Vec<_>, Vec<_>) = self
            .question()
            .into_iter()
            .flat_map(Asked::given)
            .map(|(name, value)| (name.to_owned(), value.clone()))
            .unzip();
        let constants = self.statement().map(|statement| statement.constants.clone()).unwrap_or_default();
        let given = parameters.iter().chain(constants.iter().map(|constant| &constant.name)).map(String::as_str);
        let known: Vec<_> = names.iter().copied().chain(given).collect();
        term.each_mut(&mut |part| spell_as_in(part, &known));
        // A variable that the text does not name may be called as a parameter is, and is then out of reach.
        let spelling = |name: &&str| {
            if parameters.iter().any(|own| own == name) { format!("{name} itself") } else { (*name).to_owned() }
        };
        let variables = names.iter().map(|name| Name { spelling: spelling(name), span: whole.clone() }).collect();
        let statement = Statement { variables, constants, parameters, ..Statement::default() };
        let mut lowering = Lowering::new(&statement, &values, work)?;
        let value = lowering.value(&term)?.numerator;
        if !lowering.marks.is_empty() || !lowering.denominators.is_empty() {
            return Err(ParseError::new(whole, "this is not a polynomial")
                .suggest("use +, -, * and ^, and divide only by constants"));
        }
        Ok((term, value))
    }
}

/// Gives a name the spelling of its twin, if it is not itself among `names`.
fn spell_as_in(term: &mut Term, names: &[&str]) {
    let unknown = term.as_name().filter(|own| !names.contains(own));
    if let Some(twin) = unknown.and_then(|own| names.iter().find(|name| are_twins(name, own))) {
        term.kind = TermKind::Name((*twin).to_owned());
    }
}

impl QuadraticForm {
    pub(crate) fn read(source: &Source) -> Parsed<QuadraticForm> {
        let (statement, work) = (parse::form(source)?, Work::default());
        if statement.variables.len() > 2 {
            return Err(third_variable(&statement));
        }
        let (mut lowering, clause) = (Lowering::new(&statement, &[], &work)?, &statement.clauses[0]);
        let (equation, is_integral) = match &clause.kind {
            PropositionKind::Zero(term) => {
                let value = lowering.value(term)?;
                let value = value.polynomial(&clause.span)?;
                let is_integral = value.is_integral() && lowering.marks.is_empty() && lowering.denominators.is_empty();
                (value.as_equation().ok_or_else(|| too_high(value.degree(), &clause.span))?, is_integral)
            }
            _ => (lowering.formula().map(|_| lowering.listed.clone().unwrap_or_default())?, lowering.listed.is_some()),
        };
        equation.coefficients().into_iter().try_for_each(|coefficient| check_length(coefficient, &clause.span))?;
        let Equation { a, b, c, d, e, f } = equation;
        if !is_integral || ![d, e, f].iter().all(Zero::is_zero) {
            return Err(ParseError::new(&clause.span, "a form has integer coefficients, and only terms of degree 2")
                .suggest("write [a, b, c] for ax^2 + bxy + cy^2"));
        }
        Ok(QuadraticForm { a, b, c })
    }
}

impl FromStr for QuadraticForm {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<QuadraticForm> {
        QuadraticForm::read(&text.into())
    }
}

impl FromStr for Form {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Form> {
        text.parse().map(Form)
    }
}
