//! The folder that keeps a long run: its relations, and the states of the later stages. docs/long-runs.md has the formats.
//!
//! Each run adds its relations to a file of its own, so folders can be copied together and nothing is ever overwritten.

mod relations;
mod stages;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rug::Integer;

use crate::control::{Cause, Control, Undecided};
use crate::files::{Digest, FileError, display_name};
use crate::work::Work;
pub use relations::{Reader, Writer};
pub use stages::Stages;

#[derive(Clone)]
pub struct Folder {
    path: PathBuf,
    pub work: Arc<Work>,
    /// In decimal.
    discriminant: String,
    /// The files of relations that were there at the start, oldest first.
    files: Vec<PathBuf>,
}

impl Folder {
    /// The folder of `control`, if it has one. One that holds the relations of another discriminant is refused.
    pub fn open(discriminant: &Integer, control: &Control) -> Result<Option<Self>, Undecided> {
        let Some(work) = control.work() else { return Ok(None) };
        let (discriminant, mut path, mut digest) = (discriminant.to_string(), work.folder.clone(), Digest::EMPTY);
        if *work.owner.get_or_init(|| discriminant.clone()) != discriminant {
            digest.add(discriminant.as_bytes());
            path.push(digest.text());
        }
        if path.exists() && !path.is_dir() {
            return Err(refusal(format!("{} is not a folder", display_name(&path)), control));
        }
        let entries = fs::read_dir(&path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        // It is made with its first file.
        let mut files: Vec<PathBuf> =
            if path.exists() { entries.map_err(|cause| unread(&path, cause, control))? } else { Vec::new() };
        files.retain(|file| relations::is_named_as_one(file) && file.is_file());
        files.sort();
        let folder = Folder { path, work: Arc::clone(work), discriminant, files };
        folder.files.iter().try_for_each(|file| relations::past_the_header(file, &folder, control).map(drop))?;
        Ok(Some(folder))
    }
}

fn refusal(reason: String, control: &Control) -> Undecided {
    control.work().inspect(|work| work.events().fault = Some(reason.clone()));
    control.stop(Cause::Folder(reason))
}

fn unread(path: &Path, cause: std::io::Error, control: &Control) -> Undecided {
    refusal(FileError::reading(path, cause).to_string(), control)
}

fn unwritten(path: &Path, cause: std::io::Error, control: &Control) -> Undecided {
    refusal(FileError::Write { name: display_name(path), cause }.to_string(), control)
}
