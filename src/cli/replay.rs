//! `pellucid replay FILE`.

use std::path::{Path, PathBuf};

use ratatui::layout::Size;

use super::open::Look;
use super::{Complaint, Status, print, warn};
use crate::files::{display_name, read_text};
use crate::limits::FILE_BYTES;
use crate::workbench::{self, Session, Source};

/// Cells on each side of a headless frame.
const LARGEST_SIDE: u16 = 1000;

const EXAMPLES: &str = "Examples:
  pellucid replay first-pell
  pellucid replay lesson.ron --headless --size 100x30

Exit status: 0, 1 an expectation failed, 2 unreadable.";

/// Play a saved session, or one of the built-in tours
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A session, `-` for standard input, or the name of a tour, such as `first-pell`
    file: PathBuf,
    /// Play to the end with no terminal, and print the last frame
    #[arg(long)]
    headless: bool,
    /// Columns and rows of that frame
    #[arg(long, value_name = "COLUMNSxROWS", default_value = "120x40", value_parser = size, requires = "headless")]
    size: Size,
    #[command(flatten)]
    look: Look,
}

fn size(text: &str) -> Result<Size, String> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=LARGEST_SIDE).contains(side));
    let size =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some(Size::new(side(width)?, side(height)?)));
    size.ok_or_else(|| format!("expected a size such as 120x40, with each side from 1 to {LARGEST_SIDE}"))
}

pub fn run(Arguments { file, headless, size, look }: Arguments) -> Result<Status, Complaint> {
    let session = read(&file)?;
    if !headless {
        return look.run(file == Path::new("-"), "in a script, add --headless", |app| {
            app.open_file(Source::Session(session), &file, true)
        });
    }
    let last = workbench::last_frame(&session, size, look.theme());
    print(&last.text())?;
    Ok(last.unmet.map_or(Status::Success, |unmet| {
        warn(&format!("{}: {unmet}", display_name(&file)));
        Status::Refused
    }))
}

pub fn read(file: &Path) -> Result<Session, Complaint> {
    if let Some(tour) = file.to_str().filter(|_| !file.exists()).and_then(workbench::tour) {
        return Ok(tour);
    }
    let (text, name) = (read_text(file, FILE_BYTES)?, display_name(file));
    Session::from_ron(&text).map_err(|error| {
        Complaint(match !Session::resembles(&text) && text.contains("claim:") {
            true => format!("{name} is a certificate, not a session; `pellucid {name}` opens it"),
            false => format!("{name}: {error}"),
        })
    })
}
