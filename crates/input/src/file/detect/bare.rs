//! Tells a list from a b-file or a table, where no header does.

use super::sample::Kind;
use super::{Detector, TABLE_ROWS};
use crate::file::bfile::{self, BFile};
use crate::file::line::cells::{BLANKS, SEPARATORS, filled_width};
use crate::file::line::prose::{count_words, is_elision, is_sequence_name};
use crate::file::line::statement::{factored, subject};
use crate::file::value::{Groups, is_digits, is_grouped, is_numeric};
use crate::file::{Columns, ReadError, Thousands};

/// Two indices in a row may be chance, as in the pairs `2 3`, `3 5`, `5 7`. Three hardly are.
const COUNTED_ROWS: usize = 3;
/// A spreadsheet has no more columns than this, so longer rows with no header are a list.
const MAX_BARE_COLUMNS: usize = 16_384;

impl Detector<'_, '_> {
    /// Whether the rows, with a header or none, are each a number and its factors.
    pub(super) fn is_factor_table(&mut self) -> Result<bool, ReadError> {
        let first = self.sample.text(self.start);
        // A sign makes the file a list at once. Without one, a single product may be chance.
        if factored(first).is_none() || subject(first).is_some() {
            return Ok(false);
        }
        let rows = self.sample.data(self.start, TABLE_ROWS)?;
        let texts = || rows.iter().map(|&row| self.sample.text(row));
        Ok(texts().all(|text| factored(text).is_some() || is_digits(text))
            && !texts().all(|text| is_grouped(text) || is_digits(text)))
    }

    /// Rows of two numbers are a b-file if the first is an index, and a list if it clearly is not.
    pub(super) fn b_file(&mut self) -> Result<Option<BFile>, ReadError> {
        let is_open =
            self.options.columns == Columns::Detect && !self.is_grouped(BLANKS, Thousands::Space);
        let term = bfile::term(self.sample.text(self.start));
        let Some((first, _)) =
            term.filter(|(_, value)| is_open && !value.starts_with(char::is_alphabetic))
        else {
            return Ok(None);
        };
        let mut rows = self.sample.data(self.start, COUNTED_ROWS)?;
        if !self.indices(&rows).is_some_and(|indices| counts_up(&indices)) {
            rows = self.sample.data(self.start, TABLE_ROWS)?;
        }
        rows.retain(|&row| !is_elision(self.sample.text(row)));
        if self.indices(&rows).is_some_and(|indices| self.is_index(&indices, &rows)) {
            let way_out =
                if rows.len() == 1 { "; --all-columns would read its index too" } else { "" };
            self.note = Some(format!("reading the values of a b-file{way_out}"));
            return Ok(Some(BFile::new(first, self.options.thousands)));
        }
        // A fault in the first rows must not turn the indices into data.
        let some: Vec<_> = rows.iter().filter_map(|&row| self.indices(&[row])).flatten().collect();
        let starts_counting = self
            .indices(&rows[..rows.len().min(2)])
            .is_some_and(|it| it.len() == 2 && counts_up(&it));
        if starts_counting || some.windows(COUNTED_ROWS).take(COUNTED_ROWS).any(counts_up) {
            return Err(ReadError::SeveralColumns("1, 2".to_owned()));
        }
        if some.len() == rows.len()
            && !self.ascend(&rows, BLANKS)
            && Groups::of(self.sample.text(self.start), ' ').is_none()
        {
            self.note = Some("reading both numbers of each line; --column picks one".to_owned());
        }
        Ok(None)
    }

    /// The first numbers of `rows`, if each is like a line of a b-file.
    fn indices(&self, rows: &[usize]) -> Option<Vec<i64>> {
        rows.iter().map(|&row| Some(bfile::term(self.sample.text(row))?.0)).collect()
    }

    /// An index rises. It shows itself by a comment above, by its steps, or by its start.
    fn is_index(&self, indices: &[i64], rows: &[usize]) -> bool {
        let names_b_file = |row| {
            let text = self.sample.text(row);
            text.contains("b-file")
                || text.split(|c: char| !c.is_alphanumeric()).any(is_sequence_name)
        };
        let unit_steps = indices.windows(2).filter(|pair| counts_up(pair)).count();
        let is_announced = self.sample.above(self.start, Kind::Comment).any(names_b_file);
        // Under a header, `1 729` may be one cell. `1 3`, `5 7` is a list.
        let is_alone_or_unsorted = match rows {
            [row] => {
                self.sample.heading_above(*row).is_none()
                    || Groups::of(self.sample.text(*row), ' ').is_none()
            }
            _ => !self.ascend(rows, BLANKS) || unit_steps > 0,
        };
        indices.is_sorted_by(|a, b| a < b)
            && (unit_steps * 2 >= indices.len()
                || (is_alone_or_unsorted && (is_announced || matches!(indices[0], 0 | 1))))
    }

