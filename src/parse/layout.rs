//! The shape of a list of tokens: which brackets pair up, what each `|` is, and which line breaks end a clause.

use super::token::{Bracket, Gap, Joint, Kind, Token, Word};
use crate::limits::NESTING;
use crate::statement::{Parsed, too_deep};

/// The tokens with no [`Kind::Bar`] left, with a separator at each break between clauses, and with their links filled in.
pub fn arranged(tokens: Vec<Token>) -> Parsed<Vec<Token>> {
    let mut layout = Layout { done: Vec::with_capacity(tokens.len() + 2), open: Vec::new(), clause: Clause::default() };
    let mut at = 0;
    while at < tokens.len() {
        at += layout.add(&tokens[at..])?;
    }
    let end = layout.done.len() - 1;
    layout.open.iter().for_each(|open| layout.done[open.index].partner = end);
    link_stops(&mut layout.done);
    Ok(layout.done)
}

struct Layout {
    done: Vec<Token>,
    open: Vec<OpenBracket>,
    clause: Clause,
}

struct OpenBracket {
    index: usize,
    /// The clause that the bracket stands in.
    outer: Clause,
}

/// What is known of the clause so far.
#[derive(Clone, Copy, Default)]
struct Clause {
    has_operand: bool,
    has_predicate: bool,
}

impl Layout {
    /// Adds the first of `rest`, and returns how many tokens that took.
    fn add(&mut self, rest: &[Token]) -> Parsed<usize> {
        let mut token = rest[0].clone();
        if token.gap >= Gap::Quote && self.can_end(token.gap) && self.can_begin(rest) {
            self.push(Token { kind: Kind::Semicolon, span: token.span.start..token.span.start, ..token.clone() })?;
        }
        let mut taken = 1;
        if token.kind == Kind::Bar {
            token.kind = self.meaning_of_bar(rest);
            taken += usize::from(token.kind == Kind::Or(Joint::Double));
            token.span.end = rest[taken - 1].span.end;
        }
        self.push(token).map(|()| taken)
    }

    fn push(&mut self, mut token: Token) -> Parsed<()> {
        let (index, previous) = (self.done.len(), self.done.last().map(|token| token.kind));
        match token.kind {
            Kind::Open(_) if self.open.len() == NESTING => return Err(too_deep(&token.span)),
            Kind::Open(_) => {
                token.holds_clauses = matches!(previous, Some(Kind::Call(_))) && token.gap == Gap::None;
                self.open.push(OpenBracket { index, outer: std::mem::take(&mut self.clause) });
            }
            Kind::Close(_) => self.close(&mut token),
            // The set in `(x : ℤ)` is a type, and says nothing.
            Kind::Set(_) if previous == Some(Kind::Colon) => {}
            Kind::And(_) | Kind::Or(_) | Kind::Implies | Kind::Exists | Kind::Call(_) => {
                self.mark_clauses();
                self.clause = Clause::default();
            }
            kind if kind.is_separator() => self.clause = Clause::default(),
            kind if kind.is_predicate() => {
                self.mark_clauses();
                self.clause.has_predicate |= self.clause.has_operand;
            }
            kind => self.clause.has_operand |= kind.ends_operand(),
        }
        self.done.push(token);
        Ok(())
    }

    fn close(&mut self, token: &mut Token) {
        let Some(OpenBracket { index, outer }) = self.open.pop() else { return };
        self.done[index].partner = self.done.len();
        (token.partner, token.holds_clauses) = (index, self.done[index].holds_clauses);
        self.clause = Clause { has_operand: true, has_predicate: outer.has_predicate || token.holds_clauses };
        if token.holds_clauses {
            self.mark_clauses();
        }
    }

    fn mark_clauses(&mut self) {
        if let Some(open) = self.open.last() {
            self.done[open.index].holds_clauses = true;
        }
    }

    fn is_between_bars(&self) -> bool {
        self.open.last().is_some_and(|open| self.done[open.index].kind == Kind::Open(Bracket::Bars))
    }

