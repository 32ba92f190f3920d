//! The answer card, the continued fraction, the glossary, and the room that each pane gets.

use ratatui::layout::Size;

use super::{Harness, LARGE, MIDDLE, SMALL};
use crate::workbench::part::Pane;

#[test]
fn the_card_opens_on_the_whole_answer() {
    for (question, expected) in [
        (
            "x^2 - 2y^2 = 7",
            &["infinitely many solutions", "x = ±3,  y = ±1", "x + y√2 = ±(3 ± √2)(3 + 2√2)ⁿ", "(3x + 4y, 2x + 3y)"][..],
        ),
        ("x^2 + y^2 = 1105", &["32 solutions", "x = ±33,  y = ±4", "(±33, ±4)", "(±23, ±24)"]),
        ("x^2 - 1000099y^2 = 1", &["±(u + v√1000099)ⁿ", "1,128 digits"]),
        ("x^2 - 5^201y^2 = -1", &["x² − 5^201·y² = −1", "≈4.9×10⁶⁹ digits", "x = ±152", "D = 5^201"]),
        ("q^2 - 94p^2 = 1", &["q² − 94p² = 1", "then  p = ±221064,  q = ±2143295", "(q, p) →"]),
        ("x^2 - (10^14+31)y^2 = 1", &["±ηⁿ", "then  x = ±", "      y = ±"]),
        ("x^2 + xy + 3y^2 = 5", &["4 solutions", "and its negative"]),
    ] {
        for size in [SMALL, MIDDLE] {
            let screen = Harness::solving(question).screen(size);
            assert!(expected.iter().all(|text| screen.contains(text)), "{screen}");
        }
    }
}

#[test]
fn a_finite_set_is_plotted_whole() {
    Harness::solving("x^2 + y^2 = 1105").shows("● all 32");
    Harness::solving("3x + 5y = 700, x > 0, y > 0").shows("● all 46");
}

#[test]
fn a_composition_is_seen_to_jump_over_convergents() {
    for size in [SMALL, MIDDLE] {
        let screen = Harness::stored("first-pell").keys("#4⏎3").screen(size);
        for text in [
            "√61 = [7; 1, 4, 3, 1, 2, 2, 1, 3, 4, 1, 14,",
            "29718/3805",
            "p²−61q²",
            "◂4",
            "┊",
            "from n = 3 to 11, over 7 convergents",
        ] {
            assert!(screen.contains(text), "no {text} in\n{screen}");
        }
    }
    Harness::stored("first-pell").keys("#5⏎").shows("from n = 11 to 22, over 10 convergents");
    Harness::stored("first-pell").keys("#4⏎").shows("squares 39 + 5√61 of convergent 3").shows("11, jumping over 7");
    Harness::stored("no-solution").shows("√34 = [5; 1, 4, 1, 10").shows("35/6");
    Harness::stored("five-powers").keys("#3⏎").shows("goes from convergent 2 to 3").keys("#200⏎").shows("terms in");
}

#[test]
fn every_row_of_every_tour_explains_its_symbols() {
    for name in ["first-pell", "cattle", "forgery", "no-solution", "equivalence"] {
        let mut harness = Harness::stored(name);
        // Right opens a row or enters it, and Down leaves a leaf.
        let rows = format!("2{}4{}", "↓".repeat(16), "→↓".repeat(60));
        for key in rows.chars() {
            let row = harness.keys(&key.to_string()).state().selected_row();
            let explained: String = row.terms.iter().flat_map(|term| [term.symbol(), term.meaning()]).collect();
            let text: Vec<_> = format!("{} {} ", row.label, row.text).chars().collect();
            let is_symbol =
                |pair: &&[char]| "λ⊗∘".contains(pair[0]) || (pair[0].is_uppercase() && !pair[1].is_lowercase());
            // The article that begins a sentence is no symbol.
            for &[symbol, _] in text
                .windows(2)
                .filter(is_symbol)
                .filter(|pair| *pair != ['A', ' '])
                .map(|pair| pair.first_chunk().unwrap())
            {
                assert!(explained.contains(symbol), "{symbol} in {row:?}");
            }
        }
    }
    Harness::stored("first-pell")
        .keys("#4⏎→↓x")
        .shows("Symbols")
        .shows("The matrix of Type II step n")
        .keys("x")
        .hides("Symbols");
}

#[test]
fn a_screen_keeps_to_one_convention_and_says_which() {
    Harness::stored("equivalence").shows("(a, b, c) is ax² + 2bxy + cy²").hides("[1, 0,");
    Harness::stored("no-solution").shows("[a, b, c] is ax² + bxy + cy²").hides("(1, 5,");
}

#[test]
fn the_focus_moves_no_pane_and_no_pane_stands_empty() {
    for question in ["x^2 - 61y^2 = 1", "x^2 + y^2 = 1105", "x^2 + y^2 = 3", "y = x^2"] {
        for size in [MIDDLE, LARGE, Size::new(200, 60)] {
            let mut harness = Harness::solving(question);
            let mut places = |key: &str| {
                harness.keys(key).frame(size);
                harness.map.panes.clone()
            };
            let first = places("1");
            assert_eq!(first.len(), Pane::ALL.len());
            assert!(["2", "3", "4", "n", "5"].into_iter().all(|key| places(key) == first), "{question}");
        }
    }
    let mut ellipse = Harness::solving("x^2 + y^2 = 1105");
    ellipse.frame(MIDDLE);
    let height = |pane| ellipse.map.panes.iter().find(|(_, other)| *other == pane).unwrap().0.height;
    assert!(2 * (height(Pane::Certificate) + height(Pane::Evaluation)) < height(Pane::Equation) + height(Pane::Cycle));
}
