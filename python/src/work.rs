//! Long work, on a thread of its own, while the interpreter is free and Ctrl-C is heard.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use pellucid::Handle;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::overdue;

const TICK: Duration = Duration::from_millis(20);
/// The time that work has to notice its deadline.
const GRACE: Duration = Duration::from_millis(400);
const STACK: usize = 8 << 20;

/// One long multiplication cannot be interrupted, so work that is stopped may be left to end by itself.
pub fn run<T: Send + 'static>(
    python: Python<'_>,
    timeout: Option<f64>,
    work: impl FnOnce(&Handle) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    if timeout.is_some_and(|seconds| seconds.is_nan() || seconds <= 0.0) {
        return Err(PyValueError::new_err("the timeout must be a positive number of seconds"));
    }
    let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).unwrap_or(Duration::MAX);
    let (handle, began, pool) = (Handle::default().timeout(timeout), Instant::now(), own_pool());
    let ((sender, receiver), given) = (mpsc::channel(), handle.clone());
    std::thread::Builder::new().stack_size(STACK).spawn(move || {
        let work = move || work(&given);
        drop(sender.send(match pool {
            Some(pool) => pool.install(work),
            None => work(),
        }));
    })?;
    let receiver = Mutex::new(receiver);
    loop {
        match python.detach(|| receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(TICK)) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Disconnected) => return Err(PyRuntimeError::new_err("internal error (a panic)")),
            Err(RecvTimeoutError::Timeout) => python.check_signals().inspect_err(|_| handle.cancel())?,
        }
        if began.elapsed() > timeout.saturating_add(GRACE) {
            return Err(overdue(handle.progress().stage));
        }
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
