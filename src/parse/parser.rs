//! The parser's state, and its steps over tokens.

use super::ambiguity::{Ambiguities, Ambiguity};
use super::binder::Binder;
use super::dialect::Dialect;
use super::token::{Adjective, Bracket, Comparison, Gap, Kind, Token, Tokens, Word};
use crate::limits::{NESTING, PROBLEM_BYTES};
use crate::statement::{
    Name, ParseError, Parsed, Property, Proposition, PropositionKind, Span, Term, quoted, too_deep,
};

pub struct Parser<'a> {
    pub text: &'a str,
    pub tokens: &'a Tokens,
    pub parameters: &'a [String],
    pub notes: &'a mut Notes,
    ambiguities: &'a mut Ambiguities,
    pub dialect: Dialect,
    pub binder: Binder,
    pub at: usize,
    pub depth: usize,
    pub clause: ClauseSoFar,
    /// The token at which a clause begins with no separator before it.
    pub unseparated: Option<usize>,
    /// How many equations have been read, and whether the last clause was the first of them.
    pub equations: usize,
    pub follows_the_equation: bool,
    /// Whether this is inside a call such as `Eq(…)`, where `Mod` is SymPy's.
    pub is_in_sympy: bool,
    pub commas: Commas,
    /// The token of the next `mod`, from when a congruence without one last looked for it.
    pub next_mod: usize,
    /// The bytes of the terms that have been repeated, as x is in `x in {1, 2}`.
    copied: usize,
}

/// Whose the commas are in the part that is being read. Only in prose does `0 < x, y < 5` surely bound both variables.
#[derive(Clone, Copy, PartialEq)]
pub enum Commas {
    Prose,
    /// Between the arguments of a call such as `Or(…)`.
    Arguments,
    /// Inside `solve(…)`, which people also fill with prose.
    Either,
}

/// What is said of the statement as a whole, wherever in the text that is.
#[derive(Default)]
pub struct Notes {
    /// `in positive integers`, which waits until the variables are known.
    pub of_everyone: Vec<(Adjective, Span)>,
    pub roles: Option<[Name; 2]>,
    pub denies_existence: bool,
    /// Whether any part calls something rational. A bare list of unknowns then does not make them integers.
    pub is_rational: bool,
    /// The names of such lists.
    pub introduced: Vec<Name>,
    /// The names that a quantifier binds.
    pub bound: Vec<String>,
    /// The place of the last thing that cannot stand under `or` or `not`: one of the above, a list or a quantifier.
    pub last_place: Option<Span>,
}

/// What is known of the clause that is being read.
#[derive(Default)]
pub struct ClauseSoFar {
    pub start: usize,
    /// Whether a `not` stands directly before it.
    pub is_denied: bool,
    /// Set from its first predicate on.
    pub tail: Option<Tail>,
    /// Open brackets of an expression.
    pub brackets: usize,
    /// Each `Mod(a, m)` that is not a whole side. To gp it is a class, and to SymPy a number.
    pub classes: Vec<Span>,
    /// Whether a term has been cast to ℤ, which makes Lean cast the others too.
    pub is_cast: bool,
}

/// What the expression that is being read comes after.
#[derive(Clone, Copy)]
pub struct Tail {
    /// `None` after a word such as `divides`.
    pub comparison: Option<Comparison>,
    /// The token at which the expression begins.
    pub start: usize,
}

