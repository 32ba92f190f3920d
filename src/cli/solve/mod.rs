//! `pellucid solve`.

mod evaluate;
mod families;
mod output;
mod work;

use std::path::{Path, PathBuf};

use num_bigint::BigInt;

use super::search::{Conditions, SearchFlags, parse, save};
use super::watch::watched;
use super::{Complaint, Status, deliver, print, values};
use crate::api::{Decision, Pick};
use crate::asked::ByCase;
use crate::control::Cause;
use crate::files::{printable, read_text};
use crate::limits::PROBLEM_BYTES;
use crate::problem::Problem;
use output::Report;
use work::{Interruption, Update};

const EXAMPLES: &str = r#"Examples:
  pellucid solve "x^2 - 61y^2 = ±4, 0 < y < x" --first 3
  pellucid solve "2n + 1 and 3n + 1 are squares, n > 0"
  pellucid solve "1/x + 1/y = 1/12" --positive --all --sum "x + y"
  pellucid solve "3x + 5y = 7, 0 <= x <= 10^30" --count
  pellucid solve "x^2 - 4729494y^2 = 1, y = 0 mod 9314" --positive --first 1 --prove-list
  pellucid solve "x^2 - 2y^2 = 1" --positive --nth 10^18 --mod 10^9+7 --cert c.ron

Exit status: 0 decided either way, 2 bad input, 3 undecided or cut short."#;

const LISTED_BY_DEFAULT: usize = 5;
const FAMILIES_IN_TEXT: usize = 12;
const FAMILIES_IN_JSON: usize = 200;

/// Decide an equation, list its solutions in order, and prove the answer
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An equation, then any conditions; `-` reads it from standard input
    #[arg(allow_hyphen_values = true)]
    pub problem: String,
    /// List this many solutions [default: 5, or 1 with --nth]
    #[arg(long, value_name = "N", value_parser = values::list_length)]
    first: Option<usize>,
    /// List from the K-th solution, counted from 1
    #[arg(long, value_name = "K", value_parser = values::place)]
    nth: Option<BigInt>,
    /// List the greatest N of finitely many solutions, greatest first
    #[arg(long, value_name = "N", value_parser = values::list_length, conflicts_with_all = ["first", "nth"])]
    last: Option<usize>,
    /// List all of finitely many solutions
    #[arg(long, conflicts_with_all = ["first", "nth", "last"])]
    all: bool,
    /// Give the number of solutions in place of the lists
    #[arg(long)]
    count: bool,
    /// Give the value of a polynomial at each listed solution
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    eval: Option<String>,
    /// Give the sum of a polynomial over the listed solutions; with --count, over all unless some are picked
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    sum: Option<String>,
    /// Describe at most this many families of solutions [default: 12, or 200 in JSON]
    #[arg(long, value_name = "N", value_parser = values::list_length)]
    families: Option<usize>,
    /// Also give each listed solution and value modulo M
    #[arg(long = "mod", value_name = "M", value_parser = values::positive_integer)]
    modulus: Option<BigInt>,
    /// Write every digit of each listed solution and value
    #[arg(long)]
    expand: bool,
    #[command(flatten)]
    conditions: Conditions,
    /// Write the certificate of the first listed solution, or the refutation
    #[arg(long, value_name = "FILE")]
    cert: Option<PathBuf>,
    /// Also prove that the listed solutions are the first, and whether there is no other
    #[arg(long)]
    prove_list: bool,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchFlags,
}

/// What the flags ask for.
#[derive(Clone)]
struct Request {
    pick: Pick,
    /// The flag to blame if there are too many solutions for the pick.
    pick_flag: &'static str,
    /// Whether the solutions are printed, and not only counted or summed.
    shows_rows: bool,
    eval: Option<Formula>,
    sum: Option<Formula>,
    families: usize,
    proves_list: bool,
    is_for_a_program: bool,
    modulus: Option<BigInt>,
    expand: bool,
}

#[derive(Clone)]
struct Formula {
    /// As it was typed, made safe to print.
    text: String,
    value: ByCase,
}

