//! The line through a rational point, and the proof that there is none.

use super::{Harness, LARGE};
use crate::workbench::{Session, Source};

#[test]
fn the_line_turns_and_a_session_keeps_its_slope() {
    let mut harness = Harness::solving("x^2 + y^2 = 1 over Q");
    harness.keys("3").shows("slope 1/2: (x, y) = (−3/5, −4/5)");
    harness.keys("→→→").shows("slope 3/4: (x, y) = (−7/25, −24/25)").keys("Cturned⏎");
    let saved = Session::from_ron(&harness.session().to_ron()).unwrap();
    Harness::opening(Some(Source::Session(saved))).play().shows("slope 3/4").shows("x, y rational");
    let words: Vec<_> = (0..40).map(|_| harness.keys("←").screen(LARGE)).collect();
    assert_eq!(words.iter().filter(|screen| screen.contains("slope ∞: the tangent")).count(), 1);
}

#[test]
fn a_line_along_an_asymptote_meets_no_second_point() {
    Harness::solving("x^2 - 4y^2 = 1 over Q").keys("3").shows("slope 1/2: no second point but at infinity");
}

#[test]
fn a_refutation_is_edited_and_checked_again() {
    let mut harness = Harness::solving("x^2 + y^2 = 21z^2");
    harness.keys("4").shows("✓ valid").keys("e7⏎").shows("✓ valid").shows("no square modulo 7");
    harness.keys("e21⏎").shows("Jacobi symbol 1 modulo 21").shows("not proved");
    harness.keys("uue↓↓1⏎").shows("not proved").keys("u").shows("✓ valid");
}

#[test]
fn a_point_is_edited_and_checked_again() {
    let mut harness = Harness::solving("x^2 + y^2 = 2 over Q");
    harness.keys("4Ge7⏎").shows("not proved").keys("e↓↓5⏎").shows("✓ valid").shows("(7/5, 1/5)");
}
