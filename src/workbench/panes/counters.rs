//! The account of precision.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::trace::Loss;
use crate::workbench::canvas::{Pen, take_left};
use crate::workbench::theme::Tone;

/// The width of the names of the counters.
const LABEL_WIDTH: usize = 13;

/// A name that is longer than the others takes up to two fifths of the row.
pub fn counter(pen: &mut Pen, area: &mut Rect, name: &str, text: &str, tone: Tone) {
    let name = pen.fitted(name, (area.width * 2 / 5).max(LABEL_WIDTH as u16 - 1), Tone::Muted);
    let width = LABEL_WIDTH.max(name.width() + 2);
    let padding = pen.span(" ".repeat(width - name.width()), Tone::Plain);
    let text = pen.fitted(text, area.width.saturating_sub(width as u16), tone);
    pen.write(area, vec![name, padding, text]);
}

fn tone(loss: &Loss) -> Tone {
    match loss.left {
        ..1.0 => Tone::Bad,
        ..12.0 => Tone::Warning,
        _ => Tone::Good,
    }
}

fn causes(loss: &Loss) -> String {
    format!("{:.1} rounding + {:.1} cancellation", loss.rounding, loss.cancellation)
}

/// All in one line.
pub fn brief(pen: &mut Pen, area: &mut Rect, loss: &Loss, precision: u64) {
    counter(
        pen,
        area,
        "bits left",
        &format!("{:.1} of {precision}; lost here {}", loss.left, causes(loss)),
        tone(loss),
    );
}

pub fn bits_left(pen: &mut Pen, area: &mut Rect, loss: &Loss, precision: u64) {
    let amount = format!("{:.1} of {precision}  ", loss.left);
    let room = usize::from(area.width).saturating_sub(LABEL_WIDTH + amount.len()).min(40);
    let filled = (loss.left / precision as f64 * room as f64).round() as usize;
    let bar =
        [pen.span("━".repeat(filled), tone(loss)), pen.span("─".repeat(room.saturating_sub(filled)), Tone::Muted)];
    let name = pen.span(pen.padded("bits left", LABEL_WIDTH), Tone::Muted);
    pen.write(area, [name, pen.span(amount, Tone::Strong)].into_iter().chain(bar).collect::<Line>());
}

pub fn lost_here(pen: &mut Pen, area: &mut Rect, loss: &Loss) {
    bounded(pen, area, "lost here", &causes(loss), loss.bound);
}

pub fn lost_in_all(pen: &mut Pen, area: &mut Rect, loss: &Loss, precision: u64) {
    bounded(pen, area, "lost in all", &format!("{:.1}", precision as f64 - loss.left), loss.total_bound);
}

fn bounded(pen: &mut Pen, area: &mut Rect, name: &str, text: &str, bound: f64) {
    let mut row = Rect { height: area.height.min(1), ..*area };
    counter(pen, area, name, text, Tone::Plain);
    take_left(&mut row, (LABEL_WIDTH + text.chars().count() + 2) as u16);
    let text = format!("at most {bound:.0}");
    if text.len() <= usize::from(row.width) {
        pen.write(&mut row, Line::from(pen.span(text, Tone::Muted)).right_aligned());
    }
}
