//! Balls in scientific notation, whatever the length of the exponent.

use std::cell::RefCell;
use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use rug::Float;

use crate::arith::convert::{from_gmp, to_gmp};
use crate::check::Ball;
use crate::report::typeset::Scientific;
use crate::trace::significant_bits;

/// A double carries this many digits safely.
const MOST_DIGITS: usize = 12;

/// The ball to at most `digits` digits, and to no more than are significant.
pub fn approximate(ball: &Ball, digits: usize) -> String {
    if ball.length() == 0 {
        return "0".to_owned();
    }
    if ball.sign().is_none() {
        let reach = ball.mantissa.abs() + BigInt::from(ball.radius.clone());
        return format!("0±{}", scientific(&reach, &ball.exponent, 1, f64::ceil));
    }
    let significant = (significant_bits(ball) * LOG10_2).min(MOST_DIGITS as f64) as usize;
    let sign = if ball.mantissa.is_negative() { "−" } else { "" };
    format!("{sign}{}", scientific(&ball.mantissa.abs(), &ball.exponent, digits.min(significant).max(1), f64::round))
}

/// The centre to a digit or two beyond those that are certain, and the radius rounded up.
pub fn with_radius(ball: &Ball) -> String {
    if ball.radius.is_zero() {
        return format!("{}, with no error", approximate(ball, MOST_DIGITS));
    }
    let centre = Ball { radius: Default::default(), ..ball.clone() };
    let digits = (significant_bits(ball) * LOG10_2) as usize + 2;
    format!(
        "{} ± {}",
        approximate(&centre, digits),
        scientific(&ball.radius.clone().into(), &ball.exponent, 1, f64::ceil)
    )
}

/// The ball as the checker holds it.
pub fn in_full(Ball { mantissa, radius, exponent }: &Ball) -> String {
    format!("({mantissa} ± {radius}) * 2^{exponent}")
}

/// A real number: with two decimals while it is small, and otherwise to four digits.
pub fn decimal(number: &Float) -> String {
    match number.to_integer_exp() {
        Some((mantissa, exponent)) if number.to_f64().abs() >= 1e6 => {
            let mantissa = from_gmp(&mantissa);
            approximate(&Ball { exponent: exponent.into(), ..Ball::exact(mantissa) }, 4)
        }
        _ => format!("{:.2}", number.to_f64()),
    }
}

pub fn to_float(integer: &BigInt) -> Float {
    Float::with_val(64, to_gmp(integer))
}

/// mantissa·2^exponent, for a positive mantissa.
fn scientific(mantissa: &BigInt, exponent: &BigInt, digits: usize, round: fn(f64) -> f64) -> String {
    let excess = mantissa.bits().saturating_sub(64);
    let head = (mantissa >> excess).to_f64().unwrap_or(1.0);
    let bits = mantissa.bits() - excess;
    let logarithm = times_log10_2(&(exponent + mantissa.bits())) + (head / (bits as f64).exp2()).log10();
    let whole = logarithm.clone().floor();
    let power = whole.to_integer().map(|power| from_gmp(&power)).unwrap_or_default();
    let rounded = Scientific::new(power, (logarithm - whole).to_f64(), digits, round);
    let trimmed = |text: String| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text,
    };
    match rounded.power.to_usize().filter(|&power| power < digits) {
        Some(power) => trimmed(format!("{:.*}", digits - 1 - power, rounded.significand * 10f64.powi(power as i32))),
        None => rounded.to_string(),
    }
}

fn times_log10_2(integer: &BigInt) -> Float {
    thread_local! {
        // A frame needs the constant dozens of times, to as many bits as a chain has doublings.
        static CONSTANT: RefCell<Float> = RefCell::new(Float::new(1));
    }
    let precision = u32::try_from(integer.bits() + 64).unwrap_or(u32::MAX);
    CONSTANT.with_borrow_mut(|constant| {
        if constant.is_zero() || constant.prec() < precision {
            *constant = Float::with_val(precision.saturating_mul(2), 2).log10();
        }
        if integer.is_zero() { Float::new(precision) } else { Float::with_val(precision, &*constant) * to_gmp(integer) }
    })
}
