//! The paper's example, x² − 5^(2n+1)·y² = −1: how certificates and their checks grow.

use crate::Result;
use crate::process::{self, pellucid};

const EXPONENTS: [u32; 7] = [21, 51, 101, 201, 501, 1001, 2001];

/// What is measured for one equation, and the paper's bound on its check.
struct Sample {
    /// L, the bits of D.
    length: f64,
    bytes: f64,
    check: f64,
    bound: f64,
}

pub fn run() -> Result<()> {
    let directory = tempfile::tempdir()?;
    let certificate = directory.path().join("family.ron");
    println!("| D | L, bits | Solve | Certificate | Check | Size grows as | Check grows as | The bound grows as |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let mut previous: Option<Sample> = None;
    for exponent in EXPONENTS {
        let problem = format!("x^2 - 5^{exponent}*y^2 = -1, x > 0, y > 0");
        let solve = process::time(&mut process::solve(&problem, &certificate))?;
        process::digits_of_x(&solve.output)?;
        let check = process::time(pellucid(&["check"]).arg(&certificate))?.processor;
        let length = (f64::from(exponent) * 5f64.log2()).ceil();
        let bound = length.powi(5) * length.ln() * length.ln().ln();
        let sample = Sample { length, bytes: certificate.metadata()?.len() as f64, check: check.0, bound };
        let growth = |of: fn(&Sample) -> f64| {
            let power = |last: &Sample| (of(&sample) / of(last)).ln() / (length / last.length).ln();
            previous.as_ref().map_or(String::new(), |last| format!("L^{:.1}", power(last)))
        };
        let growths = [growth(|s| s.bytes), growth(|s| s.check), growth(|s| s.bound)].join(" | ");
        println!(
            "| 5^{exponent} | {length} | {} | {:.0} kB | {check} | {growths} |",
            solve.processor,
            sample.bytes / 1e3
        );
        previous = Some(sample);
    }
    Ok(())
}
