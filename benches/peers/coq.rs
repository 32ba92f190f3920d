//! Coq's time for an exported theorem, the proof of the checker included. Prints the table of docs/exports.md.

use std::process::Command;

use crate::Result;
use crate::pell::samples;
use crate::process::{self, digits_of_x, pellucid};

pub fn run() -> Result<()> {
    let directory = tempfile::tempdir()?;
    let [certificate, theorem] = ["proof.ron", "proof.v"].map(|name| directory.path().join(name));
    println!("| Equation, with x, y > 0 | Digits of x | File | `coqc` |");
    println!("|---|--:|--:|--:|");
    for (name, equation) in [
        ("The cattle problem", "x^2 - 4729494y^2 = 1, y = 0 mod 9314".to_owned()),
        ("x² − Dy² = 1, D of 60 digits", format!("x^2 - {}y^2 = 1", samples(60).next().unwrap_or_default())),
        ("x² − 5²⁰¹y² = −1", "x^2 - 5^201*y^2 = -1".to_owned()),
    ] {
        let solved = process::time(process::solve(&equation, &certificate).arg("--positive"))?;
        process::time(pellucid(&["export", "--format", "coq", "--output"]).args([&theorem, &certificate]))?;
        let checked = process::time(Command::new("coqc").arg("-q").arg(&theorem))?;
        let (digits, size) = (digits_of_x(&solved.output)?, theorem.metadata()?.len() / 1000);
        println!("| {name} | {digits:.1e} | {size} kB | {} |", checked.time);
    }
    Ok(())
}
