//! Random texts that use the whole grammar. Brackets stand only here and there.

use proptest::prelude::*;
use proptest::sample::select;

/// Fills `A` and `B` of a template with two texts, and `K` with a small modulus.
fn filled(templates: &'static [&'static str], inner: BoxedStrategy<String>) -> BoxedStrategy<String> {
    let fill = |(template, a, b, k): (&str, String, String, u8)| {
        let piece = |c| match c {
            'A' => a.clone(),
            'B' => b.clone(),
            'K' => k.to_string(),
            other => other.to_string(),
        };
        template.chars().map(piece).collect()
    };
    (select(templates), inner.clone(), inner, 2..6u8).prop_map(fill).boxed()
}

fn term(names: &'static [&'static str]) -> BoxedStrategy<String> {
    const SHAPES: &[&str] = &[
        "A + B",
        "A - B",
        "A + K",
        "A - K",
        "K(A)",
        "-A",
        "(A)",
        "A*B",
        "(A)^2",
        "A/K",
        "(A)/(B)",
        "A ± K",
        "±(A)",
        "|A|",
        "abs(A)",
        "(A) % K",
        "(A) // K",
        "floor((A)/K)",
        "ceil((A)/K)",
        "max(A, B)",
        "min(A, K)",
        "binomial(A, 2)",
    ];
    let leaf =
        prop_oneof![4 => select(names).prop_map(str::to_owned), 1 => (0..7u8).prop_map(|n| n.to_string())].boxed();
    let once = prop_oneof![leaf.clone(), filled(SHAPES, leaf.clone())].boxed();
    prop_oneof![3 => leaf, 2 => once.clone(), 2 => filled(SHAPES, once)].boxed()
}

fn condition(names: &'static [&'static str]) -> BoxedStrategy<String> {
    const ATOMS: &[&str] = &[
        "A < B",
        "A <= K",
        "A > B",
        "A >= -K",
        "A = B",
        "A != B",
        "A != K",
        "-K < A <= K",
        "A = B mod K",
        "A ≢ 1 (mod K)",
        "K | A",
        "A is odd",
        "A is not even",
        "A is an integer",
        "A is positive",
        "A is not a multiple of K",
        "A in {1, K}",
        "A not in [0, K)",
        "A = 1 or K",
        "A strictly between -K and K",
        "gcd(A, 6) = 1",
        "gcd(x, y) = 1",
        "x, y nonzero",
        "x and y are not both odd",
        "y = sqrt(A)",
        "(x, y) != (1, K)",
    ];
    const JOINTS: &[&str] = &["A and B", "A or B", "(A or B)", "not (A)", "(A, B)"];
    let atom = filled(ATOMS, term(names));
    let once = prop_oneof![2 => atom.clone(), 1 => filled(JOINTS, atom)].boxed();
    prop_oneof![3 => once.clone(), 1 => filled(JOINTS, once)].boxed()
}

/// Many of them are out of reach, and so are refused.
pub fn texts() -> impl Strategy<Value = String> {
    const PAIR: &[&str] = &["x", "y"];
    const CURVES: &[&str] =
        &["0 = 0", "0 = 0", "xy = 12", "x^2 + y^2 = 25", "x^2 - y = 2", "x + 2y = 1", "x^2 - 2y^2 = ±1", "xy = 0"];
    let on_a_curve = (select(CURVES), condition(PAIR)).prop_map(|(curve, condition)| format!("{curve}, {condition}"));
    let with_a_third = (
        select(&CURVES[2..]),
        filled(&["z = A", "A = Kz", "z = A or z = B", "z = K"], term(PAIR)),
        condition(&["x", "y", "z"]),
    );
    let in_one = filled(
        &["A is a square", "A is a triangular number", "sqrt(A) is odd", "A = K mod 7", "A = ±1 mod K"],
        term(&["x"]),
    );
    prop_oneof![
        6 => on_a_curve,
        2 => filled(&["A = B", "A = B + K"], term(PAIR)),
        2 => with_a_third.prop_map(|(curve, definition, condition)| format!("{curve}, {definition}, {condition}")),
        1 => in_one,
    ]
}
