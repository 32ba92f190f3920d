//! One variable has finitely many values, and for each the equation in the other has no admissible root.

use num_bigint::BigInt;
use num_traits::Zero;

use super::quadratic::{Quadratic, Range};
use crate::check::audit::longest;
use crate::check::{Audit, Halt, Rule};
use crate::problem::{Axis, Congruence, Problem};

pub fn check(problem: &Problem, scanned: Axis, audit: &mut Audit) -> Result<(), Halt> {
    // From here on the scanned variable is y.
    let Problem { equation, x, y } = &problem.along(scanned.other());
    let mut ranges = vec![Range::of(&y.condition)];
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
            let holds = roots.as_ref().is_some_and(|roots| !roots.iter().any(|root| x.condition.admits(root)));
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
