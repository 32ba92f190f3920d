//! Text into tokens.

use super::error::{ParseError, Parsed, Span, quoted};
use super::numeral::{Grouping, numeral};
use super::polynomial::Polynomial;
use super::scanner::Scanner;
use super::token::{Bracket, Function, Kind, Property, Token};
use super::vocabulary::{self, CALLS, Meaning, SUBSCRIPTS, SUPERSCRIPTS, is_letter};
use super::work::Work;
use crate::limits::NAME_LENGTH;

/// Words in the longest phrase of the vocabulary.
const PHRASE_WORDS: usize = 3;

pub(super) fn tokens(text: &str, grouping: Grouping, work: &Work) -> Parsed<Vec<Token>> {
    let (scanner, tokens) = (Scanner { text, at: 0 }, Vec::with_capacity(32));
    let mut lexer = Lexer { scanner, grouping, work, tokens, braces: Vec::new(), start: 0, spaced: false };
    while let Some(c) = lexer.scanner.peek(0) {
        lexer.start = lexer.scanner.at;
        lexer.step(c)?;
    }
    lexer.start = text.trim_end().len();
    lexer.scanner.at = lexer.start;
    lexer.push(Kind::End);
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    grouping: Grouping,
    work: &'a Work,
    tokens: Vec<Token>,
    braces: Vec<Brace>,
    /// Where the token being read began.
    start: usize,
    spaced: bool,
}

#[derive(PartialEq)]
enum Brace {
    Group,
    Style,
}

