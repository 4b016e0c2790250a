//! The value of one cell: the number syntax, and what spreadsheets and locales do to it.

use std::ops::RangeInclusive;

use super::Thousands;
use super::entry::Cause;
use crate::{NumberError, parse_number};

/// Marks that, between groups of three digits in one cell, can only mean thousands.
const PLAIN_MARKS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];
/// 2^64−1 has seven groups. Leave room for decimals and for marks of three bytes.
pub(super) const MAX_GROUPED_BYTES: usize = 64;
/// Spreadsheets and `%g` keep six significant digits; people type fewer.
const ROUNDED_DECIMALS: usize = 5;

/// What is known of the marks in a file's numbers.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    pub thousands: Thousands,
    /// Spreadsheets separate cells with semicolons where the comma is the decimal mark.
    pub comma_may_be_decimal: bool,
}

impl Notation {
    pub(super) fn new(thousands: Thousands) -> Self {
        Self { thousands, comma_may_be_decimal: false }
    }

    pub(super) fn read(self, cell: &str) -> Result<u64, Cause> {
        if is_digits(cell) {
            return Ok(parse_number(cell)?);
        }
        // A spreadsheet keeps all the digits of `="123"` and `'123`.
        let formula = cell.strip_prefix("=\"").and_then(|cell| cell.strip_suffix('"'));
        let cell = formula.unwrap_or(cell).trim_matches('\'');
        if is_date(cell) {
            return Err(Cause::Date);
        }
        if let Some(digits) = self.ungroup(cell)? {
            return Ok(parse_number(&digits)?);
        }
        let with_point = cell.replacen(',', ".", 1);
        let cell = if self.has_decimal_comma(cell) { &with_point } else { cell };
        let value = parse_number(cell)?;
        if is_rounded(cell, value) { Err(Cause::Rounded) } else { Ok(value) }
    }

    fn ungroup(self, cell: &str) -> Result<Option<String>, Cause> {
        for (mark, name, choice) in
            [(',', "comma", Thousands::Comma), ('.', "point", Thousands::Point)]
        {
            let Some(groups) = Groups::of(cell, mark) else { continue };
            if self.thousands == choice || !groups.could_be_decimal() {
                return Ok(Some(groups.digits));
            }
            return match self.thousands {
                Thousands::Detect if mark == ',' && !self.comma_may_be_decimal => {
                    Ok(Some(groups.digits))
                }
                Thousands::Detect => Err(Cause::ThousandsOrDecimals(name)),
                _ => Ok(None),
            };
        }
        Ok(PLAIN_MARKS.iter().find_map(|&mark| Groups::of(cell, mark)).map(|groups| groups.digits))
    }

    fn has_decimal_comma(self, cell: &str) -> bool {
        self.thousands != Thousands::Comma && is_decimal_with_comma(cell)
    }
}

/// Whether `cell` is like `97,0` or `1,5E+11`.
pub(super) fn is_decimal_with_comma(cell: &str) -> bool {
    cell.split_once(',').is_some_and(|(whole, rest)| {
        is_digits(whole) && is_digits(rest.split(['e', 'E']).next().unwrap_or(rest))
    })
}

/// A number written in two or more groups, such as `1,000,003` or `1 729,00`.
pub(super) struct Groups {
    digits: String,
    count: usize,
    has_decimals: bool,
    has_padded_group: bool,
}

impl Groups {
    pub(super) fn of(text: &str, mark: char) -> Option<Self> {
        if text.len() > MAX_GROUPED_BYTES {
            return None;
        }
        let is_decimal_mark = |c| c != mark && matches!(c, '.' | ',');
        let (whole, decimals) = text
            .split_once(is_decimal_mark)
            .map_or((text, None), |(whole, decimals)| (whole, Some(decimals)));
        let (head, tail) = whole.split_once(mark)?;
        let is_valid = is_digits(head)
            && head.len() <= 3
            && !head.starts_with('0')
            && tail.split(mark).all(|group| group.len() == 3 && is_digits(group))
            && decimals.is_none_or(is_digits);
        is_valid.then(|| Self {
            digits: format!("{}.{}", whole.replace(mark, ""), decimals.unwrap_or("0")),
            count: whole.split(mark).count(),
            has_decimals: decimals.is_some(),
            has_padded_group: tail.split(mark).any(|group| group.starts_with('0')),
        })
    }

