//! Functions that give a number: `abs(x)`, `\frac{a}{b}`, `Mod[x, 3]`.

use super::parser::Parser;
use super::token::{Bracket, Function, Gap, Kind};
use crate::statement::{Binary, ParseError, Parsed, Term, TermKind, Unary};

impl Parser<'_> {
    pub fn applied(&mut self, function: Function) -> Parsed<Term> {
        let start = self.at;
        self.advance();
        match function {
            Function::Unary(operation) => Ok(self.argument(operation, start)?.under(operation, &self.since(start))),
            Function::Binary(Binary::Gcd) if self.tuple_follows() && self.peek(0) != Kind::Open(Bracket::Curly) => {
                let (mut terms, span) = (self.tuple()?, self.since(start));
                let first = terms.remove(0);
                Ok(terms.into_iter().fold(first, |all, term| Term::binary(Binary::Gcd, [all, term], &span)))
            }
            Function::Binary(operation) => Ok(Term::binary(operation, self.two_arguments()?, &self.since(start))),
            Function::Fraction => {
                let [numerator, denominator] = self.two_arguments()?;
                let span = denominator.span.clone();
                let factors = vec![numerator, denominator.under(Unary::Reciprocal, &span)];
                Ok(Term { kind: TermKind::Product(factors), span: self.since(start) })
            }
        }
    }

    fn argument(&mut self, operation: Unary, start: usize) -> Parsed<Term> {
        let name = self.token_at(start);
        if operation == Unary::SquareRoot && self.binder.is_typed() && !self.dialect.is_informal {
            return Err(ParseError::new(&name.span, "a proof assistant's root of an integer rounds down")
                .suggest("square both sides"));
        } else if self.peek(0) == Kind::Open(Bracket::Square) && self.written(name).starts_with('\\') {
            let span = name.span.start..self.token_at(self.token(0).partner).span.end;
            return Err(ParseError::new(&span, "only square roots are read").suggest("raise both sides to that power"));
        }
        let is_bracketed = matches!(self.peek(0), Kind::Open(_));
        let argument = self.atom()?;
        let goes_on = self.factor_follows() || matches!(self.peek(0), Kind::Caret | Kind::Bang);
        if goes_on && !is_bracketed && !self.binder.is_typed() {
            return Err(ParseError::new(&self.since(start), "it is unclear how far this argument goes")
                .suggest("put it in brackets, as in sqrt(2x)"));
        }
        Ok(argument)
    }

    /// `(a, b)`; or LaTeX's `{a}{b}`, and Lean's `a b`.
    pub fn two_arguments(&mut self) -> Parsed<[Term; 2]> {
        let has_comma = self.token_at(self.token(1).stop).kind == Kind::Comma;
        let is_call = matches!(self.peek(0), Kind::Open(Bracket::Round | Bracket::Square));
        if !(is_call && (has_comma || self.token(0).gap == Gap::None)) {
            return Ok([self.atom()?, self.atom()?]);
        }
        let bracket = self.open()?;
        let first = self.inner_term()?;
        self.expect(Kind::Comma, "a comma and a second argument").map_err(|error| error.suggest("this takes two"))?;
        let second = self.inner_term()?;
        if self.peek(0) == Kind::Comma {
            return Err(self.expected("a closing bracket").suggest("only two arguments are read here"));
        }
        self.close(bracket).map(|()| [first, second])
    }

    /// `Mod[a, m]`, or `Mod(a, m)`.
    pub fn called_remainder(&mut self) -> Parsed<Term> {
        let start = self.at;
        if !self.calls_mod(0) {
            return Err(self.expected("a number, a variable or a bracket").suggest("write x = 1 mod 3, or Mod(x, 3)"));
        }
        self.advance();
        let may_be_class = self.peek(0) == Kind::Open(Bracket::Round) && !self.is_in_sympy;
        let remainder = Term::binary(Binary::Remainder, self.two_arguments()?, &self.since(start));
        self.clause.classes.extend(may_be_class.then(|| remainder.span.clone()));
        Ok(remainder)
    }
}