impl Notes {
    /// What it says of some terms that they are named as unknowns.
    pub fn introduce(&mut self, terms: impl IntoIterator<Item = Term>, span: &Span) -> Proposition {
        let mut said = Vec::new();
        for term in terms {
            match term.as_name().filter(|_| self.is_rational) {
                Some(name) => self.introduced.push(Name { spelling: name.to_owned(), span: term.span.clone() }),
                None => said.push(Proposition::new(PropositionKind::Is(term, Property::Integer), span)),
            }
        }
        Proposition::all(said, span)
    }
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a str,
        tokens: &'a Tokens,
        parameters: &'a [String],
        notes: &'a mut Notes,
        ambiguities: &'a mut Ambiguities,
    ) -> Self {
        Parser {
            text,
            tokens,
            parameters,
            notes,
            ambiguities,
            dialect: Dialect::of(tokens, text),
            binder: Binder::default(),
            at: 0,
            depth: 0,
            clause: ClauseSoFar::default(),
            unseparated: None,
            equations: 0,
            follows_the_equation: false,
            is_in_sympy: false,
            commas: Commas::Prose,
            next_mod: 0,
            copied: 0,
        }
    }

    /// The token with this index, or the end.
    pub fn token_at(&self, index: usize) -> &'a Token {
        &self.tokens.list[index.min(self.tokens.list.len() - 1)]
    }

    pub fn token(&self, distance: usize) -> &'a Token {
        self.token_at(self.at + distance)
    }

    pub fn peek(&self, distance: usize) -> Kind {
        self.token(distance).kind
    }

    /// The kind of the last token taken.
    pub fn previous(&self) -> Option<Kind> {
        self.at.checked_sub(1).map(|index| self.token_at(index).kind)
    }

    pub fn written(&self, token: &Token) -> &'a str {
        &self.text[token.span.clone()]
    }

    pub fn advance(&mut self) -> &'a Token {
        let token = self.token(0);
        self.at = (self.at + 1).min(self.tokens.list.len() - 1);
        token
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let is_found = self.peek(0) == kind;
        if is_found {
            self.advance();
        }
        is_found
    }

    pub fn eat_word(&mut self, word: Word) -> bool {
        self.eat(Kind::Word(word))
    }

    /// Whether a name is ahead that is a word in this one place.
    pub fn sees_name(&self, distance: usize, word: &str) -> bool {
        matches!(self.peek(distance), Kind::Name(index) if self.tokens.names[index].text == word)
    }

    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    pub fn open(&mut self) -> Parsed<Bracket> {
        match self.peek(0) {
            Kind::Open(bracket @ (Bracket::Round | Bracket::Square | Bracket::Curly)) => {
                self.advance();
                Ok(bracket)
            }
            _ => Err(self.expected("an opening bracket").suggest("put the arguments in brackets")),
        }
    }

    pub fn close(&mut self, bracket: Bracket) -> Parsed<()> {
        let wanted = match bracket {
            Bracket::Round => "`)`",
            Bracket::Square => "`]`",
            Bracket::Curly => "`}`",
            Bracket::Bars => "`|`",
            Bracket::Floor => "`⌋`",
            Bracket::Ceiling => "`⌉`",
        };
        self.expect(Kind::Close(bracket), wanted).map_err(|error| match self.peek(0) {
            Kind::Comma => error.suggest("this bracket holds one expression"),
            Kind::End | Kind::Close(_) => error.suggest(format!("close the bracket with {wanted}")),
            _ => error.suggest("this cannot stand inside an expression"),
        })
    }

    /// Fails unless only punctuation is left.
    pub fn finish(&mut self) -> Parsed<()> {
        while self.eat(Kind::Comma) || self.eat(Kind::Semicolon) {}
        self.expect(Kind::End, "nothing more")
    }

    /// The text from token number `start` to the last one taken.
    pub fn since(&self, start: usize) -> Span {
        let from = self.token_at(start).span.start;
        from..self.token_at(self.at.saturating_sub(1)).span.end.max(from)
    }

    /// Whether the tokens from number `start` to the last one taken are one pair of brackets.
    pub fn is_bracketed(&self, start: usize) -> bool {
        matches!(self.token_at(start).kind, Kind::Open(_)) && self.token_at(start).partner + 1 == self.at
    }

    pub fn expected(&self, wanted: &str) -> ParseError {
        let token = self.token(0);
        // The letters of a short word, such as `of`, are a token each.
        let is_joined = |next: &&Token| token.kind.is_name() && next.kind.is_name() && next.gap == Gap::None;
        let last = self.tokens.list.iter().skip(self.at + 1).take_while(is_joined).last().unwrap_or(token);
        let span = token.span.start..last.span.end;
        let found = match token.kind {
            Kind::End => "the end".to_owned(),
            _ if token.span.is_empty() => "a line break".to_owned(),
            _ => quoted(&self.text[span.clone()]),
        };
        ParseError::new(&span, format!("expected {wanted}, found {found}"))
    }

    /// Whether to take the second of two readings. See [`Ambiguities::takes_other_way`].
    pub fn takes_other_way(&mut self, ambiguity: Ambiguity, span: &Span) -> bool {
        self.ambiguities.takes_other_way(ambiguity, span)
    }

    /// Counts one more level of the tree. The caller restores `depth`.
    pub fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > NESTING { Err(too_deep(&self.token(0).span)) } else { Ok(()) }
    }

    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let value = self.deepen().and_then(|()| rule(self));
        self.depth = depth;
        value
    }

    pub fn with_commas<T>(&mut self, commas: Commas, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = std::mem::replace(&mut self.commas, commas);
        let value = rule(self);
        self.commas = outer;
        value
    }

    /// Counts a piece of the text that the tree will hold once more.
    pub fn repeat(&mut self, span: &Span) -> Parsed<()> {
        self.copied += span.len();
        if self.copied <= 2 * PROBLEM_BYTES {
            return Ok(());
        }
        let message = format!("written out in full, the text is past the limit of {PROBLEM_BYTES} bytes");
        Err(ParseError::new(span, message).suggest("solve it in parts"))
    }

    pub fn copy(&mut self, term: &Term) -> Parsed<Term> {
        self.repeat(&term.span).map(|()| term.clone())
    }
}
