//! `pellucid export --format lean`.

use super::{PACKAGE, Reach, Said, lean};
use crate::certificates::{alterations, every_frozen, export, frozen};
use crate::programs::pellucid;

/// Each frozen certificate that is refused, with a word of the reason. The rational ones are refused too.
const REFUSED: [(&str, &str); 23] = [
    ("character", "`Character`"),
    ("content", "`Content`"),
    ("cycle", "`Cycle`"),
    ("discriminant", "`Discriminant`"),
    ("equivalence", "an equivalence of forms"),
    ("equivalence-succinct", "an equivalence of forms"),
    ("normal-form", "`NormalForm`"),
    ("v2/direct", "coprime"),
    ("v2/ideals-conductor", "`Ideals`"),
    ("v2/ideals-congruence", "`Ideals`"),
    ("v2/ideals-forms", "`Ideals`"),
    ("v2/ideals-genus", "`Ideals`"),
    ("v2/ideals-logarithm", "`Ideals`"),
    ("v2/ideals-power", "`Ideals`"),
    ("v2/ideals-walk", "10000 steps round a cycle"),
    ("v2/joint-bound", "`JointBound`"),
    ("v2/list-far", "150000 digits"),
    ("v2/modulus", "coprime"),
    ("v2/orbit", "coprime"),
    ("v2/origin", "coprime"),
    ("v2/prime-elliptic", "values in a scan"),
    ("v2/prime-lucas", "11 digits in a prime"),
    ("v2/succinct", "coprime"),
];

fn refusal(name: &str) -> Option<&'static str> {
    let listed = REFUSED.iter().find(|(own, _)| *own == name).map(|(_, reason)| *reason);
    listed.or(name.starts_with("v3/").then_some("rational points"))
}

