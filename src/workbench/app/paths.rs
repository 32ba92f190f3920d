//! Paths as they are typed: `~/` is expanded here, as no shell stands between, and Tab completes them.

use std::fs;
use std::path::PathBuf;

use crate::files::printable;

/// Entries of a folder that are looked at.
const MOST_FOLDER_ENTRIES: usize = 20_000;

pub fn expanded(path: &str) -> PathBuf {
    path.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest))).unwrap_or_else(|| path.into())
}

/// The paths that begin with `typed`, in order. A folder ends in `/`, and a hidden name is found only by its dot.
pub fn completions(typed: &str) -> Vec<String> {
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let entries = fs::read_dir(expanded(if folder.is_empty() { "." } else { folder })).into_iter().flatten();
    let completed = entries.take(MOST_FOLDER_ENTRIES).flatten().filter_map(|entry| {
        let name = entry.file_name().into_string().ok().filter(|name| printable(name) == *name)?;
        let is_wanted = name.starts_with(start) && (!name.starts_with('.') || !start.is_empty());
        is_wanted.then(|| format!("{folder}{name}{}", if entry.path().is_dir() { "/" } else { "" }))
    });
    let mut all: Vec<_> = completed.collect();
    all.sort();
    all
}

/// What the first and the last of some sorted texts begin with, and so all of them.
pub fn common_start(sorted: &[String]) -> Option<String> {
    let (first, last) = sorted.first().zip(sorted.last())?;
    Some(first.chars().zip(last.chars()).take_while(|(one, other)| one == other).map(|(c, _)| c).collect())
}
