use std::fs;

use crossterm::event::KeyCode;

use super::Harness;
use crate::certificate::Certificate;
use crate::check::{Outcome, check};
use crate::workbench::Recent;
use crate::workbench::app::Request;
use crate::workbench::part::Part;

const KEYS_THAT_MEND: &str = "e31⏎";

#[test]
fn a_stray_key_does_not_lose_edits() {
    let mut harness = Harness::stored("forgery");
    harness
        .keys(KEYS_THAT_MEND)
        .keys("q")
        .shows("Unsaved edits")
        .keys("qq⏎␃n")
        .keys("E↓⏎")
        .shows("Unsaved edits")
        .keys("n⎋")
        .shows("edited");
    assert_eq!(harness.app.requests, []);
    assert_eq!(harness.keys("qy").app.requests, [Request::Quit]);
    assert_eq!(Harness::stored("forgery").keys(KEYS_THAT_MEND).keys("␃␃").app.requests, [Request::Quit]);
}

#[test]
fn an_edited_certificate_is_saved_and_opened_again() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mended.ron");
    let mut harness = Harness::stored("forgery");
    harness.keys(KEYS_THAT_MEND).keys(&format!("S{}⏎", path.display())).hides("edited").keys("q");
    assert_eq!(harness.app.requests, [Request::Quit]);
    assert_eq!(check(&Certificate::from_ron(&fs::read_to_string(&path).unwrap()).unwrap()), Outcome::Valid);
    Harness::gallery().keys(&format!("␆{}⏎", path.display())).shows("x² − 991y² = 1").shows("✓ valid");
}

#[test]
fn another_file_is_replaced_only_with_consent() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes");
    fs::write(&path, "mine").unwrap();
    let (mut harness, save) = (Harness::stored("first-pell"), format!("s{}⏎", path.display()));
    harness.keys(&save).shows("The file exists").keys("n");
    assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
    harness.keys(&save).keys("y").shows("Saved");
    assert!(fs::read_to_string(&path).unwrap().starts_with("Session("));
}

#[test]
fn a_failure_to_save_or_open_keeps_the_edits() {
    let folder = tempfile::tempdir().unwrap();
    let missing = folder.path().join("no").join("such.ron").display().to_string();
    let mut harness = Harness::stored("forgery");
    harness.keys(KEYS_THAT_MEND).keys(&format!("S{missing}⏎")).shows("cannot write").shows("edited");
    harness.keys(&format!("o{missing}⏎y")).shows("cannot read").shows("edited");
}

#[test]
fn tab_completes_a_path_as_far_as_the_names_agree() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("proofs")).unwrap();
    for name in ["pell one.txt", "pell two.txt", "pell\u{1b}[2J"] {
        fs::write(folder.path().join("proofs").join(name), "x^2 - 3y^2 = 1").unwrap();
    }
    let mut harness = Harness::stored("first-pell");
    harness
        .keys(&format!("o{}/pr⇥", folder.path().display()))
        .shows("/proofs/")
        .keys("⇥")
        .shows("pell two.txt")
        .hides("[2J");
    harness.keys("t⇥⏎").shows("x² − 3y² = 1");
}

#[test]
fn equations_and_files_outlast_a_run() {
    let folder = tempfile::tempdir().unwrap();
    let (store, saved) = (folder.path().join("new").join("recent.ron"), folder.path().join("kept.ron"));
    let start = || {
        let mut harness = Harness::gallery();
        harness.app.recent = Recent::at(store.clone());
        harness
    };
    let (mut one, mut other) = (start(), start());
    one.keys("x^2 - 5^41y^2 = -1⏎").keys(&format!("S{}⏎", saved.display()));
    other.keys("x + y = 7⏎");
    start().shows("Last time: x + y = 7").keys("⏎↑↑").shows("› x^2 - 5^41*y^2 = -1");
    start().keys("x = y⏎o").shows("Recent files").shows("kept.ron").keys("↓⏎").shows("= −1").shows("✓ valid");

    fs::write(&store, "(version: 2)").unwrap();
    start().keys("x = y⏎").shows("✓ valid");
    assert_eq!(fs::read_to_string(&store).unwrap(), "(version: 2)");
}

#[test]
fn every_export_is_written_from_inside() {
    let folder = tempfile::tempdir().unwrap();
    let export = |name: &str| format!("X{}⏎", folder.path().join(name).display());
    let mut harness = Harness::stored("first-pell");
    for (name, start) in [("proof.tex", "\\documentclass"), ("proof.gp", "default("), ("proof.v", "(* Written")] {
        harness.keys(&export(name)).shows("Exported");
        assert!(fs::read_to_string(folder.path().join(name)).unwrap().starts_with(start), "{name}");
    }
    harness.keys(&export("proof.gp")).shows("The file exists").keys("y").shows("Exported");
    harness.keys(&export("proof.doc")).shows(".gp or .tex or .v or .lean");
    Harness::stored("forgery").keys(&export("forged.tex")).shows("mend it first");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}

#[test]
fn a_worked_solution_is_shown_and_written() {
    let folder = tempfile::tempdir().unwrap();
    let mut harness = Harness::stored("first-pell");
    harness.keys("Y").shows("Worked solution").shows("The continued fraction").keys("G").shows("checker has verified");
    harness.app.theme.ascii = true;
    harness.keys("kkkkkkkkkk").shows("x[t+1] = 3532638098x[t] - x[t-1]").hides("?");
    harness.keys("X").shows("steps.tex").hides("Worked solution").press(KeyCode::Esc);
    for (name, start) in [("my-steps.tex", "\\documentclass"), ("a.md", "### The question"), ("a.txt", "The question")]
    {
        harness.keys(&format!("X{}⏎", folder.path().join(name).display())).shows("Exported the worked");
        let written = fs::read_to_string(folder.path().join(name)).unwrap();
        assert!(written.starts_with(start) && written.contains("continued fraction"), "{name}");
    }
}

#[test]
fn a_file_that_changed_outside_is_reloaded_and_not_overwritten_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("c.ron");
    let good = Harness::stored("first-pell").state().certificate().unwrap().to_ron();
    fs::write(&path, &good).unwrap();
    let mut harness = Harness::gallery();
    harness.keys(&format!("␆{}⏎#3⏎", path.display())).hides("reload");
    fs::write(&path, good.replace("power: \"1\"", "power: \"10\"")).unwrap();
    harness.keys("n").shows("f5 reload").keys("S⏎").shows("The file exists").keys("n");
    harness.press(KeyCode::F(5));
    harness.shows("(V₅)¹⁰").is_at(Part::Step(4)).hides("f5 reload");
    fs::write(&path, "(version: 1, cl").unwrap();
    harness.press(KeyCode::F(5));
    harness.shows("line 1").shows("(V₅)¹⁰");
}
