//! Texts that are not certificates.

use super::PELL;
use crate::certificate::Certificate;

#[test]
fn a_certificate_survives_its_text() {
    assert_eq!(Certificate::from_ron(&format!("\u{feff}{}", PELL.replace('\n', "\r\n"))).unwrap().to_ron(), PELL);
}

/// Every released format keeps a sample of each kind of proof here. They are never regenerated.
#[test]
fn every_frozen_certificate_is_valid() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/frozen/certificates-v1")).unwrap();
    let texts: Vec<_> = folder.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    assert_eq!(texts.len(), 22);
    texts.iter().for_each(|text| super::assert_valid(&Certificate::from_ron(text).unwrap()));
}

#[test]
fn each_fault_is_named_with_its_line() {
    let long = |digits| format!("\"{}\"", "9".repeat(digits));
    for (old, new, cause) in [
        ("version: 1,", "version: 3, novelty: 3,", "needs a newer Pellucid"),
        ("version: 1,", "", "version"),
        ("modulus: \"1\"", "modulus: \"0\"", "modulus on x must be positive"),
        ("modulus: \"1\"", "modulus: \"-3\"", "modulus on x must be positive"),
        ("modulus: \"1\"", "modulus: \"4\", conflict: Some((\"2\", \"6\"))", "do not conflict"),
        ("name: \"y\"", "name: \"x\"", "one name"),
        ("name: \"y\"", "name: \"\\u{1b}[2J\"", "not a variable's name"),
        ("h: \"61\"", "h: \"6_1\"", "expected a decimal integer"),
        ("h: \"61\"", "h: \"\"", "expected a decimal integer"),
        ("h: \"61\"", "h: \"61\", extra: 1", "extra"),
        ("\"61\"", &long(200_001), "limit of 200000 digits"),
        ("\"-61\"", &long(10_100), "limit of 10000 digits"),
    ] {
        let message = Certificate::from_ron(&PELL.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(message.starts_with("line ") && message.contains(cause) && !message.contains('\u{1b}'), "{message}");
    }
}
