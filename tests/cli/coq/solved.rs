//! The same, for what the solver finds today.

use std::fs;

use pellucid::{Certificate, Problem};

use super::{assert_agreement, claim};
use crate::certificates::export;
use crate::programs::pellucid;

fn certificate(problem: &str, flags: &[&str]) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("c.ron");
    pellucid(&[&["solve", "--families", "0", "--cert", file.to_str().unwrap()], flags, &["--", problem]].concat(), "");
    fs::read_to_string(file).ok()
}

/// The problem in a theorem, by way of our own parser.
fn stated(claim: &str) -> Problem {
    let (binder, text) = claim.split_once(" : Z, ").unwrap();
    let names: Vec<_> = binder.split(' ').rev().take(2).collect();
    let clause = |clause: &str| match clause.split(' ').collect::<Vec<_>>()[..] {
        ["Z.gcd", x, y, "=", "1"] => format!("gcd({x}, {y}) = 1"),
        [ref value @ .., "mod", modulus, relation, residue] => {
            format!("{} {relation} {residue} mod {modulus}", value.join(" "))
        }
        _ => clause.to_owned(),
    };
    let cases: Vec<_> = text.split(" -> ").next().unwrap().split(" \\/ ").collect();
    let case = |case: &&str| {
        let case = if cases.len() > 1 { &case[1..case.len() - 1] } else { case };
        case.split(" /\\ ").map(clause).collect::<Vec<_>>().join(" and ").replace("<>", "!=")
    };
    let text =
        format!("{}, variables ({}, {})", cases.iter().map(case).collect::<Vec<_>>().join(" or "), names[1], names[0]);
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn theorems_of_the_corpus_state_their_problems_and_are_accepted() {
    let rows = [include_str!("../../corpus/small.jsonl"), include_str!("../../corpus/asked.jsonl")].into_iter();
    let mut certificates = Vec::new();
    for (number, line) in rows.flat_map(str::lines).enumerate() {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let flags: &[&str] = match row["complete"] == true {
            true => &["--prove-list"],
            false => &["--first", "1", "--succinct", "--nth", ["1", "7"][number % 2]],
        };
        let Some(text) = certificate(row["input"].as_str().unwrap(), flags) else { continue };
        let ran = export(&text, "coq");
        if ran.status == 0 && !text.contains("eliminated") {
            assert_eq!(Some(&stated(&claim(&ran.output))), Certificate::from_ron(&text).unwrap().problem(), "{line}");
        }
        certificates.push(text);
    }
    let [valid, invalid] = assert_agreement(&certificates);
    assert!(valid > 250 && invalid == 0, "{valid} and {invalid}");
}

#[test]
fn edges_are_accepted() {
    let succinct: &[&str] = &["--first", "1", "--succinct"];
    let cases: [(&str, &[&str], &str); 11] = [
        ("x^2 - 61y^2 = 1, x = 1766319049, y > 0", succinct, "1766319049 <= x /\\ x <= 1766319049"),
        ("x^2 - 2y^2 = 1, x > 10^200, y > 0, 0 < 100x - 141y, x - y != 3", succinct, "x - y <> 3"),
        ("x^2 - 5^41*y^2 = -1, x > 0, y < 0", succinct, "y <= -1"),
        ("x^2 - 2y^2 = 7, x > 0, y > 0", &["--nth", "10^30"], "x^2 - 2*y^2 - 7 = 0"),
        ("2n + 1 = x^2, 3n + 1 = y^2, x > 100", succinct, "(x^2 - 1) mod 2 = 0"),
        ("Z^2 - 2Ω'^2 = 7", succinct, "exists Z_ Ω' : Z, Z_^2 - 2*Ω'^2 - 7 = 0"),
        ("match^2 - S*match = 12", succinct, "match_"),
        ("x^2 + y^2 = 5^8, 0 < x < y", &["--prove-list"], "(x, y) = (336, 527) \\/ (x, y) = (375, 500)"),
        ("x^2 - 2y^2 = 1, 0 < x < 100, y < 0", &["--prove-list", "--succinct"], "(x, y) = (99, -70)"),
        ("xy = 7, x + y = 1 mod 4, x + y = 2 mod 6", &[], "~ exists"),
        ("10^30x + 10^30y^2 = 7", &[], "~ exists"),
    ];
    let certificates = cases.map(|(problem, flags, part)| {
        let text = certificate(problem, flags).expect(problem);
        let ran = export(&text, "coq");
        assert!(
            ran.status == 0 && claim(&ran.output).contains(part),
            "{problem}: {}{}",
            ran.errors,
            claim(&ran.output)
        );
        text
    });
    let past_the_bound = certificates[0].replace("\"1766319049\"", "\"1766319050\"");
    assert_eq!(assert_agreement(&[&certificates[..], &[past_the_bound]].concat()), [cases.len(), 1]);
}
