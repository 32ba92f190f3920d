//! For a terminal.

use super::{Block, Grid, Line, block};
use crate::report::phrase::{Phrase, Piece};
use crate::report::worked::step::Step;

/// It stands for a space at which no line may break.
const GLUE: char = '\u{a0}';

pub fn text(steps: &[Step], width: usize) -> String {
    let (glued, wrapped) =
        (|phrase: &Phrase| glued(phrase, width), |text: &str, indents| wrapped(text, indents, width));
    let (mut out, mut was_a_display) = (String::new(), false);
    for block in steps.iter().map(block) {
        let is_a_display = matches!(block, Block::Display(_));
        let runs_on = out.is_empty() || (is_a_display && was_a_display);
        out.extend((!runs_on).then_some('\n'));
        was_a_display = is_a_display;
        out += &match block {
            Block::Heading(heading) => format!("{heading}\n{}\n", "─".repeat(heading.chars().count())),
            Block::Paragraph(phrase) => wrapped(&glued(&phrase), ["", ""]),
            Block::Items(items) => items.iter().map(|item| wrapped(&glued(item), ["  • ", "    "])).collect(),
            Block::Display(parts) => {
                let parts: Vec<_> = parts.iter().map(glued).collect();
                wrapped(&parts.join(&format!("{GLUE}{GLUE} ")), ["    ", "      "])
            }
            Block::Grid(grid) => columns(&grid),
        };
    }
    out
}

/// A formula stays on one line, if it fits on one.
fn glued(Phrase(pieces): &Phrase, width: usize) -> String {
    let piece = |piece: &Piece| {
        let text = Phrase(vec![piece.clone()]).to_string();
        match piece {
            Piece::Math(_) if text.chars().count() + 8 <= width => text.replace(' ', &GLUE.to_string()),
            _ => text,
        }
    };
    pieces.iter().map(piece).collect()
}

fn wrapped(text: &str, [first, later]: [&str; 2], width: usize) -> String {
    let mut lines = vec![first.to_owned()];
    for (place, word) in text.split(' ').enumerate() {
        let line = lines.last_mut().expect("there is a first line");
        match place {
            0 => *line += word,
            _ if line.chars().count() + word.trim_end().chars().count() < width => *line += &format!(" {word}"),
            _ => lines.push(format!("{later}{word}")),
        }
    }
    lines.iter().map(|line| line.trim_end().replace(GLUE, " ") + "\n").collect()
}

fn columns(grid: &Grid) -> String {
    let widths = grid.widths();
    let line = |line: &Line| match line {
        Line::Gap(text) => format!("    … {text}\n"),
        Line::Cells(cells) => {
            let cell = |((cell, &width), &is_left): ((&Phrase, &usize), &bool)| match (cell.to_string(), is_left) {
                (text, true) => format!("{text:<width$}"),
                (text, false) => format!("{text:>width$}"),
            };
            let cells: Vec<_> = cells.iter().zip(&widths).zip(&grid.is_of_words).map(cell).collect();
            format!("    {}\n", cells.join("   ").trim_end())
        }
    };
    grid.lines.iter().map(line).collect()
}
