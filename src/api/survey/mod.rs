//! One problem at each value of its parameters.
//!
//! `sweep` gives the problems, and `query` what is asked of each. The command line runs those two on many threads.

mod grid;
mod parameter;
mod query;
mod records;
mod rows;
mod sweep;
mod total;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Options, Pick, Quantity};
use crate::certificate::Verdict;
use crate::control::Undecided;
use crate::parse::{Setting, Source};
use crate::statement::ParseError;
use crate::work::Shard;
pub use grid::{Admission, Grid};
pub use parameter::Parameter;
pub use query::{Finding, Outcome, Query};
pub use records::Records;
pub use rows::{SurveyRow, SurveyRows};
pub use sweep::{Posed, Sweep};
pub use total::{Sum, Total};

/// One problem at each value of its parameters, of which the last changes fastest.
///
/// ```
/// use pellucid::{Options, Parameter, Survey};
///
/// let survey = Survey::new("x^2 - Dy^2 = 1, x > 0, y > 0", [Parameter::range("D", 2, 1000)])?.records("x")?;
/// let last = survey.rows(&Options::default()).last().expect("there is a record")?;
/// assert_eq!(last.parameters(), [661.into()]);
///
/// let survey = Survey::new("x^2 + y^2 = p", [Parameter::range("p", 1, 100)])?.condition("p prime")?;
/// assert_eq!(survey.total(&Options::default())?.solvable, 12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Survey {
    sweep: Sweep,
    query: Query,
    shard: Shard,
}

impl std::fmt::Debug for Survey {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Survey").field("parameters", &self.sweep.grid.names()).finish_non_exhaustive()
    }
}

impl Survey {
    /// Each row lists its least solution. A clause about the parameters alone is a [condition](Survey::condition).
    pub fn new(problem: &str, parameters: impl IntoIterator<Item = Parameter>) -> Result<Self, ParseError> {
        Survey::read(&problem.into(), Setting::default(), parameters.into_iter().collect())
    }

    pub(crate) fn read(source: &Source, setting: Setting, parameters: Vec<Parameter>) -> Result<Self, ParseError> {
        let (eval, sum, records, modulus, only) = Default::default();
        let query = Query {
            pick: Pick::First(1),
            asker: "the pick".to_owned(),
            counts: false,
            eval,
            sum,
            records,
            modulus,
            only,
        };
        Ok(Survey { sweep: Sweep::new(source, setting, parameters)?, query, shard: Shard::WHOLE })
    }

    /// Passes over the values that fail these conditions, such as `D prime, D = 1 mod 4`.
    pub fn condition(mut self, conditions: &str) -> Result<Self, ParseError> {
        self.sweep.grid.restrict(&conditions.into()).map(|()| self)
    }

    pub fn pick(mut self, pick: Pick) -> Self {
        self.query.pick = pick;
        self
    }

    /// Counts the solutions of each row.
    pub fn count(mut self) -> Self {
        self.query.counts = true;
        self
    }

    /// Works out a polynomial in the variables and the parameters at each listed solution.
    pub fn eval(mut self, expression: &str) -> Result<Self, ParseError> {
        self.query.eval = Some(self.sweep.vet(Quantity::read(expression)?)?);
        Ok(self)
    }

    /// Sums such a polynomial over the listed solutions of each row.
    pub fn sum(mut self, expression: &str) -> Result<Self, ParseError> {
        self.query.sum = Some(self.sweep.vet(Quantity::read(expression)?)?);
        Ok(self)
    }

    /// Keeps only the rows where such a polynomial, at the first listed solution, exceeds every earlier value.
    pub fn records(mut self, expression: &str) -> Result<Self, ParseError> {
        self.query.records = Some(self.sweep.vet(Quantity::read(expression)?)?);
        Ok(self)
    }

    /// Also gives each sum modulo a number, which needs none of its digits. `None` unless that is positive.
    pub fn modulo(mut self, modulus: BigInt) -> Option<Self> {
        self.query.modulus = Some(modulus).filter(Signed::is_positive);
        self.query.modulus.is_some().then_some(self)
    }

    /// Leaves out the rows with another verdict, and spares their proofs. Bad and undecided rows stay.
    pub fn only(mut self, verdict: Verdict) -> Self {
        self.query.only = Some(verdict);
        self
    }

    /// Keeps the rows `index`, `index + count`, and so on. `None` unless `index` is from 1 to `count`.
    pub fn shard(self, index: u64, count: u64) -> Option<Self> {
        Some(Survey { shard: Shard::new(index, count)?, ..self })
    }

    /// The rows, each worked out as it is asked for. A timeout in the options is for each row, and their handle shows the
    /// progress of the whole.
    pub fn rows(&self, options: &Options) -> SurveyRows {
        SurveyRows::new(self.clone(), options)
    }

    /// All the rows added up, whether or not they are records. It fails only if the handle of the options stops it.
    pub fn total(&self, options: &Options) -> Result<Total, Undecided> {
        self.rows(options).into_total()
    }
}
