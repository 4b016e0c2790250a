//! OEIS b-files: lines of `index value`, with the index rising.

use super::Thousands;
use super::entry::Cause;
use super::findings::Findings;
use super::line::cells::is_comment;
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

    pub(super) fn read(&mut self, line: &Line, findings: &mut Findings) {
        let text = line.text.trim();
        let (expected, term) = (self.next_index, term(text));
        // Count on from the index that is there, so that one step back is one problem.
        self.next_index = term.map_or(expected, |(index, _)| i128::from(index) + 1);
        match term.filter(|&(index, _)| expected <= index.into()) {
            Some((index, value)) => {
                if expected < index.into() {
                    findings.note_once(line, "the index has gaps, the first before {}", text);
                }
                findings.read(line, value, self.notation);
            }
            None => findings.problem(line, text, Cause::Index(expected)),
        }
    }
}

/// The index and the value, if `line` has just these and perhaps a comment.
pub(super) fn term(line: &str) -> Option<(i64, &str)> {
    let mut words = line.split_ascii_whitespace();
    let (index, value) = (words.next()?.parse().ok()?, words.next()?);
    let is_whole = words.next().is_none_or(|word| word.starts_with('#'));
    (is_whole && (!is_comment(value) || value.starts_with("###"))).then_some((index, value))
}
