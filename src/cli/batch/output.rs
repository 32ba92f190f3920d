//! The line that is written for each row.

use std::path::Path;

use num_bigint::BigInt;
use serde::Serialize;
use serde_json::json;

use super::columns::{Column, cell, written};
use super::rows::Fault;
use crate::api::survey::{Finding, Query};
use crate::api::{Pick, Solution};
use crate::certificate::Subject;
use crate::cli::warn;
use crate::files::printable;
use crate::report::json::{self, Claimed, Decimal, Digits, Named, Reservations};
use crate::report::rational::over;

const COLUMNS: [&str; 10] =
    ["row", "problem", "verdict", "proof", "assumes_grh", "x", "y", "x_digits", "y_digits", "note"];
const FIELDS: &str = "row problem filters verdict proof assumes_grh assumes_probable_primes reason stopped type solutions certificate \
                      line error suggestion";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One JSON object a line
    #[value(alias = "jsonl")]
    Json,
    /// A table with the first listed solution of each problem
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
    count: Option<Option<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sum: Option<Option<Digits<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modulus: Option<Decimal<'a>>,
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
    pub format: Format,
    extra: Vec<String>,
    nested: bool,
    columns: Vec<Column>,
    modulus: Option<BigInt>,
    shows_places: bool,
}

impl Layout {
    /// A name that the output has already gets `input_` before it.
    pub fn new(format: Format, extra: Extra, query: &Query) -> Self {
        let nested = format == Format::Json && matches!(extra, Extra::Parameters(_));
        let (Extra::Kept(names) | Extra::Parameters(names)) = extra;
        let (columns, modulus) = (Column::all(query), query.modulus.clone());
        let mut usual: Vec<_> =
            if format == Format::Csv { COLUMNS.into() } else { FIELDS.split_whitespace().collect() };
        usual.extend(columns.iter().map(|column| column.name()).chain(modulus.as_ref().map(|_| "modulus")));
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
        Layout {
            format,
            extra,
            nested,
            columns,
            modulus,
            shows_places: matches!(query.pick, Pick::From { .. } | Pick::Last(_)),
        }
    }

    pub fn header(&self) -> String {
        if self.format == Format::Csv {
            self.record(COLUMNS, |column| Some(column.name().to_owned()), self.extra.clone())
        } else {
            String::new()
        }
    }

    fn object(&self, usual: impl Serialize, extra: Vec<String>) -> String {
        let extra = Some(Named(self.extra.iter().map(String::as_str).zip(extra).collect()));
        let (kept, parameters) = if self.nested { (None, extra) } else { (extra, None) };
        json::line(&JsonLine { usual, kept, parameters })
    }

    fn record(
        &self,
        usual: [&str; COLUMNS.len()],
        cell: impl Fn(Column) -> Option<String>,
        extra: Vec<String>,
    ) -> String {
        let asked = self.columns.iter().map(|&column| cell(column).unwrap_or_default());
        record(usual, asked.chain(extra).collect())
    }

    pub fn answer(&self, row: u64, finding: &Finding, certificate: Option<&Path>, extra: Vec<String>) -> String {
        let Finding { problem, decision, stopped, listing } = finding;
        let stop = stopped.as_ref().map(ToString::to_string);
        if self.format == Format::Json {
            let solution = |at: usize| {
                let mut solution = match listing.details.get(at) {
                    Some(details) => json::solution(problem, details.iter().map(json::detailed)),
                    None => json::solution(problem, listing.solutions[at].numbers().iter().map(json::number)),
                };
                solution.place = self.shows_places.then(|| Decimal(&listing.places[at]));
                solution
            };
            let solved = Solved {
                row,
                claimed: decision.claimed(Subject::Problem(problem)),
                reservations: decision.reservations(stop),
                solutions: (0..listing.solutions.len()).map(solution).collect(),
                count: self.columns.contains(&Column::Count).then(|| Column::Count.cell(finding)),
                sum: self.columns.contains(&Column::Sum).then(|| listing.sum.as_ref().map(json::detailed)),
                modulus: self.modulus.as_ref().map(Decimal),
                certificate: certificate.map(|path| path.to_string_lossy().into_owned()),
            };
            return self.object(solved, extra);
        }
        let least = listing.solutions.first().map(|solution| [solution.x(), solution.y()]);
        let denominator = listing.solutions.first().and_then(Solution::denominator);
        let coordinate = |number| denominator.map_or_else(|| written(number), |below| over(number, below, written));
        let [x, y] = least.map(|pair| pair.map(coordinate)).unwrap_or_default();
        let integers = least.filter(|_| denominator.is_none());
        let [x_digits, y_digits] =
            integers.map(|pair| pair.map(|number| number.digits().to_string())).unwrap_or_default();
        let values = listing.solutions.iter().take(1).flat_map(|solution| &solution.numbers()[2..]);
        let names = problem.each_name().skip(2).filter(|_| denominator.is_none());
        let eliminated = names.zip(values).map(|(name, value)| format!("{name} = {}.", written(value)));
        let stop = decision.verdict.as_ref().err().map(ToString::to_string).or(stop);
        let notes: Vec<_> = eliminated.chain(stop).chain(decision.reason()).chain(decision.caveat()).collect();
        let usual: [&str; COLUMNS.len()] = [
            &row.to_string(),
            &std::iter::once(problem.to_string()).chain(problem.filters()).collect::<Vec<_>>().join(", "),
            &decision.verdict.as_ref().map_or("undecided".to_owned(), ToString::to_string),
            json::proof(decision.certificate.is_some(), problem.has_filters()),
            &decision.assumptions.grh.to_string(),
            &x,
            &y,
            &x_digits,
            &y_digits,
            &notes.join(" "),
        ];
        self.record(usual, |column| column.cell(finding), extra)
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
        self.record(
            [&row.to_string(), "", "error", "", "", "", "", "", "", &format!("{place}{message}{advice}")],
            |_| None,
            extra,
        )
    }
}

/// The extra cells are the user's text, of which only line breaks stay control characters.
pub fn record<'a>(usual: impl IntoIterator<Item = &'a str>, extra: Vec<String>) -> String {
    let extra = extra.iter().map(|text| cell(&text.split('\n').map(printable).collect::<Vec<_>>().join("\n")));
    usual.into_iter().map(cell).chain(extra).collect::<Vec<_>>().join(",") + "\n"
}
