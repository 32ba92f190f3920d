//! Many problems on many threads, with a line of output for each. `batch` and `survey` both come down to this.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indicatif::{ProgressBar, ProgressStyle};

use super::journal::{Checkpoint, Journal};
use super::output::{Extra, Format, Layout};
use super::pipeline::Ordered;
use super::results::{Content, Failure, Finished, Printer, Results, Sink};
use super::rows::Fault;
use crate::api::survey::{Outcome, Posed, Query, Shard, Total};
use crate::api::{Interruption, Pick, Quantity};
use crate::certificate::Verdict;
use crate::cli::picks::{Picks, quantity};
use crate::cli::search::{Conditions, SearchFlags};
use crate::cli::watch::Interruptible;
use crate::cli::{Complaint, Status, warn};
use crate::control::Control;
use crate::files::{FileError, display_name};
use crate::parse::Setting;
use crate::prove::Witnesses;
use crate::report::typeset::counted;
use crate::solve::Cycles;
use crate::statement::Parsed;

#[derive(clap::Args)]
pub struct Driver {
    /// How to write the results
    #[arg(long, value_enum, default_value = "json")]
    format: Format,
    #[command(flatten)]
    picks: Picks,
    /// Leave out the rows with the other verdict, and spare their proofs
    #[arg(long, value_name = "VERDICT", value_enum)]
    only: Option<Only>,
    /// Keep only the rows where a polynomial, at the first listed solution, exceeds every earlier value
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    records: Option<String>,
    /// Write one line of totals in place of the rows, on the solver's word
    #[arg(long, conflicts_with_all = ["records", "eval", "cert_dir"])]
    total: bool,
    #[command(flatten)]
    pub conditions: Conditions,
    /// Write to FILE, and note in FILE.resume how far the work has come
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Go on from what FILE holds, to the same bytes as one run
    #[arg(long, requires = "output")]
    resume: bool,
    /// Write the certificate of row N to DIR/N.ron
    #[arg(long, value_name = "DIR")]
    cert_dir: Option<PathBuf>,
    /// Rows to solve at once [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Solve only rows K, K + N, K + 2N, …, under their numbers in the whole input
    #[arg(long, value_name = "K/N", default_value = "1/1", value_parser = shard)]
    shard: Shard,
    #[command(flatten)]
    search: SearchFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Only {
    Solvable,
    Unsolvable,
}

fn shard(text: &str) -> Result<Shard, String> {
    let shard = text
        .split_once('/')
        .and_then(|(index, count)| Shard::new(index.trim().parse().ok()?, count.trim().parse().ok()?));
    shard.ok_or_else(|| "expected K/N with K from 1 to N, such as 3/8".to_owned())
}

/// What the rows of a run have in common.
pub trait Work: Send + Sync + 'static {
    /// One row as it is handed to a thread.
    type Input: Send + 'static;

    fn task(&self, input: &Self::Input) -> impl Task;
}

/// One row, before it is read as a problem.
pub trait Task {
    /// Its line in a file, if it has one.
    fn line(&self) -> Option<u64>;
    /// `None` if it is passed over.
    fn pose(&self, setting: Setting, control: &Control) -> Result<Option<Posed>, Fault>;
    /// The values of the columns that the output adds.
    fn extra(&self) -> Vec<String>;
}

/// What each thread needs.
struct Job {
    driver: Driver,
    query: Query,
    printer: Printer,
    control: Control,
}

impl Driver {
    /// Refuses to write over a file that is read.
    pub fn spare(&self, input: &Path) -> Result<(), Complaint> {
        let output = self.output.as_ref().and_then(|output| output.canonicalize().ok());
        match output.is_some() && output == input.canonicalize().ok() {
            true => Err(Complaint("--output names the input, which would be lost".to_owned())),
            false => Ok(()),
        }
    }

