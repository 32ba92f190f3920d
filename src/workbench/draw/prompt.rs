//! A line of typed text, and the live echo of an equation.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use tui_input::Input;
use unicode_width::UnicodeWidthChar;

use super::Pen;
use super::pen::{take, take_left};
use crate::files::printable;
use crate::workbench::action::Query;
use crate::workbench::app::{App, Overlay, Prompt};
use crate::workbench::theme::Tone;

/// The prompt, while an equation is being typed.
pub fn equation(app: &App) -> Option<&Prompt> {
    match &app.overlay {
        Some(Overlay::Prompt(prompt)) if prompt.query == Query::Equation => Some(prompt),
        _ => None,
    }
}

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

pub fn editor(pen: &mut Pen, mut area: Rect, prompt: &Prompt) {
    let mut row = take(&mut area, 1);
    pen.write(&mut take_left(&mut row, 2), pen.span("› ", Tone::Accent));
    let fault = prompt.echo.as_ref().and_then(|echo| echo.as_ref().err()).map(|error| error.span());
    let faulty = input(pen, row, &prompt.input, false, fault);
    let under = take(&mut area, 1);
    if let Some(Rect { x, width, .. }) = faulty {
        pen.write(&mut Rect { x, width, ..under }, pen.span("^".repeat(width.into()), Tone::Bad));
    }
    take_left(&mut area, 2);
    match &prompt.echo {
        None => pen.prose(
            &mut area,
            "Any equation of degree two in two unknowns, then conditions such as 0 < x < y.",
            Tone::Muted,
        ),
        Some(Ok(question)) => {
            pen.prose(&mut area, &question.typeset(), Tone::Good);
            pen.say(&mut area, &question.kind(), Tone::Muted);
        }
        Some(Err(error)) => {
            pen.prose(&mut area, error.error.message(), Tone::Bad);
            pen.prose(&mut area, error.error.suggestion().unwrap_or(""), Tone::Muted);
        }
    }
}
