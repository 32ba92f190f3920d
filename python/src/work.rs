//! Long work, on a thread of its own, while the interpreter is free and Ctrl-C is heard.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use pellucid::Handle;
use pellucid::binding::{Event, Worker};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::undecided;

const TICK: Duration = Duration::from_millis(20);
const STACK: usize = 8 << 20;

pub fn run<T: Send + 'static>(
    python: Python<'_>,
    timeout: Option<f64>,
    work: impl FnOnce(&Handle) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    if timeout.is_some_and(|seconds| seconds.is_nan() || seconds <= 0.0) {
        return Err(PyValueError::new_err("the timeout must be a positive number of seconds"));
    }
    let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).unwrap_or(Duration::MAX);
    let (handle, pool) = (Handle::default().timeout(timeout), own_pool());
    let given = handle.clone();
    let worker = Worker::<(), _>::spawn(&handle, move |_| match pool {
        Some(pool) => pool.install(move || work(&given)),
        None => work(&given),
    });
    let mut worker = worker.map_err(|stop| undecided(&stop))?;
    loop {
        match python.detach(|| worker.wait(TICK)) {
            Event::End(result) => return result.map_err(|stop| undecided(&stop))?,
            Event::Part(()) | Event::Silence => python.check_signals().inspect_err(|_| handle.cancel())?,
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
