//! Lists of coefficients.

use num_bigint::BigInt;

use super::error::{ParseError, Parsed};
use super::parser::Parser;
use super::quotient::Quotient;
use super::token::{Kind, Token};

impl Parser<'_> {
    /// Whether several constants come before any variable or relation.
    pub fn list_follows(&self) -> bool {
        let rest = &self.tokens[self.at..];
        let length =
            rest.iter().take_while(|token| !matches!(token.kind, Kind::Name(_)) && !token.kind.is_predicate()).count();
        let constants = &rest[..length];
        // The commas of a call divide no entries. But a call may begin the clause after a whole list.
        if let Some(call) = constants.iter().position(|token| matches!(token.kind, Kind::Function(_) | Kind::Mod)) {
            return constants[..call].iter().filter(|token| token.kind == Kind::Comma).count() >= 5;
        }
        let after_number = |at: usize| matches!(constants[at - 1].kind, Kind::Number(_));
        let divides_entries = |at: usize| match constants[at].kind {
            Kind::Comma | Kind::Separator | Kind::Number(_) => after_number(at),
            Kind::Minus => after_number(at) && length == rest.len() && self.begins_entry(at),
            _ => false,
        };
        (1..length).any(divides_entries) || constants.iter().filter(|token| token.kind == Kind::Comma).count() > 1
    }

    /// The `N` integers of a list; `layout` names them.
    pub fn list<const N: usize>(&mut self, layout: &str) -> Parsed<[BigInt; N]> {
        let start = self.at;
        let bracket = if self.opens_list() { Some(self.open()?) } else { None };
        let mut entries = Vec::new();
        loop {
            entries.push(self.integer(Self::entry)?);
            let divided = matches!(self.peek(0), Kind::Comma | Kind::Separator);
            let next = self.peek(usize::from(divided));
            let more = matches!(next, Kind::Number(_) | Kind::Minus | Kind::Plus | Kind::Open(_));
            // After a bare list, `0 < x` begins with a number too.
            if !more || (divided && bracket.is_none() && entries.len() == N && self.condition_follows()) {
                break;
            }
            self.at += usize::from(divided);
        }
        // Where bare commas divide the entries, none of them groups digits.
        let tokens = &self.tokens[start..self.at];
        let bare_commas = tokens.windows(2).any(|pair| pair[0].kind == Kind::Comma && !pair[1].spaced);
        let grouped =
            |token: &&Token| matches!(token.kind, Kind::Number(_)) && self.text[token.span.clone()].contains(',');
        if let Some(number) = tokens.iter().find(grouped).filter(|_| bare_commas) {
            return Err(ParseError::new(
                &number.span,
                format!("this list does not have {N} coefficients, unless this is one"),
            )
            .suggest("put a space after each comma that divides entries"));
        }
        if let Some(bracket) = bracket {
            self.eat(&Kind::Comma);
            self.close(bracket)?;
        }
        entries.try_into().map_err(|entries: Vec<_>| {
            ParseError::new(&self.since(start), format!("this list has {} coefficients, not {N}", entries.len()))
                .suggest(format!("write {layout}"))
        })
    }

    /// Tells the bracket round a list from one round its first entry.
    fn opens_list(&self) -> bool {
        let inside = self.tokens[self.at..].iter().take_while(|token| !matches!(token.kind, Kind::Close(_)));
        matches!(self.peek(0), Kind::Open(_)) && (inside.count() > 3 || matches!(self.peek(1), Kind::Open(_)))
    }

    fn condition_follows(&self) -> bool {
        self.rest_of_clause(1).any(|kind| matches!(kind, Kind::Name(_)))
    }

    /// In `1 -2` the sign begins an entry; in `1 - 2` and `1-2` it subtracts.
    fn begins_entry(&self, distance: usize) -> bool {
        self.token(distance).spaced && !self.token(distance + 1).spaced
    }

    fn entry(&mut self) -> Parsed<Quotient> {
        let start = self.at;
        let mut total = self.product()?;
        while matches!(self.peek(0), Kind::Plus | Kind::Minus) && !self.begins_entry(0) {
            let term = self.product()?;
            total = total.plus(&term, self.work, &self.since(start))?;
        }
        Ok(total)
    }
}
