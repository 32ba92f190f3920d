//! Numbered lines of bounded length, whichever way they end.

use std::char::REPLACEMENT_CHARACTER;
use std::collections::VecDeque;
use std::io::{self, BufRead};

use crate::limits::{FILE_BYTES, PROBLEM_BYTES};

pub struct Line {
    /// Counted from 1.
    pub number: u64,
    /// With U+FFFD for each byte that is not UTF-8, so that no problem is read by a guess.
    pub text: String,
    /// For each U+FFFD in turn, what Windows-1252 has there.
    pub guesses: Vec<char>,
    /// Whether the line was past the limit, in which case `text` is empty.
    pub too_long: bool,
}

pub struct Lines<R> {
    source: R,
    count: u64,
    after_return: bool,
    returned: VecDeque<Line>,
}

impl<R: BufRead> Lines<R> {
    pub fn new(source: R) -> Self {
        Lines { source, count: 0, after_return: false, returned: VecDeque::new() }
    }

    /// Puts back lines that were read ahead.
    pub fn unread(&mut self, lines: Vec<Line>) {
        lines.into_iter().rev().for_each(|line| self.returned.push_front(line));
    }

    pub fn read(&mut self) -> io::Result<Option<Line>> {
        if let Some(line) = self.returned.pop_front() {
            return Ok(Some(line));
        }
        // Looking for the second half of CRLF any earlier would hold back a line that has arrived.
        if std::mem::take(&mut self.after_return) && self.source.fill_buf()?.first() == Some(&b'\n') {
            self.source.consume(1);
        }
        let (mut bytes, mut length) = (Vec::new(), 0);
        loop {
            let arrived = self.source.fill_buf()?;
            if arrived.is_empty() && length == 0 {
                return Ok(None);
            }
            let end = arrived.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let part = &arrived[..end.unwrap_or(arrived.len())];
            length += part.len();
            if length <= PROBLEM_BYTES {
                bytes.extend_from_slice(part);
            } else if length as u64 > FILE_BYTES {
                let line = self.count + 1;
                return Err(io::Error::other(format!("line {line} has no end within the limit of {FILE_BYTES} bytes")));
            }
            self.after_return = end.is_some_and(|end| arrived[end] == b'\r');
            let (taken, done) = (part.len() + usize::from(end.is_some()), end.is_some() || arrived.is_empty());
            self.source.consume(taken);
            if done {
                break;
            }
        }
        self.count += 1;
        let too_long = length > PROBLEM_BYTES;
        let (mut text, mut guesses) = (String::with_capacity(bytes.len()), Vec::new());
        for chunk in bytes.utf8_chunks().filter(|_| !too_long) {
            // Files joined end to end keep their byte-order marks.
            text.extend(chunk.valid().split('\u{feff}'));
            guesses.extend(chunk.valid().chars().filter(|&c| c == REPLACEMENT_CHARACTER));
            text.extend(chunk.invalid().iter().map(|_| REPLACEMENT_CHARACTER));
            guesses.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
        }
        Ok(Some(Line { number: self.count, text, guesses, too_long }))
    }
}

impl Line {
    /// The pieces that the whole text was cut into, with the guesses in their places.
    pub fn guessed<'a>(&self, pieces: impl IntoIterator<Item = &'a str>) -> Vec<String> {
        let mut guesses = self.guesses.iter().copied();
        let mut guess = |c| if c == REPLACEMENT_CHARACTER { guesses.next().unwrap_or(c) } else { c };
        pieces.into_iter().map(|piece| piece.chars().map(&mut guess).collect()).collect()
    }
}

/// It is Latin-1, but for the 32 bytes from 0x80.
fn windows_1252(byte: u8) -> char {
    let own = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";
    byte.checked_sub(0x80).and_then(|index| own.chars().nth(index.into())).unwrap_or(byte.into())
}
