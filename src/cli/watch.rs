//! Long work behind a progress bar, stopped by Ctrl-C or its deadline.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use crate::control::{Control, Progress, Undecided};

const TICK: Duration = Duration::from_millis(100);
const NAP: Duration = Duration::from_millis(1);
/// Ticks before the bar appears, and ticks that work may take to notice that it should stop.
const PATIENCE: u32 = 4;
/// How many messages the work may run ahead of their reader.
const AHEAD: usize = 1024;

/// While it lives, Ctrl-C cancels the work, and a second Ctrl-C ends the process.
pub struct Interruptible;

impl Interruptible {
    pub fn new(control: &Control) -> Self {
        // Without the handlers, Ctrl-C still ends the process.
        let _ = flag::register_conditional_default(SIGINT, control.cancel_flag());
        let _ = flag::register(SIGINT, control.cancel_flag());
        Interruptible
    }
}

impl Drop for Interruptible {
    fn drop(&mut self) {
        let _ = flag::register_conditional_default(SIGINT, Arc::new(true.into()));
    }
}

enum Message<M, T> {
    Part(M),
    Done(T),
}

/// Runs `work` on its own thread, and passes what it tells to `hear`, which says whether it has printed anything yet.
///
/// One long multiplication cannot be interrupted, so work that does not stop in time is left behind, to end with the process.
pub fn watched<M: Send + 'static, T: Send + 'static>(
    control: &Control,
    work: impl FnOnce(&dyn Fn(M)) -> T + Send + 'static,
    mut hear: impl FnMut(M) -> bool,
) -> Result<T, Undecided> {
    let _interruptible = Interruptible::new(control);
    let (sender, receiver) = mpsc::sync_channel(AHEAD);
    let worker = std::thread::spawn(move || {
        drop(sender.send(Message::Done(work(&|part| drop(sender.send(Message::Part(part)))))))
    });
    let (mut bar, mut ticks, mut overdue, mut printed) = (None, 0, 0, false);
    let result = loop {
        let message = receiver.try_recv().or_else(|_| {
            // To be woken for each row of a long list would cost nearly as much as to find it.
            std::thread::sleep(if printed { NAP } else { Duration::ZERO });
            receiver.recv_timeout(TICK)
        });
        match message {
            Ok(Message::Done(result)) => break Ok(result),
            Ok(Message::Part(part)) => {
                bar.take().inspect(ProgressBar::finish_and_clear);
                printed = hear(part);
                continue;
            }
            Err(RecvTimeoutError::Disconnected) => {
                break Err(control.internal(if worker.join().is_err() { "a panic" } else { "no result" }));
            }
            Err(RecvTimeoutError::Timeout) => ticks += 1,
        }
        match control.poll() {
            Err(stop) if overdue == PATIENCE => break Err(stop),
            Err(_) => overdue += 1,
            Ok(()) if ticks >= PATIENCE && !printed => {
                show(bar.get_or_insert_with(ProgressBar::no_length), control.progress())
            }
            Ok(()) => {}
        }
    };
    bar.inspect(ProgressBar::finish_and_clear);
    result
}

/// indicatif draws only when standard error is a terminal.
fn show(bar: &ProgressBar, Progress { stage, done, total }: Progress) {
    let template = if total.is_some() {
        "{spinner} {msg} {wide_bar} {human_pos}/{human_len} {elapsed}"
    } else {
        "{spinner} {msg} {elapsed}"
    };
    bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()));
    bar.update(|state| {
        state.set_len(total.unwrap_or(0));
        state.set_pos(done);
    });
    bar.set_message(stage.to_string());
}
