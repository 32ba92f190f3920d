//! Alternatives, conditions on both variables, eliminated variables, picks and values, against brute force.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::{first, values};
use crate::api::{Answer, Count, Cursor, Held, Options, Solution, solve};
use crate::check::{Audit, Known, Settings, verify};
use crate::control::Control;
use crate::problem::Problem;
use crate::report::Number;
use crate::report::values::{Summand, sums};
use crate::testing::{RandomProblem, cases, problem, problems, random_problem};

const SIZE: i64 = 48;

fn read(random: &RandomProblem) -> Result<Problem, TestCaseError> {
    random.text().parse::<Problem>().map_err(|error| match error.message().contains("past the limit") {
        true => TestCaseError::reject("too many cases"),
        false => TestCaseError::fail(error.to_string()),
    })
}

fn listed(problem: &Problem, succinct: bool, count: usize) -> Vec<Solution> {
    solve(problem, &Options::default().succinct(succinct)).unwrap().take(count).map(Result::unwrap).collect()
}

proptest! {
    #![proptest_config(cases(2500))]

    #[test]
    fn the_order_and_the_proof_are_right(random in random_problem(), succinct in any::<bool>()) {
        let (problem, expected) = (read(&random)?, random.brute_force(SIZE));
        let shown = expected.len().min(40);
        let mut solutions = solve(&problem, &Options::default().succinct(succinct)).unwrap();
        let listed: Vec<_> = solutions.by_ref().take(shown + 2).map(Result::unwrap).collect();
        let found: Vec<_> = listed.iter().take(shown).map(values).collect();
        prop_assert_eq!(found, expected[..shown].iter().map(|pair| pair.map(BigInt::from)).collect::<Vec<_>>());
        for next in listed.iter().skip(expected.len()).filter(|next| [next.x(), next.y()].iter().all(|n| *n.digits() < 16.into())) {
            let point = values(next).map(|value| i128::try_from(value).unwrap());
            prop_assert!(random.holds(point) && point[0].abs() + point[1].abs() > i128::from(SIZE), "{problem} lists {next}");
        }
        let total = solutions.total().unwrap();
        match listed.len() < shown + 2 {
            true => prop_assert_eq!(total, Count::Finite(listed.len().into())),
            false => prop_assert!(!matches!(total, Count::Finite(count) if count < listed.len().max(expected.len()).into())),
        }
        prop_assert_eq!(solutions.refutation().is_some(), listed.is_empty(), "{}", problem);
    }

    #[test]
    fn a_box_is_counted(random in random_problem()) {
        let random = random.boxed(SIZE / 2);
        let total = solve(&read(&random)?, &Options::default()).unwrap().total().unwrap();
        prop_assert_eq!(total, Count::Finite(random.brute_force(SIZE).len().into()));
    }

    #[test]
    fn the_echo_and_the_certificate_give_the_problem_back(random in random_problem()) {
        let problem = read(&random)?;
        for text in [problem.to_string(), problem.typeset()] {
            prop_assert_eq!(text.parse(), Ok(problem.clone()), "{}", text);
        }
        let certificate = Answer::new(problem.clone(), &Options::default(), 1).decision().certificate.unwrap();
        prop_assert_eq!(crate::Certificate::from_ron(&certificate.to_ron()), Ok(certificate));
    }
}

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn a_pick_is_that_part_of_the_list(problem in problems(), skipped in 0usize..30) {
        let texts = |solutions: &[Solution]| solutions.iter().map(ToString::to_string).collect::<Vec<_>>();
        let mut answer = Answer::new(problem.clone(), &Options::default(), skipped + 2);
        let expected = texts(answer.solutions.get(skipped..).unwrap_or_default());
        let mut picked = Held::default();
        Cursor::rising((skipped + 1).into(), 2).add_to(&mut picked, answer.rest(&Control::default())).unwrap();
        prop_assert_eq!(texts(&picked), expected, "{}", problem);
    }

    #[test]
    fn two_squares_give_what_a_search_finds([a, c] in proptest::array::uniform(1i64..25), [b, d] in proptest::array::uniform(-9i64..10), least in -3i64..4) {
        const MOST: i64 = 3000;
        let problem = problem(&format!("{a}n + {b} and {c}n + {d} are squares, {least} <= n <= {MOST}"));
        prop_assert_eq!(problem.typeset().parse(), Ok(problem.clone()), "{}", problem);
        let is_square = |value: i64| value >= 0 && value.isqrt().pow(2) == value;
        let expected: Vec<_> = (least..=MOST).filter(|n| is_square(a * n + b) && is_square(c * n + d)).map(|n| Number::of(&n.into())).collect();
        let answer = Answer::new(problem.clone(), &Options::default().succinct(true), 1000);
        prop_assert!(answer.decision().certificate.is_some(), "{problem}");
        prop_assert_eq!(answer.solutions.iter().map(|solution| solution.numbers()[2].clone()).collect::<Vec<_>>(), expected, "{}", problem);
    }

    #[test]
    fn sums_from_certificates_equal_the_exact_ones(
        [a, b, c, d, e] in proptest::array::uniform(-5i64..6), count in 1usize..9,
        formula in prop::sample::select(["x", "x + y", "xy - 3", "x^3 - y^2", "x(x + 1)/2", "7"].as_slice()),
    ) {
        let problem = problem(&format!("[{a}, {b}, {c}, {d}, {e}, {}]", -(a + b + c + d + e)));
        let (solutions, expression) = (listed(&problem, true, count), [problem.expression(&crate::parse::term(formula).unwrap()).unwrap().of(0).clone()]);
        let audit = &mut Audit::new(&Settings::default());
        let denoted: Vec<_> = solutions.iter().filter_map(|solution| verify(&solution.certificate(), audit).unwrap()).collect();
        prop_assume!(!denoted.is_empty());
        let exact = sums(&solutions.iter().map(|solution| solution.summand(&expression)).collect::<Vec<_>>(), audit).unwrap();
        let summand = |denoted| Summand { solution: Known::Denoted(denoted), expressions: &expression };
        prop_assert_eq!(sums(&denoted.iter().map(summand).collect::<Vec<_>>(), audit).unwrap(), exact, "{}", problem);
    }
}

