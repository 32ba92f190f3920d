//! The parser's state, and its steps over tokens.

use num_bigint::BigInt;

use super::error::{ParseError, Parsed, Span, quoted};
use super::formula::Formula;
use super::marks::Mark;
use super::names::Names;
use super::polynomial::Polynomial;
use super::token::{Bracket, Kind, Token};
use super::work::Work;
use crate::problem::Equation;
use crate::problem::spelling::Constant;

pub(super) struct Parser<'a> {
    pub text: &'a str,
    /// The last is always [`Kind::End`].
    pub tokens: &'a [Token],
    pub names: &'a Names,
    pub work: &'a Work,
    pub at: usize,
    pub depth: usize,
    /// The first product of degree above 2, to blame if it does not cancel.
    pub high_degree: Option<Span>,
    /// What the symbols after the variables stand for in this clause.
    pub marks: Vec<Mark>,
    /// Whether the bars of an absolute value are open.
    pub barred: bool,
    pub notes: Notes,
}

/// What the clauses have said besides their formula.
#[derive(Default)]
pub(super) struct Notes {
    /// An equation given by its coefficients.
    pub listed: Option<Equation>,
    /// That no denominator is zero.
    pub denominators: Vec<Formula>,
    /// The factors of products above degree 2, by which a sum of such products may be divisible.
    pub factors: Vec<Polynomial>,
    /// Each modulus, with the byte at which its congruence ends. It also serves `x ≡ 1` in `x ≡ 1, y ≡ 2 (mod 3)`.
    pub moduli: Vec<(usize, BigInt)>,
    /// The variables that squares have brought in.
    pub roots: usize,
    /// Powers and sums that came to a long integer.
    pub constants: Vec<Constant>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, tokens: &'a [Token], names: &'a Names, work: &'a Work) -> Self {
        let (marks, notes) = Default::default();
        Parser { text, tokens, names, work, at: 0, depth: 0, high_degree: None, marks, barred: false, notes }
    }

    pub fn token(&self, distance: usize) -> &'a Token {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self, distance: usize) -> &'a Kind {
        &self.token(distance).kind
    }

    pub fn advance(&mut self) -> &'a Token {
        let token = self.token(0);
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        token
    }

    pub fn eat(&mut self, kind: &Kind) -> bool {
        let found = self.peek(0) == kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, kind: &Kind, wanted: &str) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    pub fn open(&mut self) -> Parsed<Bracket> {
        let Kind::Open(bracket) = self.peek(0) else { return Err(self.expected("an opening bracket")) };
        self.advance();
        Ok(*bracket)
    }

    pub fn close(&mut self, bracket: Bracket) -> Parsed<()> {
        let wanted = match bracket {
            Bracket::Round => "`)`",
            Bracket::Square => "`]`",
            Bracket::Curly => "`}`",
        };
        self.expect(&Kind::Close(bracket), wanted)
            .map_err(|error| error.suggest(format!("close the bracket with {wanted}")))
    }

    pub fn skip_separators(&mut self) {
        while self.peek(0).is_separator() {
            self.advance();
        }
    }

    /// The tokens from `distance` ahead to the end of their clause.
    pub fn rest_of_clause(&self, distance: usize) -> impl Iterator<Item = &'a Kind> + use<'a> {
        let rest = &self.tokens[(self.at + distance).min(self.tokens.len())..];
        rest.iter().map(|token| &token.kind).take_while(|kind| !kind.ends_clause())
    }

    /// Fails unless only separators are left.
    pub fn finish(&mut self) -> Parsed<()> {
        self.skip_separators();
        self.expect(&Kind::End, "nothing more")
    }

    /// The text from token number `start` to the last one taken.
    pub fn since(&self, start: usize) -> Span {
        let from = self.tokens[start].span.start;
        from..self.tokens[self.at.saturating_sub(1)].span.end.max(from)
    }

    pub fn expected(&self, wanted: &str) -> ParseError {
        let Token { kind, span, .. } = self.token(0);
        let found = if *kind == Kind::End { "the end".to_owned() } else { quoted(&self.text[span.clone()]) };
        ParseError::new(span, format!("expected {wanted}, found {found}"))
    }
}
