use super::{Harness, LARGE, SMALL};
use crate::workbench::gallery::{EXHIBITS, Opens};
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
    harness.app.replay(tour("forgery").unwrap());
    harness.settle();
    harness.keys(" ").play().shows("1 of 9").keys("b").shows("take it over").keys(" ").play().shows("9 of 9");
    harness.keys("←t").hides("8 of 9").shows("fails at the transform").hides("edited").keys("u").shows("✓ valid");
    let recorded = last_frame(harness.app.recording.as_ref().unwrap(), LARGE, Theme::default());
    assert_eq!(recorded.unmet, None);
    assert!(recorded.text().contains("✓ valid"));
}

#[test]
fn the_certificate_of_a_later_solution_replays_with_its_list() {
    let mut harness = Harness::solving("x^2 - 2y^2 = 7, x > 0, y > 0");
    harness.keys("MMm⏎n1").shows("6 ›");
    let replayed = last_frame(harness.app.recording.as_ref().unwrap(), LARGE, Theme::default());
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
            "version: 1,\n  title",
            "version: 3,\n  novelty: 1,\n  title",
            "format 3, and this Pellucid reads up to format 2; it needs a newer",
        ),
        ("Focus(Equation)", "Dance", "line 7, column 10: there is no action `Dance`"),
        ("Focus(Equation)", "SaveSession(\"x\")", "action 2: a session cannot hold `SaveSession(\"x\")`"),
        ("Focus(Equation)", "Copy", "cannot hold `Copy`"),
        ("problem: \"x^2 - 61", "problem: \"x^2 - 62", "about another problem"),
        ("problem: \"x^2", "problem: \"x^3", "in the problem"),
        ("h: \"61\"", "h: \"6l\"", "expected a decimal integer"),
    ] {
        let error = Session::from_ron(&good.replacen(from, to, 1)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    for end in (0..good.len() - 2).step_by(37).filter(|&end| good.is_char_boundary(end)) {
        assert!(Session::from_ron(&good[..end]).unwrap_err().to_string().starts_with("line "));
    }
}
