//! The loss counters, against the paper's bound and against exact arithmetic.

use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;

use super::Harness;
use crate::check::{Audit, Ball, Formula, Settings};
use crate::testing::cases;
use crate::trace::FloatingRun;
use crate::workbench::notation::approximate;

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn losses_stay_within_the_bound_and_bits_left_are_right(d in 2u32..20_000, precision in 12u64..80) {
        prop_assume!(d.isqrt().pow(2) != d);
        let mut harness = Harness::solving(&format!("x^2 - {d}y^2 = 1, x > 0, y > 0, y = 0 mod 3"));
        harness.keys(&format!("P{precision}⏎"));
        let chain = harness.state().checked.as_ref().unwrap().chain.as_ref().unwrap();
        for loss in &chain.floating.losses {
            prop_assert!(loss.rounding + loss.cancellation <= loss.bound, "{loss:?}");
            prop_assert!(precision as f64 - loss.left <= loss.total_bound, "{loss:?}");
        }
        for (index, balls) in chain.floating.matrices.iter().enumerate() {
            let (Some(exact), left @ 1..) = (chain.exact.matrix(index), chain.floating.losses[index].left as u64) else { continue };
            for (exact, ball) in exact.as_flattened().iter().zip(balls.as_flattened()) {
                let exponent = i64::try_from(&ball.exponent).unwrap();
                let (centre, exact): (BigInt, BigInt) = (&ball.mantissa << exponent.max(0), exact << (-exponent).max(0));
                prop_assert!((&centre - exact).abs() << left <= centre.abs(), "formula {index}");
            }
        }
    }
}

#[test]
fn cancellation_is_told_from_rounding() {
    let mut program =
        Harness::stored("first-pell").state().checked.as_ref().unwrap().chain.as_ref().unwrap().program.clone();
    let times = |of, matrix: [[i32; 2]; 2]| Formula::Neighbor { of, matrix: matrix.map(|row| row.map(BigInt::from)) };
    // The columns of this matrix's powers agree to 20 bits, and the last formula subtracts them.
    let close = [[1_000_003, 1_000_002], [1_000_002, 1_000_001]];
    let squared = Formula::Multiply { of: [3, 3] };
    program.formulas =
        vec![Formula::Start, times(0, close), times(1, close), times(2, close), squared, times(4, [[1, 0], [-1, 1]])];
    let losses = FloatingRun::new(&program, None, 48, &mut Audit::new(&Settings::default())).unwrap().losses;
    assert!(losses[4].cancellation == 0.0 && losses[4].rounding >= 1.0, "{losses:?}");
    assert!((20.5..21.5).contains(&losses[5].cancellation) && losses[5].rounding < 1.0, "{losses:?}");
}

#[test]
fn a_problem_with_no_bounds_needs_no_signs() {
    Harness::solving("x^2 - 991y^2 = 1").keys("P2⏎").shows("undecidable").shows("✓ valid");
}

#[test]
fn a_ball_shows_only_the_digits_that_it_knows() {
    let ball = |mantissa: i64, radius: u32, exponent: i64| Ball {
        mantissa: mantissa.into(),
        radius: radius.into(),
        exponent: exponent.into(),
    };
    let shown = [
        ball(-1024, 0, 0),
        ball(3, 0, -1),
        ball(123_456, 100, 0),
        ball(1, 0, 1_000_000_000),
        ball(5, 20, 10),
        ball(999_999_999, 0, 0),
    ];
    assert_eq!(
        shown.map(|ball| approximate(&ball, 6)),
        ["−1024", "1.5", "1.23×10⁵", "4.61298×10³⁰¹⁰²⁹⁹⁹⁵", "0±3×10⁴", "1.00000×10⁹"]
    );
}

#[test]
fn on_a_small_screen_the_tree_keeps_its_evaluation_in_view() {
    let mut harness = Harness::stored("precision");
    let before = harness.keys("#60⏎").screen(super::SMALL);
    let after = harness.keys("-w97⏎").screen(super::SMALL);
    assert!(before.contains("60 II") && before.contains("bits left") && !before.contains("of 128"), "{before}");
    assert!(after.contains("60 II") && after.contains("of 128") && after.contains("mod 97"), "{after}");
}

#[test]
fn evaluation_follows_the_cursor_into_one_product() {
    let mut harness = Harness::stored("first-pell");
    // V₅ in floating point: K, its entry [1,1], and that entry's one product.
    harness.keys("w1000⏎P8⏎#5⏎→↓↓→↓↓↓↓→↓→↓↓→↓").shows("K[1,1], product 1").shows("exactly      9504889");
    harness.shows("mod 1000     889").shows("9.63×10⁶ ± 4×10⁵").shows("lost here");
}

#[test]
fn four_watches_stay_legible() {
    let screen = Harness::stored("cattle").keys("w9314⏎w10^9⏎w7⏎w10^9+7⏎G").screen(super::MIDDLE);
    for text in ["mod 9314     x ≡ ", ",  y ≡ 0", "mod 7", "mod 1000000007", "728320049", "lost in all"] {
        assert!(screen.contains(text), "no {text} in\n{screen}");
    }
}
