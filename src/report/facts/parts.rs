//! The formulas that several facts share.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use crate::check::finding::{FoundValue, NamedPoint, Trial};
use crate::check::{Ball, PrimePower, Range, columns_at};
use crate::problem::{Condition, Equation, Test};
use crate::report::phrase::{Phrase, say};
use crate::report::typeset::{roughly_shifted, subscript, sum, superscript};

/// A value in floating point is written out if the ball holds one integer, of at most this many bits.
const WRITTEN_BITS: u64 = 80;

/// The form of a step. That of step 0 has its own name, since Q₀ is the transform's.
pub fn form_name(step: usize) -> String {
    if step == 0 { "Ĩ".to_owned() } else { format!("Q{}", subscript(&step)) }
}

pub fn bilinear_name(step: usize) -> String {
    format!("B{}", subscript(&step))
}

/// Such as `x ≥ 1`.
pub fn clause(subject: &str, test: &Test) -> String {
    match test {
        Test::AtLeast(min) => format!("{subject} ≥ {min}"),
        Test::AtMost(max) => format!("{subject} ≤ {max}"),
        Test::Unequal(value) => format!("{subject} ≠ {value}"),
        Test::Congruent { residue, modulus } => format!("{subject} ≡ {residue} (mod {modulus})"),
        Test::Incongruent { residue, modulus } => format!("{subject} ≢ {residue} (mod {modulus})"),
    }
}

pub fn clauses(subject: &str, condition: &Condition) -> Vec<Phrase> {
    condition.tests_of_residues_first().map(|test| Phrase::math(clause(subject, &test))).collect()
}

pub fn reading(subject: &str, reading: &FoundValue) -> Phrase {
    match reading {
        FoundValue::Exact(value) => say![["{subject} = {value}"]],
        FoundValue::Residue(value) => say![["{subject} ≡ {value}"]],
        FoundValue::Ball(ball) => match only_integer(ball) {
            Some(value) => say![["{subject} = {value}"]],
            None => say![["{subject} ≈ {}", size(ball)]],
        },
    }
}

fn only_integer(Ball { mantissa, radius, exponent }: &Ball) -> Option<BigInt> {
    let shift = (-exponent).to_u64().filter(|&shift| shift < 1 << 24)?;
    let is_narrow = radius.is_zero() || radius.bits() + 1 < shift;
    (is_narrow && mantissa.bits() <= shift + WRITTEN_BITS)
        .then(|| (2 * mantissa + (BigInt::one() << shift)) >> (shift + 1))
}

fn size(Ball { mantissa, exponent, .. }: &Ball) -> String {
    if mantissa.is_zero() { "0".to_owned() } else { roughly_shifted(mantissa, exponent) }
}

pub fn pair(NamedPoint { names: [x, y], values: [u, v] }: &NamedPoint) -> Phrase {
    say![["({x}, {y}) = ({u}, {v})"]]
}

pub fn polynomial(equation: &Equation, [x, y]: &[String; 2]) -> String {
    let mixed = if x.chars().count() + y.chars().count() > 2 { format!("{x}·{y}") } else { format!("{x}{y}") };
    sum(equation.coefficients().into_iter().zip([&*format!("{x}²"), &mixed, &format!("{y}²"), x, y, ""]))
}

pub fn left_side(equation: &Equation, names: &[String; 2]) -> String {
    polynomial(&Equation { f: BigInt::ZERO, ..equation.clone() }, names)
}

pub fn ranges(subject: &str, ranges: &[Range]) -> Phrase {
    let each = ranges.iter().map(|range| match (&range.min, &range.max) {
        (Some(min), Some(max)) if min > max => say!["no "["{subject}"]],
        (Some(min), Some(max)) if min == max => say![["{subject} = {min}"]],
        (Some(min), Some(max)) => say![["{min} ≤ {subject} ≤ {max}"]],
        (Some(min), None) => say![["{subject} ≥ {min}"]],
        (None, Some(max)) => say![["{subject} ≤ {max}"]],
        (None, None) => say!["every "["{subject}"]],
    });
    if ranges.is_empty() { say!["no "["{subject}"]] } else { Phrase::joined(each, " or ") }
}

pub fn product(factors: &[PrimePower]) -> String {
    let power = |PrimePower { prime, exponent }: &PrimePower| {
        format!("{prime}{}", if *exponent == 1 { String::new() } else { superscript(exponent) })
    };
    factors.iter().map(power).reduce(|all, power| all + "·" + &power).unwrap_or_else(|| "1".to_owned())
}

/// Such as `Q₄(1, 0)·Q₄(0, 1)`.
pub fn operands(of: [usize; 2], Trial { points: [[p, q], [r, s]], .. }: &Trial) -> String {
    format!("{}({p}, {q})·{}({r}, {s})", form_name(of[0]), form_name(of[1]))
}

/// Such as `column 1` or `columns 1+3`.
pub fn columns(trial: &Trial) -> String {
    let numbers: Vec<_> = columns_at(trial.points).map(|column| (column + 1).to_string()).collect();
    format!("column{} {}", if numbers.len() > 1 { "s" } else { "" }, numbers.join("+"))
}
