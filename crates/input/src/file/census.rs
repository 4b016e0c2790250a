//! The text that `census` prints. Its N are in the title if there is one, and in a table if there
//! are a few. The other lines hold counts.

use super::entry::Cause;
use super::findings::Findings;
use super::line::prose::is_run_time;
use super::lines::Line;
use super::value::{Notation, is_digits};

#[derive(Default)]
pub(super) struct Census {
    /// Between a title and the line with the run's time, which ends a census.
    is_open: bool,
    /// A title whose N have not come yet.
    waiting: Option<Line>,
}

/// The N or the range that `text` names, if it is the title of a census.
pub(super) fn title(text: &str) -> Option<&str> {
    Some(text.trim().strip_prefix("Census of ")?.split_once(", by Pascal's rule")?.0)
}

impl Census {
    pub(super) fn read(&mut self, line: Line, findings: &mut Findings) {
        let text = line.text.trim();
        let words: Vec<_> = text.split_whitespace().take(3).collect();
        if let Some(numbers) = title(text) {
            self.finish(findings);
            self.is_open = true;
            findings.note_once(&line, "reading only each N of {}", text);
            if is_digits(numbers) {
                findings.read(&line, numbers, Notation::default());
            } else {
                self.waiting = Some(line);
            }
        } else if !self.is_open {
            findings.problem(&line, text, Cause::AfterCensus);
        } else if let [n, count, density] = words[..]
            && is_digits(count)
            && density.ends_with('%')
        {
            self.waiting = None;
            findings.read(&line, n, Notation::default());
        } else {
            self.is_open = !is_run_time(text);
        }
    }

    pub(super) fn finish(&mut self, findings: &mut Findings) {
        if let Some(title) = self.waiting.take() {
            findings.problem(&title, &title.text, Cause::LongCensus);
        }
    }
}
