//! The classes of a discriminant.

use ratatui::layout::Size;

use super::{Harness, SMALL};
use crate::workbench::Source;

#[test]
fn a_discriminant_opens_from_the_gallery_and_its_classes_compose() {
    let mut harness = Harness::gallery();
    harness
        .keys("class -39")
        .shows("the classes of forms of discriminant −39")
        .keys("⏎")
        .shows("ℤ/4")
        .shows("2 ∘ 2 = 4");
    harness.keys("⏎").shows("4 ∘ 2 = 3").keys("→↑").shows("3 ∘ 3 = 4").keys("Y").shows("Find a reduced form").keys("⎋");
    harness
        .keys(")")
        .shows("Δ = −36")
        .shows("of conductor 3")
        .keys("i")
        .shows("class -36")
        .keys("⎋")
        .shows("P E L L U C I D");
}

#[test]
fn the_question_underneath_stays() {
    let mut harness = Harness::solving("x^2 - 79y^2 = 1");
    harness.keys("⇥i316⏎").shows("of norm 1: 80 + 9√79").shows("[−1, 16, 15] → [15, 14, −2]").shows("order 6");
    harness.keys("⎋").shows("by a checked proof").hides("Class number");
    harness.keys("i79").shows("did you mean 316");
}

#[test]
fn a_large_group_shows_its_generators_and_what_they_make() {
    let mut harness = Harness::opening(Some("class -10^25 - 3".parse::<Source>().unwrap()));
    harness.shows("Some forms").shows("GRH").shows("2 ∘ 2 = a new form").keys("⏎").shows("2 ∘ 2");
    let mut harness = Harness::opening(Some("10^20 + 129".parse::<Source>().unwrap()));
    harness.shows("may lie on one cycle").shows("digits");
    assert!(harness.screen(SMALL).contains("GRH, and a probable prime"));
}

#[test]
fn every_size_is_drawn() {
    for text in ["class 5", "-260", "class 4*10007", "class -4*10^6 - 4"] {
        let mut harness = Harness::opening(Some(text.parse::<Source>().unwrap()));
        for (width, height) in (1..14).flat_map(|width| (1..9).map(move |height| (width * width, height * height))) {
            assert_eq!(harness.keys("↓→").frame(Size::new(width, height)).area.width, width);
        }
    }
}
