//! An equation as it is typed, with a live echo of what was understood.

use ratatui::layout::Rect;

use crate::workbench::app::{App, Prompt};
use crate::workbench::canvas::input::input;
use crate::workbench::canvas::{Pen, take, take_left};
use crate::workbench::row::Row;
use crate::workbench::source::Source;
use crate::workbench::state::reading;
use crate::workbench::theme::Tone;

pub fn draw(pen: &mut Pen, app: &App, mut area: Rect, prompt: &Prompt) {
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
        _ if app.would_quit() => pen.prose(&mut area, "Enter quits. Or go on typing an equation.", Tone::Warning),
        None => pen.prose(
            &mut area,
            &Row::prose("Any equation of degree two in two unknowns, then conditions such as 0 < x < y.").text,
            Tone::Muted,
        ),
        Some(Ok(Source::Question(question))) => {
            reading(question).text.lines().for_each(|line| pen.prose(&mut area, line, Tone::Good));
            pen.say(&mut area, &question.kind(), Tone::Muted);
        }
        Some(Ok(Source::Order(order))) => {
            pen.prose(&mut area, &format!("the classes of forms of discriminant {}", order.number()), Tone::Good)
        }
        Some(Ok(Source::Certificate(_) | Source::Session(_))) => {}
        Some(Err(error)) => {
            pen.prose(&mut area, error.error.message(), Tone::Bad);
            pen.prose(&mut area, error.error.suggestion().unwrap_or(""), Tone::Muted);
        }
    }
}
