//! Reading text as people save it, and writing files safely.

mod digest;
mod write;

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

pub use digest::Digest;
pub use write::{between_writes, write_atomically};

/// A file could not be read or written.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("cannot read {name}: {cause}")]
    Read { name: String, cause: io::Error },
    #[error("cannot write {name}: {cause}")]
    Write { name: String, cause: io::Error },
    #[error("{name} is past the size limit of {limit} bytes")]
    TooLarge { name: String, limit: u64 },
    #[error("{name} is not UTF-8 or UTF-16 text (line {line}); save it as UTF-8")]
    Encoding { name: String, line: usize },
}

impl FileError {
    pub fn reading(path: &Path, cause: io::Error) -> Self {
        FileError::Read { name: display_name(path), cause }
    }
}

/// How messages refer to an input.
pub fn display_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { printable(&path.to_string_lossy()) }
}

/// The whole text of a file, or of standard input for `-`, if it is at most `limit` bytes long.
pub fn read_text(path: &Path, limit: u64) -> Result<String, FileError> {
    let too_large = || FileError::TooLarge { name: display_name(path), limit };
    if path != Path::new("-") && fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > limit) {
        return Err(too_large());
    }
    let mut source = open(path)?.take(limit.saturating_add(1));
    let mut bytes = Vec::new();
    Decoder::new(&mut source)
        .and_then(|mut decoder| decoder.read_to_end(&mut bytes))
        .map_err(|cause| FileError::reading(path, cause))?;
    if source.limit() == 0 {
        return Err(too_large());
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        FileError::Encoding { name: display_name(path), line: valid.split(|&byte| byte == b'\n').count() }
    })
}

/// A file, or standard input for `-`, as a stream of UTF-8.
pub fn open_text(path: &Path) -> Result<impl BufRead + Send + use<>, FileError> {
    Decoder::new(open(path)?).map(BufReader::new).map_err(|cause| FileError::reading(path, cause))
}

fn open(path: &Path) -> Result<Box<dyn Read + Send>, FileError> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|cause| FileError::reading(path, cause))?))
}

/// What to do with a file whose first bytes show that it is no text.
fn advice_on_binary(head: &[u8]) -> Option<&'static str> {
    match head {
        [b'P', b'K', 3] => {
            Some("it is a workbook (.xlsx or .ods) or another zip archive, not text; save the sheet as CSV UTF-8")
        }
        [0xd0, 0xcf, 0x11] => {
            Some("it is a workbook (.xls) or another Office file, not text; save the sheet as CSV UTF-8")
        }
        [0x1f, 0x8b, _] => Some("it is compressed with gzip; unpack it first"),
        _ => None,
    }
}

/// How two bytes make a code unit of UTF-16.
type ByteOrder = fn([u8; 2]) -> u16;

/// Drops a byte-order mark and turns UTF-16 into UTF-8. Whatever is malformed comes out as invalid UTF-8.
struct Decoder<R> {
    source: BufReader<io::Chain<io::Cursor<Vec<u8>>, R>>,
    utf16: Option<ByteOrder>,
    /// Bytes read but not yet decoded: at most half a character.
    partial: Vec<u8>,
    decoded: io::Cursor<Vec<u8>>,
}

impl<R: Read> Decoder<R> {
    fn new(mut source: R) -> io::Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(3).read_to_end(&mut head)?;
        if let Some(advice) = advice_on_binary(&head) {
            return Err(io::Error::new(io::ErrorKind::InvalidData, advice));
        }
        let (little, big): (ByteOrder, ByteOrder) = (u16::from_le_bytes, u16::from_be_bytes);
        let (mark, utf16) = match head[..] {
            [0xef, 0xbb, 0xbf] => (3, None),
            [0xff, 0xfe, ..] => (2, Some(little)),
            [0xfe, 0xff, ..] => (2, Some(big)),
            // With no mark, UTF-16 shows in the zero half of its first character.
            [1..=0xff, 0, ..] => (0, Some(little)),
            [0, 1..=0xff, ..] => (0, Some(big)),
            _ => (0, None),
        };
        let source = BufReader::new(io::Cursor::new(head.split_off(mark)).chain(source));
        Ok(Decoder { source, utf16, partial: Vec::new(), decoded: io::Cursor::default() })
    }

    /// Decodes what has arrived. Returns false at the end of the input.
    fn refill(&mut self, unit: ByteOrder) -> io::Result<bool> {
        const NEVER_IN_UTF8: u8 = 0xff;
        let arrived = self.source.fill_buf()?;
        let length = arrived.len();
        self.partial.extend_from_slice(arrived);
        self.source.consume(length);
        let mut units: Vec<u16> = self.partial.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        units.pop_if(|last| (0xd800..0xdc00).contains(last));
        self.partial.drain(..2 * units.len());
        let mut bytes = Vec::new();
        for character in char::decode_utf16(units) {
            match character {
                Ok(character) => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => bytes.push(NEVER_IN_UTF8),
            }
        }
        if length == 0 && !std::mem::take(&mut self.partial).is_empty() {
            bytes.push(NEVER_IN_UTF8);
        }
        let more = length > 0 || !bytes.is_empty();
        self.decoded = io::Cursor::new(bytes);
        Ok(more)
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(unit) = self.utf16 else { return self.source.read(buffer) };
        while self.decoded.fill_buf()?.is_empty() && self.refill(unit)? {}
        self.decoded.read(buffer)
    }
}

/// `text` with every character that could steer a terminal or reorder a line written as an escape.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        let reorders =
            matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || reorders { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "x² − 2𝑦² = 1\r\n";

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    fn read_back(bytes: &[u8], limit: u64) -> Result<String, FileError> {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, bytes).unwrap();
        read_text(file.path(), limit)
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        // An odd length makes characters straddle the decoder's buffer.
        let long = format!("x{}", TEXT.repeat(9000));
        for text in [long.clone(), format!("\u{feff}{long}")] {
            for bytes in [text.clone().into_bytes(), utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)] {
                assert!(read_back(&bytes, 1 << 20).unwrap() == long);
            }
        }
    }

    #[test]
    fn malformed_text_is_refused_with_its_line() {
        for bytes in [&b"x\ny\xb2"[..], b"\xff\xfe\n\0x", b"\xff\xfe\n\0\0\xd8", b"\xff\xfe\n\0\0\xdcx\0"] {
            assert!(matches!(read_back(bytes, 99), Err(FileError::Encoding { line: 2, .. })), "{bytes:?}");
        }
    }

    #[test]
    fn the_limit_is_exact() {
        assert_eq!(read_back(b"12345", 5).unwrap(), "12345");
        assert!(matches!(read_back(b"123456", 5), Err(FileError::TooLarge { limit: 5, .. })));
    }

    #[cfg(unix)]
    #[test]
    fn an_endless_stream_is_refused() {
        assert!(matches!(read_text(Path::new("/dev/zero"), 1000), Err(FileError::TooLarge { .. })));
    }

    #[test]
    fn escapes_control_and_direction_characters() {
        assert_eq!(printable("a\u{1b}[2J\n\u{202e}²"), "a\\u{1b}[2J\\n\\u{202e}²");
    }
}
