//! Text into a given width: long numbers lose their middle. As in text output, only counts have their digits grouped.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::report::typeset::{SUPERSCRIPTS, elided};
use crate::workbench::theme::Theme;

/// The fewest cells that a shortened number takes.
const FEWEST_CELLS: usize = 7;
/// The most that a number takes in prose.
const MOST_CELLS: usize = 32;
/// A space at which a line breaks only if it must.
pub const GLUE: char = '\u{a0}';

enum Token {
    Text(String),
    Digits(String),
    /// A number of which only the two ends are known.
    Ends(String, String),
    Exponent(String),
}

/// One line of mathematics in at most `width` cells.
pub fn fit(text: &str, width: usize, theme: Theme) -> String {
    let tokens = tokens(text, theme);
    let needs = |cells| tokens.iter().map(|token| token.width(cells, theme)).sum::<usize>();
    let cells = (FEWEST_CELLS..=width).rev().find(|&cells| needs(cells) <= width).unwrap_or(FEWEST_CELLS);
    clip(&tokens.iter().map(|token| token.shown(cells, theme)).collect::<String>(), width, theme)
}

/// The text, cut short with an ellipsis if it is wider than `width`.
pub fn clip(text: &str, width: usize, theme: Theme) -> String {
    let (text, ellipsis) = (theme.spell(text), theme.spell("…"));
    if text.width() <= width {
        return text.into_owned();
    }
    let Some(mut room) = width.checked_sub(ellipsis.width()) else { return String::new() };
    let fits = |c: &char| room.checked_sub(c.width().unwrap_or(0)).map(|rest| room = rest).is_some();
    text.chars().take_while(fits).chain(ellipsis.chars()).collect()
}

/// The text with its spaces made of [`GLUE`].
pub fn glued(text: &str) -> String {
    text.replace(' ', GLUE.encode_utf8(&mut [0; 4]))
}

/// The text with [`GLUE`] round each sign that stands between two terms.
pub fn with_formulas_glued(text: &str) -> String {
    [" + ", " − ", " = ", " ≡ ", " ≥ ", " ≤ ", " > ", " < ", " → "]
        .iter()
        .fold(text.to_owned(), |text, sign| text.replace(sign, &glued(sign)))
}

/// Prose in lines of at most `width` cells. With `numbers`, long ones are shortened as by [`fit`].
pub fn wrap(text: &str, width: usize, theme: Theme, numbers: bool) -> Vec<String> {
    let shown = |word: &str, cells: usize| match numbers {
        _ if word == "·" => theme.spell(" · ").trim().to_owned(),
        true => tokens(word, theme).iter().map(|token| token.shown(cells, theme)).collect(),
        false => theme.spell(word).into_owned(),
    };
    let mut words = Vec::new();
    for run in text.split(' ').filter(|run| !run.is_empty()) {
        let spaced = run.replace(GLUE, " ");
        // A number is shortened before a formula is broken.
        let whole =
            [MOST_CELLS, 12].into_iter().map(|cells| shown(&spaced, cells)).find(|whole| whole.width() <= width);
        match whole {
            Some(whole) => words.push(whole),
            None => words.extend(run.split(GLUE).map(|word| match shown(word, MOST_CELLS) {
                whole if whole.width() <= width => whole,
                _ if numbers => fit(word, width, theme),
                _ => clip(word, width, theme),
            })),
        }
    }
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.width() + 1 + word.width() <= width => *line += &format!(" {word}"),
            _ => lines.push(word),
        }
    }
    lines
}

fn tokens(text: &str, theme: Theme) -> Vec<Token> {
    let (mut tokens, mut words, mut rest, mut previous) = (Vec::new(), String::new(), text, ' ');
    let run = |text: &str, member: fn(char) -> bool| text.find(|c| !member(c)).unwrap_or(text.len());
    let (digit, superscript) = (|c: char| c.is_ascii_digit(), |c: char| SUPERSCRIPTS.contains(&c));
    while let Some(c) = rest.chars().next() {
        let mut length = run(rest, digit).max(run(rest, superscript)).max(c.len_utf8());
        let piece = &rest[..length];
        // Digits in a name or after a decimal point stay as they are.
        let token = if digit(c) && !previous.is_alphabetic() && !matches!(previous, '.' | '_') {
            let tail = rest[length..].strip_prefix('…').map_or("", |after| &after[..run(after, digit)]);
            if tail.is_empty() {
                Some(Token::Digits(piece.to_owned()))
            } else {
                length += '…'.len_utf8() + tail.len();
                Some(Token::Ends(piece.to_owned(), tail.to_owned()))
            }
        } else {
            (superscript(c) && piece.chars().count() > FEWEST_CELLS).then(|| Token::Exponent(piece.to_owned()))
        };
        match token {
            Some(token) => tokens.extend([Token::Text(theme.spell(&std::mem::take(&mut words)).into_owned()), token]),
            None if c == '-' && !previous.is_alphanumeric() && rest[1..].starts_with(digit) => words.push('−'),
            None => words += piece,
        }
        (previous, rest) = (c, &rest[length..]);
    }
    tokens.push(Token::Text(theme.spell(&words).into_owned()));
    tokens
}

impl Token {
    fn width(&self, cells: usize, theme: Theme) -> usize {
        match self {
            Token::Text(text) => text.width(),
            Token::Digits(digits) => digits.len().min(cells),
            Token::Ends(head, tail) => (head.len() + tail.len() + theme.spell("…").width()).min(cells),
            Token::Exponent(digits) => digits.chars().count().min(cells) + usize::from(theme.ascii),
        }
    }

    fn shown(&self, cells: usize, theme: Theme) -> String {
        let ends = |head: &str, tail: &str| {
            let shortened = elided(head, tail, cells - theme.spell("…").width());
            // In ASCII the second half of an exponent would get a caret of its own.
            theme.spell(&shortened).replace(".^", ".")
        };
        match self {
            Token::Text(text) => text.clone(),
            Token::Digits(digits) | Token::Exponent(digits) if digits.chars().count() > cells => ends(digits, digits),
            Token::Digits(digits) => digits.clone(),
            Token::Ends(head, tail) => ends(head, tail),
            Token::Exponent(digits) => theme.spell(digits).into_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ASCII: Theme = Theme { color: false, ascii: true };

    #[test]
    fn a_number_is_whole_while_it_fits() {
        let at = |width| fit("x = -1766319049", width, Theme::default());
        assert_eq!([at(15), at(12)], ["x = −1766319049", "x = −176…049"]);
    }

    #[test]
    fn a_number_known_by_its_ends_keeps_one_gap() {
        assert_eq!(fit("1234567890…0987654321", 9, Theme::default()), "1234…4321");
    }

    #[test]
    fn names_and_decimals_are_left_alone() {
        assert_eq!(fit("x12345 + 3.141592", 40, Theme::default()), "x12345 + 3.141592");
    }

    #[test]
    fn ascii_is_measured_after_it_is_spelled() {
        assert_eq!(fit("x² ≥ 10¹²³⁴⁵⁶⁷⁸⁹⁰¹²", 19, ASCII), "x^2 >= 10^123...012");
    }
}
