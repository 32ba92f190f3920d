//! Help, completions and the man page.

use std::process::Command;

use crate::programs::{pellucid, run};

fn commands() -> Vec<String> {
    let help = pellucid(&["--help"], "").output;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|name| *name != "help").map(str::to_owned).collect();
    assert!(names.contains(&"check".to_owned()), "{help}");
    names
}

#[test]
fn every_command_has_examples_in_its_help_and_in_the_man_page() {
    let page = pellucid(&["manual"], "").output;
    assert!(page.is_ascii() && page.contains(".TH pellucid 1"));
    assert!(!page.contains(".SH LEAN"), "a hidden command is in the man page");
    for command in commands() {
        assert!(pellucid(&[&command, "--help"], "").output.contains("Examples:\n  "), "{command}");
        let (_, section) = page.split_once(&format!(".SH {}\n", command.to_uppercase())).expect(&command);
        assert!(section.split(".SH ").next().unwrap().contains("Examples:"), "{command}");
    }
}

#[test]
fn bash_completes_a_command() {
    let script = pellucid(&["completions", "bash"], "").output;
    let request = "COMP_WORDS=(pellucid exp); COMP_CWORD=1; _pellucid pellucid exp pellucid; echo ${COMPREPLY[@]}";
    assert_eq!(run(&mut Command::new("bash"), format!("{script}\n{request}\n")).output, "export\n");
}
