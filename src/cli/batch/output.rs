//! The line that is written for each row.

use std::path::Path;

use num_bigint::BigInt;
use serde::Serialize;
use serde_json::json;

use super::rows::Fault;
use crate::api::Pick;
use crate::api::survey::{Finding, Query, Sum, Total};
use crate::arith::convert::to_gmp;
use crate::certificate::Subject;
use crate::cli::warn;
use crate::files::printable;
use crate::report::json::{self, Claimed, Decimal, Digits, Named, Reservations};
use crate::report::{Detailed, Number};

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

/// A column that a table has only if its flags are given.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Count,
    Eval,
    Sum,
    XResidue,
    YResidue,
    EvalResidue,
    SumResidue,
}

impl Column {
    fn all(Query { counts, eval, sum, modulus, .. }: &Query) -> Vec<Column> {
        let [eval, sum, residues] = [eval.is_some(), sum.is_some(), modulus.is_some()];
        let columns = [
            (Column::Count, *counts),
            (Column::Eval, eval),
            (Column::Sum, sum),
            (Column::XResidue, residues),
            (Column::YResidue, residues),
            (Column::EvalResidue, residues && eval),
            (Column::SumResidue, residues && sum),
        ];
        columns.into_iter().filter_map(|(column, is_asked)| is_asked.then_some(column)).collect()
    }

    fn name(self) -> &'static str {
        match self {
            Column::Count => "count",
            Column::Eval => "eval",
            Column::Sum => "sum",
            Column::XResidue => "x_residue",
            Column::YResidue => "y_residue",
            Column::EvalResidue => "eval_residue",
            Column::SumResidue => "sum_residue",
        }
    }

    fn cell(self, Finding { listing, .. }: &Finding) -> Option<String> {
        let residue = |value: &Detailed| value.residue.as_ref().map(BigInt::to_string);
        match self {
            Column::Count => listing.count.as_ref().map(ToString::to_string),
            Column::Eval => Some(written(&listing.details.first()?.last()?.number)),
            Column::Sum => Some(written(&listing.sum.as_ref()?.number)),
            Column::XResidue => residue(&listing.details.first()?[0]),
            Column::YResidue => residue(&listing.details.first()?[1]),
            Column::EvalResidue => residue(listing.details.first()?.last()?),
            Column::SumResidue => residue(listing.sum.as_ref()?),
        }
    }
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
        let [x, y] = least.map(|pair| pair.map(written)).unwrap_or_default();
        let [x_digits, y_digits] = least.map(|pair| pair.map(|number| number.digits().to_string())).unwrap_or_default();
        let values = listing.solutions.iter().take(1).flat_map(|solution| &solution.numbers()[2..]);
        let names = problem.each_name().skip(2);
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

    /// `is_whole` says that the run was not interrupted.
    pub fn total(&self, total: &Total, is_whole: bool) -> String {
        let Total { solvable, unsolvable, undecided, bad, count, sum, assumes_grh, assumes_probable_primes } = total;
        let counts = [
            ("rows", &total.rows()),
            ("solvable", solvable),
            ("unsolvable", unsolvable),
            ("undecided", undecided),
            ("bad", bad),
        ];
        let mut fields: Vec<_> = counts.map(|(name, count)| (name, json!(count.to_string()))).into();
        fields.extend(count.as_ref().map(|count| ("count", json!(count.to_string()))));
        if let Some(sum @ Sum { value, .. }) = sum {
            // Every digit is given, so that the totals of shards can be added.
            let (digits, residue) =
                (value.as_ref().map(|value| to_gmp(value).to_string()), sum.residue().map(BigInt::to_string));
            match (self.format, value.as_ref().zip(digits)) {
                (Format::Csv, whole) => {
                    fields.push(("sum", json!(whole.map(|(_, digits)| digits).unwrap_or_default())));
                    fields.extend(residue.map(|residue| ("sum_residue", json!(residue))));
                }
                (Format::Json, Some((value, digits))) => {
                    let number = Number::written(value, digits.clone());
                    fields.push((
                        "sum",
                        json!(json::detailed(&Detailed {
                            number,
                            digits: Some(digits),
                            residue: sum.residue().cloned()
                        })),
                    ));
                }
                (Format::Json, None) => fields.push(("sum", json!({"value": null, "residue": residue}))),
            }
            fields.extend(self.modulus.as_ref().map(|modulus| ("modulus", json!(modulus.to_string()))));
        }
        let is_complete = is_whole && total.is_complete();
        let lack = if is_complete { "" } else { " Rows that were bad, undecided or not reached add nothing to them." };
        fields.extend([
            ("complete", json!(is_complete)),
            ("proof", json!("none")),
            ("assumes_grh", json!(assumes_grh)),
            ("assumes_probable_primes", json!(assumes_probable_primes)),
            ("note", json!(format!("These totals are the solver's word.{lack}"))),
        ]);
        if self.format == Format::Json {
            return json::line(&Named(fields));
        }
        let cells = fields.iter().map(|(_, value)| value.as_str().map_or_else(|| value.to_string(), cell));
        format!(
            "{}\n{}\n",
            fields.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(","),
            cells.collect::<Vec<_>>().join(",")
        )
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
