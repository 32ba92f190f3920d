//! The lowering, held to the evaluator over a box: it neither loses a solution nor makes one up.

use num_bigint::BigInt;
use proptest::prelude::*;

use crate::asked::Coordinates;
use crate::evaluate::holds;
use crate::problem::{Case, Domain, Problem};
use crate::testing::{conics, problem, texts};

const NAMES: [[&str; 3]; 7] = [
    ["x", "y", "z"],
    ["a", "b", "c"],
    ["y", "x", "z"],
    ["z", "y", "x"],
    ["width", "x_1", "n"],
    ["X", "x", "y"],
    ["a", "b", "two"],
];
const SIDE: i64 = 6;
/// How far a variable that the text does not name is searched for.
const REACH: i64 = 400;

/// Every choice of `count` integers in the box.
fn points(count: usize) -> Vec<Vec<BigInt>> {
    let extended = |points: Vec<Vec<BigInt>>, _| {
        let with_each = |point: &Vec<BigInt>| {
            (-SIDE..=SIDE).map(|value| [&point[..], &[value.into()]].concat()).collect::<Vec<_>>()
        };
        points.iter().flat_map(with_each).collect()
    };
    (0..count).fold(vec![Vec::new()], extended)
}

/// Whether some solution of the problem gives these values to the variables that it shows.
fn has_solution(problem: &Problem, point: &[(&str, &BigInt)]) -> bool {
    let given = |name: &str| point.iter().find(|(own, _)| *own == name).map(|(_, value)| (*value).clone());
    let [xs, ys] = problem
        .variables()
        .map(|name| given(name).map_or((-REACH..=REACH).map(BigInt::from).collect(), |value| vec![value]));
    let agrees = |case: usize, x: &BigInt, y: &BigInt| {
        let mut values = problem.names().into_iter().zip(problem.values_in(case));
        values
            .all(|(name, value)| given(name).is_none_or(|given| value.numerator_at(x, y) == given * &value.denominator))
    };
    let solves =
        |x, y| problem.cases.iter().enumerate().any(|(index, case)| case.is_solution(x, y) && agrees(index, x, y));
    xs.iter().any(|x| ys.iter().any(|y| solves(x, y)))
}

fn accepted() -> impl Strategy<Value = String> {
    texts().prop_filter("refused", |text| text.parse::<Problem>().is_ok())
}

proptest! {
    #![proptest_config(crate::testing::cases(1000))]

    #[test]
    fn every_solution_of_the_problem_satisfies_the_statement(text in accepted()) {
        let problem = problem(&text);
        for point in points(2) {
            for (index, _) in problem.cases.iter().enumerate().filter(|(_, case)| case.is_solution(&point[0], &point[1])) {
                prop_assert!(problem.answers_the_statement(Coordinates::of(index, [&point[0], &point[1]])), "{text} at {point:?}: {problem}");
            }
        }
    }

    #[test]
    fn every_solution_of_the_statement_solves_the_problem(text in accepted()) {
        let problem = problem(&text);
        let statement = problem.statement().unwrap();
        for values in points(statement.variables.len()) {
            let point: Vec<_> = statement.variables.iter().map(|name| name.spelling.as_str()).zip(&values).collect();
            let verdict = holds(statement, &point);
            prop_assert!(verdict.is_ok(), "{text} at {point:?}");
            prop_assert!(verdict == Ok(false) || has_solution(&problem, &point), "{text} at {point:?}: {problem}");
        }
    }

    #[test]
    fn the_statement_and_the_problem_read_back(text in accepted()) {
        let problem = problem(&text);
        let statement = problem.statement().unwrap();
        let typeset = statement.printed(crate::problem::Signs::UNICODE).join(", ");
        for echo in [statement.to_string(), typeset, problem.to_string(), problem.typeset()] {
            let read = echo.parse::<Problem>();
            prop_assert!(read.as_ref() == Ok(&problem), "{text} as {echo}: {:?}", read.map(|read| read.to_string()));
        }
    }

    #[test]
    fn a_problem_outside_the_integers_reads_back(equation in conics(), names in prop::sample::select(&NAMES[..]), is_affine: bool) {
        // Only an edit makes the ternary form 0, and no text does.
        prop_assume!(is_affine || equation != Default::default());
        let mut case = Case::unconstrained(equation);
        [case.x.name, case.y.name] = [names[0], names[1]].map(str::to_owned);
        let domain = if is_affine { Domain::Rationals } else { Domain::Triples(names[2].to_owned()) };
        let problem = Problem { domain, ..case.into() };
        for echo in [problem.to_string(), problem.typeset()] {
            let read = echo.parse::<Problem>();
            prop_assert!(read.as_ref() == Ok(&problem), "{echo}: {:?}", read.map(|read| read.to_string()));
        }
    }

    #[test]
    fn clauses_that_are_said_to_clash_have_no_solution(text in accepted()) {
        let problem = problem(&text);
        let Some(clauses) = problem.contradiction() else { return Ok(()) };
        let statement = crate::statement::Statement { clauses, ..problem.statement().unwrap().clone() };
        for values in points(statement.variables.len()) {
            let point: Vec<_> = statement.variables.iter().map(|name| name.spelling.as_str()).zip(&values).collect();
            prop_assert_ne!(holds(&statement, &point), Ok(true), "{} at {:?}", text, point);
        }
    }
}

#[test]
fn a_pair_that_fails_the_statement_is_noticed() {
    let mut problem: Problem = "2n + 1 = x^2, 3n + 1 = y^2, n > 0".parse().unwrap();
    let [x, y] = [9, 11].map(BigInt::from);
    let (solution, one) = (Coordinates::of(0, [&x, &y]), BigInt::from(1));
    assert!(
        problem.answers_the_statement(solution) && !problem.answers_the_statement(Coordinates::of(0, [&one, &one]))
    );
    problem.eliminated[0].numerator.f += 2;
    assert!(!problem.answers_the_statement(solution));
}

#[test]
fn a_divided_first_power_and_a_bare_side_read_back() {
    for problem in ["x^1 / 2 = y", "y = 0, x - 3"].map(problem) {
        assert_eq!(problem.statement().unwrap().to_string().parse::<Problem>(), Ok(problem));
    }
}
