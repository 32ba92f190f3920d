//! Running and timing the two programs.

use std::fmt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use crate::Result;

/// A quick run is repeated, up to this many times or for this long, and the best time counts.
const REPEATS: usize = 5;
const REPEAT_FOR: Duration = Duration::from_millis(500);

#[derive(Clone, Copy)]
pub struct Seconds(pub f64);

impl fmt::Display for Seconds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, unit) = if self.0 < 1.0 { (self.0 * 1e3, "ms") } else { (self.0, "s") };
        write!(out, "{value:.*} {unit}", usize::from(value < 100.0))
    }
}

pub struct Run {
    /// On the clock, from the start of the process to its exit.
    pub time: Seconds,
    /// User and system time, over all its threads.
    pub processor: Seconds,
    pub output: String,
}

pub fn pellucid(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pellucid"));
    command.args(arguments).stdin(Stdio::null());
    command
}

/// Solves, writes the first solution's certificate, and checks it before printing.
pub fn solve(problem: &str, certificate: &Path) -> Command {
    let mut command = pellucid(&["solve", problem, "--first", "1", "--json", "--cert"]);
    command.arg(certificate);
    command
}

/// Runs a script, with a stack that never has to grow.
pub fn gp(script: &str) -> Result<Run> {
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(&file, format!("{script}\nquit\n"))?;
    time(Command::new("gp").args(["-q", "-f", "-s", "1G"]).arg(file.path()).stdin(Stdio::null()))
}

/// The processor time of all the children that have ended.
fn children_seconds() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}

pub fn time(command: &mut Command) -> Result<Run> {
    let (began, mut best, mut least, mut runs) = (Instant::now(), f64::INFINITY, f64::INFINITY, 0);
    loop {
        let (spent, start) = (children_seconds()?, Instant::now());
        let output = command.output().map_err(|error| format!("cannot run {:?}: {error}", command.get_program()))?;
        best = best.min(start.elapsed().as_secs_f64());
        least = least.min(children_seconds()? - spent);
        runs += 1;
        if !output.status.success() {
            return Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into());
        }
        if runs == REPEATS || began.elapsed() > REPEAT_FOR {
            return Ok(Run {
                time: Seconds(best),
                processor: Seconds(least),
                output: String::from_utf8(output.stdout)?,
            });
        }
    }
}

/// One long run, and its peak resident memory in MiB, where Linux's /proc tells it.
pub fn watch(command: &mut Command) -> Result<(Run, Option<u64>)> {
    let file = tempfile::NamedTempFile::new()?;
    let (spent, start) = (children_seconds()?, Instant::now());
    let mut child = command.stdout(file.reopen()?).spawn()?;
    let mut peak = None;
    while child.try_wait()?.is_none() {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
        peak = peak.max(line.and_then(|kibibytes| kibibytes.trim().parse::<u64>().ok()));
        std::thread::sleep(Duration::from_millis(10));
    }
    let time = Seconds(start.elapsed().as_secs_f64());
    if !child.wait()?.success() {
        return Err(format!("{command:?} failed").into());
    }
    let processor = Seconds(children_seconds()? - spent);
    Ok((
        Run { time, processor, output: std::fs::read_to_string(&file)? },
        peak.map(|kibibytes| kibibytes.div_ceil(1024)),
    ))
}

/// The number of digits of x in the first solution of a JSON answer, whose proof must have been checked.
pub fn digits_of_x(json: &str) -> Result<f64> {
    let answer: serde_json::Value = serde_json::from_str(json)?;
    match answer["solutions"][0]["x"]["digits"].as_str() {
        Some(digits) if answer["proof"] == "checked" => Ok(digits.parse()?),
        _ => Err(format!("no checked solution in {json}").into()),
    }
}
