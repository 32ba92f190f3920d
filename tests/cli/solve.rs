//! The flags and exit statuses of `solve` and `equiv`.

use std::process::{Command, Stdio};

use serde_json::Value;

use crate::programs::{PELLUCID, json, pellucid};

const CATTLE: &str = "x^2 - 4729494y^2 = 1, x > 0, y > 0, y = 0 mod 9314";
/// A product of two primes that no method here can split.
const HARD: &str = "xy = (10^60 + 7)(10^70 + 33), x > 1, y > 1";

#[test]
fn expand_and_mod_agree_with_the_short_answer() {
    let short = json(&["solve", CATTLE, "--json", "--first", "1", "--mod", "10^30"]);
    let long = json(&["solve", CATTLE, "--json", "--first", "1", "--expand"]);
    let (x, digits) = (&short["solutions"][0]["x"], long["solutions"][0]["x"]["value"].as_str().unwrap());
    assert_eq!((&x["value"], &x["digits"], digits.len()), (&Value::Null, &"103273".into(), 103_273));
    assert!(digits.starts_with(x["leading"].as_str().unwrap()) && digits.ends_with(x["residue"].as_str().unwrap()));
}

#[test]
fn expand_refuses_with_the_length() {
    let ran = pellucid(&["solve", "x^2 - 5^41*y^2 = -1", "--expand"], "");
    assert_eq!((ran.status, ran.output.as_str()), (2, ""));
    assert!(ran.errors.contains("59,791,843,485,826 digits") && ran.errors.contains("limit"), "{}", ran.errors);
}

#[test]
fn a_problem_may_begin_with_a_minus_sign_or_come_from_standard_input() {
    let expected = json(&["solve", "-x^2 + 2y^2 = 1", "--positive", "--json"]);
    assert_eq!((&expected["problem"]["y"]["min"], &expected["solutions"][1]["x"]["value"]), (&"1".into(), &"7".into()));
    let piped = pellucid(&["solve", "--json", "-"], "\u{feff}-x^2 + 2y^2 = 1, x > 0, y > 0\r\n");
    assert_eq!(serde_json::from_str::<Value>(&piped.output).unwrap(), expected);
}

#[test]
fn count_replaces_the_lists() {
    let ran = pellucid(&["solve", "x + y = 10^30", "--nonneg", "--count"], "");
    assert!(ran.output.ends_with("Count    1000000000000000000000000000001\n"), "{}", ran.output);
}

#[test]
fn bad_input_is_underlined_and_ends_with_status_2() {
    let ran = pellucid(&["solve", "x^3 + y = 1"], "");
    assert_eq!((ran.status, ran.output.as_str()), (2, ""));
    assert!(ran.errors.contains("x^3 + y = 1\n  ^^^"), "{}", ran.errors);
    for flags in [["--mod", "0"], ["--first", "10^7"], ["--timeout", "soon"], ["--memory", "3K"], ["--engine", "steam"]]
    {
        assert_eq!(pellucid(&["solve", "x = y", flags[0], flags[1]], "").status, 2, "{flags:?}");
    }
    assert_eq!(pellucid(&["equiv", "[1, 2]", "[1, 0, 1]"], "").status, 2);
}

#[test]
fn a_timeout_is_undecided_names_its_stage_and_writes_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.ron");
    let arguments =
        ["solve", "x^2 - 957729768293906893137241y^2 = 1", "--engine", "walk", "--timeout", "1", "--json", "--cert"];
    let ran = pellucid(&[&arguments[..], &[path.to_str().unwrap()]].concat(), "");
    let answer: Value = serde_json::from_str(&ran.output).unwrap();
    assert_eq!((ran.status, &answer["verdict"], &answer["proof"]), (3, &"undecided".into(), &"none".into()));
    assert!(answer["stopped"].as_str().unwrap().ends_with("while walking the cycle"), "{answer}");
    assert!(!path.exists() && ran.errors.contains("no proof"));
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_is_undecided() {
    let child = Command::new(PELLUCID).args(["solve", HARD, "--timeout", "60"]).stdout(Stdio::piped()).spawn().unwrap();
    // The handler is in place once the work has a thread.
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 2 {
        std::thread::yield_now();
    }
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let ended = child.wait_with_output().unwrap();
    assert_eq!(ended.status.code(), Some(3));
    assert!(String::from_utf8(ended.stdout).unwrap().contains("undecided: interrupted while"));
}

