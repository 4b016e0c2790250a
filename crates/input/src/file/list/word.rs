//! Where a word of a list ends. A word is one number, and an expression may have blanks in it.

use crate::file::line::brackets::{OPERATORS, enclosed_len};

pub(super) const BLANKS: [char; 3] = [' ', '\t', '\n'];
/// SymPy draws a matrix between these.
pub(super) const FRAME: [char; 6] = ['⎡', '⎢', '⎣', '⎤', '⎥', '⎦'];

pub(super) struct Word {
    /// Never 0.
    pub len: usize,
    pub sign: Option<LooseSign>,
}

/// A sign with a blank before it and none after, which may also start a number of its own.
#[derive(Clone, Copy)]
pub(super) enum LooseSign {
    /// `2^16 +1` is one number.
    AfterExpression,
    /// `16 +1` could be either.
    AfterNumber,
}

pub(super) fn ends_word(c: char) -> bool {
    BLANKS.contains(&c)
        || FRAME.contains(&c)
        || matches!(c, ',' | ';' | '[' | ']' | '{' | '}' | ')')
}

/// The first word of `text`. `2^61 - 1` is one word, but `7 -1` and `+7 +11` are two.
pub(super) fn first(text: &str) -> Word {
    let mut word = Word { len: 0, sign: None };
    let mut is_expression = false;
    while let Some(c) = text[word.len..].chars().next() {
        let (left, rest) = text.split_at(word.len);
        is_expression |= !left.is_empty() && OPERATORS.contains(&c) && !left.ends_with(['e', 'E']);
        word.len += if c == '(' {
            enclosed_len(rest).unwrap_or(1)
        } else if c == '[' && left.ends_with(char::is_alphabetic) {
            // The 2 of `x[2]` is not data.
            rest.bytes().take(24).position(|byte| byte == b']').map_or(1, |at| at + 1)
        } else if BLANKS.contains(&c) {
            let right = rest.trim_start_matches(BLANKS);
            let is_signed =
                right.strip_prefix(['+', '-', '−']).is_some_and(|it| !it.starts_with(BLANKS));
            let goes_on = if left.ends_with(OPERATORS) || left.ends_with(':') {
                true
            } else if !is_signed {
                right.starts_with(OPERATORS) || is_exponent(left, right)
            } else if is_expression {
                word.sign.get_or_insert(LooseSign::AfterExpression);
                true
            } else if right.starts_with('+') && !left.starts_with(['+', '-']) {
                word.sign = Some(LooseSign::AfterNumber);
                true
            } else {
                false
            };
            if !goes_on {
                break;
            }
            rest.len() - right.len()
        } else if ends_word(c) && !left.is_empty() {
            break;
        } else {
            c.len_utf8()
        };
    }
    word
}

/// PARI prints a float as `1.25 E30`.
fn is_exponent(left: &str, right: &str) -> bool {
    right.strip_prefix('E').is_some_and(|power| power.starts_with(|c: char| c.is_ascii_digit()))
        && left.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('.')
}
