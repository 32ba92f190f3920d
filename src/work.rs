//! How a long computation is kept on disk, and shared among machines.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

/// The longest that the state of a stage goes unsaved.
const SAVING_INTERVAL: Duration = Duration::from_secs(25);

/// The items whose numbers are `index` modulo `count`.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// From 1 to `count`.
    pub index: u64,
    pub count: u64,
}

impl Shard {
    pub const WHOLE: Shard = Shard { index: 1, count: 1 };

    pub fn new(index: u64, count: u64) -> Option<Self> {
        (1..=count).contains(&index).then_some(Shard { index, count })
    }

    /// Whether it has the item with so many before it.
    pub fn has(self, before: u64) -> bool {
        before % self.count == self.index - 1
    }
}

/// A folder for the work of one question.
#[derive(Debug)]
pub struct Work {
    pub folder: PathBuf,
    /// With a shard, the work ends when its share of the relations is gathered.
    pub shard: Option<Shard>,
    pub saving_interval: Duration,
    /// The first discriminant that the question comes to. The folder is its own, and any other gets one inside.
    pub owner: OnceLock<String>,
    events: Mutex<Events>,
}

/// What has happened in the folder. A search may go on without a result that it could not get, so this is noted apart.
#[derive(Clone, Debug, Default)]
pub struct Events {
    /// Why the folder could not be used.
    pub fault: Option<String>,
    /// The relations that a shard has, once its share is complete.
    pub gathered: Option<usize>,
    /// The lines that were passed over, as they were no true relations.
    pub damaged_lines: usize,
}

impl Work {
    pub fn new(folder: PathBuf, shard: Option<Shard>) -> Self {
        Work { folder, shard, saving_interval: SAVING_INTERVAL, owner: OnceLock::new(), events: Mutex::default() }
    }

    pub fn events(&self) -> MutexGuard<'_, Events> {
        self.events.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
