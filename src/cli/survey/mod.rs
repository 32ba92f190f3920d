//! `pellucid survey`.

mod ranges;

use num_bigint::BigInt;

use super::batch::{Driver, Extra, Fault, RunFlags, Task, Work};
use super::search::parse;
use super::{Complaint, Status};
use crate::api::survey::{Grid, Parameter, Posed, Sweep};
use crate::control::Control;
use crate::parse::Setting;

const EXAMPLES: &str = r#"Examples:
  pellucid survey "x^2 - Dy^2 = -1" --for D=2..100 --only solvable --positive --format csv
  pellucid survey "x^2 - Dy^2 = N" --for D=2..10 --for N=-5..5 --first 1
  pellucid survey "x^2 + y^2 = n" --for "n=10^12+1..10^12+999 step 4" --count --total
  pellucid survey "x^2 - Dy^2 = 1" --for D=2..1000 --positive --records x --format csv
  pellucid survey "x^2 + 102y^2 = p" --for p=1..10^7 --where "p prime" --only solvable --output primes.jsonl --resume

--timeout is for each row, and --memory is shared among the jobs.
Exit status: 0, or 2 if any row was bad, or else 3 if any was undecided."#;

/// Solve one problem for each value of its parameters, with one line of output each
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("parameters", |parameters| parameters.required(true)))]
pub struct Arguments {
    /// A problem with a letter for each parameter
    #[arg(allow_hyphen_values = true)]
    problem: String,
    #[command(flatten)]
    ranges: Ranges,
    #[command(flatten)]
    driver: Driver,
}

#[derive(clap::Args)]
pub struct Ranges {
    /// A parameter and its values: `D=2..100`, `D=1..99 step 2`, `D=2,6,61` or `D=@FILE`; of several, the last changes fastest
    #[arg(long = "for", value_name = "NAME=VALUES", value_parser = ranges::given)]
    parameters: Vec<ranges::Given>,
    /// Pass over the values that fail these conditions, such as `D prime, D = 1 mod 4`; may be repeated
    #[arg(long = "where", value_name = "CONDITIONS", allow_hyphen_values = true, requires = "parameters")]
    conditions: Vec<String>,
}

impl Ranges {
    pub fn is_empty(&self) -> bool {
        self.parameters.is_empty()
    }

    /// Unless the run would write over a file of their values.
    pub fn parameters(&self, run: &RunFlags) -> Result<Vec<Parameter>, Complaint> {
        self.parameters.iter().filter_map(|given| given.file.as_deref()).try_for_each(|file| run.spare(file))?;
        Ok(self.parameters.iter().map(|given| given.parameter.clone()).collect())
    }

    pub fn restrict(&self, grid: &mut Grid) -> Result<(), Complaint> {
        let mut each = self.conditions.iter().map(|text| parse(text, |text| grid.restrict(&text.into())));
        each.try_for_each(|result| result.map_err(|Complaint(cause)| Complaint(format!("--where: {cause}"))))
    }

    /// The texts that tell the rows of `subject` over these ranges from any others.
    pub fn identity(&self, subject: &str) -> Vec<String> {
        let parameters = self.parameters.iter().map(|given| given.parameter.to_string());
        [subject.to_owned()].into_iter().chain(self.conditions.iter().cloned()).chain(parameters).collect()
    }
}

struct Surveying(Sweep);

/// A task is the number of all choices of values before its own.
impl Work for Surveying {
    type Input = u64;

    fn task(&self, &index: &u64) -> impl Task {
        Choice { sweep: &self.0, values: self.0.grid.values(index) }
    }
}

struct Choice<'a> {
    sweep: &'a Sweep,
    values: Vec<BigInt>,
}

impl Task for Choice<'_> {
    fn line(&self) -> Option<u64> {
        None
    }

    /// The conditions of the flags are in the statement already.
    fn pose(&self, _: Setting, control: &Control) -> Result<Option<Posed>, Fault> {
        Ok(self.sweep.pose(&self.values, control)?)
    }

    fn extra(&self) -> Vec<String> {
        self.values.iter().map(BigInt::to_string).collect()
    }
}

pub fn run(Arguments { problem, ranges, driver }: Arguments) -> Result<Status, Complaint> {
    let parameters = ranges.parameters(&driver.run)?;
    let mut sweep = parse(&problem, |text| Sweep::new(&text.into(), driver.conditions.setting(), parameters))?;
    ranges.restrict(&mut sweep.grid)?;
    let (query, length) = (driver.query(|quantity| sweep.vet(quantity))?, sweep.grid.length());
    let (extra, known) =
        (Extra::Parameters(sweep.grid.names().to_vec()), || Some(length).filter(|&length| length < u64::MAX));
    driver.run(Surveying(sweep), (0..length).map(Ok), query, extra, known, || Some(ranges.identity(&problem)))
}
