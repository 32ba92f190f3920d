//! The classes of a discriminant: the group, a list of its forms, and their composition.

use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::Line;
use ratatui::widgets::{Clear, Widget};

use crate::workbench::action::Action;
use crate::workbench::app::App;
use crate::workbench::canvas::list::{Highlight, Numbered, row_lines, window};
use crate::workbench::canvas::{Pen, margin, take, take_left};
use crate::workbench::classes::{ClassRow, Explorer};
use crate::workbench::notation::{counted, glued, wrap};
use crate::workbench::row::Row;
use crate::workbench::theme::Tone;

const LABEL_WIDTH: u16 = 16;
/// More of a cycle than any screen shows.
const SHOWN_FORMS: usize = 400;

pub fn draw(pen: &mut Pen, app: &App, mut area: Rect) {
    Clear.render(area, pen.buffer);
    let Some(explorer) = &app.classes else {
        let text = if app.task.is_some() { "finding the class group…" } else { "not found" };
        let mut inside = framed(pen, area, "Class group", "", false);
        return pen.say(&mut inside, text, Tone::Warning);
    };
    card(pen, &mut area, explorer);
    let width = (area.width * 9 / 20).max(area.width.saturating_sub(72));
    list(pen, take_left(&mut area, width), explorer);
    if let Some(cycle) = &explorer.rows[explorer.selected[0]].class.cycle {
        let forms = cycle.iter().take(SHOWN_FORMS).map(|form| glued(&format!("{} →", form.stated())));
        let lines =
            wrap(&(forms.collect::<Vec<_>>().join(" ") + " …"), area.width.saturating_sub(4).into(), pen.theme, true);
        let height = (lines.len().min(SHOWN_FORMS) as u16 + 2).min(area.height * 2 / 5);
        let title = format!("Cycle {}", explorer.selected[0] + 1);
        let mut inside = framed(pen, take(&mut area, height), &title, &counted(&cycle.len(), "form"), false);
        lines.into_iter().for_each(|line| _ = pen.write(&mut inside, pen.span(line, Tone::Plain)));
    }
    let inside = framed(pen, area, "Composition", "", false);
    composition(pen, inside, explorer);
}

/// The words under the boxes.
pub fn advice(explorer: &Explorer) -> &'static str {
    match (explorer.is_whole, explorer.order.real()) {
        (true, None) => "Each class has exactly one reduced form.",
        (true, Some(_)) => {
            "Each cycle of reduced forms is a narrow class, and the table is theirs. The class group takes [a, b, c] and [−a, b, −c] for one."
        }
        (false, None) => "There are too many classes to list. Compose the generators to reach others.",
        (false, Some(_)) => "There are too many reduced forms to list, so two forms here may lie on one cycle.",
    }
}

fn framed(pen: &mut Pen, area: Rect, title: &str, status: &str, is_active: bool) -> Rect {
    margin(pen.frame(area, pen.span(title, Tone::Strong).into(), pen.span(status, Tone::Muted).into(), is_active), 1)
}

fn card(pen: &mut Pen, area: &mut Rect, explorer: &Explorer) {
    let (title, lines) = (&explorer.card[0].1, &explorer.card[1..]);
    let title = pen.fitted(title, area.width.saturating_sub(6), Tone::Strong);
    let mut inside = margin(pen.frame(take(area, lines.len() as u16 + 2), title.into(), Line::default(), false), 1);
    for (label, value) in lines {
        let mut row = take(&mut inside, 1);
        pen.say(&mut take_left(&mut row, LABEL_WIDTH), label, Tone::Muted);
        pen.say(&mut row, value, Tone::Plain);
    }
}

fn list(pen: &mut Pen, area: Rect, explorer: &Explorer) {
    let title = match (explorer.is_whole, explorer.order.real()) {
        (false, _) => "Some forms",
        (true, None) => "Reduced forms",
        (true, Some(_)) => "Narrow classes",
    };
    let inside = pen.frame(area, pen.span(title, Tone::Strong).into(), Line::default(), true);
    let (theme, [first, second], digits) = (pen.theme, explorer.selected, explorer.rows.len().to_string().len());
    let lines = |index: usize, width: usize| {
        let ClassRow { class, note } = &explorer.rows[index];
        let lead =
            theme.span(format!("{:>digits$}{}", index + 1, if index == second { " ∘ " } else { "   " }), Tone::Accent);
        let text = class.form.stated().to_string();
        // A form that would fit is not cut for its note.
        let needed = lead.width() + text.len();
        let is_noted = needed > width || needed + theme.spell(note).chars().count() + 2 <= width;
        row_lines(theme, &Row::new("", text).note(if is_noted { note } else { "" }), vec![lead], 0, width)
    };
    for (index, row) in window(pen, inside, &Numbered { count: explorer.rows.len(), lines }, first, Highlight::Bar) {
        pen.on_click(row, vec![Action::SelectRow(index)]);
    }
}

fn composition(pen: &mut Pen, mut area: Rect, explorer: &Explorer) {
    let (pair @ [first, second], product) = (explorer.selected, explorer.product(explorer.selected));
    let [left, right] = pair.map(|row| glued(&explorer.form(row).stated().to_string()));
    let place = explorer.row_of(&product).map_or("a new form".to_owned(), |row| (row + 1).to_string());
    pen.say(&mut area, &format!("{} ∘ {} = {place}", first + 1, second + 1), Tone::Strong);
    pen.prose(&mut area, &format!("{left} ∘ {right} reduces to {}", glued(&product.stated().to_string())), Tone::Plain);
    if explorer.is_whole {
        let gap = u16::from(usize::from(area.height) > explorer.rows.len().min(8) + 1);
        take(&mut area, gap);
        table(pen, area, explorer);
    }
}

/// The part of the group's table that lies round the two factors.
fn table(pen: &mut Pen, mut area: Rect, explorer: &Explorer) {
    let (count, [first, second]) = (explorer.rows.len(), explorer.selected);
    let width = count.to_string().len();
    let around = |selected: usize, room: usize| {
        let start = selected.saturating_sub(room / 2).min(count.saturating_sub(room));
        start..count.min(start + room)
    };
    let columns = around(second, (usize::from(area.width) / (width + 2)).saturating_sub(1));
    // Brackets mark a choice where there is no colour.
    let cell = |pen: &Pen, row: usize, tone: Tone, is_chosen: bool| match is_chosen {
        true => pen.span(format!("[{:>width$}]", row + 1), Tone::Accent).bold(),
        false => pen.span(format!(" {:>width$} ", row + 1), tone),
    };
    let corner = pen.span(format!(" {:>width$} ", "∘"), Tone::Muted);
    let head = columns.clone().map(|column| cell(pen, column, Tone::Muted, column == second));
    let head: Vec<_> = std::iter::once(corner).chain(head).collect();
    pen.write(&mut area, head);
    for row in around(first, area.height.into()) {
        let entry = |column| {
            Some(cell(
                pen,
                explorer.row_of(&explorer.product([row, column]))?,
                Tone::Plain,
                [row, column] == explorer.selected,
            ))
        };
        let line: Vec<_> = std::iter::once(cell(pen, row, Tone::Muted, row == first))
            .chain(columns.clone().filter_map(entry))
            .collect();
        pen.write(&mut area, line);
    }
}
