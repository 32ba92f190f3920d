//! The rows of a batch: which lines are problems, and how to read each.

use std::io::{self, BufRead};
use std::sync::Arc;

use super::driver::{Task, Work};
use super::lines::{Line, Lines};
use super::table::{Summary, Table};
use crate::api::survey::Posed;
use crate::cli::warn;
use crate::control::Control;
use crate::files::printable;
use crate::limits::PROBLEM_BYTES;
use crate::parse::Setting;
use crate::problem::Problem;
use crate::statement::ParseError;

/// Lines that a title, or a quoted cell, may take.
const LOOKAHEAD: usize = 20;

/// Why a row is not a problem.
pub struct Fault {
    pub message: String,
    pub suggestion: Option<String>,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Fault { message: message.into(), suggestion: None }
    }

    /// From a message that may end with a line of advice.
    pub fn of_refusal(text: &str) -> Self {
        text.split_once("\nhint: ")
            .map_or_else(|| Fault::new(text), |(message, hint)| Fault::new(message).suggest(hint))
    }

    pub fn suggest(self, suggestion: &str) -> Self {
        Fault { suggestion: Some(suggestion.to_owned()), ..self }
    }

    pub fn within(self, place: &str) -> Self {
        Fault { message: format!("{place}: {}", self.message), ..self }
    }
}

impl From<ParseError> for Fault {
    fn from(error: ParseError) -> Self {
        Fault { message: error.message().to_owned(), suggestion: error.suggestion().map(str::to_owned) }
    }
}

pub struct Input {
    line: Line,
    table: Option<Arc<Table>>,
    kept: Arc<[String]>,
}

pub struct Batch;

impl Work for Batch {
    type Input = Input;

    fn task(&self, input: &Input) -> impl Task {
        input
    }
}

impl Task for &Input {
    fn line(&self) -> Option<u64> {
        Some(self.line.number)
    }

    fn extra(&self) -> Vec<String> {
        self.table.as_ref().map(|table| table.kept(&self.line, &self.kept)).unwrap_or_default()
    }

    fn pose(&self, setting: Setting, _: &Control) -> Result<Option<Posed>, Fault> {
        self.problem(setting).map(|problem| Some(problem.into()))
    }
}

impl Input {
    fn problem(&self, setting: Setting) -> Result<Problem, Fault> {
        let text = &self.line.text;
        match &self.table {
            _ if self.line.too_long => Err(Fault::new(format!("the line is past the limit of {PROBLEM_BYTES} bytes"))),
            Some(table) if table.row(text).is_unfinished => Err(Fault::new("a quoted cell is never closed")),
            Some(table) => table.problem(text, &setting),
            None => Problem::read(&text.as_str().into(), &setting).map_err(|error| {
                let character = text[..error.span().start].chars().count() + 1;
                Fault::from(error).within(&format!("character {character}"))
            }),
        }
    }
}

pub struct Rows<R> {
    lines: Lines<R>,
    table: Option<Arc<Table>>,
    /// The columns to copy, as the user named them.
    kept: Arc<[String]>,
    has_noted_encoding: bool,
}

impl<R: BufRead> Rows<R> {
    /// Reads as far as the first row. Whatever is passed over gets a note, for the user to confirm.
    pub fn new(source: R, kept: Vec<String>) -> io::Result<Self> {
        let mut rows = Rows { lines: Lines::new(source), table: None, kept: kept.into(), has_noted_encoding: false };
        let mut leading = Vec::new();
        while leading.len() < LOOKAHEAD
            && let Some(line) = rows.lines.read()?
        {
            if rows.take_header(&line)? {
                note_titles(&leading);
                let ignored =
                    rows.table.iter().flat_map(|table| table.ignored(&rows.kept)).collect::<Vec<_>>().join(", ");
                if !ignored.is_empty() {
                    warn(&format!("columns not read: {ignored}; --keep copies them to the output"));
                }
                return Ok(rows);
            }
            let is_problem = line.text.parse::<Problem>().is_ok();
            if !(leading.is_empty() && is_blank(&line)) {
                leading.push(line);
            }
            if is_problem {
                break;
            }
        }
        // With no header below it, only its setting tells a title from a bad row.
        let set_apart = leading.get(1).is_some_and(is_blank);
        if leading
            .first()
            .is_some_and(|line| is_prose(line) && (set_apart || line.text.ends_with([',', ';', '\t', ':'])))
        {
            let title = leading.remove(0);
            note_titles(&[title]);
        }
        rows.lines.unread(leading);
        Ok(rows)
    }

