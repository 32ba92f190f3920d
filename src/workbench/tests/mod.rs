//! The whole app, driven by keys, with no terminal.

mod answers;
mod building;
mod classes;
mod debugging;
mod exploring;
mod faults;
mod files;
mod manners;
mod precision;
mod random;
mod rational;
mod screens;
mod sessions;
mod talks;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Size;

use super::internals::Harness;
use super::part::Part;
use super::screen::headless;
use super::state::State;
use super::{Session, Source, tour};

const SMALL: Size = Size::new(80, 24);
const MIDDLE: Size = Size::new(120, 35);
const LARGE: Size = Size::new(140, 40);

impl Harness {
    fn gallery() -> Self {
        Harness::opening(None)
    }

    fn solving(text: &str) -> Self {
        Harness::opening(Some(Source::Question(text.parse().unwrap())))
    }

    /// The certificate of a tour, which stays the same whatever the solver would now choose.
    fn stored(name: &str) -> Self {
        Harness::on((*tour(name).unwrap().certificate.unwrap()).clone())
    }

    fn touring(name: &str) -> Self {
        let mut harness = Harness::opening(tour(name).map(Source::Session));
        harness.play();
        harness
    }

    /// Presses each character. Arrows stand for themselves, `⏎` for Enter, `⇥` for Tab, `⎋` for Esc, `⌫` as it looks, and `␃` and `␆` for Ctrl-C and Ctrl-F.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for c in keys.chars() {
            let key = match c {
                '↑' => KeyCode::Up.into(),
                '↓' => KeyCode::Down.into(),
                '←' => KeyCode::Left.into(),
                '→' => KeyCode::Right.into(),
                '⏎' => KeyCode::Enter.into(),
                '⇥' => KeyCode::Tab.into(),
                '⎋' => KeyCode::Esc.into(),
                '⌫' => KeyCode::Backspace.into(),
                '␆' => KeyEvent::new(KeyCode::Char('f'), KeyModifiers::CONTROL),
                '␃' => KeyEvent::new(KeyCode::Char('c'), KeyModifiers::CONTROL),
                c => KeyCode::Char(c).into(),
            };
            self.send(&Event::Key(key));
        }
        self
    }

    /// Lets time pass until nothing moves by itself.
    fn play(&mut self) -> &mut Self {
        while self.app.pause().is_some() {
            self.app.tick();
            self.settle();
        }
        self
    }

    fn screen(&mut self, size: Size) -> String {
        headless::text(&self.frame(size))
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen(LARGE);
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        let screen = self.screen(LARGE);
        assert!(!screen.contains(text), "{text:?} in\n{screen}");
        self
    }

    #[track_caller]
    fn is_at(&mut self, part: Part) -> &mut Self {
        assert_eq!(self.state().part(), Some(part));
        self
    }

    /// What saving would write.
    fn session(&self) -> Session {
        self.app.talk.as_ref().unwrap().session()
    }

    fn state(&self) -> &State {
        self.app.state.as_ref().unwrap()
    }
}
