//! Whether a statement holds at a point, by exact arithmetic on the tree as it stands.
//!
//! This is the second opinion on `lower`, so it imports nothing from there and rewrites nothing. It also tests the
//! clauses that cannot be lowered.

mod fraction;
mod scope;
mod term;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::statement::{Binary, Conic, Property, Proposition, PropositionKind, Relation, Term, Unary};
use fraction::Fraction;
pub use scope::{Factors, NoValue, Scope};
use term::{Evaluation, Value};

impl Scope<'_> {
    /// Whether all the clauses hold. One that fails settles it, though another may have no value.
    pub fn satisfies<'c>(&self, clauses: impl IntoIterator<Item = &'c Proposition>) -> Result<bool, NoValue> {
        let mut verdict = Ok(true);
        for clause in clauses {
            match is_true(clause, self) {
                Ok(true) => {}
                Ok(false) | Err(NoValue::DivisionByZero) => return Ok(false),
                unknown => verdict = verdict.and(unknown),
            }
        }
        verdict
    }

    /// The value of a term without ±, as a numerator over a positive denominator.
    pub fn value_of(&self, term: &Term) -> Result<[BigInt; 2], NoValue> {
        Ok(Evaluation::new(self, 0).value(term)?.rational()?.parts())
    }
}

/// Whether some part has the truth that is `sought`. Every part is evaluated, since a zero denominator anywhere rules the
/// point out.
fn has_part(parts: &[Proposition], sought: bool, scope: &Scope) -> Result<bool, NoValue> {
    let mut verdict = Ok(false);
    for part in parts {
        match is_true(part, scope) {
            Err(NoValue::DivisionByZero) => return Err(NoValue::DivisionByZero),
            Ok(truth) if truth == sought => verdict = Ok(true),
            Err(cause) if verdict == Ok(false) => verdict = Err(cause),
            _ => {}
        }
    }
    verdict
}

fn is_true(proposition: &Proposition, scope: &Scope) -> Result<bool, NoValue> {
    match &proposition.kind {
        PropositionKind::All(parts) => Ok(!has_part(parts, false, scope)?),
        PropositionKind::Any(parts) => has_part(parts, true, scope),
        PropositionKind::Not(inner) => Ok(!is_true(inner, scope)?),
        _ => match is_true_for_some_signs(proposition, scope) {
            Err(NoValue::Unsupported) => leaves_no_remainder(proposition, scope),
            verdict => verdict,
        },
    }
}

/// Languages differ on a % m for a negative m, but not on whether it is 0.
fn leaves_no_remainder(atom: &Proposition, scope: &Scope) -> Result<bool, NoValue> {
    let Some([left, right]) = atom.equated() else { return Err(NoValue::Unsupported) };
    let is_plain = right.as_literal() == Some(BigInt::ZERO) && !left.has_unary(Unary::EitherSign);
    let [dividend, modulus] = left.operands_of(Binary::Remainder).filter(|_| is_plain).ok_or(NoValue::Unsupported)?;
    let mut evaluation = Evaluation::new(scope, 0);
    let (dividend, modulus) = (evaluation.value(dividend)?, evaluation.value(modulus)?);
    let modulus = modulus.as_integer().filter(|modulus| !modulus.is_zero()).ok_or(NoValue::Unsupported)?;
    Ok(is_multiple(dividend.rational()?, modulus))
}

