//! `--output` and `--resume`.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::programs::{PELLUCID, Ran, pellucid};

const PELL: [&str; 4] = ["survey", "x^2 - Dy^2 = -1, x > 0, y > 0", "--for", "D=2..400"];

fn resumed(arguments: &[&str], file: &Path) -> Ran {
    pellucid(&[arguments, &["--resume", "--output", file.to_str().unwrap()]].concat(), "")
}

#[test]
fn a_run_that_is_killed_again_and_again_ends_with_the_same_bytes() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, signal) in [
        (&["--records", "x", "--format", "csv"][..], "-KILL"),
        (&["--total", "--sum", "x", "--first", "1"], "-KILL"),
        (&["--only", "solvable"], "-INT"),
    ] {
        let (arguments, file) = ([&PELL[..3], &["D=2..30000"], flags].concat(), folder.path().join(flags[0]));
        for milliseconds in [5, 30, 600] {
            let mut child = Command::new(PELLUCID)
                .args(&arguments)
                .args(["--resume", "--output"])
                .arg(&file)
                .stderr(Stdio::null())
                .spawn()
                .unwrap();
            std::thread::sleep(Duration::from_millis(milliseconds));
            Command::new("sh").args(["-c", &format!("kill {signal} {}", child.id())]).status().unwrap();
            child.wait().unwrap();
        }
        assert_eq!(resumed(&arguments, &file).status, 0);
        assert!(fs::read_to_string(&file).unwrap() == pellucid(&arguments, "").output, "{flags:?}");
    }
}

#[test]
fn a_file_that_is_cut_anywhere_is_completed_with_or_without_its_note() {
    let folder = tempfile::tempdir().unwrap();
    let (arguments, file) =
        ([&PELL[..], &["--format", "csv", "--only", "solvable"]].concat(), folder.path().join("rows"));
    let whole = pellucid(&arguments, "").output;
    for (length, keeps_note) in
        [(0, false), (9, true), (whole.len() / 2, true), (whole.len() / 3, false), (whole.len(), true)]
    {
        fs::write(&file, &whole[..length]).unwrap();
        if !keeps_note {
            let _ = fs::remove_file(folder.path().join("rows.resume"));
        }
        assert_eq!(
            (resumed(&arguments, &file).status, fs::read_to_string(&file).unwrap()),
            (0, whole.clone()),
            "{length}"
        );
    }
}

#[test]
fn another_file_is_refused_and_left_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("rows");
    assert_eq!(resumed(&PELL, &file).status, 0);
    let held = fs::read(&file).unwrap();
    let refuses = |arguments: &[&str]| {
        let ran = resumed(arguments, &file);
        assert!(
            ran.status == 2 && ran.errors.contains("another problem") && fs::read(&file).unwrap() == held,
            "{arguments:?}"
        );
    };
    refuses(&[&PELL[..3], &["D=2..500"]].concat());
    for _ in 0..2 {
        refuses(&["survey", "x^2 - Dy^2 = 1", "--for", "D=2..400"]);
        refuses(&[&PELL[..3], &["D=2..300"]].concat());
        refuses(&[&PELL[..], &["--where", "D != 399"]].concat());
        refuses(&[&PELL[..], &["--total"]].concat());
        let _ = fs::remove_file(folder.path().join("rows.resume"));
    }
}

#[test]
fn neither_what_was_added_later_nor_a_file_of_values_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("rows");
    assert_eq!(resumed(&PELL, &file).status, 0);
    let longer = fs::read_to_string(&file).unwrap() + "a remark\n";
    fs::write(&file, &longer).unwrap();
    assert_eq!((resumed(&PELL, &file).status, fs::read_to_string(&file).unwrap()), (2, longer));

    fs::write(&file, "2\n").unwrap();
    let name = file.to_str().unwrap();
    let ran = pellucid(&[&PELL[..3], &[&format!("D=@{name}"), "--output", name]].concat(), "");
    assert_eq!((ran.status, fs::read_to_string(&file).unwrap()), (2, "2\n".to_owned()));
}

#[test]
fn a_batch_resumes_only_on_the_same_input() {
    let folder = tempfile::tempdir().unwrap();
    let [input, file] = ["problems", "rows"].map(|name| folder.path().join(name));
    fs::write(&input, "x^2 = 4y + 1\nxy = 6\n").unwrap();
    let arguments = ["batch", input.to_str().unwrap()];
    assert_eq!([resumed(&arguments, &file).status, resumed(&arguments, &file).status], [0, 0]);
    assert_eq!(fs::read_to_string(&file).unwrap(), pellucid(&arguments, "").output);
    fs::write(&input, "x^2 = 4y + 1\nxy = 8\n").unwrap();
    assert_eq!([resumed(&arguments, &file).status, resumed(&arguments, &input).status], [2, 2]);
}

#[test]
fn a_note_of_format_1_is_gone_on_from() {
    let folder = tempfile::tempdir().unwrap();
    let [file, note] = ["total", "total.resume"].map(|name| folder.path().join(name));
    let arguments =
        ["survey", "x^2 + y^2 = n", "--for", "n=1..10^7", "--total", "--count", "--sum", "x^2", "--mod", "1000"];
    fs::write(&file, "").unwrap();
    fs::write(&note, include_str!("../frozen/resume-1.ron")).unwrap();
    assert_eq!(resumed(&arguments, &file).status, 0);
    assert!(fs::read_to_string(&file).unwrap().contains(r#""count":"31416024""#));
    fs::write(&note, "(version: 2)").unwrap();
    assert!(resumed(&arguments, &file).errors.contains("needs a later release"));
}