#[test]
fn every_kind_of_condition_meets_every_type_of_conic() {
    let (mut runner, mut met) = (TestRunner::new(cases(1)), HashSet::new());
    for problem in (0..6000).filter_map(|_| read(&random_problem().new_tree(&mut runner).unwrap().current()).ok()) {
        let case = &problem.cases[0];
        let conditions = || case.conditions().map(|(_, condition)| condition);
        let kinds = [
            problem.cases.len() > 1,
            case.coprime,
            case.joint.iter().any(|joint| joint.condition.min.is_some()),
            case.joint.iter().any(|joint| joint.condition.congruence.modulus > 1.into()),
            conditions().any(|condition| !condition.unequal.is_empty()),
            conditions().any(|condition| !condition.incongruent.is_empty()),
        ];
        met.extend((0..kinds.len()).filter(|&kind| kinds[kind]).map(|kind| (kind, case.equation.conic())));
    }
    assert_eq!(met.len(), 6 * 9, "{met:?}");
}

#[test]
fn counts_what_cannot_be_listed() {
    let total = |text| solve(&problem(text), &Options::default()).unwrap().total().unwrap().to_string();
    // φ(10³⁰), and the pairs with 0 < x < y ≤ 10²⁰.
    assert_eq!(total("x + y = 10^30, x, y > 0, coprime"), format!("4{}", "0".repeat(29)));
    assert!(total("x + y = 100!, x, y > 0, coprime").starts_with("112287573724954110812424269055"));
    assert_eq!(total("0 = 0, 0 < x < y <= 10^20"), format!("4{}5{}", "9".repeat(19), "0".repeat(19)));
    assert_eq!(total("0 = 0, 1 <= x, y <= 1000, coprime"), "608383");
    assert_eq!(total("y = x^2, 0 < x <= 3*10^20, (x even or 3 | x)"), format!("2{}", "0".repeat(20)));
    assert_eq!(total("x - y = 1, 0 < x <= 10^9 (10^9 + 7), x != 0 mod 10^9 + 7"), "1000000006000000000");
    assert_eq!(total("xy = 0 or x^2 = y^2, |x| <= 10^20, |y| <= 10^20"), "800000000000000000001");
    assert_eq!(total("x^2 - 2y^2 = 1, x != 1 mod 4, x != 3 mod 4"), "0");
    assert_eq!(total("x = y, coprime"), "2");
}

#[test]
fn the_far_solution_is_a_power_of_the_unit() {
    let (place, modulus) = (BigInt::from(10).pow(18), BigInt::from(1_000_000_007));
    let times =
        |[p, q]: &[BigInt; 2], [r, s]: &[BigInt; 2]| [(p * r + 2 * q * s) % &modulus, (p * s + q * r) % &modulus];
    // With all four signs, the solutions of size (3 + 2√2)ᵏ have the places 4k − 1 to 4k + 2, positive ones first.
    for (text, skipped, power) in [
        ("x, y > 0", &place - 1, place.clone()),
        ("x != 0", &place * 4 - 2, place.clone()),
        ("x, y > 0, y != 0 mod 3", &place - 1, &place * 2 - 1),
    ] {
        let unit = [3, 2].map(BigInt::from);
        let expected = (0..power.bits()).rev().fold([1, 0].map(BigInt::from), |so_far, bit| {
            let square = times(&so_far, &so_far);
            if power.bit(bit) { times(&square, &unit) } else { square }
        });
        let mut solutions = solve(&problem(&format!("x^2 - 2y^2 = 1, {text}")), &Options::default()).unwrap();
        solutions.seek(&skipped);
        let solution = solutions.next().unwrap().unwrap();
        let Known::Denoted(denoted) = solution.summand(&[]).solution else { panic!("{text} is short") };
        assert_eq!(denoted.residues(&modulus, &mut Audit::new(&Settings::default())).unwrap(), expected, "{text}");
    }
}

#[test]
fn values_that_cancel_are_exact_however_long_the_solutions() {
    let text = "(2x + 1)^2 - 4*5^201*y^2 = 1, y != 0";
    let (problem, solutions) = (problem(text), first(text, 4));
    assert!(solutions.iter().all(|solution| solution.x().digits().bits() > 200));
    let sum = |formula, count: usize| {
        let expression = [problem.expression(&crate::parse::term(formula).unwrap()).unwrap().of(0).clone()];
        let summands: Vec<_> = solutions[..count].iter().map(|solution| solution.summand(&expression)).collect();
        sums(&summands, &mut Audit::new(&Settings::default())).unwrap().remove(0)
    };
    assert_eq!(sum("x^2 + x - 5^201 y^2 + 7", 1), Number::of(&7.into()));
    assert_eq!(sum("x + y^3", 4), Number::of(&(-2).into()));
    let (square, x) = (sum("x^2", 1), solutions[0].x());
    assert!((square.digits() - x.digits() * 2u8).abs() <= 1.into());
    let ends: BigInt = x.trailing().parse().unwrap();
    assert_eq!(square.trailing().parse::<BigInt>().unwrap(), ends.pow(2).mod_floor(&BigInt::from(10).pow(20)));
}
