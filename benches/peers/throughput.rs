//! Many solutions in one process, beside a gp loop that prints the same ones and proves nothing.

use serde_json::Value;

use crate::Result;
use crate::process::{self, Run, pellucid};

const LISTED: u32 = 10_000;

/// A loop that prints the first `count` powers of u.
fn powers(count: u32) -> String {
    format!(r#"v = u; for(i = 1, {count}, print(real(v), " ", imag(v)); v *= u)"#)
}

/// The solutions with y > 0 in lines of JSON, as gp prints them. Every answer must have been checked.
fn solutions(lines: &str) -> Result<Vec<String>> {
    let mut all = Vec::new();
    for line in lines.lines() {
        let answer: Value = serde_json::from_str(line)?;
        if answer["proof"] != "checked" {
            return Err(format!("no proof in {line}").into());
        }
        let value = |solution: &Value, name: &str| solution[name]["value"].as_str().unwrap_or_default().to_owned();
        let listed = answer["solutions"].as_array().into_iter().flatten();
        all.extend(listed.map(|solution| format!("{} {}", value(solution, "x"), value(solution, "y"))));
    }
    Ok(all)
}

fn compare(name: &str, own: &Run, peer: &Run) -> Result<()> {
    if !solutions(&own.output)?.iter().eq(peer.output.lines()) {
        return Err(format!("{name}: the solutions differ from gp's").into());
    }
    println!("| {name} | {} | {} | {:.1} |", own.processor, peer.processor, own.processor.0 / peer.processor.0);
    Ok(())
}

pub fn run() -> Result<()> {
    println!("| Task | pellucid | gp | pellucid ÷ gp |");
    println!("|---|--:|--:|--:|");
    let count = LISTED.to_string();
    let own = process::time(&mut pellucid(&[
        "solve",
        "x^2 - 2y^2 = 1",
        "--positive",
        "--first",
        &count,
        "--expand",
        "--json",
    ]))?;
    let peer = process::gp(&format!("u = 3 + 2*quadgen(8); {}", powers(LISTED)))?;
    compare(&format!("The first {LISTED} solutions"), &own, &peer)
}
