//! The points that are not far. A walk along the cycle, each way, meets them all however long the cycle is.

use std::collections::{HashMap, HashSet};

use super::plane::Plane;
use crate::check::audit::Audit;
use crate::check::finding::{Finding, Place};
use crate::check::halt::Halt;
use crate::check::math::forms::apply;
use crate::check::math::longest;
use crate::check::refute::candidates::Candidate;
use crate::check::refute::target::Target;
use crate::check::walk::Walk;
use crate::problem::QuadraticForm;

/// Rules out every point at which z and its conjugate are below 2^(near + 3).
///
/// Such a point is the first column of a short matrix from the form to its candidate. Between their reductions that gives
/// another short matrix, which is ± a product of steps along the cycle; and those products only grow.
pub fn rule_out(target: Target, plane: &Plane, candidates: &[Candidate], audit: &mut Audit) -> Result<(), Halt> {
    let form @ QuadraticForm { a, b, c } = &plane.centred.form;
    let start = Walk::reducing(form, audit)?;
    let reduction = candidates.iter().map(|candidate| candidate.reduction_bits).max().unwrap_or(0);
    let bits = plane.near + 2 * longest([a, b, c]) + longest(start.matrix.iter().flatten()) + reduction + 16;
    let mut steps = 0;
    // The walk backwards is the walk forwards with X and Y exchanged.
    for is_backwards in [false, true] {
        let turned = |mut pair: [_; 2]| {
            pair.rotate_left(is_backwards.into());
            pair
        };
        let seen = |QuadraticForm { a, b, c }: &QuadraticForm| {
            let [a, c] = turned([a.clone(), c.clone()]);
            QuadraticForm { a, b: b.clone(), c }
        };
        let mut by_form: HashMap<_, Vec<_>> = HashMap::new();
        for Candidate { reduced, vector, .. } in candidates {
            by_form.entry(seen(reduced)).or_default().push(turned(vector.clone()));
        }
        let mut walk = Walk::reducing(&seen(&start.form), audit)?;
        if is_backwards {
            walk.step(audit)?;
        }
        while longest(walk.matrix.iter().flatten()) <= bits {
            for vector in by_form.get(&walk.form).into_iter().flatten() {
                audit.spend_linear(8 + longest(vector) / 8, bits)?;
                let vector = apply(&start.matrix, &turned(apply(&walk.matrix, vector)));
                for vector in [vector.clone(), vector.map(|part| -part)] {
                    audit.next_case();
                    plane.rule_out(target, &vector, audit)?;
                }
            }
            walk.step(audit)?;
            steps += 1;
        }
    }
    audit.place = Place::Claim;
    audit.note(|| Finding::Near { steps, bits: plane.near })
}

/// The reductions of the candidates that lie on the cycle of the form.
pub fn on_cycle<'a>(
    plane: &Plane,
    candidates: &'a [Candidate],
    audit: &mut Audit,
) -> Result<HashSet<&'a QuadraticForm>, Halt> {
    let all: HashSet<_> = candidates.iter().map(|candidate| &candidate.reduced).collect();
    let mut walk = Walk::reducing(&plane.centred.form, audit)?;
    let (start, mut met) = (walk.form.clone(), HashSet::new());
    loop {
        walk.step_form(audit)?;
        met.extend(all.get(&walk.form));
        if walk.form == start {
            return Ok(met);
        }
    }
}
