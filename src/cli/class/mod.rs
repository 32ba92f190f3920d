//! `pellucid class`.

mod answer;
mod output;
mod table;

use std::path::PathBuf;

use num_bigint::BigInt;

use super::batch::RunFlags;
use super::search::{Limits, parse, save};
use super::survey::Ranges;
use super::watch::watched;
use super::work::{WorkFlags, gather, review};
use super::{Complaint, Status, print, values};
use crate::api::class::{FormError, QuadraticOrder, class_group};
use crate::limits::REGULATOR_DIGITS;
use crate::lower::parse_integer;
use crate::report::json;
use answer::{Answer, Asked};

const EXAMPLES: &str = r#"Examples:
  pellucid class -39 --forms
  pellucid class --field 79 --digits 100
  pellucid class "10^40 + 121" --mod 10^9+7
  pellucid class -D --for D=3..1000 --where "-D fundamental" --records class_number --format csv
  pellucid class "-10^79 - 3" --work run --memory 4G

Exit status: 0, 2 bad input, 3 undecided or cut short. That of a table is as for `survey`."#;

const OF_THE_ENGINE: &str =
    "auto; walk or bsgs, to count the forms of up to 14 digits, which assumes nothing; or index-calculus";

/// The flags that only a table has.
const OF_A_TABLE: [&str; 7] = ["format", "output", "resume", "cert_dir", "jobs", "records", "total"];

/// Find the class group of a quadratic order, with its regulator and fundamental unit
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("order").required(true))]
#[command(mut_args(|flag| if OF_A_TABLE.contains(&flag.get_id().as_str()) { flag.requires("parameters") } else { flag }))]
#[command(mut_arg("shard", |shard| shard.help("In a table, only rows K, K + N, …; with --work, only gather the K-th of N shares of the relations")))]
#[command(mut_arg("format", |format| format.help("How to write the rows: json or csv").hide_possible_values(true)))]
#[command(mut_arg("engine", |engine| engine.help(OF_THE_ENGINE).hide_possible_values(true)))]
pub struct Arguments {
    /// An integer that is 0 or 1 modulo 4; in a table, an expression in the parameters
    #[arg(allow_hyphen_values = true, group = "order")]
    pub discriminant: Option<String>,
    /// Take the maximal order of ℚ(√N) instead
    #[arg(long, value_name = "N", allow_hyphen_values = true, group = "order")]
    field: Option<String>,
    #[command(flatten)]
    asked: AskedFlags,
    /// Write the proof that the unit is fundamental, where that is affordable
    #[arg(long, value_name = "FILE", conflicts_with_all = ["parameters", "shard"])]
    cert: Option<PathBuf>,
    /// Print one line of JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Keep a long search for relations in DIR, and go on from what is there
    #[arg(long, value_name = "DIR", conflicts_with = "parameters")]
    work: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Tables")]
    ranges: Ranges,
    /// Keep only the rows where this exceeds every earlier value
    #[arg(long, value_name = "COLUMN", value_enum)]
    records: Option<table::Ranked>,
    /// Write one line of totals in place of the rows
    #[arg(long, conflicts_with_all = ["records", "cert_dir", "forms", "modulus", "expand"])]
    total: bool,
    #[command(flatten)]
    run: RunFlags,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, clap::Args)]
struct AskedFlags {
    /// List a reduced form of each class, and in a real order its cycle
    #[arg(long)]
    forms: bool,
    /// Give the regulator to N significant digits
    #[arg(long, value_name = "N", default_value = "30", value_parser = clap::value_parser!(u32).range(1..=i64::from(REGULATOR_DIGITS)))]
    digits: u32,
    /// Also give the unit modulo M
    #[arg(long = "mod", value_name = "M", value_parser = values::positive_integer)]
    modulus: Option<BigInt>,
    /// Write every digit of the unit
    #[arg(long)]
    expand: bool,
}

impl Arguments {
    /// The text that gives the order.
    fn subject(&self) -> &str {
        self.discriminant.as_deref().or(self.field.as_deref()).unwrap_or_default()
    }

    fn order(&self, number: BigInt) -> Result<QuadraticOrder, FormError> {
        if self.field.is_some() { QuadraticOrder::of_field(number) } else { QuadraticOrder::of_discriminant(number) }
    }
}

pub fn run(arguments: Arguments) -> Result<Status, Complaint> {
    if !arguments.ranges.is_empty() {
        return table::run(arguments);
    }
    let number = parse(arguments.subject(), parse_integer)?;
    let (order, work) =
        (arguments.order(number.clone())?, WorkFlags { work: arguments.work.clone(), shard: arguments.run.shard });
    let options = arguments.limits.options_under(work.added_to(arguments.limits.control())?);
    if work.shard.is_some() {
        return gather(options, arguments.json, move |options| class_group(&order, options).map(drop));
    }
    let (control, asked) =
        (options.control.clone(), Asked { flags: arguments.asked.clone(), proves: arguments.cert.is_some() });
    // What is known when the time runs out is still shown.
    let mut known = None;
    let ended = watched(
        &control,
        move |tell| Answer::new(&order, &asked, &options, &|answer| tell(answer.clone())),
        |answer| {
            known = Some(answer);
            false
        },
    );
    review(&control)?;
    let answer = ended
        .and_then(|answer| answer)
        .or_else(|stop| known.map(|known| Answer { stopped: Some(stop.clone()), ..known }).ok_or(stop));
    let saved = save(arguments.cert.as_ref(), answer.as_ref().ok().and_then(|answer| answer.certificate.as_ref()));
    let given = output::Given { number, is_a_field: arguments.field.is_some() };
    print(&if arguments.json { json::line(&output::json(&given, &answer)) } else { output::text(&given, &answer) })?;
    let is_whole = answer.is_ok_and(|answer| answer.stopped.is_none());
    saved.map(|()| if is_whole { Status::Success } else { Status::Undecided })
}
