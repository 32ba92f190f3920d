//! The solver, from problem to certificate.

mod brute_force;
mod cliffs;
mod equivalence;
mod filters;
mod large;
mod proofs;
mod public;
mod survey;
mod wider;

use num_bigint::BigInt;

use super::{Options, Solution, solve};
use crate::testing::problem;

fn values(solution: &Solution) -> [BigInt; 2] {
    [solution.x(), solution.y()].map(|number| number.value().expect("a short solution").clone())
}

fn first(text: &str, count: usize) -> Vec<Solution> {
    solve(&problem(text), &Options::default()).unwrap().take(count).collect::<Result<_, _>>().unwrap()
}
