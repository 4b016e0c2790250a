//! Finds where the data starts, and whether the line above it is a title or a header.

use super::sample::Kind;
use super::{Detector, MAX_HEADINGS, TABLE_ROWS};
use crate::file::line::brackets::opening_len;
use crate::file::line::cells::{BLANKS, SEPARATORS, filled_width};
use crate::file::line::prose::{
    aside, count_long_words, count_words, is_command, is_one_of, is_phrase, is_prose,
    is_summary_name, starts_list,
};
use crate::file::line::{label, statement};
use crate::file::value::{is_numeric, is_year};
use crate::file::{ReadError, Thousands};

/// A row with one of these in it is a header, sooner than a row whose number is mistyped.
const COLUMN_NAMES: &str = "n name number value id index label prime candidate";

impl Detector<'_, '_> {
    /// The first row of data from row `from` on, unless too many headings come before it.
    pub(super) fn first_data(&mut self, from: usize) -> Result<Option<usize>, ReadError> {
        let mut index = from;
        for _ in 0..=MAX_HEADINGS {
            let Some(found) = self.sample.next_filled(index)? else { break };
            if self.sample.kind(found)? == Some(Kind::Data) {
                return Ok(Some(found));
            }
            index = found + 1;
        }
        Ok(None)
    }

    /// A preface is prose, with a sentence in it and a blank line under it. The numbers in it are not
    /// data. Returns the first row of data under it, or else `first`.
    pub(super) fn after_preface(&mut self, first: usize) -> Result<usize, ReadError> {
        let (mut last, mut row) = (first, first);
        while is_prose(self.sample.text(row)) && row <= first + 2 * MAX_HEADINGS {
            let Some(next) = self.first_data(row + 1)? else { return Ok(first) };
            (last, row) = (row, next);
        }
        let above = || (0..row).filter(|&index| self.sample.is_filled(index));
        let is_preface = self.sample.above(row, Kind::Blank).any(|blank| blank > last)
            && above().count() <= MAX_HEADINGS
            && above().any(|index| count_long_words(self.sample.text(index)) >= 3);
        Ok(if is_preface { row } else { first })
    }

    /// Titles such as `Candidates,2024` or `Rows,5` look like data, until a header follows them.
    /// Returns the row under that header, or else `first`.
    pub(super) fn after_titles(&mut self, first: usize) -> Result<usize, ReadError> {
        if !self.may_be_title(first) || self.header_above(first).is_some_and(|mark| mark != BLANKS)
        {
            return Ok(first);
        }
        let mut row = first;
        for _ in 0..MAX_HEADINGS {
            let Some(next) = self.sample.next_filled(row + 1)? else { break };
            row = next;
            if self.sample.kind(row)? == Some(Kind::Heading) {
                let Some(data) = self.first_data(row)? else { break };
                return Ok(if self.is_header_below(first, data) { data } else { first });
            }
            if !self.may_be_title(row) {
                let is_above_list = self.is_dated(first)
                    && self.sample.cells(row, BLANKS).len() == 1
                    && is_numeric(self.sample.text(row))
                    && self.sample.next_filled(first + 1)? == Some(row);
                return Ok(if is_above_list { row } else { first });
            }
        }
        Ok(first)
    }

    fn may_be_title(&self, row: usize) -> bool {
        let text = self.sample.text(row);
        let (words, numbers) = count_words(text);
        let is_labelled = text.trim_start_matches('"').starts_with(char::is_alphabetic);
        let is_number_and_words =
            words > 0 && numbers == 1 && words + 1 == text.split_whitespace().count();
        (is_labelled && !starts_list(text))
            || (is_number_and_words && statement::subject(text).is_none())
    }

    /// Whether `row` is like `Candidates,2024` or `Rows,5`.
    fn is_dated(&self, row: usize) -> bool {
        SEPARATORS.into_iter().any(|separator| {
            let cells = self.sample.cells(row, separator);
            matches!(cells[..filled_width(&cells)], [name, value] if is_year(value) || is_summary_name(name))
        })
    }

