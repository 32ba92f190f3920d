//! Baby-step giant-step in the infrastructure. Its answers are unconditional.
//!
//! The regulator takes about Δ^(1/5) steps, as in Lenstra's method: an Euler product says where to look for a multiple
//! of it, a search from zero bounds it from below, and the few possible cofactors are tried. Locating a form takes √R.
//!
//! Sources: D. Shanks, *The infrastructure of a real quadratic field and its applications* (1972); H. W. Lenstra, *On
//! the calculation of regulators and class numbers of quadratic fields* (1982).

mod estimate;
mod table;
mod word;

use std::sync::atomic::{AtomicUsize, Ordering};

use rug::Float;

use super::Infrastructure;
use crate::arith::primes_up_to;
use crate::control::{Control, Stage, Undecided};
use crate::forms::{Chain, Form, RealOrder};
use table::Table;
use word::{Ideal, WordOrder};

pub use word::LARGEST_BITS;

/// The distance that baby steps cover in the time of one giant step.
const GIANT_COST: f64 = 16.0;
/// Giant steps that make a second thread worth starting.
const PARALLEL_STEPS: f64 = 3000.0;

/// A distance in units of 2⁻⁵⁰. A double would lose the small corrections to a long distance.
type Fixed = i128;
const FIXED_POINT_ONE: f64 = (1u64 << 50) as f64;

fn fixed(distance: f64) -> Fixed {
    (distance * FIXED_POINT_ONE) as Fixed
}

fn rough(distance: Fixed) -> f64 {
    distance as f64 / FIXED_POINT_ONE
}

/// An ideal, and how far it lies past the one that the search began with.
#[derive(Clone, Copy)]
struct PlacedIdeal {
    ideal: Ideal,
    distance: Fixed,
}

pub struct BabyGiant {
    order: WordOrder,
    table: Table,
    /// Principal ideals at doubling distances, known precisely.
    anchors: Vec<PlacedIdeal>,
    regulator: Fixed,
    located: u32,
}

impl BabyGiant {
    /// The discriminant has at most [`LARGEST_BITS`] bits.
    pub fn new(order: &RealOrder, control: &Control) -> Result<Self, Undecided> {
        control.begin(Stage::BabyGiant)?;
        let origin = PlacedIdeal { ideal: Ideal::of(&order.principal()), distance: 0 };
        let mut engine = BabyGiant {
            order: WordOrder::new(order),
            table: Table::new(origin.ideal),
            anchors: Vec::new(),
            regulator: 0,
            located: 0,
        };
        let estimate = estimate::class_number_times_regulator(&order.discriminant);
        let reach = (2.0 * GIANT_COST * estimate.spread).sqrt().max(4.0 * engine.margin());
        engine.table.extend(&engine.order, reach, control)?;
        if let Some(regulator) = engine.table.regulator {
            engine.regulator = fixed(regulator);
            return Ok(engine);
        }
        let chain = Chain::toward(order, &Float::with_val(64, estimate.value), control)?;
        let precise = |distance: &Float| {
            (distance.clone() * FIXED_POINT_ONE).to_integer().map_or(0, |units| units.to_i128_wrapping())
        };
        let anchors = chain.squares.iter().zip(chain.distances(52).into_iter().skip(1));
        engine.anchors = anchors
            .map(|(square, distance)| PlacedIdeal { ideal: Ideal::of(&square.form), distance: precise(&distance) })
            .collect();
        engine.anchors.retain(|anchor| rough(anchor.distance) > engine.order.sqrt.ln() * 4.0 + 4.0);
        engine.regulator = engine.find_regulator(origin, &estimate, control)?;
        Ok(engine)
    }

    fn find_regulator(
        &self,
        origin: PlacedIdeal,
        estimate: &estimate::Estimate,
        control: &Control,
    ) -> Result<Fixed, Undecided> {
        let reach = self.table.reach();
        let least = 2.0 * (reach * estimate.value).sqrt();
        if let Some(regulator) = self.scan(origin, reach, least, control)? {
            return Ok(regulator);
        }
        // Now R > least. Search ever wider rings round the estimate, which must end since they cover everything.
        let (mut inner, mut outer) = (0.0, estimate.spread / 2.0 + reach);
        let mut multiple = loop {
            let above = self.scan(origin, (estimate.value + inner).max(least), estimate.value + outer, control)?;
            let below = || self.scan(origin, (estimate.value - outer).max(least), estimate.value - inner, control);
            if let Some(multiple) = above.map_or_else(below, |multiple| Ok(Some(multiple)))? {
                break multiple;
            }
            (inner, outer) = (outer, outer * 1.5);
        };
        loop {
            let smaller = primes_up_to((rough(multiple) / least) as u32 + 1).find_map(|p| {
                let placed = self.jump(origin, multiple / Fixed::from(p), reach / 4.0);
                self.offset(placed).filter(|&part| part > fixed(1.0) && part < multiple - fixed(1.0))
            });
            control.poll()?;
            match smaller {
                Some(part) => multiple = part,
                None => return Ok(multiple),
            }
        }
    }

