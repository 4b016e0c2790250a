//! Finds where the data starts, below titles and other lines of words.

use super::ReadError;
use super::cells::BLANKS;
use super::layout::{Detector, MAX_HEADINGS, TABLE_ROWS};
use super::list::opens_bracket;
use super::sample::{Kind, Sample};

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

    /// Export details such as `Rows,5` look like data, until a blank line and a header follow.
    pub(super) fn after_details(&mut self, start: usize) -> Result<usize, ReadError> {
        let is_labelled = |sample: &Sample, index| {
            let text = &sample.line(index).text;
            text.starts_with(char::is_alphabetic) && !opens_bracket(text)
        };
        if !is_labelled(&self.sample, start) || self.header_above(start).is_some() {
            return Ok(start);
        }
        for index in self.sample.filled(start + 1, TABLE_ROWS)? {
            if self.sample.kind(index - 1)? == Some(Kind::Blank) {
                let is_header = self.sample.kind(index)? == Some(Kind::Heading);
                return Ok(if is_header {
                    self.first_data(index)?.unwrap_or(start)
                } else {
                    start
                });
            }
            if !is_labelled(&self.sample, index) {
                break;
            }
        }
        Ok(start)
    }

    /// A title such as `2024 candidates` looks like data, until a header and its table follow.
    pub(super) fn after_title(&mut self, start: usize) -> Result<usize, ReadError> {
        let mut later_words = self.sample.line(start).text.split_whitespace().skip(1).peekable();
        let may_be_title = later_words.peek().is_some()
            && later_words.all(|word| word.chars().all(char::is_alphabetic));
        if !may_be_title || self.header_above(start).is_some() {
            return Ok(start);
        }
        let is_under_header = |this: &Self, row: usize| {
            let header = this.sample.above(row, Kind::Heading).next_back();
            header > Some(start) && this.header_above(row).is_some_and(|mark| mark != BLANKS)
        };
        Ok(self.first_data(start + 1)?.filter(|&row| is_under_header(self, row)).unwrap_or(start))
    }
}
