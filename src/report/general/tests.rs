use std::collections::BTreeSet;

use proptest::prelude::*;
use rug::Integer;

use super::orbit::{Orbit, Unit, folded};
use super::surd::Surd;
use super::{General, Line};
use crate::api::{Options, solve};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::problem::{Conic, Problem};
use crate::solve::Pair;
use crate::solve::family::{Exclusions, Families, Family};
use crate::testing::{brute_force, cases, problem, problems};

fn families(problem: &Problem) -> Families {
    solve(problem, &Options::default()).unwrap().rules(400, Exclusions::Named).unwrap()
}

fn lines(text: &str) -> Vec<String> {
    let problem = problem(text);
    let line = |line: Line| match line {
        Line::Rule(clauses) | Line::Step(clauses) | Line::Points(clauses) => clauses.join(" "),
        Line::Letter { name, number, spelling } => {
            format!("{name}: {}", spelling.unwrap_or(number.digits().to_string()))
        }
        Line::Remark(text) => text,
    };
    General::new(families(&problem), &problem, 100).lines.into_iter().map(line).collect()
}

#[test]
fn it_reads_as_a_textbook_has_it() {
    for (text, expected) in [
        (
            "x^2 - 61y^2 = 1",
            &[
                "x + y√61 = ±(1766319049 + 226153980√61)ⁿ for every integer n",
                "from n to n + 1: (x, y) → (1766319049x + 13795392780y, 226153980x + 1766319049y)",
            ][..],
        ),
        (
            "x^2 - 2y^2 = 7",
            &["x + y√2 = ±(3 ± √2)(3 + 2√2)ⁿ for every integer n", "from n to n + 1: (x, y) → (3x + 4y, 2x + 3y)"],
        ),
        (
            "x^2 - 2y^2 = 1, x > 0, y > 0",
            &["x + y√2 = (3 + 2√2)ⁿ for n ≥ 1", "from n to n + 1: (x, y) → (3x + 4y, 2x + 3y)"],
        ),
        (
            "x^2 - 2y^2 = -1, x > 0, y < 0",
            &["x − y√2 = (1 + √2)(3 + 2√2)ⁿ for n ≥ 0", "from n to n + 1: (x, y) → (3x − 4y, −2x + 3y)"],
        ),
        (
            "x^2 - 5y^2 = 4",
            &["x + y√5 = ±2·((3 + √5)/2)ⁿ for every integer n", "from n to n + 1: (x, y) → ((3x + 5y)/2, (x + 3y)/2)"],
        ),
        (
            "n(n+1)/2 = m^2, m > 0, n > 0",
            &["2n + 1 + 2m√2 = (3 + 2√2)ᵏ for k ≥ 1", "from k to k + 1: (n, m) → (3n + 4m + 1, 2n + 3m + 1)"],
        ),
        (
            "x^2 - 1000099y^2 = 1",
            &[
                "x + y√1000099 = ±(u + v√1000099)ⁿ for every integer n",
                "from n to n + 1: (x, y) → (ux + 1000099vy, vx + uy)",
                "u: 1128",
                "v: 1125",
            ],
        ),
        (
            "x^2 - 4729494y^2 = 1, 9314 | y, x > 0, y > 0",
            &[
                "x + y√4729494 = (u + v√4729494)^(2329n) for n ≥ 1",
                "from n to n + 1: (x, y) → (px + 4729494qy, qx + py), with p + q√4729494 = (u + v√4729494)^2329",
                "u: 45",
                "v: 41",
            ],
        ),
        (
            "x^2 - (10^14+31)y^2 = 1",
            &[
                "x + y√D = ±ηⁿ for every integer n",
                "from n to n + 1: (x, y) → (ux + Dvy, vx + uy), with u + v√D = η",
                "η is the least unit above 1 in ℤ[√D]; its logarithm is 7475522.9100",
                "D: 10^14+31",
            ],
        ),
        ("x^2 + y^2 = 25", &["(±5, 0) (0, ±5) (±4, ±3) (±3, ±4)"]),
        ("x^2 + xy + 3y^2 = 5", &["±(1, 1) ±(2, −1)"]),
        ("x^2 - 7y = 2", &["x = ±(7t + 3), y = 7t² + 6t + 1, for every integer t"]),
    ] {
        assert_eq!(lines(text), expected, "{text}");
    }
}

#[test]
fn a_huge_discriminant_keeps_its_spelling() {
    let lines = lines("x^2 - 5^201y^2 = -1");
    assert_eq!(lines[0], "x + y√D = ±((1 + √5)/2)^(un + v) for every integer n");
    assert!(lines.contains(&"D: 5^201".to_owned()), "{lines:?}");
}

