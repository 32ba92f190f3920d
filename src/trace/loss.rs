//! How much precision the long formulas lose, why, and what Appendix B allows.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};

use crate::check::{Arithmetic, Ball, Ending, Floating, Formula, Program};

/// Lemma B-2: bits lost in a product, and in a sum of terms of one sign.
const BITS_LOST_IN_PRODUCT: f64 = 3.0;
const SAME_SIGN_SUM: f64 = 2.0;
/// Corollary B-4: bits lost in any other sum, besides those that cancel.
const MIXED_SUM: f64 = 8.0;
/// Enough to compare the sizes of two numbers.
const FOR_COMPARING: Floating = Floating(64);

/// The account of one formula, in bits, for its least accurate entry.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Loss {
    /// Significant bits in the result.
    pub left: f64,
    /// Lost to rounding, and to the growth of inherited errors in products.
    pub rounding: f64,
    /// Lost because terms of opposite signs were added.
    pub cancellation: f64,
    /// What Appendix B allows this formula to lose.
    pub bound: f64,
    /// What it allows on the whole way here.
    pub total_bound: f64,
}

impl Loss {
    /// The account of one product or sum. `terms` are what is added up, and `inputs` are what those come from.
    pub fn of_entry(inputs: &[&Ball], terms: &[&Ball], result: &Ball, precision: u64) -> Self {
        let left = |balls: &[&Ball]| balls.iter().map(|ball| significant_bits(ball)).fold(precision as f64, f64::min);
        let whole = terms.iter().map(|term| size(term)).reduce(|sum, term| FOR_COMPARING.add(sum, term));
        let cancelled = cancelled(whole.filter(|_| terms.len() > 1).as_slice(), std::slice::from_ref(result));
        let sum = if cancelled > 0.0 { MIXED_SUM + cancelled.ceil() } else { SAME_SIGN_SUM };
        let bound = BITS_LOST_IN_PRODUCT + if terms.len() > 1 { sum } else { 0.0 };
        Loss::new(Loss { left: left(inputs), ..Loss::default() }, left(&[result]), cancelled, bound)
    }

    fn new(before: Loss, left: f64, cancelled: f64, bound: f64) -> Self {
        let lost = (before.left - left).max(0.0);
        let cancellation = cancelled.min(lost);
        Loss { left, rounding: lost - cancellation, cancellation, bound, total_bound: before.total_bound + bound }
    }
}

/// The loss of every formula and then, given an ending and the balls around x and y, of the solution.
pub fn losses(
    program: &Program,
    values: &[[[Ball; 2]; 2]],
    solution: Option<(&Ending, &[Ball; 2])>,
    precision: u64,
) -> Vec<Loss> {
    let sizes: Vec<_> = values.iter().map(|matrix| matrix.each_ref().map(|row| row.each_ref().map(size))).collect();
    let full = Loss { left: precision as f64, ..Loss::default() };
    let left = |balls: &[Ball]| balls.iter().map(significant_bits).fold(full.left, f64::min);
    let mut losses: Vec<Loss> = Vec::with_capacity(values.len() + 1);
    for (formula, value) in program.formulas.iter().zip(values) {
        let before = operands(formula).iter().map(|&index| losses[index]).fold(full, |worst, loss| Loss {
            left: worst.left.min(loss.left),
            total_bound: worst.total_bound.max(loss.total_bound),
            ..full
        });
        let cancelled = cancelled(program.value(&Unsigned, formula, &sizes).as_flattened(), value.as_flattened());
        let bound = match formula {
            Formula::Start => 0.0,
            Formula::Compose { .. } => 3.0 * BITS_LOST_IN_PRODUCT + MIXED_SUM + cancelled.ceil(),
            _ if cancelled > 0.0 => BITS_LOST_IN_PRODUCT + MIXED_SUM + cancelled.ceil(),
            _ => BITS_LOST_IN_PRODUCT + SAME_SIGN_SUM,
        };
        losses.push(Loss::new(before, left(value.as_flattened()), cancelled, bound));
    }
    if let Some((ending, balls)) = solution {
        let scale = program.transform.scale();
        let unsigned = program.scaled_solution(&Unsigned, ending, &sizes).map(|ball| Unsigned.divide(&ball, &scale));
        let cancelled = cancelled(&unsigned, balls);
        let bound = 5.0 * BITS_LOST_IN_PRODUCT + 3.0 * MIXED_SUM + cancelled.ceil();
        losses.push(Loss::new(losses[ending.product], left(balls), cancelled, bound));
    }
    losses
}

/// The formulas whose values this one uses.
pub fn operands(formula: &Formula) -> &[usize] {
    match formula {
        Formula::Start => &[],
        Formula::Neighbor { of, .. } => std::slice::from_ref(of),
        Formula::Compose { of, .. } | Formula::Multiply { of } => of,
    }
}

/// log₂ of the ratio of centre to radius: 0 if the sign is unknown, and infinite for an exact value.
pub fn significant_bits(ball: &Ball) -> f64 {
    match ball.sign() {
        _ if ball.radius.is_zero() => f64::INFINITY,
        None => 0.0,
        Some(_) => (log2(ball.mantissa.magnitude()) - log2(&ball.radius)).max(0.0),
    }
}

fn log2(number: &BigUint) -> f64 {
    let excess = number.bits().saturating_sub(64);
    (number >> excess).to_f64().unwrap_or(0.0).log2() + excess as f64
}

/// The most bits by which an entry falls short of what it would be if all its terms had one sign.
fn cancelled(unsigned: &[Ball], values: &[Ball]) -> f64 {
    let known =
        unsigned.iter().zip(values).filter(|(whole, value)| !whole.mantissa.is_zero() && value.sign().is_some());
    let shortfalls = known.map(|(whole, value)| {
        let shift = (&whole.exponent - &value.exponent).to_f64().unwrap_or(0.0);
        // The upper end of the ball, so that its own error does not count as cancellation.
        log2(whole.mantissa.magnitude()) - log2(&(value.mantissa.magnitude() + &value.radius)) + shift
    });
    shortfalls.filter(|&bits| bits > 1e-6).fold(0.0, f64::max)
}

fn size(ball: &Ball) -> Ball {
    Ball { mantissa: ball.mantissa.abs(), radius: BigUint::ZERO, exponent: ball.exponent.clone() }
        .rounded(FOR_COMPARING.0)
}

/// Floating point with the sign of every constant dropped, so that nothing cancels.
struct Unsigned;

impl Arithmetic for Unsigned {
    type Value = Ball;
    const DIVIDES: bool = true;

    fn bits(&self) -> u64 {
        FOR_COMPARING.bits()
    }
    fn integer(&self, value: &BigInt) -> Ball {
        FOR_COMPARING.integer(&value.abs())
    }
    fn multiply(&self, left: &Ball, right: &Ball) -> Ball {
        FOR_COMPARING.multiply(left, right)
    }
    fn add(&self, left: Ball, right: Ball) -> Ball {
        FOR_COMPARING.add(left, right)
    }
    fn divide(&self, value: &Ball, divisor: &BigInt) -> Ball {
        FOR_COMPARING.divide(value, &divisor.abs())
    }
}
