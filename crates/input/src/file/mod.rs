//! Files of numbers, read as a stream.
//!
//! Bytes become text (`decode`) and lines (`lines`). The first of these (`sample`) decide the
//! `layout`: a `list`, a `bfile` or a `table`. Each hands its words or `cells` to `value`.

mod bfile;
mod cells;
mod decode;
mod entry;
mod evidence;
mod header;
mod label;
mod layout;
mod lines;
mod list;
mod options;
mod sample;
mod table;
mod title;
mod value;

use std::io::Read;

pub use entry::{Entry, Problem, ReadError};
use layout::Layout;
use lines::{Line, Lines};
pub use options::{Columns, ReadOptions, Thousands};

/// A batch is large enough to share among threads, and small enough to keep memory constant.
const BATCH_ENTRIES: usize = 16_384;

/// Reads the numbers of a list, a table or an OEIS b-file, in constant memory.
///
/// It yields batches of [`Entry`], in the order of the file. A batch ends where more would mean
/// waiting for the source, so a slow stream can be answered as it arrives. An error is the last item.
///
/// The text may be UTF-8, UTF-16 or Windows-1252, with any line ends. Messages name the ways out of
/// an ambiguity by the flags of `pascal-tiling test`, which set the fields of [`ReadOptions`].
pub struct NumberReader<'a> {
    state: State<'a>,
}

enum State<'a> {
    Unopened(Box<dyn Read + 'a>, ReadOptions),
    Open(Box<Open<'a>>),
    /// The entries before this error have been given, and it comes next.
    Failed(ReadError),
    Ended,
}

impl<'a> NumberReader<'a> {
    /// Nothing is read until the first batch is asked for. `source` needs no buffer.
    pub fn new(source: impl Read + 'a, options: ReadOptions) -> Self {
        Self { state: State::Unopened(Box::new(source), options) }
    }
}

impl Iterator for NumberReader<'_> {
    type Item = Result<Vec<Entry>, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut batch = Vec::new();
        while batch.is_empty() {
            let next = match std::mem::replace(&mut self.state, State::Ended) {
                State::Unopened(source, options) => Open::start(source, &options, &mut batch),
                State::Open(open) => open.fill(&mut batch),
                State::Failed(error) => return Some(Err(error)),
                State::Ended => return None,
            };
            self.state = next.unwrap_or_else(State::Failed);
        }
        Some(Ok(batch))
    }
}

struct Open<'a> {
    lines: Lines<'a>,
    layout: Layout,
    /// A line too long for one batch, and how much of it has been read.
    unfinished: Option<(Line, usize)>,
}

impl<'a> Open<'a> {
    fn start(
        source: Box<dyn Read + 'a>,
        options: &ReadOptions,
        batch: &mut Vec<Entry>,
    ) -> Result<State<'a>, ReadError> {
        let mut lines = Lines::new(decode::decode(source)?);
        let layout = layout::detect(&mut lines, options, batch)?;
        Ok(State::Open(Box::new(Self { lines, layout, unfinished: None })))
    }

    fn fill(mut self: Box<Self>, batch: &mut Vec<Entry>) -> Result<State<'a>, ReadError> {
        while batch.is_empty() || (batch.len() < BATCH_ENTRIES && self.lines.is_ready()) {
            let Some((line, start)) = self.next_line()? else {
                match &mut self.layout {
                    Layout::List(list) => batch.extend(list.finish()),
                    Layout::Table(table) => table.finish(batch),
                    Layout::BFile(_) => {}
                }
                return Ok(State::Ended);
            };
            match &mut self.layout {
                Layout::List(list) => {
                    self.unfinished = list.read(&line, start, batch).map(|at| (line, at));
                }
                Layout::BFile(b_file) => b_file.read(&line, batch),
                Layout::Table(table) => table.read(line, batch),
            }
        }
        Ok(State::Open(self))
    }

    fn next_line(&mut self) -> Result<Option<(Line, usize)>, ReadError> {
        if self.unfinished.is_some() {
            return Ok(self.unfinished.take());
        }
        let is_table = matches!(self.layout, Layout::Table(_));
        let line = if is_table { self.lines.next_row()? } else { self.lines.next_line()? };
        Ok(line.map(|line| (line, 0)))
    }
}
