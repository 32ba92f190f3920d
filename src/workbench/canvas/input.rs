//! A line of typed text.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use tui_input::Input;
use unicode_width::UnicodeWidthChar;

use super::Pen;
use crate::files::printable;
use crate::workbench::theme::Tone;

/// Draws the text on one row, scrolled to its cursor. Returns the cells of the bytes in `fault`, which are underlined.
pub fn input(pen: &mut Pen, row: Rect, input: &Input, suggested: bool, fault: Option<Range<usize>>) -> Option<Rect> {
    if row.is_empty() {
        return None;
    }
    let scroll = input.visual_scroll(usize::from(row.width) - 1);
    let (mut column, mut faulty) = (0, None::<Rect>);
    // The space stands where something is missing at the end.
    for (byte, c) in input.value().char_indices().chain([(input.value().len(), ' ')]) {
        let (start, width) = (column, c.width().unwrap_or(0));
        column += width;
        if start < scroll || width == 0 || column - scroll > usize::from(row.width) {
            continue;
        }
        let cell = Rect { x: row.x + (start - scroll) as u16, width: width as u16, ..row };
        let mut style = pen.theme.style(Tone::Strong);
        if fault.as_ref().is_some_and(|fault| fault.contains(&byte) || fault.start == byte) {
            style = pen.theme.style(Tone::Bad).add_modifier(Modifier::UNDERLINED);
            faulty = Some(faulty.map_or(cell, |so_far| so_far.union(cell)));
        } else if suggested && byte < input.value().len() {
            style = pen.theme.selection();
        }
        pen.buffer.set_stringn(cell.x, cell.y, printable(&c.to_string()), width, style);
    }
    let cursor = input.visual_cursor().saturating_sub(scroll).min(usize::from(row.width) - 1);
    pen.map.cursor = Some(Position::new(row.x + cursor as u16, row.y));
    faulty
}
