//! `pellucid export`, under real gp and pdflatex.

use std::fs;
use std::process::Command;

use crate::certificates::{alterations, every_frozen, export, frozen};
use crate::programs::{PELLUCID, Ran, pellucid, run};

const FOR_GP: [&str; 18] = [
    "direct",
    "pell",
    "general",
    "cattle",
    "negative-pell",
    "negative-pell-succinct",
    "equivalence",
    "equivalence-succinct",
    "v2/direct",
    "v2/succinct",
    "v2/second-case",
    "v2/eliminated",
    "v3/point",
    "v3/triple",
    "v3/diagonal",
    "v3/definite",
    "v3/each-case",
    "v3/irrational-lines",
];

fn gp(script: &str) -> Ran {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, script).unwrap();
    run(Command::new("gp").args(["-q", "-f"]).arg(file.path()), "")
}

pub fn assert_compiles(document: &str) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("proof.tex"), document).unwrap();
    let ran =
        run(Command::new("pdflatex").args(["-halt-on-error", "-draftmode", "proof.tex"]).current_dir(&folder), "");
    assert!(ran.status == 0 && !ran.output.contains("Overfull"), "{}", ran.output);
    assert!(document.is_ascii() && !document.contains("[U+"), "a sign has no LaTeX name:\n{document}");
}

#[test]
fn gp_accepts_valid_certificates() {
    for name in FOR_GP {
        let ran = gp(&export(&frozen(name), "gp").output);
        assert!(ran.output.starts_with("valid: "), "{name}: {}", ran.output);
        assert_eq!((ran.status, ran.errors.as_str()), (0, ""), "{name}");
    }
}

#[test]
fn gp_and_the_checker_agree_on_altered_certificates() {
    let mut refused = 0;
    for name in FOR_GP {
        let alterations = alterations(&frozen(name));
        for altered in alterations.iter().rev().step_by(alterations.len().div_ceil(40)) {
            let exported = export(altered, "gp");
            if exported.status != 2 {
                let ran = gp(&exported.output);
                assert_eq!(ran.status, exported.status, "{}{}{altered}", ran.output, exported.errors);
                refused += usize::from(ran.output.starts_with("invalid: "));
            }
        }
    }
    assert!(refused > 150, "{refused}");
}

#[cfg(feature = "solver")]
#[test]
fn gp_judges_a_bound_at_the_solution_itself() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("c.ron");
    let problem = "x^2 - 61y^2 = 1, 1 < x <= 1766319049, y > 0";
    assert_eq!(pellucid(&["solve", problem, "--succinct", "--cert", file.to_str().unwrap()], "").status, 0);
    let script = export(&fs::read_to_string(file).unwrap(), "gp").output;
    assert_eq!(gp(&script).status, 0);
    assert_eq!(gp(&script.replace("1766319049", "1766319048")).output, "invalid: a bound fails\n");
}

#[test]
fn an_invalid_certificate_is_exported_only_by_force() {
    let altered = frozen("cattle").replace("\"9314\"", "\"9313\"");
    for format in ["gp", "latex"] {
        let ran = pellucid(&["export", "-", "--format", format], &altered);
        assert_eq!((ran.status, ran.output.as_str()), (1, ""));
        assert!(ran.errors.contains("invalid at solution"), "{}", ran.errors);
    }
    let document = export(&altered, "latex").output;
    assert!(document.contains("The proof below is wrong") && !document.contains("has verified"));
    assert_compiles(&document);
}

#[test]
fn gp_is_refused_for_a_plain_refutation() {
    let ran = export(&frozen("modulus"), "gp");
    assert!(ran.status == 2 && ran.errors.contains("--format latex"), "{}", ran.errors);
}

#[test]
fn every_kind_of_certificate_compiles() {
    for (name, certificate) in every_frozen() {
        let ran = export(&certificate, "latex");
        assert!(ran.status == 0 && ran.output.contains("has verified the proof"), "{name}: {}", ran.errors);
        assert_compiles(&ran.output);
    }
}

