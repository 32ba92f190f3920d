//! `pellucid completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{CommandLine, Complaint, Status, print};

const EXAMPLES: &str = "Examples:
  pellucid completions bash > ~/.local/share/bash-completion/completions/pellucid
  pellucid completions zsh > ~/.zfunc/_pellucid
  pellucid completions fish > ~/.config/fish/completions/pellucid.fish";

/// Write the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(arguments: &Arguments) -> Result<Status, Complaint> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut CommandLine::command(), "pellucid", &mut script);
    print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Success)
}
