//! A real quadratic order O = ℤ[ω], with its elements and ideals.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::certificate::Element;
use crate::check::audit::Audit;
use crate::check::halt::Halt;
use crate::check::math::{Ball, PrimitiveIdeal, longest};
use crate::problem::QuadraticForm;

/// ω = (parity + √Δ)/2, so ω² = parity·ω + square.
pub struct Order {
    pub discriminant: BigInt,
    pub parity: BigInt,
    square: BigInt,
}

impl Order {
    pub fn new(discriminant: BigInt) -> Self {
        let parity = &discriminant % 2;
        Order { square: &discriminant / 4, parity, discriminant }
    }

    pub fn times(&self, [p, q]: &Element, [r, s]: &Element) -> Element {
        let high = q * s;
        [p * r + &high * &self.square, p * s + q * r + high * &self.parity]
    }

    pub fn conjugate(&self, [x, y]: &Element) -> Element {
        [x + y * &self.parity, -y]
    }

    pub fn norm(&self, [x, y]: &Element) -> BigInt {
        (x + y * &self.parity) * x - y * y * &self.square
    }

    pub fn times_modulo(&self, left: &Element, right: &Element, modulus: &BigInt) -> Element {
        self.times(left, right).map(|value| value.mod_floor(modulus))
    }

    /// A negative exponent needs a base of norm 1.
    pub fn power(&self, base: &Element, k: &BigInt, modulus: &BigInt, audit: &mut Audit) -> Result<Element, Halt> {
        let base = if k.is_negative() { self.conjugate(base) } else { base.clone() };
        (0..k.bits()).rev().try_fold([BigInt::one() % modulus, BigInt::ZERO], |power, bit| {
            audit.spend(24, modulus.bits().max(self.discriminant.bits()))?;
            let square = self.times_modulo(&power, &power, modulus);
            Ok(if k.magnitude().bit(bit) { self.times_modulo(&square, &base, modulus) } else { square })
        })
    }

    /// Balls around an element that is not zero and around its conjugate, each right to `precision` bits.
    pub fn balls(&self, [x, y]: &Element, precision: u64, audit: &mut Audit) -> Result<[Ball; 2], Halt> {
        // The norm is an integer, which bounds how much can cancel.
        let shift = precision + 2 * longest([x, y]) + self.discriminant.bits();
        audit.spend(40, 2 * shift)?;
        let (rational, surd) = ((2 * x + y * &self.parity) << shift, y * (&self.discriminant << (2 * shift)).sqrt());
        let ball = |mantissa| Ball { mantissa, radius: y.magnitude().clone(), exponent: -BigInt::from(shift + 1) };
        Ok([&rational + &surd, rational - surd].map(|mantissa| ball(mantissa).rounded(precision)))
    }

    /// The ideal of a form [a, b, c], with the basis a and (b + √Δ)/2.
    pub fn ideal(&self, QuadraticForm { a, b, .. }: &QuadraticForm) -> PrimitiveIdeal {
        PrimitiveIdeal { norm: a.abs(), root: ((b - &self.parity) / 2u8).mod_floor(&a.abs()) }
    }

    /// An ideal times that of some elements, not all zero, as an integer times a lattice.
    pub fn product(
        &self,
        ideal: &PrimitiveIdeal,
        elements: &[Element],
        audit: &mut Audit,
    ) -> Result<(BigInt, PrimitiveIdeal), Halt> {
        // The products so far span the same as `rational` and x + yω.
        let (mut rational, [mut x, mut y]) = (BigInt::ZERO, Element::default());
        for [u, v] in ideal.basis().iter().flat_map(|own| elements.iter().map(|other| self.times(own, other))) {
            audit.spend_gcd(2 * longest([&u, &v, &x, &y]))?;
            let bezout = y.extended_gcd(&v);
            if bezout.gcd.is_zero() {
                rational = rational.gcd(&u);
            } else {
                rational = rational.gcd(&((&x * v - &u * y) / &bezout.gcd));
                (x, y) = (bezout.x * x + bezout.y * u, bezout.gcd);
            }
        }
        let norm = rational / &y;
        Ok((y.clone(), PrimitiveIdeal { root: (x / y).mod_floor(&norm), norm }))
    }
}
