//! That a solution of the equation meets the side conditions: those on residues first, and then those on size.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::audit::longest;
use super::{Arithmetic, Audit, Ball, Denoted, Floating, Halt, Rule};
use crate::limits::PRECISION_BITS;
use crate::problem::{Axis, Case, Condition, Congruence, Eliminated, LinearForm};

/// A solution, written out or not.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    Exactly([&'a BigInt; 2]),
    Denoted(&'a Denoted),
}

pub fn check(case: &Case, eliminated: &[Eliminated], solution: Known, audit: &mut Audit) -> Result<(), Halt> {
    let solution = match solution {
        Known::Denoted(solution) => solution,
        Known::Exactly([x, y]) => {
            for (form, condition) in case.conditions() {
                audit.spend(
                    2 + condition.incongruent.len() as u64,
                    longest([x, y].into_iter().chain(condition.constants())),
                )?;
                let value = form.at(x, y);
                congruences(case, form, condition, &value, audit)?;
                for Comparison { rule, against, wanted } in comparisons(condition) {
                    let sides = || (format!("{} = {value}", case.typeset_form(form)), against);
                    audit.require(rule, wanted(value.cmp(against)), sides)?;
                }
            }
            return divisibility(case, eliminated, [x, y], &BigInt::ZERO, audit);
        }
    };
    // A common divisor of x and y divides f. Where f is 0, the coprime solutions are short enough to write.
    let constant = if case.coprime { case.equation.f.abs() } else { BigInt::one() };
    if constant.is_zero() {
        return Err(audit.refusal(Rule::Applies, "f = 0", "a constant term to take residues by"));
    }
    let mut modulus = super::refute::period(case, audit)?;
    for further in eliminated.iter().map(|variable| &variable.denominator).chain([&constant]) {
        modulus *= further;
    }
    let [x, y] = solution.residues(&modulus, audit)?;
    for (form, condition) in case.conditions() {
        audit.spend(2 + condition.incongruent.len() as u64, modulus.bits())?;
        congruences(case, form, condition, &form.at(&x, &y), audit)?;
    }
    divisibility(case, eliminated, [&x, &y], &constant, audit)?;
    if case.conditions().any(|(_, condition)| comparisons(condition).next().is_some()) {
        sizes(case, solution, audit)?;
    }
    Ok(())
}

/// Checks the congruences on a form, given any number that is congruent to its value.
fn congruences(
    case: &Case,
    form: &LinearForm,
    condition: &Condition,
    value: &BigInt,
    audit: &mut Audit,
) -> Result<(), Halt> {
    let required =
        condition.congruences().filter(|class| !class.modulus.is_one()).map(|class| (Rule::Congruence, class));
    let excluded = condition.incongruent.iter().map(|class| (Rule::Incongruence, class));
    for (rule, class @ Congruence { residue, modulus }) in required.chain(excluded) {
        let found = || format!("{} ≡ {}", case.typeset_form(form), value.mod_floor(modulus));
        audit.require(rule, class.admits(value) == (rule == Rule::Congruence), || {
            (found(), format!("{residue} (mod {modulus})"))
        })?;
    }
    Ok(())
}

/// Given numbers that are congruent to x and y modulo the denominators, and modulo a multiple of their gcd.
fn divisibility(
    case: &Case,
    eliminated: &[Eliminated],
    [x, y]: [&BigInt; 2],
    multiple: &BigInt,
    audit: &mut Audit,
) -> Result<(), Halt> {
    if case.coprime {
        audit.spend_gcd(2 * longest([x, y, multiple]))?;
        let gcd = x.gcd(y).gcd(multiple);
        audit.require(Rule::Coprime, gcd.is_one(), || (format!("gcd({}, {}) = {gcd}", case.x.name, case.y.name), 1))?;
    }
    for Eliminated { name, numerator, denominator } in
        eliminated.iter().filter(|variable| !variable.denominator.is_one())
    {
        audit.spend(10, 2 * longest([x, y, denominator]))?;
        let rest = numerator.at(x, y).mod_floor(denominator);
        audit.require(Rule::Eliminated, rest.is_zero(), || {
            (format!("{denominator}{name} ≡ {rest}"), format!("0 (mod {denominator})"))
        })?;
    }
    Ok(())
}

