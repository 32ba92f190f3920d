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

pub fn rows(ran: &Ran) -> Vec<Value> {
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
fn the_manuals_recipe_for_gnu_parallel_changes_no_row() {
    let manual = include_str!("../../docs/batch.md");
    let recipe = manual.lines().find(|line| line.starts_with("    parallel ")).unwrap();
    let table: String = (2..200).map(|d| format!("1,0,0,-{d},0,1\r\n")).collect();
    let text = format!("\u{feff}Negative Pell equations\r\nf,e,d,c,b,a\r\n{table}");
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("table.csv"), &bytes).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", &recipe.replace("pellucid", "\"$PELLUCID\"")]).current_dir(&folder);
    let ran = run(shell.env("PELLUCID", PELLUCID).env("PARALLEL_HOME", folder.path()), "");
    assert_eq!(ran.status, 0, "{}", ran.errors);
    let whole = batch(&bytes, &[]);
    assert_eq!((rows(&whole).len(), &rows(&whole)[197]["problem"]["coefficients"][2]), (198, &"-199".into()));
    assert_eq!(fs::read_to_string(folder.path().join("results.jsonl")).unwrap(), whole.output);
}

#[test]
fn no_condition_slips_into_the_next_column() {
    let read = |cells: &str| {
        rows(&batch(format!("a, b, c, d, e, f, conditions, note\n1, 0, -61, 0, 0, -1, {cells}\n"), &[])).remove(0)
    };
    for cells in [
        "\"x > 0, y > 0\"",
        "  \"x > 0, y > 0\" , x < 5",
        "“x > 0, y > 0”, Fermat",
        "x > 0 and y > 0, very hard",
        "\"x > 0,\ny > 0\"",
    ] {
        assert_eq!(read(cells)["solutions"][0]["x"]["value"], "1766319049", "{cells}");
    }
    for cells in ["x > 0, y > 0", "'x > 0, y > 0'", "x > 0, y odd"] {
        assert!(read(cells)["error"].as_str().unwrap().contains("may belong to the conditions"), "{cells}");
    }
    let commented = batch("equation,conditions\nxy = 6 # small,x > 5\n", &[]);
    assert_eq!(rows(&commented)[0]["solutions"][0]["x"]["value"], "6");
}

#[test]
fn a_row_of_totals_is_not_solved() {
    let with_last =
        |label: &str| batch(format!("name,a,b,c,d,e,f\ntotally fine,1,0,-2,0,0,-1\n{label},1,0,-2,0,0,-1\n"), &[]);
    for label in ["Total", "TOTAL:", "Grand total", "Subtotal"] {
        let ran = with_last(label);
        assert_eq!((ran.status, rows(&ran).len()), (0, 1), "{label}");
        assert!(ran.errors.contains("line 3 is taken for a row of totals"), "{}", ran.errors);
    }
    for label in ["Sum", "East total", "Average"] {
        assert!(rows(&with_last(label))[1]["error"].as_str().unwrap().contains("may sum up"), "{label}");
    }
    assert_eq!(rows(&batch("name,equation\ntotal,total + x = 3\n", &[]))[0]["verdict"], "solvable");
}

#[test]
fn kept_columns_follow_the_usual_ones_and_stay_text() {
    let table = "ID,equation,name,note\n7,xy = 1,\"=cmd, \u{1b}[2J\",fine\n8,xy =,second,\n";
    let kept = rows(&batch(table, &["--keep", "name,id"]));
    let fields: Vec<_> = kept[0].as_object().unwrap().keys().rev().take(2).collect();
    assert_eq!(
        (fields, &kept[0]["ID"], &kept[1]["name"]),
        (vec![&"ID".to_owned(), &"name".to_owned()], &"7".into(), &"second".into())
    );
    let csv = batch(table, &["--keep", "name,note", "--format", "csv"]).output;
    assert!(csv.contains(",y_digits,note,name,input_note\n") && csv.contains(",\"'=cmd, \\u{1b}[2J\",fine\n"), "{csv}");
    for (input, cause) in [(table, "no column `nmae`"), (LIST, "needs a table")] {
        let ran = batch(input, &["--keep", "nmae"]);
        assert!(ran.status == 2 && ran.output.is_empty() && ran.errors.contains(cause), "{}", ran.errors);
    }
}

#[test]
fn kept_cells_in_windows_1252_keep_their_accents() {
    let ran = batch(b"\xe9l\xe8ve,equation\n\"Zo\xeb, 5\x80\",xy = 1\nJos\xe9,x\xb2 = 4\n", &["--keep", "élève"]);
    let rows = rows(&ran);
    assert_eq!([&rows[0]["élève"], &rows[1]["élève"]], ["Zoë, 5€", "José"]);
    assert!(ran.errors.contains("read as Windows-1252"), "{}", ran.errors);
    // An equation is never read by a guess.
    assert!(rows[0]["verdict"] == "solvable" && rows[1]["error"].is_string(), "{}", ran.output);
}

#[test]
fn a_workbook_is_named_and_not_read_as_rows() {
    for head in [&b"PK\x03\x04\x14\0\x06\0"[..], b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"] {
        let ran = batch([head, b"\n[Content_Types].xml\nxy = 1\n"].concat(), &[]);
        assert_eq!((ran.status, ran.output.as_str()), (2, ""));
        assert!(ran.errors.contains("it is a workbook") && ran.errors.contains("as CSV UTF-8"), "{}", ran.errors);
    }
}
