//! The classes that the sieve leaves, against each power by itself. A verdict would show only the loss of all of them.

use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;
use proptest::sample::select;

use super::naive::{self, Naive, audit, compact_unit};
use crate::certificate::Element;
use crate::check::refute::ideals::sieve::Sieve;
use crate::check::refute::primes::Primes;
use crate::check::{Doubt, Halt, Method};
use crate::problem::{Case, Congruence, LinearForm};
use crate::testing::{case, cases};

/// How many powers are tested one by one.
const WINDOW: i64 = 40;

struct Sieved {
    left: Vec<Congruence>,
    logarithms: usize,
}

/// The z of an integer point, by Cramer's rule.
fn element(Naive { plane, .. }: &Naive, point: [i64; 2]) -> Element {
    let [u, v] = [0, 1].map(|condition| &plane.denominator * point[condition] - &plane.forms[condition].offset);
    let [first, second] = [0, 1].map(|condition| &plane.forms[condition].form);
    let determinant = &first.p * &second.q - &first.q * &second.p;
    let z = [&u * &second.q - &v * &first.q, v * &first.p - u * &second.p].map(|part| part / &determinant);
    assert_eq!(plane.point(&z), Some(point.map(BigInt::from)));
    z
}

/// Sieves the orbit that passes through `point` at the power `k`, and holds the result to the powers around k.
fn sieved(case: &Case, point: [i64; 2], k: i64, laps: Option<i64>) -> Option<Sieved> {
    let naive = Naive::new(case, true)?;
    let (order, factors) = (&naive.plane.order, [naive.unit.clone()]);
    let unit = compact_unit(order, &factors);
    let mut proof = naive.proof(Vec::new(), |_, _| unreachable!());
    loop {
        let audit = &mut audit();
        let primes = Primes::proved(&proof.primes, audit).unwrap();
        let (sieve, _) = Sieve::new(case, &naive.plane, &unit, &proof, primes, laps.map(BigInt::from), audit).unwrap();
        let back = order.power(&naive::power(order, &naive.unit, 2), &(-k).into(), &sieve.modulus, audit).unwrap();
        let (seed, mut left) = (order.times_modulo(&element(&naive, point), &back, &sieve.modulus), Vec::new());
        let result = sieve.run(&seed, audit, |class, _| {
            left.push(class.clone());
            Ok(())
        });
        if let Err(Halt::Inconclusive(Doubt { lack: Some(lack), .. })) = result {
            proof.logarithms.push(naive::logarithm(&lack));
            continue;
        }
        result.unwrap();
        let mut admits = |k: &BigInt| sieve.admits(&seed, k, audit).unwrap();
        for k in (k - WINDOW / 2..k + WINDOW / 2).map(BigInt::from) {
            assert!(!admits(&k) || left.iter().any(|class| class.admits(&k)), "{k} is lost");
        }
        // Only a list may be left with powers that fail, since it tests them one by one.
        for Congruence { residue, modulus } in left.iter().take(WINDOW as usize).filter(|_| laps.is_none()) {
            assert!((0..4).all(|step| admits(&(residue + modulus * step))), "{residue} mod {modulus} is kept");
        }
        return Some(Sieved { left, logarithms: proof.logarithms.len() });
    }
}

/// The hyperbola through a point, unless it is of another type.
fn through([a, b, c, d]: [i64; 4], [x, y]: [i64; 2]) -> Option<Case> {
    let value = (a * x + b * y + d) * x - c * y * y;
    Some(case(&format!("{a}x^2 + {b}xy - {c}y^2 + ({d})x = {value}")))
        .filter(|case| Method::of(case) == Some(Method::Hyperbola))
}

fn coefficients() -> impl Strategy<Value = [i64; 4]> {
    [1..4i64, 0..2, 1..40, -3..4]
}

/// Where the form has the residue `shift` more than at the point.
fn class(form: &LinearForm, [x, y]: [i64; 2], shift: i64, modulus: i64) -> Congruence {
    Congruence::new(&(form.at(&x.into(), &y.into()) + shift), modulus.into())
}

