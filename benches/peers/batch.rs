//! Many small Pell equations in one process.

use crate::Result;
use crate::process::{self, pellucid};

const LAST: u32 = 100_000;

pub fn run() -> Result<()> {
    let nonsquares = (2..=LAST).filter(|d| d.isqrt().pow(2) != *d);
    let problems: Vec<String> = nonsquares.map(|d| format!("x^2 - {d}y^2 = 1, x > 0, y > 0\n")).collect();
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(&file, problems.concat())?;
    let own = process::time(pellucid(&["batch", "--first", "1"]).arg(file.path()))?;
    let unit = "u = quadunit(4*D); if(norm(u) < 0, u = u^2); print(real(u))";
    let peer = process::gp(&format!("for(D = 2, {LAST}, if(!issquare(D), {unit}))"))?;

    let agree = |&(json, x): &(&str, &str)| {
        serde_json::from_str::<serde_json::Value>(json).is_ok_and(|answer| answer["solutions"][0]["x"]["value"] == x)
    };
    let agreed = own.output.lines().zip(peer.output.lines()).filter(agree).count();
    if agreed != problems.len() {
        return Err(format!("only {agreed} of {} answers agree with gp's", problems.len()).into());
    }
    println!("| Program | On the clock | Processor time | Equations a processor second |");
    println!("|---|--:|--:|--:|");
    for (name, run) in [("pellucid batch", &own), ("gp, quadunit", &peer)] {
        println!("| {name} | {} | {} | {:.0} |", run.time, run.processor, problems.len() as f64 / run.processor.0);
    }
    println!("\ngp ÷ pellucid: {:.3}", peer.processor.0 / own.processor.0);
    Ok(())
}
