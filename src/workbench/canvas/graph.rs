//! Pictures made of dots.

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Points};

use super::Pen;
use crate::workbench::theme::Tone;

pub type Point = (f64, f64);

pub struct Layer {
    pub points: Vec<Point>,
    pub tone: Tone,
    /// Stands for its dots where there is only ASCII, so that layers differ in more than colour.
    pub symbol: char,
}

/// An area with coordinates. A cell is two dots wide and four high, and dots are about square.
pub struct Graph {
    pub area: Rect,
    pub across: [f64; 2],
    pub down: [f64; 2],
}

impl Graph {
    /// Later layers lie on top.
    pub fn draw(&self, pen: &mut Pen, layers: &[Layer]) {
        let theme = pen.theme;
        if theme.ascii {
            for layer in layers {
                layer.points.iter().for_each(|&point| self.put(pen, point, &layer.symbol.to_string(), layer.tone));
            }
            return;
        }
        let canvas = Canvas::default().x_bounds(self.across).y_bounds(self.down).paint(|context| {
            for Layer { points, tone, .. } in layers {
                context.draw(&Points { coords: points, color: theme.style(*tone).fg.unwrap_or(Color::Reset) });
            }
        });
        canvas.render(self.area, pen.buffer);
    }

    /// Writes a few characters, centred on the cell that holds the dot at a point.
    pub fn put(&self, pen: &mut Pen, (x, y): Point, text: &str, tone: Tone) {
        let cell = |value: f64, [from, to]: [f64; 2], cells: u16, dots: f64| {
            let share = Some((value - from) / (to - from)).filter(|share| (0.0..=1.0).contains(share))?;
            Some(((share * (f64::from(cells) * dots - 1.0)).round() / dots) as u16)
        };
        let (area, [bottom, top]) = (self.area, self.down);
        if let Some((column, row)) = cell(x, self.across, area.width, 2.0).zip(cell(y, [top, bottom], area.height, 4.0))
        {
            let span = pen.span(text, tone);
            let width = span.width() as u16;
            let place = Rect::new(area.x + column.saturating_sub(width / 2), area.y + row, width, 1);
            pen.write(&mut place.intersection(area), span);
        }
    }
}
