//! Many problems on many threads, with a line of output for each. `batch` and `survey` both come down to this.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::Arc;

use indicatif::{ProgressBar, ProgressStyle};

use super::output::{Extra, Format, Layout};
use super::pipeline::Ordered;
use super::rows::Fault;
use crate::api::Answer;
use crate::certificate::Verdict;
use crate::cli::search::{Conditions, SearchFlags, write_certificate};
use crate::cli::watch::Interruptible;
use crate::cli::{Complaint, Status, values, warn};
use crate::control::Control;
use crate::files::{FileError, display_name};
use crate::parse::Setting;
use crate::problem::Problem;
use crate::prove::Witnesses;
use crate::report::typeset::counted;

#[derive(clap::Args)]
pub struct Driver {
    /// How to write the results
    #[arg(long, value_enum, default_value = "json")]
    format: Format,
    /// List this many solutions of each problem in JSON; CSV has the least alone
    #[arg(long, value_name = "N", default_value = "5", value_parser = values::list_length)]
    first: usize,
    /// Leave out the rows with the other verdict
    #[arg(long, value_name = "VERDICT", value_enum)]
    only: Option<Only>,
    #[command(flatten)]
    pub conditions: Conditions,
    /// Write the certificate of row N to DIR/N.ron
    #[arg(long, value_name = "DIR")]
    cert_dir: Option<PathBuf>,
    /// Rows to solve at once [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Solve only rows K, K + N, K + 2N, …, under their numbers in the whole input
    #[arg(long, value_name = "K/N", default_value = "1/1", value_parser = Shard::read)]
    shard: Shard,
    #[command(flatten)]
    search: SearchFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Only {
    Solvable,
    Unsolvable,
}

#[derive(Clone, Copy)]
struct Shard {
    /// From 1 to `count`.
    index: u64,
    count: u64,
}

impl Shard {
    fn read(text: &str) -> Result<Self, String> {
        let shard = || {
            let (index, count) = text.split_once('/')?;
            Some(Shard { index: index.trim().parse().ok()?, count: count.trim().parse().ok()? })
        };
        shard()
            .filter(|shard| (1..=shard.count).contains(&shard.index))
            .ok_or_else(|| "expected K/N with K from 1 to N, such as 3/8".to_owned())
    }
}

/// One row, before it is read as a problem.
pub trait Task: Send + 'static {
    /// Its line in a file, if it has one.
    fn line(&self) -> Option<u64>;
    fn problem(&self, setting: Setting) -> Result<Problem, Fault>;
    /// The values of the columns that the output adds.
    fn extra(&self) -> Vec<String>;
}

/// One row, done.
struct Finished {
    text: String,
    status: Status,
    /// Its line in the input, or else its number.
    position: u64,
}

#[derive(Default)]
struct Tally {
    rows: u64,
    bad: u64,
    undecided: u64,
}

impl Driver {
    /// `length` gives the last position, if that is known. It is asked only where a progress bar is shown.
    pub fn run<T: Task>(
        self,
        tasks: impl Iterator<Item = Result<T, Complaint>> + Send + 'static,
        extra: Extra,
        length: impl FnOnce() -> Option<u64>,
    ) -> Result<Status, Complaint> {
        if let Some(folder) = &self.cert_dir {
            std::fs::create_dir_all(folder).map_err(|cause| FileError::Write { name: display_name(folder), cause })?;
        }
        let jobs = self.jobs.map_or_else(|| Control::default().threads(), usize::from);
        let control = self.search.control().shared_by(jobs);
        let _interruptible = Interruptible::new(&control);
        let (layout, Shard { index, count }) = (Arc::new(Layout::new(self.format, extra)), self.shard);
        let (header, bar) = (layout.header(), progress_bar(length));
        let own = tasks.zip(1u64..).filter(move |(task, number)| task.is_err() || (number - 1) % count == index - 1);
        let shared = control.clone();
        let results =
            Ordered::spawn(own, jobs, &control, move |(task, number)| self.finish(&task?, number, &layout, &shared))?;

        let mut tally = Tally::default();
        let written = write_results(&results, &header, &bar, &mut tally);
        bar.finish_and_clear();
        match written {
            Ok(Ok(())) if control.poll().is_err() => {
                tally.report();
                warn(&format!("interrupted after {}; the rest were not begun", counted(&tally.rows, "row")));
                tally.undecided += 1;
            }
            Ok(Ok(())) if tally.rows == 0 && index == 1 => warn("the input holds no problem"),
            Ok(Ok(())) => tally.report(),
            Ok(Err(complaint)) => return Err(complaint),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
            Err(error) => return Err(Complaint(format!("cannot write the results: {error}"))),
        }
        Ok(tally.status())
    }

