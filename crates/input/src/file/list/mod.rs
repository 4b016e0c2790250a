//! Lists: any count of numbers to a line, bare or in brackets.

mod evidence;
mod marks;
mod word;

use super::entry::Cause;
use super::findings::Findings;
use super::line::brackets::{OPERATORS, enclosed_len, opening_len};
use super::line::cells::{is_comment, quoted_len};
use super::line::prose::is_elision;
use super::line::{label, statement};
use super::lines::Line;
use super::value::{Notation, is_digits, is_grouped};
use super::{Columns, ReadOptions, Thousands};
use evidence::Evidence;
use word::{BLANKS, FRAME, LooseSign};

const FACTORS: &str = "reading only the first number of rows like {}, which is the product of \
    those after it; --all-columns reads them all";
const LABELS: &str = "skipping labels like {}";
/// Two lines that start with `n` and `n + 1` may be chance. Three hardly are.
const COUNTED_LINES: u64 = 3;

#[derive(Default)]
pub(super) struct List {
    columns: Columns,
    notation: Notation,
    /// Whether rows are known to be numbers and their factors. Until then, `101 101` is not one.
    pub has_factors: bool,
    /// Under a header, `101 103` may be a spreadsheet's one cell.
    has_header: bool,
    commas: Evidence,
    spaces: Evidence,
    /// How many brackets are open, and the line of the outermost.
    depth: u64,
    opened_on: u64,
    /// Whether the first line had a label, once it has been read.
    is_labelled: Option<bool>,
    /// How many of R's `[[1]]`, `[[2]]` and so on have come.
    parts: u64,
    /// Where the current line's words start, and how many it has had.
    words_at: usize,
    words: usize,
    /// The first number of the last line, and how many lines have counted up by one to it. `None` if
    /// the user has asked for every number.
    counter: Option<(u64, u64)>,
}

/// A line's words, cut into those that have been read and the rest.
type Cut<'a> = (&'a str, &'a str);

impl List {
    pub(super) fn new(options: &ReadOptions, thousands: Thousands, has_header: bool) -> Self {
        Self {
            columns: options.columns.clone(),
            notation: Notation::new(thousands),
            has_header,
            commas: Evidence::new("comma"),
            spaces: Evidence::new("space"),
            counter: (options.columns == Columns::Detect).then_some((0, 0)),
            ..Self::default()
        }
    }

    pub(super) fn is_in_brackets(&self) -> bool {
        self.depth > 0
    }

    /// Reads `line` from byte `start`. If the batch fills first, returns where to go on.
    pub(super) fn read(
        &mut self,
        line: &Line,
        start: usize,
        findings: &mut Findings,
    ) -> Option<usize> {
        let mut at = start;
        if start == 0 {
            (self.words_at, self.words) = (self.start_line(line, findings)?, 0);
            at = self.words_at;
        }
        while at < line.text.len() {
            if findings.room() == 0 && at > start {
                return Some(at);
            }
            at +=
                self.step(line, line.text[self.words_at..].split_at(at - self.words_at), findings);
        }
        if self.has_factors && self.words > 1 && self.columns == Columns::Detect {
            findings.note_once(line, "reading all of {}, which is no product", &line.text);
        }
        self.watch_for_row_numbers(line, findings);
        None
    }

    /// Reports a list that ends inside its brackets, whose last number may be cut short.
    pub(super) fn finish(&self, findings: &mut Findings) {
        if self.depth > 0 {
            findings.problem(&Line::empty(self.opened_on), "[", Cause::Unclosed);
        }
    }

    /// Takes the label off `line`, and returns where its words start, unless it is read as a whole.
    fn start_line(&mut self, line: &Line, findings: &mut Findings) -> Option<usize> {
        if self.depth > 0 {
            // Mathematica starts each further line of a result with `>`.
            return Some(usize::from(line.text.starts_with("> ")));
        }
        let at = self.label_len(line, findings);
        let text = line.text[at..].trim();
        let may_have_factors =
            self.columns != Columns::Words && (self.has_factors || !is_grouped(text));
        if let Some(mut numbers) = statement::factored(text).filter(|_| may_have_factors) {
            self.has_factors = true;
            if self.columns != Columns::All {
                findings.note_once(line, FACTORS, text);
                numbers.truncate(1);
            }
            for number in numbers {
                findings.read(line, number, self.notation);
            }
        } else if let Some(subject) = statement::subject(text) {
            findings.note_once(line, "reading only the first number of lines like {}", text);
            findings.read(line, subject, self.notation);
        } else if text.starts_with('[') && is_elision(text) {
            findings.problem(line, text, Cause::Elided);
        } else if text.split_once(':').is_some_and(|(number, _)| is_digits(number)) {
            findings.problem(line, text, Cause::Colon);
        } else if !self.whole_cell(line, text, findings) {
            return Some(at);
        }
        None
    }

