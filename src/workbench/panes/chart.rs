//! Bits left over the steps: as measured, and as Appendix B of the paper guarantees.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::workbench::canvas::graph::{Graph, Layer};
use crate::workbench::canvas::{Pen, take, take_left};
use crate::workbench::checked::{Chain, Stage};
use crate::workbench::theme::Tone;

pub fn draw(pen: &mut Pen, mut area: Rect, chain: &Chain, stage: Stage, break_below: u64) {
    let (losses, precision) = (&chain.floating.losses, chain.precision() as f64);
    if area.height < 2 || area.width < 20 {
        return;
    }
    let gap = u16::from(area.height >= 8);
    take(&mut area, gap);
    let top = format!("{precision} ");
    let mut axis = take_left(&mut area, top.len() as u16);
    let height = area.height - u16::from(area.height >= 3);
    let plot = take(&mut area, height);
    pen.write(&mut axis, pen.span(&top, Tone::Muted));
    take(&mut axis, plot.height.saturating_sub(2));
    pen.write(&mut axis, Line::from(pen.span("0 ", Tone::Muted)).right_aligned());

    // One column of dots for each slice of the steps, so the cost does not grow with the chain.
    let (columns, last) = (2 * usize::from(plot.width), losses.len() - 1);
    let at = |column: usize| losses[(column * last + (columns - 1) / 2) / (columns - 1)];
    let here = (chain.order(stage) * (columns - 1)).checked_div(last).unwrap_or(0) as f64;
    let dot = precision / f64::from(4 * plot.height - 1);
    let mut measured = Vec::new();
    for column in 0..columns {
        let (from, to) = (at(column.saturating_sub(1)).left, at(column).left);
        let dots = ((from - to).abs() / dot).ceil().max(1.0) as usize;
        measured.extend((1..=dots).map(|n| (column as f64, from + (to - from) * n as f64 / dots as f64)));
    }
    let guaranteed =
        (0..columns).step_by(2).map(|column| (column as f64, (precision - at(column).total_bound).max(0.0)));
    let limit = (0..columns).step_by(3).filter(|_| break_below > 0).map(|column| (column as f64, break_below as f64));
    let cursor = (0..4 * plot.height).map(|n| (here, f64::from(n) * dot));
    let layers = [
        Layer { points: guaranteed.collect(), tone: Tone::Muted, symbol: '.' },
        Layer { points: limit.collect(), tone: Tone::Bad, symbol: '-' },
        Layer { points: measured, tone: Tone::Good, symbol: '*' },
        Layer { points: cursor.collect(), tone: Tone::Accent, symbol: '|' },
    ];
    Graph { area: plot, across: [0.0, (columns - 1) as f64], down: [0.0, precision] }.draw(pen, &layers);

    let [solid, dotted] = if pen.theme.ascii { ["**", ".."] } else { ["──", "┄┄"] };
    let mut legend = vec![
        pen.span(format!("{solid} bits left"), Tone::Good),
        pen.span(format!("  {dotted} by Lagarias's bound"), Tone::Muted),
    ];
    if break_below > 0 {
        legend.push(pen.span(format!("  ● {break_below}"), Tone::Bad));
    }
    pen.write(&mut area, legend);
}