    fn finish(&self, task: &impl Task, number: u64, layout: &Layout, control: &Control) -> Result<Finished, Complaint> {
        let finished = |text, status| Ok(Finished { text, status, position: task.line().unwrap_or(number) });
        let problem = match task.problem(self.conditions.setting()) {
            Ok(problem) => problem,
            Err(fault) => return finished(layout.fault(number, task.line(), &fault, task.extra()), Status::BadInput),
        };
        let mut options = self.search.options_under(control.part());
        // A certificate that nobody keeps need only be quick to check.
        if self.cert_dir.is_none() {
            options.witnesses = Witnesses::Direct;
        }
        let first = if self.format == Format::Csv { 1 } else { self.first };
        let answer = Answer::new(problem, &options, first);
        let decision = answer.decision();
        if let (Some(Only::Solvable), Ok(Verdict::Unsolvable)) | (Some(Only::Unsolvable), Ok(Verdict::Solvable)) =
            (self.only, &decision.verdict)
        {
            return finished(String::new(), Status::Success);
        }
        let mut saved = None;
        if let (Some(folder), Some(certificate)) = (&self.cert_dir, &decision.certificate) {
            write_certificate(saved.insert(folder.join(format!("{number}.ron"))), certificate)?;
        }
        let status =
            if decision.verdict.is_ok() && answer.stopped.is_none() { Status::Success } else { Status::Undecided };
        finished(layout.answer(number, &answer, &decision, first, saved.as_deref(), task.extra()), status)
    }
}

/// Fails outwardly if the output does, and inwardly if the input or a certificate's file does.
fn write_results(
    results: &Ordered<Result<Finished, Complaint>>,
    header: &str,
    bar: &ProgressBar,
    tally: &mut Tally,
) -> io::Result<Result<(), Complaint>> {
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    output.write_all(header.as_bytes())?;
    while let Some(ready) = results.next()? {
        for result in ready {
            let finished = match result {
                Ok(finished) => finished,
                Err(complaint) => return Ok(Err(complaint)),
            };
            output.write_all(finished.text.as_bytes())?;
            tally.count(finished.status);
            bar.set_position(finished.position);
        }
        bar.tick();
        output.flush()?;
    }
    output.flush().map(Ok)
}

/// Shown only where it does not mix with the results.
fn progress_bar(length: impl FnOnce() -> Option<u64>) -> ProgressBar {
    if io::stdout().is_terminal() || !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let (bar, template) = match length() {
        Some(lines) => (ProgressBar::new(lines), "{wide_bar} {human_pos}/{human_len} lines, {elapsed}, {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {human_pos} lines, {elapsed}"),
    };
    bar.with_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()))
}

impl Tally {
    fn count(&mut self, status: Status) {
        self.rows += 1;
        self.bad += u64::from(status == Status::BadInput);
        self.undecided += u64::from(status == Status::Undecided);
    }

    fn status(&self) -> Status {
        match self {
            Tally { bad: 1.., .. } => Status::BadInput,
            Tally { undecided: 1.., .. } => Status::Undecided,
            _ => Status::Success,
        }
    }

    fn report(&self) {
        let Tally { rows, bad, undecided } = self;
        if bad + undecided > 0 {
            warn(&format!("rows: {rows}, bad: {bad}, undecided: {undecided}"));
        }
    }
}
