//! The app as a frame. Drawing changes nothing, and keeps nothing from one frame to the next.

mod classes;
mod footer;
mod gallery;
pub mod headless;
mod layout;
mod lists;
mod popups;
mod strip;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout};

use super::app::App;
use super::canvas::{Map, Pen};
use super::theme::stand_in;

pub fn draw(app: &App, frame: &mut Frame) -> Map {
    let map = paint(app, frame.buffer_mut());
    if let Some(cursor) = map.cursor {
        frame.set_cursor_position(cursor);
    }
    map
}

pub fn paint(app: &App, buffer: &mut Buffer) -> Map {
    let (area, is_covered) = (buffer.area, app.overlay.is_some() || app.list.is_some());
    let mut pen = Pen { buffer, theme: app.theme, map: Map::default(), clicked: app.clicked.filter(|_| !is_covered) };
    let rows = [Constraint::Fill(1), Constraint::Length(strip::height(app, area)), Constraint::Length(1)];
    let [body, strip, footer] = Layout::vertical(rows).areas(area);
    match (app.gallery, &app.state) {
        (None, Some(state)) => layout::draw(&mut pen, app, state, body, area),
        (selected, _) => gallery::draw(&mut pen, app, selected.unwrap_or(0), body),
    }
    if is_covered {
        (pen.map, pen.clicked) = (Map { cursor: pen.map.cursor, ..Map::default() }, app.clicked);
    }
    lists::draw(&mut pen, app, body);
    if app.overlay.is_some() {
        pen.map.clicks.clear();
    }
    strip::draw(&mut pen, app, strip);
    popups::draw(&mut pen, app, body);
    footer::draw(&mut pen, app, footer);

    let map = pen.map;
    // Borders and drawings come from the library in Unicode, a character to a cell.
    for cell in buffer.content.iter_mut().filter(|cell| app.theme.ascii && !cell.symbol().is_ascii()) {
        cell.set_char(cell.symbol().chars().next().map_or(' ', stand_in));
    }
    map
}
