//! That a solution of the equation meets the side conditions: those on residues first, and then those on size.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::audit::longest;
use super::fact::{Need, Reading, Test};
use super::{Arithmetic, Audit, Ball, Denoted, Finding, Floating, Halt, Shortage};
use crate::limits::PRECISION_BITS;
use crate::problem::{Axis, Case, Condition, Eliminated, LinearForm};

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
                congruences(case, form, condition, &value, |_| Reading::Exact(value.clone()), audit)?;
                for test in comparisons(condition) {
                    let finding = || test.finding(case.typeset_form(form), Reading::Exact(value.clone()));
                    audit.expect((test.wanted)(value.cmp(test.against)), finding)?;
                }
            }
            return divisibility(case, eliminated, [x, y], &BigInt::ZERO, audit);
        }
    };
    // A common divisor of x and y divides f. Where f is 0, the coprime solutions are short enough to write.
    let constant = if case.coprime { case.equation.f.abs() } else { BigInt::one() };
    if constant.is_zero() {
        return Err(audit.refusal(Finding::Applies(Need::ConstantTerm)));
    }
    let mut modulus = super::refute::period(case, audit)?;
    for further in eliminated.iter().map(|variable| &variable.denominator).chain([&constant]) {
        modulus *= further;
    }
    let [x, y] = solution.named_residues([&case.x.name, &case.y.name], &modulus, audit)?;
    for (form, condition) in case.conditions() {
        audit.spend(2 + condition.incongruent.len() as u64, modulus.bits())?;
        let value = form.at(&x, &y);
        congruences(case, form, condition, &value, |modulus| Reading::Residue(value.mod_floor(modulus)), audit)?;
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
    reading: impl Fn(&BigInt) -> Reading,
    audit: &mut Audit,
) -> Result<(), Halt> {
    let required = condition.congruences().filter(|class| !class.modulus.is_one()).map(|class| (class, true));
    for (class, inside) in required.chain(condition.incongruent.iter().map(|class| (class, false))) {
        audit.expect(class.admits(value) == inside, || Finding::Condition {
            subject: case.typeset_form(form),
            test: if inside { Test::Congruent } else { Test::Incongruent }(class.clone()),
            found: reading(&class.modulus),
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
        audit.expect(gcd.is_one(), || Finding::Coprime { names: case.names(), gcd })?;
    }
    for Eliminated { name, numerator, denominator } in
        eliminated.iter().filter(|variable| !variable.denominator.is_one())
    {
        audit.spend(10, 2 * longest([x, y, denominator]))?;
        let rest = numerator.at(x, y).mod_floor(denominator);
        audit.expect(rest.is_zero(), || Finding::Eliminated {
            name: name.clone(),
            denominator: denominator.clone(),
            rest,
        })?;
    }
    Ok(())
}

/// A bound, or an excluded value.
struct Comparison<'a> {
    test: fn(BigInt) -> Test,
    against: &'a BigInt,
    wanted: fn(Ordering) -> bool,
}

fn comparisons(condition: &Condition) -> impl Iterator<Item = Comparison<'_>> {
    let lower =
        condition.min.iter().map(|against| Comparison { test: Test::AtLeast, against, wanted: Ordering::is_ge });
    let upper = condition.max.iter().map(|against| Comparison { test: Test::AtMost, against, wanted: Ordering::is_le });
    let unequal =
        condition.unequal.iter().map(|against| Comparison { test: Test::Unequal, against, wanted: Ordering::is_ne });
    lower.chain(upper).chain(unequal)
}

impl Comparison<'_> {
    fn finding(&self, subject: String, found: Reading) -> Finding {
        Finding::Condition { subject, test: (self.test)(self.against.clone()), found }
    }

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
        if let Some(record) = audit.chain_record() {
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
                    audit.expect(holds == Some(true), || test.finding(case.typeset_form(form), Reading::Ball(ball)))
                });
            }
            Some((_, test, form, ball)) if audit.settings.precision.is_some() || precision >= PRECISION_BITS => {
                let (name, bound) = (case.typeset_form(form), test.against);
                return Err(audit.doubt(
                    Shortage::Precision,
                    format!("at a precision of {precision} bits, {name} = {ball} may lie on either side of {bound}"),
                ));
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
