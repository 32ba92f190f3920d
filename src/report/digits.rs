//! The exact length and the ends of the numbers that a succinct certificate denotes, from the checker's own values.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::Number;
use super::number::END_DIGITS;
use crate::certificate::Matrix;
use crate::check::{Arithmetic, Audit, Ball, Denoted, Floating, Halt, second_column};
use crate::limits::{PRECISION_BITS, WRITTEN_DIGITS};
use crate::problem::QuadraticForm;

/// A number below 2 to this power is worked out in full. 10/3 is just above log₂ 10.
const WRITTEN_BITS: u64 = WRITTEN_DIGITS * 10 / 3;
/// A long number is scaled down by powers of ten until about this many bits stand before the point.
const SCALED_BITS: u64 = 80;

/// x and y.
pub fn numbers(solution: &Denoted, audit: &mut Audit) -> Result<[Number; 2], Halt> {
    let identity = [[1, 0], [0, 1]].map(|row| row.map(BigInt::from));
    combinations(solution, &identity, &BigInt::one(), audit)
}

/// The matrix of an equivalence, whose first column is `column`.
pub fn matrix_numbers(column: &Denoted, forms: &[QuadraticForm; 2], audit: &mut Audit) -> Result<Matrix<Number>, Halt> {
    let [p, r] = numbers(column, audit)?;
    let [q, s] = combinations(column, &second_column(forms), &(2 * &forms[1].a), audit)?;
    Ok([[p, q], [r, s]])
}

/// What a ball settles about an integer.
enum Shape {
    /// It is below 2 to this power, so a residue gives all of it.
    Short(u64),
    Long {
        negative: bool,
        digits: BigInt,
        leading: String,
    },
}

/// The integers rows·(x, y)/divisor.
fn combinations(solution: &Denoted, rows: &Matrix, divisor: &BigInt, audit: &mut Audit) -> Result<[Number; 2], Halt> {
    let mut precision = solution.first_precision() + SCALED_BITS;
    let shapes = loop {
        let ([x, y], floating) = (solution.balls(precision, audit)?, Floating(precision));
        let [first, second] = rows.each_ref().map(|[of_x, of_y]| {
            let sum = floating
                .add(floating.multiply(&floating.integer(of_x), &x), floating.multiply(&floating.integer(of_y), &y));
            shape(floating.divide(&sum, divisor), floating, audit)
        });
        match (first?, second?) {
            (Some(first), Some(second)) => break [first, second],
            _ if precision >= PRECISION_BITS => {
                return Err(audit.doubt("the leading digits need more than the limit of precision"));
            }
            _ => precision *= 2,
        }
    };
    let ends = BigInt::from(10).pow(END_DIGITS as u32);
    let bits = shapes.iter().map(|shape| if let Shape::Short(bits) = shape { *bits } else { 0 }).max().unwrap_or(0);
    let modulus = &ends << (bits + 1);
    let [x, y] = solution.residues(&(&modulus * divisor.abs()), audit)?;
    let mut residues = rows.iter().map(|[of_x, of_y]| ((of_x * &x + of_y * &y) / divisor).mod_floor(&modulus));
    Ok(shapes.map(|shape| {
        let residue = residues.next().unwrap_or_default();
        match shape {
            Shape::Short(_) => Number::of(&if &residue * 2 > modulus { residue - &modulus } else { residue }),
            Shape::Long { negative, digits, leading } => {
                let trailing = format!(
                    "{:0>END_DIGITS$}",
                    (if negative { -residue } else { residue }).mod_floor(&ends).to_string()
                );
                Number { value: None, negative, digits, leading, trailing }
            }
        }
    }))
}

/// The power of 2 that a ball stays below, but for a factor 2.
fn top(ball: &Ball) -> BigInt {
    &ball.exponent + ball.length()
}

/// `None` if the ball is too wide.
fn shape(ball: Ball, floating: Floating, audit: &mut Audit) -> Result<Option<Shape>, Halt> {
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
