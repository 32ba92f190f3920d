//! The search engines. Each answers two questions about a real quadratic order: what is its regulator, and is this
//! form principal, at what distance?

mod baby_giant;
pub mod index_calculus;
#[cfg(test)]
mod tests;
mod walk;

use rug::{Float, Integer};

use super::{Form, Order, RealOrder};
use crate::control::{Cause, Control, Effort, Undecided};
use baby_giant::BabyGiant;
use index_calculus::IndexCalculus;
use walk::CycleWalk;

/// Up to this many bits of Δ, walking the whole cycle is the fastest.
const WALK_BITS: u32 = 14;
/// Up to this many, baby-step giant-step beats index calculus.
const BABY_GIANT_BITS: u32 = 76;
/// Some huge discriminants, such as n² + 1, have short cycles. This many steps show it.
const PROBE_STEPS: usize = 256;
/// Each counts eightfold against an allowance, since such cycles are rare.
const PROBE_STEP: Effort = Effort(3e-6);
/// One composition, and the search for its result.
const CLASS_STEP: Effort = Effort(1e-5);

/// The method that measures a cycle and locates forms on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The fastest for the size of the discriminant.
    #[default]
    Auto,
    /// Step through the whole cycle.
    Walk,
    /// Baby-step giant-step, for discriminants of up to 30 digits.
    BabyGiant,
    /// Sieve for relations. A "no" and the order of solutions then rest on GRH.
    IndexCalculus,
}

impl Engine {
    /// Finds the regulator of `order`.
    pub(crate) fn measure(self, order: &RealOrder, control: &Control) -> Result<Box<dyn Infrastructure>, Undecided> {
        // Only the sieve uses a folder, but a wrong one is refused at any size.
        index_calculus::Folder::open(&order.discriminant, control)?;
        let bits = order.discriminant.significant_bits();
        let walk =
            |most| Ok(CycleWalk::new(order, most, control)?.map(|walk| Box::new(walk) as Box<dyn Infrastructure>));
        let whole_walk = || walk(usize::MAX)?.ok_or_else(|| control.stop(Cause::Memory));
        let baby_giant = || Ok(Box::new(BabyGiant::new(order, control)?) as Box<dyn Infrastructure>);
        let sieve =
            || Ok(Box::new(IndexCalculus::new(&Order::Real(order.clone()), control)?) as Box<dyn Infrastructure>);
        match self {
            Engine::Walk => whole_walk(),
            Engine::Auto if bits <= WALK_BITS => whole_walk(),
            Engine::IndexCalculus if bits < index_calculus::SMALLEST_BITS => whole_walk(),
            Engine::IndexCalculus => sieve(),
            Engine::Auto if bits <= BABY_GIANT_BITS => baby_giant(),
            Engine::BabyGiant if bits <= baby_giant::LARGEST_BITS => baby_giant(),
            Engine::BabyGiant => walk(PROBE_STEPS)?.ok_or_else(|| {
                control
                    .stop(Cause::OutOfReach("baby-step giant-step takes discriminants of up to 30 digits".to_owned()))
            }),
            Engine::Auto => {
                // The harder the sieve would have to work, the longer a walk is worth trying first.
                let steps = PROBE_STEPS << (bits.saturating_sub(BABY_GIANT_BITS) / 12).min(11);
                let step = Effort(PROBE_STEP.0 + 8.0 * Effort::of_product(bits / 2).0);
                match walk(steps.min((control.allowance().0 / step.0) as usize)) {
                    Ok(Some(walk)) => Ok(walk),
                    // The sieve may fit where the walk did not.
                    Ok(None) | Err(Undecided { cause: Cause::Memory, .. }) => {
                        control.afford(index_calculus::effort(bits).unwrap_or(step.times(steps as f64)))?;
                        sieve()
                    }
                    Err(stop) => Err(stop),
                }
            }
        }
    }
}

/// The principal cycle of one order, after an engine has measured it.
///
/// Engines work with ideals: (a, b, c) and (−a, b, −c) are the same to them. Distances are those of
/// [`super::RealOrder`], with an absolute error below 2⁻¹⁰.
pub trait Infrastructure: Send {
    /// log ε for the fundamental unit ε > 1, whose norm may be −1.
    fn regulator(&self) -> Float;

    /// A distance, between −R and 2R, of the reduced primitive `form`, or `None` if its ideal is not principal.
    fn locate(&mut self, form: &Form, control: &Control) -> Result<Option<Float>, Undecided>;

    /// The least power of the ideal of a reduced primitive `form` that is principal.
    fn class_order(&mut self, order: &RealOrder, form: &Form, control: &Control) -> Result<Integer, Undecided> {
        let (mut power, mut n) = (form.clone(), 1u32);
        while self.locate(&power, control)?.is_none() {
            control.poll()?;
            control.afford(CLASS_STEP.times(n.into()))?;
            (power, n) = (order.reduce(&power.compose(form, &order.discriminant).0).0, n + 1);
        }
        Ok(n.into())
    }

    /// Whether a `None` from `locate`, or the claim that the unit is fundamental, rests on GRH.
    fn assumes_grh(&self) -> bool;
}
