//! The equations and files of earlier runs, and any talk that a run left unsaved.

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::text::from_ron;
use crate::files::{printable, read_text, write_atomically};

const VERSION: u32 = 1;
const MOST_EQUATIONS: usize = 50;
/// A longer equation is recalled only in the run that it was typed in.
const LONGEST_EQUATION: usize = 2_000;
const UNSAVED_TALK: &str = "unsaved-talk-";
const FILE_BYTES: u64 = 1 << 20;

/// The latest last. By default nothing is read or written.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recent {
    version: u32,
    pub equations: Vec<String>,
    pub files: Vec<String>,
    #[serde(skip)]
    path: Option<PathBuf>,
}

impl Recent {
    /// The user's own, in `$XDG_STATE_HOME`.
    pub fn usual() -> Self {
        let folder = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
        let folder = folder.or_else(|| Some(env::home_dir()?.join(".local").join("state")));
        folder.map(|folder| Recent::at(folder.join("pellucid").join("recent.ron"))).unwrap_or_default()
    }

    /// A file that is damaged, or of a later format, is left as it is.
    pub fn at(path: PathBuf) -> Self {
        let read = || {
            let text = read_text(Some(&path).filter(|path| path.is_file())?, FILE_BYTES).ok()?;
            from_ron::<Recent>(&text).ok().filter(|recent| recent.version == VERSION)
        };
        let Some(mut recent) = (if path.exists() { read() } else { Some(Recent::default()) }) else {
            return Recent::default();
        };
        [&mut recent.equations, &mut recent.files]
            .into_iter()
            .for_each(|list| list.retain(|text| printable(text) == *text));
        recent.files.retain(|file| !file.contains(UNSAVED_TALK) || Path::new(file).exists());
        Recent { version: VERSION, path: Some(path), ..recent }
    }

    pub fn add_equation(&mut self, text: String) {
        self.add(text, |recent| &mut recent.equations);
    }

    pub fn add_file(&mut self, path: &Path) {
        let whole = std::path::absolute(path).ok().and_then(|path| path.into_os_string().into_string().ok());
        whole
            .filter(|text| printable(text) == *text)
            .into_iter()
            .for_each(|text| self.add(text, |recent| &mut recent.files));
    }

    /// Keeps a copy of unsaved slides among the recent files, since a terminal can close at any time. `None` removes it.
    pub fn keep_talk(&mut self, text: Option<String>) {
        let name = format!("{UNSAVED_TALK}{}.ron", std::process::id());
        let Some(path) = self.path.as_ref().map(|path| path.with_file_name(name)) else { return };
        match text {
            None => {
                self.files.retain(|file| Path::new(file) != path);
                let _ = fs::remove_file(path);
            }
            Some(text) => {
                self.add_file(&path);
                let _ = write_atomically(&path, text.as_bytes());
            }
        }
    }

    /// Whether the latest file is such a copy.
    pub fn ends_in_an_unsaved_talk(&self) -> bool {
        let name = self.files.last().and_then(|path| Path::new(path).file_name()?.to_str());
        name.is_some_and(|name| name.starts_with(UNSAVED_TALK))
    }

    fn add(&mut self, text: String, list: fn(&mut Recent) -> &mut Vec<String>) {
        let push = |list: &mut Vec<String>| {
            list.retain(|earlier| *earlier != text);
            list.push(text.clone());
            list.drain(..list.len().saturating_sub(MOST_EQUATIONS));
        };
        push(list(self));
        // Another workbench may have written since this one read.
        let mut stored =
            self.path.clone().filter(|_| text.len() <= LONGEST_EQUATION).map(Recent::at).unwrap_or_default();
        push(list(&mut stored));
        if let (Some(path), Ok(text)) = (&stored.path, ron::ser::to_string_pretty(&stored, Default::default())) {
            // A home that cannot be written to must not get in the way of the work.
            let _ = path.parent().map(fs::create_dir_all);
            let _ = write_atomically(path, (text + "\n").as_bytes());
        }
    }
}
