//! Finds a table's separator and header.

use super::sample::Kind;
use super::{Detector, MAX_HEADINGS, TABLE_ROWS};
use crate::file::line::cells::{BLANKS, SEPARATORS};
use crate::file::line::prose::{is_footer, is_phrase};
use crate::file::table::{Table, find_name, is_own_header};
use crate::file::value::{Groups, is_cell_with_commas, is_numeric};
use crate::file::{Columns, Layout, ReadError, Thousands};

/// As a separator, this leaves each row in one cell.
const UNDIVIDED: char = '\0';

impl Detector<'_, '_> {
    /// The table whose first row of data is known.
    pub(super) fn table(&mut self) -> Result<Layout, ReadError> {
        let is_chosen = matches!(self.options.columns, Columns::Numbered(_));
        let named_by = self.header_above(self.start);
        // With a header and a choice there is nothing to wait for.
        let is_own = named_by
            .and_then(|mark| Some(self.sample.cells(self.header_row(mark)?, mark)))
            .is_some_and(|names| is_own_header(&names));
        let wanted = if (is_chosen && named_by.is_some()) || is_own { 1 } else { TABLE_ROWS };
        let mut rows = self.sample.filled(self.start, wanted)?;
        // A footer says nothing about the columns.
        while rows.len() > 1 && rows.pop_if(|last| is_footer(self.sample.line(*last))).is_some() {}
        let separator = named_by.map_or_else(|| self.unnamed_separator(&rows), Ok)?;
        let header = named_by.and_then(|separator| self.header_row(separator));
        self.start = header.map_or(self.start, |header| header + 1);
        self.build(separator, header, &rows)
    }

    /// The fullest of the headings just above the data. Among equals it is the highest, since the
    /// others may be rows whose number is mistyped, and must be reported.
    fn header_row(&self, separator: char) -> Option<usize> {
        let is_prose = |row| self.sample.line(row).text.contains(", ");
        let rank = |&row: &usize| {
            let names = self.sample.cells(row, separator);
            let is_like_data = is_prose(row) == is_prose(self.start);
            (names.iter().filter(|name| !name.is_empty()).count(), is_like_data)
        };
        let headings: Vec<_> = self.sample.above(self.start, Kind::Heading).rev().collect();
        let lowest = headings.chunk_by(|below, above| *below == above + 1).next()?;
        let is_too_wide =
            |row: &usize| rank(row).0 > self.sample.cells(self.start, separator).len();
        let fitting = lowest.iter().copied().filter(|row| *row == lowest[0] || !is_too_wide(row));
        fitting.max_by_key(rank)
    }

    /// The table under the first row that has a cell called `name`.
    pub(super) fn named_table(&mut self, name: &str) -> Result<Layout, ReadError> {
        let (mut index, mut headings) = (0, 0);
        while headings <= MAX_HEADINGS && self.sample.kind(index)?.is_some() {
            if let Some(separator) = self.separator_naming(index, name)? {
                self.start = index + 1;
                let rows = self.sample.filled(self.start, 1)?;
                return self.build(separator, Some(index), &rows);
            }
            (headings, index) = (headings + usize::from(self.sample.is_filled(index)), index + 1);
        }
        // This fails, with the names that there are.
        self.start = match self.first_data(0)? {
            None if headings > MAX_HEADINGS => return Err(ReadError::LongTitle),
            first => first.unwrap_or(0),
        };
        let rows = self.sample.filled(self.start, TABLE_ROWS)?;
        let header = self.sample.heading_above(self.start);
        self.build(self.separator(&rows), header, &rows)
    }

    /// A table aligned with spaces, whose rows begin with words.
    pub(super) fn spaced_table(&mut self) -> Result<Layout, ReadError> {
        let mut rows = self.sample.filled(0, TABLE_ROWS)?;
        let has_number = |&row: &usize| self.sample.cells(row, BLANKS).into_iter().any(is_numeric);
        rows.drain(..rows.iter().position(has_number).unwrap_or(0));
        self.start = rows.first().copied().unwrap_or(0);
        let width = |row| self.sample.cells(row, BLANKS).len();
        let above = self.sample.heading_above(self.start);
        let header = above
            .filter(|&row| width(row) == width(self.start) && !is_phrase(self.sample.text(row)));
        self.build(BLANKS, header, &rows)
    }

