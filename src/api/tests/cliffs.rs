//! Problems that look hard and are not. The general method alone would never end on most of them.

use num_bigint::BigInt;

use super::{first, values};
use crate::api::{Answer, Comparison, Count, Options, solve};
use crate::certificate::Verdict;
use crate::control::{Cause, Control};
use crate::lower::parse_integer;
use crate::problem::QuadraticForm;
use crate::testing::problem;

/// A prime whose regulator is out of reach, and a product that cannot be factored.
const D: &str = "(10^100 + 267)";
const N: &str = "((10^60 + 7)*(10^70 + 33))";

fn number(text: &str) -> BigInt {
    parse_integer(text).unwrap()
}

#[track_caller]
fn assert_least(text: &str, least: [&str; 2], count: Option<&str>) {
    let mut solutions = solve(&problem(text), &Options::default()).unwrap();
    assert_eq!(values(&solutions.next().unwrap().unwrap()), least.map(number));
    assert_eq!(solutions.total().unwrap(), count.map_or(Count::Infinite, |count| Count::Finite(number(count))));
}

fn verdict(text: &str) -> Verdict {
    Answer::new(problem(text), &Options::default(), 1).decision().verdict.unwrap()
}

fn primes(count: usize, modulus: u32, residues: &[u32]) -> BigInt {
    crate::arith::primes_up_to(2000)
        .filter(|p| residues.contains(&(p % modulus)))
        .take(count)
        .map(BigInt::from)
        .product()
}

#[test]
fn a_small_solution_needs_neither_the_regulator_nor_the_factors() {
    assert_least(&format!("x^2 - {D}y^2 = 1"), ["1", "0"], None);
    assert_least(&format!("x^2 - {D}y^2 = ±1"), ["1", "0"], None);
    assert_least(&format!("x^2 - {D}y^2 = {N}^2 - 1009^2*{D}, x > 0, y > 0"), [N, "1009"], None);
    assert_least(&format!("x^2 - {N}y = 49"), ["7", "0"], None);
    assert_least(&format!("x^2 - 2y^2 = 7, x = 13 mod {N}, y = 9 mod {N}"), ["13", "9"], None);
}

#[test]
fn what_was_found_is_kept_when_the_rest_is_out_of_reach() {
    let mut answer = Answer::new(problem("x^2 - (10^130 + 1113)y^2 = 1"), &Options::default(), 5);
    assert_eq!((answer.solutions.len(), answer.decision().caveat()), (2, None));
    assert!(matches!(answer.stopped.clone().unwrap().cause, Cause::OutOfReach(_)));
    assert_eq!(answer.count(&Control::default()), Ok(Count::Infinite));
}

#[test]
fn bounds_take_the_place_of_the_regulator_and_of_logarithms() {
    assert_eq!(verdict(&format!("x^2 - {D}y^2 = 1, 0 < x < 10^300, y > 0")), Verdict::Unsolvable);
    assert_eq!(verdict(&format!("x^2 - {D}y^2 = -1, |x| < 10^300")), Verdict::Unsolvable);
    assert_eq!(verdict(&format!("x^2 - 2y^2 = 1, x = 5 mod {N}, 0 < x < 10^300")), Verdict::Unsolvable);
    // 10¹⁰⁰ + 267 − (10⁵⁰)² = 267.
    assert_least(&format!("x^2 - {D}y^2 = -267, 0 < x < 10^300, y > 0"), ["10^50", "1"], Some("1"));
}

#[test]
fn a_narrow_conic_is_scanned_in_any_direction() {
    assert_least(&format!("{N}x^2 + {D}y^2 = 81*{N} + 4*{D}"), ["9", "2"], Some("4"));
    assert_least(&format!("{N}(x - 10^30y)^2 + {D}(y - 10^9x + 10^39y)^2 = {N} + 10^18*{D}"), ["1", "0"], Some("4"));
    assert_least(
        &format!("x^2 + {N}xy - {D}y^2 = 10^12 + 999999*10^6*{N} - 999999^2*{D}, 0 < y <= 10^6"),
        ["10^6", "999999"],
        Some("2"),
    );
}

#[test]
fn forms_that_are_near_each_other_need_no_regulator() {
    let first = QuadraticForm { a: 1.into(), b: 0.into(), c: -number(D) };
    for [p, q, r, s] in [["1", "1", "0", "1"], ["10^40 + 1", "10^20", "10^20", "1"]].map(|matrix| matrix.map(number)) {
        let (a, c) = (first.at(&p, &r), first.at(&q, &s));
        let second = QuadraticForm { b: first.at(&(p + q), &(r + s)) - &a - &c, a, c };
        assert_eq!(
            Comparison::new(&[first.clone(), second], &Options::default()).decision.verdict,
            Ok(Verdict::Equivalent)
        );
    }
}

