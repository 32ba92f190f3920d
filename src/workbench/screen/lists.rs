//! The list of slides, and the table over a range.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::classes;
use crate::files::printable;
use crate::workbench::action::{Action, Query};
use crate::workbench::app::{App, List, Table};
use crate::workbench::canvas::list::{Highlight, Numbered, row_lines, window};
use crate::workbench::canvas::{Pen, margin};
use crate::workbench::notation::{fit, wrap};
use crate::workbench::row::Row;
use crate::workbench::talk::Talk;
use crate::workbench::theme::Tone;

const WIDTH: u16 = 96;
/// The lines of a caption that the list shows.
const CAPTION_LINES: usize = 2;

pub fn draw(pen: &mut Pen, app: &App, area: Rect) {
    let (placed, selected) = match (app.list, &app.talk, &app.table) {
        (Some(List::Slides(selected)), Some(talk), _) => (slides(pen, area, talk, selected), selected),
        (Some(List::Table(selected)), _, Some(table)) => {
            (values(pen, area, table, selected, app.task.is_some()), selected)
        }
        (Some(List::Classes), ..) => return classes::draw(pen, app, area),
        _ => return,
    };
    for (index, row) in placed {
        pen.on_click(row, vec![if index == selected { Action::Activate } else { Action::SelectRow(index) }]);
    }
}

/// The words under the list.
pub fn advice(app: &App) -> String {
    let [save, export] = [Query::SaveSession, Query::Export].map(|query| app.key(&Action::Ask(query)));
    match app.list {
        Some(List::Classes) => app.classes.as_ref().map_or("", classes::advice).to_owned(),
        Some(List::Table(_)) => {
            "A row has the least solution, or one with no 0 if that is among the first five.".to_owned()
        }
        _ => format!(
            "{save} saves the talk, and {export} exports it as a web page. {} closes this list.",
            app.key(&Action::Cancel)
        ),
    }
}

fn slides(pen: &mut Pen, area: Rect, talk: &Talk, selected: usize) -> Vec<(usize, Rect)> {
    let (theme, slides) = (pen.theme, talk.slides());
    let lines = |index: usize, width: usize| -> Vec<Line<'static>> {
        let (caption, number) = (&slides[index].caption, format!("{:>3}  ", index + 1));
        let (text, tone) =
            if caption.is_empty() { ("(no caption)", Tone::Muted) } else { (caption.as_str(), Tone::Plain) };
        let mut lines = wrap(&printable(text), width.saturating_sub(number.len() + 2), theme, false);
        if lines.len() > CAPTION_LINES {
            lines.truncate(CAPTION_LINES);
            lines[CAPTION_LINES - 1] += " …";
        }
        let leads = std::iter::once(number.clone()).chain(std::iter::repeat(" ".repeat(number.len())));
        leads
            .zip(lines)
            .map(|(lead, line)| vec![theme.span(lead, Tone::Muted), theme.span(line, tone)].into())
            .collect()
    };
    let room = usize::from(WIDTH.min(area.width).saturating_sub(6));
    let height = (0..slides.len()).take(area.height.into()).map(|index| lines(index, room).len()).sum::<usize>();
    let title = if talk.title().is_empty() { "Slides".to_owned() } else { format!("Slides of “{}”", talk.title()) };
    let inside = pen.popup(area, WIDTH, height.max(2), &title);
    if slides.is_empty() {
        pen.prose(
            &mut margin(inside, 1),
            "There are no slides yet. A caption makes one of the screen behind.",
            Tone::Muted,
        );
        return Vec::new();
    }
    window(pen, inside, &Numbered { count: slides.len(), lines }, selected.min(slides.len() - 1), Highlight::Bar)
}

fn values(pen: &mut Pen, area: Rect, table: &Table, selected: usize, is_working: bool) -> Vec<(usize, Rect)> {
    let (theme, rows) = (pen.theme, table.rows());
    let label = |index: usize| fit(&format!("{} = {}", table.first.name, table.at(index).value), 24, theme);
    let labels = label(0).chars().count().max(label(table.length - 1).chars().count());
    let lines = |index: usize, width: usize| {
        let missing = if is_working && index == rows.len() { "solving…" } else { "not solved yet" };
        let lead = vec![theme.span(format!("{:labels$}  ", label(index)), Tone::Accent)];
        row_lines(theme, rows.get(index).unwrap_or(&Row::new("", missing).tone(Tone::Muted)), lead, 0, width)
    };
    let title = format!("Table over {}", table.range());
    let inside = pen.popup(area, WIDTH, table.length, &title);
    window(pen, inside, &Numbered { count: table.length, lines }, selected, Highlight::Bar)
}
