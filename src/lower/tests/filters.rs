//! Which clauses become filters, and statements that are lowered once for many values.

use num_bigint::BigInt;
use proptest::prelude::*;

use crate::lower::{Template, lower};
use crate::parse::{Setting, read};
use crate::problem::Problem;
use crate::testing::{cases, problem};

#[test]
fn only_what_cannot_be_lowered_is_a_filter() {
    for (text, lowered, filters) in [
        ("xy = 12, x prime, y > 0", "xy = 12, y >= 1", "x is prime"),
        ("xy = 12, x, y primes", "xy = 12", "x is prime, y is prime"),
        ("xy = 12, x is an odd prime", "xy = 12, x = 1 mod 2", "x is prime"),
        ("xy = 12, x not prime, y composite", "xy = 12", "not (x is prime), y is composite"),
        ("xy = 12, x square-free and odd", "xy = 12, x = 1 mod 2", "x is squarefree"),
        ("xy = 12, x is a fundamental discriminant", "xy = 12", "x is fundamental"),
        ("x*y == 12 && PrimeQ[x]", "xy = 12", "|x| is prime"),
        ("∃ x y : ℤ, x * y = 12 ∧ Prime x", "xy = 12", "|x| is prime"),
        ("x*y == 12 and isprime(x + y)", "xy = 12", "x + y is prime"),
        ("xy = 12, gcd(x, y) = 2", "xy = 12", "gcd(x, y) = 2"),
        ("xy = 12, x | y, 2^x > y", "xy = 12", "x | y, 2^x > y"),
        ("x^3 + y^3 = 91, x^2 + y^2 = 25, x > 0", "x^2 + y^2 = 25, x >= 1", "x^3 + y^3 = 91"),
        ("x^2 + xy - y^2 + x = 24, x^2 + y^2 = 20", "x^2 + y^2 = 20", "x^2 + xy - y^2 + x = 24"),
        ("n + 1, 2n + 1 and 3n + 1 are squares", "2x^2 - y^2 = 1, x >= 0, y >= 0, n = x^2 - 1", "3n + 1 is a square"),
        ("x + y = 12, x, y prime", "x + y = 12, x >= 2, y >= 2", "x is prime, y is prime"),
        ("x + y = 12, x > 0, x prime", "x + y = 12, x >= 1", "x is prime"),
        ("x + y = 12, x | 30", "x + y = 12, -30 <= x <= 30", "x | 30"),
        ("x + composite = 3, composite > 0", "composite + x = 3, composite >= 1", ""),
    ] {
        let read = problem(text);
        assert_eq!((&read, read.filters().join(", ")), (&problem(lowered), filters.to_owned()), "{text}");
        assert!(problem(&read.statement().unwrap().to_string()).asks_the_same(&read), "{text}");
    }
}

#[test]
fn a_bound_that_a_filter_implies_is_blamed_on_no_other_clause() {
    assert!(problem("x + y = 3, x < 2, x prime").contradiction().is_none());
    assert_eq!(problem("xy = 6, x < 2, x > 5, y prime").contradiction().unwrap().len(), 2);
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn a_template_gives_the_usual_problem(
        text in prop::sample::select(vec![
            "x^2 - Dy^2 = N",
            "x^2 - Dy^2 = ±N, x > 0, y odd",
            "Dx^2 + Nxy + y = M^2, M = D - N, 0 < x < N, gcd(x, y) = 1",
            "Dn^2 + N is a square, n != D",
            "x(x + 1)/2 = Dy^2 + N, (x < 3 or y > 4), x + y <= D",
            "N/x + N/y = 1/D",
            "Dx + Ny = 7, Dx >= N",
            "x^2 + Dy^2 = N, x prime",
        ]),
        values in [-6..12i64, -6..12i64],
    ) {
        let reading = read(&text.into(), &Setting { parameters: vec!["D".into(), "N".into()], ..Setting::default() }).unwrap();
        let template = Template::like(&lower(&reading, &[7.into(), 5.into()]).unwrap()).expect(text);
        let values = values.map(BigInt::from);
        if let Some(made) = template.at(&values) {
            let usual: Problem = lower(&reading, &values).unwrap();
            prop_assert_eq!(made.to_string(), usual.to_string(), "{} at {:?}", text, values);
        }
    }
}
