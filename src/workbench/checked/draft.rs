//! A chain that is being built: where it has to go, and how far it has come.

use std::sync::Arc;

use rug::{Float, Integer};

use super::cycles::doubled;
use crate::arith::convert::to_gmp;
use crate::arith::surd::rough_log;
use crate::certificate::{GaussForm, Step, Succinct};
use crate::forms::RealOrder;

/// Two distances that differ by less are one place. A cycle is at least 0.48 long.
pub const SAME_PLACE: f64 = 0.02;

/// Distances along the cycle, with enough bits to tell neighbours apart as far out as a solution lies.
#[derive(Clone)]
pub struct Ruler {
    order: RealOrder,
    start: GaussForm,
    bits: u32,
}

impl Ruler {
    pub fn new(start: &GaussForm, proof: &Succinct) -> Self {
        let doublings = proof.steps.iter().filter(|step| matches!(step, Step::Compose { .. })).count();
        let order = RealOrder::new(doubled(start).discriminant());
        // No distance on a cycle exceeds its discriminant, however long a chain goes round.
        let bits = (doublings as u32).min(2 * order.discriminant.significant_bits()) + proof.power.bits() as u32 + 64;
        Ruler { order, start: start.clone(), bits }
    }

    /// log Δ.
    pub fn logarithm(&self) -> f64 {
        rough_log(&self.order.discriminant)
    }

    /// Of step 0 and of each of these steps, which must have passed the checker.
    pub fn distances(&self, steps: &[Step]) -> Vec<Float> {
        let mut distances = vec![Float::new(2 * self.bits)];
        for step in steps {
            distances.push(self.landing(step, steps, &distances));
        }
        distances
    }

    /// The distance of a step, given the earlier steps and their distances.
    pub fn landing(&self, step: &Step, earlier: &[Step], distances: &[Float]) -> Float {
        match step {
            Step::Neighbor { of, .. } => {
                let from = of.checked_sub(1).map_or(&self.start, |index| earlier[index].form());
                distances[*of].clone() + self.order.gain(&doubled(from), &Integer::new(), &Integer::from(1), self.bits)
            }
            Step::Compose { of: [first, second], form, matrix } => {
                let [x, y] = [0, 1].map(|row| to_gmp(&matrix[row][0]));
                distances[*first].clone() + &distances[*second] - self.order.gain(&doubled(form), &x, &y, self.bits)
            }
        }
    }
}

/// What a finished proof says about the way. The chain that is built need share no step with it.
pub struct Goal {
    pub ruler: Ruler,
    target: Aim,
    pub lap: Option<Aim>,
    /// Whether that proof goes round the cycle.
    needs_lap: bool,
    /// The distance of its solution.
    pub solution: Float,
}

/// A form that the chain has to reach.
#[derive(Clone)]
pub struct Aim {
    pub form: GaussForm,
    pub distance: Float,
    /// Whether it is Ĩ after a lap, and not the target.
    pub is_lap: bool,
}

impl Goal {
    /// The proof must have passed the checker.
    pub fn new(start: &GaussForm, proof: &Succinct) -> Self {
        let ruler = Ruler::new(start, proof);
        let distances = ruler.distances(&proof.steps);
        let form = proof.form.transformed(&proof.reduction);
        let target = Aim { form, distance: distances[proof.target].clone(), is_lap: false };
        let lap = Aim { form: start.clone(), distance: distances[proof.automorph].clone(), is_lap: true };
        let solution = lap.distance.clone() * to_gmp(&proof.power) + &target.distance;
        let lap = Some(lap).filter(|lap| lap.distance > SAME_PLACE);
        // With Ĩ for its target, a chain that goes anywhere goes round.
        let lap = lap.or_else(|| {
            Some(Aim { is_lap: true, ..target.clone() }).filter(|lap| lap.form == *start && lap.distance > SAME_PLACE)
        });
        let needs_lap = lap.is_some() && (proof.power.bits() > 0 || target.form == *start);
        Goal { ruler, target, lap, needs_lap, solution }
    }
}

pub struct Draft {
    pub goal: Arc<Goal>,
    /// Of the steps that passed, from step 0.
    pub distances: Vec<Float>,
    aim: Option<Aim>,
}

impl Draft {
    /// `steps` are those that passed.
    pub fn new(goal: Arc<Goal>, start: &GaussForm, steps: &[Step]) -> Self {
        // An edit of the claim leaves a goal that is about another cycle.
        let steps = if *start == goal.ruler.start { steps } else { &[] };
        let distances = goal.ruler.distances(steps);
        let is_met = |aim: &Aim| {
            let forms = std::iter::once(start).chain(steps.iter().map(Step::form));
            forms.zip(&distances).any(|(form, distance)| *form == aim.form && (!aim.is_lap || *distance > SAME_PLACE))
        };
        let mut aim = [Some(&goal.target), goal.lap.as_ref().filter(|_| goal.needs_lap)]
            .into_iter()
            .flatten()
            .find(|aim| !is_met(aim))
            .cloned();
        // A form that has been passed comes again in the next lap.
        if let (Some(aim), Some(lap), Some(reached)) = (&mut aim, &goal.lap, distances.last()) {
            let laps = ((reached.clone() - &aim.distance) / &lap.distance).ceil();
            aim.distance += laps.max(&Float::new(1)) * &lap.distance;
        }
        Draft { goal, distances, aim }
    }

    /// `None` once the chain can be closed.
    pub fn aim(&self) -> Option<&Aim> {
        self.aim.as_ref()
    }

    /// The distance of the last step.
    pub fn reached(&self) -> &Float {
        &self.distances[self.distances.len() - 1]
    }
}
