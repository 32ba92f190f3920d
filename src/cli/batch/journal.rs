//! An output file that a later run can go on with.
//!
//! Rows are only ever added. A second file notes how far the work has come. Whatever the first holds beyond that note, or
//! without one, is worked out again and compared, so a file is never added to unless it is this run's own.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use crate::api::Count;
use crate::api::survey::{Sum, Total};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::cli::Complaint;
use crate::cli::watch::finish_files_on_termination;
use crate::files::{Digest, FileError, display_name, read_text, write_atomically};
use crate::limits::FILE_BYTES;

const VERSION: u32 = 1;
const NOTE_INTERVAL: Duration = Duration::from_millis(500);

/// How far a run has come.
#[derive(Default)]
pub struct Checkpoint {
    /// The number of the last row that is done.
    pub row: u64,
    /// That of the row that holds the record.
    pub record: Option<u64>,
    pub total: Total,
}

/// The contents of FILE.resume.
#[derive(Serialize, Deserialize)]
struct Note {
    version: u32,
    /// The digest of what was asked.
    run: String,
    /// The length and the digest of the output so far.
    bytes: u64,
    digest: String,
    /// Whether the run ended here, so that it left nothing torn behind those bytes.
    is_closed: bool,
    row: u64,
    record: Option<u64>,
    solvable: u64,
    unsolvable: u64,
    undecided: u64,
    bad: u64,
    count: Option<String>,
    sum: Option<NotedSum>,
    assumes_grh: bool,
    assumes_probable_primes: bool,
}

#[derive(Serialize, Deserialize)]
struct NotedSum {
    value: Option<String>,
    /// The residue, and the modulus.
    class: Option<[String; 2]>,
}

pub fn digest_of(path: &Path) -> io::Result<String> {
    Digest::of(File::open(path)?).map(Digest::text)
}

pub struct Journal {
    path: PathBuf,
    file: BufWriter<File>,
    /// What the file holds that has not been worked out again yet.
    unmatched: Option<BufReader<File>>,
    written: Digest,
    /// `None` if no note is kept, as for an input that can be read only once.
    run: Option<String>,
    /// When the last note was made, and the bytes that it covered.
    noted: (Instant, u64),
    header_bytes: u64,
}

fn note_path(path: &Path) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(".resume");
    name.into()
}

fn foreign(path: &Path) -> Complaint {
    Complaint(format!(
        "{} holds something else, such as the results of another problem, range or flags, and is left as it was\nhint: repeat the first command, or name another file",
        display_name(path)
    ))
}

impl Journal {
    /// `identity` tells the run from any other. Spaces in it do not count.
    pub fn open(
        path: &Path,
        identity: Option<Vec<String>>,
        resumes: bool,
        header_bytes: usize,
    ) -> Result<(Self, Checkpoint), Complaint> {
        let unwritten = |cause| FileError::Write { name: display_name(path), cause };
        let is_plain = fs::metadata(path).map_or(true, |file| file.is_file());
        let (resumes, mut run) = (resumes && is_plain && path.exists(), Digest::EMPTY);
        identity.iter().flatten().for_each(|text| run.add((text.replace(char::is_whitespace, "") + "\n").as_bytes()));
        let run = identity.filter(|_| is_plain).map(|_| run.text());
        let note = if resumes && run.is_some() { Note::read(&note_path(path))? } else { None };
        if note.as_ref().is_some_and(|note| Some(&note.run) != run.as_ref()) {
            return Err(foreign(path));
        }
        let file = File::options().create(true).append(true).open(path).map_err(unwritten)?;
        let (mut start, mut written, mut unmatched) = (Checkpoint::default(), Digest::EMPTY, None);
        if resumes {
            let mut old = File::open(path).map_err(|cause| FileError::reading(path, cause))?;
            let digest = Digest::of((&old).take(note.as_ref().map_or(0, |note| note.bytes)))
                .map_err(|cause| FileError::reading(path, cause))?;
            let noted = note.filter(|note| (note.bytes, &note.digest) == (digest.bytes, &digest.text()));
            let was_cut_off = noted.as_ref().is_some_and(|note| !note.is_closed);
            if let Some(checkpoint) = noted.and_then(Note::checkpoint) {
                (start, written) = (checkpoint, digest);
            }
            // Rows that match the note show whose file it is. What follows them may be torn.
            if was_cut_off && written.bytes > header_bytes as u64 {
                file.set_len(written.bytes).map_err(unwritten)?;
            }
            old.seek(SeekFrom::Start(written.bytes)).map_err(unwritten)?;
            unmatched = Some(BufReader::new(old));
        } else if is_plain {
            let _ = fs::remove_file(note_path(path));
            file.set_len(0).map_err(unwritten)?;
        }
        let (file, noted) = (BufWriter::with_capacity(1 << 16, file), (Instant::now(), written.bytes));
        let mut journal =
            Journal { path: path.to_owned(), file, unmatched, written, run, noted, header_bytes: header_bytes as u64 };
        journal.note(&start, false)?;
        Ok((journal, start))
    }

    fn unwritten(&self, cause: io::Error) -> Complaint {
        FileError::Write { name: display_name(&self.path), cause }.into()
    }

