//! Surveys on one job, beside gp loops that print the same hits and prove nothing.

use serde_json::Value;

use crate::Result;
use crate::process::{self, pellucid};

struct Task {
    problem: &'static str,
    range: &'static str,
    /// The solutions that are listed in each row.
    first: u32,
    /// It prints the parameter of each hit, and then a solution.
    script: &'static str,
    /// Whether that must be the same solution as ours.
    is_least: bool,
}

const PELL: &str = "x^2 - Dy^2 = 1, x > 0, y > 0";

/// These make up the mean.
const USUAL: [Task; 5] = [
    Task {
        problem: PELL,
        range: "D=2..10^5",
        first: 1,
        script: r#"for(D = 2, 10^5, if(!issquare(D), u = quadunit(4*D); if(norm(u) < 0, u = u^2); print(D, " ", real(u), " ", imag(u))))"#,
        is_least: true,
    },
    Task {
        problem: "x^2 - Dy^2 = -1",
        range: "D=2..10^5",
        first: 0,
        script: "for(D = 2, 10^5, if(!issquare(D) && quadunitnorm(4*D) < 0, print(D)))",
        is_least: false,
    },
    Task {
        problem: "x^2 - 3Dy^2 = -8, 0 < x < 2^128, y > 0",
        range: "D=10^6..10^6+29999",
        first: 1,
        script: r#"B = 2^128;
            hit(d) = {my(r = sqrtint(d), P = 0, Q = 1, a, t, p = 1, o = 0, odd = 0); if(r^2 == d, return(0));
                while(p < B, if(odd && Q < 9, if(Q == 8, return(p)); if(Q == 2 && 2*p < B, return(2*p)));
                    a = (r + P)\Q; t = a*p + o; o = p; p = t; P = a*Q - P; Q = (d - P^2)/Q; odd = !odd); 0};
            for(D = 10^6, 10^6 + 29999, p = hit(3*D); if(p, print(D, " ", p, " ", sqrtint((p^2 + 8)/(3*D)))))"#,
        is_least: false,
    },
    Task {
        problem: "x^2 + y^2 = n",
        range: "n=10^12..10^12+29999",
        first: 1,
        script: r#"Q = Qfb(1, 0, 1); for(n = 10^12, 10^12 + 29999, s = qfbsolve(Q, n, 2); if(#s, print(n, " ", s)))"#,
        is_least: false,
    },
    Task {
        problem: "x^2 - 79y^2 = n",
        range: "n=1..50000",
        first: 1,
        script: r#"Q = Qfb(1, 0, -79); for(n = 1, 50000, s = qfbsolve(Q, n, 2); if(#s, print(n, " ", s)))"#,
        is_least: false,
    },
];

const FURTHER: [Task; 4] = [
    Task {
        problem: PELL,
        range: "D=2..10^5",
        first: 5,
        script: r#"for(D = 2, 10^5, if(!issquare(D), u = quadunit(4*D); if(norm(u) < 0, u = u^2); v = 1; for(i = 1, 5, v *= u; print(D, " ", real(v), " ", imag(v)))))"#,
        is_least: true,
    },
    Task {
        problem: "3x^2 + 2xy + 5y^2 = n",
        range: "n=1..10^5",
        first: 1,
        script: r#"Q = Qfb(3, 2, 5); for(n = 1, 10^5, s = qfbsolve(Q, n, 2); if(#s, print(n, " ", s)))"#,
        is_least: false,
    },
    Task {
        problem: "x^2 - Dy^2 = 7",
        range: "D=10^7..10^7+9999",
        first: 0,
        script: "for(D = 10^7, 10^7 + 9999, if(!issquare(D) && #qfbsolve(Qfb(1, 0, -D), 7), print(D)))",
        is_least: false,
    },
    Task {
        problem: "x^2 + y^2 = n",
        range: "n=10^20..10^20+2999",
        first: 1,
        script: r#"Q = Qfb(1, 0, 1); for(n = 10^20, 10^20 + 2999, s = qfbsolve(Q, n, 2); if(#s, print(n, " ", s)))"#,
        is_least: false,
    },
];

/// The lines that gp would print, or their first words. Every row must have been checked.
fn hits(task: &Task, output: &str) -> Result<Vec<String>> {
    let mut hits = Vec::new();
    for line in output.lines() {
        let row: Value = serde_json::from_str(line)?;
        let parameter = row["parameters"][&task.range[..1]].as_str().filter(|_| row["proof"] == "checked");
        let parameter = parameter.ok_or_else(|| format!("no proof in {line}"))?;
        let value = |solution: &Value, name: &str| solution[name]["value"].as_str().unwrap_or_default().to_owned();
        let written = |solution| format!("{parameter} {} {}", value(solution, "x"), value(solution, "y"));
        match task.is_least {
            true => hits.extend(row["solutions"].as_array().into_iter().flatten().map(written)),
            false => hits.push(parameter.to_owned()),
        }
    }
    Ok(hits)
}

/// Prints a row of the table, and gives its ratio.
fn compare(task: &Task) -> Result<f64> {
    let Task { problem, range, first, script, is_least } = *task;
    let flags = ["--for", range, "--first", &first.to_string(), "--only", "solvable", "--jobs", "1"];
    let (own, peer) = (process::time(pellucid(&["survey", problem]).args(flags))?, process::gp(script)?);
    let expected = peer.output.lines().map(|line| if is_least { line } else { line.split(' ').next().unwrap_or(line) });
    if !hits(task, &own.output)?.iter().eq(expected) {
        return Err(format!("{problem}: the hits differ from gp's").into());
    }
    let (ratio, hits) = (own.processor.0 / peer.processor.0, own.output.lines().count());
    println!("| `{problem}` | `{range}` | {first} | {hits} | {} | {} | {ratio:.2} |", own.processor, peer.processor);
    Ok(ratio)
}

pub fn run() -> Result<()> {
    println!("| Survey | Range | `--first` | Hits | pellucid | gp | pellucid ÷ gp |");
    println!("|---|---|--:|--:|--:|--:|--:|");
    let product: f64 = USUAL.iter().map(compare).product::<Result<_>>()?;
    FURTHER.iter().try_for_each(|task| compare(task).map(drop))?;
    println!("\nThe geometric mean of the first five ratios is {:.2}.", product.powf(0.2));
    Ok(())
}
