//! Conditions that are only tested.

use num_bigint::BigInt;
use num_integer::Integer;
use proptest::prelude::*;

use super::{first, values};
use crate::api::{Answer, Count, Options, solve};
use crate::certificate::Verdict;
use crate::check::{Outcome, check};
use crate::control::Stage;
use crate::problem::Problem;
use crate::prove::Witnesses;
use crate::testing::{brute_force, cases, problem, random_problem};

fn is_prime(n: i64) -> bool {
    n > 1 && (2..n).all(|divisor| n % divisor != 0)
}

fn is_squarefree(n: i64) -> bool {
    n != 0 && (2..=n.abs()).all(|divisor| n % (divisor * divisor) != 0)
}

type Filter = (&'static str, fn(i64, i64) -> bool);

const FILTERS: [Filter; 9] = [
    ("x prime", |x, _| is_prime(x)),
    ("x^2 + y^2 + 1 is not prime", |x, y| !is_prime(x * x + y * y + 1)),
    ("(x + y is composite or y is squarefree)", |x, y| (x + y > 1 && !is_prime(x + y)) || is_squarefree(y)),
    ("x is fundamental", |x, _| match x.rem_euclid(4) {
        1 => is_squarefree(x),
        0 => (x / 4).rem_euclid(4) > 1 && is_squarefree(x / 4),
        _ => false,
    }),
    ("gcd(x, y) = 2", |x, y| x.gcd(&y) == 2),
    ("x^7 + y^3 > x y", |x, y| x.pow(7) + y.pow(3) > x * y),
    ("x divides y", |x, y| if x == 0 { y == 0 } else { y % x == 0 }),
    ("x^3 + y^3 + 1 is a square", |x, y| (0..99).any(|root| root * root == x.pow(3) + y.pow(3) + 1)),
    ("2^|x| = 1 mod 7", |x, _| x % 3 == 0),
];

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn a_finite_set_gives_just_those_that_pass(random in random_problem(), index in 0..FILTERS.len(), is_direct: bool) {
        let (base, (filter, passes)) = (format!("{}, |x| + |y| <= 12", random.text()), FILTERS[index]);
        let Ok(whole) = base.parse::<Problem>() else { return Ok(()) };
        prop_assume!(!whole.has_filters());
        let expected: Vec<_> = brute_force(&whole, 12).into_iter().filter(|&[x, y]| passes(x, y)).map(|pair| pair.map(BigInt::from)).collect();
        let options = Options::default().witnesses(if is_direct { Witnesses::Direct } else { Witnesses::Shortest });
        let mut solutions = match solve(&problem(&format!("{base}, {filter}")), &options) {
            Err(stop) if stop.stage() != Stage::Filtering && stop.blames_the_method() => return Ok(()),
            solutions => solutions.unwrap(),
        };
        prop_assert_eq!(solutions.total().unwrap(), Count::Finite(expected.len().into()), "{}, {}", base, filter);
        prop_assert_eq!(&solutions.by_ref().map(|solution| values(&solution.unwrap())).collect::<Vec<_>>(), &expected);
        let greatest = solutions.greatest(2).unwrap().unwrap();
        prop_assert!(greatest.iter().map(values).eq(expected.into_iter().rev().take(2)));
    }
}

#[test]
fn an_endless_set_is_undecided_at_the_limit_and_never_unsolvable() {
    let options = Options::default().test_limit(50);
    let stop = solve(&problem("x^2 - 2y^2 = 1, x^3 = y"), &options).unwrap_err().to_string();
    assert!(stop.contains("first 50 solutions") && stop.contains("below"), "{stop}");

    let mut solutions = solve(&problem("x^2 - 2y^2 = 1, x^3 + y^3 = 35"), &options).unwrap();
    assert_eq!(solutions.next().unwrap().unwrap().to_string(), "(3, 2)");
    assert_eq!(solutions.next().unwrap().unwrap_err().stage(), Stage::Filtering);
    assert!(solutions.total().is_err() && solutions.refutation().is_none());
    assert!(!solutions.families(10).unwrap().complete && solutions.general_solution(10).unwrap().is_none());
}

#[test]
fn residues_rule_out_solutions_that_are_too_long_to_write() {
    let far = "x^2 - (10^20 + 39)y^2 = 1, x > 0, y > 0";
    for filter in ["(x + 3)/2 is a square", "x^3 = y^2 + 7", "3y prime", "(x + y is triangular or 5x + 5 prime)"] {
        let stop = solve(&problem(&format!("{far}, {filter}")), &Options::default().test_limit(20)).unwrap_err();
        assert!(stop.to_string().contains("first 20 solutions"), "{filter}: {stop}");
    }
    let stop = solve(&problem(&format!("{far}, x^3 > y")), &Options::default()).unwrap_err();
    assert!(stop.to_string().contains("too long to test"), "{stop}");
}

#[test]
fn residues_rule_out_no_long_solution_that_passes() {
    // Every other x gives a square here, and for the rest the filters hold at each solution.
    for (filter, stride) in
        [("(x + 1)/2 is a square", 2), ("x^4/3 = (2y^2 + 1)^2/3 + x^3 y - y x^3", 1), ("(x^2 - 2y^2)^3 + 6 prime", 1)]
    {
        for bound in ["10^700", "10^9999"] {
            let base = format!("x^2 - 2y^2 = 1, x > {bound}, y > 0");
            let all: Vec<_> = first(&base, 8).iter().map(|solution| solution.x().clone()).collect();
            let passing: Vec<_> =
                first(&format!("{base}, {filter}"), 4).iter().map(|solution| solution.x().clone()).collect();
            assert!(
                all[..stride].contains(&passing[0]) && passing.iter().all(|x| all.contains(x)),
                "{filter} above {bound}"
            );
        }
    }
}

#[test]
fn what_is_proved_and_what_is_only_probable_is_said() {
    let decision = |text, count| Answer::new(problem(text), &Options::default(), count).decision();
    let pell = "x^2 - 2y^2 = -1, x > 0, y > 0, y prime";
    assert!(decision(pell, 6).caveat().is_none() && decision(pell, 7).caveat().unwrap().contains("only probable"));

    let none = decision("xy = 30, gcd(x, y) = 2", 1);
    assert_eq!(
        (none.verdict.clone(), none.reason().unwrap()),
        (Ok(Verdict::Unsolvable), "Each of the 16 solutions of the problem fails a filter.".into())
    );
    let list = none.certificate.unwrap();
    assert_eq!(
        (list.listing().map(|list| (list.count, list.complete)), check(&list)),
        (Some((16, true)), Outcome::Valid)
    );

    let refuted = decision("x^2 + y^2 = 3, x prime", 1);
    assert_eq!(refuted.certificate.unwrap().verdict(), Verdict::Unsolvable);
    assert!(decision("x^2 - Dy^2 = 1, D = 8, D prime", 1).reason().unwrap().contains("whatever the variables"));
}

#[test]
fn a_filter_that_has_no_value_stops_the_list() {
    let mut solutions = solve(&problem("xy = 12, x % y == 1"), &Options::default()).unwrap();
    assert_eq!(solutions.next().unwrap().unwrap().to_string(), "(4, 3)");
    assert!(solutions.next().unwrap().unwrap_err().to_string().contains("x = -3, y = -4 is undefined"));
}
