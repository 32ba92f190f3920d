//! The trusted checker. It believes nothing in a certificate and shares no arithmetic with the solver.
//!
//! To audit a proof of solvability, read `transform`, `short`, `long`, `arithmetic`, `ball`, `solvable` and `admissible`, in that
//! order. `audit`, `fact` and `rule` only keep the books, and `trace` only records.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations*
//! (2009). Its theorems and appendices are cited here by number alone.

mod admissible;
mod arithmetic;
mod audit;
mod ball;
mod claim;
mod equivalence;
pub mod fact;
mod forms;
mod list;
mod long;
mod refute;
mod rule;
mod short;
mod solvable;
#[cfg(test)]
mod tests;
pub mod trace;
mod transform;

use crate::certificate::{Certificate, Claim};
use crate::handle::Handle;

pub use admissible::Known;
pub use arithmetic::{Arithmetic, Exact, Floating, Modular};
pub use audit::{Audit, Doubt, Failure, Halt, Logarithm, Place, Settings, Shortage};
pub use ball::Ball;
pub use claim::negative_pell;
pub use equivalence::second_column;
pub use fact::{Fact, Finding};
pub use list::Listed;
pub use long::{Ending, Formula, Product, Program};
pub use refute::{Centred, Lattice, Method, PrimePower, Range, check_case, companion, number_to_factor, sieve_modulus};
pub use rule::Rule;
pub use short::Minors;
pub use solvable::{Denoted, check as check_witness};
pub use transform::Transform;

/// The result of checking a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The claim is true.
    Valid,
    /// The proof is wrong. The claim itself may still be true.
    Invalid(Failure),
    /// The check reached a limit of work or precision first.
    Inconclusive(Doubt),
}

impl<T> From<Result<T, Halt>> for Outcome {
    fn from(result: Result<T, Halt>) -> Self {
        match result {
            Ok(_) => Outcome::Valid,
            Err(Halt::Invalid(failure)) => Outcome::Invalid(failure),
            Err(Halt::Inconclusive(doubt)) => Outcome::Inconclusive(doubt),
        }
    }
}

/// Checks a certificate, in bounded time and memory whatever it holds.
///
/// ```
/// use pellucid::{Certificate, Outcome, check};
///
/// let text = r#"(version: 1, claim: Equivalent(
///     forms: (("1", "0", "1"), ("2", "2", "1")),
///     proof: Matrix((("1", "0"), ("1", "1"))),
/// ))"#;
/// assert_eq!(check(&Certificate::from_ron(text)?), Outcome::Valid);
/// # Ok::<(), pellucid::ReadError>(())
/// ```
pub fn check(certificate: &Certificate) -> Outcome {
    check_under(certificate, &Handle::default())
}

/// As [`check`], but it can be stopped, and is then inconclusive.
pub fn check_under(certificate: &Certificate, handle: &Handle) -> Outcome {
    verify(certificate, &mut Audit::new(&Settings::under(&handle.0))).into()
}

/// Checks a certificate. Where it denotes a solution, or a first column, succinctly, returns the means to evaluate it.
pub fn verify(certificate: &Certificate, audit: &mut Audit) -> Result<Option<Denoted>, Halt> {
    match &certificate.claim {
        Claim::Solvable { problem, case, proof, list } => {
            let denoted = solvable::check(problem, *case, proof, audit)?;
            if let Some(list) = list {
                audit.overlooked()?;
                list::check(problem, (*case, proof), denoted.clone(), list, audit)?;
            }
            Ok(denoted)
        }
        Claim::Unsolvable { problem, proof } => refute::check(problem, proof, None, audit).map(|()| None),
        Claim::Equivalent { forms, proof } => equivalence::check(forms, proof, audit),
        Claim::Inequivalent { forms, proof } => refute::inequivalence::check(forms, proof, audit).map(|()| None),
    }
}