    /// Whether the only mark could be a decimal mark, as in `1.729`.
    pub(super) fn could_be_decimal(&self) -> bool {
        self.count == 2 && !self.has_decimals
    }

    /// Whether the groups could be numbers of a list. No list holds `003` beside `1`.
    pub(super) fn could_be_list(&self) -> bool {
        !self.has_padded_group && !self.has_decimals
    }
}

/// Whether `cell` is meant as a number, though it may be out of range or ambiguous.
pub(super) fn is_numeric(cell: &str) -> bool {
    match Notation::new(Thousands::Detect).read(cell) {
        Err(Cause::Number(NumberError::TooLong)) => starts_like_number(cell),
        Err(
            Cause::Date
            | Cause::Number(
                NumberError::Unexpected(_) | NumberError::Incomplete | NumberError::Grouping,
            ),
        ) => false,
        _ => true,
    }
}

/// Whether `text` opens as a number does, so that it is a mistyped number sooner than a heading.
pub(super) fn starts_like_number(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches(['"', '\'', '(', '+', '-', '−', '.']);
    text.starts_with(char::is_numeric)
}

/// Whether `text` could be one cell with a decimal comma, as `97,5`, or in lakhs, as `12,34,567`.
pub(super) fn is_cell_with_commas(text: &str) -> bool {
    let parts: Vec<_> = text.split(',').take(MAX_GROUPED_BYTES).collect();
    parts.iter().all(|part| is_digits(part))
        && match &parts[..] {
            [_, _] => true,
            [head, lakhs @ .., last] => {
                head.len() <= 2 && lakhs.iter().all(|part| part.len() == 2) && last.len() == 3
            }
            _ => false,
        }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// As an expression, `2024-01-02` would pass for 2021.
fn is_date(cell: &str) -> bool {
    let within =
        |part: &str, range: RangeInclusive<u32>| part.parse().is_ok_and(|n| range.contains(&n));
    ['-', '/'].into_iter().any(|mark| {
        let mut parts = cell.split(mark);
        let [Some(a), Some(b), Some(c), None] = [(); 4].map(|()| parts.next()) else {
            return false;
        };
        match [a, b, c].map(|part| if is_digits(part) { part.len() } else { 0 }) {
            [2 | 4, 2, 2] | [1 | 2, 1 | 2, 4] => true,
            // `4096/16/2` has this shape too.
            [4, 1 | 2, 1 | 2] => within(a, 1900..=2100) && within(b, 1..=12) && within(c, 1..=31),
            _ => false,
        }
    })
}

/// Whether a program, not a person, wrote `cell` from a float that had lost the last digits.
fn is_rounded(cell: &str, value: u64) -> bool {
    let (mantissa, exponent) = cell.split_once(['e', 'E']).unwrap_or((cell, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let Ok(shift) = exponent.parse::<usize>() else { return false };
    if !is_digits(whole) || !(decimals.is_empty() || is_digits(decimals)) {
        return false;
    }
    if decimals.len() < shift {
        return exponent.starts_with('+') || decimals.len() >= ROUNDED_DECIMALS;
    }
    // All digits are shown, but above 2^53 a double cannot tell its neighbours from itself.
    let bits = u64::BITS - value.leading_zeros();
    !decimals.is_empty()
        && bits > f64::MANTISSA_DIGITS
        && value.trailing_zeros() >= bits - f64::MANTISSA_DIGITS
}
