//! The search for a refutation. Candidates go to the checker in the order that a person would try them.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::Zero;
use rug::Integer;

use super::{PATIENCE, Proof, Prover, Witnesses, primes};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::factor::Factorer;
use crate::arith::primes_up_to;
use crate::certificate::{Claim, Refutation};
use crate::check::{Centred, Method, number_to_factor};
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
/// The longest cycle, by distance, that the affordable work can walk.
const WALKABLE: f64 = 8e6;
/// A cycle that takes longer than this to measure is far too long for that.
const MEASURING: Effort = Effort(0.03);
/// The least work that the checker spends on each value in a scan.
const SLICE: u64 = 1_000;
const SHORT_SCAN: u64 = 1 << 16;
/// For a number that the solver did not have to factor.
const FACTORING: Effort = Effort(0.5);

/// The first candidate that refutes a problem of one case.
fn first_valid(
    problem: &Problem,
    candidates: impl IntoIterator<Item = Refutation>,
    work: u64,
    control: &Control,
) -> Option<Proof> {
    let mut live = candidates.into_iter().take_while(|_| control.poll().is_ok());
    live.find_map(|proof| Proof::attempted(Claim::Unsolvable { problem: problem.clone(), proof }, work, control))
}

/// Refutes each case as a problem of its own, and joins the proofs.
fn case_by_case(
    problem: &Problem,
    context: &mut Context,
    refute: fn(&Problem, &mut Context) -> Option<Proof>,
) -> Option<Proof> {
    if problem.cases.len() == 1 {
        return refute(problem, context);
    }
    let part = |case: &Case| match refute(&case.clone().into(), context)?.certificate.claim {
        Claim::Unsolvable { proof, .. } => Some(proof),
        _ => None,
    };
    let proof = Refutation::EachCase(problem.cases.iter().map(part).collect::<Option<_>>()?);
    Proof::checked(Claim::Unsolvable { problem: problem.clone(), proof }, &context.control).ok()
}

/// A refutation that needs neither factoring nor a search, so it can be tried before them.
pub fn refute_at_sight(problem: &Problem, context: &mut Context) -> Option<Proof> {
    case_by_case(problem, context, at_sight)
}

/// A refutation of a problem that the solver found unsolvable, if one is affordable.
pub fn refute(problem: &Problem, context: &mut Context) -> Option<Proof> {
    context.control.begin(Stage::Refuting).ok()?;
    context.allowing(PATIENCE, |context| case_by_case(problem, context, by_any_means))
}

fn at_sight(problem: &Problem, context: &mut Context) -> Option<Proof> {
    let (case, control) = (&problem.cases[0], &context.control);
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
    first_valid(problem, empty, SMALL, control)
        .or_else(|| first_valid(problem, region, GLANCE, control))
        .or_else(|| first_valid(problem, candidates, SMALL, control))
}

fn by_any_means(problem: &Problem, context: &mut Context) -> Option<Proof> {
    let (case, control) = (&problem.cases[0], context.control.clone());
    let scans = |most: u64| {
        let joint = (2..2 + case.joint.len()).map(|condition| Refutation::JointScan { condition });
        let all = Axis::BOTH.map(|variable| Refutation::Scan { variable }).into_iter().chain(joint);
        all.zip(case.conditions())
            .filter(move |(_, (form, _))| !solve::is_wider(case, form, most))
            .map(|(scan, _)| scan)
    };
    // Where the solver did without a factorization, a short scan should too. Otherwise it is worth a brief search.
    let number = number_to_factor(case).map(|number| to_gmp(&number));
    let factored = number.filter(|number| {
        context.factorer.partial(number).rest == 1
            || (scans(SHORT_SCAN).next().is_none()
                && context.factorer.factor(number, &control.allowing(FACTORING)).is_ok())
    });
    let first_scan = if factored.is_some() { GLANCE } else { AFFORDABLE / 4 };
    let of_conditions = [Refutation::EmptyRegion, Refutation::Modulus { modulus: period(case) }];
    at_sight(problem, context)
        .or_else(|| negative_pell(problem, context).ok()?)
        .or_else(|| first_valid(problem, [Refutation::Degenerate], AFFORDABLE, &control))
        .or_else(|| first_valid(problem, scans(first_scan / SLICE), first_scan, &control))
        .or_else(|| {
            first_valid(problem, factored.and_then(|number| exhaustion(case, &number, context)), AFFORDABLE, &control)
        })
        .or_else(|| {
            first_valid(
                problem,
                scans(AFFORDABLE / 4 / SLICE).filter(|_| first_scan == GLANCE),
                AFFORDABLE / 4,
                &control,
            )
        })
        .or_else(|| first_valid(problem, of_conditions.into_iter().filter(|_| !case.is_plain()), AFFORDABLE, &control))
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
fn negative_pell(problem: &Problem, context: &mut Context) -> Result<Option<Proof>, Undecided> {
    let Some(determinant) = problem.cases[0].equation.negative_pell() else { return Ok(None) };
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
    Proof::checked(
        Claim::Unsolvable { problem: problem.clone(), proof: Refutation::NegativePell { a, b, witness } },
        &control,
    )
    .map(Some)
}

/// Whether the checker could not walk the cycle of a positive discriminant. That of a suborder is longer still.
pub(super) fn cycle_is_too_long(discriminant: &BigInt, context: &mut Context) -> bool {
    let discriminant = to_gmp(discriminant);
    let measure = |context: &mut Context| Units::of(RealOrder::new(discriminant.clone()), context).ok();
    let units = context.units(&discriminant).cloned().or_else(|| context.allowing(MEASURING, measure));
    units.is_none_or(|units| units.regulator(0) * (1 + u32::from(units.norm_is_negative())) > WALKABLE)
}

fn exhaustion(case: &Case, number: &Integer, context: &mut Context) -> Option<Refutation> {
    if Method::of(case)? == Method::Hyperbola && cycle_is_too_long(&case.equation.discriminant(), context) {
        return None;
    }
    Some(Refutation::Exhaustion { primes: primes::proved_factors(number, context).ok()? })
}
