//! What `solve` shows of how it read a text.

use serde_json::json;

use crate::programs::{json, pellucid};

fn field(text: &str, label: &str) -> Option<String> {
    let output = pellucid(&["solve", "--", text], "").output;
    output.lines().find_map(|line| Some(line.strip_prefix(label)?.trim().to_owned()))
}

#[test]
fn the_statement_is_shown_where_it_says_more_than_the_problem() {
    assert_eq!(field("x^2 - 61y^2 = 1, x > 0, 0 < y < 10^12", "Asked"), None);
    assert_eq!(field("[1, 0, -61, 0, 0, -1], x = 1 mod 3", "Asked"), None);
    assert_eq!(field("1/x + 1/y = 1/12", "Asked").unwrap(), "1/x + 1/y = 1/12");
    assert_eq!(field("x*y == 12 and y == x % 4", "Asked").unwrap(), "xy = 12, y = (x % 4)");
}

#[test]
fn the_statement_holds_the_flags_and_is_valid_input() {
    let answer = json(&["solve", "--json", "--positive", "--primitive", "2n + 1 and 3n + 1 are squares"]);
    assert_eq!(answer["statement"], "2n + 1 is a square, 3n + 1 is a square, primitive solutions, n > 0");
    assert_eq!(json(&["solve", "--json", answer["statement"].as_str().unwrap()]), answer);
}

#[test]
fn clauses_that_contradict_each_other_are_named() {
    let text = "x^2 + y^2 = 25, x odd, x^2 + y^2 = 26";
    assert_eq!(field(text, "Clash").unwrap(), "No integers satisfy both x² + y² = 25 and x² + y² = 26.");
    assert_eq!(json(&["solve", "--json", text])["contradiction"], json!(["x^2 + y^2 = 25", "x^2 + y^2 = 26"]));
    assert_eq!(field("xy = 12, y > 0, x^2 < 0", "Clash").unwrap(), "No integers satisfy x² < 0.");
    assert_eq!(field("x + y = 3, x + y = 5", "Clash").unwrap(), "No integers satisfy both x + y = 3 and x + y = 5.");
    assert_eq!(field("x^2 + y^2 = 3", "Clash"), None);
}

#[test]
fn two_readings_are_both_shown() {
    let ran = pellucid(&["solve", "x^2 + y^2 = 50 x = 4"], "");
    assert_eq!((ran.status, ran.output.as_str()), (2, ""));
    assert!(ran.errors.contains("`x^2 + y^2 = 50x = 4` or `x^2 + y^2 = 50, x = 4`"), "{}", ran.errors);
}

#[test]
fn a_congruence_alone_leaves_its_multiplier_free() {
    let answer = json(&["solve", "--json", "--positive", "x^2 = 9 mod 7, x < 7"]);
    let pairs =
        answer["solutions"].as_array().unwrap().iter().map(|pair| json!([pair["x"]["value"], pair["y"]["value"]]));
    assert_eq!(pairs.collect::<Vec<_>>(), [json!(["3", "0"]), json!(["4", "1"])]);
}

#[test]
fn a_variable_under_alternatives_has_the_value_of_its_own() {
    const HERON: &str = "b = a ± 1, 4h^2 + b^2 = 4a^2, h > 0, b > 0";
    // Project Euler 94: the almost equilateral triangles with an integral area.
    let answer = json(&["solve", "--json", "--all", "--sum", "2a + b", &format!("{HERON}, 2a + b <= 10^9")]);
    assert_eq!(answer["sum"]["value"], "518408346");
    let bases =
        answer["solutions"].as_array().unwrap().iter().map(|solution| solution["eliminated"]["b"]["value"].clone());
    assert_eq!(bases.take(4).collect::<Vec<_>>(), ["6", "16", "66", "240"]);
    let far = json(&["solve", "--json", "--nth", "10^6", "--first", "2", "--eval", "b - a", "--mod", "7", HERON]);
    assert_eq!([0, 1].map(|place| far["solutions"][place]["eval"]["residue"].clone()), ["6", "1"]);
}

#[test]
fn commas_in_a_survey_value_are_not_guessed_at() {
    let survey = |values: &str| pellucid(&["survey", "x^2 + y^2 = N", "--for", values], "");
    assert_eq!(survey("N=52,256,991").status, 2);
    assert!(survey("N=52,256,991").errors.contains("one number"));
    assert_eq!(survey("N=1,000,000").output, survey("N=1000000").output);
    assert_eq!(survey("N=1,234..1,235").output.lines().count(), 2);
}
