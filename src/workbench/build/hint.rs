//! A good next move. It halves the goal's distance until the chain is nearly there, catches up with that, and doubles.

use rug::Float;

use super::{Mover, StepMove};
use crate::certificate::{GaussForm, Step};
use crate::workbench::checked::{Aim, Draft, SAME_PLACE};

/// The earlier steps that are tried as the other operand.
const MOST_PARTNERS: usize = 4;

/// In units of log Δ, which is about the most that a composition falls short of the sum.
const TOLERATED_GAP: f64 = 3.0;

/// `None` if the last step is past the aim. Every step must have passed the checker.
pub fn hint(start: &GaussForm, steps: &[Step], draft: &Draft, aim: &Aim) -> Option<StepMove> {
    let (mover, last, reached) = (Mover::new(start, steps), steps.len(), draft.reached());
    if *reached > aim.distance {
        return None;
    }
    let landing = |wanted: StepMove| {
        let step = mover.step(wanted).ok()?;
        Some((wanted, draft.goal.ruler.landing(&step, steps, &draft.distances)))
    };
    let (neighbor, one_on) = landing(StepMove::Neighbor(last))?;
    let is_within = |distance: &Float, limit: &Float| distance.clone() - limit < SAME_PLACE;
    let halvings = (aim.distance.clone() / reached).log2().to_f64().clamp(0.0, 1e6) as u32;
    // The furthest move that stops short of a distance, if it goes further than the neighbour.
    let leap = |limit: Float| {
        let gap = limit.clone() - reached;
        let mut partners: Vec<_> = (1..=last).filter(|&other| draft.distances[other] <= gap).collect();
        partners.sort_by(|&one, &other| draft.distances[other].total_cmp(&draft.distances[one]));
        let partners = partners.into_iter().take(MOST_PARTNERS).chain([last]);
        let landings = partners.filter_map(|other| landing(StepMove::Compose([last, other])));
        let useful = landings.filter(|(_, distance)| is_within(distance, &limit) && !is_within(distance, &one_on));
        useful.max_by(|(_, one), (_, other)| one.total_cmp(other)).map(|(wanted, _)| wanted)
    };
    let stage = aim.distance.clone() >> halvings;
    // A short gap would take many neighbours. It is left to double, until one composition can close it.
    let is_behind = stage.clone() - reached > TOLERATED_GAP * draft.goal.ruler.logarithm();
    let next_stage = if halvings == 0 || is_behind { stage } else { stage << 1u32 };
    Some(leap(next_stage).unwrap_or(neighbor))
}
