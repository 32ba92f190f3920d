//! The tactic `pellucid`.

use std::fs;
use std::process::Command;

use super::{PACKAGE, Reach, Said, folder_of, lean};
use crate::certificates::alterations;
use crate::programs::{PELLUCID, pellucid, run};

const HEAD: &str = "import Pellucid
set_option linter.unusedVariables false
def IsSolution (x y : Int) : Prop := x ^ 2 - 61 * y ^ 2 = 1
def Congruent (n a b : Int) : Prop := a % n = b % n
def absolute (a : Int) : Int := max a (-a)
def triangle (n : Nat) : Nat := n * (n + 1) / 2
def IsSquare (n : Nat) : Prop := ∃ k, n = k * k
noncomputable def twentyFive : Int := 25
opaque unknown : Int";

/// Each goal is what follows the name of a theorem, and comes with its tactic.
fn attempts<'a>(reach: Reach, goals: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<Said> {
    let part =
        |(number, (goal, tactic))| format!("theorem g{number} {goal} := by\n  {tactic}\n#print axioms g{number}");
    lean(reach, HEAD, &Vec::from_iter(goals.into_iter().enumerate().map(part)))
}

pub fn by_the_tactic(goals: &[&str]) -> Vec<Said> {
    attempts(Reach::PackageAndProgram, goals.iter().map(|goal| (*goal, "pellucid")))
}

#[test]
#[ignore = "needs Lean"]
fn the_true_goals_of_the_corpus_are_closed_and_the_false_ones_are_not() {
    let rows = include_str!("../../corpus/goals.jsonl").lines().map(|line| serde_json::from_str(line).unwrap());
    let rows: Vec<serde_json::Value> = rows.collect();
    let goals = Vec::from_iter(rows.iter().map(|row| row["goal"].as_str().unwrap()));
    for ((said, goal), row) in by_the_tactic(&goals).iter().zip(goals).zip(&rows) {
        match row["true"] == true {
            true => said.assert_proved(goal),
            false => assert!(said.errors.starts_with("pellucid: the goal is false"), "{goal}: {}", said.errors),
        }
    }
}

