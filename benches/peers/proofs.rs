//! Refutations, lists and primes, which no peer proves but for the last.

use std::path::Path;

use rug::Integer;
use serde_json::Value;

use crate::Result;
use crate::pell::samples;
use crate::process::{self, Run, pellucid};

fn solve(problem: &str, flags: &[&str], certificate: &Path) -> Result<(Run, Value)> {
    let run = process::time(process::solve(problem, certificate).args(["--families", "0"]).args(flags))?;
    let answer: Value = serde_json::from_str(&run.output)?;
    if answer["proof"] != "checked" {
        return Err(format!("no proof for {problem}").into());
    }
    Ok((run, answer))
}

fn row(name: &str, solved: &Run, certificate: &Path, peer: Option<Run>) -> Result<()> {
    let check = process::time(pellucid(&["check"]).arg(certificate))?.processor;
    let peer = peer.map(|peer| format!("{:.1}", solved.processor.0 / peer.processor.0)).unwrap_or_default();
    println!(
        "| {name} | {} | {:.0} kB | {check} | {peer} |",
        solved.processor,
        certificate.metadata()?.len() as f64 / 1e3
    );
    Ok(())
}

pub fn run() -> Result<()> {
    let directory = tempfile::tempdir()?;
    let certificate = &directory.path().join("proof.ron");
    println!("| Claim | Solve and prove | Certificate | Check | Solving ÷ gp |");
    println!("|---|--:|--:|--:|--:|");
    for digits in [20, 30, 40, 50, 60] {
        // A prime D leaves no genus to refute by.
        for d in samples(digits).map(Integer::next_prime).filter(|d| d.mod_u(4) == 1) {
            let p = primal::Primes::all().skip(1000).find(|&p| d.jacobi(&p.into()) == 1).unwrap_or_default();
            let (solved, answer) = solve(&format!("x^2 - {d}y^2 = {p}"), &[], certificate)?;
            if answer["verdict"] == "unsolvable" {
                row(&format!("No solution, D of {digits} digits"), &solved, certificate, None)?;
                break;
            }
        }
    }
    for digits in [18, 22, 26] {
        let d = samples(digits).next().unwrap_or_default().next_prime();
        let (solved, answer) = solve(&format!("x^2 - {d}y^2 = 1, x > 0, y > 0"), &["--prove-list"], certificate)?;
        if answer["list_proof"] != "checked" {
            return Err(format!("the least solution for D = {d} was not proved least").into());
        }
        row(&format!("The least solution, D of {digits} digits"), &solved, certificate, None)?;
    }
    for digits in [100, 150, 300] {
        let p = samples(digits).next().unwrap_or_default().next_prime();
        let (solved, _) = solve(&format!("xy = {p}, x > 1, y > 1"), &["--prove-primes"], certificate)?;
        let peer = process::gp(&format!("print(primecertisvalid(primecert({p})))"))?;
        row(&format!("A prime of {digits} digits"), &solved, certificate, Some(peer))?;
    }
    Ok(())
}
