//! `pellucid survey`.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::batch::{Driver, Extra, Fault, Task};
use super::search::parse;
use super::{Complaint, Status, values};
use crate::certificate::name::is_variable_name;
use crate::lower::{lower, parse_integer};
use crate::parse::{Reading, Setting, read};
use crate::problem::Problem;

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
        refuse_list(range)?;
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        let [first, last] = [first, last.trim_start_matches(['.', '='])]
            .map(|end| parse_integer(end).map_err(|error| error.message().to_owned()));
        let sweep = Sweep { name: name.trim().to_owned(), first: first?, last: last?, step: step? };
        if sweep.first > sweep.last { Err("the range is empty; put the lower end first".to_owned()) } else { Ok(sweep) }
    }
}

/// `52,256,991` may be one number or three. In `1,000,000` and in the end of a range, the commas can only group digits.
fn refuse_list(range: &str) -> Result<(), String> {
    let mut later = range.split(',').skip(1).peekable();
    if range.contains("..")
        || later.peek().is_none()
        || later.any(|group| group.starts_with('0') && group.trim().len() > 1)
    {
        return Ok(());
    }
    Err("these commas may group the digits of one number, or divide several; write one number without them, or a range such as 2..100".to_owned())
}

/// The problem at one value of each parameter.
struct Instance {
    reading: Arc<Reading>,
    values: Vec<BigInt>,
}

impl Task for Instance {
    fn line(&self) -> Option<u64> {
        None
    }

    /// The conditions of the flags are in the reading already.
    fn problem(&self, _: Setting) -> Result<Problem, Fault> {
        Ok(lower(&self.reading, &self.values)?)
    }

    fn extra(&self) -> Vec<String> {
        self.values.iter().map(BigInt::to_string).collect()
    }
}

pub fn run(Arguments { problem, sweeps, driver }: Arguments) -> Result<Status, Complaint> {
    let names: Vec<_> = sweeps.iter().map(|sweep| sweep.name.clone()).collect();
    if let Some(twice) = (1..names.len()).find(|&at| names[..at].contains(&names[at])) {
        return Err(Complaint(format!("{} is given two ranges", names[twice])));
    }
    let setting = Setting { parameters: names.clone(), ..driver.conditions.setting() };
    let reading = Arc::new(parse(&problem, |text| read(&text.into(), &setting))?);
    // A text that fails at both ends and in between is at fault itself. One value that divides by zero is only a bad row.
    let sample = |value: fn(&Sweep) -> BigInt| {
        parse(&problem, |_| lower(&reading, &sweeps.iter().map(value).collect::<Vec<_>>()))
    };
    sample(|sweep| sweep.first.clone())
        .or_else(|_| sample(|sweep| (&sweep.first + &sweep.last) / 2 + 1))
        .or_else(|_| sample(|sweep| sweep.last.clone()))?;

    let length: BigInt = sweeps.iter().map(|sweep| (&sweep.last - &sweep.first) / &sweep.step + 1).product();
    let first = sweeps.iter().map(|sweep| sweep.first.clone()).collect();
    let rows = std::iter::successors(Some(first), move |values: &Vec<BigInt>| following(values, &sweeps));
    let tasks = rows.map(move |values| Ok(Instance { reading: Arc::clone(&reading), values }));
    driver.run(tasks, Extra::Parameters(names), || length.to_u64())
}

/// Counts on, as an odometer does.
fn following(values: &[BigInt], sweeps: &[Sweep]) -> Option<Vec<BigInt>> {
    let moving = values.iter().zip(sweeps).rposition(|(value, sweep)| value + &sweep.step <= sweep.last)?;
    let mut next = values[..=moving].to_vec();
    next[moving] += &sweeps[moving].step;
    next.extend(sweeps[moving + 1..].iter().map(|sweep| sweep.first.clone()));
    Some(next)
}
