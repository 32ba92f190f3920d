//! Solves ax² + bxy + cy² + dx + ey + f = 0 over the integers, with side conditions, and proves the answer.
//!
//! Parse a [`Problem`], `solve` it, go through its solutions in order, take the [`Certificate`] of one, and [`check`] it:
//!
//! ```
//! # #[cfg(feature = "engine")] {
//! use pellucid::{Certificate, Options, Outcome, Problem, check, solve};
//!
//! let cattle: Problem = "x^2 - 4729494y^2 = 1, x > 0, y > 0, y = 0 mod 9314".parse()?;
//! let least = solve(&cattle, &Options::default())?.next().expect("there is a solution")?;
//! assert_eq!(least.x().digits().to_string(), "103273");
//!
//! let text = least.certificate().to_ron();
//! assert_eq!(check(&Certificate::from_ron(&text)?), Outcome::Valid);
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | build a problem from numbers, or read one | [`Problem::new`], [`Problem::alternatives`] |
//! | find rational points, or the zeros of a ternary form | [`Problem::rational`], [`Problem::ternary`] |
//! | count, pick, describe or prove a list | `Solutions` |
//! | show the working, as text, Markdown or LaTeX | `Solutions::steps` |
//! | get residues, or every digit | `Solution::value` |
//! | solve one problem over a range of parameters | `Survey` |
//! | compare, reduce or compose forms | `compare`, and the methods of [`Form`] |
//! | find a class group, a regulator or a fundamental unit | `class_group` |
//! | write a proof for Lean, Coq, gp or LaTeX | [`Certificate::export`] |
//! | watch or stop long work | [`Handle`] |
//!
//! The default feature `solver` has everything. `engine` has the whole library, without the workbench and the crates for a
//! terminal. With neither, the crate is pure Rust, and only reads, checks and exports certificates.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations*
//! (2009), which the code calls "the paper".

// The checker's trace and much of the shared plumbing serve only the commands that solve, and the workbench.
#![cfg_attr(not(feature = "solver"), allow(dead_code, unused_imports))]
#![deny(unsafe_code)]

// Each group imports only from the groups before it, and a test holds that line.
mod files;
mod limits;
mod system;
mod work;

mod control;

mod handle;

mod worker;

// These three are trusted.
mod problem;

mod certificate;

mod check;

mod algebra;
mod statement;
mod trace;

mod evaluate;
mod parse;

mod asked;

mod lower;

#[cfg(feature = "engine")]
mod arith;

#[cfg(feature = "engine")]
mod forms;

#[cfg(feature = "engine")]
mod classes;
#[cfg(feature = "engine")]
mod solve;

#[cfg(feature = "engine")]
mod prove;

mod report;

#[cfg(feature = "engine")]
mod api;

#[cfg(feature = "solver")]
mod workbench;

mod cli;

#[cfg(test)]
mod testing;

pub use certificate::{Certificate, Listing, ReadError, Verdict};
pub use check::{Doubt, Failure, Outcome, Place, Rule, Shortage, check, check_under};
pub use control::{Progress, Stage};
pub use handle::Handle;
pub use lower::BuildError;
pub use num_bigint::BigInt;
pub use problem::{Alternative, Clause, Domain, Form, Problem, Test};
pub use report::export::{ExportError, Format};
pub use statement::ParseError;

#[cfg(feature = "engine")]
pub use {
    api::class::{ClassGroup, FormClass, FormError, FundamentalUnit, QuadraticOrder, Reduction, class_group},
    api::survey::{Parameter, Sum, Survey, SurveyRow, SurveyRows, Total},
    api::{Comparison, Count, Families, Family, Interval, Options, Pick, Solution, Solutions, Value, compare, solve},
    control::{Cause, Undecided},
    forms::engine::Engine,
    prove::Witnesses,
    report::Number,
    report::worked::Steps,
};

#[cfg(all(doctest, feature = "engine"))]
#[doc = include_str!("../docs/library.md")]
struct Manual;

/// The `pellucid` binary. Not part of the library's API.
#[doc(hidden)]
pub use cli::run as run_command_line;

#[doc(hidden)]
pub mod binding;

#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
