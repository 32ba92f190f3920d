//! Clauses that are calls: what SymPy, Mathematica, gp and Sage write.

use super::parser::{Commas, Parser};
use super::token::{Adjective, Bracket, Call, Gap, Kind, Word};
use crate::statement::{Conic, ParseError, Parsed, Proposition, PropositionKind, Term, Unary};

impl Parser<'_> {
    pub fn call(&mut self, call: Call) -> Parsed<Proposition> {
        let start = self.at;
        match call {
            Call::And => {
                let parts = self.propositions()?;
                Ok(Proposition::all(parts, &self.since(start)))
            }
            Call::Or => self.propositions().and_then(|ways| self.alternatives(ways, start)),
            Call::Implies => {
                let [premise, conclusion] = self.propositions()?.try_into().map_err(|_| {
                    ParseError::new(&self.since(start), "this takes two clauses").suggest("write Implies(A, B)")
                })?;
                let span = premise.span.clone();
                self.alternatives(vec![premise.denied(&span), conclusion], start)
            }
            _ => self.atomic(|parser| {
                parser.advance();
                parser.atomic_call(call, start)
            }),
        }
    }

    /// The arguments of `And(…)` and the like.
    fn propositions(&mut self) -> Parsed<Vec<Proposition>> {
        self.advance();
        let bracket = self.open()?;
        self.with_commas(Commas::Arguments, |parser| {
            let mut parts = vec![parser.implication()?];
            while parser.eat(Kind::Comma) {
                parts.push(parser.implication()?);
            }
            parser.close(bracket).map(|()| parts)
        })
    }

    fn atomic_call(&mut self, call: Call, start: usize) -> Parsed<Proposition> {
        match call {
            Call::Compare(comparison) => {
                self.is_in_sympy = true;
                let sides = self.bracketed_pair();
                self.is_in_sympy = false;
                self.linked(sides?.map(Into::into).into(), &[comparison], &self.since(start))
            }
            Call::Has(Adjective::Coprime) => Adjective::Coprime.of_all(&self.two_arguments()?, &self.since(start)),
            Call::Has(adjective) => {
                let subject = self.atom()?;
                adjective.of(subject, &self.since(start))
            }
            Call::Divisible => {
                let [multiple, divisor] = self.bracketed_pair()?;
                Ok(Proposition::new(PropositionKind::Divides { divisor, multiple }, &self.since(start)))
            }
            Call::Element => self.element(start),
            _ => self.representation(call, start),
        }
    }

    fn bracketed_pair(&mut self) -> Parsed<[Term; 2]> {
        if !matches!(self.peek(0), Kind::Open(Bracket::Round | Bracket::Square)) || self.token(0).gap > Gap::Space {
            return Err(self.expected("an opening bracket").suggest("put the two arguments in brackets"));
        }
        self.two_arguments()
    }

    /// `Element[x, Integers]`, `Element[{x, y}, Integers]` or `Element[x | y, Integers]`.
    fn element(&mut self, start: usize) -> Parsed<Proposition> {
        let bracket = self.open()?;
        let mut subjects = if self.tuple_follows() { self.tuple()? } else { vec![self.inner_term()?] };
        if self.eat(Kind::Divides) {
            subjects.push(self.atom()?);
        }
        self.expect(Kind::Comma, "a comma and a set").map_err(|error| error.suggest("write Element[x, Integers]"))?;
        let (from, mut parts) = (self.at, Vec::new());
        for subject in subjects {
            self.at = from;
            parts.push(self.in_set(&subject.into(), start)?);
        }
        self.close(bracket).map(|()| Proposition::all(parts, &self.since(start)))
    }

    /// The calls that ask for a number as a value of a form.
    fn representation(&mut self, call: Call, start: usize) -> Parsed<Proposition> {
        let (name, mut bracket) = (&self.token_at(start).span, self.open()?);
        let mut is_primitive = false;
        let ([a, b, c], value) = match call {
            Call::DiopDn => {
                let determinant = self.inner_term()?;
                let span = determinant.span.clone();
                (
                    [Term::integer(1, name), Term::integer(0, name), determinant.under(Unary::Negative, &span)],
                    self.next_argument()?,
                )
            }
            Call::QfbSolve => {
                let (form, value) = (self.form_argument()?, self.next_argument()?);
                // gp finds only coprime pairs, unless its flag is 2 or 3.
                is_primitive = self.peek(0) != Kind::Comma || self.flag()? < 2;
                (form, value)
            }
            _ => {
                let form = self.form_argument()?;
                self.close(bracket)?;
                self.expect(Kind::Word(Word::SolveInteger), "`.solve_integer(n)`")
                    .map_err(|error| error.suggest("write BinaryQF([1, 0, -61]).solve_integer(1)"))?;
                bracket = self.open()?;
                (form, self.inner_term()?)
            }
        };
        self.close(bracket)?;
        let span = value.span.clone();
        let coefficients =
            [a, b, c, Term::integer(0, name), Term::integer(0, name), value.under(Unary::Negative, &span)];
        Ok(self.conic(Conic { coefficients, is_primitive }, start))
    }

    fn next_argument(&mut self) -> Parsed<Term> {
        self.expect(Kind::Comma, "a comma and another argument")
            .map_err(|error| error.suggest("an argument is missing"))?;
        self.inner_term()
    }

    fn flag(&mut self) -> Parsed<u8> {
        let flag = self.next_argument()?;
        let value = flag.as_literal().and_then(|value| u8::try_from(value).ok()).filter(|value| *value <= 3);
        value.ok_or_else(|| {
            ParseError::new(&flag.span, "this flag must be 0, 1, 2 or 3").suggest("write 3 for every solution")
        })
    }

    /// Three coefficients, in brackets or not.
    fn form_argument(&mut self) -> Parsed<[Term; 3]> {
        self.eat_word(Word::Qfb);
        let bracket = if self.tuple_follows() { Some(self.open()?) } else { None };
        let form = [self.inner_term()?, self.next_argument()?, self.next_argument()?];
        bracket.map_or(Ok(()), |bracket| self.close(bracket)).map(|()| form)
    }
}