    /// `vet` may refuse an expression before any row is begun.
    pub fn query(&self, vet: impl Fn(Quantity) -> Parsed<Quantity>) -> Result<Query, Complaint> {
        let (picks, is_table) = (&self.picks, self.format == Format::Csv);
        let (mut pick, asker) = picks.pick(self.total.then_some("--total").or(is_table.then_some("--format csv")));
        if is_table && matches!(pick, Pick::First(_)) && picks.sum.is_none() {
            pick = Pick::First(1);
        }
        if self.records.is_some() && pick == Pick::First(0) {
            return Err(Complaint("--records needs a listed solution, and --first 0 lists none".to_owned()));
        }
        Ok(Query {
            pick,
            asker,
            counts: picks.count,
            eval: quantity("--eval", picks.eval.as_ref(), &vet)?,
            sum: quantity("--sum", picks.sum.as_ref(), &vet)?,
            records: quantity("--records", self.records.as_ref(), &vet)?,
            modulus: picks.modulus.clone(),
            only: self.only.map(|only| if let Only::Solvable = only { Verdict::Solvable } else { Verdict::Unsolvable }),
        })
    }

    /// The flags that decide the bytes of the output, each as a text.
    fn identity(&self, query: &Query) -> Vec<String> {
        let text = |quantity: &Option<Quantity>| quantity.as_ref().map(|quantity| quantity.text.clone());
        let pick = match &query.pick {
            Pick::First(count) => format!("first {count}"),
            Pick::From { place, count } => format!("{count} from {place}"),
            Pick::Last(count) => format!("last {count}"),
            Pick::All => "all".to_owned(),
        };
        let switches = [("csv", self.format == Format::Csv), ("count", query.counts), ("total", self.total)];
        let values = [
            ("pick", Some(pick)),
            ("eval", text(&query.eval)),
            ("sum", text(&query.sum)),
            ("records", text(&query.records)),
            ("mod", query.modulus.as_ref().map(ToString::to_string)),
            ("only", query.only.map(|verdict| verdict.to_string())),
            ("shard", Some(format!("{}/{}", self.shard.index, self.shard.count))),
            ("certificates", self.cert_dir.as_deref().map(display_name)),
        ];
        let switches = switches
            .into_iter()
            .chain(self.conditions.switches())
            .filter(|(_, is_on)| *is_on)
            .map(|(name, _)| name.to_owned());
        let values = values.into_iter().filter_map(|(name, value)| Some(format!("{name}:{}", value?)));
        switches.chain(values).chain(self.search.identity()).collect()
    }

    /// `length` gives the last position, if that is known. It is asked only where a progress bar is shown. `identity` gives
    /// texts that tell these rows from any others, if there are such.
    pub fn run<W: Work>(
        self,
        work: Arc<W>,
        inputs: impl Iterator<Item = Result<W::Input, Complaint>> + Send + 'static,
        query: Query,
        extra: Extra,
        length: impl FnOnce() -> Option<u64>,
        identity: impl FnOnce() -> Option<Vec<String>>,
    ) -> Result<Status, Complaint> {
        let layout = Layout::new(self.format, extra, &query);
        let header = if self.total { String::new() } else { layout.header() };
        let (sink, start) = match self.output.as_deref().filter(|path| path.as_os_str() != "-") {
            None => (Sink::standard(), Checkpoint::default()),
            Some(path) => {
                let identity = identity().map(|rows| [rows, self.identity(&query)].concat());
                let (journal, start) = Journal::open(path, identity, self.resume, header.len())?;
                (Sink::File(Box::new(journal)), start)
            }
        };
        if let Some(folder) = &self.cert_dir {
            std::fs::create_dir_all(folder).map_err(|cause| FileError::Write { name: display_name(folder), cause })?;
        }
        let jobs = self.jobs.map_or_else(|| Control::default().threads(), usize::from);
        let (control, Shard { index, count }) = (self.search.control().shared_by(jobs), self.shard);
        let _interruptible = Interruptible::new(&control);
        let bar = progress_bar(length, matches!(sink, Sink::Standard(_)) && !self.total);
        // The row that holds the record is worked out again, since the later ones must beat it.
        let (done, record) = (start.row, start.record);
        let is_due = move |number: u64| (number - 1) % count == index - 1 && (number > done || Some(number) == record);
        let own = inputs.zip(1u64..).filter(move |(input, number)| input.is_err() || is_due(*number));
        let printer = Printer { layout, cert_dir: self.cert_dir.clone() };
        let job = Arc::new(Job { driver: self, query, printer, control: control.clone() });
        let shared = Arc::clone(&job);
        let finish = move |(input, number), cycles: &mut Cycles| shared.finish(&work.task(&input?), number, cycles);
        let ordered = Ordered::spawn(own, jobs, &control, finish)?;

        let mut results = Results::new(sink, start, job.query.empty_total(), &job.printer, &control);
        let written = results.write_all(&ordered, &header, &bar, job.driver.total);
        bar.finish_and_clear();
        match written {
            Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Ok(status(results.total()));
            }
            Err(Failure::Output(error)) => return Err(Complaint(format!("cannot write the results: {error}"))),
            Err(Failure::Other(complaint)) => return Err(complaint),
            Ok(()) => {}
        }
        let (total @ Total { bad, undecided, .. }, rows) = (results.total(), results.total().rows());
        if !total.is_complete() {
            warn(&format!("rows: {rows}, bad: {bad}, undecided: {undecided}"));
        }
        if control.poll().is_err() {
            let rest =
                if job.driver.output.is_some() { "--resume goes on from there" } else { "the rest were not begun" };
            warn(&format!("interrupted after {}; {rest}", counted(&rows, "row")));
            return Ok(if *bad > 0 { Status::BadInput } else { Status::Undecided });
        } else if rows == 0 && index == 1 {
            warn(if results.has_passed_over() {
                "no value meets the conditions"
            } else {
                "the input holds no problem"
            });
        }
        Ok(status(total))
    }
}

