//! Where the panes go: all five on a large screen, and tabs under the equation on a small one.

use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::Line;

use super::Pen;
use super::pen::{take, take_left};
use crate::workbench::action::{Action, Pane};
use crate::workbench::app::App;
use crate::workbench::bench::Bench;
use crate::workbench::panes;
use crate::workbench::theme::Tone;

/// Whether a screen has room for every pane.
pub fn is_large(screen: Rect) -> bool {
    screen.width >= 104 && screen.height >= 32
}

pub fn draw(pen: &mut Pen, app: &App, bench: &Bench, mut area: Rect, screen: Rect) {
    let editing = super::prompt::equation(app).is_some();
    let focus = if editing { Pane::Equation } else { bench.view.focus };
    let mut place = |pane, area, tabs| boxed(pen, app, bench, pane, area, pane == focus, tabs);
    if is_large(screen) && !bench.view.zoomed {
        // A proof with no chain has little to evaluate.
        let is_brief = bench.certificate().is_none_or(|certificate| certificate.succinct().is_none());
        let height = area.height / 2 + if is_brief { area.height / 11 } else { 0 };
        let mut top = take(&mut area, height);
        let (mut left, half) = (take_left(&mut top, area.width / 2), area.width / 2);
        let lines = bench.derivation.rows.iter().map(|row| row.matrix.len().max(1) as u16).sum::<u16>();
        // The pane in use gets the room.
        let share = match focus {
            Pane::Equation => 4,
            Pane::Transform => left.height.saturating_sub(4),
            _ => left.height / 2,
        };
        let equation = left.height.saturating_sub(share.min(lines + 2));
        place(Pane::Equation, take(&mut left, equation), false);
        place(Pane::Transform, left, false);
        place(Pane::Cycle, top, false);
        place(Pane::Certificate, take_left(&mut area, half), false);
        place(Pane::Evaluation, area, false);
    } else {
        if focus != Pane::Equation && !bench.view.zoomed && area.height >= 16 {
            let height = (area.height.saturating_sub(14)).clamp(4, 8);
            place(Pane::Equation, take(&mut area, height), false);
        }
        place(focus, area, true);
    }
}

fn boxed(pen: &mut Pen, app: &App, bench: &Bench, pane: Pane, area: Rect, focused: bool, with_tabs: bool) {
    let (mut title, mut x) = (Line::default(), area.x.saturating_add(2));
    let tabs = Pane::ALL.into_iter().filter(|&tab| tab == pane || (with_tabs && area.width >= 76));
    for tab in tabs {
        let (name, current) = (panes::title(bench, tab), tab == pane);
        let key = app.keys.chords(&Action::Focus(tab)).next().map(|key| format!("{key} ")).unwrap_or_default();
        let mut name = pen.span(name, if current { Tone::Strong } else { Tone::Muted });
        if current && with_tabs {
            name = name.underlined();
        }
        let spans =
            [pen.span(if title.width() > 0 { "  " } else { "" }, Tone::Plain), pen.span(key, Tone::Muted), name];
        let width = spans.iter().map(|span| span.width() as u16).sum();
        if !current {
            pen.on_click(Rect::new(x, area.y, width, 1), vec![Action::Focus(tab)]);
        }
        x = x.saturating_add(width);
        title.extend(spans);
    }
    let status = panes::status(pen, app, bench, pane);
    let inside = pen.frame(area, title, status, focused);
    pen.claim(area, pane);
    if !inside.is_empty() {
        panes::draw(pen, app, bench, pane, inside, focused);
    }
}
