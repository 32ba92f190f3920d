//! `pellucid batch`.

mod cells;
mod columns;
mod driver;
mod journal;
mod lines;
mod output;
mod pipeline;
mod results;
mod rows;
mod run;
mod table;
mod totals;

use std::path::{Path, PathBuf};

use super::{Complaint, Status};
use crate::files::{FileError, open_text};
use lines::Lines;
use rows::{Batch, Rows};

pub use columns::written;
pub use driver::{Driver, Task, Work};
pub use output::{Extra, Format, record};
pub use results::{Contender, Content};
pub use rows::Fault;
pub use run::{Done, Plan, RunFlags};
pub use totals::fields_line;

const EXAMPLES: &str = r#"Examples:
  pellucid batch problems.txt
  pellucid batch table.csv --keep name,id --format csv --timeout 10 --cert-dir proofs > results.csv
  parallel pellucid batch table.csv --jobs 1 --shard {}/8 ::: $(seq 8) | sort -t: -k2,2n

--timeout is for each row, and --memory is shared among the jobs.
Exit status: 0, or 2 if any row was bad, or else 3 if any was undecided."#;

/// Solve many problems, with one line of output each, in the order of the input
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// One problem a line, or a CSV or TSV table with columns a to f; `-` is standard input
    file: PathBuf,
    /// Copy these columns of a table to the output
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    keep: Vec<String>,
    #[command(flatten)]
    driver: Driver,
}

pub fn run(Arguments { file, keep, driver }: Arguments) -> Result<Status, Complaint> {
    driver.run.spare(&file)?;
    let (query, kept) = (driver.query(Ok)?, keep.join(","));
    let mut rows = Rows::new(open_text(&file)?, keep).map_err(|cause| FileError::reading(&file, cause))?;
    let (extra, path) = (Extra::Kept(rows.kept_headings().map_err(Complaint)?), file.clone());
    let tasks =
        std::iter::from_fn(move || rows.read().map_err(|cause| FileError::reading(&path, cause).into()).transpose());
    let identity = || Some(vec![journal::digest_of(rereadable(&file)?).ok()?, kept.clone()]);
    driver.run(Batch, tasks, query, extra, || count_lines(&file), identity)
}

/// `None` for an input that can be read only once.
fn rereadable(path: &Path) -> Option<&Path> {
    Some(path).filter(|path| *path != Path::new("-") && path.is_file())
}

fn count_lines(path: &Path) -> Option<u64> {
    let mut lines = Lines::new(open_text(rereadable(path)?).ok()?);
    std::iter::from_fn(|| lines.read().ok().flatten()).last().map(|line| line.number)
}
