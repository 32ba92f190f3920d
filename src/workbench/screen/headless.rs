//! A session played with no terminal.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use unicode_width::UnicodeWidthStr;

use super::{layout, paint};
use crate::control::Control;
use crate::files::printable;
use crate::workbench::app::{App, apply};
use crate::workbench::canvas::{Map, Pen};
use crate::workbench::keys::Keys;
use crate::workbench::session::Session;
use crate::workbench::state::State;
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

/// Plays a session to its end, or to the first action that fails, and shows each finished slide to `watch`.
/// Returns the last state, and which action failed and why.
pub fn play(session: &Session, control: &Control, watch: &mut dyn FnMut(&State)) -> (State, Option<String>) {
    let (mut state, mut start) = (session.opening(control), 0);
    for end in session.ends_of_slides() {
        for (action, number) in session.actions[start..end].iter().zip(start + 1..) {
            let applied =
                control.poll().map_err(|stop| stop.to_string()).and_then(|()| apply(&mut state, action, control));
            if let Err(error) = applied {
                return (state, Some(printable(&format!("action {number}: {error}"))));
            }
        }
        watch(&state);
        start = end;
    }
    (state, None)
}

fn showing(state: State, theme: Theme) -> App {
    let mut app = App::new(theme, Keys::default(), |_, _| Err("Nothing is exported here.".to_owned()));
    (app.state, app.gallery, app.shows_captions) = (Some(state), None, true);
    app
}

pub fn last_frame(session: &Session, size: Size, theme: Theme) -> LastFrame {
    let (state, unmet) = play(session, &Control::default(), &mut |_| {});
    let mut buffer = Buffer::empty(Rect::new(0, 0, size.width, size.height));
    paint(&showing(state, theme), &mut buffer);
    LastFrame { buffer, unmet }
}

/// The panes alone, with no caption and no keys.
pub fn panes(state: &State, size: Size) -> Buffer {
    let (area, theme) = (Rect::new(0, 0, size.width, size.height), Theme::default());
    let mut buffer = Buffer::empty(area);
    let mut pen = Pen { buffer: &mut buffer, theme, map: Map::default(), clicked: None };
    layout::draw(&mut pen, &showing(state.clone(), theme), state, area, area);
    buffer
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
