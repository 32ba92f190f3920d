//! Exhaustion for a hyperbola of any size. Nothing here grows with the regulator but the proof of a fundamental unit.
//!
//! Each solution generates one of finitely many ideals, one for each candidate form. A short walk finds the solutions
//! that are not far ([`near`]), and where the bounds allow no others that is all. Otherwise each ideal is shown not to be
//! principal ([`residues`]), or has a generator, whose multiples by units are sieved ([`sieve`]) and listed ([`orbit`]).

mod compact;
mod near;
mod orbit;
mod order;
mod plane;
mod residues;
mod sieve;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::candidates::Candidate;
use super::jacobi::{require_non_residue, require_odd_divisor};
use super::primes::Primes;
use super::target::{Target, dead_end};
use crate::certificate::{Class, Ideals, Matrix};
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding, Need, Place};
use crate::check::halt::Halt;
use crate::check::math::forms::{content, divided};
use crate::check::math::{Centred, Method, PrimitiveIdeal, claim, longest};
use crate::problem::QuadraticForm;
use compact::Compact;
use orbit::Units;
use plane::{Plane, lifted};

pub use sieve::sieve_modulus;

pub fn check(target: Target, proof: &Ideals, audit: &mut Audit) -> Result<(), Halt> {
    // The unit, the ideals and the logarithms are checked once a candidate needs them.
    let Ideals { primes, conductor, basis, unit: _, ideals: _, logarithms: _ } = proof;
    if Method::of(&target) != Some(Method::Hyperbola) {
        return Err(audit.refusal(Finding::Applies(Need::Hyperbola(claim::conic(&target.equation)))));
    }
    let centred = Centred::new(&target.equation);
    centred.note(&target, audit)?;
    let common = content(&centred.form);
    if !common.is_one() {
        return dead_end(audit, || Attempt::Content(common));
    }
    let plane = Plane::new(&target, centred, conductor, basis, audit)?;
    let primes = Primes::proved(primes, audit)?;
    let mut candidates = plane.centred.candidates(&primes.factor(&plane.centred.value, audit)?, audit)?;
    // Only a primitive form can be equivalent to a primitive one.
    candidates.iter().try_for_each(|_| audit.spend_gcd(plane.order.discriminant.bits()))?;
    candidates.retain(|candidate| content(&candidate.reduced).is_one());
    rule_out(target, &plane, &candidates, proof, primes, audit)
}

/// Two forms of one discriminant, which is positive and no square. A matrix from the first to the second would have a
/// first column at which the first takes the value a₂, and that column would belong to the second as its candidate.
pub fn inequivalent(
    [first, second]: &[QuadraticForm; 2],
    basis: &Matrix,
    proof: &Ideals,
    audit: &mut Audit,
) -> Result<(), Halt> {
    let contents = [first, second].map(content);
    audit.require(contents[0] == contents[1], || Finding::Applies(Need::SameContent))?;
    let QuadraticForm { a, b, c } = lifted(&divided(second, &contents[1]), &proof.conductor, basis, audit)?;
    let (shift, middle) = b.div_mod_floor(&(2 * a.abs()));
    let shift = shift * a.signum();
    let label = QuadraticForm { c: (&a * &shift - b) * shift + c, a, b: middle };
    let case = divided(first, &contents[0]).representing(&label.a);
    let plane = Plane::new(&case, Centred::new(&case.equation), &proof.conductor, &proof.basis, audit)?;
    let (candidate, primes) = (Candidate::new(label, &BigInt::one(), audit)?, Primes::proved(&proof.primes, audit)?);
    rule_out(Target { case: &case, listed: None }, &plane, &[candidate], proof, primes, audit)
}

fn rule_out(
    target: Target,
    plane: &Plane,
    candidates: &[Candidate],
    proof: &Ideals,
    primes: Primes,
    audit: &mut Audit,
) -> Result<(), Halt> {
    let ends = plane.open.iter().flatten().filter(|open| **open).count();
    audit.note(|| Finding::Candidates { count: candidates.len(), ends })?;
    near::rule_out(target, plane, candidates, audit)?;
    if ends == 0 || candidates.is_empty() {
        return Ok(());
    }
    audit.place = Place::Unit;
    let (order, form) = (&plane.order, &plane.centred.form);
    let unit = Compact::generating(order, &proof.unit, &PrimitiveIdeal::whole(), audit)?;
    let stated: HashMap<_, _> =
        proof.ideals.iter().zip(1..).map(|(ideal, at)| (&ideal.form, (&ideal.class, at))).collect();
    let (mut on_cycle, mut units) = (None, None);
    for candidate @ Candidate { label, reduced, .. } in candidates {
        audit.place = Place::Claim;
        let entry = stated.get(&[label.a.clone(), label.b.clone()]);
        let &(class, number) =
            entry.ok_or_else(|| audit.refusal(Finding::Ideal { form: label.clone(), ideal: None }))?;
        audit.place = Place::Ideal(number);
        let conjugate = order.ideal(&QuadraticForm { b: -&label.b, ..label.clone() });
        let (common, ideal) = order.product(&order.ideal(form), &conjugate.basis(), audit)?;
        audit.note(|| Finding::Ideal { form: label.clone(), ideal: Some(ideal.clone()) })?;
        match class {
            Class::Genus(modulus) => genus([form, label], modulus, audit)?,
            Class::OffCycle => {
                if on_cycle.is_none() {
                    on_cycle = Some(near::on_cycle(plane, candidates, audit)?);
                }
                let is_off = on_cycle.as_ref().is_some_and(|met| !met.contains(reduced));
                audit.require(is_off, || Finding::OffCycle(candidate.forms()))?;
            }
            Class::Power(power) => residues::require_not_principal(&ideal, power, &unit, primes, audit)?,
            Class::Principal(factors) => {
                let generator = Compact::generating(order, factors, &ideal, audit)?;
                if units.is_none() {
                    units = Some(Units::new(target, plane, &unit, proof, primes, audit)?);
                }
                audit.place = Place::Ideal(number);
                units.iter().try_for_each(|units| units.rule_out(&generator, &(&common * &candidate.scale), audit))?;
            }
        }
    }
    audit.place = Place::Unit;
    units.map_or(Ok(()), |units| units.require_enough(audit))
}

/// Modulo an odd divisor of Δ, the product of two values of one form is a square. A primitive form is prime to a prime
/// of Δ at (1, 0) or else at (0, 1).
fn genus(forms: [&QuadraticForm; 2], modulus: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    require_odd_divisor(modulus, forms[0].discriminant(), audit)?;
    audit.spend_gcd(longest(forms.map(|form| &form.a)))?;
    let [first, second] = forms.map(|form| if form.a.gcd(modulus).is_one() { &form.a } else { &form.c });
    require_non_residue(&(first * second), modulus, audit)
}
