//! `class`, `reduce` and `compose`.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::programs::{json, pellucid, run};

fn lines(arguments: &[&str]) -> Vec<Value> {
    pellucid(arguments, "").output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_corpus_has_these_groups() {
    for line in include_str!("../corpus/classes.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let answer = json(&["class", "--json", row["discriminant"].as_str().unwrap()]);
        for field in ["class_number", "structure", "unit_norm"] {
            assert_eq!(answer[field], row[field], "{line}");
        }
        let regulator = answer["regulator"].as_str().map(|text| text.parse::<f64>().unwrap());
        assert!((regulator.unwrap_or(1.0) / row["regulator"].as_f64().unwrap_or(1.0) - 1.0).abs() < 1e-13, "{line}");
    }
}

#[test]
fn gp_finds_the_same_groups_regulators_and_units() {
    let gp = |script: &str| run(Command::new("gp").args(["-q", "-f", "-s", "256M"]), script);
    let draw = "setrand(1); for(i = 1, 300, until(D % 4 < 2 && !issquare(D), \
                D = (-1)^i * (1 + random(10^(2 + i % 13))) * (1 + random(10^(i % 3)))^2); print(D))";
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("values"), gp(draw).output).unwrap();
    let rows =
        lines(&["class", "D", "--for", &format!("D=@{}", folder.path().join("values").display()), "--mod", "10^9+7"]);
    let mut script = "default(realprecision, 60);\n".to_owned();
    for row in &rows {
        let field =
            |pointer: &str| row.pointer(pointer).map_or("0".to_owned(), |value| value.to_string().replace('"', ""));
        let [discriminant, conductor, structure, regulator, norm, x] =
            ["/discriminant", "/conductor", "/structure", "/regulator", "/unit_norm", "/unit/x/residue"].map(field);
        script += &format!(
            "D = {discriminant}; q = quadclassunit(D); print(q.cyc == {structure} && D == coredisc(D) * {conductor}^2 && \
             if(D < 0, 1, abs(q.reg / {regulator} - 1) < 1e-28 && \
             if(q.reg > 1e5, 1, norm(u = quadunit(D)) == {norm} && trace(u) % (10^9 + 7) == {x})))\n"
        );
    }
    let ran = gp(&script);
    let failed: Vec<_> = rows.iter().zip(ran.output.lines()).filter(|(_, verdict)| *verdict != "1").collect();
    assert_eq!((ran.output.lines().count(), failed), (300, Vec::new()), "{}", ran.errors);
}

#[test]
fn an_answer_says_what_it_rests_on() {
    let small = json(&["class", "--field", "79", "--json", "--forms", "--mod", "7", "--digits", "5"]);
    assert_eq!(
        ["discriminant", "narrow_class_number", "regulator", "unit_norm", "proof", "assumes_grh"]
            .map(|field| small[field].clone()),
        [json!("316"), json!("6"), json!("5.0751"), json!(1), json!("none"), json!(false)]
    );
    assert_eq!([&small["unit"]["x"]["value"], &small["unit"]["y"]["residue"]], ["160", "2"]);
    assert_eq!([&small["forms"][1], &small["cycles"][1][1]], [&json!(["-1", "16", "15"]), &json!(["15", "14", "-2"])]);
    let text = pellucid(&["class", "-39"], "").output;
    assert!(text.contains("a class number has no certificate") && !text.contains("GRH"), "{text}");
    assert!(pellucid(&["class", "-10^20 - 3"], "").output.contains("The class group rests on the generalized Riemann"));
    assert_eq!(json(&["class", "-10^11 - 3", "--engine", "walk", "--json"])["assumes_grh"], false);
}

#[test]
fn the_unit_is_expanded_and_proved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("unit.ron");
    let file = path.to_str().unwrap();
    let answer = json(&["class", "4 * 4729494 * 9314^2", "--json", "--expand", "--cert", file]);
    assert_eq!(
        (answer["unit"]["x"]["value"].as_str().unwrap().len(), &answer["unit_proof"]),
        (103_273, &json!("checked"))
    );
    let checked = json(&["check", "--json", file]);
    assert_eq!(
        [&checked["listed"], &checked["solution"]["y"]["trailing"]],
        [&json!("1"), &answer["unit"]["y"]["trailing"]]
    );

    fs::remove_file(&path).unwrap();
    let ran = pellucid(&["class", "10^36 + 121", "--cert", file, "--expand"], "");
    assert!(
        ran.status == 3 && ran.output.contains("past the limit") && ran.output.contains("Regulator"),
        "{}",
        ran.output
    );
    assert!(ran.errors.contains("was not written") && !path.exists());
}

