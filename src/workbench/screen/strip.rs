//! The lines under the panes: a prompt, a message, a caption, or what the selected row establishes.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::layout::is_large;
use super::lists;
use crate::workbench::action::Query;
use crate::workbench::app::{App, Overlay};
use crate::workbench::canvas::{Pen, input, margin, take, take_left};
use crate::workbench::notation::{clip, with_formulas_glued, wrap};
use crate::workbench::panes;
use crate::workbench::theme::Tone;

fn caption(app: &App) -> Option<&str> {
    let state = app.state.as_ref().filter(|_| app.shows_captions && app.gallery.is_none())?;
    Some(state.caption.as_str()).filter(|caption| !caption.is_empty())
}

pub fn height(app: &App, screen: Rect) -> u16 {
    let usual = if is_large(screen) { 2 } else { 3 };
    let needed =
        caption(app).map_or(0, |text| wrap(text, screen.width.saturating_sub(4).into(), app.theme, false).len().min(6));
    match screen.height {
        0..=5 => 0,
        6..=15 => 1,
        _ if app.gallery.is_some() => 2,
        _ if needed > 0 => usual.max(needed as u16) + 2,
        _ => usual,
    }
}

pub fn draw(pen: &mut Pen, app: &App, mut area: Rect) {
    let prompt = match &app.overlay {
        Some(Overlay::Prompt(prompt)) => Some(prompt),
        _ => None,
    };
    if let Some(prompt) = prompt.filter(|prompt| !matches!(prompt.query, Query::Equation | Query::Number)) {
        let mut row = margin(take(&mut area, 1), 1);
        let title = pen.span(format!("{} › ", prompt.title()), Tone::Accent);
        pen.write(&mut take_left(&mut row, title.width() as u16), title);
        input::input(pen, row, &prompt.input, prompt.suggested, None);
    }
    match (&app.notice, prompt, caption(app), &app.state) {
        (Some(notice), ..) if notice.is_error => block(pen, area, &format!("✗ {}", notice.text), Tone::Bad, false),
        (Some(notice), ..) => block(pen, area, &notice.text, Tone::Strong, false),
        (_, Some(prompt), ..) => block(pen, area, prompt.advice(), Tone::Muted, false),
        _ if app.list.is_some() && app.overlay.is_none() => block(pen, area, &lists::advice(app), Tone::Plain, false),
        _ if matches!(
            app.overlay,
            Some(Overlay::Help { .. } | Overlay::Commands { .. } | Overlay::Glossary { .. } | Overlay::Steps { .. })
        ) => {}
        (_, _, Some(text), _) if area.height > 2 => {
            let (title, progress) =
                app.player.as_ref().map(|player| (player.title.as_str(), player.progress())).unwrap_or_default();
            let title = pen.span(clip(title, area.width.saturating_sub(20).into(), pen.theme), Tone::Warning);
            let mut inside =
                margin(pen.frame(area, title.into(), Line::from(pen.span(progress, Tone::Muted)), false), 1);
            for line in wrap(text, inside.width.into(), pen.theme, false) {
                pen.write(&mut inside, pen.span(line, Tone::Strong));
            }
        }
        (_, _, Some(text), _) => block(pen, area, text, Tone::Strong, false),
        (.., Some(state)) if app.gallery.is_none() => {
            block(pen, area, &with_formulas_glued(&panes::explanation(state)), Tone::Plain, true)
        }
        _ if app.recent.ends_in_an_unsaved_talk() && app.state.is_none() => {
            let text = "Last time a talk was left unsaved. A copy is the first of the recent files.";
            block(pen, area, text, Tone::Warning, false);
        }
        _ => {
            let last =
                app.recent.equations.last().map(|text| format!("Last time: {text}. Enter, then Up, recalls it."));
            block(pen, area, &last.unwrap_or_default(), Tone::Muted, true);
        }
    }
}

/// Wrapped text beside a rule. What does not fit is cut, and seen to be.
fn block(pen: &mut Pen, mut area: Rect, text: &str, tone: Tone, numbers: bool) {
    let (width, height) = (usize::from(area.width.saturating_sub(4)), usize::from(area.height));
    let mut lines = wrap(text, width, pen.theme, numbers);
    if lines.len() > height && height > 0 {
        lines[height - 1] = clip(&lines[height - 1..].join(" "), width, pen.theme);
    }
    for line in lines {
        let rule = pen
            .span(if tone == Tone::Muted { " " } else { " ▌ " }, if tone == Tone::Bad { tone } else { Tone::Accent });
        pen.write(&mut area, vec![rule, pen.span(line, tone)]);
    }
}
