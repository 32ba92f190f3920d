//! The passage from elements α of the order to points (x, y), and the hyperbola's behaviour far from its centre.

use std::sync::Arc;

use rug::{Complete, Float, Integer};

use super::seed::Seed;
use super::units::Units;
use crate::arith::{dot, surd};
use crate::control::{Control, Undecided};
use crate::forms::{Element, Ring};
use crate::solve::central::Central;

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

/// Far along a direction, x and y are nearly fixed multiples of the large one of α and ᾱ.
pub struct Asymptote {
    /// log |x/α| and log |y/α|.
    pub slopes: [Float; 2],
    /// log ((|x| + |y|)/|α|).
    pub size: Float,
    /// Once log |α| is past this, the other terms of x and y are each below a quarter of the main one.
    pub threshold: f64,
}

pub struct Plane {
    pub central: Central,
    pub units: Arc<Units>,
    /// For α = s + tω, a·denominator·(x, y) is rows·(s, t) plus a constant.
    pub rows: [[Integer; 2]; 2],
    /// log |αᾱ|.
    pub log_norm: Float,
    asymptotes: [Asymptote; 2],
}

impl Plane {
    pub fn new(central: Central, units: Arc<Units>) -> Self {
        let (form, map, order) = (&central.form, &central.map, &units.order);
        let mean = (&form.b + order.principal().b) / 2u32;
        let rows = [[&map.p, &map.q], [&map.r, &map.s]]
            .map(|[of_u, of_v]| [of_u.clone(), (of_u * &mean).complete() - of_v * &form.a]);
        let log_norm = Float::with_val(BITS + 32, (&form.a * &central.value).complete()).abs().ln();
        let divisor =
            Float::with_val(BITS + 32, &order.discriminant).sqrt() * 2u32 * &central.denominator * &*form.a.as_abs();
        let sizes = Direction::BOTH.map(|direction| {
            rows.each_ref().map(|row| {
                let [rational, irrational] = coefficient(row, &units, direction);
                surd::magnitude(&rational, &irrational, &order.discriminant, BITS + 32) / &divisor
            })
        });
        let slopes = sizes.each_ref().map(|pair| pair.each_ref().map(|size| size.clone().ln()));
        let asymptotes = [0, 1].map(|this| {
            let threshold = |axis: usize| {
                let centre = surd::rough_log(&(central.offset[axis].clone().abs() + 1u32))
                    - surd::rough_log(&central.denominator);
                let (main, other) = (slopes[this][axis].to_f64(), slopes[1 - this][axis].to_f64());
                (centre - main).max((other - main + log_norm.to_f64()) / 2.0) + 1.5
            };
            let size = (sizes[this][0].clone() + &sizes[this][1]).ln();
            Asymptote { slopes: slopes[this].clone(), size, threshold: threshold(0).max(threshold(1)) }
        });
        Plane { central, units, rows, log_norm, asymptotes }
    }

    pub fn asymptote(&self, direction: Direction) -> &Asymptote {
        &self.asymptotes[direction as usize]
    }

    /// Whether weights·(x, y) tends to −∞ along a direction of the branch where α > 0.
    pub fn falls(&self, [p, q]: [&Integer; 2], direction: Direction) -> bool {
        let row = [0, 1].map(|column| dot(p, &self.rows[0][column], q, &self.rows[1][column]));
        let [rational, irrational] = coefficient(&row, &self.units, direction);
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
