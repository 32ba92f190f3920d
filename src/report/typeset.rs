//! Mathematical typography, for text output, the exports and the workbench alike.

use std::f64::consts::LOG10_2;
use std::fmt::{self, Display};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// An integer with commas between groups of three digits.
pub fn grouped(number: &impl Display) -> String {
    let text = number.to_string();
    let mut out = String::with_capacity(text.len() * 4 / 3);
    let mut previous = ' ';
    for (index, character) in text.char_indices() {
        if previous.is_ascii_digit() && (text.len() - index).is_multiple_of(3) {
            out.push(',');
        }
        out.push(character);
        previous = character;
    }
    out
}

/// The start of `head` and the end of `tail`, with `kept` digits between them in all, round an ellipsis.
pub fn elided(head: &str, tail: &str, kept: usize) -> String {
    let (front, back) = (kept.div_ceil(2), kept / 2);
    let mut out: String = head.chars().take(front).collect();
    out.push('…');
    out.extend(tail.chars().skip(tail.chars().count().saturating_sub(back)));
    out
}

/// The text with each run of more than `most` digits cut in the middle, and its length given.
pub fn shorten_numbers(text: &str, most: usize) -> String {
    let (mut out, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(|character: char| character.is_ascii_digit()) {
        let length = rest[start..].bytes().take_while(u8::is_ascii_digit).count();
        let (run, kept) = (&rest[start..start + length], (most / 3).clamp(1, 20));
        out += &rest[..start];
        if length > most.max(2) {
            out += &format!("{} ({})", elided(run, run, 2 * kept), counted(&length, "digit"));
        } else {
            out += run;
        }
        rest = &rest[start + length..];
    }
    out + rest
}

fn in_script(number: &impl Display, digits: [char; 10], minus: char) -> String {
    let moved = |character: char| match character.to_digit(10) {
        Some(digit) => digits[digit as usize],
        None if character == '-' => minus,
        None => character,
    };
    number.to_string().chars().map(moved).collect()
}

pub fn superscript(number: &impl Display) -> String {
    in_script(number, SUPERSCRIPTS, '⁻')
}

pub fn subscript(number: &impl Display) -> String {
    in_script(number, SUBSCRIPTS, '₋')
}

/// A sum of integer multiples of symbols, such as `3t² − t + 5`. An empty symbol marks the constant.
pub fn sum<'a, N: Display>(terms: impl IntoIterator<Item = (N, &'a str)>) -> String {
    let mut out = String::new();
    for (coefficient, symbol) in terms {
        let text = coefficient.to_string();
        let size = text.trim_start_matches('-');
        if size == "0" {
            continue;
        }
        out += match (out.is_empty(), text.starts_with('-')) {
            (true, true) => "−",
            (true, false) => "",
            (false, true) => " − ",
            (false, false) => " + ",
        };
        if size != "1" || symbol.is_empty() {
            out += size;
        }
        out += symbol;
    }
    if out.is_empty() { "0".to_owned() } else { out }
}

/// A factor in a product: in brackets if it has a sign or is a sum.
pub fn factor(text: impl ToString) -> String {
    let text = text.to_string();
    if text.starts_with(['-', '−']) || text.contains(' ') { format!("({text})") } else { text }
}

/// A positive number in scientific notation, such as `4.9×10⁶⁹`.
pub struct Scientific {
    /// From 1 up to 10.
    pub significand: f64,
    pub power: BigInt,
    pub digits: usize,
}

impl Scientific {
    /// The number with the decimal logarithm `power + fraction`, for a fraction from 0 up to 1.
    pub fn new(power: BigInt, fraction: f64, digits: usize, round: fn(f64) -> f64) -> Self {
        let unit = 10f64.powi(digits as i32 - 1);
        let significand = round(10f64.powf(fraction) * unit) / unit;
        if significand >= 10.0 {
            Scientific { significand: 1.0, power: power + 1, digits }
        } else {
            Scientific { significand, power, digits }
        }
    }
}

impl Display for Scientific {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:.*}×10{}", self.digits - 1, self.significand, superscript(&self.power))
    }
}

/// Two digits of an integer that is not zero.
pub fn roughly(number: &BigInt) -> String {
    roughly_shifted(number, &BigInt::ZERO)
}

/// Two digits of mantissa·2^exponent, which is not zero, or where the exponent is itself long, two digits of that.
pub fn roughly_shifted(mantissa: &BigInt, exponent: &BigInt) -> String {
    let (sign, excess) = (if mantissa.is_negative() { "−" } else { "" }, mantissa.bits().saturating_sub(60));
    let (head, exponent) = ((mantissa.magnitude() >> excess).to_f64().unwrap_or(1.0), exponent + excess);
    match exponent.to_i64().filter(|exponent| exponent.abs() < 1 << 40) {
        Some(exponent) => {
            let logarithm = head.log10() + exponent as f64 * LOG10_2;
            let power = logarithm.floor();
            format!("{sign}{}", Scientific::new((power as i64).into(), logarithm - power, 2, f64::round))
        }
        None => format!("{sign}10^({})", roughly(&(exponent * 30_103 / 100_000))),
    }
}

/// Such as `1,128 digits`, or for a length that is itself too long to read, `≈4.9×10⁶⁹ digits`.
pub fn length(digits: &BigInt) -> String {
    amount(digits, "digit")
}

/// As [`counted`], but roughly where the count is too long to read.
pub fn amount(count: &BigInt, noun: &str) -> String {
    if count.bits() > 66 { format!("≈{} {noun}s", roughly(count)) } else { counted(count, noun) }
}

/// `1 form` or `2,000 forms`.
pub fn counted(count: &impl Display, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_digits_from_the_right() {
        assert_eq!(
            [0, 999, -1000, 103_273, -123_456_789].map(|n| grouped(&n)),
            ["0", "999", "-1,000", "103,273", "-123,456,789"]
        );
    }

    #[test]
    fn shortens_only_long_runs() {
        assert_eq!(shorten_numbers("x₁ = -1234567890123 ≠ 123456789", 9), "x₁ = -123…123 (13 digits) ≠ 123456789");
    }

    #[test]
    fn rounding_carries_into_the_power() {
        assert_eq!([49, 994, 996, -12_345].map(|n| roughly(&n.into())), ["4.9×10¹", "9.9×10²", "1.0×10³", "−1.2×10⁴"]);
    }

    #[test]
    fn writes_sums_as_people_do() {
        assert_eq!(sum([(-1, "t²"), (0, "t"), (1, "")]), "−t² + 1");
        assert_eq!(sum([(0, "t")]), "0");
        assert_eq!(format!("5{} Q{}", superscript(&-21), subscript(&17)), "5⁻²¹ Q₁₇");
    }
}
