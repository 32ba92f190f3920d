//! Proofs that a problem has no solution, or that two forms are not equivalent. One kind a file.

mod centred;
mod curve;
mod degenerate;
mod divisors;
mod ellipse;
mod elliptic;
mod hyperbola;
mod ideals;
pub mod inequivalence;
pub(super) mod jacobi;
mod joint;
mod lattice;
mod modulus;
mod negative_pell;
mod orbit;
mod origin;
mod parabola;
pub(super) mod primes;
pub(super) mod quadratic;
mod real_bound;
mod region;
pub(super) mod roots;
mod scan;
mod sought;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::audit::longest;
use super::fact::Need;
use super::{Audit, Finding, Halt, Listed, Place, Settings, claim};
use crate::certificate::{Prime, Refutation};
use crate::problem::{Case, Congruence, Conic, Equation, Problem};

use sought::{Sought, dead_end, spend_on_conditions};

pub use centred::Centred;
pub use ideals::{Lattice, sieve_modulus};
pub use negative_pell::companion;
pub use primes::PrimePower;
pub use quadratic::Range;

pub fn check(problem: &Problem, proof: &Refutation, listed: Option<&Listed>, audit: &mut Audit) -> Result<(), Halt> {
    let (cases, proofs) = (&problem.cases, proof.parts());
    if let ([case], [proof]) = (&cases[..], proofs) {
        return check_case(case, proof, listed, audit);
    }
    audit.require(proofs.len() == cases.len(), || Finding::EveryCase {
        refutations: proofs.len(),
        cases: cases.len(),
    })?;
    for (number, (case, proof)) in (1..).zip(cases.iter().zip(proofs)) {
        audit.within = Some(Place::Alternative(number));
        // One case sets itself up for nothing, as its constants are limited. Many must pay.
        audit.spend_gcd(8 * longest(case.equation.coefficients().into_iter().chain(constants(case))))?;
        check_case(case, proof, listed, audit)?;
    }
    Ok(())
}

/// That a case has no solution, or none that is missing from a list.
pub fn check_case(case: &Case, proof: &Refutation, listed: Option<&Listed>, audit: &mut Audit) -> Result<(), Halt> {
    // With a unit at hand, a proof follows its powers as far as the list goes, and needs no bounds.
    let has_unit = matches!(proof, Refutation::Ideals(proof) if !proof.unit.is_empty());
    let pieces = listed.filter(|_| !has_unit).map(|listed| listed.pieces(case));
    pieces.as_deref().unwrap_or(std::slice::from_ref(case)).iter().try_for_each(|case| {
        audit.place = Place::Claim;
        rule_out(Sought { case, listed }, proof, audit)
    })
}

fn rule_out(sought @ Sought { case, .. }: Sought, proof: &Refutation, audit: &mut Audit) -> Result<(), Halt> {
    match proof {
        Refutation::EachCase(_) => Err(audit.refusal(Finding::Applies(Need::OneRefutation))),
        Refutation::EmptyCondition { variable } => {
            let variable = case.variable(*variable);
            audit.require(claim::is_empty(&variable.condition), || Finding::EmptyCondition {
                subject: variable.name.clone(),
                condition: Box::new(variable.condition.clone()),
            })
        }
        Refutation::EmptyRegion => region::check(sought, audit),
        Refutation::Modulus { modulus } => modulus::check(case, modulus, audit),
        Refutation::NonResidue { variable, modulus } => jacobi::non_residue(&case.along(*variable), modulus, audit),
        Refutation::InertFactor { factor } => jacobi::inert_factor(case, factor, audit),
        Refutation::RealBound => real_bound::check(case, audit),
        Refutation::NegativePell { a, b, witness } => negative_pell::check(case, [a, b], witness, audit),
        Refutation::Scan { variable } => scan::check(sought, *variable, audit),
        Refutation::JointBound { conditions } => joint::bound(case, *conditions, audit),
        Refutation::JointScan { condition } => joint::scan(sought, *condition, audit),
        Refutation::Degenerate => degenerate::check(sought, audit),
        Refutation::Exhaustion { primes } => exhaustion(sought, primes, audit),
        Refutation::Ideals(proof) => ideals::check(sought, proof, audit),
    }
}

