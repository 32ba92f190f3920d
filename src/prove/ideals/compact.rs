//! The short factors of a long element, found by squaring and correcting, as a chain's steps are.
//!
//! The ideal of a form (a, b, c) is [a, (b − √Δ)/2], and the *position* of an element α is ½ log |α/ᾱ|.

use rug::ops::RemRounding;
use rug::{Complete, Float, Integer};

use crate::arith::convert::from_gmp;
use crate::arith::modular::quotient;
use crate::arith::surd::rough_log;
use crate::certificate::Element;
use crate::control::{Control, Undecided};
use crate::forms::{Form, Matrix, RealOrder};
use crate::solve::hyperbola::Units;

/// How far a position may be from the true one. Cycles are at least 0.48 long.
const TOLERANCE: f64 = 0.1;

/// α, as each factor x + yω with its divisor.
pub struct Compact(Vec<([Integer; 2], Integer)>);

/// The ideal α·baseᵉ on the way.
struct Builder<'a> {
    order: &'a RealOrder,
    base: &'a Form,
    power: &'a Integer,
    form: Form,
    position: Float,
    links: Compact,
}

impl Compact {
    pub fn unit(units: &Units, control: &Control) -> Result<Self, Undecided> {
        let whole = units.order.principal();
        Builder::new(&units.order, &whole, &Integer::ZERO).reach(&whole, &units.regulator(16), control)
    }

    /// The generator that is nearest in size to its conjugate, if there is one.
    pub fn generator(ideal: &Form, units: &Units, control: &Control) -> Result<Option<Self>, Undecided> {
        let (reduced, reduction) = units.order.reduce(ideal);
        let Some(position) = located(&reduced, units, control)? else { return Ok(None) };
        let offset = gain(&units.order, ideal, &reduction, &reduced, 16);
        let position = (position - &offset).remainder(&units.regulator(160)) + offset;
        Builder::new(&units.order, ideal, &Integer::ZERO).reach(ideal, &position, control).map(Some)
    }

    /// An α with α·idealⁿ = O.
    pub fn inverting(ideal: &Form, n: &Integer, units: &Units, control: &Control) -> Result<Self, Undecided> {
        let mut trial = Builder::new(&units.order, ideal, n);
        for bit in (0..n.significant_bits()).rev() {
            trial.link(bit, |_, _, _| Some(()));
        }
        let rest = located(&trial.form, units, control)?;
        let rest = rest.ok_or_else(|| control.internal("an ideal's power is not principal"))?;
        let regulator = units.regulator(n.significant_bits() + 160);
        let position = (Float::with_val(regulator.prec(), trial.position) - rest).remainder(&regulator);
        Builder::new(&units.order, ideal, n).reach(&units.order.principal(), &position, control)
    }

    pub fn factors(&self) -> Vec<Element> {
        self.0.iter().map(|(factor, _)| factor.each_ref().map(from_gmp)).collect()
    }

    /// Modulo a prime q, at which ω is `root`. `None` if that divides a factor.
    pub fn modulo(&self, root: &Integer, q: &Integer) -> Option<Integer> {
        let value = self.0.iter().try_fold(Integer::from(1), |value, ([x, y], divisor)| {
            quotient(value.square() * ((y * root).complete() + x).rem_euc(q), divisor, q)
        });
        value.filter(|value| !value.is_zero())
    }
}

/// The position of a generator of a reduced form's ideal.
fn located(reduced: &Form, units: &Units, control: &Control) -> Result<Option<Float>, Undecided> {
    let precision = units.order.discriminant.significant_bits() + 96;
    Ok(units
        .locate(reduced, control)?
        .map(|distance| Float::with_val(precision, distance) - rough_log(&reduced.a) / 2.0))
}

/// The position of the factor that leads from one form to another by a matrix, within 2^−`bits`.
fn gain(order: &RealOrder, from: &Form, matrix: &Matrix, to: &Form, bits: u32) -> Float {
    order.gain(from, &matrix.p, &matrix.r, bits) - (Float::with_val(bits + 32, &to.a) / &from.a).abs().ln() / 2u32
}

impl<'a> Builder<'a> {
    fn new(order: &'a RealOrder, base: &'a Form, power: &'a Integer) -> Self {
        let position = Float::new(order.discriminant.significant_bits() + power.significant_bits() + 96);
        Builder { order, base, power, form: order.principal(), position, links: Compact(Vec::new()) }
    }

    /// `position` is that at which the reduction of `goal` is reached.
    fn reach(mut self, goal: &Form, position: &Float, control: &Control) -> Result<Compact, Undecided> {
        let (order, (reduced, reduction)) = (self.order, self.order.reduce(goal));
        let stride = |form: &Form| order.stride(form) - (rough_log(&form.c) - rough_log(&form.a)) / 2.0;
        let doublings = (position.clone() / (rough_log(&order.discriminant) + 4.0)).get_exp().unwrap_or(0);
        for bit in (0..(doublings.max(0).unsigned_abs() + 1).max(self.power.significant_bits())).rev() {
            control.poll()?;
            let walked = self.link(bit, |form, matrix, reached| {
                let mut left = (Float::with_val(reached.prec(), position >> bit) - reached).to_f64();
                while left < TOLERANCE {
                    order.retreat(form, matrix);
                    left += stride(form);
                }
                while if bit > 0 { left > stride(form) } else { left > TOLERANCE || !form.same_ideal(&reduced) } {
                    left = Some(left - stride(form)).filter(|left| *left > -TOLERANCE)?;
                    order.advance(form, matrix);
                }
                if bit == 0 {
                    let Matrix { p, q, r, s } = reduction.adjugate();
                    let back = if *form == reduced { Matrix::new(p, q, r, s) } else { Matrix::new(p, -q, -r, s) };
                    (*form, *matrix) = (form.transformed(&back), matrix.times(&back));
                }
                Some(())
            });
            walked.ok_or_else(|| control.internal("an ideal is not at its computed position"))?;
        }
        Ok(self.links)
    }

    /// Squares, multiplies by the base if this bit of its power is set, reduces, and lets `walk` go on from there.
    fn link(&mut self, bit: u32, walk: impl FnOnce(&mut Form, &mut Matrix, Float) -> Option<()>) -> Option<()> {
        let (order, discriminant) = (self.order, &self.order.discriminant);
        let (mut product, mut divisor) = self.form.compose(&self.form, discriminant);
        if self.power.get_bit(bit) {
            let (further, common) = product.compose(self.base, discriminant);
            (product, divisor) = (further, divisor * common);
        }
        self.position <<= 1;
        let (mut form, mut matrix) = order.reduce(&product);
        let reached = self.position.clone() + gain(order, &product, &matrix, &form, 8);
        walk(&mut form, &mut matrix, reached)?;
        self.position += gain(order, &product, &matrix, &form, bit + 24);
        let rational = (&product.a * &matrix.p).complete() + (product.b >> 1u32) * &matrix.r;
        self.links.0.push(([rational, matrix.r], divisor * product.a.abs()));
        self.form = form;
        Some(())
    }
}
