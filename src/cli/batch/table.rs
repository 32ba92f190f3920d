//! Tables of problems: the header, and the cells under it.

use num_bigint::BigInt;

use super::cells::Cells;
use super::lines::Line;
use super::rows::Fault;
use crate::files::printable;
use crate::lower::parse_integer;
use crate::parse::{self, Setting};
use crate::problem::Problem;
use crate::statement::{Proposition, Relation, Term};

const DELIMITERS: [u8; 4] = *b",;\t|";
const COEFFICIENTS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
/// Headings of bounds, without their punctuation.
const BOUNDS: [(&str, Bound); 4] = [
    ("xmin", Bound { variable: "x", relation: Relation::AtLeast }),
    ("xmax", Bound { variable: "x", relation: Relation::AtMost }),
    ("ymin", Bound { variable: "y", relation: Relation::AtLeast }),
    ("ymax", Bound { variable: "y", relation: Relation::AtMost }),
];

#[derive(Clone, Copy)]
struct Bound {
    variable: &'static str,
    relation: Relation,
}

/// Words that label a row of totals, and words that may.
const TOTALS: [&str; 10] =
    ["total", "totals", "subtotal", "subtotals", "totale", "totaal", "gesamt", "summe", "итого", "合计"];
const STATISTICS: [&str; 8] = ["sum", "sums", "σ", "average", "avg", "mean", "median", "count"];

/// How sure it is that a row sums up the others.
#[derive(PartialEq)]
pub enum Summary {
    Plainly,
    Perhaps,
}

/// Where a table keeps what. Columns count from 0.
pub struct Table {
    delimiter: u8,
    headings: Vec<String>,
    equation: ProblemColumns,
    conditions: Option<usize>,
    bounds: Vec<(usize, Bound)>,
}

