//! A session as one HTML page, which needs no network and no program.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Size;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::screen::headless::{panes, play};
use super::session::Session;
use crate::control::Control;

const TEMPLATE: &str = include_str!("../../assets/page.html");
/// The page chooses between two frames of each slide by its width, and its style knows these numbers of columns.
const SIZES: [(&str, Size); 2] = [("wide", Size::new(116, 34)), ("narrow", Size::new(54, 30))];

/// The page, or the action at which the replay stopped and why.
pub fn page(session: &Session, control: &Control) -> Result<String, String> {
    let (mut slides, count) = (String::new(), session.ends_of_slides().len());
    let mut number = 0;
    let (_, unmet) = play(session, control, &mut |state| {
        number += 1;
        let _ = write!(slides, r#"<section id="slide-{number}" aria-label="Slide {number} of {count}">"#);
        for (class, size) in SIZES {
            let _ = write!(slides, r#"<pre class="{class}">{}</pre>"#, markup(&panes(state, size)));
        }
        let _ = writeln!(slides, r#"<p class="caption">{}</p></section>"#, escaped(&state.caption));
    });
    let title =
        escaped(&if session.title.is_empty() { session.question.typeset().join(" ") } else { session.title.clone() });
    // The template is cut up first, so that nothing in a title or a caption is taken for one of its gaps.
    let (head, tail) = TEMPLATE.split_once("{slides}").unwrap_or((TEMPLATE, ""));
    unmet.map_or_else(|| Ok([&head.replace("{title}", &title), &slides, tail].concat()), Err)
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn markup(frame: &Buffer) -> String {
    let mut html = String::new();
    for row in frame.content.chunks(frame.area.width.into()) {
        // A wide character covers the cell after it.
        let is_covered = |at: usize| at > 0 && row[at - 1].symbol().width() > 1;
        let cells: Vec<&Cell> =
            row.iter().enumerate().filter(|(at, _)| !is_covered(*at)).map(|(_, cell)| cell).collect();
        for run in cells.chunk_by(|first, second| first.style() == second.style()) {
            let _ = match classes(run[0]) {
                classes if classes.is_empty() => write!(html, "{}", aligned(run)),
                classes => write!(html, r#"<span class="{classes}">{}</span>"#, aligned(run)),
            };
        }
        html.push('\n');
    }
    html
}

/// The template gives each colour of the workbench's palette a shade for a dark page, and one for a light.
fn classes(cell: &Cell) -> String {
    let color = match (cell.fg, cell.bg) {
        (_, Color::Indexed(_)) => Some("selected".to_owned()),
        (Color::Indexed(index), _) => Some(format!("c{index}")),
        _ => None,
    };
    let bold = cell.modifier.contains(Modifier::BOLD).then(|| "bold".to_owned());
    color.into_iter().chain(bold).collect::<Vec<_>>().join(" ")
}

/// A sign that the reader's font lacks comes from another font, with another width. So each has a box of its own.
fn aligned(run: &[&Cell]) -> String {
    let mut html = String::new();
    for same in run.chunk_by(|first, second| first.symbol() == second.symbol()) {
        let (symbol, width) = (same[0].symbol(), same[0].symbol().width());
        html += &match symbol {
            _ if symbol.is_ascii() => escaped(symbol).repeat(same.len()),
            "─" | "━" => format!(r#"<u style="width:{}ch">{}</u>"#, same.len(), symbol.repeat(same.len())),
            _ if width > 1 => format!(r#"<i style="width:{width}ch">{}</i>"#, escaped(symbol)).repeat(same.len()),
            _ => format!("<i>{}</i>", escaped(symbol)).repeat(same.len()),
        };
    }
    html
}
