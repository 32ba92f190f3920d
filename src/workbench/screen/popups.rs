//! Help, the glossary, a worked solution, the list of actions, a value in full, the choices of a prompt, and questions of consent.

use ratatui::layout::Rect;
use ratatui::text::Line;
use tui_input::Input;

use crate::files::display_name;
use crate::workbench::action::{Action, Query};
use crate::workbench::app::{App, Consent, Overlay, Prompt};
use crate::workbench::canvas::list::{Highlight, Numbered, row_lines, window};
use crate::workbench::canvas::{Pen, input, take, take_left};
use crate::workbench::keys::GROUPS;
use crate::workbench::notation::{clip, counted, fit, wrap};
use crate::workbench::row::{Row, Value};
use crate::workbench::text::written;
use crate::workbench::theme::Tone;

/// The width of a column of help.
const HELP_COLUMN_WIDTH: u16 = 38;

pub fn draw(pen: &mut Pen, app: &App, area: Rect) {
    match &app.overlay {
        Some(Overlay::Help { scroll }) => help(pen, app, area, *scroll),
        Some(Overlay::Commands { input, selected }) => commands(pen, app, area, input, *selected),
        Some(Overlay::Inspect { values, selected, scroll }) => inspect(pen, area, values, *selected, *scroll),
        Some(Overlay::Confirm { consent, then }) => confirm(pen, area, consent, then),
        Some(Overlay::Prompt(prompt)) if prompt.query == Query::Number => numbers(pen, area, prompt),
        Some(Overlay::Prompt(prompt)) if prompt.query.is_path() && prompt.choices.len() > 1 => paths(pen, area, prompt),
        Some(Overlay::Glossary { row, scroll }) => glossary(pen, area, row, *scroll),
        Some(Overlay::Steps { lines, scroll }) => steps(pen, area, lines, *scroll),
        Some(Overlay::Prompt(_)) | None => {}
    }
}

fn glossary(pen: &mut Pen, area: Rect, row: &Row, scroll: usize) {
    let (theme, width) = (pen.theme, area.width.min(84));
    let room = usize::from(width.saturating_sub(4));
    let mut lines = row_lines(theme, &Row { aside: String::new(), ..row.clone() }, Vec::new(), 0, room);
    lines.truncate(3);
    lines.push(Line::default());
    let symbols = row.terms.iter().map(|term| theme.spell(term.symbol()).chars().count() + 1).max().unwrap_or(0);
    for (_, term) in row.terms.iter().enumerate().filter(|(at, term)| !row.terms[..*at].contains(term)) {
        let entry = Row { label: term.symbol().to_owned(), ..Row::prose(term.meaning()) }.label_tone(Tone::Accent);
        lines.extend(row_lines(theme, &entry, Vec::new(), symbols, room));
    }
    lines.extend(
        row.terms.is_empty().then(|| pen.span("This row has only the problem's own letters.", Tone::Muted).into()),
    );
    let inside = pen.popup(area, width, lines.len(), "Symbols");
    pen.scrolled(inside, vec![lines], scroll);
}

fn steps(pen: &mut Pen, area: Rect, lines: &[String], scroll: usize) {
    let (is_rule, room) = (|line: &String| line.starts_with('─'), usize::from(area.width.saturating_sub(4)).max(1));
    let mut styled = Vec::new();
    for (at, line) in lines.iter().enumerate().filter(|(_, line)| !is_rule(line)) {
        let tone = if lines.get(at + 1).is_some_and(is_rule) { Tone::Accent } else { Tone::Plain };
        let fits = pen.theme.spell(line).chars().count() <= room;
        let pieces = if fits { vec![line.clone()] } else { wrap(line.trim_start(), room, pen.theme, false) };
        styled.extend(pieces.into_iter().map(|piece| Line::from(pen.span(piece, tone))));
    }
    let width = styled.iter().map(Line::width).max().unwrap_or(0) + 4;
    let inside = pen.popup(area, area.width.min(width.try_into().unwrap_or(u16::MAX)), styled.len(), "Worked solution");
    pen.scrolled(inside, vec![styled], scroll);
}

