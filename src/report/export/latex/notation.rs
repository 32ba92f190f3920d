//! Words and Unicode formulas as LaTeX. No character of them can become a command.

use std::iter::Peekable;
use std::str::Chars;

use crate::report::phrase::{Phrase, Piece};

/// Longer numbers keep only their ends, except in the claim.
pub const SHOWN_DIGITS: usize = 200;
const END_DIGITS: usize = 20;
/// A long number may break after every so many digits.
const BREAK_DIGITS: usize = 5;

const OPERATORS: [&str; 3] = ["mod", "gcd", "det"];
const RAISED: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀᵖᵏʲᵉ", "0123456789-Tpkje");
const LOWERED: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉", "0123456789");
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma \
                     tau upsilon phi chi psi omega";
const GREEK_CAPITALS: &str =
    r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P - \Sigma T \Upsilon \Phi X \Psi \Omega";

pub fn phrase(Phrase(pieces): &Phrase) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(text) => words(text),
        Piece::Math(text) => format!("${}$", formula(text, SHOWN_DIGITS)),
    };
    // Two dollars in a row would open a display.
    pieces.iter().map(piece).collect::<String>().replace("$$", "")
}

/// Running text, in which anything but letters, digits and plain punctuation is set as a symbol.
pub fn words(text: &str) -> String {
    let (mut latex, mut rest) = (String::new(), text.chars().peekable());
    let is_plain = |c: char| c.is_ascii_alphabetic() || " ,.;:'-()".contains(c);
    while rest.peek().is_some() {
        latex += &take_while(&mut rest, is_plain);
        let other = take_while(&mut rest, |c| !is_plain(c));
        latex.extend((!other.is_empty()).then(|| format!("${}$", formula(&other, SHOWN_DIGITS))));
    }
    latex
}

/// The inside of a formula, in which numbers of more than `shown_digits` digits are shortened.
pub fn formula(text: &str, shown_digits: usize) -> String {
    let mut latex = String::new();
    let mut rest = text.chars().peekable();
    while let Some(&c) = rest.peek() {
        latex += &match c {
            '0'..='9' => number(&take_while(&mut rest, |c| c.is_ascii_digit()), shown_digits),
            'a'..='z' | 'A'..='Z' => letters(&take_while(&mut rest, |c| c.is_ascii_alphabetic())),
            '^' | '_' => {
                rest.next();
                format!("{c}{{{}}}", formula(&script(&mut rest), shown_digits))
            }
            _ if RAISED.0.contains(c) => format!("^{{{}}}", translated(&mut rest, RAISED)),
            _ if LOWERED.0.contains(c) => format!("_{{{}}}", translated(&mut rest, LOWERED)),
            _ => {
                rest.next();
                symbol(c)
            }
        };
    }
    latex.replace(r"(\operatorname{mod}", r"\allowbreak\;(\operatorname{mod}")
}

fn take_while(rest: &mut Peekable<Chars>, mut test: impl FnMut(char) -> bool) -> String {
    std::iter::from_fn(|| rest.next_if(|&c| test(c))).collect()
}

fn translated(rest: &mut Peekable<Chars>, (from, to): (&str, &str)) -> String {
    let run = take_while(rest, |c| from.contains(c));
    run.chars().filter_map(|c| from.chars().position(|known| known == c)).filter_map(|at| to.chars().nth(at)).collect()
}

/// What follows `^` or `_`: a bracket, a number or a word.
fn script(rest: &mut Peekable<Chars>) -> String {
    if rest.next_if_eq(&'(').is_some() {
        let mut depth = 1;
        let inside = take_while(rest, |c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth > 0
        });
        rest.next();
        return inside;
    }
    let number = take_while(rest, |c| c.is_ascii_digit() || c == '-');
    if number.is_empty() { take_while(rest, |c| c.is_ascii_alphabetic()) } else { number }
}

fn number(digits: &str, shown_digits: usize) -> String {
    let length = digits.len();
    if length > shown_digits {
        let [head, tail] = [&digits[..END_DIGITS], &digits[length - END_DIGITS..]].map(|end| number(end, length));
        return format!(r"{head}\omitted{{{}}}{tail}", length - 2 * END_DIGITS);
    }
    if length < END_DIGITS {
        return digits.to_owned();
    }
    let groups: Vec<_> = digits.as_bytes().chunks(BREAK_DIGITS).map(String::from_utf8_lossy).collect();
    groups.join(r"\digitbreak ")
}

fn letters(run: &str) -> String {
    match run {
        _ if OPERATORS.contains(&run) => format!(r"\operatorname{{{run}}}"),
        _ if run.len() > 2 => format!(r"\mathit{{{run}}}"),
        _ => run.to_owned(),
    }
}

fn symbol(c: char) -> String {
    let command = match c {
        ' ' | '+' | '-' | '=' | '<' | '>' | '(' | ')' | '[' | ']' | '/' | '|' | '.' | ':' | ';' | '\'' => {
            return c.into();
        }
        ',' => r",\allowbreak ",
        '−' => "-",
        '′' => "'",
        '″' => "''",
        '·' => r"\cdot ",
        '×' => r"\times ",
        '≈' => r"\approx ",
        '±' => r"\pm ",
        '≡' => r"\equiv ",
        '≢' => r"\not\equiv ",
        '≠' => r"\ne ",
        '≤' => r"\le ",
        '≥' => r"\ge ",
        '√' => r"\surd ",
        '∞' => r"\infty ",
        '⊗' => r"\otimes ",
        'Ĩ' => r"\tilde I",
        'ο' => "o",
        'α'..='ω' => return format!(r"\{} ", nth_word(GREEK, c, 'α')),
        'Α'..='Ω' => return format!("{} ", nth_word(GREEK_CAPITALS, c, 'Α')),
        _ => return format!(r"\text{{[U+{:04X}]}}", u32::from(c)),
    };
    command.to_owned()
}

fn nth_word(words: &str, letter: char, first: char) -> &str {
    words.split(' ').nth(letter as usize - first as usize).unwrap_or("-")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::phrase::say;

    #[test]
    fn words_and_formulas_are_set_apart() {
        assert_eq!(phrase(&say![["D > 0"] " is a " ["a"] ["²"]]), "$D > 0$ is a $a^{2}$");
        assert_eq!(formula("x_10′ = a^((p−1)/q)·Δ₁₂", 9), r"x_{10}' = a^{(p-1)/q}\cdot \Delta _{12}");
    }

    #[test]
    fn commands_stay_text() {
        assert_eq!(words(r"\input{x}%"), r"$\text{[U+005C]}$input$\text{[U+007B]}$x$\text{[U+007D]}\text{[U+0025]}$");
        assert_eq!(formula(r"\input", 9), r"\text{[U+005C]}\mathit{input}");
    }

    #[test]
    fn long_numbers_keep_their_ends() {
        let shortened = formula(&format!("1{}2", "0".repeat(998)), SHOWN_DIGITS).replace(r"\digitbreak ", "");
        assert_eq!(shortened, r"10000000000000000000\omitted{960}00000000000000000002");
    }
}
