//! Exhaustion for a hyperbola: walk the form's cycle, and follow every orbit of solutions in both directions.

use std::collections::HashMap;

use num_traits::Signed;

use super::orbit::Orbits;
use super::target::{Target, dead_end};
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding, Place, Tried};
use crate::check::halt::Halt;
use crate::check::math::forms::{apply, inverse, times};
use crate::check::math::{Centred, PrimePower, longest};
use crate::check::walk::Walk;
use crate::problem::QuadraticForm;

pub fn check(target: Target, centred: &Centred, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    let candidates = centred.candidates(factors, audit)?;
    if candidates.is_empty() {
        return dead_end(audit, || Attempt::NoForms);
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
    audit.note(|| Finding::Cycle { start: start.form.clone(), length })?;
    let mut on_cycle = Vec::new();
    for candidate in &candidates {
        if let Some(position) = positions[&candidate.reduced] {
            on_cycle.push((position, candidate));
        } else {
            audit.next_case();
            dead_end(audit, || Attempt::Form { forms: candidate.forms(), goal: None })?;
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
    let orbits = Orbits::new(target, centred, automorph.map(|row| row.map(|entry| entry * &sign)), audit)?;
    for seed in seeds.iter().flat_map(|[x, y]| [[x.clone(), y.clone()], [-x, -y]]) {
        audit.next_case();
        orbits.rule_out(&seed, audit)?;
    }
    audit.place = Place::Closing;
    dead_end(audit, || Attempt::All { count: 2 * seeds.len() as u64, of: Tried::Orbits })
}
