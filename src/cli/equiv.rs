//! `pellucid equiv`.

use std::path::PathBuf;

use super::search::{Search, parse, save};
use super::watch::watched;
use super::{Complaint, Status, print};
use crate::api::Comparison;
use crate::certificate::Subject;
use crate::report::text::Page;

const EXAMPLES: &str = r#"Examples:
  pellucid equiv "[2, 2, 3]" "[3, 4, 3]"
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
    search: Search,
}

pub fn run(arguments: Arguments) -> Result<Status, Complaint> {
    let forms = [parse(&arguments.first, str::parse)?, parse(&arguments.second, str::parse)?];
    let (options, pair) = (arguments.search.options(), forms.clone());
    let comparison = watched(&options.control.clone(), move || Comparison::new(&pair, &options))
        .unwrap_or_else(|stop| Comparison::bare(&forms, Err(stop)));
    let saved = save(arguments.cert.as_ref(), comparison.certificate.as_ref());
    if arguments.json {
        print(&format!("{}\n", comparison.to_json()))?;
    } else {
        let mut page = Page::default();
        page.subject(Subject::Forms(&forms));
        page.decision(&comparison.verdict, comparison.certificate.as_ref(), &comparison.caveats());
        comparison.matrix.iter().for_each(|matrix| page.matrix(matrix));
        print(&page.0)?;
    }
    saved.map(|()| if comparison.verdict.is_ok() { Status::Success } else { Status::Undecided })
}
