//! `pellucid class EXPR --for …`: one line for each discriminant.

use std::sync::Arc;

use num_bigint::BigInt;
use serde::Serialize;
use serde_json::json;

use super::Arguments;
use super::answer::{Answer, Asked};
use super::output::{self, COLUMNS, Given, RESIDUE_COLUMNS};
use crate::api::survey::{Grid, Records, Sum, Total};
use crate::api::{Interruption, Value};
use crate::arith::convert::from_gmp;
use crate::cli::batch::{Contender, Content, Done, Fault, Format, Plan, fields_line, record};
use crate::cli::search::{parse, write_certificate};
use crate::cli::{Complaint, Status};
use crate::control::{Control, Undecided};
use crate::lower::IntegerExpression;
use crate::report::Number;
use crate::report::json::{self, Named};

/// Two regulators are compared to this many bits after the point.
const COMPARED_BITS: u32 = 128;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Ranked {
    #[value(alias = "h")]
    ClassNumber,
    NarrowClassNumber,
    #[value(alias = "R")]
    Regulator,
}

struct Table {
    arguments: Arguments,
    asked: Asked,
    grid: Grid,
    expression: IntegerExpression,
}

struct Row {
    table: Arc<Table>,
    values: Vec<BigInt>,
    given: Given,
    answer: Result<Answer, Undecided>,
}

#[derive(Serialize)]
struct Line<'a, T> {
    row: u64,
    #[serde(flatten)]
    fields: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<String>,
    parameters: Named<'a, json::Decimal<'a>>,
}

pub fn run(arguments: Arguments) -> Result<Status, Complaint> {
    let (text, parameters) = (arguments.subject(), arguments.ranges.parameters(&arguments.run)?);
    let mut grid = parse(text, |text| Grid::new(parameters, &(0..text.len())))?;
    let expression = parse(text, |text| IntegerExpression::read(text, grid.names()))?;
    arguments.ranges.restrict(&mut grid)?;
    let (length, asked) =
        (grid.length(), Asked { flags: arguments.asked.clone(), proves: arguments.run.cert_dir.is_some() });
    let table = Arc::new(Table { arguments, asked, grid, expression });
    let plan = Plan {
        control: table.arguments.limits.control(),
        header: table.header(),
        empty: Total { sum: table.arguments.total.then(|| sum(BigInt::ZERO)), ..Total::default() },
        summary: table.arguments.total.then_some(summary),
        length: &|| Some(length).filter(|&length| length < u64::MAX),
        identity: &|| Some(table.identity()),
    };
    let shared = Arc::clone(&table);
    let finish = move |index, number, (): &mut (), control| Ok(Done(None, shared.finish(index, number, control)?));
    table.arguments.run.run(plan, (0..length).map(Ok), finish)
}

fn sum(value: BigInt) -> Sum {
    Sum { value: Some(value), class: None }
}

/// A [`Total`] counts a row that was worked out as solvable, and sums the class numbers.
fn summary(total: &Total, format: Format, is_whole: bool) -> String {
    let sum = total.sum.as_ref().and_then(|sum| sum.value.as_ref());
    let counts = [("rows", total.rows()), ("undecided", total.undecided), ("bad", total.bad)];
    let mut fields = Vec::from(counts.map(|(name, count)| (name, json!(count.to_string()))));
    fields.extend([
        ("class_number_sum", json!(sum.map(BigInt::to_string))),
        ("complete", json!(is_whole && total.is_complete())),
        ("proof", json!("none")),
        ("assumes_grh", json!(total.assumes_grh)),
        ("assumes_probable_primes", json!(total.assumes_probable_primes)),
    ]);
    fields_line(fields, format)
}

