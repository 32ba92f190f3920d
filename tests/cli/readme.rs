//! The README shows what the program really prints.

use std::path::Path;
use std::process::Command;

use crate::programs::{PELLUCID, run};

#[test]
fn every_console_example_prints_what_it_shows() {
    let folder = tempfile::tempdir().unwrap();
    let path = format!("{}:{}", Path::new(PELLUCID).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let blocks =
        include_str!("../../README.md").split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(examples.len() >= 3);
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap();
        let ran = run(Command::new("sh").args(["-c", command]).env("PATH", &path).current_dir(folder.path()), "");
        assert_eq!((ran.status, ran.output.trim_end()), (0, shown.trim_end()), "{command}");
    }
}
