//! `pellucid survey`.

use serde_json::{Value, json};

use crate::batch::rows;
use crate::programs::{self, pellucid};

fn survey(arguments: &[&str]) -> Vec<Value> {
    let ran = pellucid(&[&["survey"], arguments].concat(), "");
    assert_eq!(ran.status, 0, "{}", ran.errors);
    rows(&ran)
}

fn values_of(name: &str, rows: &[Value]) -> Vec<u64> {
    rows.iter().map(|row| row["parameters"][name].as_str().unwrap().parse().unwrap()).collect()
}

#[test]
fn finds_the_terms_of_oeis_a031396() {
    let ran = pellucid(&["survey", "x^2 - Dy^2 = -1", "--for", "D=1..100", "--only", "solvable"], "");
    let found: Vec<u8> =
        rows(&ran).iter().map(|row| row["parameters"]["D"].as_str().unwrap().parse().unwrap()).collect();
    assert_eq!(found, [1, 2, 5, 10, 13, 17, 26, 29, 37, 41, 50, 53, 58, 61, 65, 73, 74, 82, 85, 89, 97]);
    assert_eq!((ran.status, &rows(&ran)[2]["row"]), (0, &5.into()));
}

#[test]
fn is_the_batch_of_its_instances() {
    let flags = ["--primitive", "--first", "2", "--shard", "2/3"];
    let whole = [&["survey", "x^2 - Dy^2 = N", "--for", "D=2..3", "--for", "N=-4..2^2 step 4"], &flags[..]].concat();
    let list: String = [2, 3].iter().flat_map(|d| [-4, 0, 4].map(|n| format!("x^2 - {d}y^2 = {n}\n"))).collect();
    let mut expected = rows(&pellucid(&[&["batch", "-"], &flags[..]].concat(), list));
    expected[0]["parameters"] = json!({"D": "2", "N": "0"});
    expected[1]["parameters"] = json!({"D": "3", "N": "0"});
    assert_eq!(rows(&pellucid(&whole, "")), expected);
}

#[test]
fn one_bad_value_is_a_bad_row() {
    let ran = pellucid(&["survey", "1/x + 1/y = 1/n", "--for", "n=0..1", "--positive", "--format", "csv"], "");
    let lines: Vec<_> = ran.output.lines().collect();
    assert_eq!(ran.status, 2);
    assert!(
        lines[0].ends_with(",note,n") && lines[1].contains("division by zero") && lines[2].ends_with(",2,2,1,1,,1"),
        "{lines:?}"
    );
}

#[test]
fn a_bad_problem_or_range_is_refused_before_any_row() {
    for (problem, range, cause) in [
        ("x^2 - Dy^2 = N", "D=2..9", "`N` has no value"),
        ("x^2 - 2y^2 = 1", "D=2..9", "`D` does not occur"),
        ("x^2 - Dy^2 = 1", "D=9..2", "the range is empty"),
        ("x^2 - Dy^2 = 1", "2..9", "expected a name"),
    ] {
        let ran = pellucid(&["survey", problem, "--for", range], "");
        assert!(ran.status == 2 && ran.output.is_empty() && ran.errors.contains(cause), "{}", ran.errors);
    }
}

#[test]
fn project_euler_66_is_the_last_record() {
    let records = survey(&["x^2 - Dy^2 = 1", "--for", "D=2..1000", "--positive", "--records", "x"]);
    assert_eq!(values_of("D", &records), [2, 5, 10, 13, 29, 46, 53, 61, 109, 181, 277, 397, 409, 421, 541, 661]);
}

#[test]
fn finds_the_primes_of_a_form() {
    let is_prime = |n: &u64| (2..*n).all(|divisor| !n.is_multiple_of(divisor));
    let mut expected: Vec<_> = (0..60)
        .flat_map(|x| (1..6).map(move |y| x * x + 102 * y * y))
        .filter(|p| *p <= 3000)
        .filter(is_prime)
        .collect();
    expected.sort_unstable();
    for (text, more) in [("x^2 + 102y^2 = p", &["--where", "p prime"][..]), ("x^2 + 102y^2 = p, p is prime", &[])] {
        assert_eq!(
            values_of("p", &survey(&[&[text, "--for", "p=1..3000", "--only", "solvable"], more].concat())),
            expected
        );
    }
}

#[test]
fn conditions_may_list_their_subjects_and_be_repeated() {
    let twins =
        survey(&["x^2 + y^2 = n", "--for", "n=1..60", "--where", "n, n + 2 are prime", "--where", "n = 1 mod 4"]);
    assert_eq!(values_of("n", &twins), [5, 17, 29, 41]);
}

