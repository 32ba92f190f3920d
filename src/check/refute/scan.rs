//! One variable has finitely many values, and for each the equation in the other has no admissible root.

use num_bigint::BigInt;
use num_traits::Zero;

use super::quadratic::Quadratic;
use super::region::extent;
use crate::check::audit::longest;
use crate::check::{Audit, Halt, Rule};
use crate::problem::{Axis, Case, Congruence, LinearForm};

pub fn check(case: &Case, scanned: Axis, audit: &mut Audit) -> Result<(), Halt> {
    // From here on the scanned variable is y.
    let case @ Case { equation, x, y, .. } = &case.along(scanned.other());
    let mut ranges = vec![extent(case, LinearForm::of(Axis::Y), audit)?];
    if !equation.a.is_zero() {
        ranges = Quadratic::completed(equation).nonnegative(ranges);
    }
    let finite = ranges.iter().all(|range| range.min.is_some() && range.max.is_some());
    audit.require(Rule::Finite, finite, || {
        let parts: Vec<_> = ranges.iter().map(|range| format!("from {range}")).collect();
        (
            format!("{} {}", y.name, if parts.is_empty() { "has no value".to_owned() } else { parts.join(" and ") }),
            "finitely many",
        )
    })?;
    let Congruence { residue, modulus } = &y.condition.congruence;
    for mut range in ranges {
        while let Some(value) = range.member(residue, modulus) {
            audit.next_case();
            audit.spend(30, 2 * (value.bits() + longest(equation.coefficients())))?;
            let roots = Quadratic::in_x(equation, &value).roots();
            let mut holds = roots.is_some();
            for root in roots.iter().flatten() {
                holds &= !super::is_solution(case, root, &value, audit)?;
            }
            audit.require(Rule::NotASolution, holds, || {
                let found = match roots
                    .map(|roots| roots.iter().map(BigInt::to_string).collect::<Vec<_>>().join(" or "))
                {
                    None => format!("every {} is a root", x.name),
                    Some(list) if list.is_empty() => format!("no integer {}", x.name),
                    Some(list) => {
                        format!("{} = {list}, {}", x.name, if holds { "which fails a condition" } else { "a solution" })
                    }
                };
                (format!("{} = {value}", y.name), found)
            })?;
            range.min = Some(value + 1);
        }
    }
    Ok(())
}
