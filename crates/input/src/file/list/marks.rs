//! Commas and spaces between digits, which may group the digits of one number or separate several.

use super::evidence::Reading;
use super::word::ends_word;
use super::{Cut, List};
use crate::file::Thousands;
use crate::file::entry::Cause;
use crate::file::findings::Findings;
use crate::file::lines::Line;
use crate::file::value::{Groups, is_cell_with_commas, is_decimal_with_comma};

/// What may stand on either side of a number whose groups have spaces between them.
const FIELD_ENDS: [char; 10] = [',', ';', '\t', '[', ']', '{', '}', '(', ')', '='];

impl List {
    /// Takes `1,000,003` at the start of `rest` as one word, unless its commas separate.
    pub(super) fn comma_groups(
        &mut self,
        line: &Line,
        rest: &str,
        findings: &mut Findings,
    ) -> Option<usize> {
        let word = run_of(rest, ',');
        let is_whole = rest[word.len()..].chars().next().is_none_or(ends_word);
        let Some(groups) = Groups::of(word, ',').filter(|_| is_whole) else {
            self.commas.separates |= word.contains(',');
            return None;
        };
        let reading = match self.notation.thousands {
            Thousands::Detect => {
                self.commas.weigh(&groups, line.number, self.depth > 0 || groups.are_many())
            }
            Thousands::Comma => Reading::One,
            _ => Reading::Several,
        };
        let guess = "reading {} as several numbers; --thousands comma would read it as one";
        self.apply(reading, guess, line, word, findings)
    }

    /// Takes `1 000 003` at the start of `rest` as one word, unless its spaces separate. It must fill
    /// its line, or the room between two commas.
    pub(super) fn space_groups(
        &mut self,
        line: &Line,
        (before, rest): Cut,
        findings: &mut Findings,
    ) -> Option<usize> {
        let before = before.trim_end_matches(' ');
        if !(before.is_empty() || before.ends_with(FIELD_ENDS)) {
            return None;
        }
        let field = rest.split(FIELD_ENDS).next()?.split(" #").next()?.trim_end();
        // A decimal comma belongs to the number only if that is all the line.
        let whole = Some(rest.trim_end()).filter(|_| before.is_empty());
        let groups = |word| Some((word, Groups::of(word, ' ')?));
        let Some((word, groups)) = whole.and_then(groups).or_else(|| groups(field)) else {
            self.spaces.separates |= run_of(field, ' ').contains(' ');
            return None;
        };
        let may_guess = !self.has_header || groups.are_many() || groups.ascend();
        let reading = match self.notation.thousands {
            Thousands::Detect => self.spaces.weigh(&groups, line.number, may_guess),
            Thousands::Space => Reading::One,
            _ => Reading::Several,
        };
        let guess = "reading {} as several numbers; --thousands space would read it as one";
        self.apply(reading, guess, line, word, findings)
    }

    /// Returns the length of `word`, unless its groups are left to be read one by one.
    fn apply(
        &self,
        reading: Reading,
        guess: &'static str,
        line: &Line,
        word: &str,
        findings: &mut Findings,
    ) -> Option<usize> {
        match reading {
            Reading::One => _ = findings.read(line, word, self.notation),
            Reading::Refused(cause) => findings.problem(line, word, cause),
            // Programs print lists in brackets, and put no groups in them.
            Reading::Guess if self.depth == 0 => {
                findings.note_once(line, guess, word);
                return None;
            }
            Reading::Guess | Reading::Several => return None,
        }
        Some(word.len())
    }

    /// Whether `word` is a piece of a number, as `003` is in `1 000 003 1 000 033`. A list whose
    /// numbers are all padded starts with a zero.
    pub(super) fn is_stray_group(&self, before: &str, word: &str) -> bool {
        word.len() == 3
            && word.starts_with('0')
            && self.notation.thousands != Thousands::None
            && before.strip_suffix([' ', ',']).is_some_and(|it| it.ends_with(char::is_numeric))
            && !before.trim_start_matches([' ', '[']).starts_with('0')
            && word.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Catches a line that may be a spreadsheet's one cell: `97,0`, `1,23457E+11`, or under a header
    /// `97,5`. Returns whether it was one.
    pub(super) fn whole_cell(&self, line: &Line, text: &str, findings: &mut Findings) -> bool {
        let thousands = self.notation.thousands;
        if self.depth > 0 || thousands == Thousands::None {
            return false;
        }
        let has_zero_decimals = text.trim_end_matches('0').ends_with(',');
        let is_cell = (self.has_header || has_zero_decimals)
            && is_cell_with_commas(text)
            && Groups::of(text, ',').is_none();
        if text.contains("E+") && text.matches(',').count() == 1 && is_decimal_with_comma(text) {
            let cause = self.notation.read(text).err().unwrap_or(Cause::CellOrSeveral);
            findings.problem(line, text, cause);
        } else if is_cell && thousands != Thousands::Detect {
            findings.read(line, text, self.notation);
        } else if is_cell && !self.commas.separates {
            findings.problem(line, text, Cause::CellOrSeveral);
        } else {
            return false;
        }
        true
    }
}

/// The digits, points and `mark`s that start `text`, without a `mark` at the end.
fn run_of(text: &str, mark: char) -> &str {
    let end = text.find(|c: char| !c.is_ascii_digit() && c != mark && c != '.');
    text[..end.unwrap_or(text.len())].trim_end_matches(mark)
}
