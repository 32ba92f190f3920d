//! Every ball contains the exact value.

use num_bigint::{BigInt, Sign};
use num_traits::Signed;
use proptest::prelude::*;

use crate::check::{Arithmetic, Audit, Ball, Floating, Halt, Settings, Shortage};
use crate::testing::cases;

/// Whether the ball contains numerator/denominator·2^exponent, for a positive denominator.
pub fn contains(ball: &Ball, numerator: &BigInt, denominator: &BigInt, exponent: i64) -> bool {
    let shift = i64::try_from(&ball.exponent).unwrap() - exponent;
    let scaled = |value: BigInt| (value * denominator) << shift.max(0);
    ((numerator << (-shift).max(0)) - scaled(ball.mantissa.clone())).abs() <= scaled(ball.radius.clone().into())
}

fn balls() -> impl Strategy<Value = Ball> {
    let mantissas = prop_oneof![-9i64..9, -5000i64..5000, any::<i64>()];
    (mantissas, prop_oneof![Just(0u32), 0u32..9, any::<u32>()], prop_oneof![-3i64..3, -150i64..150]).prop_map(
        |(mantissa, radius, exponent)| Ball {
            mantissa: mantissa.into(),
            radius: radius.into(),
            exponent: exponent.into(),
        },
    )
}

/// The two ends of a ball, as multiples of 2⁻²⁰⁰. Sums, products and quotients take their extremes there.
fn ends(ball: &Ball) -> [BigInt; 2] {
    [-1, 1].map(|side| {
        (&ball.mantissa + BigInt::from(ball.radius.clone()) * side) << (i64::try_from(&ball.exponent).unwrap() + 200)
    })
}

proptest! {
    #![proptest_config(cases(3000))]

    #[test]
    fn operations_enclose_their_results(left in balls(), right in balls(), divisor in prop_oneof![-9i64..9, any::<i64>()], precision in 1u64..80) {
        let (floating, one, divisor) = (Floating(precision), BigInt::from(1), BigInt::from(divisor));
        let (sum, product) = (floating.add(left.clone(), right.clone()), floating.multiply(&left, &right));
        prop_assert!(product.length() <= precision + 2);
        let sizes = ends(&left).map(|end| BigInt::from(end.bits()) - 200);
        prop_assert_eq!(left.floor(), left.sign().and(sizes.iter().min()).map(|bits| bits - 1));
        for u in ends(&left) {
            for v in ends(&right) {
                prop_assert!(contains(&sum, &(&u + &v), &one, -200), "{sum:?}");
                prop_assert!(contains(&product, &(&u * &v), &one, -400), "{product:?}");
            }
            prop_assert!(divisor == BigInt::ZERO || contains(&floating.divide(&left, &divisor), &(u * divisor.signum()), &divisor.abs(), -200));
        }
    }

    #[test]
    fn exact_operands_lose_only_the_rounding(left in 1i64..i64::MAX, right in 1i64..i64::MAX, gap in -90i64..90, precision in 8u64..150) {
        let floating = Floating(precision);
        let (u, v) = (Ball::exact(left.into()), Ball { exponent: gap.into(), ..Ball::exact(right.into()) });
        for result in [floating.add(u.clone(), v.clone()), floating.multiply(&u, &v), floating.divide(&u, &right.into())] {
            prop_assert!(result.radius.bits() == 0 || result.mantissa.bits() + 3 >= precision + result.radius.bits(), "{result:?}");
        }
    }
}

#[test]
fn a_ball_that_touches_zero_has_no_sign() {
    let sign = |mantissa: i32, radius: u32| Ball { radius: radius.into(), ..Ball::exact(mantissa.into()) }.sign();
    assert_eq!(
        [sign(5, 5), sign(-5, 5), sign(0, 0), sign(5, 4), sign(-5, 4)],
        [None, None, None, Some(Sign::Plus), Some(Sign::Minus)]
    );
}

#[test]
fn a_narrow_ball_spans_at_most_two_powers_of_two() {
    let is_narrow = |radius: u32| Ball { radius: radius.into(), ..Ball::exact((-16).into()) }.is_narrow();
    assert_eq!([0, 8, 9, 16].map(is_narrow), [true, true, false, false]);
}

#[test]
fn a_sum_keeps_no_bits_far_below_its_larger_term() {
    let [long, short] =
        [Ball::exact(BigInt::from(1) << 4000), Ball { exponent: (-9000).into(), ..Ball::exact(1.into()) }];
    let sums = [long.clone().plus(short.clone(), 64), short.plus(long, 64)];
    assert!(sums[0] == sums[1] && sums[0].length() == 64 && sums[0].radius.bits() <= 2, "{sums:?}");
    assert_eq!(Ball { exponent: 5.into(), radius: 2u8.into(), mantissa: (-7).into() }.to_string(), "(-7 ± 2)·2^5");
}

#[test]
fn exponents_may_be_any_distance_apart() {
    let huge = Ball { exponent: BigInt::from(1) << 232, ..Ball::exact(3.into()) };
    let sum = Floating(16).add(Ball::exact((-1).into()), huge.clone());
    assert_eq!((sum.sign(), &sum.exponent + sum.length()), (Some(Sign::Plus), &huge.exponent + 2));
    assert!(sum.radius.bits() > 0);
    assert_eq!(
        Floating(16).add(Ball { exponent: huge.exponent, ..Ball::exact(0.into()) }, Ball::exact(1.into())),
        Ball::exact(1.into())
    );
}

#[test]
fn a_ball_that_touches_zero_has_no_sign_and_leaves_a_check_inconclusive() {
    let audit = Audit::new(&Settings::default());
    let is_negative = |mantissa: i32| audit.is_negative(&Ball { radius: 3u8.into(), ..Ball::exact(mantissa.into()) });
    assert_eq!([is_negative(-4), is_negative(4)], [Ok(true), Ok(false)]);
    for mantissa in [-3, 0, 3] {
        assert!(
            matches!(is_negative(mantissa), Err(Halt::Inconclusive(doubt)) if doubt.cause() == Shortage::Precision)
        );
    }
}