    /// Whether `rows` hold only digits, in rising order from left to right and top to bottom.
    pub(super) fn ascend(&self, rows: &[usize], separator: char) -> bool {
        let cells = rows.iter().flat_map(|&row| self.sample.cells(row, separator));
        let mut cells = cells.filter(|cell| !cell.is_empty());
        cells.clone().map(|cell| (cell.len(), cell)).is_sorted() && cells.all(is_digits)
    }

    /// Whether the first rows start with numbers that count up by one.
    pub(super) fn has_row_numbers(&mut self, separator: char) -> Result<bool, ReadError> {
        let rows = self.sample.data(self.start, 2)?;
        let number = |&row: &usize| {
            let cells = self.sample.cells(row, separator);
            cells[0].parse().ok().filter(|_| cells.len() > 1)
        };
        let numbers: Option<Vec<_>> = rows.iter().map(number).collect();
        Ok(numbers.is_some_and(|numbers| numbers.len() == 2 && counts_up(&numbers)))
    }

    /// Whether rows with no header are a table: they are if they line up, or have labels.
    pub(super) fn is_bare_table(&mut self) -> Result<bool, ReadError> {
        let is_wide =
            |&separator: &char| filled_width(&self.sample.cells(self.start, separator)) > 1;
        let Some(separator) = SEPARATORS.into_iter().find(is_wide) else {
            return self.is_spaced_table();
        };
        if self.is_grouped(',', Thousands::Comma) && !self.comma_separates_later()? {
            return Ok(false);
        }
        let rows = self.sample.filled(self.start, 2)?;
        let has_row_numbers = self.has_row_numbers(separator)?;
        let first = self.sample.cells(self.start, separator);
        let numbers = first.iter().filter(|cell| is_numeric(cell)).count();
        let Some(&next) = rows.get(1).filter(|_| first.len() <= MAX_BARE_COLUMNS) else {
            return Ok(false);
        };
        let second = self.sample.cells(next, separator);
        if numbers < first.iter().filter(|cell| !cell.is_empty()).count() {
            // Cells such as `2 3 5` are not labels: this is a list with mixed separators.
            let has_label = first.iter().any(|cell| cell.starts_with(char::is_alphabetic));
            return Ok(numbers > 0 && has_label && second.len() > 1);
        }
        // People write `2, 3, 5` and programs `2,3,5`. Row numbers give a table away in either.
        let text = self.sample.text(self.start);
        let is_wrapped = text.ends_with(',') && self.ascend(&rows, separator);
        let is_list = separator != '|' && (text.contains(&format!("{separator} ")) || is_wrapped);
        Ok(has_row_numbers || (first.len() == second.len() && !is_list))
    }

    /// Rows aligned with spaces are a table if they are numbered from 0 or 1, or are like `97 prime`.
    fn is_spaced_table(&mut self) -> Result<bool, ReadError> {
        let cells = self.sample.cells(self.start, BLANKS);
        if cells.len() < 2 || cells[1].starts_with('#') || self.is_grouped(BLANKS, Thousands::Space)
        {
            return Ok(false);
        }
        if count_words(self.sample.text(self.start)) == (cells.len() - 1, 1) {
            let rows = self.sample.data(self.start, TABLE_ROWS)?;
            return Ok(self.are_labelled_rows(&rows));
        }
        let is_sum = !is_numeric(cells[1]) && !cells[1].starts_with(char::is_alphabetic);
        Ok(matches!(cells[0], "0" | "1") && !is_sum && self.has_row_numbers(BLANKS)?)
    }

    /// Whether `rows`, but for a title and a footer, have words and one number, in the same place.
    pub(super) fn are_labelled_rows(&self, rows: &[usize]) -> bool {
        let shape = |&row: &usize| -> Vec<bool> {
            self.sample.cells(row, BLANKS).into_iter().map(is_numeric).collect()
        };
        let shapes: Vec<_> = rows.iter().map(shape).filter(|shape| shape.contains(&true)).collect();
        matches!(&shapes[..], [first, _, ..] if first.len() > 1
            && first.iter().filter(|&&is_number| is_number).count() == 1
            && shapes.iter().all(|shape| shape == first))
    }

    /// Whether a later row such as `2,1105` shows that the comma of a first row `1,561` separates.
    fn comma_separates_later(&mut self) -> Result<bool, ReadError> {
        let groups = Groups::of(self.sample.text(self.start), ',');
        if self.options.thousands != Thousands::Detect
            || !groups.is_some_and(|it| it.could_be_list())
        {
            return Ok(false);
        }
        let width = self.sample.cells(self.start, ',').len();
        let rows = self.sample.filled(self.start, TABLE_ROWS)?;
        Ok(rows.iter().any(|&row| {
            self.sample.cells(row, ',').len() == width
                && Groups::of(self.sample.text(row), ',').is_none()
        }))
    }
}

fn counts_up(numbers: &[i64]) -> bool {
    numbers.array_windows().all(|[a, b]| a.checked_add(1) == Some(*b))
}
