//! `pellucid check`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use num_bigint::BigInt;
use serde_json::{Value, json};

use super::{Complaint, Status, print, values, warn};
use crate::certificate::Certificate;
use crate::check::{Audit, Outcome, Place, Settings, verify};
use crate::control::{Control, Undecided};
use crate::files::{display_name, read_text};
use crate::handle::Handle;
use crate::limits::FILE_BYTES;
use crate::report::argument::size;
use crate::report::text::{ECHOED_DIGITS, Page, PrintedSolution, echo};
use crate::report::typeset::shorten_numbers;
use crate::report::values::{certified, require_residues};
use crate::report::{Detailed, facts, json, list_claim, proof_kind, reason};
use crate::worker::Worker;

const EXAMPLES: &str = "Examples:
  pellucid check c.ron
  pellucid check c.ron --mod 10^9+7
  pellucid check --json proofs/*.ron

Exit status: 0 valid, 1 invalid, 2 unreadable, 3 inconclusive. For many files, the first of 2, 1, 3, 0 that any has.";

/// Verify certificates with the independent checker
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Certificates; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Also give the certified solutions modulo M
    #[arg(long = "mod", value_name = "M", value_parser = values::positive_integer)]
    modulus: Option<BigInt>,
    /// Stop as "inconclusive" after this long on one file, its reading included
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    timeout: Option<Duration>,
    /// Print one line of JSON for each file
    #[arg(long)]
    json: bool,
}

pub(super) fn read_certificate(path: &Path) -> Result<Certificate, Complaint> {
    Certificate::from_ron(&read_text(path, FILE_BYTES)?)
        .map_err(|error| Complaint(format!("{} is not a readable certificate: {error}", display_name(path))))
}

pub fn run(arguments: &Arguments) -> Result<Status, Complaint> {
    let (many, mut statuses) = (arguments.files.len() > 1, Vec::new());
    for path in &arguments.files {
        let checked = match CheckedFile::in_time(path, arguments) {
            Ok(checked) => checked,
            Err(Unchecked { result, reason, status }) => {
                warn(&reason);
                if arguments.json && (many || status == Status::Undecided) {
                    print(&json::line(&json!({"result": result, "file": display_name(path), "reason": reason})))?;
                }
                statuses.push(status);
                continue;
            }
        };
        print(&match (arguments.json, many) {
            (true, _) => format!("{}\n", checked.to_json(path)),
            (false, true) => format!("{}: {} ({})\n", display_name(path), checked.summary(), checked.claim()),
            (false, false) => checked.to_text(arguments.modulus.as_ref()),
        })?;
        statuses.push(match checked.outcome {
            Outcome::Valid => Status::Success,
            Outcome::Invalid(_) => Status::Refused,
            Outcome::Inconclusive(_) => Status::Undecided,
        });
    }
    Ok([Status::BadInput, Status::Refused, Status::Undecided]
        .into_iter()
        .find(|status| statuses.contains(status))
        .unwrap_or(Status::Success))
}

/// A file of which not even the claim is known.
struct Unchecked {
    result: &'static str,
    reason: String,
    status: Status,
}

struct CheckedFile {
    certificate: Certificate,
    outcome: Outcome,
    /// All that a valid proof of solvability gives, unless working out their digits passes the checker's limits.
    solutions: Vec<Vec<Detailed>>,
}

impl CheckedFile {
    /// Reading may wait for ever on a pipe, so under a timeout the work has a thread of its own.
    fn in_time(path: &Path, Arguments { timeout, modulus, .. }: &Arguments) -> Result<Self, Unchecked> {
        let handle = timeout.iter().copied().fold(Handle::default(), Handle::timeout);
        let (own, modulus, control) = (path.to_owned(), modulus.clone(), handle.0.clone());
        let work =
            move || read_certificate(&own).map(|certificate| CheckedFile::new(certificate, modulus.as_ref(), &control));
        let checked = match timeout {
            None => Ok(work()),
            Some(_) => Worker::<(), _>::spawn(&handle, move |_| work()).and_then(Worker::finish),
        };
        let late =
            |stop: Undecided| format!("{} is inconclusive: {} while it was being read", display_name(path), stop.cause);
        checked
            .map_err(|stop| Unchecked { result: "inconclusive", reason: late(stop), status: Status::Undecided })?
            .map_err(|Complaint(reason)| Unchecked { result: "unreadable", reason, status: Status::BadInput })
    }

    fn new(certificate: Certificate, modulus: Option<&BigInt>, control: &Control) -> Self {
        let audit = &mut Audit::new(&Settings::under(control));
        let result = verify(&certificate, audit);
        let objection = certificate.problem().and_then(|problem| require_residues(problem, modulus).err());
        let modulus = modulus.filter(|_| objection.is_none());
        objection.into_iter().for_each(|cause| warn(&format!("--mod is left out: {cause}")));
        let solutions = match &result {
            Ok(denoted) => certified(&certificate, denoted.as_ref(), modulus, control).unwrap_or_else(|cause| {
                warn(&format!("the certificate is valid, but its digits and residues were not reached: {cause}"));
                Vec::new()
            }),
            Err(_) => Vec::new(),
        };
        CheckedFile { certificate, outcome: result.into(), solutions }
    }

    fn summary(&self) -> String {
        let summary = match &self.outcome {
            Outcome::Valid => "valid".to_owned(),
            Outcome::Invalid(failure) => format!("invalid at {failure}"),
            Outcome::Inconclusive(doubt) => format!("inconclusive at {doubt}"),
        };
        shorten_numbers(&summary, ECHOED_DIGITS)
    }

    fn verdict(&self) -> String {
        let list = list_claim(&self.certificate).map(|claim| format!(", with {claim}"));
        format!("{}{}", self.certificate.verdict(), list.unwrap_or_default())
    }

    fn claim(&self) -> String {
        format!("claims {}: {}", self.verdict(), echo(self.certificate.subject()))
    }

    fn to_text(&self, modulus: Option<&BigInt>) -> String {
        let mut page = Page::default();
        page.subject(self.certificate.subject());
        page.field("Claim", self.verdict());
        page.field("Proof", proof_kind(&self.certificate));
        page.field("Result", self.summary());
        if self.outcome == Outcome::Valid
            && let Some(reason) = reason(&self.certificate)
        {
            page.field("Reason", reason);
        }
        if let Some(problem) = self.certificate.problem().filter(|_| !self.solutions.is_empty()) {
            page.heading(if self.solutions.len() == 1 { "The certified solution" } else { "The certified solutions" });
            let rows = self
                .solutions
                .iter()
                .cloned()
                .zip(1..)
                .map(|(values, place): (_, usize)| PrintedSolution { place: place.into(), values });
            page.solutions(problem, None, rows.collect(), modulus);
        }
        page.0
    }

    fn to_json(&self, path: &Path) -> Value {
        let (result, place) = match &self.outcome {
            Outcome::Valid => ("valid", None),
            Outcome::Invalid(failure) => ("invalid", Some(failure.place())),
            Outcome::Inconclusive(doubt) => ("inconclusive", Some(doubt.place())),
        };
        let (problem, verdict) = (json::subject(self.certificate.subject()), self.certificate.verdict().to_string());
        let mut value = json!({"result": result, "problem": problem, "verdict": verdict, "file": display_name(path)});
        if let Some(list) = self.certificate.list() {
            value["listed"] = (list.later.len() + 1).to_string().into();
            value["complete"] = list.complete.into();
            value["order"] = self.certificate.problem().map(size).into();
        }
        if let Some(place) = place {
            value["place"] = place.to_string().into();
            value["step"] = if let Place::Step(step) = place { step.to_string() } else { place.to_string() }.into();
            value["reason"] = self.summary().into();
        }
        if let Outcome::Invalid(failure) = &self.outcome {
            value["identity"] = failure.rule().identity().into();
            value["sides"] = json!(facts::sides(&failure.0));
        }
        if let Some(problem) = self.certificate.problem().filter(|_| !self.solutions.is_empty()) {
            let written =
                self.solutions.iter().map(|values| json!(json::solution(problem, values.iter().map(json::detailed))));
            value["solutions"] = written.collect();
            value["solution"] = value["solutions"][0].clone();
        }
        value
    }
}
