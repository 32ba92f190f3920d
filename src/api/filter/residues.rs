//! Ruling a long solution out by its residues, before it is written out.
//!
//! A polynomial has the same value, modulo the small primes, at any point with the same residues. So the evaluator is run
//! at a short one. That can show an equation false, a number no square, or a number no prime.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rug::{Complete, Integer};

use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::machine::{DIVISORS, jacobi};
use crate::arith::{coprime_part, modular};
use crate::asked::Coordinates;
use crate::control::{Control, Undecided};
use crate::evaluate::Scope;
use crate::problem::Problem;
use crate::solve::{Pair, Point};
use crate::statement::{Binary, Property, Proposition, PropositionKind, Statement, Term, TermKind, Unary};

static MODULUS: LazyLock<Integer> = LazyLock::new(|| Integer::primorial(1 << 10).complete());

/// False only if the solution fails a filter.
pub fn may_pass(problem: &Problem, case: usize, point: &Point, control: &Control) -> Result<bool, Undecided> {
    let denominators: BigInt = problem.values_in(case).iter().map(|value| &value.denominator).product();
    let modulus = to_gmp(&denominators) * &*MODULUS;
    let Pair { x, y } = match point {
        Point::Exact(Pair { x, y }) => Pair { x: (x % &modulus).complete(), y: (y % &modulus).complete() },
        Point::Far(far) => far.modulo(&modulus, control)?,
    };
    let verdict = problem.at_point(Coordinates::of(case, [&from_gmp(&x), &from_gmp(&y)]), None, |asked, scope| {
        asked.filters().all(|filter| Sieve { statement: &asked.statement, scope }.may_hold(filter))
    });
    Ok(verdict.unwrap_or(true))
}

struct Sieve<'a> {
    statement: &'a Statement,
    scope: &'a Scope<'a>,
}

/// The value of a term modulo a product of small primes.
struct Residue {
    value: Integer,
    modulus: Integer,
}

impl Sieve<'_> {
    fn may_hold(&self, proposition: &Proposition) -> bool {
        match (&proposition.kind, proposition.equated()) {
            (PropositionKind::All(parts), _) => parts.iter().all(|part| self.may_hold(part)),
            (PropositionKind::Any(parts), _) => parts.iter().any(|part| self.may_hold(part)),
            (PropositionKind::Is(term, property), _) => {
                self.residue(term).is_none_or(|residue| residue.may_have(*property))
            }
            (_, Some(terms)) => terms.windows(2).all(|pair| {
                let sides = self.residue(&pair[0]).zip(self.residue(&pair[1]));
                sides.is_none_or(|(left, right)| {
                    left.value.is_congruent(&right.value, &left.modulus.gcd(&right.modulus))
                })
            }),
            _ => true,
        }
    }

    /// `None` unless the term is a polynomial.
    fn residue(&self, term: &Term) -> Option<Residue> {
        let modulus = coprime_part(&MODULUS, &to_gmp(&self.denominators(term)?));
        let [numerator, denominator] = self.scope.value_of(term).ok()?.each_ref().map(to_gmp);
        Some(Residue { value: modular::quotient(numerator, &denominator, &modulus)?, modulus })
    }

    /// A multiple of every prime that a polynomial divides by.
    fn denominators(&self, term: &Term) -> Option<BigInt> {
        let varies =
            |term: &Term| term.has(&|part| part.as_name().is_some_and(|name| self.statement.is_variable(name)));
        match &term.kind {
            _ if term.has_unary(Unary::EitherSign) => None,
            _ if !varies(term) => self.scope.value_of(term).ok().map(|[_, denominator]| denominator),
            TermKind::Name(_) => Some(BigInt::one()),
            TermKind::Sum(_) | TermKind::Product(_) | TermKind::Unary(Unary::Negative, _) => {
                term.operands().iter().map(|operand| self.denominators(operand)).product()
            }
            TermKind::Binary(Binary::Power, operands) if !varies(&operands[1]) => {
                self.scope.value_of(&operands[1]).ok().filter(|[exponent, _]| !exponent.is_negative())?;
                self.denominators(&operands[0])
            }
            _ => None,
        }
    }
}

impl Residue {
    fn may_have(&self, property: Property) -> bool {
        let may_be_square = |value: &Integer| {
            let mut primes =
                DIVISORS.iter().map(|divisor| divisor.prime as u32).filter(|&prime| self.modulus.is_divisible_u(prime));
            primes.all(|prime| jacobi(value.mod_u(prime).into(), prime.into()) >= 0)
        };
        match property {
            Property::Square => may_be_square(&self.value),
            Property::Triangular => may_be_square(&(Integer::from(&self.value * 8) + 1)),
            // A prime that divides the modulus is its own residue, or else is the modulus.
            Property::Prime => {
                let common = self.value.gcd_ref(&self.modulus).complete();
                common == 1 || ((common == self.value || common == self.modulus) && common.significant_bits() <= 10)
            }
            _ => true,
        }
    }
}
