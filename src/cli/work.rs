//! The flags `--work` and `--shard`, for a long run.

use std::path::PathBuf;

use super::watch::watched;
use super::{Complaint, Status, print, values, warn};
use crate::api::Options;
use crate::control::{Control, Undecided};
use crate::files::display_name;
use crate::limits::SHARDS;
use crate::report::typeset::counted;
use crate::work::{Shard, Work};

#[derive(clap::Args)]
#[command(next_help_heading = "Long runs")]
pub struct WorkFlags {
    /// Keep a long search for relations in DIR, and go on from what is there
    #[arg(long, value_name = "DIR")]
    pub work: Option<PathBuf>,
    /// Only gather the K-th of N shares of the relations
    #[arg(long, value_name = "K/N", value_parser = values::shard, requires = "work", conflicts_with_all = ["cert", "steps"])]
    pub shard: Option<Shard>,
}

impl WorkFlags {
    pub fn added_to(&self, control: Control) -> Result<Control, Complaint> {
        match (&self.work, self.shard) {
            (Some(_), Some(shard)) if shard.count > SHARDS => {
                Err(Complaint(format!("--shard: N is past the limit of {SHARDS}")))
            }
            (Some(folder), shard) => Ok(control.with_work(Work::new(folder.clone(), shard))),
            (None, Some(_)) => Err(Complaint("--shard needs --work DIR, or a table".to_owned())),
            (None, None) => Ok(control),
        }
    }
}

/// Fails if the folder was refused, and otherwise tells of any lines that were passed over.
pub fn review(control: &Control) -> Result<(), Complaint> {
    let Some(work) = control.work() else { return Ok(()) };
    let mut events = work.events();
    let lines = std::mem::take(&mut events.damaged_lines);
    if lines > 0 {
        warn(&format!(
            "{}: passed over {} that held no true relation",
            display_name(&work.folder),
            counted(&lines, "line")
        ));
    }
    events.fault.clone().map_or(Ok(()), |fault| Err(Complaint(fault)))
}

/// Carries out `--shard`: begins the `search`, which ends once this share of its relations is in the folder.
pub fn gather(
    options: Options,
    is_json: bool,
    search: impl FnOnce(&Options) -> Result<(), Undecided> + Send + 'static,
) -> Result<Status, Complaint> {
    let control = options.control.clone();
    let ended = watched(&control, move |_| search(&options), |()| false).and_then(|ended| ended);
    review(&control)?;
    let Some((work, Shard { index, count })) = control.work().and_then(|work| Some((work, work.shard?))) else {
        return Ok(Status::Success);
    };
    let relations = work.events().gathered;
    let text = match (relations, ended) {
        (None, Err(stop)) => {
            warn(&format!("shard {index}/{count} is not complete: {stop}; the same command goes on with it"));
            return Ok(Status::Undecided);
        }
        _ if is_json => {
            serde_json::json!({"shard": format!("{index}/{count}"), "relations": relations.unwrap_or(0).to_string()})
                .to_string()
        }
        (Some(relations), _) => format!(
            "Shard {index}/{count} is complete, with {} in {}.",
            counted(&relations, "relation"),
            display_name(&work.folder)
        ),
        (None, Ok(())) => "This question needs no relations. Ask it without --shard.".to_owned(),
    };
    print(&(text + "\n")).map(|()| Status::Success)
}
