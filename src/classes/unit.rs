//! The fundamental unit of a real order.

use rug::float::Constant;
use rug::{Complete, Float, Integer};

use crate::arith::surd::log_abs;
use crate::control::{Control, Undecided};
use crate::forms::{Element, Generator, Matrix, RealOrder, Ring};

/// Up to this regulator, walking round the cycle is quicker than building a chain.
const WALKED: f64 = 1000.0;

/// The least power of a larger order's fundamental unit that lies in the order of some index in it.
#[derive(Clone, Debug)]
pub struct Unit {
    larger: RealOrder,
    fundamental: Fundamental,
    /// Roughly its logarithm.
    pub larger_regulator: f64,
    conductor: Integer,
    exponent: Integer,
}

#[derive(Clone, Debug)]
enum Fundamental {
    Exact { value: Element, norm_is_negative: bool },
    Compact(Box<Generator>),
}

impl Unit {
    /// `regulator` is within 2⁻¹⁰.
    pub(super) fn new(order: &RealOrder, regulator: &Float, control: &Control) -> Result<Self, Undecided> {
        let fundamental = if *regulator > WALKED {
            Fundamental::Compact(Box::new(Generator::new(order, order.principal(), regulator, control)?))
        } else {
            let (mut form, mut matrix) = (order.principal(), Matrix::identity());
            while matrix.r.is_zero() || *form.a.as_abs() != 1 {
                control.poll()?;
                order.advance(&mut form, &mut matrix);
            }
            let Matrix { p, r, .. } = if matrix.r.is_negative() { matrix.negated() } else { matrix };
            Fundamental::Exact { value: Element::new(p, r), norm_is_negative: form.a.is_negative() }
        };
        Ok(Unit {
            larger: order.clone(),
            fundamental,
            larger_regulator: regulator.to_f64(),
            conductor: 1.into(),
            exponent: 1.into(),
        })
    }

    /// The unit of the suborder of index `conductor`, which is this one to the power `exponent`.
    pub(super) fn of_suborder(self, conductor: Integer, exponent: Integer) -> Self {
        Unit { conductor, exponent, ..self }
    }

    pub fn norm_is_negative(&self) -> bool {
        self.exponent.is_odd()
            && match &self.fundamental {
                Fundamental::Exact { norm_is_negative, .. } => *norm_is_negative,
                Fundamental::Compact(generator) => generator.norm_is_negative(),
            }
    }

    /// The regulator to three digits, or infinity past the range of a double.
    pub fn rough_log(&self) -> f64 {
        self.larger_regulator * self.exponent.to_f64()
    }

    /// The regulator, within 2^−`bits`.
    pub fn log(&self, bits: u32) -> Float {
        let bits = bits + self.exponent.significant_bits() + 2;
        let log = match &self.fundamental {
            Fundamental::Exact { value, .. } => {
                let trace = Ring::new(&self.larger, None).trace(value);
                log_abs(&trace, &value.y, &self.larger.discriminant, bits + 16)
                    - Float::with_val(bits + 32, Constant::Log2)
            }
            Fundamental::Compact(generator) => generator.log(bits),
        };
        log * &self.exponent
    }

    /// As an element of the larger order.
    pub(super) fn element(&self, ring: &Ring, control: &Control) -> Result<Element, Undecided> {
        let base = match &self.fundamental {
            Fundamental::Exact { value, .. } => value.clone(),
            Fundamental::Compact(generator) => generator.value(ring, control)?,
        };
        (0..self.exponent.significant_bits() - 1).rev().try_fold(base.clone(), |power, bit| {
            control.poll()?;
            let square = ring.times(&power, &power);
            Ok(if self.exponent.get_bit(bit) { ring.times(&square, &base) } else { square })
        })
    }

    pub fn discriminant(&self) -> Integer {
        self.conductor.square_ref().complete() * &self.larger.discriminant
    }

    /// The x and y of (x + y√Δ)/2, or numbers that are congruent to them. They are held to x² − Δy² = ±4.
    pub fn coordinates(&self, modulus: Option<&Integer>, control: &Control) -> Result<[Integer; 2], Undecided> {
        let ring = Ring::new(&self.larger, modulus.map(|modulus| (modulus * &self.conductor).complete()));
        let element = self.element(&ring, control)?;
        let [x, y] = [ring.trace(&element), element.y / &self.conductor];
        // A word is enough to show a fault, and spares two long products.
        let modulus = modulus.cloned().unwrap_or(Integer::from(u64::MAX - 58));
        let square = |value: &Integer| (value % &modulus).complete().square();
        let norm: Integer =
            square(&x) - square(&y) * self.discriminant() + if self.norm_is_negative() { 4 } else { -4 };
        if norm.is_divisible(&modulus) { Ok([x, y]) } else { Err(control.internal("the unit has the wrong norm")) }
    }
}