    /// The next of the bytes that the file already holds. There are none once all have been matched.
    fn held(&mut self) -> Result<&[u8], Complaint> {
        let unread = |cause| FileError::reading(&self.path, cause);
        if self.unmatched.as_mut().map(|old| old.fill_buf()).transpose().map_err(unread)?.is_some_and(<[u8]>::is_empty)
        {
            self.unmatched = None;
        }
        Ok(self.unmatched.as_ref().map_or(&[], BufReader::buffer))
    }

    pub fn write(&mut self, mut bytes: &[u8]) -> Result<(), Complaint> {
        self.written.add(bytes);
        while let (held @ [_, ..], [_, ..]) = (self.held()?, bytes) {
            let length = held.len().min(bytes.len());
            if held[..length] != bytes[..length] {
                return Err(foreign(&self.path));
            }
            self.unmatched.iter_mut().for_each(|old| old.consume(length));
            bytes = &bytes[length..];
        }
        self.file.write_all(bytes).map_err(|cause| self.unwritten(cause))
    }

    /// All that was written must belong to the rows up to `reached`.
    pub fn flush(&mut self, reached: &Checkpoint, is_last: bool) -> Result<(), Complaint> {
        self.file.flush().map_err(|cause| self.unwritten(cause))?;
        let has_first_row = self.noted.1 <= self.header_bytes && self.written.bytes > self.header_bytes;
        let is_due = is_last || has_first_row || self.noted.0.elapsed() >= NOTE_INTERVAL;
        if is_due { self.note(reached, is_last) } else { Ok(()) }
    }

    /// No note is made while the file holds what may be another run's.
    fn note(&mut self, reached: &Checkpoint, is_closed: bool) -> Result<(), Complaint> {
        if let (true, Some(run)) = (self.held()?.is_empty(), &self.run) {
            // The header is written again by a run that begins before the first row.
            let written = if reached.row == 0 { Digest::EMPTY } else { self.written };
            let note = Note { is_closed, ..Note::new(run, written, reached) };
            finish_files_on_termination();
            write_atomically(&note_path(&self.path), (ron::to_string(&note)? + "\n").as_bytes())?;
            self.noted = (Instant::now(), self.written.bytes);
        }
        Ok(())
    }

    /// `is_whole` says that the run was not interrupted.
    pub fn close(&mut self, is_whole: bool) -> Result<(), Complaint> {
        if is_whole && !self.held()?.is_empty() {
            return Err(foreign(&self.path));
        }
        self.file.flush().map_err(|cause| self.unwritten(cause))?;
        self.run.as_ref().map_or(Ok(()), |_| self.file.get_ref().sync_data()).map_err(|cause| self.unwritten(cause))
    }
}

impl Note {
    fn new(run: &str, written: Digest, Checkpoint { row, record, total }: &Checkpoint) -> Self {
        let &Total { solvable, unsolvable, undecided, bad, ref count, ref sum, assumes_grh, assumes_probable_primes } =
            total;
        let decimal = |value: &BigInt| to_gmp(value).to_string();
        let noted = |Sum { value, class }: &Sum| NotedSum {
            value: value.as_ref().map(decimal),
            class: class.as_ref().map(|class| class.each_ref().map(decimal)),
        };
        Note {
            version: VERSION,
            run: run.to_owned(),
            bytes: written.bytes,
            digest: written.text(),
            is_closed: false,
            row: *row,
            record: *record,
            solvable,
            unsolvable,
            undecided,
            bad,
            count: count.as_ref().map(Count::to_string),
            sum: sum.as_ref().map(noted),
            assumes_grh,
            assumes_probable_primes,
        }
    }

    /// `None` if there is none, or it is damaged. The output is then compared from its beginning.
    fn read(path: &Path) -> Result<Option<Self>, Complaint> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let Ok(text) = read_text(path, FILE_BYTES) else { return Ok(None) };
        match ron::from_str(&text) {
            Ok(Versioned { version }) if version > VERSION => {
                Err(Complaint(format!("{} has format {version}, and needs a later release", display_name(path))))
            }
            _ => Ok(ron::from_str(&text).ok()),
        }
    }

    fn checkpoint(self) -> Option<Checkpoint> {
        let Note { row, record, solvable, unsolvable, undecided, bad, assumes_grh, assumes_probable_primes, .. } = self;
        let integer = |text: &String| text.parse().map(|value| from_gmp(&value));
        let count =
            |text: &String| if text == "infinite" { Ok(Count::Infinite) } else { integer(text).map(Count::Finite) };
        let sum = |NotedSum { value, class }: &NotedSum| {
            let class = class
                .as_ref()
                .map(|[residue, modulus]| integer(residue).and_then(|residue| Ok([residue, integer(modulus)?])));
            let class =
                class.transpose().ok().filter(|class| class.iter().all(|[_, modulus]| *modulus > BigInt::ZERO))?;
            Some(Sum { value: value.as_ref().map(integer).transpose().ok()?, class })
        };
        let (count, sum) = (
            self.count.as_ref().map(count).transpose().ok()?,
            self.sum.as_ref().map_or(Some(None), |own| sum(own).map(Some))?,
        );
        let total = Total { solvable, unsolvable, undecided, bad, count, sum, assumes_grh, assumes_probable_primes };
        Some(Checkpoint { row, record, total })
    }
}
