//! Numbered lines of bounded length, whichever way they end.

use std::collections::VecDeque;
use std::io::{self, BufRead};

use crate::limits::{FILE_BYTES, PROBLEM_BYTES};

pub struct Line {
    /// Counted from 1.
    pub number: u64,
    pub text: String,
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
        // Files joined end to end keep their byte-order marks.
        let text = if too_long { String::new() } else { String::from_utf8_lossy(&bytes).replace('\u{feff}', "") };
        Ok(Some(Line { number: self.count, text, too_long }))
    }
}
