//! The first rows of a file, each classed as data, heading or nothing.

use crate::file::ReadError;
use crate::file::line::cells::{is_blank, split};
use crate::file::line::prose::is_heading;
use crate::file::lines::{Line, Lines, MAX_LINE_BYTES};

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
            let kind = match &row {
                row if is_blank(&row.text) => Kind::Blank,
                row if row.is_comment => Kind::Comment,
                row if is_heading(row) => Kind::Heading,
                _ => Kind::Data,
            };
            self.rows.push((row, kind));
        }
        Ok(self.rows.get(index).map(|&(_, kind)| kind))
    }

    /// The first row from `start` on that is neither blank nor a comment.
    pub(super) fn next_filled(&mut self, start: usize) -> Result<Option<usize>, ReadError> {
        let mut index = start;
        while self.kind(index)?.is_some() && !self.is_filled(index) {
            index += 1;
        }
        Ok((index < self.rows.len()).then_some(index))
    }

    /// Up to `count` such rows.
    pub(super) fn filled(&mut self, start: usize, count: usize) -> Result<Vec<usize>, ReadError> {
        let mut found: Vec<usize> = Vec::new();
        while found.len() < count
            && let Some(next) = self.next_filled(found.last().map_or(start, |last| last + 1))?
        {
            found.push(next);
        }
        Ok(found)
    }

    /// Up to `count` rows of data, leaving out lines of words among them.
    pub(super) fn data(&mut self, start: usize, count: usize) -> Result<Vec<usize>, ReadError> {
        let mut rows = self.filled(start, count)?;
        rows.retain(|&index| self.rows[index].1 == Kind::Data);
        Ok(rows)
    }

    pub(super) fn is_filled(&self, index: usize) -> bool {
        matches!(self.rows[index].1, Kind::Heading | Kind::Data)
    }

    /// The text of a row that was already read, without blanks round it.
    pub(super) fn text(&self, index: usize) -> &str {
        self.line(index).text.trim()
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

    /// The last heading above row `end`.
    pub(super) fn heading_above(&self, end: usize) -> Option<usize> {
        self.above(end, Kind::Heading).next_back()
    }

    /// Drops the rows above `start`, and leaves the others to be read again.
    pub(super) fn rewind_to(self, start: usize) {
        self.lines.put_back(self.rows.into_iter().skip(start).map(|(line, _)| line));
    }
}
