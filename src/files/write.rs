//! Writing a file so that nothing is lost.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::RwLock;

use super::{FileError, printable};

/// Whoever has a temporary file holds this for reading.
static TEMPORARY_FILES: RwLock<()> = RwLock::new(());

/// Runs `action` while no file is half written. It is meant for ending the process.
pub fn between_writes(action: impl FnOnce()) {
    let _alone = TEMPORARY_FILES.write();
    action();
}

/// Replaces the file at `path` in one step, so that no reader sees half of it.
///
/// A symbolic link is followed, and an existing file keeps its permissions. A device or a pipe is written to directly,
/// an open descriptor is added to, and `-` is standard output. A file whose folder forbids that it be replaced is
/// overwritten.
pub fn write_atomically(path: &Path, contents: &[u8]) -> Result<(), FileError> {
    write(path, contents).map_err(|cause| FileError::Write { name: printable(&path.to_string_lossy()), cause })
}

fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
    if path == Path::new("-") {
        return to_descriptor(1, path, contents);
    }
    let existing = match fs::metadata(path) {
        Ok(file) => Some(file),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // A loop of links would have failed above.
    let links =
        std::iter::successors(Some(path.to_owned()), |link| Some(link.with_file_name(fs::read_link(link).ok()?)));
    let links: Vec<PathBuf> = links.collect();
    if let Some(number) = links.iter().find_map(|link| descriptor(link)) {
        return to_descriptor(number, path, contents);
    }
    let target = &links[links.len() - 1];
    match existing {
        None => replace(target, None, contents),
        Some(file) if !file.is_file() => File::options().write(true).open(path)?.write_all(contents),
        Some(file) if file.permissions().readonly() => Err(ErrorKind::PermissionDenied.into()),
        Some(file) => replace(target, Some(file.permissions()), contents).or_else(|error| match error.kind() {
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem | ErrorKind::ResourceBusy => {
                overwrite(target, contents)
            }
            _ => Err(error),
        }),
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The number of the open descriptor that a path such as /dev/fd/3 names.
fn descriptor(path: &Path) -> Option<u32> {
    let (number, folder) = (path.file_name()?.to_str()?.parse().ok()?, folder(path).canonicalize().ok()?);
    ["/dev/fd", "/proc/thread-self/fd"]
        .iter()
        .any(|own| fs::canonicalize(own).is_ok_and(|own| own == folder))
        .then_some(number)
}

/// Whoever opened it chose whether to empty it. Replacing its file would lose what it holds, and all later output.
fn to_descriptor(number: u32, path: &Path, contents: &[u8]) -> io::Result<()> {
    match number {
        1 => io::stdout().write_all(contents).and_then(|()| io::stdout().flush()),
        2 => io::stderr().write_all(contents),
        _ => File::options().append(true).open(path)?.write_all(contents),
    }
}

fn replace(target: &Path, permissions: Option<Permissions>, contents: &[u8]) -> io::Result<()> {
    let _writing = TEMPORARY_FILES.read();
    // Creating the file ourselves gives it the ordinary permissions, rather than the private ones of a temporary.
    let mut file =
        tempfile::Builder::new().prefix(".pellucid").make_in(folder(target), |path| File::create_new(path))?;
    permissions.map_or(Ok(()), |permissions| file.as_file().set_permissions(permissions))?;
    file.as_file_mut().write_all(contents)?;
    file.as_file().sync_data()?;
    file.persist(target).map(drop).map_err(|error| error.error)
}

/// The part past the old end goes first, so that a full disk leaves the old contents as they were.
fn overwrite(target: &Path, contents: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(target)?;
    let old = file.seek(SeekFrom::End(0))?;
    let (head, tail) = contents.split_at((old as usize).min(contents.len()));
    file.write_all(tail).and_then(|()| file.sync_data()).inspect_err(|_| drop(file.set_len(old)))?;
    file.rewind()?;
    file.write_all(head)?;
    file.set_len(contents.len() as u64)?;
    file.sync_data()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn writing_follows_links_and_keeps_permissions() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let [target, link, ordinary] = ["target", "link", "ordinary"].map(|name| folder.path().join(name));
        let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        symlink("target", &link).unwrap();
        fs::write(&ordinary, "").unwrap();
        write_atomically(&link, b"old").unwrap();
        assert_eq!(mode(&target), mode(&ordinary));

        fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
        write_atomically(&link, b"new").unwrap();
        assert_eq!((fs::read(&target).unwrap(), mode(&target)), (b"new".to_vec(), 0o640));
        assert!(link.is_symlink());
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
    }

    #[test]
    fn overwriting_leaves_exactly_the_new_contents() {
        let file = tempfile::NamedTempFile::new().unwrap();
        for contents in ["a first text", "short", "and then a longer one"] {
            overwrite(file.path(), contents.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(&file).unwrap(), contents);
        }
    }
}
