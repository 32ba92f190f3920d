//! Appendix B's floating-point number, with a big-integer exponent and a rigorous error radius.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// The interval (mantissa ± radius)·2^exponent. Every operation's result contains the true result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ball {
    pub mantissa: BigInt,
    pub radius: BigUint,
    pub exponent: BigInt,
}

impl Ball {
    pub fn exact(mantissa: BigInt) -> Self {
        Ball { mantissa, radius: BigUint::ZERO, exponent: BigInt::ZERO }
    }

    /// The sign that every point of the ball has, or `None` if it touches zero.
    pub fn sign(&self) -> Option<Sign> {
        (self.mantissa.magnitude() > &self.radius).then(|| self.mantissa.sign())
    }

    /// Bits in the longer of mantissa and radius. It is 0 only for an exact zero.
    pub fn length(&self) -> u64 {
        self.mantissa.bits().max(self.radius.bits())
    }

    /// Every point of the ball is below 2^this in size.
    pub fn ceiling(&self) -> BigInt {
        &self.exponent + (self.mantissa.magnitude() + &self.radius).bits()
    }

    /// Every point of the ball is at least 2^this in size, unless it touches zero.
    pub fn floor(&self) -> Option<BigInt> {
        self.sign().map(|_| &self.exponent + (self.mantissa.magnitude() - &self.radius).bits() - 1)
    }

    /// Whether it has a sign, and its floor and ceiling are as close as rounding to powers of 2 may leave them.
    pub fn is_narrow(&self) -> bool {
        self.floor().is_some_and(|floor| self.ceiling() - floor <= 2.into())
    }

    /// A ball around this one whose mantissa and radius have about `precision` bits at most.
    pub fn rounded(self, precision: u64) -> Ball {
        match self.length().saturating_sub(precision) {
            0 => self,
            excess => {
                let exponent = &self.exponent + excess;
                self.with_exponent(exponent)
            }
        }
    }

    /// A ball around this one with the given exponent. A lower exponent must be within reach of memory.
    pub fn with_exponent(self, exponent: BigInt) -> Ball {
        let shift = &exponent - &self.exponent;
        let bits = shift.magnitude().to_u64().unwrap_or(u64::MAX);
        if shift.is_negative() {
            return Ball { mantissa: self.mantissa << bits, radius: self.radius << bits, exponent };
        }
        let bits = bits.min(self.length());
        // Each shift rounds down, by less than one new unit, and only if it drops a set bit.
        let drops = |zeros: Option<u64>| u8::from(zeros.is_some_and(|zeros| zeros < bits));
        let error = drops(self.mantissa.trailing_zeros()) + drops(self.radius.trailing_zeros());
        Ball { mantissa: self.mantissa >> bits, radius: (self.radius >> bits) + error, exponent }
    }

    /// The product, not yet rounded.
    pub fn times(&self, other: &Ball) -> Ball {
        let radius =
            (self.mantissa.magnitude() + &self.radius) * &other.radius + other.mantissa.magnitude() * &self.radius;
        Ball { mantissa: &self.mantissa * &other.mantissa, radius, exponent: &self.exponent + &other.exponent }
    }

    pub fn plus(self, other: Ball, precision: u64) -> Ball {
        if self.length() == 0 || other.length() == 0 {
            return if self.length() == 0 { other } else { self };
        }
        // Bits far below the larger operand go into the radius, so the exponents may be any distance apart.
        let top = (&self.exponent + self.length()).max(&other.exponent + other.length());
        let exponent = (top - precision - 2u8).max((&self.exponent).min(&other.exponent).clone());
        let (left, right) = (self.with_exponent(exponent.clone()), other.with_exponent(exponent));
        Ball { mantissa: left.mantissa + right.mantissa, radius: left.radius + right.radius, exponent: left.exponent }
            .rounded(precision)
    }

    /// The quotient by a nonzero integer.
    pub fn over(&self, divisor: &BigInt, precision: u64) -> Ball {
        let room = (precision + divisor.bits()).saturating_sub(self.length());
        let (mantissa, rest) = (&self.mantissa << room).div_rem(divisor);
        let radius = (&self.radius << room).div_ceil(divisor.magnitude()) + u8::from(!rest.is_zero());
        Ball { mantissa, radius, exponent: &self.exponent - room }.rounded(precision)
    }
}

impl std::fmt::Display for Ball {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Ball { mantissa, radius, exponent } = self.clone().rounded(32);
        write!(out, "({mantissa} ± {radius})·2^{exponent}")
    }
}