    fn meaning_of_bar(&self, rest: &[Token]) -> Kind {
        let Some(previous) = self.done.last() else { return Kind::Open(Bracket::Bars) };
        let ends_clause = matches!(previous.kind, Kind::Adjective(_) | Kind::Set(_)) && self.clause.has_predicate;
        let is_double = rest[1].kind == Kind::Bar && rest[1].gap == Gap::None;
        if matches!(&self.done[..], [.., divisor, not] if not.kind == Kind::Not && divisor.kind.ends_operand()) {
            Kind::Divides
        } else if !previous.kind.ends_operand() && !ends_clause || is_prefix(&self.done) {
            Kind::Open(Bracket::Bars)
        } else if self.is_between_bars() {
            Kind::Close(Bracket::Bars)
        } else if is_double {
            Kind::Or(Joint::Double)
        } else if previous.holds_clauses {
            Kind::Or(Joint::Single)
        } else if bars_in_expression(rest).is_multiple_of(2) {
            Kind::Open(Bracket::Bars)
        } else {
            Kind::Divides
        }
    }

    /// In `positive integers $x$` the adjective waits for its subject, but in `x positive $y$` it ends a clause.
    fn can_end(&self, gap: Gap) -> bool {
        let in_an_expression = self.open.last().is_some_and(|open| !self.done[open.index].holds_clauses);
        match self.done.last().map(|token| token.kind) {
            _ if in_an_expression => false,
            Some(Kind::Adjective(_) | Kind::Set(_) | Kind::Word(Word::Number | Word::IsSquare)) => {
                gap == Gap::Line || self.clause.has_predicate
            }
            last => last.is_some_and(Kind::ends_operand),
        }
    }

    fn can_begin(&self, rest: &[Token]) -> bool {
        let mut line = rest[1..].iter().take_while(|token| token.gap < Gap::Quote && !token.kind.is_separator());
        match rest[0].kind {
            Kind::Open(_) => rest[1].kind != Kind::Mod,
            // `-5 < x` is a new clause, and so is `-x + y = 1` after an equation; `- 5y = 3` continues a wrapped line.
            Kind::Minus | Kind::Plus | Kind::PlusMinus => line.any(|token| match token.kind {
                kind if self.clause.has_predicate => kind.is_predicate(),
                Kind::Comparison(comparison) => comparison.direction().is_some() && rest[1].gap == Gap::None,
                _ => false,
            }),
            Kind::Adjective(_) | Kind::Not => self.clause.has_predicate && rest[0].gap == Gap::Line,
            Kind::Numeral(_) | Kind::Name(_) | Kind::Bar | Kind::Function(_) | Kind::Call(_) => true,
            kind => matches!(kind, Kind::Word(Word::Variables | Word::Find)),
        }
    }
}

/// Whether the last token is a `!` that means "not".
fn is_prefix(done: &[Token]) -> bool {
    match done {
        [.., before, last] => last.kind == Kind::Bang && !before.kind.ends_operand(),
        _ => done.iter().all(|token| token.kind == Kind::Bang),
    }
}

/// The bars from here to the end of the expression, outside any further brackets.
fn bars_in_expression(rest: &[Token]) -> usize {
    // A clause cannot hold so many, so the count may as well stop.
    const MOST_COUNTED: usize = 32;
    let (mut depth, mut count) = (0, 0);
    for (at, token) in rest.iter().enumerate() {
        let is_or = at > 0
            && token.gap > Gap::None
            && token.kind == Kind::Bar
            && rest[at + 1].kind == Kind::Bar
            && rest[at + 1].gap == Gap::None
            && rest[at + 2].gap > Gap::None;
        let ends =
            token.kind.ends_clause() || token.kind.is_predicate() || is_or || (at > 0 && token.gap >= Gap::Quote);
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth > 0 => depth -= 1,
            _ if count == MOST_COUNTED || (depth == 0 && ends) => break,
            kind => count += usize::from(depth == 0 && kind == Kind::Bar),
        }
    }
    count
}

fn link_stops(tokens: &mut [Token]) {
    let end = tokens.len() - 1;
    for index in (0..=end).rev() {
        let Token { kind, partner, holds_clauses, .. } = tokens[index];
        let is_stop =
            kind.ends_clause() || kind.is_predicate() || matches!(kind, Kind::Word(_) | Kind::Call(_) | Kind::Exists);
        tokens[index].stop = match kind {
            _ if is_stop || holds_clauses => index,
            Kind::Open(_) => tokens[(partner + 1).min(end)].stop,
            _ => tokens[index + 1].stop,
        };
    }
}
