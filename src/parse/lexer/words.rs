//! What begins with a letter: a call, a phrase of the vocabulary, a long name, or single letters that multiply.

use super::Lexer;
use super::characters::SUBSCRIPTS;
use super::scanner::Scanner;
use super::vocabulary::{self, Meaning, PHRASE_WORDS};
use crate::certificate::name::{is_letter, is_word, needs_a_number};
use crate::limits::{NAME_LENGTH, NAMES};
use crate::parse::token::{Adjective, Bracket, Function, Gap, Kind, Spelling, Word};
use crate::statement::{ParseError, Parsed, quoted};

/// Of two that begin alike, the longer comes first.
const CLOSING_WORDS: [(&str, Adjective); 7] = [
    ("composite", Adjective::Composite),
    ("fundamental discriminant", Adjective::Fundamental),
    ("fundamental", Adjective::Fundamental),
    ("squarefree", Adjective::Squarefree),
    ("square-free", Adjective::Squarefree),
    ("square free", Adjective::Squarefree),
    ("triangular", Adjective::Triangular),
];

impl Lexer<'_> {
    pub(super) fn letters(&mut self) -> Parsed<()> {
        if self.names_a_set() {
            return self.number_set();
        } else if let Some(meaning) = self.closing_word().or_else(|| self.word_in_its_place()).or_else(|| self.call()) {
            return self.emit(meaning);
        }
        let beginning = self.scanner;
        let mut run = self.scanner.take_while(is_letter);
        if run.chars().nth(1).is_none() {
            return self.name(run);
        }
        if needs_a_number(&run) && self.is_numbered(&run) {
            return self.name(run);
        } else if let Some(meaning) = self.phrase(&run) {
            if matches!(meaning, Meaning::Token(Kind::Mod)) && !self.scanner.sees(1, |c| c.is_ascii_digit()) {
                self.scanner.eat(".");
            }
            let is_an_adjective =
                matches!(meaning, Meaning::Token(Kind::Function(Function::Fraction))) && !self.arguments_follow();
            return self.emit(if is_an_adjective {
                Meaning::Token(Kind::Adjective(Adjective::Rational))
            } else {
                meaning
            });
        } else if is_word(&run) || run.chars().count() > NAME_LENGTH {
            return self.name(run);
        }
        self.refuse_unknown_call(&run)?;
        if run.len() == 4 && run.ends_with("mod") {
            run.truncate(1);
        }
        self.scanner = beginning;
        for letter in run.chars() {
            self.start = self.scanner.at;
            self.scanner.skip(1);
            self.name(letter.to_string())?;
        }
        Ok(())
    }

    /// Tells SymPy's `Rational(1, 2)` from `x rational`.
    fn arguments_follow(&self) -> bool {
        let mut after = self.scanner;
        let is_apart = !after.take_while(|c| c == ' ').is_empty();
        let has_a_subject =
            self.earlier(0).is_some_and(|kind| kind.is_name() || matches!(kind, Kind::Word(Word::Is | Word::Are)));
        after.sees(0, |c| c.is_ascii_digit() || "([{".contains(c)) && !(is_apart && has_a_subject)
    }

    /// Whether a Z, an N or a Q is ahead after `in`, `over` or the colon of a type, where it is no variable.
    fn names_a_set(&self) -> bool {
        let Some(letter) = self.scanner.peek(0).filter(|c| matches!(c, 'Z' | 'N' | 'Q')) else { return false };
        // In `x in Q..9` the letter is a constant.
        let clause = self.scanner.text[self.scanner.at..].split([',', ';', '\n']).next().unwrap_or_default();
        if letter == 'Q' && ["..", "…", " to "].iter().any(|sign| clause.contains(sign)) {
            return false;
        }
        let is_alone = !self.scanner.sees(1, is_letter)
            || (self.scanner.peek(1) == Some(letter) && !self.scanner.sees(2, is_letter));
        let is_typeset = self.scanner.text[..self.start].trim_end_matches(['{', ' ']).ends_with("bb");
        is_alone
            && (matches!(self.earlier(0), Some(Kind::In | Kind::Word(Word::Over)))
                || is_typeset
                || self.follows_a_binder())
    }

    /// Whether the last tokens are as in `∃ x y :` or `(x y :`, so that a type comes next.
    fn follows_a_binder(&self) -> bool {
        let mut earlier = self.tokens.list.iter().rev().map(|token| token.kind);
        earlier.next() == Some(Kind::Colon)
            && matches!(earlier.find(|kind| !kind.is_name()), Some(Kind::Exists | Kind::Open(Bracket::Round)))
    }

    /// Takes a word that is a name anywhere else.
    fn word_in_its_place(&mut self) -> Option<Meaning> {
        let follows_a_verb = matches!(self.earlier(0), Some(Kind::Word(Word::Are | Word::Both)));
        let (spelling, kind) = match self.scanner.peek(0)? {
            'a' if self.begins_with_an_article() => ("a", Kind::Word(Word::Article)),
            'e' | 'E' if self.begins_coq() => ("exists", Kind::Exists),
            's' if self.scanner.starts_with("s.t.") => ("s.t.", Kind::Where),
            's' if follows_a_verb
                || self.earlier(0) == Some(Kind::Not) && self.earlier(1) == Some(Kind::Word(Word::Are)) =>
            {
                ("squares", Kind::Adjective(Adjective::Square))
            }
            't' if self.describes_a_subject() => ("triangular", Kind::Adjective(Adjective::Triangular)),
            'z' if self.describes_a_subject() || self.earlier(0) == Some(Kind::Not) => {
                ("zero", Kind::Adjective(Adjective::Zero))
            }
            'N' if self.follows_a_binder() => ("Nat", Kind::Set(Adjective::Natural)),
            'R' if self.follows_a_binder() => ("Rat", Kind::Set(Adjective::Rational)),
            'n' if self.follows_a_binder() => ("nat", Kind::Set(Adjective::Natural)),
            'Z' if self.begins_lean_modulus() => ("ZMOD", Kind::Mod),
            _ => return None,
        };
        let is_whole = spelling.ends_with('.') || !self.scanner.sees(spelling.len(), char::is_alphanumeric);
        (is_whole && self.scanner.eat(spelling)).then_some(Meaning::Token(kind))
    }

    /// Takes an adjective that is a name anywhere else, where it ends a description, as in `D squarefree`.
    fn closing_word(&mut self) -> Option<Meaning> {
        let &(spelling, adjective) = CLOSING_WORDS.iter().find(|(spelling, _)| self.scanner.starts_with(spelling))?;
        let mut after = self.scanner;
        after.eat(spelling);
        let mut next = after;
        let is_apart = next.skip_spaces();
        let ends = next.peek(0).is_none_or(|c| ",;.)]}$\n∧∨&|".contains(c)) || (is_apart && next.sees(0, is_letter));
        let is_subject = |kind: Kind| kind.ends_operand() || matches!(kind, Kind::Adjective(_) | Kind::Not);
        let follows_a_subject = self.gap > Gap::None && self.earlier(0).is_some_and(is_subject);
        let is_described = follows_a_subject || self.describes_a_subject() || self.follows_an_adjective_and_a_joint();
        (ends && is_described).then(|| {
            self.scanner = after;
            Meaning::Token(Kind::Adjective(adjective))
        })
    }

    fn follows_an_adjective_and_a_joint(&self) -> bool {
        matches!([self.earlier(1), self.earlier(0)], [Some(Kind::Adjective(_)), Some(Kind::And(_) | Kind::Or(_))])
    }

    /// Whether a verb comes just before, or an adjective that one brought in, perhaps with `and`.
    fn describes_a_subject(&self) -> bool {
        use Word::{Are, Article, Both, Is};
        let is_verb = |kind: Kind| matches!(kind, Kind::Word(Is | Are | Article | Both));
        let goes_on = |kind: &Kind| matches!(kind, Kind::Not | Kind::And(_) | Kind::Or(_) | Kind::Adjective(_));
        self.tokens.list.iter().rev().take(8).map(|token| token.kind).find(|kind| !goes_on(kind)).is_some_and(is_verb)
    }

    /// In `a positive` the letter is a variable, but not in `x is a positive integer` or `2n + 1 a square`.
    fn begins_with_an_article(&self) -> bool {
        let mut after = self.scanner;
        after.skip(1);
        if !after.skip_spaces() || !after.sees(1, is_letter) {
            return false;
        }
        let first = after.take_while(|c| is_letter(c) || c == '-').to_lowercase().replace('-', " ");
        after.skip_spaces();
        let second = after.take_while(is_letter);
        let is_noun = matches!(&*first, "square" | "perfect" | "multiple" | "triangular");
        let is_adjective = matches!(vocabulary::word(&first), Some(Meaning::Token(Kind::Adjective(_) | Kind::Set(_))))
            || matches!(&*first, "strictly" | "real" | "rational")
            || CLOSING_WORDS.iter().any(|(spelling, _)| spelling.replace('-', " ") == first);
        let is_whole_phrase = is_noun || (is_adjective && matches!(&*second, "integer" | "number"));
        let follows_subject = |distance| {
            self.earlier(distance).is_some_and(|kind| kind.ends_operand() || matches!(kind, Kind::Word(Word::Is)))
        };
        match self.earlier(0) {
            Some(Kind::Word(Word::Is)) => is_noun || is_adjective,
            Some(Kind::Not) if follows_subject(1) => is_noun || is_adjective,
            Some(Kind::And(_) | Kind::Or(_) | Kind::Not) => {
                is_whole_phrase
                    && (first != "square"
                        || self.describes_a_subject()
                        || self.earlier(1) == Some(Kind::Word(Word::Number)))
            }
            _ => {
                is_whole_phrase
                    && (follows_subject(0) && self.gap > Gap::None
                        || after.skip_spaces() && after.sees(0, is_letter) && !is_noun)
            }
        }
    }

    /// Whether this is the first word of `exists x y : Z, …`.
    fn begins_coq(&self) -> bool {
        let may_begin = |kind| {
            matches!(
                kind,
                Kind::Not | Kind::Tilde | Kind::Open(_) | Kind::Comma | Kind::And(crate::parse::token::Joint::Wedge)
            )
        };
        let mut after = self.scanner;
        if !after.eat("exists ") || !self.earlier(0).is_none_or(may_begin) {
            return false;
        }
        let next = after.take_while(is_letter);
        if next.is_empty() { after.starts_with("(") } else { next.len() == 1 || vocabulary::word(&next).is_none() }
    }

    /// Whether this is the word of `[ZMOD 4]`.
    fn begins_lean_modulus(&self) -> bool {
        self.earlier(0) == Some(Kind::Open(Bracket::Square))
            && self.scanner.sees(5, |c| c.is_alphanumeric() || c == '(')
    }

    /// Takes a name that means something only before a bracket, or with a dot in it.
    fn call(&mut self) -> Option<Meaning> {
        let rest = &self.scanner.text[self.scanner.at..];
        let length =
            rest.bytes().take(24).take_while(|byte| byte.is_ascii_alphabetic() || b"_.".contains(byte)).count();
        let (name, after) = rest.split_at(length);
        let unqualified = name.strip_prefix("sympy.").unwrap_or(name);
        let meaning = match after.starts_with(['(', '[']) {
            _ if length < 2 => None,
            true if unqualified.len() < length => {
                vocabulary::call(unqualified).or_else(|| vocabulary::word(&unqualified.to_lowercase()))
            }
            true => vocabulary::call(name).or_else(|| vocabulary::qualified(name)),
            false => vocabulary::qualified(name),
        }?;
        self.scanner.at += length;
        Some(meaning)
    }

    /// `sgn(x)` is hardly a product of four letters.
    fn refuse_unknown_call(&self, run: &str) -> Parsed<()> {
        let is_product =
            run.len() < 3 || !run.is_ascii() || run.contains("xy") || run.ends_with("mod") || run.starts_with("abc");
        if is_product || !self.scanner.sees(0, |c| c == '(' || c == '[') {
            return Ok(());
        }
        Err(crate::parse::hint::unknown_function(run, &self.span()))
    }

    /// Whether the word just taken is the stem of a name such as `in1` or `max_2`.
    fn is_numbered(&self, word: &str) -> bool {
        let mut after = self.scanner;
        after.eat("_");
        let has_number = !after.take_while(|c| c.is_ascii_digit()).is_empty();
        after.skip_spaces();
        let begins_range = after.sees(0, |c| ".…⋯\\".contains(c)) || after.starts_with("to ");
        has_number && !(matches!(word, "in" | "from") && self.follows_operand() && begins_range)
    }

    /// Takes the rest of the longest known phrase that begins with the word just taken.
    fn phrase(&mut self, first: &str) -> Option<Meaning> {
        let (mut words, mut after) = (first.to_lowercase(), self.scanner);
        let mut longest = vocabulary::word(&words);
        for _ in 1..PHRASE_WORDS {
            let is_prefix = words == "non" || words == "co";
            if !vocabulary::begins_phrase(&words) || !((is_prefix && after.eat("-")) || after.skip_spaces()) {
                break;
            }
            words = format!("{words} {}", after.take_while(is_letter).to_lowercase());
            if let Some(meaning) = vocabulary::word(&words) {
                (longest, self.scanner) = (Some(meaning), after);
            }
        }
        longest
    }

    /// Completes a name with its subscript and primes.
    pub(super) fn name(&mut self, mut name: String) -> Parsed<()> {
        let is_digit = |c: char| c.is_ascii_digit();
        match self.scanner.peek(0) {
            Some('0'..='9') => name += &self.scanner.take_while(is_digit),
            Some('_') => name = format!("{name}_{}", self.subscript()?),
            Some('[') if self.scanner.sees(1, is_digit) && self.scanner.peek(2) == Some(']') => {
                name.extend(['_'].into_iter().chain(self.scanner.peek(1)));
                self.scanner.skip(3);
            }
            Some(c) if !c.is_ascii() && SUBSCRIPTS.contains(c) => {
                name = format!("{name}_{}", self.scanner.take_digits_of(SUBSCRIPTS));
            }
            _ => {}
        }
        name += &self.scanner.take_while(|c| c == '\'');
        if name.chars().count() > NAME_LENGTH {
            let message = format!("this name is past the limit of {NAME_LENGTH} characters");
            return Err(ParseError::new(&self.span(), message));
        }
        self.push_name(name)
    }

    pub(super) fn push_name(&mut self, name: String) -> Parsed<()> {
        let (span, names) = (self.span(), &mut self.tokens.names);
        let index = names.iter().position(|known| known.text == name).unwrap_or(names.len());
        if index == NAMES {
            return Err(ParseError::new(&span, format!("{} is past the limit of {NAMES} names", quoted(&name))));
        } else if index == names.len() {
            names.push(Spelling { text: name, occurrences: 0, first: span.start, has_a_value: false });
        }
        names[index].occurrences += 1;
        self.push(Kind::Name(index));
        Ok(())
    }

    fn subscript(&mut self) -> Parsed<String> {
        self.scanner.skip(1);
        let is_braced = self.scanner.eat("{");
        let mut subscript = self.scanner.take_while(|c| c.is_ascii_digit());
        if subscript.is_empty() && ends_after_one_letter(&self.scanner) {
            subscript.extend(self.scanner.peek(0));
            self.scanner.skip(1);
        } else if subscript.is_empty() {
            subscript = self.scanner.take_while(|c| c.is_ascii_alphabetic());
        }
        if subscript.is_empty() || (is_braced && !self.scanner.eat("}")) {
            return Err(ParseError::new(&self.span(), "a subscript is a number or a word").suggest("write x_1 or x_n"));
        }
        Ok(subscript)
    }
}

/// In `x_ny_n` the second letter of the subscript begins the next name.
fn ends_after_one_letter(subscript: &Scanner) -> bool {
    subscript.sees(0, |c| c.is_ascii_alphabetic()) && subscript.sees(1, is_letter) && subscript.peek(2) == Some('_')
}
