//! Chains of comparisons: equations, bounds and congruences.

use super::ambiguity::Ambiguity;
use super::parser::{Commas, Parser, Tail};
use super::token::{Bracket, Comparison, Gap, Joint, Kind, Token};
use crate::statement::{
    Binary, ParseError, Parsed, Proposition, PropositionKind, Relation, Span, Term, TermKind, Unary,
};

/// One side of a comparison. Whether its modulus gives a remainder or makes a congruence depends on the other sides.
#[derive(Clone)]
pub struct Operand {
    pub value: Term,
    modulus: Option<Modulus>,
    pub span: Span,
}

#[derive(Clone)]
struct Modulus {
    value: Term,
    notation: Notation,
    /// Whether it is a sum or a product with no brackets, as in `mod 10^9 + 7`.
    is_loose: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Notation {
    /// `mod m`.
    Word,
    /// `(mod m)`, `\pmod{m}` or `[ZMOD m]`.
    Bracketed,
    /// LaTeX's `\bmod`, which is meant for remainders.
    Bmod,
    Percent,
    /// `Mod(a, m)`.
    Class,
}

impl From<Term> for Operand {
    fn from(value: Term) -> Self {
        Operand { span: value.span.clone(), value, modulus: None }
    }
}

impl Operand {
    pub fn has_modulus(&self) -> bool {
        self.modulus.is_some()
    }

    /// The operand as a number: with a modulus, that is a remainder.
    pub fn into_term(self) -> Parsed<Term> {
        match self.modulus {
            None => Ok(self.value),
            Some(Modulus { is_loose: true, .. }) => {
                Err(ParseError::new(&self.span, "it is unclear where this modulus ends")
                    .suggest("use brackets: (x mod 3) + 1, or x mod (3 + 1)"))
            }
            Some(modulus) => Ok(Term::binary(Binary::Remainder, [self.value, modulus.value], &self.span)),
        }
    }
}

impl Parser<'_> {
    pub fn operand(&mut self) -> Parsed<Operand> {
        let start = self.at;
        let mut value = self.sum()?;
        let mut modulus = self.modulus()?;
        let is_class = self.clause.brackets == 0 && self.clause.classes.last() == Some(&value.span);
        let is_percent = self.at > 1
            && !self.is_bracketed(start)
            && !self.binder.is_typed()
            && !self.is_in_sympy
            && self.token_at(start).kind != Kind::Mod;
        if modulus.is_none() && (is_class || is_percent) && value.operands_of(Binary::Remainder).is_some() {
            self.clause.classes.pop_if(|_| is_class);
            let TermKind::Binary(_, operands) = value.kind else { return Err(self.expected("a remainder")) };
            let [dividend, divisor] = *operands;
            let notation = if is_class { Notation::Class } else { Notation::Percent };
            (value, modulus) = (dividend, Some(Modulus { value: divisor, notation, is_loose: false }));
        }
        Ok(Operand { value, modulus, span: self.since(start) })
    }

    fn modulus(&mut self) -> Parsed<Option<Modulus>> {
        let bracket = match [self.peek(0), self.peek(1)] {
            [Kind::Open(bracket @ (Bracket::Round | Bracket::Square)), Kind::Mod] => Some(bracket),
            [Kind::Mod, _] => None,
            _ => return Ok(None),
        };
        self.at += usize::from(bracket.is_some());
        let sign = self.written(self.token(0));
        self.advance();
        self.clause.is_cast |= sign == "ZMOD";
        let notation = match sign {
            "\\bmod" if bracket.is_none() => Notation::Bmod,
            _ if bracket.is_some() || sign == "\\pmod" => Notation::Bracketed,
            _ => Notation::Word,
        };
        let start = self.at;
        let value = match bracket {
            Some(bracket) => self.inner_term().and_then(|value| self.close(bracket).map(|()| value))?,
            None if sign == "\\pmod" && self.peek(0) == Kind::Open(Bracket::Curly) => self.atom()?,
            None => self.sum()?,
        };
        let is_compound = matches!(value.kind, TermKind::Sum(_) | TermKind::Product(_)) && self.at > start + 1;
        Ok(Some(Modulus { value, notation, is_loose: is_compound && bracket.is_none() && !self.is_bracketed(start) }))
    }

