//! How a wrong certificate is shown, and how its mend is found.

use num_bigint::BigInt;

use super::{Harness, MIDDLE, SMALL};
use crate::check::{Outcome, check};
use crate::workbench::numbers::{numbers, with_number};
use crate::workbench::part::Part;

#[test]
fn a_failure_names_its_numbers_and_its_suspects() {
    for size in [SMALL, MIDDLE] {
        let screen = Harness::stored("forgery").screen(size);
        let words = screen
            .split(|c: char| c.is_whitespace() || "┃│".contains(c))
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        for text in ["✗ Q₄(1, 0)·Q₄(1, 0) = 1089", "at column 1", "37?", "8?", "Suspects: B11, B21.", "B11 = 31"]
        {
            assert!(words.contains(text), "no {text} in\n{screen}");
        }
    }
    Harness::stored("forgery")
        .keys("e")
        .shows("B11 = 37")
        .shows("suspect: try 31")
        .keys("31⏎")
        .shows("The proof holds now")
        .shows("✓ valid");
}

#[test]
fn one_wrong_number_anywhere_is_suspected_and_mended() {
    for name in ["first-pell", "equivalence"] {
        let checked = Harness::stored(name).state().checked.clone().unwrap();
        for part in checked.sections.iter().map(|section| section.part).filter(|part| *part != Part::Claim) {
            for entry in numbers(&checked.certificate, part) {
                let wrong = if entry.name.starts_with("sign") { -&entry.value } else { &entry.value + BigInt::from(3) };
                let forged = with_number(&checked.certificate, part, &entry.name, wrong).unwrap();
                if check(&forged) == Outcome::Valid {
                    continue;
                }
                let diagnosis =
                    Harness::on(forged.clone()).state().checked.as_ref().unwrap().diagnosis.clone().unwrap();
                assert!(diagnosis.suspects(part, &entry.name), "{entry:?}: {diagnosis:?}");
                let mend = diagnosis.mend.unwrap_or_else(|| panic!("{entry:?}")).entry;
                assert_eq!(
                    check(&with_number(&forged, mend.part, &mend.name, mend.value).unwrap()),
                    Outcome::Valid,
                    "{entry:?}"
                );
            }
        }
    }
}

#[test]
fn the_check_can_go_on_past_the_first_fault() {
    let mut harness = Harness::stored("forgery");
    harness.keys("#2⏎e↓↓↓5⏎").is_at(Part::Step(2)).hides("1 more").keys("A").shows("fails at step 2, and 1 more");
    harness.keys("f").is_at(Part::Step(5)).shows("Q₄(1, 0)·Q₄(1, 0) = 1089").keys("f").is_at(Part::Step(2));
    harness.hides("✓ valid").hides("by a checked proof");
}

#[test]
fn a_wrong_sign_is_never_shown_as_right() {
    let mut harness = Harness::stored("forgery");
    harness.keys("e31⏎Ge-1⏎").shows("✗ x ≥ 1 fails: x ≈ −3.8×10²⁹").keys("5").shows("x is negative").hides("✓ x < 0");
}

#[test]
fn no_row_is_a_template() {
    for question in ["x + y = 100, 1 < x < 90, x = 1 mod 7", "x^2 - 61y^2 = 1, x > 0, y = 0 mod 3", "x^2 - 82y^2 = 2"] {
        let mut harness = Harness::solving(question);
        for _ in 0..12 {
            harness
                .keys("n→↓→")
                .hides("v ≥ min")
                .hides(" 0 = 0")
                .hides("right 1")
                .hides("F(x, y)")
                .hides("residue (mod");
        }
    }
}
