//! Short refutations and proved lists, at sizes where no cycle can be walked.

use proptest::prelude::*;
use proptest::sample::Index;
use rug::Integer;

use crate::api::{Answer, Comparison, Options};
use crate::certificate::{Certificate, Claim, Class, Obstruction, Primality, Refutation, Verdict};
use crate::check::{Outcome, check};
use crate::control::Control;
use crate::problem::Problem;
use crate::testing::{cases, form, problem, problems};

fn certificate(text: &str) -> Certificate {
    let decision = Answer::new(problem(text), &Options::default(), 1).decision();
    assert_eq!(decision.caveat(), None, "{text}");
    let certificate = Certificate::from_ron(&decision.certificate.unwrap().to_ron()).unwrap();
    assert_eq!(check(&certificate), Outcome::Valid, "{text}");
    certificate
}

fn listed(problem: Problem, count: usize, succinct: bool) -> Option<Certificate> {
    let mut answer = Answer::new(problem, &Options::default().succinct(succinct), count);
    let listed = answer.solutions.to_vec();
    answer.prove_list(&listed, &Control::default()).unwrap();
    answer.decision().certificate.filter(|certificate| certificate.verdict() == Verdict::Solvable)
}

/// Discriminants of about 12 digits, with conductors, linear terms and conditions.
fn long_cycles() -> impl Strategy<Value = String> {
    let conditions = vec![
        "",
        ", x > 0, y > 0",
        ", x = 3 mod 7",
        ", gcd(x, y) = 1",
        ", y != 0 mod 3, x < y",
        ", |x| < 10^90",
        ", y = 5 mod 100003",
    ];
    (
        1i64..4,
        1i64..300_000_000_000,
        prop::sample::select(vec![1, 1, 4, 9, 49]),
        prop_oneof![Just(0), -3i64..4],
        -9i64..10,
        0i64..4,
        prop::sample::select(conditions),
    )
        .prop_map(|(a, c, square, d, x, y, conditions)| {
            let value = a * x * x + x * y * (c % 2) + d * x + y * y * (c % 7);
            format!("{a}x^2 + {}xy - {c}*{square}y^2 + ({d})x = {value}{conditions}", c % 2)
        })
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn on_a_long_cycle_every_answer_is_proved_and_no_proof_fits_the_other_answer(text in long_cycles(), count in 1usize..6, gap in any::<Index>()) {
        let Some(whole) = listed(problem(&text), count, false) else {
            prop_assert_eq!(certificate(&text).verdict(), Verdict::Unsolvable);
            return Ok(());
        };
        prop_assert!(whole.list().is_some() && check(&whole) == Outcome::Valid, "{text}");
        let Claim::Solvable { problem, case, proof, list: Some(mut list) } = whole.claim else { unreachable!() };
        let is_valid = |claim| check(&Certificate::new(claim)) == Outcome::Valid;
        let denial = Claim::Unsolvable { problem: problem.clone(), proof: list.rest.clone() };
        prop_assert!(!is_valid(denial), "{text}");
        if !list.later.is_empty() {
            let (mut proof, at) = (proof, gap.index(list.later.len()));
            let next = list.later.remove(at.saturating_sub(1)).proof;
            proof = if at == 0 { next } else { proof };
            let fewer = Claim::Solvable { problem, case, proof, list: Some(list) };
            prop_assert!(!is_valid(fewer), "{text}");
        }
    }
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn every_short_list_is_proved(problem in problems(), count in 1usize..9, succinct in any::<bool>()) {
        let Some(certificate) = listed(problem.clone(), count, succinct) else { return Ok(()) };
        let is_all = crate::solve(&problem, &Options::default()).unwrap().nth(count).is_none();
        prop_assert_eq!(certificate.list().map(|list| list.complete), Some(is_all), "{}", problem);
        prop_assert_eq!(check(&certificate), Outcome::Valid);
    }
}