    /// Reads on from the comparison ahead, which counts as `first`: `< x, y < 100`, `= y = 1 mod 3`, `= 1 or 5`.
    pub fn chain(&mut self, subject: Operand, first: Comparison, start: usize) -> Parsed<Proposition> {
        let (mut sides, mut comparisons, mut listed) = (vec![subject], Vec::with_capacity(1), Vec::new());
        let mut comparison = first;
        self.refuse_legendre_symbol(&sides[0], start)?;
        loop {
            let sign = self.advance();
            self.refuse_broken_chain(&comparisons, comparison, &sign.span)?;
            // `0 < x < oo` says no more than `0 < x`.
            if comparison.direction().is_some_and(|order| order.is_lt())
                && !comparisons.is_empty()
                && self.eat(Kind::Infinity)
            {
                break;
            }
            comparisons.push(comparison);
            self.clause.tail = Some(Tail { comparison: Some(comparison), start: self.at });
            let side_start = self.at;
            sides.push(self.operand()?);
            if sides.len() == 2 && comparison.direction().is_some() && !self.has_variable(&sides[0].value) {
                listed = self.further_variables(comparison, side_start)?;
            }
            let Kind::Comparison(next) = self.peek(0) else { break };
            self.refuse_constant_in_the_middle(&sides[sides.len() - 1], side_start)?;
            comparison = next;
        }
        if comparison.direction().is_none() && self.value_follows(&sides[0]) {
            return self.with_other_values(sides, &comparisons, start);
        }
        let span = self.since(start);
        let mut chains = Vec::with_capacity(listed.len() + 1);
        for variable in listed.into_iter().rev() {
            self.repeat(&span)?;
            let mut sides = sides.clone();
            sides[1] = variable;
            chains.push(self.linked(sides, &comparisons, &span)?);
        }
        chains.push(self.linked(sides, &comparisons, &span)?);
        chains.reverse();
        Ok(Proposition::all(chains, &span))
    }

    /// `(x/5) = -1`, where the brackets would otherwise do nothing.
    fn refuse_legendre_symbol(&self, side: &Operand, start: usize) -> Parsed<()> {
        let TermKind::Product(factors) = &side.value.kind else { return Ok(()) };
        let is_over_a_number = matches!(&factors[..], [_, divisor] if divisor.operand_of(Unary::Reciprocal).is_some_and(|n| !self.has_variable(n)));
        let value = 1 + usize::from(self.peek(1).is_sign());
        let is_a_unit = self.peek(0) == Kind::Comparison(Comparison::EQUAL)
            && self.written(self.token(value)) == "1"
            && self.peek(value + 1).ends_clause();
        let is_bracketed = self.is_bracketed(start) && self.token_at(start).kind == Kind::Open(Bracket::Round);
        if is_bracketed && is_over_a_number && is_a_unit && !self.dialect.is_program {
            return Err(ParseError::new(&side.span, "this may be a fraction or a Legendre symbol").suggest(
                "leave out the brackets of a fraction; for a symbol, list the residues, as in x = 1 or 4 mod 5",
            ));
        }
        Ok(())
    }

    fn refuse_broken_chain(&self, earlier: &[Comparison], next: Comparison, sign: &Span) -> Parsed<()> {
        let Some(first) = earlier.first() else { return Ok(()) };
        if first.direction() != next.direction() && !(self.dialect.may_be_python && self.tokens.grouped.is_none()) {
            return Err(ParseError::new(sign, "these relations do not form one chain").suggest(
                "a chain has only =, or only < and <=, or only > and >=; state each other part as a clause of its own",
            ));
        } else if next.is_denial() && !self.dialect.is_python && earlier.iter().any(|comparison| comparison.is_denial())
        {
            return Err(ParseError::new(sign, "this may say that neighbours differ, or that all do")
                .suggest("write either `x != y, y != z` or `x, y, z distinct`"));
        }
        Ok(())
    }

    /// `x < 0 < y` is a chain, but in `x > 1,100 > y` and in `x < 1 -5 < y` one clause has run into the next.
    fn refuse_constant_in_the_middle(&self, side: &Operand, start: usize) -> Parsed<()> {
        let tokens = &self.tokens.list[start..self.at];
        let is_grouped = tokens
            .iter()
            .any(|token| matches!(token.kind, Kind::Numeral(_)) && self.written(token).contains([',', ' ']));
        let is_sum = matches!(side.value.kind, TermKind::Sum(_)) && !self.is_bracketed(start);
        let may_be_factorial = self.written(self.token(0)) == "!=" && self.token(0).gap == Gap::None;
        // In `x + y = 10 100x + 200y = 1500` the space is all that divides two equations.
        let is_spaced = matches!(tokens[0].kind, Kind::Numeral(_)) && self.written(&tokens[0]).contains(' ');
        if !is_spaced && (side.value.has_name() || !(is_grouped || is_sum || side.has_modulus() || may_be_factorial)) {
            return Ok(());
        }
        Err(ParseError::new(&side.span, "this stands in the middle of a chain, and may be the ends of two clauses")
            .suggest("put it in brackets, or put a comma and a space between the clauses"))
    }

