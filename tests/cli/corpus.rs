//! Answers from PARI/GP, through `solve` or `equiv` and then `check`.

use serde_json::Value;

use crate::programs::{json, pellucid};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Proved {
    Solutions,
    Verdicts,
    Lists,
}

fn run_file(text: &str, needed: Proved) {
    let folder = tempfile::tempdir().unwrap();
    for (line, number) in text.lines().zip(1..) {
        let row: Value = serde_json::from_str(line).unwrap();
        if row["or_refused"] == true && pellucid(&["solve", "--", row["input"].as_str().unwrap()], "").status == 2 {
            continue;
        }
        let path = folder.path().join(format!("{number}.ron"));
        let file = path.to_str().unwrap();
        let (answer, positive) = match row["forms"].as_array() {
            Some(forms) => {
                let [first, second] = [0, 1].map(|index| forms[index].as_str().unwrap());
                (json(&["equiv", "--json", "--cert", file, first, second]), row["equivalent"] == true)
            }
            None if row["conic"].is_array() => (
                json(&["solve", "--json", "--cert", file, "--", row["input"].as_str().unwrap()]),
                row["solvable"] == true,
            ),
            None => (solved(&row, file, needed), row["solvable"] == true),
        };
        let verdicts = if positive { ["solvable", "equivalent"] } else { ["unsolvable", "inequivalent"] };
        assert!(verdicts.iter().any(|verdict| answer["verdict"] == *verdict), "{line}");
        if row["partial"] == true {
            assert_eq!(answer["proof"] == "partial", answer["filters"] != Value::Array(Vec::new()), "{line}");
            assert_eq!(json(&["check", "--json", file])["problem"], answer["problem"], "{line}");
            continue;
        }
        assert_eq!(answer["proof"] == "checked", path.exists(), "{line}");
        if positive || needed >= Proved::Verdicts || path.exists() {
            let checked = json(&["check", "--json", file]);
            assert_eq!([&checked["problem"], &checked["verdict"]], [&answer["problem"], &answer["verdict"]], "{line}");
            if positive && needed == Proved::Lists {
                assert_eq!(checked["listed"], answer["solutions"].as_array().unwrap().len().to_string(), "{line}");
                assert!(checked["complete"] == true || row["complete"] == false, "{line}");
            }
        }
    }
}

fn solved(row: &Value, file: &str, needed: Proved) -> Value {
    let (input, expected) = (row["input"].as_str().unwrap(), row["first"].as_array().unwrap());
    let first = if row["complete"] == true { 5 } else { expected.len().max(1) }.to_string();
    let mut flags = row["flags"]
        .as_array()
        .map_or(vec!["--first", &first], |flags| flags.iter().filter_map(Value::as_str).collect());
    flags.extend((needed == Proved::Lists).then_some("--prove-list"));
    let answer = json(&[&["solve", "--json", "--cert", file], &flags[..], &["--", input]].concat());
    let found = answer["solutions"].as_array().unwrap();
    assert!(found.len() == expected.len() || (expected.is_empty() && row["complete"] == false), "{input}");
    let values: Value = found.iter().map(|solution| solution["eval"]["value"].clone()).collect();
    for (field, value) in [("count", &answer["count"]), ("sum", &answer["sum"]["value"]), ("eval", &values)] {
        assert_eq!(row.get(field).unwrap_or(value), value, "{input}");
    }
    for (found, expected) in found.iter().zip(expected) {
        for name in ["x", "y"] {
            expected[name]
                .as_object()
                .unwrap()
                .iter()
                .for_each(|(key, value)| assert_eq!(&found[name][key], value, "{input}"));
        }
    }
    answer
}

#[test]
fn small() {
    run_file(include_str!("../corpus/small.jsonl"), Proved::Lists);
}

#[test]
fn deep() {
    run_file(include_str!("../corpus/deep.jsonl"), Proved::Lists);
}

#[test]
fn typed() {
    run_file(include_str!("../corpus/typed.jsonl"), Proved::Verdicts);
}

#[test]
fn readings() {
    run_file(include_str!("../corpus/readings.jsonl"), Proved::Verdicts);
}

#[test]
fn forms() {
    run_file(include_str!("../corpus/forms.jsonl"), Proved::Verdicts);
}

#[test]
fn large() {
    run_file(include_str!("../corpus/large.jsonl"), Proved::Verdicts);
}

#[test]
fn asked() {
    run_file(include_str!("../corpus/asked.jsonl"), Proved::Verdicts);
}

#[test]
fn noes() {
    run_file(include_str!("../corpus/noes.jsonl"), Proved::Verdicts);
}

#[test]
fn cliffs() {
    run_file(include_str!("../corpus/cliffs.jsonl"), Proved::Solutions);
}

#[test]
fn filters() {
    run_file(include_str!("../corpus/filters.jsonl"), Proved::Verdicts);
}

#[test]
fn rational() {
    run_file(include_str!("../corpus/rational.jsonl"), Proved::Verdicts);
}
