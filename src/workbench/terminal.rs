//! The real terminal: taking it, giving it back whatever happens, and the loop that feeds the app.

use std::io::{self, BufWriter, Write};
use std::mem::ManuallyDrop;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{panic, thread};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event,
};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::{App, Done, Request};
use super::canvas::Map;
use super::screen::draw;

/// Between two frames that show a job's progress.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);
/// A job that ends within this time is never seen to be running.
const GRACE: Duration = Duration::from_millis(12);

enum Message {
    Input(io::Result<Event>),
    Done(Box<Done>),
}

/// Runs the workbench until the user quits. Returns the first expectation that a replay did not meet.
pub fn run(mut app: App) -> io::Result<Option<String>> {
    // The theme has dealt with NO_COLOR; crossterm's own handling would reset bold and reverse video too.
    crossterm::style::force_color_output(true);
    restore_on_panic();
    #[cfg(unix)]
    restore_on_signals()?;
    let result = take().and_then(|()| drive(&mut app));
    restore();
    result.map(|()| app.unmet.take())
}

fn drive(app: &mut App) -> io::Result<()> {
    let screen = || Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())));
    // Dropping it would panic if the terminal has gone, and `restore` does its work.
    let (mut terminal, (sender, messages)) = (ManuallyDrop::new(screen()?), mpsc::channel());
    read_input(sender.clone())?;
    #[cfg(unix)]
    watch_for_hangup(sender.clone())?;
    let (mut map, mut stale, mut moved, mut drawn) = (Map::default(), true, Instant::now(), Instant::now());
    let mut waiting = None;
    loop {
        if let Some(job) = app.take_job() {
            let sender = sender.clone();
            thread::Builder::new()
                .name("job".to_owned())
                .stack_size(8 << 20)
                .spawn(move || drop(sender.send(Message::Done(Box::new(job())))))?;
            waiting = waiting.or_else(|| messages.recv_timeout(GRACE).ok());
        }
        // Input that has piled up is dealt with first, but a frame comes through even so.
        waiting = waiting.or_else(|| messages.try_recv().ok());
        let pressed = waiting.is_some() || app.pause() == Some(Duration::ZERO);
        if stale && (!pressed || drawn.elapsed() > PROGRESS_INTERVAL) {
            terminal.draw(|frame| map = draw(app, frame))?;
            app.limit_scroll(map.scroll_limit);
            (stale, drawn) = (false, Instant::now());
        }
        let patience = if app.task.is_some() {
            Some(PROGRESS_INTERVAL)
        } else {
            app.pause().map(|pause| pause.saturating_sub(moved.elapsed()))
        };
        let message = match (waiting.take(), patience) {
            (Some(message), _) => Ok(message),
            (None, Some(patience)) => messages.recv_timeout(patience),
            (None, None) => messages.recv().map_err(RecvTimeoutError::from),
        };
        match message {
            Ok(Message::Input(event)) => {
                let (event, was_still) = (event?, app.pause().is_none());
                #[cfg(debug_assertions)]
                panic_if_asked(&event);
                stale |= app.handle(&event, &map);
                if was_still {
                    moved = Instant::now();
                }
            }
            Ok(Message::Done(done)) => {
                app.finish(*done);
                (stale, moved) = (true, Instant::now());
            }
            Err(_) => {
                app.tick();
                (stale, moved) = (true, Instant::now());
            }
        }
        for request in std::mem::take(&mut app.requests) {
            match request {
                Request::Copy(text) => execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))?,
                Request::Suspend => {
                    suspend()?;
                    *terminal = screen()?;
                }
                Request::Quit => return Ok(()),
            }
        }
    }
}

/// A thread that blocks on the keyboard, so that an idle workbench never wakes.
fn read_input(sender: Sender<Message>) -> io::Result<()> {
    let read = move || {
        loop {
            let event = event::read();
            let failed = event.is_err();
            if sender.send(Message::Input(event)).is_err() || failed {
                return;
            }
        }
    };
    thread::Builder::new().name("input".to_owned()).spawn(read).map(drop)
}

/// A terminal can close with no SIGHUP, and crossterm's reader then spins instead of failing.
#[cfg(unix)]
fn watch_for_hangup(sender: Sender<Message>) -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, poll};

    let wait = move || {
        let screen = io::stdout();
        // A hangup is reported whether or not it is asked for.
        let mut watched = [PollFd::new(&screen, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
            let _ = sender.send(Message::Input(Err(io::Error::other("it was closed"))));
        }
    };
    thread::Builder::new().name("hangup".to_owned()).spawn(wait).map(drop)
}

fn take() -> io::Result<()> {
    enable_raw_mode()?;
    let clear = crossterm::terminal::Clear(crossterm::terminal::ClearType::All);
    execute!(io::stdout(), EnterAlternateScreen, clear, EnableMouseCapture, EnableBracketedPaste)
}

/// Errors are ignored: if the terminal has gone, there is nothing left to restore.
fn restore() {
    let _ = execute!(io::stdout(), DisableBracketedPaste, DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
    let _ = disable_raw_mode();
}

fn restore_on_panic() {
    let (drawing, usual) = (thread::current().id(), panic::take_hook());
    panic::set_hook(Box::new(move |panic| {
        // A job's panic is caught and shown as a message; printing it would only spoil the screen.
        if thread::current().id() == drawing {
            restore();
            usual(panic);
        }
    }));
}

#[cfg(unix)]
fn restore_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    let wait = move || {
        if let Some(signal) = signals.forever().next() {
            // With the lock held to the end, no frame can follow the restoration.
            let mut stdout = io::stdout().lock();
            restore();
            let _ = stdout.flush();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
            std::process::exit(128 + signal);
        }
    };
    thread::Builder::new().name("signals".to_owned()).spawn(wait).map(drop)
}

fn suspend() -> io::Result<()> {
    restore();
    // The shell waits for the whole job, which may be `make` and `cargo` as well.
    #[cfg(unix)]
    rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
    take()
}

/// Lets the tests see what a panic does to the terminal. Release builds leave it out.
#[cfg(debug_assertions)]
fn panic_if_asked(event: &Event) {
    assert!(
        !event.is_key_press() || std::env::var_os("PELLUCID_PANIC_ON_KEY").is_none(),
        "PELLUCID_PANIC_ON_KEY is set"
    );
}
