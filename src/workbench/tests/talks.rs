//! Recording slides, and editing them.

use std::fs;

use proptest::prelude::*;

use super::{Harness, LARGE};
use crate::control::Control;
use crate::testing::cases;
use crate::workbench::app::Request;
use crate::workbench::part::Part;
use crate::workbench::screen::headless::{panes, play, text};
use crate::workbench::{Recent, Session, Source, page, tour};

/// The slides are on steps 1 to 5, and the third has an edit.
const FIVE_SLIDES: &str = "#1⏎Cone⏎nCtwo⏎ne↓↓↓9⏎Cthree⏎u#4⏎Cfour⏎n→Cfive⏎";

/// Each caption with its screen, from the session as it would be saved.
fn slides(harness: &Harness) -> Vec<(String, String)> {
    let (session, mut slides) = (Session::from_ron(&harness.session().to_ron()).unwrap(), Vec::new());
    let mut note = |state: &_| slides.push((super::State::clone(state).caption, text(&panes(state, LARGE))));
    assert_eq!(play(&session, &Control::default(), &mut note).1, None);
    slides
}

fn captions(harness: &Harness) -> Vec<String> {
    slides(harness).into_iter().map(|(caption, _)| caption).collect()
}

fn replaying(session: Session) -> Harness {
    let mut harness = Harness::opening(Some(Source::Session(session)));
    harness.play();
    harness
}

#[test]
fn a_caption_is_replayed_over_the_screen_that_it_was_typed_on() {
    let mut replay = replaying(Harness::stored("first-pell").keys(FIVE_SLIDES).keys("n").session());
    for (caption, step) in ["one", "two", "three", "four", "five"].into_iter().zip(1..) {
        replay.is_at(Part::Step(step)).shows(caption).keys("→").play();
    }
    // What was done after the last caption is kept, apart from its slide.
    replay.is_at(Part::Closing).hides("five");
}

#[test]
fn correcting_the_first_caption_of_a_saved_talk_loses_no_slide() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.ron");
    let mut author = Harness::stored("first-pell");
    author.keys(FIVE_SLIDES).keys(&format!("s{}⏎q", path.display()));
    assert_eq!(author.app.requests, [Request::Quit]);

    let mut harness = Harness::gallery();
    harness.keys(&format!("␆{}⏎", path.display())).play().keys("C more⏎").play().shows("one more").shows("1 of 5");
    harness.keys("q").shows("Unsaved slides").keys("ns⏎").shows("Saved");
    let (mut expected, saved) = (slides(&author), Session::from_ron(&fs::read_to_string(&path).unwrap()).unwrap());
    expected[0].0 += " more";
    assert_eq!(slides(&replaying(saved)), expected);
}

