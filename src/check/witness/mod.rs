//! Proofs that a problem has a solution, or that two forms are equivalent.

pub mod admissible;
mod denoted;
pub mod equivalence;
pub mod short;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::certificate::Witness;
use crate::check::audit::Audit;
use crate::check::finding::{Finding, NamedPoint, Need, Place};
use crate::check::halt::Halt;
use crate::check::math::longest;
use crate::problem::{Case, Domain, Problem};

pub use admissible::Known;
pub use denoted::{Denoted, denoted, indefinite};

/// That a witness solves the case of this index. Returns what a succinct one denotes.
pub fn check(problem: &Problem, index: usize, witness: &Witness, audit: &mut Audit) -> Result<Option<Denoted>, Halt> {
    let Problem { cases, eliminated, domain, origin: _ } = problem;
    let case = known_case(cases, index, audit)?;
    if matches!(witness, Witness::Point(_)) == domain.is_integers() {
        return Err(audit.refusal(Finding::Applies(Need::Domain(domain.clone()))));
    }
    match witness {
        Witness::Point(point) => rational_point(case, domain, point, audit).map(|()| None),
        Witness::Direct { x, y } => {
            on_the_conic(case, [x, y], audit)?;
            admissible::check(case, eliminated, Known::Exactly([x, y]), audit)?;
            Ok(None)
        }
        Witness::Succinct(proof) => {
            let solution = denoted(&case.equation, proof, audit)?;
            admissible::check(case, eliminated, Known::Denoted(&solution), audit)?;
            Ok(Some(solution))
        }
    }
}

pub fn known_case<'a>(cases: &'a [Case], index: usize, audit: &mut Audit) -> Result<&'a Case, Halt> {
    if cases.len() > 1 || index > 0 {
        audit.require(index < cases.len(), || Finding::KnownCase { index, cases: cases.len() })?;
    }
    Ok(&cases[index])
}

pub fn on_the_conic(case: &Case, [x, y]: [&BigInt; 2], audit: &mut Audit) -> Result<(), Halt> {
    audit.place = Place::Solution;
    audit.spend(10, 2 * longest([x, y]))?;
    let found = case.equation.at(x, y);
    audit.require(found.is_zero(), || Finding::Equation {
        equation: Box::new(case.equation.clone()),
        point: NamedPoint::of(case, [x, y]),
        found,
    })
}

fn rational_point(case: &Case, domain: &Domain, point: &[BigInt; 3], audit: &mut Audit) -> Result<(), Halt> {
    audit.place = Place::Solution;
    audit.spend_gcd(2 * longest(point))?;
    let found = case.equation.homogeneous_at(point.each_ref());
    audit.require(found.is_zero(), || Finding::Zero {
        equation: Box::new(case.equation.clone()),
        names: case.names(),
        domain: domain.clone(),
        point: Box::new(point.clone()),
        found,
    })?;
    audit.require(domain.holds(point.each_ref()), || Finding::LowestTerms {
        domain: domain.clone(),
        point: Box::new(point.clone()),
    })
}
