use std::collections::HashSet;

use super::{statement, working};
use crate::certificate::Certificate;
use crate::check::{Outcome, Settings, check};
use crate::testing::traced;

const PELL: &str = include_str!("../../../tests/frozen/certificates-v1/pell.ron");

fn failure(text: &str) -> String {
    match check(&Certificate::from_ron(text).unwrap()) {
        Outcome::Invalid(failure) => failure.to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_failure_is_told_in_its_own_numbers() {
    for (old, new, sentence) in [
        ("of: 1,", "of: 0,", "step 2: the shift −4 takes Ĩ to (−12, −55, −247), but Q₂ = (3, 7, −4)"),
        ("\"-148\"", "\"-147\"", "step 4: Q₃(1, 0)·Q₃(1, 0) = 16, but Q₄ at column 1 of B₄ is 171"),
        ("h: \"61\"", "h: \"60\"", "transform: h²·G = 60²·1 = 3600, but g = 3721"),
        ("signs: (Plus", "signs: (Minus", "solution: x ≥ 1 fails: x = −1766319049"),
    ] {
        assert_eq!(failure(&PELL.replacen(old, new, 1)), sentence);
    }
    let further = PELL.replacen("signs: (Plus", "signs: (Minus", 1);
    assert_eq!(failure(&further.replacen("power: \"1\"", "power: \"3\"", 1)), "solution: x ≥ 1 fails: x ≈ −2.2×10²⁸");
    let furthest = further.replacen("power: \"1\"", &format!("power: \"1{}\"", "0".repeat(30)), 1);
    assert_eq!(failure(&furthest), "solution: x ≥ 1 fails: x ≈ −10^(9.5×10³⁰)");
}

#[test]
fn every_fact_of_every_kind_of_proof_has_its_words() {
    let mut rules = HashSet::new();
    let mut lines = Vec::new();
    for version in 1..=3 {
        let folder = std::fs::read_dir(format!("{}/tests/frozen/certificates-v{version}", env!("CARGO_MANIFEST_DIR")));
        let mut paths: Vec<_> = folder.unwrap().map(|file| file.unwrap().path()).collect();
        paths.sort();
        for path in paths {
            let certificate = Certificate::from_ron(&std::fs::read_to_string(path).unwrap()).unwrap();
            for fact in traced(&certificate, &Settings::default()).1.facts {
                let sentence = statement(&fact).to_string();
                let shape: String = sentence.chars().filter(char::is_ascii_lowercase).collect();
                if rules.insert((fact.finding.rule(), shape)) {
                    lines.push(sentence);
                    lines.extend(working(&fact.finding).iter().map(|line| format!("    {line}")));
                }
            }
        }
    }
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!("facts", lines.join("\n"));
    });
}

#[test]
fn the_sides_of_a_failure_are_those_of_the_release() {
    let modulus = include_str!("../../../tests/frozen/certificates-v1/modulus.ron");
    for (text, old, new, expected) in [
        (PELL, "\"-148\"", "\"-147\"", ["16", "171"]),
        (PELL, "of: 1,", "of: 0,", ["(3, 7, -4)", "(-12, -55, -247)"]),
        (modulus, "modulus: \"4\"", "modulus: \"1\"", ["y ≡ 0", "x ≡ 0 gives 0 (mod 1)"]),
    ] {
        let outcome = check(&Certificate::from_ron(&text.replacen(old, new, 1)).unwrap());
        assert!(matches!(&outcome, Outcome::Invalid(failure) if super::sides(&failure.0) == expected), "{outcome:?}");
    }
}
