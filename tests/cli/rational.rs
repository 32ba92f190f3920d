//! Conics over the rationals and ternary forms, beside gp's `qfsolve`.

use std::process::Command;

use num_bigint::BigInt;
use serde_json::Value;

use crate::programs::{json, pellucid, run};

/// Seeded forms of every kind, each with gp's verdict. Many have a planted point, or square factors in the determinant.
const GP_FORMS: &str = r#"setrand(28);
r(n) = random(2 * n + 1) - n;
row(q) = my(G = [2*q[1], q[2], q[4]; q[2], 2*q[3], q[5]; q[4], q[5], 2*q[6]]); if (matdet(G), print([q, type(qfsolve(G)) == "t_COL"]));
of(G) = [G[1,1], 2*G[1,2], G[2,2], 2*G[1,3], 2*G[2,3], G[3,3]];
for (i = 1, 400, row(vector(6, j, r(9))));
for (i = 1, 300, row(vector(6, j, r(10^(1 + i % 8)))));
for (i = 1, 400, row([1 + random(200), 0, r(200), 0, 0, r(200)]));
for (i = 1, 300, my(M = matrix(3, 3, j, k, r(6))); row(of(M~ * matdiagonal([2^random(7) * r(9), 3^random(5) * r(9), 5^random(4) * r(9)]) * M)));
for (i = 1, 200, my(q = vector(5, j, r(10^5)), [x, y, z] = [r(99), r(99), 1 + random(99)]); row(concat(q * z^2, -q * [x^2, x*y, y^2, x*z, y*z]~)));
"#;

fn integer(value: &Value) -> BigInt {
    value.as_str().unwrap().parse().unwrap()
}

/// Asks for the rational points of each conic, and for the triples of its form, in one batch.
fn assert_verdicts(conics: &[([BigInt; 6], bool)]) {
    let texts = |([a, b, c, d, e, f], _): &([BigInt; 6], bool)| {
        let part = format!("({a})x^2 + ({b})xy + ({c})y^2");
        format!("{part} + ({d})x + ({e})y + ({f}) = 0, x, y rational\n{part} + ({d})xz + ({e})yz + ({f})z^2 = 0\n")
    };
    let ran = pellucid(&["batch", "-"], conics.iter().map(texts).collect::<String>());
    assert_eq!((ran.status, ran.output.lines().count()), (0, 2 * conics.len()), "{}", ran.errors);
    for (line, ([a, b, c, d, e, f], is_solvable)) in ran.output.lines().zip(conics.iter().flat_map(|own| [own, own])) {
        let row: Value = serde_json::from_str(line).unwrap();
        assert!(
            row["verdict"] == if *is_solvable { "solvable" } else { "unsolvable" } && row["proof"] == "checked",
            "{line}"
        );
        assert_eq!(row["solutions"].as_array().unwrap().len(), 5 * usize::from(*is_solvable), "{line}");
        for point in row["solutions"].as_array().unwrap() {
            let third = point.get("z").unwrap_or(&point["denominator"]);
            let [x, y, z] = [&point["x"], &point["y"], third].map(|own| integer(&own["value"]));
            assert_eq!(
                a * &x * &x + b * &x * &y + c * &y * &y + (d * &x + e * &y + f * &z) * &z,
                BigInt::ZERO,
                "{line}"
            );
        }
    }
}

#[test]
fn verdicts_are_those_of_qfsolve() {
    let conic = |line: &str| {
        let (coefficients, verdict): ([i128; 6], u8) = serde_json::from_str(line).unwrap();
        (coefficients.map(BigInt::from), verdict == 1)
    };
    let conics: Vec<_> = run(Command::new("gp").args(["-q", "-f"]), GP_FORMS).output.lines().map(conic).collect();
    let solvable = conics.iter().filter(|(_, is_solvable)| *is_solvable).count();
    assert!(solvable > 500 && conics.len() - solvable > 500, "{solvable} of {}", conics.len());
    assert_verdicts(&conics);
}

#[test]
fn only_the_determinant_is_factored_and_its_factors_may_be_given() {
    // Both are primes that are 1 modulo 4, and nothing here could split their product.
    let [p, q]: [BigInt; 2] = [BigInt::from(10).pow(60) + 873, BigInt::from(10).pow(70) + 33];
    let text = format!("x^2 + y^2 = {}z^2", &p * &q);
    let stopped = pellucid(&["solve", &text, "--timeout", "0.2"], "");
    assert!(stopped.status == 3 && stopped.output.contains("undecided"), "{}", stopped.output);
    assert_eq!(json(&["solve", &text, "--json", "--factor", &p.to_string()])["verdict"], "solvable");
    // A "no" may need no factor at all.
    for text in [format!("x^2 + y^2 = 3*{}z^2", &p * &q), format!("x^2 + y^2 = {}z^2", &p * (&q + 658))] {
        assert_eq!(json(&["solve", &text, "--json"])["proof"], "checked");
    }
}

