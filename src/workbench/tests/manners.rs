use std::collections::BTreeSet;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Size;
use ratatui::style::{Color, Modifier};

use super::{Harness, LARGE, SMALL};
use crate::workbench::action::Action;
use crate::workbench::app::{Handler, Request, route};
use crate::workbench::gallery::{EXHIBITS, Opens};
use crate::workbench::keys::{Keys, commands};
use crate::workbench::part::{Pane, Part};
use crate::workbench::text::written;
use crate::workbench::{Session, Source};

impl Harness {
    /// Uses the mouse on the first cell of `text`.
    fn point_at(&mut self, text: &str, kind: MouseEventKind) -> &mut Self {
        let screen = self.screen(LARGE);
        let found = screen
            .lines()
            .zip(0..)
            .find_map(|(line, row)| Some((line[..line.find(text)?].chars().count() as u16, row)));
        let (column, row) = found.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"));
        self.send(&Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        self
    }

    fn click(&mut self, text: &str) -> &mut Self {
        self.point_at(text, MouseEventKind::Down(MouseButton::Left))
    }
}

#[test]
fn the_mouse_selects_opens_and_scrolls() {
    let mut harness = Harness::stored("first-pell");
    harness.click("3 ∘ 3").is_at(Part::Step(4)).click("▸ ✓ 5").is_at(Part::Step(5)).shows("Q₄·Q₄ = Q₅");
    harness.point_at("y₁ = Dx", MouseEventKind::ScrollDown);
    assert_eq!((harness.state().view.focus, harness.state().view.transform_row), (Pane::Transform, 1));
    harness.click("? help").shows("step into a formula");
    Harness::gallery().click("Fermat").shows("158070671986249");
}

#[test]
fn a_second_click_lands_on_the_row_of_the_first() {
    for row in [20, 24, 31, 35] {
        let mut harness = Harness::stored("precision");
        let (kind, modifiers) = (MouseEventKind::Down(MouseButton::Left), KeyModifiers::NONE);
        let click = Event::Mouse(MouseEvent { kind, column: 25, row, modifiers });
        let under_the_pointer =
            |screen: String| screen.lines().nth(row.into()).unwrap().chars().skip(6).take(30).collect();
        let before: String = under_the_pointer(harness.keys("#30⏎").screen(LARGE));
        harness.send(&click);
        let part = harness.state().part().unwrap();
        assert_eq!(under_the_pointer(harness.screen(LARGE)), before);
        harness.send(&click);
        assert_eq!(under_the_pointer(harness.is_at(part).screen(LARGE)), before);
        assert!(harness.state().outline.open_paths(part).is_some(), "{before}");
    }
}

#[test]
fn a_small_screen_has_the_stepping_keys_and_says_that_help_scrolls() {
    let mut harness = Harness::stored("first-pell");
    assert!(harness.screen(SMALL).contains("n p step"));
    let [top, bottom] = ["?", "G"].map(|keys| harness.keys(keys).screen(SMALL));
    assert!(top.contains("lines more") && !top.contains("↑ 1") && bottom.contains("lines more"), "{top}{bottom}");
}

#[test]
fn no_pane_scrolls_while_its_neighbour_has_room_to_spare() {
    let screen = Harness::solving("x^2 - 61y^2 = 1").screen(Size::new(200, 55));
    assert!(!screen.contains("↓│") && !screen.contains("↓┃") && !screen.contains("↓ │"), "{screen}");
}

#[test]
fn the_legend_and_the_figures_of_the_ring_are_whole() {
    let far = format!("x^2 - {}y^2 = -1, x > 0, y > 0", num_bigint::BigInt::from(5).pow(93));
    for mut harness in [Harness::stored("first-pell"), Harness::solving(&far)] {
        for (width, height, keys) in [(104, 32, ""), (110, 34, "G"), (120, 35, ""), (140, 40, "#4⏎"), (80, 24, "3")] {
            let screen = harness.keys(keys).screen(Size::new(width, height));
            assert!(screen.contains("chord: II") || (width == 104 && !screen.contains("chord")), "{screen}");
            assert!(!screen.contains("×10…"), "{screen}");
        }
    }
}

#[test]
fn only_counts_have_their_digits_grouped() {
    let screen = Harness::stored("cattle").keys("m#9⏎").screen(LARGE);
    assert!(screen.contains("x² − 4729494y² = 1") && screen.contains("103,273 digits"), "{screen}");
    assert!(!screen.contains("4 729 494") && !screen.contains("103 273"), "{screen}");
}

#[test]
fn a_released_key_does_nothing() {
    let mut harness = Harness::stored("first-pell");
    harness.send(&Event::Key(KeyEvent::new_with_kind(KeyCode::Down, KeyModifiers::NONE, KeyEventKind::Release)));
    harness.is_at(Part::Claim);
}

#[test]
fn pasted_text_is_never_taken_for_keys() {
    let mut harness = Harness::stored("first-pell");
    harness.send(&Event::Paste("q^2 - 2p^2 = 1\r\nq > 0\n".to_owned()));
    harness.shows("q ≥ 1");
    assert_eq!(harness.app.requests, []);
}

#[test]
fn the_editor_recalls_earlier_equations_and_keeps_the_draft() {
    let mut harness = Harness::gallery();
    harness.keys("x + y = 1⏎E2x = y⏎i + 5↑").shows("› x + y = 1").keys("↓").shows("2x = y + 5");
}

#[test]
fn an_error_is_underlined_where_it_is() {
    let frame = Harness::gallery().keys("y + x^3 = 1").frame(LARGE);
    let underlined = frame.content.iter().filter(|cell| cell.modifier.contains(Modifier::UNDERLINED));
    assert_eq!(underlined.map(|cell| cell.symbol()).collect::<String>(), "x^3");
}

#[test]
fn without_colour_the_selection_still_shows() {
    let mut harness = Harness::stored("forgery");
    harness.app.theme.color = false;
    let frame = harness.frame(LARGE);
    assert!(frame.content.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
    let reversed = frame.content.iter().filter(|cell| cell.modifier.contains(Modifier::REVERSED));
    assert!(reversed.map(|cell| cell.symbol()).collect::<String>().contains("✗ Q₄(1, 0)·Q₄(1, 0)"));
}

#[test]
fn control_characters_in_a_file_never_reach_the_screen() {
    let text = r#"(version: 1, title: "a\u{1b}[2J", problem: "x = y", actions: [Caption("b\u{1b}]0;\u{7}\u{202e}")])"#;
    let mut harness = Harness::opening(Some(Source::Session(Session::from_ron(text).unwrap())));
    harness.play().shows(r"a\u{1b}[2J").shows(r"b\u{1b}]0;\u{7}\u{202e}");
}

#[test]
fn all_the_panes_fit_at_120_by_36() {
    let screen = Harness::touring("cattle").screen(Size::new(120, 36));
    for text in ["103,273 digits", "D = b² − ac", "one lap", "neighbour of 0", "lost in all"] {
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
    }
}

#[test]
fn no_key_has_two_meanings() {
    let keys: Vec<_> = commands().flat_map(|command| command.keys).collect();
    assert_eq!(keys.iter().collect::<BTreeSet<_>>().len(), keys.len());
}

#[test]
fn the_manual_lists_every_command_with_its_keys() {
    for command in commands() {
        let keys: Vec<_> = command.keys.iter().map(|key| format!("`{key}`")).collect();
        let row = format!("| {} | `{}` | {} |", keys.join(" "), written(&command.action), command.help);
        assert!(include_str!("../../../docs/workbench.md").contains(&row), "{row}");
    }
}

#[test]
fn rebound_keys_work_and_show_in_the_footer() {
    let mut harness = Harness::stored("first-pell");
    harness.app.keys =
        Keys::from_ron(r#"Keys(version: 1, bind: {"x": Quit, "j": GoTo(Step(4))}, unbind: ["q"])"#).unwrap();
    assert_eq!(harness.keys("qj").is_at(Part::Step(4)).shows("x quit").app.requests, []);
}

#[test]
fn a_bad_key_file_says_what_and_where() {
    for (text, message) in [
        ("(version: 1,\nbind: {\"hyper-x\": Quit})", "line 2"),
        (r#"(version: 1, bind: {"hyper-x": Quit})"#, "\"hyper-x\" is not a key"),
        (r#"(version: 1, bind: {"x": Explode})"#, "there is no action `Explode`"),
        (r#"(version: 1, unbind: ["ctrl-c"])"#, "always quits"),
        ("(version: 2)", "format 2"),
    ] {
        let error = Keys::from_ron(text).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_key_that_is_never_sent_is_named_and_left_out() {
    for (key, cause) in [
        ("ctrl-i", "it arrives as tab"),
        ("ctrl-alt-m", "it arrives as alt-enter"),
        ("ctrl-[", "it arrives as esc"),
        ("ctrl-X", "it arrives as ctrl-x"),
        ("ctrl-1", "ctrl goes only with a letter"),
    ] {
        let mut harness = Harness::stored("first-pell");
        harness.app.keys = Keys::from_ron(&format!(r#"(version: 1, bind: {{"{key}": Quit}})"#)).unwrap();
        harness.app.warn_of_keys();
        harness.keys("").shows(&format!("never sends: {key} ({cause}")).shows("q quit");
    }
    assert_eq!(Keys::default().warning(), None);
}

#[test]
fn every_exhibit_opens_on_a_sure_answer() {
    for exhibit in EXHIBITS.iter().filter(|exhibit| matches!(exhibit.opens, Opens::Problem(_))) {
        let is_a_group = matches!(exhibit.opens.source(), Some(Source::Order(_)));
        Harness::opening(exhibit.opens.source()).shows(if is_a_group { "no hypothesis" } else { "by a checked proof" });
    }
    assert!(EXHIBITS[1..].iter().all(|exhibit| exhibit.opens.source().is_some() && exhibit.why.chars().count() <= 54));
}

#[test]
fn no_condition_is_cut_off_a_long_problem() {
    let screen =
        Harness::solving("x + y = 100, 1 < x < 90, 2 < y < 95, x = 1 mod 7, y = 3 mod 11").screen(Size::new(50, 24));
    assert!(
        ["2 ≤ x ≤ 89", "3 ≤ y ≤ 94", "x ≡ 1 (mod 7)", "y ≡ 3 (mod 11)"].iter().all(|clause| screen.contains(clause)),
        "{screen}"
    );
}

#[test]
fn what_is_not_proved_is_said() {
    let mut harness = Harness::solving("x^2 - 2y^2 = 1, x > 1, y > 0");
    let mut state = harness.state().clone();
    let mut listing = state.listing().unwrap().clone();
    listing.caveat = Some("The order rests on GRH.".to_owned());
    state.listing = Some(listing.into());
    harness.app.state = Some(state);
    harness.keys("a").shows("? The order rests on GRH.");
}

#[test]
fn any_letter_starts_an_equation_on_the_start_screen() {
    for letter in ('a'..='z').chain('A'..='Z').filter(|letter| !"yY".contains(*letter)) {
        let mut harness = Harness::gallery();
        harness.keys(&format!("{letter}^2 - 2y^2 = 1")).shows(&format!("› {letter}^2 - 2y^2 = 1"));
        assert_eq!(harness.app.requests, []);
    }
    Harness::gallery().shows("ctrl-c quit").keys("q^2 - 2p^2 = 1⏎").shows("infinitely many");
    assert_eq!(Harness::gallery().keys("q").shows("Enter quits").keys("⏎").app.requests, [Request::Quit]);
}

#[test]
fn in_ascii_no_mark_looks_like_a_sign() {
    let mut harness = Harness::stored("forgery");
    harness.app.theme.ascii = true;
    harness.keys("←←←←").shows("> ok 4 II").shows("XX 5 II").shows(".. 6 II").hides("> + ").hides("> - ");
}

#[test]
fn a_session_holds_exactly_the_actions_that_change_the_state() {
    let text = || String::new();
    let others =
        [Action::Solve(text()), Action::Open(text()), Action::Export(text()), Action::Watch(text()), Action::Prove(1)];
    for action in commands().map(|command| command.action.clone()).chain(others) {
        assert_eq!(action.is_recorded(), !matches!(route(action.clone()), Handler::Program(_)), "{action:?}");
    }
}

#[test]
fn a_released_key_file_still_binds_every_action() {
    let mut harness = Harness::stored("first-pell");
    harness.app.keys = Keys::from_ron(include_str!("../../../tests/frozen/keys-1.ron")).unwrap();
    harness.keys("x").is_at(Part::Step(4)).keys("Xq").is_at(Part::Step(5));
    assert_eq!(harness.app.requests, []);
}
