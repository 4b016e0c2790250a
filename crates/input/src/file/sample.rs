//! The first rows of a file, each classed as data, heading or nothing.

use super::ReadError;
use super::cells::{BLANKS, SEPARATORS, is_blank, is_comment, split};
use super::lines::{Line, Lines, MAX_LINE_BYTES};
use super::list::opens_bracket;
use super::value::{is_numeric, starts_like_number};

/// Room for the long comment at the top of a b-file. With the bound on bytes, it bounds memory.
const MAX_SAMPLE_ROWS: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Blank,
    Comment,
    /// Words and no number: a title or a header, if data follows.
    Heading,
    Data,
}

/// Rows are read only when they are asked for, since a slow source may be waiting for answers.
pub(super) struct Sample<'s, 'a> {
    lines: &'s mut Lines<'a>,
    rows: Vec<(Line, Kind)>,
    bytes: usize,
}

impl<'s, 'a> Sample<'s, 'a> {
    pub(super) fn new(lines: &'s mut Lines<'a>) -> Self {
        Self { lines, rows: Vec::new(), bytes: 0 }
    }

    /// The kind of a row, or `None` past the end of the file or of the sample.
    pub(super) fn kind(&mut self, index: usize) -> Result<Option<Kind>, ReadError> {
        while self.rows.len() <= index.min(MAX_SAMPLE_ROWS) && self.bytes <= MAX_LINE_BYTES {
            let Some(row) = self.lines.next_row()? else { break };
            self.bytes += row.text.len();
            let kind = classify(&row);
            self.rows.push((row, kind));
        }
        Ok(self.rows.get(index).map(|&(_, kind)| kind))
    }

    /// The first row from `start` on that is neither blank nor a comment.
    pub(super) fn next_filled(&mut self, start: usize) -> Result<Option<usize>, ReadError> {
        let mut index = start;
        while let Some(kind) = self.kind(index)? {
            if matches!(kind, Kind::Heading | Kind::Data) {
                return Ok(Some(index));
            }
            index += 1;
        }
        Ok(None)
    }

    /// Up to `count` such rows.
    pub(super) fn filled(&mut self, start: usize, count: usize) -> Result<Vec<usize>, ReadError> {
        let mut found: Vec<usize> = Vec::new();
        while found.len() < count {
            let Some(next) = self.next_filled(found.last().map_or(start, |last| last + 1))? else {
                break;
            };
            found.push(next);
        }
        Ok(found)
    }

    /// A row that was already read.
    pub(super) fn line(&self, index: usize) -> &Line {
        &self.rows[index].0
    }

    pub(super) fn cells(&self, index: usize, separator: char) -> Vec<&str> {
        split(&self.line(index).text, separator)
    }

    /// The rows of a kind above row `end`.
    pub(super) fn above(&self, end: usize, kind: Kind) -> impl DoubleEndedIterator<Item = usize> {
        (0..end).filter(move |&index| self.rows[index].1 == kind)
    }

    /// Drops the rows above `start`, and leaves the others to be read again.
    pub(super) fn rewind_to(self, start: usize) {
        self.lines.put_back(self.rows.into_iter().skip(start).map(|(line, _)| line).collect());
    }
}

fn classify(line: &Line) -> Kind {
    let text = &line.text;
    if is_blank(text) {
        Kind::Blank
    } else if is_comment(text) {
        Kind::Comment
    } else if is_heading(line) {
        Kind::Heading
    } else {
        Kind::Data
    }
}

/// Whatever is not clearly a heading counts as data, so that it is reported and not skipped.
fn is_heading(line: &Line) -> bool {
    let text = line.text.trim();
    let has_letters =
        text.contains(|c: char| c.is_alphabetic() && (c.is_ascii() || !line.is_legacy));
    let is_missing_value = ["nan", "inf", "infinity", "na", "n/a", "null", "none"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word));
    let has_numeric_cell =
        || SEPARATORS.iter().any(|&separator| split(text, separator).into_iter().any(is_numeric));
    // "Primes below 100" is a title, but "oops 7 11" is a list with a slip in it.
    let is_mostly_numbers = || {
        let words = split(text, BLANKS);
        words.iter().filter(|word| is_numeric(word)).count() * 2 > words.len()
    };
    // `O97` is a slip of the finger, but `A000040` is the name of a sequence.
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let is_sequence = text.starts_with('A') && text.len() == 7;
    let is_mistyped = !text.contains(' ') && digits * 2 > text.len() && !is_sequence;
    has_letters
        && !is_mistyped
        && !is_missing_value
        && !text.starts_with('#')
        && !text.contains(|c: char| c.is_control() && !c.is_whitespace())
        && !starts_like_number(text)
        && !opens_bracket(text)
        && !has_numeric_cell()
        && !is_mostly_numbers()
}
