//! What the library's callers see, beyond its examples.

use std::time::Duration;

use proptest::prelude::*;

use crate::testing::{cases, problem, problems};
use crate::{
    BigInt, Cause, Certificate, Clause, Form, Handle, Options, Outcome, Place, Problem, Rule, Shortage, Stage, Test,
    check, check_under, solve,
};

const PELL: &str = include_str!("../../../tests/frozen/certificates-v1/pell.ron");

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_problem_is_built_again_from_what_is_read_of_it(original in problems()) {
        let rebuilt = original.alternatives().into_iter().map(|own| Problem::new(own.coefficients, own.clauses).unwrap());
        let rebuilt: Vec<_> = rebuilt.collect();
        for [x, y] in (-12..=12).flat_map(|x| (-12..=12).map(move |y| [x, y].map(BigInt::from))) {
            prop_assert_eq!(rebuilt.iter().any(|own| own.is_solution(&x, &y)), original.is_solution(&x, &y));
        }
    }

    #[test]
    fn picks_agree_with_the_list(problem in problems(), place in 0usize..9) {
        let texts = |solutions: Vec<crate::Solution>| solutions.iter().map(ToString::to_string).collect::<Vec<_>>();
        let start = || solve(&problem, &Options::default()).unwrap();
        let listed = texts(start().take(20).map(Result::unwrap).collect());
        let picked = texts(start().skip(place).step_by(2).take(3).map(Result::unwrap).collect());
        prop_assert_eq!(picked, listed.iter().skip(place).step_by(2).take(3).cloned().collect::<Vec<_>>());
        if listed.len() < 20 {
            let greatest = texts(start().greatest(place).unwrap().unwrap());
            prop_assert_eq!(greatest, listed.into_iter().rev().take(place).collect::<Vec<_>>());
        }
    }
}

#[test]
fn numbers_that_make_no_problem_are_refused() {
    let class = |modulus: i32| [Clause::x(Test::Congruent { residue: (-1).into(), modulus: modulus.into() })];
    assert_eq!(Problem::new([0, 0, 0, 0, 0, 0], class(3)), Ok(problem("0 = 0, x = 2 mod 3")));
    for modulus in [0, -3] {
        let error = Problem::new([1, 0, 1, 0, 0, -5], class(modulus)).unwrap_err();
        assert!(error.to_string().contains("modulus"), "{error}");
    }
    let long = || BigInt::from(10).pow(10_001);
    assert!(Problem::new([(); 6].map(|()| long()), []).unwrap_err().to_string().contains("limit"));
    assert!(Form::new([(); 3].map(|()| long())).unwrap_err().to_string().contains("limit"));
}

#[test]
fn a_value_gives_the_same_residues_and_digits_however_it_is_known() {
    let (pell, handle) = (problem("2n + 1 = x^2, 3n + 1 = y^2, x < 0, y > 0"), Handle::default());
    for (place, succinct) in [(3, false), (3, true), (6_000, false), (12_000, false)] {
        let solution = solve(&pell, &Options::default().succinct(succinct)).unwrap().nth(place).unwrap().unwrap();
        let [x, y, n] = ["x", "y", "n"].map(|name| solution.value(name).unwrap().expand(&handle).unwrap());
        assert!(pell.is_solution(&x, &y) && 2 * n + 1 == &x * &x);
        let residue = |modulus: i32| solution.value("x").unwrap().modulo(&modulus.into(), &handle).unwrap();
        assert_eq!([residue(97), residue(-97), residue(0)], [&x % 97 + 97, &x % 97, x]);
    }
}

#[test]
fn expanding_a_value_stays_within_the_memory_limit() {
    let expand = |bytes| {
        let options = Options::default().memory(bytes);
        let solution = solve(&problem("x^2 - 2y^2 = 1, x, y > 0"), &options).unwrap().nth(999_999).unwrap().unwrap();
        solution.value("x").unwrap().expand(&Handle::default()).map(|x| x.bits()).map_err(|stop| stop.cause)
    };
    // x is half of (3 + 2√2) to the millionth power.
    assert_eq!([expand(1 << 20), expand(1 << 26)], [Err(Cause::Memory), Ok(2_543_106)]);
}

#[test]
fn work_goes_on_after_a_stop_that_has_its_cause() {
    let mut solutions = solve(&problem("x^2 - 61y^2 = 1, x > 0, y > 0"), &Options::default()).unwrap();
    let cancelled = Handle::default();
    cancelled.cancel();
    for (handle, cause) in [(cancelled, Cause::Cancelled), (Handle::default().timeout(Duration::ZERO), Cause::Timeout)]
    {
        solutions.resume(&handle);
        assert_eq!(solutions.next().unwrap().unwrap_err().cause(), &cause);
        assert!(solutions.next().is_none() && solutions.nth(3).is_none());
        assert_eq!(solutions.prove_first(1).unwrap_err().cause(), &cause);
    }
    let handle = Handle::default();
    solutions.resume(&handle);
    assert_eq!(solutions.next().unwrap().unwrap().to_string(), "(1766319049, 226153980)");
    assert_ne!(handle.progress().stage, Stage::Starting);
    assert_eq!(solutions.greatest(1).unwrap().map(|last| last.len()), None);
}

#[test]
fn a_failure_and_a_doubt_have_their_causes() {
    let Outcome::Invalid(failure) = check(&Certificate::from_ron(&PELL.replace("h: \"61\"", "h: \"62\"")).unwrap())
    else {
        panic!()
    };
    assert_eq!((failure.place(), failure.rule()), (Place::Transform, Rule::SquareDivisor));
    let late = Handle::default().timeout(Duration::ZERO);
    let Outcome::Inconclusive(doubt) = check_under(&Certificate::from_ron(PELL).unwrap(), &late) else { panic!() };
    assert_eq!((doubt.place(), doubt.cause()), (Place::Transform, Shortage::Timeout));
}
