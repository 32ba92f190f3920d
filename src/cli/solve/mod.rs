//! `pellucid solve`.

mod families;
mod output;
mod work;

use std::path::{Path, PathBuf};

use num_bigint::BigInt;

use super::picks::{Picks, quantity};
use super::search::{Conditions, SearchFlags, parse, save};
use super::steps::{StepsFlag, StepsFormat};
use super::watch::watched;
use super::work::{WorkFlags, gather, review};
use super::{Complaint, Status, deliver, print, values};
use crate::api::{Answer, Decision, Formula, Interruption, Options, Pick, solve};
use crate::control::Cause;
use crate::files::{printable, read_text};
use crate::limits::PROBLEM_BYTES;
use crate::problem::Problem;
use crate::report::values::require_residues;
use output::Report;
use work::Update;

const EXAMPLES: &str = r#"Examples:
  pellucid solve "x^2 - 61y^2 = ±4, 0 < y < x" --first 3
  pellucid solve "2n + 1 and 3n + 1 are squares, n > 0"
  pellucid solve "1/x + 1/y = 1/12" --positive --all --sum "x + y"
  pellucid solve "k(k + 1)/2 = n(n + 2), k > 0, n > 0" --steps=latex > steps.tex
  pellucid solve "n - 3 and 200 - n are squares" --order n --first 1
  pellucid solve "x^2 - 2y^2 = -1, y prime" --positive --first 8
  pellucid solve "92x^2 - 99y^2 = z^2"
  pellucid solve "x^2 + y^2 = 2" --rational
  pellucid solve "3x + 5y = 7, 0 <= x <= 10^30" --count
  pellucid solve "x^2 - 4729494y^2 = 1, y = 0 mod 9314" --positive --first 1 --prove-list
  pellucid solve "x^2 - 2y^2 = 1" --positive --nth 10^18 --mod 10^9+7 --cert c.ron

Exit status: 0 decided either way, 2 bad input, 3 undecided or cut short."#;

/// A worked solution has no place for what these ask.
const NOT_WITH_STEPS: [&str; 9] = ["nth", "last", "all", "eval", "sum", "modulus", "families", "expand", "prove_list"];

const FAMILIES_IN_TEXT: usize = 12;
const FAMILIES_IN_JSON: usize = 200;

/// Decide an equation, list its solutions in order, and prove the answer
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("steps", |steps| steps.conflicts_with_all(NOT_WITH_STEPS)))]
pub struct Arguments {
    /// An equation, then any conditions; `-` reads it from standard input
    #[arg(allow_hyphen_values = true)]
    pub problem: String,
    #[command(flatten)]
    picks: Picks,
    /// Describe at most this many families of solutions [default: 12, or 200 in JSON]
    #[arg(long, value_name = "N", value_parser = values::list_length)]
    families: Option<usize>,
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
    /// List the solutions in order of this variable, and not of |x| + |y|
    #[arg(long, value_name = "NAME", conflicts_with_all = ["prove_list", "steps"])]
    order: Option<String>,
    #[command(flatten)]
    steps: StepsFlag,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    work: WorkFlags,
}

/// What the flags ask for.
#[derive(Clone)]
struct Request {
    pick: Pick,
    /// The variable whose order the list has, if not the usual one.
    order: Option<String>,
    /// The flag to blame if there are too many solutions for the pick.
    pick_flag: String,
    /// Whether the count was asked for, so that it is a failure not to reach it.
    needs_count: bool,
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

impl Request {
    fn new(arguments: &Arguments, problem: &Problem) -> Result<Self, Complaint> {
        let picks = &arguments.picks;
        let eval = quantity("--eval", picks.eval.as_ref(), |eval| eval.of(problem))?;
        let sum = quantity("--sum", picks.sum.as_ref(), |sum| sum.of(problem))?;
        let terse = picks.count && !arguments.json;
        let (pick, pick_flag) = picks.pick(terse.then_some("--count"));
        let families = match arguments.json {
            true => FAMILIES_IN_JSON,
            false if terse => 0,
            false => FAMILIES_IN_TEXT,
        };
        if arguments.order.is_some() && !problem.domain.is_integers() {
            return Err(Complaint("--order needs a problem in two integer variables".to_owned()));
        }
        require_residues(problem, picks.modulus.as_ref()).map_err(|cause| Complaint(format!("--mod: {cause}")))?;
        let names = problem.names();
        if let Some(name) = arguments.order.as_ref().filter(|name| !names.contains(&name.as_str())) {
            return Err(Complaint(format!(
                "--order: `{}` is not a variable\nhint: name one of {}",
                printable(name),
                names.join(", ")
            )));
        }
        Ok(Request {
            order: arguments.order.clone(),
            needs_count: picks.count || pick == Pick::All,
            pick,
            pick_flag,
            shows_rows: !(terse && sum.is_some() && eval.is_none()),
            eval,
            sum,
            families: arguments.families.unwrap_or(families),
            proves_list: arguments.prove_list,
            is_for_a_program: arguments.json,
            modulus: picks.modulus.clone(),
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
    let options = arguments.search.options(&arguments.work)?;
    if let Some(format) = arguments.steps.steps {
        return worked(problem, options, format, &arguments);
    } else if arguments.work.shard.is_some() {
        return gather(options, arguments.json, move |options| solve(&problem, options)?.total().map(drop));
    }
    let request = Request::new(&arguments, &problem)?;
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
    review(&control)?;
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

fn worked(problem: Problem, options: Options, format: StepsFormat, arguments: &Arguments) -> Result<Status, Complaint> {
    let (control, count) = (options.control.clone(), arguments.picks.first);
    let work = move |_: &dyn Fn(())| {
        let mut answer = Answer::new(problem, &options, 1);
        (answer.decision().certificate, answer.steps(count, &options.control))
    };
    let (certificate, steps) = watched(&control, work, |()| false).unwrap_or_else(|stop| (None, Err(stop)));
    review(&control)?;
    let saved = save(arguments.cert.as_ref(), certificate.as_ref());
    let status = format.print(steps);
    saved.and(status)
}
