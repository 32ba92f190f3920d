//! The states of the stages after the sieve. They can all be worked out again, so one that does not fit is passed over.

use std::cell::Cell;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Folder, unwritten};
use crate::control::{Control, Undecided};
use crate::files::Digest;

/// The first line of a file. Its number must rise with any change in what a stage holds, or in how it is worked out.
const TITLE: &[u8] = b"pellucid stage 1\n";
const PREFIX: &str = "stage-";
/// The digits of the checksum that ends a file.
const DIGEST_DIGITS: usize = 16;
/// A finished stage is saved if it took this part of the interval.
const WORTH_SAVING: f64 = 0.05;

/// The stages of one matrix. Without a folder, nothing is kept.
pub struct Stages<'a> {
    folder: Option<&'a Folder>,
    /// Tells this matrix from any other.
    key: String,
    /// When a state was last read or saved.
    saved: Cell<Instant>,
}

impl<'a> Stages<'a> {
    /// `identity` is all that the matrix depends on, but for the discriminant.
    pub fn new(folder: Option<&'a Folder>, identity: impl Iterator<Item = u64>) -> Self {
        let mut digest = Digest::EMPTY;
        if let Some(folder) = folder {
            digest.add(folder.discriminant.as_bytes());
            identity.for_each(|word| digest.add(&word.to_le_bytes()));
        }
        Stages { folder, key: digest.text(), saved: Cell::new(Instant::now()) }
    }

    fn path(&self, name: &str) -> Option<PathBuf> {
        Some(self.folder?.path.join(format!("{PREFIX}{}-{name}.bin", self.key)))
    }

    pub fn resume<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        let bytes = fs::read(self.path(name)?).ok()?;
        let (body, sum) = bytes.split_last_chunk::<DIGEST_DIGITS>()?;
        let state =
            body.strip_prefix(TITLE).filter(|_| Digest::of(body).is_ok_and(|own| own.text().as_bytes() == sum))?;
        postcard::from_bytes(state).ok().inspect(|_| self.saved.set(Instant::now()))
    }

    /// Saves the state of a stage that goes on, if that is due. It also fails if the work should stop.
    pub fn pass(&self, name: &str, state: &impl Serialize, control: &Control) -> Result<(), Undecided> {
        self.save_after(1.0, name, state, control)?;
        control.poll()
    }

    /// Saves the last state of a stage, unless it is quickly worked out again.
    pub fn finish(&self, name: &str, state: &impl Serialize, control: &Control) -> Result<(), Undecided> {
        self.save_after(WORTH_SAVING, name, state, control)
    }

    /// The result of a stage that is saved only at its end.
    pub fn whole<T: Serialize + DeserializeOwned>(
        &self,
        name: &str,
        control: &Control,
        work: impl FnOnce() -> Result<T, Undecided>,
    ) -> Result<T, Undecided> {
        if let Some(result) = self.resume(name) {
            return Ok(result);
        }
        let (began, result) = (Instant::now(), work()?);
        self.saved.set(began);
        self.finish(name, &result, control).map(|()| result)
    }

    /// Deletes the files of all stages, of any matrix, but for these of this one.
    pub fn keep_only(&self, names: &[&str]) {
        let entries = self.folder.and_then(|folder| fs::read_dir(&folder.path).ok()).into_iter().flatten().flatten();
        for entry in entries.filter(|entry| entry.file_name().to_str().is_some_and(is_named_as_a_stage)) {
            if !names.iter().any(|name| self.path(name) == Some(entry.path())) {
                // A file that stays only takes room.
                let _ = fs::remove_file(entry.path());
            }
        }
    }

    fn save_after(&self, part: f64, name: &str, state: &impl Serialize, control: &Control) -> Result<(), Undecided> {
        let is_due = |folder: &Folder| self.saved.get().elapsed() >= folder.work.saving_interval.mul_f64(part);
        let Some(path) = self.folder.filter(|folder| is_due(folder)).and_then(|_| self.path(name)) else {
            return Ok(());
        };
        write(&path, state).map_err(|cause| unwritten(&path, cause, control))?;
        self.saved.set(Instant::now());
        Ok(())
    }
}

fn is_named_as_a_stage(name: &str) -> bool {
    let key = name.strip_prefix(PREFIX).and_then(|rest| rest.split('-').next()).unwrap_or_default();
    key.len() == DIGEST_DIGITS
        && key.bytes().all(|byte| byte.is_ascii_hexdigit())
        && (name.ends_with(".bin") || name.ends_with(".part"))
}

/// A state may take gigabytes, so it is not gathered in memory. What a killed run leaves is overwritten by the next.
fn write(path: &Path, state: &impl Serialize) -> io::Result<()> {
    let part = path.with_extension("part");
    let mut output =
        BufWriter::with_capacity(1 << 20, Summed { file: File::create(&part)?, digest: Digest::EMPTY, fault: None });
    output.write_all(TITLE)?;
    if let Err(error) = postcard::to_io(state, &mut output) {
        return Err(output.get_mut().fault.take().map_or_else(|| io::Error::other(error), io::Error::from));
    }
    let Summed { mut file, digest, .. } = output.into_inner()?;
    file.write_all(digest.text().as_bytes())?;
    fs::rename(part, path)
}

struct Summed {
    file: File,
    digest: Digest,
    /// The serializer does not pass on why a write failed.
    fault: Option<io::ErrorKind>,
}

impl Write for Summed {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.file.write(bytes).inspect_err(|error| self.fault = Some(error.kind()))?;
        self.digest.add(&bytes[..count]);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
