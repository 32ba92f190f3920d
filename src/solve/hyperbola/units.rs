//! The fundamental unit of the order that a search runs in.

use std::sync::{Arc, Mutex, PoisonError};

use rug::{Float, Integer};

use super::seed::{Cached, KEPT_BITS};
use crate::arith::exponents::{Demand, Exponents};
use crate::control::{Control, Undecided};
use crate::forms::engine::Infrastructure;
use crate::forms::{Element, Form, Generator, RealOrder, Ring};
use crate::solve::Context;

pub struct Units {
    pub order: RealOrder,
    pub assumes_grh: bool,
    /// η > 1.
    pub(super) fundamental: Cached,
    /// The last exact power above 1, and the last below, each with its exponent.
    recent: [Mutex<Option<(Integer, Element)>>; 2],
    engine: Mutex<Box<dyn Infrastructure>>,
}

impl Units {
    /// Measures an order, unless `context` has done so before.
    pub fn of(order: RealOrder, context: &mut Context) -> Result<Arc<Units>, Undecided> {
        if let Some(units) = context.units.iter().find(|units| units.order == order) {
            return Ok(Arc::clone(units));
        }
        let engine = context.engine.measure(&order, &context.control)?;
        let fundamental =
            Cached::new(Generator::new(&order, order.principal(), &engine.regulator(), &context.control)?);
        let units = Arc::new(Units {
            order,
            assumes_grh: engine.assumes_grh(),
            fundamental,
            recent: Default::default(),
            engine: Mutex::new(engine),
        });
        context.units.push(Arc::clone(&units));
        Ok(units)
    }

    /// log η within 2^−`bits`.
    pub fn regulator(&self, bits: u32) -> Float {
        self.fundamental.log(bits)
    }

    pub fn norm_is_negative(&self) -> bool {
        self.fundamental.generator.norm_is_negative()
    }

    /// The least power of η with norm 1.
    pub(super) fn stride(&self) -> u32 {
        1 + u32::from(self.norm_is_negative())
    }

    pub fn locate(&self, reduced: &Form, control: &Control) -> Result<Option<Float>, Undecided> {
        if *reduced.a.as_abs() == 1 {
            return Ok(Some(Float::new(64)));
        }
        self.engine.lock().unwrap_or_else(PoisonError::into_inner).locate(reduced, control)
    }

    /// The least power of a primitive form's ideal that is principal.
    pub fn class_order(&self, form: &Form, control: &Control) -> Result<Integer, Undecided> {
        let reduced = self.order.reduce(form).0;
        self.engine.lock().unwrap_or_else(PoisonError::into_inner).class_order(&self.order, &reduced, control)
    }

    /// ηᵏ.
    pub(super) fn power(&self, k: &Integer, ring: &Ring, control: &Control) -> Result<Element, Undecided> {
        if k.is_zero() {
            return Ok(Element::new(1, 0));
        }
        let power =
            |k: &Integer| Ok(ring.unit_power(&self.fundamental.value(ring, control)?, self.norm_is_negative(), k));
        if ring.modulus.is_some() {
            return power(k);
        }
        // A list asks for one power after another, and each is a short step from the last.
        let mut recent = self.recent[usize::from(k.is_negative())].lock().unwrap_or_else(PoisonError::into_inner);
        let value = match recent.take().map(|(last, value)| (k - last, value)) {
            Some((step, value)) if step.significant_bits() + 3 < k.significant_bits() => {
                ring.times(&value, &power(&step)?)
            }
            _ => power(k)?,
        };
        *recent = (value.x.significant_bits() < KEPT_BITS).then(|| (k.clone(), value.clone()));
        Ok(value)
    }

    /// A solver for congruences modulo divisors of `modulus`, on powers of the least unit of norm 1.
    pub(super) fn exponents(&self, modulus: &Integer, context: &mut Context) -> Result<Exponents, Undecided> {
        if *modulus == 1 {
            return Ok(Exponents::new(Integer::new(), Vec::new()));
        }
        let factors = context.factorer.factor(modulus, &context.control)?;
        let ring = Ring::new(&self.order, Some(modulus.clone()));
        Ok(Exponents::new(ring.trace(&self.power(&self.stride().into(), &ring, &context.control)?), factors))
    }

    /// The least k > 0 for which ηᵏ has norm 1 and lies in the order of index `conductor`.
    pub fn index(&self, conductor: &Integer, context: &mut Context) -> Result<Integer, Undecided> {
        let ring = Ring::new(&self.order, Some(conductor.clone()));
        let second = self.power(&self.stride().into(), &ring, &context.control)?.y;
        let demand = Demand { first: Integer::new(), second, target: Integer::new(), modulus: conductor.clone() };
        let classes =
            self.exponents(conductor, context)?.meeting(&[demand], &mut context.factorer, &context.control)?;
        let least = classes.iter().map(|class| class.at_or_above(Integer::ONE)).min();
        least
            .map(|k| k * self.stride())
            .ok_or_else(|| context.control.internal("no power of the unit lies in a suborder"))
    }
}
