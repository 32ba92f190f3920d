//! Proofs that a problem has no solution, or that two forms are not equivalent. One kind a file.

mod candidates;
mod curve;
mod degenerate;
mod divisors;
mod ellipse;
mod elliptic;
mod exhaustion;
mod hyperbola;
mod ideals;
pub mod inequivalence;
pub(super) mod jacobi;
mod joint;
mod lattice;
mod line;
mod modulus;
mod negative_pell;
mod orbit;
mod origin;
mod parabola;
pub(super) mod primes;
mod rational;
mod real_bound;
mod region;
pub(super) mod roots;
mod scan;
mod target;

use crate::certificate::Refutation;
use crate::check::audit::Audit;
use crate::check::finding::{Finding, Need, Place};
use crate::check::halt::Halt;
use crate::check::listed::Listed;
use crate::check::math::claim::constants;
use crate::check::math::{claim, longest};
use crate::problem::{Case, Domain, Problem};
use target::Target;

pub use exhaustion::number_to_factor;
pub use ideals::sieve_modulus;
pub use negative_pell::companion;
pub use rational::in_basis;

pub fn check(problem: &Problem, proof: &Refutation, listed: Option<&Listed>, audit: &mut Audit) -> Result<(), Halt> {
    let (cases, proofs) = (&problem.cases, proof.parts());
    let refute = |case, proof, audit: &mut Audit| match &problem.domain {
        Domain::Integers => check_case(case, proof, listed, audit),
        domain => rational::check(case, domain, proof, audit),
    };
    if let ([case], [proof]) = (&cases[..], proofs) {
        return refute(case, proof, audit);
    }
    audit.require(proofs.len() == cases.len(), || Finding::EveryCase {
        refutations: proofs.len(),
        cases: cases.len(),
    })?;
    for (number, (case, proof)) in (1..).zip(cases.iter().zip(proofs)) {
        audit.enter(Place::Alternative(number));
        // One case sets itself up for nothing, as its constants are limited. Many must pay.
        audit.spend_gcd(8 * longest(case.equation.coefficients().into_iter().chain(constants(case))))?;
        refute(case, proof, audit)?;
    }
    Ok(())
}

/// That a case has no solution in integers, or none that is missing from a list.
pub fn check_case(case: &Case, proof: &Refutation, listed: Option<&Listed>, audit: &mut Audit) -> Result<(), Halt> {
    // With a unit at hand, a proof follows its powers as far as the list goes, and needs no bounds.
    let has_unit = matches!(proof, Refutation::Ideals(proof) if !proof.unit.is_empty());
    let pieces = listed.filter(|_| !has_unit).map(|listed| listed.pieces(case));
    pieces.as_deref().unwrap_or(std::slice::from_ref(case)).iter().try_for_each(|case| {
        audit.place = Place::Claim;
        rule_out(Target { case, listed }, proof, audit)
    })
}

fn rule_out(target @ Target { case, .. }: Target, proof: &Refutation, audit: &mut Audit) -> Result<(), Halt> {
    match proof {
        Refutation::EachCase(_) => Err(audit.refusal(Finding::Applies(Need::OneRefutation))),
        Refutation::EmptyCondition { variable } => {
            let variable = case.variable(*variable);
            audit.require(claim::is_empty(&variable.condition), || Finding::EmptyCondition {
                subject: variable.name.clone(),
                condition: Box::new(variable.condition.clone()),
            })
        }
        Refutation::EmptyRegion => region::check(target, audit),
        Refutation::Modulus { modulus } => modulus::check(case, modulus, audit),
        Refutation::NonResidue { variable, modulus } => jacobi::non_residue(&case.along(*variable), modulus, audit),
        Refutation::InertFactor { factor } => jacobi::inert_factor(case, factor, audit),
        Refutation::RealBound => real_bound::check(case, audit),
        Refutation::NegativePell { a, b, witness } => negative_pell::check(case, [a, b], witness, audit),
        Refutation::Scan { variable } => scan::check(target, *variable, audit),
        Refutation::JointBound { conditions } => joint::bound(case, *conditions, audit),
        Refutation::JointScan { condition } => joint::scan(target, *condition, audit),
        Refutation::Degenerate => degenerate::check(target, audit),
        Refutation::Exhaustion { primes } => exhaustion::check(target, primes, audit),
        Refutation::Ideals(proof) => ideals::check(target, proof, audit),
        Refutation::Diagonal(proof) => rational::diagonal(case, &Domain::Integers, proof, audit),
    }
}