#[cfg(feature = "solver")]
#[test]
fn odd_names_and_long_numbers_compile() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("c.ron");
    let problems = [
        "input_10'^2 - 2Ω^2 = 7, Ω > 3",
        "Α_max*ο = 10^9999, ο = 1",
        "x^2 - 5^41*y^2 = -1, x > 0, y > 0",
        "x^2 + y^2 = -10^9999",
    ];
    for problem in problems {
        assert_eq!(
            pellucid(&["solve", problem, "--first", "1", "--cert", file.to_str().unwrap()], "").status,
            0,
            "{problem}"
        );
        assert_compiles(&export(&fs::read_to_string(&file).unwrap(), "latex").output);
    }
}

#[test]
fn gp_refuses_a_script_that_was_cut_off() {
    let script = export(&frozen("pell"), "gp").output;
    let opened = script.find("{if").unwrap() + 4;
    let line_ends = script.match_indices('\n').map(|(at, _)| at + 1).step_by(7);
    for end in line_ends.chain([opened, script.len() - 3]).filter(|end| (opened..script.len()).contains(end)) {
        assert_ne!(gp(&script[..end]).status, 0, "{}", &script[end..]);
    }
}

#[cfg(unix)]
#[test]
fn an_open_descriptor_is_added_to() {
    let log = tempfile::NamedTempFile::new().unwrap();
    fs::write(&log, "earlier\n").unwrap();
    let command = r#""$0" export - --format gp --output /dev/fd/3 3>>"$1"; echo later >>"$1""#;
    run(Command::new("sh").args(["-c", command, PELLUCID]).arg(log.path()), frozen("direct"));
    assert_eq!(
        fs::read_to_string(&log).unwrap(),
        format!("earlier\n{}later\n", export(&frozen("direct"), "gp").output)
    );
}

#[cfg(unix)]
#[test]
fn a_writable_file_in_a_folder_that_is_not_is_written() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;
    let folder = tempfile::tempdir().unwrap();
    let [program, file] = ["pellucid", "proof.gp"].map(|name| folder.path().join(name));
    let permit = |path: &std::path::Path, mode| fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
    // Root may write anywhere, so the test becomes nobody, who needs a copy of the binary within reach.
    run(Command::new("cp").arg(PELLUCID).arg(&program), "");
    fs::write(&file, "old").unwrap();
    permit(&file, 0o666);
    permit(folder.path(), 0o555);
    let mut command = Command::new(&program);
    if file.metadata().unwrap().uid() == 0 {
        command.uid(65_534);
    }
    let ran = run(command.args(["export", "-", "--format", "gp", "--output"]).arg(&file), frozen("direct"));
    permit(folder.path(), 0o755);
    assert_eq!(
        (ran.status, fs::read_to_string(&file).unwrap()),
        (0, export(&frozen("direct"), "gp").output),
        "{}",
        ran.errors
    );
}

#[test]
fn a_residue_is_stated_with_the_claim() {
    let export = |name: &str, format| pellucid(&["export", "-", "--format", format, "--mod", "46570"], frozen(name));
    let checked = pellucid(&["check", "--json", "--mod", "46570", "-"], frozen("cattle")).output;
    let checked: serde_json::Value = serde_json::from_str(&checked).unwrap();
    let y = checked["solution"]["y"]["residue"].as_str().unwrap();
    let (document, script) = (export("cattle", "latex").output, export("cattle", "gp").output);
    assert!(document.split(r"\section*{Proof}").next().unwrap().contains(&format!(r"y \equiv  {y} ")), "{document}");
    assert_compiles(&document);
    assert!(script.contains(&format!("y = {y} mod 46570")) && gp(&script).output.starts_with("valid"));
    let wrong = script.replace(&format!("[{y}, 46570]"), &format!("[{}, 46570]", y.parse::<u32>().unwrap() + 9314));
    assert!(gp(&wrong).output.starts_with("invalid"));
    assert!(export("v2/list-far", "latex").output.contains("The least solution has"));
    let refused = export("negative-pell", "latex");
    assert!(refused.status == 2 && refused.errors.contains("no solution in two integers whose residues"));
}
