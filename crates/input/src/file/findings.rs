//! Collects the entries of one batch.

use super::entry::{Cause, Entry, excerpt};
use super::lines::Line;
use super::value::{Notation, could_be_date};

/// A batch is large enough to share among threads, and small enough to keep memory constant.
const BATCH_ENTRIES: usize = 16_384;

#[derive(Default)]
pub(super) struct Findings {
    pub batch: Vec<Entry>,
    /// Whether numbers above 2^64−1 are wanted.
    pub takes_large: bool,
    /// The notes that a file gets only once, and has had.
    told: Vec<&'static str>,
}

impl Findings {
    /// How many more entries the batch takes.
    pub(super) fn room(&self) -> usize {
        BATCH_ENTRIES.saturating_sub(self.batch.len())
    }

    /// Adds the number that `text` spells, or else the reason why not. One below 2^64 is also returned.
    pub(super) fn read(&mut self, line: &Line, text: &str, notation: Notation) -> Option<u64> {
        let n = notation.read(text).map_err(|cause| match cause {
            Cause::Large(n) if self.takes_large => self.batch.push(Entry::Large(Box::new(n))),
            cause => self.problem(line, text, cause),
        });
        let n = n.ok()?;
        if could_be_date(text) {
            self.note_once(line, "reading {} as a division, not as a date", text);
        }
        self.batch.push(Entry::Number(n));
        Some(n)
    }

    pub(super) fn problem(&mut self, line: &Line, text: &str, cause: Cause) {
        self.batch.push(Entry::problem(line, text, cause));
    }

    pub(super) fn note(&mut self, note: String) {
        self.batch.push(Entry::Note(note));
    }

    pub(super) fn note_at(&mut self, line: &Line, note: &str) {
        self.note(format!("line {}: {note}", line.number));
    }

    /// Tells that a whole line, which is a `kind`, was not read.
    pub(super) fn skipped(&mut self, line: &Line, kind: &str) {
        self.note_at(line, &format!("skipped the {kind} {}", excerpt(&line.text)));
    }

    /// Tells of a choice the first time that it is made. `example` takes the place of `{}`.
    pub(super) fn note_once(&mut self, line: &Line, note: &'static str, example: &str) {
        if !self.told.contains(&note) {
            self.told.push(note);
            self.note_at(line, &note.replace("{}", &excerpt(example.trim())));
        }
    }
}
