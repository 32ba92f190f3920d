//! What begins with a backslash, and the sets ℤ and ℕ with their marks.

use super::Lexer;
use super::scanner::Scanner;
use super::vocabulary::{self, Meaning};
use crate::certificate::name::is_letter;
use crate::parse::token::{Adjective, Bracket, Function, Gap, Kind};
use crate::statement::{Binary, ParseError, Parsed, TermKind, quoted};

#[derive(PartialEq)]
pub enum Brace {
    Group,
    /// That of the first of a command's two arguments.
    FirstArgument,
    /// That of `\text{…}` and the like, which only sets the typeface.
    Style,
}

/// Whether `~` and `\ ` are spaces, as in LaTeX, and not "not" and a division.
pub fn is_latex(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_command = |at: usize| {
        let is_wedge = at > 0 && bytes[at - 1] == b'/';
        let after = &bytes[at + 1..];
        let is_word = after.iter().take(2).filter(|byte| byte.is_ascii_alphabetic()).count() == 2;
        !is_wedge
            && (is_word || after.first().is_some_and(|byte| b"([,;{".contains(byte)))
            && !after.starts_with(b"[Element]")
    };
    bytes.iter().enumerate().any(|(at, byte)| match byte {
        b'$' => true,
        b'\\' => is_command(at),
        b'^' | b'_' => bytes.get(at + 1) == Some(&b'{'),
        _ => false,
    })
}