fn is_true_for_some_signs(atom: &Proposition, scope: &Scope) -> Result<bool, NoValue> {
    let mut choices = 0;
    for term in atom.terms() {
        term.each(&mut |part| choices += u32::from(part.operand_of(Unary::EitherSign).is_some()));
    }
    for signs in 0..1u16.checked_shl(choices).ok_or(NoValue::Unsupported)? {
        let mut evaluation = Evaluation::new(scope, signs);
        let mut values = Vec::with_capacity(2);
        for term in atom.terms() {
            values.push(evaluation.value(term)?);
        }
        if is_true_of(&atom.kind, &values, scope)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `values` are those of the atom's terms, in order.
fn is_true_of(atom: &PropositionKind, values: &[Value], scope: &Scope) -> Result<bool, NoValue> {
    let kept = || scope.coordinate(0).zip(scope.coordinate(1)).ok_or(NoValue::Unsupported);
    Ok(match atom {
        PropositionKind::All(_) | PropositionKind::Any(_) | PropositionKind::Not(_) => {
            return Err(NoValue::Unsupported);
        }
        PropositionKind::Compare { relations, .. } => {
            let mut links = values.windows(2).zip(relations);
            links.try_fold(true, |all, (pair, &relation)| Ok(compares(&pair[0], relation, &pair[1])? && all))?
        }
        PropositionKind::Zero(_) => values[0].as_integer().is_some_and(Zero::is_zero),
        PropositionKind::Congruent { terms, .. } => {
            let modulus = values[terms.len()].integer()?;
            let agree = |pair: &[Value]| {
                // A fraction, as 2^x may be, could stand for an inverse.
                let difference = pair[0].rational()?.minus(pair[1].rational()?);
                difference.as_integer().map(|_| is_multiple(&difference, modulus)).ok_or(NoValue::Unsupported)
            };
            values[..terms.len()].windows(2).map(agree).collect::<Result<Vec<_>, _>>()?.into_iter().all(|link| link)
        }
        PropositionKind::Divides { .. } => is_multiple(values[1].rational()?, values[0].integer()?),
        PropositionKind::Is(_, Property::Rational) => values[0].rational().is_ok(),
        PropositionKind::Is(_, property) => {
            values[0].as_integer().map_or(Ok(false), |value| has_property(value, *property, scope))?
        }
        PropositionKind::Coprime => are_coprime(&kept()?)?,
        PropositionKind::Conic(conic) => is_on(conic, values, &kept()?)?,
    })
}

fn compares(left: &Value, relation: Relation, right: &Value) -> Result<bool, NoValue> {
    if let (Relation::Equal, Value::Rational(_), Value::Irrational)
    | (Relation::Equal, Value::Irrational, Value::Rational(_)) = (relation, left, right)
    {
        return Ok(false);
    }
    let order = left.rational()?.compare(right.rational()?);
    Ok(match relation {
        Relation::Equal => order.is_eq(),
        Relation::Less => order.is_lt(),
        Relation::AtMost => order.is_le(),
        Relation::Greater => order.is_gt(),
        Relation::AtLeast => order.is_ge(),
    })
}

/// Only 0 is a multiple of 0.
fn is_multiple(value: &Fraction, modulus: &BigInt) -> bool {
    value.as_integer().is_some_and(|value| value.is_multiple_of(modulus))
}

fn has_property(value: &BigInt, property: Property, scope: &Scope) -> Result<bool, NoValue> {
    let is_square = |value: &BigInt| {
        scope.spend(8, value.bits());
        !value.is_negative() && value.sqrt().pow(2) == *value
    };
    let (factors, is_above_one) = (scope.factors.ok_or(NoValue::Unsupported), *value > BigInt::one());
    let residue = || value.mod_floor(&16.into()).to_u8().unwrap_or(0);
    Ok(match property {
        Property::Rational | Property::Integer => true,
        Property::Odd => value.is_odd(),
        Property::Even => value.is_even(),
        Property::Square => is_square(value),
        Property::Triangular => is_square(&(8 * value + 1)),
        Property::Prime => is_above_one && factors?.is_prime(value)?,
        Property::Composite => is_above_one && !factors?.is_prime(value)?,
        Property::Squarefree => residue() % 4 != 0 && factors?.is_squarefree(&value.abs())?,
        Property::Fundamental => match residue() {
            1 | 5 | 9 | 13 => factors?.is_squarefree(&value.abs())?,
            8 | 12 => factors?.is_squarefree(&(value.abs() / 4))?,
            _ => false,
        },
    })
}

fn are_coprime((x, y): &(Fraction, Fraction)) -> Result<bool, NoValue> {
    x.as_integer().zip(y.as_integer()).map(|(x, y)| x.gcd(y).is_one()).ok_or(NoValue::Unsupported)
}

fn is_on(conic: &Conic, coefficients: &[Value], pair @ (x, y): &(Fraction, Fraction)) -> Result<bool, NoValue> {
    let mut total = Fraction::from(BigInt::ZERO);
    for (coefficient, factors) in coefficients.iter().zip([&[x, x][..], &[x, y], &[y, y], &[x], &[y], &[]]) {
        total = total.plus(
            &factors
                .iter()
                .fold(coefficient.integer()?.clone().into(), |product: Fraction, factor| product.times(factor)),
        );
    }
    Ok(total.as_integer().is_some_and(Zero::is_zero) && (!conic.is_primitive || are_coprime(pair)?))
}

/// Whether every clause of a statement holds.
#[cfg(test)]
pub fn holds(statement: &crate::statement::Statement, point: &scope::Point) -> Result<bool, NoValue> {
    Scope::new(statement, point, None)?.satisfies(&statement.clauses)
}