    /// The y of `0 < x, y < 9`, which bounds both variables. `0 < x, y > 9` and `0 < x, y < 2x` are two clauses.
    fn further_variables(&mut self, comparison: Comparison, start: usize) -> Parsed<Vec<Operand>> {
        if self.twin_follows(comparison, start) && self.takes_other_way(Ambiguity::Subjects, &self.since(start)) {
            self.advance();
            return Ok(vec![self.operand()?]);
        }
        let (mut end, mut places) = (self.at, Vec::new());
        while self.token_at(end).kind == Kind::Comma && self.continues_a_list(start, end + 1) {
            places.push(end + 1);
            end += 2;
        }
        let listed = &self.tokens.list[start..end];
        let is_an_argument = |parser: &mut Self| match parser.commas {
            Commas::Prose => false,
            Commas::Arguments => true,
            Commas::Either => parser.takes_other_way(Ambiguity::Arguments, &parser.token(0).span),
        };
        if places.is_empty() || is_an_argument(self) {
            return Ok(Vec::new());
        }
        let goes_on = match self.token_at(end).kind {
            Kind::Comparison(next) if next.direction() == comparison.direction() => {
                let bound = &self.tokens.list[end + 1..self.token_at(end + 1).stop];
                !bound.iter().any(|token| token.kind.is_name() && listed.iter().any(|other| other.kind == token.kind))
            }
            Kind::In => {
                places.len() == 1
                    && matches!(
                        self.token_at(end + 1).kind,
                        Kind::Set(super::token::Adjective::Integer | super::token::Adjective::Rational)
                    )
            }
            kind => kind.ends_clause(),
        };
        // In `0 < x, y, z odd` the last names are the subjects of the next clause, but it is unclear how many.
        if !goes_on
            && places.len() > 1
            && !self.takes_other_way(
                Ambiguity::Subjects,
                &(self.token_at(start).span.start..self.token_at(end - 1).span.end),
            )
        {
            places.pop();
        } else if !goes_on {
            places.clear();
        }
        let variable = |place| {
            self.at = place;
            self.operand()
        };
        places.into_iter().map(variable).collect()
    }

    /// Whether the side from token number `start` has its like after a comma, with the other bound: `0 < |x|, |y| < 9`.
    fn twin_follows(&self, comparison: Comparison, start: usize) -> bool {
        if self.peek(0) != Kind::Comma || self.commas == Commas::Arguments {
            return false;
        }
        let stop = self.token(1).stop;
        let (side, twin) = (&self.tokens.list[start..self.at], &self.tokens.list[self.at + 1..stop]);
        let is_alike = |(one, other): (&Token, &Token)| match (one.kind, other.kind) {
            (Kind::Name(_), Kind::Name(_)) | (Kind::Numeral(_), Kind::Numeral(_)) => true,
            (one, other) => one == other || (one.is_sign() && other.is_sign()),
        };
        let is_bounded =
            matches!(self.token_at(stop).kind, Kind::Comparison(next) if next.direction() == comparison.direction());
        let differs = side.iter().zip(twin).any(|(one, other)| self.written(one) != self.written(other));
        is_bounded && side.len() > 1 && side.len() == twin.len() && differs && side.iter().zip(twin).all(is_alike)
    }

    /// Whether the term has a name that is neither a parameter nor given a number somewhere in the text.
    pub fn has_variable(&self, term: &Term) -> bool {
        term.has(&|part| part.as_name().is_some_and(|name| !self.is_given_a_value(name)))
    }

    fn is_given_a_value(&self, name: &str) -> bool {
        let known = self.tokens.names.iter().find(|known| known.text == name);
        self.parameters.iter().any(|parameter| parameter == name) || known.is_some_and(|known| known.has_a_value)
    }

