//! What a program has printed in one run, kept in bounded memory.

use std::time::{Duration, Instant};

use crate::replies::{MOST_DESCRIBED, printable};
use crate::{Answer, Mishap};

/// A line of more bytes than this is taken for output without end.
const LONGEST_LINE: usize = 1 << 20;
/// The bytes and the lines that are kept of the end of stderr.
const STDERR_BYTES: usize = 4096;
const STDERR_LINES: usize = 12;

pub(super) struct Transcript {
    /// How many numbers the program is given.
    expected: usize,
    /// One for each line that is not blank, and at most one more than is expected.
    pub(super) answers: Vec<Answer>,
    /// The first lines that are no verdict, by their index.
    pub(super) unreadable: Vec<(usize, Mishap)>,
    /// Whether there were too many lines, or one without end.
    pub(super) is_excessive: bool,
    pub(super) stdout_is_closed: bool,
    pub(super) stderr_is_closed: bool,
    /// When the program last took input or gave an answer.
    pub(super) heard: Instant,
    pub(super) longest_silence: Duration,
    unfinished_line: Vec<u8>,
    stderr: Vec<u8>,
}

impl Transcript {
    pub(super) fn new(expected: usize) -> Self {
        Self {
            expected,
            answers: Vec::with_capacity(expected),
            unreadable: Vec::new(),
            is_excessive: false,
            stdout_is_closed: false,
            stderr_is_closed: false,
            heard: Instant::now(),
            longest_silence: Duration::ZERO,
            unfinished_line: Vec::new(),
            stderr: Vec::new(),
        }
    }

    pub(super) fn note_sign_of_life(&mut self) {
        self.longest_silence = self.longest_silence.max(self.heard.elapsed());
        self.heard = Instant::now();
    }

    /// Takes the next bytes of stdout. No bytes mean that it is closed.
    pub(super) fn hear_stdout(&mut self, bytes: &[u8]) {
        let before = self.answers.len();
        self.stdout_is_closed = bytes.is_empty();
        let mut text = std::mem::take(&mut self.unfinished_line);
        text.extend_from_slice(if bytes.is_empty() { b"\n" } else { bytes });
        let finished = text.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1);
        for line in text[..finished].split(|&byte| byte == b'\n') {
            if !self.is_excessive && !line.trim_ascii().is_empty() {
                self.hear_line(line);
            }
        }
        text.drain(..finished);
        if text.len() > LONGEST_LINE {
            self.hear_line(&text);
            self.is_excessive = true;
        } else {
            self.unfinished_line = text;
        }
        if self.answers.len() > before {
            self.note_sign_of_life();
        }
    }

    fn hear_line(&mut self, line: &[u8]) {
        let answer = Answer::read(line);
        if answer == Answer::Unreadable && self.unreadable.len() < MOST_DESCRIBED {
            self.unreadable.push((self.answers.len(), Mishap::unreadable(line)));
        }
        self.answers.push(answer);
        self.is_excessive = self.answers.len() > self.expected;
    }

    /// As [`hear_stdout`](Self::hear_stdout). Whatever is written here is no sign of progress.
    pub(super) fn hear_stderr(&mut self, bytes: &[u8]) {
        self.stderr_is_closed = bytes.is_empty();
        self.stderr.extend_from_slice(bytes);
        self.stderr.drain(..self.stderr.len().saturating_sub(STDERR_BYTES));
    }

    /// The last lines of stderr, safe to print.
    pub(super) fn stderr(&self) -> Option<String> {
        let text = String::from_utf8_lossy(&self.stderr);
        let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).collect();
        let last = lines[lines.len().saturating_sub(STDERR_LINES)..].iter();
        let last: Vec<_> = last.map(|line| printable(&line.replace('\t', "    "))).collect();
        (!last.is_empty()).then(|| last.join("\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_may_arrive_in_any_pieces_and_the_last_needs_no_end() {
        let text = b"prime\r\n\n0\nmaybe\n \nTRUE";
        for size in 1..=text.len() {
            let mut transcript = Transcript::new(4);
            text.chunks(size).chain([&[][..]]).for_each(|piece| transcript.hear_stdout(piece));
            let expected = [Answer::Prime, Answer::Composite, Answer::Unreadable, Answer::Prime];
            assert_eq!(transcript.answers, expected);
            assert!(!transcript.is_excessive && transcript.unreadable[0].0 == 2);
        }
    }
}
