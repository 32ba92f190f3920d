//! Results as text for a person.

use std::fmt::Display;

use num_bigint::BigInt;
use unicode_width::UnicodeWidthStr;

use super::typeset::shorten_numbers;
use super::{Detailed, Number};
use crate::certificate::{Matrix, Subject};
use crate::problem::{Domain, Problem, Signs};
use crate::statement::in_words;

/// The digits of a problem's constants that an echo shows.
pub const ECHOED_DIGITS: usize = 200;
const LABEL_WIDTH: usize = 9;
const WIDE_LABEL_WIDTH: usize = 16;
/// A solution goes on one line if that stays this short.
const LINE_WIDTH: usize = 80;

pub fn echo(subject: Subject) -> String {
    let whole = match subject {
        Subject::Problem(problem) => problem.echo().join(", "),
        Subject::Forms([first, second]) => format!("{first} and {second}"),
    };
    shorten_numbers(&whole, ECHOED_DIGITS)
}

/// The clauses of the statement that contradict each other, as a sentence.
pub fn contradiction(problem: &Problem) -> Option<String> {
    let clauses: Vec<_> = problem.contradiction()?.iter().map(|clause| Signs::UNICODE.part(clause)).collect();
    let together = match clauses.len() {
        0 => return None,
        1 => "",
        2 => "both ",
        _ => "all of ",
    };
    Some(shorten_numbers(&format!("No integers satisfy {together}{}.", in_words(&clauses)), ECHOED_DIGITS))
}

/// Text under construction: labelled lines first, then sections.
#[derive(Default)]
pub struct Page(pub String);

impl Page {
    pub fn field(&mut self, label: &str, value: impl Display) {
        self.line(format!("{label:LABEL_WIDTH$}{value}"));
    }

    /// Among labels of two words.
    pub fn wide_field(&mut self, label: &str, value: impl Display) {
        self.line(format!("{label:WIDE_LABEL_WIDTH$}{value}"));
    }

    pub fn heading(&mut self, heading: impl Display) {
        self.line(format!("\n{heading}"));
    }

    pub fn line(&mut self, line: impl Display) {
        use std::fmt::Write;
        // Writing to a string cannot fail.
        let _ = writeln!(self.0, "{line}");
    }

    pub fn subject(&mut self, subject: Subject) {
        match subject {
            Subject::Problem(problem) => {
                problem
                    .asked()
                    .into_iter()
                    .for_each(|clauses| self.field("Asked", shorten_numbers(&clauses.join(", "), ECHOED_DIGITS)));
                self.field("Problem", echo(subject));
                if problem.has_filters() {
                    self.field(
                        "Filters",
                        shorten_numbers(&problem.filters_in(Signs::UNICODE).join(", "), ECHOED_DIGITS),
                    );
                }
                contradiction(problem).into_iter().for_each(|sentence| self.field("Clash", sentence));
                self.field("Type", problem.kind());
            }
            Subject::Forms(_) => self.field("Forms", echo(subject)),
        }
    }

    /// Numbered solutions, in columns while they are short. A row holds the problem's unknowns, and then `evaluated`.
    pub fn solutions(
        &mut self,
        problem: &Problem,
        evaluated: Option<&str>,
        rows: Vec<PrintedSolution>,
        modulus: Option<&BigInt>,
    ) {
        let (all, places) = (problem.names(), problem.shown_places());
        let mut names: Vec<_> = places.iter().map(|&place| all[place]).collect();
        let unknowns = names.len();
        names.extend(evaluated.filter(|text| !names.contains(text)));
        let places: Vec<_> = places.into_iter().chain([all.len()]).take(names.len()).collect();
        let texts = |PrintedSolution { place, values }: PrintedSolution| {
            let residues: Vec<_> = places.iter().filter_map(|&at| values[at].residue.clone()).collect();
            let text = |(column, &at): (usize, &usize)| match (
                &values[at],
                problem.domain == Domain::Rationals && column < unknowns,
            ) {
                (value, true) => value.over(&values[2]),
                (value, false) => value.clone().into_text(),
            };
            (place.to_string(), places.iter().enumerate().map(text).collect::<Vec<_>>(), residues)
        };
        let rows: Vec<_> = rows.into_iter().map(texts).collect();
        let widths: Vec<_> =
            (0..names.len()).map(|at| rows.iter().map(|(_, texts, _)| texts[at].len()).max().unwrap_or(0)).collect();
        let indent = rows.iter().map(|(place, ..)| place.len()).max().unwrap_or(0) + 2;
        let one_line = indent + names.iter().zip(&widths).map(|(name, width)| name.width() + width + 6).sum::<usize>()
            <= LINE_WIDTH + 1;
        for (place, texts, residues) in rows {
            self.0 += &format!("{place:>indent$}  ");
            for (at, text) in texts.iter().enumerate() {
                self.0.extend([names[at], " = ", text]);
                self.0 += &match (at + 1 == names.len(), one_line) {
                    (true, _) => "\n".to_owned(),
                    (false, true) => " ".repeat(widths[at] - text.len() + 3),
                    (false, false) => format!("\n{:indent$}  ", ""),
                };
            }
            if let Some(modulus) = modulus.filter(|_| !residues.is_empty()) {
                let residues: Vec<_> =
                    names.iter().zip(residues).map(|(name, residue)| format!("{name} ≡ {residue}")).collect();
                self.line(format!("{:indent$}  {} (mod {modulus})", "", residues.join(", ")));
            }
        }
    }

    #[cfg(feature = "engine")]
    pub fn general(&mut self, general: &super::general::General, [x, y]: [&str; 2]) {
        use super::general::Line;
        for line in &general.lines {
            match line {
                Line::Rule(clauses) => self.packed("  •", clauses.iter().cloned()),
                Line::Points(pairs) => {
                    let comma = |at: usize| if at + 1 < pairs.len() { "," } else { "" };
                    let pairs = pairs.iter().enumerate().map(|(at, pair)| shorten_numbers(pair, 60) + comma(at));
                    self.packed(&format!("  • ({x}, {y}) ="), pairs);
                }
                Line::Step(clauses) => self.packed("   ", clauses.iter().cloned()),
                Line::Letter { name, number, spelling } => {
                    let is_short = *number.digits() <= 60.into();
                    let digits = || {
                        if is_short {
                            number.to_string()
                        } else {
                            format!("{} ({})", number.ends(), super::typeset::length(number.digits()))
                        }
                    };
                    self.line(format!("    {name} = {}", spelling.clone().unwrap_or_else(digits)));
                }
                Line::Remark(text) => self.packed("   ", text.split(' ').map(str::to_owned)),
            }
        }
    }

    /// As many clauses on each line as fit.
    pub fn packed(&mut self, lead: &str, clauses: impl Iterator<Item = String>) {
        let mut line = lead.to_owned();
        for (index, clause) in clauses.enumerate() {
            if index > 0 && line.width() + 1 + clause.width() > LINE_WIDTH {
                self.line(std::mem::replace(&mut line, " ".repeat(5)));
            }
            line += &format!(" {clause}");
        }
        self.line(line);
    }

    pub fn matrix(&mut self, matrix: &Matrix<Number>) {
        self.heading("The first form becomes the second under x → px + qy, y → rx + sy, where");
        for (name, entry) in ["p", "q", "r", "s"].into_iter().zip(matrix.iter().flatten()) {
            self.line(format!("  {name} = {entry}"));
        }
    }
}

/// A solution as it is printed.
pub struct PrintedSolution {
    /// Its place in the order, from 1.
    pub place: BigInt,
    pub values: Vec<Detailed>,
}
