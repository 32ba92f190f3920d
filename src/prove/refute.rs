//! The search for a refutation. Candidates go to the checker in the order that a person would try them.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::Zero;
use rug::Integer;

use super::ideals::{self, Draft};
use super::{PATIENCE, Proof, Prover, Witnesses, primes};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::factor::Factorer;
use crate::arith::primes_up_to;
use crate::certificate::{Certificate, Claim, Ideals, Primality, Refutation};
use crate::check::{self, Audit, Centred, Halt, Listed, Method, Settings, check_case, number_to_factor};
use crate::control::{Control, Effort, Stage, Undecided};
use crate::forms::RealOrder;
use crate::problem::{Axis, Case, Equation, Problem, QuadraticForm};
use crate::solve::hyperbola::Units;
use crate::solve::{self, Context, Pair, Point, Search};

/// Moduli up to here are tried on every equation.
const SMALL_MODULUS: u32 = 32;
/// And up to here if their prime divides the discriminant or a modulus of the problem.
const LARGE_MODULUS: u32 = 256;
/// The checker's work for a proof that a person could follow, and for one that takes about two seconds.
const GLANCE: u64 = 200_000;
const SMALL: u64 = 30_000_000;
pub(super) const AFFORDABLE: u64 = 2_000_000_000;
/// The longest cycles, by distance, that the small and the affordable work can walk.
pub(super) const SHORT_LAP: f64 = 2e4;
pub(super) const WALKABLE: f64 = 8e6;
/// A cycle that takes longer than this to measure is far too long for that.
const MEASURING: Effort = Effort(0.03);
/// The least work that the checker spends on each value in a scan.
const SLICE: u64 = 1_000;
const SHORT_SCAN: u64 = 1 << 16;
/// For a number that the solver did not have to factor.
const FACTORING: Effort = Effort(0.5);
/// The checker's work for a list, which the user has asked for, and for a fundamental unit.
pub(super) const PATIENT: u64 = 20_000_000_000;
const UTMOST: u64 = 50_000_000_000;
/// The greatest regulator that the utmost work can prove.
const PROVABLE: f64 = 3e14;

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
    context.allowing(PATIENCE, |context| case_by_case(problem, context, |goal, context| goal.by_any_means(context)))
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

    fn at_sight(&self, context: &mut Context) -> Option<Refutation> {
        let case = self.case;
        let empty = Axis::BOTH.map(|variable| Refutation::EmptyCondition { variable });
        let bounded: Vec<_> =
            case.conditions().map(|(_, condition)| condition.min.is_some() || condition.max.is_some()).collect();
        let region = (!case.is_plain()).then_some(Refutation::EmptyRegion);
        let candidates = moduli(case).into_iter().map(|modulus| Refutation::Modulus { modulus });
        let candidates = candidates.chain(symbols(case, &context.factorer)).chain([Refutation::RealBound]);
        let pairs = (2..bounded.len()).flat_map(|j| (0..j).flat_map(move |i| [[i, j], [j, i]]));
        let candidates = candidates.chain(
            pairs
                .filter(|pair| pair.iter().any(|&at| at > 1 && bounded[at]))
                .map(|conditions| Refutation::JointBound { conditions }),
        );
        self.first_valid(empty, SMALL)
            .or_else(|| self.first_valid(region, GLANCE))
            .or_else(|| self.first_valid(candidates, SMALL))
    }

    pub fn by_any_means(&self, context: &mut Context) -> Option<Refutation> {
        let (case, work) = (self.case, if self.listed.is_some() { PATIENT } else { AFFORDABLE });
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
                    && context.factorer.factor(number, &self.control.allowing(FACTORING)).is_ok())
        });
        let first_scan = if factored.is_some() { GLANCE } else { work / 4 };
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
            self.first_valid([Refutation::Exhaustion { primes }], (work + on_curves).min(UTMOST))
        };
        (!self.is_solved)
            .then(|| self.at_sight(context).or_else(|| self.first_valid(negative_pell(case, context).ok()?, UTMOST)))
            .flatten()
            .or_else(|| self.first_valid([Refutation::Degenerate], work))
            .or_else(|| self.first_valid(scans(first_scan / SLICE), first_scan))
            .or_else(|| exhaust(SHORT_LAP, if is_pell { SMALL } else { work }, context))
            .or_else(|| is_pell.then(|| self.by_ideals(context).or_else(|| exhaust(WALKABLE, work, context)))?)
            .or_else(|| (first_scan == GLANCE).then(|| self.first_valid(scans(work / 4 / SLICE), work / 4))?)
            .or_else(|| (!bounded.is_plain() || self.is_solved).then(|| self.first_valid(of_conditions, work))?)
    }

    fn by_ideals(&self, context: &mut Context) -> Option<Refutation> {
        let check = |proof: &Ideals, work| self.check(Refutation::Ideals(Box::new(proof.clone())), work);
        let draft = Draft::new(self.case, None, context).ok()?;
        let bounded = draft.bounded(context).ok()?;
        // On a short cycle a long walk meets many long points, and the unit is the better way.
        let is_short =
            context.units(&to_gmp(&self.case.equation.discriminant())).is_some_and(|units| units.regulator(0) < 1e3);
        if let Ok(proof) = check(&bounded, if is_short && self.is_solved { AFFORDABLE / 8 } else { PATIENT }) {
            return Some(proof);
        }
        let needs_the_fundamental_unit = self.is_solved && self.listed.is_some_and(|listed| !listed.is_complete());
        if needs_the_fundamental_unit && draft.units(context).ok()?.regulator(0) > PROVABLE {
            return None;
        }
        let work = if self.listed.is_some() { UTMOST } else { PATIENT };
        ideals::completed(draft.whole(context).ok()?, |proof| check(proof, work), context)
    }
}

