//! `pellucid batch`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use pellucid::BigInt;
use serde_json::Value;

use crate::programs::{PELLUCID, Ran, pellucid, run};

const TABLE: &str = "a,b,c,d,e,f,conditions\n1,0,-61,0,0,-1,\"x > 0, y ≥ 1\"\n1,0,-4729494,0,0,1,\n";
const LIST: &str = "x² − 61y² = 1, x > 0, y > 0\nx^2 - 4729494y^2 = -1\n";

fn batch(input: impl AsRef<[u8]>, flags: &[&str]) -> Ran {
    pellucid(&[&["batch", "-"], flags].concat(), input)
}

fn rows(ran: &Ran) -> Vec<Value> {
    ran.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn pell_equations(last: u32) -> String {
    (1..=last).map(|d| format!("x^2 - {d}y^2 = 1, x > 0, y > 0\n")).collect()
}

#[test]
fn reproduces_the_record_holders_of_oeis_a033316() {
    let ran = batch(pell_equations(10_000), &["--first", "1"]);
    assert_eq!(ran.status, 0, "{}", ran.errors);
    let (mut record, mut holders) = (BigInt::ZERO, Vec::new());
    for (row, d) in rows(&ran).iter().zip(1u32..) {
        assert_eq!((&row["row"], &row["proof"]), (&d.into(), &"checked".into()));
        let Some(x) = row["solutions"][0]["x"]["value"].as_str().map(|x| x.parse().unwrap()) else {
            assert_eq!(d.isqrt().pow(2), d);
            continue;
        };
        if x > record {
            record = x;
            holders.push(d);
        }
    }
    let expected = [
        2, 5, 10, 13, 29, 46, 53, 61, 109, 181, 277, 397, 409, 421, 541, 661, 1021, 1069, 1381, 1549, 1621, 2389, 3061,
        3469, 4621, 4789, 4909, 5581, 6301, 6829, 8269, 8941, 9949,
    ];
    assert_eq!(holders, expected);
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let expected = batch(LIST, &[]);
    assert_eq!(rows(&expected)[0]["solutions"][0]["x"]["value"], "1766319049");
    let layouts = [
        LIST,
        TABLE,
        "Pell equations\n\n# two of them\nx^2 - 61y^2 = 1, x, y > 0\n\n1,0,-4729494,0,0,1",
        "Survey of 2024,,,\n,,,\nF;E;D;C;B;A;Conditions\n-1;0;0;-61,0;0;1;x > 0, y > 0\n;;;;;;\n1;0;0;-4.729494E+06;0;1\n",
        "sep=,\n\"a\", \"b\", \"c\", \"d\", \"e\", \"f\", conditions\n1,0,'-61,0,0,-1,x > 0,y > 0\n1,0,\"-4,729,494\",0,0,1\n",
        "D\ta\tb\tc\td\te\tf\tx_min\ty_min\tnote\n61\t1\t0\t-61\t0\t0\t-1\t1\t1\t\"two\nlines\"\n0\t1\t0\t-4729494\t0\t0\t1\n",
        "id,Equation\n7,\"x^2 - 61y^2 = 1, x, y > 0\"\nid,Equation\n8,x^2 - 4729494y^2 = -1\n",
    ];
    for text in layouts {
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
        let files: [Vec<u8>; 5] = [
            text.into(),
            text.replace('\n', "\r").into(),
            marked.clone().into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ];
        for file in files {
            let ran = batch(&file, &[]);
            assert_eq!((ran.status, &ran.output), (0, &expected.output), "{file:?}");
        }
    }
}

#[test]
fn a_bad_row_names_its_cause_and_the_rest_go_on() {
    let faults: [(&[u8], &str); 9] = [
        (b"1;0;-4.10286E+14;0;0;-1", "column c: `4.10286E+14` looks rounded by a spreadsheet"),
        (b"1;0;-4,10286E+14;0;0;-1", "rounded by a spreadsheet"),
        (b"1;0;2024-01-02;0;0;-1", "may be a date"),
        (b"1;0;4,729;0;0;-1", "decimal comma"),
        (b"1;0;;0;0;-1", "column c: the cell is empty"),
        (b"1;0;2;0;0;-1;7", "7 cells"),
        (b"#VALUE!;0;2;0;0;-1", "column a"),
        (b"1;0;2\xb2;0;0;-1", "not UTF-8"),
        (b"1;\"0;2;0;0;-1", "never closed"),
    ];
    for (row, cause) in faults {
        let ran = batch([b"a;b;c;d;e;f\n", row, b"\n1;0;1;0;0;-3\n"].concat(), &[]);
        let [bad, good] = &rows(&ran)[..] else { panic!("{}", ran.output) };
        assert!(bad["error"].as_str().unwrap().contains(cause), "{bad}");
        assert_eq!((ran.status, &bad["row"], &bad["line"]), (2, &1.into(), &2.into()));
        assert_eq!((&good["row"], &good["verdict"]), (&2.into(), &"unsolvable".into()));
    }
}

#[test]
fn a_bad_first_line_is_not_taken_for_a_title() {
    let ran = batch("not an equation\nxy = 1\n", &[]);
    assert_eq!((ran.status, rows(&ran).len()), (2, 2));
}

#[test]
fn an_incomplete_header_stops_the_batch() {
    let ran = batch("a,b,c,d,e\n1,0,-2,0,0\n", &[]);
    assert_eq!((ran.status, ran.output.as_str()), (2, ""));
    assert!(ran.errors.contains("line 1: the header has no column f"), "{}", ran.errors);
}

#[test]
fn the_timeout_is_for_each_row() {
    let hard = "x^2 - (10^150 + 67)y^2 = 1, x > 0, y > 0";
    let ran = batch(format!("{hard}\n{hard}\nx + y = 1\n"), &["--timeout", "1", "--jobs", "1", "--engine", "walk"]);
    let verdicts: Vec<_> = rows(&ran).iter().map(|row| row["verdict"].clone()).collect();
    assert_eq!((ran.status, verdicts), (3, ["undecided", "undecided", "solvable"].map(Value::from).to_vec()));
}

#[test]
fn a_table_of_results_holds_no_formula_and_can_be_read_again() {
    let first = batch("-x = 5, y = 0\n", &["--format", "csv"]);
    assert_eq!(first.output.lines().nth(1), Some("1,\"'-x = 5, 0 <= y <= 0\",solvable,checked,false,-5,0,1,1,"));
    assert_eq!(batch(&first.output, &["--format", "csv"]).output, first.output);
}

#[test]
fn saved_certificates_check() {
    let folder = tempfile::tempdir().unwrap();
    let proofs = folder.path().join("new/proofs");
    let ran = batch(LIST, &["--cert-dir", proofs.to_str().unwrap()]);
    let files: Vec<String> = rows(&ran).iter().map(|row| row["certificate"].as_str().unwrap().to_owned()).collect();
    assert_eq!(fs::read_dir(&proofs).unwrap().count(), 2);
    assert_eq!(pellucid(&["check", &files[0], &files[1]], "").status, 0);
}

#[test]
fn results_stream_and_a_closed_pipe_ends_it_quietly() {
    let mut command = Command::new(PELLUCID);
    command.args(["batch", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let mut line = String::new();
    writeln!(input, "xy = 6").unwrap();
    output.read_line(&mut line).unwrap();
    assert!(line.starts_with(r#"{"row":1,"#), "{line}");
    drop(output);
    while writeln!(input, "xy = 6").is_ok() {}
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn gnu_parallel_splits_a_table_without_changing_the_results() {
    let table: String = (2..400).map(|d| format!("1,0,-{d},0,0,1\n")).collect();
    let table = format!("a,b,c,d,e,f\n{table}");
    let home = tempfile::tempdir().unwrap();
    let mut parallel = Command::new("parallel");
    parallel.env("PARALLEL_HOME", home.path());
    parallel.args([
        "--pipe",
        "--keep-order",
        "--header",
        ":",
        "-N",
        "100",
        "--quote",
        PELLUCID,
        "batch",
        "-",
        "--jobs",
        "1",
    ]);
    let (split, whole) = (run(&mut parallel, &table), batch(&table, &[]));
    assert_eq!(split.status, 0, "{}", split.errors);
    // Each piece numbers its own rows.
    let unnumbered =
        |ran: &Ran| ran.output.lines().map(|line| line.split_once(',').unwrap().1.to_owned()).collect::<Vec<_>>();
    assert_eq!(unnumbered(&whole).len(), 398);
    assert_eq!(unnumbered(&split), unnumbered(&whole));
}
