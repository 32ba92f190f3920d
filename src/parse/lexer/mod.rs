//! Text into tokens. Every character becomes part of a token or of a gap, or is refused.

mod characters;
mod latex;
mod numeral;
mod scanner;
mod vocabulary;
mod words;

use super::token::{Bracket, Comparison, Gap, Joint, Kind, Token, Tokens, Word};
use crate::certificate::name::is_letter;
use crate::problem::names::is_axis;
use crate::statement::{ParseError, Parsed, Span, Term, TermKind, Unary, quoted};
use characters::SUPERSCRIPTS;
use latex::Brace;
pub use numeral::Grouping;
use scanner::Scanner;
use vocabulary::{Meaning, SMT_LIB};

/// The tokens of the part of `text` from byte `start` on.
pub fn tokens(text: &str, start: usize, grouping: Grouping) -> Parsed<Tokens> {
    let tokens =
        Tokens { list: Vec::with_capacity(32), is_latex: latex::is_latex(&text[start..]), ..Tokens::default() };
    let scanner = Scanner { text, at: start };
    let mut lexer = Lexer { scanner, grouping, tokens, braces: Vec::new(), environments: 0, start, gap: Gap::None };
    while let Some(c) = lexer.scanner.peek(0) {
        lexer.start = lexer.scanner.at;
        lexer.step(c)?;
    }
    lexer.start = text.trim_end().len().max(start);
    lexer.scanner.at = lexer.start;
    lexer.push(Kind::End);
    note_values(&mut lexer.tokens);
    Ok(lexer.tokens)
}

fn note_values(Tokens { list, names, .. }: &mut Tokens) {
    for (at, three) in list.windows(3).enumerate() {
        let begins_a_clause = three[0].kind.is_separator() || matches!(three[0].kind, Kind::And(_));
        if let (true, Kind::Name(index), Kind::Comparison(Comparison::EQUAL)) =
            (begins_a_clause, three[1].kind, three[2].kind)
        {
            let mut value = list[at + 3..]
                .iter()
                .take_while(|token| !token.kind.is_separator() && !matches!(token.kind, Kind::And(_)));
            let is_number = value.all(|token| !matches!(token.kind, Kind::Name(_) | Kind::Mod | Kind::Or(_)));
            names[index].has_a_value |= is_number && !is_axis(&names[index].text);
        }
    }
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    grouping: Grouping,
    tokens: Tokens,
    braces: Vec<Brace>,
    /// How many of LaTeX's `\begin` are open.
    environments: usize,
    /// Where the token being read began.
    start: usize,
    /// What has come since the last token.
    gap: Gap,
}

