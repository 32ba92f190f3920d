//! The search for a refutation. Candidates go to the checker in the order that a person would try them.

mod negative_pell;
mod sight;

use num_bigint::BigInt;

use super::ideals::{self, Draft};
use super::{Proof, REFUTATION_STEP_EFFORT, primes};
use crate::arith::convert::to_gmp;
use crate::certificate::{Certificate, Claim, Ideals, Primality, Refutation};
use crate::check::{Audit, Halt, Listed, Method, Settings, check_case, number_to_factor};
use crate::control::{Control, Effort, Stage};
use crate::forms::RealOrder;
use crate::problem::{Axis, Case, Problem};
use crate::solve::hyperbola::Units;
use crate::solve::{self, Context};
use negative_pell::negative_pell;
use sight::period;

/// The checker's work for a proof that a person could follow, and for one that takes about two seconds.
const READABLE_PROOF_WORK: u64 = 200_000;
const SMALL_PROOF_WORK: u64 = 30_000_000;
pub(super) const REFUTATION_WORK: u64 = 2_000_000_000;
/// The longest cycles, by distance, that the small and the affordable work can walk.
pub(super) const SHORT_LAP: f64 = 2e4;
pub(super) const LONGEST_WALKED_CYCLE: f64 = 8e6;
/// A cycle that takes longer than this to measure is far too long for that.
const CYCLE_MEASURING_EFFORT: Effort = Effort(0.03);
/// The least work that the checker spends on each value in a scan.
const WORK_PER_SCANNED_VALUE: u64 = 1_000;
const SHORT_SCAN: u64 = 1 << 16;
/// For a number that the solver did not have to factor.
const FACTORING_EFFORT: Effort = Effort(0.5);
/// The checker's work for a list, which the user has asked for, and for a fundamental unit.
pub(super) const LIST_WORK: u64 = 20_000_000_000;
const FUNDAMENTAL_UNIT_WORK: u64 = 50_000_000_000;
/// The greatest regulator that the utmost work can prove.
const GREATEST_PROVED_REGULATOR: f64 = 3e14;

/// One case, of which no solution is to be left but those of a list.
pub(super) struct Goal<'a> {
    pub case: &'a Case,
    pub listed: Option<&'a Listed<'a>>,
    /// Whether the list has a solution of this case.
    pub is_solved: bool,
    pub control: &'a Control,
}

/// A refutation that needs neither factoring nor a search, so it can be tried before them.
pub fn refute_at_sight(problem: &Problem, context: &mut Context) -> Option<Proof> {
    case_by_case(problem, context, |goal, context| goal.at_sight(context))
}

/// A refutation of a problem that the solver found unsolvable, if one is affordable.
pub fn refute(problem: &Problem, context: &mut Context) -> Option<Proof> {
    context.control.begin(Stage::Refuting).ok()?;
    context.allowing(REFUTATION_STEP_EFFORT, |context| {
        case_by_case(problem, context, |goal, context| goal.by_any_means(context))
    })
}

fn case_by_case(
    problem: &Problem,
    context: &mut Context,
    refute: fn(&Goal, &mut Context) -> Option<Refutation>,
) -> Option<Proof> {
    let control = &context.control.clone();
    let parts =
        problem.cases.iter().map(|case| refute(&Goal { case, listed: None, is_solved: false, control }, context));
    joined(parts.collect::<Option<_>>()?, |proof| Claim::Unsolvable { problem: problem.clone(), proof }, control)
}

/// The checker has accepted each part. Several are checked once more, since they must share one budget.
pub(super) fn joined(
    parts: Vec<Refutation>,
    claim: impl FnOnce(Refutation) -> Claim,
    control: &Control,
) -> Option<Proof> {
    let proof = match <[_; 1]>::try_from(parts) {
        Ok([only]) => Proof { certificate: Certificate::new(claim(only)), denoted: None },
        Err(parts) => Proof::checked(claim(Refutation::EachCase(parts)), control).ok()?,
    };
    proof.certificate.within_limits().is_ok().then_some(proof)
}

