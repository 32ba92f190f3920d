//! Sums, products and powers.

use super::ambiguity::Ambiguity;
use super::parser::Parser;
use super::token::{Bracket, Gap, Kind, Word};
use crate::statement::{Binary, ParseError, Parsed, Span, Term, TermKind, Unary};

impl Parser<'_> {
    pub fn sum(&mut self) -> Parsed<Term> {
        self.sum_until(|_| false)
    }

    /// A sum that also ends at any sign where `ends` says so.
    pub fn sum_until(&mut self, ends: fn(&Self) -> bool) -> Parsed<Term> {
        let start = self.at;
        let first = self.product()?;
        if !self.peek(0).is_sign() || ends(self) {
            return Ok(first);
        }
        let mut terms = Vec::with_capacity(4);
        terms.push(first);
        while self.peek(0).is_sign() && !ends(self) {
            if self.peek(0) == Kind::Minus {
                self.refuse_trailing_label()?;
                self.refuse_dashes()?;
                self.refuse_line_of_its_own()?;
            }
            let (sign_at, sign) = (self.at, self.advance().kind);
            let term = self.product()?;
            self.refuse_remainder_of_last_term(&term, start, sign_at + 1)?;
            terms.push(with_sign(sign, term, &self.since(sign_at)));
        }
        self.refuse_dash_of_a_range(&terms, start)?;
        Ok(Term { kind: TermKind::Sum(terms), span: self.since(start) })
    }

    /// With no `=` on either line, `-x + y - 1` may continue the line above or be another expression that equals 0.
    fn refuse_line_of_its_own(&self) -> Parsed<()> {
        let begins_a_line = self.token(0).gap == Gap::Line && self.token(1).gap == Gap::None && !self.tokens.is_latex;
        let has_one_side = self.clause.tail.is_none() && self.token_at(self.token(0).stop).kind.ends_clause();
        if begins_a_line && has_one_side && self.clause.brackets == 0 {
            return Err(ParseError::new(&self.token(0).span, "this line may continue the last, or stand by itself")
                .suggest("join the lines, or end each with = 0"));
        }
        Ok(())
    }

    /// `1–10`, with the dash that print uses for ranges.
    fn refuse_dash_of_a_range(&self, terms: &[Term], start: usize) -> Parsed<()> {
        let (dash, is_of_numbers) = (self.token_at(start + 1), terms.iter().all(|term| term.as_literal().is_some()));
        if self.at == start + 3 && is_of_numbers && dash.gap == Gap::None && self.written(dash) == "–" {
            return Err(ParseError::new(&self.since(start), "this may be a range or a difference")
                .suggest("write a range as in x in 1..9, or a difference with -"));
        }
        Ok(())
    }

    /// Nobody asks for the remainder of 1 in `x + 1 % 3`.
    fn refuse_remainder_of_last_term(&self, term: &Term, sum_start: usize, term_start: usize) -> Parsed<()> {
        let is_of_a_number = term.operands_of(Binary::Remainder).is_some_and(|[value, _]| value.as_literal().is_some());
        if is_of_a_number && self.token_at(term_start + 1).kind == Kind::Percent && !self.binder.is_typed() {
            let span = self.token_at(sum_start).span.start..self.token_at(term_start).span.end;
            return Err(ParseError::new(&span, "% would take only the last term of this sum")
                .suggest("use brackets: (x + 1) % 3, or x + (1 % 3)"));
        }
        Ok(())
    }

    pub fn product(&mut self) -> Parsed<Term> {
        let (start, depth) = (self.at, self.depth);
        let first = self.signed()?;
        let may_go_on =
            matches!(self.peek(0), Kind::Times | Kind::Slash | Kind::FloorSlash | Kind::Percent | Kind::Mod);
        if !may_go_on && !self.factor_follows() {
            return Ok(first);
        }
        let mut factors = vec![first];
        loop {
            let so_far = self.since(start);
            if let Some(operation) = self.rounding_operator(&factors)? {
                self.deepen()?;
                let operands = [multiplied(std::mem::take(&mut factors), so_far), self.divisor(start, Gap::Space)?];
                factors.push(Term::binary(operation, operands, &self.since(start)));
            } else if self.eat(Kind::Times) {
                factors.push(self.signed()?);
            } else if self.eat(Kind::Slash) {
                let divisor_start = self.at;
                factors.push(self.divisor(start, Gap::None)?.under(Unary::Reciprocal, &self.since(divisor_start)));
            } else if self.factor_follows() && self.multiplies()? {
                factors.push(self.power()?);
            } else {
                break;
            }
        }
        self.depth = depth;
        Ok(multiplied(factors, self.since(start)))
    }

    /// Takes a sign that gives the remainder or the rounded quotient of the factors so far.
    fn rounding_operator(&mut self, factors: &[Term]) -> Parsed<Option<Binary>> {
        let operation = match self.peek(0) {
            Kind::Percent => Binary::Remainder,
            Kind::FloorSlash => Binary::Quotient,
            Kind::Slash if self.division_rounds(factors)? => Binary::Quotient,
            Kind::Mod if self.mod_binds_as_in_coq(factors) => Binary::Remainder,
            _ => return Ok(None),
        };
        self.advance();
        Ok(Some(operation))
    }

    /// What follows a sign of division. No factor may follow that in turn across a gap of up to `widest`.
    fn divisor(&mut self, product_start: usize, widest: Gap) -> Parsed<Term> {
        let divisor = self.signed()?;
        if self.factor_follows() && self.token(0).gap <= widest {
            self.power()?;
            return Err(ParseError::new(&self.since(product_start), "it is unclear how much is divided by")
                .suggest("use brackets: (1/2)x, or 1/(2x)"));
        }
        Ok(divisor)
    }

    pub fn signed(&mut self) -> Parsed<Term> {
        if !self.peek(0).is_sign() {
            return self.power();
        }
        let (start, sign) = (self.at, self.advance().kind);
        let operand = self.nested(Self::signed)?;
        Ok(with_sign(sign, operand, &self.since(start)))
    }

    pub fn power(&mut self) -> Parsed<Term> {
        let start = self.at;
        let mut base = self.atom()?;
        if self.eat(Kind::Bang) {
            base = base.under(Unary::Factorial, &self.since(start));
        }
        if !self.eat(Kind::Caret) {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        self.refuse_typed_exponent(&exponent)?;
        let (written, is_divided) = (&self.text[exponent.span.clone()], self.peek(0) == Kind::Slash);
        if written == "1" && is_divided && self.token(0).gap == Gap::None && !self.dialect.is_program {
            let span = exponent.span.start..self.token(1).span.end;
            return Err(ParseError::new(&span, "this may be the exponent, or only its 1 may be")
                .suggest("write sqrt(E) for a square root, or E/2 for a half"));
        } else if base.as_name().is_some() && exponent.as_literal().is_some() && written.contains('_') {
            return Err(
                ParseError::new(&exponent.span, "a subscript must come before the exponent").suggest("write x_1^2")
            );
        }
        Ok(Term::binary(Binary::Power, [base, exponent], &self.since(start)))
    }

    pub fn atom(&mut self) -> Parsed<Term> {
        let token = self.token(0);
        let term = match token.kind {
            Kind::Numeral(index) => {
                self.advance();
                Term { kind: self.tokens.numerals[index].clone(), span: token.span.clone() }
            }
            Kind::Name(index) => {
                self.advance();
                Term::name(&self.tokens.names[index].text, &token.span)
            }
            Kind::Open(bracket) => self.nested(|parser| parser.enclosed(bracket))?,
            Kind::Function(function) => self.nested(|parser| parser.applied(function))?,
            Kind::Mod if self.token(1).gap == Gap::None => self.nested(Self::called_remainder)?,
            _ => return Err(self.no_operand()),
        };
        self.eat_word(Word::ScopeZ);
        Ok(term)
    }

    fn no_operand(&self) -> ParseError {
        let suggestion = match self.peek(0) {
            Kind::Word(_)
            | Kind::Adjective(_)
            | Kind::Set(_)
            | Kind::In
            | Kind::Through
            | Kind::Between
            | Kind::Not => "this word has no meaning in this place; state the condition in signs, as in x > 0",
            Kind::Call(_) | Kind::Tilde | Kind::Bang => "a condition is not a number; state it as a clause of its own",
            Kind::Infinity => "infinity can only end a range, as in 0 < x < oo",
            _ => "complete the expression, as in x^2 - 2y^2 = 1",
        };
        self.expected("a number, a variable or a bracket").suggest(suggestion)
    }

    fn enclosed(&mut self, bracket: Bracket) -> Parsed<Term> {
        let start = self.at;
        self.advance();
        let inner = self.inner_term()?;
        if bracket == Bracket::Round && self.peek(0) == Kind::Colon {
            self.cast(&inner)?;
        }
        self.close(bracket)?;
        let operation = match bracket {
            Bracket::Square if self.may_round(&inner, start) => Unary::Floor,
            Bracket::Curly if self.may_round(&inner, start) => {
                let operands = [self.copy(&inner)?, Term::integer(1, &inner.span)];
                let whole =
                    Term::binary(Binary::Quotient, operands, &inner.span).under(Unary::Negative, &self.since(start));
                return Ok(Term { kind: TermKind::Sum(vec![inner, whole]), span: self.since(start) });
            }
            Bracket::Round | Bracket::Square | Bracket::Curly => return Ok(inner),
            Bracket::Bars => Unary::Absolute,
            Bracket::Floor => Unary::Floor,
            Bracket::Ceiling => Unary::Ceiling,
        };
        if bracket == Bracket::Bars && self.bars_may_nest(&inner) {
            return Err(ParseError::new(&self.since(start), "it is unclear which of these bars belong together")
                .suggest("write abs(…) for each pair"));
        }
        Ok(inner.under(operation, &self.since(start)))
    }

    /// Books write [x/4] for the floor, and {x/4} for what is left. A function's brackets and LaTeX's own braces only group.
    fn may_round(&mut self, inner: &Term, start: usize) -> bool {
        let is_quotient = matches!(&inner.kind, TermKind::Product(factors)
            if factors.iter().any(|factor| factor.operand_of(Unary::Reciprocal).is_some()));
        let is_argument =
            start > 0 && matches!(self.token_at(start - 1).kind, Kind::Function(_) | Kind::Call(_) | Kind::Caret);
        let only_groups = is_argument || (self.tokens.is_latex && self.written(self.token_at(start)) == "{");
        is_quotient && !only_groups && self.takes_other_way(Ambiguity::Brackets, &self.since(start))
    }

    /// In `|2|x| - |y||` the second bar may close, or open. It is taken to close only where no more bars could follow.
    fn bars_may_nest(&self, inner: &Term) -> bool {
        let is_multiplied = self.factor_follows() && self.peek(0) != Kind::Open(Bracket::Bars);
        let rest = &self.tokens.list[self.at..self.token(0).stop];
        let ends_in_a_number = matches!(self.token_at(self.at - 2).kind, Kind::Numeral(_)) || !inner.has_name();
        is_multiplied
            && (ends_in_a_number || self.token(0).gap == Gap::None)
            && rest.iter().take(64).any(|token| token.kind == Kind::Open(Bracket::Bars))
    }

    /// An expression between brackets, in which `mod` gives a remainder.
    pub fn inner_term(&mut self) -> Parsed<Term> {
        self.clause.brackets += 1;
        let inner = self.operand().and_then(|operand| operand.into_term());
        self.clause.brackets -= 1;
        inner
    }
}

fn with_sign(sign: Kind, term: Term, span: &Span) -> Term {
    match sign {
        Kind::Minus => term.under(Unary::Negative, span),
        Kind::PlusMinus => term.under(Unary::EitherSign, span),
        _ => term,
    }
}

fn multiplied(mut factors: Vec<Term>, span: Span) -> Term {
    if factors.len() == 1 { factors.remove(0) } else { Term { kind: TermKind::Product(factors), span } }
}
