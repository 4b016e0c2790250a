//! Lines of bounded length, with any line end, and a look ahead.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, ErrorKind, Read};

use encoding_rs::WINDOWS_1252;

use super::ReadError;
use super::cells::ends_inside_quotes;

/// Room for a million primes printed as one list. It also bounds the look ahead.
pub(super) const MAX_LINE_BYTES: usize = 16 << 20;
/// A quote that stays open for more lines than this is a stray one, not a cell of prose.
const MAX_CELL_LINES: usize = 32;
/// One read gives a batch of some thousands of numbers.
const BUFFER_BYTES: usize = 128 << 10;

pub(super) struct Line {
    /// Counted from 1.
    pub number: u64,
    pub text: String,
    /// The bytes were not UTF-8, and were taken for Windows-1252.
    pub is_legacy: bool,
}

pub(super) struct Lines<'a> {
    source: BufReader<Box<dyn Read + 'a>>,
    ahead: VecDeque<Line>,
    count: u64,
    /// The last line ended with CR, so an LF that comes next belongs to it.
    after_cr: bool,
    /// A terminal would wait for more if it were read again after its end.
    at_end: bool,
}

impl<'a> Lines<'a> {
    pub(super) fn new(source: Box<dyn Read + 'a>) -> Self {
        let source = BufReader::with_capacity(BUFFER_BYTES, source);
        Self { source, ahead: VecDeque::new(), count: 0, after_cr: false, at_end: false }
    }

    /// Whether a whole line is at hand, so that taking it cannot wait on the source.
    pub(super) fn is_ready(&self) -> bool {
        let buffer = self.source.buffer();
        let buffer = buffer.strip_prefix(b"\n").filter(|_| self.after_cr).unwrap_or(buffer);
        !self.ahead.is_empty() || memchr::memchr2(b'\n', b'\r', buffer).is_some()
    }

    pub(super) fn next_line(&mut self) -> Result<Option<Line>, ReadError> {
        self.ahead.pop_front().map_or_else(|| self.read(), |line| Ok(Some(line)))
    }

    /// The next row of a table: a line, or several if a quoted cell runs over them.
    pub(super) fn next_row(&mut self) -> Result<Option<Line>, ReadError> {
        let Some(mut row) = self.next_line()? else { return Ok(None) };
        if !ends_inside_quotes(&row.text) {
            return Ok(Some(row));
        }
        let mut text = row.text.clone();
        for index in 0..MAX_CELL_LINES {
            if index == self.ahead.len() {
                let line = self.read()?;
                self.ahead.extend(line);
            }
            let Some(line) = self.ahead.get(index) else { break };
            text.extend(["\n", &line.text]);
            if text.len() > MAX_LINE_BYTES {
                break;
            }
            if !ends_inside_quotes(&text) {
                self.ahead.drain(..=index);
                row.text = text;
                break;
            }
        }
        Ok(Some(row))
    }

    /// Returns lines that were taken, so that they come again.
    pub(super) fn put_back(&mut self, lines: Vec<Line>) {
        for line in lines.into_iter().rev() {
            self.ahead.push_front(line);
        }
    }

    fn read(&mut self) -> Result<Option<Line>, ReadError> {
        let mut bytes = Vec::new();
        while !self.at_end {
            let buffer = match self.source.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                other => other?,
            };
            self.at_end = buffer.is_empty();
            if std::mem::take(&mut self.after_cr) && buffer.starts_with(b"\n") {
                self.source.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let length = end.unwrap_or(buffer.len());
            if bytes.len() + length > MAX_LINE_BYTES {
                return Err(ReadError::LineTooLong(self.count + 1));
            }
            bytes.extend_from_slice(&buffer[..length]);
            if end.is_some() {
                self.after_cr = buffer[length] == b'\r';
                self.source.consume(length + 1);
                return Ok(Some(self.line(bytes)));
            }
            self.source.consume(length);
        }
        Ok((!bytes.is_empty()).then(|| self.line(bytes)))
    }

    fn line(&mut self, mut bytes: Vec<u8>) -> Line {
        // Files that were joined end to end have a byte-order mark on later lines too.
        let mark = "\u{FEFF}".as_bytes();
        if bytes.starts_with(mark) {
            bytes.drain(..mark.len());
        }
        self.count += 1;
        let text = String::from_utf8(bytes);
        let is_legacy = text.is_err();
        let text = text.unwrap_or_else(|error| {
            WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
        });
        Line { number: self.count, text, is_legacy }
    }
}
