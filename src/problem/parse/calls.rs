//! Clauses that are calls: `gcd(x, y) = 1`, and what other systems write for the same job.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::error::{ParseError, Parsed, Span};
use super::formula::{Formula, Test};
use super::parser::Parser;
use super::polynomial::Polynomial;
use super::predicate::plain;
use super::quotient::Quotient;
use super::token::{Function, Kind, Relation};
use crate::problem::Equation;

/// Trial division factors a number up to this.
const FACTORED: u64 = 1_000_000_000_000;

impl Parser<'_> {
    pub fn call(&mut self) -> Parsed<Formula> {
        let start = self.at;
        let function = &self.advance().kind;
        if *function == Kind::Function(Function::Gcd) {
            return self.gcd(start);
        }
        let bracket = self.open()?;
        let mut formula = Formula::TRUE;
        let ([a, b, c], value) = match function {
            Kind::Function(Function::Element) => {
                let subjects = plain(self.subjects()?)?;
                self.expect(&Kind::Comma, "a comma and a set")?;
                let formula = self.predicates(subjects, start)?;
                return self.close(bracket).map(|()| formula);
            }
            Kind::Function(Function::DiopDn) => {
                ([BigInt::one(), BigInt::ZERO, -self.integer(Self::sum)?], self.argument()?)
            }
            Kind::Function(Function::QfbSolve) => {
                let (form, value) = (self.form()?, self.argument()?);
                let flag = if *self.peek(0) == Kind::Comma { self.argument()? } else { BigInt::ZERO };
                // PARI finds only coprime pairs, unless its flag has the bit 2. The square of a gcd divides the value.
                let squarefree = primes(&value).is_some_and(|primes| primes.windows(2).all(|pair| pair[0] != pair[1]));
                if !flag.bit(1) && !squarefree {
                    formula = Formula::atom(Polynomial::integer(1), Test::Coprime, &self.since(start));
                }
                (form, value)
            }
            _ => {
                let form = self.form()?;
                self.close(bracket)?;
                self.expect(&Kind::Function(Function::SolveInteger), "`.solve_integer(n)`")
                    .map_err(|error| error.suggest("write BinaryQF([1, 0, -61]).solve_integer(1)"))?;
                self.open()?;
                (form, self.integer(Self::sum)?)
            }
        };
        self.close(bracket)?;
        let is_alternative = |kind: &Kind| matches!(kind, Kind::Or | Kind::Not);
        let joined = is_alternative(self.peek(0))
            || start.checked_sub(1).is_some_and(|at| is_alternative(&self.tokens[at].kind));
        if self.notes.listed.replace(Equation { a, b, c, f: -value, ..Equation::default() }).is_some() || joined {
            return Err(ParseError::new(&self.since(start), "a call must be the only equation")
                .suggest("write the equations out"));
        }
        Ok(formula)
    }

    fn argument(&mut self) -> Parsed<BigInt> {
        self.expect(&Kind::Comma, "a comma and another argument")?;
        self.integer(Self::sum)
    }

    /// Three integers, in brackets or not.
    fn form(&mut self) -> Parsed<[BigInt; 3]> {
        let is_wrapped = matches!(self.peek(0), Kind::Open(_)) && self.token(0).span != self.token(1).span;
        let bracket = if is_wrapped { Some(self.open()?) } else { None };
        let form = [self.integer(Self::sum)?, self.argument()?, self.argument()?];
        bracket.map_or(Ok(()), |bracket| self.close(bracket)).map(|()| form)
    }

    fn gcd(&mut self, start: usize) -> Parsed<Formula> {
        let [first, second] = self.arguments()?;
        let equated = self.eat(&Kind::Relation(Relation::Equal));
        if !equated || self.sum()?.as_integer() != Some(BigInt::one()) {
            return Err(ParseError::new(&self.since(start), "a gcd can only be equated to 1")
                .suggest("for gcd(x, y) = 2, write 2u and 2v for x and y, with gcd(u, v) = 1"));
        }
        self.coprime([&first, &second], &self.since(start))
    }

    /// Two variables, or an expression and a constant.
    pub fn coprime(&self, mut pair: [&Quotient; 2], span: &Span) -> Parsed<Formula> {
        pair.sort_by_key(|value| value.is_constant());
        let is_variable = |value: &Polynomial| value.symbols().any(|symbol| *value == Polynomial::symbol(symbol));
        let [first, second] = [pair[0].polynomial(span)?, pair[1].polynomial(span)?];
        if is_variable(first) && is_variable(second) {
            return self.tested(first.times(second, self.work, span)?, Test::Coprime, span);
        }
        self.work.spend(FACTORED.isqrt(), span)?;
        let primes = second.as_integer().and_then(|constant| primes(&constant)).filter(|_| first.is_integral());
        let primes = primes.ok_or_else(|| {
            ParseError::new(span, "only the two variables can be coprime, or an expression and a constant up to 10^12")
                .suggest("write gcd(x, y) = 1")
        })?;
        Formula::all(primes.into_iter().map(|prime| self.multiple(pair[0], &prime.into(), span)?.denied()))
    }
}

/// The prime factors in order, each as often as it divides, of a number that is small enough and not zero.
pub(super) fn primes(number: &BigInt) -> Option<Vec<u64>> {
    let (mut rest, mut primes, mut trial) =
        (number.abs().to_u64().filter(|n| (1..=FACTORED).contains(n))?, Vec::new(), 2);
    while trial * trial <= rest {
        if rest % trial == 0 {
            primes.push(trial);
            rest /= trial;
        } else {
            trial += 1;
        }
    }
    primes.extend((rest > 1).then_some(rest));
    Some(primes)
}
