//! Decides whether a file is a list, a b-file or a table, and where its data starts.
//!
//! The decision depends on the text alone, never on how fast it arrives. It looks no further ahead
//! than it must: a first line with one number, or with brackets, is settled at once.

use super::bfile::{self, BFile};
use super::cells::{BLANKS, MAX_COLUMNS, SEPARATORS, filled_width};
use super::entry::{Entry, excerpt};
use super::lines::Lines;
use super::list::{List, opens_bracket};
use super::sample::{Kind, Sample};
use super::table::Table;
use super::value::{Groups, is_numeric};
use super::{Columns, ReadError, ReadOptions, Thousands};

/// More lines of words than this are not a title: the file is something else, and is reported.
pub(super) const MAX_HEADINGS: usize = 32;
/// Enough rows to tell a numeric column despite gaps and slips.
pub(super) const TABLE_ROWS: usize = 32;
/// Two indices in a row may be chance, as in the pairs `2 3`, `3 5`, `5 7`. Three hardly are.
const B_FILE_ROWS: usize = 3;

pub(super) enum Layout {
    List(List),
    BFile(BFile),
    Table(Table),
}

/// Detects the layout, takes the title and the header off `lines`, and notes both in `batch`.
pub(super) fn detect(
    lines: &mut Lines,
    options: &ReadOptions,
    batch: &mut Vec<Entry>,
) -> Result<Layout, ReadError> {
    let mut detector =
        Detector { sample: Sample::new(lines), options, header: None, start: 0, note: None };
    let layout = detector.layout()?;
    let Detector { sample, header, start, note, .. } = detector;

    let mut skipped: Vec<_> =
        sample.above(start, Kind::Heading).chain(sample.above(start, Kind::Data)).collect();
    skipped.sort_unstable();
    for line in
        skipped.into_iter().filter(|&index| Some(index) != header).map(|index| sample.line(index))
    {
        batch.push(Entry::Note(format!(
            "line {}: skipped the heading {}",
            line.number,
            excerpt(&line.text)
        )));
    }
    batch.extend(note.map(Entry::Note));
    sample.rewind_to(start);
    Ok(layout)
}

pub(super) struct Detector<'s, 'a> {
    pub sample: Sample<'s, 'a>,
    pub options: &'s ReadOptions,
    /// The row that names a table's columns.
    pub header: Option<usize>,
    /// The first row of data.
    pub start: usize,
    pub note: Option<String>,
}

impl Detector<'_, '_> {
    fn layout(&mut self) -> Result<Layout, ReadError> {
        match &self.options.columns {
            Columns::Words => return Ok(Layout::List(List::new(self.options.thousands, false))),
            Columns::Named(name) => return self.named_table(name),
            _ => {}
        }
        let is_numbered = matches!(self.options.columns, Columns::Numbered(_));
        let Some(start) = self.first_data(0)? else {
            // Rows such as `alpha 97` all pass for titles, but a column can be picked from them.
            let is_table = is_numbered && self.sample.next_filled(0)?.is_some();
            return if is_table { self.spaced_table() } else { self.without_numbers() };
        };
        self.start = self.after_details(start)?;
        self.start = self.after_title(self.start)?;

        let text = &self.sample.line(self.start).text;
        if is_numbered || (!opens_bracket(text) && self.has_wide_header()) {
            return self.table();
        }
        if opens_bracket(text) {
            return self.list();
        }
        if let Some(b_file) = self.b_file()? {
            return Ok(Layout::BFile(b_file));
        }
        if self.is_bare_table()? { self.table() } else { self.list() }
    }

    /// A table whose first rows hold no number needs its column named. Anything else is reported word
    /// by word.
    fn without_numbers(&mut self) -> Result<Layout, ReadError> {
        if let [_, second] = self.sample.filled(0, 2)?[..]
            && self.header_above(second).is_some_and(|separator| separator != BLANKS)
        {
            self.start = second;
            return self.table();
        }
        self.list()
    }

    /// The separator by which the last heading names the several cells of row `start`.
    pub(super) fn header_above(&self, start: usize) -> Option<char> {
        let header = self.sample.above(start, Kind::Heading).next_back()?;
        SEPARATORS.into_iter().chain([BLANKS]).find(|&separator| {
            let (names, cells) =
                (self.sample.cells(header, separator), self.sample.cells(start, separator));
            let is_list = cells.iter().any(|cell| cell.ends_with([',', ';']));
            let is_aligned = separator != BLANKS || (names.len() == cells.len() && !is_list);
            filled_width(&names) > 1 && cells.len() > 1 && is_aligned
        })
    }

    fn has_wide_header(&self) -> bool {
        // "Small primes, sorted" over "2, 3, 5, 7" is a title over a list.
        self.header_above(self.start).is_some_and(|separator| {
            let cells = self.sample.cells(self.start, separator);
            let header = self.sample.above(self.start, Kind::Heading).next_back();
            let names = header.map_or(0, |header| self.sample.cells(header, separator).len());
            let is_one_number = separator == BLANKS && self.is_grouped(BLANKS, Thousands::Space);
            !is_one_number && (cells.len() <= names || !cells.into_iter().all(is_numeric))
        })
    }

    /// Whether the first row may be one number, in groups that `mark` divides.
    fn is_grouped(&self, mark: char, choice: Thousands) -> bool {
        let groups = Groups::of(self.sample.line(self.start).text.trim(), mark);
        groups.is_some_and(|groups| match self.options.thousands {
            Thousands::Detect => mark == ',' || !groups.could_be_list(),
            given => given == choice,
        })
    }

