//! Texts that are not certificates.

use num_bigint::BigInt;

use super::PELL;
use crate::certificate::{Certificate, GaussForm};
use crate::check::math::claim;
use crate::testing::{case, form, problem};

#[test]
fn a_certificate_survives_its_text() {
    assert_eq!(Certificate::from_ron(&format!("\u{feff}{}", PELL.replace('\n', "\r\n"))).unwrap().to_ron(), PELL);
}

#[test]
fn each_limit_is_exact() {
    let defined = include_str!("../../../tests/frozen/certificates-v2/eliminated.ron");
    let put = |text: &str, at: &str, more: String| text.replacen(at, &format!("{at}{more}"), 1);
    let case = r#"(coefficients: ("1", "0", "0", "0", "0", "0"),
        x: (name: "x", min: None, max: None, residue: "0", modulus: "1"),
        y: (name: "y", min: None, max: None, residue: "0", modulus: "1")),"#;
    let variable = |n| format!(r#"(name: "v_{n}", numerator: ("1", "0", "0", "0", "0", "0"), denominator: "1"),"#);
    let texts: [(usize, &dyn Fn(usize) -> String); 6] = [
        (200_000, &|digits| PELL.replacen("\"61\"", &format!("\"{}7\"", "0".repeat(digits - 1)), 1)),
        (33_333, &|bits| PELL.replacen("-61", &(BigInt::from(1) << (bits - 1)).to_string(), 1)),
        (64 << 20, &|bytes| PELL.to_owned() + &" ".repeat(bytes - PELL.len())),
        (256, &|cases| put(defined, "or: [", case.repeat(cases - 2))),
        (6, &|variables| put(defined, "eliminated: [", (3..variables).map(variable).collect())),
        (64, &|values| put(defined, "name: \"x\",", format!("unequal: [{}],", "\"7\",".repeat(values)))),
    ];
    for (limit, text) in texts {
        // Reading 64 MiB takes long, so that text has a fault at its start.
        let within = if limit < 1 << 20 { text(limit) } else { text(limit).replacen('(', "?", 1) };
        let complaint =
            |text: &str| Certificate::from_ron(text).is_err_and(|error| error.cause().contains("the limit"));
        assert_eq!([complaint(&within), complaint(&text(limit + 1))], [false, true], "{limit}");
        assert!(limit > 1 << 20 || Certificate::from_ron(&within).is_ok(), "{limit}");
    }
    let lone = "joint: [(form: (\"0\", \"3\"), condition: (min: None, max: None, residue: \"0\", modulus: \"1\"))],";
    assert!(Certificate::from_ron(&put(defined, "problem: (", lone.to_owned())).is_ok());
    let nested = put(defined, "or: [", case.replacen("(coefficients", &format!("(or: [{case}], coefficients"), 1));
    assert!(Certificate::from_ron(&nested).unwrap_err().cause().contains("only the first case"));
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
        (defined, "name: \"n\"", "name: \"X\"", "X would be read as x"),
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
        ("version: 1,", "version: 4, novelty: 3,", "needs a newer Pellucid"),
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

#[test]
fn forms_ranges_and_types_read_as_the_manual_writes_them() {
    assert_eq!(form([1, 0, -61]).to_string(), "[1, 0, -61]");
    assert_eq!(GaussForm { a: 1.into(), b: 7.into(), c: (-12).into() }.to_string(), "(1, 7, -12)");
    assert_eq!(claim::range(&case("x = y, x > 2").x.condition).to_string(), "3 to ∞");
    assert_eq!(problem("x^2 + y^2 = 3 or 7 or x^2 - 2y^2 = 1").kind(), "ellipse or hyperbola");
}
