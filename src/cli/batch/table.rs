//! Tables of problems: the header, and the cells under it.

use num_bigint::BigInt;

use super::rows::Fault;
use crate::files::printable;
use crate::problem::{Problem, parse_integer};

const DELIMITERS: [u8; 4] = *b",;\t|";
const COEFFICIENTS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
/// Headings of bounds, without their punctuation, and how each begins its condition.
const BOUNDS: [(&str, &str); 4] = [("xmin", "x >="), ("xmax", "x <="), ("ymin", "y >="), ("ymax", "y <=")];

/// Where a table keeps what. Columns count from 0.
pub struct Table {
    delimiter: u8,
    headings: Vec<String>,
    equation: Source,
    conditions: Option<usize>,
    bounds: Vec<(usize, &'static str)>,
}

enum Source {
    Coefficients([usize; 6]),
    Text(usize),
}

impl Table {
    /// The table that `line` is the header of, if it is one. A header that cannot serve is an error.
    pub fn headed_by(line: &str) -> Result<Option<Table>, String> {
        for delimiter in DELIMITERS {
            // Most lines are data, and this test is far cheaper than splitting them properly.
            let rough: Vec<_> = line.split(char::from(delimiter)).map(key).collect();
            let letters = COEFFICIENTS.iter().filter(|letter| rough.iter().any(|key| key == *letter)).count();
            if letters >= 3 || rough.iter().any(|key| is_problem_heading(key)) {
                return Table::new(cells(line, delimiter), delimiter).map(Some);
            }
        }
        Ok(None)
    }

    fn new(headings: Vec<String>, delimiter: u8) -> Result<Table, String> {
        let keys: Vec<_> = headings.iter().map(|heading| key(heading)).collect();
        let column = |names: &[&str]| {
            let mut found: Vec<_> = (0..keys.len()).filter(|&at| names.contains(&keys[at].as_str())).collect();
            // A column D for the discriminant may stand beside d.
            if found.len() > 1 && names[0].len() == 1 {
                found.retain(|&at| headings[at] == names[0]);
            }
            match found[..] {
                [_, _, ..] => Err(format!("the header has two columns for {}", names[0])),
                _ => Ok(found.first().copied()),
            }
        };
        let mut coefficients = Vec::new();
        let mut missing = Vec::new();
        for letter in COEFFICIENTS {
            match column(&[letter])? {
                Some(at) => coefficients.push(at),
                None => missing.push(letter),
            }
        }
        let equation = match (coefficients.try_into(), column(&PROBLEM_HEADINGS)?) {
            (Ok(columns), _) => Source::Coefficients(columns),
            (_, Some(at)) => Source::Text(at),
            _ => return Err(format!("the header has no column {}; a table needs a to f", missing.join(", "))),
        };
        let mut bounds = Vec::new();
        for (heading, opening) in BOUNDS {
            bounds.extend(column(&[heading])?.map(|at| (at, opening)));
        }
        let conditions = column(&["conditions", "condition", "constraints", "sideconditions"])?;
        Ok(Table { delimiter, headings, equation, conditions, bounds })
    }

    /// The headings of the columns that are not read.
    pub fn ignored(&self) -> Vec<String> {
        let mut used: Vec<usize> = self.bounds.iter().map(|(at, _)| *at).chain(self.conditions).collect();
        match self.equation {
            Source::Coefficients(columns) => used.extend(columns),
            Source::Text(at) => used.push(at),
        }
        let ignored =
            self.headings.iter().enumerate().filter(|(at, heading)| !used.contains(at) && !heading.is_empty());
        ignored.map(|(_, heading)| printable(heading)).collect()
    }

    /// Whether `text` stops inside a quoted cell, which the next line then continues.
    pub fn is_unfinished(&self, text: &str) -> bool {
        let (mut quoted, mut may_open) = (false, true);
        for byte in text.bytes() {
            let toggles = byte == b'"' && (quoted || may_open);
            quoted ^= toggles;
            may_open = toggles || (byte == self.delimiter && !quoted);
        }
        quoted
    }

