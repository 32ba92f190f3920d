//! Long work, on a thread of its own, while the interpreter is free and Ctrl-C is heard.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use pellucid::binding::{Event, Worker};
use pellucid::{Handle, Progress, Undecided};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::undecided;

const TICK: Duration = Duration::from_millis(20);
const MOMENT: Duration = Duration::from_millis(3);
const STACK: usize = 8 << 20;

/// A thread costs more than most questions. So one that may be quick is first tried on the caller's, for a moment.
///
/// `work` says by `None` that it cannot begin. It must be one that can be repeated after a timeout.
pub fn at_once<T: Send>(
    python: Python<'_>,
    timeout: Option<f64>,
    work: impl FnOnce(&Handle) -> Option<Result<T, Undecided>> + Send,
) -> Option<T> {
    if !timeout.is_none_or(|seconds| seconds > MOMENT.as_secs_f64()) {
        return None;
    }
    let handle = Handle::default().timeout(MOMENT);
    python.detach(|| in_own_pool(|| work(&handle)))?.ok()
}

pub fn run<T: Send + 'static>(
    python: Python<'_>,
    timeout: Option<f64>,
    work: impl FnOnce(&Handle) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    watched(python, &Handle::default().timeout(duration(timeout)?), work, |_| Ok(()))
}

pub fn duration(timeout: Option<f64>) -> PyResult<Duration> {
    if timeout.is_some_and(|seconds| seconds.is_nan() || seconds <= 0.0) {
        return Err(PyValueError::new_err("the timeout must be a positive number of seconds"));
    }
    Ok(timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).unwrap_or(Duration::MAX))
}

/// `watch` is told the progress while the work goes on. If it fails, that stops the work.
pub fn watched<T: Send + 'static>(
    python: Python<'_>,
    handle: &Handle,
    work: impl FnOnce(&Handle) -> PyResult<T> + Send + 'static,
    watch: impl Fn(Progress) -> PyResult<()>,
) -> PyResult<T> {
    let given = handle.clone();
    let worker = Worker::<(), _>::spawn(handle, move |_| in_own_pool(|| work(&given)));
    let mut worker = worker.map_err(|stop| undecided(&stop))?;
    loop {
        match python.detach(|| worker.wait(TICK)) {
            Event::End(result) => return result.map_err(|stop| undecided(&stop))?,
            Event::Part(()) | Event::Silence => {
                python.check_signals().and_then(|()| watch(handle.progress())).inspect_err(|_| handle.cancel())?;
            }
        }
    }
}

fn in_own_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match own_pool() {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

/// A forked process, as under `multiprocessing`, inherits rayon's pool without its threads, and so needs its own.
fn own_pool() -> Option<Arc<ThreadPool>> {
    static FIRST: OnceLock<u32> = OnceLock::new();
    static POOL: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);
    let process = std::process::id();
    if *FIRST.get_or_init(|| process) == process {
        return None;
    }
    let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if known.as_ref().is_none_or(|(owner, _)| *owner != process) {
        let pool = ThreadPoolBuilder::new().stack_size(STACK).build().ok()?;
        // Dropping the old one would wait on threads that are not here.
        std::mem::forget(known.replace((process, Arc::new(pool))));
    }
    known.as_ref().map(|(_, pool)| Arc::clone(pool))
}