/// Recent files, or what Tab found. The first choice is the typed text, which the prompt itself shows.
fn paths(pen: &mut Pen, area: Rect, prompt: &Prompt) {
    let (theme, paths) = (pen.theme, &prompt.choices[1..]);
    let inside = pen.popup(area, 76, paths.len().min(12), &paths[0].name);
    let lines = |index: usize, width: usize| {
        // The end of a path says most.
        let text = &paths[index].text;
        let skipped = text.chars().count().saturating_sub(width.saturating_sub(3));
        let shown =
            if skipped == 0 { text.clone() } else { format!("…{}", text.chars().skip(skipped).collect::<String>()) };
        vec![Line::from(theme.span(shown, Tone::Plain))]
    };
    let highlight = if prompt.chosen > 0 { Highlight::Bar } else { Highlight::None };
    for (index, row) in
        window(pen, inside, &Numbered { count: paths.len(), lines }, prompt.chosen.saturating_sub(1), highlight)
    {
        pen.on_click(row, vec![Action::SelectRow(index + 1)]);
    }
}

fn keys(app: &App, action: &Action, room: usize) -> String {
    let mut text = String::new();
    for key in app.keys.chords(action).map(|key| key.shown(app.theme.ascii)) {
        if text.is_empty() || text.chars().count() + key.chars().count() <= room {
            text += &(key + " ");
        }
    }
    text.trim_end().to_owned()
}

fn help(pen: &mut Pen, app: &App, area: Rect, scroll: usize) {
    let count = usize::from((area.width.saturating_sub(4) / HELP_COLUMN_WIDTH).clamp(1, 3));
    let mut columns: Vec<Vec<Line>> = vec![Vec::new(); count];
    for group in GROUPS {
        let Some(column) = columns.iter_mut().min_by_key(|column| column.len()) else { return };
        if !column.is_empty() {
            column.push(Line::default());
        }
        column.push(pen.span(group.title, Tone::Strong).into());
        for command in group.commands {
            let keys = pen.span(pen.padded(&keys(app, &command.action, 10), 11), Tone::Accent);
            column.push(vec![keys, pen.span(command.help, Tone::Plain)].into());
        }
    }
    let height = columns.iter().map(Vec::len).max().unwrap_or(0);
    let inside = pen.popup(area, HELP_COLUMN_WIDTH * count as u16 + 4, height, "Keys");
    pen.scrolled(inside, columns, scroll);
}

fn commands(pen: &mut Pen, app: &App, area: Rect, input: &Input, selected: usize) {
    let mut inside = pen.popup(area, 72, 16, "Actions");
    let mut row = take(&mut inside, 1);
    pen.write(&mut take_left(&mut row, 3), pen.span(" › ", Tone::Accent));
    input::input(pen, row, input, false, None);
    take(&mut inside, 1);
    let (found, theme) = (app.matching(input.value()), pen.theme);
    if found.is_empty() {
        return pen.say(&mut inside, " No action matches.", Tone::Muted);
    }
    let lines = |index: usize, _| {
        let command = found[index];
        let keys = theme.span(format!("{:<16}", keys(app, &command.action, 15)), Tone::Accent);
        let help = theme.span(format!("{:<28}", command.help), Tone::Plain);
        vec![Line::from(vec![help, keys, theme.span(written(&command.action), Tone::Muted)])]
    };
    for (index, row) in
        window(pen, inside, &Numbered { count: found.len(), lines }, selected.min(found.len() - 1), Highlight::Bar)
    {
        pen.on_click(row, vec![Action::SelectRow(index), Action::Activate]);
    }
}

