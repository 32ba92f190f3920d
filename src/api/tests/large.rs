//! Problems beyond brute force, with values from PARI/GP or from their construction.

use std::time::Duration;

use num_bigint::BigInt;
use num_integer::Integer;
use proptest::prelude::*;

use super::{first, values};
use crate::algebra::Expression;
use crate::api::{Answer, Count, Options, Solution, solve};
use crate::certificate::Verdict;
use crate::check::{Audit, Settings};
use crate::control::{Cause, Control};
use crate::problem::Axis;
use crate::report::Number;
use crate::report::values::residues;
use crate::testing::{cases, problem};

#[test]
fn solves_the_papers_example_at_full_size() {
    let least = &first("x^2 - 5^201*y^2 = -1, x > 0, y > 0", 1)[0];
    assert_eq!(
        least.x().digits().to_string(),
        "4945865372028041574971000218532964487519859487318728960892705670859213"
    );
    assert!(least.certificate().to_ron().len() < 300_000);
}

#[test]
fn the_digits_from_a_certificate_are_those_of_the_expansion() {
    for text in [
        "x^2 - 4729494y^2 = 1, x > 0, y > 0, y = 0 mod 9314",
        "x^2 - 5^15*y^2 = -1",
        "3x^2 - 7xy - 5y^2 + x = 9, x < -10^9999",
    ] {
        for solution in first(text, 4) {
            let unknowns = Axis::BOTH.map(Expression::variable);
            let digits = Solution::expand(
                std::slice::from_ref(&solution),
                &[solution.summand(&unknowns)],
                solution.numbers(),
                &Control::default(),
            )
            .unwrap();
            let [x, y] = [0, 1].map(|axis| digits[axis].parse::<BigInt>().unwrap());
            assert!(problem(text).is_solution(&x, &y));
            assert_eq!([solution.x(), solution.y()], [&Number::of(&x), &Number::of(&y)]);
            let modulus = BigInt::from(1_000_000_007) * 4_729_494;
            assert_eq!(
                residues(&[solution.summand(&unknowns)], &modulus, &mut Audit::new(&Settings::default())).unwrap(),
                [x, y].map(|value| value.mod_floor(&modulus))
            );
        }
    }
}

#[test]
fn leading_digits_are_truncated_next_to_a_round_number() {
    // The solutions are Chebyshev polynomials at n = 10^4000: the third is 4n³ − 3n.
    let third = first("x^2 - (10^8000 - 1)y^2 = 1, x > 0, y > 0", 3).remove(2);
    assert_eq!((third.x().leading(), third.x().digits()), ("39999999999999999999", &12_001.into()));
    assert_eq!(third.x().trailing(), "0".repeat(20));
}

proptest! {
    #![proptest_config(cases(60))]

    /// The residues of a far solution lead back to it, or to an earlier one with the same residues.
    #[test]
    fn finds_a_solution_from_its_residues(determinant in 2u32..60, index in 1usize..60, base in 2u64..3000, power in 1u32..7, other in 1u64..1 << 34) {
        prop_assume!(determinant.isqrt().pow(2) != determinant);
        let equation = format!("x^2 - {determinant}y^2 + x - 3y = {}, x > 0", 12 - i64::from(determinant) - 3);
        let plain: Vec<_> = first(&equation, index).iter().map(values).collect();
        let ([x, y], [m, n]) = (&plain[index - 1], [BigInt::from(base).pow(power), other.into()]);
        let expected = plain.iter().find(|[u, v]| (u - x).is_multiple_of(&m) && (v - y).is_multiple_of(&n));
        prop_assert_eq!(Some(&values(&first(&format!("{equation}, x = {} mod {m}, y = {} mod {n}", x.mod_floor(&m), y.mod_floor(&n)), 1)[0])), expected);
    }
}

#[test]
fn finds_a_conductor_made_of_primes_beyond_trial_division() {
    let solutions = solve(&problem("x^2 - 4099^61*4111^41*y^2 = 1"), &Options::default()).unwrap();
    assert_eq!(solutions.total().unwrap(), Count::Infinite);
}

#[test]
fn takes_a_logarithm_modulo_a_long_prime() {
    let text =
        "x^2 - 2*y^2 = 1, x > 0, y > 0, x = 166506417128825 mod 383258711574521, y = 5774246224050 mod 383258711574521";
    assert_eq!(first(text, 1)[0].x().digits().to_string(), "96214640200212");
}

#[test]
fn meets_in_the_middle_of_a_billion_roots() {
    let modulus: BigInt = crate::arith::primes_up_to(130).skip(1).map(BigInt::from).product();
    let x = BigInt::from(131).pow(12);
    let least = first(&format!("x^2 + {modulus}y = {}, x >= 0, y >= 0", &x * &x + 7 * &modulus), 1).remove(0);
    assert_eq!(values(&least), [x, 7.into()]);
}

const PRIMES: [&str; 2] = ["(10^60 + 7)", "(10^70 + 33)"];

#[test]
fn a_supplied_factor_replaces_the_search_for_it() {
    let product = problem(&format!("xy = {}*{}, x > 1, y > 1", PRIMES[0], PRIMES[1]));
    let solutions = solve(&product, &Options::default().factor(BigInt::from(10).pow(60) + 7)).unwrap();
    assert_eq!(solutions.total().unwrap(), Count::Finite(2.into()));
    assert!(solutions.assumes_probable_primes());
}

#[test]
fn a_search_that_runs_out_is_undecided() {
    let product = problem(&format!("xy = {}*{}, x > 1, y > 1", PRIMES[0], PRIMES[1]));
    let answer = Answer::new(product, &Options::default().timeout(Duration::from_millis(20)), 1);
    assert_eq!(answer.decision().verdict.unwrap_err().cause, Cause::Timeout);
    assert!(answer.decision().certificate.is_none());
}

#[test]
fn hard_numbers_need_no_factoring_when_something_easier_decides() {
    let verdict =
        |text: String| Answer::new(problem(&text), &Options::default(), 1).decision().certificate.unwrap().verdict();
    let product = PRIMES.join("*");
    assert_eq!(verdict(format!("x^2 + y^2 = {product}")), Verdict::Unsolvable);
    assert_eq!(verdict(format!("xy = {product}, 1 < x < 1000")), Verdict::Unsolvable);
    assert_eq!(verdict(format!("xy = 77*{product}, 1 < x < 1000")), Verdict::Solvable);
}

#[test]
fn an_unaffordable_refutation_is_reported_as_none() {
    // There are 2³⁰ roots to rule out.
    let modulus: rug::Integer = crate::arith::primes_up_to(130).skip(1).map(rug::Integer::from).product();
    let answer = Answer::new(problem(&format!("x^2 = 1 + {modulus}y, 1 < x < 10^30")), &Options::default(), 1);
    assert_eq!((&answer.decision().verdict, &answer.decision().certificate), (&Ok(Verdict::Unsolvable), &None));
    assert!(answer.decision().caveat().unwrap().contains("too long for the checker"));
}
