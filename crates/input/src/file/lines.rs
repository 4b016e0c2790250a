//! Lines of bounded length, with any line end, and a look ahead.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, ErrorKind, Read};

use encoding_rs::WINDOWS_1252;

use super::findings::Findings;
use super::line::cells::{ends_inside_quotes, is_comment, is_hashes};
use super::{ReadError, plain};

/// Room for a million primes printed as one list. It also bounds the look ahead.
pub(super) const MAX_LINE_BYTES: usize = 16 << 20;
/// A quote that stays open for more lines than this is a stray one, not a cell of prose.
const MAX_CELL_LINES: usize = 32;
/// One read gives a batch of some thousands of numbers.
const BUFFER_BYTES: usize = 128 << 10;

#[derive(Default)]
pub(super) struct Line {
    /// Counted from 1.
    pub number: u64,
    pub text: String,
    /// The bytes were not UTF-8, and were taken for Windows-1252.
    pub is_legacy: bool,
    /// It was put together from lines that ended in a backslash.
    pub is_joined: bool,
    pub is_comment: bool,
}

impl Line {
    pub(super) fn empty(number: u64) -> Self {
        Self { number, ..Self::default() }
    }
}

pub(super) struct Lines<'a> {
    source: BufReader<Box<dyn Read + 'a>>,
    ahead: VecDeque<Line>,
    /// A line that was read only to see whether it is a comment.
    peeked: Option<Line>,
    after_comment: bool,
    count: u64,
    /// The last line ended with CR, so an LF that comes next belongs to it.
    after_cr: bool,
    /// A terminal would wait for more if it were read again after its end.
    at_end: bool,
}

impl<'a> Lines<'a> {
    pub(super) fn new(source: Box<dyn Read + 'a>) -> Self {
        let source = BufReader::with_capacity(BUFFER_BYTES, source);
        Self {
            source,
            ahead: VecDeque::new(),
            peeked: None,
            after_comment: false,
            count: 0,
            after_cr: false,
            at_end: false,
        }
    }

    /// Whether a whole line is at hand, so that taking it cannot wait on the source.
    pub(super) fn is_ready(&self) -> bool {
        let buffer = self.source.buffer();
        let buffer = buffer.strip_prefix(b"\n").filter(|_| self.after_cr).unwrap_or(buffer);
        // A line that ends in a backslash or a hash cannot be judged without the next.
        let is_whole = |end: usize| !matches!(buffer[..end].last(), Some(b'\\' | b'#'));
        !self.ahead.is_empty() || memchr::memchr2(b'\n', b'\r', buffer).is_some_and(is_whole)
    }

    /// Reads the lines of plain digits that are at hand and come next, as many as the batch takes.
    pub(super) fn read_plain(&mut self, findings: &mut Findings) {
        if !self.ahead.is_empty() || self.peeked.is_some() {
            return;
        }
        if self.after_cr && self.source.buffer().starts_with(b"\n") {
            self.source.consume(1);
            self.after_cr = false;
        }
        let before = findings.batch.len();
        let length = plain::read(self.source.buffer(), findings.room(), &mut findings.batch);
        if length > 0 {
            self.source.consume(length);
            self.count += (findings.batch.len() - before) as u64;
            (self.after_cr, self.after_comment) = (false, false);
        }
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
    pub(super) fn put_back(&mut self, lines: impl Iterator<Item = Line>) {
        self.ahead = lines.chain(self.ahead.drain(..)).collect();
    }

    /// The next line, told from a comment. `#####` is one only beside another, as part of a banner.
    fn read(&mut self) -> Result<Option<Line>, ReadError> {
        let next = self.peeked.take().map_or_else(|| self.read_joined(), |line| Ok(Some(line)))?;
        let Some(mut line) = next else { return Ok(None) };
        let is_remark = |line: &Line| is_comment(&line.text) && !is_hashes(&line.text);
        line.is_comment = is_comment(&line.text);
        if is_hashes(&line.text) && !self.after_comment {
            self.peeked = self.read_joined()?;
            line.is_comment = self.peeked.as_ref().is_some_and(is_remark);
        }
        self.after_comment = is_remark(&line);
        Ok(Some(line))
    }

    /// The next line, with those that go on from it after a backslash.
    fn read_joined(&mut self) -> Result<Option<Line>, ReadError> {
        let Some(mut line) = self.read_raw()? else { return Ok(None) };
        let mut goes_on = is_continued(&line.text) && !is_comment(&line.text);
        while goes_on && let Some(next) = self.read_raw()? {
            let rest = continuation(&next.text);
            if rest.trim().is_empty() {
                // Mathematica leaves a line with one space. After an empty one, nothing is joined.
                goes_on = !next.text.is_empty();
                continue;
            }
            if line.text.len() + rest.len() > MAX_LINE_BYTES {
                return Err(ReadError::LineTooLong(line.number));
            }
            line.text.pop();
            line.text += rest;
            (line.is_joined, goes_on) = (true, is_continued(rest));
        }
        Ok(Some(line))
    }

    fn read_raw(&mut self) -> Result<Option<Line>, ReadError> {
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
        Line { text: without_colours(text), is_legacy, ..Line::empty(self.count) }
    }
}

/// bc, Maple and Mathematica break a long number with a backslash. A path or LaTeX has more of them.
fn is_continued(text: &str) -> bool {
    text.strip_suffix('\\').is_some_and(|text| {
        text.ends_with(|c: char| c.is_ascii_digit() || matches!(c, ' ' | ','))
            && !text.contains('\\')
    })
}

/// What a line adds to the one before it. Maple indents it, and Mathematica puts `>` first. One
/// space is text: bc breaks a line anywhere.
fn continuation(text: &str) -> &str {
    let indented = text.strip_prefix('>').or_else(|| text.strip_prefix("  "));
    indented.map_or(text, str::trim_start)
}

/// Drops the codes that colour text in a terminal. PARI/GP writes them to a pipe too.
fn without_colours(text: String) -> String {
    if !text.contains('\x1B') {
        return text;
    }
    let mut pieces = text.split('\x1B');
    let mut plain = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let code = piece
            .strip_prefix('[')
            .map(|code| code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';'));
        match code.and_then(|code| code.strip_prefix(['m', 'K'])) {
            Some(rest) => plain += rest,
            None => plain.extend(["\x1B", piece]),
        }
    }
    plain
}