#[test]
fn assumptions_are_stated_in_text_and_json() {
    let sieved = ["solve", "x^2 - 7672621167064417951711y^2 = 1000249", "--engine", "index-calculus"];
    assert_eq!(json(&[&sieved[..], &["--json"]].concat())["assumes_grh"], true);
    assert!(pellucid(&sieved, "").output.contains("(GRH)"));
    assert_eq!(json(&["solve", sieved[1], "--engine", "bsgs", "--json"])["assumes_grh"], false);

    let proved = json(&[&sieved[..], &["--prove-list", "--first", "1", "--json"]].concat());
    assert_eq!([&proved["assumes_grh"], &proved["list_proof"]], [&false.into(), &serde_json::Value::from("checked")]);

    let factored = ["solve", HARD, "--factor", "10^60 + 7"];
    assert_eq!(json(&[&factored[..], &["--json"]].concat())["assumes_probable_primes"], true);
    assert!(pellucid(&factored, "").output.contains("probable primes"));
}

#[test]
fn a_list_is_proved_or_said_not_to_be() {
    let line = |problem: &str, flags: &[&str]| {
        let output = pellucid(&[&["solve", problem, "--prove-list"], flags].concat(), "").output;
        output.lines().find(|line| line.starts_with("List")).unwrap_or_default().to_owned()
    };
    let cattle = "x^2 - 4729494y^2 = 1, y = 0 mod 9314";
    assert_eq!(line(cattle, &["--positive", "--first", "1"]), "List     checked: the least solution by |x| + |y|");
    assert_eq!(line("xy = 10^12", &["--all"]), "List     checked: all 338 solutions, in order of |x| + |y|");
    assert!(line(cattle, &["--nth", "2"]).ends_with("it does not begin with the least solution"));
    let long = "x^2 - 77911321492144338746303931954987259y^2 = 1";
    assert_eq!(line(long, &["--first", "2"]), "List     checked: the first 2 solutions, in order of |x| + |y|");
    assert!(line(long, &["--first", "3"]).ends_with("shows that it misses nothing"));
    let unproved = json(&["solve", long, "--prove-list", "--json"]);
    assert_eq!([&unproved["proof"], &unproved["list_proof"]], ["checked", "none"]);
    assert_eq!(json(&["solve", "x^2 = 2", "--prove-list", "--json"])["list_proof"], "checked");
}

#[test]
fn the_answer_is_printed_even_if_its_file_cannot_be_written() {
    let ran = pellucid(&["solve", "x = y", "--cert", "no/such/folder/proof.ron"], "");
    assert_eq!(ran.status, 2);
    assert!(ran.output.contains("solvable") && ran.errors.contains("no/such/folder/proof.ron"), "{}", ran.errors);
}

#[test]
fn equiv_prints_the_matrix() {
    let matrix = &json(&["equiv", "[1, 0, -13]", "[-1, 0, 13]", "--json"])["matrix"];
    assert_eq!(
        [[0, 0], [0, 1], [1, 0], [1, 1]].map(|[i, j]| matrix[i][j]["value"].as_str().unwrap()),
        ["18", "-65", "5", "-18"]
    );
}

fn pairs(answer: &Value) -> Vec<[&str; 2]> {
    let pair = |solution| ["x", "y"].map(|name| Value::as_str(&Value::get(solution, name).unwrap()["value"]).unwrap());
    answer["solutions"].as_array().unwrap().iter().map(pair).collect()
}

#[test]
fn picks_list_and_certify_their_part_of_the_order() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("c.ron");
    let picked = |flags: &[&str]| {
        json(&[&["solve", "xy = 12", "--positive", "--json", "--cert", file.to_str().unwrap()], flags].concat())
    };
    let all = picked(&["--all"]);
    assert_eq!(pairs(&all), [["4", "3"], ["3", "4"], ["6", "2"], ["2", "6"], ["12", "1"], ["1", "12"]]);
    assert_eq!(pairs(&picked(&["--nth", "3", "--first", "2"])), pairs(&all)[2..4]);
    assert_eq!(pairs(&picked(&["--last", "9"])).len(), 6);
    let last = picked(&["--last", "2"]);
    assert_eq!((pairs(&last), &last["solutions"][0]["place"]), (vec![["1", "12"], ["12", "1"]], &"6".into()));
    assert_eq!(json(&["check", "--json", file.to_str().unwrap()])["solution"]["y"]["value"], "12");
    let beyond = picked(&["--nth", "7"]);
    assert_eq!(
        (pairs(&beyond).len(), &beyond["verdict"], &beyond["proof"]),
        (0, &"solvable".into(), &"checked".into())
    );
    assert_eq!(pairs(&picked(&["--all", "--primitive"])).len(), 4);
}

