//! Many rows on many threads, with a line of output for each. `batch`, `survey` and tables of classes all come down to this.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::journal::{Checkpoint, Journal};
use super::output::Format;
use super::pipeline::Ordered;
use super::results::{Content, Failure, Finished, Results, Sink};
use crate::api::survey::Total;
use crate::cli::watch::Interruptible;
use crate::cli::{Complaint, Status, values, warn};
use crate::control::Control;
use crate::files::{FileError, display_name};
use crate::report::typeset::counted;
use crate::work::Shard;

#[derive(clap::Args)]
pub struct RunFlags {
    /// How to write the results
    #[arg(long, value_enum, default_value = "json")]
    pub format: Format,
    /// Write to FILE, and note in FILE.resume how far the work has come
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Go on from what FILE holds, to the same bytes as one run
    #[arg(long, requires = "output")]
    resume: bool,
    /// Write the certificate of row N to DIR/N.ron
    #[arg(long, value_name = "DIR")]
    pub cert_dir: Option<PathBuf>,
    /// Rows to solve at once [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Solve only rows K, K + N, K + 2N, …, under their numbers in the whole input
    #[arg(long, value_name = "K/N", value_parser = values::shard)]
    pub shard: Option<Shard>,
}

/// What a run is made of, but for its rows.
pub struct Plan<'a> {
    /// With the limit on memory, for all rows together.
    pub control: Control,
    pub header: String,
    /// The total of no rows.
    pub empty: Total,
    /// Under `--total`, what writes the one line. It is told whether the run was whole.
    pub summary: Option<fn(&Total, Format, bool) -> String>,
    /// Gives the last position, if that is known. It is asked only where a progress bar is shown.
    pub length: &'a dyn Fn() -> Option<u64>,
    /// Gives texts that tell this output from any other, if there are such.
    pub identity: &'a dyn Fn() -> Option<Vec<String>>,
}

/// One row's line in a file, if it has one, and what it comes to.
pub struct Done(pub Option<u64>, pub Content);

impl RunFlags {
    /// Refuses to write over a file that is read.
    pub fn spare(&self, input: &Path) -> Result<(), Complaint> {
        let output = self.output.as_ref().and_then(|output| output.canonicalize().ok());
        match output.is_some() && output == input.canonicalize().ok() {
            true => Err(Complaint("--output names the input, which would be lost".to_owned())),
            false => Ok(()),
        }
    }

    /// The texts for the shard and the certificates, in an identity.
    pub fn identity(&self) -> impl Iterator<Item = String> {
        let Shard { index, count } = self.shard.unwrap_or(Shard::WHOLE);
        let folder = self.cert_dir.as_deref().map(|folder| format!("certificates:{}", display_name(folder)));
        [format!("shard:{index}/{count}")].into_iter().chain(folder)
    }

    /// `finish` is given an input, its number from 1, and what its thread keeps from row to row.
    pub fn run<I, S: Default>(
        &self,
        Plan { control, header, empty, summary, length, identity }: Plan,
        inputs: impl Iterator<Item = Result<I, Complaint>> + Send + 'static,
        finish: impl Fn(I, u64, &mut S, Control) -> Result<Done, Complaint> + Send + Sync + 'static,
    ) -> Result<Status, Complaint> {
        let header = if summary.is_some() { String::new() } else { header };
        let (sink, start) = match self.output.as_deref().filter(|path| path.as_os_str() != "-") {
            None => (Sink::standard(), Checkpoint::default()),
            Some(path) => {
                let (journal, start) = Journal::open(path, identity(), self.resume, header.len())?;
                (Sink::File(Box::new(journal)), start)
            }
        };
        if let Some(folder) = &self.cert_dir {
            std::fs::create_dir_all(folder).map_err(|cause| FileError::Write { name: display_name(folder), cause })?;
        }
        let jobs = self.jobs.map_or_else(|| Control::default().threads(), usize::from);
        let (control, shard) = (control.shared_by(jobs), self.shard.unwrap_or(Shard::WHOLE));
        let _interruptible = Interruptible::new(&control);
        let bar = progress_bar(length, matches!(sink, Sink::Standard(_)) && summary.is_none());
        // The row that holds the record is worked out again, since the later ones must beat it.
        let (done, record, shared) = (start.row, start.record, control.clone());
        let is_due = move |number: u64| shard.has(number - 1) && (number > done || Some(number) == record);
        let own = inputs.zip(1u64..).filter(move |(input, number)| input.is_err() || is_due(*number));
        let finish = move |(input, number), state: &mut S| {
            let Done(line, content) = finish(input?, number, state, shared.part())?;
            Ok(Finished { number, position: line.unwrap_or(number), content, was_interrupted: shared.poll().is_err() })
        };
        let ordered = Ordered::spawn(own, jobs, &control, finish)?;

        let mut results = Results::new(sink, start, empty, &control);
        let summary = summary.map(|line| move |total: &Total, is_whole| line(total, self.format, is_whole));
        let written = results.write_all(&ordered, &header, &bar, summary);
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
            let rest = if self.output.is_some() { "--resume goes on from there" } else { "the rest were not begun" };
            warn(&format!("interrupted after {}; {rest}", counted(&rows, "row")));
            return Ok(if *bad > 0 { Status::BadInput } else { Status::Undecided });
        } else if rows == 0 && shard.index == 1 {
            warn(if results.has_passed_over() {
                "no value meets the conditions"
            } else {
                "the input holds no problem"
            });
        }
        Ok(status(total))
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