#[test]
fn what_cannot_be_answered_is_refused_or_undecided() {
    for (arguments, status, words) in [
        (&["class", "79"][..], 2, "did you mean 316"),
        (&["class", "36"], 2, "is a square"),
        (&["class", "--field", "9"], 2, "is a square"),
        (&["class", "D"], 2, "expected an integer"),
        (&["class", "5", "--field", "5"], 2, "cannot be used"),
        (&["class", "5", "--total"], 2, "--for"),
        (&["class", "5", "--shard", "1/2"], 2, "--work"),
        (&["class", "4n", "--for", "D=1..5"], 2, "`n` is no parameter"),
        (&["class", "-10^20 - 3", "--forms"], 3, "too many classes"),
        (&["class", "-10^79 - 3", "--timeout", "0.1"], 3, "time ran out"),
        (&["class", "-10^130 - 3"], 3, "120 digits"),
        (&["compose", "[2, 1, 5]", "[1, 0, 1]"], 2, "-39 and -4 differ"),
        (&["solve", "quadunit(61)"], 2, "`pellucid class"),
        (&["solve", "qfbclassno(-39)"], 2, "`pellucid class"),
        (&["solve", "quadclassunit(10^40 + 121).no"], 2, "`pellucid class"),
    ] {
        let ran = pellucid(arguments, "");
        let said = ran.output + &ran.errors;
        assert!(ran.status == status && said.contains(words), "{arguments:?}: {said}");
    }
}

#[test]
fn a_table_has_the_flags_of_a_survey() {
    let table =
        |flags: &[&'static str]| [&["class", "-D", "--for", "D=3..200", "--where", "-D fundamental"], flags].concat();
    let column = |rows: Vec<Value>| {
        rows.iter().map(|row| row["parameters"]["D"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    let whole = lines(&table(&[]));
    let ones = whole.iter().filter(|row| row["class_number"] == "1").cloned().collect();
    assert_eq!(column(ones), ["3", "4", "7", "8", "11", "19", "43", "67", "163"]);
    assert_eq!(
        column(lines(&table(&["--records", "h"]))),
        ["3", "15", "23", "39", "47", "71", "95", "119", "167", "191"]
    );
    let sum: u64 = whole.iter().map(|row| row["class_number"].as_str().unwrap().parse::<u64>().unwrap()).sum();
    assert_eq!(json(&table(&["--total"]))["class_number_sum"], sum.to_string());
    let mut shards = [lines(&table(&["--shard", "1/2"])), lines(&table(&["--shard", "2/2"]))].concat();
    shards.sort_by_key(|row| row["row"].as_u64());
    assert_eq!(shards, whole);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.csv");
    let resumed = [&table(&["--format", "csv", "--resume", "--output"])[..], &[path.to_str().unwrap()]].concat();
    let text = pellucid(&table(&["--format", "csv"]), "").output;
    fs::write(&path, &text[..text.len() / 2]).unwrap();
    assert_eq!((pellucid(&resumed, "").status, fs::read_to_string(&path).unwrap()), (0, text.clone()));
    assert!(text.contains("\n37,-39,1,4,[4],\"[2, 1, 5]\",,,,,,false,false,,39\n"), "{text}");
    assert_eq!(pellucid(&[&resumed[..], &["--forms"]].concat(), "").status, 2);

    let ran =
        pellucid(&["class", "--field", "n", "--for", "n=2..4", "--cert-dir", folder.path().to_str().unwrap()], "");
    assert!(ran.status == 2 && ran.output.lines().last().unwrap().contains("4 is a square"), "{}", ran.output);
    assert_eq!(json(&["check", "--json", folder.path().join("2.ron").to_str().unwrap()])["listed"], "1");
}

#[test]
fn forms_are_reduced_and_composed() {
    let reduced = json(&["reduce", "10x^2 + 34xy + 29y^2", "--json"]);
    assert_eq!([&reduced["form"], &reduced["matrix"][1][1]["value"]], [&json!(["1", "0", "1"]), &json!("-3")]);
    assert_eq!(json(&["compose", "[2, 1, 5]", "[3, 3, 4]", "--json"])["form"], json!(["2", "-1", "5"]));
    assert!(pellucid(&["reduce", "[10, 34, 29]", "--steps"], "").output.contains("The reduced form is [1, 0, 1]."));
    assert!(pellucid(&["compose", "[2, 1, 5]", "[2, 1, 5]", "--steps=latex"], "").output.contains("\\end{document}"));
}
