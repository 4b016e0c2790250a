//! Sentences below the first row of data: a footer if no data follows, and problems otherwise.

use super::detect::MAX_HEADINGS;
use super::entry::Cause;
use super::findings::Findings;
use super::lines::{Line, MAX_LINE_BYTES};

#[derive(Default)]
pub(super) struct Footer {
    /// They are the footer if the file ends here.
    pub held: Vec<Line>,
}

impl Footer {
    pub(super) fn hold(&mut self, line: Line, findings: &mut Findings) {
        let bytes: usize = self.held.iter().map(|line| line.text.len()).sum();
        if self.held.len() == MAX_HEADINGS || bytes > MAX_LINE_BYTES {
            self.reject(findings);
        }
        self.held.push(line);
    }

    /// More follows, so the lines that were held are no footer.
    pub(super) fn reject(&mut self, findings: &mut Findings) {
        for line in self.held.drain(..) {
            findings.problem(&line, line.text.trim(), Cause::Words);
        }
    }
}
