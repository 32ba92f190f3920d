//! Cancellation, deadlines, resource limits and progress, shared by all long work.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::system;
use crate::work::Work;

const DEFAULT_MEMORY: usize = 1 << 30;
/// The memory that writing out a number takes, for each of its digits.
const BYTES_PER_DIGIT: usize = 8;

/// A part of the work that can take long.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    #[default]
    Starting,
    Factoring,
    Roots,
    Scanning,
    Multiplying,
    CycleWalk,
    BabyGiant,
    Relations,
    LinearAlgebra,
    Locating,
    DiscreteLog,
    Listing,
    Counting,
    Certifying,
    Refuting,
    Primality,
    Checking,
    Expanding,
    Filtering,
    Surveying,
    Reading,
    CountingForms,
    Reducing,
}

impl fmt::Display for Stage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Stage::Starting => "setting up",
            Stage::Factoring => "factoring",
            Stage::Roots => "finding modular roots",
            Stage::Scanning => "trying each value",
            Stage::Multiplying => "multiplying out the factors",
            Stage::CycleWalk => "walking the cycle",
            Stage::BabyGiant => "taking baby and giant steps",
            Stage::Relations => "sieving for relations",
            Stage::LinearAlgebra => "doing linear algebra",
            Stage::Locating => "locating forms on the cycle",
            Stage::DiscreteLog => "taking discrete logarithms",
            Stage::Listing => "listing solutions",
            Stage::Counting => "counting solutions",
            Stage::Certifying => "building the certificate",
            Stage::Refuting => "looking for a refutation",
            Stage::Primality => "proving a prime",
            Stage::Checking => "checking the certificate",
            Stage::Expanding => "writing out digits",
            Stage::Filtering => "testing the filters",
            Stage::Surveying => "going through the rows",
            Stage::Reading => "reading the saved work",
            Stage::CountingForms => "going through the reduced forms",
            Stage::Reducing => "reducing a lattice",
        })
    }
}

/// How far the current stage has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    pub stage: Stage,
    pub done: u64,
    /// `None` when the end is not known in advance.
    pub total: Option<u64>,
    /// An estimate of the time that the stage still needs, where there is one.
    pub left: Option<Duration>,
}

/// Estimates the time that a stage has left from the time that it has taken.
pub struct Pace {
    began: Instant,
    /// The part that was done by then.
    part: f64,
}

impl Pace {
    pub fn from(part: f64) -> Self {
        Pace { began: Instant::now(), part }
    }

    pub fn left(&self, part: f64) -> Option<Duration> {
        Duration::try_from_secs_f64(self.began.elapsed().as_secs_f64() * (1.0 - part) / (part - self.part)).ok()
    }
}

/// Why work stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    #[error("interrupted")]
    Cancelled,
    #[error("time ran out")]
    Timeout,
    #[error("the memory limit was reached")]
    Memory,
    /// The method cannot handle this input; the text says what it lacks.
    #[error("{0}")]
    OutOfReach(String),
    /// A method would take more effort than it was allowed. The caller goes on to another, so no user sees this.
    #[doc(hidden)]
    #[error("a method was too costly to try")]
    Costly,
    /// The folder for the work cannot be read or written, or is another question's. The text says which.
    #[error("{0}")]
    Folder(String),
    /// A shard has gathered its share of the relations, which is all that it was to do.
    #[doc(hidden)]
    #[error("the shard is complete")]
    Gathered,
    /// A result failed its own verification, and is withheld.
    #[error("internal error ({0})")]
    Internal(String),
}

/// Work stopped before it reached an answer. This never means "no solution".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undecided {
    pub(crate) stage: Stage,
    pub(crate) cause: Cause,
}

impl fmt::Display for Undecided {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // These say for themselves how far the work came.
            Undecided {
                stage: Stage::Filtering | Stage::Surveying | Stage::CountingForms,
                cause: Cause::OutOfReach(reason),
            } => out.write_str(reason),
            Undecided { cause: Cause::Folder(reason), .. } => out.write_str(reason),
            Undecided { stage, cause } => write!(out, "{cause} while {stage}"),
        }
    }
}

impl std::error::Error for Undecided {}

impl Undecided {
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    pub fn stage(&self) -> Stage {
        self.stage
    }

    pub(crate) fn is_costly(&self) -> bool {
        self.cause == Cause::Costly
    }

    /// Whether only the method has failed, so that another is worth trying.
    pub(crate) fn blames_the_method(&self) -> bool {
        matches!(self.cause, Cause::Costly | Cause::Memory | Cause::OutOfReach(_))
    }
}

/// About the seconds that some work takes on one core. It is worked out from sizes and never measured, so every machine
/// chooses the same methods and gives the same answer.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Effort(pub f64);

impl Effort {
    pub const UNLIMITED: Effort = Effort(f64::INFINITY);

    /// Of one product modulo a number of `bits` bits.
    pub fn of_product(bits: u32) -> Effort {
        Effort((10.0 + 2.0 * f64::from(bits.div_ceil(64)).powf(1.75)) * 1e-9)
    }

    pub fn times(self, count: f64) -> Effort {
        Effort(self.0 * count)
    }
}

