//! Work on many threads, with results in the order of the input and a bounded number in flight.

use std::collections::VecDeque;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::control::Control;

/// How far the others may run ahead of one slow item, for each thread.
const LEAD_PER_THREAD: usize = 512;
/// How long results may wait to be taken. Waking the reader for each would cost as much as a small row.
const DELIVERY_INTERVAL: Duration = Duration::from_millis(20);

/// The results, in order. Dropping it stops the threads after their current items.
pub struct Ordered<R>(Arc<Shared<R>>);

struct Shared<R> {
    queue: Mutex<Queue<R>>,
    capacity: usize,
    /// Once it is cancelled, no further item is begun.
    control: Control,
    ready: Condvar,
    room: Condvar,
}

struct Queue<R> {
    /// A place for each item that has been begun, after the first `taken`.
    places: VecDeque<Option<thread::Result<R>>>,
    taken: usize,
    closed: bool,
    /// Whether the reader has been woken since it last took results.
    has_called: bool,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<R: Send + 'static> Ordered<R> {
    /// The threads are detached, since one that reads may wait for ever on an open pipe.
    /// Each has a state `S` of its own.
    pub fn spawn<T, S: Default>(
        items: impl Iterator<Item = T> + Send + 'static,
        threads: usize,
        control: &Control,
        work: impl Fn(T, &mut S) -> R + Send + Sync + 'static,
    ) -> io::Result<Self> {
        let (queue, (ready, room)) = (
            Mutex::new(Queue { places: VecDeque::new(), taken: 0, closed: false, has_called: false }),
            Default::default(),
        );
        let ordered = Ordered(Arc::new(Shared {
            queue,
            capacity: LEAD_PER_THREAD * threads,
            control: control.clone(),
            ready,
            room,
        }));
        let source = Arc::new((Mutex::new(items), work));
        for _ in 0..threads {
            let (shared, source) = (Arc::clone(&ordered.0), Arc::clone(&source));
            thread::Builder::new().spawn(move || {
                let ((items, work), mut state) = (&*source, S::default());
                while let Some((place, item)) = shared.begin(items) {
                    shared.end(place, catch_unwind(AssertUnwindSafe(|| work(item, &mut state))));
                }
            })?;
        }
        Ok(ordered)
    }

    /// The results that are ready, which after a short wait may be none. `None` at the end.
    pub fn next(&self) -> io::Result<Option<Vec<R>>> {
        let Shared { queue, control, ready, room, .. } = &*self.0;
        let waited = ready.wait_timeout_while(lock(queue), DELIVERY_INTERVAL, |queue| !self.0.is_due(queue));
        let mut queue = waited.unwrap_or_else(PoisonError::into_inner).0;
        queue.closed |= control.poll().is_err();
        if queue.closed && queue.places.is_empty() {
            return Ok(None);
        }
        let count = queue.places.iter().take_while(|place| place.is_some()).count();
        (queue.taken, queue.has_called) = (queue.taken + count, false);
        room.notify_all();
        let results = queue.places.drain(..count).flatten().collect::<Result<_, _>>();
        results.map(Some).map_err(|_| io::Error::other("a worker thread failed"))
    }
}

impl<R> Drop for Ordered<R> {
    fn drop(&mut self) {
        lock(&self.0.queue).closed = true;
        self.0.room.notify_all();
    }
}

impl<R> Shared<R> {
    /// Whether the reader should not wait any longer.
    fn is_due(&self, Queue { places, closed, .. }: &Queue<R>) -> bool {
        places.front().map_or(*closed, |first| first.is_some() && (*closed || 2 * places.len() >= self.capacity))
    }

    /// The next item, and its place.
    fn begin<T>(&self, items: &Mutex<impl Iterator<Item = T>>) -> Option<(usize, T)> {
        let mut items = lock(items);
        let item = if lock(&self.queue).closed { None } else { items.next() };
        let waited =
            self.room.wait_while(lock(&self.queue), |queue| !queue.closed && queue.places.len() >= self.capacity);
        let mut queue = waited.unwrap_or_else(PoisonError::into_inner);
        queue.closed |= item.is_none() || self.control.poll().is_err();
        if queue.closed {
            self.ready.notify_one();
            return None;
        }
        queue.places.push_back(None);
        Some((queue.taken + queue.places.len() - 1, item?))
    }

    fn end(&self, place: usize, result: thread::Result<R>) {
        let mut queue = lock(&self.queue);
        let index = place - queue.taken;
        queue.places[index] = Some(result);
        if !queue.has_called && self.is_due(&queue) {
            queue.has_called = true;
            self.ready.notify_one();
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
        let items = (0..5000).inspect(move |&n| counter.store(n, Ordering::Relaxed));
        let (squares, mut taken) =
            (Ordered::spawn(items, 3, &Control::default(), |n, (): &mut ()| n * n).unwrap(), Vec::new());
        while let Some(ready) = squares.next().unwrap() {
            taken.extend(ready);
            assert!(read.load(Ordering::Relaxed) <= taken.len() + 3 * LEAD_PER_THREAD);
        }
        assert!(taken.into_iter().eq((0..5000).map(|n| n * n)));
    }
}