    fn label_len(&mut self, line: &Line, findings: &mut Findings) -> usize {
        let text = &line.text;
        let label = label::at_start(text);
        let is_labelled = *self.is_labelled.get_or_insert_with(|| {
            // `7: 7` is from `factor`, which prints nothing after `0:` and `1:`.
            let word = text.split_whitespace().next().unwrap_or("");
            label.is_some_and(|label| !label.is_certain)
                && (!word.ends_with(':') || matches!(word, "0:" | "1:"))
        });
        let len = if label::part_number(text) == Some(self.parts + 1) {
            self.parts += 1;
            text.len()
        } else {
            label.filter(|label| label.is_certain || is_labelled).map_or(0, |label| label.len)
        };
        if len > 0 {
            findings.note_once(line, LABELS, &text[..len]);
        }
        len
    }

    /// Reads the bracket, separator, label or word that starts `rest`, and returns its length.
    fn step(&mut self, line: &Line, (before, rest): Cut, findings: &mut Findings) -> usize {
        match rest.chars().next() {
            Some(',' | ';') | None => return 1,
            Some(c) if c.is_whitespace() || FRAME.contains(&c) => return c.len_utf8(),
            Some('#')
                if (before.is_empty() || before.ends_with(BLANKS))
                    && is_comment(rest)
                    && !rest.starts_with("###") =>
            {
                return rest.len();
            }
            // PARI marks a column vector with a tilde.
            Some(']' | '}' | ')') if self.depth > 0 => {
                self.depth -= 1;
                return 1 + usize::from(rest[1..].starts_with('~'));
            }
            Some(c) if c.is_ascii_digit() => return self.word(line, (before, rest), findings),
            Some(_) => {}
        }
        if let Some(len) = self.remark_len(before, rest).or_else(|| label::name_len(rest)) {
            findings.note_once(line, LABELS, &rest[..len]);
            len
        } else if let Some(len) = opening_len(rest) {
            if self.depth == 0 {
                self.opened_on = line.number;
            }
            self.depth += 1;
            len
        } else if let Some(len) = quoted_len(rest) {
            let cell = rest[1..len - 1].trim();
            if !cell.is_empty() {
                findings.read(line, cell, self.notation);
            }
            len
        } else {
            self.word(line, (before, rest), findings)
        }
    }

    /// The length of an array's `dtype=uint64` or `shape=(2000,)`, or of the `(1)` with which Maple
    /// numbers a result at the right margin.
    fn remark_len(&self, before: &str, rest: &str) -> Option<usize> {
        if self.depth > 0 {
            let value = rest.strip_prefix("dtype=").or_else(|| rest.strip_prefix("shape="))?;
            let len =
                if value.starts_with('(') { enclosed_len(value) } else { value.find([',', ')']) };
            return Some(rest.len() - value.len() + len?);
        }
        let number = rest.strip_prefix('(')?.trim_end().strip_suffix(')')?;
        (before.ends_with("   ") && is_digits(number) && !before.trim().is_empty())
            .then_some(rest.len())
    }

    /// Reads the word that starts `rest`, and returns its length.
    fn word(&mut self, line: &Line, (before, rest): Cut, findings: &mut Findings) -> usize {
        self.words += 1;
        let first = word::first(rest);
        // Groups are judged once, from the first of them.
        let is_later_group = before
            .strip_suffix(',')
            .is_some_and(|it| it.ends_with(|c: char| c.is_ascii_digit() || c == '.'));
        let grouped = match rest[first.len..].chars().next() {
            Some(',') if !is_later_group => self.comma_groups(line, rest, findings),
            Some(' ') => self.space_groups(line, (before, rest), findings),
            _ => None,
        };
        if let Some(len) = grouped {
            return len;
        }
        let word = rest[..first.len].trim_end();
        let continues_bracket =
            word.starts_with(OPERATORS) && before.trim_end().ends_with([']', '}', ')']);
        if matches!(first.sign, Some(LooseSign::AfterNumber)) || continues_bracket {
            findings.problem(line, word, Cause::LooseSign);
        } else if self.is_stray_group(before, word) {
            findings.problem(line, word, Cause::StrayGroup);
        } else {
            if first.sign.is_some() {
                findings.note_once(line, "reading {} as one expression", word);
            }
            findings.read(line, word, self.notation);
        }
        first.len
    }

    /// A list may be answered before its second line comes, so row numbers can show only later.
    fn watch_for_row_numbers(&mut self, line: &Line, findings: &mut Findings) {
        // Lines of one number may come by the fast path, so they must not count here.
        let Some((last, lines)) = self.counter.filter(|_| self.words > 1) else { return };
        let is_row = self.words_at == 0;
        let first = line.text.trim_start().split([' ', '\t', ',', ';']).next().filter(|_| is_row);
        let first = first.and_then(|word| word.parse::<u64>().ok());
        let count = |n: u64| if n.checked_sub(1) == Some(last) { lines + 1 } else { 1 };
        self.counter = Some(first.map_or((0, 0), |n| (n, count(n))));
        if first.map(count) == Some(COUNTED_LINES) {
            self.counter = None;
            findings.problem(line, line.text.trim(), Cause::RowNumbers);
        }
    }
}