/// The solutions that a closed form gives at n.
fn points(orbit: &Orbit, n: i32) -> Vec<Pair> {
    let (Unit::Written(unit), radicand) = (&orbit.unit, &orbit.radicand) else { panic!("the unit is too long") };
    let exponent = (orbit.step.clone() * n + &orbit.first).to_i32().unwrap();
    let base = if exponent < 0 { unit.inverse(radicand) } else { unit.clone() };
    let power = (0..32).rev().fold(Surd::new(1, 0, 1), |power, bit| {
        let square = power.times(&power, radicand);
        if exponent.unsigned_abs() >> bit & 1 == 1 { square.times(&base, radicand) } else { square }
    });
    let mut factors = vec![orbit.factor.clone()];
    factors.extend(orbit.either_conjugate.then(|| orbit.factor.conjugate()));
    factors.extend(factors.clone().iter().filter(|_| orbit.either_sign).map(Surd::negated));
    let point = |factor: &Surd| {
        let (Surd { p, q, r }, [[a, b, c], [d, e, f]]) = (factor.times(&power, radicand), orbit.left.rows.clone());
        let (p, q) = (p / &r - c, q * radicand / (orbit.left.radicand.clone() * radicand).sqrt() / r - f);
        let determinant = a.clone() * &e - &b * &d;
        Pair { x: (e * &p - b * &q) / &determinant, y: (a * q - d * p) / determinant }
    };
    factors.iter().filter(|_| orbit.parameter.contains(&Integer::from(n))).map(point).collect()
}

fn orbits(families: Families) -> (Vec<Orbit>, Vec<Pair>) {
    let (mut orbits, mut listed) = (Vec::new(), Vec::new());
    for family in families.list {
        match family {
            Family::Recurrence { rule, parameter } => orbits.push(Orbit::written(&rule, parameter)),
            Family::Compact { rule, parameter } => orbits.push(Orbit::compact(*rule, parameter)),
            Family::Finite(pairs) => listed = pairs,
            _ => panic!("not a hyperbola"),
        }
    }
    (folded(orbits), listed)
}

#[test]
fn a_unit_too_long_to_write_still_gives_the_least_solutions() {
    for text in [
        "x^2 - 5^15y^2 = -1",
        "x^2 - 5^15y^2 = -1, x > 0, y < 0",
        "x^2 - 5^15y^2 = -1, x < 0, y > 0",
        "x^2 - 2*3^18y^2 = 7",
        "(x + y + 1)^2 - 2y^2 = 7, y = 1 mod 3^11",
        "2x^2 - y^2 = 1, x = 1 mod 100003, y > 0",
    ] {
        let problem = problem(text);
        let (orbits, _) = orbits(families(&problem));
        let given: Vec<_> = orbits.iter().flat_map(|orbit| (-1..=1).flat_map(|n| points(orbit, n))).collect();
        assert!(orbits.iter().all(|orbit| orbit.step > 1), "{text}");
        assert!(given.iter().all(|pair| problem.is_solution(&from_gmp(&pair.x), &from_gmp(&pair.y))), "{text}");
        for solution in solve(&problem, &Options::default()).unwrap().take(2) {
            let solution = solution.unwrap();
            let is_it = |pair: &Pair| {
                solution.numbers()[0].describes(&pair.x.to_string())
                    && solution.numbers()[1].describes(&pair.y.to_string())
            };
            assert!(given.iter().any(is_it), "{text}");
        }
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn closed_forms_give_each_small_solution_once_and_steps_lead_along_them(
        problem in problems().prop_filter("another type", |problem| problem.cases.iter().all(|case| case.equation.conic() == Conic::Hyperbola)),
    ) {
        let families = families(&problem);
        prop_assume!(families.complete && families.list.iter().all(|family| !matches!(family, Family::Compact { .. })));
        let (orbits, mut given) = orbits(families);
        for orbit in &orbits {
            let Unit::Written(unit) = &orbit.unit else { unreachable!() };
            prop_assert!(!unit.is_the_lesser() && unit.p.is_positive());
            let reach = if unit.p.significant_bits() > 64 { 2 } else { 12 };
            given.extend((-reach..=reach).flat_map(|n| points(orbit, n)));
            for (now, next) in points(orbit, 1).into_iter().zip(points(orbit, 2)) {
                let [x, y] = orbit.left.step(unit).map(|([p, q, r], denominator)| (p * &now.x + q * &now.y + r) / denominator);
                prop_assert!((x, y) == (next.x, next.y), "{problem}");
            }
        }
        let distinct: BTreeSet<_> = given.iter().map(|pair| (pair.x.clone(), pair.y.clone())).collect();
        prop_assert_eq!(distinct.len(), given.len(), "{}", problem);
        prop_assert!(distinct.iter().all(|(x, y)| problem.is_solution(&from_gmp(x), &from_gmp(y))), "{problem}");
        for [x, y] in brute_force(&problem, 40) {
            prop_assert!(distinct.contains(&(to_gmp(&x.into()), to_gmp(&y.into()))), "{problem}");
        }
    }
}
