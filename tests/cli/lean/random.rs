//! The tactic on random problems of every conic type.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::tactic::by_the_tactic;

const PROBLEMS: usize = 80;
const MONOMIALS: [&str; 6] = [" * x ^ 2", " * x * y", " * y ^ 2", " * x", " * y", ""];

/// A comparison with 0, whose negative terms go to the right so that it means the same in `Nat`.
fn compared(coefficients: [i64; 6], relation: &str) -> String {
    let [left, right] = [1, -1].map(|sign| {
        let terms = coefficients.iter().zip(MONOMIALS).filter(|(k, _)| k.signum() == sign);
        terms.fold("0 * x".to_owned(), |sum, (k, monomial)| format!("{sum} + {}{monomial}", k.abs()))
    });
    format!("{left} {relation} {right}")
}

fn equations() -> impl Strategy<Value = String> {
    let factored = prop::array::uniform4(-3i64..=3).prop_map(|[p, q, r, s]| [p * r, p * s + q * r, q * s]);
    let square = prop::array::uniform2(-3i64..=3).prop_map(|[p, q]| [p * p, 2 * p * q, q * q]);
    let pell = (2i64..200).prop_map(|radicand| [1, 0, -radicand]);
    let forms = prop_oneof![factored, square, pell, prop::array::uniform3(-7i64..=7)];
    let linear = prop_oneof![Just([0, 0]), prop::array::uniform2(-5i64..=5)];
    // Most equations are made to pass through a point.
    (forms, linear, prop::array::uniform2(0i64..10), prop_oneof![Just(0), Just(0), -9i64..=9]).prop_map(
        |([a, b, c], [d, e], [x, y], miss)| {
            compared([a, b, c, d, e, miss - (a * x + b * y + d) * x - (c * y + e) * y], "=")
        },
    )
}

fn conditions() -> impl Strategy<Value = String> {
    let bound = (prop::array::uniform2(-2i64..=2), -99i64..=99, prop::sample::select(&["<", "≥", "≠"][..]));
    let term = || prop::sample::select(&["x", "y", "(x + 2 * y)"][..]);
    prop_oneof![
        bound.prop_map(|([d, e], f, relation)| compared([0, 0, 0, d, e, f], relation)),
        (term(), 2..13, 0..13)
            .prop_map(|(term, modulus, residue)| format!("{term} % {modulus} = {}", residue % modulus)),
        (term(), 2..13).prop_map(|(term, divisor)| format!("¬ {divisor} ∣ {term}")),
    ]
}

#[test]
#[ignore = "needs Lean"]
fn of_a_claim_and_its_denial_one_is_closed_and_the_other_is_called_false() {
    let types = prop::sample::select(&["Int", "Int", "Nat"][..]);
    let claims =
        (types, equations(), prop::collection::vec(conditions(), 0..3)).prop_map(|(carrier, equation, conditions)| {
            format!("∃ x y : {carrier}, {}", [vec![equation], conditions].concat().join(" ∧ "))
        });
    let mut runner = TestRunner::deterministic();
    let claims = (0..PROBLEMS).map(|_| claims.new_tree(&mut runner).unwrap().current());
    let goals: Vec<_> = claims.flat_map(|claim| [format!(": {claim}"), format!(": ¬ {claim}")]).collect();
    let said = by_the_tactic(&Vec::from_iter(goals.iter().map(String::as_str)));
    let mut counts = [0, 0];
    for (said, goals) in said.chunks(2).zip(goals.chunks(2)) {
        let closed = usize::from(!said[0].errors.is_empty());
        said[closed].assert_proved(&goals[closed]);
        let errors = &said[1 - closed].errors;
        assert!(errors.starts_with("pellucid: the goal is false"), "{}: {errors}", goals[1 - closed]);
        counts[closed] += 1;
    }
    assert!(counts.iter().all(|&count| count > PROBLEMS / 5), "{counts:?}");
}
