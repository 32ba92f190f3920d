//! Whether a statement holds at a point, by exact arithmetic on the tree as it stands.
//!
//! This is the second opinion on `lower`, so it imports nothing from there and rewrites nothing.

mod fraction;
mod term;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::statement::{Conic, Property, Proposition, PropositionKind, Relation, Statement, Unary};
use fraction::Fraction;
pub use term::NoValue;
use term::{Evaluation, Scope, Value};

/// A value for each variable and each parameter, by name. The two variables that are kept come first.
/// Of two with one name the later counts, since a variable that the text does not name may be called as a parameter is.
pub type Point<'a> = [(&'a str, &'a BigInt)];

/// The statement must be one that `lower` has accepted, which bounds the size of its powers and factorials.
pub fn holds(statement: &Statement, point: &Point) -> Result<bool, NoValue> {
    let mut scope = Scope { point, constants: Vec::new() };
    let verdict = || {
        for constant in &statement.constants {
            let value = Evaluation::new(&scope, 0).value(&constant.value)?;
            scope.constants.push((&constant.name, value));
        }
        Ok(count_true(&statement.clauses, &scope)? == statement.clauses.len())
    };
    match { verdict }() {
        Err(NoValue::DivisionByZero) => Ok(false),
        other => other,
    }
}

/// Every part is evaluated, since a zero denominator anywhere rules the point out.
fn count_true(parts: &[Proposition], scope: &Scope) -> Result<usize, NoValue> {
    parts.iter().map(|part| is_true(part, scope).map(usize::from)).sum()
}

fn is_true(proposition: &Proposition, scope: &Scope) -> Result<bool, NoValue> {
    match &proposition.kind {
        PropositionKind::All(parts) => Ok(count_true(parts, scope)? == parts.len()),
        PropositionKind::Any(parts) => Ok(count_true(parts, scope)? > 0),
        PropositionKind::Not(inner) => Ok(!is_true(inner, scope)?),
        _ => is_true_for_some_signs(proposition, scope),
    }
}

fn is_true_for_some_signs(atom: &Proposition, scope: &Scope) -> Result<bool, NoValue> {
    let mut choices = 0;
    for term in atom.terms() {
        term.each(&mut |part| choices += u32::from(part.operand_of(Unary::EitherSign).is_some()));
    }
    for signs in 0..1u16.checked_shl(choices).ok_or(NoValue::Unsupported)? {
        let mut evaluation = Evaluation::new(scope, signs);
        let values = atom.terms().map(|term| evaluation.value(term)).collect::<Result<Vec<_>, _>>()?;
        if is_true_of(&atom.kind, &values, scope.point)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `values` are those of the atom's terms, in order.
fn is_true_of(atom: &PropositionKind, values: &[Value], point: &Point) -> Result<bool, NoValue> {
    let kept = || point.first_chunk().map(|[(_, x), (_, y)]| (*x, *y)).ok_or(NoValue::Unsupported);
    Ok(match atom {
        PropositionKind::All(_) | PropositionKind::Any(_) | PropositionKind::Not(_) => {
            return Err(NoValue::Unsupported);
        }
        PropositionKind::Compare { relations, .. } => {
            let links =
                values.windows(2).zip(relations).map(|(pair, &relation)| compares(&pair[0], relation, &pair[1]));
            links.collect::<Result<Vec<_>, _>>()?.into_iter().all(|link| link)
        }
        PropositionKind::Zero(_) => values[0].as_integer().is_some_and(Zero::is_zero),
        PropositionKind::Congruent { terms, .. } => {
            let modulus = values[terms.len()].positive_integer()?;
            let agree = |pair: &[Value]| Ok(is_multiple(&pair[0].rational()?.minus(pair[1].rational()?), modulus));
            values[..terms.len()].windows(2).map(agree).collect::<Result<Vec<_>, _>>()?.into_iter().all(|link| link)
        }
        PropositionKind::Divides { .. } => is_multiple(values[1].rational()?, values[0].positive_integer()?),
        PropositionKind::Is(_, property) => values[0].as_integer().is_some_and(|value| has_property(value, *property)),
        PropositionKind::Coprime => kept().map(|(x, y)| x.gcd(y).is_one())?,
        PropositionKind::Conic(conic) => is_on(conic, values, kept()?)?,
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

fn is_multiple(value: &Fraction, modulus: &BigInt) -> bool {
    value.as_integer().is_some_and(|value| value.is_multiple_of(modulus))
}

fn has_property(value: &BigInt, property: Property) -> bool {
    let is_square = |value: &BigInt| !value.is_negative() && value.sqrt().pow(2) == *value;
    match property {
        Property::Integer => true,
        Property::Odd => value.is_odd(),
        Property::Even => value.is_even(),
        Property::Square => is_square(value),
        Property::Triangular => is_square(&(8 * value + 1)),
    }
}

fn is_on(conic: &Conic, coefficients: &[Value], (x, y): (&BigInt, &BigInt)) -> Result<bool, NoValue> {
    let mut total = BigInt::ZERO;
    for (coefficient, monomial) in coefficients.iter().zip([&(x * x), &(x * y), &(y * y), x, y, &BigInt::one()]) {
        total += coefficient.as_integer().ok_or(NoValue::Unsupported)? * monomial;
    }
    Ok(total.is_zero() && (!conic.is_primitive || x.gcd(y).is_one()))
}
