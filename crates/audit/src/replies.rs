//! What a test gives back.

use std::collections::BTreeMap;
use std::time::Duration;

/// The most characters that are kept of one line of a test's text.
const LONGEST_LINE: usize = 200;
/// The most mishaps of one batch whose descriptions are kept, besides those that cost a restart.
pub(crate) const MOST_DESCRIBED: usize = 1000;

/// What a test made of one number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// It said that the number is prime.
    Prime,
    /// It said that the number is not.
    Composite,
    /// It ended, panicked or raised an exception.
    Crash,
    /// It took too long.
    Timeout,
    /// It said something else.
    Unreadable,
}

impl Answer {
    /// The meaning of a line of text, in any letter case and with any spaces around it.
    pub(crate) fn read(line: &[u8]) -> Self {
        let word = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line).trim_ascii();
        let is_among =
            |words: [&str; 3]| words.iter().any(|it| word.eq_ignore_ascii_case(it.as_bytes()));
        match word {
            b"1" => Self::Prime,
            b"0" => Self::Composite,
            _ if is_among(["true", "yes", "prime"]) => Self::Prime,
            _ if is_among(["false", "no", "composite"]) => Self::Composite,
            _ => Self::Unreadable,
        }
    }
}

/// How a test failed to give a verdict.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mishap {
    /// A crash, a timeout or something unreadable.
    pub answer: Answer,
    /// What happened, in words. It is safe to print.
    pub detail: String,
    /// The last lines that a program wrote to stderr. They are safe to print.
    pub stderr: Option<String>,
    /// Whether it counts towards the limit on restarts.
    pub costs_restart: bool,
    /// If the number is answered when it is asked alone, how many numbers came before it in the run.
    pub after: Option<u64>,
}

impl Mishap {
    /// A mishap that costs a restart. `detail` may be any text.
    pub fn new(answer: Answer, detail: &str) -> Self {
        Self { answer, detail: printable(detail), stderr: None, costs_restart: true, after: None }
    }

    /// The answer `text`, which is not one of the words for a verdict.
    pub(crate) fn unreadable(text: &[u8]) -> Self {
        let detail =
            format!("the test answered \"{}\"", String::from_utf8_lossy(text.trim_ascii()));
        Self { costs_restart: false, ..Self::new(Answer::Unreadable, &detail) }
    }

    /// No answer within `limit`.
    pub fn timeout(limit: Duration) -> Self {
        Self::new(
            Answer::Timeout,
            &format!("the test gave no answer within {} s", limit.as_secs_f64()),
        )
    }
}

/// `line` with an escape for each character that could steer a terminal, and cut short if it is long.
pub(crate) fn printable(line: &str) -> String {
    let mut text = String::new();
    for (index, letter) in line.chars().enumerate() {
        match letter {
            _ if index == LONGEST_LINE => return text + "…",
            '"' | '\'' | '\\' => text.push(letter),
            _ => text.extend(letter.escape_debug()),
        }
    }
    text
}

/// What a function gives back for one number.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Reply {
    /// Whether it holds the number to be prime.
    Verdict(bool),
    /// No verdict.
    Mishap(Box<Mishap>),
}

impl Reply {
    /// The meaning of a function's answer in words, which are those that a program may print.
    pub fn read(text: &[u8]) -> Self {
        match Answer::read(text) {
            Answer::Unreadable => Mishap::unreadable(text).into(),
            answer => Self::Verdict(answer == Answer::Prime),
        }
    }
}

impl From<bool> for Reply {
    fn from(is_prime: bool) -> Self {
        Self::Verdict(is_prime)
    }
}

impl From<Mishap> for Reply {
    fn from(mishap: Mishap) -> Self {
        Self::Mishap(Box::new(mishap))
    }
}

/// The answers to the start of a batch.
#[derive(Debug, Default)]
pub(crate) struct Replies {
    pub(crate) answers: Vec<Answer>,
    /// By their index in the batch.
    pub(crate) mishaps: BTreeMap<usize, Mishap>,
    /// How many of those cost a restart.
    pub(crate) restarts: u64,
    /// The processor time that the test took for `timed` of the numbers.
    pub(crate) cpu_time: Duration,
    pub(crate) timed: u64,
}

impl Replies {
    #[inline]
    pub(crate) fn push(&mut self, reply: Reply) {
        match reply {
            Reply::Verdict(true) => self.answers.push(Answer::Prime),
            Reply::Verdict(false) => self.answers.push(Answer::Composite),
            Reply::Mishap(mishap) => {
                self.answers.push(mishap.answer);
                self.blame(self.answers.len() - 1, *mishap);
            }
        }
    }

    /// Puts `mishap` in the place of the answer at `index`.
    pub(crate) fn blame(&mut self, index: usize, mishap: Mishap) {
        self.answers[index] = mishap.answer;
        self.restarts += u64::from(mishap.costs_restart);
        if mishap.costs_restart || self.mishaps.len() < MOST_DESCRIBED {
            self.mishaps.insert(index, mishap);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_eight_words_are_verdicts() {
        let read =
            |words: &[&str]| words.iter().map(|it| Answer::read(it.as_bytes())).collect::<Vec<_>>();
        assert_eq!(read(&["1", "True\r", " YES ", "\u{FEFF}prime"]), [Answer::Prime; 4]);
        assert_eq!(read(&["0", "FALSE", "no", "Composite\t"]), [Answer::Composite; 4]);
        assert_eq!(read(&["2", "01", "not prime", "1 1"]), [Answer::Unreadable; 4]);
    }

    #[test]
    fn no_text_can_steer_a_terminal() {
        assert_eq!(printable("\x1b[2J\"é\"\u{202E}\r"), "\\u{1b}[2J\"é\"\\u{202e}\\r");
        assert_eq!(printable(&"x".repeat(9999)).chars().count(), LONGEST_LINE + 1);
    }
}
