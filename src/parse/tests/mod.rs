//! Texts into statements, with no lowering.

mod deletion;

use super::{Reading, Setting, read};
use crate::statement::Parsed;

fn reading(text: &str) -> Parsed<Reading> {
    read(&text.into(), &Setting::default())
}

/// The lines of a table that are no comments, with `⏎` for a line break, split at each ` ⇒ `.
fn rows(table: &str) -> impl Iterator<Item = Vec<String>> {
    let lines = table.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.replace('⏎', "\n").split(" ⇒ ").map(str::to_owned).collect())
}

#[test]
fn each_text_makes_its_statements() {
    let mut failures = Vec::new();
    for row in rows(include_str!("statements.txt")) {
        let found = reading(&row[0]).map(|Reading { statement, rivals }| {
            std::iter::once(statement)
                .chain(rivals.into_iter().map(|rival| rival.statement))
                .map(|each| each.to_string())
                .collect::<Vec<_>>()
        });
        if found.as_deref() != Ok(&row[1..]) {
            failures.push(format!("{}\n{found:?}", row.join(" ⇒ ")));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn a_tree_keeps_the_place_of_each_part() {
    let text = "x^2 + 3(y - 1) = 7, not x odd";
    let statement = reading(text).unwrap().statement;
    let mut written = Vec::new();
    statement.terms()[0].each(&mut |term| written.push(&text[term.span.clone()]));
    assert_eq!(written, ["x^2 + 3(y - 1)", "x^2", "x", "2", "3(y - 1)", "3", "y - 1", "y", "- 1", "1"]);
    assert_eq!(&text[statement.clauses[1].span.clone()], "not x odd");
}

#[test]
fn a_parameter_is_no_variable() {
    let setting = Setting { parameters: vec!["N".to_owned()], ..Setting::default() };
    let statement = read(&"m^2 + n^2 = N or -N in positive integers".into(), &setting).unwrap().statement;
    assert_eq!(statement.to_string(), "(m^2 + n^2 = N or m^2 + n^2 = -N), m > 0, n > 0");
    assert!(read(&"m^2 + n^2 = 5".into(), &setting).unwrap_err().message().contains("`N` does not occur"));
}
