//! The flag `--steps`.

use super::{Complaint, Status, print, warn};
use crate::control::Undecided;
use crate::report::worked::Steps;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum StepsFormat {
    Text,
    /// With formulas between dollar signs
    #[value(alias = "md")]
    Markdown,
    /// A whole document
    #[value(alias = "tex")]
    Latex,
}

#[derive(clap::Args)]
pub struct StepsFlag {
    /// Print a worked solution in place of the usual answer
    #[arg(long, value_name = "FORMAT", num_args = 0..=1, require_equals = true, default_missing_value = "text", conflicts_with = "json")]
    pub steps: Option<StepsFormat>,
}

impl StepsFormat {
    pub fn print(self, steps: Result<Steps, Undecided>) -> Result<Status, Complaint> {
        let Ok(steps) = steps.inspect_err(|stop| warn(&format!("undecided, so there are no steps: {stop}"))) else {
            return Ok(Status::Undecided);
        };
        let text = match self {
            StepsFormat::Text => steps.text(),
            StepsFormat::Markdown => steps.markdown(),
            StepsFormat::Latex => steps.latex(),
        };
        print(&text).map(|()| Status::Success)
    }
}
