//! Writing to a buffer, always within a given area.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::Map;
use crate::workbench::action::Action;
use crate::workbench::notation::{clip, counted, fit, wrap};
use crate::workbench::part::Pane;
use crate::workbench::theme::{Theme, Tone};

pub struct Pen<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    pub map: Map,
    /// The list that lies here has its selected row begin on this line.
    pub clicked: Option<Position>,
}

impl Pen<'_> {
    pub fn span(&self, text: impl AsRef<str>, tone: Tone) -> Span<'static> {
        self.theme.span(text, tone)
    }

    /// Mathematics in at most `width` cells.
    pub fn fitted(&self, text: &str, width: u16, tone: Tone) -> Span<'static> {
        self.span(fit(text, width.into(), self.theme), tone)
    }

    /// Writes a line at the top of `area`, and takes that row off it. Returns the row.
    pub fn write(&mut self, area: &mut Rect, line: impl Into<Line<'static>>) -> Rect {
        let row = take(area, 1);
        line.into().render(row, self.buffer);
        row
    }

    pub fn say(&mut self, area: &mut Rect, text: &str, tone: Tone) {
        self.write(area, self.fitted(text, area.width, tone));
    }

    /// Our own prose, in which numbers may be shortened.
    pub fn prose(&mut self, area: &mut Rect, text: &str, tone: Tone) {
        for line in wrap(text, area.width.into(), self.theme, true) {
            self.write(area, self.span(line, tone));
        }
    }

    /// Draws a box and returns its inside, less a margin. An active box is heavier, not only coloured.
    pub fn frame(&mut self, area: Rect, title: Line<'static>, status: Line<'static>, active: bool) -> Rect {
        let (kind, tone) = if active { (BorderType::Thick, Tone::Accent) } else { (BorderType::Rounded, Tone::Muted) };
        let mut block = Block::bordered().border_type(kind).border_style(self.theme.style(tone));
        if active && self.theme.ascii {
            let set = kind.to_border_set();
            block =
                block.border_set(ratatui::symbols::border::Set { horizontal_top: "=", horizontal_bottom: "=", ..set });
        }
        let inside = block.inner(area);
        block.render(area, self.buffer);
        self.edge(Rect { x: inside.x, width: inside.width, height: area.height.min(1), ..area }, title, status);
        inside
    }

    /// Writes at the two ends of a box's edge. The right yields first.
    pub fn edge(&mut self, edge: Rect, left: Line<'static>, right: Line<'static>) {
        let mut room = edge.width;
        for (line, right) in [(left, false), (right, true)].into_iter().filter(|(line, _)| line.width() > 0) {
            let width = u16::try_from(line.width() + 2).unwrap_or(u16::MAX);
            if !right || width < room {
                let width = width.min(room);
                let place = Rect { x: if right { edge.right() - width } else { edge.x }, width, ..edge };
                Clear.render(place, self.buffer);
                line.render(margin(place, 1), self.buffer);
                room -= width;
            }
        }
    }

    /// An active box over whatever is there, in the middle of `area`.
    pub fn popup(&mut self, area: Rect, width: u16, height: usize, title: &str) -> Rect {
        let (width, height) = (width.min(area.width), u16::try_from(height + 2).unwrap_or(u16::MAX).min(area.height));
        let place = Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width, height);
        // A blank column on each side sets it off from the text behind.
        Clear.render(
            Rect { x: place.x.saturating_sub(1), width: width.saturating_add(2), ..place }.intersection(area),
            self.buffer,
        );
        let title = self.span(clip(title, width.saturating_sub(4).into(), self.theme), Tone::Strong);
        margin(self.frame(place, title.into(), Line::default(), true), 1)
    }

    /// Writes the lines of a popup that `scroll` leaves in view, and says on its edges that there are more.
    pub fn scrolled(&mut self, inside: Rect, columns: Vec<Vec<Line<'static>>>, scroll: usize) {
        let (height, width) =
            (columns.iter().map(Vec::len).max().unwrap_or(0), inside.width / columns.len().max(1) as u16);
        self.map.scroll_limit = height.saturating_sub(inside.height.into());
        let (scroll, mut rest) = (scroll.min(self.map.scroll_limit), inside);
        for column in columns {
            let mut place = take_left(&mut rest, width);
            column
                .into_iter()
                .skip(scroll)
                .take(inside.height.into())
                .for_each(|line| _ = self.write(&mut place, line));
        }
        let hidden =
            [(scroll, '↑', inside.y.saturating_sub(1)), (self.map.scroll_limit - scroll, '↓', inside.bottom())];
        for (count, arrow, y) in hidden.into_iter().filter(|(count, ..)| *count > 0 && !inside.is_empty()) {
            let more = self.span(format!("{arrow} {} more", counted(&count, "line")), Tone::Accent);
            self.edge(Rect { y, height: 1, ..inside }, Line::default(), more.into());
        }
    }

    pub fn on_click(&mut self, area: Rect, actions: Vec<Action>) {
        self.map.clicks.push((area, actions));
    }

    pub fn claim(&mut self, area: Rect, pane: Pane) {
        self.map.panes.push((area, pane));
    }

    /// `text` with spaces after it, up to `width` cells.
    pub fn padded(&self, text: &str, width: usize) -> String {
        let text = self.theme.spell(text);
        format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
    }
}

/// Takes up to `height` rows off the top of `area`.
pub fn take(area: &mut Rect, height: u16) -> Rect {
    let taken = Rect { height: height.min(area.height), ..*area };
    (area.y, area.height) = (taken.bottom(), area.height - taken.height);
    taken
}

/// Takes up to `width` columns off the left of `area`.
pub fn take_left(area: &mut Rect, width: u16) -> Rect {
    let taken = Rect { width: width.min(area.width), ..*area };
    (area.x, area.width) = (taken.right(), area.width - taken.width);
    taken
}

/// `area` without some columns on each side.
pub fn margin(mut area: Rect, columns: u16) -> Rect {
    take_left(&mut area, columns);
    Rect { width: area.width.saturating_sub(columns), ..area }
}
