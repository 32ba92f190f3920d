//! A reason says only what the checker found.

use crate::api::{Options, compare, solve};
use crate::certificate::{Certificate, Claim, Class, Ideal, Refutation};
use crate::check::{Outcome, check};
use crate::testing::problem;

fn refutation(text: &str) -> Certificate {
    solve(&problem(text), &Options::default()).unwrap().refutation().unwrap()
}

#[test]
fn the_sign_of_a_norm_is_not_blamed_on_a_conductor() {
    let forms = ["[1, 0, -30000064400024353]", "[-1, 0, 30000064400024353]"].map(|text| text.parse().unwrap());
    let reason = compare(&forms[0], &forms[1], &Options::default()).unwrap().certificate().unwrap().reason().unwrap();
    assert!(reason.contains("wrong sign") && !reason.contains("conductor"), "{reason}");
}

#[test]
fn entries_that_are_never_read_change_no_reason() {
    let mut examined = 0;
    for text in ["x^2 - (10^20 + 39)y^2 = 1, 1 < x < 10^30", "x^2 - 30000064400024353y^2 = -4"] {
        let mut certificate = refutation(text);
        let honest = certificate.reason();
        let Claim::Unsolvable { proof: Refutation::Ideals(proof), .. } = &mut certificate.claim else { continue };
        for class in [Class::Principal(Vec::new()), Class::OffCycle] {
            proof.ideals.push(Ideal { form: [proof.ideals.len() + 77, 5].map(Into::into), class });
        }
        assert_eq!((check(&certificate), certificate.reason()), (Outcome::Valid, honest), "{text}");
        examined += 1;
    }
    assert_eq!(examined, 2);
}

#[test]
fn a_modulus_is_that_of_the_divided_equation() {
    // As it stands, it has the solution (1, 0) modulo 4.
    let proof = Refutation::Modulus { modulus: 4.into() };
    let certificate = Certificate::new(Claim::Unsolvable { problem: problem("2x^2 + 2y^2 = 6"), proof });
    assert_eq!(check(&certificate), Outcome::Valid);
    assert_eq!(certificate.reason().unwrap(), "Divided by 2, the equation has no solution modulo 4.");
}

#[test]
fn a_certificate_that_was_never_checked_has_a_reason_too() {
    let proof = Refutation::InertFactor { factor: 3.into() };
    let certificate = Certificate::new(Claim::Unsolvable { problem: problem("x^2 = y"), proof });
    assert!(certificate.reason().unwrap().starts_with("If a form's discriminant"));
}
