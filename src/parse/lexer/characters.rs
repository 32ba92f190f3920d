//! Characters, and their typographic variants.

pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// Stands for every narrow or unbreakable space, which may group digits.
pub const THIN_SPACE: char = '\u{2009}';

/// The plain character that `c` is a typographic variant of.
pub fn plain(c: char) -> char {
    if c.is_ascii() && c != '\r' && c != '`' {
        return c;
    }
    let shifted = |from: char, to: u8, period: u32| char::from(to + ((c as u32 - from as u32) % period) as u8);
    match c {
        '！'..='～' => shifted('！', b'!', 94),
        // The mathematical alphabets run A to Z, a to z, in one typeface after another.
        '𝐀'..='𝚣' => match shifted('𝐀', b'A', 52) {
            capital @ 'A'..='Z' => capital,
            small => char::from(small as u8 + 6),
        },
        '𝟎'..='𝟿' => shifted('𝟎', b'0', 10),
        'ℎ' => 'h',
        '\u{445}' => 'x',
        '\u{443}' => 'y',
        '‐'..='―' | '−' | '﹣' | '➖' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '✕' | '⨯' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        '∣' | '│' => '|',
        '′' | '’' => '\'',
        '、' => ',',
        '。' => '.',
        '\u{a0}' | '\u{2005}'..='\u{200a}' | '\u{202f}' => THIN_SPACE,
        '\r' | '\u{2028}' | '\u{2029}' => '\n',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => ' ',
        '`' | '“' | '”' => '"',
        _ => c,
    }
}

/// The letter that a LaTeX command such as `alpha` writes.
pub fn greek(name: &str) -> Option<char> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
                         varsigma sigma tau upsilon phi chi psi omega";
    NAMES.split(' ').zip('α'..='ω').find_map(|(known, letter)| (known == name).then_some(letter))
}