fn form([p, q]: [i64; 2]) -> LinearForm {
    LinearForm { p: p.into(), q: q.into() }
}

proptest! {
    #![proptest_config(cases(250))]

    #[test]
    fn small_moduli_leave_exactly_the_powers_that_pass(
        coefficients in coefficients(),
        point in [-3..4i64, -2..3],
        conditions in prop::collection::vec((select(vec![[1, 0], [0, 1], [1, 1], [2, -3]]), select(vec![2, 3, 4, 5, 6, 8, 9, 25, 49]), 0..2i64, any::<bool>()), 0..3),
        coprime in any::<bool>(),
        k in -999..999i64,
        laps in prop::option::weighted(0.3, 0..200i64),
    ) {
        let Some(mut case) = through(coefficients, point) else { return Err(TestCaseError::reject("another type")) };
        case.coprime = coprime && (1..60).contains(&i64::try_from(case.equation.f.abs()).unwrap());
        for (weights, modulus, shift, is_required) in conditions {
            let (class, condition) = (class(&form(weights), point, shift, modulus), case.condition_mut(&form(weights)));
            if is_required { condition.require(class) } else { condition.incongruent.push(class) }
        }
        prop_assume!(!case.is_contradictory() && sieved(&case, point, k, laps).is_some());
    }

    /// The prime may divide the point, the discriminant, or a weight of the form.
    #[test]
    fn a_large_prime_keeps_the_power_of_a_solution(
        [a, b, c, d] in coefficients(),
        point in [-9..10i64, -9..10],
        prime in select(vec![2063, 2099, 4079]),
        weights in 0..5usize,
        kind in 0..6,
        k in -9999..9999i64,
    ) {
        let (coefficients, point, modulus) = match kind {
            0 => ([a, b, c, 0], point.map(|part| part * prime), prime * prime),
            1 => ([a, 0, c * prime, d], point, prime),
            _ => ([a, b, c, d], point, prime),
        };
        let Some(mut case) = through(coefficients, point) else { return Err(TestCaseError::reject("another type")) };
        let form = form([[1, 0], [0, 1], [3, 2], [prime, 3], [5, prime]][weights]);
        case.condition_mut(&form).require(class(&form, point, 0, modulus));
        prop_assume!(sieved(&case, point, k, None).is_some());
    }
}

/// The periods of the classes that are left of the powers of 3 + 2√2, and the number of logarithms.
fn periods(conditions: &str, laps: Option<i64>) -> (Vec<i64>, usize) {
    let Sieved { left, logarithms } = sieved(&case(&format!("x^2 - 2y^2 = 1, {conditions}")), [1, 0], 0, laps).unwrap();
    (left.iter().map(|class| i64::try_from(&class.modulus).unwrap()).collect(), logarithms)
}

#[test]
fn a_class_is_split_only_where_that_can_rule_some_of_it_out() {
    // Modulo 11 the order is 12, and x is 1 once and 0 twice.
    assert_eq!(periods("x = 1 mod 11", None), (vec![12], 0));
    assert_eq!(periods("x != 0 mod 11", None), (vec![12; 10], 0));
    // x is odd.
    assert_eq!(periods("x != 0 mod 22", None), (vec![1], 0));
    // Modulo 121 the order is 11 times as great.
    assert_eq!(periods("y = 0 mod 121", None), (vec![132; 2], 0));
}

#[test]
fn a_list_is_sieved_only_where_it_has_more_powers_than_classes() {
    assert_eq!([11, 12].map(|laps| periods("x = 1 mod 11", Some(laps)).0), [[1], [12]]);
    assert_eq!(periods("x != 0 mod 11", Some(1000)), (vec![1], 0));
    assert_eq!([1023, 1024].map(|laps| periods("x = 1 mod 4099", Some(laps)).1), [0, 1]);
}

#[test]
fn a_logarithm_serves_where_the_prime_divides_the_denominator_too() {
    let case = case("x^2 - 2*4099^2*y^2 = 1, x = 1 mod 4099");
    assert_eq!(sieved(&case, [1, 0], 0, None).unwrap().logarithms, 1);
}