impl Job {
    fn finish(&self, task: &impl Task, number: u64, cycles: &mut Cycles) -> Result<Finished, Complaint> {
        let Job { driver, query, printer, control } = self;
        let mut options = driver.search.options_under(control.part());
        // A certificate that nobody keeps need only be quick to check.
        if driver.cert_dir.is_none() {
            options.witnesses = Witnesses::Direct;
        }
        let bad = |fault: Fault| match driver.total {
            true => Content::Unfinished(Interruption::Refused(fault.message)),
            false => Content::Line(
                printer.layout.fault(number, task.line(), &fault, task.extra()),
                Total { bad: 1, ..Total::default() },
            ),
        };
        let content = match task.pose(driver.conditions.setting(), &options.control) {
            Err(fault) => bad(fault),
            Ok(None) => Content::Line(String::new(), Total::default()),
            Ok(Some(posed)) if driver.total => query
                .total(posed, &options, cycles)
                .map_or_else(Content::Unfinished, |total| Content::Line(String::new(), total)),
            Ok(Some(posed)) => match query.answer(posed, &options, cycles) {
                Outcome::Tallied(total) => Content::Line(String::new(), total),
                Outcome::Refused(cause) => bad(Fault::of_refusal(&cause)),
                Outcome::Found(finding) if query.records.is_some() => Content::Contender(finding, task.extra()),
                Outcome::Found(finding) => {
                    Content::Line(printer.line(number, &finding, task.extra())?, finding.tally())
                }
            },
        };
        Ok(Finished {
            number,
            position: task.line().unwrap_or(number),
            content,
            was_interrupted: control.poll().is_err(),
        })
    }
}

fn status(total: &Total) -> Status {
    match total {
        Total { bad: 1.., .. } => Status::BadInput,
        Total { undecided: 1.., .. } => Status::Undecided,
        _ => Status::Success,
    }
}

/// Shown only where it does not mix with the results.
fn progress_bar(length: impl FnOnce() -> Option<u64>, prints_rows: bool) -> ProgressBar {
    if (prints_rows && io::stdout().is_terminal()) || !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let (bar, template) = match length() {
        Some(lines) => (ProgressBar::new(lines), "{wide_bar} {human_pos}/{human_len} lines, {elapsed}, {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {human_pos} lines, {elapsed}"),
    };
    bar.with_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()))
}