impl Lexer<'_> {
    fn step(&mut self, c: char) -> Parsed<()> {
        match c {
            _ if c.is_whitespace() && c != '\n' => self.pass(1, Gap::Space),
            '0'..='9' => self.numeral()?,
            'ℤ' | 'ℕ' | 'ℚ' => self.number_set()?,
            _ if is_letter(c) => self.letters()?,
            '.' => self.dot()?,
            '#' if self.gap > Gap::None => drop(self.scanner.take_while(|c| c != '\n')),
            '\\' => self.backslash()?,
            '⁻' => self.superscript()?,
            '½' | '⅓' | '⅔' | '¼' | '¾' => self.vulgar_fraction(c),
            _ if !c.is_ascii() && SUPERSCRIPTS.contains(c) => self.superscript()?,
            '+' if self.follows_operand() && self.scanner.starts_with("+-") => self.plus_and_minus()?,
            '~' if self.tokens.is_latex => self.pass(1, Gap::Space),
            '&' if self.aligns() => self.pass(1, Gap::Line),
            '/' if self.divides_by_a_command() => self.take(1, Kind::Slash),
            '%' if self.closes_a_scope() => self.take(2, Kind::Word(Word::ScopeZ)),
            '(' if self.begins_smt_lib() => self.emit(SMT_LIB)?,
            _ => self.sign(c)?,
        }
        Ok(())
    }

    fn span(&self) -> Span {
        self.scanner.since(self.start)
    }

    fn push(&mut self, kind: Kind) {
        let gap = std::mem::replace(&mut self.gap, Gap::None);
        self.tokens.list.push(Token { kind, span: self.span(), gap, partner: 0, holds_clauses: false, stop: 0 });
    }

    fn push_numeral(&mut self, value: TermKind) {
        self.push(Kind::Numeral(self.tokens.numerals.len()));
        self.tokens.numerals.push(value);
    }

    /// Makes a token of the next few characters.
    fn take(&mut self, characters: usize, kind: Kind) {
        self.scanner.skip(characters);
        self.push(kind);
    }

    /// Makes a gap of the next few characters.
    fn pass(&mut self, characters: usize, gap: Gap) {
        self.scanner.skip(characters);
        self.gap = self.gap.max(gap);
    }

    /// The token that is `distance` before the last.
    fn earlier(&self, distance: usize) -> Option<Kind> {
        self.tokens.list.iter().rev().nth(distance).map(|token| token.kind)
    }

    fn follows_operand(&self) -> bool {
        self.earlier(0).is_some_and(Kind::ends_operand)
    }

    fn emit(&mut self, meaning: Meaning) -> Parsed<()> {
        match meaning {
            Meaning::Token(Kind::Open(Bracket::Curly)) => {
                self.braces.push(Brace::Group);
                self.push(Kind::Open(Bracket::Curly));
            }
            Meaning::Token(Kind::Close(Bracket::Curly)) => {
                let brace = self.braces.pop();
                if brace != Some(Brace::Style) {
                    self.push(Kind::Close(Bracket::Curly));
                }
                if brace == Some(Brace::FirstArgument) {
                    self.bare_argument()?;
                }
            }
            Meaning::Token(kind) => self.push(kind),
            Meaning::Pair(first, second) => [first, second].into_iter().for_each(|kind| self.push(kind)),
            Meaning::Gap(gap) => self.pass(0, gap),
            Meaning::Style => self.open_style()?,
            Meaning::Greek(letter) => self.name(letter.to_string())?,
            Meaning::Refused { message, suggestion } => {
                return Err(ParseError::new(&self.span(), message).suggest(suggestion));
            }
        }
        Ok(())
    }

    fn sign(&mut self, c: char) -> Parsed<()> {
        let (mut buffer, mut ends, mut length) = ([0; 12], [0; 3], 0);
        for (end, c) in ends.iter_mut().zip(self.scanner.ahead()) {
            length += c.encode_utf8(&mut buffer[length..]).len();
            *end = length;
        }
        let ahead = str::from_utf8(&buffer[..length]).unwrap_or_default();
        for (index, end) in ends.into_iter().enumerate().rev() {
            if let Some(meaning) = vocabulary::sign(&ahead[..end]) {
                self.scanner.skip(index + 1);
                return self.emit(meaning);
            }
        }
        self.scanner.skip(1);
        if c == char::REPLACEMENT_CHARACTER {
            let error = ParseError::new(&self.span(), "this character is not UTF-8 or UTF-16");
            return Err(error.suggest("save the text as UTF-8"));
        }
        Err(ParseError::new(&self.span(), format!("unexpected character {}", quoted(&c.to_string())))
            .suggest("write a problem such as x^2 - 61y^2 = 1, x > 0, y > 0"))
    }

    fn numeral(&mut self) -> Parsed<()> {
        let value = numeral::numeral(&mut self.scanner, self.grouping)?;
        let written = Scanner { text: &self.scanner.text[..self.scanner.at], at: self.start };
        if self.tokens.grouped.is_none() && written.ahead().any(|c| c == ',' || c.is_whitespace()) {
            self.tokens.grouped = Some(self.span());
        }
        self.push_numeral(value);
        Ok(())
    }

    fn vulgar_fraction(&mut self, c: char) {
        let (numerator, denominator) = match c {
            '½' => (1, 2),
            '⅓' => (1, 3),
            '⅔' => (2, 3),
            '¼' => (1, 4),
            _ => (3, 4),
        };
        self.scanner.skip(1);
        let span = self.span();
        let divisor = Term::integer(denominator, &span).under(Unary::Reciprocal, &span);
        self.push_numeral(TermKind::Product(vec![Term::integer(numerator, &span), divisor]));
    }

    fn superscript(&mut self) -> Parsed<()> {
        let sign = if self.scanner.eat("⁻") { "-" } else { "" };
        let exponent: i64 = format!("{sign}{}", self.scanner.take_digits_of(SUPERSCRIPTS))
            .parse()
            .map_err(|_| ParseError::new(&self.span(), "this exponent is incomplete or too large"))?;
        self.push(Kind::Caret);
        self.push_numeral(Term::integer(exponent, &self.span()).kind);
        Ok(())
    }

    fn dot(&mut self) -> Parsed<()> {
        if self.scanner.sees(1, |c| c.is_ascii_digit()) && !self.follows_operand() {
            return self.numeral();
        } else if self.scanner.eat(".is_square()") {
            self.push(Kind::Word(Word::IsSquare));
        } else if self.scanner.eat(".solve_integer") {
            self.push(Kind::Word(Word::SolveInteger));
        } else if self.ends_a_sentence() {
            self.take(1, Kind::Semicolon);
        } else {
            self.sign('.')?;
        }
        Ok(())
    }

    /// A full stop ends the text or the line, or comes before a word. In `2. x` it may multiply.
    fn ends_a_sentence(&self) -> bool {
        let mut after = self.scanner.ahead().skip(1).skip_while(|&c| c.is_whitespace() && c != '\n');
        let is_spaced = self.scanner.sees(1, char::is_whitespace);
        match (after.next(), after.next()) {
            (None | Some('\n' | '}' | '\\' | '$' | '"'), _) => true,
            (Some(first), second) => is_spaced && first.is_uppercase() && second.is_some_and(char::is_lowercase),
        }
    }

    /// Programs write `x^2+-5y^2` for a negative coefficient, and people write `21 +- 4` for ±.
    fn plus_and_minus(&mut self) -> Parsed<()> {
        let is_coefficient = self.scanner.sees(2, |c| c.is_ascii_digit());
        let mut after = self.scanner.ahead().skip(2).skip_while(char::is_ascii_digit).skip_while(|&c| c == ' ');
        let goes_on = after.next().is_some_and(|c| c == '*' || (c == '=' && self.looks_generated()));
        let has_variable = self.scanner.ahead().skip(2).find(|c| !c.is_ascii_digit()).is_some_and(is_letter);
        if is_coefficient && (goes_on || has_variable) {
            self.take(1, Kind::Plus);
            return Ok(());
        }
        self.scanner.skip(2);
        Err(ParseError::new(&self.span(), "`+-` may mean ±, or the sum with a negative term")
            .suggest("write +/- for the one, or - for the other"))
    }

    /// Whether the sum so far has a `+-`, or a coefficient 0 or 1, as only a program would write.
    fn looks_generated(&self) -> bool {
        let clause = self.tokens.list.windows(2).rev().take_while(|pair| !pair[1].kind.ends_clause());
        clause.into_iter().any(|pair| match (&self.scanner.text[pair[0].span.clone()], pair[1].kind) {
            ("+", Kind::Minus) => true,
            ("0" | "1", kind) => kind == Kind::Times || kind.is_name(),
            _ => false,
        })
    }

    /// Whether this is the `%Z` of Coq's `(x + y)%Z`.
    fn closes_a_scope(&self) -> bool {
        let is_coq = || self.tokens.list.iter().take(4).any(|token| token.kind == Kind::Exists);
        self.scanner.starts_with("%Z")
            && !self.scanner.sees(2, char::is_alphanumeric)
            && self.gap == Gap::None
            && is_coq()
    }

    fn begins_smt_lib(&mut self) -> bool {
        let openings = ["(declare-", "(define-", "(set-", "(assert ", "(assert("];
        let opening = openings.iter().find(|opening| self.scanner.starts_with(opening));
        opening.inspect(|opening| self.scanner.skip(opening.len() - 1)).is_some()
    }

    /// Whether this `&` lines up the rows of a LaTeX environment, and so means nothing.
    fn aligns(&self) -> bool {
        let is_single = !self.scanner.starts_with("&&");
        let precedes_a_relation =
            self.scanner.ahead().skip(1).find(|&c| c != ' ').is_some_and(|c| "=<>≡≤≥".contains(c));
        let follows_no_clause =
            matches!(self.earlier(0), Some(Kind::Comparison(_) | Kind::Comma | Kind::And(Joint::Word)));
        self.environments > 0 || (is_single && (precedes_a_relation || follows_no_clause || self.gap == Gap::Line))
    }
}
