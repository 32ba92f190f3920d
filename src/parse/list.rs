//! Lists of coefficients.

use super::parser::Parser;
use super::token::{Bracket, Gap, Kind, Word};
use crate::statement::{Conic, ParseError, Parsed, Proposition, PropositionKind, Term};

const FORM: &str = "[a, b, c] for ax^2 + bxy + cy^2";

impl Parser<'_> {
    /// Whether a list begins here: a constant with another entry after it, or a bracket with three that are not all names.
    pub fn list_follows(&self) -> bool {
        let is_bracketed = self.opens_list();
        let first = self.at + usize::from(is_bracketed);
        let mut stop = self.token_at(first).stop;
        let entry = &self.tokens.list[first..stop];
        let is_variable =
            |kind| matches!(kind, Kind::Name(index) if !self.parameters.contains(&self.tokens.names[index].text));
        if is_bracketed && self.token_at(self.token(0).partner + 1).kind.ends_clause() {
            let (mut entries, mut names) = (1, usize::from(entry.len() == 1 && entry[0].kind.is_name()));
            while matches!(self.token_at(stop).kind, Kind::Comma | Kind::Semicolon) {
                let next = self.token_at(stop + 1);
                names += usize::from(next.kind.is_name() && next.stop == stop + 2);
                (stop, entries) = (next.stop, entries + 1);
            }
            if entries > 2 {
                return names < entries || !is_variable(entry.first().map_or(Kind::End, |token| token.kind));
            }
        } else if is_bracketed || self.equations > 0 {
            return false;
        }
        let constant = entry.iter().take_while(|token| !is_variable(token.kind)).count();
        let divides_entries = |index: usize| {
            let (token, next) = (self.token_at(index), self.token_at(index + 1));
            let begins_entry =
                token.gap > Gap::None && next.gap == Gap::None && !self.token_at(stop).kind.is_predicate();
            self.token_at(index - 1).kind.ends_operand()
                && match token.kind {
                    Kind::Numeral(_) => token.gap > Gap::None,
                    Kind::Minus => begins_entry && constant == entry.len(),
                    Kind::Comma | Kind::Semicolon => index == first + entry.len(),
                    _ => false,
                }
        };
        !entry.is_empty() && (first + 1..=first + constant).any(divides_entries)
    }

    /// Tells the bracket round a list from one round its first entry.
    fn opens_list(&self) -> bool {
        let inside = || &self.tokens.list[self.at + 1..self.token(0).partner];
        let has_spaced_numbers = || {
            inside().windows(2).any(|pair| {
                pair[0].kind.ends_operand()
                    && pair[1].gap > Gap::None
                    && matches!(pair[1].kind, Kind::Numeral(_) | Kind::Minus)
            }) && !inside().iter().any(|token| token.kind.is_name())
        };
        matches!(self.peek(0), Kind::Open(Bracket::Round | Bracket::Square | Bracket::Curly))
            && (matches!(self.token_at(self.token(1).stop).kind, Kind::Comma | Kind::Semicolon)
                && self.token(1).stop < self.token(0).partner
                || (self.token_at(self.token(0).partner + 1).kind.ends_clause()
                    && self.peek(0) != Kind::Open(Bracket::Round)
                    || inside().len() > 4 && self.token_at(self.token(0).partner + 1).kind == Kind::End)
                    && has_spaced_numbers())
    }

    /// The six coefficients of an equation.
    pub fn coefficients(&mut self) -> Parsed<Proposition> {
        let start = self.at;
        let coefficients = self.list("[a, b, c, d, e, f] for ax^2 + bxy + cy^2 + dx + ey + f = 0")?;
        Ok(self.conic(Conic { coefficients, is_primitive: false }, start))
    }

    pub fn conic(&mut self, conic: Conic, start: usize) -> Proposition {
        self.notes.last_place = Some(self.since(start));
        Proposition::new(PropositionKind::Conic(Box::new(conic)), &self.since(start))
    }

    /// A quadratic form, as the clause that it is 0.
    pub fn form(&mut self) -> Parsed<Proposition> {
        self.refuse_ambiguous_exponents()?;
        if !self.eat_word(Word::Qfb) && !self.list_follows() && !self.tuple_follows() {
            let polynomial = self.sum()?;
            if !polynomial.has_name() && self.tokens.grouped.is_some() {
                return Err(
                    ParseError::new(&polynomial.span, "a number alone is no form").suggest(format!("write {FORM}"))
                );
            }
            return Ok(Proposition::new(PropositionKind::Zero(polynomial), &self.since(0)));
        }
        let [a, b, c] = self.list(FORM)?;
        let [d, e, f] = [0; 3].map(|zero| Term::integer(zero, &self.since(0)));
        Ok(self.conic(Conic { coefficients: [a, b, c, d, e, f], is_primitive: false }, 0))
    }

    /// The `N` entries of a list; `layout` names them.
    fn list<const N: usize>(&mut self, layout: &str) -> Parsed<[Term; N]> {
        let start = self.at;
        let bracket = if self.opens_list() { Some(self.open()?) } else { None };
        let mut entries = Vec::with_capacity(N);
        loop {
            entries.push(self.sum_until(Self::sign_begins_entry)?);
            let is_divided = matches!(self.peek(0), Kind::Comma | Kind::Semicolon);
            let next = self.token(usize::from(is_divided));
            let may_be_entry = matches!(
                next.kind,
                Kind::Numeral(_) | Kind::Name(_) | Kind::Function(_) | Kind::Minus | Kind::Plus | Kind::Open(_)
            );
            // After a bare list, `0 < x` begins with a number too.
            let is_condition = bracket.is_none()
                && is_divided
                && (self.token_at(next.stop).kind.is_predicate()
                    || next.holds_clauses
                    || (entries.len() == N && next.kind.is_name()));
            if !may_be_entry || is_condition || next.holds_clauses {
                break;
            }
            self.at += usize::from(is_divided);
        }
        // Where bare commas divide the entries, none of them groups digits.
        let tokens = &self.tokens.list[start..self.at];
        let has_bare_commas = tokens.windows(2).any(|pair| pair[0].kind == Kind::Comma && pair[1].gap == Gap::None);
        let grouped =
            tokens.iter().find(|token| matches!(token.kind, Kind::Numeral(_)) && self.written(token).contains(','));
        if let Some(number) = grouped.filter(|_| has_bare_commas) {
            return Err(ParseError::new(
                &number.span,
                format!("this list does not have {N} coefficients, unless this is one"),
            )
            .suggest("put a space after each comma that divides entries"));
        }
        if let Some(bracket) = bracket {
            self.eat(Kind::Comma);
            self.close(bracket)?;
        }
        if bracket.is_none() && self.peek(0).is_predicate() && entries.len() != N {
            return Err(ParseError::new(
                &self.since(start),
                "numbers stand side by side here, with no sign between them",
            )
            .suggest("write + or * between them; a decimal needs a point, not a comma"));
        }
        if entries.len() < 3 && N > 3 {
            return Err(ParseError::new(
                &self.since(start),
                "a number or a pair alone is not an equation or a condition",
            )
            .suggest("write each clause in full; a decimal needs a point, not a comma"));
        }
        entries.try_into().map_err(|entries: Vec<_>| {
            ParseError::new(&self.since(start), format!("this list has {} coefficients, not {N}", entries.len()))
                .suggest(format!("write {layout}"))
        })
    }

    /// In `1 -2` the sign begins an entry; in `1 - 2` and `1-2` it subtracts.
    fn sign_begins_entry(&self) -> bool {
        self.token(0).gap > Gap::None && self.token(1).gap == Gap::None
    }
}
