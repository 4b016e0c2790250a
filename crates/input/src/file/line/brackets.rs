//! The brackets that programs put round a list.

use super::prose::is_one_of;

/// The operators of an expression, in all their spellings.
pub(crate) const OPERATORS: [char; 8] = ['+', '-', '−', '*', '×', '·', '/', '^'];
/// Room for any expression. With the bound on depth, it keeps the time for a line linear.
const MAX_SEARCH_BYTES: usize = 16_384;
const MAX_SEARCH_DEPTH: usize = 65;

/// Functions whose arguments are the numbers themselves. Those of `range` or `Mod` are not.
const OF_NUMBERS: &str = "c list tuple finiteset integer int long mpz fmpz zz big bigint bigz \
    integer64 int8 int16 int32 int64 int128 uint8 uint16 uint32 uint64 uint128 float64";
/// Functions that must be given a list in brackets: in Maple's `Vector(2, [5, 7])`, 2 is a size.
const OF_A_LIST: &str = "array vector vec vecsmall col mat matrix set frozenset deque tensor \
    index dict_keys dict_values any";

/// The length of what opens a list at the start of `text`: `[`, `{`, `(`, `array(` or `Int64[`.
pub(crate) fn opening_len(text: &str) -> Option<usize> {
    let after_name =
        text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '_'));
    let path = &text[..text.len() - after_name.len()];
    let name = path.rsplit('.').next()?;
    let is_in = |names| is_one_of(name, names);
    let opens = match after_name.chars().next()? {
        '[' | '{' if path.is_empty() => true,
        '(' if path.is_empty() => is_tuple(text),
        // `c[2]` is an element of an array.
        '[' => name.len() > 1 && (is_in(OF_NUMBERS) || is_in(OF_A_LIST)),
        '(' if is_in(OF_A_LIST) => after_name[1..].trim_start().starts_with(['[', '{']),
        // R's `integer(0)` is an empty list. Sage's `Integer(0)` is a number.
        '(' if path == "integer" => false,
        '(' => is_in(OF_NUMBERS) && !is_operand(after_name),
        _ => false,
    };
    opens.then_some(path.len() + 1)
}

/// The length of the round brackets that start `text`, if they close.
pub(crate) fn enclosed_len(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    for (at, byte) in text.bytes().take(MAX_SEARCH_BYTES).enumerate() {
        match byte {
            b'(' if depth == MAX_SEARCH_DEPTH => break,
            b'(' => depth += 1,
            b')' if depth <= 1 => return Some(at + 1),
            b')' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// Tells Python's `(2, 3)` from the expression `(2^61+1)/3`, and from a remark in brackets.
fn is_tuple(text: &str) -> bool {
    let inside = text[1..].trim_start();
    let is_remark = inside.starts_with(char::is_alphabetic) && opening_len(inside).is_none();
    let length = enclosed_len(text).unwrap_or(MAX_SEARCH_BYTES);
    !is_remark && text.bytes().take(length).any(|byte| byte == b',') && !is_operand(text)
}

/// Whether an operator follows the round brackets that start `text`.
fn is_operand(text: &str) -> bool {
    enclosed_len(text).is_some_and(|length| text[length..].trim_start().starts_with(OPERATORS))
}
