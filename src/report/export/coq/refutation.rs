//! Refutations and complete lists as `coq/Refutation.v` takes them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::term::{applied, list};
use crate::certificate::{List, Refutation, Witness};
use crate::check::listed::Point;
use crate::check::{Audit, Listed, Settings, check_case, witness};
use crate::limits::WRITTEN_DIGITS;
use crate::problem::{Axis, Case, Equation, LinearForm, Problem};
use crate::report::export::uncovered::{Uncovered, refutation_kind};
use crate::report::export::writing::coordinates;

/// The checker's work on a scan that stands in for another proof. Short ones are tried first.
const SCAN_WORK: [u64; 2] = [2_000_000, 2_000_000_000];

const WRITTEN_BITS: u64 = WRITTEN_DIGITS * 10 / 3;

pub fn of(problem: &Problem, proof: &Refutation) -> Result<String, Uncovered> {
    case_by_case(problem, proof, |_| None).map_err(Uncovered::Refutation)
}

/// A list of all the solutions.
pub struct Whole {
    pub points: Vec<[BigInt; 2]>,
    pub rest: String,
}

impl Whole {
    pub fn new(
        problem: &Problem,
        first: (usize, &Witness),
        list: &List,
        settings: &Settings,
    ) -> Result<Self, Uncovered> {
        if !list.complete {
            return Err(Uncovered::FirstSolutions);
        }
        let audit = &mut Audit::new(settings);
        let least = witness::check(problem, first.0, first.1, audit)
            .map(|denoted| Point::witnessed(&problem.cases[first.0].equation, first.1, denoted));
        let listed = least.and_then(|least| Listed::new(problem, least, &list.later, true, audit)).ok();
        // The prover prefers the quickest proof to a scan, even where a scan is short.
        let scan = |case: &Case| {
            let candidates = SCAN_WORK.into_iter().flat_map(|work| scans(case).map(move |scan| (scan, work)));
            let audit = |work| Audit::new(&Settings { work, ..settings.clone() });
            let listed = listed.as_ref()?;
            candidates
                .into_iter()
                .find(|(scan, work)| check_case(case, scan, Some(listed), &mut audit(*work)).is_ok())
                .map(|(scan, _)| scan)
        };
        let rest = case_by_case(problem, &list.rest, scan).map_err(Uncovered::List)?;
        let entries = std::iter::once(first).chain(list.later.iter().map(|entry| (entry.case, &entry.proof)));
        let points = entries.map(|(case, witness)| coordinates(problem, case, witness, WRITTEN_BITS, audit));
        Ok(Whole { points: points.collect::<Option<_>>().ok_or(Uncovered::LongSolution)?, rest })
    }
}

fn scans(case: &Case) -> impl Iterator<Item = Refutation> {
    let joint = (2..2 + case.joint.len()).map(|condition| Refutation::JointScan { condition });
    Axis::BOTH.map(|variable| Refutation::Scan { variable }).into_iter().chain(joint)
}

/// Fails with the kind of the first part that Coq cannot take, and for which there is none `instead`.
fn case_by_case(
    problem: &Problem,
    proof: &Refutation,
    instead: impl Fn(&Case) -> Option<Refutation>,
) -> Result<String, &'static str> {
    // Where there are more proofs than cases, Coq is to refuse them too.
    let parts = proof.parts().iter().zip(problem.cases.iter().cycle()).map(|(part, case)| {
        let other = || translated(case, &instead(case)?);
        translated(case, part).or_else(other).ok_or(refutation_kind(part))
    });
    Ok(list(parts.collect::<Result<Vec<_>, _>>()?))
}

fn translated(case: &Case, proof: &Refutation) -> Option<String> {
    let on = |constructor, LinearForm { p, q }: &LinearForm| applied(constructor, [p, q]);
    Some(match proof {
        Refutation::EmptyCondition { variable } => on("EmptyCondition", LinearForm::of(*variable)),
        Refutation::EmptyRegion => on("EmptyCondition", case.conditions().find(|(_, own)| own.is_empty())?.0),
        Refutation::Scan { variable } => on("ByScan", LinearForm::of(*variable)),
        Refutation::JointScan { condition } => on("ByScan", case.conditions().nth(*condition)?.0),
        Refutation::Modulus { modulus } => {
            // Ours is a modulus for the equation without its common factor.
            let content = case.equation.coefficients().into_iter().fold(BigInt::ZERO, |gcd, term| gcd.gcd(term));
            let whole = content.max(BigInt::one()) * modulus;
            let [columns, rows] = Axis::BOTH.map(|axis| period(&case.along(axis), modulus, &whole));
            applied("ByModulus", [&whole, &columns, &rows])
        }
        _ => return None,
    })
}

/// How many members of the class of x show all that the equation does modulo `whole`, and the conditions modulo `modulus`.
fn period(case: &Case, modulus: &BigInt, whole: &BigInt) -> BigInt {
    let (Equation { a, b, d, .. }, [x, y]) = (&case.equation, [&case.x, &case.y].map(|own| &own.condition.congruence));
    let order =
        |step: &BigInt, modulus: &BigInt| if modulus.is_zero() { BigInt::ZERO } else { modulus / modulus.gcd(step) };
    let slope: BigInt = 2 * a * &x.residue + b * &y.residue + d;
    match case.is_plain() {
        true => order(&(&x.modulus * (a * &x.modulus).gcd(&(b * &y.modulus)).gcd(&slope)), whole),
        false => order(&x.modulus, modulus),
    }
}
