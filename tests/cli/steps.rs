//! `--steps`, under real pdflatex; and the order of one variable.

use serde_json::Value;

use crate::exports::assert_compiles;
use crate::programs::{json, pellucid};

const CORPUS: [&str; 11] = [
    include_str!("../corpus/asked.jsonl"),
    include_str!("../corpus/cliffs.jsonl"),
    include_str!("../corpus/deep.jsonl"),
    include_str!("../corpus/filters.jsonl"),
    include_str!("../corpus/forms.jsonl"),
    include_str!("../corpus/large.jsonl"),
    include_str!("../corpus/noes.jsonl"),
    include_str!("../corpus/rational.jsonl"),
    include_str!("../corpus/readings.jsonl"),
    include_str!("../corpus/small.jsonl"),
    include_str!("../corpus/typed.jsonl"),
];

fn steps(arguments: &[&str]) -> String {
    let ran = pellucid(arguments, "");
    assert_eq!(ran.status, 0, "{arguments:?}: {}", ran.errors);
    ran.output
}

/// Many documents as one, so that pdflatex starts once.
fn assert_all_compile(documents: &[String]) {
    let body = |document: &'_ String| {
        document[document.find(r"\subsection*").unwrap()..].replace(r"\end{document}", r"\clearpage")
    };
    let preamble = &documents[0][..documents[0].find(r"\subsection*").unwrap()];
    assert_compiles(&format!(r"{preamble}{}\end{{document}}", documents.iter().map(body).collect::<String>()));
}

#[test]
fn latex_compiles_for_a_sample_of_the_corpus() {
    let sample = CORPUS.iter().flat_map(|file| file.lines().step_by(file.lines().count().div_ceil(6)));
    let rows = sample.map(|line| serde_json::from_str::<Value>(line).unwrap());
    // A cliff is quick only while its general solution is not asked for.
    let is_quick = |row: &Value| row["flags"].is_null() || row["input"].as_str().is_some_and(|input| input.len() < 60);
    let rows = rows.filter(|row| row["or_refused"] != true && is_quick(row));
    let document = |row: Value| match row["forms"].as_array() {
        Some(forms) => steps(&["equiv", "--steps=latex", forms[0].as_str().unwrap(), forms[1].as_str().unwrap()]),
        None => steps(&["solve", "--steps=latex", "--first", "1", "--", row["input"].as_str().unwrap()]),
    };
    let documents: Vec<_> = rows.map(document).collect();
    assert!(documents.len() > 40);
    assert_all_compile(&documents);
}

#[test]
fn names_stay_text() {
    let texts = [
        "input^2 - 2*relax^2 = 7, input > 0",
        "x_1^2 + x_1 = 3*x_max^2 + 2, x_max > 0",
        "α^2 - 5*β'^2 = 4, α % 3 = 1",
        "1/width + 1/height = 1/6, 2^width > height",
        "ε^2 - 3z^2 = 1, ε > 0",
    ];
    let documents = texts.map(|text| steps(&["solve", "--steps=latex", text]));
    assert!(documents[0].contains(r"\mathit{input}") && !documents[0].contains(r"\input"));
    assert_all_compile(&documents);
    let markdown = steps(&["solve", "--steps=markdown", texts[1]]);
    assert!(
        markdown
            .lines()
            .all(|line| line.split('$').step_by(2).all(|words| !words.contains('_') || line.starts_with("$$")))
    );
}

#[test]
fn markdown_has_tables_and_formulas_that_a_notebook_sets() {
    let markdown = steps(&["solve", "1/x + 1/y = 1/12, |x| > 100", "--steps=markdown"]);
    assert!(
        markdown.contains(r"$$\frac{1}{x} + \frac{1}{y} = \frac{1}{12}") && markdown.contains("|--:|--:|"),
        "{markdown}"
    );
    assert!(!markdown.contains("allowbreak") && !markdown.contains("digitbreak"));
}

#[test]
fn what_steps_cannot_show_is_refused() {
    for flag in ["--json", "--all", "--nth=3", "--sum=x", "--order=x", "--prove-list"] {
        let ran = pellucid(&["solve", "x^2 + y^2 = 25", "--steps", flag], "");
        assert!(ran.status == 2 && ran.output.is_empty() && ran.errors.contains("--steps"), "{flag}");
    }
    let ran = pellucid(&["solve", "x^2 - (10^79 + 49)y^2 = 1, y > 0", "--steps", "--timeout", "0.2"], "");
    assert!(ran.status == 3 && ran.output.is_empty() && ran.errors.contains("undecided"));
}

fn ordered(text: &str, name: &str, flags: &[&str]) -> Vec<i64> {
    let answer = json(&[&["solve", "--json", "--order", name, "--eval", name, text], flags].concat());
    assert_eq!(answer["order"], name);
    answer["solutions"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["eval"]["value"].as_str().unwrap().parse().unwrap())
        .collect()
}

#[test]
fn the_order_is_named_and_that_of_one_variable_is_offered() {
    let text = "n - 3 and 200 - n are squares";
    let output = steps(&["solve", text, "--first", "1"]);
    assert!(
        output.contains("The least solution, by |x| + |y|\n  1  n = 199") && output.contains("--order n"),
        "{output}"
    );
    assert_eq!(json(&["solve", "--json", text])["order"], "|x| + |y|");
    assert_eq!(ordered(text, "n", &["--first", "1"]), [4]);
    assert_eq!(ordered(text, "n", &["--last", "2"]), [199, 4]);
    assert_eq!(ordered("2n + 1 and 3n + 1 are squares", "n", &["--nth", "2", "--first", "2"]), [40, 3960]);
    // In the usual order these come after many others.
    assert_eq!(ordered("x + 1000y = 0, y >= -3", "y", &["--first", "3"]), [-3, -2, -1]);
    assert_eq!(ordered("x + y = 0, |x| <= 5000", "x", &["--first", "2"]), [-5000, -4999]);
    assert_eq!(ordered("xy = 0, x >= 0, y >= 0", "x", &["--first", "3"]), [0, 0, 0]);
    assert_eq!(ordered("(x + 1)(2x + y + 1) = 0, x > -4", "x", &["--first", "4"]), [-3, -2, -1, -1]);
    for (flags, cause) in
        [(["x^2 = 2 mod 7", "--order=x"], "needs a least x"), (["xy = 6", "--order=z"], "not a variable")]
    {
        let ran = pellucid(&[&["solve"], &flags[..]].concat(), "");
        assert!(ran.status == 2 && ran.errors.contains(cause), "{}", ran.errors);
    }
}
