//! Lists: any count of numbers to a line, bare or in brackets.

use super::cells::{is_comment, quoted_len};
use super::entry::{Cause, Entry, excerpt};
use super::evidence::{Evidence, Reading};
use super::lines::Line;
use super::value::{
    Groups, MAX_GROUPED_BYTES, Notation, is_cell_with_commas, is_decimal_with_comma,
};
use super::{BATCH_ENTRIES, Thousands, label};

const OPERATORS: [char; 7] = ['+', '-', '−', '*', '×', '/', '^'];
const BLANKS: [char; 3] = [' ', '\t', '\n'];

pub(super) struct List {
    notation: Notation,
    /// Under a header, `101 103` may be a spreadsheet's one cell.
    has_header: bool,
    commas: Evidence,
    spaces: Evidence,
    /// How many brackets are open, and the line of the outermost.
    depth: u64,
    opened_on: u64,
    /// Whether the first line had a label, once it has been read.
    is_labelled: Option<bool>,
}

impl List {
    pub(super) fn new(thousands: Thousands, has_header: bool) -> Self {
        let notation = Notation::new(thousands);
        let (commas, spaces) = (Evidence::new("comma"), Evidence::new("space"));
        Self { notation, has_header, commas, spaces, depth: 0, opened_on: 0, is_labelled: None }
    }

    /// Reads `line` from byte `start`. If the batch fills first, returns where to go on.
    pub(super) fn read(
        &mut self,
        line: &Line,
        start: usize,
        batch: &mut Vec<Entry>,
    ) -> Option<usize> {
        let mut at = start;
        if start == 0 {
            // Nearly every line of a long file is one plain number.
            if line.text.len() <= MAX_GROUPED_BYTES
                && let Ok(n) = line.text.parse()
            {
                self.is_labelled.get_or_insert(false);
                batch.push(Entry::Number(n));
                return None;
            }
            if is_comment(&line.text) || line.text.trim().is_empty() {
                return None;
            }
            at = self.label_len(line, batch);
            let text = line.text[at..].trim();
            let whole = self.spaced_groups(line, text, batch).or_else(|| self.whole_cell(text));
            if let Some(value) = whole {
                batch.push(Entry::of(line, text, value));
                return None;
            }
            at += bracket_after_name(&line.text[at..]).unwrap_or(0);
        }
        while let Some(first) = line.text[at..].chars().next() {
            if batch.len() >= BATCH_ENTRIES && at > start {
                return Some(at);
            }
            let (before, rest) = line.text.split_at(at);
            at += match first {
                '#' if before.ends_with(BLANKS) && is_comment(rest) => rest.len(),
                '[' | '{' => self.open(line),
                '(' if self.depth == 0 && is_tuple(before, rest) => self.open(line),
                // PARI marks a column vector with a tilde.
                ']' | '}' | ')' if self.depth > 0 => {
                    self.depth -= 1;
                    1 + usize::from(rest[1..].starts_with('~'))
                }
                ',' | ';' => 1,
                _ if first.is_whitespace() => first.len_utf8(),
                _ => self.word(line, before, rest, batch),
            };
        }
        None
    }

    /// The problem of a list that ends inside its brackets, whose last number may be cut short.
    pub(super) fn finish(&self) -> Option<Entry> {
        let line = Line { number: self.opened_on, text: String::new(), is_legacy: false };
        (self.depth > 0).then(|| Entry::problem(&line, "[", Cause::Unclosed))
    }

    /// The length of the label that numbers `line`, in a list whose first line is labelled 0 or 1.
    fn label_len(&mut self, line: &Line, batch: &mut Vec<Entry>) -> usize {
        let label = label::at_start(&line.text).filter(|_| self.depth == 0);
        let is_labelled = *self.is_labelled.get_or_insert_with(|| {
            let Some((0 | 1, length)) = label else { return false };
            let label = excerpt(line.text[..length].trim());
            batch.push(Entry::Note(format!("line {}: skipping labels like {label}", line.number)));
            true
        });
        label.filter(|_| is_labelled).map_or(0, |(_, length)| length)
    }

    fn open(&mut self, line: &Line) -> usize {
        if self.depth == 0 {
            self.opened_on = line.number;
        }
        self.depth += 1;
        1
    }

    /// Reads the word that starts `rest`, and returns its length.
    fn word(&mut self, line: &Line, before: &str, rest: &str, batch: &mut Vec<Entry>) -> usize {
        if let Some(length) = quoted_len(rest) {
            let cell = rest[1..length - 1].trim();
            if !cell.is_empty() {
                batch.push(Entry::of(line, cell, self.notation.read(cell)));
            }
            return length;
        }
        let length = word_len(rest);
        if rest[length..].starts_with(',')
            && !before.ends_with(',')
            && let Some((word, value)) = self.comma_groups(line, rest, length)
        {
            batch.push(Entry::of(line, word, value));
            return word.len();
        }
        let word = rest[..length].trim_end();
        batch.push(Entry::of(line, word, self.notation.read(word)));
        length
    }

