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
    for (version, count) in [(1, 22), (2, 24)] {
        let folder = std::fs::read_dir(format!("{}/tests/frozen/certificates-v{version}", env!("CARGO_MANIFEST_DIR")));
        let texts: Vec<_> =
            folder.unwrap().map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
        assert_eq!(texts.len(), count);
        for text in texts {
            let certificate = Certificate::from_ron(&text).unwrap();
            super::assert_valid(&certificate);
            // The same claim, made afresh, gets the oldest format that can hold it.
            assert_eq!(Certificate::new(certificate.claim.clone()), certificate);
        }
    }
}

#[test]
fn each_fault_of_format_2_is_named() {
    let wide = include_str!("../../../tests/frozen/certificates-v2/succinct.ron");
    let defined = include_str!("../../../tests/frozen/certificates-v2/eliminated.ron");
    let each = include_str!("../../../tests/frozen/certificates-v2/each-case.ron");
    let lucas = include_str!("../../../tests/frozen/certificates-v2/prime-lucas.ron");
    let ideals = include_str!("../../../tests/frozen/certificates-v2/ideals-power.ron");
    let list = include_str!("../../../tests/frozen/certificates-v2/list-complete.ron");
    for (text, old, new, cause) in [
        (each, "EachCase([", "EachCase([EachCase([]),", "inside EachCase"),
        (each, "EachCase([", &format!("EachCase([{}", "RealBound,".repeat(256)), "limit of 256 cases"),
        (wide, "version: 2", "version: 1", "only format 2"),
        (lucas, "version: 2", "version: 1", "only format 2"),
        (lucas, "trace: Some(", "base: Some(\"2\"), trace: Some(", "at most one of"),
        (ideals, "version: 2", "version: 1", "only format 2"),
        (ideals, "unit: [", &format!("unit: [{}", "(\"1\", \"0\"),".repeat(99_950)), "limit of 100000"),
        (list, "version: 2", "version: 1", "only format 2"),
        (wide, "form: (\"1\", \"-1\")", "form: (\"0\", \"0\")", "not zero"),
        (wide, "(\"0\", \"3\")", "(\"0\", \"0\")", "must be positive"),
        (wide, "name: \"y\"", "name: \"z\"", "name their variables differently"),
        (wide, "unequal: [", &format!("unequal: [{}", "\"7\",".repeat(64)), "limit of 64"),
        (defined, "denominator: \"24\"", "denominator: \"0\"", "must be positive"),
        (defined, "name: \"n\"", "name: \"x\"", "one name"),
    ] {
        let message = Certificate::from_ron(&text.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_certificate_read_through_serde_is_held_to_the_limits() {
    let wide = include_str!("../../../tests/frozen/certificates-v2/succinct.ron");
    assert_eq!(ron::from_str::<Certificate>(wide).unwrap(), Certificate::from_ron(wide).unwrap());
    let message = ron::from_str::<Certificate>(&wide.replacen("version: 2", "version: 1", 1)).unwrap_err().to_string();
    assert!(message.contains("only format 2"), "{message}");
}

/// A word that the parser learns must not take a name away from the certificates that use it.
#[test]
fn names_of_a_release_stay_names() {
    for name in ["ZMOD", "squares", "exists", "there", "primitive", "perfect", "relatively", "issquare"] {
        let text = PELL.replacen("name: \"y\"", &format!("name: \"{name}\""), 1);
        super::assert_valid(&Certificate::from_ron(&text).unwrap());
    }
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
