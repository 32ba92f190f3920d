//! Negative discriminants of small class number, and their Hilbert class polynomials.
//!
//! Source: H. Cohen, *A course in computational algebraic number theory* (1993), § 7.6.

use std::f64::consts::{LOG2_E, PI};
use std::sync::LazyLock;

use rug::float::Constant;
use rug::{Float, Integer};

const LARGEST_DISCRIMINANT: u32 = 1 << 17;
const LARGEST_CLASS_NUMBER: u32 = 64;

/// The d for which −d is a fundamental discriminant, by class number.
pub fn discriminants() -> impl Iterator<Item = u32> {
    static ALL: LazyLock<Vec<u32>> = LazyLock::new(|| {
        let mut classes = vec![0; LARGEST_DISCRIMINANT as usize];
        for a in 1..=(LARGEST_DISCRIMINANT / 3).isqrt() {
            for b in 0..=a {
                for (d, c) in (4 * a * a - b * b..LARGEST_DISCRIMINANT).step_by(4 * a as usize).zip(a..) {
                    classes[d as usize] += if b == 0 || b == a || a == c { 1 } else { 2 };
                }
            }
        }
        for square in (3..LARGEST_DISCRIMINANT.isqrt()).step_by(2).map(|root| (root * root) as usize) {
            classes.iter_mut().step_by(square).for_each(|count| *count = u32::MAX);
        }
        let is_fit = |d: &u32| (d % 4 == 3 || matches!(d % 16, 4 | 8)) && classes[*d as usize] <= LARGEST_CLASS_NUMBER;
        let mut all: Vec<_> = (3..LARGEST_DISCRIMINANT).filter(is_fit).collect();
        all.sort_by_key(|&d| classes[d as usize]);
        all
    });
    ALL.iter().copied()
}

#[derive(Clone)]
struct Complex(Float, Float);

impl Complex {
    fn real(value: u32, precision: u32) -> Self {
        Complex(Float::with_val(precision, value), Float::new(precision))
    }

    fn times(&self, Complex(c, d): &Complex) -> Self {
        let Complex(a, b) = self;
        Complex(a.clone() * c - b.clone() * d, a.clone() * d + b.clone() * c)
    }

    fn over(&self, Complex(c, d): &Complex) -> Self {
        let norm = c.clone().square() + d.clone().square();
        self.times(&Complex(c.clone() / &norm, -d.clone() / norm))
    }

    fn add(&mut self, Complex(c, d): &Complex, weight: i32) {
        self.0 += c.clone() * weight;
        self.1 += d.clone() * weight;
    }

    fn cubed(&self) -> Self {
        self.times(self).times(self)
    }
}

/// Π (1 − qⁿ), by the pentagonal number theorem.
fn euler(q: &Complex) -> Complex {
    let (precision, cube) = (q.0.prec(), q.cubed());
    // The term q^(n(3n − 1)/2), its ratio to the next, and qⁿ.
    let (mut sum, mut term, mut ratio, mut power) = (Complex::real(1, precision), q.clone(), q.times(&cube), q.clone());
    let mut sign = -1;
    while [&term.0, &term.1].iter().any(|part| part.get_exp().is_some_and(|size| size > -(precision as i32))) {
        sum.add(&term, sign);
        sum.add(&term.times(&power), sign);
        (term, ratio, power, sign) = (term.times(&ratio), ratio.times(&cube), power.times(q), -sign);
    }
    sum
}

/// j((−b + √−d)/2a) = (256f + 1)³/f, for f = q·Π (1 + qⁿ)²⁴.
fn invariant([a, b]: [i64; 2], d: u32, precision: u32) -> Complex {
    let turn = Float::with_val(precision, Constant::Pi) / a;
    let (size, (sine, cosine)) =
        ((-Float::with_val(precision, d).sqrt() * &turn).exp(), (turn * -b).sin_cos(Float::new(precision)));
    let q = Complex(cosine * &size, sine * size);
    let cube = euler(&q.times(&q)).over(&euler(&q)).cubed();
    let f = (0..3).fold(cube, |power, _| power.times(&power)).times(&q);
    let mut base = Complex::real(1, precision);
    base.add(&f, 256);
    base.cubed().over(&f)
}

/// The coefficients for the discriminant −d, from the constant one up.
pub fn class_polynomial(d: u32) -> Vec<Integer> {
    let size = i64::from(d);
    let is_reduced =
        |&[a, b]: &[i64; 2]| (b * b + size) % (4 * a) == 0 && b * b + size >= 4 * a * (a + i64::from(b < 0));
    let forms: Vec<_> =
        (1..=(size / 3).isqrt()).flat_map(|a| (1 - a..=a).map(move |b| [a, b])).filter(is_reduced).collect();
    let bits: f64 = forms.iter().map(|[a, _]| PI * LOG2_E * f64::from(d).sqrt() / *a as f64 + 12.0).sum();
    let precision = bits as u32 + 64;
    let mut product = vec![Complex::real(1, precision)];
    for root in forms.into_iter().map(|form| invariant(form, d, precision)) {
        product.insert(0, Complex::real(0, precision));
        for at in 1..product.len() {
            let term = product[at].times(&root);
            product[at - 1].add(&term, -1);
        }
    }
    product.iter().map(|coefficient| coefficient.0.to_integer().unwrap_or_default()).collect()
}

#[cfg(test)]
#[test]
fn class_polynomials_are_the_published_ones() {
    let written = |d| class_polynomial(d).iter().map(Integer::to_string).collect::<Vec<_>>().join(" ");
    assert_eq!(written(163), "262537412640768000 1");
    assert_eq!(written(15), "-121287375 191025 1");
    assert_eq!(written(23), "12771880859375 -5151296875 3491750 1");
    assert_eq!(discriminants().take(11).collect::<Vec<_>>(), [3, 4, 7, 8, 11, 19, 43, 67, 163, 15, 20]);
}