/// The least common multiple of all the moduli in the conditions.
fn period(case: &Case) -> BigInt {
    let classes = case.conditions().flat_map(|(_, condition)| condition.congruences().chain(&condition.incongruent));
    from_gmp(&classes.fold(Integer::from(1), |all, class| all.lcm(&to_gmp(&class.modulus))))
}

/// Prime powers in order, then the large moduli under which the equation is constant on the admissible pairs.
fn moduli(case: &Case) -> Vec<BigInt> {
    let (equation, [x, y]) =
        (&case.equation, [&case.x, &case.y].map(|variable| &variable.condition.congruence.modulus));
    let suspect = 2u8 * Some(equation.discriminant()).filter(|d| !d.is_zero()).unwrap_or(1.into()) * period(case);
    let powers = primes_up_to(LARGE_MODULUS).flat_map(|p| {
        let limit = if (&suspect % p).is_zero() { LARGE_MODULUS } else { SMALL_MODULUS };
        std::iter::successors(Some(p), move |power| Some(power * p)).take_while(move |power| *power <= limit)
    });
    let mut powers: Vec<_> = powers.collect();
    powers.sort_unstable();
    let Equation { a, b, c, d, e, f } = equation;
    let variable_part = [a * x, b * x.gcd(y), c * y, d * x, e * y].iter().fold(BigInt::ZERO, |gcd, term| gcd.gcd(term));
    let content = [a, b, c, d, e].into_iter().fold(f.clone(), |gcd, term| gcd.gcd(term)).max(1.into());
    powers.into_iter().map(BigInt::from).chain([variable_part / content]).collect()
}

/// The known prime powers of `n`, and what they leave.
fn parts(n: &Integer, factorer: &Factorer) -> Vec<(BigInt, BigInt)> {
    if n.is_zero() {
        return Vec::new();
    }
    let partial = factorer.partial(n);
    let known = partial.factors.iter().map(|factor| (from_gmp(&factor.prime), from_gmp(&factor.value())));
    known
        .chain([(from_gmp(&partial.rest), from_gmp(&partial.rest))])
        .filter(|(prime, _)| prime.is_odd() && prime.bits() > 1)
        .collect()
}

fn symbols(case: &Case, factorer: &Factorer) -> Vec<Refutation> {
    let mut candidates = Vec::new();
    for variable in Axis::BOTH {
        let Case { equation, y, .. } = case.along(variable);
        // Modulo this, the other side of the completed square does not depend on y.
        let fixed = equation.discriminant().gcd(&(&equation.b * &equation.d - 2 * &equation.a * &equation.e))
            * &y.condition.congruence.modulus;
        candidates.extend(
            parts(&to_gmp(&fixed), factorer)
                .into_iter()
                .map(|(modulus, _)| Refutation::NonResidue { variable, modulus }),
        );
    }
    if !case.equation.discriminant().is_zero() {
        let value = to_gmp(&Centred::new(&case.equation).value);
        candidates.extend(parts(&value, factorer).into_iter().map(|(_, factor)| Refutation::InertFactor { factor }));
    }
    candidates
}

/// Theorem 1.3. The least solution of t² − Du² = 1 has (t + 1)/2 = ax² and (t − 1)/2 = by², with ab = D.
fn negative_pell(case: &Case, context: &mut Context) -> Result<Option<Refutation>, Undecided> {
    let Some(determinant) = check::negative_pell(&case.equation) else { return Ok(None) };
    let control = context.control.clone();
    let least = |a: &BigInt, b: &BigInt, context: &mut Context| {
        let mut case = QuadraticForm { a: a.clone(), b: BigInt::ZERO, c: -b }.representing(&1.into());
        let unconstrained = case.clone();
        case.x.condition.at_least(1.into());
        case.y.condition.at_least(1.into());
        let point = Search::new(&case.into(), context).least(context)?;
        Ok(point.map(|point| (unconstrained, point)))
    };
    let Some((_, unit)) = least(&1.into(), &determinant, context)? else { return Ok(None) };
    let Pair { x: t, .. } = match unit {
        Point::Exact(pair) => pair,
        Point::Far(far) => far.modulo(&to_gmp(&(2 * &determinant)), &control)?,
    };
    let a = from_gmp(&((t + 1u32) / 2u32)).gcd(&determinant);
    let b = &determinant / &a;
    if a.bits() < 2 || b.bits() < 2 {
        return Ok(None);
    }
    let Some((companion, point)) = least(&a, &b, context)? else { return Ok(None) };
    let witness = Prover::default().witness(&companion, &point, Witnesses::Shortest, context)?;
    Ok(Some(Refutation::NegativePell { a, b, witness }))
}

/// Whether the cycle of a positive discriminant is longer than `lap`. That of a suborder is longer still.
pub(super) fn cycle_exceeds(discriminant: &BigInt, lap: f64, context: &mut Context) -> bool {
    let discriminant = to_gmp(discriminant);
    let measure = |context: &mut Context| Units::of(RealOrder::new(discriminant.clone()), context).ok();
    let units = context.units(&discriminant).cloned().or_else(|| context.allowing(MEASURING, measure));
    units.is_none_or(|units| units.regulator(0) * (1 + u32::from(units.norm_is_negative())) > lap)
}