#[test]
#[ignore = "needs Lean"]
fn goals_of_every_shape_are_closed_or_fail_with_their_reason() {
    let lines = include_str!("goals.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (goals, reasons): (Vec<_>, Vec<_>) = lines.map(|line| line.split_once(" ⇒ ").unwrap_or((line, ""))).unzip();
    for ((said, goal), reason) in by_the_tactic(&goals).iter().zip(goals).zip(reasons) {
        let errors = said.errors.split_whitespace().collect::<Vec<_>>().join(" ");
        match reason {
            "" => said.assert_proved(goal),
            _ => assert!(errors.contains(reason), "{goal}: {errors}"),
        }
    }
}

/// For each kind of certificate: a true goal, and one with a number changed that is false.
const NEIGHBORS: [(&str, [&str; 2]); 7] = [
    ("(x y : Int) : x ^ 2 - 7 * y ^ 2 ≠ #", ["3", "2"]),
    ("(x y : Int) (h : x ^ 2 + x * y + y ^ 2 = 1729) : x ≤ #", ["48", "47"]),
    ("(m n : Nat) (h : m * n = 2005) (hm : 1 < m) (hn : 1 < n) : m + n = #", ["406", "407"]),
    (": ¬ ∃ x y : Int, x ^ 2 - 34 * y ^ 2 = #", ["-1", "1"]),
    ("(x y : Int) (h : x ^ 2 - 13 * y ^ 2 = 1) (hy : 0 < y) : # ≤ y", ["180", "181"]),
    (": ∃ x y : Nat, x ^ 2 = 34 * y ^ 2 + # ∧ 0 < y", ["1", "3"]),
    (": ∃ x y : Int, x ^ 2 - 2 * y ^ 2 = 1 ∧ y ≠ 0 ∧ y % 1000003 = 0 ∧ y % 2 = #", ["0", "1"]),
];

#[test]
#[ignore = "needs Lean"]
fn a_printed_proof_needs_no_program_and_is_rejected_when_altered() {
    let goals = NEIGHBORS.map(|(goal, numbers)| numbers.map(|number| goal.replace('#', number)));
    let suggested = attempts(Reach::PackageAndProgram, goals.iter().map(|[goal, _]| (goal.as_str(), "pellucid?")));
    for ([true_goal, false_goal], said) in goals.iter().zip(suggested) {
        let printed = &said.notes[said.notes.find("pellucid using").expect(&said.errors)..];
        let proof = format!("{} ", printed.split("\n'g").next().unwrap());
        let mut altered = alterations(&proof);
        altered.retain(|own| *own != proof);
        let altered = Vec::from_iter(altered.iter().step_by(altered.len().div_ceil(25)).map(String::as_str));
        let proofs = || [proof.as_str()].into_iter().chain(altered.iter().copied());
        let tried = [true_goal, false_goal].into_iter().flat_map(|goal| proofs().map(|own| (goal.as_str(), own)));
        let said = attempts(Reach::Package, tried);
        let (of_the_true, of_the_false) = said.split_at(said.len() / 2);
        let is_rejected = |said: &Said| said.errors.starts_with("pellucid: the kernel did not accept the certificate");
        of_the_true[0].assert_proved(&proof);
        assert!(of_the_false.iter().all(is_rejected), "{false_goal}: {of_the_false:?}");
        // A wider scan or a longer head is still a proof.
        let rejected = of_the_true.iter().filter(|said| is_rejected(said)).count();
        assert!(2 * rejected > altered.len(), "{proof}: {rejected} of {}", altered.len());
    }
}

#[test]
#[ignore = "needs Lean"]
fn a_missing_program_is_named() {
    let said = attempts(Reach::Package, [("(x y : Int) : x ^ 2 - 7 * y ^ 2 ≠ 3", "pellucid")]);
    assert!(said[0].errors.contains("the program `pellucid` could not be run"), "{}", said[0].errors);
}

/// Mathlib has names like ours, and reaches the powers of integers through a class of its own.
#[test]
#[ignore = "needs Lean"]
fn another_package_can_require_ours_beside_names_and_instances_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let lakefile = format!(
        "name = \"paper\"\n[[require]]\nname = \"pellucid\"\npath = {PACKAGE:?}\n[[lean_lib]]\nname = \"Paper\"\n"
    );
    let source = "import Pellucid
def Matrix := Unit
def Formula := Unit
class Monoid (M : Type) where npow : Nat → M → M
instance : Monoid Int := ⟨fun n x => x ^ n⟩
@[default_instance high] instance [Monoid M] : Pow M Nat := ⟨fun x n => Monoid.npow n x⟩
theorem least (x y : Int) (pellucid : x ^ 2 - 61 * y ^ 2 = 1) (_ : 0 < y) : 226153980 ≤ y := by pellucid
";
    fs::write(folder.path().join("lakefile.toml"), lakefile).unwrap();
    fs::copy(format!("{PACKAGE}/lean-toolchain"), folder.path().join("lean-toolchain")).unwrap();
    fs::write(folder.path().join("Paper.lean"), source).unwrap();
    let path = std::env::join_paths([std::path::Path::new(PELLUCID).parent().unwrap(), &folder_of("lake")]).unwrap();
    let ran = run(
        Command::new(folder_of("lake").join("lake")).args(["build", "Paper"]).env("PATH", path).current_dir(&folder),
        "",
    );
    assert_eq!(ran.status, 0, "{}{}", ran.output, ran.errors);
}

#[test]
fn a_request_of_another_version_or_shape_is_refused() {
    let formula = "divides 0 1 0 -7 0 0 -3";
    assert_eq!(
        pellucid(&["lean"], format!("1\nnowhere\nx\ny\n{formula}\n")).output.lines().next(),
        Some("certificate")
    );
    let deep = "not ".repeat(100_000);
    for request in [
        format!("2\nnowhere\nx\ny\n{formula}\n"),
        format!("1\nnowhere\nx\ny\nand {formula}\n"),
        format!("1\nnowhere\nx\ny\n{formula} 5\n"),
        String::new(),
    ] {
        let ran = pellucid(&["lean"], request);
        assert!(ran.status == 2 && ran.errors.contains("must match"), "{}", ran.errors);
    }
    let ran = pellucid(&["lean"], format!("1\nnowhere\nx\ny\n{deep}{formula}\n"));
    assert!(ran.output.starts_with("out of reach") && ran.output.contains("limit"), "{}", ran.output);
}

#[test]
#[ignore = "needs Lean"]
fn the_examples_of_the_manual_are_proved() {
    let pages = [include_str!("../../../README.md"), include_str!("../../../docs/lean.md")];
    let examples = pages.iter().flat_map(|page| page.lines()).filter(|line| line.starts_with("example "));
    let said = lean(Reach::PackageAndProgram, "import Pellucid", &Vec::from_iter(examples.map(str::to_owned)));
    assert!(said.len() >= 5 && said.iter().all(|own| own.errors.is_empty() && own.notes.is_empty()), "{said:?}");
}

#[test]
#[ignore = "needs Lean"]
fn the_printed_proofs_of_each_release_still_hold() {
    let said = lean(Reach::Package, include_str!("../../frozen/printed-1.lean"), &["#print axioms nested".to_owned()]);
    said[0].assert_proved("nested");
}