#[test]
fn finds_an_mnt_curve_of_prime_order() {
    let text = "12x^2 - 4x + 3 = Dy^2, 2^64 < |x| < 2^128, y > 0, 4x^2 + 1 prime, 4x^2 - 2x + 1 prime";
    let found = survey(&[
        text,
        "--for",
        "D=490000..500000",
        "--where",
        "D = 3 mod 8, D squarefree",
        "--only",
        "solvable",
        "--eval",
        "4x^2 + 1",
    ]);
    assert_eq!(values_of("D", &found), [496659]);
    assert_eq!(
        found[0]["solutions"][0]["eval"]["value"],
        "15028799613985034465755506450771565229282832217860390155996483840017"
    );
    assert_eq!([&found[0]["proof"], &found[0]["assumes_probable_primes"]], [&json!("partial"), &json!(true)]);
}

#[test]
fn each_row_has_what_solve_gives() {
    for (text, flags) in [
        ("x^2 - Dy^2 = 4, 0 < x < 10^9, y > 0", &["--last", "2", "--count", "--eval", "x + Dy", "--mod", "7"][..]),
        ("x^2 - Dy^2 = -1, x > 0, y > 0", &["--nth", "10^6", "--first", "2", "--sum", "x", "--mod", "10^9+7"]),
        ("x^2 + xy + Dy^2 = 7735", &["--all", "--sum", "x^2"]),
        ("xy = 30D, x + y prime", &["--count", "--sum", "D"]),
    ] {
        for row in survey(&[&[text, "--for", "D=5, 10, 12"], flags].concat()) {
            let instance = format!("{text}, D = {}", row["parameters"]["D"].as_str().unwrap());
            let answer = programs::json(&[&["solve", "--json", &instance], flags].concat());
            for field in ["problem", "verdict", "proof", "solutions", "sum", "modulus"] {
                assert_eq!(row[field], answer[field], "{field} of {instance}");
            }
            assert!(!flags.contains(&"--count") || row["count"] == answer["count"], "{instance}");
        }
    }
}

#[test]
fn totals_are_exact_and_say_what_they_lack() {
    // Gauss's circle problem, for the radius 100.
    let total = &survey(&["x^2 + y^2 = n", "--for", "n=0..10^4", "--total", "--count", "--sum", "x^2 - y^2 + 1"])[0];
    let fields = ["rows", "solvable", "count", "proof"].map(|field| total[field].as_str().unwrap());
    assert_eq!(
        (fields, &total["sum"]["value"], &total["complete"]),
        (["10001", "2750", "31417", "none"], &json!("31417"), &json!(true))
    );

    let ran = pellucid(&["survey", "xy = 6/n", "--for", "n=0..3", "--total", "--count", "--format", "csv"], "");
    assert!(ran.status == 2 && ran.errors.contains("row 1 is bad: division by zero"), "{}", ran.errors);
    assert!(
        ran.output.starts_with("rows,solvable,unsolvable,undecided,bad,count,complete,")
            && ran.output.contains("\n4,3,0,0,1,16,false,"),
        "{}",
        ran.output
    );
}

#[test]
fn values_come_from_a_file_as_people_save_it() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let values = format!("D=@{}", file.path().display());
    std::fs::write(&file, "\u{feff}D\r\n2\r\n\r\n\"61\"  # Fermat's\r\n5..6, 10^3\r\n").unwrap();
    assert_eq!(values_of("D", &survey(&["x^2 - Dy^2 = 1", "--for", &values])), [2, 61, 5, 6, 1000]);
    std::fs::write(&file, "2\n1 234\n").unwrap();
    assert!(
        pellucid(&["survey", "x^2 - Dy^2 = 1", "--for", &values], "").errors.contains("line 2: this may be one number")
    );
}

#[test]
fn a_bad_flag_is_refused_before_any_row() {
    for (flags, cause) in [
        (["--where", "x > 0"], "`x` is no parameter"),
        (["--where", "prime"], "no condition on a parameter"),
        (["--where", "D"], "alone"),
        (["--where", "D = 1/2 mod 3"], "fractions"),
        (["--eval", "x + z"], "`z` is not a variable"),
        (["--records", "x/y"], "not a polynomial"),
        (["--first=0", "--records=x"], "needs a listed solution"),
    ] {
        let ran = pellucid(&[&["survey", "x^2 - Dy^2 = 1", "--for", "D=2..9"], &flags[..]].concat(), "");
        assert!(ran.status == 2 && ran.output.is_empty() && ran.errors.contains(cause), "{flags:?}: {}", ran.errors);
    }
}
