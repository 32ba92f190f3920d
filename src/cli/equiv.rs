//! `pellucid equiv`.

use std::path::PathBuf;

use serde::Serialize;

use super::search::{SearchFlags, parse, save};
use super::steps::StepsFlag;
use super::watch::watched;
use super::work::{WorkFlags, gather, review};
use super::{Complaint, Status, print};
use crate::api::Comparison;
use crate::certificate::{Matrix, Subject};
use crate::handle::Handle;
use crate::report::json::{self, Claimed, Digits, Reservations};
use crate::report::text::Page;

const EXAMPLES: &str = r#"Examples:
  pellucid equiv "[2, 2, 3]" "[3, 4, 3]"
  pellucid equiv "[1, 0, -79]" "[-3, 2, 26]" --steps
  pellucid equiv "[1, 0, -1000000009]" "[-1, 0, 1000000009]" --cert e.ron

Exit status: 0 decided either way, 2 bad input, 3 undecided."#;

/// Decide whether two quadratic forms are properly equivalent, and prove the answer
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A form [a, b, c], which stands for ax² + bxy + cy²
    #[arg(value_name = "FORM", allow_hyphen_values = true)]
    first: String,
    /// The other form
    #[arg(value_name = "FORM", allow_hyphen_values = true)]
    second: String,
    /// Write the certificate, or the refutation
    #[arg(long, value_name = "FILE")]
    cert: Option<PathBuf>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    steps: StepsFlag,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    work: WorkFlags,
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    claimed: Claimed<'a>,
    #[serde(flatten)]
    reservations: Reservations,
    matrix: Option<Matrix<Digits<'a>>>,
}

pub fn run(arguments: Arguments) -> Result<Status, Complaint> {
    let forms = [parse(&arguments.first, str::parse)?, parse(&arguments.second, str::parse)?];
    let (options, pair) = (arguments.search.options(&arguments.work)?, forms.clone());
    if arguments.work.shard.is_some() {
        return gather(options, arguments.json, move |options| {
            Comparison::new(&pair, options).decision.verdict.map(drop)
        });
    }
    let (handle, wants_steps) = (Handle(options.control.clone()), arguments.steps.steps.is_some());
    let work = move |_: &dyn Fn(())| {
        let comparison = Comparison::new(&pair, &options);
        let steps = wants_steps.then(|| comparison.steps(&Handle(options.control)));
        (comparison, steps)
    };
    let (comparison, steps) = watched(&handle.0, work, |()| false)
        .unwrap_or_else(|stop| (Comparison::undecided(&forms, stop.clone()), Some(Err(stop))));
    review(&handle.0)?;
    let (matrix, decision) = (comparison.numbers(), comparison.decision);
    let saved = save(arguments.cert.as_ref(), decision.certificate.as_ref());
    if let Some((format, steps)) = arguments.steps.steps.zip(steps) {
        let status = format.print(steps);
        return saved.and(status);
    }
    if arguments.json {
        print(&json::line(&Json {
            claimed: decision.claimed(Subject::Forms(&forms)),
            reservations: decision.reservations(None),
            matrix: matrix.as_ref().map(|rows| rows.each_ref().map(|row| row.each_ref().map(json::number))),
        }))?;
    } else {
        let mut page = Page::default();
        page.subject(Subject::Forms(&forms));
        decision.fields().into_iter().for_each(|(label, value)| page.field(label, value));
        decision.caveat().into_iter().for_each(|caveat| page.field("Caveat", caveat));
        matrix.iter().for_each(|matrix| page.matrix(matrix));
        print(&page.0)?;
    }
    saved.map(|()| if decision.verdict.is_ok() { Status::Success } else { Status::Undecided })
}
