//! The line that is written for each row.

use std::path::Path;

use serde::Serialize;
use serde_json::json;

use super::rows::Fault;
use crate::api::{Answer, Decision, Solution};
use crate::certificate::Subject;
use crate::cli::warn;
use crate::files::printable;
use crate::report::Number;
use crate::report::json::{self, Claimed, Named, Reservations};

const COLUMNS: [&str; 10] =
    ["row", "problem", "verdict", "proof", "assumes_grh", "x", "y", "x_digits", "y_digits", "note"];
const FIELDS: &str = "row problem verdict proof assumes_grh assumes_probable_primes reason stopped type solutions certificate \
                      line error suggestion";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One JSON object a line
    #[value(alias = "jsonl")]
    Json,
    /// A table with the least solution of each problem
    Csv,
}

/// The names of what each line has after the usual fields.
pub enum Extra {
    /// Columns of the input.
    Kept(Vec<String>),
    /// JSON has these in one object.
    Parameters(Vec<String>),
}

#[derive(Serialize)]
struct Solved<'a> {
    row: u64,
    #[serde(flatten)]
    claimed: Claimed<'a>,
    #[serde(flatten)]
    reservations: Reservations,
    solutions: Vec<json::Solution<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<String>,
}

#[derive(Serialize)]
struct JsonLine<'a, T> {
    #[serde(flatten)]
    usual: T,
    #[serde(flatten)]
    kept: Option<Named<'a, String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parameters: Option<Named<'a, String>>,
}

pub struct Layout {
    format: Format,
    extra: Vec<String>,
    nested: bool,
}

impl Layout {
    /// A name that the output has already gets `input_` before it.
    pub fn new(format: Format, extra: Extra) -> Self {
        let nested = format == Format::Json && matches!(extra, Extra::Parameters(_));
        let (Extra::Kept(names) | Extra::Parameters(names)) = extra;
        let usual: Vec<_> = if format == Format::Csv { COLUMNS.into() } else { FIELDS.split_whitespace().collect() };
        let mut extra = Vec::new();
        for name in names {
            let mut free = name.clone();
            while !nested && (usual.contains(&&*free.to_lowercase()) || extra.contains(&free)) {
                free.insert_str(0, "input_");
            }
            if free != name {
                warn(&format!(
                    "the output has its own `{}`, so yours is written as `{}`",
                    printable(&name),
                    printable(&free)
                ));
            }
            extra.push(free);
        }
        Layout { format, extra, nested }
    }

    pub fn header(&self) -> String {
        if self.format == Format::Csv { record(COLUMNS, self.extra.clone()) } else { String::new() }
    }

    fn object(&self, usual: impl Serialize, extra: Vec<String>) -> String {
        let extra = Some(Named(self.extra.iter().map(String::as_str).zip(extra).collect()));
        let (kept, parameters) = if self.nested { (None, extra) } else { (extra, None) };
        json::line(&JsonLine { usual, kept, parameters })
    }

    pub fn answer(
        &self,
        row: u64,
        answer: &Answer,
        decision: &Decision,
        shown: usize,
        certificate: Option<&Path>,
        extra: Vec<String>,
    ) -> String {
        if self.format == Format::Json {
            let listed = answer.solutions.iter().take(shown).map(Solution::numbers);
            let solved = Solved {
                row,
                claimed: decision.claimed(Subject::Problem(&answer.problem)),
                reservations: decision.reservations(answer.stopped.as_ref().map(ToString::to_string)),
                solutions: listed
                    .map(|numbers| json::solution(&answer.problem, numbers.iter().map(json::number)))
                    .collect(),
                certificate: certificate.map(|path| path.to_string_lossy().into_owned()),
            };
            return self.object(solved, extra);
        }
        let least = answer.solutions.first().map(|solution| [solution.x(), solution.y()]);
        let [x, y] = least.map(|pair| pair.map(written)).unwrap_or_default();
        let [x_digits, y_digits] = least.map(|pair| pair.map(|number| number.digits().to_string())).unwrap_or_default();
        let values = answer.solutions.iter().take(1).flat_map(|solution| &solution.numbers()[2..]);
        let names = answer.problem.names().into_iter().skip(2);
        let eliminated = names.zip(values).map(|(name, value)| format!("{name} = {}.", written(value)));
        let stop = answer.stopped.as_ref().map(ToString::to_string);
        let notes: Vec<_> = eliminated.chain(stop).chain(decision.reason()).chain(decision.caveat()).collect();
        let usual: [&str; COLUMNS.len()] = [
            &row.to_string(),
            &answer.problem.to_string(),
            &decision.verdict.as_ref().map_or("undecided".to_owned(), ToString::to_string),
            if decision.certificate.is_some() { "checked" } else { "none" },
            &decision.assumptions.grh.to_string(),
            &x,
            &y,
            &x_digits,
            &y_digits,
            &notes.join(" "),
        ];
        record(usual, extra)
    }

    pub fn fault(
        &self,
        row: u64,
        line: Option<u64>,
        Fault { message, suggestion }: &Fault,
        extra: Vec<String>,
    ) -> String {
        if self.format == Format::Json {
            return self.object(json!({"row": row, "line": line, "error": message, "suggestion": suggestion}), extra);
        }
        let place = line.map(|line| format!("line {line}, ")).unwrap_or_default();
        let advice = suggestion.as_ref().map(|suggestion| format!("; {suggestion}")).unwrap_or_default();
        record([&row.to_string(), "", "error", "", "", "", "", "", "", &format!("{place}{message}{advice}")], extra)
    }
}

fn written(number: &Number) -> String {
    let sign = if number.is_negative() { "-" } else { "" };
    number.text().map_or_else(|| format!("{sign}{}...{}", number.leading(), number.trailing()), str::to_owned)
}

/// The extra cells are the user's text, of which only line breaks stay control characters.
fn record(usual: [&str; COLUMNS.len()], extra: Vec<String>) -> String {
    let extra = extra.iter().map(|text| cell(&text.split('\n').map(printable).collect::<Vec<_>>().join("\n")));
    usual.into_iter().map(cell).chain(extra).collect::<Vec<_>>().join(",") + "\n"
}

/// A cell that no spreadsheet runs as a formula, even one that splits rows at semicolons.
fn cell(text: &str) -> String {
    let is_integer = |text: &str| text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit());
    let disarm = |part: &str| {
        let runs = part.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_integer(part);
        format!("{}{part}", if runs { "'" } else { "" })
    };
    let text = text.split(';').map(disarm).collect::<Vec<_>>().join(";");
    if text.contains([',', ';', '"', '\n', '\r']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn no_cell_runs_as_a_formula() {
        let cells = ["-12", "-x^2 = 1", "=1+1", "@a", "a;=1", "say \"a, b\""].map(cell);
        assert_eq!(cells, ["-12", "'-x^2 = 1", "'=1+1", "'@a", "\"a;'=1\"", "\"say \"\"a, b\"\"\""]);
    }
}