impl Goal<'_> {
    fn check(&self, proof: Refutation, work: u64) -> Result<Refutation, Halt> {
        let audit = &mut Audit::new(&Settings { work, ..Settings::under(self.control) });
        check_case(self.case, &proof, self.listed, audit).map(|()| proof)
    }

    fn first_valid(&self, candidates: impl IntoIterator<Item = Refutation>, work: u64) -> Option<Refutation> {
        candidates
            .into_iter()
            .take_while(|_| self.control.poll().is_ok())
            .find_map(|proof| self.check(proof, work).ok())
    }

    pub fn by_any_means(&self, context: &mut Context) -> Option<Refutation> {
        let (case, work) = (self.case, if self.listed.is_some() { LIST_WORK } else { REFUTATION_WORK });
        let bounded = self.listed.and_then(|listed| listed.pieces(case).pop()).unwrap_or_else(|| case.clone());
        let scans = |most: u64| {
            let joint = (2..2 + bounded.joint.len()).map(|condition| Refutation::JointScan { condition });
            let all = Axis::BOTH.map(|variable| Refutation::Scan { variable }).into_iter().chain(joint);
            let narrow = all.zip(bounded.conditions()).filter(|(_, (form, _))| !solve::is_wider(&bounded, form, most));
            narrow.map(|(scan, _)| scan).collect::<Vec<_>>()
        };
        // Where the solver did without a factorization, a short scan should too. Otherwise it is worth a brief search.
        let number = number_to_factor(case).map(|number| to_gmp(&number));
        let factored = number.filter(|number| {
            context.factorer.partial(number).rest == 1
                || (scans(SHORT_SCAN).is_empty()
                    && context.factorer.factor(number, &self.control.allowing(FACTORING_EFFORT)).is_ok())
        });
        let first_scan = if factored.is_some() { READABLE_PROOF_WORK } else { work / 4 };
        let of_conditions = [Refutation::EmptyRegion, Refutation::Modulus { modulus: period(case) }];
        let is_pell = factored.is_some() && Method::of(case) == Some(Method::Hyperbola);
        // A lap of the cycle is the plainest proof while it is short, and the last resort while it can be walked.
        let exhaust = |lap: f64, work: u64, context: &mut Context| {
            let fits =
                !is_pell || (self.listed.is_none() && !cycle_exceeds(&case.equation.discriminant(), lap, context));
            let primes = primes::of(factored.as_ref().filter(|_| fits)?, context).ok()?;
            let primes = primes::proved(primes, context).ok()?;
            // The work allowed is for the search, and the curves come on top.
            let curves = primes.iter().filter(|prime| matches!(prime.proof, Primality::Elliptic(_)));
            let on_curves: u64 = curves.map(|prime| 50 * prime.value.bits().pow(2)).sum();
            self.first_valid([Refutation::Exhaustion { primes }], (work + on_curves).min(FUNDAMENTAL_UNIT_WORK))
        };
        (!self.is_solved)
            .then(|| {
                self.at_sight(context)
                    .or_else(|| self.first_valid(negative_pell(case, context).ok()?, FUNDAMENTAL_UNIT_WORK))
            })
            .flatten()
            .or_else(|| self.first_valid([Refutation::Degenerate], work))
            .or_else(|| self.first_valid(scans(first_scan / WORK_PER_SCANNED_VALUE), first_scan))
            .or_else(|| exhaust(SHORT_LAP, if is_pell { SMALL_PROOF_WORK } else { work }, context))
            .or_else(|| {
                is_pell.then(|| self.by_ideals(context).or_else(|| exhaust(LONGEST_WALKED_CYCLE, work, context)))?
            })
            .or_else(|| {
                (first_scan == READABLE_PROOF_WORK)
                    .then(|| self.first_valid(scans(work / 4 / WORK_PER_SCANNED_VALUE), work / 4))?
            })
            .or_else(|| (!bounded.is_plain() || self.is_solved).then(|| self.first_valid(of_conditions, work))?)
    }

    fn by_ideals(&self, context: &mut Context) -> Option<Refutation> {
        let check = |proof: &Ideals, work| self.check(Refutation::Ideals(Box::new(proof.clone())), work);
        let draft = Draft::new(self.case, None, context).ok()?;
        let bounded = draft.bounded(context).ok()?;
        // On a short cycle a long walk meets many long points, and the unit is the better way.
        let is_short =
            context.units(&to_gmp(&self.case.equation.discriminant())).is_some_and(|units| units.regulator(0) < 1e3);
        if let Ok(proof) = check(&bounded, if is_short && self.is_solved { REFUTATION_WORK / 8 } else { LIST_WORK }) {
            return Some(proof);
        }
        let needs_the_fundamental_unit = self.is_solved && self.listed.is_some_and(|listed| !listed.is_complete());
        if needs_the_fundamental_unit && draft.units(context).ok()?.regulator(0) > GREATEST_PROVED_REGULATOR {
            return None;
        }
        let work = if self.listed.is_some() { FUNDAMENTAL_UNIT_WORK } else { LIST_WORK };
        ideals::completed(draft.whole(context).ok()?, |proof| check(proof, work), context)
    }
}

/// Whether the cycle of a positive discriminant is longer than `lap`. That of a suborder is longer still.
pub(super) fn cycle_exceeds(discriminant: &BigInt, lap: f64, context: &mut Context) -> bool {
    let discriminant = to_gmp(discriminant);
    let measure = |context: &mut Context| Units::of(RealOrder::new(discriminant.clone()), context).ok();
    let units = context.units(&discriminant).cloned().or_else(|| context.allowing(CYCLE_MEASURING_EFFORT, measure));
    units.is_none_or(|units| units.regulator(0) * (1 + u32::from(units.norm_is_negative())) > lap)
}