    /// Whether `or` and a number follow, as in `x = 1 or 5`.
    fn value_follows(&self, subject: &Operand) -> bool {
        let stop = self.token(1).stop;
        let is_variable = |token: &Token| match token.kind {
            Kind::Name(index) => {
                let name = &self.tokens.names[index].text;
                !self.is_given_a_value(name) || subject.value.mentions(name)
            }
            _ => false,
        };
        matches!(self.peek(0), Kind::Or(Joint::Word | Joint::Wedge | Joint::Double))
            && stop > self.at + 1
            && (self.token_at(stop).kind.ends_clause() || self.domain_follows_at(stop))
            && !self.tokens.list[self.at + 1..stop].iter().any(is_variable)
    }

    /// Reads on through `1 or -1` and `1 or 5 mod 6`.
    fn with_other_values(
        &mut self,
        mut sides: Vec<Operand>,
        comparisons: &[Comparison],
        start: usize,
    ) -> Parsed<Proposition> {
        let mut values = Vec::from_iter(sides.pop());
        while self.value_follows(&sides[0]) {
            self.advance();
            values.push(self.operand()?);
        }
        let (span, shared) = (self.since(start), values[values.len() - 1].modulus.clone());
        if shared.is_none() && values.iter().any(Operand::has_modulus) {
            return Err(
                ParseError::new(&span, "these values do not share one modulus").suggest("write x = 1 or 5 mod 6")
            );
        }
        let mut ways = Vec::new();
        for value in values {
            sides.iter().try_for_each(|side| self.repeat(&side.span))?;
            shared.iter().try_for_each(|modulus| self.repeat(&modulus.value.span))?;
            let last = Operand { modulus: value.modulus.or_else(|| shared.clone()), ..value };
            ways.push(self.linked([&sides[..], &[last]].concat(), comparisons, &span)?);
        }
        // `x != 1 or 2` excludes both.
        let excludes = comparisons[comparisons.len() - 1].is_denial();
        Ok(if excludes { Proposition::all(ways, &span) } else { Proposition::any(ways, &span) })
    }

    /// The proposition that a chain makes.
    pub fn linked(&mut self, sides: Vec<Operand>, comparisons: &[Comparison], span: &Span) -> Parsed<Proposition> {
        let is_equality = comparisons.iter().all(|comparison| comparison.direction().is_none());
        if let Some(class) = self.clause.classes.first().filter(|_| is_equality) {
            return Err(ParseError::new(class, "this may be a remainder or, as in gp, a residue class")
                .suggest("write either `(a % m)` or a congruence, such as `x^2 = 1 mod 3`"));
        }
        if is_equality && self.is_congruence(&sides, comparisons, span)? {
            return self.congruence(sides, comparisons, span);
        }
        if let Some(last) = sides.last().filter(|last| {
            !is_equality
                && last
                    .modulus
                    .as_ref()
                    .is_some_and(|modulus| matches!(modulus.notation, Notation::Word | Notation::Bracketed))
        }) {
            return Err(
                ParseError::new(&last.span, "an inequality has no modulus").suggest("for a remainder write (a % m)")
            );
        }
        let mut terms = sides.into_iter().map(Operand::into_term).collect::<Parsed<Vec<_>>>()?;
        let relation = |comparison: &Comparison| {
            if let Comparison::Plain(relation) = comparison { *relation } else { Relation::Equal }
        };
        if comparisons.iter().all(|each| !each.is_denial() && each.direction() == comparisons[0].direction()) {
            let relations = comparisons.iter().map(relation).collect();
            return Ok(Proposition::new(PropositionKind::Compare { terms, relations }, span));
        }
        if terms.len() > 2 && terms[1..terms.len() - 1].iter().any(|term| term.has_unary(Unary::EitherSign)) {
            return Err(
                ParseError::new(span, "± cannot stand in the middle of this chain").suggest("write two clauses")
            );
        }
        let mut links = Vec::new();
        for comparison in comparisons.iter().rev() {
            let (Some(right), Some(left)) = (terms.pop(), terms.last()) else { break };
            let link = Proposition::compare(self.copy(left)?, relation(comparison), right, span);
            links.push(if comparison.is_denial() { link.denied(span) } else { link });
        }
        links.reverse();
        Ok(Proposition::all(links, span))
    }

