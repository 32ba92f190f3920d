//! The real binary on a pseudo-terminal.

use std::io::{Read, Write};
use std::process::Command;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;
use vt100::MouseProtocolMode;

const BINARY: &str = env!("CARGO_BIN_EXE_pellucid");
/// Only so that a broken test ends. Nothing is timed.
const PATIENCE: Duration = Duration::from_secs(120);
const RIGHT: &str = "\x1b[C";

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    /// The line discipline before the program started.
    modes: String,
    home: TempDir,
}

impl Terminal {
    fn start(arguments: &[&str], variables: &[(&str, &str)]) -> Self {
        Terminal::running(BINARY, arguments, variables)
    }

    fn running(program: &str, arguments: &[&str], variables: &[(&str, &str)]) -> Self {
        let pty = native_pty_system().openpty(PtySize { rows: 40, cols: 120, ..PtySize::default() }).unwrap();
        let (home, mut command) = (TempDir::new().unwrap(), CommandBuilder::new(program));
        command.args(arguments);
        command.cwd(home.path());
        command.env("XDG_CONFIG_HOME", home.path());
        command.env("XDG_STATE_HOME", home.path());
        command.env("TERM", "xterm-256color");
        command.env_remove("NO_COLOR");
        variables.iter().for_each(|(name, value)| command.env(name, value));
        let modes = modes(&*pty.master);
        let child = pty.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pty.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut bytes) {
                let _ = sender.send(bytes[..length].to_vec());
            }
        });
        let keyboard = pty.master.take_writer().unwrap();
        let parser = vt100::Parser::new(40.try_into().unwrap(), 120.try_into().unwrap(), 0);
        Terminal { child, master: pty.master, keyboard, output, parser, modes, home }
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn screen(&self) -> String {
        self.parser.screen().rows(0, 120).map(|row| row.trim_end().to_owned() + "\n").collect()
    }

    #[track_caller]
    fn wait_until(&mut self, wanted: &str, test: impl Fn(&str) -> bool) -> &mut Self {
        while !test(&self.screen()) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                panic!("waited for\n{wanted}\nbut saw\n{}", self.screen())
            };
            self.parser.process(&bytes);
        }
        self
    }

    #[track_caller]
    fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |screen| screen.contains(text))
    }

    fn signal(&mut self, name: &str) -> &mut Self {
        let line = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
        self
    }

    fn is_taken(&self) -> [bool; 4] {
        let screen = self.parser.screen();
        let mouse = screen.mouse_protocol_mode() != MouseProtocolMode::None;
        [screen.alternate_screen(), screen.bracketed_paste(), mouse, modes(&*self.master) != self.modes]
    }

    /// Waits for the program to end, and requires that it has put everything back.
    #[track_caller]
    fn ends_restored(&mut self) -> ExitStatus {
        loop {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => self.parser.process(&bytes),
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
                Err(mpsc::RecvTimeoutError::Timeout) => panic!("still running:\n{}", self.screen()),
            }
        }
        assert_eq!(self.is_taken(), [false; 4]);
        assert!(!self.parser.screen().hide_cursor());
        self.child.wait().unwrap()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
        }
    }
}

fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().map(|modes| (modes.input_flags, modes.output_flags, modes.local_flags)))
}

#[test]
fn a_whole_sitting_replays_to_the_same_frame() {
    let mut terminal = Terminal::start(&[], &[]);
    terminal.wait_for("Famous equations").press("x^2 - 5^41y^2 = -1, x > 0, y > 0").wait_for("y ≥ 1");
    assert_eq!(terminal.is_taken(), [true; 4]);
    terminal.press("\r").wait_for("✓ valid").press("nnnn").wait_for("● step 2");
    terminal.press(&format!("{RIGHT}jj{RIGHT}")).wait_for("V₁, from step 1");
    terminal.press("------").wait_for("fixed at 24 bits").wait_for("x undecidable").wait_for("? inconclusive");
    terminal.press("s\r").wait_for("Saved session.ron");

    let session = terminal.home.path().join("session.ron");
    let replay =
        Command::new(BINARY).args(["replay", "--headless", "--size", "120x40"]).arg(&session).output().unwrap();
    let frame = String::from_utf8(replay.stdout).unwrap();
    assert!(replay.status.success());
    // Any key clears the message; this one has no other meaning.
    terminal.press("%").wait_until(&frame, |screen| screen == frame);
    assert!(terminal.press("q").ends_restored().success());

    let mut again = Terminal::start(&["replay", session.to_str().unwrap()], &[]);
    again
        .wait_for("take over")
        .press("G")
        .wait_for("fixed at 24 bits")
        .wait_until("the end", |screen| !screen.contains("→ next") && screen.contains("take over"));
    again.press("t%").wait_until(&frame, |screen| screen == frame);
    assert!(again.press("\x03").ends_restored().success());
}