#[test]
fn the_page_gives_small_points_and_the_parametrization() {
    let page = |arguments: &[&str]| pellucid(&[&["solve"], arguments].concat(), "").output;
    for (arguments, parts) in [
        (
            &["x^2 + y^2 = z^2"][..],
            &["gcd(x, y, z) = 1", "in no proved order", "x = s² − t², y = 2st, z = s² + t²", "divides 2"][..],
        ),
        (&["x^2 + y^2 = 2", "--rational"], &["x, y rational", "5  x = 7/5   y = 1/5"]),
        (
            &["x^2 + y^2 = z^2, 0 < x < y, z > 0", "--first", "2"],
            &["x = 3   y = 4    z = 5", "x = 5   y = 12   z = 13", "partial"],
        ),
        (&["x^2 + y^2 = z^2, x, y, z > 0", "--first", "1", "--eval", "x + y + z"], &["x + y + z = 12"]),
        (&["x^2 + y^2 = 3z^2"], &["unsolvable", "other than 0", "modulo 3"]),
        (&["x^2 = 2y^2", "--rational"], &["The only solution", "x = 0   y = 0"]),
        (&["x^2 - 34y^2 = -1"], &["unsolvable", "It has rational solutions, such as (x, y) = (5/3, 1/3)"]),
        (&["(x - z)^2 + (y - z)^2 = 0, 1 <= x <= 9", "--count"], &["Only triples with no common factor"]),
        // The multiples of (1, 1, 1) would pass.
        (&["(x - z)^2 + (y - z)^2 = 0, x > 5"], &["undecided", "multiples are not tested"]),
    ] {
        let page = page(arguments);
        assert!(parts.iter().all(|part| page.contains(part)), "{page}");
    }
    for text in ["x^2 + y^2 = 3", "x^2 + y^2 = 2, x > 1"] {
        assert!(!page(&[text]).contains("rational solutions"), "{text}");
    }
}

#[test]
fn a_family_has_the_forms_and_their_common_factor() {
    let answer = json(&["solve", "--json", "a^2 + b^2 = c^2"]);
    let family = r#"{"kind":"parametric","forms":[["1","0","-1"],["0","2","0"],["1","0","1"]],"common_factor":"2"}"#;
    assert_eq!(answer["families"][0], serde_json::from_str::<Value>(family).unwrap());
    assert_eq!([&answer["order"], &answer["problem"]["over"], &answer["problem"]["third"]], ["none", "triples", "c"]);
}

#[test]
fn what_needs_integers_or_an_order_is_refused() {
    for flags in [&["--mod", "7"][..], &["--order", "x"], &["--last", "1"], &["--eval", "denominator"]] {
        let ran = pellucid(&[&["solve", "x^2 + y^2 = 2", "--rational"], flags].concat(), "");
        assert!(ran.status >= 2 && !ran.output.contains("x = "), "{flags:?}: {}{}", ran.output, ran.errors);
    }
    let checked = pellucid(&["check", "-", "--mod", "7"], crate::certificates::frozen("v3/point"));
    assert!(checked.output.contains("y = 2/3") && checked.errors.contains("fractions"), "{}", checked.errors);
}

#[test]
fn a_survey_takes_both_kinds() {
    let total = json(&["survey", "x^2 + y^2 = n", "--rational", "--for", "n=1..1000", "--total"]);
    assert_eq!([&total["solvable"], &total["unsolvable"]], ["330", "670"]);
    assert_eq!(json(&["survey", "x^2 + y^2 = n*z^2", "--for", "n=1..1000", "--total"]), total);
    let table = pellucid(&["survey", "4x^2 + 4y^2 = n", "--rational", "--for", "n=2", "--format", "csv"], "").output;
    assert!(table.contains(",solvable,checked,false,1/2,1/2,,,,2"), "{table}");
}

#[test]
fn the_hint_for_a_third_variable_is_a_survey_that_runs() {
    let errors = pellucid(&["solve", "x^2 + y^2 = z^3"], "").errors;
    let [_, problem, flags] = errors.split('"').collect::<Vec<_>>()[..] else { panic!("{errors}") };
    let arguments: Vec<_> = ["survey", problem, "--total"].into_iter().chain(flags.split_whitespace()).collect();
    assert_eq!(json(&arguments)["rows"], "100");
}