#[test]
fn a_sum_beside_the_count_is_over_all_solutions_unless_some_are_picked() {
    let sum = |pick: &[&str]| {
        let answer = json(&[&["solve", "xy = 60, x > 0", "--count", "--sum", "x", "--json"], pick].concat());
        answer["sum"]["value"].clone()
    };
    // The divisors of 60, and then 6 + 10.
    assert_eq!([sum(&[]), sum(&["--first", "2"])], ["168", "16"]);
}

#[test]
fn what_cannot_be_picked_or_evaluated_is_refused() {
    for (problem, flags, cause) in [
        ("x^2 - 2y^2 = 1", &["--last", "1"][..], "infinitely many"),
        ("x^2 - 2y^2 = 1", &["--all"], "infinitely many"),
        ("x + y = 10^7, x, y > 0", &["--all"], "9,999,999 solutions, past the limit"),
        ("x^2 - 2y^2 = 1", &["--count", "--sum", "x"], "infinitely many"),
        ("x + y = 3", &["--nth", "0"], "must be positive"),
        ("x + y = 3", &["--eval", "x/2"], "x/2 is not an integer at solution 1"),
        ("x + y = 3", &["--sum", "1/x"], "not a polynomial"),
        ("m + n = 3", &["--eval", "x"], "use m and n"),
        ("x^2 - 2y^2 = 1", &["--nth", "10^8", "--eval", "x^30", "--expand"], "limit of 200,000,000"),
    ] {
        let ran = pellucid(&[&["solve", problem], flags].concat(), "");
        assert!(ran.status == 2 && ran.output.is_empty() && ran.errors.contains(cause), "{flags:?}: {}", ran.errors);
    }
}

#[test]
fn long_values_have_the_ends_and_residues_of_their_expansion() {
    let flags = ["solve", CATTLE, "--json", "--first", "2", "--eval", "xy - x", "--sum", "-y^2/2", "--mod", "1000"];
    let (short, long) = (json(&flags), json(&[&flags[..], &["--expand"]].concat()));
    let integer = |number: &Value| number["value"].as_str().unwrap().parse::<pellucid::BigInt>().unwrap();
    let [[x, y], [_, later]] = [0, 1].map(|at| ["x", "y"].map(|name| integer(&long["solutions"][at][name])));
    for (number, expected) in
        [(&short["solutions"][0]["eval"], &x * &y - &x), (&short["sum"], -(&y * &y + &later * &later) / 2)]
    {
        let digits = expected.magnitude().to_string();
        assert_eq!((&number["value"], &number["digits"]), (&Value::Null, &digits.len().to_string().into()));
        assert_eq!([&number["leading"], &number["trailing"]], [&digits[..20], &digits[digits.len() - 20..]]);
        assert_eq!(number["residue"], ((expected % 1000u32 + 1000u32) % 1000u32).to_string());
    }
}

#[test]
fn the_variable_that_was_asked_about_is_shown_and_takes_the_signs() {
    let answer = json(&["solve", "2n + 1 and 3n + 1 are squares", "--positive", "--json"]);
    assert_eq!(answer["solutions"][0]["eliminated"]["n"]["value"], "40");
    assert_eq!(pairs(&json(&["solve", "n^2 - 4 is a square", "--positive", "--json"])), [["2", "0"]]);
}

#[test]
fn a_misspelt_flag_is_blamed_and_not_the_problem() {
    for words in [&["--postive", "x^2 - 2y^2 = 1"][..], &["-x = y", "--postive"], &["--postive"]] {
        let ran = pellucid(&[&["solve"], words].concat(), "");
        assert!(
            ran.status == 2 && ran.errors.contains("'--postive'") && ran.errors.contains("'--positive'"),
            "{}",
            ran.errors
        );
    }
    assert_eq!(pellucid(&["solve", "--x = y"], "").status, 0);
}
