//! `pellucid export --format coq`, under real coqc.

#[cfg(feature = "solver")]
mod solved;

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use crate::certificates::{alterations, every_frozen, export, frozen};
use crate::programs::{Ran, pellucid, run};

const COVERED: [&str; 16] = [
    "cattle",
    "direct",
    "empty-condition",
    "equivalence",
    "equivalence-succinct",
    "general",
    "modulus",
    "pell",
    "scan",
    "v2/direct",
    "v2/eliminated",
    "v2/joint-scan",
    "v2/list-complete",
    "v2/modulus",
    "v2/second-case",
    "v2/succinct",
];

fn coqc(file: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("proof.v"), file).unwrap();
    run(Command::new("coqc").args(["-q", "proof.v"]).current_dir(&folder), "")
}

/// The last theorem of a file, on one line.
fn claim(file: &str) -> String {
    let (_, theorem) = file.rsplit_once("Theorem pellucid_claim :").unwrap();
    let (claim, proof) = theorem.split_once(".\nProof.").unwrap();
    assert_eq!(proof.lines().count(), 1, "the theorem ends the file");
    claim.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Coq's verdict on each file. Those with one checker share a run, and those that it accepts are compiled to their end.
fn verdicts(files: &[String], expected: &[bool]) -> Vec<bool> {
    let mut runs = BTreeMap::<&str, Vec<(usize, &str)>>::new();
    for (number, file) in files.iter().enumerate() {
        let (checker, own) = file.split_at(file.find("Module Certificate.").unwrap());
        runs.entry(checker).or_default().push((number, own));
    }
    let mut verdicts = vec![false; files.len()];
    for (checker, parts) in runs {
        let modules = parts.iter().map(|&(number, own)| {
            let (data, rest) = own.split_once("Lemma accepted : ").unwrap();
            let call = rest.split_once(" = true.").unwrap().0;
            let rest =
                if expected[number] { format!("Lemma accepted : {rest}") } else { "End Certificate.".to_owned() };
            format!("Module File{number}.\n{data}\nCompute {call}.\n{rest}\nEnd File{number}.\n")
        });
        let ran = coqc(&(checker.to_owned() + &modules.collect::<String>()));
        let found: Vec<_> = ran.output.lines().filter_map(|line| line.trim().strip_prefix("= ")).collect();
        assert_eq!(ran.status, 0, "{}\n{}", ran.errors, parts[found.len().saturating_sub(1)].1);
        assert_eq!(found.len(), parts.len());
        parts.iter().zip(found).for_each(|(&(number, _), verdict)| verdicts[number] = verdict == "true");
    }
    verdicts
}

/// Exports each certificate by force, and compares the two checkers. Returns how many are valid, and how many are not.
fn assert_agreement(certificates: &[String]) -> [usize; 2] {
    let exports = certificates.iter().map(|certificate| (certificate, export(certificate, "coq")));
    let (certificates, exports): (Vec<_>, Vec<_>) = exports.filter(|(_, ran)| ran.status <= 1).unzip();
    let (files, ours): (Vec<_>, Vec<_>) = exports.into_iter().map(|ran| (ran.output, ran.status == 0)).unzip();
    for ((certificate, coq), ours) in certificates.iter().zip(verdicts(&files, &ours)).zip(&ours) {
        assert_eq!(coq, *ours, "{certificate}");
    }
    [true, false].map(|verdict| ours.iter().filter(|ours| **ours == verdict).count())
}

#[test]
fn a_file_compiles_alone_and_assumes_only_machine_integers() {
    for (name, statement) in [
        ("cattle", "exists x y : Z, x^2 - 4729494*y^2 - 1 = 0 /\\ 1 <= x /\\ 1 <= y /\\ y mod 9314 = 0"),
        (
            "equivalence-succinct",
            "exists p q r s : Z, p*s - q*r = 1 /\\ forall x y : Z, \
             (p*x + q*y)^2 - 61*(r*x + s*y)^2 = -3*x^2 + 14*x*y + 4*y^2",
        ),
        (
            "v2/list-complete",
            "forall x y : Z, x^2 + y^2 - 65 = 0 /\\ 1 <= x /\\ 1 <= y -> \
             (x, y) = (8, 1) \\/ (x, y) = (1, 8) \\/ (x, y) = (7, 4) \\/ (x, y) = (4, 7)",
        ),
    ] {
        let file = export(&frozen(name), "coq").output;
        assert_eq!(claim(&file), statement);
        // Read in a scope with only ZArith, the statement is the same.
        let (requirements, rest) = file.split_at(file.find("Module Integers.").unwrap());
        let ran = coqc(&format!(
            "Require Import ZArith.\nDefinition plain := ({statement})%Z.\n{requirements}{rest}\
             Definition same : plain := pellucid_claim.\nPrint Assumptions same.\n"
        ));
        assert_eq!((ran.status, ran.errors.as_str()), (0, ""), "{name}");
        let names = ran.output.lines().skip(1).filter(|line| !line.starts_with(' '));
        let assumed: Vec<_> = names.filter_map(|line| line.split(' ').next()).collect();
        assert!(!assumed.is_empty(), "{}", ran.output);
        assert!(
            assumed.iter().all(|name| name.starts_with("PrimInt63.") || name.starts_with("Uint63.")),
            "{assumed:?}"
        );
    }
}

#[test]
fn a_false_claim_is_written_only_by_force_and_does_not_compile() {
    let altered = frozen("pell").replace("\"0\", \"-1\")", "\"0\", \"-2\")");
    let ran = pellucid(&["export", "-", "--format", "coq"], &altered);
    assert_eq!((ran.status, ran.output.as_str()), (1, ""));
    let file = export(&altered, "coq").output;
    assert!(claim(&file).contains("x^2 - 61*y^2 - 2 = 0"));
    let ran = coqc(&file);
    assert!(ran.status == 1 && ran.errors.contains("check_solvable"), "{}", ran.errors);
}

#[test]
fn any_other_certificate_is_refused_by_name() {
    for (name, certificate) in every_frozen() {
        let ran = export(&certificate, "coq");
        if COVERED.contains(&name.as_str()) {
            assert_eq!(ran.status, 0, "{name}: {}", ran.errors);
            continue;
        }
        assert_eq!((ran.status, ran.output.as_str()), (2, ""), "{name}");
        match ran.errors.split('`').nth(1) {
            Some(kind) => assert!(certificate.contains(kind), "{name}: {}", ran.errors),
            None if certificate.contains("over:") => assert!(ran.errors.contains("rational points"), "{name}"),
            None => assert!(certificate.contains("complete: false") && ran.errors.contains("the first"), "{name}"),
        }
    }
}

#[test]
#[cfg_attr(not(feature = "solver"), ignore = "slow, and the same in every build")]
fn coq_and_the_checker_agree_on_altered_certificates() {
    let mut certificates = COVERED.map(frozen).to_vec();
    for name in COVERED {
        let alterations = alterations(&frozen(name));
        certificates.extend(alterations.iter().rev().step_by(alterations.len().div_ceil(60)).cloned());
    }
    let [valid, invalid] = assert_agreement(&certificates);
    assert!(valid > 50 && invalid > 300, "{valid} and {invalid}");
}

#[test]
#[cfg_attr(not(feature = "solver"), ignore = "slow, and the same in every build")]
fn the_sources_compile_as_a_library() {
    let folder = tempfile::tempdir().unwrap();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/coq")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|ending| ending == "v") {
            let source = fs::read_to_string(&path).unwrap();
            assert!(!["Admitted", "Axiom", "Parameter"].iter().any(|word| source.contains(word)), "{path:?}");
            fs::write(folder.path().join(path.file_name().unwrap()), source).unwrap();
        }
    }
    let script = "set -e; for file in $(coqdep -Q . Pellucid -sort *.v); do coqc -q -Q . Pellucid $file; done";
    let ran = run(Command::new("sh").args(["-c", script]).current_dir(&folder), "");
    assert_eq!((ran.status, ran.errors.as_str()), (0, ""));
    assert!(folder.path().join("Refutation.vo").exists());
}

#[test]
fn coq_proves_the_residues_that_are_asked_for() {
    for (name, statement) in [("pell", "x mod 1000 = 49"), ("v2/list-complete", "Theorem pellucid_residues")] {
        let file = pellucid(&["export", "-", "--format", "coq", "--mod", "1000"], frozen(name)).output;
        assert!(file.contains(statement), "{}", claim(&file));
        assert_eq!(coqc(&file).status, 0, "{name}");
    }
}
