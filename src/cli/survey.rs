//! `pellucid survey`.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::batch::{Driver, Extra, Fault, Task};
use super::search::parse;
use super::{Complaint, Status, values};
use crate::problem::{Parameter, Problem, Setting, is_variable_name, parse_integer};

const EXAMPLES: &str = r#"Examples:
  pellucid survey "x^2 - Dy^2 = -1" --for D=2..100 --only solvable --positive --format csv
  pellucid survey "x^2 - Dy^2 = N" --for D=2..10 --for N=-5..5 --first 1
  pellucid survey "x^2 + y^2 = n" --for "n=10^12+1..10^12+999 step 4"

--timeout is for each row, and --memory is shared among the jobs.
Exit status: 0, or 2 if any row was bad, or else 3 if any was undecided."#;

/// Solve one problem for each value of its parameters, with one line of output each
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A problem with a letter for each parameter
    #[arg(allow_hyphen_values = true)]
    problem: String,
    /// A parameter and its range, both ends included; of several, the last changes fastest
    #[arg(long = "for", value_name = "NAME=FIRST..LAST", required = true, value_parser = Sweep::read)]
    sweeps: Vec<Sweep>,
    #[command(flatten)]
    driver: Driver,
}

/// The values of one parameter. There is at least one.
#[derive(Clone)]
struct Sweep {
    name: String,
    first: BigInt,
    last: BigInt,
    step: BigInt,
}

impl Sweep {
    fn read(text: &str) -> Result<Self, String> {
        let (name, range) = text
            .split_once('=')
            .filter(|(name, _)| is_variable_name(name.trim()))
            .ok_or("expected a name and a range, such as D=2..100")?;
        let (range, step) = range
            .split_once("step")
            .map_or((range, Ok(BigInt::one())), |(range, step)| (range, values::positive_integer(step)));
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        let [first, last] = [first, last.trim_start_matches(['.', '='])]
            .map(|end| parse_integer(end).map_err(|error| error.message().to_owned()));
        let sweep = Sweep { name: name.trim().to_owned(), first: first?, last: last?, step: step? };
        if sweep.first > sweep.last { Err("the range is empty; put the lower end first".to_owned()) } else { Ok(sweep) }
    }

    fn with(&self, value: &BigInt) -> Parameter {
        Parameter { name: self.name.clone(), value: value.clone() }
    }
}

/// The problem at one value of each parameter.
struct Instance {
    text: Arc<str>,
    parameters: Vec<Parameter>,
}

impl Task for Instance {
    fn line(&self) -> Option<u64> {
        None
    }

    fn problem(&self, setting: Setting) -> Result<Problem, Fault> {
        Ok(Problem::read(&self.text, &Setting { parameters: self.parameters.clone(), ..setting })?)
    }

    fn extra(&self) -> Vec<String> {
        self.parameters.iter().map(|parameter| parameter.value.to_string()).collect()
    }
}

pub fn run(Arguments { problem, sweeps, driver }: Arguments) -> Result<Status, Complaint> {
    let names: Vec<_> = sweeps.iter().map(|sweep| sweep.name.clone()).collect();
    if let Some(twice) = (1..names.len()).find(|&at| names[..at].contains(&names[at])) {
        return Err(Complaint(format!("{} is given two ranges", names[twice])));
    }
    // A text that fails at both ends and in between is at fault itself. One value that divides by zero is only a bad row.
    let sample = |value: fn(&Sweep) -> BigInt| {
        let parameters = sweeps.iter().map(|sweep| sweep.with(&value(sweep))).collect();
        parse(&problem, |text| Problem::read(text, &Setting { parameters, ..driver.conditions.setting() }))
    };
    sample(|sweep| sweep.first.clone())
        .or_else(|_| sample(|sweep| (&sweep.first + &sweep.last) / 2 + 1))
        .or_else(|_| sample(|sweep| sweep.last.clone()))?;

    let length: BigInt = sweeps.iter().map(|sweep| (&sweep.last - &sweep.first) / &sweep.step + 1).product();
    let (text, first) = (Arc::from(problem), sweeps.iter().map(|sweep| sweep.with(&sweep.first)).collect());
    let values = std::iter::successors(Some(first), move |values: &Vec<Parameter>| following(values, &sweeps));
    let tasks = values.map(move |parameters| Ok(Instance { text: Arc::clone(&text), parameters }));
    driver.run(tasks, Extra::Parameters(names), || length.to_u64())
}

/// Counts on, as an odometer does.
fn following(values: &[Parameter], sweeps: &[Sweep]) -> Option<Vec<Parameter>> {
    let moving =
        values.iter().zip(sweeps).rposition(|(parameter, sweep)| &parameter.value + &sweep.step <= sweep.last)?;
    let mut next = values[..=moving].to_vec();
    next[moving].value += &sweeps[moving].step;
    next.extend(sweeps[moving + 1..].iter().map(|sweep| sweep.with(&sweep.first)));
    Some(next)
}
