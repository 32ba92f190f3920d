//! Forms [a, b, c], and the 2×2 matrices that act on them.

use std::array::from_fn;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::certificate::Matrix;
use crate::problem::QuadraticForm;

pub fn identity() -> Matrix {
    from_fn(|i| from_fn(|j| u8::from(i == j).into()))
}

pub fn apply(matrix: &Matrix, [x, y]: &[BigInt; 2]) -> [BigInt; 2] {
    matrix.each_ref().map(|[p, q]| p * x + q * y)
}

pub fn times(left: &Matrix, right: &Matrix) -> Matrix {
    from_fn(|i| from_fn(|j| &left[i][0] * &right[0][j] + &left[i][1] * &right[1][j]))
}

/// The inverse of a matrix of determinant 1.
pub fn inverse([[p, q], [r, s]]: &Matrix) -> Matrix {
    [[s.clone(), -q], [-r, p.clone()]]
}

pub fn transformed(form: &QuadraticForm, [[p, q], [r, s]]: &Matrix) -> QuadraticForm {
    let (a, c) = (form.at(p, r), form.at(q, s));
    QuadraticForm { b: form.at(&(p + q), &(r + s)) - &a - &c, a, c }
}

pub fn content(form: &QuadraticForm) -> BigInt {
    form.a.gcd(&form.b).gcd(&form.c)
}

pub fn divided(form: &QuadraticForm, divisor: &BigInt) -> QuadraticForm {
    QuadraticForm { a: &form.a / divisor, b: &form.b / divisor, c: &form.c / divisor }
}

/// The integer whose square is `n`, if there is one.
pub fn square_root(n: &BigInt) -> Option<BigInt> {
    (!n.is_negative()).then(|| n.sqrt()).filter(|root| root * root == *n)
}

/// For a discriminant root², a matrix of determinant 1 that takes `form` to [0, root, ·].
pub fn to_isotropic(form: &QuadraticForm, root: &BigInt) -> Matrix {
    // The two vectors lie on one line on which the form vanishes. If both are zero, so is the form.
    let vectors = [[-(&form.b + root), 2 * &form.a], [2 * &form.c, root - &form.b]];
    let Some([x, y]) = vectors.into_iter().find(|vector| !vector.iter().all(Zero::is_zero)) else {
        return identity();
    };
    let bezout = x.extended_gcd(&y);
    [[x / &bezout.gcd, -bezout.y], [y / &bezout.gcd, bezout.x]]
}

/// The matrices of determinant 1 that fix a reduced definite form. Their entries are 0 and ±1.
pub fn definite_automorphs(form: &QuadraticForm) -> Vec<Matrix> {
    let small =
        (0..81).map(|n: i32| -> Matrix { from_fn(|i| from_fn(|j| (n / [[1, 3], [9, 27]][i][j] % 3 - 1).into())) });
    small.filter(|m| (&m[0][0] * &m[1][1] - &m[0][1] * &m[1][0]).is_one() && transformed(form, m) == *form).collect()
}