    /// Whether the heading above `data` is its header, and so row `title` is no data. In `a,97`,
    /// `b,oops`, `c,101` it is not.
    fn is_header_below(&self, title: usize, data: usize) -> bool {
        let Some(header) = self.sample.heading_above(data) else { return false };
        let is_set_apart = self.sample.above(header, Kind::Blank).any(|blank| blank > title);
        let separator = self.header_above(data).filter(|&mark| mark != BLANKS);
        let names = self.sample.cells(header, separator.unwrap_or(','));
        let is_narrower = separator.is_some_and(|separator| {
            filled_width(&self.sample.cells(title, separator)) < filled_width(&names)
        });
        let is_whole_row = separator.is_some() || is_numeric(self.sample.text(data));
        (is_set_apart
            && (separator.is_some() || self.sample.text(title).starts_with(char::is_alphabetic)))
            || is_narrower
            || (is_whole_row
                && (self.is_dated(title) || names.iter().any(|name| is_one_of(name, COLUMN_NAMES))))
    }

    /// The separator by which the last heading names the several cells of row `start`.
    pub(super) fn header_above(&self, start: usize) -> Option<char> {
        let header =
            self.sample.heading_above(start).filter(|&row| !is_command(self.sample.text(row)))?;
        SEPARATORS.into_iter().chain([BLANKS]).find(|&separator| {
            let (names, cells) =
                (self.names(header, start, separator), self.sample.cells(start, separator));
            let is_aligned = || {
                names.len() == cells.len()
                    && !cells.iter().any(|cell| cell.ends_with([',', ';']))
                    && !starts_list(self.sample.text(start))
            };
            filled_width(&names) > 1 && cells.len() > 1 && (separator != BLANKS || is_aligned())
        })
    }

    /// The cells of a header. R and pandas leave the place above their row numbers blank.
    pub(super) fn names(&self, header: usize, row: usize, separator: char) -> Vec<&str> {
        let mut names = self.sample.cells(header, separator);
        let cells = self.sample.cells(row, separator);
        let indent = |row| self.sample.line(row).text.find(|c| c != ' ');
        if separator == BLANKS
            && names.len() + 1 == cells.len()
            && matches!(cells[0], "0" | "1")
            && indent(header) > indent(row).map(|indent| indent + 1)
        {
            names.insert(0, "");
        }
        names
    }

    /// Whether the line above the data names its columns. A title may have as many words by chance.
    pub(super) fn has_wide_header(&mut self) -> Result<bool, ReadError> {
        let text = self.sample.text(self.start);
        let header = self.sample.heading_above(self.start);
        let (Some(header), Some(separator)) = (header, self.header_above(self.start)) else {
            return Ok(false);
        };
        let (names, cells) =
            (self.names(header, self.start, separator), self.sample.cells(self.start, separator));
        let title = self.sample.text(header);
        let is_spaced = separator == BLANKS || (title.contains(", ") && text.contains(", "));
        let after_label = &text[label::at_start(text).map_or(0, |label| label.len)..];
        if opening_len(after_label).is_some()
            || statement::subject(text).is_some()
            || (separator == BLANKS && self.is_grouped(BLANKS, Thousands::Space))
        {
            return Ok(false);
        }
        if !cells.iter().all(|cell| is_numeric(cell) || (is_spaced && cell.is_empty())) {
            return Ok(separator != BLANKS || !is_phrase(title));
        }
        if cells.len() > names.len() || !is_spaced {
            return Ok(cells.len() <= names.len());
        }
        let is_b_file_header =
            matches!(names[..], [index, term] if term.ends_with(&format!("({index})")));
        if is_phrase(title)
            || aside(title).is_some()
            || (is_b_file_header && self.has_row_numbers(separator)?)
        {
            return Ok(false);
        }
        // Columns are seldom in order from one row to the next, and lists mostly are.
        let rows = self.sample.data(self.start, TABLE_ROWS)?;
        let names = self.sample.cells(header, separator);
        let has_symbol = names.iter().any(|name| name.len() == 1);
        let is_list =
            !has_symbol && (rows.len() > 1 || names.len() > 2) && self.ascend(&rows, separator);
        Ok(!is_list || self.has_row_numbers(separator)?)
    }
}