impl Table {
    fn columns(&self) -> Vec<&'static str> {
        let residues = RESIDUE_COLUMNS.into_iter().filter(|_| self.asked.flags.modulus.is_some());
        COLUMNS.into_iter().chain(residues).chain(self.asked.flags.forms.then_some("forms")).collect()
    }

    fn header(&self) -> String {
        let columns = self.columns();
        let free = |name: &String| {
            if columns.contains(&&*name.to_lowercase()) { format!("input_{name}") } else { name.clone() }
        };
        match self.arguments.run.format {
            Format::Csv => record(columns.clone(), self.grid.names().iter().map(free).collect()),
            Format::Json => String::new(),
        }
    }

    fn identity(&self) -> Vec<String> {
        let (Arguments { field, ranges, records, total, run, limits, .. }, flags) =
            (&self.arguments, &self.asked.flags);
        let switches = [
            ("field", field.is_some()),
            ("csv", run.format == Format::Csv),
            ("total", *total),
            ("forms", flags.forms),
            ("expand", flags.expand),
        ];
        let mut texts = ranges.identity(self.arguments.subject());
        texts.extend(switches.into_iter().filter(|(_, is_on)| *is_on).map(|(name, _)| name.to_owned()));
        texts.push(format!("class digits:{}", flags.digits));
        texts.extend(
            flags
                .modulus
                .iter()
                .map(|modulus| format!("mod:{modulus}"))
                .chain(records.map(|column| format!("records:{column:?}"))),
        );
        texts.extend(run.identity().chain(limits.identity()));
        texts
    }

    fn finish(self: &Arc<Self>, index: u64, number: u64, control: Control) -> Result<Content, Complaint> {
        let (values, options) = (self.grid.values(index), self.arguments.limits.options_under(control));
        let Some(admission) = self.grid.admit(&values, &options.control) else {
            return Ok(Content::Line(String::new(), Total::default()));
        };
        let order = self.expression.at(&values).map_err(Fault::from).and_then(|number| {
            Ok((
                self.arguments.order(number.clone()).map_err(|refusal| Fault::of_refusal(&refusal.to_string()))?,
                number,
            ))
        });
        let (order, given) = match order {
            Ok((order, number)) => (order, Given { number, is_a_field: self.arguments.field.is_some() }),
            Err(fault) if self.arguments.total => return Ok(Content::Unfinished(Interruption::Refused(fault.message))),
            Err(fault) => {
                return Ok(Content::Line(self.bad_line(number, fault, &values), Total { bad: 1, ..Total::default() }));
            }
        };
        let mut answer = admission.doubt.map_or_else(|| Answer::new(&order, &self.asked, &options, &|_| {}), Err);
        answer.iter_mut().for_each(|answer| answer.has_probable_primes |= admission.has_probable_primes);
        let row = Row { table: Arc::clone(self), values, given, answer };
        Ok(match (row.stop(), row.tally()) {
            (Some(stop), _) if self.arguments.total => Content::Unfinished(stop.clone().into()),
            (_, total) if self.arguments.total => Content::Line(String::new(), total),
            _ if self.arguments.records.is_some() => Content::Contender(Box::new(row)),
            (_, total) => Content::Line(Box::new(row).line(number)?, total),
        })
    }

    fn object(&self, row: u64, fields: impl Serialize, certificate: Option<String>, values: &[BigInt]) -> String {
        let parameters =
            Named(self.grid.names().iter().map(String::as_str).zip(values.iter().map(json::Decimal)).collect());
        json::line(&Line { row, fields, certificate, parameters })
    }

    fn record(&self, row: u64, cells: Vec<String>, values: &[BigInt]) -> String {
        record(
            [row.to_string()].iter().chain(&cells).map(String::as_str),
            values.iter().map(BigInt::to_string).collect(),
        )
    }

    fn bad_line(&self, row: u64, Fault { message, suggestion }: Fault, values: &[BigInt]) -> String {
        if self.arguments.run.format == Format::Json {
            return self.object(row, json!({"line": null, "error": message, "suggestion": suggestion}), None, values);
        }
        let note = format!("error: {message}{}", suggestion.map(|advice| format!("; {advice}")).unwrap_or_default());
        self.record(
            row,
            self.columns()[1..].iter().map(|&name| if name == "note" { note.clone() } else { String::new() }).collect(),
            values,
        )
    }
}

impl Row {
    fn stop(&self) -> Option<&Undecided> {
        self.answer.as_ref().map_or_else(Some, |answer| answer.stopped.as_ref())
    }

    /// What `--records` compares, as an integer.
    fn rank(&self) -> Option<BigInt> {
        let group = &self.answer.as_ref().ok()?.group;
        match self.table.arguments.records? {
            Ranked::ClassNumber => Some(group.class_number()),
            Ranked::NarrowClassNumber => Some(group.narrow_class_number()),
            Ranked::Regulator => {
                let scaled = group.classes.unit.as_ref()?.log(COMPARED_BITS + 64) << COMPARED_BITS;
                scaled.to_integer().map(|scaled| from_gmp(&scaled))
            }
        }
    }
}

impl Contender for Row {
    fn is_shown(&mut self, number: u64, records: &mut Records, control: &Control) -> bool {
        let offered =
            self.rank().map(|rank| records.offer(number, Value::exact(rank.clone(), Number::of(&rank)), control));
        records.holder() == Some(number) || self.stop().is_some() || offered.is_some_and(|offered| offered.is_err())
    }

    fn tally(&self) -> Total {
        match &self.answer {
            Ok(Answer { group, has_probable_primes, stopped: None, .. }) => Total {
                solvable: 1,
                sum: self.table.arguments.total.then(|| sum(group.class_number())),
                assumes_grh: group.assumes_grh(),
                assumes_probable_primes: *has_probable_primes,
                ..Total::default()
            },
            _ => Total { undecided: 1, ..Total::default() },
        }
    }

    fn line(self: Box<Self>, number: u64) -> Result<String, Complaint> {
        let (Row { table, values, given, answer }, mut saved) = (&*self, None);
        if let (Some(folder), Ok(Answer { certificate: Some(certificate), .. })) =
            (&table.arguments.run.cert_dir, answer)
        {
            write_certificate(saved.insert(folder.join(format!("{number}.ron"))), certificate)?;
        }
        let flags = &table.asked.flags;
        Ok(match table.arguments.run.format {
            Format::Json => table.object(
                number,
                output::json(given, answer),
                saved.map(|path| path.to_string_lossy().into_owned()),
                values,
            ),
            Format::Csv => {
                table.record(number, output::cells(given, answer, flags.modulus.is_some(), flags.forms), values)
            }
        })
    }
}