impl Request {
    fn new(arguments: &Arguments, problem: &Problem) -> Result<Self, Complaint> {
        let formula = |flag: &str, text: &Option<String>| {
            let read = |text: &str| {
                let value = parse(text, |text| problem.expression(text))
                    .map_err(|Complaint(cause)| Complaint(format!("{flag}: {cause}")))?;
                Ok::<_, Complaint>(Formula { text: printable(text.trim()), value })
            };
            text.as_deref().map(read).transpose()
        };
        let (eval, sum) = (formula("--eval", &arguments.eval)?, formula("--sum", &arguments.sum)?);
        let terse = arguments.count && !arguments.json;
        let (pick, pick_flag) = match (&arguments.nth, arguments.last, arguments.first) {
            (Some(place), _, count) => (Pick::From { place: place.clone(), count: count.unwrap_or(1) }, "--nth"),
            (_, Some(count), _) => (Pick::Last(count), "--last"),
            (_, _, Some(count)) => (Pick::First(count), "--first"),
            _ if arguments.all => (Pick::All, "--all"),
            // A sum beside the count of all solutions is taken for a sum over them all.
            _ if arguments.count && sum.is_some() => (Pick::All, "--count with --sum"),
            _ => (Pick::First(if terse && eval.is_none() { 0 } else { LISTED_BY_DEFAULT }), "--first"),
        };
        let families = match arguments.json {
            true => FAMILIES_IN_JSON,
            false if terse => 0,
            false => FAMILIES_IN_TEXT,
        };
        Ok(Request {
            pick,
            pick_flag,
            shows_rows: !(terse && sum.is_some() && eval.is_none()),
            eval,
            sum,
            families: arguments.families.unwrap_or(families),
            proves_list: arguments.prove_list,
            is_for_a_program: arguments.json,
            modulus: arguments.modulus.clone(),
            expand: arguments.expand,
        })
    }
}

pub fn run(arguments: Arguments) -> Result<Status, Complaint> {
    let text = if arguments.problem == "-" {
        read_text(Path::new("-"), PROBLEM_BYTES as u64)?
    } else {
        arguments.problem.clone()
    };
    let problem = parse(&text, |text| Problem::read(&text.into(), &arguments.conditions.setting()))?;
    let request = Request::new(&arguments, &problem)?;
    let options = arguments.search.options();
    let (control, job) = (options.control.clone(), (problem.clone(), request.clone()));
    let mut report = Report::new(&problem, &request, Decision::undecided(control.stop(Cause::Cancelled)));
    let (mut is_decided, mut saved, mut delivered) = (false, None, Ok(true));
    // The file comes first, so that it is there when a reader sees the answer, unless it has to wait for the whole list.
    // The answer is printed even if it fails.
    let save = |report: &Report| save(arguments.cert.as_ref(), report.decision.certificate.as_ref());
    let hear = |update: Update| {
        is_decided = true;
        if let (Some(page), Ok(true)) = (report.add(update), &delivered) {
            if !request.proves_list {
                saved.get_or_insert_with(|| save(&report));
            }
            delivered = deliver(&page);
            if !matches!(delivered, Ok(true)) {
                control.cancel();
            }
        }
        report.has_begun()
    };
    let ended = watched(&control, move |tell| work::find(job.0, &options, &job.1, tell), hear);
    if !delivered? {
        return saved.unwrap_or(Ok(())).map(|()| Status::Success);
    }
    let mut status = Ok(Status::Success);
    match ended.unwrap_or_else(|stop| Err(stop.into())) {
        Ok(()) => {}
        Err(Interruption::Stopped(stop)) if is_decided => report.stopped = Some(stop.to_string()),
        Err(Interruption::Stopped(stop)) => report.decision = Decision::undecided(stop),
        Err(Interruption::Refused(message)) if !report.has_begun() => return Err(Complaint(message)),
        Err(Interruption::Refused(message)) => {
            (report.stopped, status) = (Some(message.clone()), Err(Complaint(message)))
        }
    }
    let finished = report.decision.verdict.is_ok() && report.stopped.is_none();
    let saved = saved.unwrap_or_else(|| save(&report));
    print(&report.finish())?;
    saved.and(status).map(|status| if finished { status } else { Status::Undecided })
}
