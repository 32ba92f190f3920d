//! The refutations that need neither factoring nor a search.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive, Zero};
use rug::Integer;

use super::{Goal, READABLE_PROOF_WORK, SMALL_PROOF_WORK};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::factor::Factorer;
use crate::arith::primes_up_to;
use crate::certificate::Refutation;
use crate::check::Centred;
use crate::problem::{Axis, Case, Equation};
use crate::solve::Context;

/// Moduli up to here are tried on every equation.
const SMALL_MODULUS: u32 = 32;
/// And up to here if their prime divides the discriminant or a modulus of the problem.
const LARGE_MODULUS: u32 = 256;

static PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| primes_up_to(LARGE_MODULUS).collect());

impl Goal<'_> {
    pub(super) fn at_sight(&self, context: &mut Context) -> Option<Refutation> {
        let case = self.case;
        let empty = Axis::BOTH.map(|variable| Refutation::EmptyCondition { variable });
        let bounded: Vec<_> =
            case.conditions().map(|(_, condition)| condition.min.is_some() || condition.max.is_some()).collect();
        let region = (!case.is_plain()).then_some(Refutation::EmptyRegion);
        let is_free = !case.coprime && period(case).is_one();
        let candidates = moduli(case).into_iter().filter(|modulus| !(is_free && has_a_root(&case.equation, modulus)));
        let candidates = candidates.map(|modulus| Refutation::Modulus { modulus });
        let candidates = candidates.chain(symbols(case, &context.factorer)).chain([Refutation::RealBound]);
        let pairs = (2..bounded.len()).flat_map(|j| (0..j).flat_map(move |i| [[i, j], [j, i]]));
        let candidates = candidates.chain(
            pairs
                .filter(|pair| pair.iter().any(|&at| at > 1 && bounded[at]))
                .map(|conditions| Refutation::JointBound { conditions }),
        );
        self.first_valid(empty, SMALL_PROOF_WORK)
            .or_else(|| self.first_valid(region, READABLE_PROOF_WORK))
            .or_else(|| self.first_valid(candidates, SMALL_PROOF_WORK))
    }
}

/// Whether the equation is seen to have a solution modulo a small number. That is far quicker than to have a proof refused.
fn has_a_root(equation: &Equation, modulus: &BigInt) -> bool {
    let Some(m) = modulus.to_u32().filter(|m| (1..=LARGE_MODULUS).contains(m)) else { return false };
    let [a, b, c, d, e, f] = equation.coefficients().map(|value| value.mod_floor(modulus).to_u32().unwrap_or(0));
    (0..m).any(|x| (0..m).any(|y| ((a * x + b * y + d) * x + (c * y + e) * y + f).is_multiple_of(m)))
}

/// The least common multiple of all the moduli in the conditions.
pub fn period(case: &Case) -> BigInt {
    let classes = case.conditions().flat_map(|(_, condition)| condition.congruences().chain(&condition.incongruent));
    from_gmp(&classes.fold(Integer::from(1), |all, class| all.lcm(&to_gmp(&class.modulus))))
}

/// Prime powers in order, then the large moduli under which the equation is constant on the admissible pairs.
fn moduli(case: &Case) -> Vec<BigInt> {
    let (equation, [x, y]) =
        (&case.equation, [&case.x, &case.y].map(|variable| &variable.condition.congruence.modulus));
    let suspect = 2u8 * Some(equation.discriminant()).filter(|d| !d.is_zero()).unwrap_or(1.into()) * period(case);
    let powers = PRIMES.iter().flat_map(|&p| {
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