    /// The separator by which row `index` is a header with `name` in it.
    fn separator_naming(&mut self, index: usize, name: &str) -> Result<Option<char>, ReadError> {
        let names_it = |&separator: &char| {
            let names = self.sample.cells(index, separator);
            (names.len() > 1 || separator == UNDIVIDED) && !find_name(&names, name).is_empty()
        };
        match SEPARATORS.into_iter().chain([UNDIVIDED, BLANKS]).find(names_it) {
            // A title or a comment may have the name among its words; a header lines up with a row.
            Some(BLANKS) => {
                let next = self.sample.next_filled(index + 1)?;
                let text = |index| self.sample.text(index);
                let lines_up = |&next: &usize| {
                    let (names, cells) =
                        (self.names(index, next, BLANKS), self.sample.cells(next, BLANKS));
                    // Under `n factors`, the last column may run to several words.
                    let runs_on = names.len() < cells.len()
                        && find_name(&names, name) == [0]
                        && !is_phrase(text(index));
                    (names.len() == cells.len() || runs_on) && !text(next).contains([',', ';'])
                };
                Ok(next.filter(lines_up).filter(|_| !text(index).starts_with('#')).map(|_| BLANKS))
            }
            other => Ok(other),
        }
    }

    /// The separator of rows that no header divides. Column 1 may be all that there is, and then
    /// `1 234 567` or `97,5` must not be cut down to its first part.
    fn unnamed_separator(&self, rows: &[usize]) -> Result<char, ReadError> {
        let separator = self.separator(rows);
        let (name, mark) = match separator {
            _ if self.options.columns != Columns::Numbered(1) => return Ok(separator),
            BLANKS => ("space", Thousands::Space),
            ',' => ("comma", Thousands::Comma),
            _ => return Ok(separator),
        };
        let texts = rows.iter().map(|&row| self.sample.text(row));
        let divided: Vec<_> = texts.filter(|text| text.contains(separator)).collect();
        let groups: Option<Vec<_>> =
            divided.iter().map(|text| Groups::of(text, separator)).collect();
        let has_header = self.sample.heading_above(self.start).is_some();
        match (self.options.thousands, groups.filter(|groups| !groups.is_empty())) {
            (Thousands::None, _) => Ok(separator),
            (Thousands::Detect, Some(groups)) if groups.iter().all(Groups::could_be_list) => {
                Err(ReadError::GroupsOrColumns(name))
            }
            (given, Some(_)) if given == mark || given == Thousands::Detect => Ok(UNDIVIDED),
            _ if has_header && separator == ',' && divided.into_iter().all(is_cell_with_commas) => {
                Ok(UNDIVIDED)
            }
            _ => Ok(separator),
        }
    }

    /// The first separator that divides most of `rows`.
    fn separator(&self, rows: &[usize]) -> char {
        let divides = |separator: char, row: usize| {
            let groups = Groups::of(self.sample.text(row), separator);
            self.sample.cells(row, separator).len() > 1
                && groups.is_none_or(|groups| groups.could_be_list())
        };
        let divides_most = |&separator: &char| {
            rows.iter().filter(|&&row| divides(separator, row)).count() * 2 > rows.len()
        };
        SEPARATORS.into_iter().chain([BLANKS]).find(divides_most).unwrap_or(UNDIVIDED)
    }

    fn build(
        &mut self,
        separator: char,
        header: Option<usize>,
        rows: &[usize],
    ) -> Result<Layout, ReadError> {
        let names = |header| self.names(header, rows.first().copied().unwrap_or(header), separator);
        let names = header.map_or_else(Vec::new, names);
        let rows: Vec<_> = rows.iter().map(|&row| self.sample.cells(row, separator)).collect();
        let (table, note) = Table::new(separator, &names, &rows, self.options)?;
        (self.header, self.note) = (header, note);
        Ok(Layout::Table(table))
    }
}
