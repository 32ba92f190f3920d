//! `pellucid batch`.

mod lines;
mod output;
mod pipeline;
mod rows;
mod table;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::search::{Search, Signs, write_certificate};
use super::{Complaint, Status, values, warn};
use crate::api::Answer;
use crate::control::Control;
use crate::files::{FileError, display_name, open_text};
use lines::Lines;
use output::Format;
use pipeline::Ordered;
use rows::{Row, Rows};

const EXAMPLES: &str = r#"Examples:
  pellucid batch problems.txt
  pellucid batch table.csv --format csv --timeout 10 --cert-dir proofs > results.csv
  seq 2 10000 | sed 's/.*/x^2 - &y^2 = 1/' | pellucid batch - --positive --first 1

--timeout is for each row, and --memory is shared among the jobs.
Exit status: 0, or 2 if any row was bad, or else 3 if any was undecided."#;

/// Solve many problems, with one line of output each, in the order of the input
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// One problem a line, or a CSV or TSV table with columns a to f; `-` is standard input
    file: PathBuf,
    /// How to write the results
    #[arg(long, value_enum, default_value = "json")]
    format: Format,
    /// List this many solutions of each problem in JSON; CSV has the least alone
    #[arg(long, value_name = "N", default_value = "5", value_parser = values::list_length)]
    first: usize,
    #[command(flatten)]
    signs: Signs,
    /// Write the certificate of row N to DIR/N.ron
    #[arg(long, value_name = "DIR")]
    cert_dir: Option<PathBuf>,
    /// Rows to solve at once [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    #[command(flatten)]
    search: Search,
}

/// One row, done.
struct Finished {
    text: String,
    status: Status,
    /// The row's line in the input.
    line: u64,
}

#[derive(Default)]
struct Tally {
    rows: u64,
    bad: u64,
    undecided: u64,
}

pub fn run(mut arguments: Arguments) -> Result<Status, Complaint> {
    let (path, format) = (arguments.file.clone(), arguments.format);
    let mut rows = Rows::new(open_text(&path)?).map_err(|cause| FileError::reading(&path, cause))?;
    rows.notes.iter().for_each(|note| warn(note));
    if let Some(folder) = &arguments.cert_dir {
        std::fs::create_dir_all(folder).map_err(|cause| FileError::Write { name: display_name(folder), cause })?;
    }
    let jobs = arguments.jobs.map_or_else(|| Control::default().threads(), usize::from);
    arguments.search.memory /= jobs;
    let bar = progress_bar(&path);
    let results = Ordered::spawn(std::iter::from_fn(move || rows.read().transpose()), jobs, move |row| {
        finish(&row.map_err(|cause| FileError::reading(&arguments.file, cause))?, &arguments)
    })?;

    let mut tally = Tally::default();
    let written = write_results(&results, format, &bar, &mut tally);
    bar.finish_and_clear();
    match written {
        Ok(Ok(())) => tally.report(),
        Ok(Err(complaint)) => return Err(complaint),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(error) => return Err(Complaint(format!("cannot write the results: {error}"))),
    }
    Ok(tally.status())
}

/// Fails outwardly if the output does, and inwardly if the input or a certificate's file does.
fn write_results(
    results: &Ordered<Result<Finished, Complaint>>,
    format: Format,
    bar: &ProgressBar,
    tally: &mut Tally,
) -> io::Result<Result<(), Complaint>> {
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    output.write_all(format.header().as_bytes())?;
    while let Some(result) = results.next(|| {
        bar.tick();
        output.flush()
    })? {
        let finished = match result {
            Ok(finished) => finished,
            Err(complaint) => return Ok(Err(complaint)),
        };
        output.write_all(finished.text.as_bytes())?;
        tally.count(finished.status);
        bar.set_position(finished.line);
    }
    output.flush().map(Ok)
}

fn finish(row: &Row, arguments: &Arguments) -> Result<Finished, Complaint> {
    let (format, line) = (arguments.format, row.line.number);
    let mut problem = match row.problem() {
        Ok(problem) => problem,
        Err(fault) => return Ok(Finished { text: format.fault(row, &fault), status: Status::BadInput, line }),
    };
    arguments.signs.impose(&mut problem);
    let mut options = arguments.search.options();
    options.control = options.control.with_threads(1);
    let first = if format == Format::Csv { 1 } else { arguments.first };
    let answer = Answer::new(&problem, &options, first);
    let mut saved = None;
    if let (Some(folder), Some(certificate)) = (&arguments.cert_dir, &answer.certificate) {
        write_certificate(saved.insert(folder.join(format!("{}.ron", row.number))), certificate)?;
    }
    let status = if answer.verdict.is_ok() && answer.stopped.is_none() { Status::Success } else { Status::Undecided };
    Ok(Finished { text: format.answer(row, &answer, first, saved.as_deref()), status, line })
}

/// Shown only where it does not mix with the results.
fn progress_bar(path: &Path) -> ProgressBar {
    if io::stdout().is_terminal() || !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let (bar, template) = match count_lines(path) {
        Some(lines) => (ProgressBar::new(lines), "{wide_bar} {human_pos}/{human_len} lines, {elapsed}, {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {human_pos} lines, {elapsed}"),
    };
    bar.with_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()))
}

/// `None` for an input that can be read only once.
fn count_lines(path: &Path) -> Option<u64> {
    let mut lines = Lines::new(open_text(Some(path).filter(|path| *path != Path::new("-") && path.is_file())?).ok()?);
    std::iter::from_fn(|| lines.read().ok().flatten()).last().map(|line| line.number)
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
        if *rows == 0 {
            warn("the input holds no problem");
        } else if bad + undecided > 0 {
            warn(&format!("rows: {rows}, bad: {bad}, undecided: {undecided}"));
        }
    }
}
