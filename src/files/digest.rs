//! A checksum for files.

use std::io::{self, BufRead, BufReader, Read};

/// Fowler, Noll and Vo's hash. It guards against mistakes, and unlike the standard one it is the same in every release.
#[derive(Clone, Copy)]
pub struct Digest {
    hash: u64,
    pub bytes: u64,
}

impl Digest {
    pub const EMPTY: Digest = Digest { hash: 0xcbf2_9ce4_8422_2325, bytes: 0 };

    pub fn add(&mut self, bytes: &[u8]) {
        self.hash = bytes.iter().fold(self.hash, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
        self.bytes += bytes.len() as u64;
    }

    pub fn of(source: impl Read) -> io::Result<Digest> {
        let (mut source, mut digest) = (BufReader::new(source), Digest::EMPTY);
        while let bytes @ [_, ..] = source.fill_buf()? {
            let length = bytes.len();
            digest.add(bytes);
            source.consume(length);
        }
        Ok(digest)
    }

    pub fn text(self) -> String {
        format!("{:016x}", self.hash)
    }
}
