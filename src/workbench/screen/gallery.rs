//! The opening screen.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::Line;

use crate::workbench::action::Action;
use crate::workbench::app::App;
use crate::workbench::canvas::list::{Highlight, Numbered, row_lines, window};
use crate::workbench::canvas::{Pen, margin, take, take_left};
use crate::workbench::gallery::{EXHIBITS, Opens};
use crate::workbench::notation::clip;
use crate::workbench::panes;
use crate::workbench::row::Row;
use crate::workbench::theme::Tone;

pub fn draw(pen: &mut Pen, app: &App, selected: usize, area: Rect) {
    let mut area = margin(area, area.width.saturating_sub(136) / 2);
    let tall = area.height >= 28;
    if area.height >= 12 {
        take(&mut area, u16::from(tall));
        pen.write(&mut area, Line::from(pen.span("P E L L U C I D", Tone::Accent).bold()).centered());
        let motto =
            pen.span("ax² + bxy + cy² + dx + ey + f = 0 in integers, with a proof you can step through", Tone::Plain);
        let brief = pen.span("ax² + bxy + cy² + dx + ey + f = 0 in integers, with proof", Tone::Plain);
        let motto = if motto.width() + 2 <= usize::from(area.width) { motto } else { brief };
        pen.write(&mut area, Line::from(motto).centered());
        take(&mut area, u16::from(tall));
    }
    let editor = app.equation_prompt();
    if let Some(prompt) = editor {
        let inside = pen.frame(take(&mut area, 7), pen.span("Equation", Tone::Strong).into(), Line::default(), true);
        panes::editor::draw(pen, app, margin(inside, 1), prompt);
    }
    let selected = editor.is_none().then_some(selected);
    let split = EXHIBITS.iter().position(|exhibit| matches!(exhibit.opens, Opens::Problem(_))).unwrap_or(0);
    let spaced = usize::from(area.height) > 3 * split.max(EXHIBITS.len() - split);
    if spaced {
        area.height = area.height.min(3 * split.max(EXHIBITS.len() - split) as u16 + 3);
    }
    if area.width >= 112 {
        let half = area.width / 2;
        shelf(pen, take_left(&mut area, half), "Start here, or take a tour", 0..split, selected, spaced);
        shelf(pen, area, "Famous equations", split..EXHIBITS.len(), selected, spaced);
    } else {
        shelf(pen, area, "Tours and famous equations", 0..EXHIBITS.len(), selected, false);
    }
}

fn shelf(pen: &mut Pen, area: Rect, title: &str, range: Range<usize>, selected: Option<usize>, spaced: bool) {
    let selected = selected.filter(|selected| range.contains(selected));
    let mut inside = pen.frame(area, pen.span(title, Tone::Strong).into(), Line::default(), selected.is_some());
    let theme = pen.theme;
    let lines = |index: usize, width: usize| {
        let exhibit = &EXHIBITS[range.start + index];
        let formula = theme.span(&exhibit.formula, Tone::Accent);
        let mut lines = row_lines(theme, &Row::new("", &exhibit.title).tone(Tone::Strong), Vec::new(), 0, width);
        if let Some(gap) = width.checked_sub(lines[0].width() + formula.width()).filter(|&gap| gap > 0) {
            lines[0].extend([theme.span(" ".repeat(gap), Tone::Plain), formula]);
        }
        lines.push(theme.span(clip(&exhibit.why, width, theme), Tone::Muted).into());
        lines
    };
    let highlight = |index: usize| if selected == Some(range.start + index) { Highlight::Bar } else { Highlight::None };
    let mut placed = Vec::new();
    if spaced {
        let padded = usize::from(inside.height) > 3 * range.len();
        take(&mut inside, u16::from(padded));
        for index in 0..range.len() {
            let one = Numbered { count: 1, lines: |_, width| lines(index, width) };
            placed.extend(
                window(pen, take(&mut inside, 3), &one, 0, highlight(index)).into_iter().map(|(_, row)| (index, row)),
            );
        }
    } else {
        let index = selected.map_or(0, |selected| selected - range.start);
        placed = window(pen, inside, &Numbered { count: range.len(), lines }, index, highlight(index));
    }
    for (index, row) in placed {
        pen.on_click(row, vec![Action::SelectRow(range.start + index), Action::Activate]);
    }
}