/// How the solutions of a conic that is not degenerate are gone through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Coprime points of a conic through the origin.
    Origin,
    Parabola,
    Divisors,
    Ellipse,
    Hyperbola,
}

impl Method {
    pub fn of(case: &Case) -> Option<Method> {
        let method = match claim::conic(&case.equation) {
            Conic::Parabola => Method::Parabola,
            Conic::SquareHyperbola => Method::Divisors,
            Conic::Ellipse => Method::Ellipse,
            Conic::Hyperbola => Method::Hyperbola,
            _ => return None,
        };
        Some(if case.coprime && case.equation.f.is_zero() { Method::Origin } else { method })
    }

    /// The number whose primes an exhaustion must list. It is never zero.
    fn number(self, case: &Case, audit: &mut Audit) -> Result<BigInt, Halt> {
        Ok(match self {
            Method::Origin => claim::determinant(&primitive(&case.equation)),
            Method::Parabola => parabola::Parabola::new(case, audit)?.modulus,
            _ => Centred::new(&case.equation).value,
        })
    }
}

/// The number whose primes an exhaustion must list, or `None` for a degenerate conic.
pub fn number_to_factor(case: &Case) -> Option<BigInt> {
    Method::of(case)?.number(case, &mut Audit::new(&Settings::default())).ok()
}

fn exhaustion(sought @ Sought { case, .. }: Sought, primes: &[Prime], audit: &mut Audit) -> Result<(), Halt> {
    let fit = || Finding::Applies(Need::NotDegenerate(claim::conic(&case.equation)));
    let method = Method::of(case).ok_or_else(|| audit.refusal(fit()))?;
    audit.note(fit)?;
    let about_the_centre = match method {
        Method::Origin => {
            return origin::check(sought, &primes::factorization(&method.number(case, audit)?, primes, audit)?, audit);
        }
        Method::Parabola => {
            let parabola = parabola::Parabola::new(case, audit)?;
            let factors = primes::factorization(&parabola.modulus, primes, audit)?;
            return parabola::check(sought, parabola, &factors, audit);
        }
        Method::Divisors => divisors::check,
        Method::Ellipse => ellipse::check,
        Method::Hyperbola => hyperbola::check,
    };
    let centred = Centred::new(&case.equation);
    let factors = primes::factorization(&centred.value, primes, audit)?;
    centred.note(case, audit)?;
    about_the_centre(sought, &centred, &factors, audit)
}

/// A number modulo which a pair meets the congruences, and avoids the excluded classes, or does not.
pub(super) fn period(case: &Case, audit: &mut Audit) -> Result<BigInt, Halt> {
    common_modulus(
        case.conditions().flat_map(|(_, condition)| condition.congruences().chain(&condition.incongruent)),
        audit,
    )
}

fn common_modulus<'a>(classes: impl Iterator<Item = &'a Congruence>, audit: &mut Audit) -> Result<BigInt, Halt> {
    classes.filter(|class| !class.modulus.is_one()).try_fold(BigInt::one(), |all, class| {
        audit.spend_gcd(all.bits().max(class.modulus.bits()))?;
        Ok(all.lcm(&class.modulus))
    })
}

/// Every number in the conditions.
fn constants(case: &Case) -> impl Iterator<Item = &BigInt> {
    case.conditions().flat_map(|(form, condition)| condition.constants().chain([&form.p, &form.q]))
}

/// The equation divided by the gcd of its coefficients.
fn primitive(equation: &Equation) -> Equation {
    let content = equation.coefficients().into_iter().fold(BigInt::ZERO, |gcd, coefficient| gcd.gcd(coefficient));
    if content.is_zero() { equation.clone() } else { Equation::new(equation.coefficients().map(|c| c / &content)) }
}
