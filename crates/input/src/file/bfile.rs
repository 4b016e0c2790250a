//! OEIS b-files: lines of `index value`, with the index counting up by one.

use super::Thousands;
use super::cells::is_comment;
use super::entry::{Cause, Entry};
use super::lines::Line;
use super::value::Notation;

pub(super) struct BFile {
    next_index: i128,
    notation: Notation,
}

impl BFile {
    pub(super) fn new(first_index: i64, thousands: Thousands) -> Self {
        Self { next_index: first_index.into(), notation: Notation::new(thousands) }
    }

    pub(super) fn read(&mut self, line: &Line, batch: &mut Vec<Entry>) {
        let text = line.text.trim();
        if text.is_empty() || is_comment(text) {
            return;
        }
        let (expected, term) = (self.next_index, term(text));
        // Count on from the index that is there, so that one gap is one problem.
        self.next_index = term.map_or(expected, |(index, _)| index.into()) + 1;
        batch.push(match term {
            Some((index, value)) if expected == index.into() => {
                Entry::of(line, value, self.notation.read(value))
            }
            _ => Entry::problem(line, text, Cause::Index(expected)),
        });
    }
}

/// The index and the value, if `line` has just these and perhaps a comment.
pub(super) fn term(line: &str) -> Option<(i64, &str)> {
    let mut words = line.split_ascii_whitespace();
    let (index, value) = (words.next()?.parse().ok()?, words.next()?);
    let is_whole = words.next().is_none_or(|word| word.starts_with('#'));
    (is_whole && !is_comment(value)).then_some((index, value))
}
