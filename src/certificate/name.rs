//! The names that a certificate may give its variables.
//!
//! This rule is part of the format, and is frozen. The parser follows it, and not the other way round: a word that the
//! parser learns must stay a name wherever a name can stand.

use crate::limits::NAME_LENGTH;
use crate::problem::names::{are_twins, is_axis};

/// Words that are no name in any case, even with a number after them.
const RESERVED: &str = "above abs and are assuming below between binom binomial both diop diophantine divides element eq \
    equals equation find findinstance for gcd given if inf infinity is isolve mod modulo not number numbers oo or over \
    pow power qfb rational reduce satisfying solutions solve sqrt strictly the to variables when where with";

/// Words that are no name by themselves, but are with a number after them, as in `max_1` or `in2`.
const NEED_A_NUMBER: &str = "ceil coprime cos distinct even evenq exp floor from in int integer integers integral lcm \
    ln log max min natural naturals negative negativeintegers nonneg nonnegative nonnegativeintegers nonpositive \
    nonpositiveintegers nonzero odd oddq pi positive positiveintegers prime primes rationals real reals sin square \
    squared tan whole";

/// The letters that a name is made of: Latin ones, and Greek ones but π.
pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || (matches!(c, 'α'..='ω' | 'Α'..='Ρ' | 'Σ'..='Ω') && c != 'π')
}

/// Tells a word such as `width` from a product such as `xy`, `bxy` or `abc`, and from `xmod`.
pub fn is_word(letters: &str) -> bool {
    if letters.len() < 3 || !letters.is_ascii() || (letters.len() == 4 && letters.ends_with("mod")) {
        return false;
    }
    let small = letters.to_ascii_lowercase().into_bytes();
    let is_consecutive = small.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(1));
    let is_product = is_consecutive || small.ends_with(b"xy") || small.ends_with(b"xyz");
    small.iter().any(|letter| b"aeiou".contains(letter)) && !is_product
}

pub fn needs_a_number(letters: &str) -> bool {
    is_among(NEED_A_NUMBER, letters)
}

fn is_among(words: &str, letters: &str) -> bool {
    words.split(' ').any(|word| word.eq_ignore_ascii_case(letters))
}

/// A letter or a word; then perhaps digits, or `_` and either digits or Latin letters; then any number of `'`.
pub fn is_variable_name(name: &str) -> bool {
    let unprimed = name.trim_end_matches('\'');
    let (stem, suffix) = unprimed.split_at(unprimed.find(|c| !is_letter(c)).unwrap_or(unprimed.len()));
    let subscript = suffix.strip_prefix('_');
    let consists = |text: &str, test: fn(&u8) -> bool| !text.is_empty() && text.as_bytes().iter().all(test);
    let is_numbered = consists(subscript.unwrap_or(suffix), u8::is_ascii_digit);
    let has_suffix =
        suffix.is_empty() || is_numbered || subscript.is_some_and(|letters| consists(letters, u8::is_ascii_alphabetic));
    let has_stem = match stem.chars().count() {
        1 => true,
        _ if needs_a_number(stem) => is_numbered,
        _ => is_word(stem) && !is_among(RESERVED, stem),
    };
    has_stem && has_suffix && name.chars().count() <= NAME_LENGTH
}

/// Refuses names that a printed claim could not keep apart. `names` are the two that are kept, and then the eliminated.
pub fn tell_apart(names: &[&str]) -> Result<(), String> {
    for (place, name) in names.iter().enumerate() {
        if names[..place].contains(name) {
            return Err("two variables have one name".to_owned());
        }
        // X is read as x, unless `variables (X, x)` names both.
        if let Some(twin) = names[..place].iter().find(|other| place >= 2 && is_axis(name) && are_twins(name, other)) {
            return Err(format!("the eliminated variable {name} would be read as {twin}"));
        }
    }
    Ok(())
}
