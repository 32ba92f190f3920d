//! Long work behind a progress bar, stopped by Ctrl-C or its deadline.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;

use crate::control::{Control, Progress, Undecided};

const TICK: Duration = Duration::from_millis(100);
/// Ticks before the bar appears, and ticks that work may take to notice that it should stop.
const PATIENCE: u32 = 4;

/// Runs `work` on its own thread. One long multiplication cannot be interrupted, so work that does not stop in time is
/// left behind, to end with the process.
pub fn watched<T: Send + 'static>(
    control: &Control,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Undecided> {
    // Without the handler, Ctrl-C still ends the process.
    let handler = signal_hook::flag::register(SIGINT, control.cancel_flag());
    let (sender, receiver) = mpsc::channel();
    let worker = std::thread::spawn(move || drop(sender.send(work())));
    let (mut bar, mut ticks, mut overdue) = (None, 0, 0);
    let result = loop {
        match receiver.recv_timeout(TICK) {
            Ok(result) => break Ok(result),
            Err(RecvTimeoutError::Disconnected) => {
                break Err(control.internal(if worker.join().is_err() { "a panic" } else { "no result" }));
            }
            Err(RecvTimeoutError::Timeout) => ticks += 1,
        }
        match control.poll() {
            Err(stop) if overdue == PATIENCE => break Err(stop),
            Err(_) => overdue += 1,
            Ok(()) if ticks >= PATIENCE => show(bar.get_or_insert_with(ProgressBar::no_length), control.progress()),
            Ok(()) => {}
        }
    };
    bar.inspect(ProgressBar::finish_and_clear);
    // From here Ctrl-C should end the process again, even while it waits to write to a pipe.
    if handler.is_ok() {
        let _ = signal_hook::flag::register_conditional_default(SIGINT, std::sync::Arc::new(true.into()));
    }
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
