//! The line that a batch writes for each row.

use std::path::Path;

use serde_json::json;

use super::rows::{Fault, Row};
use crate::api::Answer;
use crate::report::Number;

const COLUMNS: usize = 10;
const HEADER: &str = "row,problem,verdict,proof,assumes_grh,x,y,x_digits,y_digits,note\n";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One JSON object a line
    #[value(alias = "jsonl")]
    Json,
    /// A table with the least solution of each problem
    Csv,
}

impl Format {
    pub fn header(self) -> &'static str {
        if self == Format::Csv { HEADER } else { "" }
    }

    pub fn answer(self, row: &Row, answer: &Answer, shown: usize, certificate: Option<&Path>) -> String {
        if self == Format::Json {
            let mut value = answer.to_json(shown);
            if let Some(fields) = value.as_object_mut() {
                fields.shift_insert(0, "row".to_owned(), row.number.into());
                fields.extend(certificate.map(|path| ("certificate".to_owned(), path.to_string_lossy().into())));
            }
            return format!("{value}\n");
        }
        let least = answer.solutions.first().map(|solution| [solution.x(), solution.y()]);
        let [x, y] = least.map(|pair| pair.map(written)).unwrap_or_default();
        let [x_digits, y_digits] = least.map(|pair| pair.map(|number| number.digits().to_string())).unwrap_or_default();
        let stop = answer.verdict.as_ref().err().map(ToString::to_string);
        let notes: Vec<_> = stop.into_iter().chain(answer.reason()).chain(answer.caveats()).collect();
        record([
            &row.number.to_string(),
            &answer.problem.to_string(),
            &answer.verdict.as_ref().map_or("undecided".to_owned(), ToString::to_string),
            if answer.certificate.is_some() { "checked" } else { "none" },
            &answer.assumes_grh.to_string(),
            &x,
            &y,
            &x_digits,
            &y_digits,
            &notes.join(" "),
        ])
    }

    pub fn fault(self, row: &Row, Fault { message, suggestion }: &Fault) -> String {
        let (number, line) = (row.number, row.line.number);
        if self == Format::Json {
            return format!("{}\n", json!({"row": number, "line": line, "error": message, "suggestion": suggestion}));
        }
        let advice = suggestion.as_ref().map(|suggestion| format!("; {suggestion}")).unwrap_or_default();
        record([&number.to_string(), "", "error", "", "", "", "", "", "", &format!("line {line}, {message}{advice}")])
    }
}

fn written(number: &Number) -> String {
    let sign = if number.is_negative() { "-" } else { "" };
    number.value().map_or_else(|| format!("{sign}{}...{}", number.leading(), number.trailing()), ToString::to_string)
}

fn record(cells: [&str; COLUMNS]) -> String {
    cells.map(cell).join(",") + "\n"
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
