//! One statement at each value of its parameters.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Admission, Grid, Parameter};
use crate::api::Quantity;
use crate::control::{Control, Undecided};
use crate::lower::{Template, lower};
use crate::parse::{self, Reading, Setting, Source};
use crate::problem::Problem;
use crate::statement::{Parsed, Proposition, Statement};

#[derive(Clone)]
pub struct Sweep {
    pub grid: Grid,
    reading: Reading,
    template: Option<Arc<Template>>,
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
        let mut grid = Grid::new(parameters, &(0..source.text().len()))?;
        let mut reading = parse::read(source, &Setting { parameters: grid.names().to_vec(), ..setting })?;
        let (whole, conditions) = (Arc::clone(&reading.statement), take_conditions(&mut reading.statement));
        for rival in &mut reading.rivals {
            let refusal = rival.refusal(&whole);
            if take_conditions(&mut rival.statement).to_string() != conditions.to_string() {
                return Err(refusal);
            }
        }
        let sample = grid.at_some_values(|values| lower(&reading, values))?;
        let template = sample.as_ref().filter(|_| reading.rivals.is_empty()).and_then(Template::like).map(Arc::new);
        grid.require(conditions).map(|()| Sweep { grid, reading, template })
    }

    /// `None` for values that are passed over.
    pub fn pose(&self, values: &[BigInt], control: &Control) -> Parsed<Option<Posed>> {
        let Some(Admission { doubt, has_probable_primes }) = self.grid.admit(values, control) else { return Ok(None) };
        Ok(Some(Posed { problem: self.problem(values)?, doubt, has_probable_primes }))
    }

    fn problem(&self, values: &[BigInt]) -> Parsed<Problem> {
        self.template.as_ref().and_then(|template| template.at(values)).map_or_else(|| lower(&self.reading, values), Ok)
    }

    /// Refuses a quantity that is no polynomial in the problem's names.
    pub fn vet(&self, quantity: Quantity) -> Parsed<Quantity> {
        self.grid
            .at_some_values(|values| self.problem(values).ok().map(|problem| quantity.of(&problem)).transpose())?;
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