/// A bound, or an excluded value.
struct Comparison<'a> {
    rule: Rule,
    against: &'a BigInt,
    wanted: fn(Ordering) -> bool,
}

fn comparisons(condition: &Condition) -> impl Iterator<Item = Comparison<'_>> {
    let lower =
        condition.min.iter().map(|against| Comparison { rule: Rule::LowerBound, against, wanted: Ordering::is_ge });
    let upper =
        condition.max.iter().map(|against| Comparison { rule: Rule::UpperBound, against, wanted: Ordering::is_le });
    let unequal =
        condition.unequal.iter().map(|against| Comparison { rule: Rule::Unequal, against, wanted: Ordering::is_ne });
    lower.chain(upper).chain(unequal)
}

impl Comparison<'_> {
    /// Whether it holds of the integer in a ball, if the ball is narrow enough to tell.
    fn holds(&self, ball: &Ball, precision: u64) -> Option<bool> {
        // An integer is never at a half, so these differences are never zero.
        let side = |half: i8| {
            let edge = Ball { exponent: -BigInt::one(), ..Ball::exact(half - 2 * self.against) };
            ball.clone().plus(edge, precision).sign()
        };
        let (from_below, from_above) = (side(1), side(-1));
        let possible = [
            (Ordering::Less, from_below != Some(Sign::Plus) && from_above != Some(Sign::Plus)),
            (Ordering::Equal, from_below != Some(Sign::Minus) && from_above != Some(Sign::Plus)),
            (Ordering::Greater, from_below != Some(Sign::Minus) && from_above != Some(Sign::Minus)),
        ];
        let mut verdicts =
            possible.into_iter().filter(|(_, possible)| *possible).map(|(order, _)| (self.wanted)(order));
        verdicts.next().filter(|first| verdicts.all(|verdict| verdict == *first))
    }
}

fn sizes(case: &Case, solution: &Denoted, audit: &mut Audit) -> Result<(), Halt> {
    let mut precision = audit.settings.precision.unwrap_or(solution.first_precision());
    loop {
        if let Some(record) = &mut audit.record {
            record.precision = Some(precision);
        }
        let (balls, mut tests) = (solution.balls(precision, audit)?, Vec::new());
        for (form, condition) in case.conditions() {
            audit.spend(4 + condition.unequal.len() as u64, precision)?;
            let ball = value(form, &balls, Floating(precision));
            tests.extend(comparisons(condition).map(|test| (test.holds(&ball, precision), test, form, ball.clone())));
        }
        match tests.iter().find(|(holds, ..)| holds.is_none()) {
            None => {
                return tests.into_iter().try_for_each(|(holds, test, form, ball)| {
                    let sides = || (format!("{} = {ball}", case.typeset_form(form)), test.against);
                    audit.require(test.rule, holds == Some(true), sides)
                });
            }
            Some((_, test, form, ball)) if audit.settings.precision.is_some() || precision >= PRECISION_BITS => {
                let (name, bound) = (case.typeset_form(form), test.against);
                return Err(audit.doubt(format!(
                    "at a precision of {precision} bits, {name} = {ball} may lie on either side of {bound}"
                )));
            }
            Some(_) => precision = (2 * precision).min(PRECISION_BITS),
        }
    }
}

/// A ball around px + qy.
fn value(form: &LinearForm, [x, y]: &[Ball; 2], floating: Floating) -> Ball {
    // A variable's own ball is not rounded again.
    match Axis::BOTH.into_iter().find(|&axis| LinearForm::of(axis) == form) {
        Some(axis) => [x, y][axis as usize].clone(),
        None => floating
            .add(floating.multiply(&floating.integer(&form.p), x), floating.multiply(&floating.integer(&form.q), y)),
    }
}
