//! Solving an integer system to thousands of bits by iterative refinement, with exact residuals.

use rug::Integer;
use rug::integer::Order;
use serde::{Deserialize, Serialize};

use super::lu::{LANES, Lanes, Lu, subtract_product};
use crate::control::{Control, Pace, Progress, Stage, Undecided};
use crate::forms::engine::index_calculus::saved::Stages;

/// Sums of integers are exact in doubles while they stay below this.
const EXACT_IN_DOUBLE: f64 = (1u64 << 52) as f64;
/// Bits gained by a step, unless the matrix's condition forces fewer.
const WIDEST_DIGIT: u32 = 32;

/// A long division under way.
#[derive(Serialize, Deserialize)]
struct Division {
    quotients: Vec<Vec<Quotient>>,
    remainders: Vec<Lanes>,
    /// The bits that are yet to be brought down, and those of a digit.
    position: u32,
    width: u32,
}

/// Integer vectors close to A⁻¹b, for up to eight vectors b. `None` if A is too ill-conditioned.
///
/// This is long division: each step brings down the next digit of b, solves for a digit in doubles, and keeps the
/// remainder.
pub fn solve(
    rows: &[&[f32]],
    lu: &Lu,
    sides: Vec<Vec<Integer>>,
    stage: &str,
    stages: &Stages,
    control: &Control,
) -> Result<Option<Vec<Vec<Integer>>>, Undecided> {
    let total = sides.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0);
    let words = total as usize / 32 + 4;
    control.reserve(2 * LANES * rows.len(), 4 * words)?;
    let sides: Vec<Vec<Dividend>> = sides.into_iter().map(|b| b.iter().map(Dividend::new).collect()).collect();
    let norm = rows.iter().map(|row| row.iter().map(|&x| f64::from(x.abs())).sum()).fold(1.0, f64::max);
    let mut division = stages.resume(stage).unwrap_or_else(|| Division {
        quotients: vec![vec![Quotient(vec![0; words]); rows.len()]; sides.len()],
        remainders: vec![[0.0; LANES]; rows.len()],
        position: total,
        width: WIDEST_DIGIT,
    });
    let part = |position: u32| 1.0 - f64::from(position) / f64::from(total);
    let pace = Pace::from(part(division.position));
    while division.position > 0 {
        let (done, left) = ((total - division.position).into(), pace.left(part(division.position)));
        control.tell(Progress { stage: Stage::LinearAlgebra, done, total: Some(total.into()), left })?;
        let (position, width) = (division.position, division.width.min(division.position));
        let scale = (1u64 << width) as f64;
        let mut next: Vec<Lanes> = division.remainders.iter().map(|lanes: &Lanes| lanes.map(|r| r * scale)).collect();
        for (lane, side) in sides.iter().enumerate() {
            next.iter_mut().zip(side).for_each(|(sum, b)| sum[lane] += b.digit(position - width, width));
        }
        let mut digits = next.clone();
        lu.solve(&mut digits, control.threads());
        let within = |vectors: &[Lanes], bound: f64| vectors.as_flattened().iter().all(|x| x.abs() < bound);
        if !within(&digits, EXACT_IN_DOUBLE / norm) || !within(&next, EXACT_IN_DOUBLE) {
            if width <= 2 {
                return Ok(None);
            }
            division.width = width - 2;
            continue;
        }
        division.position -= width;
        for (lane, quotient) in division.quotients.iter_mut().enumerate() {
            quotient.iter_mut().zip(&digits).for_each(|(sum, digit)| sum.add(digit[lane] as i64, position - width));
        }
        digits.as_flattened_mut().iter_mut().for_each(|digit| *digit = *digit as i64 as f64);
        subtract_product(rows, 0, &digits, &mut next, control.threads());
        division.remainders = next;
        stages.pass(stage, &division, control)?;
    }
    stages.finish(stage, &division, control)?;
    drop(sides);
    Ok(Some(division.quotients.into_iter().map(|z| z.into_iter().map(Quotient::into_integer).collect()).collect()))
}

/// An integer to read digits from.
struct Dividend {
    magnitude: Vec<u32>,
    sign: f64,
}

impl Dividend {
    fn new(value: &Integer) -> Self {
        Dividend { magnitude: value.to_digits(Order::Lsf), sign: if value.is_negative() { -1.0 } else { 1.0 } }
    }

    fn digit(&self, position: u32, width: u32) -> f64 {
        let word = |i: u32| self.magnitude.get(i as usize).map_or(0, |&word| u64::from(word));
        let pair = word(position / 32) | word(position / 32 + 1) << 32;
        self.sign * f64::from((pair >> (position % 32) & ((1 << width) - 1)) as u32)
    }
}

/// A sum in two's complement, to which a digit is added in constant time on average.
#[derive(Clone, Serialize, Deserialize)]
struct Quotient(Vec<u32>);

impl Quotient {
    fn add(&mut self, digit: i64, position: u32) {
        let mut carry = i128::from(digit) << (position % 32);
        for word in &mut self.0[position as usize / 32..] {
            carry += i128::from(*word);
            *word = carry as u32;
            carry >>= 32;
            if carry == 0 {
                break;
            }
        }
    }

    fn into_integer(self) -> Integer {
        Integer::from_digits(&self.0, Order::Lsf).keep_signed_bits(32 * self.0.len() as u32)
    }
}
