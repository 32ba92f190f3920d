//! The region that the conditions describe: how far a linear form reaches in it, and proofs that it holds no pair.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::lattice::Lattice;
use super::line::rule_out_line;
use super::target::Target;
use crate::check::audit::Audit;
use crate::check::finding::{Finding, Need};
use crate::check::halt::Halt;
use crate::check::math::claim::constants;
use crate::check::math::{Range, claim, longest};
use crate::problem::{Case, Equation, LinearForm};

/// A range that holds the value of `form` at every pair within the bounds. Its ends may be crossed.
///
/// A form is a combination of any two independent ones, so their ranges bound it.
pub fn extent(case: &Case, form: &LinearForm, audit: &mut Audit) -> Result<Range, Halt> {
    let known: Vec<_> = case.conditions().map(|(form, condition)| (form, claim::range(condition))).collect();
    let mut extent = known.iter().find(|(other, _)| *other == form).map_or_else(Range::default, |(_, own)| own.clone());
    let cross = |left: &LinearForm, right: &LinearForm| &left.p * &right.q - &left.q * &right.p;
    audit.spend((12 * known.len() * case.joint.len()) as u64, 3 * longest(constants(case)))?;
    for (place, (second, second_range)) in known.iter().enumerate().skip(if case.joint.is_empty() { 2 } else { 1 }) {
        for (first, first_range) in &known[..place] {
            // scale·form = weights·(first, second).
            let scale = cross(first, second);
            let weights = [cross(form, second), cross(first, form)].map(|weight| weight * scale.signum());
            let greatest = |sign: i8| {
                let term = |weight: BigInt, range: &Range| match weight.is_zero() {
                    true => Some(weight),
                    false => Some(if weight.is_positive() { &range.max } else { &range.min }.as_ref()? * weight),
                };
                let sum = term(&weights[0] * sign, first_range)? + term(&weights[1] * sign, second_range)?;
                (!scale.is_zero()).then(|| sum.div_floor(&scale.abs()))
            };
            extent.min = extent.min.max(greatest(-1).map(|end| -end));
            extent.max = extent.max.into_iter().chain(greatest(1)).min();
        }
    }
    Ok(extent)
}

/// One condition admits nothing, or the congruences disagree, or each of finitely many parallel lines is ruled out.
pub fn check(Target { case, listed }: Target, audit: &mut Audit) -> Result<(), Halt> {
    let case = &Case { equation: Equation::default(), ..case.clone() };
    audit.spend(8 * case.wider_conditions() as u64, longest(constants(case)))?;
    if let Some((form, condition)) = case.conditions().find(|(_, condition)| claim::is_empty(condition)) {
        return audit.note(|| Finding::EmptyRegion(Some((case.typeset_form(form), Box::new(condition.clone())))));
    }
    let Some(lattice) = Lattice::of(case, audit)? else {
        return audit.note(|| Finding::EmptyRegion(None));
    };
    let mut bounded = Vec::new();
    for (form, _) in case.conditions() {
        let range = extent(case, form, audit)?;
        bounded.extend(range.length().map(|length| (length, form, range)));
    }
    let narrowest = bounded.into_iter().min_by(|left, right| left.0.cmp(&right.0));
    let (_, form @ LinearForm { p, q }, mut range) =
        narrowest.ok_or_else(|| audit.refusal(Finding::Applies(Need::BoundedForm)))?;
    audit.note(|| Finding::Finite { subject: case.typeset_form(form), ranges: vec![range.clone()] })?;
    while let Some(value) = range.member(&BigInt::ZERO, &BigInt::one()) {
        audit.spend(100, longest(constants(case).chain([&value])))?;
        rule_out_line(Target { case, listed }, &lattice, &[p.clone(), q.clone(), -&value], audit)?;
        range.min = Some(value + 1);
    }
    Ok(())
}
