//! Input past a limit is refused by name, within a small allowance of memory.

use crate::programs::{Ran, pellucid, under};

/// Runs the binary in 400 MiB of address space.
fn capped(arguments: &[&str], input: &str) -> Ran {
    under("-v 409600", arguments, input)
}

fn assert_refused(arguments: &[&str], input: &str, limit: &str) {
    let ran = capped(arguments, input);
    let said = ran.errors + &ran.output;
    assert!(ran.status == 2 && said.contains(limit) && said.len() < 2000, "{arguments:?} gave {}: {said}", ran.status);
}

fn direct(x: &str) -> String {
    let free = |name| format!(r#"(name: "{name}", min: None, max: None, residue: "0", modulus: "1")"#);
    let problem = format!(r#"(coefficients: ("0", "0", "0", "1", "0", "0"), x: {}, y: {})"#, free("x"), free("y"));
    format!(r#"(version: 1, claim: Solvable(problem: {problem}, proof: Direct(x: "{x}", y: "0")))"#)
}

#[test]
fn problems() {
    let cases = [
        ("x = 9^9^9^9".to_owned(), "10000 digits"),
        (format!("x = {}", "9".repeat(200_000)), "10000 digits"),
        ("(".repeat(200_000), "limit of 100"),
        (format!("x_{} = 1", "1".repeat(40)), "32 characters"),
        (format!("x = 0{}", "+9^9999-9^9999".repeat(15_000)), "more arithmetic"),
        ("x+".repeat(200_000), "262144 bytes"),
    ];
    for (problem, limit) in cases {
        assert_refused(&["solve", "-"], &problem, limit);
        assert_refused(&["batch", "-", "--jobs", "2"], &problem, limit);
    }
}

#[test]
fn endless_streams() {
    for command in [&["check"][..], &["export", "--format", "gp"], &["batch"]] {
        assert_refused(&[command, &["/dev/zero"]].concat(), "", "limit of 67108864 bytes");
    }
}

#[test]
fn certificates() {
    assert_eq!(capped(&["check", "-"], &direct("0")).status, 0);
    assert_refused(&["check", "-"], &direct(&"9".repeat(10_000_000)), "200000 digits");
    let primes = format!("Exhaustion(primes: [{}])", r#"(value: "2"),"#.repeat(100_001));
    let refutation = direct("0").replace("Solvable", "Unsolvable").replace(r#"Direct(x: "0", y: "0")"#, &primes);
    assert_refused(&["check", "-"], &refutation, "limit of 100000");
}

#[test]
fn output() {
    assert_refused(&["solve", "xy = 0", "--first", "10^9"], "", "limit of 1000000");
    assert_refused(&["solve", "x^2 - 5^41*y^2 = -1", "--positive", "--expand"], "", "limit of 200,000,000");
}

#[test]
fn a_long_batch_needs_no_more_memory() {
    let padded = format!("x^2 + y^2 = 3 # {}\n", "padding ".repeat(1000));
    // 32 MB of input, in 24 MiB of heap and stacks.
    let ran = under("-d 24576", &["batch", "-", "--jobs", "2", "--format", "csv"], &padded.repeat(4000));
    assert_eq!((ran.status, ran.output.lines().count()), (0, 4001), "{}", ran.errors);
}

#[test]
fn a_long_list_needs_no_more_memory() {
    let ran = under("-d 24576", &["solve", "3x + 5y = 7", "--first", "100000", "--json"], "");
    assert!(ran.status == 0 && ran.output.matches(r#"{"x":{"#).count() == 100_000, "{}", ran.errors);
}

#[test]
fn the_memory_limit_reaches_factoring_lists_and_digits() {
    let stopped = |ran: Ran, stage: &str| {
        let message = format!("the memory limit was reached while {stage}");
        assert!(ran.status == 3 && ran.output.contains(&message), "{}: {}{}", ran.status, ran.errors, ran.output);
    };
    stopped(pellucid(&["solve", "xy = (10^24 + 7)*(10^25 + 13)", "--memory", "1M"], ""), "factoring");
    stopped(pellucid(&["batch", "-", "--first", "10^6", "--memory", "1M"], "3x + 5y = 7"), "");
    stopped(pellucid(&["solve", "3x + 5y = 7", "--first", "10^6", "--count", "--sum", "x", "--memory", "1M"], ""), "");
    // 153 million digits, with no flag to say that they do not fit.
    stopped(
        capped(&["solve", "x^2 - 2y^2 = 1", "--positive", "--nth", "2*10^8", "--expand"], ""),
        "writing out digits",
    );
}

#[test]
fn a_search_under_a_cap_is_answered_or_undecided_and_never_aborts() {
    let solve = |cap| under(cap, &["solve", "x^2 - (10^45+9)y^2 = 1, y > 0", "--first", "1"], "");
    for cap in ["-v 100000", "-v 60000", "-v 40000", "-d 16000", "-d 12000"] {
        let ran = solve(cap);
        let is_undecided = ran.status == 3 && ran.output.contains("the memory limit was reached");
        assert!(ran.status == 0 || is_undecided, "{cap} gave {}: {}{}", ran.status, ran.output, ran.errors);
    }
}

#[test]
fn families_are_held_within_the_memory_limit() {
    for (problem, flags) in [("xy = 30!", &["--json"][..]), ("xy = 30!", &[]), ("y^2 = 50!*x + 1", &["--json"])] {
        let arguments = [&["solve", problem, "--families", "1000000", "--memory", "4M"], flags].concat();
        let ran = under("-d 32768", &arguments, "");
        assert!(ran.status == 3 && ran.output.contains("the memory limit was reached"), "{problem}: {}", ran.errors);
    }
}
