use std::fs;

use super::Harness;
use crate::certificate::Certificate;
use crate::check::{Outcome, check};
use crate::workbench::app::Request;

const MEND: &str = "e↓↓↓31⏎";

#[test]
fn a_stray_key_does_not_lose_edits() {
    let mut harness = Harness::stored("forgery");
    harness
        .keys(MEND)
        .keys("q")
        .shows("Unsaved edits")
        .keys("qq⏎␃n")
        .keys("E↓⏎")
        .shows("Unsaved edits")
        .keys("n⎋")
        .shows("edited");
    assert_eq!(harness.app.requests, []);
    assert_eq!(harness.keys("qy").app.requests, [Request::Quit]);
    assert_eq!(Harness::stored("forgery").keys(MEND).keys("␃␃").app.requests, [Request::Quit]);
}

#[test]
fn an_edited_certificate_is_saved_and_opened_again() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mended.ron");
    let mut harness = Harness::stored("forgery");
    harness.keys(MEND).keys(&format!("S{}⏎", path.display())).hides("edited").keys("q");
    assert_eq!(harness.app.requests, [Request::Quit]);
    assert_eq!(check(&Certificate::from_ron(&fs::read_to_string(&path).unwrap()).unwrap()), Outcome::Valid);
    Harness::gallery().keys(&format!("o{}⏎", path.display())).shows("x² − 991y² = 1").shows("✓ valid");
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
    harness.keys(MEND).keys(&format!("S{missing}⏎")).shows("cannot write").shows("edited");
    harness.keys(&format!("o{missing}⏎y")).shows("cannot read").shows("edited");
}
