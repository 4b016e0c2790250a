//! Files of numbers, read as a stream.
//!
//! Bytes become text (`decode`) and `lines`. `line` tells what one line is, and from the first of
//! them `detect` decides the layout: a `list`, a `bfile`, a `table`, `json` or a `census`. Each hands
//! its words or cells to `findings`, which has `value` read them. That is the only place where a
//! number's size matters. `plain` is a fast path for lists, and `footer` holds the lines that may
//! end the file.

mod argument;
mod bfile;
mod census;
mod decode;
mod detect;
mod entry;
mod findings;
mod footer;
mod json;
mod line;
mod lines;
mod list;
mod options;
mod plain;
mod table;
mod value;

use std::io::Read;

pub use argument::argument_note;
use bfile::BFile;
use census::Census;
pub use entry::{Entry, Problem, ReadError};
use findings::Findings;
use footer::Footer;
use json::Json;
use line::{cells, prose};
use lines::{Line, Lines};
use list::List;
pub use options::{Columns, ReadOptions, Thousands};
use table::Table;

/// Reads the numbers of a list, a table, JSON or an OEIS b-file, in constant memory.
///
/// It yields batches of [`Entry`], in the order of the file. A batch ends where more would mean
/// waiting for the source, so a slow stream can be answered as it arrives. An error is the last item.
///
/// The text may be UTF-8, UTF-16 or Windows-1252, with any line ends. Messages name the ways out of
/// an ambiguity by the flags of `pascal-tiling test`, which set the fields of [`ReadOptions`].
pub struct NumberReader<'a> {
    state: State<'a>,
    findings: Findings,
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
        Self { state: State::Unopened(Box::new(source), options), findings: Findings::default() }
    }
}

impl Iterator for NumberReader<'_> {
    type Item = Result<Vec<Entry>, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let findings = &mut self.findings;
        while findings.batch.is_empty() {
            let next = match std::mem::replace(&mut self.state, State::Ended) {
                State::Unopened(source, options) => Open::start(source, &options, findings),
                State::Open(open) => open.fill(findings),
                State::Failed(error) => return Some(Err(error)),
                State::Ended => return None,
            };
            self.state = next.unwrap_or_else(State::Failed);
        }
        Some(Ok(std::mem::take(&mut findings.batch)))
    }
}

enum Layout {
    List(List),
    BFile(BFile),
    Table(Table),
    Json(Json),
    Census(Census),
}

struct Open<'a> {
    lines: Lines<'a>,
    layout: Layout,
    /// `None` for someone who types, and wants each line answered.
    footer: Option<Footer>,
    /// Whether a line has been read as data. A footer needs one above it.
    has_data: bool,
    /// A line too long for one batch, and how much of it has been read.
    unfinished: Option<(Line, usize)>,
}

impl<'a> Open<'a> {
    fn start(
        source: Box<dyn Read + 'a>,
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<State<'a>, ReadError> {
        findings.takes_large = options.large;
        let mut lines = Lines::new(decode::decode(source)?);
        let layout = detect::detect(&mut lines, options, findings)?;
        let footer = (options.columns != Columns::Words).then(Footer::default);
        Ok(State::Open(Box::new(Self { lines, layout, footer, has_data: false, unfinished: None })))
    }

    fn fill(mut self: Box<Self>, findings: &mut Findings) -> Result<State<'a>, ReadError> {
        loop {
            if self.may_read_plain() {
                self.lines.read_plain(findings);
            }
            if !findings.batch.is_empty() && (findings.room() == 0 || !self.lines.is_ready()) {
                return Ok(State::Open(self));
            }
            if let Some((line, start)) = self.unfinished.take() {
                self.read(line, start, findings)?;
                continue;
            }
            let is_table = matches!(self.layout, Layout::Table(_));
            match if is_table { self.lines.next_row()? } else { self.lines.next_line()? } {
                Some(line) => self.sort(line, findings)?,
                None => return self.finish(findings).map(|()| State::Ended),
            }
        }
    }

    /// Whether a line of digits would be a number, and would change nothing else.
    fn may_read_plain(&self) -> bool {
        matches!(self.layout, Layout::List(_))
            && self.has_data
            && self.unfinished.is_none()
            && self.footer.as_ref().is_none_or(|footer| footer.held.is_empty())
    }

    /// Skips `line`, holds it as a possible footer, or reads it.
    fn sort(&mut self, line: Line, findings: &mut Findings) -> Result<(), ReadError> {
        let is_comment = match &self.layout {
            Layout::Table(table) => table.is_comment(&line),
            _ => line.is_comment,
        };
        if is_comment || cells::is_blank(&line.text) {
            return Ok(());
        }
        if line.is_joined {
            let note = "joining lines that end in a backslash, as in {}";
            findings.note_once(&line, note, &line.text);
        }
        let is_words = self.is_words(&line);
        if let Some(footer) = &mut self.footer {
            if is_words {
                match prose::aside(&line.text) {
                    Some(kind) => findings.skipped(&line, kind),
                    None => footer.hold(line, findings),
                }
                return Ok(());
            }
            footer.reject(findings);
        }
        self.has_data = true;
        self.read(line, 0, findings)
    }

    fn is_words(&self, line: &Line) -> bool {
        let has_letters = line
            .text
            .bytes()
            .any(|byte| !byte.is_ascii() || byte.is_ascii_alphabetic() || byte == b'>');
        self.has_data
            && has_letters
            && match &self.layout {
                Layout::List(list) => !list.is_in_brackets(),
                Layout::Json(json) => !json.is_in_brackets() && !line.text.starts_with('{'),
                Layout::Table(table) => !table.is_row(line),
                Layout::BFile(_) => true,
                Layout::Census(_) => false,
            }
            && prose::is_footer(line)
    }

    fn read(&mut self, line: Line, start: usize, findings: &mut Findings) -> Result<(), ReadError> {
        match &mut self.layout {
            Layout::List(list) => {
                self.unfinished = list.read(&line, start, findings).map(|at| (line, at));
            }
            Layout::Json(json) => {
                self.unfinished = json.read(&line, start, findings)?.map(|at| (line, at));
            }
            Layout::BFile(b_file) => b_file.read(&line, findings),
            Layout::Census(census) => census.read(line, findings),
            Layout::Table(table) => table.read(line, findings),
        }
        Ok(())
    }

    fn finish(&mut self, findings: &mut Findings) -> Result<(), ReadError> {
        match &mut self.layout {
            Layout::List(list) => list.finish(findings),
            Layout::Json(json) => json.finish(findings)?,
            Layout::Table(table) => table.finish(findings),
            Layout::Census(census) => census.finish(findings),
            Layout::BFile(_) => {}
        }
        for line in self.footer.iter().flat_map(|footer| &footer.held) {
            findings.skipped(line, "footer");
        }
        Ok(())
    }
}
