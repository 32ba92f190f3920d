//! The command line: one file a subcommand.

mod check;
mod completions;
mod export;
mod manual;
mod values;

#[cfg(feature = "solver")]
mod batch;
#[cfg(feature = "solver")]
mod class;
#[cfg(feature = "solver")]
mod equiv;
#[cfg(feature = "solver")]
mod forms;
#[cfg(feature = "solver")]
mod lean;
#[cfg(feature = "solver")]
mod open;
#[cfg(feature = "solver")]
mod picks;
#[cfg(feature = "solver")]
mod replay;
#[cfg(feature = "solver")]
mod search;
#[cfg(feature = "solver")]
mod solve;
#[cfg(feature = "solver")]
mod steps;
#[cfg(feature = "solver")]
mod survey;
#[cfg(feature = "solver")]
mod watch;
#[cfg(feature = "solver")]
mod work;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

const EXAMPLES: &str = r#"Examples:
  pellucid                                        open the workbench on a gallery
  pellucid "x^2 - 61y^2 = 1, x > 0, y > 0"        step through a proof
  pellucid solve "x^2 + y^2 = 65" --cert c.ron    solve, and save the proof
  pellucid check c.ron                            verify a proof
  pellucid class -39                              a class group"#;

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
    Class(Box<class::Arguments>),
    #[cfg(feature = "solver")]
    Reduce(forms::Reduce),
    #[cfg(feature = "solver")]
    Compose(forms::Compose),
    #[cfg(feature = "solver")]
    Replay(replay::Arguments),
    #[cfg(feature = "solver")]
    Batch(batch::Arguments),
    #[cfg(feature = "solver")]
    Survey(survey::Arguments),
    Export(export::Arguments),
    #[cfg(feature = "solver")]
    Lean(lean::Arguments),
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
    let line = parse_line(&std::env::args_os().collect::<Vec<_>>()).unwrap_or_else(|error| error.exit());
    let status = match line.command {
        #[cfg(feature = "solver")]
        Some(Command::Solve(arguments)) => solve::run(arguments),
        Some(Command::Check(arguments)) => check::run(&arguments),
        #[cfg(feature = "solver")]
        Some(Command::Equiv(arguments)) => equiv::run(arguments),
        #[cfg(feature = "solver")]
        Some(Command::Class(arguments)) => class::run(*arguments),
        #[cfg(feature = "solver")]
        Some(Command::Reduce(arguments)) => forms::reduce(&arguments),
        #[cfg(feature = "solver")]
        Some(Command::Compose(arguments)) => forms::compose(&arguments),
        #[cfg(feature = "solver")]
        Some(Command::Replay(arguments)) => replay::run(arguments),
        #[cfg(feature = "solver")]
        Some(Command::Batch(arguments)) => batch::run(arguments),
        #[cfg(feature = "solver")]
        Some(Command::Survey(arguments)) => survey::run(arguments),
        Some(Command::Export(arguments)) => export::run(&arguments),
        #[cfg(feature = "solver")]
        Some(Command::Lean(_)) => lean::run(),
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

/// A problem may begin with `-`, so clap takes a misspelt flag for one, and blames the real problem as surplus.
fn parse_line(words: &[OsString]) -> Result<CommandLine, clap::Error> {
    let line = CommandLine::try_parse_from(words);
    let is_word = |name: &str| name.len() > 2 && name.chars().all(|c| c.is_ascii_alphabetic() || c == '-');
    let subjects = match &line {
        #[cfg(feature = "solver")]
        Ok(CommandLine { command: Some(Command::Solve(arguments)), .. }) => vec![arguments.problem.as_str()],
        Err(error) if error.kind() == ErrorKind::UnknownArgument => {
            words.iter().skip(2).filter_map(|word| word.to_str()).take_while(|word| *word != "--").collect()
        }
        _ => Vec::new(),
    };
    let is_flag =
        |word: &&str| match word.strip_prefix("--") {
            Some(long) => is_word(long.split('=').next().unwrap_or_default()),
            None => line.is_err() && word.strip_prefix('-').is_some_and(|short| {
                is_word(short)
                    || matches!(short.as_bytes(), [letter] if !b"xy".contains(letter) && !letter.is_ascii_uppercase())
            }),
        };
    let blame = |flag: &str| {
        let strict = CommandLine::command()
            .mut_subcommands(|command| command.mut_args(|argument| argument.allow_hyphen_values(false)));
        let error = strict.try_get_matches_from([&words[0], &words[1], &flag.into()]).err()?;
        (error.kind() == ErrorKind::UnknownArgument).then_some(error)
    };
    let has_command = || words.get(1).is_some_and(|word| CommandLine::command().find_subcommand(word).is_some());
    match subjects.into_iter().filter(is_flag).filter(|_| has_command()).find_map(blame) {
        Some(error) => Err(error),
        None => line,
    }
}

/// Writes to standard output. A reader that has gone away is no error.
fn print(text: &str) -> Result<(), Complaint> {
    deliver(text).map(drop)
}

/// Writes to standard output, and says whether the reader is still there.
fn deliver(text: &str) -> Result<bool, Complaint> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Complaint(format!("cannot write the result: {error}"))),
    }
}

fn warn(message: &str) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "pellucid: {message}");
}
