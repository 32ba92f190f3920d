//! Markdown, with formulas that MathJax and KaTeX both set.

use super::{Block, Grid, Line, block};
use crate::report::phrase::{Phrase, Piece};
use crate::report::tex;
use crate::report::worked::step::Step;

pub fn markdown(steps: &[Step]) -> String {
    let block = |step| match block(step) {
        Block::Heading(heading) => format!("### {}\n", escaped(&heading)),
        Block::Paragraph(phrase) => inline(&phrase) + "\n",
        Block::Items(items) => items.iter().map(|item| format!("- {}\n", inline(item))).collect(),
        // A display does not break into lines here.
        Block::Display(parts) if parts.iter().map(|part| part.to_string().chars().count()).sum::<usize>() > 100 => {
            format!("> {}\n", inline(&Phrase::joined(parts, " ")))
        }
        Block::Display(parts) => format!("$${}$$\n", parts.iter().map(displayed).collect::<Vec<_>>().join(r" \quad ")),
        Block::Grid(grid) => table(&grid),
    };
    steps.iter().map(block).collect::<Vec<_>>().join("\n")
}

fn escaped(words: &str) -> String {
    let escape = |c: char| r"\`*_[]<>|$#&".contains(c).then_some('\\').into_iter().chain([c]);
    words.chars().flat_map(escape).collect()
}

/// Without the hints for breaking lines. No punctuation follows a backslash, since Markdown would take that for its own.
fn portable(latex: &str) -> String {
    let plain = [(r"\digitbreak ", ""), (r"\allowbreak\;", r"\ "), (r"\allowbreak ", ""), (r"\mathbin{\%}", r"\bmod ")];
    plain.iter().fold(latex.to_owned(), |latex, (from, to)| latex.replace(from, to)).trim().to_owned()
}

fn inline(Phrase(pieces): &Phrase) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(words) => escaped(words),
        Piece::Math(text) => format!("${}$", portable(&tex::formula(text, tex::SHOWN_DIGITS))),
    };
    pieces.iter().map(piece).collect::<String>().replace("$$", " ")
}

fn displayed(Phrase(pieces): &Phrase) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(words) => format!(r"\text{{{}}}", tex::words(words)),
        Piece::Math(text) => portable(&tex::displayed(text)),
    };
    pieces.iter().map(piece).collect()
}

fn table(grid: &Grid) -> String {
    let line = |line: &Line| match line {
        Line::Cells(cells) => format!("| {} |\n", cells.iter().map(inline).collect::<Vec<_>>().join(" | ")),
        Line::Gap(text) => format!("| {text} {}\n", "| ".repeat(grid.is_of_words.len()).trim_end()),
    };
    let rule: String = grid.is_of_words.iter().map(|&is_left| if is_left { "|---" } else { "|--:" }).collect();
    let mut lines: Vec<_> = grid.lines.iter().map(line).collect();
    lines.insert(1, rule + "|\n");
    lines.concat()
}
