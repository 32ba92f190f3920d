//! Taking the finished rows in order: keeping records, adding up, and writing.

use std::io::{self, BufWriter, StdoutLock, Write};

use indicatif::ProgressBar;

use super::journal::{Checkpoint, Journal};
use super::pipeline::Ordered;
use crate::api::Interruption;
use crate::api::survey::{Records, Total};
use crate::cli::{Complaint, warn};
use crate::control::Control;

/// One row, done.
pub struct Finished {
    pub number: u64,
    /// Its line in the input, or else its number.
    pub position: u64,
    pub content: Content,
    pub was_interrupted: bool,
}

pub enum Content {
    /// The text is empty if the row is not shown.
    Line(String, Total),
    /// It is shown if it is a record.
    Contender(Box<dyn Contender>),
    /// Why it has no share in the totals.
    Unfinished(Interruption),
}

pub trait Contender: Send {
    /// Offers the row's value for the record.
    fn is_shown(&mut self, number: u64, records: &mut Records, control: &Control) -> bool;
    fn tally(&self) -> Total;
    fn line(self: Box<Self>, number: u64) -> Result<String, Complaint>;
}

pub enum Sink {
    Standard(BufWriter<StdoutLock<'static>>),
    File(Box<Journal>),
}

impl Sink {
    pub fn standard() -> Self {
        Sink::Standard(BufWriter::with_capacity(1 << 16, io::stdout().lock()))
    }

    fn write(&mut self, text: &str) -> Result<(), Failure> {
        match self {
            _ if text.is_empty() => Ok(()),
            Sink::Standard(output) => Ok(output.write_all(text.as_bytes())?),
            Sink::File(journal) => Ok(journal.write(text.as_bytes())?),
        }
    }

    /// `is_last` says that no more rows will come.
    fn flush(&mut self, reached: &Checkpoint, is_last: bool) -> Result<(), Failure> {
        match self {
            Sink::Standard(output) => Ok(output.flush()?),
            Sink::File(journal) => Ok(journal.flush(reached, is_last)?),
        }
    }
}

pub struct Results<'a> {
    sink: Sink,
    reached: Checkpoint,
    records: Records,
    control: &'a Control,
}

pub enum Failure {
    /// Of standard output, whose reader may only have gone away.
    Output(io::Error),
    Other(Complaint),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

impl From<Complaint> for Failure {
    fn from(complaint: Complaint) -> Self {
        Failure::Other(complaint)
    }
}

impl<'a> Results<'a> {
    pub fn new(sink: Sink, mut reached: Checkpoint, empty: Total, control: &'a Control) -> Self {
        reached.total += empty;
        Results { sink, reached, records: Records::default(), control }
    }

    pub fn total(&self) -> &Total {
        &self.reached.total
    }

    pub fn has_passed_over(&self) -> bool {
        self.reached.row > self.total().rows()
    }

    pub fn write_all(
        &mut self,
        ordered: &Ordered<Result<Finished, Complaint>>,
        header: &str,
        bar: &ProgressBar,
        summary: Option<impl Fn(&Total, bool) -> String>,
    ) -> Result<(), Failure> {
        if self.reached.row == 0 {
            self.sink.write(header)?;
        }
        let is_kept = matches!(self.sink, Sink::File(_));
        'rows: while let Some(ready) = ordered.next()? {
            let position = ready.iter().flatten().last().map(|finished| finished.position);
            for finished in ready {
                let finished = finished?;
                // A file holds only what an unbroken run would have written.
                if finished.was_interrupted && (is_kept || summary.is_some()) {
                    break 'rows;
                }
                self.take(finished)?;
            }
            position.map_or_else(|| bar.tick(), |position| bar.set_position(position));
            self.sink.flush(&self.reached, false)?;
        }
        self.sink.flush(&self.reached, true)?;
        let is_whole = self.control.poll().is_ok();
        if let Some(summary) = summary.filter(|_| is_whole || !is_kept) {
            bar.finish_and_clear();
            self.sink.write(&summary(&self.reached.total, is_whole))?;
        }
        match &mut self.sink {
            Sink::Standard(output) => Ok(output.flush()?),
            Sink::File(journal) => Ok(journal.close(is_whole)?),
        }
    }

    fn take(&mut self, Finished { number, content, .. }: Finished) -> Result<(), Failure> {
        let is_new = number > self.reached.row;
        let (text, total) = match content {
            Content::Line(text, total) => (text, total),
            Content::Contender(mut contender) => {
                let is_shown = contender.is_shown(number, &mut self.records, self.control);
                self.reached.record = self.records.holder().or(self.reached.record);
                let total = contender.tally();
                (if is_shown && is_new { contender.line(number)? } else { String::new() }, total)
            }
            Content::Unfinished(cause) => {
                if self.total().is_complete() {
                    warn(&match &cause {
                        Interruption::Stopped(stop) => format!("row {number} is undecided: {stop}"),
                        Interruption::Refused(message) => format!("row {number} is bad: {message}"),
                    });
                }
                (String::new(), Total::of_interrupted(&cause))
            }
        };
        if is_new {
            self.sink.write(&text)?;
            self.reached.total += total;
            self.reached.row = number;
        }
        Ok(())
    }
}
