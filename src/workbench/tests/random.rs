//! Random keys, clicks and actions at random sizes.

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use ratatui::layout::Size;

use super::{Harness, LARGE};
use crate::testing::cases;
use crate::workbench::Session;
use crate::workbench::action::{Action, Query};
use crate::workbench::internals::read_session;
use crate::workbench::keys::commands;
use crate::workbench::numbers::numbers;
use crate::workbench::part::Part;
use crate::workbench::screen::headless::{panes, play, text};

const STORED: [&str; 6] = ["first-pell", "cattle", "precision", "forgery", "no-solution", "equivalence"];
const QUESTIONS: [&str; 16] = [
    "x^2 - 5y^2 = ±4, 0 < y < x, coprime",
    "x^2 - 34y^2 = -1 or x^2 + y^2 = 3",
    "2n + 1 and 3n + 1 are squares",
    "x^2 - Dy^2 = 1 where D = 2",
    "3x^2 + 13xy - 5y^2 + 7x - 2y = 11, x > 0",
    "x^2 - 82y^2 = 2",
    "x^2 + y^2 = 65",
    "x^2 + y^2 = z^2",
    "2x^2 + 3xy - y^2 + x = ±7, x, y rational",
    "(x - y)(2x + 1) = 0, x > 0 over Q",
    "y = x^2, x = 1 mod 4",
    "xy = 0",
    "0 = 0",
    "x = y, x > 1, x < 0",
    "[1, 0, -34] ~ [-1, 0, 34]",
    "[0, 0, 0] ~ [0, 0, 0]",
];

#[derive(Clone, Debug)]
enum Move {
    Do(Action),
    Type(KeyCode),
    Click(Index, Index),
    Edit(Index, i8),
    Tick,
}

fn moves() -> impl Strategy<Value = Move> {
    // Nothing here may touch a file.
    let safe = |action: &Action| {
        !matches!(
            action,
            Action::Commands | Action::Ask(Query::Open | Query::SaveSession | Query::SaveCertificate | Query::Export)
        )
    };
    let actions: Vec<Action> = commands().map(|command| command.action.clone()).filter(safe).collect();
    let descend = vec![Action::StepIn, Action::StepIn, Action::Down, Action::Cancel, Action::Activate];
    let numbered = (0..5u8, prop_oneof![0..70usize, Just(usize::MAX)]).prop_map(|(kind, n)| match kind {
        0 => Action::GoTo(Part::Step(n)),
        1 => Action::GoTo(Part::Power(n)),
        2 => Action::SelectRow(n),
        3 => Action::SetPrecision(n as u64),
        _ => Action::Watch(n.to_string()),
    });
    prop_oneof![
        8 => select(actions).prop_map(Move::Do),
        6 => select(descend).prop_map(Move::Do),
        2 => numbered.prop_map(Move::Do),
        1 => select(vec!['1', '7', '-', 'y', 'é', '漢']).prop_map(|c| Move::Type(KeyCode::Char(c))),
        1 => any::<(Index, Index)>().prop_map(|(column, row)| Move::Click(column, row)),
        1 => (any::<Index>(), -3i8..9).prop_map(|(number, value)| Move::Edit(number, value)),
        1 => Just(Move::Tick),
    ]
}

fn sizes() -> impl Strategy<Value = Size> {
    prop_oneof![(1..14u16, 1..10u16), (1..130u16, 1..40u16), (100..220u16, 30..64u16)]
        .prop_map(|(width, height)| Size::new(width, height))
}

fn make(harness: &mut Harness, chosen: &Move, size: Size) {
    match chosen {
        Move::Do(action) => harness.app.update(action.clone()),
        Move::Type(key) => harness.press(*key),
        // The last row holds the footer, whose commands include saving.
        Move::Click(column, row) if size.height > 1 => {
            harness.frame(size);
            let (column, row) =
                (column.index(size.width.into()) as u16, row.index(usize::from(size.height) - 1) as u16);
            let kind = MouseEventKind::Down(MouseButton::Left);
            harness.send(&Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        }
        Move::Edit(number, value) => {
            let Some((certificate, at)) = harness.state().certificate().zip(harness.state().part()) else { return };
            let found = numbers(certificate, at);
            if !found.is_empty() {
                harness.app.update(Action::Edit {
                    at,
                    number: number.get(&found).name.clone(),
                    value: value.to_string(),
                });
            }
        }
        Move::Click(..) | Move::Tick => harness.app.tick(),
    }
    harness.settle();
}

proptest! {
    #![proptest_config(cases(96))]

    #[test]
    fn nothing_panics_and_the_recording_replays_to_the_same_frame(
        start in 0..STORED.len() + QUESTIONS.len(),
        ascii: bool,
        script in prop::collection::vec((moves(), sizes()), 0..60),
    ) {
        let mut harness = STORED.get(start).map_or_else(|| Harness::solving(QUESTIONS[start - STORED.len()]), |name| Harness::stored(name));
        harness.app.theme.ascii = ascii;
        for (chosen, size) in &script {
            harness.app.notice = None;
            make(&mut harness, chosen, *size);
            let screen = text(&harness.frame(*size));
            prop_assert!(!ascii || screen.is_ascii(), "{screen}");
        }
        let saved = harness.session().to_ron();
        prop_assert_eq!(read_session(&saved), Ok(saved.clone()));
        let mut screens = Vec::new();
        let (_, unmet) = play(&Session::from_ron(&saved).unwrap(), &Default::default(), &mut |state| screens.push(panes(state, LARGE)));
        prop_assert_eq!(unmet, None);
        // An edit of the slides may have deleted the one that is on the screen.
        let talk = harness.app.talk.as_ref().unwrap();
        if talk.has_moved_on() || talk.slides().is_empty() {
            let shown = panes(harness.state(), LARGE);
            prop_assert!(screens.contains(&shown), "{}{}", text(&shown), text(&screens[screens.len() - 1]));
        }
    }
}

#[test]
fn every_overlay_is_drawn_at_every_tiny_size() {
    for keys in
        ["", "?", ":", ":zzz", "v", "e", "i$", "w", "e1⏎q", "E", "Ex", "x", "o", "3z", "dz", "5z", "T", "Ca⏎TC", "ON*"]
    {
        let mut harness = Harness::stored("first-pell");
        harness.keys("#4⏎").keys(keys);
        for (width, height) in (1..24).flat_map(|width| (1..18).map(move |height| (width, height))) {
            assert_eq!(harness.screen(Size::new(width, height)).lines().count(), usize::from(height));
        }
    }
}
