//! Colours and characters, for terminals that differ in both.

use std::borrow::Cow;

use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;

use crate::report::typeset::{SUBSCRIPTS, SUPERSCRIPTS};

/// What a piece of text means. Each meaning also shows in a symbol or a word, so colour is never the only signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Strong,
    Muted,
    Accent,
    Good,
    Bad,
    Warning,
    /// Type I steps.
    Neighbor,
    /// Type II steps.
    Compose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Theme {
    pub color: bool,
    pub ascii: bool,
}

impl Default for Theme {
    fn default() -> Self {
        Theme { color: true, ascii: false }
    }
}

impl Theme {
    /// The background is the terminal's own. Every colour has a contrast of about 4 to 1 on both black and white.
    pub fn style(self, tone: Tone) -> Style {
        let index = match tone {
            Tone::Plain => return Style::new(),
            Tone::Strong => return Style::new().bold(),
            Tone::Muted => 244,
            Tone::Accent => 32,
            Tone::Good => 29,
            Tone::Bad => 167,
            Tone::Warning => 166,
            Tone::Neighbor => 136,
            Tone::Compose => 134,
        };
        let style = if self.color { Style::new().fg(Color::Indexed(index)) } else { Style::new() };
        if tone == Tone::Bad { style.bold() } else { style }
    }

    /// The selected row of the focused pane.
    pub fn selection(self) -> Style {
        match self.color {
            true => Style::new().fg(Color::Indexed(231)).bg(Color::Indexed(25)),
            false => Style::new().add_modifier(Modifier::REVERSED),
        }
    }

    pub fn span(self, text: impl AsRef<str>, tone: Tone) -> Span<'static> {
        Span::styled(self.spell(text.as_ref()).into_owned(), self.style(tone))
    }

    /// The text as this terminal can show it.
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        if !self.ascii || text.is_ascii() {
            return Cow::Borrowed(text);
        }
        let (mut plain, mut raised, mut previous) = (String::new(), false, ' ');
        let mut characters = text.chars().peekable();
        while let Some(c) = characters.next() {
            if let Some(index) = INDICES.iter().find_map(|&(lowered, letter)| (lowered == c).then_some(letter)) {
                let offset = characters.next_if(|sign| "₊₋".contains(*sign)).filter(|_| characters.next().is_some());
                plain += &match offset {
                    Some(sign) => format!("[{index}{}1]", if sign == '₊' { '+' } else { '-' }),
                    None if index == 'n' => index.to_string(),
                    None => format!("[{index}]"),
                };
                (raised, previous) = (false, c);
                continue;
            }
            let superscript = match c {
                '⁻' => Some('-'),
                'ᵏ' => Some('k'),
                'ᵀ' => Some('T'),
                'ᵖ' => Some('p'),
                'ⁿ' => Some('n'),
                'ᵗ' => Some('t'),
                'ʲ' => Some('j'),
                'ⁱ' => Some('i'),
                'ᵐ' => Some('m'),
                'ˡ' => Some('l'),
                '⁺' => Some('+'),
                _ => digit(&SUPERSCRIPTS, c),
            };
            if superscript.is_some() && !raised {
                plain.push('^');
            }
            raised = superscript.is_some();
            match superscript.or(digit(&SUBSCRIPTS, c)) {
                Some(c) => plain.push(c),
                // With spaces round it, the dot separates phrases.
                None if c == '·' && previous == ' ' && characters.peek() == Some(&' ') => plain.push('-'),
                None if c == '√' && previous.is_alphanumeric() => plain.push_str("*sqrt "),
                None => match word(c) {
                    Some(word) => plain.push_str(word),
                    None => plain.push(stand_in(c)),
                },
            }
            previous = c;
        }
        Cow::Owned(plain)
    }
}

/// The letters that index a recurrence. An offset after one is always 1.
const INDICES: [(char, char); 7] = [('ₜ', 't'), ('ₖ', 'k'), ('ₙ', 'n'), ('ⱼ', 'j'), ('ᵢ', 'i'), ('ₘ', 'm'), ('ₗ', 'l')];

fn digit(digits: &[char; 10], c: char) -> Option<char> {
    digits.iter().position(|&digit| digit == c).and_then(|value| char::from_digit(value as u32, 10))
}

fn word(c: char) -> Option<&'static str> {
    Some(match c {
        '≤' => "<=",
        '≥' => ">=",
        '≠' | '≢' => "!=",
        '±' => "+-",
        '…' => "...",
        '√' => "sqrt ",
        '⊗' => "(x)",
        // A sign would be read as part of the mathematics beside it.
        '✓' => "ok",
        '✗' => "XX",
        'ε' => "epsilon",
        'α' => "alpha",
        'δ' => "delta",
        'ℤ' => "Z",
        'ℚ' => "Q",
        'η' => "eta",
        'γ' => "gamma",
        'λ' => "lambda",
        'Δ' => "Delta",
        'Ĩ' => "I~",
        '→' | '↪' => "->",
        '←' => "<-",
        '∞' => "inf",
        '⌊' => "floor(",
        '⌋' => ")",
        _ => return None,
    })
}

/// One ASCII character for one cell.
pub fn stand_in(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        '−' | '–' | '—' | '─' | '░' => '-',
        '━' => '=',
        '│' | '┃' | '▌' | '∣' => '|',
        '┊' => ':',
        '╭' | '╮' | '╰' | '╯' | '┌' | '┐' | '└' | '┘' | '┏' | '┓' | '┗' | '┛' | '┼' => '+',
        '⎡' | '⎣' | '⎢' => '[',
        '⎤' | '⎦' | '⎥' => ']',
        '·' | '×' => '*',
        '≡' => '=',
        '≈' => '~',
        '∘' | '○' | '•' => 'o',
        '●' => '@',
        '◆' | '█' => '#',
        '÷' => '/',
        '▸' | '›' | '▶' => '>',
        '◂' => '<',
        '▾' | '↓' => 'v',
        '↑' | '▲' => '^',
        '′' | '’' | '‘' => '\'',
        '“' | '”' => '"',
        '\u{2800}' | '\u{a0}' => ' ',
        '\u{2801}'..='\u{28ff}' => '.',
        _ => '?',
    }
}
