//! Long work on a thread of its own, so that its caller can stop waiting.
//!
//! One long multiplication, or a read from a pipe, cannot be interrupted. Work that does not stop in time is therefore left
//! behind, to end by itself or with the process.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::control::{Cause, Control, Undecided};
use crate::handle::Handle;
use crate::system;

/// The time that work has to notice that it should stop.
const GRACE: Duration = Duration::from_millis(400);
/// How many parts the work may run ahead of their reader.
const PARTS_AHEAD: usize = 1024;

/// Work that tells of parts `P` as it goes, and ends in a `T`.
pub struct Worker<P, T> {
    control: Control,
    events: Receiver<Event<P, T>>,
    /// When the work was first seen to be cancelled, or past its deadline.
    due: Option<Instant>,
}

pub enum Event<P, T> {
    Part(P),
    /// Its result, unless it is overdue or has panicked.
    End(Result<T, Undecided>),
    /// Nothing has happened for a while.
    Silence,
}

impl<P: Send + 'static, T: Send + 'static> Worker<P, T> {
    /// The work itself must heed the handle.
    pub fn spawn(handle: &Handle, work: impl FnOnce(&dyn Fn(P)) -> T + Send + 'static) -> Result<Self, Undecided> {
        system::prepare_for_threads();
        let (control, (sender, events)) = (handle.0.clone(), mpsc::sync_channel(PARTS_AHEAD));
        let run = move || {
            // Nobody listens to work that has been left behind.
            let tell = |event| drop(sender.send(event));
            tell(Event::End(Ok(work(&|part| tell(Event::Part(part))))));
        };
        std::thread::Builder::new()
            .stack_size(system::STACK_BYTES)
            .spawn(run)
            .map_err(|_| control.stop(Cause::Memory))?;
        Ok(Worker { control, events, due: None })
    }

    /// An event that is already there.
    pub fn ready(&self) -> Option<Event<P, T>> {
        self.events.try_recv().ok()
    }

    /// Waits for the next event, but no longer than `tick`.
    pub fn wait(&mut self, tick: Duration) -> Event<P, T> {
        match (self.events.recv_timeout(tick), self.control.poll()) {
            (Ok(event), _) => event,
            (Err(RecvTimeoutError::Disconnected), _) => Event::End(Err(self.control.internal("a panic"))),
            (_, Err(stop)) if self.due.get_or_insert_with(Instant::now).elapsed() >= GRACE => Event::End(Err(stop)),
            _ => Event::Silence,
        }
    }

    /// Waits for the end, and passes over any parts.
    pub fn finish(mut self) -> Result<T, Undecided> {
        loop {
            if let Event::End(result) = self.wait(GRACE / 20) {
                return result;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_come_before_the_result() {
        let mut worker = Worker::spawn(&Handle::default(), |tell| (tell(1), 2).1).unwrap();
        assert!(matches!(worker.wait(Duration::from_secs(60)), Event::Part(1)));
        assert_eq!(worker.finish(), Ok(2));
    }

    #[test]
    fn work_that_ignores_its_deadline_is_left_behind() {
        let (_open, never) = mpsc::channel::<()>();
        let worker = Worker::<(), _>::spawn(&Handle::default().timeout(Duration::ZERO), move |_| never.recv());
        assert_eq!(worker.unwrap().finish().unwrap_err().cause(), &Cause::Timeout);
    }
}
