//! The results and exit statuses of `check`.

use serde_json::Value;

use crate::certificates::frozen;
use crate::programs::{json, pellucid};

const CATTLE: &str = "tests/frozen/certificates-v1/cattle.ron";
const PELL: &str = include_str!("../frozen/certificates-v1/pell.ron");

#[test]
fn a_valid_certificate_gives_its_solution() {
    let x = &json(&["check", CATTLE, "--json", "--mod", "1000"])["solution"]["x"];
    assert_eq!([&x["digits"], &x["leading"], &x["residue"]], ["103273", "37653445023472058840", "49"]);
}

#[test]
fn an_invalid_certificate_gives_the_step_the_identity_and_both_sides() {
    let ran = pellucid(&["check", "--json", "-"], PELL.replacen("of: 1,", "of: 0,", 1));
    let result: Value = serde_json::from_str(&ran.output).unwrap();
    assert_eq!(ran.status, 1);
    assert_eq!(
        [&result["result"], &result["verdict"], &result["step"], &result["identity"]],
        ["invalid", "solvable", "2", "Q′ = Sᵀ·Q·S"]
    );
    assert_ne!(result["sides"][0], result["sides"][1]);
}

#[test]
fn an_argument_that_does_not_fit_its_equation_is_not_explained() {
    let parabola = include_str!("../frozen/certificates-v1/inert-factor.ron").replacen(
        "\"1\", \"0\", \"1\"",
        "\"1\", \"0\", \"0\"",
        1,
    );
    let ran = pellucid(&["check", "-"], parabola);
    assert_eq!(ran.status, 1);
    assert!(ran.output.contains("a conic with a centre") && !ran.output.contains("Reason"), "{}", ran.output);
}

#[test]
fn too_much_work_is_inconclusive() {
    let modulus = include_str!("../frozen/certificates-v1/modulus.ron").replace("\"4\"", "\"4000000000000\"");
    let ran = pellucid(&["check", "-"], modulus);
    assert_eq!(ran.status, 3);
    assert!(ran.output.contains("inconclusive") && ran.output.contains("work budget"), "{}", ran.output);
}

#[test]
fn many_files_are_all_checked_and_the_worst_decides() {
    let ran = pellucid(&["check", "--json", "missing.ron", "-", CATTLE], PELL.replace("h: \"61\"", "h: \"62\""));
    let results: Vec<_> =
        ran.output.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["result"].clone()).collect();
    assert_eq!((ran.status, results), (2, ["unreadable", "invalid", "valid"].map(Value::from).to_vec()));
    assert!(ran.errors.contains("missing.ron"));
}

#[test]
fn every_solution_of_a_proved_list_is_shown() {
    for name in ["v2/list-complete", "v2/list-far", "v2/list-alternatives"] {
        let checked: serde_json::Value =
            serde_json::from_str(&pellucid(&["check", "--json", "--mod", "7", "-"], frozen(name)).output).unwrap();
        let solutions = checked["solutions"].as_array().unwrap();
        assert!(solutions.len() > 1 && checked["listed"].as_str() == Some(&solutions.len().to_string()), "{name}");
        assert!(
            solutions[0] == checked["solution"]
                && solutions[0] != solutions[1]
                && solutions[1]["y"]["residue"].is_string()
        );
        let text = pellucid(&["check", "-"], frozen(name)).output;
        assert!(
            text.contains(&format!(" {}  x = ", solutions.len())) && text.contains("in order of |x| + |y|"),
            "{text}"
        );
    }
}
