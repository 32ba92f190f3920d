//! The exact length and the ends of a number that is known by a ball and a residue.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::Number;
use super::number::END_DIGITS;
use crate::check::{Arithmetic, Audit, Ball, Floating, Halt};
use crate::limits::WRITTEN_DIGITS;

/// A number below 2 to this power is worked out in full. 10/3 is just above log₂ 10.
const WRITTEN_BITS: u64 = WRITTEN_DIGITS * 10 / 3;
/// A long number is scaled down by powers of ten until about this many bits stand before the point.
pub const SCALED_BITS: u64 = 80;

/// What a ball settles about an integer.
pub enum Shape {
    /// It is below 2 to this power, so a residue gives all of it.
    Short(u64),
    Long {
        negative: bool,
        digits: BigInt,
        leading: String,
    },
}

impl Shape {
    /// The residue modulo this tells the rest.
    pub fn modulus(&self) -> BigInt {
        BigInt::from(10).pow(END_DIGITS as u32) << if let Shape::Short(bits) = self { bits + 1 } else { 0 }
    }

    /// The number, given one that is congruent to it.
    pub fn number(self, congruent: &BigInt) -> Number {
        let modulus = self.modulus();
        let residue = congruent.mod_floor(&modulus);
        match self {
            Shape::Short(_) => Number::of(&if &residue * 2 > modulus { residue - &modulus } else { residue }),
            Shape::Long { negative, digits, leading } => {
                let trailing = (if negative { -residue } else { residue }).mod_floor(&modulus).to_string();
                Number::long(negative, digits, [&leading, &format!("{trailing:0>END_DIGITS$}")])
            }
        }
    }
}

/// The power of 2 that a ball stays below, but for a factor 2.
fn top(ball: &Ball) -> BigInt {
    &ball.exponent + ball.length()
}

/// `None` if the ball is too wide.
pub fn shape(ball: Ball, floating: Floating, audit: &mut Audit) -> Result<Option<Shape>, Halt> {
    if top(&ball) < WRITTEN_BITS.into() || ball.length() == 0 {
        return Ok(Some(Shape::Short(top(&ball).to_u64().unwrap_or(0).min(WRITTEN_BITS) + 1)));
    }
    let Some(sign) = ball.sign() else { return Ok(None) };
    // Adding a half changes no digit, and moves a round number off the edge between two leading parts.
    let half = Ball { exponent: -BigInt::one(), ..Ball::exact(BigInt::one()) };
    let mut scaled = floating.add(Ball { mantissa: ball.mantissa.abs(), ..ball }, half);

    let levels = top(&scaled).bits();
    audit.spend(12 * levels, floating.0 + levels)?;
    audit.hold(levels, 2 * floating.0 + levels)?;
    let tenth = floating.divide(&Ball::exact(BigInt::one()), &10.into());
    let tenths: Vec<_> = std::iter::successors(Some(tenth), |power| Some(floating.multiply(power, power)))
        .take(levels as usize)
        .collect();
    if tenths.iter().any(|power| power.radius.bits() + 8 > power.mantissa.bits()) {
        return Ok(None);
    }
    let mut dropped = BigInt::ZERO;
    for (level, power) in tenths.iter().enumerate().rev() {
        while top(&scaled) + top(power) >= SCALED_BITS.into() {
            scaled = floating.multiply(&scaled, power);
            dropped += BigInt::one() << level;
        }
    }
    let Ball { mantissa, radius, .. } = scaled.with_exponent(-BigInt::from(floating.0));
    let radius = BigInt::from(radius);
    let [low, high] = [&mantissa - &radius, mantissa + radius].map(|end| (end >> floating.0).to_string());
    let settled = low.len() == high.len() && low.len() >= END_DIGITS && low[..END_DIGITS] == high[..END_DIGITS];
    Ok(settled.then(|| Shape::Long {
        negative: sign == Sign::Minus,
        digits: dropped + low.len(),
        leading: low[..END_DIGITS].to_owned(),
    }))
}
