//! Labels: text in front of the numbers that names or counts them, and is not data.

use super::brackets::opening_len;
use crate::file::value::{is_digits, is_numeric, starts_like_number};

/// No name is longer. The bound keeps the time for a line linear.
const MAX_NAME_BYTES: usize = 80;

#[derive(Clone, Copy)]
pub(crate) struct Label {
    /// With the blanks round it.
    pub len: usize,
    /// `1.` and `1:` may also be data, so they count only if the list's first line has a label.
    pub is_certain: bool,
}

/// The label that starts `line`.
pub(crate) fn at_start(line: &str) -> Option<Label> {
    let text = line.trim_start();
    let certain = |len| Some((len, true));
    let (len, is_certain) = name_len(text)
        .or_else(|| caption_len(text))
        .or_else(|| is_index_line(text).then_some(text.len()))
        .map_or_else(|| mark(text), certain)?;
    Some(Label { len: line.len() - text[len..].trim_start().len(), is_certain })
}

/// A row number or a bullet: `1.`, `1:`, `1)`, `(1)`, `-`, and R's `[1]` and `[1,]`.
fn mark(text: &str) -> Option<(usize, bool)> {
    let (word, rest) = text.split_once([' ', '\t'])?;
    let first = rest.split_whitespace().next()?;
    let is_between = |open, close| {
        word.strip_prefix(open).and_then(|word| word.strip_suffix(close)).is_some_and(is_digits)
    };
    let is_before_number = first.starts_with(|c: char| c.is_ascii_digit());
    // `[1] [3]` is two lists, and `1. # one` labels nothing.
    if first.starts_with(['[', '#', ',', ';']) {
        None
    } else if is_between("[", "]")
        || is_between("[", ",]")
        || is_between("", ")")
        || (is_before_number && (is_between("(", ")") || matches!(word, "-" | "*" | "•")))
    {
        Some((word.len(), true))
    } else {
        // In `1. 3. 5.` the points are decimal points. `561: 3` is a factorisation cut short.
        let is_row_number = (is_between("", ".") && !first.ends_with('.')) || is_between("", ":");
        is_row_number.then_some((word.len(), false))
    }
}

/// A line on which R only says what comes next: `[[1]]`, `$primes` or `[,1] [,2]`.
fn is_index_line(text: &str) -> bool {
    text.starts_with(['[', '$'])
        && text.split_whitespace().all(|word| {
            let is_column = word.strip_prefix("[,").and_then(|word| word.strip_suffix(']'));
            let is_name =
                word.strip_prefix('$').is_some_and(|name| name.starts_with(char::is_alphabetic));
            is_name || is_column.is_some_and(is_digits)
        })
}

/// Whether `text` is R's `[[2]]`, which numbers the parts of a list, and which number it is.
pub(crate) fn part_number(text: &str) -> Option<u64> {
    text.trim().strip_prefix("[[")?.strip_suffix("]]")?.parse().ok()
}

/// The length of `p =`, `a(5) =`, `L :=`, `x <-`, `%1 =`, `Out[1]=` or `p:`, if a value follows.
pub(crate) fn name_len(text: &str) -> Option<usize> {
    if !text.starts_with(|c: char| c.is_alphabetic() || matches!(c, '%' | '_')) {
        return None;
    }
    let head = &text[..text.floor_char_boundary(MAX_NAME_BYTES)];
    let end = head.find(|c: char| !c.is_alphanumeric() && !"%_.()[]/".contains(c))?;
    let (name, after) = (&text[..end], text[end..].trim_start());
    // `Year: 2024` is a title sooner than a number to test.
    let is_symbol =
        name.chars().filter(|c| c.is_alphabetic()).count() == 1 || name.starts_with("Out[");
    let value = ["=", ":=", "<-"]
        .into_iter()
        .chain(is_symbol.then_some(":"))
        .find_map(|sign| after.strip_prefix(sign))?
        .trim_start();
    let is_balanced = name.matches(['(', '[']).count() == name.matches([')', ']']).count();
    let has_value = value.is_empty() || starts_like_number(value) || opening_len(value).is_some();
    (is_balanced && has_value).then_some(text.len() - value.len())
}

/// The length of `Primes below 10:`, if a list follows on the same line.
fn caption_len(text: &str) -> Option<usize> {
    let (caption, _) = text[..text.floor_char_boundary(MAX_NAME_BYTES)].split_once(':')?;
    let list = text[caption.len() + 1..].trim();
    let mut words = list.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    let is_list = words.clone().count() > 1 && words.all(is_numeric) && !is_numeric(list);
    let is_caption =
        caption.contains(char::is_alphabetic) && !caption.contains(['{', '[', '"', '\t']);
    (is_caption && (opening_len(list).is_some() || is_list)).then_some(caption.len() + 1)
}