/// The statement of the theorem that ends a file, on one line.
fn claim(file: &str) -> String {
    let (_, theorem) = file.rsplit_once("\ntheorem ").unwrap();
    let statement = theorem.strip_prefix("pellucid_claim :").unwrap().split_once(" := by").unwrap().0;
    statement.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Lean's word on each file. They share one run, with the package in place of their copies of it.
fn checked_together(files: &[String]) -> Vec<Said> {
    let part = |(number, file): (usize, &String)| {
        let theorems = file.rsplit_once("end Pellucid\n").unwrap().1;
        format!("namespace File{number}{theorems}#print axioms pellucid_claim\nend File{number}")
    };
    lean(Reach::Package, "import Pellucid", &Vec::from_iter(files.iter().enumerate().map(part)))
}

#[test]
fn a_certificate_is_exported_or_refused_by_name() {
    let toolchain = std::fs::read_to_string(format!("{PACKAGE}/lean-toolchain")).unwrap();
    let (version, _) = toolchain.split_once(":v").unwrap().1.rsplit_once('.').unwrap();
    for (name, certificate) in every_frozen() {
        let ran = export(&certificate, "lean");
        if let Some(reason) = refusal(&name) {
            assert_eq!((ran.status, ran.output.as_str()), (2, ""), "{name}");
            assert!(ran.errors.contains(reason), "{name}: {}", ran.errors);
        } else {
            assert_eq!(ran.status, 0, "{name}: {}", ran.errors);
            assert!(ran.output.starts_with(&format!("-- Written by Pellucid, for Lean {version}.")), "{name}");
            assert!(!ran.output.contains("IO.Process") && claim(&ran.output).contains(": Int,"), "{name}");
        }
    }
}

#[test]
#[ignore = "needs Lean"]
fn a_file_is_checked_alone_and_assumes_only_the_usual_axioms() {
    let file = export(&frozen("cattle"), "lean").output;
    assert_eq!(claim(&file), "∃ x y : Int, x^2 - 4729494*y^2 - 1 = 0 ∧ 1 ≤ x ∧ 1 ≤ y ∧ y % 9314 = 0");
    lean(Reach::Nothing, &file, &["#print axioms pellucid_claim".to_owned()])[0].assert_proved("cattle");
}

#[test]
#[ignore = "needs Lean"]
fn every_frozen_certificate_that_is_exported_is_proved() {
    let (names, certificates): (Vec<_>, Vec<_>) =
        every_frozen().into_iter().filter(|(name, _)| refusal(name).is_none()).unzip();
    let files = Vec::from_iter(certificates.iter().map(|certificate| export(certificate, "lean").output));
    assert!(files.len() > 20);
    checked_together(&files).iter().zip(&names).for_each(|(said, name)| said.assert_proved(name));
}

#[test]
#[ignore = "needs Lean"]
fn a_false_claim_is_written_only_by_force_and_is_rejected() {
    let altered = frozen("pell").replace("\"0\", \"-1\")", "\"0\", \"-2\")");
    let ran = pellucid(&["export", "-", "--format", "lean"], &altered);
    assert_eq!((ran.status, ran.output.as_str()), (1, ""));
    let file = export(&altered, "lean").output;
    assert!(claim(&file).contains("x^2 - 61*y^2 - 2 = 0"));
    assert!(checked_together(&[file])[0].errors.contains("the kernel did not accept the certificate"));
}

#[test]
#[ignore = "needs Lean"]
fn lean_rejects_altered_chains() {
    let alterations = alterations(&frozen("cattle"));
    let exports = alterations.iter().step_by(alterations.len() / 40).map(|own| export(own, "lean"));
    let files: Vec<_> = exports.filter(|ran| ran.status == 1 && !ran.output.is_empty()).map(|ran| ran.output).collect();
    // Lean needs less of a step than our checker does, so some changes leave it a proof.
    let rejected = checked_together(&files).iter().filter(|said| said.errors.contains("did not accept")).count();
    assert!(rejected >= 10, "{rejected} of {}", files.len());
}

#[cfg(feature = "solver")]
#[test]
#[ignore = "needs Lean"]
fn lists_least_solutions_and_residues_are_stated_and_proved() {
    let pell = "x^2 - 61*y^2 - 1 = 0 ∧ 1 ≤ x ∧ 1 ≤ y";
    let least = |residues| {
        format!(
            "∃ x₀ y₀ : Int, (x₀^2 - 61*y₀^2 - 1 = 0 ∧ 1 ≤ x₀ ∧ 1 ≤ y₀) ∧ {residues}\
             ∀ x y : Int, {pell} → x₀.natAbs + y₀.natAbs ≤ x.natAbs + y.natAbs"
        )
    };
    let with_residues = least("(x₀ % 1000 = 49 ∧ y₀ % 1000 = 980) ∧ ");
    let cases: [(&str, &[&str], &[&str], &str); 11] = [
        ("x^2 - 34y^2 = -1", &[], &[], "¬ ∃ x y : Int, x^2 - 34*y^2 + 1 = 0"),
        ("x^2 - 61y^2 = 1, x, y > 0", &["--first", "1", "--prove-list"], &[], &least("")),
        ("x^2 - 61y^2 = 1, x, y > 0", &["--first", "1", "--prove-list"], &["--mod", "1000"], &with_residues),
        ("x^2 - 61y^2 = 1, x, y > 0", &["--first", "3", "--prove-list"], &["--mod", "1000"], &with_residues),
        (
            "x^2 - 61y^2 = 1, x, y > 0",
            &[],
            &["--mod", "1000"],
            "∃ x y : Int, x^2 - 61*y^2 - 1 = 0 ∧ 1 ≤ x ∧ x % 1000 = 49 ∧ 1 ≤ y ∧ y % 1000 = 980",
        ),
        (
            "x^2 - 2y^2 = 1, x, y > 0",
            &["--first", "2", "--prove-list"],
            &[],
            "∀ x y : Int, x^2 - 2*y^2 - 1 = 0 ∧ 1 ≤ x ∧ 1 ≤ y → \
             ((x = 3 ∧ y = 2) ∨ (x = 17 ∧ y = 12)) ∨ 29 ≤ x.natAbs + y.natAbs",
        ),
        (
            "have*open = 7, 0 < have < open, variables (have, open)",
            &["--all", "--prove-list"],
            &["--mod", "5"],
            "∃ «have₀» «open₀» : Int,",
        ),
        ("λ^2 - 13x_1^2 = -1, λ < 0, variables (λ, x_1)", &[], &[], "∃ «λ» x_1 : Int,"),
        ("y^2 - 1009y = 4, y > 5", &[], &[], "¬ ∃ x y : Int, y^2 - 1009*y - 4 = 0"),
        ("y^2 + 3x = 7, x > 2", &[], &[], "¬ ∃ x y : Int, y^2 + 3*x - 7 = 0"),
        ("x^2 - 5^51*y^2 = -1, x < 0, y > 0", &[], &["--mod", "10^9"], "∃ x y : Int,"),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("c.ron").display().to_string();
    let file = |(problem, solving, exporting, start): &(&str, &[&str], &[&str], &str)| {
        let ran = pellucid(&[&["solve", problem, "--cert", &path], *solving].concat(), "");
        assert!(ran.status <= 1, "{problem}: {}", ran.errors);
        let ran = pellucid(&[&["export", &path, "--format", "lean"], *exporting].concat(), "");
        assert_eq!(ran.status, 0, "{problem}: {}", ran.errors);
        assert!(claim(&ran.output).starts_with(start), "{}", claim(&ran.output));
        ran.output
    };
    let files = Vec::from_iter(cases.iter().map(file));
    checked_together(&files).iter().zip(&cases).for_each(|(said, case)| said.assert_proved(case.0));
}
