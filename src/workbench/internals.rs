//! Hooks for this repository's benchmarks, fuzz targets and pictures. Not part of the stable API.

use crossterm::event::{Event, KeyCode};
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::canvas::Map;
use super::screen::paint;
use super::{App, Keys, Session, Source, Theme};
use crate::certificate::Certificate;

/// Reads a session. Returns it as the workbench would write it, or else the message that a user would see.
pub fn read_session(text: &str) -> Result<String, String> {
    Session::from_ron(text).map(|session| session.to_ron()).map_err(|error| error.to_string())
}

/// The last frame of a session, with its styles.
#[cfg(feature = "internals")]
pub fn last_frame(session: &str, size: Size) -> Result<Buffer, String> {
    let last =
        super::last_frame(&Session::from_ron(session).map_err(|error| error.to_string())?, size, Theme::default());
    last.unmet.map_or(Ok(last.buffer), Err)
}

/// The whole workbench but its terminal. Jobs run to their end before a call returns.
pub struct Harness {
    pub(super) app: App,
    pub(super) map: Map,
}

impl Harness {
    pub fn on(certificate: Certificate) -> Self {
        Harness::opening(Some(Source::Certificate(certificate.into())))
    }

    pub(super) fn opening(source: Option<Source>) -> Self {
        let mut harness =
            Harness { app: App::new(Theme::default(), Keys::default(), super::page), map: Map::default() };
        source.into_iter().for_each(|source| harness.app.open(source));
        harness.settle();
        harness
    }

    pub fn press(&mut self, key: KeyCode) {
        self.send(&Event::Key(key.into()));
    }

    pub(super) fn send(&mut self, event: &Event) {
        self.app.handle(event, &self.map);
        self.settle();
    }

    pub(super) fn settle(&mut self) {
        while let Some(job) = self.app.take_job() {
            self.app.finish(job());
        }
    }

    pub fn frame(&mut self, size: Size) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, size.width, size.height));
        self.map = paint(&self.app, &mut buffer);
        self.app.limit_scroll(self.map.scroll_limit);
        buffer
    }
}