#[test]
fn signals_end_the_process_and_restore_the_terminal() {
    for name in ["TERM", "HUP", "INT"] {
        let status = Terminal::start(&["x^2 - 61y^2 = 1"], &[]).wait_for("✓ valid").signal(name).ends_restored();
        assert!(status.signal().is_some(), "{name}: {status}");
    }
}

#[cfg(debug_assertions)]
#[test]
fn a_panic_restores_the_terminal_and_is_readable() {
    let mut terminal = Terminal::start(&[], &[("PELLUCID_PANIC_ON_KEY", "1"), ("RUST_BACKTRACE", "0")]);
    assert_eq!(terminal.wait_for("Famous equations").press("j").ends_restored().exit_code(), 101);
    assert!(terminal.screen().contains("PELLUCID_PANIC_ON_KEY is set"));
}

#[test]
fn a_hopeless_search_shows_at_once_and_stops_on_esc() {
    let mut terminal = Terminal::start(&["xy = (2^521 - 1)(2^607 - 1)"], &[]);
    terminal.wait_for("esc stop").wait_for("Derivation").press("\x1b").wait_for("undecided: stopped");
    assert!(terminal.press("q").ends_restored().success());
}

#[test]
fn no_color_keeps_reverse_video_and_drops_every_colour() {
    let mut terminal = Terminal::start(&["x^2 - 61y^2 = 1"], &[("NO_COLOR", "1")]);
    let screen = terminal.wait_for("✓ valid").wait_for("by a chain").parser.screen();
    let cells: Vec<_> = (0..40).flat_map(|row| (0..120).filter_map(move |column| screen.cell(row, column))).collect();
    assert!(cells.iter().all(|cell| (cell.fgcolor(), cell.bgcolor()) == Default::default()));
    assert!(cells.iter().any(|cell| cell.inverse()) && cells.iter().any(|cell| cell.bold()));
}

#[test]
fn ctrl_z_under_a_parent_process_gives_the_prompt_back() {
    let mut terminal =
        Terminal::running("bash", &["--norc", "--noprofile", "-i"], &[("PS1", "ready> "), ("PELLUCID", BINARY)]);
    // Like make, this shell waits for its child, and does not stop when that does.
    terminal.wait_for("ready>").press("sh -c '\"$PELLUCID\" x=y; true'\r").wait_for("✓ valid");
    terminal.press("\x1a").wait_for("Stopped").press("fg\r").wait_for("✓ valid");
    terminal.press("q").wait_until("the prompt", |screen| screen.trim_end().ends_with("ready>"));
    assert!(terminal.press("exit\r").ends_restored().success());
}

#[test]
fn a_terminal_that_closes_with_no_signal_ends_the_process() {
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let (home, mut command) = (TempDir::new().unwrap(), CommandBuilder::new(BINARY));
    // Only a controlling terminal sends SIGHUP.
    command.set_controlling_tty(false);
    command.env("XDG_CONFIG_HOME", home.path());
    command.env("XDG_STATE_HOME", home.path());
    command.env("TERM", "xterm-256color");
    let mut child = pty.slave.spawn_command(command).unwrap();
    let (mut reader, mut seen) = (pty.master.try_clone_reader().unwrap(), Vec::new());
    while !String::from_utf8_lossy(&seen).contains("quit") {
        let mut bytes = [0; 4096];
        let length = reader.read(&mut bytes).unwrap();
        seen.extend(&bytes[..length]);
    }
    drop((reader, pty));
    let (mut killer, (sender, ended)) = (child.clone_killer(), mpsc::channel());
    std::thread::spawn(move || sender.send(child.wait().unwrap()));
    let status = ended.recv_timeout(PATIENCE).inspect_err(|_| drop(killer.kill())).expect("the process still runs");
    assert_eq!(status.exit_code(), 2);
}

#[test]
fn a_burst_of_keys_is_read_to_its_end() {
    let mut terminal = Terminal::start(&["x^2 - 61y^2 = 1"], &[]);
    terminal.wait_for("✓ valid").press(&("jk".repeat(750) + "?")).wait_for("step into a formula");
    assert!(terminal.press("qq").ends_restored().success());
}