enum ProblemColumns {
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
                return Table::new(Cells::new(line, delimiter).split(), delimiter).map(Some);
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
            (Ok(columns), _) => ProblemColumns::Coefficients(columns),
            (_, Some(at)) => ProblemColumns::Text(at),
            _ => return Err(format!("the header has no column {}; a table needs a to f", missing.join(", "))),
        };
        let mut bounds = Vec::new();
        for (heading, opening) in BOUNDS {
            bounds.extend(column(&[heading])?.map(|at| (at, opening)));
        }
        let conditions = column(&["conditions", "condition", "constraints", "sideconditions"])?;
        Ok(Table { delimiter, headings, equation, conditions, bounds })
    }

    fn is_read(&self, column: usize) -> bool {
        let equation = match &self.equation {
            ProblemColumns::Coefficients(columns) => &columns[..],
            ProblemColumns::Text(at) => std::slice::from_ref(at),
        };
        equation.contains(&column) || self.conditions == Some(column) || self.bounds.iter().any(|(at, _)| *at == column)
    }

    /// The headings of the columns that are neither read nor among `kept`.
    pub fn ignored(&self, kept: &[String]) -> Vec<String> {
        let is_kept = |at: usize| kept.iter().any(|name| self.column(name) == Some(at));
        let ignored = self
            .headings
            .iter()
            .enumerate()
            .filter(|(at, heading)| !self.is_read(*at) && !is_kept(*at) && !heading.is_empty());
        ignored.map(|(_, heading)| printable(heading)).collect()
    }

    /// The column with this heading, or failing that, with this heading in another case or spacing.
    pub fn column(&self, name: &str) -> Option<usize> {
        let find = |same: &dyn Fn(&String) -> bool| self.headings.iter().position(same);
        find(&|heading| heading == name.trim()).or_else(|| find(&|heading| key(heading) == key(name)))
    }

    pub fn headings(&self) -> &[String] {
        &self.headings
    }

    /// A row's cells under the headings `kept`.
    pub fn kept(&self, line @ Line { text, .. }: &Line, kept: &[String]) -> Vec<String> {
        let cells =
            if kept.is_empty() { Vec::new() } else { self.cells(text).unwrap_or_else(|_| self.row(text).split()) };
        let cells = line.guessed(cells.iter().map(String::as_str));
        kept.iter().map(|name| self.column(name).and_then(|at| cells.get(at)).cloned().unwrap_or_default()).collect()
    }

    pub fn row(&self, text: &str) -> Cells {
        Cells::new(text, self.delimiter)
    }

    /// Whether a row sums up the others, as a spreadsheet's last one may.
    pub fn summary(&self, text: &str) -> Option<Summary> {
        let words = |text: &str| {
            text.to_lowercase()
                .split(|c: char| !c.is_alphabetic())
                .filter(|word| !word.is_empty())
                .map(str::to_owned)
                .collect::<Vec<_>>()
        };
        let is_total = |word: &String| TOTALS.contains(&word.as_str());
        // Most rows have no such word, and this test is far cheaper than splitting them.
        if !words(text).iter().any(|word| is_total(word) || STATISTICS.contains(&word.as_str())) {
            return None;
        }
        let cells = self.row(text).split();
        if matches!(self.equation, ProblemColumns::Text(at) if cells.get(at).is_some_and(|cell| cell.parse::<Problem>().is_ok()))
        {
            return None;
        }
        let labels: Vec<_> = cells.iter().map(|cell| words(cell)).filter(|words| !words.is_empty()).collect();
        let is_label = |words: &Vec<String>| match &words[..] {
            [only] => is_total(only),
            [first, last] => ["grand", "sub"].contains(&first.as_str()) && is_total(last),
            _ => false,
        };
        let first = labels.first()?;
        let may_be_label = [first.first(), first.last()].into_iter().flatten().any(is_total)
            || matches!(&first[..], [only] if STATISTICS.contains(&only.as_str()));
        if labels.iter().any(is_label) { Some(Summary::Plainly) } else { may_be_label.then_some(Summary::Perhaps) }
    }

    pub fn problem(&self, text: &str, setting: &Setting) -> Result<Problem, Fault> {
        if self.summary(text).is_some() {
            return Err(Fault::new("by its label this row may sum up the others")
                .suggest("remove the row, or give it another label"));
        }
        let cells = self.cells(text)?;
        let cell = |at: usize| cells.get(at).map_or("", |cell| as_typed(cell));
        let integer = |at: usize| {
            self.integer(cell(at)).map_err(|fault| fault.within(&format!("column {}", printable(&self.headings[at]))))
        };
        let (mut source, nowhere) = (parse::Source::default(), &(0..0));
        match self.equation {
            ProblemColumns::Coefficients(columns) => {
                let [a, b, c, d, e, f] = columns.map(integer);
                source.add_tree(Proposition::of_coefficients([a?, b?, c?, d?, e?, f?]));
            }
            ProblemColumns::Text(at) => source.add_text(cell(at)),
        }
        for &(at, Bound { variable, relation }) in self.bounds.iter().filter(|(at, _)| !cell(*at).is_empty()) {
            let [variable, bound] = [Term::name(variable, nowhere), Term::integer(integer(at)?, nowhere)];
            source.add_tree(Proposition::compare(variable, relation, bound, nowhere));
        }
        self.conditions.into_iter().for_each(|at| source.add_text(cell(at)));
        let problem = Problem::read(&source, setting)?;
        let text_column = if let ProblemColumns::Text(at) = self.equation { Some(at) } else { None };
        for at in
            self.conditions.into_iter().chain(text_column).filter(|&at| !cell(at).is_empty() && !self.is_read(at + 1))
        {
            let next = cell(at + 1).trim_end_matches('\'');
            let is_wordy = next.split_whitespace().nth(1).is_some()
                && next.split(['=', ' ']).any(|word| word.len() > 2 && word.chars().all(char::is_alphabetic));
            let continues = || {
                let mut source = source.clone();
                source.add_text(next);
                Problem::read(&source, setting)
                    .is_ok_and(|longer| longer != problem && longer.names() == problem.names())
            };
            if (is_wordy || next.contains(['<', '>', '≤', '≥', '≡', '≠', '!', '%', '|']))
                && self.row(text).quoted[at..].iter().take(2).all(|quoted| !quoted)
                && continues()
            {
                return Err(Fault::new(format!(
                    "column {}: `{}` may belong to the conditions before it",
                    printable(&self.headings[at + 1]),
                    printable(next)
                ))
                .suggest("put the whole of the conditions in double quotes"));
            }
        }
        Ok(problem)
    }

    fn cells(&self, text: &str) -> Result<Vec<String>, Fault> {
        let (mut cells, width) = (self.row(text).split(), self.headings.len());
        while cells.len() > width && cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if cells.len() <= width {
            return Ok(cells);
        }
        // People leave `x > 0, y > 0` unquoted at the end of a row.
        let last = width - 1;
        if self.conditions != Some(last) && !matches!(self.equation, ProblemColumns::Text(at) if at == last) {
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

/// Without the `'…` or `="…"` that keeps a spreadsheet from reading a cell.
fn as_typed(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    formula.or(cell.strip_prefix('\'')).unwrap_or(cell)
}
