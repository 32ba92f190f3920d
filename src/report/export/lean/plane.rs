//! Points, matrices and polynomials, as `lean/` has them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::problem::Equation;

pub type Point = [BigInt; 2];

/// By rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix(pub [BigInt; 4]);

/// A term of a polynomial.
#[derive(Clone, Copy)]
pub enum Term {
    XSquared,
    XY,
    YSquared,
    Y,
}

impl Term {
    pub fn of(self, Equation { a, b, c, e, .. }: &Equation) -> &BigInt {
        [a, b, c, e][self as usize]
    }

    /// The function that takes its coefficient, in Lean.
    pub fn projection(self) -> &'static str {
        ["(·.a)", "(·.b)", "(·.c)", "(·.e)"][self as usize]
    }
}

pub fn point(x: impl Into<BigInt>, y: impl Into<BigInt>) -> Point {
    [x.into(), y.into()]
}

impl Matrix {
    pub fn new(p: impl Into<BigInt>, q: impl Into<BigInt>, r: impl Into<BigInt>, s: impl Into<BigInt>) -> Self {
        Matrix([p.into(), q.into(), r.into(), s.into()])
    }

    pub fn one() -> Self {
        Matrix::new(1, 0, 0, 1)
    }

    /// One of determinant 1 whose first row is a fraction of (p, q), which must not be 0.
    pub fn with_row(p: &BigInt, q: &BigInt) -> Self {
        let euclid = p.extended_gcd(q);
        Matrix::new(p / &euclid.gcd, q / &euclid.gcd, -euclid.y, euclid.x)
    }

    pub fn apply(&self, [x, y]: &Point) -> Point {
        let [p, q, r, s] = &self.0;
        [p * x + q * y, r * x + s * y]
    }

    pub fn times(&self, Matrix([p, q, r, s]): &Matrix) -> Matrix {
        let [[p, r], [q, s]] = [[p, r], [q, s]].map(|column| self.apply(&column.map(BigInt::clone)));
        Matrix([p, q, r, s])
    }

    pub fn power(&self, exponent: u64) -> Matrix {
        let step = |power: Matrix, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { self.times(&square) } else { square }
        };
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Matrix::one(), step)
    }

    pub fn determinant(&self) -> BigInt {
        let [p, q, r, s] = &self.0;
        p * s - q * r
    }

    pub fn adjugate(&self) -> Matrix {
        let [p, q, r, s] = self.0.clone();
        Matrix([s, -q, -r, p])
    }
}

pub fn linear(d: impl Into<BigInt>, e: impl Into<BigInt>, f: impl Into<BigInt>) -> Equation {
    Equation { d: d.into(), e: e.into(), f: f.into(), ..Equation::default() }
}

/// j·P + k·Q.
pub fn combined(j: &BigInt, first: &Equation, k: &BigInt, second: &Equation) -> Equation {
    let (first, second) = (first.coefficients(), second.coefficients());
    Equation::new(std::array::from_fn(|i| j * first[i] + k * second[i]))
}

/// The product, which must have degree at most 2.
pub fn product(p: &Equation, q: &Equation) -> Equation {
    Equation {
        a: &p.a * &q.f + &p.d * &q.d + &p.f * &q.a,
        b: &p.b * &q.f + &p.d * &q.e + &p.e * &q.d + &p.f * &q.b,
        c: &p.c * &q.f + &p.e * &q.e + &p.f * &q.c,
        d: &p.d * &q.f + &p.f * &q.d,
        e: &p.e * &q.f + &p.f * &q.e,
        f: &p.f * &q.f,
    }
}

pub fn negated(polynomial: &Equation) -> Equation {
    Equation::new(polynomial.coefficients().map(|coefficient| -coefficient))
}

/// The gcd of all coefficients but the last.
pub fn content(polynomial: &Equation) -> BigInt {
    polynomial.coefficients()[..5].iter().fold(BigInt::ZERO, |all, own| all.gcd(own))
}

/// The polynomial at A·z + origin.
pub fn substituted(polynomial: &Equation, Matrix([p, q, r, s]): &Matrix, [x, y]: &Point) -> Equation {
    let Equation { a, b, c, d, e, .. } = polynomial;
    let (u, v) = (2 * a * x + b * y + d, b * x + 2 * c * y + e);
    Equation {
        a: (a * p + b * r) * p + c * r * r,
        b: 2 * (a * p * q + c * r * s) + b * (p * s + q * r),
        c: (a * q + b * s) * q + c * s * s,
        d: &u * p + &v * r,
        e: u * q + v * s,
        f: polynomial.at(x, y),
    }
}

/// The integer roots of at² + bt + c, unless every t is one.
pub fn roots(a: &BigInt, b: &BigInt, c: &BigInt) -> Option<Vec<BigInt>> {
    let discriminant: BigInt = b * b - 4 * a * c;
    let candidates = match (a.is_zero(), b.is_zero()) {
        (true, true) => return (!c.is_zero()).then(Vec::new),
        (true, false) => vec![-c / b],
        _ if discriminant < BigInt::ZERO => Vec::new(),
        _ => [discriminant.sqrt(), -discriminant.sqrt()].map(|root| (root - b) / (2 * a)).into(),
    };
    Some(candidates.into_iter().filter(|t| ((a * t + b) * t + c).is_zero()).collect())
}

/// Lean's ⟨…⟩.
pub fn bracketed<'a>(entries: impl IntoIterator<Item = &'a BigInt>) -> String {
    format!("⟨{}⟩", entries.into_iter().map(BigInt::to_string).collect::<Vec<_>>().join(", "))
}

/// An integer as the argument of a function.
pub fn argument(value: &BigInt) -> String {
    if *value < BigInt::ZERO { format!("({value})") } else { value.to_string() }
}