fn inspect(pen: &mut Pen, area: Rect, values: &[Value], selected: usize, scroll: usize) {
    let Value { name, text } = &values[selected];
    let width = area.width.min(92);
    let room = usize::from(width.saturating_sub(4)).max(1);
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_integer = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let lines: Vec<String> = if is_integer && text.len() * 4 / 3 > room && room > 12 {
        // Blocks of ten, as tables of constants have them.
        let blocks: Vec<_> = digits.as_bytes().chunks(10).map(String::from_utf8_lossy).collect();
        let signs = std::iter::once(if digits.len() < text.len() { "−" } else { " " }).chain(std::iter::repeat(" "));
        blocks.chunks(room / 11).zip(signs).map(|(line, sign)| format!("{sign}{}", line.join(" "))).collect()
    } else if is_integer {
        vec![fit(text, room, pen.theme)]
    } else {
        pen.theme.spell(text).chars().collect::<Vec<_>>().chunks(room).map(String::from_iter).collect()
    };
    let others = if values.len() > 1 { values.len().min(8) + 1 } else { 0 };
    let length = is_integer.then(|| counted(&digits.len(), "digit"));
    let title: Vec<_> = Some(name.clone()).filter(|name| !name.is_empty()).into_iter().chain(length).collect();
    let mut inside = pen.popup(area, width, lines.len().max(3) + others, &title.join(" · "));
    let shown = inside.height.saturating_sub(others as u16).max(inside.height / 2);
    let mut top = take(&mut inside, shown);
    pen.map.scroll_limit = lines.len().saturating_sub(top.height.into());
    for line in lines.iter().skip(scroll.min(pen.map.scroll_limit)).take(top.height.into()) {
        pen.write(&mut top, pen.span(line, Tone::Strong));
    }
    take(&mut inside, 1);
    named_values(pen, inside, values, selected, &[]);
}

fn named_values(
    pen: &mut Pen,
    area: Rect,
    values: &[Value],
    selected: usize,
    suspects: &[(usize, String)],
) -> Vec<(usize, Rect)> {
    let theme = pen.theme;
    let names = values.iter().map(|value| theme.spell(&value.name).chars().count()).max().unwrap_or(0).min(32);
    let lines = |index: usize, width: usize| {
        let name = format!("{:<names$}  ", clip(&values[index].name, names, theme));
        let note =
            suspects.iter().find(|(at, _)| *at == index).map(|(_, note)| format!("  {}", fit(note, width / 2, theme)));
        let mark = theme.span(note.unwrap_or_default(), Tone::Warning);
        let text = fit(&values[index].text, width.saturating_sub(names + 2 + mark.width()), theme);
        vec![Line::from(vec![theme.span(name, Tone::Muted), theme.span(text, Tone::Plain), mark])]
    };
    window(pen, area, &Numbered { count: values.len(), lines }, selected, Highlight::Margin)
}

fn numbers(pen: &mut Pen, area: Rect, prompt: &Prompt) {
    let mut inside = pen.popup(area, 56, prompt.choices.len() + 2, &prompt.title());
    let mut row = take(&mut inside, 1);
    let name = pen.span(format!(" {} = ", prompt.choices[prompt.chosen].name), Tone::Accent);
    pen.write(&mut take_left(&mut row, name.width() as u16), name);
    input::input(pen, row, &prompt.input, prompt.suggested, None);
    take(&mut inside, 1);
    for (index, row) in named_values(pen, inside, &prompt.choices, prompt.chosen, &prompt.suspects) {
        pen.on_click(row, vec![Action::SelectRow(index)]);
    }
}

fn confirm(pen: &mut Pen, area: Rect, consent: &Consent, then: &Action) {
    let verb = if *then == Action::Quit { "Quit" } else { "Go on" };
    let (title, text) = match consent {
        Consent::Overwrite(path) => ("The file exists", format!("Replace {}?", display_name(path))),
        Consent::DiscardEdits => ("Unsaved edits", format!("{verb}, and lose the edits to the certificate?")),
        Consent::DiscardSlides => ("Unsaved slides", format!("{verb}, and lose the changes to the slides?")),
    };
    let lines = wrap(&text, area.width.min(56).saturating_sub(4).into(), pen.theme, false);
    let mut inside = pen.popup(area, 56, lines.len() + 2, title);
    for line in lines {
        pen.write(&mut inside, pen.span(line, Tone::Strong));
    }
    take(&mut inside, 1);
    pen.say(&mut inside, "y for yes, any other key for no", Tone::Muted);
}
