//! One generator for each principal ideal that holds solutions.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rug::{Float, Integer};

use super::plane::Plane;
use crate::arith::surd::rough_log;
use crate::control::{Control, Undecided};
use crate::forms::{Element, Generator, Ring};
use crate::solve::ideals::Ideal;

/// The longest value, in bits, that is worth keeping.
pub const KEPT_BITS: u32 = 1 << 20;

/// A generator, with its best logarithm so far and its values in the last few rings.
pub struct Cached {
    pub generator: Generator,
    memory: Mutex<Memory>,
}

#[derive(Default)]
struct Memory {
    /// With the number of bits after the point.
    log: Option<(Float, u32)>,
    values: Vec<(Option<Integer>, Element)>,
}

impl Cached {
    pub fn new(generator: Generator) -> Self {
        Cached { generator, memory: Mutex::default() }
    }

    fn memory(&self) -> MutexGuard<'_, Memory> {
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn log(&self, bits: u32) -> Float {
        match &mut self.memory().log {
            Some((log, known)) if *known >= bits => log.clone(),
            // Requests grow by a few bits at a time, so ask for some more.
            slot => slot.insert((self.generator.log(bits + 32), bits + 32)).0.clone(),
        }
    }

    pub fn value(&self, ring: &Ring, control: &Control) -> Result<Element, Undecided> {
        if let Some((_, value)) = self.memory().values.iter().find(|(modulus, _)| *modulus == ring.modulus) {
            return Ok(value.clone());
        }
        let value = self.generator.value(ring, control)?;
        if value.x.significant_bits() < KEPT_BITS {
            let values = &mut self.memory().values;
            values.insert(0, (ring.modulus.clone(), value.clone()));
            values.truncate(4);
        }
        Ok(value)
    }
}

/// The element scale·γ, or scale·γ̄, where γ > 0. Its product with ηᵏ has the right norm when k ≡ `parity`.
pub struct Seed {
    pub generator: Cached,
    pub conjugated: bool,
    pub scale: Integer,
    pub parity: u32,
}

impl Seed {
    /// The seed of an ideal, if it has one. Of all generators it is the nearest in size to its conjugate, so that
    /// multiplying by a power of η never cancels most of its length.
    pub fn locate(plane: &Plane, ideal: &Ideal, control: &Control) -> Result<Option<Seed>, Undecided> {
        let order = &plane.units.order;
        let (product, common) = plane.central.form.compose(&ideal.form, &order.discriminant);
        if product.content() != 1 {
            return Err(control.internal("an ideal is not invertible"));
        }
        let (reduced, reduction) = order.reduce(&product);
        let Some(distance) = plane.units.locate(&reduced, control)? else { return Ok(None) };
        let (regulator, middle) = (plane.units.regulator(160), rough_log(&product.a) / 2.0);
        let excess =
            Float::with_val(regulator.prec(), distance) - order.gain(&product, &reduction.p, &reduction.r, 16) - middle;
        let excess = excess.remainder(&regulator);
        let conjugated = excess < 0;
        let generator = Generator::new(
            order,
            if conjugated { product.conjugate() } else { product },
            &(excess.abs() + middle),
            control,
        )?;
        if generator.twisted && !plane.units.norm_is_negative() {
            return Ok(None);
        }
        Ok(Some(Seed {
            parity: generator.twisted.into(),
            generator: Cached::new(generator),
            conjugated,
            scale: common * &ideal.scale,
        }))
    }

    pub fn is_negative(&self) -> bool {
        self.conjugated && self.generator.generator.norm_is_negative()
    }

    /// The logarithm of the absolute value, within 2^−`bits`.
    pub fn log(&self, bits: u32) -> Float {
        let log = self.generator.log(bits);
        let of = |n: &Integer| Float::with_val(bits + 32, n).abs().ln();
        (if self.conjugated { -log + of(&self.generator.generator.form.a) } else { log }) + of(&self.scale)
    }

    pub fn value(&self, ring: &Ring, control: &Control) -> Result<Element, Undecided> {
        let value = ring.scaled(&self.scale, &self.generator.value(ring, control)?);
        Ok(if self.conjugated { ring.conjugate(&value) } else { value })
    }

    /// About the memory that a seed and one of its orbits take.
    pub fn bytes(&self) -> usize {
        let chain = &self.generator.generator.chain;
        2048 + (chain.neighbors.len() + chain.squares.len())
            * (400 + chain.order.discriminant.significant_bits() as usize / 2)
    }
}
