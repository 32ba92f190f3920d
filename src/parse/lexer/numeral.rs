//! Written numbers: digit groups, decimals, exponents and other bases.

use num_bigint::BigInt;
use num_traits::One;

use super::characters::THIN_SPACE;
use super::scanner::Scanner;
use crate::limits::CONSTANT_DIGITS;
use crate::statement::{Binary, ParseError, Parsed, Span, Term, TermKind, Unary, quoted, too_long};

/// How to read a comma or a space that has a digit before it and three after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    Thousands,
    Separates,
}

/// Reads the number that begins at the scanner.
pub fn numeral(scanner: &mut Scanner, grouping: Grouping) -> Parsed<TermKind> {
    let start = scanner.at;
    for (prefix, radix) in [("0x", 16), ("0X", 16), ("0b", 2), ("0o", 8)] {
        if scanner.starts_with(prefix) && scanner.sees(2, |c| c.is_digit(radix)) {
            scanner.skip(2);
            let digits = scanner.take_while(|c| c.is_digit(radix) || c == '_').replace('_', "");
            return value(&digits, radix).map(TermKind::Number).ok_or_else(|| too_long(&scanner.since(start)));
        }
    }
    let whole = grouped_digits(scanner, grouping);
    let mut decimals = String::new();
    if scanner.peek(0) == Some('.') && scanner.sees(1, |c| c.is_ascii_digit()) {
        scanner.skip(1);
        decimals = scanner.take_while(|c| c.is_ascii_digit());
    }
    let exponent = exponent(scanner);
    let span = scanner.since(start);
    let written = || quoted(&scanner.text[span.clone()]);
    let shift = match exponent {
        Some(exponent) if exponent.looks_rounded(&decimals) => {
            let message = format!("{} looks rounded by a spreadsheet, so its last digits are lost", written());
            return Err(ParseError::new(&span, message).suggest("write every digit; store the column as text"));
        }
        Some(Exponent { value, .. }) => value.ok_or_else(|| too_long(&span))?,
        None if decimals.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0') => {
            return Err(ParseError::new(&span, format!("the point in {} may mark decimals or thousands", written()))
                .suggest(format!("write {whole}{decimals} or {whole}{decimals}/1000")));
        }
        None => 0,
    };
    let shift = i64::from(shift) - decimals.len() as i64;
    let digits = value(&(whole + &decimals), 10).filter(|_| shift.unsigned_abs() <= CONSTANT_DIGITS);
    let digits = digits.ok_or_else(|| too_long(&span))?;
    Ok(shifted(digits, shift, &span))
}

/// `digits` times a power of ten: 0.5 is 5/10, and 2.5e9 is 25·10⁸.
fn shifted(digits: BigInt, shift: i64, span: &Span) -> TermKind {
    let power = || match shift.unsigned_abs() {
        size @ ..=3 => Term::integer(10u32.pow(size as u32), span),
        size => Term::binary(Binary::Power, [10, size].map(|value| Term::integer(value, span)), span),
    };
    match shift {
        0 => TermKind::Number(digits),
        1.. if digits.is_one() => power().kind,
        1.. => TermKind::Product(vec![Term::integer(digits, span), power()]),
        _ => TermKind::Product(vec![Term::integer(digits, span), power().under(Unary::Reciprocal, span)]),
    }
}

/// `None` if the number is surely past the limit, which saves converting it.
fn value(digits: &str, radix: u32) -> Option<BigInt> {
    let length = digits.trim_start_matches('0').len() as f64 * f64::from(radix).log10();
    (length <= CONSTANT_DIGITS as f64 + 2.0).then(|| BigInt::parse_bytes(digits.as_bytes(), radix)).flatten()
}

fn grouped_digits(scanner: &mut Scanner, grouping: Grouping) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut digits = scanner.take_while(is_digit);
    let may_group = (1..=3).contains(&digits.len()) && !digits.starts_with('0');
    let mut buffer = [0; 4];
    let marks = ["'", "{,}", "\\,", THIN_SPACE.encode_utf8(&mut buffer), ",", " "];
    // No number of its own is written 000 or 050.
    let groups = grouping == Grouping::Thousands || scanner.starts_with(",0");
    let marks = if groups { &marks[..] } else { &marks[..3] };
    let mark = marks.iter().find(|mark| may_group && scanner.starts_with(mark));
    loop {
        let run_after = |mark: &str| scanner.ahead().skip(mark.chars().count()).take_while(|&c| is_digit(c)).count();
        match mark {
            _ if scanner.starts_with("_") && run_after("_") > 0 => scanner.skip(1),
            Some(mark) if scanner.starts_with(mark) && run_after(mark) == 3 => scanner.skip(mark.chars().count()),
            _ => return digits,
        }
        digits += &scanner.take_while(is_digit);
    }
}

struct Exponent {
    capital: bool,
    plus: bool,
    /// `None` if it is absurdly large.
    value: Option<i32>,
}

impl Exponent {
    /// People type `1e6` and `2.5e9`; programs print `1E+15` and `4.10286e+14`. `6.1E+01` has lost nothing.
    fn looks_rounded(&self, decimals: &str) -> bool {
        let printed = (self.plus && (self.capital || !decimals.is_empty())) || decimals.len() > 2;
        printed && self.value.is_none_or(|value| i64::from(value) > decimals.len() as i64)
    }
}

fn exponent(scanner: &mut Scanner) -> Option<Exponent> {
    let letter = scanner.peek(0).filter(|c| matches!(c, 'e' | 'E'))?;
    let sign = scanner.peek(1).filter(|c| matches!(c, '+' | '-'));
    let length = 1 + usize::from(sign.is_some());
    if !scanner.sees(length, |c| c.is_ascii_digit()) {
        return None;
    }
    scanner.skip(length);
    let size: Option<i32> = scanner.take_while(|c| c.is_ascii_digit()).parse().ok();
    let value = size.map(|size| if sign == Some('-') { -size } else { size });
    Some(Exponent { capital: letter == 'E', plus: sign == Some('+'), value })
}
