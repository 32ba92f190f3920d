//! The command line: one file a subcommand.

mod check;
mod completions;
mod export;
mod manual;
mod values;

#[cfg(feature = "solver")]
mod batch;
#[cfg(feature = "solver")]
mod equiv;
#[cfg(feature = "solver")]
mod open;
#[cfg(feature = "solver")]
mod replay;
#[cfg(feature = "solver")]
mod search;
#[cfg(feature = "solver")]
mod solve;
#[cfg(feature = "solver")]
mod watch;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

const EXAMPLES: &str = r#"Examples:
  pellucid                                        open the workbench on a gallery
  pellucid "x^2 - 61y^2 = 1, x > 0, y > 0"        step through a proof
  pellucid solve "x^2 + y^2 = 65" --cert c.ron    solve, and save the proof
  pellucid check c.ron                            verify a proof"#;

/// Solves ax² + bxy + cy² + dx + ey + f = 0 over the integers, and proves the answer.
#[derive(Parser)]
#[command(name = "pellucid", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[cfg(feature = "solver")]
    #[command(flatten)]
    workbench: open::Arguments,
}

#[derive(Subcommand)]
enum Command {
    #[cfg(feature = "solver")]
    Solve(solve::Arguments),
    Check(check::Arguments),
    #[cfg(feature = "solver")]
    Equiv(equiv::Arguments),
    #[cfg(feature = "solver")]
    Replay(replay::Arguments),
    #[cfg(feature = "solver")]
    Batch(batch::Arguments),
    Export(export::Arguments),
    Completions(completions::Arguments),
    Manual(manual::Arguments),
}

/// The exit status of every command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Success = 0,
    /// A certificate is invalid, or an expectation failed.
    Refused = 1,
    BadInput = 2,
    Undecided = 3,
}

/// A message for standard error. It ends the command with [`Status::BadInput`].
#[derive(Debug)]
struct Complaint(String);

impl<E: std::error::Error> From<E> for Complaint {
    fn from(error: E) -> Self {
        Complaint(error.to_string())
    }
}

pub fn run() -> ExitCode {
    let line = CommandLine::parse();
    let status = match line.command {
        #[cfg(feature = "solver")]
        Some(Command::Solve(arguments)) => solve::run(arguments),
        Some(Command::Check(arguments)) => check::run(&arguments),
        #[cfg(feature = "solver")]
        Some(Command::Equiv(arguments)) => equiv::run(arguments),
        #[cfg(feature = "solver")]
        Some(Command::Replay(arguments)) => replay::run(arguments),
        #[cfg(feature = "solver")]
        Some(Command::Batch(arguments)) => batch::run(arguments),
        Some(Command::Export(arguments)) => export::run(&arguments),
        Some(Command::Completions(arguments)) => completions::run(&arguments),
        Some(Command::Manual(_)) => manual::run(),
        #[cfg(feature = "solver")]
        None => open::run(line.workbench),
        #[cfg(not(feature = "solver"))]
        None => Err(Complaint("name a command; --help lists them".to_owned())),
    };
    let status = status.unwrap_or_else(|Complaint(message)| {
        warn(&message);
        Status::BadInput
    });
    ExitCode::from(status as u8)
}

/// Writes to standard output. A reader that has gone away is no error.
fn print(text: &str) -> Result<(), Complaint> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Complaint(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

fn warn(message: &str) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "pellucid: {message}");
}
