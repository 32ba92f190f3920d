//! The passage from elements α of the order to points (x, y), and the hyperbola's behaviour far from its centre.

use std::f64::consts::LN_2;
use std::sync::Arc;

use rug::{Complete, Float, Integer};

use super::seed::Seed;
use super::units::Units;
use crate::arith::{dot, surd};
use crate::control::{Control, Undecided};
use crate::forms::{Element, Ring};
use crate::solve::allowed::{Weights, axis};
use crate::solve::central::Central;
use crate::solve::polynomial::Polynomial;

/// The bits after the point to which logarithms are carried, enough to order sizes that agree to 36 digits.
pub const BITS: u32 = 144;

/// The way along a branch: α grows, or its conjugate does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub const BOTH: [Direction; 2] = [Direction::Forward, Direction::Backward];

    pub fn sign(self) -> i32 {
        if self == Direction::Forward { 1 } else { -1 }
    }
}

/// Far along a direction, a linear form in x and y is nearly a fixed multiple of the large one of α and ᾱ.
#[derive(Clone)]
pub struct Growth {
    /// The size of that multiple, and roughly its logarithm.
    pub factor: Float,
    pub slope: f64,
    /// Once log |α| is past this, the form's other terms are each below a quarter of the main one.
    pub threshold: f64,
}

pub struct Plane {
    pub polynomial: Polynomial,
    pub central: Central,
    pub units: Arc<Units>,
    /// For α = s + tω, a·denominator·(x, y) is rows·(s, t) plus a constant.
    pub rows: [[Integer; 2]; 2],
    /// log |αᾱ|.
    pub log_norm: Float,
    /// Of x and of y, each forward and backward.
    axes: Vec<[Growth; 2]>,
}

impl Plane {
    pub fn new(polynomial: Polynomial, central: Central, units: Arc<Units>) -> Self {
        let (form, map, order) = (&central.form, &central.map, &units.order);
        let mean = (&form.b + order.principal().b) / 2u32;
        let rows = [[&map.p, &map.q], [&map.r, &map.s]]
            .map(|[of_u, of_v]| [of_u.clone(), (of_u * &mean).complete() - of_v * &form.a]);
        let log_norm = Float::with_val(BITS + 32, (&form.a * &central.value).complete()).abs().ln();
        let mut plane = Plane { polynomial, central, units, rows, log_norm, axes: Vec::new() };
        plane.axes = (0..2).map(|index| plane.growth(&axis(index))).collect();
        plane
    }

    /// Forward and backward.
    pub fn growth(&self, form @ [p, q]: &Weights) -> [Growth; 2] {
        if let Some((known, _)) = self.axes.iter().zip(0..).find(|(_, index)| axis(*index) == *form) {
            return known.clone();
        }
        let (Central { offset, denominator, .. }, discriminant) = (&self.central, &self.units.order.discriminant);
        let divisor =
            Float::with_val(BITS + 32, discriminant).sqrt() * 2u32 * denominator * &*self.central.form.a.as_abs();
        let factors = Direction::BOTH.map(|direction| {
            let [rational, irrational] = coefficient(&self.row(form), &self.units, direction);
            surd::magnitude(&rational, &irrational, discriminant, BITS + 32) / &divisor
        });
        let slopes = factors
            .each_ref()
            .map(Float::to_f64_exp)
            .map(|(mantissa, exponent)| mantissa.ln() + f64::from(exponent) * LN_2);
        let centre = surd::rough_log(&(dot(p, &offset[0], q, &offset[1]).abs() + 1u32)) - surd::rough_log(denominator);
        [0, 1].map(|this| {
            let (main, other) = (slopes[this], slopes[1 - this]);
            let threshold = (centre - main).max((other - main + self.log_norm.to_f64()) / 2.0) + 1.5;
            Growth { factor: factors[this].clone(), slope: main, threshold }
        })
    }

    /// The growth of x and of y.
    pub fn axes(&self, direction: Direction) -> [&Growth; 2] {
        [0, 1].map(|index| &self.axes[index][direction as usize])
    }

    /// The logarithm of |α| past which x and y both keep their signs and grow.
    pub fn threshold(&self, direction: Direction) -> f64 {
        let [x, y] = self.axes(direction);
        x.threshold.max(y.threshold)
    }

    fn row(&self, [p, q]: &Weights) -> [Integer; 2] {
        [0, 1].map(|column| dot(p, &self.rows[0][column], q, &self.rows[1][column]))
    }

    /// Whether a form tends to −∞ along a direction of the branch where α > 0.
    pub fn falls(&self, form: &Weights, direction: Direction) -> bool {
        let [rational, irrational] = coefficient(&self.row(form), &self.units, direction);
        // The coefficient is over a; going backward it multiplies ᾱ, whose sign is that of aN.
        let flipped = if direction == Direction::Forward { &self.central.form.a } else { &self.central.value };
        surd::is_negative(&rational, &irrational, &self.units.order.discriminant) != flipped.is_negative()
    }

    /// The vector of seed·ηᵏ, exactly or modulo a number.
    pub fn vector(
        &self,
        seed: &Seed,
        k: &Integer,
        modulus: Option<&Integer>,
        control: &Control,
    ) -> Result<[Integer; 2], Undecided> {
        let ring =
            Ring::new(&self.units.order, modulus.map(|modulus| (modulus * &self.central.form.a).complete().abs()));
        Ok(self.vector_of(ring.times(&seed.value(&ring, control)?, &self.units.power(k, &ring, control)?)))
    }

    /// The (u, v) with α = au + v(b − √Δ)/2.
    pub fn vector_of(&self, Element { x, y }: Element) -> [Integer; 2] {
        let form = &self.central.form;
        let mean = (&form.b + self.units.order.principal().b) / 2u32;
        [(x + mean * &y) / &form.a, -y]
    }

    pub fn element_of(&self, [u, v]: [&Integer; 2]) -> Element {
        let form = &self.central.form;
        Element::new(dot(&form.a, u, &((&form.b + self.units.order.principal().b) / 2u32), v), -v)
    }
}

/// The p and q for which row·(s, t) has the term (p + q√Δ)/2√Δ times α, or times ᾱ.
fn coefficient([of_s, of_t]: &[Integer; 2], units: &Units, direction: Direction) -> [Integer; 2] {
    [((of_t * 2u32).complete() - of_s * units.order.principal().b) * direction.sign(), of_s.clone()]
}
