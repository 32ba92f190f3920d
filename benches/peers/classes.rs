//! Class groups of both signs, against gp's `quadclassunit`.

use std::process::Command;

use rug::Integer;
use serde_json::Value;

use crate::Result;
use crate::pell::{geometric_mean, samples};
use crate::process::{self, Seconds};

/// The length of each later range.
const TABLE_SPAN: u32 = 2000;

fn discriminants(digits: usize, sign: i32) -> impl Iterator<Item = Integer> {
    samples(digits).map(move |size| size * sign).filter(|number| number.mod_u(4) < 2)
}

fn class(discriminant: &Integer) -> Command {
    process::pellucid(&["class", "--json", &discriminant.to_string()])
}

/// The invariant factors of each answer, as gp prints them.
fn structures(json: &str) -> Result<String> {
    let of = |line| {
        Ok(serde_json::from_str::<Value>(line)?["structure"].to_string().replace('"', "").replace(',', ", ") + "\n")
    };
    json.lines().map(of).collect()
}

/// Both processor times, if the two find the same groups.
fn times(own: &mut Command, script: &str) -> Result<[f64; 2]> {
    let (own, peer) = (process::time(own)?, process::gp(script)?);
    if structures(&own.output)? != peer.output {
        return Err(format!("gp finds other groups for {script}").into());
    }
    Ok([own.processor.0, peer.processor.0])
}

pub fn beside_gp(sizes: &[usize], count: usize) -> Result<()> {
    print!("PARI/GP {}", process::gp("print(version())")?.output);
    println!(
        "| Digits | Real: pellucid | gp | gp ÷ pellucid | Least | Imaginary: pellucid | gp | gp ÷ pellucid | Least |"
    );
    println!("|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for &digits in sizes {
        print!("| {digits} |");
        for sign in [1, -1] {
            let each = discriminants(digits, sign)
                .take(count)
                .map(|d| times(&mut class(&d), &format!("print(quadclassunit({d}).cyc)")));
            let pairs = each.collect::<Result<Vec<_>>>()?;
            let [own, peer] = [0, 1].map(|side| geometric_mean(&Vec::from_iter(pairs.iter().map(|pair| pair[side]))));
            let least = pairs.iter().map(|[own, peer]| peer / own).fold(f64::INFINITY, f64::min);
            print!(" {} | {} | {:.1} | {least:.1} |", Seconds(own), Seconds(peer), peer / own);
        }
        println!();
    }
    Ok(())
}

/// Every fundamental discriminant of a range, where starting a process counts for nothing.
pub fn tables() -> Result<()> {
    println!("| Range | Real: pellucid | gp | gp ÷ pellucid | Imaginary: pellucid | gp | gp ÷ pellucid |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let starts = ["10^7", "10^8", "5*10^8", "10^9", "10^10", "10^11", "10^13", "10^15"];
    let later = starts.map(|first| [first.to_owned(), format!("{first}+{TABLE_SPAN}")]);
    for [first, last] in [["2", "10^5"].map(str::to_owned)].into_iter().chain(later) {
        print!("| {first} to {last} |");
        for d in ["D", "-D"] {
            let (range, condition) = (format!("D={first}..{last}"), format!("{d} fundamental"));
            let mut own = process::pellucid(&["class", d, "--for", &range, "--where", &condition, "--jobs", "1"]);
            let script = format!("for(D = {first}, {last}, if(isfundamental({d}), print(quadclassunit({d}).cyc)))");
            let [own, peer] = times(&mut own, &script)?;
            print!(" {} | {} | {:.1} |", Seconds(own), Seconds(peer), peer / own);
        }
        println!();
    }
    Ok(())
}

pub fn imaginary_alone(sizes: &[usize], count: usize) -> Result<()> {
    println!("| Digits | Discriminant | Processor time | Peak memory |");
    println!("|--:|---|--:|--:|");
    for (digits, discriminant) in
        sizes.iter().flat_map(|&digits| discriminants(digits, -1).take(count).map(move |own| (digits, own)))
    {
        let (run, peak) = process::watch(&mut class(&discriminant))?;
        println!("| {digits} | {discriminant} | {} | {} MiB |", run.processor, peak.unwrap_or(0));
    }
    Ok(())
}