    /// More than composition and mirroring can move a distance by.
    fn margin(&self) -> f64 {
        12.0 * self.order.sqrt.ln() + 30.0
    }

    fn compose(&self, left: PlacedIdeal, right: PlacedIdeal) -> PlacedIdeal {
        let (ideal, gain) = self.order.compose(left.ideal, right.ideal);
        PlacedIdeal { ideal, distance: left.distance + right.distance + Fixed::from((gain * FIXED_POINT_ONE) as i64) }
    }

    /// Moves from `placed` to about `distance`, falling short by `slack` at most, or by the least anchor.
    fn jump(&self, mut placed: PlacedIdeal, distance: Fixed, slack: f64) -> PlacedIdeal {
        for anchor in self.anchors.iter().rev() {
            while placed.distance + anchor.distance <= distance && rough(distance - placed.distance) > slack {
                placed = self.compose(placed, *anchor);
            }
        }
        placed
    }

    /// If `placed` is in the table, how far the start of its search lies before a copy of the principal ideal.
    fn offset(&self, placed: PlacedIdeal) -> Option<Fixed> {
        self.table.distance(&self.order, placed.ideal).map(|known| placed.distance - fixed(known))
    }

    /// The first offset that giant steps from `start` meet. They meet every offset between `from` and `to`.
    /// The offset 0 does not count.
    fn scan(&self, start: PlacedIdeal, from: f64, to: f64, control: &Control) -> Result<Option<Fixed>, Undecided> {
        if from >= to {
            return Ok(None);
        }
        // The table certainly covers a stretch of this width, and no giant step is longer.
        let window = 2.0 * self.table.reach() - self.order.sqrt.ln() - 1.0;
        let origin = PlacedIdeal { ideal: self.table.principal(), distance: 0 };
        let stride = self.jump(origin, fixed(window - self.margin()), window / 32.0);
        let parts = if (to - from) / window > PARALLEL_STEPS { control.threads() } else { 1 };
        let first_found = AtomicUsize::new(parts);
        let search = |part: usize| {
            let [begin, end] = [part, part + 1].map(|edge| fixed(from + (to - from) * edge as f64 / parts as f64));
            let (mut placed, window) = (self.jump(start, begin, window / 4.0), fixed(window));
            for step in 0u64.. {
                if let Some(offset) = self.offset(placed).filter(|offset| offset.abs() > fixed(0.1)) {
                    first_found.fetch_min(part, Ordering::Relaxed);
                    return Ok(Some(offset));
                } else if placed.distance > end || first_found.load(Ordering::Relaxed) < part {
                    break;
                } else if step % 4096 == 0 {
                    control.report(Stage::BabyGiant, step, Some(((end - begin) / stride.distance.max(1)) as u64))?;
                }
                let next = self.compose(placed, stride);
                if !(1..window).contains(&(next.distance - placed.distance)) {
                    return Err(control.internal("a giant step left the width of the table"));
                }
                placed = next;
            }
            Ok(None)
        };
        std::thread::scope(|scope| {
            let others: Vec<_> = (1..parts).map(|part| scope.spawn(move || search(part))).collect();
            let joined =
                others.into_iter().map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            std::iter::once(search(0)).chain(joined).find_map(Result::transpose).transpose()
        })
    }
}

impl Infrastructure for BabyGiant {
    fn regulator(&self) -> Float {
        Float::with_val(128, self.regulator) / FIXED_POINT_ONE
    }

    fn locate(&mut self, form: &Form, control: &Control) -> Result<Option<Float>, Undecided> {
        let start = PlacedIdeal { ideal: Ideal::of(form), distance: 0 };
        let mut offset = self.offset(start);
        if offset.is_none() && self.table.regulator.is_none() {
            // All the forms of an equation share the table, so it grows with the number that have come.
            self.located += 1;
            let (regulator, cores) = (rough(self.regulator), control.threads() as f64);
            let balanced =
                (regulator * GIANT_COST * f64::from(self.located.next_power_of_two()) / (4.0 * cores)).sqrt();
            self.table.extend(&self.order, balanced, control)?;
            offset = self.scan(start, 0.0, regulator, control)?;
        }
        Ok(offset.map(|offset| Float::with_val(128, (-offset).rem_euclid(self.regulator)) / FIXED_POINT_ONE))
    }

    fn assumes_grh(&self) -> bool {
        false
    }
}
