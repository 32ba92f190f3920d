//! `pellucid replay --headless`, and what the workbench says when it cannot start.

use std::fs;
use std::path::Path;

use crate::programs::{Ran, pellucid as run};

#[track_caller]
fn assert_ends(ran: &Ran, status: i32, message: &str) {
    assert!(ran.status == status && ran.errors.contains(message), "{}: {}", ran.status, ran.errors);
}

#[test]
fn every_shipped_session_meets_its_expectations_and_is_built_in() {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("sessions")).unwrap();
    let paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    assert!(paths.len() >= 7);
    for path in paths {
        assert!(fs::read_to_string(&path).unwrap().contains("Expect("), "{path:?}");
        let from_file = run(&["replay", "--headless", path.to_str().unwrap()], "");
        assert_ends(&from_file, 0, "");
        assert_eq!(
            run(&["replay", "--headless", path.file_stem().unwrap().to_str().unwrap()], "").output,
            from_file.output
        );
    }
}

#[test]
fn the_frozen_sessions_and_the_picture_still_replay() {
    let folder = |name| fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frozen").join(name)).unwrap();
    let tours = folder("tours-1").chain(folder("tours-2")).map(|file| file.unwrap().path().display().to_string());
    let samples = (1..=3).map(|version| format!("tests/frozen/session-{version}.ron"));
    for path in tours.chain(samples).chain(["assets/picture.ron".to_owned()]) {
        assert_ends(&run(&["replay", "--headless", &path], ""), 0, "");
    }
}

#[test]
fn the_frame_has_the_size_and_the_characters_asked_for() {
    let ran = run(&["replay", "--headless", "--ascii", "--size", "90x30", "cattle"], "");
    let frame = ran.output;
    assert!(frame.is_ascii() && frame.contains("103,273 digits"), "{frame}");
    assert_eq!((frame.lines().map(str::len).max(), frame.lines().count()), (Some(90), 30));
    assert_ends(&run(&["replay", "--headless", "--size", "0x30", "cattle"], ""), 2, "120x40");
}

#[test]
fn an_unmet_expectation_exits_with_1() {
    let session = r#"Session(version: 1, problem: "x^2 - 2y^2 = 1, x > 0, y > 0", actions: [Expect(Value(X, "4"))])"#;
    assert_ends(&run(&["replay", "--headless", "-"], session), 1, "action 1: Expected Value(X, \"4\"), but it is 3");
}

#[test]
fn an_unreadable_session_exits_with_2() {
    let headless = |text| run(&["replay", "--headless", "-"], text);
    assert_ends(&headless("Session(version: 7, stars: [])"), 2, "needs a newer Pellucid");
    assert_ends(&headless("Session(version: 1,\n problem: \"x = y\", actions: [Do"), 2, "standard input: line 2");
    assert_ends(&headless("(version: 1, claim: Solvable())"), 2, "is a certificate, not a session");
    assert_ends(&run(&["replay", "missing.ron"], ""), 2, "cannot read missing.ron");
}

#[test]
fn the_workbench_says_why_it_cannot_start() {
    assert_ends(&run(&[], ""), 2, "needs a terminal");
    assert_ends(&run(&["-x^2 + 2y^2 = 1"], ""), 2, "needs a terminal");
    assert_ends(&run(&["replay", "cattle"], ""), 2, "add --headless");
    assert_ends(&run(&["x^3 = y"], ""), 2, "x^3 = y\n  ^");
    assert_ends(&run(&["slove"], ""), 2, "not a command, a file or an equation");
    assert_ends(&run(&["--colour"], ""), 2, "no option --colour");
    assert_ends(&run(&["--keys", "missing.ron"], ""), 2, "cannot read missing.ron");
}
