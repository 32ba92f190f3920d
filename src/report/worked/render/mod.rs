//! The steps of a worked solution, laid out in each format.

mod latex;
mod markdown;
mod text;

pub use latex::latex;
pub use markdown::markdown;
pub use text::text;

use super::cycle::written;
use super::step::Step;
use super::table::{Cell, Table};
use crate::forms::Form;
use crate::report::phrase::{Phrase, Piece, say};
use crate::report::typeset::{counted, shorten_numbers};

/// Longer numbers keep only their ends.
const LINE_DIGITS: usize = 60;
const CELL_DIGITS: usize = 21;

/// A step as it looks, without its meaning.
enum Block {
    Heading(String),
    Paragraph(Phrase),
    Items(Vec<Phrase>),
    /// It stands apart, and may break between its parts.
    Display(Vec<Phrase>),
    Grid(Grid),
}

struct Grid {
    /// The first is of headings.
    lines: Vec<Line>,
    /// For each column, whether it is set to the left.
    is_of_words: Vec<bool>,
}

enum Line {
    Cells(Vec<Phrase>),
    /// It says how many rows are left out.
    Gap(String),
}

fn shortened(Phrase(pieces): &Phrase, digits: usize) -> Phrase {
    let piece = |piece: &Piece| match piece {
        Piece::Words(text) => Piece::Words(shorten_numbers(text, digits)),
        Piece::Math(text) => Piece::Math(shorten_numbers(text, digits)),
    };
    Phrase(pieces.iter().map(piece).collect())
}

fn block(step: &Step) -> Block {
    fn formulas<T: ToString>(all: &[T]) -> Vec<Phrase> {
        let comma = |place: usize| if place + 1 < all.len() { "," } else { "" };
        all.iter().enumerate().map(|(place, one)| Phrase::math(one.to_string() + comma(place))).collect()
    }
    let each = |phrases: &[Phrase]| phrases.iter().map(|phrase| shortened(phrase, LINE_DIGITS)).collect();
    let parts = match step {
        Step::Heading(heading) => return Block::Heading(heading.clone()),
        Step::Text(phrase) => return Block::Paragraph(shortened(phrase, LINE_DIGITS)),
        Step::Items(items) => return Block::Items(each(items)),
        Step::Table(table) => return Block::Grid(grid(table)),
        Step::Quoted(phrase) => vec![phrase.clone()],
        Step::Equation(formula) | Step::Rewritten(formula) | Step::Multiplied(_, formula) => formulas(&[formula]),
        Step::Definitions(all) | Step::Variables(all) => formulas(all),
        Step::Identities(all) | Step::Recurrences(all) => formulas(all),
        Step::Rule(rule) => formulas(&rule.definitions).into_iter().chain(rule.proviso()).collect(),
        Step::Forms(forms) => {
            if let [Some(form)] = &forms[..] {
                return Block::Display(vec![shortened(&say![["{}", written(form)] " needs no step"], CELL_DIGITS)]);
            }
            let link = |(place, form): (usize, &Option<Form>)| {
                let form = form.as_ref().map_or("…".to_owned(), written);
                if place == 0 { say![["{form}"]] } else { say![["→ {form}"]] }
            };
            return Block::Display(vec![shortened(
                &Phrase::joined(forms.iter().enumerate().map(link), " "),
                CELL_DIGITS,
            )]);
        }
    };
    Block::Display(each(&parts))
}

fn grid(table: &Table) -> Grid {
    let phrase = |cell: &Cell| match cell {
        Cell::Value(value) => shortened(&Phrase::math(value.to_string()), CELL_DIGITS),
        Cell::Words(words) => shortened(words, LINE_DIGITS).trimmed(),
    };
    if table.runs_across {
        let line = |(column, heading)| {
            Line::Cells(
                std::iter::once(heading).chain(table.rows.iter().map(|row| &row.cells[column])).map(phrase).collect(),
            )
        };
        let lines = table.headings.iter().enumerate().map(line).collect();
        return Grid { lines, is_of_words: vec![false; table.rows.len() + 1] };
    }
    let headings = if table.labels.is_empty() {
        table.headings.iter().map(phrase).collect()
    } else {
        table.labels.iter().map(|label| shortened(label, CELL_DIGITS)).collect()
    };
    let mut lines = vec![Line::Cells(headings)];
    for row in &table.rows {
        lines.extend((row.omitted > 0).then(|| Line::Gap(format!("({} left out)", counted(&row.omitted, "row")))));
        lines.push(Line::Cells(row.cells.iter().map(phrase).collect()));
    }
    let has_words =
        |cell: &Cell| matches!(cell, Cell::Words(Phrase(pieces)) if matches!(pieces[..], [Piece::Words(_), ..]));
    let is_of_words = |column: usize| table.rows.iter().any(|row| has_words(&row.cells[column]));
    Grid { lines, is_of_words: (0..table.headings.len()).map(is_of_words).collect() }
}

impl Grid {
    /// Of each column, in characters.
    fn widths(&self) -> Vec<usize> {
        let mut widths = vec![0; self.is_of_words.len()];
        for line in &self.lines {
            let Line::Cells(cells) = line else { continue };
            for (width, cell) in widths.iter_mut().zip(cells) {
                *width = cell.to_string().chars().count().max(*width);
            }
        }
        widths
    }
}
