//! Numerals that could be read in another way: as several numbers, or as a product.

use super::parser::Parser;
use super::token::{Gap, Kind, Token};
use crate::problem::names::folded;
use crate::statement::{ParseError, Parsed, Term};

impl Parser<'_> {
    /// Refuses digit groups in Mathematica's text, and among the bare commas of a call such as `max(1,100,x)`.
    pub fn refuse_ambiguous_groups(&self) -> Parsed<()> {
        let Some(first) = &self.tokens.grouped else { return Ok(()) };
        if self.dialect.is_mathematica && self.text[first.clone()].contains(' ') {
            return Err(ParseError::new(first, "this may be one number or, as in Mathematica, a product")
                .suggest("leave out the space, or write *"));
        }
        for (at, opening) in self.tokens.list.iter().enumerate().filter(|(_, token)| !token.holds_clauses) {
            if matches!(opening.kind, Kind::Open(_)) && self.token_at(self.token_at(at + 1).stop).kind == Kind::Comma {
                self.refuse_grouping_among_bare_commas(&self.tokens.list[at..opening.partner.max(at)])?;
            }
        }
        Ok(())
    }

    /// Where no comma among these tokens has a space after it, none of them groups digits.
    pub fn refuse_grouping_among_bare_commas(&self, tokens: &[Token]) -> Parsed<()> {
        let is_spaced = tokens.windows(2).any(|pair| pair[0].kind == Kind::Comma && pair[1].gap > Gap::None);
        match tokens.iter().find(|token| matches!(token.kind, Kind::Numeral(_)) && self.written(token).contains(',')) {
            Some(number) if !is_spaced => Err(ParseError::new(&number.span, "this may be one number or several")
                .suggest("put a space after each comma that divides members")),
            _ => Ok(()),
        }
    }

    /// `x ≡ 1,119 mod 120`, where each group of digits is a residue and the whole number is none.
    pub fn refuse_list_of_residues(&self, sides: &[Term], modulus: &Term) -> Parsed<()> {
        let Some(modulus) = modulus.as_literal().filter(|_| self.tokens.grouped.is_some()) else { return Ok(()) };
        let is_residue =
            |group: &str| !group.starts_with('0') && group.parse().is_ok_and(|value: u32| modulus > value.into());
        let is_list = |side: &&Term| {
            side.as_literal().is_some_and(|value| value >= modulus)
                && self.text[side.span.clone()].split(',').all(is_residue)
        };
        match sides.iter().find(is_list) {
            Some(side) => Err(ParseError::new(&side.span, "this may be one number or several")
                .suggest("put `or` between several values, as in x = 1 or 2 mod 5")),
            None => Ok(()),
        }
    }

    /// Refuses `2e+3` and `2e1` where e or e1 could be a variable.
    pub fn refuse_ambiguous_exponents(&self) -> Parsed<()> {
        let names = &self.tokens.names;
        let has_e = |token: &&Token| matches!(token.kind, Kind::Numeral(_)) && self.written(token).contains(['e', 'E']);
        for token in self.tokens.list.iter().filter(has_e) {
            let written = self.written(token).to_lowercase();
            let Some((_, exponent)) = written.split_once('e').filter(|_| !written.starts_with("0x")) else { continue };
            let is_ambiguous = match exponent.starts_with(['+', '-']) {
                true => {
                    names.len() == 1
                        || names.iter().any(|name| name.text.starts_with(['e', 'E']) && name.text.len() <= 2)
                }
                false => names.iter().any(|name| folded(&name.text) == format!("e{exponent}")),
            };
            if is_ambiguous {
                return Err(ParseError::new(&token.span, "this e may be a variable or mark a power of ten")
                    .suggest("write 2*e + 3 for the variable, or 2*10^3 for the number"));
            }
        }
        Ok(())
    }
}
