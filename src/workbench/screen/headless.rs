//! A session played with no terminal.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use unicode_width::UnicodeWidthStr;

use super::paint;
use crate::control::Control;
use crate::files::printable;
use crate::workbench::app::{App, apply};
use crate::workbench::keys::Keys;
use crate::workbench::session::Session;
use crate::workbench::theme::Theme;

pub struct LastFrame {
    pub buffer: Buffer,
    /// The action at which the replay stopped, and why.
    pub unmet: Option<String>,
}

impl LastFrame {
    pub fn text(&self) -> String {
        text(&self.buffer)
    }
}

/// Plays a session to its end, or to the first expectation that it does not meet.
pub fn last_frame(session: &Session, size: Size, theme: Theme) -> LastFrame {
    let control = Control::default();
    let (mut state, mut unmet) = (session.opening(&control), None);
    for (action, number) in session.actions.iter().zip(1..) {
        if let Err(error) = apply(&mut state, action, &control) {
            unmet = Some(printable(&format!("action {number}: {error}")));
            break;
        }
    }
    let mut app = App::new(theme, Keys::default());
    (app.state, app.gallery, app.shows_captions) = (Some(state), None, true);
    let mut buffer = Buffer::empty(Rect::new(0, 0, size.width, size.height));
    paint(&app, &mut buffer);
    LastFrame { buffer, unmet }
}

/// The characters of a frame, without spaces at the ends of lines.
pub fn text(buffer: &Buffer) -> String {
    let mut text = String::new();
    for row in buffer.content.chunks(usize::from(buffer.area.width).max(1)) {
        let (mut line, mut covered) = (String::new(), 0);
        for cell in row {
            if covered == 0 {
                line += cell.symbol();
                covered = cell.symbol().width().max(1);
            }
            covered -= 1;
        }
        text += line.trim_end();
        text.push('\n');
    }
    text
}