    fn b_file(&mut self) -> Result<Option<BFile>, ReadError> {
        let index_of =
            |sample: &Sample, row| bfile::term(&sample.line(row).text).map(|term| term.0);
        let is_open =
            self.options.columns == Columns::Detect && !self.is_grouped(BLANKS, Thousands::Space);
        let Some(first) = index_of(&self.sample, self.start).filter(|_| is_open) else {
            return Ok(None);
        };
        let (mut row, mut last, mut count) = (self.start, first, 1);
        while count < B_FILE_ROWS {
            let Some(next) = self.sample.next_filled(row + 1)? else { break };
            match index_of(&self.sample, next) {
                Some(index) if last.checked_add(1) == Some(index) => (row, last) = (next, index),
                _ if count == 1 && !self.counts_up_later()? => return Ok(None),
                _ => return Err(ReadError::SeveralColumns("1, 2".to_owned())),
            }
            count += 1;
        }
        self.note = (count > 1).then(|| "reading the values of a b-file".to_owned());
        Ok((count > 1).then(|| BFile::new(first, self.options.thousands)))
    }

    /// Whether the first rows would be a b-file, but for a fault in the second.
    fn counts_up_later(&mut self) -> Result<bool, ReadError> {
        let rows = self.sample.filled(self.start, 2 + B_FILE_ROWS)?;
        let index_of = |&row: &usize| bfile::term(&self.sample.line(row).text).map(|term| term.0);
        let indices: Vec<_> = rows.iter().filter_map(index_of).collect();
        let counts_up =
            |run: &[i64]| run.array_windows().all(|[a, b]| a.checked_add(1) == Some(*b));
        Ok(indices.windows(B_FILE_ROWS).any(counts_up))
    }

    /// Whether a later row such as `2,1105` shows that the comma of a first row `1,561` separates.
    fn comma_separates_later(&mut self) -> Result<bool, ReadError> {
        let groups = |sample: &Sample, row| Groups::of(sample.line(row).text.trim(), ',');
        let is_open = self.options.thousands == Thousands::Detect;
        if !(is_open && groups(&self.sample, self.start).is_some_and(|it| it.could_be_list())) {
            return Ok(false);
        }
        let width = self.sample.cells(self.start, ',').len();
        let rows = self.sample.filled(self.start, TABLE_ROWS)?;
        let separates = |&row: &usize| {
            self.sample.cells(row, ',').len() == width && groups(&self.sample, row).is_none()
        };
        Ok(rows.iter().any(separates))
    }

    /// Whether rows with no header are a table: they are if they line up, or have labels.
    fn is_bare_table(&mut self) -> Result<bool, ReadError> {
        let is_wide =
            |&separator: &char| filled_width(&self.sample.cells(self.start, separator)) > 1;
        let Some(separator) = SEPARATORS.into_iter().find(is_wide) else { return Ok(false) };
        if self.is_grouped(',', Thousands::Comma) && !self.comma_separates_later()? {
            return Ok(false);
        }
        let next = self.sample.next_filled(self.start + 1)?;
        let first = self.sample.cells(self.start, separator);
        let numbers = first.iter().filter(|cell| is_numeric(cell)).count();
        let Some(next) = next.filter(|_| first.len() <= MAX_COLUMNS) else { return Ok(false) };
        let second = self.sample.cells(next, separator);
        if numbers < first.iter().filter(|cell| !cell.is_empty()).count() {
            // Cells such as `2 3 5` are not labels: this is a list with mixed separators.
            let has_label = first.iter().any(|cell| cell.starts_with(char::is_alphabetic));
            return Ok(numbers > 0 && has_label && second.len() > 1);
        }
        // People write `2, 3, 5` and programs `2,3,5`. Row numbers give a table away in either.
        let is_prose = self.sample.line(self.start).text.contains(&format!("{separator} "));
        let row_number = |cells: &[&str]| cells[0].parse::<u32>().ok().map(u64::from);
        let counts_up = row_number(&first).is_some_and(|n| row_number(&second) == Some(n + 1));
        Ok(first.len() == second.len() && (!is_prose || counts_up))
    }

    fn list(&mut self) -> Result<Layout, ReadError> {
        let headings: Vec<_> = self.sample.above(self.start, Kind::Heading).collect();
        // Under a one-word header, `about 97` is a mistyped row, not a second heading.
        if let [.., above, last] = headings[..]
            && above + 1 == last
            && self.sample.cells(above, BLANKS).len() == 1
            && self.sample.cells(last, BLANKS).into_iter().any(is_numeric)
        {
            self.start = last;
        }
        let may_be_one_cell = || {
            let text = self.sample.line(self.start).text.trim();
            !text.contains(' ') || Groups::of(text, ' ').is_some()
        };
        let has_header = !headings.is_empty() && may_be_one_cell();
        Ok(Layout::List(List::new(self.evident_thousands()?, has_header)))
    }

    /// Whether a first row such as `999 983` is one number is settled by a later `1 000 003`.
    fn evident_thousands(&mut self) -> Result<Thousands, ReadError> {
        let (mut from, given) = (self.start, self.options.thousands);
        for _ in 0..TABLE_ROWS {
            let Some(row) = self.sample.next_filled(from)?.filter(|_| given == Thousands::Detect)
            else {
                break;
            };
            match Groups::of(self.sample.line(row).text.trim(), ' ') {
                Some(groups) if groups.could_be_list() => from = row + 1,
                Some(_) if from > self.start => return Ok(Thousands::Space),
                _ => break,
            }
        }
        Ok(given)
    }
}
