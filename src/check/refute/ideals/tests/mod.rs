//! Proofs by ideals, honest and forged, against the walk round a whole cycle and against exact powers of the unit.

mod naive;
mod rules;
mod sieve;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use proptest::prelude::*;
use proptest::sample::Index;

use super::compact::Compact;
use super::order::Order;
use crate::certificate::{Certificate, Claim, Class, Element, Ideals, Obstruction, Refutation};
use crate::check::math::forms::{content, identity, transformed};
use crate::check::tests::balls::contains;
use crate::check::tests::exhaustive::{exhaustion, holds};
use crate::check::tests::lists::listing;
use crate::check::{Doubt, Method, Outcome, PrimitiveIdeal, check};
use crate::problem::{Case, Congruence, Problem, QuadraticForm};
use crate::testing::{boxed, brute_force, case, cases, form, problems};
use naive::{Naive, audit};

/// The outcome once the proof has every logarithm that the checker asks for.
fn outcome(mut proof: Ideals, claim: impl Fn(Box<Ideals>) -> Certificate) -> Outcome {
    loop {
        match check(&claim(Box::new(proof.clone()))) {
            Outcome::Inconclusive(Doubt { lack: Some(lack), .. }) if proof.logarithms.len() < 200 => {
                proof.logarithms.push(naive::logarithm(&lack))
            }
            outcome => return outcome,
        }
    }
}

fn refutes(case: &Case, proof: Ideals) -> bool {
    let claim =
        |proof| Certificate::new(Claim::Unsolvable { problem: case.clone().into(), proof: Refutation::Ideals(proof) });
    outcome(proof, claim) == Outcome::Valid
}

fn lists(case: &Case, listed: &[[BigInt; 2]], complete: bool, proof: Ideals) -> bool {
    outcome(proof, |proof| listing(&case.clone().into(), listed, complete, Refutation::Ideals(proof))) == Outcome::Valid
}

fn is_unsolvable(case: &Case) -> bool {
    let problem = case.clone().into();
    holds(&problem, exhaustion(&problem))
}

/// Half have a class group and few conditions, and half have conditions of every kind.
fn hyperbolas() -> impl Strategy<Value = Case> {
    let condition = prop::sample::select(vec![
        "",
        ", x > 0",
        ", x < y, y < 0",
        ", x > 10^30",
        ", gcd(x, y) = 1",
        ", x = 2 mod 7",
        ", y = 0 mod 9",
        ", y != 0 mod 2",
        ", x + y = 3 mod 5, x > 0",
        ", x != 1 mod 3, y > 0",
        ", x = 1 mod 8, y < 0",
        ", x = 5 mod 11, y != 3 mod 11",
        ", y != 2 mod 3",
        ", y != 0 mod 3, y != 1 mod 3",
        ", gcd(x, y) = 1, x != 1 mod 4",
    ]);
    let plain = (1..4, 0..2, 2..700, -60..60, prop_oneof![3 => Just(0), 1 => -3..4], condition)
        .prop_map(|(a, b, c, n, d, condition)| case(&format!("{a}x^2 + {b}xy - {c}y^2 + ({d})x = {n}{condition}")));
    let any = problems().prop_map(|Problem { mut cases, .. }| cases.swap_remove(0));
    prop_oneof![plain, any]
        .prop_filter("another type", |case| Method::of(case) == Some(Method::Hyperbola) && !case.is_contradictory())
}

fn orders() -> impl Strategy<Value = BigInt> {
    (5i64..3000).prop_filter("no discriminant", |d| d % 4 < 2 && d.isqrt().pow(2) != *d).prop_map(BigInt::from)
}

fn elements() -> impl Strategy<Value = Element> {
    proptest::array::uniform(-60i64..60)
        .prop_filter("zero", |parts| *parts != [0, 0])
        .prop_map(|parts| parts.map(BigInt::from))
}

