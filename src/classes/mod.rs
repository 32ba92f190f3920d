//! Class groups and fundamental units, of real and imaginary orders.
//!
//! A class is one of ideals, so in a real order [a, b, c] and [−a, b, −c] stand for the same. A small order has all its reduced
//! forms counted. A larger one is reached from the greatest order that is known to hold it, which is counted or sieved.

mod ambiguous;
mod count;
mod list;
mod residues;
mod suborder;
#[cfg(test)]
mod tests;
mod unit;

use rug::{Complete, Integer};

use crate::arith::factor::Factorer;
use crate::control::{Cause, Control, Stage, Undecided};
use crate::forms::engine::index_calculus::{self, Folder, IndexCalculus};
use crate::forms::engine::{Engine, Infrastructure};
use crate::forms::{Conductor, Cyclic, Order};
pub use list::Class;
pub use unit::Unit;

/// Up to here, counting the forms is about as quick as the sieve, and it assumes nothing.
const COUNTED_BELOW: u64 = 1_000_000_000;

#[derive(Debug)]
pub struct Classes {
    pub order: Order,
    pub conductor: Integer,
    /// The invariant factors, greatest first.
    pub factors: Vec<Cyclic>,
    /// `None` for an imaginary order.
    pub unit: Option<Unit>,
    pub assumes_grh: bool,
    pub assumes_probable_primes: bool,
}

/// An order that was counted or sieved, with the engine that can locate its forms if that was the sieve.
struct Measured {
    classes: Classes,
    engine: Option<Box<dyn Infrastructure>>,
}

impl Classes {
    /// For a discriminant that is not a square.
    pub fn of(
        discriminant: &Integer,
        engine: Engine,
        factorer: &mut Factorer,
        control: &Control,
    ) -> Result<Self, Undecided> {
        let mut classes = if engine == Engine::Auto && *discriminant.as_abs() < COUNTED_BELOW {
            measure(discriminant.clone(), engine, factorer, control)?.classes
        } else {
            let conductor = Conductor::of(discriminant, factorer, control)?;
            let larger = measure(discriminant / conductor.value.square_ref().complete(), engine, factorer, control)?;
            if conductor.value == 1 {
                larger.classes
            } else {
                suborder::classes(larger, &conductor, factorer, control)?
            }
        };
        classes.assumes_probable_primes = factorer.used_probable_primes();
        Ok(classes)
    }

    /// Of the maximal order of ℚ(√n), where n is not a square.
    pub fn of_field(
        n: &Integer,
        engine: Engine,
        factorer: &mut Factorer,
        control: &Control,
    ) -> Result<Self, Undecided> {
        let mut discriminant = (n * 4u32).complete();
        discriminant /= Conductor::of(&discriminant, factorer, control)?.value.square();
        let classes = Classes::of(&discriminant, engine, factorer, control)?;
        match classes.conductor == 1 {
            true => Ok(classes),
            // Only the class group has shown this square factor.
            false => Classes::of(&(discriminant / classes.conductor.square()), engine, factorer, control),
        }
    }

    pub fn class_number(&self) -> Integer {
        self.factors.iter().map(|factor| &factor.order).product()
    }

    /// The number of classes of forms: of positive forms, or of cycles.
    pub fn narrow_class_number(&self) -> Integer {
        self.class_number() << u32::from(self.has_twins())
    }

    /// Whether [a, b, c] and [−a, b, −c] lie on different cycles.
    pub fn has_twins(&self) -> bool {
        self.unit.as_ref().is_some_and(|unit| !unit.norm_is_negative())
    }
}

fn measure(
    discriminant: Integer,
    engine: Engine,
    factorer: &mut Factorer,
    control: &Control,
) -> Result<Measured, Undecided> {
    let (bits, order) = (discriminant.significant_bits(), Order::new(discriminant));
    let is_counted = match engine {
        Engine::Auto => *order.discriminant().as_abs() < COUNTED_BELOW,
        Engine::IndexCalculus => bits < index_calculus::SMALLEST_BITS,
        Engine::Walk | Engine::BabyGiant if bits <= count::LARGEST_BITS => true,
        Engine::Walk | Engine::BabyGiant => {
            control.begin(Stage::CountingForms)?;
            let reason = "without index calculus, class groups reach discriminants of 14 digits";
            return Err(control.stop(Cause::OutOfReach(reason.to_owned())));
        }
    };
    let (presentation, regulator, mut sieve) = if is_counted {
        Folder::open(order.discriminant(), control)?;
        let (presentation, regulator) = count::classes(order.discriminant().to_i64_wrapping(), control)?;
        (presentation, rug::Float::with_val(64, regulator), None)
    } else {
        let sieve = IndexCalculus::new(&order, control)?;
        (sieve.presentation(), sieve.regulator(), Some(Box::new(sieve) as Box<dyn Infrastructure>))
    };
    let factors = presentation.structure(&order, control)?;
    let unit = order.real().map(|order| Unit::new(order, &regulator, control)).transpose()?;
    let primes = match &mut sieve {
        Some(sieve) => ambiguous::factor(&order, &factors, sieve.as_mut(), factorer, control)?,
        None => factorer.factor(order.discriminant(), control)?,
    };
    let conductor = Conductor::at(order.discriminant(), &primes).value;
    let classes = Classes { order, conductor, factors, unit, assumes_grh: !is_counted, assumes_probable_primes: false };
    Ok(Measured { classes, engine: sieve })
}