    /// The columns to copy, as the header spells them.
    pub fn kept_headings(&self) -> Result<Vec<String>, String> {
        let heading = |name: &String| {
            let table = self.table.as_ref().ok_or("--keep needs a table with a header, and this input is a list")?;
            let column = table.column(name).ok_or_else(|| {
                format!(
                    "--keep: there is no column `{}`; the header has {}",
                    printable(name),
                    printable(&table.headings().join(", "))
                )
            })?;
            Ok(table.headings()[column].clone())
        };
        self.kept.iter().map(heading).collect()
    }

    fn take_header(&mut self, line: &Line) -> io::Result<bool> {
        let fatal = |cause| io::Error::other(format!("line {}: {cause}", line.number));
        let table = if is_blank(line) {
            None
        } else {
            Table::headed_by(&line.guessed([line.text.as_str()])[0]).map_err(fatal)?
        };
        Ok(table.map(|table| self.table = Some(Arc::new(table))).is_some())
    }

    pub fn read(&mut self) -> io::Result<Option<Input>> {
        while let Some(line) = self.lines.read()? {
            // Tables joined end to end repeat their header. A faulty one here is only a bad row.
            let may_be_header = self.table.is_none() || !line.text.contains(|c: char| c.is_ascii_digit());
            if is_blank(&line) || (may_be_header && self.take_header(&line).unwrap_or(false)) {
                continue;
            }
            let line = self.completed(line)?;
            if self.table.as_ref().is_some_and(|table| table.summary(&line.text) == Some(Summary::Plainly)) {
                warn(&format!("line {} is taken for a row of totals, and left out", line.number));
                continue;
            }
            self.note_encoding(&line);
            return Ok(Some(Input { line, table: self.table.clone(), kept: Arc::clone(&self.kept) }));
        }
        Ok(None)
    }

    /// Warns once that the cells to be copied rest on a guess.
    fn note_encoding(&mut self, line: &Line) {
        let is_guessed = line.guesses.iter().any(|&guess| guess != char::REPLACEMENT_CHARACTER);
        if is_guessed && !self.kept.is_empty() && !std::mem::replace(&mut self.has_noted_encoding, true) {
            warn(&format!(
                "line {} is not UTF-8, so the columns to keep are read as Windows-1252; if they look wrong, save the table as CSV UTF-8",
                line.number
            ));
        }
    }

    /// Joins the lines of a quoted cell. If it never closes, they stay rows of their own.
    fn completed(&mut self, line: Line) -> io::Result<Line> {
        let Some(table) = self.table.as_ref().filter(|table| table.row(&line.text).is_unfinished) else {
            return Ok(line);
        };
        let (mut text, mut taken) = (line.text.clone(), Vec::new());
        while taken.len() < LOOKAHEAD
            && let Some(next) = self.lines.read()?
        {
            text = format!("{text}\n{}", next.text);
            taken.push(next);
            if !table.row(&text).is_unfinished {
                let guesses = line.guesses.iter().chain(taken.iter().flat_map(|next| &next.guesses)).copied().collect();
                return Ok(Line { text, guesses, ..line });
            }
        }
        self.lines.unread(taken);
        Ok(line)
    }
}

fn note_titles(lines: &[Line]) {
    lines
        .iter()
        .filter(|line| !is_blank(line))
        .for_each(|line| warn(&format!("line {} is taken for a title", line.number)));
}

/// Also a comment, a Markdown fence, or a row of empty cells.
fn is_blank(line: &Line) -> bool {
    let content = line.text.trim_start_matches(|c: char| c.is_whitespace() || ",;\"\u{1a}".contains(c));
    let is_comment = line.text.trim_start().strip_prefix('#').is_some_and(|rest| !is_spreadsheet_error(rest));
    !line.too_long && (content.is_empty() || is_comment || content.starts_with("```"))
}

/// `#VALUE!`, `#N/A` or `####` in the first cell is a bad row, not a comment.
fn is_spreadsheet_error(after_hash: &str) -> bool {
    let cell = after_hash.split([',', ';', '\t']).next().unwrap_or_default();
    ["N/A", "VALUE!", "REF!", "NUM!", "NAME?", "DIV/0!", "NULL!"].contains(&cell)
        || (cell.len() < after_hash.len() && !cell.is_empty() && cell.bytes().all(|byte| byte == b'#'))
}

fn is_prose(line: &Line) -> bool {
    let has_word = line.text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 3);
    has_word && !line.text.contains(['=', '^', '*', '²', '<', '>']) && line.text.parse::<Problem>().is_err()
}
