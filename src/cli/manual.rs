//! `pellucid manual`: one man page for all the commands.

use std::io;

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::{CommandLine, Complaint, Status, print};

const EXAMPLES: &str = "Examples:
  pellucid manual | man -l -
  pellucid manual > ~/.local/share/man/man1/pellucid.1";

/// Write the man page
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {}

pub fn run() -> Result<Status, Complaint> {
    let mut root = CommandLine::command().disable_help_subcommand(true);
    root.build();
    let man = Man::new(root.clone());
    let mut page = rendered(&man, Man::render_title)? + &rendered(&man, Man::render_name_section)?;
    page += &rendered(&man, Man::render_synopsis_section)?;
    page += &rendered(&man, Man::render_options_section)?;
    page += &examples(&root);
    for command in root.get_subcommands().filter(|command| !command.is_hide_set()) {
        let man = Man::new(command.clone());
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        page += &Roff::new()
            .control("SH", [command.get_name().to_uppercase().as_str()])
            .text([roman(about + ".")])
            .to_roff();
        let sections = rendered(&man, Man::render_synopsis_section)? + &rendered(&man, Man::render_options_section)?;
        page += &sections.replace(".SH SYNOPSIS", ".PP").replace(".SH OPTIONS\n", "").replace(".SH ", ".SS ");
        page += &examples(command);
    }
    print(&page.chars().map(portable).collect::<String>())?;
    Ok(Status::Success)
}

fn rendered(man: &Man, section: fn(&Man, &mut dyn io::Write) -> io::Result<()>) -> io::Result<String> {
    let mut bytes = Vec::new();
    section(man, &mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The text after a command's help, with its indented lines kept as they are.
fn examples(command: &Command) -> String {
    let mut roff = Roff::new();
    for paragraph in command.get_after_help().map(ToString::to_string).unwrap_or_default().split("\n\n") {
        roff.control("PP", []);
        if paragraph.contains("\n  ") {
            roff.control("nf", []).text([roman(paragraph)]).control("fi", []);
        } else {
            roff.text([roman(paragraph)]);
        }
    }
    roff.render()
}

/// Escapes what groff would read as Latin-1, or print as an accent that no shell accepts.
fn portable(c: char) -> String {
    match c {
        '^' => r"\(ha".to_owned(),
        '~' => r"\(ti".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        _ => format!(r"\[u{:04X}]", u32::from(c)),
    }
}
