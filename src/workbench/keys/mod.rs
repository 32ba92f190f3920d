//! Which key does what: the table of commands, and the user's changes to it.

mod chord;
mod table;

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::action::Action;
use super::text::from_ron;
use crate::files::{display_name, read_text};

pub use chord::Chord;
pub use table::{Command, GROUPS, commands};

const VERSION: u32 = 1;
const FILE_BYTES: u64 = 1 << 20;

#[derive(Clone, Debug)]
pub struct Keys {
    /// In the order in which help lists them.
    bindings: Vec<(Chord, Action)>,
    /// Keys of the file that a terminal never sends. Released files may have them, so they are no error.
    never_sent: Vec<Chord>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Keys")]
struct KeyFile {
    #[serde(rename = "version", deserialize_with = "known_version")]
    _version: (),
    #[serde(default)]
    bind: BTreeMap<Chord, Action>,
    #[serde(default)]
    unbind: Vec<Chord>,
}

fn known_version<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(()),
        other => Err(serde::de::Error::custom(format!(
            "this key file has format {other}, and this Pellucid reads format {VERSION}"
        ))),
    }
}

impl Default for Keys {
    fn default() -> Self {
        let bindings = commands().flat_map(|command| {
            command.keys.iter().map(|key| (key.parse().expect("the key table is tested"), command.action.clone()))
        });
        Keys { bindings: bindings.collect(), never_sent: Vec::new() }
    }
}

impl Keys {
    /// The keys with the changes in `path`, or without one, in the user's key file if there is such a file.
    pub fn load(path: Option<&Path>) -> Result<Self, String> {
        let Some(path) = path.map(Path::to_owned).or_else(|| usual_file().filter(|path| path.exists())) else {
            return Ok(Keys::default());
        };
        let text = read_text(&path, FILE_BYTES).map_err(|error| error.to_string())?;
        Keys::from_ron(&text).map_err(|error| format!("{}: {error}", display_name(&path)))
    }

    pub fn from_ron(text: &str) -> Result<Self, String> {
        let KeyFile { bind, unbind, .. } = from_ron(text)?;
        if bind.keys().chain(&unbind).any(|chord| *chord == Chord::interrupt()) {
            return Err("ctrl-c always quits, and cannot be rebound".to_owned());
        }
        let mut kept = Keys::default().bindings;
        kept.retain(|(chord, _)| !bind.contains_key(chord) && !unbind.contains(chord));
        let never_sent: Vec<_> = bind.keys().filter(|chord| chord.why_never_sent().is_some()).cloned().collect();
        let bindings = bind.into_iter().filter(|(chord, _)| !never_sent.contains(chord)).chain(kept).collect();
        Ok(Keys { bindings, never_sent })
    }

    /// Names the bindings that were left out.
    pub fn warning(&self) -> Option<String> {
        let named = |chord: &Chord| Some(format!("{chord} ({})", chord.why_never_sent()?));
        let list: Vec<_> = self.never_sent.iter().filter_map(named).collect();
        (!list.is_empty()).then(|| format!("The key file binds what a terminal never sends: {}.", list.join(", ")))
    }

    pub fn action(&self, chord: &Chord) -> Option<&Action> {
        self.bindings.iter().find(|(other, _)| other == chord).map(|(_, action)| action)
    }

    pub fn chords(&self, action: &Action) -> impl Iterator<Item = &Chord> {
        self.bindings.iter().filter(move |(_, other)| other == action).map(|(chord, _)| chord)
    }
}

fn usual_file() -> Option<PathBuf> {
    let folder = env::var_os("XDG_CONFIG_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    Some(folder.or_else(|| Some(env::home_dir()?.join(".config")))?.join("pellucid").join("keys.ron"))
}
