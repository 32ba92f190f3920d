//! Ruling out the infinitely many points that an automorph makes from one.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::Centred;
use crate::certificate::Matrix;
use crate::check::audit::longest;
use crate::check::forms::{apply, inverse};
use crate::check::{Audit, Halt, Rule};
use crate::problem::{Condition, Problem};

type Vector = [BigInt; 2];

pub struct Orbits<'a> {
    problem: &'a Problem,
    centred: &'a Centred,
    /// The automorph and its inverse.
    directions: [Matrix; 2],
    /// A centred coordinate larger than this in size is past every bound.
    reach: BigInt,
    /// The residues modulo this decide whether a point is integral and meets the congruences.
    modulus: BigInt,
}

impl<'a> Orbits<'a> {
    /// The automorph must have a trace above 2.
    pub fn new(problem: &'a Problem, centred: &'a Centred, automorph: Matrix) -> Self {
        let (x, y) = (&problem.x.condition, &problem.y.condition);
        let largest = [&x.min, &x.max, &y.min, &y.max].into_iter().flatten().map(Signed::abs).max().unwrap_or_default();
        let reach = largest * &centred.scale + centred.centre[0].abs() + centred.centre[1].abs();
        let modulus = &centred.scale * x.congruence.modulus.lcm(&y.congruence.modulus);
        Orbits { problem, centred, directions: [inverse(&automorph), automorph], reach, modulus }
    }

    pub fn rule_out(&self, seed: &Vector, audit: &mut Audit) -> Result<(), Halt> {
        self.centred.rule_out(self.problem, seed, audit)?;
        for automorph in &self.directions {
            let far = self.leave_the_bounds(automorph, seed.clone(), audit)?;
            self.rule_out_ray(automorph, &far, audit)?;
        }
        Ok(())
    }

    /// Rules out the points after `point` until both coordinates are out of reach and growing, and returns the last.
    ///
    /// A coordinate obeys X″ = T·X′ − X with T > 2. So once |X′| > |X|, it keeps its sign and grows for ever.
    fn leave_the_bounds(&self, automorph: &Matrix, mut point: Vector, audit: &mut Audit) -> Result<Vector, Halt> {
        loop {
            audit.spend(4, longest(point.iter().chain(automorph.iter().flatten())))?;
            let next = apply(automorph, &point);
            self.centred.rule_out(self.problem, &next, audit)?;
            if next.iter().zip(&point).all(|(new, old)| new.magnitude() > old.magnitude().max(self.reach.magnitude())) {
                return Ok(next);
            }
            point = next;
        }
    }

    /// Rules out all points from `far` on. They meet the same bounds as `far`, and their residues repeat.
    fn rule_out_ray(&self, automorph: &Matrix, far: &Vector, audit: &mut Audit) -> Result<(), Halt> {
        let (conditions, Centred { scale, centre, .. }) =
            ([&self.problem.x.condition, &self.problem.y.condition], self.centred);
        let is_open =
            |(value, c): (&BigInt, &Condition)| if value.is_negative() { c.min.is_none() } else { c.max.is_none() };
        if !far.iter().zip(conditions).all(is_open) {
            return audit.note(Rule::NotASolution, || ("all later points", "outside the bounds"));
        }
        // The integral points are one class modulo the scale, whose period is usually far shorter than that of `far`.
        let (integral, wanted) = (centre.each_ref().map(|value| -value), reduced(far, scale));
        if search_period(automorph, &integral, scale, audit, |class| *class == wanted)?.is_err() {
            return audit.note(Rule::NotASolution, || ("all later points", "not integral"));
        }
        let admitted = |point: &Vector| {
            (0..2).all(|i| {
                let scaled = &point[i] + &centre[i];
                scaled.is_multiple_of(scale) && conditions[i].congruence.admits(&(scaled / scale))
            })
        };
        let found = search_period(automorph, far, &self.modulus, audit, admitted)?;
        audit.require(Rule::NotASolution, found.is_err(), || match found {
            Ok(steps) => (format!("the point {steps} steps later"), "a solution"),
            Err(period) => {
                (format!("all later points, with period {period} modulo {}", self.modulus), "no admissible residue")
            }
        })
    }
}

fn reduced(vector: &Vector, modulus: &BigInt) -> Vector {
    vector.each_ref().map(|value| value.mod_floor(modulus))
}

/// The steps from `start` to the first residue that is `wanted`, or else, as the error, the period of the residues.
fn search_period(
    automorph: &Matrix,
    start: &Vector,
    modulus: &BigInt,
    audit: &mut Audit,
    wanted: impl Fn(&Vector) -> bool,
) -> Result<Result<u64, u64>, Halt> {
    audit.spend(8, longest(automorph.iter().flatten().chain(start).chain([modulus])))?;
    let (automorph, first) = (automorph.each_ref().map(|row| reduced(row, modulus)), reduced(start, modulus));
    let (mut point, mut steps) = (first.clone(), 0);
    while steps == 0 || point != first {
        audit.spend(12, 2 * modulus.bits())?;
        if wanted(&point) {
            return Ok(Ok(steps));
        }
        point = reduced(&apply(&automorph, &point), modulus);
        steps += 1;
    }
    Ok(Err(steps))
}
