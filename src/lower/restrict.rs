//! Linear tests, recorded as conditions of a case in one normal form.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::formula::Relation;
use super::formula::{Atom, Test};
use super::polynomial::{check_length, gcd};
use super::work::Work;
use crate::limits::WIDER_CONDITIONS;
use crate::problem::{Case, Condition, Congruence, Equation, LinearForm};
use crate::statement::{ParseError, Parsed, Span};

/// slope·v + offset, where the slope is not zero.
struct Linear {
    slope: BigInt,
    offset: BigInt,
}

/// Adds an atom of degree 1, or that the variables are coprime.
pub fn restrict(case: &mut Case, Atom { subject, test, span, .. }: &Atom, work: &Work) -> Parsed<()> {
    if matches!(test, Test::Coprime(_)) {
        case.coprime = true;
        return Ok(());
    }
    let Equation { d, e, f: offset, .. } = subject.as_equation().unwrap_or_default();
    let (form, slope) = primitive_form(&d, &e, work, span)?;
    let (linear, condition) = (Linear { slope, offset }, case.condition_mut(&form));
    match test {
        Test::Multiple(modulus) => linear.divisible(&(modulus * subject.denominator()), condition, work, span)?,
        Test::NoMultiple(modulus) => linear.indivisible(&(modulus * subject.denominator()), condition, work, span)?,
        Test::Compare(relation) => linear.bound(*relation, condition),
        Test::Bare | Test::Coprime(_) => {}
    }
    condition.constants().chain([&form.p, &form.q]).try_for_each(|constant| check_length(constant, span))?;
    if case.wider_conditions() > WIDER_CONDITIONS {
        let message =
            format!("this is past the limit of {WIDER_CONDITIONS} exclusions and conditions on both variables");
        return Err(ParseError::new(span, message).suggest("solve it in parts"));
    }
    Ok(())
}

/// The form with coprime coefficients, the first of them positive, of which px + qy is a multiple; and that multiple.
pub fn primitive_form(p: &BigInt, q: &BigInt, work: &Work, span: &Span) -> Parsed<(LinearForm, BigInt)> {
    let scale = gcd(p, q, work, span)? * if p.is_zero() { q.signum() } else { p.signum() };
    Ok((LinearForm { p: p / &scale, q: q / &scale }, scale))
}

impl Linear {
    fn bound(&self, relation: Relation, condition: &mut Condition) {
        let relation = if self.slope.is_negative() { relation.mirrored() } else { relation };
        let (floor, ceiling) = ((-&self.offset).div_floor(&self.slope), Integer::div_ceil(&-&self.offset, &self.slope));
        match relation {
            Relation::Less => condition.at_most(ceiling - 1),
            Relation::AtMost => condition.at_most(floor),
            Relation::Greater => condition.at_least(floor + 1),
            Relation::AtLeast => condition.at_least(ceiling),
            Relation::Equal => {
                condition.at_least(ceiling);
                condition.at_most(floor);
            }
            _ if floor == ceiling => insert(&mut condition.unequal, floor),
            _ => {}
        }
    }

    /// The class of v in which `modulus` divides the value; or if there is none, the gcd that stands in the way.
    fn root(
        &self,
        modulus: &BigInt,
        condition: &Condition,
        work: &Work,
        span: &Span,
    ) -> Parsed<Result<Congruence, BigInt>> {
        for other in [&self.slope, &condition.congruence.modulus] {
            work.multiplication(other.bits(), modulus.bits(), span)?;
            // The extended algorithm carries three sequences.
            work.gcd(2 * other.bits().min(modulus.bits()), span)?;
        }
        let bezout = self.slope.extended_gcd(modulus);
        let (quotient, rest) = (-&self.offset).div_rem(&bezout.gcd);
        Ok(if rest.is_zero() {
            Ok(Congruence::new(&(quotient * bezout.x), modulus / &bezout.gcd))
        } else {
            Err(bezout.gcd)
        })
    }

    fn divisible(&self, modulus: &BigInt, condition: &mut Condition, work: &Work, span: &Span) -> Parsed<()> {
        match self.root(modulus, condition, work, span)? {
            Ok(class) => condition.require(class),
            // No integer will do, which a condition expresses as two congruences that disagree.
            Err(gcd) => {
                [0, 1].into_iter().for_each(|residue| condition.require(Congruence::new(&residue.into(), gcd.clone())))
            }
        }
        Ok(())
    }

    fn indivisible(&self, modulus: &BigInt, condition: &mut Condition, work: &Work, span: &Span) -> Parsed<()> {
        match self.root(modulus, condition, work, span)? {
            Ok(class) if class.modulus == 2.into() => {
                condition.require(Congruence::new(&(class.residue + 1), class.modulus))
            }
            Ok(class) => insert(&mut condition.incongruent, class),
            Err(_) => {}
        }
        Ok(())
    }
}

fn insert<T: Ord>(sorted: &mut Vec<T>, item: T) {
    if let Err(place) = sorted.binary_search(&item) {
        sorted.insert(place, item);
    }
}

/// Leaves out the exclusions and joint bounds that the rest implies, so that x > 0 with x ≠ 0 is a plain case.
pub fn tidy(case: &mut Case) {
    tidy_exclusions(&mut case.x.condition);
    tidy_exclusions(&mut case.y.condition);
    for joint in &mut case.joint {
        tidy_exclusions(&mut joint.condition);
        let extreme = |sign: i32| {
            let term = |weight: &BigInt, Condition { min, max, .. }: &Condition| {
                Some(weight * if (weight * sign).is_positive() { max } else { min }.as_ref()?)
            };
            Some(term(&joint.form.p, &case.x.condition)? + term(&joint.form.q, &case.y.condition)?)
        };
        let reach = Condition { min: extreme(-1), max: extreme(1), ..Condition::default() };
        joint.condition.unequal.retain(|value| reach.within_bounds(value));
        joint.condition.min.take_if(|min| reach.min.as_ref().is_some_and(|least| least >= min));
        joint.condition.max.take_if(|max| reach.max.as_ref().is_some_and(|most| most <= max));
    }
    case.joint.retain(|joint| joint.condition != Condition::default());
}

fn tidy_exclusions(condition: &mut Condition) {
    condition.incongruent.retain(|class| class.agrees_with(&condition.congruence));
    let mut unequal = std::mem::take(&mut condition.unequal);
    for (end, step) in [(&mut condition.min, BigInt::one()), (&mut condition.max, -BigInt::one())] {
        while let Some(end) = end.as_mut().filter(|end| unequal.contains(end)) {
            *end += &step;
        }
    }
    unequal.retain(|value| condition.admits(value));
    condition.unequal = unequal;
}
