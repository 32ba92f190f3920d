//! Elements of a quadratic order, exact or modulo a number.

use rug::{Complete, Integer};

use super::{Form, RealOrder};
use crate::arith::{dot, power_by_squaring};

/// x + yω, where ω = (b + √Δ)/2 for the principal form (1, b, c).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub x: Integer,
    pub y: Integer,
}

impl Element {
    pub fn new(x: impl Into<Integer>, y: impl Into<Integer>) -> Self {
        Element { x: x.into(), y: y.into() }
    }
}

/// The order, or its quotient by a number. Residues may have either sign.
pub struct Ring {
    principal: Form,
    pub modulus: Option<Integer>,
}

impl Ring {
    pub fn new(order: &RealOrder, modulus: Option<Integer>) -> Self {
        Ring::of(order.principal(), modulus)
    }

    /// For an order of either sign, given its principal form.
    pub fn of(principal: Form, modulus: Option<Integer>) -> Self {
        Ring { principal, modulus }
    }

    fn reduced(&self, x: Integer, y: Integer) -> Element {
        match &self.modulus {
            Some(modulus) => Element { x: x % modulus, y: y % modulus },
            None => Element { x, y },
        }
    }

    /// Three long products, or three squares for a square.
    pub fn times(&self, left: &Element, right: &Element) -> Element {
        let (low, high) = ((&left.x * &right.x).complete(), (&left.y * &right.y).complete());
        let sum = (&left.x + &left.y).complete();
        let mixed = if std::ptr::eq(left, right) { sum.square() } else { sum * (&right.x + &right.y).complete() };
        let y = mixed - &low - &high + &high * &self.principal.b;
        self.reduced(low - high * &self.principal.c, y)
    }

    /// The sum of integer multiples of elements.
    pub fn combination<'a>(&self, terms: impl IntoIterator<Item = (&'a Integer, &'a Element)>) -> Element {
        let (mut x, mut y) = (Integer::new(), Integer::new());
        for (factor, element) in terms {
            x += factor * &element.x;
            y += factor * &element.y;
        }
        self.reduced(x, y)
    }

    pub fn scaled(&self, factor: &Integer, element: &Element) -> Element {
        self.combination([(factor, element)])
    }

    pub fn conjugate(&self, element: &Element) -> Element {
        self.reduced((&element.y * &self.principal.b).complete() + &element.x, -element.y.clone())
    }

    pub fn trace(&self, element: &Element) -> Integer {
        dot(&element.x, &Integer::from(2), &element.y, &self.principal.b)
    }

    /// Any integer power of a unit.
    pub fn unit_power(&self, unit: &Element, norm_is_negative: bool, exponent: &Integer) -> Element {
        let power = power_by_squaring(Element::new(1, 0), unit, exponent, |left, right| self.times(left, right));
        match (exponent.is_negative(), norm_is_negative && exponent.is_odd()) {
            (false, _) => power,
            (true, false) => self.conjugate(&power),
            (true, true) => self.scaled(Integer::NEG_ONE, &self.conjugate(&power)),
        }
    }
}
