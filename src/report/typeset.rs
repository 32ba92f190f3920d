//! Small pieces of mathematical typography.

use std::f64::consts::LOG10_2;
use std::fmt::Display;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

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

/// The text with each run of more than `most` digits cut in the middle, and its length given.
pub fn shorten_numbers(text: &str, most: usize) -> String {
    let (mut out, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(|character: char| character.is_ascii_digit()) {
        let length = rest[start..].bytes().take_while(u8::is_ascii_digit).count();
        let (run, kept) = (&rest[start..start + length], (most / 3).clamp(1, 20));
        out += &rest[..start];
        if length > most.max(2) {
            out += &format!("{}…{} ({} digits)", &run[..kept], &run[length - kept..], grouped(&length));
        } else {
            out += run;
        }
        rest = &rest[start + length..];
    }
    out + rest
}

fn in_script(number: &impl Display, alphabet: &str) -> String {
    let raised =
        |character| "0123456789-".find(character).and_then(|index| alphabet.chars().nth(index)).unwrap_or(character);
    number.to_string().chars().map(raised).collect()
}

pub fn superscript(number: &impl Display) -> String {
    in_script(number, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
}

pub fn subscript(number: &impl Display) -> String {
    in_script(number, "₀₁₂₃₄₅₆₇₈₉₋")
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

/// Two digits of the number with this decimal logarithm, such as `4.9×10⁶⁹`.
pub fn scientific(logarithm: f64) -> String {
    let (power, tenths) = (logarithm.floor() as i64, 10f64.powf(logarithm - logarithm.floor() + 1.0).round());
    let (power, tenths) = if tenths >= 100.0 { (power + 1, 10.0) } else { (power, tenths) };
    format!("{:.1}×10{}", tenths / 10.0, superscript(&power))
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
        Some(exponent) => format!("{sign}{}", scientific(head.log10() + exponent as f64 * LOG10_2)),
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
    fn writes_sums_as_people_do() {
        assert_eq!(sum([(-1, "t²"), (0, "t"), (1, "")]), "−t² + 1");
        assert_eq!(sum([(0, "t")]), "0");
        assert_eq!(format!("5{} Q{}", superscript(&-21), subscript(&17)), "5⁻²¹ Q₁₇");
    }
}
