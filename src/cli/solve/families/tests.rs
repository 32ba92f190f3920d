//! Families, run from their JSON as another program would, against brute force.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use proptest::prelude::*;
use serde_json::Value;

use super::written;
use crate::api::{Options, solve};
use crate::problem::{Case, Equation, Problem};
use crate::testing::{brute_force, cases, problem, problems};

const SIZE: i64 = 40;
/// No parameter beyond this gives a point within the size, for coefficients as small as the random ones.
const REACH: i64 = 400;

fn integer(value: &Value) -> BigInt {
    value.as_str().unwrap().parse().unwrap()
}

fn pair(value: &Value) -> [BigInt; 2] {
    [integer(&value["x"]), integer(&value["y"])]
}

fn allows(family: &Value, t: i64) -> bool {
    let holds = |end: &Value, sign: i64| end.is_null() || !((integer(end) - t) * sign).is_negative();
    family["t"].as_array().unwrap().iter().any(|range| holds(&range["min"], -1) && holds(&range["max"], 1))
}

/// `None` if excluded classes split them into too many.
fn families(problem: &Problem) -> Option<Vec<Value>> {
    let limit = if problem.cases.iter().all(Case::is_plain) { 100_000 } else { 40 };
    let families = solve(problem, &Options::default()).unwrap().families(limit).unwrap();
    assert!(families.complete || limit == 40);
    families
        .complete
        .then(|| families.list.iter().map(|family| serde_json::to_value(written(family)).unwrap()).collect())
}

fn recurrence(family: &Value) -> Vec<(i64, [BigInt; 2])> {
    let (trace, constant) = (integer(&family["trace"]), pair(&family["constant"]));
    let seeds = [pair(&family["seeds"][0]), pair(&family["seeds"][1])];
    let mut points = vec![(0, seeds[0].clone()), (1, seeds[1].clone())];
    for ([mut before, mut now], mut t, step) in [(seeds.clone(), 1, 1), ([seeds[1].clone(), seeds[0].clone()], 0, -1)] {
        for _ in 0..12 {
            (before, now) = (now.clone(), [0, 1].map(|i| &trace * &now[i] - &before[i] + &constant[i]));
            t += step;
            points.push((t, now.clone()));
        }
    }
    points.sort();
    if let Some(rows) = family["step"].as_array() {
        for [(_, [x, y]), (_, next)] in points.windows(2).map(|window| [&window[0], &window[1]]) {
            assert_eq!(
                &[0, 1].map(|i| integer(&rows[i][0]) * x + integer(&rows[i][1]) * y + integer(&rows[i][2])),
                next
            );
        }
    }
    points
}

fn members(family: &Value, problem: &Problem) -> Vec<[BigInt; 2]> {
    let at = |name: &str, t: i64| {
        (integer(&family[name][2]) * t + integer(&family[name][1])) * t + integer(&family[name][0])
    };
    match family["kind"].as_str().unwrap() {
        "finite" => family["points"].as_array().unwrap().iter().map(pair).collect(),
        "all" => {
            let square = (-SIZE..=SIZE).flat_map(|x| (-SIZE..=SIZE).map(move |y| [x, y].map(BigInt::from)));
            let identities = || problem.cases.iter().filter(|case| case.equation == Equation::default());
            square.filter(|[x, y]| identities().any(|case| case.admits(x, y))).collect()
        }
        "polynomial" => (-REACH..=REACH).filter(|&t| allows(family, t)).map(|t| [at("x", t), at("y", t)]).collect(),
        "recurrence" => {
            recurrence(family).into_iter().filter(|(t, _)| allows(family, *t)).map(|(_, point)| point).collect()
        }
        other => panic!("a family of kind {other}"),
    }
}

proptest! {
    #![proptest_config(cases(1800))]

    #[test]
    fn families_generate_what_brute_force_finds(problem in problems()) {
        let families = families(&problem).ok_or(TestCaseError::reject("too many"))?;
        prop_assume!(families.iter().all(|family| family["kind"] != "compact"));
        let mut found = Vec::new();
        for [x, y] in families.iter().flat_map(|family| members(family, &problem)) {
            prop_assert!(problem.is_solution(&x, &y), "{problem} does not have ({x}, {y})");
            found.extend((x.abs() + y.abs() <= SIZE.into()).then(|| [x, y].map(|value| value.to_i64().unwrap())));
        }
        found.sort_by_key(|[x, y]| (x.abs() + y.abs(), -x, -y));
        prop_assert_eq!(found, brute_force(&problem, SIZE), "{}", problem);
    }
}

/// Far out, A and B√Δ both equal the element itself, which the family gives by its logarithm.
#[test]
fn compact_families_give_the_signs_and_sizes_of_the_listed_solutions() {
    for text in [
        "x^2 - 410286423278424y^2 = 1, x > 0, y > 0",
        "x^2 - 5^21*y^2 = -1, x < 0, y > 0",
        "x^2 - 45769010465263y^2 = 1000037, x > 0, y < 0",
        "479215x^2 - 678181xy - 8510y^2 - 527035x - 804014y - 82554435480 = 0, x = 3 mod 7, y = 6 mod 11, x > 10^9",
    ] {
        let mut predicted = Vec::new();
        for family in families(&problem(text)).unwrap() {
            let real = |value: &Value| value.as_str().unwrap().parse::<f64>().unwrap();
            let (root, scale) = (real(&family["discriminant"]).sqrt(), real(&family["scale"]));
            for t in (0..4).filter(|&t| allows(&family, t)) {
                let exponent = real(&family["exponent"][0]) + real(&family["exponent"][1]) * t as f64;
                let log = real(&family["log_generator"]) + exponent * real(&family["regulator"]);
                let slopes = ["x", "y"].map(|name| {
                    (real(&family[name][0]) + real(&family[name][1]) / root) * scale / real(&family["denominator"])
                });
                predicted.push(slopes.map(|slope| {
                    (slope < 0.0, BigInt::from(((log + slope.abs().ln()) / std::f64::consts::LN_10) as u64 + 1))
                }));
            }
        }
        let least = solve(&problem(text), &Options::default()).unwrap().next().unwrap().unwrap();
        assert!(
            predicted.contains(&[least.x(), least.y()].map(|n| (n.is_negative(), n.digits().clone()))),
            "{text}: {predicted:?}"
        );
    }
}

/// The unit is 1 + √2, and the base has norm ±7.
#[test]
fn a_compact_family_names_its_generator() {
    let family = &families(&problem("x^2 - 2y^2 = 7, x > 0, y > 0, y = 1 mod 100003")).unwrap()[0];
    assert_eq!(family["kind"], "compact");
    assert_eq!(family["unit"], serde_json::json!(["2", "1"]));
    let [a, b] = [0, 1].map(|i| integer(&family["base"][i]));
    assert_eq!(BigInt::abs(&(&a * &a - 8 * &b * &b)), BigInt::from(4 * 7));
    assert_eq!(integer(&family["ideal"][0]), BigInt::from(7));
}
