//! The parser's state, and its steps over tokens.

use super::error::{ParseError, Parsed, Span, quoted};
use super::names::Names;
use super::token::{Bracket, Kind, Token};
use super::work::Work;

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
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, tokens: &'a [Token], names: &'a Names, work: &'a Work) -> Self {
        Parser { text, tokens, names, work, at: 0, depth: 0, high_degree: None }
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
        while self.peek(0).ends_clause() && *self.peek(0) != Kind::End {
            self.advance();
        }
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
