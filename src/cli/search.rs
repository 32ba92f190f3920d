//! The flags that every searching command has, and what they do.

use std::path::{Path, PathBuf};
use std::time::Duration;

use num_bigint::BigInt;

use super::watch::finish_files_on_termination;
use super::work::WorkFlags;
use super::{Complaint, values, warn};
use crate::api::Options;
use crate::certificate::Certificate;
use crate::control::Control;
use crate::files::{display_name, write_atomically};
use crate::forms::engine::Engine;
use crate::limits::FILE_BYTES;
use crate::parse::{Least, Setting};
use crate::prove::Witnesses;
use crate::statement::ParseError;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum EngineName {
    /// The fastest for the size of the discriminant
    Auto,
    /// Step through the whole cycle
    Walk,
    /// Baby-step giant-step, up to 30 digits; needs no hypothesis
    #[value(alias = "baby-giant")]
    Bsgs,
    /// Sieve for relations; a "no" and the order of solutions then rest on GRH
    #[value(alias = "index")]
    IndexCalculus,
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Search")]
pub struct Limits {
    /// Stop as "undecided" after this long
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    timeout: Option<Duration>,
    /// The most memory for tables, lists and digits, such as 512M or 2G [default: 1G, but any for --expand]
    #[arg(long, value_name = "SIZE", value_parser = values::bytes)]
    memory: Option<usize>,
    /// The method for the cycle of a hyperbola
    #[arg(long, value_name = "NAME", value_enum, default_value = "auto")]
    engine: EngineName,
    /// A known prime factor of a number that has to be factored; may be repeated
    #[arg(long = "factor", value_name = "P", value_parser = values::positive_integer)]
    factors: Vec<BigInt>,
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Search")]
pub struct SearchFlags {
    #[command(flatten)]
    pub limits: Limits,
    /// Use the paper's succinct certificate on a hyperbola, however short the solution
    #[arg(long)]
    succinct: bool,
    /// Prove a prime of any length where a proof needs it, not only up to 150 digits
    #[arg(long)]
    prove_primes: bool,
    /// Test filters such as `x prime` on up to N solutions [default: a million, or ten seconds of work]
    #[arg(long, value_name = "N", value_parser = values::count)]
    test_limit: Option<u64>,
}

impl Limits {
    /// The flag that can change an answer, but for the limits on time and memory.
    pub fn identity(&self) -> Option<String> {
        clap::ValueEnum::to_possible_value(&self.engine).map(|name| format!("engine:{}", name.get_name()))
    }

    /// With the limit on memory.
    pub fn control(&self) -> Control {
        self.memory.into_iter().fold(Options::default(), Options::memory).control
    }

    /// Options for one question. Their timeout starts now.
    pub fn options_under(&self, control: Control) -> Options {
        let control = self.timeout.into_iter().fold(control, Control::with_timeout);
        let engine = match self.engine {
            EngineName::Auto => Engine::Auto,
            EngineName::Walk => Engine::Walk,
            EngineName::Bsgs => Engine::BabyGiant,
            EngineName::IndexCalculus => Engine::IndexCalculus,
        };
        let (timeout, witnesses, proves_long_primes, test_limit) = Default::default();
        Options { control, timeout, engine, factors: self.factors.clone(), witnesses, proves_long_primes, test_limit }
    }
}

impl SearchFlags {
    /// Options for the only question of a run.
    pub fn options(&self, work: &WorkFlags) -> Result<Options, Complaint> {
        Ok(self.options_under(work.added_to(self.limits.control())?))
    }

    /// The flags that can change an answer, but for the limits on time and memory.
    pub fn identity(&self) -> impl Iterator<Item = String> {
        let switches = [("succinct", self.succinct), ("prove-primes", self.prove_primes)];
        let switches = switches.into_iter().filter(|(_, is_on)| *is_on).map(|(name, _)| name.to_owned());
        self.limits
            .identity()
            .into_iter()
            .chain(switches)
            .chain(self.test_limit.map(|limit| format!("test-limit:{limit}")))
    }

    /// Options for one problem. Their timeout starts now.
    pub fn options_under(&self, control: Control) -> Options {
        Options {
            witnesses: if self.succinct { Witnesses::Succinct } else { Witnesses::Shortest },
            proves_long_primes: self.prove_primes,
            test_limit: self.test_limit,
            ..self.limits.options_under(control)
        }
    }
}

/// Conditions that flags add to every problem.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Conditions {
    /// Require the variables to be at least 0
    #[arg(long)]
    nonneg: bool,
    /// Require the variables to be above 0
    #[arg(long)]
    positive: bool,
    /// Require the variables to be coprime
    #[arg(long)]
    primitive: bool,
    /// Let the two variables be rational numbers
    #[arg(long)]
    rational: bool,
}

impl Conditions {
    pub fn switches(self) -> [(&'static str, bool); 4] {
        [
            ("nonneg", self.nonneg),
            ("positive", self.positive),
            ("primitive", self.primitive),
            ("rational", self.rational),
        ]
    }

    pub fn setting(self) -> Setting {
        let least = if self.positive { Some(Least::One) } else { self.nonneg.then_some(Least::Zero) };
        Setting { least, coprime: self.primitive, rational: self.rational, ..Setting::default() }
    }
}

/// Parses an argument, or complains with the faulty span underlined.
pub fn parse<T>(text: &str, read: impl FnOnce(&str) -> Result<T, ParseError>) -> Result<T, Complaint> {
    read(text).map_err(|error| Complaint(error.explanation(text)))
}

/// Writes a certificate, unless `check` would refuse the file for its size.
pub fn write_certificate(path: &Path, certificate: &Certificate) -> Result<(), Complaint> {
    let text = certificate.to_ron();
    if text.len() as u64 > FILE_BYTES {
        return Err(Complaint(format!(
            "the certificate is past the limit of {} MiB, so {} was not written",
            FILE_BYTES >> 20,
            display_name(path)
        )));
    }
    finish_files_on_termination();
    Ok(write_atomically(path, text.as_bytes())?)
}

/// Carries out `--cert`.
pub fn save(path: Option<&PathBuf>, certificate: Option<&Certificate>) -> Result<(), Complaint> {
    match (path, certificate) {
        (Some(path), Some(certificate)) => write_certificate(path, certificate)?,
        (Some(path), None) => warn(&format!("there is no proof, so {} was not written", display_name(path))),
        (None, _) => {}
    }
    Ok(())
}
