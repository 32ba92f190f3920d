//! The Lean package and `pellucid export --format lean`, under the real `lean`. `make test-lean` runs the ignored tests.

mod export;
#[cfg(feature = "solver")]
mod random;
#[cfg(feature = "solver")]
mod tactic;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::programs::{PELLUCID, run};

const PACKAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/lean");
const USUAL_AXIOMS: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

/// What Lean can reach beside itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Nothing,
    Package,
    #[cfg(feature = "solver")]
    PackageAndProgram,
}

/// What Lean said of one part of a file.
#[derive(Debug, Default)]
struct Said {
    errors: String,
    /// Warnings, and what commands printed.
    notes: String,
}

impl Said {
    /// The part must end in `#print axioms`.
    fn assert_proved(&self, part: &str) {
        assert_eq!(self.errors, "", "{part}");
        let (before, listed) = self.notes.split_once("depends on axioms: [").expect(&self.notes);
        assert!(!before.contains('\n'), "{part}: {before}");
        let mut axioms = listed.trim_end().trim_end_matches(']').split(',').map(str::trim);
        assert!(axioms.all(|axiom| USUAL_AXIOMS.contains(&axiom)), "{part}: {listed}");
    }
}

fn folder_of(program: &str) -> PathBuf {
    let path = env::var_os("PATH").unwrap();
    env::split_paths(&path).find(|folder| folder.join(program).is_file()).expect("`make test-lean` installs Lean")
}

/// Checks a file that is made of a head, of which Lean must say nothing, and some parts.
fn lean(reach: Reach, head: &str, parts: &[String]) -> Vec<Said> {
    let (folder, mut text, mut first_lines) = (tempfile::tempdir().unwrap(), format!("{head}\n"), Vec::new());
    for part in parts {
        first_lines.push(text.lines().count() as u64 + 1);
        text += &format!("{part}\n");
    }
    fs::write(folder.path().join("Proof.lean"), text).unwrap();
    let mut command = Command::new(folder_of("lean").join("lean"));
    command.args(["--json", "-DmaxErrors=0", "Proof.lean"]).current_dir(&folder).env_remove("LEAN_PATH");
    command.env("PATH", Path::new(PELLUCID).parent().unwrap());
    if [Reach::Nothing, Reach::Package].contains(&reach) {
        command.env("PATH", folder.path());
    }
    if reach != Reach::Nothing {
        command.env("LEAN_PATH", format!("{PACKAGE}/.lake/build/lib/lean"));
    }
    let (ran, mut said) = (run(&mut command, ""), Vec::from_iter(parts.iter().map(|_| Said::default())));
    for line in ran.output.lines() {
        let message: serde_json::Value = serde_json::from_str(line).expect(line);
        let part = first_lines.iter().rposition(|&first| Some(first) <= message["pos"]["line"].as_u64()).expect(line);
        let Said { errors, notes } = &mut said[part];
        *if message["severity"] == "error" { errors } else { notes } +=
            &format!("{}\n", message["data"].as_str().unwrap());
    }
    assert_eq!((ran.status == 0, ran.errors.as_str()), (said.iter().all(|own| own.errors.is_empty()), ""));
    said
}

#[test]
fn the_sources_assume_nothing() {
    for entry in fs::read_dir(format!("{PACKAGE}/Pellucid")).unwrap() {
        let path = entry.unwrap().path();
        let source = fs::read_to_string(&path).unwrap();
        let banned = ["sorry", "axiom", "native", "implemented_by", "extern", "skipKernelTC"];
        assert!(!banned.iter().any(|word| source.contains(word)), "{path:?}");
    }
}