#[test]
fn a_prime_that_ends_trial_division_can_be_the_conductor() {
    assert_eq!(verdict("(x+1)^2 - 4783^2*5748931527323893y^2 = 4783"), Verdict::Unsolvable);
}

#[test]
fn many_primes_are_met_in_the_middle() {
    assert_least("xy = 30!", ["16286922357866496", "16286248192500000"], Some("4665600"));
    assert_least(
        "x^2 + y^2 = 52552705673505619502439488348651129627185",
        ["229243769105018349273", "175083090013784"],
        Some("4194304"),
    );
    let text = format!("x^2 - 2y^2 = {}", primes(20, 8, &[1, 7]));
    let mut answer = Answer::new(problem(&text), &Options::default(), 1);
    assert_eq!(answer.count(&Control::default()), Ok(Count::Infinite));
    let families = answer.rest(&Control::default()).families(3).unwrap();
    assert_eq!((families.list.len(), families.complete), (3, false));
}

#[track_caller]
fn count(text: &str) -> Count {
    let mut answer = Answer::new(problem(text), &Options::default(), 0);
    assert_eq!((answer.decision().verdict, &answer.stopped), (Ok(Verdict::Solvable), &None), "{text}");
    answer.count(&Control::default()).unwrap()
}

#[test]
fn far_more_are_counted_by_formula() {
    // The numbers of divisors, by PARI/GP's numdiv.
    assert_eq!(count("xy = 100!, x > 0"), Count::Finite(number("39001250856960000")));
    assert_eq!(count("1/x + 1/y = 1/60!"), Count::Finite(number("2*941293293269175 - 1")));
    assert_eq!(count(&format!("x^2 + y^2 = {}, gcd(x, y) = 1", primes(70, 4, &[1]))), Count::Finite(number("2^72")));
}

/// The values are by PARI/GP, from numbers of divisors and of ideals.
#[test]
fn symmetries_count_a_part_of_a_branch() {
    for (text, expected) in [
        ("xy = 100!, 0 < x < y", "19500625428480000"),
        ("1/x + 1/y = 1/100!, 0 < x <= y", "8583170787975400804688"),
        ("x^2 + y^2 = (200!)^2, x > 0, y > 0", "34976323540533374"),
    ] {
        assert_eq!(count(text), Count::Finite(number(expected)), "{text}");
    }
}

#[test]
fn the_greatest_need_none_of_the_rest() {
    let assert_greatest = |text: &str, expected: &[[&str; 2]]| {
        let mut answer = Answer::new(problem(text), &Options::default(), 0);
        let solutions = answer.rest(&Control::default());
        let greatest = solutions.greatest(expected.len()).unwrap().unwrap();
        let expected: Vec<_> = expected.iter().map(|pair| pair.map(number)).collect();
        assert_eq!(greatest.iter().map(values).collect::<Vec<_>>(), expected, "{text}");
        assert!(!solutions.families(3).unwrap().complete);
    };
    assert_greatest("xy = 100!, x > 0", &[["1", "100!"], ["100!", "1"], ["2", "100!/2"]]);
    assert_greatest("x^2 - y^2 = 100!, x > y > 0", &[["100!/4 + 1", "100!/4 - 1"], ["100!/8 + 2", "100!/8 - 2"]]);
    assert_greatest("x^2 + y^2 = 2*(200!)^2, x > 0, y > 0", &[["200!", "200!"]]);
}

#[test]
fn overlapping_polygons_are_cut_into_cells() {
    let text = "0 = 0, |x| - |y| != 2 or x > 1";
    assert_eq!(count(&format!("{text}, |x| + |y| <= 5")), Count::Finite(58.into()));
    // The diamond of size n has 2n² + 2n + 1 pairs, and for even n it loses n − 1 of them.
    assert_eq!(count(&format!("{text}, |x| + |y| <= 10^9")), Count::Finite(number("2*10^18 + 10^9 + 2")));
    assert_eq!(count(text), Count::Infinite);
}

#[test]
fn roots_modulo_long_numbers_are_quick() {
    assert_eq!(first("x^2 + 2y^2 = 3*2^3912 + 1", 5).len(), 4);
    assert_least("x^2 + y^2 = 5^6000", ["5^3000", "0"], Some("24004"));
}
