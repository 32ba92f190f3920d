//! Rows as lines, and a window on a list of any length.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::Pen;
use crate::workbench::notation::{fit, wrap};
use crate::workbench::row::Row;
use crate::workbench::theme::{Theme, Tone};

/// A list that is walked from its selected item outwards, so that only what is visible costs anything.
pub trait Items {
    type Key: Copy + PartialEq;
    fn before(&self, key: Self::Key) -> Option<Self::Key>;
    fn after(&self, key: Self::Key) -> Option<Self::Key>;
    fn lines(&self, key: Self::Key, width: usize) -> Vec<Line<'static>>;
}

/// The items 0 to `count` − 1.
pub struct Numbered<F> {
    pub count: usize,
    pub lines: F,
}

impl<F: Fn(usize, usize) -> Vec<Line<'static>>> Items for Numbered<F> {
    type Key = usize;

    fn before(&self, key: usize) -> Option<usize> {
        key.checked_sub(1)
    }
    fn after(&self, key: usize) -> Option<usize> {
        (key + 1 < self.count).then_some(key + 1)
    }
    fn lines(&self, key: usize, width: usize) -> Vec<Line<'static>> {
        (self.lines)(key, width)
    }
}

/// How the selected item stands out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Highlight {
    Bar,
    Margin,
    None,
}

/// Draws the list with `selected` near the middle, or where it was clicked, and returns where each line of each item went.
///
/// `area` includes a column of margin on each side. The right one shows whether there is more to scroll to.
pub fn window<I: Items>(
    pen: &mut Pen,
    area: Rect,
    items: &I,
    selected: I::Key,
    highlight: Highlight,
) -> Vec<(I::Key, Rect)> {
    let (height, width) = (usize::from(area.height), usize::from(area.width.saturating_sub(2)));
    let lines = |key| items.lines(key, width).into_iter().map(move |line| (key, line));
    let mut above =
        std::iter::successors(items.before(selected), |&key| items.before(key)).flat_map(|key| lines(key).rev());
    let mut below = std::iter::successors(items.after(selected), |&key| items.after(key)).flat_map(lines);
    let middle: Vec<_> = lines(selected).take(height).collect();
    let room = height - middle.len();
    let clicked = pen.clicked.filter(|&place| area.contains(place)).map(|place| usize::from(place.y - area.y));
    let mut top: Vec<_> = above.by_ref().take(clicked.unwrap_or(room / 2).min(room)).collect();
    let bottom: Vec<_> = below.by_ref().take(room - top.len()).collect();
    top.extend(above.by_ref().take(if clicked.is_some() { 0 } else { room - top.len() - bottom.len() }));

    let (mut rest, mut placed) = (area, Vec::<(I::Key, Rect)>::new());
    for (key, mut line) in top.into_iter().rev().chain(middle).chain(bottom) {
        let marked = key == selected && highlight != Highlight::None;
        line.spans.insert(0, pen.span(if marked && highlight == Highlight::Margin { "▌" } else { " " }, Tone::Accent));
        let row = pen.write(&mut rest, line);
        if marked && highlight == Highlight::Bar {
            pen.buffer.set_style(row, pen.theme.selection());
        }
        let top = placed.iter().find(|(other, _)| *other == key).map_or(row.y, |(_, first)| first.y);
        pen.map.rows.push((row, top));
        placed.push((key, row));
    }
    for (more, row, arrow) in
        [(above.next().is_some(), placed.first(), "↑"), (below.next().is_some(), placed.last(), "↓")]
    {
        if let Some((_, row)) = row.filter(|(key, row)| more && row.width > 2 && *key != selected) {
            pen.write(&mut Rect { x: row.right() - 1, width: 1, ..*row }, pen.span(arrow, Tone::Muted));
        }
    }
    placed
}

