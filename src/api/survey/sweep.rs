//! One statement at each value of its parameters.

use std::sync::Arc;

use num_bigint::BigInt;

use super::Parameter;
use crate::api::Quantity;
use crate::api::filter::Factorizer;
use crate::certificate::name::is_variable_name;
use crate::control::{Control, Undecided};
use crate::evaluate::Scope;
use crate::lower::{Template, lower, require_testable};
use crate::parse::{self, Reading, Setting, Source};
use crate::problem::Problem;
use crate::statement::{ParseError, Parsed, Proposition, Statement, quoted};

#[derive(Clone)]
pub struct Sweep {
    parameters: Vec<Parameter>,
    reading: Reading,
    template: Option<Arc<Template>>,
    /// Clauses about the parameters alone. Values that fail one have no row.
    conditions: Vec<Statement>,
}

/// The problem of a row.
pub struct Posed {
    pub problem: Problem,
    /// Why it is not known whether the values meet the conditions.
    pub doubt: Option<Undecided>,
    /// Whether they meet them only by a probable prime.
    pub has_probable_primes: bool,
}

impl From<Problem> for Posed {
    fn from(problem: Problem) -> Self {
        Posed { problem, doubt: None, has_probable_primes: false }
    }
}

impl Sweep {
    pub fn new(source: &Source, setting: Setting, parameters: Vec<Parameter>) -> Parsed<Self> {
        let names: Vec<_> = parameters.iter().map(|parameter| parameter.name.clone()).collect();
        let refusal = |cause: String| Err(ParseError::new(&(0..source.text().len()), cause));
        if let Some(twice) = (1..names.len()).find(|&at| names[..at].contains(&names[at])) {
            return refusal(format!("{} is given two ranges", names[twice]));
        } else if let Some(name) = names.iter().find(|name| !is_variable_name(name)) {
            return refusal(format!("{} cannot name a parameter", quoted(name)));
        } else if names.is_empty() {
            return refusal("a survey needs a parameter".to_owned());
        }
        let mut reading = parse::read(source, &Setting { parameters: names, ..setting })?;
        let (whole, conditions) = (Arc::clone(&reading.statement), take_conditions(&mut reading.statement));
        for rival in &mut reading.rivals {
            let refusal = rival.refusal(&whole);
            if take_conditions(&mut rival.statement).to_string() != conditions.to_string() {
                return Err(refusal);
            }
        }
        let mut sweep = Sweep { parameters, reading, template: None, conditions: Vec::new() };
        let sample = sweep.at_some_values(|values| lower(&sweep.reading, values))?;
        sweep.template =
            sample.as_ref().filter(|_| sweep.reading.rivals.is_empty()).and_then(Template::like).map(Arc::new);
        sweep.with(conditions)
    }

    /// With more conditions on the parameters.
    pub fn restricted(self, source: &Source) -> Parsed<Self> {
        let Reading { statement, rivals } = parse::conditions(source, &self.reading.statement.parameters)?;
        match rivals.iter().find(|rival| rival.statement.to_string() != statement.to_string()) {
            Some(rival) => Err(rival.refusal(&statement)),
            None => self.with(Arc::unwrap_or_clone(statement)),
        }
    }

    fn with(mut self, conditions: Statement) -> Parsed<Self> {
        if !conditions.clauses.is_empty() {
            self.at_some_values(|values| require_testable(&conditions, values))?;
            self.conditions.push(conditions);
        }
        Ok(self)
    }

    /// What fails at both ends and in between is at fault itself. One value that divides by zero is only a bad row.
    fn at_some_values<T>(&self, attempt: impl Fn(&[BigInt]) -> Parsed<T>) -> Parsed<Option<T>> {
        let at = |index: fn(u64) -> u64| {
            attempt(&Vec::from_iter(self.parameters.iter().map(|own| own.at(index(own.length())))))
        };
        (self.length() > 0)
            .then(|| at(|length| length / 2).or_else(|_| at(|length| length - 1)).or_else(|_| at(|_| 0)))
            .transpose()
    }

    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    pub fn names(&self) -> &[String] {
        &self.reading.statement.parameters
    }

    /// The number of all choices of values, or `u64::MAX` if that is less.
    pub fn length(&self) -> u64 {
        self.parameters.iter().map(Parameter::length).fold(1, u64::saturating_mul)
    }

    /// The choice that has `index` before it. The last parameter changes fastest.
    pub fn values(&self, mut index: u64) -> Vec<BigInt> {
        let mut values = vec![BigInt::ZERO; self.parameters.len()];
        for (value, parameter) in values.iter_mut().zip(&self.parameters).rev() {
            (*value, index) = (parameter.at(index % parameter.length()), index / parameter.length());
        }
        values
    }

    /// `None` for values that are passed over.
    pub fn pose(&self, values: &[BigInt], control: &Control) -> Parsed<Option<Posed>> {
        let (factorizer, mut doubt) = (Factorizer::new(control), None);
        for conditions in &self.conditions {
            let point: Vec<_> = self.names().iter().map(String::as_str).zip(values).collect();
            match Scope::new(conditions, &point, Some(&factorizer))
                .and_then(|scope| scope.satisfies(&conditions.clauses))
            {
                Ok(true) => {}
                Ok(false) => return Ok(None),
                Err(cause) => doubt = Some(factorizer.explain(cause, "a condition on the parameters")),
            }
        }
        Ok(Some(Posed { problem: self.problem(values)?, doubt, has_probable_primes: factorizer.has_probable_primes() }))
    }

    fn problem(&self, values: &[BigInt]) -> Parsed<Problem> {
        self.template.as_ref().and_then(|template| template.at(values)).map_or_else(|| lower(&self.reading, values), Ok)
    }

    /// Refuses a quantity that is no polynomial in the problem's names.
    pub fn vet(&self, quantity: Quantity) -> Parsed<Quantity> {
        self.at_some_values(|values| self.problem(values).ok().map(|problem| quantity.of(&problem)).transpose())?;
        Ok(quantity)
    }
}

/// Takes out the clauses that speak of the parameters and of no variable.
fn take_conditions(statement: &mut Arc<Statement>) -> Statement {
    let is_condition = |clause: &Proposition| {
        statement.is_settled(clause) && clause.has_atom(&|atom| atom.terms().any(|term| term.has_name()))
    };
    let (conditions, clauses) = statement.clauses.iter().cloned().partition(is_condition);
    let conditions = Statement {
        clauses: conditions,
        variables: Vec::new(),
        has_declared_roles: false,
        ..Statement::clone(statement)
    };
    Arc::make_mut(statement).clauses = clauses;
    conditions
}
