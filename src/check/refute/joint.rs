//! The arguments by a real bound and by a scan, in coordinates that the joint conditions give.

use num_bigint::BigInt;
use num_traits::Zero;

use super::real_bound;
use super::region::extent;
use super::target::Target;
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding, Need};
use crate::check::halt::Halt;
use crate::check::math::claim::constants;
use crate::check::math::{Quadratic, longest};
use crate::problem::{Case, Condition, Congruence, Equation, LinearForm, Variable};

/// The condition with this number, counting x as 0 and y as 1.
fn numbered<'a>(case: &'a Case, number: usize, audit: &mut Audit) -> Result<(&'a LinearForm, &'a Condition), Halt> {
    let found = case.conditions().nth(number);
    found.ok_or_else(|| audit.refusal(Finding::Applies(Need::Condition(number))))
}

/// Every solution gives integers u and v, the values of two forms. In those the bounds are a box.
pub fn bound(case: &Case, [first, second]: [usize; 2], audit: &mut Audit) -> Result<(), Halt> {
    let ((u, on_u), (v, on_v)) = (numbered(case, first, audit)?, numbered(case, second, audit)?);
    audit.spend(200, 4 * longest(constants(case).chain(case.equation.coefficients())))?;
    let scale = &u.p * &v.q - &u.q * &v.p;
    let name = |form| format!("({})", case.typeset_form(form));
    audit.require(!scale.is_zero(), || Finding::Applies(Need::Independent([name(u), name(v)])))?;
    // scale·(x, y) = u·(p, r) + v·(q, s).
    let (Equation { a, b, c, d, e, f }, [p, q, r, s]) =
        (&case.equation, [&v.q, &-&u.q, &-&v.p, &u.p].map(BigInt::clone));
    let polar = |x: &BigInt, y: &BigInt, z: &BigInt, w: &BigInt| 2 * a * x * z + b * (x * w + y * z) + 2 * c * y * w;
    let equation = Equation::new([
        polar(&p, &r, &p, &r) / 2,
        polar(&p, &r, &q, &s),
        polar(&q, &s, &q, &s) / 2,
        (d * &p + e * &r) * &scale,
        (d * q + e * s) * &scale,
        f * &scale * scale.clone(),
    ]);
    let variable = |form, condition: &Condition| Variable { name: name(form), condition: condition.clone() };
    real_bound::check(&Case { x: variable(u, on_u), y: variable(v, on_v), ..Case::unconstrained(equation) }, audit)
}

/// A form has finitely many values, and each is a line that meets the conic in no solution.
pub fn scan(target @ Target { case, .. }: Target, number: usize, audit: &mut Audit) -> Result<(), Halt> {
    let (form, Condition { congruence: Congruence { residue, modulus }, .. }) = numbered(case, number, audit)?;
    let mut range = extent(case, form, audit)?;
    audit.require(range.length().is_some(), || Finding::Finite {
        subject: case.typeset_form(form),
        ranges: vec![range.clone()],
    })?;
    while let Some(value) = range.member(residue, modulus) {
        rule_out_crossings(target, form, &value, audit)?;
        range.min = Some(value + 1);
    }
    Ok(())
}

/// Rules out the points at which the conic meets the line `form` = `value`. It must not hold the whole line.
pub fn rule_out_crossings(
    target @ Target { case, .. }: Target,
    form: &LinearForm,
    value: &BigInt,
    audit: &mut Audit,
) -> Result<(), Halt> {
    audit.next_case();
    audit.spend(60, 2 * longest(case.equation.coefficients().into_iter().chain([value, &form.p, &form.q])))?;
    let swapped = form.q.is_zero();
    let (Equation { a, b, c, d, e, f }, LinearForm { p, q }) =
        &if swapped { (case.equation.transposed(), form.transposed()) } else { (case.equation.clone(), form.clone()) };
    // q²·F at y = (value − px)/q.
    let in_x = Quadratic {
        a: (a * q - b * p) * q + c * p * p,
        b: (b * q - 2 * c * p) * value + (d * q - e * p) * q,
        c: (c * value + e * q) * value + f * q * q,
    };
    let roots = in_x.roots();
    if roots.as_ref().is_none_or(Vec::is_empty) {
        audit.require(roots.is_some(), || {
            let other = if swapped { &case.y } else { &case.x }.name.clone();
            Finding::NotASolution(Attempt::Slice {
                subject: case.typeset_form(form),
                value: value.clone(),
                other,
                roots: roots.clone(),
            })
        })?;
    }
    roots.into_iter().flatten().try_for_each(|x| {
        let mut point = [&x * q, value - p * &x];
        point.rotate_left(swapped.into());
        target.rule_out(&point, q, audit)
    })
}