impl Lexer<'_> {
    pub(super) fn backslash(&mut self) -> Parsed<()> {
        if self.scanner.eat("\\[Element]") {
            self.push(Kind::In);
        } else if self.scanner.sees(1, |c| c.is_ascii_alphabetic()) {
            self.command()?;
        } else if self.scanner.starts_with("\\ ") && !self.tokens.is_latex && self.follows_operand() {
            self.take(1, Kind::FloorSlash);
        } else if self.scanner.starts_with("\\\\") && !self.tokens.is_latex && self.follows_double_equals() {
            self.scanner.skip(2);
            return Err(ParseError::new(
                &self.span(),
                "this may begin a comment, as in gp, or a new line, as in LaTeX",
            )
            .suggest("begin a comment with #, or put a comma between clauses"));
        } else {
            self.sign('\\')?;
        }
        Ok(())
    }

    fn follows_double_equals(&self) -> bool {
        let mut line = self.tokens.list.iter().rev().take_while(|token| token.gap < Gap::Line);
        line.any(|token| &self.scanner.text[token.span.clone()] == "==")
    }

    /// Tells `1/\alpha` from Coq's `x = 1/\y = 2`.
    pub(super) fn divides_by_a_command(&self) -> bool {
        let mut after = self.scanner;
        after.eat("/\\") && vocabulary::command(&after.take_while(|c| c.is_ascii_alphabetic())).is_some()
    }

    pub(super) fn open_style(&mut self) -> Parsed<()> {
        self.scanner.take_while(|c| c == ' ');
        if self.scanner.eat("{") {
            self.refuse_unit()?;
            self.braces.push(Brace::Style);
        }
        Ok(())
    }

    /// `49 \text{ m}` is a length, and no product.
    fn refuse_unit(&self) -> Parsed<()> {
        let mut inside = self.scanner;
        let is_spaced = inside.skip_spaces();
        let letters = inside.take_while(|c| c.is_ascii_alphabetic());
        let is_unit = (is_spaced && letters.len() == 1) || ["mm", "cm", "km", "kg", "ft"].contains(&letters.as_str());
        let follows_a_number = self.tokens.list.last().is_some_and(|token| matches!(token.kind, Kind::Numeral(_)));
        if is_unit && follows_a_number && inside.eat("}") {
            return Err(ParseError::new(&inside.since(self.span().start), "this may be a unit or a variable")
                .suggest("leave out a unit, and write a variable without \\text"));
        }
        Ok(())
    }

    fn command(&mut self) -> Parsed<()> {
        self.scanner.skip(1);
        let letters = self.scanner;
        let name = self.scanner.take_while(|c| c.is_ascii_alphabetic());
        match name.as_str() {
            "begin" | "end" | "tag" | "label" if self.scanner.eat("{") => return self.environment(&name),
            "left" | "right" if self.scanner.eat(".") => return Ok(()),
            "Z" | "N" | "Q" => {
                self.scanner = letters;
                return self.number_set();
            }
            _ => {}
        }
        let Some(meaning) = vocabulary::command(&name) else {
            return Err(ParseError::new(&self.span(), format!("unknown command {}", quoted(&format!("\\{name}"))))
                .suggest("write it in plain text, with +, -, *, / and ^"));
        };
        self.emit(meaning)?;
        if let Meaning::Token(Kind::Function(Function::Fraction | Function::Binary(Binary::Binomial))) = meaning {
            self.arguments()?;
        }
        Ok(())
    }

    /// Passes over the argument of `\begin`, `\end`, `\tag` or `\label`.
    fn environment(&mut self, command: &str) -> Parsed<()> {
        const OF_EQUATIONS: [&str; 9] =
            ["equation", "align", "aligned", "gather", "gathered", "split", "multline", "cases", "eqnarray"];
        let argument = self.scanner.take_while(|c| c != '}');
        self.pass(1, Gap::Line);
        if !matches!(command, "begin" | "end") {
            return Ok(());
        } else if !OF_EQUATIONS.contains(&argument.trim_end_matches('*')) && !argument.ends_with("math") {
            return Err(ParseError::new(&self.span(), format!("the environment {} is not read", quoted(&argument)))
                .suggest("write the equations in plain text, with commas between them"));
        }
        self.environments =
            if command == "begin" { self.environments + 1 } else { self.environments.saturating_sub(1) };
        Ok(())
    }

    /// Begins the two arguments of `\frac` or `\binom`.
    fn arguments(&mut self) -> Parsed<()> {
        if self.bare_argument()? {
            self.bare_argument()?;
        } else if self.scanner.sees(0, |c| c == '{') {
            self.take(1, Kind::Open(Bracket::Curly));
            self.braces.push(Brace::FirstArgument);
        }
        Ok(())
    }

    /// An argument with no braces is one digit or one letter, as in `\frac12` and `\frac x2`. Says whether one was there.
    pub(super) fn bare_argument(&mut self) -> Parsed<bool> {
        self.scanner.take_while(|c| c == ' ');
        self.start = self.scanner.at;
        let Some(c) = self.scanner.peek(0).filter(char::is_ascii_alphanumeric) else { return Ok(false) };
        self.scanner.skip(1);
        match c.to_digit(10) {
            Some(digit) => self.push_numeral(TermKind::Number(digit.into())),
            None => self.push_name(c.to_string())?,
        }
        Ok(true)
    }

    pub(super) fn number_set(&mut self) -> Parsed<()> {
        let is_natural = self.scanner.sees(0, |c| matches!(c, 'N' | 'ℕ'));
        let is_rational = self.scanner.sees(0, |c| matches!(c, 'Q' | 'ℚ'));
        self.scanner.skip(1);
        self.scanner.eat(if is_natural {
            "N"
        } else if is_rational {
            "Q"
        } else {
            "Z"
        });
        if self.braces.last() == Some(&Brace::Style) && self.scanner.eat("}") {
            self.braces.pop();
        }
        let mark = mark(&mut self.scanner);
        // Among fractions, "at least 1" is not "positive".
        let adjective =
            vocabulary::number_set(is_natural, &mark).filter(|_| !(is_rational && mark == ">=1")).ok_or_else(|| {
                ParseError::new(&self.span(), "unknown set of numbers").suggest("write a bound, such as x > 0")
            })?;
        if is_rational && adjective != Adjective::Integer {
            self.push(Kind::Adjective(adjective));
        }
        self.push(Kind::Set(if is_rational { Adjective::Rational } else { adjective }));
        Ok(())
    }
}

/// Takes the subscripts and superscripts of a set, and gives them in plain signs. The ² of a set of pairs is left out.
fn mark(scanner: &mut Scanner) -> String {
    let mut mark = String::new();
    loop {
        if ["^2", "^{2}", "²"].iter().any(|square| scanner.eat(square)) {
            continue;
        } else if scanner.eat("^{") || scanner.eat("_{") {
            mark += &scanner.take_while(|c| c != '}');
        } else if let Some(c) = scanner.peek(0).filter(|&c| "^_+-*<>=≥≤⁺₊⁻₋₀".contains(c) || c.is_ascii_digit())
        {
            // The × of ℕ×ℕ is no star.
            let is_product = c == '*' && scanner.sees(1, |next| is_letter(next) || "ℤℕℚ\\".contains(next));
            mark.push(if is_product { '×' } else { c });
        } else {
            break;
        }
        scanner.skip(1);
    }
    let spellings = [("\\geq", ">="), ("\\ge", ">="), ("≥", ">="), ("≤", "<="), ("\\gt", ">"), ("₀", "0")];
    let mark = spellings.iter().fold(mark, |mark, (from, to)| mark.replace(from, to));
    mark.replace(['⁺', '₊'], "+").replace(['⁻', '₋'], "-").replace(['^', '_', ' '], "")
}
