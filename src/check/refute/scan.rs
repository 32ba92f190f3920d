//! One variable has finitely many values, and for each the equation in the other has no admissible root.

use num_traits::Zero;

use super::joint::rule_out_crossings;
use super::region::extent;
use super::target::Target;
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding};
use crate::check::halt::Halt;
use crate::check::math::{Quadratic, longest};
use crate::problem::{Axis, Case, Congruence, LinearForm};

pub fn check(target: Target, scanned: Axis, audit: &mut Audit) -> Result<(), Halt> {
    // From here on the scanned variable is y.
    let case @ Case { equation, x, y, .. } = &target.along(scanned.other());
    let mut ranges = vec![extent(case, LinearForm::of(Axis::Y), audit)?];
    if !equation.a.is_zero() {
        ranges = Quadratic::completed(equation).nonnegative(ranges);
    }
    let finite = ranges.iter().all(|range| range.min.is_some() && range.max.is_some());
    audit.require(finite, || Finding::Finite { subject: y.name.clone(), ranges: ranges.clone() })?;
    let Congruence { residue, modulus } = &y.condition.congruence;
    for mut range in ranges {
        while let Some(value) = range.member(residue, modulus) {
            range.min = Some(&value + 1);
            // Beside a list, each point gets its own row.
            if target.listed.is_some() {
                rule_out_crossings(target, LinearForm::of(scanned), &value, audit)?;
                continue;
            }
            audit.next_case();
            audit.spend(30, 2 * (value.bits() + longest(equation.coefficients())))?;
            let roots = Quadratic::in_x(equation, &value).roots();
            let mut holds = roots.is_some();
            for root in roots.iter().flatten() {
                holds &= !Target { case, listed: None }.holds([root, &value], audit)?;
            }
            audit.require(holds, || {
                Finding::NotASolution(Attempt::Slice {
                    subject: y.name.clone(),
                    value: value.clone(),
                    other: x.name.clone(),
                    roots,
                })
            })?;
        }
    }
    Ok(())
}
