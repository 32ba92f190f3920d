//! `pellucid` beside PARI/GP, whole process against whole process. Prints the tables of docs/performance.md.
//!
//! Times are processor time over all threads, unless they say "on the clock": a second core earns nothing, and a busy
//! machine distorts little.
//!
//!     cargo bench --bench peers                     the sections that take a few minutes in all
//!     cargo bench --bench peers -- large sixty      those sections alone
//!     cargo bench --bench peers -- 75               one equation of that many digits, without gp

mod arithmetic;
mod classes;
mod exports;
mod family;
mod pell;
mod process;
mod proofs;
mod rational;
mod surveys;
mod throughput;

use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USUAL: [&str; 12] = [
    "small",
    "medium",
    "sixty",
    "family",
    "surveys",
    "throughput",
    "forms",
    "logarithms",
    "proofs",
    "classes",
    "tables",
    "rational",
];

fn section(name: &str) -> Result<()> {
    println!("\n## {name}\n");
    match name {
        "small" => pell::beside_gp(&[12, 14, 16, 18, 20], 40),
        "medium" => pell::beside_gp(&[22, 25, 30, 35, 40], 5),
        "large" => pell::beside_gp(&[45], 1),
        "sixty" => pell::alone(60, 3),
        "family" => family::run(),
        "surveys" => surveys::run(),
        "throughput" => throughput::run(),
        "forms" => arithmetic::forms(),
        "logarithms" => arithmetic::logarithms(),
        "proofs" => proofs::run(),
        "exports" => exports::run(),
        "classes" => classes::beside_gp(&[3, 6, 9, 10, 12, 15, 20, 25, 30], 10),
        "large-classes" => classes::beside_gp(&[35, 40], 3),
        "tables" => classes::tables(),
        "rational" => rational::run(),
        "imaginary" => classes::imaginary_alone(&[60, 70], 3),
        "factoring" => arithmetic::factoring(),
        _ => match name.parse() {
            Ok(digits @ 2..) => pell::alone(digits, 1),
            _ => Err(format!(
                "the sections are {}, large, factoring, large-classes, imaginary, exports, or a number of digits",
                USUAL.join(", ")
            )
            .into()),
        },
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs this too, in a build whose times would mean nothing.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let chosen: Vec<&str> = arguments.iter().map(String::as_str).filter(|name| !name.starts_with('-')).collect();
    match (if chosen.is_empty() { &USUAL[..] } else { &chosen }).iter().try_for_each(|name| section(name)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
