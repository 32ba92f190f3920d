//! A solution of the relations modulo a prime power, by Lanczos's iteration on the normal equations.
//!
//! Source: B. A. LaMacchia and A. M. Odlyzko, *Solving large sparse linear systems over finite fields* (1991).

use super::Ring;
use super::relations::Relation;
use crate::arith::residues::Residues;
use crate::control::{Control, Stage, Undecided};

type Value = <Ring as Residues>::Value;

const ZERO: Value = [0; 2];

/// A solution in which the unknown `fixed` is 1. An unknown that the rows leave open gets any value.
pub fn solve(
    rows: &[Relation],
    unknowns: usize,
    fixed: usize,
    ring: &Ring,
    control: &Control,
) -> Result<Vec<Value>, Undecided> {
    let dot = |left: &[Value], right: &[Value]| {
        left.iter().zip(right).fold(ZERO, |sum, (x, y)| ring.plus(&sum, &ring.times(x, y)))
    };
    // AᵀA·vector, without the row of the fixed unknown.
    let image = |vector: &[Value]| {
        let mut image = vec![ZERO; unknowns];
        for Relation { left, right } in rows {
            let sum = |places: &[u32]| places.iter().fold(ZERO, |sum, &place| ring.plus(&sum, &vector[place as usize]));
            let excess = ring.minus(&sum(left), &sum(right));
            left.iter().for_each(|&place| image[place as usize] = ring.plus(&image[place as usize], &excess));
            right.iter().for_each(|&place| image[place as usize] = ring.minus(&image[place as usize], &excess));
        }
        image[fixed] = ZERO;
        image
    };
    let mut solution = vec![ZERO; unknowns];
    solution[fixed] = ring.of(&1.into());
    // Each direction is orthogonal to all before it, and takes its part of the error away.
    let error = image(&solution);
    let support: Vec<_> = (0..unknowns).filter(|&place| error[place] != ZERO).collect();
    let (mut direction, mut previous, mut previous_scale) = (error.clone(), vec![ZERO; unknowns], ZERO);
    for step in 0..unknowns {
        control.report(Stage::DiscreteLog, step as u64, Some(unknowns as u64))?;
        let next = image(&direction);
        let length = dot(&direction, &next);
        let Some(scale) = ring.inverse(&length) else { break };
        let along =
            support.iter().fold(ZERO, |sum, &place| ring.plus(&sum, &ring.times(&direction[place], &error[place])));
        let [along, own] = [along, dot(&next, &next)].map(|product| ring.times(&product, &scale));
        let earlier = ring.times(&length, &previous_scale);
        for (((known, current), old), next) in solution.iter_mut().zip(&direction).zip(&mut previous).zip(&next) {
            *known = ring.minus(known, &ring.times(&along, current));
            *old = ring.minus(next, &ring.plus(&ring.times(&own, current), &ring.times(&earlier, old)));
        }
        (direction, previous, previous_scale) = (previous, direction, scale);
    }
    Ok(solution)
}
