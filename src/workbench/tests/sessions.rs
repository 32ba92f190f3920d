use std::path::Path;

use super::{Harness, LARGE, SMALL};
use crate::workbench::gallery::{EXHIBITS, Opens};
use crate::workbench::part::Part;
use crate::workbench::screen::headless::play;
use crate::workbench::selection::Node;
use crate::workbench::{Session, Source, Theme, last_frame, tour};

fn tours() -> impl Iterator<Item = &'static str> {
    EXHIBITS.iter().filter_map(|exhibit| match &exhibit.opens {
        Opens::Tour(name) => Some(name.as_str()),
        _ => None,
    })
}

#[test]
fn a_tour_steps_back_through_the_very_same_frames() {
    for name in tours() {
        let mut harness = Harness::touring(name);
        harness.app.theme.ascii = true;
        let mut frames = vec![harness.screen(SMALL)];
        while !harness.app.player.as_ref().unwrap().is_finished() {
            frames.push(harness.keys("→").play().screen(SMALL));
        }
        assert_eq!(harness.app.unmet, None, "{name}");
        assert!(frames.len() > 5, "{name}");
        for frame in frames.iter().rev().skip(1) {
            assert_eq!(harness.keys("←").play().screen(SMALL), *frame, "{name}");
        }
    }
}

#[test]
fn a_replay_plays_pauses_and_is_taken_over() {
    let mut harness = Harness::gallery();
    harness.app.open_file(Source::Session(tour("forgery").unwrap()), Path::new(""), true);
    harness.settle();
    harness.keys(" ").play().shows("1 of 9").keys("b").shows("take it over").keys(" ").play().shows("9 of 9");
    harness.keys("←t").hides("8 of 9").shows("fails at the transform").hides("edited").keys("u").shows("✓ valid");
    let recorded = last_frame(&harness.session(), LARGE, Theme::default());
    assert_eq!(recorded.unmet, None);
    assert!(recorded.text().contains("✓ valid"));
}

#[test]
fn the_certificate_of_a_later_solution_replays_with_its_list() {
    let mut harness = Harness::solving("x^2 - 2y^2 = 7, x > 0, y > 0");
    harness.keys("MMm⏎n1").shows("6 ›");
    let replayed = last_frame(&harness.session(), LARGE, Theme::default());
    assert_eq!(replayed.text(), harness.screen(LARGE));
}

#[test]
fn a_session_is_written_in_the_oldest_format_that_holds_its_certificate() {
    let (first, second) = (
        include_str!("../../../tests/frozen/certificates-v1/pell.ron"),
        include_str!("../../../tests/frozen/certificates-v2/each-case.ron"),
    );
    for (version, text) in [(1, first), (2, second)] {
        let problem = crate::certificate::Certificate::from_ron(text).unwrap().problem().unwrap().to_string();
        let session = format!("(version: 2, problem: {problem:?}, actions: [], certificate: {text})");
        let written = Session::from_ron(&session).unwrap().to_ron();
        assert!(written.starts_with(&format!("Session(\n  version: {version},")), "{written}");
    }
}

#[test]
fn an_unmet_expectation_stops_a_replay_and_is_named() {
    let session =
        Session::from_ron(r#"(version: 1, problem: "x^2 = 2", actions: [Down, Expect(Solvable), Down])"#).unwrap();
    let message = "action 2: Expected Solvable, but the certificate proves “unsolvable”.";
    assert_eq!(last_frame(&session, SMALL, Theme::default()).unmet.as_deref(), Some(message));
    let mut harness = Harness::opening(Some(Source::Session(session)));
    assert_eq!(harness.keys(" ").play().shows(message).app.unmet.as_deref(), Some(message));
}

#[test]
fn a_damaged_session_says_what_is_wrong() {
    let good = tour("first-pell").unwrap().to_ron();
    for (from, to, message) in [
        (
            "version: 3,\n  title",
            "version: 4,\n  novelty: 1,\n  title",
            "format 4, and this Pellucid reads up to format 3; it needs a newer",
        ),
        ("MoreSolutions", "Dance", "line 8, column 10: there is no action `Dance`"),
        ("MoreSolutions", "SaveSession(\"x\")", "action 3: a session cannot hold `SaveSession(\"x\")`"),
        ("MoreSolutions", "Copy", "cannot hold `Copy`"),
        ("MoreSolutions", "Released(Quit)", "cannot hold `Released(Quit)`"),
        ("MoreSolutions", "Begin(problem: \"x^3 = y\")", "action 3: in the problem"),
        ("problem: \"x^2 - 61", "problem: \"x^2 - 62", "about another problem"),
        ("problem: \"x^2", "problem: \"x^3", "in the problem"),
        (" h: \"61\"", " h: \"6l\"", "expected a decimal integer"),
    ] {
        let error = Session::from_ron(&good.replacen(from, to, 1)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    for end in (0..good.len() - 2).step_by(37).filter(|&end| good.is_char_boundary(end)) {
        assert!(Session::from_ron(&good[..end]).unwrap_err().to_string().starts_with("line "));
    }
}

#[test]
fn a_recording_names_rows_and_never_counts_them() {
    let mut harness = Harness::solving("x^2 - 61y^2 = 1, x > 0, y > 0");
    let saved = harness.keys("↓↓↓2↓4/29718⏎/4 ∘ 4⏎→↓→↓↓↓↓↓").session().to_ron();
    let named =
        ["Select(Card(Least))", r#"Select(Line("D = b² − ac", 1))"#, r#"[Short, Fact("Composition", 1)]"#, "Unfold"];
    assert!(saved.starts_with("Session(\n  version: 3,") && named.iter().all(|text| saved.contains(text)), "{saved}");
    assert!(["Down", "StepIn", "Search", "SelectRow"].iter().all(|action| !saved.contains(action)), "{saved}");
}

/// The rows are those that the last release with format 2 selects.
#[test]
fn released_sessions_count_the_rows_that_they_had() {
    let fact = |rule: &str| Node::Fact(rule.to_owned(), 1);
    let product = || vec![Node::Long, Node::Modular, Node::Product("K".to_owned()), Node::Entry(1, 2)];
    let into_a_product = "GoTo(Step(5)), StepIn, Down, Down, StepIn, Down, Down, StepIn, Down, StepIn, Down, Down";
    for (problem, actions, part, path) in [
        ("x^2 - 79y^2 = -3", "Down, Down", Part::Claim, vec![fact("Factored")]),
        ("x^2 - 79y^2 = -3", "Down, StepIn, SelectRow(4)", Part::Claim, vec![fact("Factored")]),
        ("x^2 - 79y^2 = -3", "PageDown, Up, Up, Up, Up", Part::Claim, vec![fact("Centre")]),
        (
            "x^2 - 79y^2 = -3",
            "GoTo(Prime(1)), StepIn, Down, StepIn, Down, Down",
            Part::Prime(1),
            vec![fact("SmallPrime"), Node::Why],
        ),
        ("x^2 + 4y^2 = 1000003", "Down, Down", Part::Case(1), vec![]),
        ("x^2 - 61y^2 = 1, x > 0, y > 0", into_a_product, Part::Step(5), product()),
    ] {
        let session = Session::from_ron(&format!("(version: 2, problem: {problem:?}, actions: [{actions}])")).unwrap();
        let (state, unmet) = play(&session, &Default::default(), &mut |_| {});
        assert_eq!((state.part(), state.outline.path(), unmet), (Some(part), &path, None), "{actions}");
    }
}
