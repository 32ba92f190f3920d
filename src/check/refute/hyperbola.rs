//! Exhaustion for a hyperbola: walk the form's cycle, and follow every orbit of solutions in both directions.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::Centred;
use super::primes::PrimePower;
use crate::certificate::Matrix;
use crate::check::audit::longest;
use crate::check::forms::{Walk, apply, inverse, times};
use crate::check::{Audit, Halt, Place, Rule};
use crate::problem::{Problem, QuadraticForm};

type Vector = [BigInt; 2];

pub fn check(problem: &Problem, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    let centred = Centred::noted(problem, audit)?;
    let candidates = centred.candidates(factors, audit)?;
    if candidates.is_empty() {
        return audit.note(Rule::NotASolution, || ("B² ≡ Δ (mod 4N/t²)", "no root for any t"));
    }
    // The first lap carries no matrices, which are long, and are needed only if a candidate is on the cycle.
    let start = Walk::reducing(&centred.form, audit)?;
    let mut positions: HashMap<&QuadraticForm, Option<u64>> = candidates.iter().map(|c| (&c.reduced, None)).collect();
    let (mut walk, mut length) = (start.clone(), 0);
    while length == 0 || walk.form != start.form {
        if let Some(position) = positions.get_mut(&walk.form) {
            *position = Some(length);
        }
        walk.step_form(audit)?;
        length += 1;
    }
    audit.note(Rule::Cycle, || (format!("the cycle of {}", start.form), format!("{length} forms")))?;
    let mut on_cycle = Vec::new();
    for candidate in &candidates {
        if let Some(position) = positions[&candidate.reduced] {
            on_cycle.push((position, candidate));
        } else {
            audit.next_case();
            audit.note(Rule::NotASolution, || {
                (&candidate.label, format!("reduces to {}, on another cycle", candidate.reduced))
            })?;
        }
    }
    if on_cycle.is_empty() {
        return Ok(());
    }

    on_cycle.sort_by_key(|(position, _)| *position);
    let (mut seeds, mut pending) = (Vec::new(), on_cycle.into_iter().peekable());
    for step in 0..length {
        while let Some((_, candidate)) = pending.next_if(|(position, _)| *position == step) {
            let bits = longest(walk.matrix.iter().flatten().chain(&candidate.vector));
            audit.spend(4, bits)?;
            audit.hold(2 * seeds.len() as u64, 2 * bits)?;
            seeds.push(apply(&walk.matrix, &candidate.vector));
        }
        walk.step(audit)?;
    }
    // Every automorph is ± a power of this one, whose sign is chosen to make its trace positive.
    let automorph = times(&walk.matrix, &inverse(&start.matrix));
    let sign = (&automorph[0][0] + &automorph[1][1]).signum();
    let automorph = automorph.map(|row| row.map(|entry| entry * &sign));
    let directions = [inverse(&automorph), automorph];
    for seed in seeds.iter().flat_map(|[x, y]| [[x.clone(), y.clone()], [-x, -y]]) {
        audit.next_case();
        centred.rule_out(problem, &seed, audit)?;
        for automorph in &directions {
            let far = leave_the_bounds(problem, &centred, automorph, seed.clone(), audit)?;
            rule_out_ray(problem, &centred, automorph, &far, audit)?;
        }
    }
    audit.place = Place::Closing;
    audit.note(Rule::NotASolution, || (format!("{} orbits", 2 * seeds.len()), "none holds an admissible solution"))
}

/// Rules out the points after `point` until both coordinates are past every bound and growing, and returns the last.
///
/// A coordinate obeys X″ = T·X′ − X with T > 2. So once |X′| > |X|, it keeps its sign and grows for ever.
fn leave_the_bounds(
    problem: &Problem,
    centred: &Centred,
    automorph: &Matrix,
    mut point: Vector,
    audit: &mut Audit,
) -> Result<Vector, Halt> {
    let bounds = [&problem.x.condition, &problem.y.condition].into_iter().flat_map(|c| c.min.iter().chain(&c.max));
    let reach = bounds.map(Signed::abs).max().unwrap_or_default() * &centred.scale
        + centred.centre[0].abs()
        + centred.centre[1].abs();
    loop {
        audit.spend(4, longest(point.iter().chain(automorph.iter().flatten())))?;
        let next = apply(automorph, &point);
        centred.rule_out(problem, &next, audit)?;
        if next.iter().zip(&point).all(|(new, old)| new.magnitude() > old.magnitude().max(reach.magnitude())) {
            return Ok(next);
        }
        point = next;
    }
}

/// Rules out all points from `far` on. They meet the same bounds as `far`, and their residues repeat.
fn rule_out_ray(
    problem: &Problem,
    centred: &Centred,
    automorph: &Matrix,
    far: &Vector,
    audit: &mut Audit,
) -> Result<(), Halt> {
    let (conditions, scale) = ([&problem.x.condition, &problem.y.condition], &centred.scale);
    let side_is_open =
        |i: usize| if far[i].is_negative() { conditions[i].min.is_none() } else { conditions[i].max.is_none() };
    if !(0..2).all(side_is_open) {
        return audit.note(Rule::NotASolution, || ("all later points", "outside the bounds"));
    }
    let modulus = scale * conditions[0].congruence.modulus.lcm(&conditions[1].congruence.modulus);
    let automorph = automorph.each_ref().map(|row| row.each_ref().map(|entry| entry.mod_floor(&modulus)));
    let step = |point: &Vector, modulus: &BigInt, audit: &mut Audit| {
        audit.spend(12, 2 * modulus.bits()).map(|()| apply(&automorph, point).map(|value| value.mod_floor(modulus)))
    };
    // The integral points are one class modulo the scale. Its own orbit is short, and `far` must lie on it.
    let integral = centred.centre.each_ref().map(|value| (-value).mod_floor(scale));
    let (wanted, mut class) = (far.each_ref().map(|value| value.mod_floor(scale)), integral.clone());
    while class != wanted {
        class = step(&class, scale, audit)?;
        if class == integral {
            return audit.note(Rule::NotASolution, || ("all later points", "not integral"));
        }
    }
    let first = far.each_ref().map(|value| value.mod_floor(&modulus));
    let (mut point, mut period) = (first.clone(), 0u64);
    while period == 0 || point != first {
        let admitted = (0..2).all(|i| {
            let scaled = &point[i] + &centred.centre[i];
            scaled.is_multiple_of(scale) && conditions[i].congruence.admits(&(scaled / scale))
        });
        if admitted {
            return audit
                .require(Rule::NotASolution, false, || (format!("the point {period} steps later"), "a solution"));
        }
        point = step(&point, &modulus, audit)?;
        period += 1;
    }
    audit.note(Rule::NotASolution, || {
        (format!("all later points, with period {period} modulo {modulus}"), "no admissible residue")
    })
}
