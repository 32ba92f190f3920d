//! Timeouts, Ctrl-C and closed pipes end the work, and keep what was found.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

use crate::programs::{PELLUCID, json, pellucid, under};

/// It cannot be factored.
const HOPELESS: &str = "xy = (10^60 + 7)*(10^70 + 33), x > 1, y > 1";

fn started(arguments: &[&str]) -> Child {
    Command::new(PELLUCID)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn a_row_with_huge_numbers_ends_at_its_timeout() {
    let rows = "x^2 + y^2 = 10^9999 + 37\nx^2 + y^2 = 5^14000\nx^2 - 2y^2 = 7^11000\nx^2 + y^2 = 3*2^20909 + 1\n";
    // Any of them would run into the limit on processor time by itself.
    let ran = under("-t 10", &["batch", "-", "--timeout", "0.05", "--jobs", "1"], rows);
    assert_eq!((ran.status, ran.output.matches("time ran out").count()), (3, 4), "{}", ran.errors);
}

#[test]
fn ctrl_c_ends_a_batch_as_undecided() {
    let mut child = started(&["batch", "-", "--jobs", "1"]);
    writeln!(child.stdin.as_ref().unwrap(), "x = y\n{HOPELESS}\nx = 2y").unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.next().unwrap().contains(r#""verdict":"solvable""#));
    // The input stays open.
    let _input = child.stdin.take();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let rest: Vec<Value> = lines.map(|line| serde_json::from_str(&line).unwrap()).collect();
    assert!(rest.len() <= 1 && rest.iter().all(|row| row["stopped"].as_str().unwrap().starts_with("interrupted")));
    let ended = child.wait_with_output().unwrap();
    assert_eq!(ended.status.code(), Some(3));
    assert!(String::from_utf8(ended.stderr).unwrap().contains("the rest were not begun"));
}

#[test]
fn a_timeout_keeps_every_solution_that_was_listed() {
    let arguments = ["solve", "x^2 - 2y^2 = 1", "--positive", "--first", "10^6", "--mod", "7", "--timeout", "2"];
    let ran = pellucid(&[&arguments[..], &["--json"]].concat(), "");
    let answer: Value = serde_json::from_str(&ran.output).unwrap();
    assert_eq!((ran.status, &answer["verdict"]), (3, &"solvable".into()));
    // The first 52 are their own certificates, and so need no more work to be shown.
    assert!(
        answer["solutions"].as_array().unwrap().len() > 52
            && answer["stopped"].as_str().unwrap().contains("time ran out")
    );
    assert!(pellucid(&arguments, "").output.lines().last().unwrap().starts_with("Stopped  time ran out"));
}

#[test]
fn a_list_is_printed_as_it_is_found_and_ends_with_its_reader() {
    let mut child = started(&["solve", "x^2 - 2y^2 = 1", "--positive", "--first", "10^6", "--expand"]);
    let mut opening = [0; 300];
    child.stdout.take().unwrap().read_exact(&mut opening).unwrap();
    assert!(
        String::from_utf8_lossy(&opening)
            .contains("Count    infinite\n\nThe first 1,000,000 solutions, by |x| + |y|\n")
    );
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn pages_and_runs_join_up() {
    let listed = |pick: &[&str]| {
        let answer = json(&[&["solve", "xy = 10^40, x > 0", "--json"], pick].concat());
        let solutions = answer["solutions"].as_array().unwrap().iter();
        solutions.map(|solution| solution["x"]["value"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    let (all, mut last) = (listed(&["--all"]), listed(&["--last", "5000"]));
    last.reverse();
    assert_eq!((all.len(), &last), (41 * 41, &all));
    assert_eq!(listed(&["--nth", "1200", "--first", "700"]), all[1199..]);
}

#[test]
fn a_refusal_in_the_middle_of_a_list_leaves_whole_json() {
    let problem = "y = 0, x >= 0, x = 0 mod 2 or x = 601, y = 0";
    let ran = pellucid(&["solve", problem, "--first", "400", "--eval", "x/2", "--json"], "");
    let answer: Value = serde_json::from_str(&ran.output).unwrap();
    assert_eq!((ran.status, answer["stopped"].as_str()), (2, Some("x/2 is not an integer at solution 302")));
}

#[test]
fn the_timeout_of_a_check_covers_the_reading() {
    let mut child = started(&["check", "-", "--timeout", "0.1", "--json"]);
    let _input = child.stdin.take();
    let ended = child.wait_with_output().unwrap();
    let answer: Value = serde_json::from_slice(&ended.stdout).unwrap();
    assert_eq!((ended.status.code(), &answer["result"]), (Some(3), &"inconclusive".into()));
}

#[test]
fn sigterm_leaves_only_whole_certificates() {
    for rows_before_signal in (1..=20).map(|round| 7 * round) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().to_str().unwrap();
        let mut child = started(&["survey", "x^2 - Dy^2 = 1", "--for", "D=2..10^6", "--cert-dir", path]);
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert!(lines.nth(rows_before_signal).is_some());
        Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
        lines.for_each(drop);
        assert_eq!(child.wait().unwrap().signal(), Some(15));
        for file in std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            let text = std::fs::read_to_string(&file).unwrap();
            assert!(file.extension().is_some_and(|ending| ending == "ron"), "{} was left", file.display());
            pellucid::Certificate::from_ron(&text).unwrap();
        }
    }
}
