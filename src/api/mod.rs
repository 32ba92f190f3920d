//! The solver as a library: every solution that it hands out has been checked.

mod answer;
pub mod class;
mod comparison;
mod decision;
mod evaluation;
mod family;
mod filter;
mod options;
mod order;
mod pick;
mod questions;
mod solution;
mod solutions;
mod steps;
mod supply;
pub mod survey;
#[cfg(test)]
mod tests;
mod value;

use num_bigint::BigInt;

use crate::asked::Coordinates;
use crate::control::Undecided;
use crate::handle::Handle;
use crate::problem::Problem;
use crate::solve::Cycles;

pub use answer::Answer;
pub use comparison::{Comparison, compare};
pub use decision::Decision;
pub use evaluation::{Evaluator, Formula, Interruption, Quantity};
pub use family::{Families, Family, Interval};
pub use options::Options;
pub use pick::{Cursor, Held, Pick};
pub use solution::Solution;
pub use solutions::Solutions;
pub use value::Value;

/// The number of solutions of a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Finite(BigInt),
    Infinite,
}

impl std::fmt::Display for Count {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Count::Finite(count) => count.fmt(out),
            Count::Infinite => out.write_str("infinite"),
        }
    }
}

/// Decides a problem. The rest of the work is done as the solutions, or their number, are asked for.
///
/// ```
/// use pellucid::{Count, Options, solve};
///
/// let solutions = solve(&"x^2 + y^2 = 25, x > 0, y > 0".parse()?, &Options::default())?;
/// assert_eq!(solutions.total()?, Count::Finite(2.into()));
/// let listed: Vec<_> = solutions.map(|solution| solution.unwrap().to_string()).collect();
/// assert_eq!(listed, ["(4, 3)", "(3, 4)"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Result<Solutions, Undecided> {
    let mut solutions = Solutions::new(problem.clone().into(), options, &mut Cycles::default());
    match solutions.decide() {
        // The count, or the greatest solution, may be within reach where the least is not.
        Err(stop) if !stop.blames_the_method() || solutions.example()?.is_none() => Err(stop),
        _ => Ok(solutions),
    }
}

/// Whether some integers, one for each coordinate of a solution, solve a problem and pass its filters.
pub fn is_an_answer(
    problem: &Problem,
    pair @ [x, y]: [&BigInt; 2],
    third: Option<&BigInt>,
    handle: &Handle,
) -> Result<bool, Undecided> {
    let case = match third {
        None => problem.cases.iter().position(|case| case.is_solution(x, y)).filter(|_| problem.is_solution(x, y)),
        Some(z) => problem.case_through([x, y, z]).filter(|_| problem.domain.holds([x, y, z])),
    };
    match case {
        Some(case) if problem.has_filters() => {
            filter::passes_at(problem, Coordinates { case, pair, third }, &filter::Factorizer::new(&handle.0))
        }
        case => Ok(case.is_some()),
    }
}
