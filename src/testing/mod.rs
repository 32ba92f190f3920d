//! What the property tests share: their settings, small problems of every type, and brute force.

mod floors;
mod problems;
mod texts;

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::certificate::Certificate;
use crate::check::{Outcome, Settings, check_observed};
use crate::problem::{Case, Condition, Congruence, Equation, Problem, QuadraticForm};
use crate::trace::Record;

pub use problems::{RandomProblem, random_problem};
pub use texts::texts;

/// A seeded run of `count` cases, times the factor in `PELLUCID_CASES`.
pub fn cases(count: u32) -> Config {
    let factor = std::env::var("PELLUCID_CASES").ok().and_then(|text| text.parse().ok()).unwrap_or(1);
    Config {
        cases: count.saturating_mul(factor),
        max_local_rejects: u32::MAX,
        max_global_rejects: u32::MAX,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn problem(text: &str) -> Problem {
    text.parse().unwrap()
}

/// A problem that has only one case.
pub fn case(text: &str) -> Case {
    let [case] = problem(text).cases.try_into().unwrap();
    case
}

pub fn form([a, b, c]: [i64; 3]) -> QuadraticForm {
    QuadraticForm { a: a.into(), b: b.into(), c: c.into() }
}

fn small<const N: usize>(size: i64) -> impl Strategy<Value = [i64; N]> {
    proptest::array::uniform(-size..=size)
}

/// Coefficients that cover every conic type, with square factors and common factors more often than chance gives them.
fn coefficients() -> impl Strategy<Value = [i64; 6]> {
    let product = |[p, q, r, s, t, u]: [i64; 6]| [p * s, p * t + q * s, q * t, p * u + r * s, q * u + r * t, r * u];
    let shapes = prop_oneof![
        6 => small::<6>(12),
        2 => small::<6>(2),
        1 => small::<3>(9).prop_map(|[d, e, f]| [0, 0, 0, d, e, f]),
        2 => small::<6>(4).prop_map(product),
        3 => small::<6>(4).prop_map(|[m, p, q, d, e, f]| [m * p * p, 2 * m * p * q, m * q * q, 3 * d + f, 5 * e + p, f]),
        1 => small::<6>(4).prop_map(|[m, p, q, k, l, _]| [m * p * p, 2 * m * p * q, m * q * q, k * p, k * q, l]),
        2 => (small::<3>(5), 1i64..7, small::<2>(6)).prop_map(|([a, b, c], f, [d, e])| [a, b * f, c * f * f, d, e, 0]),
        2 => (1i64..200, small::<1>(60)).prop_map(|(d, [f])| [1, 0, -d, 0, 0, f]),
        1 => (small::<3>(6), small::<2>(5))
            .prop_map(|([a, b, c], [x, y])| [a, b, c, -2 * a * x - b * y, -b * x - 2 * c * y, a * x * x + b * x * y + c * y * y]),
    ];
    // Most random equations have no solution, so plant one in some.
    (shapes, prop::option::weighted(0.5, small::<2>(12)))
        .prop_map(|([a, b, c, d, e, f], planted)| {
            [a, b, c, d, e, planted.map_or(f, |[x, y]| -(a * x * x + b * x * y + c * y * y + d * x + e * y))]
        })
        .boxed()
}

/// Conics of every type through a rational point with small coordinates.
pub fn conics_with_a_point() -> impl Strategy<Value = Equation> {
    (coefficients(), small::<2>(6), 1i64..7).prop_map(|([a, b, c, d, e, _], [x, y], z)| {
        let f = -(a * x * x + b * x * y + c * y * y + (d * x + e * y) * z);
        Equation::new([a * z * z, b * z * z, c * z * z, d * z * z, e * z * z, f].map(BigInt::from))
    })
}

/// Conics of every type, with or without a rational point.
pub fn conics() -> impl Strategy<Value = Equation> {
    prop_oneof![coefficients().prop_map(|own| Equation::new(own.map(BigInt::from))), conics_with_a_point()]
}

fn condition() -> impl Strategy<Value = Condition> {
    let bound = |range| prop::option::weighted(0.3, range);
    (bound(-30i64..12), bound(-12i64..30), prop::option::weighted(0.3, (0i64..36, 2i64..13))).prop_map(
        |(min, max, congruence)| Condition {
            min: min.map(BigInt::from),
            max: max.map(BigInt::from),
            congruence: congruence.map_or_else(Congruence::default, |(residue, modulus)| {
                Congruence::new(&residue.into(), modulus.into())
            }),
            ..Condition::default()
        },
    )
}

/// Equations with bounds and a congruence on each variable.
pub fn plain_cases() -> impl Strategy<Value = Case> {
    (coefficients(), condition(), condition()).prop_map(|(coefficients, x, y)| {
        let mut case = Case::unconstrained(Equation::new(coefficients.map(BigInt::from)));
        (case.x.condition, case.y.condition) = (x, y);
        case
    })
}

/// Half are plain, and half have the wider conditions.
pub fn problems() -> impl Strategy<Value = Problem> {
    let wider = random_problem().prop_filter_map("too many cases", |random| random.text().parse().ok());
    prop_oneof![plain_cases().prop_map(Problem::from), wider]
}

/// The problem within |x|, |y| ≤ `side`.
pub fn boxed(mut problem: Problem, side: i64) -> Problem {
    for variable in problem.cases.iter_mut().flat_map(|case| [&mut case.x, &mut case.y]) {
        variable.condition.at_least((-side).into());
        variable.condition.at_most(side.into());
    }
    problem
}

/// The solutions with |x| + |y| ≤ `size`, in order, for a problem with short coefficients.
pub fn brute_force(problem: &Problem, size: i64) -> Vec<[i64; 2]> {
    let short = |case: &Case| case.equation.coefficients().map(|coefficient| i128::try_from(coefficient).unwrap());
    let curves: Vec<_> = problem.cases.iter().map(short).collect();
    let on_curve =
        |[x, y]: [i128; 2]| curves.iter().any(|[a, b, c, d, e, f]| (a * x + b * y + d) * x + (c * y + e) * y + f == 0);
    search(size, |[x, y]| on_curve([x.into(), y.into()]) && problem.is_solution(&x.into(), &y.into()))
}

fn search(size: i64, solves: impl Fn([i64; 2]) -> bool) -> Vec<[i64; 2]> {
    let diamond = (-size..=size).flat_map(|x| (x.abs() - size..=size - x.abs()).map(move |y| [x, y]));
    let mut found: Vec<_> = diamond.filter(|&point| solves(point)).collect();
    found.sort_by_key(|[x, y]| (x.abs() + y.abs(), -x, -y));
    found
}

/// The outcome of a check, and its record.
pub fn traced(certificate: &Certificate, settings: &Settings) -> (Outcome, Record) {
    let mut record = Record::default();
    (check_observed(certificate, settings, &mut record), record)
}

/// The record of a check that goes on after its faults.
pub fn past_faults(certificate: &Certificate) -> Record {
    let (_, mut record) = traced(certificate, &Settings::default());
    record.go_past_faults(certificate, &Settings::default());
    record
}
