//! That a solution of the equation meets the side conditions: those that need no floating point first, and then the rest.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::denoted::Denoted;
use crate::check::audit::{Audit, Evaluation};
use crate::check::finding::{Finding, FoundValue, Need};
use crate::check::halt::{Halt, Shortage};
use crate::check::math::{Arithmetic, Ball, Floating, longest};
use crate::check::period::period;
use crate::limits::PRECISION_BITS;
use crate::problem::{Axis, Case, Eliminated, LinearForm, Test};

/// A solution, written out or not.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    Exactly([&'a BigInt; 2]),
    Denoted(&'a Denoted),
}

/// Whether one side condition holds, with the means to describe it.
pub struct Ruling<'a> {
    holds: bool,
    finding: Box<dyn FnOnce() -> Finding + 'a>,
}

impl<'a> Ruling<'a> {
    fn new(holds: bool, finding: impl FnOnce() -> Finding + 'a) -> Self {
        Ruling { holds, finding: Box::new(finding) }
    }

    fn of_test(holds: bool, case: &'a Case, form: &'a LinearForm, test: Test, found: Rc<FoundValue>) -> Self {
        let finding =
            move || Finding::Condition { subject: case.typeset_form(form), test, found: FoundValue::clone(&found) };
        Ruling::new(holds, finding)
    }

    pub fn require(self, audit: &mut Audit) -> Result<(), Halt> {
        audit.require(self.holds, self.finding)
    }
}

pub fn check(case: &Case, eliminated: &[Eliminated], solution: Known, audit: &mut Audit) -> Result<(), Halt> {
    in_integers(case, eliminated, solution, audit)?.into_iter().try_for_each(|ruling| ruling.require(audit))?;
    in_floating_point(case, solution, audit)?.into_iter().try_for_each(|ruling| ruling.require(audit))
}

/// Every condition for a solution that is written out, and all but the comparisons for one that is denoted.
pub fn in_integers<'a>(
    case: &'a Case,
    eliminated: &'a [Eliminated],
    solution: Known,
    audit: &mut Audit,
) -> Result<Vec<Ruling<'a>>, Halt> {
    let mut rulings = Vec::new();
    match solution {
        Known::Exactly([x, y]) => {
            for (form, condition) in case.conditions() {
                let bits = longest([x, y].into_iter().chain(condition.constants()));
                audit.spend(2 + condition.incongruent.len() as u64, bits)?;
                let value = form.at(x, y);
                let found = Rc::new(FoundValue::Exact(value.clone()));
                for test in condition.tests_of_residues_first() {
                    rulings.push(Ruling::of_test(test.admits(&value), case, form, test, Rc::clone(&found)));
                }
            }
            rulings.extend(divisibility(case, eliminated, [x, y], &BigInt::ZERO, audit)?);
        }
        Known::Denoted(solution) => {
            // A common divisor of x and y divides f. Where f is 0, the coprime solutions are short enough to write.
            let constant = if case.coprime { case.equation.f.abs() } else { BigInt::one() };
            if constant.is_zero() {
                return Err(audit.refusal(Finding::Applies(Need::ConstantTerm)));
            }
            let denominators: BigInt = eliminated.iter().map(|variable| &variable.denominator).product();
            let modulus = period(case, audit)? * denominators * &constant;
            let [x, y] = solution.named_residues([&case.x.name, &case.y.name], &modulus, audit)?;
            for (form, condition) in case.conditions() {
                audit.spend(2 + condition.incongruent.len() as u64, modulus.bits())?;
                let value = form.at(&x, &y);
                for test in condition.tests() {
                    let Kind::OnResidues(modulus) = Kind::of(&test) else { continue };
                    let residue = value.mod_floor(modulus);
                    let holds = test.admits(&residue);
                    rulings.push(Ruling::of_test(holds, case, form, test, FoundValue::Residue(residue).into()));
                }
            }
            rulings.extend(divisibility(case, eliminated, [&x, &y], &constant, audit)?);
        }
    }
    Ok(rulings)
}