#[test]
fn points_that_are_integral_only_by_turns_are_sieved_by_turns() {
    let case = case("-2x^2 + 11xy - 6y^2 + 3x - 2y + 121 = 0, y != 2 mod 3");
    assert!(is_unsolvable(&case) && refutes(&case, Naive::new(&case, true).unwrap().honest(1)));
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn an_honest_proof_holds_exactly_when_there_is_no_solution(case in hyperbolas()) {
        let Some(naive) = Naive::new(&case, true) else {
            let (primes, unit, ideals, logarithms) = Default::default();
            let empty = Ideals { primes, conductor: 0.into(), basis: identity(), unit, ideals, logarithms };
            prop_assert!(refutes(&case, empty) && is_unsolvable(&case));
            return Ok(());
        };
        prop_assert_eq!(refutes(&case, naive.honest(1)), is_unsolvable(&case), "{}", Problem::from(case));
    }

    #[test]
    fn within_bounds_a_walk_decides(case in hyperbolas(), is_lifted in any::<bool>()) {
        let problem = boxed(case.into(), 60);
        let Some(naive) = Naive::new(&problem.cases[0], is_lifted) else { return Ok(()) };
        let proof = naive.proof(Vec::new(), |_, _| Class::OffCycle);
        prop_assert_eq!(refutes(&problem.cases[0], proof), brute_force(&problem, 120).is_empty(), "{}", problem);
    }

    /// A lower bound far out leaves only far solutions, which the walk does not meet.
    #[test]
    fn no_forgery_refutes_a_problem_with_a_solution(mut case in hyperbolas(), is_lifted in any::<bool>(), j in 1u32..8, n in 2u64..7, lie in 0..4) {
        case.x.condition.at_least(BigInt::from(1) << 90);
        let Some(naive) = Naive::new(&case, is_lifted).filter(|_| !is_unsolvable(&case)) else { return Err(TestCaseError::reject("no solution")) };
        let order = &naive.plane.order;
        let class = |ideal: &PrimitiveIdeal, unit: &[Element]| match lie {
            0 => Class::OffCycle,
            1 => Class::Genus((n | 1).into()),
            2 => naive::residues(order, ideal, unit, n).map_or(Class::OffCycle, |power| Class::Power(Box::new(power))),
            _ => naive.class(ideal, unit),
        };
        let proof = naive.proof(vec![naive::power(order, &naive.unit, j)], class);
        prop_assert!(!refutes(&case, proof), "{}", Problem::from(case));
    }

    #[test]
    fn two_forms_are_told_apart_exactly_when_their_cycles_differ(discriminant in orders(), f in 1i64..7, picks in any::<[Index; 2]>(), scale in 1i64..3, shift in -3i64..4) {
        let discriminant = i64::try_from(discriminant).unwrap() * f * f;
        let all: Vec<_> = (-12i64..13).flat_map(|a| (-12..13).map(move |b| [a, b])).filter(|[a, b]| *a != 0 && (b * b - discriminant) % (4 * a) == 0)
            .map(|[a, b]| form([a, b, (b * b - discriminant) / (4 * a)])).filter(|form| content(form).is_one()).collect();
        let [first, second] = picks.map(|pick| pick.get(&all).clone());
        let (conductor, basis) = naive::conductor(&second);
        let basis = crate::check::math::forms::times(&basis, &[[1.into(), &conductor * shift], [0.into(), 1.into()]]);
        let QuadraticForm { a, b, .. } = transformed(&second, &basis);
        let (b, case) = ((b / conductor).mod_floor(&(2 * a.abs())), first.representing(&a));
        let mut naive = Naive::new(&case, true).unwrap();
        naive.ideals.retain(|(label, ..)| label.a == a && label.b == b);
        let forms = [first, second].map(|QuadraticForm { a, b, c }| QuadraticForm { a: a * scale, b: b * scale, c: c * scale });
        let claim = |proof| Certificate::new(Claim::Inequivalent { forms: forms.clone(), proof });
        let is_told = outcome(naive.honest(1), |proof| claim(Obstruction::Ideals { basis: basis.clone(), proof })) == Outcome::Valid;
        let differ = check(&claim(Obstruction::Cycle)) == Outcome::Valid;
        prop_assert!(is_told == differ || (differ && !a.gcd(&naive.honest(1).conductor).is_one()), "{forms:?}");
    }

    #[test]
    fn a_product_of_factors_has_its_residues_and_its_size(discriminant in orders(), factors in prop::collection::vec(elements(), 1..4), modulus in 1u32..500, precision in 8u64..90) {
        let order = Order::new(discriminant);
        let (mut exact, mut ideal) = ([BigInt::one(), BigInt::ZERO], PrimitiveIdeal::whole());
        for factor in &factors {
            exact = order.times(&order.times(&exact, &exact), factor);
            let (common, next) = order.product(&PrimitiveIdeal::whole(), std::slice::from_ref(&exact), &mut audit()).unwrap();
            prop_assert_eq!(&next.norm * &common * &common, order.norm(&exact).abs());
            (exact, ideal) = (exact.map(|part| part / &common), next);
        }
        let Ok(compact) = Compact::generating(&order, &factors, &ideal, &mut audit()) else { return Err(TestCaseError::reject("a long ideal")) };
        prop_assert_eq!(compact.modulo(&modulus.into(), &mut audit()).unwrap(), exact.clone().map(|part| part.mod_floor(&modulus.into())));
        let [own, conjugate] = compact.balls(precision, &mut audit()).unwrap();
        let trace = &exact[0] + &order.conjugate(&exact)[0];
        prop_assert!(contains(&own.times(&conjugate), &order.norm(&exact), &BigInt::one(), 0));
        prop_assert!(own.mantissa.bits() >= own.radius.bits() + precision && contains(&own.plus(conjugate, 400), &trace, &BigInt::one(), 0));
    }
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn a_long_list_holds_with_the_fundamental_unit_and_nothing_left_out(case in hyperbolas(), last in any::<Index>(), gap in any::<Index>(), j in 2u32..8) {
        let Some(naive) = Naive::new(&case, true) else { return Err(TestCaseError::reject("imprimitive")) };
        let bits = naive.plane.near + 60;
        let mut all = naive.solutions(&case, 2 * bits);
        let is_finite = all.last().is_none_or(|[x, _]| x.bits() < naive.plane.near) && all == naive.solutions(&case, 20 * bits);
        all.retain(|[x, y]| (x.abs() + y.abs()).bits() < bits);
        prop_assume!((2..400).contains(&all.len()));
        let listed = &all[..all.len() - last.index(all.len().min(9) - 1)];
        let mut short = listed.to_vec();
        short.remove(listed.len() - 2 - gap.index(listed.len().min(7) - 1));
        let text = Problem::from(case.clone()).to_string();
        for proof in [naive.honest(1), naive.proof(Vec::new(), |_, _| Class::OffCycle)] {
            prop_assert!(lists(&case, listed, false, proof.clone()) && !lists(&case, &short, false, proof.clone()), "{text}");
            prop_assert!(!lists(&case, listed, true, proof) || (is_finite && listed == all), "{text}");
        }
        prop_assert!(!lists(&case, &short, false, naive.honest(j)), "{text}");
        prop_assert!(!naive.plane.open.as_flattened().contains(&true) || !lists(&case, listed, false, naive.honest(j)), "{text}");
    }

    #[test]
    fn a_large_prime_needs_logarithms_and_gives_the_same_verdict(d in 2i64..40, n in -9i64..10, prime in prop::sample::select(vec![2063, 4079, 4099, 6131]), residue in 0i64..2000, kind in 0..4) {
        let mut case = case(&format!("x^2 - {}y^2 = {n}", if kind == 3 { d * prime * prime } else { d }));
        prop_assume!(Method::of(&case) == Some(Method::Hyperbola));
        let class = Congruence::new(&residue.into(), prime.into());
        match kind {
            0 => case.x.condition.require(class),
            1 => case.y.condition.require(class),
            2 => case.condition_mut(&crate::problem::LinearForm { p: 1.into(), q: 2.into() }).require(class),
            _ => {}
        }
        let naive = Naive::new(&case, true).unwrap();
        prop_assert_eq!(refutes(&case, naive.honest(1)), is_unsolvable(&case), "{}", Problem::from(case));
    }
}
