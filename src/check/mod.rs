//! The trusted checker. It believes nothing in a certificate and shares no arithmetic with the solver.
//!
//! Everything in this folder is trusted, and with it `problem` and `certificate`, which hold the claim. Each group of
//! modules below imports only from the groups before it.
//!
//! - **A solution** (`witness`). Read `math/transform`, `witness/short`, `math/long`, `math/arithmetic`, `math/ball`,
//!   `witness/denoted` and `witness/admissible`, in that order. `witness/equivalence` adds a second column.
//! - **No solution** (`refute`). `refute/mod` sends each kind of proof to its file. The quick kinds stand alone. The others
//!   go through every point that could be a solution, and hand it to `refute/target`; `refute/exhaustion` picks the method for
//!   a conic, after `refute/primes` has proved the factors that it needs. `refute/ideals` serves hyperbolas of any size.
//!   `refute/rational` has all that holds outside the integers.
//! - **A list** (`list`). `listed` checks each entry as a solution, and puts it in order. The rest is a refutation whose
//!   target passes over the entries.
//!
//! Every rule ends in [`Audit::require`], which stops the check unless the rule holds. `finding` only describes what was
//! decided, and an [`Observer`] only listens.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations*
//! (2009). Its theorems and appendices are cited here by number alone.

mod math;

pub mod finding;

mod halt;

mod audit;

mod period;
mod walk;

pub mod witness;

pub mod listed;

mod refute;

pub mod list;

#[cfg(test)]
pub mod tests;

use crate::certificate::{Certificate, Claim};
use crate::handle::Handle;

pub use audit::{Audit, Evaluation, Observer, Settings};
pub use finding::{Fact, Finding, Place, Rule};
pub use halt::{Doubt, Failure, Halt, Logarithm, Shortage};
pub use listed::Listed;
pub use math::claim::negative_pell;
pub use math::{
    Arithmetic, Ball, Centred, Ending, Exact, Floating, Formula, Method, Modular, PrimePower, PrimitiveIdeal, Product,
    Program, Range, Transform, columns_at, longest,
};
pub use refute::{check_case, companion, in_basis, number_to_factor, sieve_modulus};
pub use walk::Walk;
pub use witness::equivalence::second_column;
pub use witness::{Denoted, Known};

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

/// As [`check`], while an observer is told each fact.
pub fn check_observed(certificate: &Certificate, settings: &Settings, observer: &mut dyn Observer) -> Outcome {
    verify(certificate, &mut Audit::observed(settings, observer)).into()
}

/// Checks a certificate. Where it denotes a solution, or a first column, succinctly, returns the means to evaluate it.
pub fn verify(certificate: &Certificate, audit: &mut Audit) -> Result<Option<Denoted>, Halt> {
    match &certificate.claim {
        Claim::Solvable { problem, case, proof, list } => {
            let denoted = witness::check(problem, *case, proof, audit)?;
            if let Some(list) = list {
                if !problem.domain.is_integers() {
                    return Err(audit.refusal(Finding::Applies(finding::Need::Domain(problem.domain.clone()))));
                }
                let first = listed::Point::witnessed(&problem.cases[*case].equation, proof, denoted.clone());
                list::check(problem, first, list, audit)?;
            }
            Ok(denoted)
        }
        Claim::Unsolvable { problem, proof } => refute::check(problem, proof, None, audit).map(|()| None),
        Claim::Equivalent { forms, proof } => witness::equivalence::check(forms, proof, audit),
        Claim::Inequivalent { forms, proof } => refute::inequivalence::check(forms, proof, audit).map(|()| None),
    }
}
