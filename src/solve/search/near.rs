//! The solutions up to some size, while the whole set is too costly. They are the first, whatever the rest may be.

use std::collections::BTreeSet;

use rug::Integer;

use super::methods::{Attempt, Case, Method, Scope, attempt};
use crate::control::{Effort, Undecided};
use crate::solve::{Context, Found, Point, extent, scan};

/// The sizes that are tried, in bits above the least that the real curve allows. The last holds 10,000 digits.
const MARGINS: [u32; 7] = [8, 32, 128, 512, 2048, 8192, 33_300];
/// The longest hunt for a small x or y.
const SMALL_SOLUTION_EFFORT: Effort = Effort(0.3);

pub struct Near {
    /// The sizes still to try.
    horizons: BTreeSet<Integer>,
    reached: Integer,
    /// The allowance of the last hunt. A walk goes further than any hunt, and ends them.
    hunted: Effort,
    /// The least solution that a hunt has met.
    pub example: Option<Found>,
}

impl Near {
    pub fn new(cases: &[Case]) -> Self {
        let fewest =
            |Case { instance, .. }: &Case| if instance.is_curved() { extent::fewest_bits(instance) } else { 0 };
        let base = cases.iter().map(fewest).min().unwrap_or(0);
        let horizons = MARGINS.iter().map(|margin| Integer::from(1) << (base + margin)).collect();
        Near { horizons, reached: Integer::from(-1), hunted: Effort(0.0), example: None }
    }

    /// The solutions up to a greater size than before, if that is within the allowance.
    pub fn further(&mut self, cases: &mut [Case], context: &mut Context) -> Result<Option<Attempt>, Undecided> {
        while let Some(size) = self.horizons.first() {
            match attempt(cases, Scope::UpTo(size), context) {
                Ok(attempt) => {
                    if attempt.methods.iter().all(|method| *method == Method::Walk) {
                        self.hunted = Effort::UNLIMITED;
                    }
                    self.reached = self.horizons.pop_first().unwrap_or_default();
                    return Ok(Some(attempt));
                }
                Err(stop) if !stop.blames_the_method() => return Err(stop),
                Err(_)
                    if self.hunted >= context.control.allowance()
                        || context.control.allowance() > SMALL_SOLUTION_EFFORT =>
                {
                    break;
                }
                Err(_) => self.hunt(cases, context)?,
            }
        }
        Ok(None)
    }

    /// The size of a known solution is the horizon that is cheapest to scan up to.
    fn hunt(&mut self, cases: &[Case], context: &Context) -> Result<(), Undecided> {
        let control = context.control.allowing(context.control.allowance().times(1.0 / cases.len() as f64));
        for Case { index, instance, .. } in cases.iter().filter(|case| case.instance.is_curved()) {
            let pairs = match scan::hunt(instance, &control) {
                Err(stop) if stop.blames_the_method() => continue,
                pairs => pairs?,
            };
            let mut sizes: Vec<_> = pairs.iter().map(|pair| pair.size()).filter(|size| *size > self.reached).collect();
            sizes.sort_unstable();
            // Each horizon is scanned afresh, so of many only the first few and a sparse choice of the rest are kept.
            let last = sizes.len().saturating_sub(1);
            let is_kept = |place: usize| place < 8 || place.is_power_of_two() || place == last;
            self.horizons
                .extend(sizes.into_iter().enumerate().filter(|(place, _)| is_kept(*place)).map(|(_, size)| size));
            let least = pairs.into_iter().min().map(|pair| Found::new(*index, Point::Exact(pair)));
            self.example =
                self.example.take().into_iter().chain(least).min_by(|one, other| one.point.order(&other.point));
        }
        self.hunted = context.control.allowance();
        Ok(())
    }
}