/// Given numbers that are congruent to x and y modulo the denominators, and modulo a multiple of their gcd.
fn divisibility<'a>(
    case: &'a Case,
    eliminated: &'a [Eliminated],
    [x, y]: [&BigInt; 2],
    multiple: &BigInt,
    audit: &mut Audit,
) -> Result<Vec<Ruling<'a>>, Halt> {
    // `Case::conditions` covers the two variables and the joint forms.
    let Case { equation: _, x: _, y: _, joint: _, coprime } = case;
    let mut rulings = Vec::new();
    if *coprime {
        audit.spend_gcd(2 * longest([x, y, multiple]))?;
        let gcd = x.gcd(y).gcd(multiple);
        rulings.push(Ruling::new(gcd.is_one(), || Finding::Coprime { names: case.names(), gcd }));
    }
    for Eliminated { name, numerator, denominator } in
        eliminated.iter().filter(|variable| !variable.denominator.is_one())
    {
        audit.spend(10, 2 * longest([x, y, denominator]))?;
        let rest = numerator.at(x, y).mod_floor(denominator);
        rulings.push(Ruling::new(rest.is_zero(), || Finding::Eliminated {
            name: name.clone(),
            denominator: denominator.clone(),
            rest,
        }));
    }
    Ok(rulings)
}

/// What decides a test.
enum Kind<'a> {
    /// The residue modulo this number.
    OnResidues(&'a BigInt),
    /// How the value compares with a bound, or with an excluded value.
    Comparison { against: &'a BigInt, wanted: fn(Ordering) -> bool },
}

impl<'a> Kind<'a> {
    fn of(test: &'a Test) -> Self {
        match test {
            Test::Congruent { modulus, .. } | Test::Incongruent { modulus, .. } => Kind::OnResidues(modulus),
            Test::AtLeast(against) => Kind::Comparison { against, wanted: Ordering::is_ge },
            Test::AtMost(against) => Kind::Comparison { against, wanted: Ordering::is_le },
            Test::Unequal(against) => Kind::Comparison { against, wanted: Ordering::is_ne },
        }
    }
}

/// The comparisons for a denoted solution, at the first precision that settles them all.
pub fn in_floating_point<'a>(case: &'a Case, solution: Known, audit: &mut Audit) -> Result<Vec<Ruling<'a>>, Halt> {
    let is_comparison = |test: Test| matches!(Kind::of(&test), Kind::Comparison { .. });
    let Known::Denoted(solution) = solution else { return Ok(Vec::new()) };
    if !case.conditions().any(|(_, condition)| condition.tests().any(is_comparison)) {
        return Ok(Vec::new());
    }
    let mut precision = audit.settings.precision.unwrap_or(solution.first_precision());
    loop {
        audit.show(Evaluation::WithPrecision(precision));
        let (balls, mut rulings, mut unsettled) = (solution.balls(precision, audit)?, Vec::new(), None);
        for (form, condition) in case.conditions() {
            audit.spend(4 + condition.unequal.len() as u64, precision)?;
            let ball = value(form, &balls, Floating(precision));
            for test in condition.tests() {
                let Kind::Comparison { against, wanted } = Kind::of(&test) else { continue };
                match compare(&ball, against, wanted, precision) {
                    Some(holds) => {
                        rulings.push(Ruling::of_test(holds, case, form, test, FoundValue::Ball(ball.clone()).into()))
                    }
                    None => unsettled = unsettled.or(Some((form, ball.clone(), against.clone()))),
                }
            }
        }
        let Some((form, ball, bound)) = unsettled else { return Ok(rulings) };
        if audit.settings.precision.is_some() || precision >= PRECISION_BITS {
            let name = case.typeset_form(form);
            return Err(audit.doubt(
                Shortage::Precision,
                format!("at a precision of {precision} bits, {name} = {ball} may lie on either side of {bound}"),
            ));
        }
        precision = (2 * precision).min(PRECISION_BITS);
    }
}

/// Whether the integer in a ball compares with a number as is wanted, if the ball is narrow enough to tell.
fn compare(ball: &Ball, against: &BigInt, wanted: fn(Ordering) -> bool, precision: u64) -> Option<bool> {
    // An integer is never at a half, so these differences are never zero.
    let side = |half: i8| {
        let edge = Ball { exponent: -BigInt::one(), ..Ball::exact(half - 2 * against) };
        ball.clone().plus(edge, precision).sign()
    };
    let (from_below, from_above) = (side(1), side(-1));
    let possible = [
        (Ordering::Less, from_below != Some(Sign::Plus) && from_above != Some(Sign::Plus)),
        (Ordering::Equal, from_below != Some(Sign::Minus) && from_above != Some(Sign::Plus)),
        (Ordering::Greater, from_below != Some(Sign::Minus) && from_above != Some(Sign::Minus)),
    ];
    let mut verdicts = possible.into_iter().filter(|(_, possible)| *possible).map(|(order, _)| wanted(order));
    verdicts.next().filter(|first| verdicts.all(|verdict| verdict == *first))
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
