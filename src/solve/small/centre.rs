//! A conic about its centre, in words.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::form::WordForm;
use crate::problem::Equation;

/// Up to these lengths no step of a reduction overflows, and a step along a cycle divides half words.
const DISCRIMINANT_BITS: u32 = 48;
const VALUE_BITS: u32 = 60;

/// The equation as form(v) = value, where (x, y) = (v + offset)/denominator.
#[derive(Clone, Copy)]
pub struct Centred {
    /// It is primitive, and not negative definite.
    pub form: WordForm,
    pub discriminant: i64,
    /// ⌊√Δ⌋, or 0 for a negative Δ.
    pub root: i64,
    /// It is not 0.
    pub value: i64,
    pub offset: [i64; 2],
    pub denominator: i64,
}

fn within(bits: u32, value: i128) -> Option<i64> {
    (value.unsigned_abs() >> bits == 0).then_some(value as i64)
}

impl Centred {
    /// `None` if the conic has no centre, is degenerate, or has long numbers. `Some(None)` if it plainly has no point.
    pub fn new(equation: &Equation) -> Option<Option<Self>> {
        let mut words = [0; 6];
        for (word, coefficient) in words.iter_mut().zip(equation.coefficients()) {
            *word = within(VALUE_BITS, coefficient.to_i64()?.into())?;
        }
        let [a, b, c, d, e, f] = words.map(i128::from);
        let discriminant = within(DISCRIMINANT_BITS, b * b - 4 * a * c).filter(|&discriminant| discriminant != 0)?;
        let (mut offset, mut denominator, mut value) = ([0, 0], 1, -words[5]);
        if d != 0 || e != 0 {
            let [x, y] = [within(VALUE_BITS, 2 * c * d - b * e)?, within(VALUE_BITS, 2 * a * e - b * d)?];
            let common = discriminant.gcd(&x).gcd(&y) * discriminant.signum();
            (offset, denominator) = ([x / common, y / common], discriminant / common);
            // At the centre the quadratic part is minus half the linear part.
            let scale = i128::from(denominator);
            let twice = d * i128::from(offset[0]) + e * i128::from(offset[1]) + 2 * f * scale;
            value = within(VALUE_BITS, twice.checked_mul(scale)? / -2)?;
        }
        let [a, b, c, ..] = words;
        let content = if a.abs() == 1 { 1 } else { a.gcd(&b).gcd(&c) } * if discriminant < 0 { a.signum() } else { 1 };
        if value == 0 {
            return None;
        } else if value % content != 0 || (discriminant < 0 && value / content < 0) {
            return Some(None);
        }
        let (form, discriminant) =
            (WordForm { a: a / content, b: b / content, c: c / content }, discriminant / content / content);
        let root = discriminant.max(0).isqrt();
        Some(Some(Centred { form, discriminant, root, value: value / content, offset, denominator }))
    }

    pub fn is_pell(&self) -> bool {
        self.discriminant > self.root * self.root
    }

    /// The point of a vector, if it is integral.
    pub fn point(&self, [u, v]: [i128; 2]) -> Option<[i128; 2]> {
        let (scaled, denominator) =
            ([u + i128::from(self.offset[0]), v + i128::from(self.offset[1])], i128::from(self.denominator));
        match denominator {
            1 => Some(scaled),
            _ => scaled.iter().all(|entry| entry % denominator == 0).then(|| scaled.map(|entry| entry / denominator)),
        }
    }
}
