//! Every released format keeps a sample of each kind of proof in `tests/frozen`. They are never regenerated.

use std::fmt::Write;

use crate::certificate::{Certificate, Listing, Refutation, Subject};
use crate::check::{Audit, Settings, verify};
use crate::testing::traced;
use crate::trace::Record;

/// Each with its name and its text.
fn samples() -> Vec<(String, String, Certificate)> {
    let mut samples = Vec::new();
    for version in 1..=3 {
        let folder = format!("{}/tests/frozen/certificates-v{version}", env!("CARGO_MANIFEST_DIR"));
        for path in std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()) {
            let (name, text) = (path.file_stem().unwrap().display(), std::fs::read_to_string(&path).unwrap());
            samples.push((format!("v{version}/{name}"), text.clone(), Certificate::from_ron(&text).unwrap()));
        }
    }
    samples.sort_by(|left, right| left.0.cmp(&right.0));
    assert_eq!(samples.len(), 22 + 24 + 6);
    samples
}

#[test]
fn each_is_valid_and_is_written_as_it_was_read() {
    for (name, text, certificate) in samples() {
        super::assert_valid(&certificate);
        // The same claim, made afresh, gets the oldest format that can hold it.
        assert_eq!(Certificate::new(certificate.claim.clone()).to_ron(), text, "{name}");
    }
}

/// The items of every list in a text.
fn items(text: &str) -> usize {
    let (mut open, mut previous, mut count) = (Vec::new(), ' ', 0);
    for character in text.chars().filter(|character| !character.is_whitespace()) {
        count += usize::from(open.last() == Some(&'[') && "[,".contains(previous) && character != ']');
        match character {
            '(' | '[' => open.push(character),
            ')' | ']' => drop(open.pop()),
            _ => {}
        }
        previous = character;
    }
    count
}

#[test]
fn each_says_of_itself_what_its_text_does() {
    for (name, text, certificate) in samples() {
        let (claim, proof) = text.split_once(" proof: ").unwrap();
        let cases = if proof.contains("EachCase") { certificate.problem().unwrap().cases.len() } else { 0 };
        assert_eq!(certificate.length(), items(proof) - cases, "{name}");
        assert!(claim.to_lowercase().contains(&format!("claim: {}(", certificate.verdict())), "{name}");
        let listing = proof.split_once("later:").map(|(_, later)| Listing {
            count: 1 + later.split_once("rest:").unwrap().0.matches("proof:").count(),
            complete: proof.contains("complete: true"),
        });
        assert_eq!(certificate.listing(), listing, "{name}");
        let parts = certificate.refutation().into_iter().flat_map(|refutation| refutation.parts());
        let primes = parts.map(|part| match part {
            Refutation::Exhaustion { primes } => primes.len(),
            Refutation::Ideals(proof) => proof.primes.len(),
            _ => 0,
        });
        let primes: usize = primes.sum();
        match certificate.subject() {
            Subject::Forms([first, _]) => {
                let written = first.to_string().replace('[', "((\"").replace(", ", "\", \"").replace(']', "\")");
                assert!(claim.contains(&format!("forms: {written}")) && certificate.problem().is_none(), "{name}");
            }
            Subject::Problem(problem) => {
                assert_eq!(certificate.case(), Some(&problem.cases[usize::from(claim.contains("case: 1"))]), "{name}");
                assert_eq!(primes, proof.matches("value:").count(), "{name}");
            }
        }
    }
}

/// More work can make a released certificate inconclusive, and another trace means another reasoning. So neither may
/// change unnoticed.
#[test]
fn the_work_and_the_trace_of_each_are_on_record() {
    let mut table = "certificate                    work  facts  precision  digest    last place\n".to_owned();
    for (name, _, certificate) in samples() {
        let audit = &mut Audit::new(&Settings::default());
        verify(&certificate, audit).unwrap();
        let record = traced(&certificate, &Settings::default()).1;
        let Record { facts, program, ending, modulus, precision, .. } = &record;
        let text = format!("{:?}", (facts, program, ending, modulus, precision));
        let digest = text.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
        let (work, facts, precision) = (audit.spent(), record.facts.len(), record.precision.unwrap_or(0));
        let place = record.facts.last().unwrap().place;
        writeln!(table, "{name:26}{work:9}{facts:7}{precision:11}  {digest:08x}  {place}").unwrap();
    }
    insta::assert_snapshot!(table);
}
