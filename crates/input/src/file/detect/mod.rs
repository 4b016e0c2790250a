//! Finds where a file's data starts, and its layout. `Detector::layout` is the list of rules, which
//! docs/reference/number-files.md gives in the same order.
//!
//! The decision depends on the text alone, never on how fast it arrives or how large the numbers
//! are. It looks no further ahead than it must: a first line with one number, or with brackets, is
//! settled at once.

mod bare;
mod header;
mod sample;
mod title;

use super::census::{self, Census};
use super::entry::Cause;
use super::findings::Findings;
use super::json::{self, Json};
use super::line::cells::BLANKS;
use super::line::label;
use super::line::prose::{aside, count_words, starts_list};
use super::lines::Lines;
use super::list::List;
use super::value::Groups;
use super::{Columns, Layout, ReadError, ReadOptions, Thousands};
use sample::{Kind, Sample};

/// More lines of words than this are not a title: the file is something else, and is reported.
pub(super) const MAX_HEADINGS: usize = 32;
/// Enough rows to tell a numeric column despite gaps and slips.
const TABLE_ROWS: usize = 32;

/// Detects the layout, takes the title and the header off `lines`, and notes both.
pub(super) fn detect(
    lines: &mut Lines,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Layout, ReadError> {
    let sample = Sample::new(lines);
    let mut detector = Detector { sample, options, header: None, start: 0, note: None };
    let layout = detector.layout(findings)?;
    let Detector { sample, header, start, note, .. } = detector;

    for index in (0..start).filter(|&index| sample.is_filled(index)) {
        let line = sample.line(index);
        if Some(index) != header {
            findings.skipped(line, "heading");
        } else if !matches!(layout, Layout::Table(_)) {
            findings.problem(line, line.text.trim(), Cause::HeaderAlone);
        }
    }
    if let Some(note) = note {
        findings.note(note);
    }
    sample.rewind_to(start);
    Ok(layout)
}

struct Detector<'s, 'a> {
    sample: Sample<'s, 'a>,
    options: &'s ReadOptions,
    /// The row that names a table's columns, or that would if any rows followed.
    header: Option<usize>,
    /// The first row of data.
    start: usize,
    note: Option<String>,
}

impl Detector<'_, '_> {
    fn layout(&mut self, findings: &mut Findings) -> Result<Layout, ReadError> {
        let options = self.options;
        if options.columns == Columns::Words {
            return Ok(Layout::List(List::new(options, options.thousands, false)));
        }
        if let Some(layout) = self.own_summary()? {
            return Ok(layout);
        }
        let first = self.first_data(0)?;
        if let Some(first) = first
            && self.is_json(first)?
        {
            self.start = first;
            return Ok(Layout::Json(Json::new(options)));
        }
        if let Columns::Named(name) = &options.columns {
            return self.named_table(name);
        }
        let Some(first) = first else { return self.without_data(findings) };
        let first = self.after_preface(first)?;
        self.start = self.after_titles(first)?;

        let is_chosen = matches!(options.columns, Columns::Numbered(_));
        if !is_chosen && self.is_factor_table()? {
            let mut list = List::new(options, options.thousands, false);
            list.has_factors = true;
            return Ok(Layout::List(list));
        }
        if is_chosen || self.has_wide_header()? {
            return self.table();
        }
        if starts_list(self.sample.text(self.start)) {
            return self.list();
        }
        if let Some(b_file) = self.b_file()? {
            return Ok(Layout::BFile(b_file));
        }
        if self.is_bare_table()? { self.table() } else { self.list() }
    }

    /// The summaries that we print for people are sentences and counts. Only a census lists its N.
    fn own_summary(&mut self) -> Result<Option<Layout>, ReadError> {
        let Some(first) = self.sample.next_filled(0)? else { return Ok(None) };
        let text = self.sample.text(first);
        if text.starts_with("Sweep of ") && text.ends_with(" method") {
            Err(ReadError::Summary("sweep", "`list` prints the numbers of a range"))
        } else if text.starts_with("N from ") && text.contains(", held against ") {
            Err(ReadError::Summary("compare", "give it --json for its examples"))
        } else if census::title(text).is_some() && self.options.columns == Columns::Detect {
            Ok(Some(Layout::Census(Census::default())))
        } else {
            Ok(None)
        }
    }

    fn is_json(&mut self, first: usize) -> Result<bool, ReadError> {
        let (mut text, mut row) = (String::new(), Some(first));
        for _ in 0..TABLE_ROWS {
            let Some(index) = row else { break };
            text += self.sample.text(index);
            if let Some(is_json) = json::opens_object(&text) {
                return Ok(is_json);
            }
            row = self.sample.next_filled(index + 1)?;
        }
        Ok(false)
    }

    /// Every line passes for a title. They may be rows such as `alpha 97`, a table whose first rows
    /// are empty, or a header alone. Anything else is reported word by word, or refused if it is long.
    fn without_data(&mut self, findings: &mut Findings) -> Result<Layout, ReadError> {
        let rows = self.sample.filled(0, MAX_HEADINGS + 1)?;
        let Some(&last) = rows.last() else { return self.list() };
        let is_table =
            matches!(self.options.columns, Columns::Numbered(_)) || self.are_labelled_rows(&rows);
        let is_headed = |&row: &usize| self.header_above(row).is_some_and(|mark| mark != BLANKS);
        let second = rows.get(1).copied().filter(is_headed);
        if rows.len() > MAX_HEADINGS && !is_table && second.is_none() {
            return Err(ReadError::LongTitle);
        } else if rows.len() > MAX_HEADINGS {
            findings.note(format!("reading a table from the top, since {}", ReadError::LongTitle));
        }
        if is_table {
            return self.spaced_table();
        } else if let Some(second) = second {
            self.start = second;
            return self.table();
        }
        let text = self.sample.text(last);
        if count_words(text).1 == 0 || aside(text).is_some() {
            (self.header, self.start) = (Some(last), last + 1);
        }
        self.list()
    }

    fn list(&mut self) -> Result<Layout, ReadError> {
        let headings: Vec<_> = self.sample.above(self.start, Kind::Heading).collect();
        // Under a one-word header, `about 97` is a mistyped row, not a second heading.
        if let [.., above, last] = headings[..]
            && above + 1 == last
            && self.header.is_none()
            && self.sample.cells(above, BLANKS).len() == 1
            && count_words(self.sample.text(last)) == (1, 1)
            && aside(self.sample.text(last)).is_none()
        {
            self.start = last;
        }
        let has_header = !headings.is_empty() && self.header.is_none() && {
            let text = self.sample.text(self.start);
            (!text.contains(' ') || Groups::of(text, ' ').is_some())
                && label::at_start(text).is_none()
        };
        Ok(Layout::List(List::new(self.options, self.evident_thousands()?, has_header)))
    }

    /// Whether a first row such as `999 983` is one number is settled by a later `1 000 003`.
    fn evident_thousands(&mut self) -> Result<Thousands, ReadError> {
        let (mut from, given) = (self.start, self.options.thousands);
        for _ in (0..TABLE_ROWS).filter(|_| given == Thousands::Detect) {
            let Some(row) = self.sample.next_filled(from)? else { break };
            match Groups::of(self.sample.text(row), ' ') {
                Some(groups) if groups.could_be_list() => from = row + 1,
                Some(_) if from > self.start => return Ok(Thousands::Space),
                _ => break,
            }
        }
        Ok(given)
    }

    /// Whether the first row may be one number, in groups that `mark` divides.
    fn is_grouped(&self, mark: char, choice: Thousands) -> bool {
        let groups = Groups::of(self.sample.text(self.start), mark);
        groups.is_some_and(|groups| match self.options.thousands {
            Thousands::Detect => mark == ',' || !groups.could_be_list(),
            given => given == choice,
        })
    }
}