impl Lexer<'_> {
    fn step(&mut self, c: char) -> Parsed<()> {
        let digit_next = self.scanner.sees(1, |c| c.is_ascii_digit());
        let after_in = self.tokens.last().is_some_and(|token| matches!(token.kind, Kind::In | Kind::Separator));
        if let Some((spelling, meaning)) = CALLS.iter().find(|(spelling, _)| self.sees_call(c, spelling)) {
            // The bracket is a token of its own.
            self.scanner.skip(spelling.len() - 1);
            return self.emit(meaning.clone());
        }
        match c {
            _ if c.is_whitespace() && c != '\n' => {
                self.scanner.skip(1);
                self.spaced = true;
            }
            '.' if digit_next && !self.follows_operand() => self.number()?,
            '0'..='9' => self.number()?,
            // A full stop that closes the sentence.
            '.' if self.scanner.ahead().skip(1).find(|c| !c.is_whitespace()).is_none_or(|c| "}\\".contains(c)) => {
                self.scanner.skip(1);
            }
            '#' if self.spaced => drop(self.scanner.take_while(|c| c != '\n')),
            '\\' if self.scanner.eat("\\[Element]") => self.push(Kind::In),
            '.' if self.scanner.eat(".is_square()") => self.push(Kind::Property(Property::Square)),
            'e' if self.begins_coq() => self.push(Kind::Exists),
            'Z' if self.begins_lean_modulus() => self.push(Kind::Mod),
            's' if self.scanner.eat("s.t.") => self.push(Kind::Separator),
            'ℤ' | 'ℕ' => self.number_set()?,
            'Z' | 'N' if after_in && self.names_a_set() => self.number_set()?,
            '\\' if self.scanner.sees(1, |c| c.is_ascii_alphabetic()) => self.command()?,
            '⁻' => self.superscript()?,
            _ if SUPERSCRIPTS.contains(c) => self.superscript()?,
            '½' | '⅓' | '⅔' | '¼' | '¾' => self.vulgar_fraction(c)?,
            _ if is_letter(c) => self.letters()?,
            _ => self.sign(c)?,
        }
        Ok(())
    }

    fn sees_call(&self, next: char, spelling: &str) -> bool {
        spelling.starts_with(next) && self.scanner.starts_with(spelling)
    }

    /// Takes the first word of `exists x y : Z, …`. Anywhere else it may be a variable.
    fn begins_coq(&mut self) -> bool {
        self.tokens.is_empty() && self.scanner.sees(7, |c| is_letter(c) || c == '(') && self.scanner.eat("exists ")
    }

    /// Takes the word of `[ZMOD 4]`. Anywhere else it is a variable.
    fn begins_lean_modulus(&mut self) -> bool {
        let in_brackets = self.tokens.last().is_some_and(|token| token.kind == Kind::Open(Bracket::Square));
        in_brackets && self.scanner.sees(5, |c| c.is_alphanumeric() || c == '(') && self.scanner.eat("ZMOD ")
    }

    fn span(&self) -> Span {
        self.scanner.since(self.start)
    }

    fn push(&mut self, kind: Kind) {
        let spaced = std::mem::replace(&mut self.spaced, kind == Kind::Break);
        self.tokens.push(Token { kind, span: self.span(), spaced });
    }

    fn follows_operand(&self) -> bool {
        self.tokens.last().is_some_and(|token| matches!(token.kind, Kind::Number(_) | Kind::Name(_) | Kind::Close(_)))
    }

    fn emit(&mut self, meaning: Meaning) -> Parsed<()> {
        match meaning {
            Meaning::Token(Kind::Open(Bracket::Curly)) => {
                self.braces.push(Brace::Group);
                self.push(Kind::Open(Bracket::Curly));
            }
            Meaning::Token(Kind::Close(Bracket::Curly)) => {
                if self.braces.pop() != Some(Brace::Style) {
                    self.push(Kind::Close(Bracket::Curly));
                }
            }
            Meaning::Token(Kind::Name(stem)) => self.name(stem)?,
            Meaning::Token(kind) => self.push(kind),
            Meaning::Denied(kind) => [Kind::Not, kind].into_iter().for_each(|kind| self.push(kind)),
            Meaning::Nothing => self.spaced = true,
            Meaning::Style => {
                self.scanner.take_while(|c| c == ' ');
                if self.scanner.eat("{") {
                    self.braces.push(Brace::Style);
                }
            }
            Meaning::Refused { message, suggestion } => {
                return Err(ParseError::new(&self.span(), message).suggest(suggestion));
            }
        }
        Ok(())
    }

    fn number(&mut self) -> Parsed<()> {
        let value = numeral(&mut self.scanner, self.grouping, self.work)?;
        self.push(Kind::Number(value));
        Ok(())
    }

    fn vulgar_fraction(&mut self, c: char) -> Parsed<()> {
        let (numerator, denominator) = match c {
            '½' => (1, 2),
            '⅓' => (1, 3),
            '⅔' => (2, 3),
            '¼' => (1, 4),
            _ => (3, 4),
        };
        self.scanner.skip(1);
        let value = Polynomial::fraction(numerator.into(), denominator.into(), self.work, &self.span())?;
        self.push(Kind::Number(value));
        Ok(())
    }

    fn superscript(&mut self) -> Parsed<()> {
        let sign = if self.scanner.eat("⁻") { "-" } else { "" };
        let exponent: i64 = format!("{sign}{}", self.scanner.take_digits_of(SUPERSCRIPTS))
            .parse()
            .map_err(|_| ParseError::new(&self.span(), "this exponent is incomplete or too large"))?;
        self.push(Kind::Caret);
        self.push(Kind::Number(Polynomial::integer(exponent)));
        Ok(())
    }

    fn sign(&mut self, c: char) -> Parsed<()> {
        // Generated text has `x^2+-5y^2` for a negative coefficient; after `=` it means either sign.
        if c == '+' && self.follows_operand() && self.scanner.starts_with("+-") {
            self.scanner.skip(1);
            return self.emit(Meaning::Token(Kind::Plus));
        }
        let mut text: String = self.scanner.ahead().take(3).collect();
        while !text.is_empty() {
            if let Some(meaning) = vocabulary::sign(&text) {
                self.scanner.skip(text.chars().count());
                return self.emit(meaning);
            }
            text.pop();
        }
        self.scanner.skip(1);
        if c == char::REPLACEMENT_CHARACTER {
            return Err(ParseError::new(&self.span(), "this character is not UTF-8 or UTF-16")
                .suggest("save the text as UTF-8"));
        }
        Err(ParseError::new(&self.span(), format!("unexpected character {}", quoted(&c.to_string())))
            .suggest("write a problem such as x^2 - 61y^2 = 1, x > 0, y > 0"))
    }

    fn command(&mut self) -> Parsed<()> {
        self.scanner.skip(1);
        let name = self.scanner.take_while(|c| c.is_ascii_alphabetic());
        match name.as_str() {
            "begin" | "end" | "tag" | "label" if self.scanner.eat("{") => {
                self.scanner.take_while(|c| c != '}');
                self.scanner.skip(1);
                return Ok(());
            }
            "left" | "right" if self.scanner.eat(".") => return Ok(()),
            "Z" | "N" => {
                self.scanner.at -= self.scanner.text[..self.scanner.at].chars().next_back().map_or(0, char::len_utf8);
                return self.number_set();
            }
            _ => {}
        }
        let Some(meaning) = vocabulary::command(&name) else {
            return Err(ParseError::new(&self.span(), format!("unknown command {}", quoted(&format!("\\{name}"))))
                .suggest("write it in plain text, with +, -, *, / and ^"));
        };
        let fraction = matches!(meaning, Meaning::Token(Kind::Function(Function::Fraction)));
        self.emit(meaning)?;
        // In `\frac12`, each digit is an argument.
        for _ in 0..2 {
            if let Some(digit) = self.scanner.peek(0).and_then(|c| c.to_digit(10)).filter(|_| fraction) {
                self.start = self.scanner.at;
                self.scanner.skip(1);
                self.push(Kind::Number(Polynomial::integer(digit)));
            }
        }
        Ok(())
    }

    /// Whether the Z or N ahead follows `in`, `over` or the colon of `∃ x y :`, where it is no variable.
    fn names_a_set(&self) -> bool {
        let binds = || {
            let mut earlier = self.tokens.iter().rev().skip(1).map(|token| &token.kind);
            earlier.find(|kind| !matches!(kind, Kind::Name(_) | Kind::Open(_))) == Some(&Kind::Exists)
        };
        let introduced = |token: &Token| match &self.scanner.text[token.span.clone()] {
            ":" => binds(),
            word => token.kind == Kind::In || word == "over",
        };
        self.tokens.last().is_some_and(introduced)
            && (!self.scanner.sees(1, is_letter) || self.scanner.peek(1) == Some('Z'))
    }

    fn number_set(&mut self) -> Parsed<()> {
        let natural = self.scanner.sees(0, |c| matches!(c, 'N' | 'ℕ'));
        self.scanner.skip(1);
        self.scanner.eat("Z");
        if self.braces.last() == Some(&Brace::Style) && self.scanner.eat("}") {
            self.braces.pop();
        }
        let mut mark = String::new();
        loop {
            mark += &if self.scanner.eat("^{") || self.scanner.eat("_{") {
                let inner = self.scanner.take_while(|c| c != '}');
                self.scanner.skip(1);
                inner
            } else if self.scanner.sees(0, |c| "^_+-*<>=≥≤012⁺₊₀²".contains(c)) {
                let c = self.scanner.peek(0).into_iter().collect();
                self.scanner.skip(1);
                c
            } else {
                break;
            };
        }
        let spellings =
            [("\\geq", ">="), ("\\ge", ">="), ("≥", ">="), ("≤", "<="), ("\\gt", ">"), ("₀", "0"), ("²", "2")];
        let mark = spellings.iter().fold(mark, |mark, (from, to)| mark.replace(from, to));
        let property = vocabulary::number_set(natural, &mark.replace(['⁺', '₊'], "+").replace(['^', '_', ' '], ""));
        let unknown =
            || ParseError::new(&self.span(), "unknown set of numbers").suggest("write a bound, such as x > 0");
        let property = property.ok_or_else(unknown)?;
        self.push(Kind::Property(property));
        Ok(())
    }

    /// A phrase of the vocabulary, a long name, or single letters that multiply.
    fn letters(&mut self) -> Parsed<()> {
        if let Some(meaning) = self.phrase() {
            if self.is_numbered(&meaning) {
                let stem = Scanner { text: &self.scanner.text[..self.scanner.at], at: self.start }.take_while(|_| true);
                return self.name(stem);
            }
            match meaning {
                Meaning::Token(Kind::Mod) if !self.scanner.sees(1, |c| c.is_ascii_digit()) => _ = self.scanner.eat("."),
                // The rest of `solve_diophantine`.
                Meaning::Token(Kind::Separator) if self.scanner.eat("_") => drop(self.scanner.take_while(is_letter)),
                _ => {}
            }
            return self.emit(meaning);
        }
        let mut run = self.scanner.take_while(is_letter);
        if run.len() == 4 && run.ends_with("mod") {
            run.truncate(1);
        }
        if is_long_name(&run) || run.chars().count() > NAME_LENGTH {
            return self.name(run);
        }
        self.scanner.at = self.start;
        for letter in run.chars() {
            self.start = self.scanner.at;
            self.scanner.skip(1);
            self.name(letter.to_string())?;
        }
        Ok(())
    }

    /// Whether the word just taken is the stem of a name such as `in1` or `max_2`, as it takes no number after it.
    fn is_numbered(&self, meaning: &Meaning) -> bool {
        let mut after = self.scanner.ahead().skip_while(|&c| c == '_').peekable();
        let numbered = after.peek().is_some_and(char::is_ascii_digit);
        let rest: String = after.skip_while(char::is_ascii_digit).skip_while(|&c| c == ' ').take(2).collect();
        let one_word = self.scanner.text[self.span()].chars().all(char::is_alphabetic);
        let takes_number = match meaning {
            Meaning::Token(Kind::In) => {
                self.follows_operand() && (rest.starts_with(['.', '…', '⋯', '\\']) || rest == "to")
            }
            Meaning::Token(Kind::Property(_)) | Meaning::Refused { .. } => false,
            _ => true,
        };
        numbered && one_word && !takes_number
    }

    /// Takes the longest known phrase that begins here.
    fn phrase(&mut self) -> Option<Meaning> {
        let mut words = Vec::new();
        let mut longest = (self.start, None);
        while words.len() < PHRASE_WORDS && self.scanner.sees(0, is_letter) {
            words.push(self.scanner.take_while(is_letter).to_lowercase());
            // In `a positive`, with no verb before it, a is the variable.
            let before = self.scanner.text[..self.start].trim_end();
            let verb = ["is", "not", "be"].iter().any(|verb| before.ends_with(verb));
            let is_noun = |word: &String| word == "multiple" || (word == "perfect" && self.follows_operand());
            let article_misread = words[0] == "a" && !verb && words.get(1).is_some_and(|word| !is_noun(word));
            if let Some(meaning) = vocabulary::word(&words.join(" ")).filter(|_| !article_misread) {
                longest = (self.scanner.at, Some(meaning));
            }
            let is_prefix = words == ["non"] || words == ["co"];
            if !(is_prefix && self.scanner.eat("-")) && self.scanner.take_while(|c| c == ' ').is_empty() {
                break;
            }
        }
        self.scanner.at = longest.0;
        longest.1
    }

    /// Completes a name with its subscript and primes.
    fn name(&mut self, mut name: String) -> Parsed<()> {
        let is_digit = |c: char| c.is_ascii_digit();
        if self.scanner.sees(0, is_digit) {
            name += &self.scanner.take_while(is_digit);
        } else if self.scanner.sees(0, |c| SUBSCRIPTS.contains(c)) {
            name = format!("{name}_{}", self.scanner.take_digits_of(SUBSCRIPTS));
        } else if self.scanner.sees(1, is_digit) && self.scanner.peek(2) == Some(']') && self.scanner.eat("[") {
            name = format!("{name}_{}", self.scanner.take_while(is_digit));
            self.scanner.skip(1);
        } else if self.scanner.eat("_") {
            name = format!("{name}_{}", self.subscript()?);
        }
        name += &self.scanner.take_while(|c| c == '\'');
        if name.chars().count() > NAME_LENGTH {
            return Err(ParseError::new(
                &self.span(),
                format!("this name is past the limit of {NAME_LENGTH} characters"),
            ));
        }
        self.push(Kind::Name(name));
        Ok(())
    }

    fn subscript(&mut self) -> Parsed<String> {
        let braced = self.scanner.eat("{");
        // In `x_ny_n` the second letter begins the next name.
        let one_letter = self.scanner.peek(2) == Some('_') && self.scanner.sees(1, is_letter);
        let mut subscript = self.scanner.take_while(|c| c.is_ascii_digit());
        if subscript.is_empty() && one_letter {
            subscript.extend(self.scanner.peek(0).filter(char::is_ascii_alphabetic));
            self.scanner.skip(subscript.len());
        } else if subscript.is_empty() {
            subscript = self.scanner.take_while(|c| c.is_ascii_alphabetic());
        }
        if subscript.is_empty() || (braced && !self.scanner.eat("}")) {
            return Err(ParseError::new(&self.span(), "a subscript is a number or a word").suggest("write x_1 or x_n"));
        }
        Ok(subscript)
    }
}

/// Tells a word such as `width` from a product such as `xy`, `bxy` or `abc`.
fn is_long_name(run: &str) -> bool {
    let run = run.to_ascii_lowercase().into_bytes();
    let consecutive = run.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(1));
    let product = consecutive || run.ends_with(b"xy") || run.ends_with(b"xyz");
    run.len() >= 3 && run.is_ascii() && run.iter().any(|letter| b"aeiou".contains(letter)) && !product
}
