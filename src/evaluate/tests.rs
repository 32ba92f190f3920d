//! The evaluator on statements whose truth at a point is plain.

use num_bigint::BigInt;

use super::{NoValue, holds};
use crate::parse::{Setting, read};

fn at(text: &str, [x, y]: [i64; 2]) -> Result<bool, NoValue> {
    let reading = read(&text.into(), &Setting::default()).unwrap();
    holds(&reading.statement, &[("x", &BigInt::from(x)), ("y", &BigInt::from(y))])
}

#[test]
fn each_operation_has_its_value() {
    // Each text holds at the first point, and fails at the second.
    for (text, good, bad) in [
        ("x^2 - Dy^2 = N where D = 2, N = D - 3", [7, 5], [3, 2]),
        ("[1, 0, -2, 0, 0, -1]", [3, 2], [2, 3]),
        ("qfbsolve(Qfb(1, 0, 1), 25)", [3, 4], [5, 0]),
        ("1/x + 1/y = 1/12", [20, 30], [20, 31]),
        ("x^-2 = y/8", [2, 2], [2, 1]),
        ("x % 4 = y", [-7, 1], [-7, -3]),
        ("x % y = 0", [6, -3], [7, -3]),
        ("x divides y", [0, 0], [0, 3]),
        ("y < 0 or x % y = 1", [6, -4], [6, 4]),
        ("x // 4 = y", [-7, -2], [-7, -1]),
        ("floor(x/4) + ceil(x/4) = y", [-7, -3], [-8, -3]),
        ("max(x, y) - min(x, 0) = |y|", [0, 3], [-1, 3]),
        ("binomial(x, 3) = y*3!", [9, 14], [9, 84]),
        ("gcd(x, 12) = y", [-18, 6], [-18, -6]),
        ("sqrt(x/4) = y/2", [9, 3], [9, -3]),
        ("sqrt(x) != y", [2, 1], [4, 2]),
        ("(1 + sqrt(x))/2 is an integer", [9, 0], [-9, 0]),
        ("x is a square, y is a triangular number", [36, 36], [36, 35]),
        ("x = y = 1 mod 3", [-2, 7], [2, 5]),
        ("3 | x/2, y odd", [6, -1], [3, -1]),
        ("y + 1 = x ± 5 = 1", [-4, 0], [0, 0]),
        ("x ± y ± 1 != 0", [4, 2], [3, 2]),
        ("x < 1 or y/x > 1", [1, 2], [0, 2]),
        ("not (x > 0 and y > 0), coprime", [-2, 3], [-2, 4]),
    ] {
        assert_eq!([at(text, good), at(text, bad)], [Ok(true), Ok(false)], "{text}");
    }
}

#[test]
fn what_has_no_exact_value_is_not_guessed() {
    for text in
        ["sqrt(x) < y", "sqrt(x) = sqrt(y)", "x % (y - 5) = 1", "x % (y - 3) = 0", "2^(x - y) = 1 mod 7", "2^(1/x) = y"]
    {
        assert_eq!(at(text, [2, 3]), Err(NoValue::Unsupported), "{text}");
    }
}
