//! Results as text for a person.

use std::fmt::Display;

use num_bigint::BigInt;
use unicode_width::UnicodeWidthStr;

use super::typeset::shorten_numbers;
use super::{Number, proof_kind, reason};
use crate::certificate::{Certificate, Matrix, Subject, Verdict};
use crate::control::Undecided;
use crate::problem::Problem;

/// The digits of a problem's constants that an echo shows.
pub const ECHOED_DIGITS: usize = 200;
const LABEL_WIDTH: usize = 9;
/// A solution goes on one line if that stays this short.
const LINE_WIDTH: usize = 80;

/// Text under construction: labelled lines first, then sections.
#[derive(Default)]
pub struct Page(pub String);

impl Page {
    pub fn field(&mut self, label: &str, value: impl Display) {
        self.line(format!("{label:LABEL_WIDTH$}{value}"));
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
                self.field("Problem", shorten_numbers(&problem.typeset(), ECHOED_DIGITS));
                self.field("Type", problem.equation.conic());
            }
            Subject::Forms([first, second]) => {
                self.field("Forms", shorten_numbers(&format!("{first} and {second}"), ECHOED_DIGITS))
            }
        }
    }

    pub fn decision(
        &mut self,
        verdict: &Result<Verdict, Undecided>,
        certificate: Option<&Certificate>,
        caveats: &[String],
    ) {
        match verdict {
            Ok(verdict) => self.field("Verdict", verdict),
            Err(stop) => return self.field("Verdict", format!("undecided: {stop}")),
        }
        self.field(
            "Proof",
            certificate.map_or("none".to_owned(), |certificate| format!("checked: {}", proof_kind(certificate))),
        );
        certificate.and_then(reason).into_iter().for_each(|reason| self.field("Reason", reason));
        caveats.iter().for_each(|caveat| self.field("Caveat", caveat));
    }

    /// Numbered solutions, in columns while they are short.
    pub fn solutions(&mut self, problem: &Problem, rows: &[Row]) {
        let (x, y) = (&problem.x.name, &problem.y.name);
        let widest = |axis: usize| rows.iter().map(|row| row.values[axis].width()).max().unwrap_or(0);
        let (indent, x_width) = (rows.len().to_string().len() + 2, widest(0));
        let one_line = indent + x.width() + x_width + y.width() + widest(1) + 11 <= LINE_WIDTH;
        for (Row { values: [of_x, of_y], residues }, place) in rows.iter().zip(1..) {
            if one_line {
                self.line(format!("{place:indent$}  {x} = {of_x:x_width$}   {y} = {of_y}"));
            } else {
                self.line(format_args!("{place:indent$}  {x} = {of_x}\n{:indent$}  {y} = {of_y}", ""));
            }
            if let Some(Residues { values: [of_x, of_y], modulus }) = residues {
                self.line(format!("{:indent$}  {x} ≡ {of_x}, {y} ≡ {of_y} (mod {modulus})", ""));
            }
        }
    }

    pub fn matrix(&mut self, matrix: &Matrix<Number>) {
        self.heading("The first form becomes the second under x → px + qy, y → rx + sy, where");
        for (name, entry) in ["p", "q", "r", "s"].into_iter().zip(matrix.iter().flatten()) {
            self.line(format!("  {name} = {entry}"));
        }
    }
}

/// A solution as it is printed.
pub struct Row {
    pub values: [String; 2],
    pub residues: Option<Residues>,
}

#[derive(Clone)]
pub struct Residues {
    pub values: [BigInt; 2],
    pub modulus: BigInt,
}
