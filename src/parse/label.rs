//! The labels, remarks and bullets that a page puts beside its equations. Most of them could also be part of the formula.

use super::ambiguity::Ambiguity;
use super::parser::Parser;
use super::token::{Bracket, Gap, Kind, Token};
use crate::statement::{ParseError, Parsed};

impl Parser<'_> {
    /// In one of two readings, takes the `(2)` or `(a)` of `(2) xy = 60`, or the dash that begins an item of a list.
    pub fn leading_label(&mut self) {
        let length = if let Some(length) = self.label_at(self.at).filter(|_| !self.has_later_bracketed_number()) {
            length
        } else if self.is_bullet() {
            1
        } else {
            return;
        };
        let (span, next) = (self.token(0).span.start..self.token(length - 1).span.end, self.token(length));
        let begins_a_clause = matches!(next.kind, Kind::Numeral(_) | Kind::Name(_) | Kind::Open(_) | Kind::Function(_));
        if next.gap > Gap::None
            && (begins_a_clause || next.kind.is_sign())
            && self.takes_other_way(Ambiguity::Label, &span)
        {
            self.at += length;
        }
    }

    /// `xy = 12   (2)` and `xy = 12 --- (2)` may end in the number of an equation, and `x^2 = 49 (easy)` in a remark.
    pub fn refuse_trailing_label(&self) -> Parsed<()> {
        let dashes = (0..).take_while(|&distance| self.peek(distance) == Kind::Minus).count();
        let is_set_apart = match dashes {
            0 => self.token(0).gap > Gap::None,
            1 => matches!(self.written(self.token(0)), "—" | "―"),
            _ => true,
        };
        let end = self.label_at(self.at + dashes).map(|length| dashes + length);
        let Some(end) = end.filter(|&end| is_set_apart && self.peek(end).ends_clause()) else { return Ok(()) };
        let span = self.token(0).span.start..self.token(end - 1).span.end;
        Err(match dashes {
            0 => ParseError::new(&span, "this may be a factor, a modulus or a label")
                .suggest("write * or mod before it, or remove it"),
            _ => ParseError::new(&span, "this may be a term or a label")
                .suggest("write + or - and the number, or remove it"),
        })
    }

    /// Dashes in a row with a space after them are hardly signs, and in Lean any two begin a comment.
    pub fn refuse_dashes(&self) -> Parsed<()> {
        let is_joined =
            |distance: &usize| self.peek(*distance) == Kind::Minus && self.token(*distance).gap == Gap::None;
        let dashes = 1 + (1..).take_while(is_joined).count();
        if dashes == 1 || (self.token(dashes).gap == Gap::None && !self.binder.is_typed()) {
            return Ok(());
        }
        let span = self.token(0).span.start..self.token(dashes - 1).span.end;
        Err(ParseError::new(&span, "these dashes may be signs, or begin a remark")
            .suggest("write one sign, or begin a comment with #"))
    }

    /// The tokens that a label takes here: brackets round one number or name, or round letters that occur nowhere else.
    fn label_at(&self, index: usize) -> Option<usize> {
        let opening = self.token_at(index);
        let is_open = matches!(opening.kind, Kind::Open(Bracket::Round | Bracket::Square));
        let inside = self.tokens.list.get(index + 1..opening.partner).filter(|_| is_open)?;
        let is_new = |token: &Token| matches!(token.kind, Kind::Name(name) if self.tokens.names[name].first > opening.span.start);
        let is_label = match inside {
            [] => false,
            [only] => matches!(only.kind, Kind::Numeral(_) | Kind::Name(_)),
            letters => index > 0 && letters.iter().all(is_new),
        };
        is_label.then_some(inside.len() + 2)
    }

    /// A program may put every coefficient in brackets, as in `(2) x^2 + (-3) y^2 = 5`.
    fn has_later_bracketed_number(&self) -> bool {
        let is_coefficient = |index: usize| {
            let inside = index + 1 + usize::from(self.token_at(index + 1).kind == Kind::Minus);
            self.token_at(index).partner == inside + 1 && matches!(self.token_at(inside).kind, Kind::Numeral(_))
        };
        (self.at + 3..self.token(0).stop).any(|index| self.token_at(index - 1).kind.is_sign() && is_coefficient(index))
    }

    /// Whether a dash and a space begin a line, in a text of several lines.
    fn is_bullet(&self) -> bool {
        let begins_a_line = self.token(0).gap == Gap::Line && !self.tokens.is_latex;
        self.peek(0) == Kind::Minus && (begins_a_line || (self.at == 0 && self.text.contains("\n- ")))
    }
}