    pub fn problem(&self, text: &str) -> Result<Problem, Fault> {
        let cells = self.cells(text)?;
        let cell = |at: usize| cells.get(at).map_or("", |cell| as_typed(cell));
        let integer = |at: usize| {
            self.integer(cell(at)).map_err(|fault| fault.within(&format!("column {}", printable(&self.headings[at]))))
        };
        let mut clauses = vec![match self.equation {
            Source::Coefficients(columns) => {
                let values = columns.into_iter().map(|at| integer(at).map(|value| value.to_string()));
                format!("[{}]", values.collect::<Result<Vec<_>, _>>()?.join(", "))
            }
            Source::Text(at) => cell(at).to_owned(),
        }];
        for &(at, opening) in self.bounds.iter().filter(|(at, _)| !cell(*at).is_empty()) {
            clauses.push(format!("{opening} {}", integer(at)?));
        }
        clauses.extend(self.conditions.map(|at| cell(at).to_owned()));
        clauses.join("; ").parse().map_err(Fault::from)
    }

    fn cells(&self, text: &str) -> Result<Vec<String>, Fault> {
        let (mut cells, width) = (cells(text, self.delimiter), self.headings.len());
        while cells.len() > width && cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if cells.len() <= width {
            return Ok(cells);
        }
        // People leave `x > 0, y > 0` unquoted at the end of a row.
        let last = width - 1;
        if self.conditions != Some(last) && !matches!(self.equation, Source::Text(at) if at == last) {
            return Err(Fault::new(format!("this row has {} cells, and the header has {width}", cells.len()))
                .suggest("put a cell that holds the delimiter in double quotes"));
        }
        let rest = cells.split_off(last).join(&format!("{} ", char::from(self.delimiter)));
        cells.push(rest);
        Ok(cells)
    }

    /// Refuses what a spreadsheet means differently from the parser.
    fn integer(&self, cell: &str) -> Result<BigInt, Fault> {
        let only = |marks: &str| cell.chars().all(|c| c.is_ascii_digit() || marks.contains(c));
        let inner = |mark: char| cell.trim_start_matches('-').matches(mark).count();
        let doubt = match cell.split_once(',') {
            _ if cell.is_empty() => return Err(Fault::new("the cell is empty").suggest("write 0 for a missing term")),
            _ if only("-/") && (inner('-') > 0 || inner('/') > 0) => "may be a date",
            _ if only("(),. ") && cell.starts_with('(') => "may be a negative number",
            Some((whole, "0" | "00")) => return Ok(parse_integer(whole)?),
            Some(_) if self.delimiter != b',' && only("-,") && inner(',') == 1 => "may have a decimal comma",
            _ => return Ok(parse_integer(cell)?),
        };
        let shown: String = cell.chars().take(40).collect();
        Err(Fault::new(format!("`{shown}` {doubt}")).suggest("write the integer in plain digits"))
    }
}

const PROBLEM_HEADINGS: [&str; 4] = ["problem", "problems", "equation", "equations"];

fn is_problem_heading(key: &str) -> bool {
    PROBLEM_HEADINGS.contains(&key)
}

fn key(heading: &str) -> String {
    heading.to_lowercase().replace(|c: char| c.is_whitespace() || "\"_".contains(c), "")
}

fn cells(text: &str, delimiter: u8) -> Vec<String> {
    let mut format = csv::ReaderBuilder::new();
    format.has_headers(false).delimiter(delimiter).trim(csv::Trim::All).buffer_capacity(text.len() + 1);
    // Reading valid UTF-8 from memory cannot fail.
    let record = format.from_reader(text.as_bytes()).into_records().next().and_then(Result::ok).unwrap_or_default();
    record.iter().map(str::to_owned).collect()
}

/// Without the `'…` or `="…"` that keeps a spreadsheet from reading a cell.
fn as_typed(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    formula.or(cell.strip_prefix('\'')).unwrap_or(cell)
}
