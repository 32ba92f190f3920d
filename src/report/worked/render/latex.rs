//! A whole LaTeX document.

use super::{Block, Grid, Line, block};
use crate::report::phrase::{Phrase, Piece};
use crate::report::tex::{PREAMBLE, displayed, ended, phrase, words};
use crate::report::worked::step::Step;

/// Sizes of type, with about the characters of each that fill a line.
const SIZES: [(&str, usize); 3] = [("small", 92), ("footnotesize", 100), ("scriptsize", 108)];

const SPACING: &str = r"\renewcommand{\arraystretch}{1.1}
\setlength{\LTpre}{1ex}\setlength{\LTpost}{0pt}
\newcommand{\shown}[1]{\par\nopagebreak[2]{\centering\lineskip=3pt #1\par}}";

pub fn latex(steps: &[Step]) -> String {
    let block = |step| match block(step) {
        Block::Heading(heading) => {
            format!(r"\subsection*{{{}}}", heading.split(' ').map(bold).collect::<Vec<_>>().join(" "))
        }
        Block::Paragraph(text) => phrase(&text),
        Block::Items(items) => {
            let items: String = items.iter().map(|item| format!("\\item[$\\bullet$] {}\n", phrase(item))).collect();
            format!("\\begin{{itemize}}\\itemsep=0pt\\parskip=0pt\n{items}\\end{{itemize}}")
        }
        Block::Display(parts) => {
            format!(r"\shown{{{}}}", parts.iter().map(display).collect::<Vec<_>>().join("\\quad\n"))
        }
        Block::Grid(grid) => table(&grid),
    };
    let blocks: Vec<_> = steps.iter().map(block).collect();
    // No number here is longer than a line, and one that was broken would read as two.
    ended(&format!("{PREAMBLE}\n{SPACING}\n\n{}", blocks.join("\n\n").replace(r"\digitbreak ", "")))
}

/// A number in a formula would not be bold.
fn bold(word: &str) -> String {
    if word.starts_with(|c: char| c.is_ascii_digit()) { word.to_owned() } else { words(word) }
}

fn display(Phrase(pieces): &Phrase) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(text) => words(text),
        Piece::Math(text) => format!(r"\(\displaystyle {}\)", displayed(text)),
    };
    pieces.iter().map(piece).collect()
}

fn table(grid: &Grid) -> String {
    let widths: Vec<_> = grid.widths().iter().map(|width| width + 3).collect();
    let total: usize = widths.iter().sum();
    let fitting = SIZES.into_iter().find(|(_, characters)| total <= *characters);
    // A table that is too wide for any gets paragraphs for its cells.
    let column = |(&width, &is_left): (&usize, &bool)| match (fitting, is_left) {
        (None, _) => format!("L{{{:.3}}}", (0.99 - 0.013 * widths.len() as f64) * width as f64 / total as f64),
        (_, true) => "l".to_owned(),
        (_, false) => "r".to_owned(),
    };
    let size = fitting.map_or(r"\tiny\tabcolsep=3pt".to_owned(), |(size, _)| format!(r"\{size}"));
    let layout: String = widths.iter().zip(&grid.is_of_words).map(column).collect();
    let line = |line: &Line| match line {
        // A row that began with a bracket would be read as an argument of the one before.
        Line::Cells(cells) => format!("{{}}{} \\\\\n", cells.iter().map(phrase).collect::<Vec<_>>().join(" & ")),
        Line::Gap(text) => format!("\\multicolumn{{{}}}{{c}}{{{}}} \\\\\n", widths.len(), words(text)),
    };
    let mut lines: Vec<_> = grid.lines.iter().map(line).collect();
    lines.insert(1, "\\hline\\endhead\n".to_owned());
    format!("{{{size}\n\\begin{{longtable}}{{{layout}}}\n{}\\end{{longtable}}}}", lines.concat())
}
