//! Running the binary, and the programs that read what it writes.

use std::io::Write;
use std::process::{Command, Stdio};

pub const PELLUCID: &str = env!("CARGO_BIN_EXE_pellucid");

pub struct Ran {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

pub fn pellucid(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    run(Command::new(PELLUCID).args(arguments), input)
}

/// The JSON from a command that must succeed.
pub fn json(arguments: &[&str]) -> serde_json::Value {
    let ran = pellucid(arguments, "");
    assert_eq!(ran.status, 0, "{arguments:?}: {}{}", ran.output, ran.errors);
    serde_json::from_str(&ran.output).unwrap()
}

/// Runs the binary under a limit of the shell's.
#[cfg(all(feature = "solver", unix))]
pub fn under(ulimit: &str, arguments: &[&str], input: &str) -> Ran {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!(r#"ulimit {ulimit} && exec "$0" "$@""#), PELLUCID]);
    run(shell.args(arguments), input)
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Ran {
    let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = child.unwrap_or_else(|error| panic!("cannot run {command:?} ({error}); `make test` installs it"));
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.as_ref());
    let ended = std::thread::scope(|scope| {
        // A program may refuse its input before it has read it all.
        scope.spawn(move || drop(pipe.write_all(input)));
        child.wait_with_output().unwrap()
    });
    let [output, errors] = [ended.stdout, ended.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Ran { status: ended.status.code().unwrap_or_else(|| panic!("{command:?} was killed: {errors}")), output, errors }
}
