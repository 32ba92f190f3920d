//! `pellucid survey`.

use serde_json::json;

use crate::batch::rows;
use crate::programs::pellucid;

#[test]
fn finds_the_terms_of_oeis_a031396() {
    let ran = pellucid(&["survey", "x^2 - Dy^2 = -1", "--for", "D=1..100", "--only", "solvable"], "");
    let found: Vec<u8> =
        rows(&ran).iter().map(|row| row["parameters"]["D"].as_str().unwrap().parse().unwrap()).collect();
    assert_eq!(found, [1, 2, 5, 10, 13, 17, 26, 29, 37, 41, 50, 53, 58, 61, 65, 73, 74, 82, 85, 89, 97]);
    assert_eq!((ran.status, &rows(&ran)[2]["row"]), (0, &5.into()));
}

#[test]
fn is_the_batch_of_its_instances() {
    let flags = ["--primitive", "--first", "2", "--shard", "2/3"];
    let survey = [&["survey", "x^2 - Dy^2 = N", "--for", "D=2..3", "--for", "N=-4..2^2 step 4"], &flags[..]].concat();
    let list: String = [2, 3].iter().flat_map(|d| [-4, 0, 4].map(|n| format!("x^2 - {d}y^2 = {n}\n"))).collect();
    let mut expected = rows(&pellucid(&[&["batch", "-"], &flags[..]].concat(), list));
    expected[0]["parameters"] = json!({"D": "2", "N": "0"});
    expected[1]["parameters"] = json!({"D": "3", "N": "0"});
    assert_eq!(rows(&pellucid(&survey, "")), expected);
}

#[test]
fn one_bad_value_is_a_bad_row() {
    let ran = pellucid(&["survey", "1/x + 1/y = 1/n", "--for", "n=0..1", "--positive", "--format", "csv"], "");
    let lines: Vec<_> = ran.output.lines().collect();
    assert_eq!(ran.status, 2);
    assert!(
        lines[0].ends_with(",note,n") && lines[1].contains("division by zero") && lines[2].ends_with(",2,2,1,1,,1"),
        "{lines:?}"
    );
}

#[test]
fn a_bad_problem_or_range_is_refused_before_any_row() {
    for (problem, range, cause) in [
        ("x^2 - Dy^2 = N", "D=2..9", "`N` has no value"),
        ("x^2 - 2y^2 = 1", "D=2..9", "`D` does not occur"),
        ("x^2 - Dy^2 = 1", "D=9..2", "the range is empty"),
        ("x^2 - Dy^2 = 1", "2..9", "expected a name"),
    ] {
        let ran = pellucid(&["survey", problem, "--for", range], "");
        assert!(ran.status == 2 && ran.output.is_empty() && ran.errors.contains(cause), "{}", ran.errors);
    }
}
