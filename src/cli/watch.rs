//! Long work behind a progress bar, stopped by Ctrl-C or its deadline.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Once};
use std::time::Duration;

use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::warn;
use crate::control::{Control, Progress, Undecided};
use crate::handle::Handle;
use crate::worker::{Event, Worker};

const TICK: Duration = Duration::from_millis(100);
const PAUSE_BETWEEN_ROWS: Duration = Duration::from_millis(1);
const TICKS_BEFORE_BAR: u32 = 4;
const TICKS_BETWEEN_LINES: u32 = 100;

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

/// From now on SIGTERM lets the files that are being written be finished, and then ends the process as usual.
pub fn finish_files_on_termination() {
    static ONCE: Once = Once::new();
    #[cfg(unix)]
    ONCE.call_once(|| {
        use signal_hook::consts::SIGTERM;
        let (sender, registered) = std::sync::mpsc::channel();
        // The handler is set on the thread itself, so that there is none if the thread cannot be had.
        let _ = std::thread::Builder::new().stack_size(64 << 10).spawn(move || {
            let signals = signal_hook::iterator::Signals::new([SIGTERM]);
            let _ = sender.send(());
            if signals.is_ok_and(|mut signals| signals.forever().next().is_some()) {
                crate::files::between_writes(|| drop(signal_hook::low_level::emulate_default_handler(SIGTERM)));
            }
        });
        let _ = registered.recv();
    });
}

/// Runs `work` on a [`Worker`], and passes what it tells to `hear`, which says whether it has printed anything yet.
pub fn watched<P: Send + 'static, T: Send + 'static>(
    control: &Control,
    work: impl FnOnce(&dyn Fn(P)) -> T + Send + 'static,
    mut hear: impl FnMut(P) -> bool,
) -> Result<T, Undecided> {
    let _interruptible = Interruptible::new(control);
    let mut worker = Worker::spawn(&Handle(control.clone()), work)?;
    let (mut bar, mut ticks, mut printed) = (None, 0, false);
    let result = loop {
        let event = worker.ready().unwrap_or_else(|| {
            // To be woken for each row of a long list would cost nearly as much as to find it.
            std::thread::sleep(if printed { PAUSE_BETWEEN_ROWS } else { Duration::ZERO });
            worker.wait(TICK)
        });
        match event {
            Event::End(result) => break result,
            Event::Part(part) => {
                bar.take().inspect(ProgressBar::finish_and_clear);
                printed = hear(part);
            }
            Event::Silence => {
                ticks += 1;
                if ticks >= TICKS_BEFORE_BAR && !printed && control.poll().is_ok() {
                    show(bar.get_or_insert_with(ProgressBar::no_length), control.progress());
                }
                // A long run is often watched through a log.
                if control.work().is_some() && ticks % TICKS_BETWEEN_LINES == 0 && !io::stderr().is_terminal() {
                    warn(&line(control.progress()));
                }
            }
        }
    };
    bar.inspect(ProgressBar::finish_and_clear);
    result
}

fn time_left(left: Option<Duration>) -> String {
    left.filter(|left| left.as_secs() > 0)
        .map(|left| format!(", about {} left", HumanDuration(left)))
        .unwrap_or_default()
}

fn line(Progress { stage, done, total, left }: Progress) -> String {
    let count = total.map(|total| format!(": {} of {}", HumanCount(done), HumanCount(total))).unwrap_or_default();
    format!("{stage}{count}{}", time_left(left))
}

/// indicatif draws only when standard error is a terminal.
fn show(bar: &ProgressBar, Progress { stage, done, total, left }: Progress) {
    let template = if total.is_some() {
        "{spinner} {msg} {wide_bar} {human_pos}/{human_len} {elapsed}{prefix}"
    } else {
        "{spinner} {msg} {elapsed}"
    };
    bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()));
    bar.update(|state| {
        state.set_len(total.unwrap_or(0));
        state.set_pos(done);
    });
    bar.set_prefix(time_left(left));
    bar.set_message(stage.to_string());
}
