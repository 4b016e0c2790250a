//! Numbers on a command line that a file would have called ambiguous.

use super::entry::excerpt;
use super::value::{Groups, could_be_date, is_digits, is_rounded};
use crate::parse_large;

/// Says how `text` is read, if the user may have meant something else. `before` is the number before it.
#[doc(hidden)]
pub fn argument_note(before: Option<&str>, text: &str) -> Option<String> {
    let (sign, n) = parse_large(text)
        .map(|n| ("", n))
        .or_else(|_| parse_large(&format!("-({text})")).map(|n| ("-", n)))
        .ok()?;
    let mut literals = text.split(|c: char| !c.is_ascii_digit() && !matches!(c, ',' | '.'));
    let is_group = text.len() == 3 && text.starts_with('0') && is_digits(text);
    let advice = if literals.any(|it| Groups::of(it, ',').is_some_and(|it| it.could_be_list())) {
        "a comma groups digits here, and does not separate numbers"
    } else if Groups::of(text.trim_start_matches('-'), '.').is_some() {
        "a point is a decimal point here, so write thousands without one"
    } else if could_be_date(text) {
        "it is an expression here, not a date"
    } else if is_rounded(text, &n) {
        "if it comes from a float, its last digits may be lost"
    } else if before.is_some_and(|it| !it.starts_with('+')) && text.starts_with('+') {
        "it is a number of its own, so write an expression without spaces, or in quotes"
    } else if before.is_some_and(|it| it.len() <= 3 && !it.starts_with('0')) && is_group {
        "it is a number of its own, so write a long number without spaces"
    } else {
        return None;
    };
    Some(format!("{} as {sign}{n}; {advice}", excerpt(text)))
}