/// A handle on running work. Clones share the cancellation flag and the progress.
#[derive(Clone, Debug)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    progress: Arc<Mutex<Progress>>,
    deadline: Option<Instant>,
    /// For tables and lists.
    memory: usize,
    /// For writing a number out. It has no default limit.
    digit_memory: usize,
    threads: Option<usize>,
    allowance: Effort,
    work: Option<Arc<Work>>,
}

impl Default for Control {
    fn default() -> Self {
        let (cancelled, progress) = Default::default();
        Control {
            cancelled,
            progress,
            deadline: None,
            memory: DEFAULT_MEMORY,
            digit_memory: usize::MAX,
            threads: None,
            allowance: Effort::UNLIMITED,
            work: None,
        }
    }
}

impl Control {
    /// The same work, stopping `timeout` from now at the latest.
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = [self.deadline, Instant::now().checked_add(timeout)].into_iter().flatten().min();
        self
    }

    /// For tables, lists and digits alike.
    pub fn with_memory(self, bytes: usize) -> Self {
        Control { memory: bytes, digit_memory: bytes, ..self }
    }

    /// The same work, with no more for its tables than the system grants.
    pub fn within_the_system(self) -> Self {
        Control { memory: self.memory.min(system::table_memory()), ..self }
    }

    /// For each of several jobs that run at once, on a thread each.
    pub fn shared_by(self, jobs: usize) -> Self {
        Control { memory: self.memory / jobs, threads: Some(1), ..self }
    }

    #[cfg(test)]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = Some(threads.max(1));
        self
    }

    pub fn with_work(self, work: Work) -> Self {
        Control { work: Some(Arc::new(work)), ..self }
    }

    pub fn work(&self) -> Option<&Arc<Work>> {
        self.work.as_ref()
    }

    /// The same folder and limits on memory and threads, under the cancellation, deadline and progress of `other`.
    pub fn under(&self, other: &Control) -> Self {
        let Control { memory, digit_memory, threads, .. } = *self;
        Control { memory, digit_memory, threads, work: self.work.clone(), ..other.clone() }
    }

    /// For a part of the work, which is cancelled with it but has its own progress.
    pub fn part(&self) -> Self {
        Control { progress: Arc::default(), cancelled: Arc::clone(&self.cancelled), work: self.work.clone(), ..*self }
    }

    /// The same work, in which no one step may take more than `allowance`, or than it might before.
    pub fn allowing(&self, allowance: Effort) -> Self {
        Control { allowance: Effort(allowance.0.min(self.allowance.0)), ..self.clone() }
    }

    pub fn allowance(&self) -> Effort {
        self.allowance
    }

    /// Bytes that the tables of a search may take.
    pub fn memory(&self) -> usize {
        self.memory
    }

    pub fn threads(&self) -> usize {
        self.threads.unwrap_or_else(system::threads)
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// The flag behind [`Control::cancel`], for a signal handler.
    pub fn cancel_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.cancelled)
    }

    pub fn progress(&self) -> Progress {
        *self.lock()
    }

    /// Records progress, and fails if the work should stop. Costs about 50 ns.
    pub fn report(&self, stage: Stage, done: u64, total: Option<u64>) -> Result<(), Undecided> {
        self.tell(Progress { stage, done, total, left: None })
    }

    pub fn tell(&self, progress: Progress) -> Result<(), Undecided> {
        *self.lock() = progress;
        self.poll()
    }

    pub fn begin(&self, stage: Stage) -> Result<(), Undecided> {
        self.report(stage, 0, None)
    }

    /// Fails if the work should stop.
    pub fn poll(&self) -> Result<(), Undecided> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(self.stop(Cause::Cancelled))
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(self.stop(Cause::Timeout))
        } else {
            Ok(())
        }
    }

    /// Fails if `count` items of `each` bytes pass the memory limit.
    pub fn reserve(&self, count: usize, each: usize) -> Result<(), Undecided> {
        if count.saturating_mul(each) > self.memory { Err(self.stop(Cause::Memory)) } else { Ok(()) }
    }

    /// Fails if a number of so many digits cannot be written out within the memory limit, or within what the system has left.
    pub fn reserve_digits(&self, digits: u64) -> Result<(), Undecided> {
        let bytes = usize::try_from(digits).map_or(usize::MAX, |digits| digits.saturating_mul(BYTES_PER_DIGIT));
        if bytes <= self.digit_memory && system::has_room(bytes) { Ok(()) } else { Err(self.stop(Cause::Memory)) }
    }

    /// Fails if a step that is about to begin passes the allowance.
    pub fn afford(&self, effort: Effort) -> Result<(), Undecided> {
        if effort > self.allowance { Err(self.stop(Cause::Costly)) } else { Ok(()) }
    }

    /// An [`Undecided`] that blames the current stage.
    pub fn stop(&self, cause: Cause) -> Undecided {
        Undecided { stage: self.progress().stage, cause }
    }

    pub fn internal(&self, what: impl Into<String>) -> Undecided {
        self.stop(Cause::Internal(what.into()))
    }

    fn lock(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
