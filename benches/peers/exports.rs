//! What Lean, Coq and gp take of each kind of claim, and their times on the clock. Prints the table of docs/exports.md.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::pell::samples;
use crate::process::{self, pellucid};

const PACKAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/lean");
const LEAST: &[&str] = &["--positive", "--first", "1", "--prove-list"];
const CATTLE: &str = "x^2 - 4729494*y^2 = 1";
const SAMPLES: usize = 100;

struct Row {
    name: String,
    problem: String,
    flags: &'static [&'static str],
    /// The claim for the tactic. Of a least solution, that is a bound below it.
    goal: Option<String>,
}

fn rows() -> Vec<Row> {
    let solution = |name: &str, equation: &str, more: &str| Row {
        name: format!("A solution: {name}"),
        problem: format!("∃ x y : Int, {equation}{more}"),
        flags: &["--positive", "--first", "1"],
        goal: Some(format!("∃ x y : Int, {equation} ∧ 0 < x ∧ 0 < y{more}")),
    };
    let none = |name: &str, equation: &str| Row {
        name: format!("None, {name}"),
        problem: equation.to_owned(),
        flags: &[],
        goal: Some(format!("¬ ∃ x y : Int, {equation}")),
    };
    let least = |name: &str, equation: &str, bound: &str| Row {
        name: format!("The least: {name}"),
        problem: format!("∃ x y : Int, {equation}"),
        flags: LEAST,
        goal: Some(format!("∀ x y : Int, {equation} → 0 < y → {bound} ≤ y")),
    };
    let other = |name: &str, problem: &str, flags, goal: Option<&str>| Row {
        name: name.to_owned(),
        problem: problem.to_owned(),
        flags,
        goal: goal.map(str::to_owned),
    };
    let all = "∀ x y : Nat, x^2 = y^2 + 2020 → (x, y) ∈ [(106, 96), (506, 504)]";
    vec![
        solution("the cattle problem", CATTLE, " ∧ y % 9314 = 0"),
        solution("D of 70 digits", &format!("x^2 - {}*y^2 = 1", samples(70).next().unwrap_or_default()), ""),
        solution("x² − 5²⁰¹y² = −1", "x^2 - 5^201*y^2 = -1", ""),
        none("by a modulus: x² − 7y² = 3", "x^2 - 7*y^2 = 3"),
        none("by a scan: x² + 5y² = 2", "x^2 + 5*y^2 = 2"),
        none("round a cycle: x² − 34y² = −1", "x^2 - 34*y^2 = -1"),
        other("These are all: x² = y² + 2020", "x^2 = y^2 + 2020", &["--positive", "--all", "--prove-list"], Some(all)),
        least("D = 991", "x^2 - 991*y^2 = 1", "12055735790331359447442538767"),
        least("D = 1,000,099", "x^2 - 1000099*y^2 = 1", "10^1100"),
        least("the cattle problem", &format!("{CATTLE} ∧ y % 9314 = 0"), "10^103265"),
        other("A solution with gcd(x, y) = 1", "x^2 + y^2 = 65, gcd(x, y) = 1", &["--first", "1"], None),
        other("A rational point, or none", "x^2 + y^2 = 2", &["--rational", "--first", "1"], None),
    ]
}

/// Whether the format takes the certificate.
fn export(certificate: &Path, format: &str, file: &Path) -> Result<bool> {
    Ok(pellucid(&["export", "--format", format, "--output"]).args([file, certificate]).output()?.status.success())
}

fn solve(problem: &str, flags: &[&str], certificate: &Path) -> Result<()> {
    let ran = pellucid(&["solve", problem, "--cert"]).arg(certificate).args(flags).output()?;
    if matches!(ran.status.code(), Some(0 | 1)) { Ok(()) } else { Err(format!("{problem} was not solved").into()) }
}

fn tactic(goal: &str, file: &Path) -> Result<String> {
    fs::write(file, format!("import Pellucid\nexample : {goal} := by pellucid\n"))?;
    let ours = Path::new(env!("CARGO_BIN_EXE_pellucid")).parent().map(Path::to_owned);
    let path = std::env::join_paths(ours.into_iter().chain(std::env::split_paths(&std::env::var("PATH")?)))?;
    let mut lean = Command::new("lean");
    lean.arg(file).env("LEAN_PATH", format!("{PACKAGE}/.lake/build/lib/lean")).env("PATH", path);
    Ok(process::time(&mut lean)?.time.to_string())
}

pub fn run() -> Result<()> {
    process::time(Command::new("lake").arg("build").current_dir(PACKAGE))?;
    let directory = tempfile::tempdir()?;
    let [certificate, lean, coq, gp] =
        ["ron", "lean", "v", "gp"].map(|own| directory.path().join(format!("proof.{own}")));
    let checked = |format, file: &Path, program, flags: &[&str]| -> Result<String> {
        if !export(&certificate, format, file)? {
            return Ok("no".to_owned());
        }
        Ok(process::time(Command::new(program).args(flags).arg(file))?.time.to_string())
    };
    // The first run reads Lean's own library from the disk.
    tactic("∃ x : Int, x^2 = 1", &lean)?;
    println!("| Claim | Lean's tactic | Lean's file | Coq | gp |\n|---|--:|--:|--:|--:|");
    for Row { name, problem, flags, goal } in rows() {
        solve(&problem, flags, &certificate)?;
        let cells = [
            goal.map_or(Ok("no".to_owned()), |goal| tactic(&goal, &lean))?,
            checked("lean", &lean, "lean", &[])?,
            checked("coq", &coq, "coqc", &["-q"])?,
            // Of a list, gp's script claims only that the first entry is a solution.
            if flags.contains(&"--prove-list") { "no".to_owned() } else { checked("gp", &gp, "gp", &["-q", "-f"])? },
        ];
        println!("| {name} | {} |", cells.join(" | "));
    }
    pellucid(&["equiv", "[1, 0, -61]", "[-3, 14, 4]", "--cert"]).arg(&certificate).output()?;
    let [coq, gp] = [checked("coq", &coq, "coqc", &["-q"])?, checked("gp", &gp, "gp", &["-q", "-f"])?];
    println!("| An equivalence of forms | no | {} | {coq} | {gp} |\n", checked("lean", &lean, "lean", &[])?);
    for digits in 7..=11 {
        let mut taken = 0;
        for radicand in samples(digits).take(SAMPLES) {
            solve(&format!("x^2 - {radicand}y^2 = 1"), LEAST, &certificate)?;
            taken += usize::from(export(&certificate, "lean", &lean)?);
        }
        println!("D of {digits} digits: the least solution is within Lean's limits for {taken} of {SAMPLES}.");
    }
    Ok(())
}
