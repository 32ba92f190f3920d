//! `pellucid [PROBLEM or FILE]`: the workbench.

use std::env;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::{Complaint, Status, warn};
use crate::files::display_name;
use crate::workbench::{self, App, Keys, Recent, Source, Theme};

#[derive(clap::Args)]
pub struct Arguments {
    /// A problem, two forms as `[a, b, c] ~ [a, b, c]`, a discriminant, or the file of a certificate or a session
    #[arg(value_name = "PROBLEM or FILE", allow_hyphen_values = true)]
    subject: Option<String>,
    #[command(flatten)]
    look: Look,
}

#[derive(clap::Args)]
pub struct Look {
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// Read key bindings from this file [default: ~/.config/pellucid/keys.ron]
    #[arg(long, value_name = "FILE")]
    keys: Option<PathBuf>,
}

impl Look {
    pub fn theme(&self) -> Theme {
        Theme { color: env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()), ascii: self.ascii }
    }

    /// Runs the workbench after `prepare` has opened something in it. `instead` is advice for a script.
    pub fn run(&self, piped: bool, instead: &str, prepare: impl FnOnce(&mut App)) -> Result<Status, Complaint> {
        let keys = Keys::load(self.keys.as_deref()).map_err(Complaint)?;
        keys.warning().inspect(|warning| warn(warning));
        let app = App::new(self.theme(), keys, workbench::page);
        let dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
        if dumb || !io::stdout().is_terminal() || !(piped || io::stdin().is_terminal()) {
            return Err(Complaint(format!("the workbench needs a terminal; {instead}")));
        }
        let mut app = app.remembering(Recent::usual());
        prepare(&mut app);
        app.warn_of_keys();
        let unmet = workbench::run(app).map_err(|error| Complaint(format!("the terminal failed: {error}")))?;
        Ok(unmet.map_or(Status::Success, |unmet| {
            warn(&unmet);
            Status::Refused
        }))
    }
}

pub fn run(Arguments { subject, look }: Arguments) -> Result<Status, Complaint> {
    let source = subject.as_deref().map(source).transpose()?;
    let instead = "in a script, use `pellucid solve` or `pellucid check`";
    look.run(subject.as_deref() == Some("-"), instead, |app| {
        source
            .zip(subject.as_ref())
            .into_iter()
            .for_each(|(source, subject)| app.open_file(source, Path::new(subject), false));
    })
}

fn source(subject: &str) -> Result<Source, Complaint> {
    let path = Path::new(subject);
    if subject == "-" || path.exists() || (subject.ends_with(".ron") && !subject.contains('=')) {
        return Source::read(path).map_err(Complaint);
    }
    if subject.starts_with("--") && !subject.contains(' ') {
        return Err(Complaint(format!("there is no option {}; --help lists them", display_name(path))));
    }
    subject.parse::<Source>().map_err(|error| {
        Complaint(match subject.contains(|c: char| c.is_ascii_digit() || c == '=') {
            true => error.located(subject),
            false => {
                format!("`{}` is not a command, a file or an equation; --help lists the commands", display_name(path))
            }
        })
    })
}
