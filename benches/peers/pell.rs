//! x² − Dy² = 1 for random D: a checked solution, against gp's regulator alone.

use std::f64::consts::{LN_2, LN_10};

use fastrand::Rng;
use rug::Integer;

use crate::Result;
use crate::process::{self, Seconds, digits_of_x};

/// The same nonsquares on every run.
pub fn samples(digits: usize) -> impl Iterator<Item = Integer> {
    let mut random = Rng::with_seed(digits as u64);
    let draw = move || (1..digits).fold(Integer::from(random.u8(1..10)), |d, _| d * 10 + random.u8(0..10));
    std::iter::repeat_with(draw).filter(|d| !d.is_perfect_square())
}

fn equation(d: &Integer) -> String {
    format!("x^2 - {d}y^2 = 1, x > 0, y > 0")
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

pub fn beside_gp(sizes: &[usize], count: usize) -> Result<()> {
    let directory = tempfile::tempdir()?;
    println!("| Digits of D | Equations | pellucid | gp | gp ÷ pellucid | Least ratio | Ratio on the clock |");
    println!("|--:|--:|--:|--:|--:|--:|--:|");
    let mut all = Vec::new();
    for &digits in sizes {
        let [mut own, mut peer, mut ratios, mut clock] = [const { Vec::new() }; 4];
        for d in samples(digits).take(count) {
            let solved = process::time(&mut process::solve(&equation(&d), &directory.path().join("pell.ron")))?;
            let regulator = process::gp(&format!("printf(\"%.3f\", quadclassunit(4*{d}).reg)"))?;
            // x is half of ε or of ε², as the norm of ε is 1 or −1.
            let (length, log) = (digits_of_x(&solved.output)?, regulator.output.trim().parse::<f64>()?);
            if ![log, 2.0 * log].iter().any(|log| ((log - LN_2) / LN_10 - length).abs() < 1.01 + length * 1e-12) {
                return Err(format!("for D = {d}, x has {length} digits but gp's regulator is {log}").into());
            }
            own.push(solved.processor.0);
            peer.push(regulator.processor.0);
            ratios.push(regulator.processor.0 / solved.processor.0);
            clock.push(regulator.time.0 / solved.time.0);
        }
        let [own, peer] = [own, peer].map(|times| Seconds(geometric_mean(&times)));
        let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        let (ratio, clock) = (geometric_mean(&ratios), geometric_mean(&clock));
        println!("| {digits} | {count} | {own} | {peer} | {ratio:.1} | {least:.1} | {clock:.1} |");
        all.extend(ratios);
    }
    println!("\nGeometric mean of the ratios: {:.1}", geometric_mean(&all));
    println!("Starting gp and quitting: {}", process::gp("")?.processor);
    Ok(())
}

pub fn alone(digits: usize, count: usize) -> Result<()> {
    let directory = tempfile::tempdir()?;
    let certificate = directory.path().join("pell.ron");
    let memory = ["--memory", if digits > 90 { "1000G" } else { "4G" }];
    println!("| Digits of D | D | On the clock | Processor time | Peak memory | Digits of x | Certificate |");
    println!("|--:|---|--:|--:|--:|--:|--:|");
    for d in samples(digits).take(count) {
        let (run, peak) = process::watch(process::solve(&equation(&d), &certificate).args(memory))?;
        let peak = peak.map_or("unknown".into(), |mebibytes| format!("{mebibytes} MiB"));
        let (length, size) = (digits_of_x(&run.output)?, certificate.metadata()?.len() / 1000);
        println!("| {digits} | {d} | {} | {} | {peak} | {length:.1e} | {size} kB |", run.time, run.processor);
    }
    Ok(())
}
