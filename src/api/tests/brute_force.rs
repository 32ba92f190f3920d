//! Order, counts and refutations against a search through a box.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::{first, values};
use crate::api::{Count, Options, solve};
use crate::problem::Problem;
use crate::testing::{boxed, brute_force, cases, plain_cases, problem};

const SIZE: i64 = 64;

proptest! {
    #![proptest_config(cases(4000))]

    #[test]
    fn lists_what_brute_force_finds(problem in plain_cases().prop_map(Problem::from), succinct in any::<bool>()) {
        let expected = brute_force(&problem, SIZE);
        let shown = expected.len().min(150);
        let mut solutions = solve(&problem, &Options::default().succinct(succinct)).unwrap();
        let listed: Vec<_> = solutions.by_ref().take(shown + 1).map(Result::unwrap).collect();
        let found: Vec<_> = listed.iter().take(shown).map(values).collect();
        prop_assert_eq!(found, expected[..shown].iter().map(|pair| pair.map(BigInt::from)).collect::<Vec<_>>(), "{}", problem);

        let total = solutions.total().unwrap();
        if let Some(next) = listed.get(expected.len()) {
            let size = [next.x(), next.y()].map(|number| number.value().map_or(BigInt::from(SIZE), Signed::abs));
            prop_assert!(size.iter().sum::<BigInt>() > SIZE.into(), "{problem} lists {next}");
            prop_assert_ne!(total, Count::Finite(expected.len().into()), "{}", problem);
        } else if shown == expected.len() {
            prop_assert_eq!(total, Count::Finite(shown.into()), "{}", problem);
        }
        prop_assert_eq!(solutions.refutation().is_some(), listed.is_empty(), "{}", problem);
    }

    #[test]
    fn counts_what_a_box_holds(case in plain_cases()) {
        let problem = boxed(case.into(), SIZE / 2);
        let total = solve(&problem, &Options::default()).unwrap().total().unwrap();
        prop_assert_eq!(total, Count::Finite(brute_force(&problem, SIZE).len().into()), "{}", problem);
    }
}

#[test]
fn the_random_problems_cover_every_type() {
    let mut runner = TestRunner::new(cases(1));
    let types: HashSet<_> =
        (0..4000).map(|_| plain_cases().new_tree(&mut runner).unwrap().current().equation.conic()).collect();
    assert_eq!(types.len(), 9, "{types:?}");
}

#[test]
fn sums_forty_indices_of_triangular_numbers() {
    let total: BigInt =
        first("n(n+2) = k(k+1)/2, k > 0, n > 0", 40).iter().map(|solution| values(solution)[1].clone()).sum();
    assert_eq!(total, 2_470_433_131_948_040u64.into());
}

#[test]
fn counts_without_listing() {
    let total = |text| solve(&problem(text), &Options::default()).unwrap().total().unwrap().to_string();
    assert_eq!(total("x + y = 10^30, 0 <= x <= 10^30, y >= 0"), "1000000000000000000000000000001");
    assert_eq!(total("y = x^2, y <= 10^40"), "200000000000000000001");
    assert_eq!(total("0 = 0, 1 <= x <= 10^30, 1 <= y <= 10^30, x even"), format!("5{}", "0".repeat(59)));
    assert_eq!(total("xy = 0, -10^20 <= x <= 10^20, -10^20 <= y <= 10^20"), "400000000000000000001");
    // (3 + 2√2)ᵏ/2 passes 10¹⁰⁰⁰ at k = 1306.6.
    assert_eq!(total("x^2 - 2y^2 = 1, 0 < x < 10^1000, y > 0"), "1306");
    assert_eq!(total("x^2 - 2y^2 = 1"), "infinite");
}
