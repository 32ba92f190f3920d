//! Certificates that ask for unbounded work end as inconclusive.

use num_bigint::BigInt;

use super::{PELL, exhaustion, modulus, proof_of, solvable, unsolvable};
use crate::certificate::{Certificate, Claim, Obstruction, Primality, Prime, Refutation, Step, Succinct};
use crate::check::{Audit, Outcome, Settings, Shortage, check, check_under, verify};
use crate::handle::Handle;
use crate::problem::Axis;
use crate::testing::form;

fn reason(outcome: Outcome) -> String {
    match outcome {
        Outcome::Inconclusive(doubt) => doubt.reason,
        other => panic!("expected an inconclusive check, found {other:?}"),
    }
}

#[test]
fn every_long_loop_is_paid_for() {
    let split = [
        5, 13, 17, 29, 37, 41, 53, 61, 73, 89, 97, 101, 109, 113, 137, 149, 157, 173, 181, 193, 197, 229, 233, 241,
        257, 269,
    ];
    let product: BigInt = split.iter().copied().map(BigInt::from).product();
    let huge_prime = Prime { value: (BigInt::from(1) << 10_000) + 1, proof: Primality::Pocklington { base: 3.into() } };
    for certificate in [
        unsolvable("x^2 + y^2 = 3", modulus(1 << 40)),
        unsolvable("xy = 1, 1 < x < 10^40", Refutation::Scan { variable: Axis::X }),
        unsolvable(&format!("x^2 + y^2 = {product}, x = 0 mod 10^30"), exhaustion(&split)),
        unsolvable(&format!("xy = {product}, x even"), exhaustion(&split)),
        unsolvable(&format!("x^2 + {product}y = 1, 1 < x < 100"), exhaustion(&split)),
        unsolvable("x^2 - 812715295635059071y^2 = -1", exhaustion(&[])),
        unsolvable("x^2 - 2y^2 = 1, x = 0 mod 2*(10^18 + 3)", exhaustion(&[])),
        unsolvable(
            "xy = 1",
            Refutation::Exhaustion { primes: vec![Prime { value: 2.into(), proof: Primality::Division }, huge_prime] },
        ),
        Certificate::new(Claim::Inequivalent {
            forms: [form([1, 0, -812_715_295_635_059_071]), form([-1, 0, 812_715_295_635_059_071])],
            proof: Obstruction::Cycle,
        }),
    ] {
        let outcome =
            verify(&certificate, &mut Audit::new(&Settings { work: 5_000_000, ..Settings::default() })).into();
        assert!(reason(outcome).contains("work budget"), "{}", certificate.to_ron());
    }
}

/// Each of these is within the budget while its joint form is short.
#[test]
fn long_conditions_are_paid_for_at_every_point() {
    for (equation, proof) in [("x - y = 0", Refutation::Degenerate), ("x^2 - 2y^2 = 1", exhaustion(&[]))] {
        let outcome = |weight: &str| -> Outcome {
            let text = format!("{equation}, ({weight})x + y != 0, x != 0 mod 2, x != 1 mod 2, y != 0 mod 1009");
            let mut audit = Audit::new(&Settings { work: 100_000_000, ..Settings::default() });
            verify(&unsolvable(&text, proof.clone()), &mut audit).into()
        };
        assert_eq!(outcome("3"), Outcome::Valid);
        assert!(reason(outcome("10^9000 + 1")).contains("work budget"));
    }
}

#[test]
fn long_formulas_that_would_fill_memory_are_not_started() {
    let power = Succinct { power: BigInt::from(1) << 600_000, ..proof_of(PELL) };
    let mut doublings = proof_of(PELL);
    let matrix = Box::new([[1, 0, 0, 12], [0, 1, 1, 14]].map(|row| row.map(BigInt::from)));
    let form = doublings.form.clone();
    doublings.steps.extend((doublings.automorph..50_000).map(|last| Step::Compose {
        of: [last, last],
        form: form.clone(),
        matrix: matrix.clone(),
    }));
    for proof in [power, doublings] {
        assert!(reason(check(&solvable("x^2 - 61y^2 = 1, x > 0", proof))).contains("MiB"));
    }
}

#[test]
fn the_limits_on_work_and_memory_are_exact() {
    let certificate = Certificate::from_ron(PELL).unwrap();
    let mut audit = Audit::new(&Settings::default());
    verify(&certificate, &mut audit).unwrap();
    let passes = |work| verify(&certificate, &mut Audit::new(&Settings { work, ..Settings::default() })).is_ok();
    assert_eq!([audit.spent(), audit.spent() - 1].map(passes), [true, false]);
    // Each number takes 64 bytes beside its digits.
    assert_eq!([1 << 20, (1 << 20) + 1].map(|count| audit.hold(count, 8 * 960).is_ok()), [true, false]);
}

#[test]
fn a_check_that_has_begun_can_be_cancelled() {
    let handle = Handle::default();
    let mut audit = Audit::new(&Settings::under(&handle.0));
    audit.spend(1, 0).unwrap();
    handle.cancel();
    assert!(audit.spend(100_000, 0).is_err());
}

#[test]
fn a_check_can_be_cancelled() {
    let handle = Handle::default();
    handle.cancel();
    let Outcome::Inconclusive(doubt) = check_under(&Certificate::from_ron(PELL).unwrap(), &handle) else { panic!() };
    assert_eq!((doubt.cause(), doubt.reason.as_str()), (Shortage::Cancelled, "interrupted"));
}