    /// Takes `1,000,003` as one word, unless its commas separate. The first is at `comma`.
    fn comma_groups<'a>(
        &mut self,
        line: &Line,
        rest: &'a str,
        comma: usize,
    ) -> Option<(&'a str, Result<u64, Cause>)> {
        let run = rest.bytes().take(MAX_GROUPED_BYTES + 2);
        let length = run.take_while(|byte| matches!(byte, b'0'..=b'9' | b',' | b'.')).count();
        let word = rest[..length].trim_end_matches(',');
        let is_whole = rest[word.len()..].chars().next().is_none_or(ends_word);
        let Some(groups) = Groups::of(word, ',').filter(|_| is_whole) else {
            self.commas.separates |= rest[comma + 1..].starts_with(|c: char| c.is_ascii_digit());
            return None;
        };
        let reading = match self.notation.thousands {
            Thousands::Detect => self.commas.weigh(&groups, line.number, self.depth > 0),
            Thousands::Comma => Reading::One,
            _ => Reading::Several,
        };
        match reading {
            Reading::One => Some((word, self.notation.read(word))),
            Reading::Refused(cause) => Some((word, Err(cause))),
            Reading::Several | Reading::Guess => None,
        }
    }

    /// Takes a whole line such as `1 000 003` as one number, unless its spaces separate.
    fn spaced_groups(
        &mut self,
        line: &Line,
        text: &str,
        batch: &mut Vec<Entry>,
    ) -> Option<Result<u64, Cause>> {
        let Some(groups) = Groups::of(text, ' ') else {
            let separates = |[a, space, b]: &[u8; 3]| {
                a.is_ascii_digit() && *space == b' ' && b.is_ascii_digit()
            };
            self.spaces.separates |= text.as_bytes().array_windows().any(separates);
            return None;
        };
        let reading = match self.notation.thousands {
            Thousands::Detect => self.spaces.weigh(&groups, line.number, !self.has_header),
            Thousands::Space => Reading::One,
            _ => Reading::Several,
        };
        match reading {
            Reading::One => Some(self.notation.read(text)),
            Reading::Refused(cause) => Some(Err(cause)),
            Reading::Several => None,
            Reading::Guess => {
                let way_out = "as several numbers; --thousands space would read it as one";
                batch.push(Entry::Note(format!(
                    "line {}: reading {} {way_out}",
                    line.number,
                    excerpt(text)
                )));
                None
            }
        }
    }

    /// Catches a line that may be a spreadsheet's one cell: `97,0`, `1,23457E+11`, or under a header `97,5`.
    fn whole_cell(&self, text: &str) -> Option<Result<u64, Cause>> {
        let may_be_decimal = self.depth == 0 && self.notation.thousands != Thousands::None;
        let is_scientific = text.contains("E+") && text.matches(',').count() == 1;
        if may_be_decimal && is_scientific && is_decimal_with_comma(text) {
            return Some(self.notation.read(text).and(Err(Cause::CellOrSeveral)));
        }
        let has_zero_decimals = text.trim_end_matches('0').ends_with(',');
        let is_cell =
            (self.has_header || has_zero_decimals) && self.depth == 0 && is_cell_with_commas(text);
        match self.notation.thousands {
            _ if !is_cell || Groups::of(text, ',').is_some() => None,
            Thousands::None => None,
            Thousands::Detect => (!self.commas.separates).then_some(Err(Cause::CellOrSeveral)),
            _ => Some(self.notation.read(text)),
        }
    }
}

/// Whether `text` opens a list in brackets, such as `[2, 3]`, `(2, 3)` or `%1 = [2, 3]`.
pub(super) fn opens_bracket(text: &str) -> bool {
    let text = text[bracket_after_name(text).unwrap_or(0)..].trim_start();
    text.starts_with(['[', '{']) || is_tuple("", text)
}

/// Where the list starts in `%1 = [2, 3]` or `primes = [2, 3]`.
fn bracket_after_name(text: &str) -> Option<usize> {
    let (name, list) = text.split_once('=')?;
    let is_name = name.trim().chars().all(|c| c.is_alphanumeric() || matches!(c, '%' | '_'));
    (is_name && list.trim_start().starts_with(['[', '{'])).then_some(name.len() + 1)
}

/// Tells Python's `(2, 3)` from the expression `(2^61+1)/3`, and from a remark in brackets.
fn is_tuple(before: &str, rest: &str) -> bool {
    before.trim_end().is_empty()
        && rest.strip_prefix('(').is_some_and(|inside| !inside.starts_with(char::is_alphabetic))
        && rest.split(')').next().is_some_and(|inside| inside.contains(','))
}

fn ends_word(c: char) -> bool {
    BLANKS.contains(&c) || matches!(c, ',' | ';' | '[' | ']' | '{' | '}' | ')')
}

/// The length of the first word, which is never 0. `2^61 - 1` is one word, but `7 -1` is two.
fn word_len(text: &str) -> usize {
    let (mut depth, mut end) = (0_usize, 0);
    while let Some(c) = text[end..].chars().next() {
        let mut length = c.len_utf8();
        if c == '(' {
            depth += 1;
        } else if c == ')' && depth > 0 {
            depth -= 1;
        } else if BLANKS.contains(&c) {
            let next = text[end..].trim_start_matches(BLANKS);
            let after_operator = next.trim_start_matches(OPERATORS);
            let is_infix = after_operator.len() < next.len() && after_operator.starts_with(BLANKS);
            if !(is_infix || text[..end].ends_with(OPERATORS)) {
                break;
            }
            length = text.len() - end - next.len();
        } else if ends_word(c) && end > 0 {
            break;
        }
        end += length;
    }
    end
}