    /// Whether equated sides make a congruence, or are equal as numbers.
    fn is_congruence(&mut self, sides: &[Operand], comparisons: &[Comparison], span: &Span) -> Parsed<bool> {
        if comparisons.iter().any(|comparison| matches!(comparison, Comparison::Congruent | Comparison::Incongruent)) {
            return Ok(true);
        }
        let Some((marked, modulus)) = sides.iter().rev().find_map(|side| Some((side, side.modulus.as_ref()?))) else {
            return Ok(false);
        };
        let is_last = sides[sides.len() - 1].has_modulus();
        let is_only = sides.iter().filter(|side| side.has_modulus()).count() == 1;
        let is_constant = !self.has_variable(&marked.value);
        // No remainder is −1, so `x % 3 == -1` may well be meant as a congruence.
        let is_no_remainder = |side: &Operand| {
            let limits = side.value.as_literal().zip(modulus.value.as_literal()).filter(|_| !side.has_modulus());
            limits.is_some_and(|(value, modulus)| value < 0.into() || value >= modulus)
        };
        let has_signs = |side: &Operand| !side.has_modulus() && side.value.has_unary(Unary::EitherSign);
        let is_out_of_range = sides.iter().any(|side| is_no_remainder(side) || has_signs(side));
        // `mod 10^9 + 7` is one number, but nobody writes the modulus 4 as `3 + 1`.
        let adds_to_a_number = matches!(&modulus.value.kind, TermKind::Sum(terms) if terms[0].as_literal().is_some());
        if modulus.is_loose && adds_to_a_number && !is_constant {
            return Ok(false);
        }
        Ok(match modulus.notation {
            Notation::Word | Notation::Bracketed if is_last && (is_only || is_constant) => true,
            Notation::Bmod | Notation::Class if is_last && is_constant => true,
            Notation::Class if self.dialect.is_gp => true,
            Notation::Percent if is_constant && self.text[span.clone()].contains("==") => false,
            Notation::Class | Notation::Bracketed => self.takes_other_way(Ambiguity::Remainder, span),
            Notation::Bmod if is_last && is_only => self.takes_other_way(Ambiguity::Remainder, span),
            _ => (is_constant || is_out_of_range) && self.takes_other_way(Ambiguity::Remainder, span),
        })
    }

    fn congruence(&mut self, sides: Vec<Operand>, comparisons: &[Comparison], span: &Span) -> Parsed<Proposition> {
        let is_denied = comparisons.iter().any(|comparison| comparison.is_denial());
        if is_denied && comparisons.len() > 1 {
            return Err(
                ParseError::new(span, "a congruence can be denied only between two sides").suggest("write two clauses")
            );
        }
        let (mut terms, mut shared) = (Vec::with_capacity(sides.len()), None::<Term>);
        for side in sides {
            if let Some(Modulus { value, .. }) = side.modulus {
                if shared.as_ref().is_some_and(|earlier| earlier.to_string() != value.to_string()) {
                    return Err(ParseError::new(&side.span, "one congruence has two moduli")
                        .suggest("write each as a condition of its own"));
                }
                shared = Some(value);
            }
            terms.push(side.value);
        }
        let modulus = shared.map_or_else(|| self.later_modulus(span), Ok)?;
        self.refuse_list_of_residues(&terms, &modulus)?;
        let congruence = Proposition::new(PropositionKind::Congruent { terms, modulus }, span);
        Ok(if is_denied { congruence.denied(span) } else { congruence })
    }

    /// The modulus of the next congruence, which also serves `x ≡ 1` in `x ≡ 1, y ≡ 2 (mod 3)`.
    fn later_modulus(&mut self, span: &Span) -> Parsed<Term> {
        let list = &self.tokens.list;
        let is_other = |kind: Kind| matches!(kind, Kind::Comparison(comparison) if comparison.direction().is_some());
        if self.next_mod < self.at {
            self.next_mod = (self.at..list.len())
                .find(|&index| list[index].kind == Kind::Mod || is_other(list[index].kind))
                .unwrap_or(list.len() - 1);
        }
        let (place, before) = (self.at, self.token_at(self.next_mod - 1).kind);
        self.at = self.next_mod - usize::from(matches!(before, Kind::Open(_)));
        let modulus = if self.token_at(self.next_mod).kind == Kind::Mod { self.modulus() } else { Ok(None) };
        let is_of_a_congruence = !matches!(self.peek(0), Kind::Comparison(_));
        self.at = place;
        let modulus = modulus?
            .filter(|_| is_of_a_congruence)
            .ok_or_else(|| ParseError::new(span, "this congruence has no modulus").suggest("write x ≡ 1 (mod 3)"))?;
        self.repeat(&modulus.value.span).map(|()| modulus.value)
    }
}
