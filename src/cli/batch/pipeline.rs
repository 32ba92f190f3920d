//! Work on many threads, with results in the order of the input and a bounded number in flight.

use std::io;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

/// How far the others may run ahead of one slow item, for each thread.
const AHEAD: usize = 256;
/// How long a result may take before those already taken are worth flushing.
const PATIENCE: Duration = Duration::from_millis(20);

/// The results, in order. Dropping it stops the threads after their current items.
pub struct Ordered<R>(Receiver<Receiver<R>>);

impl<R: Send + 'static> Ordered<R> {
    /// The threads are detached, since the one that reads may wait for ever on an open pipe.
    pub fn spawn<T: Send + 'static>(
        items: impl Iterator<Item = T> + Send + 'static,
        threads: usize,
        work: impl Fn(T) -> R + Send + Sync + 'static,
    ) -> io::Result<Self> {
        let (promise, promised) = sync_channel(AHEAD * threads);
        let (assign, assigned) = sync_channel::<(T, SyncSender<R>)>(AHEAD * threads);
        let shared = Arc::new((Mutex::new(assigned), work));
        for _ in 0..threads {
            let shared = Arc::clone(&shared);
            thread::Builder::new().spawn(move || {
                let (assigned, work) = &*shared;
                let next = || assigned.lock().unwrap_or_else(PoisonError::into_inner).recv();
                while next().is_ok_and(|(item, reply)| reply.send(work(item)).is_ok()) {}
            })?;
        }
        thread::Builder::new().spawn(move || {
            for item in items {
                let (reply, result) = sync_channel(1);
                if promise.send(result).is_err() || assign.send((item, reply)).is_err() {
                    break;
                }
            }
        })?;
        Ok(Ordered(promised))
    }

    /// The next result. Calls `idle` over and over while it is slow to come.
    pub fn next(&self, mut idle: impl FnMut() -> io::Result<()>) -> io::Result<Option<R>> {
        let Some(result) = wait(&self.0, &mut idle)? else { return Ok(None) };
        wait(&result, &mut idle)?.map(Some).ok_or_else(|| io::Error::other("a worker thread failed"))
    }
}

fn wait<T>(receiver: &Receiver<T>, idle: &mut impl FnMut() -> io::Result<()>) -> io::Result<Option<T>> {
    loop {
        match receiver.recv_timeout(PATIENCE) {
            Err(std::sync::mpsc::RecvTimeoutError::Timeout) => idle()?,
            received => return Ok(received.ok()),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn keeps_order_and_reads_only_a_little_ahead() {
        let read = Arc::new(AtomicUsize::new(0));
        let counter = Arc::clone(&read);
        let endless = (0..).inspect(move |&n| counter.store(n, Ordering::Relaxed));
        let squares = Ordered::spawn(endless, 3, |n| n * n).unwrap();
        for n in 0..5000 {
            assert_eq!(squares.next(|| Ok(())).unwrap(), Some(n * n));
            assert!(read.load(Ordering::Relaxed) <= n + 3 * AHEAD + 1);
        }
    }
}
