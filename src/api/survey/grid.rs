//! Every choice of values for some parameters, and the conditions that pass some of them over.

use std::sync::Arc;

use num_bigint::BigInt;

use super::Parameter;
use crate::api::filter::Factorizer;
use crate::certificate::name::is_variable_name;
use crate::control::{Control, Undecided};
use crate::evaluate::Scope;
use crate::lower::require_testable;
use crate::parse::{self, Reading, Source};
use crate::statement::{ParseError, Parsed, Span, Statement, quoted};

#[derive(Clone)]
pub struct Grid {
    parameters: Vec<Parameter>,
    names: Vec<String>,
    /// Clauses about the parameters alone. Values that fail one have no row.
    conditions: Vec<Statement>,
}

/// How surely some values meet the conditions.
#[derive(Default)]
pub struct Admission {
    /// Why it is not known whether they do.
    pub doubt: Option<Undecided>,
    /// Whether they do only by a probable prime.
    pub has_probable_primes: bool,
}

impl Grid {
    /// A fault is laid to the span `whole`.
    pub fn new(parameters: Vec<Parameter>, whole: &Span) -> Parsed<Self> {
        let names: Vec<_> = parameters.iter().map(|parameter| parameter.name.clone()).collect();
        let refusal = |cause: String| Err(ParseError::new(whole, cause));
        if let Some(twice) = (1..names.len()).find(|&at| names[..at].contains(&names[at])) {
            return refusal(format!("{} is given two ranges", names[twice]));
        } else if let Some(name) = names.iter().find(|name| !is_variable_name(name)) {
            return refusal(format!("{} cannot name a parameter", quoted(name)));
        } else if names.is_empty() {
            return refusal("a survey needs a parameter".to_owned());
        }
        Ok(Grid { parameters, names, conditions: Vec::new() })
    }

    pub fn restrict(&mut self, source: &Source) -> Parsed<()> {
        let Reading { statement, rivals } = parse::conditions(source, &self.names)?;
        match rivals.iter().find(|rival| rival.statement.to_string() != statement.to_string()) {
            Some(rival) => Err(rival.refusal(&statement)),
            None => self.require(Arc::unwrap_or_clone(statement)),
        }
    }

    pub(super) fn require(&mut self, conditions: Statement) -> Parsed<()> {
        if !conditions.clauses.is_empty() {
            self.at_some_values(|values| require_testable(&conditions, values))?;
            self.conditions.push(conditions);
        }
        Ok(())
    }

    /// What fails at both ends and in between is at fault itself. One value that divides by zero is only a bad row.
    pub fn at_some_values<T>(&self, attempt: impl Fn(&[BigInt]) -> Parsed<T>) -> Parsed<Option<T>> {
        let at = |index: fn(u64) -> u64| {
            attempt(&Vec::from_iter(self.parameters.iter().map(|own| own.at(index(own.length())))))
        };
        (self.length() > 0)
            .then(|| at(|length| length / 2).or_else(|_| at(|length| length - 1)).or_else(|_| at(|_| 0)))
            .transpose()
    }

    pub fn names(&self) -> &[String] {
        &self.names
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
    pub fn admit(&self, values: &[BigInt], control: &Control) -> Option<Admission> {
        let (factorizer, mut doubt) = (Factorizer::new(control), None);
        for conditions in &self.conditions {
            let point: Vec<_> = self.names.iter().map(String::as_str).zip(values).collect();
            match Scope::new(conditions, &point, Some(&factorizer))
                .and_then(|scope| scope.satisfies(&conditions.clauses))
            {
                Ok(true) => {}
                Ok(false) => return None,
                Err(cause) => doubt = Some(factorizer.explain(cause, "a condition on the parameters")),
            }
        }
        Some(Admission { doubt, has_probable_primes: factorizer.has_probable_primes() })
    }
}