/// A row in `width` cells, after `lead`, with its label padded to `label_width`.
pub fn row_lines(
    theme: Theme,
    row: &Row,
    lead: Vec<Span<'static>>,
    label_width: usize,
    width: usize,
) -> Vec<Line<'static>> {
    let mut first = lead;
    first.push(theme.span(row.mark.symbol(theme.ascii), row.mark.tone()));
    if !row.label.is_empty() {
        let label = theme.spell(&row.label);
        let padding = " ".repeat(label_width.saturating_sub(label.width()) + 1);
        first.push(theme.span(format!("{label}{padding}"), row.label_tone.unwrap_or(Tone::Muted)));
    }
    let indent: usize = first.iter().map(Span::width).sum();
    let room = width.saturating_sub(indent);
    let mut bodies: Vec<Vec<Span>> = if !row.matrix.is_empty() {
        matrix_lines(theme, &row.matrix, room).into_iter().map(|line| vec![theme.span(line, row.tone)]).collect()
    } else if row.wraps {
        row.text
            .split('\n')
            .flat_map(|text| wrap(text, room, theme, true))
            .map(|line| vec![theme.span(line, row.tone)])
            .collect()
    } else if row.note.is_empty() {
        row.text.split('\n').map(|line| vec![theme.span(fit(line, room, theme), row.tone)]).collect()
    } else {
        let notes = row.note.split('\n').chain(std::iter::repeat(""));
        row.text.split('\n').zip(notes).map(|(text, note)| with_note(theme, text, row.tone, note, room)).collect()
    };
    bodies.extend(wrap(&row.aside, room, theme, true).into_iter().map(|line| vec![theme.span(line, Tone::Warning)]));
    let leads = std::iter::once(first).chain(std::iter::repeat(vec![Span::raw(" ".repeat(indent))]));
    leads.zip(bodies).map(|(lead, body)| Line::from([lead, body].concat())).collect()
}

/// The text at the left and the note at the right. The note yields first, but keeps two fifths of the room.
fn with_note(theme: Theme, text: &str, tone: Tone, note: &str, room: usize) -> Vec<Span<'static>> {
    let whole = fit(text, room, theme);
    if note.is_empty() || room < 20 {
        return vec![theme.span(whole, tone)];
    }
    let note = fit(note, room.saturating_sub(whole.width() + 2).max(room * 2 / 5), theme);
    let text = fit(text, room - note.width() - 2, theme);
    let gap = " ".repeat(room - text.width() - note.width());
    vec![theme.span(text, tone), theme.span(gap + &note, Tone::Muted)]
}

/// A matrix, its columns aligned on the right, in at most `width` cells.
pub fn matrix_lines(theme: Theme, cells: &[Vec<String>], width: usize) -> Vec<String> {
    let columns = cells.first().map_or(1, Vec::len).max(1);
    let room = width.saturating_sub(2 * columns);
    let widest = |cells: &[Vec<String>], column: usize| cells.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let within = |each: usize| -> Vec<Vec<String>> {
        cells.iter().map(|row| row.iter().map(|cell| fit(cell, each, theme)).collect()).collect()
    };
    // Narrow columns leave their share to the wide ones.
    let roomy = within(room);
    let needs: Vec<usize> = (0..columns).map(|column| widest(&roomy, column)).collect();
    let each =
        (0..=room).rev().find(|&each| needs.iter().map(|&need| need.min(each)).sum::<usize>() <= room).unwrap_or(0);
    let cells = if each == room { roomy } else { within(each) };
    let line = |(row, [left, right]): (&Vec<String>, [char; 2])| {
        let padded =
            row.iter().enumerate().map(|(column, cell)| " ".repeat(widest(&cells, column) - cell.width()) + cell);
        format!("{left}{}{right}", padded.collect::<Vec<_>>().join("  "))
    };
    let middle = std::iter::repeat_n(['⎢', '⎥'], cells.len().saturating_sub(2));
    cells.iter().zip([['⎡', '⎤']].into_iter().chain(middle).chain([['⎣', '⎦']])).map(line).collect()
}
