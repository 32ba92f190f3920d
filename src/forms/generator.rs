//! The generator of a principal ideal, in compact form.
//!
//! Source: J. Buchmann, C. Thiel and H. C. Williams, *Short representation of quadratic integers* (1995).

use rug::{Float, Integer};

use super::chain::TOLERANCE;
use super::{Chain, Element, Form, Matrix, RealOrder, Ring};
use crate::arith::surd::rough_log;
use crate::control::{Control, Undecided};

/// The element γ, of norm ±a, that generates the ideal [a, (b − √Δ)/2] of a form (a, b, c).
///
/// It is the ω₁ of that form: `reduction` takes the form to a reduced one, and `chain` leads to the same.
#[derive(Clone, Debug)]
pub struct Generator {
    pub form: Form,
    pub reduction: Matrix,
    pub chain: Chain,
    /// Whether the chain ends at (−a, b, −c) for the reduced (a, b, c), so that the norm of γ is minus the form's a.
    pub twisted: bool,
}

impl Generator {
    /// The generator with log |γ| = `log`, which should not be much below ½ log |a|.
    pub fn new(order: &RealOrder, form: Form, log: &Float, control: &Control) -> Result<Self, Undecided> {
        let (mut reduced, mut reduction) = order.reduce(&form);
        let mut distance = Float::with_val(log.prec() + 32, log) + order.gain(&form, &reduction.p, &reduction.r, 16);
        // Chains only run forwards, so pass any forms that might lie before the principal one.
        while distance < -TOLERANCE || (distance < TOLERANCE && rough_log(&reduced.a) > 0.5) {
            distance += order.stride(&reduced);
            order.advance(&mut reduced, &mut reduction);
        }
        let chain = Chain::to(order, &reduced, &distance, control)?;
        Ok(Generator { form, reduction, twisted: chain.end() != reduced, chain })
    }

    pub fn norm_is_negative(&self) -> bool {
        self.form.a.is_negative() != self.twisted
    }

    /// Whether the element that the chain gives is negative.
    pub fn is_negative(&self) -> bool {
        self.chain.is_negative() != self.chain.order.flips_sign(&self.form, &self.reduction.p, &self.reduction.r)
    }

    /// log |γ| within 2^−`bits`.
    pub fn log(&self, bits: u32) -> Float {
        let distance = self.chain.distances(bits).pop().unwrap_or_else(|| Float::new(bits));
        distance - self.chain.order.gain(&self.form, &self.reduction.p, &self.reduction.r, bits + 4)
    }

    /// |γ|.
    pub fn value(&self, ring: &Ring, control: &Control) -> Result<Element, Undecided> {
        let Matrix { p, r, .. } = self.reduction.adjugate();
        let signed = |value: Integer, negate: bool| if negate { -value } else { value };
        let column = [signed(p, self.is_negative()), signed(r, self.is_negative() != self.twisted)];
        Ok(ring.combination(column.iter().zip(&self.chain.basis(ring, control)?)))
    }
}
