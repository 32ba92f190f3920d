//! An element too long to write, as a product of short ones: α = (…(γ₁/s₁)²·γ₂/s₂)²·…·γₙ/sₙ.
//!
//! Source: J. Buchmann, C. Thiel and H. C. Williams, *Short representation of quadratic integers* (1995).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::order::Order;
use crate::certificate::Element;
use crate::check::audit::Audit;
use crate::check::finding::Finding;
use crate::check::halt::Halt;
use crate::check::math::{Ball, PrimitiveIdeal, longest};

pub struct Compact<'a> {
    pub order: &'a Order,
    /// Each γ with its s.
    links: Vec<(&'a Element, BigInt)>,
}

impl<'a> Compact<'a> {
    /// The α with α·O = `goal`.
    pub fn generating(
        order: &'a Order,
        factors: &'a [Element],
        goal: &PrimitiveIdeal,
        audit: &mut Audit,
    ) -> Result<Self, Halt> {
        Compact::taking(order, factors, (&PrimitiveIdeal::whole(), &BigInt::ZERO), goal, audit)
    }

    /// The α with α·baseⁿ = `goal`.
    ///
    /// Each link squares α and the power of the base so far, and s is the integer that then divides their product.
    pub fn taking(
        order: &'a Order,
        factors: &'a [Element],
        (base, n): (&PrimitiveIdeal, &BigInt),
        goal: &PrimitiveIdeal,
        audit: &mut Audit,
    ) -> Result<Self, Halt> {
        let (mut ideal, mut links) = (PrimitiveIdeal::whole(), Vec::new());
        for (factor, bit) in factors.iter().zip((0..factors.len() as u64).rev()) {
            let (number, mut scale) = (links.len() + 1, BigInt::one());
            let link = |ideal| Finding::Link { number, factor: Box::new(factor.clone()), ideal };
            if factor.iter().all(Zero::is_zero) {
                return Err(audit.refusal(link(None)));
            }
            let (square, power) = (ideal.basis(), n.bit(bit).then(|| base.basis()));
            for elements in
                [Some(&square[..]), power.as_ref().map(|basis| &basis[..]), Some(std::slice::from_ref(factor))]
                    .into_iter()
                    .flatten()
            {
                let (common, product) = order.product(&ideal, elements, audit)?;
                (scale, ideal) = (scale * common, product);
            }
            audit.require(ideal.norm <= order.discriminant || ideal == *goal, || link(Some(ideal.clone())))?;
            links.push((factor, scale));
        }
        let fits = !n.is_negative() && n.bits() <= factors.len() as u64;
        audit.require(fits && ideal == *goal, || Finding::Generates {
            power: n.clone(),
            ideals: fits.then(|| Box::new([ideal.clone(), goal.clone()])),
        })?;
        Ok(Compact { order, links })
    }

    /// Balls around α and its conjugate, right to about `precision` bits.
    pub fn balls(&self, precision: u64, audit: &mut Audit) -> Result<[Ball; 2], Halt> {
        let precision = precision + self.links.len() as u64 + 8;
        let mut balls = [1, 1].map(|one| Ball::exact(one.into()));
        for (factor, scale) in &self.links {
            audit.spend(24, precision + scale.bits())?;
            let factors = self.order.balls(factor, precision, audit)?;
            balls = [0, 1].map(|side| balls[side].times(&balls[side]).times(&factors[side]).over(scale, precision));
        }
        Ok(balls)
    }

    /// α modulo a positive number. It must have come from [`Compact::generating`], so that each partial product is in O.
    pub fn modulo(&self, modulus: &BigInt, audit: &mut Audit) -> Result<Element, Halt> {
        // Each exact division uses up its divisor from the modulus.
        let mut room = modulus.clone();
        for (_, scale) in &self.links {
            audit.spend(1, room.bits() + scale.bits())?;
            room *= scale;
        }
        let mut value = [BigInt::one(), BigInt::ZERO];
        for (factor, scale) in &self.links {
            audit.spend(16, room.bits().max(longest(*factor)))?;
            value = self.order.times_modulo(&self.order.times(&value, &value), factor, &room).map(|part| part / scale);
            room /= scale;
        }
        Ok(value)
    }

    /// The numerator and the denominator of α modulo q, where ω is `root`.
    pub fn fraction(&self, root: &BigInt, q: &BigInt, audit: &mut Audit) -> Result<[BigInt; 2], Halt> {
        self.links.iter().try_fold([BigInt::one(), BigInt::one()], |[top, bottom], ([x, y], scale)| {
            audit.spend(10, longest([x, y, scale, q]))?;
            Ok([(&top * &top * (x + y * root)).mod_floor(q), &bottom * &bottom * scale % q])
        })
    }
}