#[test]
fn mirror_images_too_long_to_write_come_in_their_exact_order() {
    for text in [
        "x^2 - 1000000000039y^2 = 1",
        "(x - 1)^2 - 7676875663(y - 1)^2 = 4 or (x - 2)^2 - 7676875663y^2 = 4",
        "y^2 - 443674478789x^2 = 1 or x^2 - 443674478789y^2 = 1",
        "(x - 3)^2 - 1000000000039(y + 5)^2 = 1",
        "(x + 1)^2 - 1000000000039y^2 = 1 or x^2 - 1000000000039(y - 2)^2 = 1",
    ] {
        assert!(listed(problem(text), 12, false).unwrap().list().is_some(), "{text}");
    }
}

#[test]
fn an_ideal_of_large_order_and_a_large_modulus_are_refuted() {
    let classes =
        |text| certificate(text).ideals().unwrap().ideals.iter().map(|ideal| ideal.class.clone()).collect::<Vec<_>>();
    assert!(matches!(
        &classes("x^2 - 557918453181547176788840296607y^2 = 91733")[..],
        [Class::Power(_), Class::Power(_)]
    ));
    certificate("x^2 - 2y^2 = 1, x = 17 mod 1000000000039, y = 408 mod 1000000000039");
    certificate("x^2 - 2y^2 = 1, x = 3 mod 7^40, y = 0 mod 3");
}

#[test]
fn a_large_conductor_is_found_and_set_aside() {
    certificate("x^2 - 5030489*100003^2*y^2 = 1, x + y = 4 mod 9, y < 0");
    certificate("x^2 - 91651*1000000007^2*y^2 = -57154, x = 12 mod 100003");
    for text in
        ["x^2 - 399472156*100003^2*y^2 = 1, x > 0, y > 0", "x^2 - 840*1000000007^2*y^2 = 1, x = 1 mod 1000000007"]
    {
        assert!(listed(problem(text), 3, false).unwrap().list().is_some(), "{text}");
    }
}

#[test]
fn forms_of_one_genus_are_told_apart_on_a_long_cycle() {
    let (discriminant, mut told) = (4 * 5_579_498_845_276_171i64, 0);
    for (a, f) in (3i64..60).flat_map(|a| [(a, 1), (a, 3)]) {
        let Some(b) = (0..2 * a).find(|b| (b * b - discriminant) % (4 * a) == 0) else { continue };
        let forms =
            [form([1, 0, -discriminant / 4 * f * f]), form([a, b * f, (b * b - discriminant) / (4 * a) * f * f])];
        let claim = Comparison::new(&forms, &Options::default()).decision.certificate.unwrap().claim;
        told += usize::from(matches!(claim, Claim::Inequivalent { proof: Obstruction::Ideals { .. }, .. }));
    }
    assert!(told > 3);
}

#[test]
fn a_prime_is_proved_by_a_neighbour_or_by_curves_and_a_long_one_on_request() {
    let last = |prime: &str| {
        let Claim::Unsolvable { proof: Refutation::Exhaustion { mut primes }, .. } =
            certificate(&format!("xy = {prime}, x > 1, y > 1")).claim
        else {
            panic!("{prime}")
        };
        primes.pop().unwrap().proof
    };
    assert!(matches!(last("3*2^534 + 1"), Primality::Pocklington { .. }));
    assert!(matches!(last("2^607 - 1"), Primality::Lucas { .. }));
    assert!(matches!(last("10^99 + 289"), Primality::Elliptic(_)));

    let long = problem(&format!("xy = {}, x > 1, y > 1", Integer::from(Integer::u_pow_u(7, 180)).next_prime()));
    let declined = Answer::new(long.clone(), &Options::default(), 1).decision();
    assert!(declined.certificate.is_none() && declined.caveat().unwrap().contains("--prove-primes"));
    assert!(
        Answer::new(long, &Options { proves_long_primes: true, ..Options::default() }, 1)
            .decision()
            .certificate
            .is_some()
    );
}