#[test]
fn slides_outlive_a_closed_terminal_and_a_caption_a_stray_escape() {
    let folder = tempfile::tempdir().unwrap();
    let remembering = |mut harness: Harness| {
        harness.app.recent = Recent::at(folder.path().join("recent.ron"));
        harness
    };
    let mut author = remembering(Harness::stored("first-pell"));
    author.keys("#4⏎Cprec⎋Cious⏎");
    remembering(Harness::gallery()).shows("left unsaved").keys("␆↓⏎").play().shows("precious").is_at(Part::Step(4));
    author.keys(&format!("s{}⏎", folder.path().join("talk.ron").display()));
    remembering(Harness::gallery()).hides("left unsaved");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_released_talk_keeps_its_format_when_only_a_caption_changes() {
    let released = Session::from_ron(include_str!("../../../tests/frozen/tours-2/cattle.ron")).unwrap();
    let mut harness = replaying(released);
    let mut expected = slides(&harness);
    harness.keys("→").play().keys("C!⏎").play();
    expected[1].0 += "!";
    assert_eq!(slides(&harness), expected);
    assert!(harness.session().to_ron().starts_with("Session(\n  version: 1,"));
    harness.keys("TJ").play();
    expected.swap(1, 2);
    assert_eq!(slides(&harness), expected);
}

#[test]
fn a_slide_is_inserted_by_taking_over_and_the_replay_goes_on() {
    let mut harness = replaying(Harness::stored("first-pell").keys(FIVE_SLIDES).session());
    let before = slides(&harness);
    harness.keys("→").play().keys("tw7⏎GCaside⏎r").play().shows("aside").shows("3 of 6").is_at(Part::Solution);
    harness.keys("→").play().shows("three").hides("mod 7 ");
    let mut after = slides(&harness);
    assert_eq!((after.remove(2).0, after), ("aside".to_owned(), before));
}

#[test]
fn escape_closes_a_message_and_leaves_the_replay_running() {
    let mut harness = Harness::touring("cattle");
    harness.keys("b").shows("This is a replay").keys("⎋").hides("This is a replay").shows("1 of 8");
    harness.keys("→").play().keys("⎋").shows("It is yours now").keys("nnr").play().shows("2 of 8");
}

#[test]
fn a_talk_has_a_title_and_goes_on_with_another_question() {
    let mut harness = Harness::solving("x^2 - Dy^2 = 1 where D = 13");
    harness.keys("Cfirst⏎)Csecond⏎@9⏎Cthird⏎\"Pell⏎T").shows("Slides of “Pell”").keys("KK⎋");
    let screens = slides(&harness);
    assert_eq!(captions(&harness), ["third", "first", "second"]);
    assert!(screens[0].1.contains("no. 9 ›") && screens[1].1.contains("D = 13") && screens[2].1.contains("D = 14"));
    assert_eq!(harness.session().title, "Pell");
}

#[test]
fn the_first_tour_reveals_one_pane_at_a_time_and_states_its_idea() {
    let mut harness = Harness::touring("first-pell");
    let mut counts = Vec::new();
    let mut states_the_idea = false;
    while !harness.app.player.as_ref().unwrap().is_finished() {
        let screen = harness.screen(LARGE);
        let titles = ["1 Equation", "2 Pell transform", "3 Cycle", "4 Certificate", "5 Evaluation"];
        counts.push(titles.iter().filter(|title| screen.contains(*title)).count());
        states_the_idea |= screen.contains("(29718 + 3805√61)²");
        harness.keys("→").play();
    }
    counts.dedup();
    assert_eq!((counts, states_the_idea), (vec![1, 2, 3, 4, 5], true));
    Harness::touring("first-pell").hides("4 Certificate").keys("t").shows("4 Certificate");
}

#[test]
fn a_page_is_small_and_holds_captions_as_text() {
    let cattle = page(&tour("cattle").unwrap(), &Control::default()).unwrap();
    assert!(cattle.len() < 300_000 && cattle.matches("<section").count() == 8, "{}", cattle.len());
    let session = Harness::stored("first-pell").keys("C</p><script>{slides}&⏎\"<b>{title}⏎").session();
    let html = page(&session, &Control::default()).unwrap();
    assert!(html.contains("&lt;/p&gt;&lt;script&gt;{slides}&amp;") && html.contains("<h1>&lt;b&gt;{title}</h1>"));
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn no_edit_changes_another_slide_and_each_can_be_undone(in_replay: bool, edits in prop::collection::vec((0..5usize, 0..5u8), 1..7)) {
        let mut harness = Harness::stored("first-pell");
        harness.keys(FIVE_SLIDES).keys(if in_replay { "r" } else { "" }).play().keys("T");
        let mut history = vec![slides(&harness)];
        for (slide, kind) in edits {
            let mut expected = history[history.len() - 1].clone();
            let (slide, last) = (slide % expected.len(), expected.len() - 1);
            harness.keys("g").keys(&"↓".repeat(slide));
            let keys = match kind {
                0 if last > 0 => {
                    expected.remove(slide);
                    "D"
                }
                1 if slide > 0 => {
                    expected.swap(slide, slide - 1);
                    "K"
                }
                2 if slide < last => {
                    expected.swap(slide, slide + 1);
                    "J"
                }
                3 => {
                    expected.insert(slide + 1, ("new".to_owned(), expected[slide].1.clone()));
                    "Inew⏎"
                }
                _ => {
                    expected[slide].0 += "+";
                    "C+⏎"
                }
            };
            harness.keys(keys);
            prop_assert_eq!(&slides(harness.play()), &expected);
            history.push(expected);
        }
        for expected in history.iter().rev().skip(1) {
            prop_assert_eq!(&slides(harness.keys("u").play()), expected);
        }
    }
}
